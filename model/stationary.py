"""The long run under mutation: with chance mu a step turns a random individual into the other type.

Detailed balance, p_{j+1} T-_{j+1} = p_j T+_j, gives the distribution without solving a linear
system, so it stays non-negative and accurate however rare mutations are.
"""

import math
from dataclasses import dataclass

import numpy as np

from fixation_lab.model.logspace import FloatArray, from_log, sums_from_peak, with_ends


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


def stationary_distribution(log_up: FloatArray, log_down: FloatArray, mu: float) -> Stationary:
    N = len(log_up) + 1
    log_copying = np.log1p(-mu) if mu < 1 else -np.inf
    log_mutating = np.log(mu) + np.log(np.arange(1, N + 1) / N)
    up = np.logaddexp(log_copying + with_ends(log_up, -np.inf, 0)[:-1], log_mutating[::-1])
    down = np.logaddexp(log_copying + with_ends(log_down, 0, -np.inf)[1:], log_mutating)
    weights = sums_from_peak(up - down)
    return Stationary(weights - np.log(from_log(weights).sum()))
