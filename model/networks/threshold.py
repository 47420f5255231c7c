"""The critical b/c of the donation game, for death-birth, averaged payoffs and weak selection.

Allen and others (2017) get it from the times at which two random walks meet. All that it needs of
them is each node's remeeting time r_i, for two walks that start there. With pi_i = d_i / sum(d),

    b/c = (sum pi_i r_i - 2) / (sum pi_i r_i (p^2)_ii - 2).

In the eigenvectors of the walk, the N² equations for the meeting times leave N for these.
"""

import math
from functools import lru_cache

import numpy as np

from fixation_lab.model.limits import SettingError
from fixation_lab.model.networks.network import Network, Shape
from fixation_lab.model.numerics.logspace import FloatArray

MOST_NODES = 300  # unless it is regular or a star: the work grows as N⁴
_ROUNDING = 1e-14
_LARGEST_ERROR = 1e-6


def is_regular(network: Network) -> bool:
    return not network.is_weighted and not np.ptp(network.neighbour_counts)


def threshold_work(network: Network) -> int:
    """Roughly, in a simulator's draws."""
    is_solved = network.N <= MOST_NODES and not network.shape and not is_regular(network)
    return network.N**4 // 1800 if is_solved else 0


@lru_cache(maxsize=8)
def critical_ratio(network: Network) -> float:
    """Above this b/c, one cooperator's chance beats 1/N. If negative or inf, no b is enough."""
    N = network.N
    if network.shape is Shape.STAR:
        return math.inf
    if is_regular(network):
        degree = int(network.neighbour_counts[0])
        return degree * (N - 2) / (N - 2 * degree) if 2 * degree != N else math.inf
    if N > MOST_NODES:
        raise SettingError(
            "N", f"The critical b/c needs N of at most {MOST_NODES}, unless all nodes are alike."
        )
    degrees = network.degrees
    walk = network.weights.toarray() / np.sqrt(np.outer(degrees, degrees))  # made symmetric
    weighted, error = _weighted_remeeting_times(walk, degrees / degrees.sum())
    returning = weighted @ (walk**2).sum(axis=1)
    if abs(returning - 2) < error * returning:
        return math.inf
    return float((weighted.sum() - 2) / (returning - 2))


def _weighted_remeeting_times(walk: FloatArray, shares: FloatArray) -> tuple[FloatArray, float]:
    """pi_i r_i, and a bound on their relative error."""
    values, vectors = np.linalg.eigh(walk)
    error = _ROUNDING * len(walk) / max(1 - values[-2], _ROUNDING)
    if error > _LARGEST_ERROR:
        raise SettingError(
            "edges",
            "Some parts of this network are joined so weakly that a double cannot carry its "
            "critical b/c.",
        )
    decays = 1 - (values[:, None] + values) / 2
    decays[-1, -1] = np.inf  # the mode in which both walks have settled is the unknown constant
    lasting, coupling = 1 / decays, np.zeros_like(walk)
    for node, own in enumerate(vectors):
        products = vectors[: node + 1] * own
        coupling[node, : node + 1] = np.einsum("ja,ja->j", products @ lasting, products)
    coupling += np.tril(coupling, -1).T
    # A walk meets itself at once, which gives these up to a factor, and sum pi_i² r_i is 1.
    weighted = np.linalg.solve(coupling, shares)
    return weighted / (weighted @ shares), error
