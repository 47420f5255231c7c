"""An overlay on the curves of a well-mixed population, with a symbol for each of some starts."""

from abc import abstractmethod
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs.on_screen import Runs
from fixation_lab.components.overlays.overlay import Overlay
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.workload import WORK_LIMIT, check_simulation, curve_work, work_a_start
from fixation_lab.model import Process, SettingError
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.numerics.logspace import IntArray, from_log
from fixation_lab.model.simulation.one_step import Simulator

EVERY_START_UP_TO = 41


class Curve(NamedTuple):
    graph: str
    scenario: Scenario
    seed: int
    process: Process

    @property
    def simulator(self) -> Simulator:
        return self.process.simulator()


class CurveOverlay(Overlay):
    times_runs = False
    starts_between = (9, 21)

    def __init__(self, settings: Settings, seed: int) -> None:
        super().__init__(settings, seed)
        scenario = settings.scenario
        # Neighbouring seeds give unrelated streams, so the curves are independent too.
        self.curves = [
            Curve(graph, each, (seed + n) % 2**32, each.process())
            for n, (graph, each) in enumerate(self.simulated(self.settings))
        ]
        if self.times_runs and self.curves[0].process.trapped:
            raise SettingError(
                scenario.update_rule.intensity_name,
                f"No run would end. {sentence.trapped(scenario)}",
            )
        weight = len(self.curves) * self.start_count()
        check_simulation(self.work, scenario.N, scenario.runs, weight, starts_are_chosen=False)

    @property
    def block_size(self) -> int:
        return self.curves[0].simulator.block_size

    def work(self, runs: int) -> int:
        simulator = self.curves[0].simulator
        cost = simulator.timing_cost if self.times_runs else 1
        return cost * work_a_start(simulator, self.typical_starts(), runs)

    def drawing_work(self) -> int:
        return len(self.curves) * curve_work(self.settings.scenario)

    def typical_starts(self) -> IntArray:
        """These stand in for `starts`, which cost a whole curve to find."""
        return np.linspace(1, self.settings.scenario.N - 1, 9).round().astype(int)

    def start_count(self) -> int:
        scenario, (fewest, most) = self.settings.scenario, self.starts_between
        wanted = scenario.N - 1 if scenario.N <= EVERY_START_UP_TO else most
        affordable = WORK_LIMIT // (len(self.curves) * self.work(scenario.runs))
        return min(wanted, max(affordable, fewest))

    @cached_property
    def starts(self) -> IntArray:
        return np.array([_spread(curve.process, self.start_count()) for curve in self.curves])

    @abstractmethod
    def simulated(self, settings: Settings) -> list[tuple[str, Scenario]]:
        """The graph and the scenario of each curve."""

    def scope(self) -> str:
        runs = wording.counted(self.settings.scenario.runs, "run")
        if self.starts.size == 1:
            return f"{runs} from k = {self.starts[0, 0]}"
        return f"{runs} from each of {self.starts.shape[1]} starts"

    def runs_by_graph(self) -> dict[str, list[Runs]]:
        found: dict[str, list[Runs]] = {}
        for curve, starts in zip(self.curves, self.starts, strict=True):
            found.setdefault(curve.graph, []).append(Runs(curve.seed, starts.tolist()))
        return found


def _spread(process: Process, count: int) -> IntArray:
    """`count` starts: some evenly spaced, and the rest where the curve climbs."""
    N = process.N
    if count == N - 1:
        return np.arange(1, N)
    climbing = np.searchsorted(
        from_log(process.log_best_fixation()), np.linspace(0.03, 0.97, count // 2)
    )
    starts = set(np.clip(climbing, 1, N - 1).tolist()) | {1, N - 1}
    while len(starts) < count:
        ordered = sorted(starts)
        widest = int(np.diff(ordered).argmax())
        starts.add((ordered[widest] + ordered[widest + 1]) // 2)
    return np.array(sorted(starts))
