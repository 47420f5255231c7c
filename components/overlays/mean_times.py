"""Simulated mean times."""

import numpy as np

from fixation_lab.components.graphs import style, times
from fixation_lab.components.overlays.curves import CurveOverlay
from fixation_lab.components.overlays.overlay import with_intervals
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.types import Json
from fixation_lab.model import SettingError, simulation
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, to_log10
from fixation_lab.model.simulation import Block, estimates

LARGEST_TIMED_N = 10_000


class TimesOverlay(CurveOverlay):
    times_runs = True
    starts_between = (5, 11)

    def simulated(self, settings: Settings) -> list[tuple[str, Scenario]]:
        scenario = settings.scenario
        if (largest := min(LARGEST_TIMED_N, scenario.update_rule.largest_exact)) < scenario.N:
            raise SettingError("N", f"To simulate times, N must be at most {largest:,}.")
        return [("times-graph", scenario)]

    def empty_tallies(self) -> FloatArray:
        return np.full((*self.starts.shape, 2, 3), -np.inf)

    def tallied(self, tally: FloatArray, curve: int, block: Block) -> FloatArray:
        own = self.curves[curve]
        return np.logaddexp(tally, simulation.block_durations(own.simulator, block, own.seed))

    def possible(self, tallies: FloatArray, runs: IntArray) -> bool:
        return bool(np.all((tallies == -np.inf) | ((tallies >= 0) & (tallies < 1e95))))

    def drawn(self, tallies: FloatArray, runs: IntArray) -> tuple[dict[str, list[Json]], str]:
        curve, begun = self.curves[0], runs[0] > 0
        unit = times.log_unit(curve.scenario, self.settings.display)
        exact, traces, inside, points = curve.process.times(), [], 0, 0
        for kind, estimate in estimates.mean_times(tallies[0, begun], runs[0, begun]).items():
            seen = np.isfinite(estimate.log_mean)
            k, (mean, low, high) = self.starts[0, begun][seen], (logs[seen] for logs in estimate)
            name, color, _, symbol = times.LINE_STYLES[kind]
            label = style.literal(f"Simulated: {name.filled(self.settings)}")
            drawn = style.log_trace("simulation", label, k, mean - unit, "log", color)
            drawn = with_intervals(drawn, symbol, to_log10(low - unit), to_log10(high - unit))
            traces.append(drawn | {"showlegend": False})
            wanted = getattr(exact, f"log_{kind}")[k]
            slack = 1e-13 * np.abs(wanted)  # a huge logarithm rounds by more than the interval
            inside += int(np.sum((low - slack <= wanted) & (wanted <= high + slack)))
            points += len(k)
        return {curve.graph: traces}, (
            f"The 95% interval holds the exact time at {inside} of {points} points. An outcome "
            f"that came up in fewer than {estimates.FEWEST_TIMED_RUNS} runs has no symbol."
        )
