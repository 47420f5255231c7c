"""The start k: a number of individuals, or a share of N that stays that share as N changes."""

import math
from dataclasses import dataclass
from fractions import Fraction

from fixation_lab.components.settings.numbers import read_number, read_sum
from fixation_lab.components.settings.record import plain_text
from fixation_lab.model import SettingError
from fixation_lab.model.limits import RANGES, Range
from fixation_lab.model.numerics.exact import as_typed


@dataclass(frozen=True)
class Share:
    percent: float

    def __str__(self) -> str:
        return f"{plain_text(self.percent)}%"

    def of(self, N: int) -> Fraction:
        return as_typed(self.percent) * N / 100


Start = int | Share | None  # None is half of N, rounded down


def read_start(name: str, text: str, allowed: Range = RANGES["k"]) -> int | Share:
    digits = text.strip()
    if digits.endswith("%"):
        try:
            return Share(read_number("a percentage", digits[:-1], Range(0, 100)))
        except SettingError as error:
            raise SettingError(name, f"In {name}, {error}") from None
    try:
        return int(read_sum(name, text, allowed))
    except SettingError as error:
        raise SettingError(name, f"{error} A share of N is written like 10%.") from None


def write_start(start: Start) -> str:
    return str(start) if isinstance(start, Share) else plain_text(start)


def count_of(start: Start, N: int) -> int:
    """A share goes to the nearest whole number, and a half goes up."""
    if isinstance(start, Share):
        return math.floor(start.of(N) + Fraction(1, 2))
    return N // 2 if start is None else start


def rounding_note(start: Start, N: int) -> str:
    if not isinstance(start, Share) or start.of(N).denominator == 1:
        return ""
    exact = f"{float(start.of(N)):.12g}"
    return f"{start} of N = {N:,} is {exact}, so k was rounded to {count_of(start, N):,}."
