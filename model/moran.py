"""The frequency-dependent Moran process: birth in proportion to f = 1 - w + w * payoff."""

from functools import cached_property

import numpy as np

from fixation_lab.model.chain import Chain
from fixation_lab.model.game import Game, GameGrid, decimal_ratio
from fixation_lab.model.limits import checked, payoff_divisor
from fixation_lab.model.line import exact_line
from fixation_lab.model.logspace import FloatArray


class UndefinedProcessError(ValueError):
    """The fitnesses give no probabilities. The message says where and why."""


class Moran(Chain):
    """A fitness of zero is legal. A negative one, or none above zero, is not.

    A single game then raises `UndefinedProcessError`. In a `GameGrid`, its curve is NaN.
    """

    def __init__(
        self, game: Game | GameGrid, N: int, w: float = 1, payoffs: str = "accumulated"
    ) -> None:
        super().__init__(N)
        self.game, self.w, self.payoffs = game, checked("w", w), payoffs
        whole, (w_above, w_below) = game.whole, decimal_ratio(self.w)
        below = whole.denominator * payoff_divisor(payoffs, self.N)
        baseline = (w_below - w_above) * below
        cooperator, defector = (
            exact_line(w_above * slope, w_above * intercept + baseline, w_below * below, self.N)(
                self.interior
            )
            for slope, intercept in (whole.cooperator(self.N), whole.defector(self.N))
        )
        faulty = (cooperator < 0) | (defector < 0) | (cooperator + defector == 0)
        self._undefined = faulty.any(axis=-1, keepdims=True)
        if isinstance(game, Game) and self._undefined[0]:
            at = int(faulty.argmax())
            raise UndefinedProcessError(_reason(at + 1, cooperator[at], defector[at]))
        self._cooperator = np.where(self._undefined, 1, cooperator)
        self._defector = np.where(self._undefined, 1, defector)

    def _log_step(self, fitness: FloatArray) -> FloatArray:
        j, N = self.interior, self.N
        total = j * self._cooperator + (N - j) * self._defector
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(j * (N - j) / N) + np.log(fitness) - np.log(total))

    @cached_property
    def log_up(self) -> FloatArray:
        return self._log_step(self._cooperator)

    @cached_property
    def log_down(self) -> FloatArray:
        return self._log_step(self._defector)

    @cached_property
    def log_ratio(self) -> FloatArray:
        # A quotient could overflow, and a difference of two logarithms would lose digits.
        (down, down_power), (up, up_power) = np.frexp(self._defector), np.frexp(self._cooperator)
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(down / up) + (down_power - up_power) * np.log(2))

    def log_fixation(self) -> FloatArray:
        return np.where(self._undefined, np.nan, super().log_fixation())


def _reason(j: int, cooperator: float, defector: float) -> str:
    if cooperator == defector == 0:
        return f"At k = {j:,} nobody has a fitness above zero, so nobody can be picked to breed."
    who, fitness = ("cooperator", cooperator) if cooperator < 0 else ("defector", defector)
    return (
        f"At k = {j:,} a {who}'s fitness 1 − w + w × payoff is {fitness:.4g}, "
        "and a fitness cannot be negative. A smaller w mends this."
    )
