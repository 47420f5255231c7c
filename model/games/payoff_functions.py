"""What each type earns among j cooperators, and where that is equal: all that a rule may know."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fixation_lab.model.numerics.exact import Curve, Wholes
from fixation_lab.model.numerics.line import Line, Whole
from fixation_lab.model.numerics.logspace import FloatArray


class Equilibrium(NamedTuple):
    k: float
    stable: bool


class PayoffFunctions(ABC):
    """Of one game in a population of N. All that is `whole` is to be divided by `denominator`."""

    N: int
    denominator: int
    whole_gap: Wholes
    gap: Curve  # how much more a cooperator earns than a defector
    line: Line | None = None  # the gap again, if it is straight. Only that has an erf form.

    @abstractmethod
    def whole_payoffs(self) -> tuple[Wholes, Wholes]:
        """A cooperator's and a defector's."""

    @abstractmethod
    def whole_span(self) -> Whole:
        """The largest gap that the game allows."""

    @abstractmethod
    def gaps_summed_from_lowest(self) -> FloatArray:
        """The sums of the gaps at 1..i, for i = 0..N-1, less the lowest of these sums.

        They may reach 1e16, so the lowest must be taken off before any rounding.
        """

    @abstractmethod
    def gap_deviation(self, noise: float) -> float:
        """The standard deviation of the gap, given that of one interaction's payoff."""

    def payoffs(self) -> tuple[FloatArray, FloatArray]:
        """What a cooperator and a defector earn among j = 0..N cooperators."""
        j = np.arange(self.N + 1.0)
        of_c, of_d = (each.rounded(self.denominator)(j) for each in self.whole_payoffs())
        return of_c, of_d

    def exact_payoffs(self, j: int) -> tuple[Fraction, Fraction]:
        of_c, of_d = (Fraction(each.at(j), self.denominator) for each in self.whole_payoffs())
        return of_c, of_d

    def fitnesses(self, w_above: Whole, w_below: Whole) -> list[Curve]:
        """1 - w + w * payoff for each type, with w given as a fraction."""
        over, baseline = w_below * self.denominator, (w_below - w_above) * self.denominator
        return [each.rounded(over, w_above, baseline) for each in self.whole_payoffs()]

    def is_level(self) -> bool:
        """Whether the gap is the same at every mix."""
        if self.line:
            return not np.any(self.line.slope)
        return not np.ptp(self._gaps_of_mixes())

    def equilibria(self) -> list[Equilibrium]:
        """Where the type that earns more changes. A tie in the first or last mix is no change."""
        gaps = self._gaps_of_mixes()
        untied = np.flatnonzero(gaps)
        found = []
        for turn in np.flatnonzero(np.diff(np.sign(gaps[untied]))).tolist():
            below, above = untied[turn : turn + 2].tolist()
            share = gaps[below] / (gaps[below] - gaps[above]) if above == below + 1 else 0.5
            k = below + 1 + share * (above - below)
            found.append(Equilibrium(float(k), stable=bool(gaps[below] > 0)))
        return found

    def stable_ends(self) -> tuple[bool, bool]:
        """Whether selection holds a population at k = 0, and at k = N."""
        gaps = self._gaps_of_mixes()
        untied = gaps[gaps != 0]
        return (bool(untied[0] < 0), bool(untied[-1] > 0)) if untied.size else (False, False)

    def _gaps_of_mixes(self) -> FloatArray:
        return self.gap(np.arange(1.0, self.N))
