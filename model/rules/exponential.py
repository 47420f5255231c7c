"""What the rules with T-/T+ = exp(-beta gap) share: the paper's curve and its closed form."""

import math
from decimal import Decimal, localcontext
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fixation_lab.model.games.base import Playable
from fixation_lab.model.games.pairwise import PairwisePayoffs
from fixation_lab.model.games.payoff_functions import PayoffFunctions
from fixation_lab.model.numerics.logspace import FloatArray, from_log, log_shares
from fixation_lab.model.numerics.reduction import DIGITS
from fixation_lab.model.rules.closed_forms import ClosedForm, NoClosedForm
from fixation_lab.model.rules.shortcut import Shortcut
from fixation_lab.model.rules.step_rule import Rule

Beta = float | FloatArray


class ExponentialRule(Rule):
    """At `beta=inf` the better type always wins, and a tie is a coin toss."""

    intensity_name = "beta"

    def __init__(
        self,
        game: Playable,
        N: int,
        beta: ArrayLike,
        payoffs: str = "accumulated",
        **conventions: Any,
    ) -> None:
        super().__init__(game, N, beta, payoffs, **conventions)

    @property
    def beta(self) -> Beta:
        return self.intensity


def with_axis_for_j(beta: Beta) -> Beta:
    return beta if isinstance(beta, float) else beta[..., None]


def _is_infinite(beta: Beta) -> bool:
    return beta == math.inf if isinstance(beta, float) else math.inf in beta


def scaled_gap(beta: Beta, gap: FloatArray) -> FloatArray:
    """beta times the gap. A tie stays 0 at beta = inf."""
    if not _is_infinite(beta):
        return with_axis_for_j(beta) * gap
    with np.errstate(invalid="ignore"):
        return np.where(gap == 0, 0, with_axis_for_j(beta) * gap)


def erf_form(functions: PayoffFunctions, beta: Beta) -> ClosedForm | NoClosedForm:
    return ClosedForm(functions.line, beta) if functions.line else NoClosedForm.GAME


class ExponentialShortcut(Shortcut):
    """The log of each weight g_i is -beta times a sum of gaps, which the game knows exactly."""

    def __init__(self, functions: PayoffFunctions, beta: Beta) -> None:
        self._payoffs, self._beta = functions, beta

    def log_ratio(self) -> FloatArray:
        return -scaled_gap(self._beta, self._payoffs.gap(np.arange(1.0, self._payoffs.N)))

    def closed_form(self) -> ClosedForm | NoClosedForm:
        return erf_form(self._payoffs, self._beta)

    def log_fixation(self) -> FloatArray | None:
        return None if _is_infinite(self._beta) else log_shares(self._log_weights())

    def _log_weights(self) -> FloatArray:
        """Relative to the largest."""
        return -with_axis_for_j(self._beta) * self._payoffs.gaps_summed_from_lowest()

    def precise_log_invasion(self) -> NDArray[Any] | None:
        functions = self._payoffs
        if _is_infinite(self._beta) or not isinstance(functions, PairwisePayoffs):
            return None
        peak = np.atleast_1d(functions.line.lowest_sum(functions.N - 1))[..., 0].astype(int)
        at, (slope, intercept, _) = peak.astype(object), functions.whole_gap
        log_total = np.log(from_log(self._log_weights()).sum(axis=-1))
        decimal = np.frompyfunc(Decimal, 1, 1)
        with localcontext(prec=DIGITS):
            summed_gaps = decimal(at * (slope * (at + 1) + 2 * intercept))
            scale = Decimal(repr(self._beta)) / (2 * functions.denominator)
            return np.asarray(summed_gaps * scale - decimal(log_total))
