"""Many populations on one network, side by side, and what each node knows of its neighbours.

Arrays have a row for each run. A node of a run is named by its place in the flattened array.
"""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from fixation_lab.model.games.pairwise import WholeMatrix
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.networks.network import Network
from fixation_lab.model.networks.payoffs import Payoffs, whole_weights
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, IntArray

_LARGEST_WHOLE = 2**40


@cache
def _running_sums(size: int) -> FloatArray:
    """A product with this is many times faster than `cumsum` over short rows."""
    return np.triu(np.ones((size, size)))


def drawn_columns(weights: FloatArray, rng: Generator) -> tuple[IntArray, FloatArray]:
    """One from each row, in proportion to its weight, and the rows' totals."""
    size = weights.shape[1]
    sums = weights @ _running_sums(size) if size <= 64 else weights.cumsum(axis=1)
    totals = sums[:, -1]
    return (sums > (rng.random(len(sums)) * totals)[:, None]).argmax(axis=1), totals


class Lists(NamedTuple):
    """By node, for plain Python."""

    neighbours: list[list[tuple[int, float]]]  # with their weights
    payoffs: list[tuple[float, float, list[float], list[float]]]  # degree, divisor, and the line


class Tables:
    """What all runs on one network share."""

    def __init__(self, network: Network, payoffs: Payoffs) -> None:
        N, adjacency = network.N, network.weights
        # Sums of whole numbers are exact, so a node that has no unlike neighbour knows it.
        unit = whole_weights(network)[1] if network.is_weighted else 1
        is_whole = unit * network.degrees.max() < _LARGEST_WHOLE
        self.adjacency = (adjacency * unit).rint() if is_whole else adjacency
        self.degrees = np.asarray(self.adjacency.sum(axis=1))
        # A payoff is a straight line in the weight of the cooperating neighbours.
        whole = payoffs._replace(matrix=_as_doubles(payoffs.matrix))
        one, types = float(unit if is_whole else 1), np.array([[False], [True]])
        self.intercepts = whole.total(types, 0, self.degrees, one).ravel()
        R, S, T, P, denominator, _ = whole.matrix
        self.slopes = np.array([T - P, R - S])
        self.divisors = whole.divisor(self.degrees, one) * denominator
        # A node is drawn in two stages, so each row is padded to whole groups.
        self.group = math.isqrt(N - 1) + 1
        self.N, self.width = N, -(-N // self.group) * self.group

    @cached_property
    def padded(self) -> tuple[IntArray, FloatArray]:
        """A row for each node: how far off its neighbours are, and their weights. Then zeros."""
        adjacency = self.adjacency
        counts = np.diff(adjacency.indptr)
        is_edge = np.arange(counts.max() + 1) < counts[:, None]
        offsets, weights = np.zeros(is_edge.shape, np.int64), np.zeros(is_edge.shape)
        offsets[is_edge] = adjacency.indices - np.repeat(np.arange(self.N), counts)
        weights[is_edge] = adjacency.data
        return offsets, weights

    @cached_property
    def lists(self) -> Lists:
        adjacency, slopes = self.adjacency, self.slopes.tolist()
        pairs = list(zip(adjacency.indices.tolist(), adjacency.data.tolist(), strict=True))
        parts = self.degrees, self.divisors, self.intercepts.reshape(2, -1).T
        return Lists(
            [pairs[first:end] for first, end in pairwise(adjacency.indptr.tolist())],
            [(*each, slopes) for each in zip(*(part.tolist() for part in parts), strict=True)],
        )


def _as_doubles(matrix: WholeMatrix) -> WholeMatrix:
    scale = max(max(map(abs, matrix[:5])) // _LARGEST_WHOLE, 1)
    doubles: list[Any] = [whole / scale for whole in matrix[:5]]
    return WholeMatrix(*doubles)


class Runs:
    def __init__(
        self, tables: Tables, score: Callable[[FloatArray], FloatArray], is_c: BoolArray
    ) -> None:
        self._tables, self._score = tables, score
        nodes, shape = np.minimum(np.arange(tables.width), tables.N - 1), (len(is_c), tables.width)
        self.is_node = (np.arange(tables.width) < tables.N).astype(float)
        self.is_c = np.ascontiguousarray(is_c[:, nodes])
        self._with_c = np.ascontiguousarray((is_c @ tables.adjacency)[:, nodes], dtype=float)
        self.unlike = np.zeros(shape)  # the share of each node's weight that goes to the other type
        self.scores = np.zeros(shape)
        self.counts: IntArray = is_c.sum(axis=1)
        self.is_going: BoolArray = (self.counts > 0) & (self.counts < tables.N)
        self._number_rows()
        self._refresh(self._firsts[:, None] + np.arange(tables.N), np.arange(tables.N))
        self.scores[:, tables.N :] = min(self.scores.min(), 0) - 1e300

    def _number_rows(self) -> None:
        self.rows = np.arange(len(self.counts))
        self._firsts = self.rows * self._tables.width

    def drop_ended(self) -> None:
        kept = self.is_going
        self.is_c, self._with_c = self.is_c[kept], self._with_c[kept]
        self.unlike, self.scores = self.unlike[kept], self.scores[kept]
        self.counts, self.is_going = self.counts[kept], kept[kept]
        self._number_rows()

    def drawn_nodes(self, weights: FloatArray, rng: Generator) -> tuple[IntArray, FloatArray]:
        """One from each run, in proportion to its weight, and the runs' total weights."""
        size = self._tables.group
        groups = weights.reshape(-1, size)
        group, totals = drawn_columns((groups @ self.is_node[:size]).reshape(len(weights), -1), rng)
        first = self._firsts + group * size
        return first + drawn_columns(groups.take(first // size, axis=0), rng)[0], totals

    def neighbours(self, node: IntArray) -> tuple[IntArray, FloatArray]:
        """A row for each run, with the weights. It also holds the node itself, with weight 0."""
        place, (offsets, weights) = node % self._tables.width, self._tables.padded
        return node[:, None] + offsets.take(place, axis=0), weights.take(place, axis=0)

    def unlike_neighbour(self, node: IntArray, rng: Generator) -> IntArray:
        neighbours, weights = self.neighbours(node)
        weights *= self.is_c.take(neighbours) != self.is_c.take(node)[:, None]
        return neighbours[self.rows, drawn_columns(weights, rng)[0]]

    def copy(self, learner: IntArray, model: IntArray) -> None:
        """Each run's learner takes the type of its model."""
        becomes_c = self.is_c.take(model)
        rows = np.flatnonzero(becomes_c != self.is_c.take(learner))
        node, becomes_c = learner.take(rows), becomes_c.take(rows)
        if rows.size:
            change = becomes_c * 2 - 1
            self.is_c.put(node, becomes_c)
            self.counts[rows] += change
            self.is_going = self.counts % self._tables.N > 0
            neighbours, weights = self.neighbours(node)
            self._with_c.put(neighbours, self._with_c.take(neighbours) + weights * change[:, None])
            self._refresh(neighbours, neighbours - self._firsts.take(rows)[:, None])

    def _refresh(self, nodes: IntArray, places: IntArray) -> None:
        tables, is_c, with_c = self._tables, self.is_c.take(nodes), self._with_c.take(nodes)
        self.unlike.put(nodes, np.abs(is_c - with_c / tables.degrees.take(places)))
        totals = (
            tables.intercepts.take(places + is_c * tables.N) + tables.slopes.take(is_c) * with_c
        )
        self.scores.put(nodes, self._score(totals / tables.divisors.take(places)))
