"""The chance of fixation as it is worked by hand: a row for each mix, and then a sum."""

import math
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import numpy as np

from fixation_lab.model.limits import SettingError
from fixation_lab.model.rules.exponential import ExponentialRule
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.step_rule import Rule

LARGEST_WORKED = 12


class Amount(NamedTuple):
    """A number from 0 to infinity, by its logarithm and, if it is known, as a fraction."""

    log: float
    exact: Fraction | None = None

    @staticmethod
    def of(exact: Fraction | int) -> "Amount":
        above, below = exact.as_integer_ratio()
        return Amount(math.log(above) - math.log(below) if above else -math.inf, Fraction(exact))

    def times(self, other: "Amount") -> "Amount":
        if self.exact is None or other.exact is None:
            return Amount(self.log + other.log)
        return Amount.of(self.exact * other.exact)

    def plus(self, other: "Amount") -> "Amount":
        if self.exact is None or other.exact is None:
            return Amount(float(np.logaddexp(self.log, other.log)))
        return Amount.of(self.exact + other.exact)

    def over(self, other: "Amount") -> "Amount":
        if self.exact is None or not other.exact:
            return Amount(self.log - other.log)
        return Amount.of(self.exact / other.exact)


_ONE, _INFINITE = Amount.of(1), Amount(math.inf)


class Row(NamedTuple):
    """The weights are fitnesses, or without births the chances of being copied."""

    j: int
    payoff_c: Fraction
    payoff_d: Fraction
    weight_c: Amount
    weight_d: Amount
    up: Amount
    down: Amount
    ratio: Amount  # down over up
    product: Amount  # of the ratios so far. After a mix that cannot be passed, it begins anew.


class Worked:
    """`terms` are 1 and the products after `barrier`: the last mix whose T+ is 0, or else 0."""

    def __init__(self, process: Process) -> None:
        if not isinstance(process, Rule):
            raise SettingError("rule", "The working needs a rule that changes one individual.")
        if process.N > LARGEST_WORKED:
            raise SettingError("N", f"To show the working, N must be at most {LARGEST_WORKED}.")
        self.rows: list[Row] = []
        self.barrier, self.terms = 0, [_ONE]
        for j in range(1, process.N):
            *step, ratio = _step(process, j)
            if ratio.log == math.inf:
                product, self.barrier, self.terms = _INFINITE, j, [_ONE]
            else:
                product = self.terms[-1].times(ratio)
                self.terms.append(product)
            payoffs = process.payoff_functions.exact_payoffs(j)
            self.rows.append(Row._make([j, *payoffs, *step, ratio, product]))
        self.total = self.partial_sum(process.N)

    def partial_sum(self, k: int) -> Amount:
        """Of the terms that a start at k counts."""
        return reduce(Amount.plus, self.terms[: max(k - self.barrier, 0)], Amount.of(0))

    def chance(self, k: int) -> Amount:
        return self.partial_sum(k).over(self.total)


def _step(process: Rule, j: int) -> list[Amount]:
    """Both weights, T+, T- and their ratio."""
    if "rational_step" in vars(type(process)) and (exact := process.rational_step(j)):
        amounts = list(map(Amount.of, exact))
        return [*amounts, amounts[-1].over(amounts[-2])]
    up, down, ratio = (
        logs[j - 1] for logs in (process.log_up, process.log_down, process.log_ratio)
    )
    weights = np.array([up, down]) - process.log_mixed_pair(np.array(j))
    if process.has_births:
        beta = process.beta if isinstance(process, ExponentialRule) else math.nan
        payoffs = process.payoff_functions.exact_payoffs(j)
        weights = np.array([beta * float(payoff) if payoff else 0 for payoff in payoffs])
    return [Amount(float(log)) for log in (*weights, up, down, ratio)]
