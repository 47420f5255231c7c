"""The long run under mutation.

Detailed balance, p_{j+1} T-_{j+1} = p_j T+_j, gives the distribution without solving a linear
system, so it stays non-negative and accurate however rare mutations are.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.logspace import FloatArray, from_log, sums_from_peak


@dataclass(frozen=True)
class Stationary:
    log_probability: FloatArray

    @property
    def probability(self) -> FloatArray:
        return from_log(self.log_probability)

    @property
    def log_mean_share(self) -> float:
        shares = np.linspace(0, 1, len(self.log_probability))[1:]
        return float(np.logaddexp.reduce(self.log_probability[1:] + np.log(shares)))

    @property
    def mean_share(self) -> float:
        """The mean share of cooperators."""
        return math.exp(self.log_mean_share)


class Mutants(NamedTuple):
    """Mutation scales T+ and T- down, and adds steps of its own. All are logarithms."""

    up_kept: float
    down_kept: float
    up: FloatArray  # from j = 0..N-1
    down: FloatArray  # from j = 1..N


def log_not(chance: float) -> float:
    return math.log1p(-chance) if chance < 1 else -math.inf


def log_chance(chance: float) -> float:
    return math.log(chance) if chance else -math.inf


def explorers(N: int, mu_c: float, mu_d: float) -> Mutants:
    """With chance mu, a step switches a random individual instead."""
    shares = np.log(np.arange(1, N + 1) / N)
    up, down = log_chance(mu_c) + shares[::-1], log_chance(mu_d) + shares
    return Mutants(log_not(mu_c), log_not(mu_d), up, down)


def born_mutants(c_for_c: FloatArray, d_for_d: FloatArray, mu_c: float, mu_d: float) -> Mutants:
    """The offspring mutates. In a population of one type, that type breeds whatever its fitness."""
    up, down = log_chance(mu_c) + np.append(0, d_for_d), log_chance(mu_d) + np.append(c_for_c, 0)
    return Mutants(log_not(mu_d), log_not(mu_c), up, down)


def log_steps_with(
    mutants: Mutants, log_up: FloatArray, log_down: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Logs of T+ from j = 0..N-1, and of T- from j = 1..N."""
    up, down = mutants.up.copy(), mutants.down.copy()
    np.logaddexp(mutants.up_kept + log_up, up[1:], out=up[1:])
    np.logaddexp(mutants.down_kept + log_down, down[:-1], out=down[:-1])
    return up, down


def stationary_distribution(
    log_up: FloatArray, log_down: FloatArray, mutants: Mutants
) -> Stationary:
    up, down = log_steps_with(mutants, log_up, log_down)
    if min(up.min(), down.min()) > -np.inf:
        weights = sums_from_peak(up - down)
    else:
        first, last = _closed_stretch(up, down)
        weights = np.full(len(up) + 1, -np.inf)
        weights[first : last + 1] = sums_from_peak(up[first:last] - down[first:last])
    return Stationary(weights - np.log(from_log(weights).sum()))


def _closed_stretch(up: FloatArray, down: FloatArray) -> tuple[int, int]:
    """The states that are never left. Some steps may be impossible even with mutation."""
    floors = [0, *(np.flatnonzero(down == -np.inf) + 1).tolist()]
    ceilings = [*np.flatnonzero(up == -np.inf).tolist(), len(up)]
    if ceilings[0] < floors[-1]:
        raise SettingError(
            "mutation", "The long run depends on the start here, since some states cannot be left."
        )
    return floors[-1], ceilings[0]
