"""A chain whose step is a whole generation: the next j is Binomial(N, p_j).

A subclass supplies `log_odds`, the log of p_j / (1 - p_j). Any j can follow any other, so the
exact answers solve a dense system, at a cost that grows as N³.
"""

from abc import abstractmethod
from functools import lru_cache

import numpy as np
from scipy.special import expit, gammaln, log_expit, log_softmax

from fixation_lab.model.chains.absorption import Absorption, absorption, log_visits
from fixation_lab.model.chains.base import BaseChain
from fixation_lab.model.chains.course import BaseCourse
from fixation_lab.model.chains.mean_times import MeanTimes
from fixation_lab.model.chains.mutating import MutatingChain
from fixation_lab.model.chains.stationary import Stationary, log_chance, log_not
from fixation_lab.model.chains.times import Times
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import OutOfReachError, checked_start
from fixation_lab.model.numerics.logspace import FloatArray, from_log, with_ends
from fixation_lab.model.simulation import cohorts
from fixation_lab.model.simulation.generations import BudgetedGenerations, Generations

# A grid is solved in slabs of about this many entries, which bounds the memory.
_SLAB = 250_000
_QUICKLY_SOLVED = 200


class BinomialChain(BaseChain):
    largest_exact, largest_swept = 2000, 500

    @classmethod
    def steps_a_generation(cls, N: int) -> int:
        return 1

    @classmethod
    def exact_work(cls, N: int) -> int:
        return 6 * N + (5 * N**2 if cls.largest_exact >= N else 0)

    @property
    @abstractmethod
    def log_odds(self) -> FloatArray:
        """Log of the odds that one offspring is a cooperator. It may be infinite."""

    @property
    def is_grid(self) -> bool:
        return self.log_odds.ndim > 1

    def offspring_chances(self) -> FloatArray:
        """p_j, the chance that one offspring is a cooperator."""
        return with_ends(expit(self.log_odds), 0, 1)

    @cached_property
    def _absorption(self) -> Absorption:
        self._check_reach()
        if not self.is_grid:
            return _remembered(self.log_odds.tobytes())
        rows = self.log_odds.reshape(-1, self.N - 1)
        slabs = np.array_split(rows, min(-(-rows.size * self.N // _SLAB), len(rows)))
        parts = np.concatenate([absorption(log_steps(slab)) for slab in slabs], axis=1)
        return Absorption(*parts.reshape(-1, *self.log_odds.shape))

    def _check_reach(self) -> None:
        if not self.is_within_reach:
            raise OutOfReachError(self.largest_exact)

    def log_fixation(self) -> FloatArray:
        return with_ends(self._absorption.win, -np.inf, 0)

    def certain(self, k: int) -> bool:
        return bool(np.all(with_ends(self.log_odds, -np.inf, np.inf)[..., k] == np.inf))

    @property
    def trapped(self) -> bool:
        return False  # from any mix, one generation can reach an end

    def gradient(self) -> FloatArray:
        return np.asarray(self.N * self.offspring_chances() - np.arange(self.N + 1))

    def times(self) -> "GenerationTimes":
        return GenerationTimes(self._absorption, self.log_odds)

    def step_matrix(self) -> FloatArray:
        return self._step_matrix(with_ends(self.log_odds, -np.inf, np.inf))

    def _step_matrix(self, log_odds: FloatArray) -> FloatArray:
        self._check_reach()
        return from_log(log_steps(log_odds, self.N))

    def _mutating(self, mu_c: float, mu_d: float, mutation: str) -> MutatingChain:
        odds = self._log_odds_with(mu_c, mu_d)
        return MutatingChain(lambda: self._step_matrix(odds), lambda: Generations(expit(odds)))

    def _course(self, k: int, log_time: FloatArray) -> BaseCourse:
        return BaseCourse(self.step_matrix(), k, log_time, self.fixation())

    def balance(self, mu_c: float, mu_d: float) -> Stationary:
        """The long run, if an offspring becomes a C with chance `mu_c`, and a D with `mu_d`."""
        self._check_reach()
        if not (mu_c and mu_d):  # one end can be reached from every state, and never left
            end = self.N if mu_c else 0
            return Stationary(np.where(np.arange(self.N + 1) == end, 0, -np.inf))
        steps = log_steps(self._log_odds_with(mu_c, mu_d), self.N)
        # Every state leads to 0. Each has its share of the visits between two visits there.
        visits = log_visits(steps[1:, 1:], steps[1:, 0], steps[0, 1:])
        return Stationary(log_softmax(np.append(0, visits)))

    def _log_odds_with(self, mu_c: float, mu_d: float) -> FloatArray:
        """That one offspring is a cooperator once it has had its chance to mutate, for j = 0..N."""
        odds = with_ends(self.log_odds, -np.inf, np.inf)
        of_c, of_d = log_expit(odds), log_expit(-odds)
        born_c = np.logaddexp(of_c + log_not(mu_d), of_d + log_chance(mu_c))
        born_d = np.logaddexp(of_d + log_not(mu_c), of_c + log_chance(mu_d))
        return np.asarray(born_c - born_d)

    def walker(self) -> Generations:
        return Generations(self.offspring_chances())

    def simulator(self) -> BudgetedGenerations:
        kind = cohorts.Cohorts if self.N <= cohorts.LARGEST_N else BudgetedGenerations
        return kind(self.offspring_chances(), self._estimated_log_times)

    @cached_property
    def _estimated_log_times(self) -> FloatArray:
        """In a large population, those of a birth-death chain with the same diffusion limit."""
        if self.N <= _QUICKLY_SOLVED:
            return self.times().log_time
        j, N = self.interior, self.N
        log_ratio = np.clip(2 * (self.log_odds - np.log(j / (N - j))), -30, 30)
        pace = np.log(j * (N - j) / N)
        return Times(pace + log_expit(log_ratio), pace + log_expit(-log_ratio), -log_ratio).log_time


class GenerationTimes(MeanTimes):
    def __init__(self, solved: Absorption, log_odds: FloatArray) -> None:
        self._solved, self._log_odds = solved, log_odds

    @property
    def log_time(self) -> FloatArray:
        return with_ends(self._solved.time, -np.inf, -np.inf)

    @property
    def log_time_c(self) -> FloatArray:
        return with_ends(self._solved.time_c, np.nan, -np.inf)

    @property
    def log_time_d(self) -> FloatArray:
        return with_ends(self._solved.time_d, -np.inf, np.nan)

    def log_sojourn(self, k: int) -> FloatArray:
        N = self._log_odds.shape[-1] + 1
        steps = log_steps(self._log_odds)
        start = np.where(np.arange(1, N) == checked_start(k, N), 0, -np.inf)
        visits = log_visits(steps[:, 1:-1], np.logaddexp(steps[:, 0], steps[:, -1]), start)
        return with_ends(visits, -np.inf, -np.inf)


def log_steps(log_odds: FloatArray, N: int | None = None) -> FloatArray:
    """A row of binomial chances for each of the odds, which by default are those of j = 1..N-1."""
    N = N or log_odds.shape[-1] + 1
    j, logs = np.arange(1.0, N + 1), np.zeros((*log_odds.shape, N + 1))
    # Each power starts from 1, since 0 times the log of an impossible birth would be NaN.
    np.multiply(log_expit(log_odds)[..., None], j, out=logs[..., 1:])
    logs[..., :-1] += log_expit(-log_odds)[..., None] * j[::-1]
    factorials = gammaln(np.arange(1.0, N + 2))
    logs += factorials[-1] - factorials - factorials[::-1]
    return logs


@lru_cache(maxsize=64)
def _remembered(log_odds: bytes) -> Absorption:
    """One page asks about the same chain many times, and an answer is small beside its cost."""
    return absorption(log_steps(np.frombuffer(log_odds)))
