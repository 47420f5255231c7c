"""What a node earns from its neighbours, in whole numbers, so that a tie is exactly a tie."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fixation_lab.model.games.pairwise import WholeMatrix
from fixation_lab.model.networks.network import Network
from fixation_lab.model.numerics.exact import decimal_ratio, over_one_denominator
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray

Wholes = NDArray[Any]  # of int64, or of Python's own integers where those could overflow
_LARGEST_INT64 = 2**61


class Neighbourhoods(NamedTuple):
    """For each state, its nodes in classes that are alike. Each array has a row for each state."""

    counts: FloatArray  # the nodes in each class, which may be none
    is_c: BoolArray
    # From one node of a class to all of another, in `unit`s. One row may serve every state.
    weights: Wholes
    unit: int = 1

    def of_states(self, some: slice) -> "Neighbourhoods":
        weights = self.weights[some] if len(self.weights) > 1 else self.weights
        return Neighbourhoods(self.counts[some], self.is_c[some], weights, self.unit)


def whole_weights(network: Network) -> tuple[list[int], int]:
    """The weight of each edge as a whole number, and what a weight of 1 is then."""
    return over_one_denominator([decimal_ratio(weight) for *_, weight in network.edges])


class Payoffs(NamedTuple):
    """A game between neighbours. With self-play, a node is also its own neighbour, of weight 1."""

    matrix: WholeMatrix
    is_averaged: bool
    self_play: bool

    def total(self, is_c: Any, with_c: Any, degree: Any, unit: Any) -> Any:
        """Over the matrix's denominator times `divisor`. `with_c` is the weight of cooperators."""
        R, S, T, P, *_ = self.matrix
        with_d, itself = degree - with_c, unit * self.self_play
        of_c, of_d = R * (with_c + itself) + S * with_d, T * with_c + P * (with_d + itself)
        return np.where(is_c, of_c, of_d) if np.ndim(is_c) else of_c if is_c else of_d

    def divisor(self, degree: Any, unit: Any) -> Any:
        return degree + unit * self.self_play if self.is_averaged else 0 * degree + unit

    def exactly(self, classes: Neighbourhoods, room: int = 1) -> tuple[Wholes, int]:
        """Each class's payoff, and one denominator. Both may still be multiplied by `room`."""
        degrees = classes.weights.sum(axis=-1)
        with_c = (classes.weights @ classes.is_c[..., None].astype(degrees.dtype))[..., 0]
        divisors = self.divisor(degrees, classes.unit)
        common = math.lcm(*np.unique(divisors).tolist())
        largest = max(*map(abs, self.matrix[:5])) * (int(degrees.max()) + classes.unit)
        if largest * common * room > _LARGEST_INT64:
            degrees, with_c, divisors = (
                each.astype(object) for each in (degrees, with_c, divisors)
            )
        totals = self.total(classes.is_c, with_c, degrees, classes.unit)
        return totals * (common // divisors), self.matrix.denominator * common

    def lowest(self, network: Network) -> Fraction:
        """The least that any node can earn while both types are there."""
        kinds, unit = _kinds_of_node(network)
        return min(
            Fraction(self.total(is_c, with_c, degree, unit), self.divisor(degree, unit))
            for degree, other in kinds
            for is_c, extremes in ((True, (0, degree - other)), (False, (other, degree)))
            for with_c in extremes
        ) / int(self.matrix.denominator)


def _kinds_of_node(network: Network) -> tuple[set[tuple[int, int]], int]:
    """Each node's degree, and the least weight of the other type beside it.

    That is 0, unless the node neighbours everyone.
    """
    everyone = network.N - 1
    if not network.is_weighted:
        counts = np.unique(network.neighbour_counts).tolist()
        return {(count, int(count == everyone)) for count in counts}, 1
    weights, unit = whole_weights(network)
    at_node: list[list[int]] = [[] for _ in network.nodes]
    for (one, other, _), weight in zip(network.edges, weights, strict=True):
        at_node[one].append(weight)
        at_node[other].append(weight)
    return {(sum(each), min(each) if len(each) == everyone else 0) for each in at_node}, unit


def rounded(wholes: Wholes, over: int) -> FloatArray:
    return np.asarray(wholes / over, dtype=float)
