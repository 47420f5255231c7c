"""The whole distribution up to fixation, and from it the chance that it is over."""

import math
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.over_time import heat_figure, line_figure, moment_in_words
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import LINE_STYLES, log_unit
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.words import sentence, wording
from fixation_lab.model.chains.course import BaseCourse
from fixation_lab.model.numerics.logspace import FloatArray, to_log10

COST = 250
_SHARES = {"5%": 0.05, "median": 0.5, "95%": 0.95}


class Timeline(NamedTuple):
    course: BaseCourse
    log_end: float  # of the axis, in steps
    quantiles: dict[str, float]


def timeline(scenario: Scenario) -> Timeline:
    course = scenario.process().course(scenario.start)
    quantiles = {name: course.log_quantile(share) for name, share in _SHARES.items()}
    log_end = course.log_quantile(0.999)
    log_end = math.log(100 * scenario.N**2) if log_end == math.inf else 1.03 * log_end + 1
    return Timeline(course, style.steady_span(0, log_end)[1], quantiles)


def _whole_steps(log_steps: FloatArray) -> FloatArray:
    early = np.log(np.rint(np.exp(np.minimum(log_steps, 20))))
    return np.unique(np.where(log_steps < 20, early, log_steps))


def draw_course(settings: Settings, coarse: bool = False) -> Drawing:
    scenario = settings.scenario
    course, log_end, quantiles = timeline(scenario)
    logs = _whole_steps(np.linspace(0, log_end, 40 if coarse else 140))
    median = wording.duration(quantiles["median"], scenario.steps_a_generation)
    half = f"at least half of the populations that start from k = {scenario.start:,}"
    summary = f"One type has taken over in {half} after {median}."
    if quantiles["median"] == math.inf:
        summary = sentence.trapped(scenario)
    return Drawing(
        heat_figure(settings, logs, np.arange(scenario.N + 1.0), course.at(logs), log_end),
        wording.joined(summary, moment_in_words(settings)),
    )


def draw_fixed(settings: Settings) -> Drawing:
    scenario, display = settings.scenario, settings.display
    (course, log_end, quantiles), unit = timeline(scenario), log_unit(scenario, display)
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
        style.trace(kind.replace("time", "fixed"), name, x, y, *LINE_STYLES[kind][1:3])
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
    early, median, late = (wording.in_units(log - unit, display.unit) for log in quantiles.values())
    traces.append(style.as_markers(points, "diamond", 10))
    figure = line_figure(settings, traces, "Chance of having taken over", log_end)
    figure["layout"]["barmode"] = "stack"
    return Drawing(
        figure,
        f"The median time until either type wins is {median}. After {early}, at least 5% of "
        f"populations have fixed, and after {late}, at least 95%. {if_won}",
    )
