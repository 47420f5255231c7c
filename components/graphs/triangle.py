"""What both graphs of the simplex are drawn on: the triangle, its cells, the flow and its rests.

The first strategy has the left corner, the second the right one, and the third the top.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.components.graphs import style
from fixation_lab.components.types import Json
from fixation_lab.model import Simplex
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, IntArray
from fixation_lab.model.simplex.rest_points import BORDERLINE, STABLE, UNSTABLE
from fixation_lab.model.simplex.states import States, nearest_counts

HEIGHT = math.sqrt(3) / 2
FINEST = 60  # cells along an edge. A larger population shows the nearest state in each.
_CORNERS = np.array([[0, 0], [1, 0], [0.5, HEIGHT]])
_ARROW_SHARES = (States(7).counts + 0.5) / 8.5
_LONGEST_ARROW = 0.075
_SYMBOLS = {STABLE: "circle", UNSTABLE: "circle-open", BORDERLINE: "diamond-open"}


def on_plane(shares: ArrayLike) -> FloatArray:
    """x and y, on the first axis."""
    return np.ascontiguousarray((np.reshape(shares, (-1, 3)) @ _CORNERS).T).round(4)


class Cells(NamedTuple):
    """Rows are laid like bricks, so each state takes two neighbouring cells of a heatmap."""

    x: FloatArray
    y: FloatArray
    is_inside: BoolArray
    counts: IntArray  # of those inside


@lru_cache(maxsize=8)
def cells_of(N: int, finest: int) -> Cells:
    size = min(N, finest)
    column, n3 = np.meshgrid(np.arange(2 * size + 2), np.arange(size + 1))
    n2 = (column - n3) // 2
    is_inside = (n2 >= 0) & (n2 + n3 <= size)
    coarse = np.stack([size - n2 - n3, n2, n3], axis=-1)[is_inside]
    x, y = (column[0] - 0.5) / (2 * size), n3[:, 0] * HEIGHT / size
    return Cells(x.round(5), y.round(5), is_inside, nearest_counts(coarse, N))


def heatmap(kind: str, name: str, cells: Cells, values: FloatArray, **look: object) -> Json:
    z = np.full(cells.is_inside.shape, np.nan, dtype=np.float32)
    z[cells.is_inside] = values.round(2)
    common = {"type": "heatmap", "name": name, "meta": {"kind": kind}, "hoverinfo": "skip"}
    return {**common, "x": cells.x, "y": cells.y, "z": z, **look}


def line(kind: str, name: str, shares: ArrayLike, color: str, dash: str, width: float) -> Json:
    x, y = on_plane(shares)
    return _quiet(style.trace(kind, name, x, y, color, dash, width))


def _quiet(trace: Json) -> Json:
    return trace | {"hoverinfo": "skip", "hovertemplate": None, "cliponaxis": False}


def flow_traces(simplex: Simplex) -> list[Json]:
    """Without selection nothing flows, and every point rests."""
    moves = simplex.flow(_ARROW_SHARES) @ _CORNERS
    speeds = np.hypot(*moves.T)
    if not speeds.any():
        return []
    is_moving = speeds > 1e-9 * speeds.max()
    lengths = _LONGEST_ARROW * np.maximum(np.sqrt(speeds / speeds.max()), 0.4)
    along = (moves * (lengths / np.where(is_moving, speeds, 1))[:, None])[is_moving]
    tip, across = (_ARROW_SHARES @ _CORNERS)[is_moving] + along / 2, along[:, ::-1] * [0.18, -0.18]
    barb = tip - 0.35 * along
    strokes = np.stack([tip - along, tip, barb + across, tip, barb - across, tip * np.nan], axis=1)
    x, y = np.ascontiguousarray(strokes.reshape(-1, 2).T).round(3)
    arrows = _quiet(style.trace("flow", "Selection", x, y, style.INK, "solid", 1))
    return [arrows | {"showlegend": False, "opacity": 0.7}, *_rests(simplex)]


def _rests(simplex: Simplex) -> list[Json]:
    traces, points = [], simplex.rest_points()
    if ends := [end for both in simplex.rest_lines() for end in (*both, (np.nan,) * 3)]:
        traces.append(line("equilibrium", "All at rest", ends, style.INK, "dot", 3))
    for stability, symbol in _SYMBOLS.items():
        if shares := [each.shares for each in points if each.stability == stability]:
            drawn = line("equilibrium", stability.capitalize(), shares, style.INK, "solid", 1)
            traces.append(style.as_markers(drawn, symbol, 11))
    return traces


def triangle(
    under: list[Json], over: list[Json], names: Sequence[str], colours: Sequence[str], N: int
) -> Json:
    """`under` and `over` are the traces below and above its outline."""
    outline = line("guide", "Triangle", np.eye(3)[[0, 1, 2, 0]], style.NEUTRAL, "solid", 1)
    spare = 0.5 / min(N, FINEST) + 0.02  # half a cell sticks out
    places = [(-spare, -spare, "left", "top"), (1 + spare, -spare, "right", "top")]
    places.append((0.5, HEIGHT + spare, "center", "bottom"))
    labels = [
        {"text": style.literal(name), "showarrow": False, "font": {"color": colour}}
        | dict(zip(("x", "y", "xanchor", "yanchor"), place, strict=True))
        for name, colour, place in zip(names, colours, places, strict=True)
    ]
    hidden = {"visible": False, "constrain": "domain", "fixedrange": True}
    return style.figure(
        [*under, outline | {"showlegend": False}, *over],
        hidden | {"range": [-spare, 1 + spare]},
        hidden | {"range": [-spare, HEIGHT + spare], "scaleanchor": "x"},
        ("x", "y"),
        meta={"columns": ["x", "y"], "isTriangle": True},
        annotations=labels,
        margin={"l": 8, "r": 8, "t": 26, "b": 26},
        legend={"x": 0, "y": 1.05, "font": {"size": 12}, "bgcolor": "rgba(0,0,0,0)"}
        | {"itemclick": False, "itemdoubleclick": False},
        hovermode=False,
    )


def listed_states(N: int) -> IntArray:
    """For a table: all of a small population's, or else those nearest to each tenth."""
    return nearest_counts(States(min(N, 10)).counts, N)
