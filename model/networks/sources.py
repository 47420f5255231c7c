"""A network's nodes and edges, from the forms in which a program holds them."""

from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np
from scipy.sparse import coo_array

from fixation_lab.model.limits import SettingError

Edge = tuple[int, int, float]
LIGHTEST, HEAVIEST = 1e-6, 1e6


def quoted(node: Hashable) -> str:
    return str(node) if isinstance(node, Integral) else f"“{str(node)[:40]}”"


def nodes_and_edges(
    source: Any, nodes: Sequence[Hashable] | None
) -> tuple[tuple[Hashable, ...], tuple[Edge, ...]]:
    if hasattr(source, "is_directed"):  # NetworkX, which the model does not import
        if source.is_directed():
            raise _refusal("The network is directed. Here a neighbour is a neighbour both ways.")
        return _from_edges(list(source.edges(data="weight", default=1)), nodes or list(source))
    if hasattr(source, "tocoo"):  # a sparse matrix
        return _from_matrix(source.tocoo(), nodes)
    try:
        rows = [tuple(row) for row in (source.tolist() if hasattr(source, "tolist") else source)]
    except TypeError:
        raise _refusal("A network is a list of edges, a matrix or a NetworkX graph.") from None
    if _is_matrix(rows):
        return _from_matrix(coo_array(np.array(rows, dtype=float)), nodes)
    return _from_edges(rows, nodes)


def _is_matrix(rows: list[tuple[Any, ...]]) -> bool:
    """Two or three rows may also be edges, but not with zeros down the diagonal.

    As edges, the first two would then both end at node 0, and a third would have no weight.
    """
    is_square = bool(rows) and all(len(row) == len(rows) for row in rows)
    if not (is_square and all(isinstance(cell, Real) for row in rows for cell in row)):
        return False
    if len(rows) == 2:
        return rows[0] == (0, rows[1][0]) and rows[1][1] == 0
    return len(rows) > 3 or not any(row[at] for at, row in enumerate(rows))


def _from_matrix(
    matrix: coo_array, nodes: Sequence[Hashable] | None
) -> tuple[tuple[Hashable, ...], tuple[Edge, ...]]:
    nodes = range(matrix.shape[0]) if nodes is None else nodes
    if matrix.shape != (len(nodes), len(nodes)):
        raise _refusal("An adjacency matrix must have a row and a column for each node.")
    cells = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
    weights = {(nodes[row], nodes[column]): weight for row, column, weight in cells}
    for (one, other), weight in weights.items():
        if _weight(one, other, weight) != (back := weights.get((other, one), 0)):
            raise _refusal(
                f"The network is directed: its matrix has {weight:g} from node {quoted(one)} to "
                f"node {quoted(other)}, but {back:g} back. It must be symmetric."
            )
    return _from_edges([(*ends, weight) for ends, weight in weights.items()], nodes)


def _from_edges(
    rows: list[tuple[Any, ...]], nodes: Sequence[Hashable] | None
) -> tuple[tuple[Hashable, ...], tuple[Edge, ...]]:
    if any(len(row) not in (2, 3) for row in rows):
        raise _refusal("Each edge must be two nodes, or two nodes and a weight.")
    labels = tuple(_in_order(end for row in rows for end in row[:2]) if nodes is None else nodes)
    place = {label: at for at, label in enumerate(labels)}
    if len(place) < max(len(labels), 2):
        raise _refusal("A network needs at least two nodes, and no two with the same name.")
    weights: dict[tuple[int, int], float] = {}
    for one, other, *given in rows:
        weight = _weight(one, other, *given)
        if unknown := [end for end in (one, other) if end not in place]:
            raise _refusal(f"An edge ends at {quoted(unknown[0])}, which is not among the nodes.")
        ends = min(place[one], place[other]), max(place[one], place[other])
        if weights.setdefault(ends, weight) != weight:
            raise _refusal(
                f"{_edge(one, other)} is given with two weights, {weights[ends]:g} and {weight:g}. "
                "A network that is not directed has one weight for both ways."
            )
    return labels, tuple(sorted((*ends, weight) for ends, weight in weights.items() if weight))


def _in_order(ends: Iterable[Any]) -> list[Hashable]:
    """Numbers are sorted, and names stay as they first come."""
    labels = list(dict.fromkeys(ends))
    if all(isinstance(label, Real) and float(label).is_integer() for label in labels):
        return [*sorted(map(int, labels))]
    return labels


def _weight(one: Hashable, other: Hashable, given: Any = 1) -> float:
    weight = given.get("weight", 1) if isinstance(given, dict) else given
    if not isinstance(weight, Real) or weight != weight:
        raise _refusal(f"{_edge(one, other)} has a weight that is no number: {quoted(weight)}.")
    if weight < 0:
        raise _refusal(f"{_edge(one, other)} has a negative weight, {float(weight):g}.")
    if weight and one == other:
        raise _refusal(f"Node {quoted(one)} has a loop: an edge to itself. Leave that edge out.")
    if weight and not LIGHTEST <= float(weight) <= HEAVIEST:
        raise _refusal(f"{_edge(one, other)} must have a weight from 1e-6 to 1e6, or 0 for none.")
    return float(weight)


def _edge(one: Hashable, other: Hashable) -> str:
    return f"The edge from {quoted(one)} to {quoted(other)}"


def _refusal(message: str) -> SettingError:
    return SettingError("edges", message)
