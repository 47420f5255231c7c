"""What the rules that are linear in w share: two weights that may be zero, but not negative."""

from decimal import ROUND_FLOOR, Context
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.model.games.base import Playable
from fixation_lab.model.numerics.exact import Curve, as_typed, decimal_ratio
from fixation_lab.model.numerics.line import Whole
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray
from fixation_lab.model.rules.deprecated import DeprecatedWeightLines
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.undefined import FitnessFault, UndefinedProcessError

_THREE_DIGITS_DOWN = Context(prec=3, rounding=ROUND_FLOOR)


class Weighted(Process, DeprecatedWeightLines):
    """A single game that is undefined raises `UndefinedProcessError`. Among many, it is NaN."""

    def __init__(
        self,
        game: Playable,
        N: int,
        w: ArrayLike = 1,
        payoffs: str = "accumulated",
        **conventions: Any,
    ) -> None:
        super().__init__(game, N, w, payoffs, **conventions)
        self.w = self.intensity
        ratio: Any = (
            decimal_ratio if isinstance(self.w, float) else np.frompyfunc(decimal_ratio, 1, 2)
        )
        self._curves = self.weight_curves(*ratio(self.w))
        of_c, of_d = (curve(self.interior) for curve in self._curves)
        faulty = self._faulty(of_c, of_d)
        self.undefined = np.asarray(faulty.any(axis=-1, keepdims=True))
        if faulty.ndim == 1 and self.undefined[0]:
            at = int(faulty.argmax())
            fault = FitnessFault(at + 1, float(of_c[at]), float(of_d[at]))
            raise UndefinedProcessError(str(fault), fault, self.largest_working_w())
        self._interior_weights = self._harmless(of_c, of_d)

    def weight_curves(self, w_above: Whole, w_below: Whole) -> list[Curve]:
        """A cooperator's weight and a defector's, exactly, with w given as a fraction."""
        return self.payoff_functions.fitnesses(w_above, w_below)

    def exact_fitnesses(self, j: int) -> tuple[Fraction, Fraction]:
        w, (of_c, of_d) = as_typed(float(self.w)), self.payoff_functions.exact_payoffs(j)
        return 1 - w + w * of_c, 1 - w + w * of_d

    def nobody_can_breed(self, of_c: FloatArray, of_d: FloatArray) -> BoolArray:
        return np.asarray(of_c + of_d == 0)

    def weights(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        if j is self.interior:
            return self._interior_weights
        return self._harmless(self._curves[0](j), self._curves[1](j))

    def largest_intensity(self) -> float:
        edge = self._edge()
        return 1 if edge == 1 else edge * (1 - 1e-12)

    def largest_working_w(self, among: BoolArray | bool = True) -> float:
        """To three digits. In a grid, `among` picks the games that count."""
        w = _THREE_DIGITS_DOWN.create_decimal(self._edge(among) * (1 + 1e-12))
        weights = (curve(self.interior) for curve in self.weight_curves(*w.as_integer_ratio()))
        # Right at the edge, nobody may be able to breed.
        if np.any(self._faulty(*weights).any(axis=-1), where=among):
            w = w.next_minus(_THREE_DIGITS_DOWN)
        return float(w)

    def _edge(self, among: BoolArray | bool = True) -> float:
        """The w at which the lowest weight reaches 0, or else 1."""
        lowest = np.minimum(*(curve(self.interior) for curve in self.weight_curves(1, 1)))
        return float(1 / (1 - np.min(lowest.min(axis=-1), where=among, initial=0)))

    def _faulty(self, of_c: FloatArray, of_d: FloatArray) -> BoolArray:
        return np.asarray((np.minimum(of_c, of_d) < 0) | self.nobody_can_breed(of_c, of_d))

    def _harmless(self, of_c: FloatArray, of_d: FloatArray) -> tuple[FloatArray, FloatArray]:
        if not self.undefined.any():
            return of_c, of_d
        return np.where(self.undefined, 1, of_c), np.where(self.undefined, 1, of_d)
