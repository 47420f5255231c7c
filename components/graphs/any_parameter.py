"""The chance and the time against any one setting, from one start."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.fixation import CHANCE_TITLE
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import LINE_STYLES, log_unit, unseen_waits
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.effects import CHANCES, DURATIONS, named
from fixation_lab.components.settings.sweep import (
    Point,
    given_values,
    slider_values,
    swept,
    swept_setting,
)
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.components.workload import curve_work, curves_within
from fixation_lab.model import SettingError, UndefinedProcessError
from fixation_lab.model.numerics.logspace import FloatArray

_ON_A_LOG_AXIS = ("N", "beta")
_MOST_WORK, _MOST_COARSE_WORK = 3_000_000, 60_000
_OVERHEAD = 500  # of making one process


class Sweep(NamedTuple):
    """Logarithms for each value, with NaN where there is no answer."""

    name: str
    values: FloatArray
    logs: dict[str, FloatArray]  # by kind: exact and neutral, or the two times
    certain: list[bool]
    remark: str


def sweep_of(settings: Settings, values: Sequence[float], *kinds: str) -> Sweep:
    name = swept_setting(settings)
    logs = {kind: np.full(len(values), np.nan) for kind in kinds}
    certain, reasons = [False] * len(values), {}
    for at, point in enumerate(swept(settings.scenario, name, values)):
        if isinstance(point, SettingError):
            reasons[values[at]] = point
            continue
        for kind, log in _answers(point, kinds).items():
            logs[kind][at] = log
        is_near_1 = "exact" in logs and logs["exact"][at] == 0
        certain[at] = is_near_1 and point.process.certain(point.scenario.start)
    return Sweep(name, np.array(values), logs, certain, _gaps(settings, name, reasons))


def _answers(point: Point, kinds: Sequence[str]) -> dict[str, float]:
    k, N, process = point.scenario.start, point.scenario.N, point.process
    times = process.times() if "time" in kinds else None
    found = {"time": times.log_time[k], "time_c": times.log_time_c[k]} if times else {}
    if "exact" in kinds:
        found |= {"exact": process.log_fixation()[k], "neutral": style.log_drift(k, N)}
    return {kind: found[kind] for kind in kinds}


def _gaps(settings: Settings, name: str, reasons: dict[float, SettingError]) -> str:
    if not reasons:
        return ""
    value, reason = next(iter(reasons.items()))
    cause = f": {reason}"
    if isinstance(reason, UndefinedProcessError):
        cause = f". {sentence.fitness_fault(reason, settings.names)}"
    more = f" and {wording.counted(len(reasons) - 1, 'other value')}" if len(reasons) > 1 else ""
    return f"There is no answer at {_stated(settings.scenario, name, value)}{more}{cause}"


def _stated(scenario: Scenario, name: str, value: float) -> str:
    return f"{sliders_of(scenario)[name].symbol} = {wording.setting(value)}"


def work_of(scenario: Scenario, name: str, values: Sequence[float]) -> int:
    if name != "N":
        costliest = scenario._replace(noise=1) if name == "noise" else scenario
        return len(values) * (curve_work(costliest) + _OVERHEAD)
    largest = scenario.update_rule.largest_swept
    return sum(curve_work(scenario._replace(N=min(int(N), largest))) + _OVERHEAD for N in values)


def _drawn_values(settings: Settings, coarse: bool) -> list[float]:
    """Those given, or else some of the slider's and the one in force. An axis has no infinity."""
    scenario, name = settings.scenario, swept_setting(settings)
    values = given_values(settings)
    work, most = (_MOST_COARSE_WORK, 17) if coarse else (_MOST_WORK, 51)
    if values:
        most = len(values) if not coarse else most
    else:
        values = slider_values(scenario, name)
        if name == "N":
            values = [N for N in values if scenario.update_rule.largest_swept >= N]
    ordered = sorted(set(values))
    costliest = scenario._replace(N=int(ordered[-1])) if name == "N" else scenario
    count = min(max(curves_within(work, costliest), 9), most)
    picked = {ordered[round(at)] for at in np.linspace(0, len(ordered) - 1, count).tolist()}
    if not given_values(settings):
        picked.add(scenario.get(name))
    lowest = 0 if name in _ON_A_LOG_AXIS else -math.inf
    return sorted(value for value in picked if lowest < value < math.inf)


def _drawing_work(settings: Settings) -> int:
    try:
        return work_of(settings.scenario, swept_setting(settings), _drawn_values(settings, False))
    except SettingError:  # the graph says why
        return 0


def _figure(
    settings: Settings, sweep: Sweep, traces: list[Json], y_axis: Json, column: str
) -> Json:
    symbol, meaning, _ = sliders_of(settings.scenario)[sweep.name]
    title, (low, high) = f"{meaning[0].upper()}{meaning[1:]} {symbol}", sweep.values[[0, -1]]
    margin = 0.02 * (high - low) or 1
    x_axis = style.axis(title, range=[low - margin, high + margin])
    if sweep.name in _ON_A_LOG_AXIS:
        x_axis = style.decade_axis(title, sweep.values)
    if len(sweep.values) < 9:
        traces = [each | {"mode": "lines+markers"} for each in traces]
    now = sweep.values == settings.scenario.get(sweep.name)
    here = style.trace("chosen", "Now", sweep.values[now], traces[0]["y"][now], style.EXACT)
    return style.figure([*traces, style.as_chosen(here)], x_axis, y_axis, (sweep.name, column))


def _summary(settings: Settings, sweep: Sweep, kind: str, texts: list[str], what: str) -> str:
    scenario, logs = settings.scenario, sweep.logs[kind]
    known = np.flatnonzero(~np.isnan(logs))

    def said(at: int) -> str:
        return f"{texts[at]} at {_stated(scenario, sweep.name, sweep.values[at])}"

    start = f"k = {scenario.start:,}"
    if sweep.name == "N" and not isinstance(scenario.k, int):
        start = f"k = {scenario.k or 'half'} of N"
    first, last, top = int(known[0]), int(known[-1]), int(np.nanargmax(logs))
    course = f"goes from {said(first)} to {said(last)}" if first < last else f"is {said(first)}"
    peak = (
        ""
        if texts[top] in (texts[first], texts[last])
        else f"Of those drawn, the highest is {said(top)}."
    )
    return wording.joined(f"From {start}, {what} {course}.", peak)


def _title(settings: Settings, what: str, name: str) -> tuple[str, str]:
    return "title", f"The {what} against {sliders_of(settings.scenario)[name].symbol}"


def _nothing(sweep: Sweep) -> Drawing:
    return style.in_words(sweep.remark or "A log axis cannot show any of these values.", "values")


def draw_chance(settings: Settings, coarse: bool = False) -> Drawing:
    sweep = sweep_of(settings, _drawn_values(settings, coarse), "exact", "neutral")
    (exact, drift), axis = sweep.logs.values(), settings.display.axis
    if np.isnan(exact).all():
        return _nothing(sweep)
    x, (shown, neutral) = (
        sweep.values,
        (style.on_scale(each, drift, axis) for each in (exact, drift)),
    )
    traces = [
        style.log_trace("exact", "Exact", x, shown, axis, style.EXACT),
        style.log_trace("neutral", "Neutral drift", x, neutral, axis, style.NEUTRAL, "dot"),
    ]
    y_axis = style.chance_axis(CHANCE_TITLE, axis, traces)
    texts = list(map(wording.chance, exact.tolist(), sweep.certain))
    return Drawing(
        _figure(settings, sweep, traces, y_axis, style.chance_column(axis)),
        _summary(settings, sweep, "exact", texts, "the chance"),
        wording.joined(sweep.remark, style.unseen_zeros(axis, exact)),
        (_title(settings, "chance", sweep.name),),
    )


def draw_time(settings: Settings, coarse: bool = False) -> Drawing:
    sweep = sweep_of(settings, _drawn_values(settings, coarse), "time", "time_c")
    scenario, unit = settings.scenario, settings.display.unit
    if np.isnan(sweep.logs["time"]).all():
        return _nothing(sweep)
    sizes = sweep.values.tolist() if sweep.name == "N" else [scenario.N]
    units = [log_unit(scenario._replace(N=N), settings.display) for N in sizes]
    waits, traces = {kind: logs - units for kind, logs in sweep.logs.items()}, []
    for kind, logs in waits.items():
        name, color, dash, _ = LINE_STYLES[kind]
        label = style.literal(name.filled(settings))
        traces.append(style.log_trace(kind, label, sweep.values, logs, "log", color, dash))
    texts = ["" if math.isnan(log) else wording.in_units(log, unit) for log in waits["time"]]
    y_axis = style.power_axis(f"Mean {unit}", traces, steady=True)
    return Drawing(
        _figure(settings, sweep, traces, y_axis, f"log10_{unit}"),
        _summary(settings, sweep._replace(logs=waits), "time", texts, "the wait for either to win"),
        wording.joined(sweep.remark, unseen_waits(waits["time"])),
        (_title(settings, "time", sweep.name),),
    )


def _sweep_python(screen: OnScreen, kind: str) -> Iterator[str]:
    scenario, name, (line, *_) = (
        screen.scenario,
        swept_setting(screen.settings),
        screen.traces(kind),
    )
    points = swept(scenario, name, line["x"].tolist())
    known = [point for point in points if isinstance(point, Point)]
    yield source.listed("values", [point.value for point in known])
    yield source.listed("starts", [point.scenario.start for point in known])
    yield f"sweep = [{source.process_with(scenario, name, 'value')} for value in values]"


def _chance_python(screen: OnScreen) -> Iterator[str]:
    yield from _sweep_python(screen, "exact")
    yield f"# {screen.chances_are()}"
    yield f'print("Exact", [{screen.chance("each", at="[k]")} for each, k in zip(sweep, starts)])'


def _time_python(screen: OnScreen) -> Iterator[str]:
    yield from _sweep_python(screen, "time")
    yield f"# {screen.times_are()}"
    for kind, label in (("time", "To either end"), ("time_c", "If C takes over")):
        time = screen.time("each.times()", kind, "[k]", "each.steps_a_generation(each.N)")
        yield f'print("{label}", [{time} for each, k in zip(sweep, starts)])'


_NEEDS = (*needs.VALID_SWEEP, needs.both_types)
SWEEP_CHANCE_GRAPH = Graph(
    "sweep-chance-graph",
    "The chance against one setting",
    f"All other settings stay as they are. The dotted line is {DRIFT}.",
    draw_chance,
    _chance_python,
    coarse=partial(draw_chance, coarse=True),
    needs=_NEEDS,
    reads=CHANCES | named("k axis sweep values"),
    own_work=_drawing_work,
    takes_pins=True,
)
SWEEP_TIME_GRAPH = Graph(
    "sweep-time-graph",
    "The time against one setting",
    "Mean times until either type wins, and given that the first one does.",
    draw_time,
    _time_python,
    coarse=partial(draw_time, coarse=True),
    needs=_NEEDS,
    reads=DURATIONS | named("k unit names sweep values"),
    own_work=_drawing_work,
    takes_pins=True,
)
