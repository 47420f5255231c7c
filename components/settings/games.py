"""Every game that pages and routes offer: its model, its words and its sliders."""

import re
from collections.abc import Callable, Mapping
from graphlib import TopologicalSorter
from itertools import pairwise
from types import MappingProxyType
from typing import Any, NamedTuple

from fixation_lab.components.settings.numbers import read_fitness, read_number, read_share, read_sum
from fixation_lab.components.settings.record import Reader, Slider
from fixation_lab.components.settings.scales import SIZES, Scale, evenly
from fixation_lab.model import (
    CollectiveRisk,
    ConstantFitness,
    Diploid,
    Donation,
    Game,
    GroupTable,
    HawkDove,
    PublicGoods,
    SettingError,
)
from fixation_lab.model.games.base import BaseGame
from fixation_lab.model.limits import MAX_N, Range
from fixation_lab.model.numerics.exact import as_typed

_NOTHING: Mapping[str, Any] = MappingProxyType({})


class Alias(NamedTuple):
    """Another way to give a setting, in other units."""

    setting: str
    read: Reader


class Headcount(NamedTuple):
    """Where N counts parts of individuals: a box for whole ones, and N under its true name."""

    alias: str
    label: str
    parts: int  # of N in each
    slider: Slider  # in place of N's


class GameEntry(NamedTuple):
    model: type[BaseGame]
    title: str
    story: tuple[str, ...]  # who does what, and what it costs
    sliders: Mapping[str, Slider]  # one for each of the model's parameters that is a number
    suggests: Mapping[str, Any] = _NOTHING  # other settings' defaults while it is chosen
    aliases: Mapping[str, Alias] = _NOTHING
    readers: Mapping[str, Callable[[str, str, Range], float]] = _NOTHING  # beyond plain numbers
    typing: str = ""  # follows the story beside the game's boxes, which a class or a lesson lacks
    examples: Mapping[str, tuple[float, ...]] = _NOTHING  # parameters to set in one click
    headcount: Headcount | None = None
    lists: Mapping[str, str] = _NOTHING  # the label of each other parameter, with slots for names

    main: str = ""  # the parameter that matters most, if that is not the first

    @property
    def main_parameter(self) -> str:
        return self.main or next(iter(self.sliders))

    def spread(self, name: str, now: float, count: int) -> tuple[float, ...]:
        """Even values over a parameter's slider, and as far beyond as the one in force."""
        ends = self.sliders[name].scale.values
        low, high = min(ends[0], now), max(ends[-1], now)
        inner = (
            float(f"{low + (high - low) * at / (count - 1):.4g}") for at in range(1, count - 1)
        )
        return (low, *(value for value in inner if low < value < high), high)

    @property
    def own_names(self) -> tuple[str, ...]:
        return (*self.model.parameters(), *self.aliases)

    def read(self, name: str, text: str) -> float | tuple[float, ...]:
        allowed = self.model.parameters()[name].allowed
        if name in self.lists:
            return _read_list(name, text, allowed)
        return self.readers.get(name, read_sum)(name, text, allowed)


def _read_list(name: str, text: str, allowed: Range) -> tuple[float, ...]:
    """A bare comma is a decimal mark only where something else parts the numbers."""
    parts = re.split(r"\s*[_;]\s*|,?\s+", text.strip())
    try:
        return tuple(
            read_sum(f"payoff {place}", part, allowed)
            for place, part in enumerate(parts if len(parts) > 1 else text.split(","), start=1)
        )
    except SettingError as error:
        raise SettingError(name, f"In {name}, {error}") from None


def _fitness_from_advantage(name: str, text: str) -> float:
    return float(1 + as_typed(read_share(name, text, Range(-1, 999_999, above_low=True))))


def _copies_from_individuals(name: str, text: str) -> float:
    return 2 * read_number(name, text, Range(1, MAX_N // 2, whole=True))


_GENOTYPE = evenly(0, 2, 0.01, marked_every=1)
_EVEN_SIZES = SIZES._replace(values=[N for N in SIZES.values if N % 2 == 0])
_PAYOFF = evenly(-2, 8, 0.1, marked_every=2)
_AMOUNT = evenly(0, 10, 0.1, marked_every=2)
_SHARE = evenly(0, 1, 0.01, marked_every=0.5)
_GROUP = Slider("n", "group size", Scale([*range(2, 21)], (2, 5, 10, 15, 20)))
_THRESHOLD = Slider("M", "threshold", evenly(0, 20, 1, marked_every=5))

MATRIX = GameEntry(
    Game,
    "Your own payoffs",
    story=(),
    sliders={
        "R": Slider("R", "reward", _PAYOFF),
        "S": Slider("S", "sucker", _PAYOFF),
        "T": Slider("T", "temptation", _PAYOFF),
        "P": Slider("P", "punishment", _PAYOFF),
    },
    main="T",
)
_LISTED = [
    MATRIX,
    GameEntry(
        ConstantFitness,
        "A mutant with an advantage",
        story=(
            "A mutant has r offspring for each one that a resident has, whoever it meets.",
            "An advantage of 5% is r = 1.05. Below 1 it is a cost.",
        ),
        sliders={"fitness": Slider("r", "relative fitness", evenly(0.5, 2, 0.01, 0.5))},
        suggests={"rule": "moran", "names": ("mutant", "resident"), "k": 1},
        aliases={"advantage": Alias("fitness", _fitness_from_advantage)},
        readers={"fitness": read_fitness},
        typing="The box takes 5% too.",
    ),
    GameEntry(
        Diploid,
        "Two alleles, in diploids",
        story=(
            "Each individual has two copies of a gene, each of allele A or B, and mates at random.",
            "Its genotype sets its fitness. An advantage of 1% is 1.01.",
        ),
        sliders={
            "w11": Slider("w₁₁", "AA", _GENOTYPE),
            "w12": Slider("w₁₂", "AB", _GENOTYPE),
            "w22": Slider("w₂₂", "BB", _GENOTYPE),
        },
        suggests={"rule": "wright-fisher", "names": ("allele A", "allele B"), "k": 1},
        aliases={"individuals": Alias("N", _copies_from_individuals)},
        readers=dict.fromkeys(("w11", "w12", "w22"), read_fitness),
        typing="A box takes either.",
        examples={
            "Additive": (1.1, 1.05, 1),
            "Dominant": (1.1, 1.1, 1),
            "Recessive": (1.1, 1, 1),
            "Heterozygote advantage": (1, 1.2, 1),
        },
        headcount=Headcount(
            "individuals", "Individuals", 2, Slider("N", "gene copies", _EVEN_SIZES)
        ),
    ),
    GameEntry(
        Donation,
        "Donation game",
        story=(
            "A cooperator gives every partner a benefit b. A defector gives nothing.",
            "Each gift costs the giver c.",
        ),
        sliders={"b": Slider("b", "benefit", _AMOUNT), "c": Slider("c", "cost", _AMOUNT)},
    ),
    GameEntry(
        HawkDove,
        "Hawk–Dove",
        story=(
            "Two meet over a prize V. Doves share it, and a hawk takes it from a dove.",
            "Two hawks fight: one wins the prize, and the other pays c.",
        ),
        sliders={
            "V": Slider("V", "prize", _AMOUNT),
            "c": Slider("c", "cost of losing", _AMOUNT),
        },
        suggests={"names": ("hawk", "dove")},
    ),
    GameEntry(
        PublicGoods,
        "Public goods, in groups",
        story=(
            "In a group of n, each cooperator pays c into a pot. Defectors pay nothing.",
            "If at least M pay, the pot is multiplied by F and all n share it. If not, it is lost.",
        ),
        sliders={
            "group": _GROUP,
            "factor": Slider("F", "the pot's factor", evenly(0, 20, 0.2, marked_every=5)),
            "threshold": _THRESHOLD,
            "c": Slider("c", "contribution", _AMOUNT),
        },
    ),
    GameEntry(
        CollectiveRisk,
        "Collective risk, in groups",
        story=(
            "Everyone in a group of n has b. Cooperators give up a share c of it for protection.",
            "If fewer than M do, disaster takes b from everyone, with chance r.",
        ),
        sliders={
            "group": _GROUP,
            "threshold": _THRESHOLD,
            "risk": Slider("r", "risk of disaster", _SHARE),
            "b": Slider("b", "endowment", _AMOUNT),
            "c": Slider("c", "share given", _SHARE),
        },
        readers={"risk": read_share, "c": read_share},
    ),
    GameEntry(
        GroupTable,
        "Your own table, in groups",
        story=(
            "What a player earns depends on how many others in its group are of the first type.",
            "Each list gives the payoffs beside 0, 1, 2, … of them.",
        ),
        sliders={},
        lists={"earn_c": "One {c.one} earns", "earn_d": "One {d.one} earns"},
        typing="Longer lists make a larger group.",
    ),
]
GAMES = {entry.model.name: entry for entry in _LISTED}


def own_settings() -> dict[str, GameEntry]:
    """Each parameter of a named game, with a game that has it, in an order that suits them all."""
    named = [entry for entry in GAMES.values() if entry is not MATRIX]
    owners = {name: entry for entry in reversed(named) for name in entry.sliders}
    order = TopologicalSorter[str](dict.fromkeys(owners, ()))
    for entry in named:
        for earlier, later in pairwise(entry.sliders):
            order.add(later, earlier)
    return {name: owners[name] for name in order.static_order()}


def own_lists() -> dict[str, GameEntry]:
    """Each parameter that is a list, with its game."""
    return {name: entry for entry in GAMES.values() for name in entry.lists}


def headcounts() -> dict[str, Headcount]:
    """By their aliases."""
    return {each.alias: each for entry in GAMES.values() if (each := entry.headcount)}
