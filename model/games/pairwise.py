"""PayoffFunctions when everyone plays everyone else. Each is a straight line in j."""

import math
from typing import NamedTuple

import numpy as np

from fixation_lab.model.games.payoff_functions import PayoffFunctions
from fixation_lab.model.limits import chosen
from fixation_lab.model.numerics.exact import WholeLine
from fixation_lab.model.numerics.line import Line, Whole, exact_line
from fixation_lab.model.numerics.logspace import FloatArray


class WholeMatrix(NamedTuple):
    """The payoffs as whole numbers over one denominator."""

    R: Whole
    S: Whole
    T: Whole
    P: Whole
    denominator: int
    shared_span: Whole = None  # of a larger matrix, if these are its pairs

    @property
    def span(self) -> Whole:
        """The largest payoff less the smallest."""
        if self.shared_span is not None:
            return self.shared_span
        if isinstance(self.R, int):
            return max(self[:4]) - min(self[:4])
        return np.ptp(np.broadcast_arrays(*self[:4]), axis=0)


class PairwisePayoffs(PayoffFunctions):
    line: Line
    whole_gap: WholeLine  # the paper's 2u and 2v

    def __init__(self, matrix: WholeMatrix, N: int, payoffs: str, self_play: bool) -> None:
        R, S, T, P, denominator, _ = self._matrix = matrix
        self.N, self._partners = N, N if self_play else N - 1
        self._conventions = payoffs, self_play
        self._divisor = self._partners if chosen("payoffs", payoffs) == "averaged" else 1
        self.denominator = denominator * self._divisor
        # (j - 1) R + (N - j) S and j T + (N - j - 1) P, with one more R or P in self-play.
        self._at_0 = N * S if self_play else N * S - R, self._partners * P
        slope, intercept = R - S - T + P, self._at_0[0] - self._at_0[1]
        self.whole_gap = WholeLine(slope, intercept, N)
        self.gap = self.line = exact_line(slope, intercept, self.denominator, N)

    def whole_payoffs(self) -> tuple[WholeLine, WholeLine]:
        R, S, T, P, *_ = self._matrix
        return WholeLine(R - S, self._at_0[0], self.N), WholeLine(T - P, self._at_0[1], self.N)

    def swapped(self) -> "PairwisePayoffs":
        """With j counting the defectors."""
        R, S, T, P, *scale = self._matrix
        return PairwisePayoffs(WholeMatrix(P, T, S, R, *scale), self.N, *self._conventions)

    def whole_span(self) -> Whole:
        return self._matrix.span * self._partners

    def gaps_summed_from_lowest(self) -> FloatArray:
        # A sum of gaps is their number times the gap at their midpoint.
        i, lowest = np.arange(float(self.N)), self.line.lowest_sum(self.N - 1)
        return (i - lowest) * self.line((i + (lowest + 1)) / 2)

    def gap_deviation(self, noise: float) -> float:
        # Each of the two individuals sums one noisy interaction for each partner.
        return noise * math.sqrt(2 * self._partners) / self._divisor
