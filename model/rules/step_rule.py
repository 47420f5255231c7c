"""A rule under which one individual changes in a step: payoffs in, a birth-death chain out."""

from abc import abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray

from fixation_lab.model.chains.birth_death import Chain
from fixation_lab.model.chains.mutating import MutatingChain, mutating_birth_death
from fixation_lab.model.chains.stationary import (
    Mutants,
    Stationary,
    born_mutants,
    explorers,
    log_steps_with,
    stationary_distribution,
)
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.logspace import FloatArray, from_log
from fixation_lab.model.rules.closed_forms import ClosedForm, NoClosedForm
from fixation_lab.model.rules.deprecated import DeprecatedStory
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.shortcut import Shortcut
from fixation_lab.model.simulation.individuals import Population, Step


@runtime_checkable
class Copying(Protocol):
    """A rule whose chance of copying is a function of any payoff gap."""

    def copy_probability(self, gap: ArrayLike, *, noisy: bool = True) -> FloatArray: ...

    def log_copy_probability(self, gap: ArrayLike) -> FloatArray: ...


class RationalStep(NamedTuple):
    """The weights are fitnesses, or without births the chances of being copied."""

    weight_c: Fraction
    weight_d: Fraction
    up: Fraction
    down: Fraction


class Rule(Process, Chain, DeprecatedStory):
    """Give it `log_steps` and `sample_events`, and every answer follows from those."""

    @abstractmethod
    def log_steps(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Logs of T+ and T- among j cooperators, for any real j from 1 to N - 1."""

    @abstractmethod
    def sample_events(self, population: Population, steps: int, rng: Generator) -> Iterator[Step]:
        """Steps drawn individual by individual, each from the population as it then stands."""

    def rational_step(self, j: int) -> RationalStep | None:
        """In exact fractions. Like a shortcut, it counts only for the class that defines it."""
        return None

    def offered_shortcut(self) -> Shortcut | None:
        """A class vouches for a shortcut by defining this itself."""
        return None

    @cached_property
    def shortcut(self) -> Shortcut | None:
        offered = self.offered_shortcut()
        if offered is None or "offered_shortcut" in vars(type(self)):
            return offered
        # It was written for a parent's steps, which this class may have changed.
        from_steps = self.log_down - self.log_up
        holds = np.allclose(offered.log_ratio(), from_steps, rtol=1e-12, atol=1e-12)
        return offered if holds else None

    @property
    def excluded(self) -> int:
        """How many individuals the second draw of a step leaves out."""
        return 1 if self.pairs == "distinct" else 0

    def log_mixed_pair(self, j: FloatArray) -> FloatArray:
        """Log of the chance of drawing a defector and then a cooperator, or the reverse."""
        return np.log(j * (self.N - j) / (self.N * (self.N - self.excluded)))

    @cached_property
    def _log_steps(self) -> tuple[FloatArray, FloatArray]:
        return self.log_steps(self.interior)

    @property
    def log_up(self) -> FloatArray:
        return self._log_steps[0]

    @property
    def log_down(self) -> FloatArray:
        return self._log_steps[1]

    @cached_property
    def log_ratio(self) -> FloatArray:
        return self.shortcut.log_ratio() if self.shortcut else self.log_down - self.log_up

    @property
    def log_transition_ratio(self) -> FloatArray:
        return -self.log_ratio

    def log_fixation(self) -> FloatArray:
        known = self.shortcut.log_fixation() if self.shortcut else None
        return self.where_defined(super().log_fixation()) if known is None else known

    def precise_log_invasion(self) -> NDArray[Any]:
        known = self.shortcut.precise_log_invasion() if self.shortcut else None
        return super().precise_log_invasion() if known is None else known

    def closed_form(self) -> ClosedForm | NoClosedForm:
        return self.shortcut.closed_form() if self.shortcut else NoClosedForm.RULE

    def rates(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        """T+ and T- over x (1 - x), with x = j/N. Past the first and last mix they stay level."""
        j = np.clip(j, 1, self.N - 1)
        up, down = (from_log(logs) * self.N**2 / (j * (self.N - j)) for logs in self.log_steps(j))
        return up, down

    def log_like_replacements(self) -> tuple[FloatArray, FloatArray]:
        """With births: logs of the chances that a C's offspring replaces a C, and a D's a D."""
        raise SettingError(
            "mutation", f"mutation = birth needs a rule with births. {self.name} has none."
        )

    def long_run(self, mu_c: float, mu_d: float, mutation: str) -> Stationary:
        mutants = self._mutants(mu_c, mu_d, mutation)
        return stationary_distribution(self.log_up, self.log_down, mutants)

    def _mutating(self, mu_c: float, mu_d: float, mutation: str) -> MutatingChain:
        mutants = self._mutants(mu_c, mu_d, mutation)
        up, down = map(from_log, log_steps_with(mutants, self.log_up, self.log_down))
        return mutating_birth_death(np.append(up, 0), np.append(0, down))

    def _mutants(self, mu_c: float, mu_d: float, mutation: str) -> Mutants:
        if mutation == "birth":
            return born_mutants(*self.log_like_replacements(), mu_c, mu_d)
        return explorers(self.N, mu_c, mu_d)
