"""One step on a network, under each rule: as chances for the exact methods, and as a draw.

Most steps change nothing. So a draw first picks a node at which a change is possible, by the
chance that a step picks it, and then plays the rest of that step.
"""

import math
from abc import ABC, abstractmethod
from decimal import ROUND_FLOOR, Context
from typing import Any, ClassVar

import numpy as np
from numpy.random import Generator
from scipy.special import expit, log_expit

from fixation_lab.model.networks.network import Network
from fixation_lab.model.networks.payoffs import Neighbourhoods, Payoffs, Wholes, rounded
from fixation_lab.model.networks.runs import Runs, drawn_columns
from fixation_lab.model.networks.single_run import SingleRun
from fixation_lab.model.numerics.exact import as_typed, decimal_ratio
from fixation_lab.model.numerics.log_product import log_total
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.rules.exponential import scaled_gap
from fixation_lab.model.rules.undefined import UndefinedProcessError

_STATES_AT_ONCE = 5_000  # which bounds the memory
_THREE_DIGITS_DOWN = Context(prec=3, rounding=ROUND_FLOOR)


class NetworkRule(ABC):
    name: ClassVar[str]  # as among the rules of a well-mixed population

    def __init__(self, payoffs: Payoffs, intensity: float, network: Network) -> None:
        self.payoffs, self.intensity, self.network = payoffs, intensity, network

    def log_flips(self, classes: Neighbourhoods) -> FloatArray:
        """For each state and class, log of the chance that a step changes one of its nodes."""
        firsts = range(0, len(classes.counts), _STATES_AT_ONCE)
        parts = (classes.of_states(slice(first, first + _STATES_AT_ONCE)) for first in firsts)
        return np.concatenate(list(map(self._log_flips, parts)))

    def _log_flips(self, classes: Neighbourhoods) -> FloatArray:
        are_unlike = classes.is_c[:, :, None] != classes.is_c[:, None, :]
        with np.errstate(divide="ignore"):
            log_weights = np.log(rounded(classes.weights, classes.unit))
            from_each = np.where(are_unlike, self.log_replacing(classes, log_weights), -np.inf)
            return np.asarray(np.log(classes.counts) + log_total(from_each)[..., 0])

    @abstractmethod
    def log_replacing(self, classes: Neighbourhoods, log_weights: FloatArray) -> FloatArray:
        """That a given node of one class (the row) takes the type of a node of another."""

    def largest_safe_w(self) -> float | None:
        return None

    def delay(self) -> int:
        """Roughly how many times more changes a run takes here than on a regular network."""
        return 1

    def scores(self, payoffs: Any) -> Any:
        """What a simulated node keeps of its payoff. It takes one, or an array."""
        return payoffs

    @abstractmethod
    def candidates(self, runs: Runs | SingleRun) -> tuple[FloatArray, FloatArray | int]:
        """A weight for each node at which a step may change something, and that of all steps."""

    @abstractmethod
    def finish_step(self, runs: Runs, node: IntArray, rng: Generator) -> tuple[IntArray, IntArray]:
        """In each run, the node that takes a type, and the one whose type it takes."""

    @abstractmethod
    def finish_single_step(self, run: SingleRun, node: int) -> tuple[int, int]:
        """The same for one run."""


class Imitation(NetworkRule):
    """Anyone looks at a neighbour, and copies it with the Fermi probability."""

    name = "fermi"

    def log_replacing(self, classes: Neighbourhoods, log_weights: FloatArray) -> FloatArray:
        earned, over = self.payoffs.exactly(classes)
        gaps = rounded(earned[:, None, :] - earned[:, :, None], over)
        looks = log_weights - log_total(log_weights) - np.log(self.network.N)
        return np.asarray(looks + log_expit(scaled_gap(self.intensity, gaps)))

    def candidates(self, runs: Runs | SingleRun) -> tuple[FloatArray, int]:
        return runs.unlike, self.network.N

    def finish_step(self, runs: Runs, node: IntArray, rng: Generator) -> tuple[IntArray, IntArray]:
        model = runs.unlike_neighbour(node, rng)
        gaps = runs.scores.take(model) - runs.scores.take(node)
        copies = rng.random(node.size) < expit(scaled_gap(self.intensity, gaps))
        return node, np.where(copies, model, node)

    def finish_single_step(self, run: SingleRun, node: int) -> tuple[int, int]:
        model = run.unlike_neighbour(node)
        gap = run.score_of[model] - run.score_of[node]
        chance = (1 + math.tanh(self.intensity * gap / 2)) / 2 if gap else 0.5
        return node, model if run.random.random() < chance else node


class LinearFitness(NetworkRule):
    """Fitness is 1 - w + w * payoff. Zero is legal, while someone is left who can breed."""

    def __init__(self, payoffs: Payoffs, intensity: float, network: Network) -> None:
        super().__init__(payoffs, intensity, network)
        self._lowest = payoffs.lowest(network)
        self._lowest_fitness = 1 + as_typed(intensity) * (self._lowest - 1)
        if self._lowest_fitness < 0:
            raise self.undefined(
                "On this network a fitness 1 − w + w × payoff can be negative, and must not be."
            )

    def largest_safe_w(self) -> float | None:
        """To three digits."""
        if self._lowest_fitness > 0:
            return None
        edge = 1 / (1 - self._lowest)
        w = _THREE_DIGITS_DOWN.divide(edge.numerator, edge.denominator)
        return float(w.next_minus(_THREE_DIGITS_DOWN) if w == edge else w)

    def undefined(self, cause: str) -> UndefinedProcessError:
        return UndefinedProcessError(cause, largest_w=self.largest_safe_w())

    def log_fitness(self, classes: Neighbourhoods) -> FloatArray:
        above, below = decimal_ratio(self.intensity)
        earned, over = self.payoffs.exactly(classes, room=below)
        fitness = rounded((below - above) * over + above * earned, below * over)
        return np.log(np.where(classes.counts > 0, fitness, 1))

    def scores(self, payoffs: Any) -> Any:
        fitness = 1 - self.intensity + self.intensity * payoffs
        return fitness * (fitness > 0)  # rounding may take a 0 below


class BirthDeath(NetworkRule):
    """A parent is drawn among all by fitness, and its offspring replaces a neighbour."""

    @abstractmethod
    def log_fitness(self, classes: Neighbourhoods) -> FloatArray: ...

    @abstractmethod
    def fitness(self, runs: Runs | SingleRun) -> FloatArray: ...

    def delay(self) -> int:
        """A hub changes again and again, as its many neighbours' offspring have nowhere else."""
        arrivals = self.network.weights @ (1 / self.network.degrees)
        return max(round(arrivals.max() / 2), 1)

    def log_parents(self, classes: Neighbourhoods) -> FloatArray:
        fitness = self.log_fitness(classes)
        with np.errstate(invalid="ignore"):
            return fitness - log_total(fitness + np.log(classes.counts))

    def log_replacing(self, classes: Neighbourhoods, log_weights: FloatArray) -> FloatArray:
        by_weight = self.log_parents(classes) - log_total(log_weights)[..., 0]
        return log_weights + by_weight[:, None, :]

    def candidates(self, runs: Runs | SingleRun) -> tuple[FloatArray, FloatArray]:
        fitness = self.fitness(runs)
        return fitness * runs.unlike, fitness @ runs.is_node

    def finish_step(self, runs: Runs, node: IntArray, rng: Generator) -> tuple[IntArray, IntArray]:
        return runs.unlike_neighbour(node, rng), node

    def finish_single_step(self, run: SingleRun, node: int) -> tuple[int, int]:
        return run.unlike_neighbour(node), node


class LinearBirthDeath(LinearFitness, BirthDeath):
    name = "moran"

    def log_parents(self, classes: Neighbourhoods) -> FloatArray:
        if np.isnan(logs := super().log_parents(classes)).any():
            raise self.undefined(_NOBODY_BREEDS)
        return logs

    def fitness(self, runs: Runs | SingleRun) -> FloatArray:
        return runs.scores

    def candidates(self, runs: Runs | SingleRun) -> tuple[FloatArray, FloatArray]:
        weights, totals = super().candidates(runs)
        if not self._lowest_fitness and np.any(runs.is_going & (totals == 0)):
            raise self.undefined(_NOBODY_BREEDS)
        return weights, totals


class ExponentialBirthDeath(BirthDeath):
    """Fitness is exp(beta * payoff), taken relative to the best."""

    name = "moran-exp"

    def log_fitness(self, classes: Neighbourhoods) -> FloatArray:
        earned, over = self.payoffs.exactly(classes)
        present: Wholes = np.where(classes.counts > 0, earned, earned.min())
        behind = present - present.max(axis=-1, keepdims=True)
        return scaled_gap(self.intensity, rounded(behind, over))

    def fitness(self, runs: Runs | SingleRun) -> FloatArray:
        behind = runs.scores - runs.scores.max(axis=-1, keepdims=True)
        return np.exp(scaled_gap(self.intensity, behind))


class DeathBirthRule(LinearFitness):
    """Anyone dies, and its neighbours compete for the place by fitness."""

    name = "death-birth"

    def log_replacing(self, classes: Neighbourhoods, log_weights: FloatArray) -> FloatArray:
        claims = log_weights + self.log_fitness(classes)[:, None, :]
        rivals = np.where(classes.counts[..., None] > 0, log_total(claims), 0)
        if np.isinf(rivals).any():
            raise self.undefined(_NO_NEIGHBOUR_BREEDS)
        return np.asarray(claims - rivals - np.log(self.network.N))

    def candidates(self, runs: Runs | SingleRun) -> tuple[FloatArray, int]:
        return (runs.unlike > 0).astype(float), self.network.N

    def finish_step(self, runs: Runs, node: IntArray, rng: Generator) -> tuple[IntArray, IntArray]:
        neighbours, weights = runs.neighbours(node)
        column, totals = drawn_columns(weights * runs.scores.take(neighbours), rng)
        if not self._lowest_fitness and np.any(runs.is_going & (totals == 0)):
            raise self.undefined(_NO_NEIGHBOUR_BREEDS)
        return node, neighbours[runs.rows, column]

    def finish_single_step(self, run: SingleRun, node: int) -> tuple[int, int]:
        claims = [(other, weight * run.score_of[other]) for other, weight in run.neighbours(node)]
        if (parent := run.drawn(claims)) is None:
            raise self.undefined(_NO_NEIGHBOUR_BREEDS)
        return node, parent


_NOBODY_BREEDS = "At some placing nobody has a fitness above zero, so nobody can breed."
_NO_NEIGHBOUR_BREEDS = (
    "At some placing no neighbour of a node has a fitness above zero, so none can fill its place."
)
_LISTED: list[type[NetworkRule]] = [
    Imitation,
    LinearBirthDeath,
    ExponentialBirthDeath,
    DeathBirthRule,
]
NETWORK_RULES = {rule.name: rule for rule in _LISTED}
