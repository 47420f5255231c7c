"""Who neighbours whom: an undirected, connected network whose edges have positive weights."""

from collections.abc import Hashable, Sequence
from enum import Enum
from typing import Any, Self

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import SettingError, checked
from fixation_lab.model.networks.sources import Edge, nodes_and_edges, quoted
from fixation_lab.model.numerics.logspace import FloatArray, IntArray


class Shape(Enum):
    """The networks that are so symmetric that they need no list of edges. All weights are 1."""

    COMPLETE = "complete"
    STAR = "star"
    RING = "ring"


class Network:
    """From edges `(a, b)` or `(a, b, weight)`, an adjacency matrix, or a NetworkX graph.

    `nodes` holds the nodes' labels, and all arrays follow its order. It may be given with edges.
    A weight of 0 is no edge. What is no such network raises `SettingError`, with the cause.
    """

    nodes: Sequence[Hashable]

    def __init__(self, source: Any, nodes: Sequence[Hashable] | None = None) -> None:
        self.nodes, self.edges = nodes_and_edges(source, nodes)
        self._check_connected()

    @classmethod
    def complete(cls, N: int) -> Self:
        return cls._of_shape(Shape.COMPLETE, N)

    @classmethod
    def star(cls, N: int) -> Self:
        """N counts the hub, which is node 0."""
        return cls._of_shape(Shape.STAR, N)

    @classmethod
    def ring(cls, N: int) -> Self:
        return cls._of_shape(Shape.RING, N)

    @classmethod
    def _of_shape(cls, shape: Shape, N: int) -> Self:
        network = cls.__new__(cls)
        network.nodes = range(int(checked("N", N)))
        is_complete = N == 2 or (N == 3 and shape is Shape.RING)
        network.shape = Shape.COMPLETE if is_complete else shape
        return network

    @property
    def N(self) -> int:
        return len(self.nodes)

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Sorted, and by the places of their ends in `nodes`, with the lower first."""
        N = self.N
        if self.shape is Shape.COMPLETE:
            return tuple((one, other, 1.0) for one in range(N) for other in range(one + 1, N))
        if self.shape is Shape.STAR:
            return tuple((0, leaf, 1.0) for leaf in range(1, N))
        return ((0, 1, 1.0), (0, N - 1, 1.0), *((one, one + 1, 1.0) for one in range(1, N - 1)))

    @cached_property
    def shape(self) -> Shape | None:
        if self.is_weighted:
            return None
        N, counts = self.N, self.neighbour_counts
        if counts.min() == N - 1:
            return Shape.COMPLETE
        if counts.max() == len(self.edges) == N - 1:
            return Shape.STAR
        return Shape.RING if counts.max() == counts.min() == 2 else None

    @property
    def _has_listed_edges(self) -> bool:
        """A complete network of 100,000 can be solved, but its edges cannot be listed."""
        return not isinstance(self.nodes, range)

    @cached_property
    def is_weighted(self) -> bool:
        return self._has_listed_edges and any(weight != 1 for *_, weight in self.edges)

    @cached_property
    def weights(self) -> csr_array:
        """The adjacency matrix."""
        one, other, weight = np.reshape(self.edges, (-1, 3)).T
        ends = np.array([[*one, *other], [*other, *one]], dtype=np.int32)
        return csr_array((np.tile(weight, 2), ends), shape=(self.N, self.N))

    @cached_property
    def neighbour_counts(self) -> IntArray:
        if self._has_listed_edges:
            return np.diff(self.weights.indptr).astype(np.int64)
        usual = {Shape.COMPLETE: self.N - 1, Shape.STAR: 1}.get(self.shape or Shape.RING, 2)
        counts = np.full(self.N, usual)
        if self.shape is Shape.STAR:
            counts[0] = self.N - 1
        return counts

    @cached_property
    def degrees(self) -> FloatArray:
        """The summed weight of each node's edges."""
        if self.is_weighted:
            return np.asarray(self.weights.sum(axis=1))
        return self.neighbour_counts.astype(float)

    @property
    def edge_count(self) -> int:
        return int(self.neighbour_counts.sum()) // 2

    @property
    def mean_degree(self) -> float:
        """The mean number of neighbours, whatever the weights."""
        return 2 * self.edge_count / self.N

    def places(self, nodes: Sequence[Hashable]) -> list[int]:
        """Where these labels stand in `nodes`."""
        for node in nodes:
            if node not in self.nodes:
                raise SettingError("invaders", f"This network has no node {quoted(node)}.")
        return sorted({self.nodes.index(node) for node in nodes})

    def _check_connected(self) -> None:
        count, part_of = connected_components(self.weights, directed=False)
        if count == 1:
            return
        in_largest = part_of == np.bincount(part_of).argmax()
        inside, outside = (self.nodes[int(at)] for at in (in_largest.argmax(), in_largest.argmin()))
        raise SettingError(
            "edges",
            f"The network is disconnected: it falls into {count:,} parts, and no path leads from "
            f"node {quoted(inside)} to node {quoted(outside)}. No type could take over all of it.",
        )

    @cached_property
    def _key(self) -> Hashable:
        return (self.nodes, self.edges if self._has_listed_edges else self.shape)

    @cached_property
    def _hash(self) -> int:
        return hash(self._key)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self._key == other._key

    def __repr__(self) -> str:
        return f"<Network of {self.N:,} nodes and {self.edge_count:,} edges>"
