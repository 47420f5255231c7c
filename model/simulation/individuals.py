"""The individuals of one population, for the rules to draw from."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator


class Step(NamedTuple):
    """The learner may take the role model's type. With births they are the dead and the parent."""

    learner: int
    role_model: int
    learner_payoff: float
    role_model_payoff: float
    probability: float  # of copying, or of this parent being the one
    copied: bool


class Population:
    def __init__(self, cooperates: list[bool], of_c: list[float], of_d: list[float]) -> None:
        """`of_c` and `of_d` hold each type's payoff among 0..N cooperators."""
        self.cooperates, self._payoffs = cooperates, (of_d, of_c)
        self.N, self.k = len(cooperates), sum(cooperates)
        self._types = np.array(cooperates)

    def payoff(self, who: int) -> float:
        return self._payoffs[self.cooperates[who]][self.k]

    def change(self, learner: int, model: int) -> int:
        """What copying would do to the number of cooperators."""
        return self.cooperates[model] - self.cooperates[learner]

    def step(self, learner: int, model: int, probability: float, copied: bool = True) -> Step:
        return Step(learner, model, self.payoff(learner), self.payoff(model), probability, copied)

    def take(self, step: Step) -> None:
        if step.copied:
            self.set_type(step.learner, self.cooperates[step.role_model])

    def set_type(self, who: int, cooperates: bool) -> None:
        self.k += cooperates - self.cooperates[who]
        self.cooperates[who] = self._types[who] = cooperates

    def pairs(self, count: int, distinct: int, rng: Generator) -> list[list[int]]:
        """Learners and role models, drawn evenly."""
        if not distinct:
            return list(rng.integers(self.N, size=(count, 2)).tolist())
        learners = rng.integers(self.N, size=count).tolist()
        return [[learner, self.anyone(rng, but=learner)] for learner in learners]

    def anyone(self, rng: Generator, but: int | None = None) -> int:
        if but is None:
            return int(rng.integers(self.N))
        return (but + 1 + int(rng.integers(self.N - 1))) % self.N

    def parent(
        self, of_c: float, of_d: float, rng: Generator, but: int | None = None
    ) -> tuple[int, float]:
        """One individual drawn in proportion to these fitnesses, and the chance that it had."""
        weights = np.where(self._types, of_c, of_d)
        if but is not None:
            weights[but] = 0
        weights /= weights.max()
        wheel = np.cumsum(weights)
        who = int(np.searchsorted(wheel, rng.random() * wheel[-1], side="right"))
        return who, float(weights[who] / wheel[-1])
