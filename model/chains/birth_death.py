"""A birth-death chain on j = 0..N cooperators, held as logarithms of T+ and T-.

A subclass supplies `log_up` and `log_down`. With
g_i = prod_{j<=i} T-_j / T+_j, k cooperators take over with chance sum_{i<k} g_i / sum_{i<N} g_i.
"""

from abc import abstractmethod

import numpy as np
from scipy.special import log_expit

from fixation_lab.model.chains.base import BaseChain
from fixation_lab.model.chains.course import Course
from fixation_lab.model.chains.stationary import Stationary, explorers, stationary_distribution
from fixation_lab.model.chains.times import Times
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import checked
from fixation_lab.model.numerics.logspace import (
    FloatArray,
    from_log,
    log_shares,
    sums_from_peak,
    with_ends,
)
from fixation_lab.model.simulation.crossings import Crossings
from fixation_lab.model.simulation.walker import Walker


class Chain(BaseChain):
    @classmethod
    def steps_a_generation(cls, N: int) -> int:
        return N

    @classmethod
    def exact_work(cls, N: int) -> int:
        return 6 * N

    @property
    def is_grid(self) -> bool:
        return self.log_ratio.ndim > 1

    @property
    @abstractmethod
    def log_up(self) -> FloatArray:
        """Log of T+, the chance that one step adds a cooperator."""

    @property
    @abstractmethod
    def log_down(self) -> FloatArray:
        """Log of T-. It may be -inf, but not where `log_up` is."""

    @cached_property
    def log_ratio(self) -> FloatArray:
        """Log of T-/T+."""
        return self.log_down - self.log_up

    def log_fixation(self) -> FloatArray:
        ratio = self.log_ratio
        if not np.isinf(ratio).any():
            return log_shares(sums_from_peak(ratio))
        # Only the stretch between the walls carries weight.
        j, i, (lost, won) = self.interior, np.arange(self.N), self._walls
        weights = sums_from_peak(np.where((j > lost) & (j < won), ratio, 0))
        return log_shares(np.where((i >= lost) & (i < won), weights, -np.inf))

    @property
    def _walls(self) -> tuple[FloatArray, FloatArray]:
        """The last state that cannot rise, and above it the first that cannot fall."""
        j, ratio = self.interior, self.log_ratio
        lost = np.where(ratio == np.inf, j, 0).max(axis=-1, keepdims=True)
        return lost, np.where(np.isinf(ratio) & (j > lost), j, self.N).min(axis=-1, keepdims=True)

    def certain(self, k: int) -> bool:
        return bool(np.all(k >= self._walls[1]))

    @property
    def trapped(self) -> bool:
        has_floor_below = np.logical_or.accumulate(self.log_ratio == -np.inf, axis=-1)
        return bool(np.any(has_floor_below & (self.log_ratio == np.inf)))

    def transitions(self) -> tuple[FloatArray, FloatArray]:
        """T+ and T-."""
        return with_ends(from_log(self.log_up), 0, 0), with_ends(from_log(self.log_down), 0, 0)

    def gradient(self) -> FloatArray:
        """The gradient of selection, T+ - T-."""
        up, down = self.transitions()
        # As a plain difference it would be all rounding error under very weak selection.
        return (up + down) * with_ends(np.tanh(-self.log_ratio / 2), 0, 0)

    def log_gain_share(self) -> FloatArray:
        """Log of T+ / (T+ + T-) for j = 1..N-1: that the next change adds a cooperator."""
        return np.asarray(log_expit(-self.log_ratio))

    def times(self) -> Times:
        return Times(self.log_up, self.log_down, self.log_ratio)

    def stationary(self, mu: float = 0.01) -> Stationary:
        mu = checked("mu", mu)
        return stationary_distribution(self.log_up, self.log_down, explorers(self.N, mu, mu))

    def _course(self, k: int, log_time: FloatArray) -> Course:
        return Course(*self.transitions(), k, log_time, self.fixation())

    def simulator(self) -> Crossings:
        return Crossings(self)

    def walker(self) -> Walker:
        return Walker(self)
