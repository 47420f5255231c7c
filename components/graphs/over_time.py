"""What the graphs of the distribution over time are made of."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.times import log_unit
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.readers import model_number
from fixation_lab.components.settings.record import Setting
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.components.workload import distribution_after
from fixation_lab.model import SettingError
from fixation_lab.model.chains.transient import mean_share
from fixation_lab.model.numerics.logspace import FloatArray, to_log10

# Most states have a small chance, so the colour rises fastest near 0.
_LIKELY = [[0, "#f6f5f1"], [0.02, "#d5e6f2"], [0.1, "#6fb1dd"], [0.3, "#0072b2"], [1, "#06263f"]]


@setting_group
class Moment(NamedTuple):
    steps: Annotated[int | None, Setting(model_number)] = None


def _time_axis(settings: Settings, log_end: float) -> Json:
    unit = log_unit(settings.scenario, settings.display)
    span = to_log10(np.array([-unit, log_end - unit])).tolist()
    # These graphs are narrow, and Plotly turns labels that crowd each other on their side.
    ticks = style.power_ticks(*span, digits=(1, 2, 5) if span[1] - span[0] < 2 else (1,))
    return style.axis(f"Time ({settings.display.unit})", range=span, **ticks)


def heat_figure(
    settings: Settings, log_steps: FloatArray, k: FloatArray, chances: FloatArray, log_end: float
) -> Json:
    """`chances` has a row for each time, and a column for each k."""
    scenario, display = settings.scenario, settings.display
    heat = {
        "type": "heatmap",
        "name": "Chance",
        "meta": {"kind": "distribution"},
        "x": to_log10(log_steps - log_unit(scenario, display)),
        "y": k,
        "z": np.ascontiguousarray(chances.T, dtype=np.float32),
        "zmin": 0,
        "zmax": 1,
        "colorscale": _LIKELY,
        "colorbar": {"thickness": 12, "title": {"text": "Chance", "side": "right"}},
        "hovertemplate": "k = %{y} at 10<sup>%{x:.3~f}</sup>: %{z:.3~g}<extra></extra>",
    }
    margin = float(k[1] - k[0]) / 2
    return style.figure(
        [heat],
        _time_axis(settings, log_end) | {"showgrid": False},
        style.state_axis(settings.names, scenario.N)
        | {"range": [-margin, scenario.N + margin], "showgrid": False},
        (f"log10_{display.unit}", "cooperators", "probability"),
        hovermode="closest",
        showlegend=False,
        shapes=_moment_lines(settings),
    )


def line_figure(settings: Settings, traces: list[Json], title: str, log_end: float) -> Json:
    return style.figure(
        traces,
        _time_axis(settings, log_end),
        style.chance_axis(title, "linear", traces),
        (f"log10_{settings.display.unit}", "probability"),
        hovermode="closest",
        shapes=_moment_lines(settings),
    )


def _moment_lines(settings: Settings) -> list[Json]:
    """The line for `steps`, if that is set."""
    if (steps := settings.group(Moment).steps) is None:
        return []
    at = (math.log(max(steps, 1)) - log_unit(settings.scenario, settings.display)) / math.log(10)
    return [style.line_across("x", at, "solid") | {"layer": "above"}]


def moment_in_words(settings: Settings) -> str:
    """The sentence for `steps`, if that is set."""
    if (steps := settings.group(Moment).steps) is None:
        return ""
    try:
        return standing(settings, steps, distribution_after(settings.scenario, steps))
    except SettingError as reason:
        return str(reason)


def standing(settings: Settings, steps: int, chances: FloatArray) -> str:
    """Where the population stands, given its chances after so many steps."""
    lost, going, won = map(wording.share, (chances[0], chances[1:-1].sum(), chances[-1]))
    units = "steps" if settings.scenario.steps_a_generation > 1 else "generations"
    when = wording.in_units(math.log(steps) if steps else -math.inf, units)
    c, d = (name.many for name in settings.names)
    if not settings.scenario.mutate:
        return (
            f"After {when} the chance is {won} that {c} have taken over, {lost} that {d} have, "
            f"and {going} that neither has."
        )
    return (
        f"After {when} the mean share of {c} is {wording.share(mean_share(chances))}. The chance "
        f"is {won} that all are {c}, {lost} that all are {d}, and {going} that they are mixed."
    )
