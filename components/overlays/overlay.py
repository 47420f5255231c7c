"""What every overlay is: some curves, the starts to simulate, and tallies to draw."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.settings import PROCESS, Scenario, Settings
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.components.types import Json
from fixation_lab.components.workload import WORK_LIMIT, check_simulation, work_a_start
from fixation_lab.model import Process
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log
from fixation_lab.model.simulation import Block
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


class Overlay(ABC):
    """Tallies are an array over curves and starts; `runs` says how many stand behind each."""

    times_runs = False
    starts_between = (9, 21)
    depends_on: tuple[str, ...] = (*PROCESS, "runs", "seed")

    def __init__(self, settings: Settings, seed: int) -> None:
        self.settings, scenario = settings.effective().changed({"seed": seed}), settings.scenario
        # Neighbouring seeds give unrelated streams, so the curves are independent too.
        self.curves = [
            Curve(graph, each, (seed + n) % 2**32, each.process())
            for n, (graph, each) in enumerate(self.simulated(self.settings))
        ]
        weight = len(self.curves) * self.start_count()
        check_simulation(self.work, scenario.N, scenario.runs, weight, starts_are_chosen=False)

    def work(self, runs: int) -> int:
        """What so many runs from one start cost."""
        simulator = self.curves[0].simulator
        cost = simulator.timing_cost if self.times_runs else 1
        return cost * work_a_start(simulator, self.typical_starts(), runs)

    def typical_starts(self) -> IntArray:
        """These stand in for `starts`, which cost a whole curve to find."""
        return np.linspace(1, self.settings.scenario.N - 1, 9).round().astype(int)

    @classmethod
    def key(cls, settings: Settings) -> str:
        """A simulation holds for as long as this stays the same."""
        others = [settings.text(name) for name in cls.depends_on if name not in PROCESS]
        pin = pin_text(settings.scenario) if "rule" in cls.depends_on else settings.text("N")
        return "&".join([cls.__name__, pin, *others])

    @classmethod
    def curve_keys(cls, settings: Settings) -> list[str]:
        """Where one curve can change without the others: the same for each curve's own trace."""
        return []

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

    @abstractmethod
    def empty_tallies(self) -> FloatArray: ...

    @abstractmethod
    def tallied(self, tally: FloatArray, curve: Curve, block: Block) -> FloatArray:
        """One start's tally after one more block."""

    @abstractmethod
    def possible(self, tallies: FloatArray, runs: IntArray) -> bool:
        """Whether tallies that a browser sent back could have come from here."""

    @abstractmethod
    def drawn(self, tallies: FloatArray, runs: IntArray) -> tuple[dict[str, list[Json]], str]:
        """The traces for each graph, and how they compare with the exact values."""

    def download(self, graph: str) -> str:
        return f"graph/{graph}?{self.settings.changed({'simulate': True}).query()}"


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


def with_intervals(drawn: Json, symbol: str, low: FloatArray, high: FloatArray) -> Json:
    bars = {
        "array": high - drawn["y"],
        "arrayminus": drawn["y"] - low,
        "color": drawn["line"]["color"],
        "thickness": 1.2,
        "width": 3,
    }
    return style.as_markers(drawn, symbol, 7) | {"error_y": bars}
