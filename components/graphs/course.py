"""The whole distribution against time, and from it the chance that it is over."""

import math
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import LOOKS, log_unit
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.workload import course_of
from fixation_lab.model.chains.course import BaseCourse
from fixation_lab.model.numerics.logspace import FloatArray, to_log10

COST = 250
_SHARES = {"5%": 0.05, "median": 0.5, "95%": 0.95}
# Most states have a small chance, so the colour rises fastest near 0.
_LIKELY = [[0, "#f6f5f1"], [0.02, "#d5e6f2"], [0.1, "#6fb1dd"], [0.3, "#0072b2"], [1, "#06263f"]]


class Timeline(NamedTuple):
    course: BaseCourse
    log_end: float  # of the axis, in steps
    quantiles: dict[str, float]


def timeline(scenario: Scenario) -> Timeline:
    course = course_of(scenario)
    quantiles = {name: course.log_quantile(share) for name, share in _SHARES.items()}
    log_end = course.log_quantile(0.999)
    log_end = math.log(100 * scenario.N**2) if log_end == math.inf else 1.03 * log_end + 1
    return Timeline(course, style.steady_span(0, log_end)[1], quantiles)


def _whole_steps(log_steps: FloatArray) -> FloatArray:
    early = np.log(np.rint(np.exp(np.minimum(log_steps, 20))))
    return np.unique(np.where(log_steps < 20, early, log_steps))


def _time_axis(settings: Settings, log_end: float) -> Json:
    unit = log_unit(settings.scenario, settings.display)
    span = to_log10(np.array([-unit, log_end - unit])).tolist()
    return style.axis(f"Time ({settings.display.unit})", range=span, **style.power_ticks(*span))


def _moment(settings: Settings, course: BaseCourse) -> tuple[str, list[Json]]:
    """The sentence and the line for `steps`, if that is set."""
    scenario, steps = settings.scenario, settings.display.steps
    if steps is None:
        return "", []
    chances = course.after(steps)
    lost, going, won = (
        wording.share(part) for part in (chances[0], chances[1:-1].sum(), chances[-1])
    )
    log = math.log(steps) if steps else -math.inf
    at = (max(log, 0) - log_unit(scenario, settings.display)) / math.log(10)
    names = settings.names
    return (
        f" After {wording.in_units(log, 'steps')} the chances are: {names.c.many} have taken over, "
        f"{won}; {names.d.many} have, {lost}; neither, {going}.",
        [style.line_across("x", at, "solid") | {"layer": "above"}],
    )


def draw_course(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, shown = settings.scenario, settings.display
    course, log_end, quantiles = timeline(scenario)
    logs = _whole_steps(np.linspace(0, log_end, 40 if coarse else 140))
    heat = {
        "type": "heatmap",
        "name": "Chance",
        "meta": {"kind": "distribution"},
        "x": to_log10(logs - log_unit(scenario, shown)),
        "y": np.arange(scenario.N + 1),
        "z": np.ascontiguousarray(course.at(logs).T, dtype=np.float32),
        "zmin": 0,
        "zmax": 1,
        "colorscale": _LIKELY,
        "colorbar": {"thickness": 12, "title": {"text": "Chance", "side": "right"}},
        "hovertemplate": "k = %{y} at 10<sup>%{x:.3~f}</sup>: %{z:.3~g}<extra></extra>",
    }
    moment, lines = _moment(settings, course)
    median = wording.duration(quantiles["median"], scenario.steps_a_generation)
    half = f"at least half of the populations have fixed, to either type, after {median}"
    return Drawing(
        style.figure(
            [heat],
            _time_axis(settings, log_end) | {"showgrid": False},
            style.state_axis(settings.names, scenario.N)
            | {"range": [-0.5, scenario.N + 0.5], "showgrid": False},
            (f"log10_{shown.unit}", "cooperators", "probability"),
            hovermode="closest",
            showlegend=False,
            shapes=lines,
        ),
        (
            sentence.trapped(scenario)
            if quantiles["median"] == math.inf
            else f"From k = {scenario.start:,}, {half}."
        )
        + moment,
    )


def draw_fixed(settings: Settings) -> Drawing:
    scenario, shown = settings.scenario, settings.display
    (course, log_end, quantiles), unit = timeline(scenario), log_unit(scenario, shown)
    if quantiles["5%"] == math.inf:
        return style.in_words(sentence.trapped(scenario), scenario.update_rule.intensity_name)
    marked = {name: log for name, log in quantiles.items() if log < math.inf}
    # After a very long wait the whole rise lies within a few units of the logarithm.
    near = np.clip(max(marked.values()) + np.linspace(-7, 1.5, 50), 0, log_end)
    logs = _whole_steps(np.concatenate([np.linspace(0, log_end, 80), near]))
    x, chances = to_log10(logs - unit), course.at(logs)
    curves = {
        "time": ("Either", chances[:, 0] + chances[:, -1]),
        "time_c": (style.literal(settings.names.c.capitalised), chances[:, -1].copy()),
        "time_d": (style.literal(settings.names.d.capitalised), chances[:, 0].copy()),
    }
    traces = [
        style.trace(kind.replace("time", "fixed"), name, x, y, *LOOKS[kind][1:3])
        for kind, (name, y) in curves.items()
    ]
    places = to_log10(np.array([*marked.values()]) - unit)
    points = style.trace(
        "quantiles", ", ".join(marked), places, [*map(_SHARES.get, marked)], style.INK
    )
    times = scenario.process().times()
    if_won = sentence.wait_if_won(
        times, scenario.start, scenario.steps_a_generation, settings.names
    )
    early, median, late = (wording.in_units(log - unit, shown.unit) for log in quantiles.values())
    return Drawing(
        style.figure(
            [*traces, style.as_markers(points, "diamond", 10)],
            _time_axis(settings, log_end),
            style.chance_axis("Chance of having taken over", "linear", traces),
            (f"log10_{shown.unit}", "probability"),
            hovermode="closest",
            barmode="stack",
            shapes=_moment(settings, course)[1],
        ),
        f"The median time until either type wins is {median}. After {early}, at least 5% of "
        f"populations have fixed, and after {late}, at least 95%. {if_won}",
    )
