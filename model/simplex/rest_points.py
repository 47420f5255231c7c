"""Where selection rests in an infinite population, in exact fractions.

These are the replicator equation's. Every rule has the same ones, and near them the same flow up
to a factor.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fixation_lab.model.numerics.exact import as_typed
from fixation_lab.model.numerics.logspace import FloatArray

STABLE, UNSTABLE, BORDERLINE = "stable", "unstable", "borderline"
Shares = tuple[float, ...]
_Fractions = NDArray[Any]
_CORNERS = np.eye(3, dtype=np.int64).astype(object) * Fraction(1)


class RestPoint(NamedTuple):
    """At a borderline one, a small push neither grows nor fades, to the first order."""

    shares: Shares
    stability: str


def _exact(matrix: FloatArray) -> _Fractions:
    return np.array([[as_typed(payoff) for payoff in row] for row in matrix])


def rest_points(matrix: FloatArray) -> list[RestPoint]:
    """The corners, those on the edges, and any inside. `rest_lines` has those that form lines."""
    payoffs = _exact(matrix)
    found = [*_CORNERS]
    for a, b in combinations(range(3), 2):
        found += _zero_on_edge(payoffs[a] - payoffs[b], a, b)
    u, v = payoffs[0] - payoffs[1:]
    inside = np.roll(u, -1) * np.roll(v, -2) - np.roll(u, -2) * np.roll(v, -1)
    if (inside > 0).all() or (inside < 0).all():
        found.append(inside / inside.sum())
    return [RestPoint(_rounded(x), _stability(payoffs, x)) for x in found]


def rest_lines(matrix: FloatArray) -> list[tuple[Shares, Shares]]:
    """The ends of each line along which all types that are present earn the same."""
    payoffs, lines = _exact(matrix), []
    for a, b in combinations(range(3), 2):
        if (payoffs[a, [a, b]] == payoffs[b, [a, b]]).all():
            lines.append((_CORNERS[a], _CORNERS[b]))
    u, v = payoffs[0] - payoffs[1:]
    lead = u if u.any() else v
    if (np.outer(u, v) == np.outer(v, u)).all() and lead.min() < 0 < lead.max():
        ends = [x for a, b in combinations(range(3), 2) for x in _zero_on_edge(lead, a, b)]
        one, other = ends + list(_CORNERS[lead == 0])
        lines.append((one, other))
    return [(_rounded(one), _rounded(other)) for one, other in lines]


def _rounded(x: _Fractions) -> Shares:
    return tuple(map(float, x))


def _zero_on_edge(lead: _Fractions, a: int, b: int) -> Iterator[_Fractions]:
    """`lead` is a difference of payoffs, against each type."""
    if lead[a] * lead[b] < 0:
        yield (lead[b] * _CORNERS[a] - lead[a] * _CORNERS[b]) / (lead[b] - lead[a])


def _stability(payoffs: _Fractions, x: _Fractions) -> str:
    earned = payoffs @ x
    slopes = np.diag(earned - x @ earned) + x[:, None] * (payoffs - earned - x @ payoffs)
    (a, b), (c, d) = slopes[:2, :2] - slopes[:2, 2:]  # with x3 = 1 - x1 - x2
    trace, determinant = a + d, a * d - b * c
    if trace > 0 or determinant < 0:
        return UNSTABLE
    return STABLE if trace < 0 < determinant else BORDERLINE
