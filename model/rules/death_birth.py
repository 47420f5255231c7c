"""Death-birth: anyone dies, and the rest compete for the place by fitness 1 - w + w * payoff."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.random import Generator

from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, log_quotient
from fixation_lab.model.rules.shortcut import Shortcut
from fixation_lab.model.rules.step_rule import RationalStep, Rule
from fixation_lab.model.rules.weighted import Weighted
from fixation_lab.model.simulation.individuals import Population, Step


class DeathBirth(Weighted, Rule):
    """The dead never compete, so `pairs` has no effect."""

    name = "death-birth"
    has_births = has_linear_fitness = True

    @property
    def weak_slope(self) -> float:
        return (self.N - 2) / (self.N - 1)

    def _rivals(self, j: Any, of_c: Any, of_d: Any) -> list[Any]:
        """The summed fitness of the living after a defector's death, and after a cooperator's."""
        return [j * of_c + (self.N - j - 1) * of_d, (j - 1) * of_c + (self.N - j) * of_d]

    def nobody_can_breed(self, of_c: FloatArray, of_d: FloatArray) -> BoolArray:
        return np.asarray(np.minimum(*self._rivals(self.interior, of_c, of_d)) == 0)

    def log_steps(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        of_c, of_d = self.weights(j)
        (after_d, after_c), mixed = self._rivals(j, of_c, of_d), np.log(j * (self.N - j) / self.N)
        return mixed + log_quotient(of_c, after_d), mixed + log_quotient(of_d, after_c)

    def rational_step(self, j: int) -> RationalStep:
        of_c, of_d = self.exact_fitnesses(j)
        (after_d, after_c), mixed = self._rivals(j, of_c, of_d), Fraction(j * (self.N - j), self.N)
        return RationalStep(of_c, of_d, mixed * of_c / after_d, mixed * of_d / after_c)

    def offered_shortcut(self) -> Shortcut:
        of_c, of_d = self.weights(self.interior)
        rivals = self._rivals(self.interior, of_c, of_d)
        return Shortcut(log_quotient(of_d, of_c) + log_quotient(*rivals))

    def log_like_replacements(self) -> tuple[FloatArray, FloatArray]:
        j = self.interior
        of_c, of_d = self.weights(j)
        after_d, after_c = self._rivals(j, of_c, of_d)
        with np.errstate(divide="ignore"):
            kin = np.log(j * (j - 1) / self.N)
        return kin + log_quotient(of_c, after_c), kin[::-1] + log_quotient(of_d, after_d)

    def sample_events(self, population: Population, steps: int, rng: Generator) -> Iterator[Step]:
        of_c, of_d = (fitnesses.tolist() for fitnesses in self.weights(self.interior))
        for dead in rng.integers(self.N, size=steps).tolist():
            parent, chance = population.parent(
                of_c[population.k - 1], of_d[population.k - 1], rng, but=dead
            )
            yield population.step(dead, parent, chance)
