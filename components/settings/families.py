"""The networks that a name and a size describe."""

import math
import random
import threading
from collections.abc import Callable
from typing import NamedTuple

from cachetools import LRUCache, cached

from fixation_lab.model import Network, SettingError
from fixation_lab.model.networks.simulator import MOST_NODES

OWN = "own"
_MOST_EDGES_KEPT = 100_000  # about 15 MB


class Family(NamedTuple):
    title: str  # in the menu
    noun: str  # in a sentence, after "a"
    make: Callable[[int, int, int], Network]  # from N, the degree and the seed
    is_random: bool = False
    needs_edges: bool = True  # else the model knows it by its shape, at any N


def _line(N: int, _degree: int, _seed: int) -> Network:
    import networkx as nx  # it takes a tenth of a second, and most pages never need it

    return Network(nx.path_graph(N))


def _lattice(N: int, _degree: int, _seed: int) -> Network:
    """Without NetworkX, or each start of the server would load that for a built-in lesson."""
    if (side := math.isqrt(N)) ** 2 != N:
        squares = f"{max(side, 2) ** 2:,} or {(max(side, 2) + 1) ** 2:,}"
        raise SettingError("N", f"A lattice is square, so N must be a square, such as {squares}.")
    to_the_right = [(node, node - node % side + (node + 1) % side) for node in range(N)]
    return Network([*to_the_right, *((node, (node + side) % N) for node in range(N))])


def _regular(N: int, degree: int, seed: int) -> Network:
    import networkx as nx

    if degree >= N:
        raise SettingError("degree", f"Among {N:,} nodes, degree must be at most {N - 1:,}.")
    if N * degree % 2:
        raise SettingError("N", f"Each edge has two ends, so with degree {degree}, N must be even.")
    if degree == 2:  # the only one that is connected
        return Network.ring(N)
    rng, is_dense = random.Random(seed), 2 * degree >= N
    while True:
        # NetworkX pairs ends until they fit, which takes very long for a dense network.
        graph = nx.random_regular_graph(N - 1 - degree if is_dense else degree, N, rng)
        if nx.is_connected(graph := nx.complement(graph) if is_dense else graph):
            return Network(graph, range(N))


def _scale_free(N: int, degree: int, seed: int) -> Network:
    """Each newcomer brings half of the degree in edges, which gives about that mean."""
    import networkx as nx

    if degree // 2 >= N:
        raise SettingError("degree", f"Among {N:,} nodes, degree must be below {2 * N:,}.")
    return Network(nx.barabasi_albert_graph(N, degree // 2, seed), range(N))


FAMILIES = {
    "star": Family("Star", "star", lambda N, *_: Network.star(N), needs_edges=False),
    "complete": Family(
        "Complete", "complete network", lambda N, *_: Network.complete(N), needs_edges=False
    ),
    "ring": Family("Ring", "ring", lambda N, *_: Network.ring(N), needs_edges=False),
    "line": Family("Line", "line", _line),
    "lattice": Family("Lattice", "lattice", _lattice),
    "regular": Family("Random regular", "random regular network", _regular, is_random=True),
    "scale-free": Family("Scale-free", "scale-free network", _scale_free, is_random=True),
}


def _edges_held(network: Network) -> int:
    return 100 + (0 if isinstance(network.nodes, range) else network.edge_count)


@cached(LRUCache(_MOST_EDGES_KEPT, _edges_held), lock=threading.Lock())
def member(name: str, N: int, degree: int, seed: int) -> Network:
    family = FAMILIES[name]
    if family.needs_edges and N > MOST_NODES:
        raise SettingError("N", f"For a {family.noun}, N must be at most {MOST_NODES:,}.")
    return family.make(N, degree, seed)


def nearest_size(name: str, N: int, degree: int) -> int:
    """The N nearest to this one at which the family has a member."""
    N = min(N, MOST_NODES) if FAMILIES[name].needs_edges else N
    if name == "lattice":
        return max(round(math.sqrt(N)), 2) ** 2
    if name == "regular":
        return max(N + N * degree % 2, degree + 1)
    return max(N, degree // 2 + 1) if name == "scale-free" else N
