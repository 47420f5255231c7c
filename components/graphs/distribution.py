"""The two graphs of the distribution over time: the chance of each k, and that of an end."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from fixation_lab.components.graphs import needs, source, transient, until_fixation
from fixation_lab.components.graphs.graph import Draw, Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.over_time import Moment
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import log_unit
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import (
    DURATIONS,
    MUTATION_IF_ON,
    SIMULATION_IF_ON,
    named,
)
from fixation_lab.components.workload import LARGEST_COURSE, is_followed_to_fixation

_LOG_MOST_LISTED = 20  # beyond it, the graphs do not keep to whole steps


def _distribution(to_fixation: Draw, for_a_time: Draw, settings: Settings) -> Drawing:
    return (to_fixation if is_followed_to_fixation(settings.scenario) else for_a_time)(settings)


def _course_python(screen: OnScreen) -> Iterator[str]:
    if is_followed_to_fixation(screen.scenario):
        yield from _chances_in_time(screen, "distribution")
    else:
        yield from _transient(screen)
    yield 'print("A row for each k, a column for each time", chances.T)'
    if screen.scenario.N > LARGEST_COURSE:
        yield source.listed("bins", transient.bin_starts(screen.scenario.N))
        yield 'print("Added up as drawn", np.add.reduceat(chances.T, bins))'
    if (steps := screen.settings.group(Moment).steps) is not None:
        yield f'print("After {steps} steps", course.after({steps}))'


def _fixed_python(screen: OnScreen) -> Iterator[str]:
    to_fixation = is_followed_to_fixation(screen.scenario)
    yield from _chances_in_time(screen, "fixed") if to_fixation else _transient(screen)
    yield 'print("C, D, either", chances[:, -1], chances[:, 0], chances[:, -1] + chances[:, 0])'
    if screen.traces("mean"):
        yield 'print("Mean share of C", chances @ np.linspace(0, 1, process.N + 1))'
    if not to_fixation:
        return
    yield "quantiles = np.array([course.log_quantile(share) for share in (0.05, 0.5, 0.95)])"
    yield f'print("log10 of the quantiles", {screen.power_of_ten("quantiles")})'
    for runs in screen.simulated:
        yield "# The bars have no Python: Runs CSV holds them. This is the mean of the same runs."
        yield f"simulated = {screen.simulation('process', 'simulate_times', runs)}"
        yield f'print("log10 of the mean", {screen.power_of_ten("simulated.time.log_mean")})'


def _chances_in_time(screen: OnScreen, kind: str) -> Iterator[str]:
    unit = log_unit(screen.scenario, screen.settings.display)
    logs = screen.traces(kind)[0]["x"] * math.log(10) + unit
    if logs[-1] < _LOG_MOST_LISTED:
        yield source.listed("steps", np.rint(np.exp(logs)))
        yield "log_steps = np.log(steps)"
    else:
        yield source.listed("log_steps", logs)
    yield f"course = process.course({screen.scenario.start})"
    yield "chances = course.at(np.array(log_steps))"


def _transient(screen: OnScreen) -> Iterator[str]:
    steps = transient.timeline(screen.scenario).steps
    yield source.listed("steps", steps)
    yield f"course = {source.mutating_chain(screen.scenario)}.transient({screen.scenario.start})"
    yield "snapshots = dict(course.snapshots(steps[-1]))"
    yield "chances = np.array([snapshots[each] for each in steps])"


COURSE_GRAPH = Graph(
    "course-graph",
    "Where the population probably is",
    "The darker, the likelier. Time runs on a log axis.",
    partial(_distribution, until_fixation.draw_course, transient.draw_states),
    cost=until_fixation.COST,
    coarse=partial(
        _distribution, partial(until_fixation.draw_course, coarse=True), transient.draw_states
    ),
    needs=(needs.whole_distribution, needs.room_to_change, needs.valid_mutation),
    reads=DURATIONS | MUTATION_IF_ON | named("k unit"),
    python=_course_python,
)
FIXED_GRAPH = Graph(
    "fixed-graph",
    "Is it over yet?",
    "The chance that a type has taken over by then. Bars are simulated durations.",
    partial(_distribution, until_fixation.draw_fixed, transient.draw_ends),
    cost=until_fixation.COST,
    needs=(needs.whole_distribution, needs.room_to_change, needs.valid_mutation),
    reads=DURATIONS | MUTATION_IF_ON | SIMULATION_IF_ON | named("k unit names"),
    python=_fixed_python,
    overlay="durations",
    takes_pins=True,
)
