"""The games that Invasions offers, each with what to look for."""

from typing import NamedTuple
from urllib.parse import parse_qsl

from fixation_lab.components.settings import DEFAULTS


class Preset(NamedTuple):
    query: str
    notice: str  # under rare mutation
    on_the_simplex: str

    def changes(self) -> dict[str, str | None]:
        plain = {"matrix": "", "names": DEFAULTS.text("names"), "payoffs": "averaged"}
        plain |= {"trio": "", "mix": ""}
        return {name: text or None for name, text in (plain | dict(parse_qsl(self.query))).items()}


PRESETS = {
    "Repeated dilemma": Preset(
        "N=100&beta=1&rounds=10&cost=0",
        "Defectors invade cooperators, and tit for tat can invade defectors. See whether it still "
        "does with fewer rounds, or at a cost.",
        "Among cooperators and tit for tat nobody defects, so both earn the same and their mix "
        "drifts. Once tit for tat is rare, defectors break in.",
    ),
    "Rock–paper–scissors": Preset(
        "N=30&beta=0.2&matrix=0_-1_2~2_0_-1~-1_1_0&names=Rock~Paper~Scissors",
        "The arrows go round. Scissors gain least from their win, and it is their victim "
        "that lasts.",
        "Each beats one and loses to another, so selection goes round. Press Play: an infinite "
        "population spirals in and keeps all three, but a finite one hits an edge.",
    ),
    "Hawk–dove–bourgeois": Preset(
        "N=50&beta=0.5&matrix=-1_2_0.5~0_1_0.5~-0.5_1.5_1&names=Hawk~Dove~Bourgeois",
        "Hawks and doves invade each other. Bourgeois, who fights only as the owner, ends "
        "the feud.",
        "Hawks and doves hold each other at a mix. Bourgeois, who fights only as the owner, can "
        "slip in from there.",
    ),
    "Loners": Preset(
        "N=50&beta=0.5&matrix=3_0_1.5~4_1_1.5~1.5_1.5_1.5&names=Cooperators~Defectors~Loners",
        "Loners stay out of the game. They displace defectors, and that lets cooperators back in.",
        "Defectors beat cooperators, loners beat defectors, and cooperators beat loners. Drag μ "
        "down: the population waits in the corners, and moves along the edges.",
    ),
}
