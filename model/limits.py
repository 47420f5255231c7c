"""The one table of allowed values, shared by the Python API, the pages and the routes."""

import math
from dataclasses import dataclass
from typing import Any


class SettingError(ValueError):
    """A value that cannot be used. `setting` names it, and the message says what is allowed."""

    def __init__(self, setting: str, message: str) -> None:
        super().__init__(message)
        self.setting = setting


class OutOfReachError(SettingError):
    """An exact answer that would cost too much. `largest` is the last N that is within reach."""

    def __init__(self, largest: int) -> None:
        super().__init__(
            "N",
            f"For this exact answer, N must be at most {largest:,} under this update rule: one "
            "generation can lead from any mix to any other, so the work grows as N³.",
        )
        self.largest = largest


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    whole: bool = False
    above_low: bool = False
    infinity: bool = False

    def __str__(self) -> str:
        kind = "a whole number" if self.whole else "a number"
        start = f"above {self.low:,.0f}, up" if self.above_low else f"from {self.low:,.0f}"
        end = f"{self.high:,.0f}" if self.high < 1e15 else f"{self.high:g}".replace("+", "")
        return f"{kind} {start} to {end}" + (", or inf" if self.infinity else "")

    def __contains__(self, value: float) -> bool:
        if value == math.inf:
            return self.infinity
        if not self.low <= value <= self.high or (self.above_low and value == self.low):
            return False
        return not self.whole or value == int(value)


MAX_N = 100_000
RANGES = {
    **dict.fromkeys("RSTP", Range(-1e6, 1e6)),
    "N": Range(2, MAX_N, whole=True),
    "beta": Range(0, 1e6, infinity=True),
    "k": Range(0, MAX_N, whole=True),
    "w": Range(0, 1),
    "runs": Range(1, 1_000_000, whole=True),
    "seed": Range(0, 2**32 - 1, whole=True),
    "mu": Range(0, 1, above_low=True),
    **dict.fromkeys(("mu_c", "mu_d"), Range(0, 1)),
    "steps": Range(0, 1e300, whole=True),
    "noise": Range(0, 1e6),
}
CHOICES = {
    "payoffs": ("accumulated", "averaged"),
    "pairs": ("independent", "distinct"),
    "mutation": ("exploration", "birth"),
}


def checked(name: str, value: Any, allowed: Range | None = None) -> float:
    allowed = allowed or RANGES[name]
    try:
        if value in allowed:
            return float(value)
    except TypeError:
        pass
    raise SettingError(name, f"{name} must be {allowed}, not {value!r}.")


def checked_start(k: Any, N: int) -> int:
    return int(checked("k", k, Range(0, N, whole=True)))


def check_some_mutation(mu_c: float | None, mu_d: float | None) -> None:
    if mu_c == mu_d == 0:
        raise SettingError(
            "mu_c", "mu_c and mu_d cannot both be 0, since nothing would mutate. One of them can."
        )


def chosen(name: str, value: str) -> str:
    if value not in CHOICES[name]:
        raise SettingError(name, f"{name} must be {' or '.join(CHOICES[name])}, not {value!r}.")
    return value
