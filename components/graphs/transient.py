"""The whole distribution for a limited time: with mutation, or in a large population."""

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.over_time import (
    heat_figure,
    line_figure,
    moment_in_words,
    standing,
)
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import LINE_STYLES, log_unit
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.words import wording
from fixation_lab.components.workload import LARGEST_COURSE, MOST_GENERATIONS
from fixation_lab.model import SettingError
from fixation_lab.model.chains.transient import mean_share
from fixation_lab.model.numerics.logspace import FloatArray, to_log10

_MOST_STEPS, _FEWEST_STEPS = 10**30, 16
_MOST_TIMES = 140
_SETTLED = 0.001  # the most by which any event's chance may differ from the long run's
_BINS = 50
_ENDS_SUBTITLE = (
    "With mutation a lost type can come back, so these chances may fall as well as rise."
)


class Timeline(NamedTuple):
    steps: list[int]
    chances: FloatArray  # a row for each of the steps
    is_settled: bool


@lru_cache(maxsize=4)  # both graphs ask
def timeline(scenario: Scenario) -> Timeline:
    """It ends at the limit on work, or once the distribution is that of the long run."""
    long_run, last = None, MOST_GENERATIONS
    if scenario.N <= LARGEST_COURSE:
        last = _MOST_STEPS
        with suppress(SettingError):  # the long run may depend on the start
            long_run = scenario.stationary().probability
    snapshots, is_settled = [], False
    for steps, row in scenario.mutating_chain().transient(scenario.start).snapshots(last):
        snapshots.append((steps, row))
        is_settled = long_run is not None and np.abs(row - long_run).sum() / 2 < _SETTLED
        if is_settled and steps >= _FEWEST_STEPS:
            break
    every = -(-len(snapshots) // _MOST_TIMES)
    times, rows = zip(snapshots[0], *snapshots[:0:-every][::-1], strict=True)
    return Timeline(list(times), np.array(rows), bool(is_settled))


def bin_starts(N: int) -> list[int]:
    """The first k of each row of the picture. Both ends have a row of their own."""
    if N <= LARGEST_COURSE:
        return list(range(N + 1))
    return [0, *(1 + (N - 1) * number // _BINS for number in range(_BINS + 1))]


def draw_states(settings: Settings) -> Drawing:
    scenario = settings.scenario
    times = timeline(scenario)
    logs, starts = np.log(np.array(times.steps, dtype=float)), np.array(bin_starts(scenario.N))
    middles = (starts + np.append(starts[1:] - 1, scenario.N)) / 2
    chances = np.add.reduceat(times.chances, starts, axis=1)
    remark = ""
    if len(starts) <= scenario.N:
        remark = (
            f"The lowest and highest rows are k = 0 and k = {scenario.N:,}. Each other row adds up "
            f"about {round(scenario.N / _BINS)} values of k."
        )
    return Drawing(
        heat_figure(settings, logs, middles, chances, logs[-1]),
        wording.joined(_end_of_the_graph(settings, times), moment_in_words(settings)),
        remark,
    )


def _end_of_the_graph(settings: Settings, times: Timeline) -> str:
    scenario = settings.scenario
    start = f"From k = {scenario.start:,}"
    if scenario.mutate:
        start += f", with {wording.mutation(settings)}"
    end = wording.steps(float(np.log(float(times.steps[-1]))), scenario.steps_a_generation)
    if times.is_settled:
        return f"{start}, the distribution is that of the long run after {end}, to within 0.1%."
    return f"{start}, the graph follows the population for {end}, which is its limit."


def draw_ends(settings: Settings) -> Drawing:
    scenario, display = settings.scenario, settings.display
    steps, chances, _ = timeline(scenario)
    logs, (c, d) = np.log(np.array(steps, dtype=float)), settings.names
    x, lost, won = to_log10(logs - log_unit(scenario, display)), chances[:, 0], chances[:, -1]
    curves = {"fixed": ("Either", lost + won), "fixed_c": (c.capitalised, won)}
    curves["fixed_d"] = (d.capitalised, lost)
    title = "Chance of having taken over"
    labels = {"subtitle": "The chance that a type has taken over by then."}
    if scenario.mutate:
        curves = {
            "mean": (f"Mean share of {c.many}", np.array(list(map(mean_share, chances)))),
            "all_c": (f"All {c.many}", won),
            "all_d": (f"All {d.many}", lost),
        }
        title = "Chance, or share"
        labels = {"title": "Is only one type left?", "subtitle": _ENDS_SUBTITLE}
    traces = [
        style.trace(kind, style.literal(name), x, y.copy(), color, dash)
        for (kind, (name, y)), (_, color, dash, _) in zip(
            curves.items(), LINE_STYLES.values(), strict=True
        )
    ]
    return Drawing(
        line_figure(settings, traces, title, logs[-1]),
        standing(settings, steps[-1], chances[-1]),
        labels=tuple(labels.items()),
    )
