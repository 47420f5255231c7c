"""The intensity at which selection is as strong under one rule as under another.

Its strength is the root mean square of log(T+/T-) over the mixes. Equal intensities would not do:
with a fitness 1 - w + w * payoff, that log is w times the gap only while w * payoff is small.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.undefined import UndefinedProcessError

_LOST_IN_ROUNDING = 1e-12
_TOLERANCE = 1e-7


def matching_intensity(rule: type[Process], other: Process) -> tuple[float, bool]:
    """The intensity that matches `other`, or else the strongest; and whether it matches."""

    def at(intensity: float) -> Process:
        return rule(other.game, other.N, intensity, **other.conventions)

    allowed, neutral = RANGES[rule.intensity_name], at(0)
    # A fitness of 0 makes one mix's log ratio infinite, and says nothing of the others.
    counted = np.isfinite(other.log_transition_ratio)
    if other.strength == math.inf or not counted.any():
        if not np.any(other.log_transition_ratio):
            return 0, True
        return (math.inf, True) if allowed.infinity else (neutral.largest_intensity(), False)
    wanted = _size(other.log_transition_ratio[counted])
    if wanted == 0 or other.strength == 0:
        return 0, True
    strongest = neutral.largest_intensity()
    if not neutral.weak_slope:
        return strongest, False
    guess = min(other.strength / neutral.weak_slope, strongest)
    if wanted < _LOST_IN_ROUNDING or guess == 0:
        return guess, True

    def excess(intensity: float) -> float:
        """From -1 to 1, and 0 at a match."""
        try:
            return 1 - 2 * wanted / (wanted + _size(at(intensity).log_transition_ratio[counted]))
        except UndefinedProcessError:  # at the very edge, nobody may be able to breed
            return 1

    return _root(excess, guess, strongest)


def _size(log_ratios: FloatArray) -> float:
    return math.sqrt(np.mean(np.square(log_ratios)))


def _root(excess: Callable[[float], float], guess: float, strongest: float) -> tuple[float, bool]:
    at_guess = excess(guess)
    if abs(at_guess) < _TOLERANCE:
        return guess, True
    low, high = (guess, guess) if at_guess < 0 else (0, guess)
    while at_guess < 0:
        if high == strongest:
            return strongest, False
        low, high = high, min(8 * high, strongest)
        at_guess = excess(high)
    root = float(brentq(excess, low, high, xtol=1e-300, rtol=1e-13, disp=False))
    # Next to a fitness of 0 w has too few digits, and the match is only the nearest.
    if abs(excess(root)) < 1e-3:
        return root, True
    return root * (1 - 1e-11), False
