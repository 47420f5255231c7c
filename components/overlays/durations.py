"""A histogram of simulated durations."""

import math

import numpy as np

from fixation_lab.components.graphs import style, times
from fixation_lab.components.graphs.until_fixation import timeline
from fixation_lab.components.overlays.curves import CurveOverlay
from fixation_lab.components.settings import PROCESS, Scenario, Settings
from fixation_lab.components.types import Json
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.components.workload import LARGEST_COURSE
from fixation_lab.model import SettingError, simulation
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, to_log10
from fixation_lab.model.simulation import estimates

_BINS = 30
_WINNERS = {
    "time_d": TextTemplate("Runs that {d.many} won"),
    "time_c": TextTemplate("Runs that {c.many} won"),
}


class DurationsOverlay(CurveOverlay):
    times_runs = True
    depends_on = (*PROCESS, "k", "mutate", "runs", "seed")

    def simulated(self, settings: Settings) -> list[tuple[str, Scenario]]:
        scenario = settings.scenario
        if scenario.start in (0, scenario.N):
            raise SettingError("k", f"To time runs, k must be from 1 to {scenario.N - 1:,}.")
        if scenario.mutate:
            raise SettingError("mutate", "Runs are timed to fixation, so switch mutation off.")
        if scenario.N > LARGEST_COURSE:
            raise SettingError("N", f"To time runs here, N must be at most {LARGEST_COURSE}.")
        self._timeline = timeline(scenario)
        return [("fixed-graph", scenario)]

    def start_count(self) -> int:
        return 1

    def typical_starts(self) -> IntArray:
        return self.starts.ravel()

    @cached_property
    def starts(self) -> IntArray:
        return np.array([[self.settings.scenario.start]])

    @cached_property
    def _edges(self) -> FloatArray:
        """Logs of steps, even along the axis. Each lies between two whole steps."""
        logs = np.linspace(0, self._timeline.log_end, _BINS + 1)
        early = np.log(np.floor(np.exp(np.minimum(logs, 20))) + 0.49)
        return np.append(math.log(0.7), np.unique(np.where(logs < 20, early, logs)))

    def empty_tallies(self) -> FloatArray:
        return np.zeros((1, 1, 2, len(self._edges) - 1))

    def tallied(self, tally: FloatArray, curve: int, block: simulation.Block) -> FloatArray:
        own = self.curves[curve]
        # The last bar takes the few runs that last longer still.
        counts = [
            np.bincount(np.searchsorted(self._edges[1:-1], logs), minlength=tally.shape[-1])
            for logs in own.simulator.log_durations(block.k, block.runs, block.rng(own.seed))
        ]
        return tally + np.array(counts)

    def possible(self, tallies: FloatArray, runs: IntArray) -> bool:
        return bool(np.all((tallies >= 0) & (tallies <= runs[0, 0])))

    def drawn(self, tallies: FloatArray, runs: IntArray) -> tuple[dict[str, list[Json]], str]:
        curve, counts, tries = self.curves[0], tallies[0, 0].astype(np.int64), int(runs[0, 0])
        edges = to_log10(self._edges - times.log_unit(curve.scenario, self.settings.display))
        traces = [
            {
                "type": "bar",
                "name": style.literal(name.filled(self.settings)),
                "meta": {"kind": "simulation"},
                "x": (edges[1:] + edges[:-1]) / 2,
                "y": won / tries,
                "width": np.diff(edges),
                "text": [f"{count} of {tries}" for count in won],
                "textposition": "none",
                "hovertemplate": "%{text}",
                "marker": {"color": times.LINE_STYLES[kind][1]},
                "opacity": 0.6,
                "showlegend": False,
            }
            for (kind, name), won in zip(_WINNERS.items(), counts, strict=True)
        ]
        won = curve.process.fixation()[curve.scenario.start]
        by_then = self._timeline.course.at(self._edges[1:-1])[:, [0, -1]]
        exact = np.clip(np.diff([[0, 0], *by_then, [1 - won, won]], axis=0).T, 0, 1)
        seen = (counts > 0) | (exact * tries > 0.5)
        seen.flat[exact.argmax()] = True
        result = estimates.agreement(counts[seen], np.full(seen.sum(), tries), exact[seen])
        verdict = "as chance allows" if result.plausible else "more than chance easily explains"
        return {curve.graph: traces}, (
            f"The 95% interval holds the exact share for {result.inside} of {result.points} bars. "
            f"The largest gap is {result.largest_gap:.4f}, {verdict}."
        )
