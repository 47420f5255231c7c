"""Simulated chances, for Explore and for Figure 1."""

from urllib.parse import urlencode

import numpy as np

from fixation_lab.components.graphs import figure_1, style
from fixation_lab.components.graphs.figure_1 import Panels
from fixation_lab.components.graphs.fixation import with_beta
from fixation_lab.components.overlays.curves import CurveOverlay
from fixation_lab.components.overlays.overlay import Overlay, with_intervals
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log
from fixation_lab.model.simulation import Block, estimates


def tally_trace(
    k: IntArray, wins: IntArray, runs: IntArray, N: int, axis: str, color: str, symbol: str
) -> Json:
    """The share of wins from each k, with its interval. On a log axis, all must have a win."""
    values = np.array([wins / runs, *estimates.wilson_interval(wins, runs)])
    share, low, high = (
        np.log10(values) if axis == "log" else values * (N / k if axis == "ratio" else 1)
    )
    drawn = style.trace("simulation", "Simulation", k, share, color)
    drawn["text"] = [f"{won} of {tried}" for won, tried in zip(wins, runs, strict=True)]
    return with_intervals(drawn, symbol, low, high) | {
        "hovertemplate": "%{text}",
        "showlegend": False,
    }


class FixationOverlay(CurveOverlay):
    def simulated(self, settings: Settings) -> list[tuple[str, Scenario]]:
        return [("fixation-graph", settings.scenario)]

    def empty_tallies(self) -> FloatArray:
        return np.zeros(self.starts.shape)

    def tallied(self, tally: FloatArray, curve: int, block: Block) -> FloatArray:
        own = self.curves[curve]
        return tally + own.simulator.fixations(block.k, block.runs, block.rng(own.seed))

    def possible(self, tallies: FloatArray, runs: IntArray) -> bool:
        return bool(np.all((tallies >= 0) & (tallies <= runs)))

    def look(self, number: int) -> tuple[str, str, Json]:
        """The colour and the symbol of the curve with this number, and changes to its trace."""
        return style.INK, "circle", {}

    def drawn(self, tallies: FloatArray, runs: IntArray) -> tuple[dict[str, list[Json]], str]:
        traces: dict[str, list[Json]] = {}
        fixed, begun = tallies.astype(np.int64), runs > 0
        keys, unseen = self.curve_keys(self.settings), 0
        for n, curve in enumerate(self.curves):
            axis = self.settings.display.axis
            shown = fixed[n] > 0 if axis == "log" else begun[n]
            unseen += int(np.sum(begun[n] & ~shown))
            color, symbol, changes = self.look(n)
            tally = self.starts[n, shown], fixed[n, shown], runs[n, shown]
            drawn = tally_trace(*tally, curve.scenario.N, axis, color, symbol)
            drawn["meta"] |= {"key": keys[n]} if keys else {}
            traces.setdefault(curve.graph, []).append(
                with_beta(drawn | changes, curve.scenario.beta)
            )
        known = [from_log(curve.process.log_best_fixation()) for curve in self.curves]
        wanted = np.array([chances[k] for chances, k in zip(known, self.starts, strict=True)])
        result = estimates.agreement(fixed[begun], runs[begun], wanted[begun])
        verdict = "as chance allows" if result.plausible else "more than chance easily explains"
        value = "exact" if self.curves[0].process.is_within_reach else "approximate"
        text = (
            f"The 95% interval holds the {value} value at {result.inside} of {result.points} "
            f"points. The largest gap is {result.largest_gap:.4f}, {verdict}."
        )
        if unseen:
            starts = wording.counted(unseen, "start")
            text += f" From {starts} no run won, which a log axis cannot show."
        return traces, text

    def download(self, graph: str) -> str:
        pairs = [(name, self.settings.text(name)) for name in self.depends_on]
        return "simulation?" + urlencode([*pairs, *(("k", str(k)) for k in self.starts[0])])


class Figure1Overlay(FixationOverlay):
    depends_on = ("N", *Panels._fields, "runs", "seed")
    download = Overlay.download

    def __init__(self, settings: Settings, seed: int) -> None:
        super().__init__(settings.changed({"axis": "linear"}), seed)  # the panels have no other

    @classmethod
    def curve_keys(cls, settings: Settings) -> list[str]:
        curves = (each for at in figure_1.PANELS for each in figure_1.panel_curves(at, settings))
        runs = settings.scenario.runs
        return [f"{number}&{pin_text(each)}&{runs}" for number, each in enumerate(curves)]

    def simulated(self, settings: Settings) -> list[tuple[str, Scenario]]:
        return [
            (graph, each)
            for panel, graph in figure_1.PANELS.items()
            for each in figure_1.panel_curves(panel, settings)
        ]

    def look(self, number: int) -> tuple[str, str, Json]:
        name = f"Simulation, β = {show_number(self.curves[number].scenario.beta)}"
        look = figure_1.LINE_STYLES[number % 3]
        return look.color, look.symbol, {"showlegend": False, "name": name}
