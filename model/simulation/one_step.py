"""All that a simulator may know of a chain. It leaves out the answers that they are to check."""

from typing import Protocol

from numpy.random import Generator

from fixation_lab.model.numerics.logspace import FloatArray, IntArray


class Transitions(Protocol):
    """T+ and T- of a birth-death chain, for j = 0..N."""

    @property
    def N(self) -> int: ...

    def transitions(self) -> tuple[FloatArray, FloatArray]: ...


class Steps(Transitions, Protocol):
    """With their logarithms, for j = 1..N-1."""

    @property
    def log_up(self) -> FloatArray: ...

    @property
    def log_down(self) -> FloatArray: ...

    @property
    def log_ratio(self) -> FloatArray: ...


class InBlocks(Protocol):
    @property
    def block_size(self) -> int:
        """Part of the meaning of a seed: it decides the counts behind shared links."""


class Simulator(InBlocks, Protocol):
    """Plays runs from 0 < k < N to their ends."""

    timing_cost: int  # of `log_durations`, as a multiple of `work`

    def work(self, k: int, runs: int) -> int:
        """About the most that these runs can cost, in draws. It refuses what would not end."""

    def fixations(self, k: int, runs: int, rng: Generator) -> int: ...

    def log_durations(self, k: int, runs: int, rng: Generator) -> tuple[FloatArray, FloatArray]:
        """Of the runs that D won and, from a second set of runs, of those that C won."""


class Stepper(Protocol):
    def path(self, k: int, steps: int, rng: Generator) -> IntArray:
        """The number of cooperators at the start and after each step, up to `steps` or fixation."""

    def fixations(self, k: int, runs: int, rng: Generator) -> int: ...


class Simulated(Protocol):
    """Any chain."""

    N: int

    @property
    def is_grid(self) -> bool: ...

    def simulator(self) -> Simulator: ...

    def walker(self) -> Stepper: ...
