"""The main graph, and the error of its closed form."""

import math
from typing import NamedTuple

import numpy as np

from fixation_lab.components import sentence, wording
from fixation_lab.components.channels import Json
from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.thinning import DRAWN_WHOLE, thinned
from fixation_lab.components.settings import Settings
from fixation_lab.model import Fermi, UndefinedProcessError
from fixation_lab.model.logspace import FloatArray, from_log

CHANCE_TITLE = "Chance of taking over"
NO_CLOSED_FORM = "At β = ∞ the erf form is undefined."
ROUNDING = 1e-12
_PIN_DASHES = ("solid", "longdash", "dashdot", "dot")


class Curves(NamedTuple):
    """Logarithms for k = 0..N. An undefined curve is all NaN."""

    exact: FloatArray
    erf: FloatArray
    moran: FloatArray


def curves_of(s: Settings, process: Fermi) -> tuple[Curves, str]:
    """The curves, and why any of them is left out."""
    remarks = [NO_CLOSED_FORM] if process.rescaled_beta == math.inf else []
    try:
        moran = s.moran_process().log_fixation()
    except UndefinedProcessError as reason:
        moran = np.full(s.N + 1, np.nan)
        remarks.append(f"The Moran process is undefined, so its curve is left out. {reason}")
    if s.noise:
        remarks.append(
            f"With payoff noise, the erf form uses the rescaled β′ = {process.rescaled_beta:.3g}. "
            "The Moran curve uses mean payoffs."
        )
    return Curves(process.log_fixation(), process.log_erf_fixation(), moran), " ".join(remarks)


def with_beta(drawn: Json, beta: float) -> Json:
    drawn["meta"]["beta"] = beta if beta < math.inf else "inf"
    return drawn


def pinned_traces(s: Settings) -> list[Json]:
    traces = []
    for pin, dash in zip(s.pins, _PIN_DASHES, strict=False):
        logs = pin.fermi().log_fixation()
        k, name = thinned(pin.N, from_log(logs)), f"Pinned: {wording.process_label(pin)}"
        drawn = style.log_trace("pinned", name, k, logs[k], s.axis, style.PINNED, dash, 2)
        traces.append(with_beta(drawn, pin.beta))
    return traces


def fixation_figure(s: Settings, curves: Curves, pinned: list[Json]) -> Json:
    k = np.arange(s.N + 1)
    if s.N > DRAWN_WHOLE:
        k = np.union1d(thinned(s.N, from_log(curves.exact), from_log(curves.moran)), s.start)
    log_drift = np.log(k / s.N, where=k > 0, out=np.full(k.size, -np.inf))
    traces = [
        style.log_trace("exact", "Exact", k, curves.exact[k], s.axis, style.EXACT, "solid", 3.5)
    ]
    if not math.isnan(curves.erf[0]):
        traces.append(
            style.log_trace("erf", "erf form", k, curves.erf[k], s.axis, style.ERF, "dash")
        )
    for drawn in traces:
        with_beta(drawn, s.beta)
    if not math.isnan(curves.moran[0]):
        traces.append(moran_trace(k, curves.moran[k], s.w, s.axis))
    traces.append(
        style.log_trace("neutral", "Neutral drift", k, log_drift, s.axis, style.NEUTRAL, "dot", 2)
    )
    for drawn in traces[1:]:
        drawn["visible"] = getattr(s, drawn["meta"]["kind"]) or "legendonly"
    here = curves.exact[s.start : s.start + 1]
    chosen = style.log_trace("chosen", "Chosen k", [s.start], here, s.axis, style.EXACT)
    visible = [drawn for drawn in traces + pinned if drawn.get("visible") != "legendonly"]
    return style.figure(
        [*traces, *pinned, style.as_chosen(chosen)],
        style.count_axis(style.K_TITLE, max(each.N for each in (s, *s.pins))),
        style.chance_axis(CHANCE_TITLE, s.axis, visible),
        ("k", style.chance_column(s.axis)),
        **style.equilibrium_guide(
            s.game.equilibrium(s.N), s.N, height="bottom" if s.axis == "log" else "top"
        ),
    )


def moran_trace(k: np.ndarray, logs: FloatArray, w: float, axis: str) -> Json:
    name = f"Moran, w = {wording.number(w)}"
    drawn = style.log_trace("moran", name, k, logs, axis, style.MORAN, "dashdot", 1.8)
    drawn["meta"]["w"] = w
    return style.as_markers(drawn, "circle-open", 7) if k[-1] <= 60 else drawn


def draw_fixation(s: Settings) -> Drawing:
    process = s.fermi()
    curves, remark = curves_of(s, process)
    summary = sentence.describe_chance(s, process, float(curves.exact[s.start]))
    return Drawing(
        fixation_figure(s, curves, pinned_traces(s)),
        f"{sentence.describe_game(s, process)} {summary}",
        remark,
    )


def draw_error(s: Settings) -> Drawing:
    process = s.fermi()
    if process.rescaled_beta == math.inf:
        return style.in_words(NO_CLOSED_FORM)
    error = process.erf_error()
    worst = int(np.abs(error).argmax())
    summary = f"The largest error is {wording.rounded(abs(error[worst]))}, at k = {worst:,}."
    y_range = {}
    if abs(error[worst]) < ROUNDING:
        exact = not s.noise and (s.beta == 0 or process.log_relative_fitness() is not None)
        summary = (
            "Here the closed form is exact, because selection is the same at every k."
            if exact
            else f"The error is below {ROUNDING:g} at every k, too small to tell from rounding."
        )
        y_range = {"range": [-1e-9, 1e-9]}
    k = thinned(s.N, error)
    return Drawing(
        style.figure(
            [style.trace("error", "erf form − exact", k, error[k], style.ERF, "dash")],
            style.count_axis(style.K_TITLE, s.N),
            style.axis("erf form − exact", zeroline=True, zerolinecolor=style.NEUTRAL, **y_range),
            ("k", "error"),
            showlegend=False,
        ),
        summary,
    )
