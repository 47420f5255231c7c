"""All update rules together, at intensities that make selection equally strong."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.fixation import CHANCE_TITLE, log_drift
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import log_unit, unseen_waits
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import CHANCES, DURATIONS, EVERY_RULE, named
from fixation_lab.components.settings.names import Names
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.components.workload import curve_work
from fixation_lab.model import RULES, Process, UndefinedProcessError, matching_intensity
from fixation_lab.model.numerics.logspace import FloatArray, from_log

SUBTITLE = "Each rule is set to select equally strongly, if it can."
_MOST_WORK_IN_A_DRAG = 200_000
_DASHES = ("longdashdot", "dot", "dash", "dashdot", "longdash", "solid")
_LINE_STYLES = (
    (style.EXACT, "solid", 4),
    (style.MORAN, "solid", 2.5),
    (style.WEAK, "dot", 3),
    (style.PINNED, "dashdot", 2.5),
    (style.STRONG, "dash", 2.5),
    (style.ERF, "longdash", 2.5),
)


def line_style(place: int) -> tuple[str, str, float]:
    """By a rule's place in RULES. After the sixth, the colours return with other dashes."""
    if place < len(_LINE_STYLES):
        return _LINE_STYLES[place]
    turn, first = divmod(place, len(_LINE_STYLES))
    colour, used, _ = _LINE_STYLES[first]
    return colour, [dash for dash in _DASHES if dash != used][turn - 1], 2.5


def mean_work(scenario: Scenario) -> int:
    others = (rule.exact_work(scenario.N) for rule in RULES.values())
    return max(curve_work(scenario), sum(others) // len(RULES))


def _matched(scenario: Scenario, coarse: bool) -> tuple[dict[int, Process], str]:
    """The rules that are defined here, by their place in the list, and what falls short."""
    in_force, processes, capped, undefined = scenario.process(), {}, [], []
    beyond, slow = [], []
    for place, rule in enumerate(RULES.values()):
        if rule.largest_exact < scenario.N:
            beyond.append(RULE_WORDS[rule.name].name)
            continue
        if coarse and rule.exact_work(scenario.N) > curve_work(scenario) + _MOST_WORK_IN_A_DRAG:
            slow.append(RULE_WORDS[rule.name].name)
            continue
        intensity, reaches = matching_intensity(rule, in_force)
        try:
            own = rule is scenario.update_rule
            processes[place] = (
                in_force
                if own
                else rule(scenario.game, scenario.N, intensity, **scenario.conventions)
            )
            if not (own or reaches):
                capped.append(RULE_WORDS[rule.name].name)
        except UndefinedProcessError:
            undefined.append(RULE_WORDS[rule.name].name)
    notes = {
        "These cannot select so strongly, and are drawn at their strongest": capped,
        "Undefined here": undefined,
        "No exact answer at this N": beyond,
        "Left out until you let go": slow,
    }
    return processes, " ".join(f"{note}: {', '.join(who)}." for note, who in notes.items() if who)


def _trace(place: int, process: Process, logs: FloatArray, k: slice, axis: str) -> Json:
    symbol = process.intensity_name.replace("beta", "β")
    level = "∞" if process.intensity == np.inf else f"{process.intensity:.3g}"
    starts = downsampled(process.N, from_log(logs) if k.start is None else logs)[k]
    name = f"{RULE_WORDS[process.name].name}, {symbol} = {level}"
    drawn = style.chance_trace("rule", name, starts, logs, axis, *line_style(place))
    drawn["meta"]["rule"] = process.name
    return drawn


def draw_chances(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, axis = settings.scenario, settings.display.axis
    processes, remark = _matched(scenario, coarse)
    logs = {place: process.log_fixation() for place, process in processes.items()}
    traces = [_trace(place, processes[place], each, np.s_[:], axis) for place, each in logs.items()]
    apart = [RULE_WORDS[process.name].apart for process in processes.values()]
    k = downsampled(scenario.N)
    traces.append(
        style.chance_trace(
            "neutral", "Neutral drift", k, log_drift(scenario.N), axis, style.NEUTRAL, "dot", 1.5
        )
    )
    low, high = (
        sentence.fixation_chance(
            processes[pick(logs, key=lambda at: logs[at][scenario.start])], scenario.start
        )
        for pick in (min, max)
    )
    return Drawing(
        style.figure(
            traces,
            style.start_axis(settings.names, scenario.N),
            style.chance_axis(CHANCE_TITLE, axis, traces),
            ("k", style.chance_column(axis)),
        ),
        f"From k = {scenario.start:,}, the chance {wording.span(low, high)} across the rules.",
        wording.joined(remark, style.unseen_zeros(axis, *(each[1:] for each in logs.values()))),
        (("subtitle", wording.joined(SUBTITLE, *apart)),),
    )


def draw_times(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, display = settings.scenario, settings.display
    processes, remark = _matched(scenario, coarse)
    times = {at: each.times() for at, each in processes.items()}
    units = {
        at: log_unit(scenario._replace(rule=each.name), display) for at, each in processes.items()
    }
    logs = {at: each.log_time - units[at] for at, each in times.items()}
    if_won = np.array([each.log_time_c[scenario.start] - units[at] for at, each in times.items()])
    if display.unit == "steps":
        remark = wording.joined(remark, *map(_on_its_steps, processes.values()))
    traces = [_trace(at, processes[at], each, np.s_[1:-1], "log") for at, each in logs.items()]
    low, high = (
        wording.amount(pick(each[scenario.start] for each in logs.values())) for pick in (min, max)
    )
    return Drawing(
        style.figure(
            traces,
            style.start_axis(settings.names, scenario.N),
            style.power_axis(f"Mean {display.unit} to either end", traces, steady=True),
            ("k", f"log10_{display.unit}"),
        ),
        f"From k = {scenario.start:,}, the mean time until either type wins "
        f"{wording.with_units(wording.span(low, high), display.unit)}. "
        f"{_if_won(if_won, settings.names, display.unit)}",
        wording.joined(remark, unseen_waits(*logs.values())),
    )


def _on_its_steps(process: Process) -> str:
    if process.steps_a_generation(process.N) > 1:
        return ""
    return f"One {RULE_WORDS[process.name].name} step is a whole generation."


def _if_won(logs: FloatArray, names: Names, unit: str) -> str:
    if np.isnan(logs).all():
        return f"The {names.c.many} cannot win."
    low, high = wording.amount(np.nanmin(logs)), wording.amount(np.nanmax(logs))
    wait = low if low == high else f"between {low} and {high}"
    return f"If the {names.c.many} win, that takes {wording.with_units(wait, unit)} on average."


def _rules_chance_python(screen: OnScreen) -> Iterator[str]:
    yield from _matched_source(screen)
    yield f"    print(name, {screen.chance('matched')})  # {screen.chances_are()}"


def _rules_time_python(screen: OnScreen) -> Iterator[str]:
    yield from _matched_source(screen)
    waits = screen.time("matched.times()", pace="matched.steps_a_generation(matched.N)")
    yield f"    print(name, {waits})  # {screen.times_are()}"


def _matched_source(screen: OnScreen) -> Iterator[str]:
    scenario = screen.scenario
    other = f"RULES[name](game, {scenario.N}, level{source.conventions(scenario)})"
    yield f"for name in {[trace['meta']['rule'] for trace in screen.traces('rule')]}:"
    yield "    level = matching_intensity(RULES[name], process)[0]"
    yield f"    matched = process if name == process.name else {other}"


RULES_CHANCE_GRAPH = Graph(
    "rules-chance-graph",
    "Does the rule change the chance?",
    SUBTITLE,
    draw_chances,
    cost=5,
    coarse=partial(draw_chances, coarse=True),
    needs=(needs.exact_answers,),
    unit=mean_work,
    reads=CHANCES | named("axis", EVERY_RULE),
    python=_rules_chance_python,
)
RULES_TIME_GRAPH = Graph(
    "rules-time-graph",
    "Does the rule change the time?",
    "The mean time until either type wins. Under weak selection a birth always happens, and a "
    "copy only half the time.",
    draw_times,
    cost=10,
    coarse=partial(draw_times, coarse=True),
    needs=(needs.exact_answers,),
    unit=mean_work,
    reads=DURATIONS | named("unit", EVERY_RULE),
    python=_rules_time_python,
)
