"""Where a population stands after so many steps, whether or not its ends are final.

A row of chances is multiplied by the step matrix, which costs N² a step. Once that is dearer than
squaring the matrix, the square takes two steps at a time. Nothing is subtracted.
"""

from collections.abc import Iterator

import numpy as np

from fixation_lab.model.chains.course import squared
from fixation_lab.model.limits import checked, checked_start
from fixation_lab.model.numerics.logspace import FloatArray

_SNAPSHOTS_PER_DOUBLING = 8


class Transient:
    """Each result has the chances of j = 0..N cooperators."""

    def __init__(self, one_step: FloatArray, k: int) -> None:
        self._one_step, self._start = one_step, np.zeros(len(one_step))
        self._start[checked_start(k, len(one_step) - 1)] = 1

    def after(self, steps: int) -> FloatArray:
        checked("steps", steps)
        return _advanced(self._start, self._one_step, int(steps))

    def snapshots(self, last: int) -> Iterator[tuple[int, FloatArray]]:
        """The steps so far and the chances then, from 1 to `last`, evenly along a log axis."""
        row, power, span, steps = self._start, self._one_step, 1, 0  # `power` takes `span` steps
        while steps < last:
            stride = max(2 ** steps.bit_length() // (2 * _SNAPSHOTS_PER_DOUBLING), 1)
            if stride > span and _is_worth_squaring(power, (last - steps) // span):
                power, span = squared(power), 2 * span
            stride = min(stride, last - steps)
            row = _advanced(_advanced(row, power, stride // span), self._one_step, stride % span)
            steps += stride
            yield steps, row


def mean_share(chances: FloatArray) -> float:
    """Of cooperators, given the chances of j = 0..N."""
    return float(chances @ np.linspace(0, 1, len(chances)))


def _is_worth_squaring(matrix: FloatArray, steps: int) -> bool:
    """It saves half of the steps, and takes about as long as one for every eight states."""
    return steps / 2 > 1 + len(matrix) / 8


def _advanced(row: FloatArray, matrix: FloatArray, steps: int) -> FloatArray:
    with np.errstate(under="ignore"):
        while _is_worth_squaring(matrix, steps):
            steps, is_odd = divmod(steps, 2)
            row, square = row @ matrix if is_odd else row, squared(matrix)
            if np.allclose(square, matrix, rtol=1e-12, atol=1e-300):  # all its powers are alike
                steps = 1
            matrix = square
        for _ in range(steps):
            row = row @ matrix
        return np.asarray(row / row.sum())
