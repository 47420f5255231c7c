"""Exact mean times of a birth-death chain, in steps, for every start in O(N).

The textbook sums divide numbers like 1e(1e22) by each other to get a time like 1001. Here all
is built from local, positive quantities instead. 1/a_j is the chance of reaching 0 from j - 1
without coming back to j, and 1/b_j that of reaching N from j + 1:

    a_1 = 1,  a_{j+1} = 1 + a_j T+_j / T-_j        b_{N-1} = 1,  b_{j-1} = 1 + b_j T-_j / T+_j

A walk at j spends 1 / (T+_j / b_j + T-_j / a_j) steps there in all. A mean time is the sum of
these stays, each weighted by the chance of getting there.
"""

import numpy as np
from scipy.special import log_expit

from fixation_lab.model.chains.mean_times import MeanTimes
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import checked_start
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, log_recurrence, with_ends

# An impossible step stands in as one of chance exp(-_WALL), which keeps inf - inf out of the sums.
# No possible step comes near it, so a time beyond exp(_FOREVER) has waited for an impossible one.
_WALL, _FOREVER = 1e100, 1e90


def _from_right(log_factor: FloatArray, log_term: FloatArray) -> FloatArray:
    """Log of x_j = factor_j x_{j+1} + term_j."""
    return log_recurrence(log_factor[..., ::-1], log_term[..., ::-1])[..., ::-1]


def _previous(logs: FloatArray) -> FloatArray:
    return with_ends(logs, -np.inf, -np.inf)[..., :-2]


def _next(logs: FloatArray) -> FloatArray:
    return with_ends(logs, -np.inf, -np.inf)[..., 2:]


class Times(MeanTimes):
    def __init__(self, log_up: FloatArray, log_down: FloatArray, log_ratio: FloatArray) -> None:
        self._cannot_rise, self._cannot_fall = log_ratio == np.inf, log_ratio == -np.inf
        ratio, ones = np.clip(log_ratio, -_WALL, _WALL), np.zeros_like(log_ratio)
        a = log_recurrence(_previous(-ratio), ones)
        b = _from_right(_next(ratio), ones)
        self._stay = -np.logaddexp(np.maximum(log_up, -_WALL) - b, np.maximum(log_down, -_WALL) - a)
        # The chances of ever getting from j to j + 1, and to j - 1.
        self._rise, self._fall = log_expit(a - ratio), log_expit(b + ratio)

    @cached_property
    def log_time(self) -> FloatArray:
        here_and_above = _from_right(self._rise, self._stay)
        below = self._fall + _previous(log_recurrence(self._fall, self._stay))
        total = np.logaddexp(here_and_above, below)
        return with_ends(np.where(total > _FOREVER, np.inf, total), -np.inf, -np.inf)

    @cached_property
    def log_time_c(self) -> FloatArray:
        total = _given_top(self._stay, self._rise, self._fall, self._cannot_rise)
        return with_ends(total, np.nan, -np.inf)

    @cached_property
    def log_time_d(self) -> FloatArray:
        flip = np.s_[..., ::-1]
        total = _given_top(
            self._stay[flip], self._fall[flip], self._rise[flip], self._cannot_fall[flip]
        )
        return with_ends(total[flip], -np.inf, np.nan)

    def log_sojourn(self, k: int) -> FloatArray:
        N = self._stay.shape[-1] + 1
        k = checked_start(k, N)
        if k in (0, N):
            return np.full(N + 1, -np.inf)
        downwards = np.cumsum(self._fall[k - 1 : 0 : -1])[::-1]
        upwards = np.cumsum(self._rise[k - 1 : -1])
        steps = self._stay + np.concatenate([downwards, [0], upwards])
        endless = np.abs(steps) > _FOREVER
        return with_ends(np.where(endless, np.copysign(np.inf, steps), steps), -np.inf, -np.inf)


def _given_top(
    stay: FloatArray, rise: FloatArray, fall: FloatArray, blocked: BoolArray
) -> FloatArray:
    """Log of the mean time given that the walk ends at the top."""
    # Such a walk passes every state above its start. One below costs the way there and back.
    here_and_above = np.logaddexp.accumulate(stay[..., ::-1], axis=-1)[..., ::-1]
    round_trip = fall + _previous(rise)
    below = round_trip + _previous(log_recurrence(round_trip, stay))
    impossible = np.logical_or.accumulate(blocked[..., ::-1], axis=-1)[..., ::-1]
    return np.where(impossible, np.nan, np.logaddexp(here_and_above, below))
