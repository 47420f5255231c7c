"""The local update: one individual copies another with chance (1 + w gap / span) / 2."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.random import Generator

from fixation_lab.model.numerics.exact import Curve, as_typed
from fixation_lab.model.numerics.line import Whole
from fixation_lab.model.numerics.logspace import FloatArray, log_quotient
from fixation_lab.model.rules.shortcut import Shortcut
from fixation_lab.model.rules.step_rule import RationalStep, Rule
from fixation_lab.model.rules.weighted import Weighted
from fixation_lab.model.simulation.individuals import Population, Step


class LocalUpdate(Weighted, Rule):
    """The span is the largest gap that the game allows. If it is 0, the process is drift."""

    name = "local"

    @property
    def _whole_span(self) -> Whole:
        """Where it is 0 so is every gap, and any other divisor will do."""
        span = self.payoff_functions.whole_span()
        return span or 1 if isinstance(span, int) else np.where(span == 0, 1, span)

    @property
    def weak_slope(self) -> float:
        above, below = 2 * self.payoff_functions.denominator, self._whole_span
        return float(min(above, 10**300 * below) / below)

    def weight_curves(self, w_above: Whole, w_below: Whole) -> list[Curve]:
        """The chances that a defector copies a cooperator, and the reverse."""
        span, gap = w_below * self._whole_span, self.payoff_functions.whole_gap
        return [gap.rounded(2 * span, times, plus=span) for times in (w_above, -w_above)]

    def log_steps(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        with np.errstate(divide="ignore"):
            up, down = (self.log_mixed_pair(j) + np.log(chance) for chance in self.weights(j))
        return up, down

    def rational_step(self, j: int) -> RationalStep:
        gap = Fraction(self.payoff_functions.whole_gap.at(j), self._whole_span)
        to_c = (1 + as_typed(float(self.w)) * gap) / 2
        mixed = Fraction(j * (self.N - j), self.N * (self.N - self.excluded))
        return RationalStep(to_c, 1 - to_c, mixed * to_c, mixed * (1 - to_c))

    def offered_shortcut(self) -> Shortcut:
        to_c, to_d = self.weights(self.interior)
        return Shortcut(log_quotient(to_d, to_c))

    def sample_events(self, population: Population, steps: int, rng: Generator) -> Iterator[Step]:
        to_c, to_d = (chances.tolist() for chances in self.weights(self.interior))
        for learner, model in population.pairs(steps, self.excluded, rng):
            chance = 0.5
            if change := population.change(learner, model):
                chance = to_c[population.k - 1] if change > 0 else to_d[population.k - 1]
            yield population.step(learner, model, chance, rng.random() < chance)
