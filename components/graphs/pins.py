"""Pinned curves, and the axis of k/N on which populations of any size can be compared."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.names import Names
from fixation_lab.components.types import Json
from fixation_lab.components.words.pins import difference
from fixation_lab.model import OutOfReachError, UndefinedProcessError
from fixation_lab.model.numerics.logspace import FloatArray, from_log

LINE_STYLES = (
    (style.PINNED, "solid"),
    (style.WEAK, "dash"),
    (style.STRONG, "dot"),
    (style.BROWN, "dashdot"),
)
PREFIX = "Pinned: "


def pinned_curve(pin: Scenario, in_force: Scenario) -> tuple[str, FloatArray]:
    """Its name, and its logarithms for k = 0..N."""
    name = difference(pin, in_force)
    try:
        logs = pin.process().log_best_fixation()
    except (UndefinedProcessError, OutOfReachError):
        return f"{name}; no curve", np.full(pin.N + 1, np.nan)
    return name + ("; approximate" if pin.update_rule.largest_exact < pin.N else ""), logs


def pinned_traces(settings: Settings) -> list[Json]:
    """Against k/N, each is stretched to the N in force."""
    display, traces = settings.display, []
    for number, pin in display.pinned.items():
        name, logs = pinned_curve(pin, settings.scenario)
        k, look = downsampled(pin.N, from_log(logs)), LINE_STYLES[number - 1]
        drawn = style.chance_trace("pinned", PREFIX + name, k, logs, display.axis, *look, 2.5)
        drawn["meta"]["pin"] = number
        drawn["meta"]["beta"] = pin.beta if pin.beta < math.inf else "inf"
        if display.across == "share":
            drawn["x"] = k * settings.scenario.N / pin.N
        traces.append(drawn)
    return traces


def pin_labels(figure: Json) -> list[tuple[str, str]]:
    """For the list under the graph. A place without a pin is empty."""
    names = {drawn["meta"].get("pin"): drawn["name"] for drawn in figure["data"]}
    numbers = range(1, len(LINE_STYLES) + 1)
    return [(f"pin-{at}", names.get(at, "").removeprefix(PREFIX)) for at in numbers]


def as_shares(k: ArrayLike, N: int) -> FloatArray:
    # Rounded, so that equal shares of two populations fall in one row of a table.
    return np.asarray(np.round(np.divide(k, N), 12), dtype=float)


def against_share(figure: Json, N: int, names: Names, share: str = "Initial share") -> Json:
    """The same figure with k/N in place of k. `meta.N` lets the page do so for what it adds."""
    layout = figure["layout"]
    title = style.literal(f"{share} of {names.c.many} k/N")
    return {
        "data": [drawn | {"x": as_shares(drawn["x"], N)} for drawn in figure["data"]],
        "layout": {
            **layout,
            "xaxis": style.axis(title, range=[end / N for end in layout["xaxis"]["range"]]),
            "meta": {**layout["meta"], "columns": ["share", layout["meta"]["columns"][1]], "N": N},
            "shapes": [
                line | {"x0": line["x0"] / N, "x1": line["x1"] / N} for line in layout["shapes"]
            ],
            "annotations": [note | {"x": note["x"] / N} for note in layout["annotations"]],
        },
    }
