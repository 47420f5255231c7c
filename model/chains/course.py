"""Where a population stands after any number of steps: one row of a power of the step matrix.

The matrix is squared over and over, and each row is divided by its sum. Nothing is subtracted, so
the error does not grow with the steps. A population that is held at a mix forgets its start.
From then on it drains at one constant rate, which carries the answer on to any time at all.
"""

import math
from collections.abc import Sequence

import numpy as np

from fixation_lab.model.limits import Range, checked, checked_start
from fixation_lab.model.numerics.logspace import FloatArray, from_log

_NEGLIGIBLE = 1e-300
_LOG_FAR_LONGER = math.log(1e12)


class BaseCourse:
    """Each result has the chances of j = 0..N cooperators on its last axis."""

    def __init__(
        self, one_step: FloatArray, k: int, log_time: FloatArray, fixation: FloatArray
    ) -> None:
        N = len(one_step) - 1
        self._k = checked_start(k, N)
        self._powers = [one_step]
        # The mean wait of those that are left, once they have forgotten their start.
        self._log_wait, before = math.inf, (np.zeros(N - 1), math.nan)
        while (left := self._powers[-1][self._k, 1:-1]).sum() > _NEGLIGIBLE:
            mix = left / left.sum()
            log_wait = float(np.logaddexp.reduce(np.log(mix[mix > 0]) + log_time[1:-1][mix > 0]))
            if self._has_settled((mix, log_wait), before):
                self._log_wait = log_wait
                break
            before = mix, log_wait
            self._powers.append(squared(self._powers[-1]))
        self._settled = 2 ** (len(self._powers) - 1)
        self._wins = float(left @ fixation[1:-1])

    def _has_settled(self, now: tuple[FloatArray, float], then: tuple[FloatArray, float]) -> bool:
        return (
            now[1] > len(self._powers) * math.log(2) + _LOG_FAR_LONGER
            and math.isclose(now[1], then[1], rel_tol=1e-14, abs_tol=1e-12)
            and np.allclose(now[0], then[0], rtol=1e-11, atol=_NEGLIGIBLE)
        )

    def after(self, steps: int) -> FloatArray:
        checked("steps", steps)
        steps = int(steps)
        if self._log_wait == math.inf:  # a trapped population may swing between two states
            steps = min(steps, self._settled + steps % 2)
        if steps < 2 * self._settled:
            return np.asarray(self._stepped([steps])[0])
        return np.asarray(self._drained(np.array([math.log(steps - self._settled)]))[0])

    def at(self, log_steps: FloatArray) -> FloatArray:
        """A row for each time, given by its logarithm and rounded to a whole step."""
        late = log_steps > math.log(self._settled)
        rows = np.empty((len(log_steps), len(self._powers[0])))
        rows[~late] = self._stepped(
            [min(round(math.exp(log)), self._settled) for log in log_steps[~late]]
        )
        with np.errstate(divide="ignore"):
            before = np.minimum(from_log(math.log(self._settled) - log_steps[late]), 1)
            rows[late] = self._drained(log_steps[late] + np.log1p(-before))
        return rows

    def _stepped(self, steps: Sequence[int]) -> FloatArray:
        rows = np.zeros((len(steps), len(self._powers[0])))
        rows[:, self._k] = 1
        for bit, power in enumerate(self._powers):
            if moving := [row for row, count in enumerate(steps) if count >> bit & 1]:
                rows[moving] = rows[moving] @ power
        return rows

    def _drained(self, log_since: FloatArray) -> FloatArray:
        row, waits = self._powers[-1][self._k], from_log(log_since - self._log_wait)
        rows, gone = np.outer(np.exp(-waits), row), -np.expm1(-waits)
        rows[:, 0] = row[0] + gone * max(row[1:-1].sum() - self._wins, 0)
        rows[:, -1] = row[-1] + gone * self._wins
        return rows

    def log_quantile(self, share: float) -> float:
        """Log of the steps by which this share of populations has fixed; inf if it never has."""
        unfixed = 1 - checked("share", share, Range(0, 1, above_low=True))
        left = self._powers[-1][self._k, 1:-1].sum()
        if left > unfixed:
            waits = math.log(left / unfixed) if unfixed else math.inf
            return float(np.logaddexp(math.log(self._settled), self._log_wait + math.log(waits)))
        row, steps = self._stepped([0])[0], 0
        if not row[1:-1].any():
            return -math.inf
        for bit, power in reversed(list(enumerate(self._powers))):
            if (later := row @ power)[1:-1].sum() > unfixed:
                row, steps = later, steps + 2**bit
        return math.log(steps + 1)


class Course(BaseCourse):
    """Of a birth-death chain, from its T+ and T- for j = 0..N."""

    def __init__(
        self, up: FloatArray, down: FloatArray, k: int, log_time: FloatArray, fixation: FloatArray
    ) -> None:
        super().__init__(birth_death_matrix(up, down), k, log_time, fixation)


def birth_death_matrix(up: FloatArray, down: FloatArray) -> FloatArray:
    stay = np.maximum(1 - up - down, 0)
    return np.asarray(np.diag(stay) + np.diag(up[:-1], 1) + np.diag(down[1:], -1))


def squared(matrix: FloatArray) -> FloatArray:
    with np.errstate(under="ignore"):
        square: FloatArray = matrix @ matrix
        square /= square.sum(axis=1, keepdims=True)
    square[square < 1e-307] = 0  # smaller numbers would slow the processor down
    return square
