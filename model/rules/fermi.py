"""The Fermi process: one individual copies another with chance 1 / (1 + exp(-beta gap))."""

import math
from collections.abc import Iterator
from typing import Any, Self

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.special import expit, log_expit

from fixation_lab.model.games.base import Playable
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import checked
from fixation_lab.model.numerics.logspace import FloatArray, from_log
from fixation_lab.model.numerics.noisy_fermi import log_noisy_fermi, rescaled_beta
from fixation_lab.model.rules.exponential import (
    ExponentialRule,
    ExponentialShortcut,
    erf_form,
    scaled_gap,
    with_axis_for_j,
)
from fixation_lab.model.rules.shortcut import Shortcut
from fixation_lab.model.simulation.individuals import Population, Step


class Fermi(ExponentialRule):
    """`noise` is the standard deviation of one interaction's payoff."""

    name = "fermi"
    takes_noise = True

    def __init__(
        self,
        game: Playable,
        N: int,
        beta: ArrayLike,
        payoffs: str = "accumulated",
        noise: float = 0,
        **conventions: Any,
    ) -> None:
        super().__init__(game, N, beta, payoffs, **conventions)
        if noise != 0:
            self.noise = checked("noise", noise)
            self.gap_deviation = self.payoff_functions.gap_deviation(self.noise)

    def copy_probability(self, gap: ArrayLike, *, noisy: bool = True) -> FloatArray:
        """The chance of copying someone who earns `gap` more on average, or (not noisy) in fact."""
        gap = np.asarray(gap, dtype=float)
        if noisy:
            return from_log(self.log_copy_probability(gap))
        return np.asarray(expit(scaled_gap(self.beta, gap)))

    def log_copy_probability(self, gap: ArrayLike) -> FloatArray:
        return self._log_copy(np.asarray(gap, dtype=float))[0]

    def _log_copy(self, gap: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Log of the chance of copying across `gap`, and of the chance of not doing so."""
        if self.gap_deviation:
            return log_noisy_fermi(gap, with_axis_for_j(self.beta), self.gap_deviation)
        scaled = scaled_gap(self.beta, gap)
        return log_expit(scaled), log_expit(-scaled)

    def log_steps(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        mixed_pair = self.log_mixed_pair(j)
        up, down = self._log_switches if j is self.interior else self._log_copy(self.gap(j))
        return mixed_pair + up, mixed_pair + down

    @cached_property
    def _log_switches(self) -> tuple[FloatArray, FloatArray]:
        return self._log_copy(self.gap(self.interior))

    def offered_shortcut(self) -> Shortcut:
        if not self.gap_deviation:
            return ExponentialShortcut(self.payoff_functions, self.beta)
        copies, stays = self._log_switches
        return Shortcut(stays - copies, erf_form(self.payoff_functions, self.rescaled_beta))

    def rates(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        """These hold right up to the ends."""
        if not self.shortcut:
            return super().rates(j)
        copying, pace = self.copy_probability(self.gap(j)), self.N / (self.N - self.excluded)
        return pace * copying, pace * (1 - copying)

    def sample_events(self, population: Population, steps: int, rng: Generator) -> Iterator[Step]:
        """Noisy payoffs are really drawn here, and not averaged over."""
        gaps = self.gap(np.arange(self.N + 1.0)).tolist()
        pairs, draws = population.pairs(steps, self.excluded, rng), rng.random(steps).tolist()
        lucks = rng.normal(0, self.gap_deviation / math.sqrt(2), size=(steps, 2)).tolist()
        for (learner, model), (own, other), draw in zip(pairs, lucks, draws, strict=True):
            gap = population.change(learner, model) * gaps[population.k] + other - own
            chance = float(self.copy_probability(gap, noisy=False))
            payoffs = population.payoff(learner) + own, population.payoff(model) + other
            yield Step(learner, model, *payoffs, chance, draw < chance)

    @property
    def rescaled_beta(self) -> float | FloatArray:
        """The mean-field guess at a noise-free beta that acts like this one under noise."""
        return rescaled_beta(self.beta, self.gap_deviation) if self.gap_deviation else self.beta

    def rescaled(self) -> Self:
        """The noise-free process at `rescaled_beta`."""
        if not self.noise:
            return self
        process = self.at(self.beta)
        # From beta = inf the guess may lie past the range that a caller is allowed to ask for.
        process.intensity = self.rescaled_beta
        return process
