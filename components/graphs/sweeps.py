"""The current game followed along beta and along N."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.fixation import CHANCE_TITLE
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import CHANCES, named
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.components.words.rules import RULE_WORDS, warning_on_closed_form
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.components.workload import curve_work, curves_within
from fixation_lab.model import LocalUpdate, Process, UndefinedProcessError
from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.logspace import FloatArray

SUBTITLE = f"The dotted line is {DRIFT}."
_NEAR_DRIFT = math.log(1.1)
_LOWEST_BETA = 1e-15


class Sweep(NamedTuple):
    """From nearly neutral to strong selection, through the intensity in force."""

    levels: FloatArray
    process: Process
    x_axis: Json
    remark: str


def sweep_levels(scenario: Scenario, strongest: float, points: int) -> FloatArray:
    current = [scenario.intensity] if _LOWEST_BETA < scenario.intensity < math.inf else []
    weakest = 10.0 ** math.floor(math.log10(0.04 / scenario.N**2))
    # Local update divides by the span, which averages whatever the convention.
    if scenario.payoffs == "averaged" or scenario.update_rule is LocalUpdate:
        weakest, strongest = 10.0 ** math.floor(math.log10(0.04 / scenario.N)), 10 * strongest
    strongest = min(strongest, RANGES[scenario.update_rule.intensity_name].high)
    levels = np.geomspace(min([weakest, *current]), max([strongest, *current]), points)
    return np.union1d([float(f"{level:.4g}") for level in levels], current)


def intensity_sweep(scenario: Scenario, strongest: float, coarse: bool) -> Sweep:
    """Coarser for large N. It stops short of intensities at which the rule is undefined."""
    work, most = (60_000, 41) if coarse else (3_000_000, 121)
    levels = sweep_levels(scenario, strongest, min(max(curves_within(work, scenario), 9), most))
    process, remark = scenario.process(levels), ""
    if process.undefined.any():
        levels = levels[~process.undefined[:, 0]]
        if not levels.size:
            raise UndefinedProcessError(
                f"A fitness is too low at every {scenario.symbol} of this graph."
            )
        process = scenario.process(levels)
        remark = f"At a larger {scenario.symbol}, a fitness is too low for this rule."
    x_axis = style.decade_axis(f"Intensity of selection {scenario.symbol}", levels)
    return Sweep(levels, process, x_axis, remark)


def sweep_ends(scenario: Scenario, sweep: Sweep) -> list[str]:
    return [f"{scenario.symbol} = {wording.setting(sweep.levels[end])}" for end in (0, -1)]


def draw_chance_against_beta(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, axis = settings.scenario, settings.display.axis
    levels, process, x_axis, remark = sweep = intensity_sweep(scenario, strongest=10, coarse=coarse)
    exact = process.log_fixation()[:, scenario.start].copy()
    drift = np.full_like(
        exact, math.log(scenario.start / scenario.N) if scenario.start else -np.inf
    )
    shown, neutral = (style.on_scale(logs, drift, axis) for logs in (exact, drift))
    traces = [
        style.log_trace("exact", "Exact", levels, shown, axis, style.EXACT),
        style.log_trace("neutral", "Neutral drift", levels, neutral, axis, style.NEUTRAL, "dot"),
    ]
    if not process.lacks_closed_form:
        closed = process.log_erf_fixation()[:, scenario.start]
        erf = style.on_scale(closed, drift, axis)
        remark = wording.joined(remark, warning_on_closed_form(scenario.rule, closed, exact))
        name = RULE_WORDS[scenario.rule].form.label
        traces.insert(1, style.log_trace("erf", name, levels, erf, axis, style.ERF, "dash"))
    now, (weak, strong) = levels == scenario.intensity, sweep_ends(scenario, sweep)
    here = style.log_trace("chosen", "Now", levels[now], shown[now], axis, style.EXACT)
    first, last = (
        wording.chance(
            exact[end], exact[end] == 0 and scenario.process(levels[end]).certain(scenario.start)
        )
        for end in (0, -1)
    )
    summary = (
        f"From k = {scenario.start:,}, the chance goes from {first} at {weak} "
        f"to {last} at {strong}."
    )
    if scenario.start == 0 and axis != "linear":
        return style.in_words(f"{summary} This axis cannot show that, so choose another k.", "k")
    return Drawing(
        style.figure(
            [*traces, style.as_chosen(here)],
            x_axis,
            style.chance_axis(CHANCE_TITLE, axis, traces),
            (process.intensity_name, style.chance_column(axis)),
        ),
        summary,
        wording.joined(remark, style.unseen_zeros(axis, exact)),
        (("subtitle", f"{SUBTITLE} {_against_drift(exact, drift[0])}"),),
    )


def _against_drift(logs: FloatArray, log_drift: float) -> str:
    is_near = np.isclose(logs, log_drift, rtol=0, atol=_NEAR_DRIFT)
    if is_near.all():
        return "The chance stays close to it all along."
    if not is_near[0]:
        return "Even on the left, selection moves the chance away from it."
    return "On the left chance rules. Further right, selection moves the curve away from it."


def multiples(unit: int, smallest: int, largest: int, coarse: bool, *included: int) -> list[int]:
    factors = np.geomspace(-(-smallest // unit), largest // unit, 8 if coarse else 24)
    return sorted({unit * round(factor) for factor in factors.tolist()}.union(included))


def _largest_size(scenario: Scenario, coarse: bool) -> int:
    affordable = scenario.update_rule.largest_swept // (4 if coarse else 1)
    return max(min(max(1000, 2 * scenario.N), affordable), scenario.N)


def size_work(scenario: Scenario) -> int:
    """For a costly rule, the largest populations are most of the work however small N is."""
    largest = scenario._replace(N=_largest_size(scenario, coarse=False))
    return max(curve_work(scenario), curve_work(largest) // 4)


def _far_end(sizes: list[int], N: int) -> int:
    """The size to compare with: the largest, unless the sweep ends at about N."""
    return sizes[-1] if sizes[-1] > 1.2 * N else sizes[0]


def draw_chance_against_size(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, display = settings.scenario, settings.display
    k, largest = scenario.start, _largest_size(scenario, coarse)
    # The same share of cooperators exists only where N is a multiple of this.
    unit = scenario.N // math.gcd(scenario.N, k)
    smallest = scenario.game.smallest_population
    same_k = multiples(
        1, max(k + 1, smallest), min(largest, 20 * scenario.N + 1000), coarse, scenario.N
    )
    same_k = sorted({*same_k[:: 1 + scenario.N // 30_000], scenario.N})
    same_share = multiples(unit, max(unit, smallest), largest, coarse, scenario.N)
    logs = {scenario.N: scenario.process().log_fixation()}
    for N in {*same_k, *same_share} - {scenario.N}:
        with suppress(UndefinedProcessError):
            logs[N] = scenario._replace(N=N).process().log_fixation()
    is_whole = logs.keys() >= {*same_k, *same_share}
    same_k, same_share = ([N for N in sizes if N in logs] for sizes in (same_k, same_share))
    by_k = np.array([logs[N][k] for N in same_k])
    by_share = np.array([logs[N][N * k // scenario.N] for N in same_share])
    share = f"Always {wording.place(100 * k / scenario.N)}% of N"
    drift = np.log(k / np.array(same_k))
    by_k, drift = (style.on_scale(each, drift, display.axis) for each in (by_k, drift))
    by_share, now = (
        style.on_scale(each, math.log(k / scenario.N), display.axis)
        for each in (by_share, logs[scenario.N][k : k + 1])
    )
    traces = [
        style.log_trace("exact", f"Always k = {k:,}", same_k, by_k, display.axis, style.EXACT),
        style.log_trace("share", share, same_share, by_share, display.axis, style.EXACT, "dashdot"),
        style.log_trace(
            "neutral", f"Drift, {k:,}/N", same_k, drift, display.axis, style.NEUTRAL, "dot"
        ),
    ]
    here = style.log_trace("chosen", "Now", [scenario.N], now, display.axis, style.EXACT)

    def said(N: int, start: int) -> str:
        log = logs[N][start]
        return wording.chance(log, log == 0 and scenario._replace(N=N).process().certain(start))

    with_k, with_share = (_far_end(sizes, scenario.N) for sizes in (same_k, same_share))
    return Drawing(
        style.figure(
            [*traces, style.as_chosen(here)],
            style.decade_axis("Population size N", same_k + same_share),
            style.chance_axis(CHANCE_TITLE, display.axis, traces),
            ("N", style.chance_column(display.axis)),
        ),
        f"With k = {k:,} the chance is {said(scenario.N, k)} now and {said(with_k, k)} at "
        f"N = {with_k:,}. With the same share it is "
        f"{said(with_share, with_share * k // scenario.N)} at N = {with_share:,}.",
        wording.joined(
            "" if is_whole else "Where the lines are missing, a fitness is too low for this rule.",
            style.unseen_zeros(display.axis, by_k, by_share),
        ),
    )


def _against_intensity_python(screen: OnScreen) -> Iterator[str]:
    start = f"[:, {screen.scenario.start}]"
    yield screen.along("exact", "levels")
    yield f"sweep = {source.process(screen.scenario, intensity='levels')}"
    yield f"# {screen.chances_are()}"
    yield f'print("Exact", {screen.chance("sweep", at=start)})'
    if screen.traces("erf"):
        yield f'print("{screen.formula_name}", {screen.chance("sweep", "erf_fixation", start)})'


def _against_size_python(screen: OnScreen) -> Iterator[str]:
    k, N = screen.scenario.start, screen.scenario.N
    yield f"# {screen.chances_are()}"
    for kind, name, start in (("exact", "Same k", k), ("share", "Same share", f"N * {k} // {N}")):
        yield screen.along(kind, "sizes")
        chance = screen.chance(source.process(screen.scenario, N="N"), at=f"[{start}]")
        yield f'print("{name}", [{chance} for N in sizes])'


CHANCE_BETA_GRAPH = Graph(
    "chance-beta-graph",
    TextTemplate("The chance against {beta}"),
    SUBTITLE,
    draw_chance_against_beta,
    cost=100,
    coarse=partial(draw_chance_against_beta, coarse=True),
    needs=(needs.many_exact_answers,),
    reads=CHANCES | named("k axis"),
    python=_against_intensity_python,
    takes_pins=True,
)
CHANCE_SIZE_GRAPH = Graph(
    "chance-size-graph",
    "The chance against N",
    "Grow the population, keeping either the number k or the share k/N.",
    draw_chance_against_size,
    cost=20,
    coarse=partial(draw_chance_against_size, coarse=True),
    unit=size_work,
    needs=(needs.many_exact_answers, needs.both_types),
    reads=CHANCES | named("k axis"),
    python=_against_size_python,
    takes_pins=True,
)
