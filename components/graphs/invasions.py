"""Who invades whom: the diagram, or for many strategies a matrix."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from fixation_lab.components.graphs import source, style
from fixation_lab.components.graphs.game_map import AGAINST_DRIFT
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import STRATEGIES
from fixation_lab.components.settings.strategies import invasions_of, names_of, pair_count
from fixation_lab.components.types import Json
from fixation_lab.components.words import invasions as words
from fixation_lab.components.words import wording
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.model import NoSingleAnswerError
from fixation_lab.model.numerics.logspace import FloatArray, from_log, to_log10

MOST_NODES = 8
SUBTITLE = (
    f"An arrow points to a mutant that beats {DRIFT}'s 1/N, and gives its chance of taking over. "
    "Click one to open that pair."
)
_MATRIX_SUBTITLE = (
    f"Blue: the mutant beats {DRIFT}'s chance of 1/N. Click a cell to open that pair."
)
_NEUTRAL = 1e-9
_ALONG = (0.3, 0.36, 0.24, 0.42, 0.18, 0.48, 0.54, 0.8)  # where an arrow's label may be, best first
_LABEL_SIZE = np.array([0.3, 0.12])  # in a ring of radius 1
_COLOURS = (
    style.EXACT,
    style.ERF,
    style.MORAN,
    style.PINNED,
    style.WEAK,
    style.STRONG,
    style.MIDDLE,
    style.COOPERATOR,
)


def strategy_colour(strategy: int) -> str:
    return _COLOURS[strategy % len(_COLOURS)]


def draw_invasions(settings: Settings) -> Drawing:
    scenario, names = settings.scenario, names_of(settings)
    found = invasions_of(settings)
    try:
        shares = found.log_shares()
        summary = words.leaders(shares, names)
    except NoSingleAnswerError as error:
        shares, summary = np.full(len(names), np.nan), words.no_single_answer(error, names)
    gains, is_small = found.log_fixation() + math.log(scenario.N), len(names) <= MOST_NODES
    labels = list(map(style.literal, names))
    figure = _diagram(gains, shares, labels, scenario.N) if is_small else _matrix(gains, labels)
    figure["layout"]["meta"]["table"] = _table(gains, shares, labels)
    bound, warning = words.rarity(found, names)
    subtitle = SUBTITLE if is_small else _MATRIX_SUBTITLE
    return Drawing(figure, f"{summary} {bound}", warning, (("subtitle", subtitle),))


def _table(gains: FloatArray, shares: FloatArray, labels: Sequence[str]) -> list[list[str]]:
    def cell(log: float) -> str:
        return "–" if math.isnan(log) else wording.machine(log)

    rows = zip(labels, gains.tolist(), shares.tolist(), strict=True)
    return [
        ["Chance × N: resident \\ mutant", *labels, "Share of the time"],
        *([label, *map(cell, row), cell(share)] for label, row, share in rows),
    ]


def _diagram(gains: FloatArray, shares: FloatArray, labels: Sequence[str], N: int) -> Json:
    offset = 0 if len(labels) % 2 else 1  # so that the lowest side lies level
    turns = np.pi * (0.5 + (2 * np.arange(len(labels)) + offset) / len(labels))
    places = np.stack([np.cos(turns), np.sin(turns)], axis=1).round(3)
    links, notes = [], []
    taken: list[FloatArray] = []
    along = (0.36,) if len(labels) < 5 else _ALONG
    for resident, mutant in np.argwhere(gains > -_NEUTRAL).tolist():
        gain, back = gains[resident, mutant], gains[mutant, resident]
        is_neutral = gain < _NEUTRAL
        if is_neutral and abs(back) < _NEUTRAL and mutant < resident:
            continue
        start, way = places[resident], places[mutant] - places[resident]
        aside = np.array([way[1], -way[0]]) / np.hypot(*way)
        # Arrows both ways keep to their own sides.
        is_two_way = back > _NEUTRAL
        if is_two_way or (back > -_NEUTRAL and not is_neutral):
            start = start + 0.05 * aside
        name = f"{labels[mutant]} invades {labels[resident]}"
        links.append(_link(name, start, way, is_neutral, (resident, mutant)))
        beside = 0.09 * aside if is_two_way else 0
        taken.append(_free_spot(start + beside + np.outer(along, way), taken))
        x, y = taken[-1].tolist()
        text = "as drift" if is_neutral else wording.chance(gain - math.log(N))
        notes.append({"text": text, "x": x, "y": y, "showarrow": False, "bgcolor": style.PAPER})
    hidden = {"visible": False, "fixedrange": True, "range": [-1.6, 1.6]}
    largest = 58 if len(labels) < 5 else 36
    figure = style.figure(
        [*links, _nodes(places, shares, labels, largest)],
        hidden,
        hidden,
        ("x", "y"),
        annotations=[note | {"font": {"size": 14 if len(labels) < 5 else 10}} for note in notes],
        showlegend=False,
        hovermode=False,
        margin=dict.fromkeys("lrtb", 4),
    )
    # The browser writes these beside the nodes and narrows the ranges, knowing the plot's size.
    nodes = {"names": labels, "shares": _share_texts(shares), "largest": {"size": largest}}
    figure["layout"]["meta"]["nodes"] = nodes
    return figure


def _free_spot(spots: FloatArray, taken: list[FloatArray]) -> FloatArray:
    """The first at which a label covers no other, or else the one where it covers least."""
    gaps = np.abs(spots[:, None] - np.reshape(taken, (-1, 2))) / _LABEL_SIZE
    spot: FloatArray = spots[gaps.max(axis=2).min(axis=1, initial=1).argmax()]
    return spot


def _link(
    name: str, start: FloatArray, way: FloatArray, is_neutral: bool, pair: tuple[int, int]
) -> Json:
    x, y = (start + np.outer([0, 0.68, 1], way)).T.tolist()
    look = (style.NEUTRAL, "dash", 2) if is_neutral else (style.INK, "solid", 2)
    line = style.trace("neutral" if is_neutral else "invasion", name, x, y, *look)
    line["meta"]["pair"] = pair
    head = {
        "symbol": "arrow",
        "angleref": "previous",
        "size": 17,
        "opacity": [0, 1, 0],
        "color": style.INK,
    }
    return line if is_neutral else line | {"mode": "lines+markers", "marker": head}


def _share_texts(shares: FloatArray) -> list[str]:
    is_alone = np.isfinite(shares).sum() == 1
    return [
        "" if math.isnan(log) else wording.chance(log, is_alone and log == 0)
        for log in shares.tolist()
    ]


def _nodes(places: FloatArray, shares: FloatArray, labels: Sequence[str], largest: int) -> Json:
    texts = [
        f"<b>{label}</b>" + (share and f"<br>{share}")
        for label, share in zip(labels, _share_texts(shares), strict=True)
    ]
    sizes = 12 + (largest - 12) * np.sqrt(np.nan_to_num(from_log(shares)))
    marker = {
        "size": sizes.round(1).tolist(),
        "color": list(map(strategy_colour, range(len(labels)))),
        "opacity": 1,
    }
    x, y = places.T.tolist()
    return style.trace("strategies", "Strategies", x, y, style.INK) | {
        "mode": "markers+text",
        "marker": marker,
        "cliponaxis": False,
        "text": texts,
        "textposition": [_outwards(across, up, len(labels)) for across, up in places.tolist()],
    }


def _outwards(x: float, y: float, nodes: int) -> str:
    level = "top" if y > 0 else "bottom"
    if nodes < 5 or x == 0:
        return f"{level} center"
    return f"{'middle' if abs(x) > 0.9 else level} {'right' if x > 0 else 'left'}"


def _matrix(gains: FloatArray, labels: Sequence[str]) -> Json:
    powers, places = to_log10(gains), list(range(len(labels)))
    high = max(float(np.nanmax(powers)), 0.01)
    ticks = [f"≤ {wording.rounded(10**-high)}", "1", wording.rounded(10**high)]
    heat = {
        "type": "heatmap",
        "name": "Chance × N",
        "meta": {"kind": "invasions"},
        "x": places,
        "y": places,
        "z": np.maximum(powers, -high),
        "zmin": -high,
        "zmax": high,
        "colorscale": AGAINST_DRIFT,
        "colorbar": {"thickness": 12, "tickvals": [-high, 0, high], "ticktext": ticks},
        "text": [labels] * len(labels),
        "hovertemplate": "%{text} invading %{y}<extra></extra>",
    }
    # A column is too narrow for a name, and with many, for a number too.
    numbered = places if len(labels) <= 10 else [0, *places[4::5]]
    columns = {"tickvals": numbered, "ticktext": [f"{at + 1}" for at in numbered], "tickangle": 0}
    rows = {"tickvals": places, "ticktext": [f"{labels[at]} ({at + 1})" for at in places]}
    # Lines between the cells make a grid to fill in while the colours are hidden.
    between = {"tick0": 0.5, "dtick": 1, "showgrid": True, "gridcolor": style.GRID}
    both = {"showgrid": False, "tickfont": {"size": 10}, "minor": between}
    figure = style.figure(
        [heat],
        style.axis("Mutant's number", range=[-0.5, len(labels) - 0.5], **columns, **both),
        style.axis("Resident", range=[len(labels) - 0.5, -0.5], **rows, **both),
        ("mutant", "resident", "log10_chance_over_drift"),
        showlegend=False,
        hovermode="closest",
    )
    figure["layout"]["meta"]["rows"] = len(labels)
    return figure


def _invasions_python(screen: OnScreen) -> Iterator[str]:
    yield f"invasions = {invasions_source(screen)}"
    yield "# A row for each resident, a column for each mutant."
    yield 'print("Chances", invasions.fixation())'
    try:
        invasions_of(screen.settings).log_shares()
    except NoSingleAnswerError:
        yield "# The shares of the time depend on the start, so there is no single answer."
    else:
        yield 'print("Shares of the time", invasions.shares())'


def invasions_source(screen: OnScreen, intensity: str = "") -> str:
    scenario = screen.scenario
    selection = source.selection(scenario, intensity)
    return f"Invasions(matrix, N={scenario.N}, rule={scenario.rule!r}, {selection})"


INVASION_GRAPH = Graph(
    "invasion-graph",
    "Who invades whom?",
    SUBTITLE,
    draw_invasions,
    cost=2,
    route="invasions",
    reads=STRATEGIES,
    unmoved_by="R S T P k w mu",
    games=pair_count,
    python=_invasions_python,
)
