"""Where a network's nodes and edges go in its drawing, within the unit square."""

import math
from base64 import b64encode
from functools import lru_cache

import numpy as np
from scipy.sparse.csgraph import breadth_first_order
from scipy.spatial import KDTree

from fixation_lab.components.graphs import style
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import Choice, NetworkSettings, choice_of, start_of
from fixation_lab.model import Network
from fixation_lab.model.networks.network import Shape
from fixation_lab.model.numerics.logspace import FloatArray

MOST_EDGES_DRAWN = 1_500
_MOST_ON_A_CIRCLE, _MOST_IN_A_ROW = 60, 7
_MOST_BY_DISTANCE, _MOST_BY_SPRINGS = 20, 100
_MOST_IN_A_THUMBNAIL = 150
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def node_places(settings: Settings) -> FloatArray:
    """A row of x and y for each node. The editor's own places keep the nodes from jumping."""
    choice, given = choice_of(settings), settings.group(NetworkSettings).places
    if choice.edges and len(given) == 2 * choice.N:
        return np.asarray(np.reshape(given, (-1, 2)) / 100)
    return _laid_out(choice)


@lru_cache(maxsize=32)
def _laid_out(choice: Choice) -> FloatArray:
    network, N = choice.network, choice.N
    if choice.family == "lattice":
        row, column = np.divmod(np.arange(N), math.isqrt(N))
        return np.asarray((np.stack([column, row[::-1]], axis=1) + 0.5) / math.isqrt(N))
    if choice.family == "line" and N <= _MOST_IN_A_ROW:
        return np.stack([np.linspace(0, 1, N), np.full(N, 0.5)], axis=1)
    if choice.family == "line":
        return _on_a_circle((np.arange(N) / (N - 1) - 0.5) * 0.85)
    if network.shape is Shape.COMPLETE or (network.shape is Shape.RING and not choice.edges):
        return _on_a_circle(np.arange(N) / N)
    if network.shape is Shape.STAR and N <= _MOST_ON_A_CIRCLE:
        hub = int(network.neighbour_counts.argmax())
        return np.insert(_on_a_circle(np.arange(N - 1) / (N - 1)), hub, 0.5, axis=0)
    is_small = N <= _MOST_BY_SPRINGS and network.shape is not Shape.STAR
    return _by_forces(network) if is_small else _from_the_hub_outwards(network)


def _on_a_circle(turns: FloatArray, radius: float | FloatArray = 0.5) -> FloatArray:
    angles = 2 * np.pi * turns
    return 0.5 + np.stack([radius * np.sin(angles), radius * np.cos(angles)], axis=1)


def _by_forces(network: Network) -> FloatArray:
    import networkx as nx

    graph = nx.empty_graph(network.N)
    graph.add_edges_from(edge[:2] for edge in network.edges)
    if network.N <= _MOST_BY_DISTANCE:
        # From points on a circle, two nodes with the same neighbours can end on one spot.
        found = nx.kamada_kawai_layout(graph, pos=nx.spring_layout(graph, iterations=20, seed=0))
    else:
        found = nx.spring_layout(graph, iterations=40, seed=0)
    places = np.array([found[node] for node in graph])
    middle = (places.max(axis=0) + places.min(axis=0)) / 2
    return np.asarray(0.5 + (places - middle) / np.ptp(places, axis=0).max())


def _from_the_hub_outwards(network: Network) -> FloatArray:
    hub = int(network.neighbour_counts.argmax())
    rank = np.argsort(breadth_first_order(network.weights, hub, return_predecessors=False))
    return _on_a_circle(rank * _GOLDEN_ANGLE / (2 * np.pi), 0.5 * np.sqrt(rank / network.N))


def edge_lines(choice: Choice, places: FloatArray) -> dict[float, FloatArray]:
    """By thickness, points to join, with NaN for a gap. Empty if the edges are too many."""
    network = choice.network
    if choice.family == "lattice":  # each line runs out at both sides, where the torus closes
        at = np.unique(places[:, 0])
        across = np.stack([np.stack([np.full_like(at, end), at], axis=1) for end in (0, 1)], axis=1)
        return {1: _with_gaps(np.concatenate([across, across[..., ::-1]]))}
    if network.edge_count > MOST_EDGES_DRAWN:
        return {}
    edges = np.array(network.edges)
    if not (spread := np.ptp(logs := np.log(edges[:, 2]))):
        return {1: places[_walk_over_every_edge(network)]}
    # Three thicknesses are as many as an eye tells apart.
    lines, ranks = places[edges[:, :2].astype(int)], np.round(2 * (logs - logs.min()) / spread)
    return {1 + 1.5 * rank: _with_gaps(lines[ranks == rank]) for rank in np.unique(ranks).tolist()}


def _with_gaps(lines: FloatArray) -> FloatArray:
    return np.pad(lines, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)


def _walk_over_every_edge(network: Network) -> list[int]:
    """There and back. Plotly draws one unbroken line far faster than many short ones."""
    unwalked: list[set[int]] = [set() for _ in network.nodes]
    for one, other, _ in network.edges:
        unwalked[one].add(other)
        unwalked[other].add(one)
    walk, way_back = [], [0]
    while way_back:
        walk.append(node := way_back[-1])
        if unwalked[node]:
            way_back.append(unwalked[node].pop())
            unwalked[way_back[-1]].remove(node)
        else:
            way_back.pop()
    return walk


def spacing(places: FloatArray) -> float:
    """The distance to its nearest neighbour that three in four nodes have at least."""
    return float(np.quantile(KDTree(places).query(places, k=[2])[0], 0.25))


def thumbnail(settings: Settings) -> str:
    """The bare network as the address of an image, for beside a question. Empty if too large."""
    choice = choice_of(settings)
    if choice.N > _MOST_IN_A_THUMBNAIL or choice.network.edge_count > 4 * _MOST_IN_A_THUMBNAIL:
        return ""
    places, start = node_places(settings), start_of(settings)
    chosen = [] if isinstance(start, int) else choice.network.places(start)

    def on_paper(points: FloatArray) -> list[str]:
        return [f"{400 * x:.0f} {400 * (1 - y):.0f}" for x, y in points.tolist()]

    parts, radius = [], min(max(round(130 * spacing(places)), 4), 18)
    for thickness, lines in edge_lines(choice, places).items():
        path = "M" + " ".join(on_paper(lines)).replace("nan nan", "M").removesuffix("M")
        pen = f'stroke="{style.NEUTRAL}" stroke-width="{3 * thickness}" stroke-linejoin="round"'
        parts.append(f'<path d="{path}" fill="none" {pen}/>')
    for at, (x, y) in enumerate(map(str.split, on_paper(places))):
        colour = style.COOPERATOR if at in chosen else style.NEUTRAL
        parts.append(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>')
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-20 -20 440 440">{"".join(parts)}</svg>'
    )
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
