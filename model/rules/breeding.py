"""The step of both Moran processes: a parent drawn by fitness, and a death drawn evenly."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator
from scipy.special import expit, log_expit

from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.rules.step_rule import Rule
from fixation_lab.model.simulation.individuals import Population, Step


class BirthThenDeath(Rule):
    has_births = True

    @abstractmethod
    def log_advantage(self, j: FloatArray) -> FloatArray:
        """Log of a cooperator's fitness over a defector's."""

    def _log_parents(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        """That a cooperator breeds, and that a defector does."""
        odds = self.log_advantage(j) + np.log(j / (self.N - j))
        return log_expit(odds), log_expit(-odds)

    def log_steps(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        (c_breeds, d_breeds), mortals = self._log_parents(j), self.N - self.excluded
        return c_breeds + np.log((self.N - j) / mortals), d_breeds + np.log(j / mortals)

    def log_like_replacements(self) -> tuple[FloatArray, FloatArray]:
        j, spared = self.interior, self.excluded
        c_breeds, d_breeds = self._log_parents(j)
        with np.errstate(divide="ignore"):
            kin = np.log((j - spared) / (self.N - spared))
        return c_breeds + kin, d_breeds + kin[::-1]

    def sample_events(self, population: Population, steps: int, rng: Generator) -> Iterator[Step]:
        advantage = self.log_advantage(self.interior)
        fitnesses = np.stack([expit(advantage), expit(-advantage)], axis=1).tolist()
        for _ in range(steps):
            of_c, of_d = fitnesses[population.k - 1]
            parent, chance = population.parent(of_c, of_d, rng)
            yield population.step(
                population.anyone(rng, parent if self.excluded else None), parent, chance
            )
