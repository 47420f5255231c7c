"""Simulated chances on a network, at some values of the game's main parameter."""

import math
from contextlib import suppress

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.network import well_mixed_from
from fixation_lab.components.graphs.network_runs import planned_runs
from fixation_lab.components.graphs.on_screen import Runs
from fixation_lab.components.graphs.pins import LINE_STYLES
from fixation_lab.components.overlays.chances import tally_trace
from fixation_lab.components.overlays.overlay import Overlay
from fixation_lab.components.settings import PROCESS, Settings
from fixation_lab.components.settings.networks import network_work
from fixation_lab.components.types import Json
from fixation_lab.components.words import networks as words
from fixation_lab.components.words import terms, wording
from fixation_lab.components.workload import WORK_LIMIT
from fixation_lab.model import UndefinedProcessError
from fixation_lab.model.networks.process import has_exact_answer, size_of
from fixation_lab.model.networks.simulator import EndlessRunsError
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, IntArray
from fixation_lab.model.simulation import Block, estimates

GRAPH = "network-chance-graph"
_WINS, _STEPS_OF_WINS, _WORK = range(3)  # a point's tally; its work is -1 once it is given up
_MOST_WORK = 2 * WORK_LIMIT  # the plan knows only what runs usually take


class NetworkOverlay(Overlay):
    """A point whose runs do not end within its share of the work is given up, and has no symbol."""

    depends_on = (
        *PROCESS,
        *("k", "invaders", "network", "degree", "network_seed", "edges", "network_pins"),
        *("runs", "seed"),
    )

    def __init__(self, settings: Settings, seed: int) -> None:
        super().__init__(settings, seed)
        self._points, runs = planned_runs(self.settings)
        self._asked, self.settings = self.settings, self.settings.changed({"runs": runs})
        self._seeds = [(seed + number) % 2**32 for number in range(len(self._points))]
        self.starts = np.array([[size_of(point.start)] for point in self._points])

    @property
    def block_size(self) -> int:
        return self._points[0].process.simulator().block_size

    def work(self, runs: int) -> int:
        return self._points[0].work(runs)

    def drawing_work(self) -> int:
        return network_work(self.settings)

    def empty_tallies(self) -> FloatArray:
        return np.zeros((*self.starts.shape, 3))

    def tallied(self, tally: FloatArray, curve: int, block: Block) -> FloatArray:
        point = self._points[curve]
        if 0 <= tally[_WORK] < _MOST_WORK / len(self._points):
            with suppress(EndlessRunsError, UndefinedProcessError):
                start = point.process.places_of(point.start)
                rng = block.rng(self._seeds[curve])
                is_won, steps, work = point.process.simulator().play(start, block.runs, rng)
                return np.add(
                    tally, [is_won.sum(), min(steps[is_won].sum(), 1e300), work], dtype=float
                )
        return np.array([0, 0, -1.0])

    def possible(self, tallies: FloatArray, runs: IntArray) -> bool:
        wins = tallies[..., _WINS]
        return bool(np.all((wins >= 0) & (wins <= runs)) and np.isfinite(tallies).all())

    def drawn(self, tallies: FloatArray, runs: IntArray) -> tuple[dict[str, list[Json]], str]:
        wins, tried, axis = (
            tallies[:, 0, _WINS].astype(np.int64),
            runs[:, 0],
            self.settings.display.axis,
        )
        is_given_up = tallies[:, 0, _WORK] < 0
        is_shown: BoolArray = ~is_given_up & (wins > 0 if axis == "log" else tried > 0)
        pins, traces = np.array([point.pin for point in self._points]), []
        values = np.array([point.value for point in self._points])
        for pin, point in {point.pin: point for point in self._points}.items():
            at = np.flatnonzero(is_shown & (pins == pin))
            at, colour = at[np.argsort(values[at])], LINE_STYLES[pin - 1][0] if pin else style.INK
            drawn = tally_trace(
                self.starts[at, 0], wins[at], tried[at], point.choice.N, axis, colour, "circle"
            )
            traces.append(
                drawn | {"x": values[at], "name": f"Simulation: {words.label(point.choice)}"}
            )
        notes = [
            ""
            if is_given_up[0]
            else self._in_force(wins[0], tried[0], tallies[0, 0, _STEPS_OF_WINS]),
            self._given_up(is_given_up),
            "Where no run won, a log axis has no symbol."
            if axis == "log" and 0 in wins[~is_given_up]
            else "",
        ]
        return {GRAPH: traces}, terms.plain(wording.joined(*notes))

    def _in_force(self, wins: IntArray, runs: IntArray, steps: float) -> str:
        choice, _, _, process, start = self._points[0]
        low, high = (float(end) for end in estimates.wilson_interval(wins, runs))
        interval = (
            f"{wording.share(low) if low else 0} to {wording.share(high) if high < 1 else '100%'}"
        )
        found = f"At the settings in force {wins:,} won, with a 95% interval of {interval}"
        if has_exact_answer(choice.network, start):
            exact = math.exp(process.from_start(start).chance)
            verdict = "holds" if low <= exact <= high else "misses, as one in twenty should,"
            return (
                f"{found}." if math.isnan(exact) else f"{found}. That {verdict} the exact chance."
            )
        mixed, effect = well_mixed_from(process, size_of(start)), ""
        if mixed and isinstance(start, int):
            logs = words.Interval(math.log(low) if low else -math.inf, math.log(high))
            effect = words.effect_on_selection(logs, mixed.chance, math.log(start / choice.N))
        is_timed = wins >= estimates.FEWEST_TIMED_RUNS and steps > 0
        return wording.joined(
            f"{found}, against {words.well_mixed(mixed.chance)}." if mixed else f"{found}.",
            effect,
            words.cost_in_time(math.log(steps / wins), mixed, choice.N) if is_timed else "",
        )

    def _given_up(self, is_given_up: BoolArray) -> str:
        if not is_given_up.any():
            return ""
        entry = self.settings.scenario.entry
        values = sorted({self._points[at].value for at in np.flatnonzero(is_given_up).tolist()})
        where = wording.listed([*map(wording.setting, values)])
        return (
            f"At {entry.sliders[entry.main_parameter].symbol} = {where}, some runs did not end "
            "within the work limit, so there is no symbol."
        )

    def scope(self) -> str:
        runs = self.settings.scenario.runs
        fewer = ", as many as fit the work limit," if runs < self._asked.scenario.runs else ""
        return f"{wording.counted(runs, 'run')}{fewer} at each of {len(self._points)} points"

    def runs_by_graph(self) -> dict[str, list[Runs]]:
        return {
            GRAPH: [Runs(*each) for each in zip(self._seeds, self.starts.tolist(), strict=True)]
        }
