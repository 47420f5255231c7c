"""A chain whose steps include mutation. An end is final only if the rate that leaves it is 0."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fixation_lab.model.chains.course import birth_death_matrix
from fixation_lab.model.chains.transient import Transient
from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.simulation.one_step import Stepper
from fixation_lab.model.simulation.walker import Walker


class MutatingChain(NamedTuple):
    step_matrix: Callable[[], FloatArray]
    walker: Callable[[], Stepper]

    def transient(self, k: int) -> Transient:
        """Where a population that starts from k probably is, at any later time."""
        return Transient(self.step_matrix(), k)


class _Steps(NamedTuple):
    N: int
    up: FloatArray
    down: FloatArray

    def transitions(self) -> tuple[FloatArray, FloatArray]:
        return self.up, self.down


def mutating_birth_death(up: FloatArray, down: FloatArray) -> MutatingChain:
    """From T+ and T- for j = 0..N, with mutation in them."""
    if np.any(up + down > 1 + 1e-12):
        raise SettingError(
            "pairs",
            "With distinct pairs and these unequal rates of mutation, the chances of one step add "
            "up to more than 1. Let one individual be drawn twice, or mutate at birth.",
        )
    return MutatingChain(
        lambda: birth_death_matrix(up, down), lambda: Walker(_Steps(len(up) - 1, up, down))
    )
