"""The values of each slider. They cover what a class needs; the boxes take the rest."""

import math
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from fixation_lab.components.settings.numbers import show_number


class Scale(NamedTuple):
    values: list[float]
    marked: tuple[float, ...]

    def position(self, value: float) -> float:
        """Where the thumb goes: between two values for a typed value, and at most at an end."""
        index = max(bisect_right(self.values, value) - 1, 0)
        if value <= self.values[index] or index == len(self.values) - 1:
            return index
        below, above = self.values[index : index + 2]
        return index + min(max(round((value - below) / (above - below), 2), 0.01), 0.99)

    def labels(self) -> list[str]:
        return [show_number(value) for value in self.values]

    def marks(self) -> dict[str, str]:
        return {str(self.values.index(value)): show_number(value) for value in self.marked}


_DECADE = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)


def _decades(low: int, high: int) -> list[float]:
    """From 10^low to just below 10^high."""
    return [float(f"{n}e{power - 1}") for power in range(low, high) for n in _DECADE]


def evenly(low: float, high: float, step: float, marked_every: float) -> Scale:
    def spaced(by: float) -> list[float]:
        return [round(low + count * by, 9) for count in range(round((high - low) / by) + 1)]

    return Scale(spaced(step), tuple(spaced(marked_every)))


SIZES = Scale([*range(2, 10), *_DECADE, *(10 * n for n in _DECADE), 1000], (2, 10, 100, 1000))
INTENSITIES = Scale([0, *_decades(-4, 1), 10, math.inf], (0, 0.001, 0.01, 0.1, 1, math.inf))
RATES = Scale([*_decades(-5, 0), 1], (1e-5, 1e-4, 0.001, 0.01, 0.1, 1))


@lru_cache(maxsize=64)
def starts(N: int) -> Scale:
    """For k. It always has a single individual next to each end."""
    values = sorted({N * percent // 100 for percent in range(101)} | {1, N - 1})
    return Scale([*values], (0, N // 2, N))
