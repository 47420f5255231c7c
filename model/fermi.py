"""The Fermi process: one individual copies another with chance 1 / (1 + exp(-beta gap))."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, log_expit

from fixation_lab.model.chain import Chain
from fixation_lab.model.closed_form import log_closed_form
from fixation_lab.model.game import Game, GameGrid
from fixation_lab.model.limits import checked, payoff_divisor
from fixation_lab.model.logspace import FloatArray, from_log, log_shares
from fixation_lab.model.noise import log_noisy_fermi, rescaled_beta


class Fermi(Chain):
    """`beta=inf` is imitation: the better type is always copied, and a tie is a coin toss.

    `noise` is the standard deviation of one interaction's payoff. With a `GameGrid`, or an array
    of `beta`, the exact quantities are computed for all of them at once.
    """

    def __init__(
        self,
        game: Game | GameGrid,
        N: int,
        beta: ArrayLike,
        payoffs: str = "accumulated",
        noise: float = 0,
    ) -> None:
        super().__init__(N)
        self.game, self.payoffs, self.noise = game, payoffs, checked("noise", noise)
        if isinstance(beta, float | int) or np.ndim(beta) == 0:
            self._set_beta(checked("beta", beta))
        else:
            betas = [checked("beta", value) for value in np.ravel(beta).tolist()]
            self._set_beta(np.reshape(betas, np.shape(beta)))
        divisor = payoff_divisor(payoffs, self.N)
        self.gap = game.whole.gap_line(self.N, divisor)
        # Each of the two individuals sums N - 1 noisy interactions.
        self.gap_deviation = self.noise * math.sqrt(2 * (self.N - 1)) / divisor

    def _set_beta(self, beta: float | FloatArray) -> None:
        self.beta = beta
        self._beta = beta if isinstance(beta, float) else beta[..., None]
        self._imitates = beta == math.inf if isinstance(beta, float) else math.inf in beta

    def _scaled(self, gap: FloatArray) -> FloatArray:
        if not self._imitates:
            return self._beta * gap
        with np.errstate(invalid="ignore"):
            return np.where(gap == 0, 0, self._beta * gap)

    def copy_probability(self, gap: ArrayLike, *, noisy: bool = True) -> FloatArray:
        """The chance of copying someone who earns `gap` more on average, or (not noisy) in fact."""
        gap = np.asarray(gap, dtype=float)
        return from_log(self.log_copy_probability(gap)) if noisy else expit(self._scaled(gap))

    def log_copy_probability(self, gap: ArrayLike) -> FloatArray:
        return self._log_copy(np.asarray(gap, dtype=float))[0]

    def _log_copy(self, gap: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Log of the chance of copying across `gap`, and of the chance of not doing so."""
        if self.gap_deviation:
            return log_noisy_fermi(gap, self._beta, self.gap_deviation)
        scaled = self._scaled(gap)
        return log_expit(scaled), log_expit(-scaled)

    @cached_property
    def _log_switches(self) -> tuple[FloatArray, FloatArray]:
        return self._log_copy(self.gap(self.interior))

    @cached_property
    def _log_mixed_pair(self) -> FloatArray:
        return np.asarray(np.log(self.interior * (self.N - self.interior) / self.N**2))

    @cached_property
    def log_up(self) -> FloatArray:
        return self._log_mixed_pair + self._log_switches[0]

    @cached_property
    def log_down(self) -> FloatArray:
        return self._log_mixed_pair + self._log_switches[1]

    @cached_property
    def log_ratio(self) -> FloatArray:
        if self.gap_deviation:
            return self._log_switches[1] - self._log_switches[0]
        return -self._scaled(self.gap(self.interior))

    def log_fixation(self) -> FloatArray:
        if self.gap_deviation or self._imitates:
            return super().log_fixation()
        # The log weights reach 1e22, so each is taken relative to the largest before any
        # rounding: a sum of gaps is their number times the gap at their midpoint.
        gap, i = self.gap, np.arange(float(self.N))
        peak = gap.lowest_sum(self.N - 1)
        return log_shares(self._beta * (peak - i) * gap((i + (peak + 1)) / 2))

    @property
    def rescaled_beta(self) -> float | FloatArray:
        """The mean-field guess at a noise-free beta that acts like this one under noise."""
        return rescaled_beta(self.beta, self.gap_deviation) if self.gap_deviation else self.beta

    def rescaled(self) -> "Fermi":
        """The noise-free process at `rescaled_beta`."""
        process = Fermi(self.game, self.N, self.beta, self.payoffs)
        # From beta = inf the guess may lie past the range that a caller is allowed to ask for.
        process._set_beta(self.rescaled_beta)
        return process

    def log_erf_fixation(self) -> FloatArray:
        """Log of the paper's closed form; NaN at beta = inf, where it is undefined.

        Under noise it is the closed form at `rescaled_beta`.
        """
        beta = np.asarray(self.rescaled_beta)[..., None]
        undefined = np.isinf(beta)
        return np.where(
            undefined, np.nan, log_closed_form(self.gap, np.where(undefined, 0, beta), self.N)
        )

    def erf_fixation(self) -> FloatArray:
        return from_log(self.log_erf_fixation())

    def erf_error(self) -> FloatArray:
        """The closed form less the exact curve."""
        return self.erf_fixation() - self.fixation()

    def log_relative_fitness(self) -> float | None:
        """Log of r = exp(2 beta v) where selection is constant (u = 0), and otherwise None."""
        return None if np.any(self.gap.slope) else float(-self.log_ratio[0])
