"""The parts that every figure is made of. Figures are plain dicts, which are faster to send."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.components.settings.names import Names
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.model import Equilibrium
from fixation_lab.model.numerics.logspace import FloatArray, from_log, to_log10

# One colour means one thing on every page. The hues are Okabe and Ito's colour-blind-safe ones.
INK, GRID, PAPER = "#1d2430", "#e6e8ec", "#ffffff"
EXACT, ERF, MORAN, NEUTRAL, PINNED = "#0072b2", "#d55e00", "#009e73", "#7a8290", "#b0569a"
WEAK, MIDDLE, STRONG = "#c28800", "#d12771", "#5b2bb5"  # they differ in lightness too
BROWN = "#6b4423"
COOPERATOR, DEFECTOR = "#3d9fdb", "#dc9400"
IN_THE_DARK = {
    INK: "#e8ebf0",
    GRID: "#303846",
    PAPER: "#181d26",
    EXACT: "#5aa9f5",
    ERF: "#ff8a45",
    WEAK: "#ffd666",
    MIDDLE: "#ff6fae",
    STRONG: "#9a7bff",
    MORAN: "#35cfa0",
    NEUTRAL: "#98a1b0",
    PINNED: "#e39bd0",
    BROWN: "#c9a27e",
    COOPERATOR: "#9bdcff",
}
MARGIN = {"l": 64, "r": 14, "t": 30, "b": 48}
_LABEL_SHARE = 0.35  # of a phone's axis, the most that the label of one k* takes
_LOG_SMALLEST = math.log(1e-300)


class Drawing(NamedTuple):
    figure: Json
    summary: str
    remark: str = ""
    labels: tuple[tuple[str, str], ...] = ()  # other text of its card: a part's name, and the text
    terms: tuple[tuple[str, int, int], ...] = ()  # a part's name, and a term's start and end there
    blamed: str = ""  # the setting to change, where the summary says why there is no answer


def literal(text: str) -> str:
    """Users' text as a label: no tags, no TeX, no template. `html.unescape` brings it back."""
    return re.sub("[&<>$%]", lambda sign: f"&#{ord(sign[0])};", text)


def trace(
    kind: str, name: str, x: Any, y: Any, color: str, dash: str = "solid", width: float = 2.5
) -> Json:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "meta": {"kind": kind},
        "x": x,
        "y": y,
        "line": {"color": color, "dash": dash, "width": width},
        "hovertemplate": "%{y:.4~g}",
    }


def heights(logs: FloatArray, axis: str) -> FloatArray:
    """Where values known by their logarithms go. On a log axis, y is the power of ten."""
    return np.where(np.isfinite(logs), to_log10(logs), np.nan) if axis == "log" else from_log(logs)


def log_trace(kind: str, name: str, x: Any, logs: FloatArray, axis: str, *style: Any) -> Json:
    drawn = trace(kind, name, x, heights(logs, axis), *style)
    if axis == "log":
        return drawn | {"hovertemplate": "10<sup>%{y:.6~g}</sup>"}
    if logs.size and logs.min(where=logs > -np.inf, initial=0) < _LOG_SMALLEST:
        # Such a value plots as 0, but must not read as 0.
        texts = ["" if math.isnan(log) else wording.machine(log) for log in logs.tolist()]
        drawn |= {"text": texts, "hovertemplate": "%{text}"}
    return drawn


def log_drift(k: ArrayLike, N: ArrayLike) -> FloatArray:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(np.divide(k, N)))


def unseen_zeros(axis: str, *curves: FloatArray) -> str:
    """Why a line is missing, given the logarithms of its chances."""
    if axis == "log" and any(np.isneginf(logs).any() for logs in curves):
        return "Where the chance is 0, a log axis cannot show it."
    return ""


def on_scale(logs: FloatArray, log_by_drift: float | FloatArray, axis: str) -> FloatArray:
    """On the ratio axis a chance is divided by that of drift."""
    with np.errstate(invalid="ignore"):
        return np.asarray(logs - log_by_drift) if axis == "ratio" else logs


def chance_trace(kind: str, name: str, k: Any, logs: FloatArray, axis: str, *style: Any) -> Json:
    """`logs` covers k = 0..N, and `k` picks those to draw."""
    shown = on_scale(logs[k], log_drift(k, len(logs) - 1), axis) if axis == "ratio" else logs[k]
    return log_trace(kind, name, k, shown, axis, *style)


def as_markers(drawn: Json, symbol: str, size: float = 8) -> Json:
    marker = {"symbol": symbol, "size": size, "color": drawn["line"]["color"], "line": {"width": 0}}
    if symbol.endswith("open"):
        marker["line"] = {"width": 1.6}
    return drawn | {"mode": "markers", "marker": marker}


def as_chosen(drawn: Json) -> Json:
    """A ring that marks the setting in force."""
    return as_markers(drawn, "circle-open", 16) | {
        "showlegend": False,
        "hoverinfo": "skip",
        "cliponaxis": False,
        "hovertemplate": None,
    }


def axis(title: str, **options: Any) -> Json:
    return {
        "title": {"text": title, "standoff": 8, "font": {"size": 15}},
        "gridcolor": GRID,
        "linecolor": NEUTRAL,
        "tickcolor": NEUTRAL,
        "ticks": "outside",
        "zeroline": False,
        "automargin": True,
        "exponentformat": "power",
        **options,
    }


def count_axis(title: str, N: int) -> Json:
    whole_ticks = {"dtick": 1} if N < 10 else {}
    # Plotly would drop the label of a large N, where the margin can grow to hold it.
    labels = {"exponentformat": "none", "ticklabeloverflow": "allow"}
    return axis(title, range=[-0.015 * N, 1.015 * N], **labels, **whole_ticks)


def _with_k(title: str) -> str:
    """After a name such as "allele A", a bare k would read as a part of it."""
    return f"{title} k" if title[-1].islower() else f"{title}, k"


def start_axis(names: Names, N: int) -> Json:
    return count_axis(literal(_with_k(f"Initial {names.c.many}")), N)


def state_axis(names: Names, N: int) -> Json:
    return count_axis(literal(_with_k(names.c.capitalised)), N)


def decade_axis(title: str, values: ArrayLike) -> Json:
    low, high = math.log10(np.min(values)), math.log10(np.max(values))
    margin = 0.04 * (high - low) or 0.5
    plain = {"exponentformat": "none"} if low >= 0 else {}
    ticks = {"dtick": 1 if high - low >= 1.5 else "D2"} if high - low < 10 else {}
    return axis(title, type="log", range=[low - margin, high + margin], **ticks, **plain)


def power_axis(title: str, traces: list[Json], *, steady: bool = False) -> Json:
    """A log axis for y given as powers of ten. Plotly's own cannot go past 1e308."""
    powers = np.concatenate([[], *(np.asarray(drawn["y"], dtype=float) for drawn in traces)])
    powers = powers[np.isfinite(powers)]
    low, high = (float(powers.min()), float(powers.max())) if powers.size else (-1.0, 0.0)
    margin = max(0.07 * (high - low), 0.5 - (high - low) / 2, 1e-6 * abs(high))
    low, high = low - margin, high + margin
    span = steady_span(low, high) if steady else [low, high]
    return axis(title, range=span, **power_ticks(*span))


def steady_span(low: float, high: float) -> list[float]:
    """A little wider, so that the axis mostly rests in a drag and is quicker to redraw.

    Not for chances, whose axis would then reach above 1.
    """
    step = 2.0 ** math.floor(math.log2((high - low) / 4))
    return [step * math.floor(low / step), step * math.ceil(high / step)]


def power_ticks(low: float, high: float, *, digits: tuple[int, ...] = (1, 2, 5)) -> Json:
    if high - low < 3 and max(-low, high) < 6:
        decades = range(math.floor(low), math.ceil(high))
        values = [digit * 10.0**power for power in decades for digit in digits]
        return {
            "tickvals": [math.log10(value) for value in values],
            "ticktext": [wording.rounded(value) for value in values],
        }
    return {
        "tickprefix": "10<sup>",
        "ticksuffix": "</sup>",
        "tickformat": "d" if max(-low, high) < 1e9 else ".6~g",
        **({"dtick": 1} if high - low < 8 else {}),
    }


def chance_axis(title: str, scale: str, traces: list[Json]) -> Json:
    if scale != "ratio":
        return power_axis(title, traces) if scale == "log" else axis(title, range=[-0.03, 1.03])
    ratios = np.concatenate([[1], *(drawn["y"] for drawn in traces)])
    low, high = float(np.nanmin(ratios)), float(np.nanmax(ratios))
    margin = 0.12 * (high - low) if high - low > 1e-9 else 0.1
    return axis("Chance ÷ drift", range=[low - margin, high + margin])


def chance_column(scale: str) -> str:
    return {"log": "log10_probability", "ratio": "chance_over_drift"}.get(scale, "probability")


def figure(
    traces: list[Json], x_axis: Json, y_axis: Json, columns: tuple[str, ...], **layout: Any
) -> Json:
    """`columns` names x, y and any z in tables and CSV; a `log10_` name marks powers of ten."""
    return {
        "data": traces,
        "layout": {
            "xaxis": x_axis,
            "yaxis": y_axis,
            "meta": {"columns": list(columns)},
            "font": {"color": INK, "size": 14},
            "margin": MARGIN,
            "showlegend": True,
            "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            "hovermode": "x unified",
            "hoverlabel": {"bgcolor": PAPER},
            **layout,
        },
    }


def in_words(text: str, blamed: str) -> Drawing:
    """Stands in for a graph of something that does not exist. `blamed` names a setting."""
    hidden = {"visible": False}
    return Drawing(figure([], hidden, hidden, ("x", "y")), text, blamed=blamed)


def table(caption: str, rows: list[list[str]]) -> Json:
    """In place of a plot. The first row and column are headings, and all is plain text."""
    hidden = {"visible": False}
    made = figure([trace("table", caption, [], [], INK)], hidden, hidden, ("x", "y"))
    made["layout"]["meta"] |= {"caption": caption, "table": [[*map(literal, row)] for row in rows]}
    return made


def line_across(along: str, value: float, dash: str = "dot") -> Json:
    """A line across the plot at this x or y."""
    across = "y" if along == "x" else "x"
    return {
        "type": "line",
        f"{along}0": value,
        f"{along}1": value,
        f"{across}ref": "paper",
        f"{across}0": 0,
        f"{across}1": 1,
        "layer": "below",
        "line": {"color": NEUTRAL, "width": 1.2, "dash": dash},
    }


def guide(along: str, value: float, text: str, dash: str, share: float = 0.5) -> Json:
    """The layout of a line whose label lies in the margin, where it covers nothing.

    `share` is how far along the axis the line is.
    """
    label = {"text": text, "showarrow": False, "font": {"color": INK}}
    if along == "x":
        side = "left" if share < 0.2 else "right" if share > 0.8 else "center"
        place = {"x": value, "xanchor": side, "yref": "paper", "y": 1, "yanchor": "bottom"}
        return {"shapes": [line_across("x", value, dash)], "annotations": [label | place]}
    side = "bottom" if share < 0.2 else "top" if share > 0.8 else "middle"
    place = {"y": value, "yanchor": side, "xref": "paper", "x": 1, "xanchor": "left"}
    return {
        "shapes": [line_across("y", value, dash)],
        "annotations": [label | place | {"textangle": 90}],
        "margin": MARGIN | {"r": 30},
    }


def equilibrium_guides(equilibria: Sequence[Equilibrium], N: int, along: str = "x") -> Json:
    layout: Json = {"shapes": [], "annotations": []}
    places = [each.k for each in equilibria]
    for k, stable in equilibria:
        text = f"k* = {wording.place(k)}"
        if len(equilibria) == 1:
            text += " (stable)" if stable else " (unstable)"
        line = guide(along, k, text, "solid" if stable else "dash", k / N)
        layout |= line | {part: layout[part] + line[part] for part in ("shapes", "annotations")}
    if any(right - left < _LABEL_SHARE * N for left, right in pairwise(places)):
        middle, text = (places[0] + places[-1]) / 2, wording.listed([*map(wording.place, places)])
        layout["annotations"] = guide(along, middle, f"k* = {text}", "", middle / N)["annotations"]
    return layout
