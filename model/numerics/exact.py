"""Functions of j = 0..N that are known in whole numbers, and are rounded only at the last moment.

A large beta magnifies rounding, a tie must be exactly 0, and so must a fitness that just vanishes.
"""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from fixation_lab.model.numerics.line import Line, Whole, exact_line
from fixation_lab.model.numerics.logspace import FloatArray

_MAY_UNDERFLOW = 10**300


def decimal_ratio(value: float) -> tuple[int, int]:
    """The decimal that the number prints as, so that 0.3 - 0.1 - 0.4 + 0.2 is exactly 0."""
    return (int(value), 1) if value.is_integer() else Decimal(repr(value)).as_integer_ratio()


def as_typed(value: float) -> Fraction:
    return Fraction(*decimal_ratio(float(value)))


def over_one_denominator(ratios: list[tuple[int, int]]) -> tuple[list[int], int]:
    common = math.lcm(*{below for _, below in ratios})
    return [above * (common // below) for above, below in ratios], common


class WholeLine(NamedTuple):
    slope: Whole
    intercept: Whole
    N: int

    def at(self, j: int) -> Whole:
        return self.slope * j + self.intercept

    def rounded(self, over: Whole, times: Whole = 1, plus: Whole = 0) -> Line:
        """(times * self + plus) / over. Arrays of these give a row for each."""
        return exact_line(times * self.slope, times * self.intercept + plus, over, self.N)


class WholeTable(NamedTuple):
    values: list[int]

    def at(self, j: int) -> int:
        return self.values[j]

    def rounded(self, over: Whole, times: Whole = 1, plus: Whole = 0) -> "Table":
        """(times * self + plus) / over. Arrays of these give a row for each."""
        if isinstance(over, int):
            is_plain = times == 1 and plus == 0
            wholes = self.values if is_plain else [times * value + plus for value in self.values]
            return Table(quotients(wholes, over))
        each = np.broadcast(*(np.asarray(part, dtype=object) for part in (over, times, plus)))
        rows = [self.rounded(*parts).values for parts in each]
        return Table(np.reshape(rows, (*each.shape, -1)))

    def sums_above_lowest(self, over: int) -> FloatArray:
        """The sums of the values at 1..i, for i = 0..N-1, less the lowest of these sums."""
        sums = list(accumulate(self.values[1:-1], initial=0))
        lowest = min(sums)
        return quotients([each - lowest for each in sums], over)


Wholes = WholeLine | WholeTable


def quotients(wholes: list[int], over: int) -> FloatArray:
    """Only a true 0 becomes 0."""
    values = np.array([whole / over for whole in wholes], dtype=float)
    if over > _MAY_UNDERFLOW:
        for at in np.flatnonzero(values == 0).tolist():
            if wholes[at]:
                values[at] = math.ulp(0) if wholes[at] > 0 else -math.ulp(0)
    return values


class Table(NamedTuple):
    """Values at j = 0..N on the last axis, joined by straight lines."""

    values: FloatArray

    def __call__(self, j: float | FloatArray) -> FloatArray:
        below = np.asarray(j).astype(int)
        values, beyond = self.values.take(below, axis=-1), j - below
        if not beyond.any():
            return np.asarray(values)
        above = self.values.take(below + 1, axis=-1, mode="clip")
        return np.asarray(values + beyond * (above - values))


Curve = Line | Table  # each is called with any real j from 0 to N
