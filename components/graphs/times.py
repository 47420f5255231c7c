"""How long fixation takes, and where the time goes."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.sweeps import intensity_sweep, sweep_ends
from fixation_lab.components.settings import Display, Scenario, Settings
from fixation_lab.components.settings.effects import DURATIONS, SIMULATION_IF_ON, named
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model import Process, UndefinedProcessError
from fixation_lab.model.numerics.logspace import FloatArray, from_log

SWEEP_SUBTITLE = "The mean time until either type wins."
_LOG_EXPLOSION = math.log(1000)
# For each kind of time: its name, colour and dash, and its simulation's symbol.
LINE_STYLES = {
    "time": (TextTemplate("To either end"), style.EXACT, "solid", "circle"),
    "time_c": (TextTemplate("If {c.many} win"), style.COOPERATOR, "dash", "triangle-up"),
    "time_d": (TextTemplate("If {d.many} win"), style.DEFECTOR, "dot", "triangle-down"),
}
_TIMES = {"time": "To either end", "time_c": "If C takes over", "time_d": "If D takes over"}


def log_unit(scenario: Scenario, display: Display) -> float:
    return math.log(scenario.steps_a_generation) if display.unit == "generations" else 0


def draw_times(settings: Settings) -> Drawing:
    scenario, display = settings.scenario, settings.display
    process = scenario.process()
    if process.trapped:
        wait = sentence.describe_wait(scenario, process.times(), settings.names)
        return style.in_words(wait, process.intensity_name)
    times = process.times()
    logs = {"time": times.log_time, "time_c": times.log_time_c, "time_d": times.log_time_d}
    k = downsampled(scenario.N, *logs.values())[1:-1]
    traces, remarks = [], []
    for kind, (name, color, dash, _) in LINE_STYLES.items():
        label = style.literal(name.filled(settings))
        waits = logs[kind][k] - log_unit(scenario, display)
        drawn = style.log_trace(kind, label, k, waits, "log", color, dash)
        traces.append(drawn if scenario.N > 4 else drawn | {"mode": "lines+markers"})
    for winner, waits in zip(settings.names, (times.log_time_c, times.log_time_d), strict=True):
        impossible = np.flatnonzero(np.isnan(waits[1:-1])) + 1
        if impossible.size:
            remarks.append(
                f"From k = {impossible[0]:,} to {impossible[-1]:,}, {winner.many} cannot take "
                "over, so there is no time given that they do."
            )
    return Drawing(
        style.figure(
            traces,
            style.start_axis(settings.names, scenario.N),
            style.power_axis(f"Mean {display.unit}", traces, steady=True),
            ("k", f"log10_{display.unit}"),
        ),
        sentence.describe_wait(scenario, times, settings.names),
        " ".join(remarks),
    )


def draw_sojourn(settings: Settings) -> Drawing:
    scenario = settings.scenario
    process = scenario.process()
    if process.trapped:
        return style.in_words(sentence.trapped(scenario), process.intensity_name)
    logs = process.times().log_sojourn_shares(scenario.start)
    j, most = downsampled(scenario.N, from_log(logs)), int(logs.argmax())
    drawn = style.log_trace("sojourn", "Share of the time", j, logs[j], "linear", style.EXACT)
    return Drawing(
        style.figure(
            [drawn | {"fill": "tozeroy"}],
            style.count_axis(
                style.literal(f"{settings.names.c.capitalised} along the way"), scenario.N
            ),
            style.axis("Share of the time", rangemode="tozero"),
            ("cooperators", "share"),
            showlegend=False,
            **style.equilibrium_guides(sentence.felt_equilibria(process), scenario.N),
        ),
        f"The population stays longest at {settings.names.c.counted(most)}: "
        f"{wording.chance(logs[most], np.isfinite(logs).sum() == 1)} of the time, "
        f"starting from k = {scenario.start:,}.",
        sentence.tied_states(logs),
    )


def draw_time_against_beta(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, display = settings.scenario, settings.display
    levels, process, x_axis, remark = sweep = intensity_sweep(scenario, strongest=1, coarse=coarse)
    logs = process.times().log_time[:, scenario.start] - log_unit(scenario, display)
    traces = [style.log_trace("time", "To either end", levels, logs, "log", style.EXACT)]
    try:
        expected = sentence.describe_wait(scenario, scenario.process().times(), settings.names)
    except UndefinedProcessError as reason:
        expected = sentence.undefined(settings, reason)
    if (now := levels == scenario.intensity).any():
        here = style.log_trace("chosen", "Now", levels[now], logs[now], "log", style.EXACT)
        traces.append(style.as_chosen(here))
    universe = (wording.LOG_AGE_OF_UNIVERSE - log_unit(scenario, display)) / math.log(10)
    weak, strong = sweep_ends(scenario, sweep)
    subtitle = SWEEP_SUBTITLE
    if logs[-1] > logs[0] + _LOG_EXPLOSION and _holds_a_mix(scenario.process(levels[-1])):
        subtitle += f" Selection holds a mix, so the wait explodes as {scenario.symbol} grows."
    label = {"text": "Age of the universe, at a step a second", "xref": "paper", "x": 0.01}
    return Drawing(
        style.figure(
            traces,
            x_axis,
            style.power_axis(f"Mean {display.unit} to either end", traces, steady=True),
            (process.intensity_name, f"log10_{display.unit}"),
            showlegend=False,
            shapes=[style.line_across("y", universe)],
            annotations=[{**label, "y": universe, "yanchor": "bottom", "showarrow": False}],
        ),
        f"The wait until either type wins goes from {wording.in_units(logs[0], display.unit)} "
        f"at {weak} to {wording.amount(logs[-1])} at {strong}. {expected}",
        wording.joined(remark, unseen_waits(logs)),
        (("subtitle", subtitle),),
    )


def unseen_waits(*curves: FloatArray) -> str:
    if any(np.isposinf(logs).any() for logs in curves):
        return "Where a line is missing, the population is trapped and the time is infinite."
    return ""


def _holds_a_mix(process: Process) -> bool:
    return any(each.stable for each in process.equilibria())


def _times_python(screen: OnScreen) -> Iterator[str]:
    yield f"times = process.times()  # {screen.times_are()} Indexed by k."
    for kind, name in _TIMES.items():
        yield f'print("{name}", {screen.time("times", kind)})'
    for runs in screen.simulated:
        yield f"simulated = {screen.simulation('process', 'simulate_times', runs)}"
        yield "for each in simulated.time, simulated.time_c, simulated.time_d:"
        yield f'    print("log10 of the simulated mean", {screen.power_of_ten("each.log_mean")})'


def _sojourn_python(screen: OnScreen) -> Iterator[str]:
    logs = f"process.times().log_sojourn_shares({screen.scenario.start})"
    yield f'print("Share of the time", np.exp({logs}))'


def _time_against_intensity_python(screen: OnScreen) -> Iterator[str]:
    yield screen.along("time", "levels")
    yield f"sweep = {source.process(screen.scenario, intensity='levels')}.times()"
    yield f"# {screen.times_are()}"
    yield f'print("To either end", {screen.time("sweep", at=f"[:, {screen.scenario.start}]")})'


TIMES_GRAPH = Graph(
    "times-graph",
    "How long does fixation take?",
    "Mean times until either type wins, and given which one does. Symbols are simulated runs.",
    draw_times,
    route="times",
    needs=(needs.exact_answers,),
    reads=DURATIONS | SIMULATION_IF_ON | named("unit names"),
    python=_times_python,
    overlay="times",
    takes_pins=True,
)
SOJOURN_GRAPH = Graph(
    "sojourn-graph",
    "Where the time is spent",
    "The population lingers where this is high, before it fixes.",
    draw_sojourn,
    needs=(needs.exact_answers, needs.both_types),
    reads=DURATIONS | named("k"),
    python=_sojourn_python,
    takes_pins=True,
)
TIME_BETA_GRAPH = Graph(
    "time-beta-graph",
    TextTemplate("Time against {beta}"),
    SWEEP_SUBTITLE,
    draw_time_against_beta,
    cost=100,
    coarse=partial(draw_time_against_beta, coarse=True),
    needs=(needs.many_exact_answers, needs.both_types),
    reads=DURATIONS | named("k unit"),
    python=_time_against_intensity_python,
    takes_pins=True,
)
