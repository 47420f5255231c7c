"""The network, with each node coloured by the chance of one invader that starts there."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from fixation_lab.components.graphs import needs, network_layout, source, style
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import NETWORK, named
from fixation_lab.components.settings.networks import (
    Choice,
    choice_of,
    network_work,
    node_numbers,
    process_of,
    start_of,
)
from fixation_lab.components.types import Json
from fixation_lab.components.words import networks as words
from fixation_lab.components.words import sentence, wording
from fixation_lab.model import Network, OnNetwork, UndefinedProcessError
from fixation_lab.model.networks.process import FromStart, has_exact_answer, size_of
from fixation_lab.model.networks.simulator import MOST_NODES
from fixation_lab.model.numerics.logspace import FloatArray, from_log

SUBTITLE = "Each node plays only its neighbours."
_COLOURED = "The exact chance of one invader at each node."
_SHADES = [[0, "#f4f9fd"], [0.5, "#7fbde4"], [1, "#00578c"]]
_ON_PALE, _ON_DARK = "#000000", "#fefefe"  # the shades, and so these, are the same in both themes
_MOST_LABELLED, _MOST_ROWS = 20, 260
_MOST_IN_A_PREVIEW = 60
_PIXELS = 300  # across the drawing, on a laptop
_LARGEST_NODE, _SMALLEST_LABELLED = 42, 28


def well_mixed_from(process: OnNetwork, k: int) -> FromStart | None:
    """None where a well-mixed population is undefined, though this network is not."""
    with suppress(UndefinedProcessError):
        mixed = process.well_mixed()
        times = mixed.times()
        return FromStart(mixed.log_fixation()[k], times.log_time[k], times.log_time_c[k])
    return None


def draw_network(settings: Settings, coarse: bool = False) -> Drawing:
    choice, start, process = choice_of(settings), start_of(settings), process_of(settings)
    summary, remark = describe(settings)
    if choice.N > MOST_NODES:
        too_many = f"A network of more than {MOST_NODES:,} nodes is not drawn."
        return style.in_words(summary, "N")._replace(remark=wording.joined(remark, too_many))
    network, places = choice.network, network_layout.node_places(settings).round(4)
    logs = process.log_node_fixation() if has_exact_answer(network) else np.full(choice.N, np.nan)
    lines = network_layout.edge_lines(choice, places)
    size = round(min(max(0.68 * _PIXELS * network_layout.spacing(places), 4), _LARGEST_NODE))
    nodes = _nodes(network, places, logs, size)
    if coarse and choice.N > _MOST_IN_A_PREVIEW:
        nodes = _thinned(nodes)
    chosen = places[network.places(start)] if isinstance(start, Sequence) else places[:0]
    rings = style.as_chosen(
        style.trace("chosen", "Start", chosen[:, 0].tolist(), chosen[:, 1].tolist(), style.INK)
    )
    rings["marker"]["line"] = {"width": min(size / 8 + 0.5, 3)}
    labels = _names(network, places, size)
    margin = 0.02 if choice.family == "lattice" else 0.1
    axis = {"visible": False, "fixedrange": True, "range": [-margin, 1 + margin]}
    figure = style.figure(
        [*(_edges(*each) for each in lines.items()), nodes, *labels, rings],
        axis | {"constrain": "domain"},
        axis | {"constrain": "domain", "scaleanchor": "x"},
        ("x", "y"),
        showlegend=False,
        hovermode="closest",
        margin={
            "l": 4,
            "r": 64 if nodes["marker"].get("showscale") else 4,
            "t": 4,
            "b": 22 if labels else 4,
        },
    )
    cell = 1 / math.isqrt(choice.N) if choice.family == "lattice" else 0
    # The browser gives the nodes this share of the drawing, once it knows the drawing's size.
    sizes = {"nodeShare": size / _PIXELS, "cell": cell}
    figure["layout"]["meta"] |= {"network": sizes, "table": [] if coarse else _table(network, logs)}
    unseen = "" if lines else f"Its {network.edge_count:,} edges are too many to draw."
    subtitle = SUBTITLE if np.isnan(logs).all() else _COLOURED
    return Drawing(figure, summary, wording.joined(remark, unseen), (("subtitle", subtitle),))


def describe(settings: Settings) -> tuple[str, str]:
    """The sentence, and any remark."""
    choice, start, process = choice_of(settings), start_of(settings), process_of(settings)
    if (k := size_of(start)) in (0, choice.N):
        return sentence.already_over(settings.scenario._replace(k=k)), ""
    mixed = well_mixed_from(process, k)
    remark = "" if mixed else words.MIXED_IS_UNDEFINED
    if not has_exact_answer(choice.network, start):
        return words.only_simulated(choice, start, settings.names, mixed), remark
    found, at_random = process.from_start(start), process.from_start(k).chance
    others, effect = [], ""
    if isinstance(start, Sequence) and not math.isnan(at_random):
        others.append(f"{wording.chance(at_random)} from a random start")
    if mixed:
        others.append(words.well_mixed(mixed.chance))
    if mixed and not math.isnan(at_random):
        exactly = words.Interval(at_random, at_random)
        effect = words.effect_on_selection(exactly, mixed.chance, math.log(k / choice.N))
    if isinstance(start, Sequence):
        effect = effect and f"From a random start, {effect.removeprefix('So ')}"
    is_blurred = math.isnan(found.time_c) and found.chance != -math.inf
    return (
        wording.joined(
            words.chance_on(choice, start, settings.names, found, " and ".join(others)),
            effect,
            words.cost_in_time(found.time_c, mixed, choice.N),
            words.may_be_caught(found),
        ),
        wording.joined(remark, words.BLURRED if is_blurred else ""),
    )


def _thinned(nodes: Json) -> Json:
    """Each marker costs the browser time. The edges still show the whole network."""
    kept = np.linspace(0, len(nodes["x"]) - 1, _MOST_IN_A_PREVIEW).round().astype(int)
    marker = nodes["marker"]
    colours = {"color": marker["color"][kept]} if "colorscale" in marker else {}
    own = {
        name: np.asarray(nodes[name])[kept].tolist()
        for name in ("x", "y", "hovertext", "customdata")
    }
    return nodes | own | {"marker": marker | colours}


def _edges(thickness: float, points: FloatArray) -> Json:
    x, y = points.T.copy()
    width = thickness * (1.4 if len(points) < 130 else 0.5)
    drawn = style.trace("edges", "Edges", x, y, style.NEUTRAL, width=width)
    drawn["line"]["simplify"] = False  # or a way there and back would count as none
    return drawn | {"hoverinfo": "skip", "hovertemplate": None}


def _nodes(network: Network, places: FloatArray, logs: FloatArray, size: int) -> Json:
    said = {log: _chance(log) for log in np.unique(logs).tolist()}
    texts = [said.get(log, "") for log in logs.tolist()]
    names = (style.literal(str(node)) for node in network.nodes)
    outline = {"color": style.NEUTRAL, "width": 1 if size > 9 else 0}
    marker: Json = {"size": size, "color": style.NEUTRAL, "opacity": 1, "line": outline}
    drawn = style.trace("nodes", "Nodes", places[:, 0].copy(), places[:, 1].copy(), style.INK) | {
        "mode": "markers",
        "marker": marker,
        "cliponaxis": False,
        "customdata": list(node_numbers(network)),
        "hovertext": [
            f"Node {name}" + (text and f"<br>{text}")
            for name, text in zip(names, texts, strict=True)
        ],
        "hovertemplate": "%{hovertext}<extra></extra>",
    }
    if np.isnan(logs).any():
        return drawn
    best = logs.max()
    shades = from_log(logs - best).round(3) if best > -np.inf else np.zeros_like(logs)
    marker |= {"color": shades, "colorscale": _SHADES, "cmin": 0, "cmax": 1}
    if network.N <= _MOST_LABELLED and size >= _SMALLEST_LABELLED:
        font = {
            "size": round(0.3 * size),
            "color": np.where(shades > 0.7, _ON_DARK, _ON_PALE).tolist(),
        }
        short = [_in_a_node(log) for log in logs.tolist()]
        return drawn | {"mode": "markers+text", "text": short, "textfont": font}
    ticks = {"tickvals": [0, 1], "ticktext": ["0", _in_a_node(best)], "tickfont": {"size": 12}}
    marker |= {"showscale": True, "colorbar": {"thickness": 10, "len": 0.7, "xpad": 2, **ticks}}
    return drawn


def _chance(log: float) -> str:
    return "" if math.isnan(log) else wording.chance(log)


def _in_a_node(log: float) -> str:
    """As short as it can be."""
    if log > math.log(0.995):
        return ">99%"
    if log >= math.log(0.001):
        return f"{100 * math.exp(log):.2g}%"
    return "0" if log == -math.inf else f"10<sup>{log / math.log(10):.0f}</sup>"


def _names(network: Network, places: FloatArray, size: int) -> list[Json]:
    """Those that someone gave. Plotly sets a text beside a marker, so these are clear ones."""
    if network.N > _MOST_LABELLED or not isinstance(network.nodes[0], str):
        return []
    return [
        style.trace("node-names", "Names", places[:, 0].copy(), places[:, 1].copy(), style.INK)
        | {
            "mode": "markers+text",
            "marker": {"size": size, "opacity": 0},
            "text": [style.literal(str(node)) for node in network.nodes],
            "textposition": "bottom center",
            "textfont": {"size": 12},
            "cliponaxis": False,
            "hoverinfo": "skip",
            "hovertemplate": None,
        }
    ]


def _table(network: Network, logs: FloatArray) -> list[list[str]]:
    rows = zip(network.nodes[:_MOST_ROWS], network.degrees.tolist(), logs.tolist(), strict=False)
    return [
        ["Node", "Degree", "Chance of one invader"],
        *(
            [
                style.literal(str(node)),
                f"{degree:g}",
                "–" if math.isnan(log) else wording.machine(log),
            ]
            for node, degree, log in rows
        ),
    ]


def network_source(choice: Choice) -> str:
    """Python for this network, with no need of NetworkX."""
    network, side = choice.network, math.isqrt(choice.N)
    if isinstance(network.nodes, range) and network.shape:
        return f"Network.{network.shape.value}({choice.N})"
    if choice.family == "lattice":
        steps = f"(i - i % {side} + (i + 1) % {side}, (i + {side}) % {choice.N})"
        return f"Network([(i, j) for i in range({choice.N}) for j in {steps}])"
    nodes = network.nodes
    edges = [(nodes[one], nodes[other], {"weight": weight}) for one, other, weight in network.edges]
    listed = edges if network.is_weighted else [edge[:2] for edge in edges]
    order = f", nodes={list(nodes)!a}" if isinstance(nodes[0], str) else ""
    return f"Network({listed!a}{order})"


def process_source(screen: OnScreen, network: str = "network", game: str = "game") -> str:
    scenario = screen.scenario._replace(pairs="independent")
    return f"OnNetwork({game}, {network}, {scenario.rule!r}, {source.selection(scenario)})"


def _network_python(screen: OnScreen) -> Iterator[str]:
    choice, start = choice_of(screen.settings), start_of(screen.settings)
    yield f"network = {network_source(choice)}"
    yield f"on_network = {process_source(screen)}"
    if has_exact_answer(choice.network):
        yield 'print("One invader at each node", on_network.node_fixation())'
    if has_exact_answer(choice.network, start):
        found = f"np.exp(on_network.from_start({start!a}))"
        yield f'print("The chance, the mean steps, and those of a win", {found})'
    else:
        yield "# No exact method reaches this start. on_network.simulate() does."


NETWORK_GRAPH = Graph(
    "network-graph",
    "Does it matter who neighbours whom?",
    SUBTITLE,
    draw_network,
    _network_python,
    coarse=partial(draw_network, coarse=True),
    needs=needs.ON_A_NETWORK,
    reads=NETWORK | named("places names"),
    own_work=network_work,
)
