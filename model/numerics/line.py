"""A straight line in j whose values stay accurate right next to its zero.

Payoffs, their gap and Moran fitnesses are all such lines. A large beta magnifies their rounding,
and a tie must be exactly 0. So the line is given in whole numbers and re-centred, still exactly,
on the half-integer nearest its zero. Only then is it rounded to doubles.
"""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fixation_lab.model.numerics.logspace import FloatArray

Whole = Any  # a Python int, or an object array of them with one entry for each game of a grid


class Line(NamedTuple):
    """For a grid of games each field is an array whose last axis has length 1."""

    slope: float | FloatArray
    centre: float | FloatArray
    at_centre: float | FloatArray

    def __call__(self, j: float | FloatArray) -> FloatArray:
        return np.asarray(self.slope * (j - self.centre) + self.at_centre)

    def lowest_sum(self, last: int) -> float | FloatArray:
        """The m in 0..last for which the sum of the values at 1..m is lowest."""
        # A rising line's sum falls until its zero. Any other line's sum is lowest at an end.
        slope, centre, at_centre = self
        mean = slope * ((last + 1) / 2 - centre) + at_centre
        if not isinstance(slope, float):
            before_zero = np.where(at_centre >= 0, centre - 0.5, centre) // 1
            return np.where(slope > 0, before_zero.clip(0, last), np.where(mean < 0, last, 0))
        # The same for one game, where NumPy's overhead would be a third of the whole curve's time.
        if slope > 0:
            return min(max((centre - 0.5 if at_centre >= 0 else centre) // 1, 0), last)
        return last if mean < 0 else 0


def exact_line(slope: Whole, intercept: Whole, denominator: Whole, N: int) -> Line:
    """The line (slope j + intercept) / denominator on 0 <= j <= N."""
    halves: Whole
    if isinstance(slope, int) and isinstance(intercept, int) and isinstance(denominator, int):
        halves = min(max((slope - 4 * intercept) // (2 * slope), 0), 2 * N) if slope else 0
    else:
        wholes = _as_arrays(slope, intercept, denominator, N=N)
        slope, intercept, denominator = (part[..., None] for part in np.broadcast_arrays(*wholes))
        flat = slope == 0
        nearest = (slope - 4 * intercept) // np.where(flat, 1, 2 * slope)
        halves = np.where(flat, 0, np.clip(nearest, 0, 2 * N))
    parts = slope / denominator, halves / 2, (slope * halves + 2 * intercept) / (2 * denominator)
    return Line(*(part if isinstance(part, float) else part.astype(float) for part in parts))


def _as_arrays(*wholes: Whole, N: int) -> list[NDArray[Any]]:
    """Machine integers are much faster. They do where a double holds each step's result exactly."""
    arrays = [np.asarray(each, dtype=object) for each in wholes]
    with suppress(OverflowError):
        small, most = [each.astype(np.int64) for each in arrays], 2**53 // (2 * N + 4)
        if all(np.all((-most < each) & (each < most)) for each in small):
            return list(small)
    return arrays
