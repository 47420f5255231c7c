"""The questions that every chain on j = 0..N cooperators answers, whatever one step may do."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar, Literal

import numpy as np

from fixation_lab.model.chains.course import BaseCourse
from fixation_lab.model.chains.mean_times import MeanTimes
from fixation_lab.model.chains.mutating import MutatingChain
from fixation_lab.model.limits import MAX_N, SettingError, checked, chosen
from fixation_lab.model.numerics.logspace import FloatArray, from_log
from fixation_lab.model.simulation import SimulatedTimes, Simulation, simulate, simulate_times
from fixation_lab.model.simulation.one_step import Simulator, Stepper


class BaseChain(ABC):
    """Methods return arrays indexed by k = 0..N. Properties cover the interior, j = 1..N-1."""

    largest_exact: ClassVar[int] = MAX_N  # past this N, exact answers raise `OutOfReachError`
    largest_swept: ClassVar[int] = MAX_N  # up to this N, a dozen exact answers are quick

    def __init__(self, N: int) -> None:
        self.N = int(checked("N", N))
        self.interior = np.arange(1.0, self.N)

    @classmethod
    @abstractmethod
    def steps_a_generation(cls, N: int) -> int:
        """Times are in steps, and this many replace the whole population once."""

    @classmethod
    @abstractmethod
    def exact_work(cls, N: int) -> int:
        """Roughly the most that one exact curve costs, in a simulator's draws."""

    @property
    def is_within_reach(self) -> bool:
        """Whether its exact answers can be had."""
        return self.largest_exact >= self.N

    @property
    @abstractmethod
    def is_grid(self) -> bool:
        """Whether it holds many games or intensities at once."""

    @abstractmethod
    def log_fixation(self) -> FloatArray:
        """Log of the chance that k cooperators take over; -inf only where they cannot."""

    def fixation(self) -> FloatArray:
        """The chance that k cooperators take over. Below 1e-308, read `log_fixation`."""
        return from_log(self.log_fixation())

    def drift(self) -> FloatArray:
        """The chance without selection, k/N."""
        return np.arange(self.N + 1.0) / self.N

    @abstractmethod
    def certain(self, k: int) -> bool:
        """Whether k cooperators cannot fail to take over. A chance may also just round to 1."""

    @property
    @abstractmethod
    def trapped(self) -> bool:
        """Whether the population can be caught for ever between the two ends."""

    @abstractmethod
    def gradient(self) -> FloatArray:
        """The gradient of selection: the mean change in the number of cooperators in one step."""

    @abstractmethod
    def times(self) -> MeanTimes: ...

    @abstractmethod
    def _course(self, k: int, log_time: FloatArray) -> BaseCourse: ...

    def course(self, k: int) -> BaseCourse:
        """Where a population that starts from k probably is, at any later time. Costs N³."""
        if self.is_grid:
            raise SettingError("game", "A course takes one game, not a grid of them.")
        return self._course(k, self.times().log_time)

    def with_mutation(
        self, mu_c: float, mu_d: float, mutation: str = "exploration"
    ) -> MutatingChain:
        """`mu_c` makes cooperators and `mu_d` defectors. Either may be 0, and so may both."""
        if self.is_grid:
            raise SettingError("game", "Mutation takes one game, not a grid of them.")
        rates = checked("mu_c", mu_c), checked("mu_d", mu_d)
        return self._mutating(*rates, chosen("mutation", mutation))

    def _mutating(self, mu_c: float, mu_d: float, mutation: str) -> MutatingChain:
        raise SettingError("mutation", "This chain does not say how mutation changes its steps.")

    @abstractmethod
    def simulator(self) -> Simulator:
        """The quickest way to play runs to their ends."""

    @abstractmethod
    def walker(self) -> Stepper:
        """The literal way, one step after another."""

    def simulate(
        self,
        runs: int = 10_000,
        seed: int | None = None,
        k: int | Iterable[int] | None = None,
        engine: Literal["crossings", "steps"] = "crossings",
    ) -> Simulation:
        """Count how many of `runs` independent runs from each k end with all cooperators.

        Only a birth-death chain has crossings. Any other is played step by step.
        """
        return simulate(self, runs, seed, k, engine)

    def simulate_times(
        self, runs: int = 10_000, seed: int | None = None, k: int | Iterable[int] | None = None
    ) -> SimulatedTimes:
        """Mean durations of simulated runs."""
        return simulate_times(self, runs, seed, k)
