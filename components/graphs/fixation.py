"""The main graph: the chance of taking over from each start."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import source, style
from fixation_lab.components.graphs.downsampling import DRAWN_WHOLE, downsampled
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.pins import against_share, pin_labels, pinned_traces
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Display, Scenario, Settings
from fixation_lab.components.settings.effects import CHANCES, SIMULATION_IF_ON, named
from fixation_lab.components.settings.names import Names
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.rules import (
    RULE_WORDS,
    past_the_limit,
    warning_on_closed_form,
    why_no_closed_form,
)
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.components.words.terms import DRIFT, ERF_FORM, FIXATION, MORAN_PROCESS
from fixation_lab.model import Equilibrium, Moran, Process, UndefinedProcessError
from fixation_lab.model.chains.mean_times import MeanTimes
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log, with_ends
from fixation_lab.model.rules.closed_forms import NoClosedForm

CHANCE_TITLE = "Chance of taking over"
ROUNDING = 1e-12
_PLAIN_NAMES = {
    "exact": "Exact chance",
    "neutral": "Drift: luck alone",
    "moran": "Moran process",
    "sketch": "Your sketch",
}


class Curves(NamedTuple):
    """Logarithms for k = 0..N. An undefined curve is all NaN."""

    exact: FloatArray
    erf: FloatArray
    moran: FloatArray

    @property
    def best(self) -> FloatArray:
        """The closed form stands in for an exact curve that is out of reach."""
        return self.erf if math.isnan(self.exact[0]) else self.exact


def curves_of(scenario: Scenario, process: Process, *, with_moran: bool = True) -> Curves:
    moran = np.full(scenario.N + 1, np.nan)
    if with_moran:
        with suppress(UndefinedProcessError):
            moran = scenario.moran_process().log_fixation()
    exact = process.log_fixation() if process.is_within_reach else np.full_like(moran, np.nan)
    return Curves(exact, process.log_erf_fixation(), moran)


def _on_the_erf_form(process: Process) -> str:
    if process.lacks_closed_form or not process.noise:
        return why_no_closed_form(process)
    rescaled = wording.rounded(float(process.rescaled().intensity))
    return f"With payoff noise, the {ERF_FORM} uses the rescaled β′ = {rescaled}."


def _on_the_moran_curve(settings: Settings) -> str:
    try:
        settings.scenario.moran_process()
    except UndefinedProcessError as reason:
        fault = sentence.fitness_fault(reason, settings.names)
        return f"The {MORAN_PROCESS} is undefined, so its curve is left out. {fault}"
    return "The Moran curve uses mean payoffs." if settings.scenario.noise else ""


def with_beta(drawn: Json, beta: float) -> Json:
    drawn["meta"]["beta"] = beta if beta < math.inf else "inf"
    return drawn


def drawn_starts(scenario: Scenario, log_exact: FloatArray, log_moran: FloatArray) -> IntArray:
    if scenario.N <= DRAWN_WHOLE:
        return np.arange(scenario.N + 1)
    return np.union1d(
        downsampled(scenario.N, from_log(log_exact), from_log(log_moran)), scenario.start
    )


def log_drift(N: int) -> FloatArray:
    return with_ends(np.log(np.arange(1, N) / N), -np.inf, 0)


def curve_traces(scenario: Scenario, display: Display, curves: Curves) -> list[Json]:
    """Exact, erf, Moran, drift and the chosen k, whether they are defined or not."""
    k, axis = drawn_starts(scenario, curves.best, curves.moran), display.axis
    exact = style.chance_trace("exact", "Exact", k, curves.exact, axis, style.EXACT, "solid", 3.5)
    form = RULE_WORDS[scenario.rule].form.label
    erf = style.chance_trace("erf", form, k, curves.erf, axis, style.ERF, "dash")
    drift = (style.INK, "solid", 1.5) if axis == "ratio" else (style.NEUTRAL, "dot", 2)
    optional = [
        with_beta(erf, scenario.beta),
        moran_trace(k, curves.moran, scenario.w, axis),
        style.chance_trace("neutral", "Neutral drift", k, log_drift(scenario.N), axis, *drift),
    ]
    for drawn in optional:
        drawn["visible"] = getattr(display, drawn["meta"]["kind"])
    is_alone = math.isnan(curves.exact[0])
    erf["visible"] |= is_alone
    colour = style.ERF if is_alone else style.EXACT
    chosen = style.chance_trace("chosen", "Chosen k", [scenario.start], curves.best, axis, colour)
    traces = [
        with_beta(exact, scenario.beta),
        *optional,
        *_sketched(scenario, display),
        style.as_chosen(chosen),
    ]
    return [drawn | {"showlegend": False} for drawn in traces]


def _sketched(scenario: Scenario, display: Display) -> list[Json]:
    if not display.sketch or display.axis != "linear":
        return []
    k, chances = np.linspace(0, scenario.N, len(display.sketch)), np.divide(display.sketch, 100)
    line = style.trace("sketch", "Your sketch", k, chances, style.PINNED, "solid", 7)
    return [line | {"opacity": 0.45}]


def fixation_figure(settings: Settings, curves: Curves, equilibria: list[Equilibrium]) -> Json:
    scenario, display = settings.scenario, settings.display
    pinned = pinned_traces(settings)
    undefined = [kind for kind, logs in curves._asdict().items() if math.isnan(logs[0])]
    if math.isnan(curves.best[0]):
        undefined.append("chosen")
    if scenario.update_rule is Moran:  # it would lie on the exact curve
        undefined.append("moran")
    traces = [
        each
        for each in curve_traces(scenario, display, curves)
        if each["meta"]["kind"] not in undefined
    ]
    visible = [drawn for drawn in traces + pinned if drawn.get("visible", True)]
    is_in_shares = display.across == "share"
    sizes = [each.N for each in (scenario, *display.pinned.values())]
    widest = scenario.N if is_in_shares else max(sizes)
    x_axis = style.start_axis(settings.names, widest)
    y_axis = style.chance_axis(CHANCE_TITLE, display.axis, visible)
    guide = style.equilibrium_guides(equilibria, widest)
    figure = style.figure(
        traces + pinned,
        x_axis,
        y_axis,
        ("k", style.chance_column(display.axis)),
        showlegend=False,  # the pins are listed under the graph
        legend={"orientation": "h", "x": 0, "y": 1.07, "yanchor": "bottom"},
        **guide,
    )
    # By kind. The browser finds each a place, knowing the size of the plot.
    form = RULE_WORDS[scenario.rule].form
    figure["layout"]["meta"]["labels"] = _PLAIN_NAMES | {"erf": form.plain_label}
    return against_share(figure, scenario.N, settings.names) if is_in_shares else figure


def moran_trace(k: IntArray, logs: FloatArray, w: float, axis: str) -> Json:
    name = f"Moran, w = {show_number(w)}"
    drawn = style.chance_trace("moran", name, k, logs, axis, style.MORAN, "dashdot", 1.6)
    drawn["meta"]["w"] = w
    return drawn


def draw_ratio(settings: Settings) -> Drawing:
    """Its card has no list of pins, so they get a legend."""
    drawing = _draw_curves(settings.changed({"axis": "ratio"}))
    drawing.figure["layout"]["showlegend"] = bool(settings.display.pins)
    return drawing


def draw_fixation(settings: Settings) -> Drawing:
    drawing = _draw_curves(settings)
    return drawing._replace(labels=(*drawing.labels, *pin_labels(drawing.figure)))


@lru_cache(maxsize=2)  # a drag of k asks for the same curves again and again
def _solved(scenario: Scenario, with_moran: bool) -> tuple[Process, Curves, MeanTimes | None]:
    process = scenario.process()
    times = process.times() if process.is_within_reach else None
    return process, curves_of(scenario, process, with_moran=with_moran), times


def _draw_curves(settings: Settings) -> Drawing:
    scenario, display = settings.scenario, settings.display
    try:
        process, curves, times = _solved(scenario._replace(k=None), display.moran)
    except UndefinedProcessError as reason:
        missing = Curves(*np.full((3, scenario.N + 1), np.nan))
        figure = fixation_figure(settings, missing, [])
        return Drawing(figure, sentence.undefined(settings, reason), blamed=reason.setting)
    figure = fixation_figure(settings, curves, sentence.felt_equilibria(process))
    if math.isnan(curves.best[0]):
        reasons = past_the_limit(scenario.update_rule), why_no_closed_form(process)
        return Drawing(figure, wording.joined(*reasons), blamed="N")
    remarks = [style.unseen_zeros(display.axis, curves.best[1:])]
    if not process.is_within_reach:
        remarks.append(past_the_limit(scenario.update_rule))
    # Whoever asks about a fitness has not chosen the rule, and misses no formula of the paper's.
    is_unmissed = scenario.game.is_fitness and process.lacks_closed_form is NoClosedForm.RULE
    if display.erf and not is_unmissed:
        remarks.append(_on_the_erf_form(process))
        remarks.append(warning_on_closed_form(scenario.rule, curves.erf, curves.exact))
    if display.moran and (scenario.noise or math.isnan(curves.moran[0])):
        remarks.append(_on_the_moran_curve(settings))
    names, log_chance = settings.names, float(curves.best[scenario.start])
    return Drawing(
        figure,
        wording.joined(
            sentence.describe_chance(scenario, process, log_chance, names),
            sentence.describe_win(scenario, times) if times else "",
            sentence.describe_game(scenario, process, names),
        ),
        wording.joined(*remarks),
        (("subtitle", _subtitle(display, process, names)),),
    )


def _subtitle(display: Display, process: Process, names: Names) -> str:
    height = f"The height is their chance of {FIXATION}."
    if display.axis == "ratio":
        height = f"The height is chance ÷ {DRIFT}. Above 1, selection helps the {names.c.many}."
    if (display.erf or not process.is_within_reach) and not process.lacks_closed_form:
        return f"{height} {RULE_WORDS[process.name].form.credit}"
    return height


def _fixation_python(screen: OnScreen) -> Iterator[str]:
    scenario = screen.scenario
    yield f"# {screen.chances_are()} Each curve is indexed by k."
    if screen.traces("exact"):
        yield f"exact = {screen.chance('process')}"
        yield f'print("From k = {scenario.start}", exact[{scenario.start}])'
        yield 'print("Exact", exact)'
    if screen.traces("erf"):
        yield f'print("{screen.formula_name}", {screen.chance("process", "erf_fixation")})'
    if screen.traces("moran"):
        yield f"moran = {source.process(scenario._replace(rule='moran', noise=0))}"
        yield f'print("Moran", {screen.chance("moran")})'
    yield from pins_python(screen)
    for runs in screen.simulated:
        yield f"simulated = {screen.simulation('process', 'simulate', runs)}"
        yield 'print("Simulated wins", simulated.k, simulated.fixed, simulated.frequency)'


def pins_python(screen: OnScreen) -> Iterator[str]:
    for number, pin in screen.settings.display.pinned.items():
        try:
            pinned = pin.process()
        except UndefinedProcessError:
            yield f"# Pin {number} has no curve, because its rule is undefined for its payoffs."
            continue
        if pinned.is_within_reach or not pinned.lacks_closed_form:
            method = "fixation" if pinned.is_within_reach else "erf_fixation"
            yield f"pin = {source.process(pin, source.game(pin.game))}"
            yield f'print("Pin {number}", {screen.chance("pin", method)})'
        else:
            yield f"# Pin {number} has no curve, because its N is too large for its rule."


def _ratio_python(screen: OnScreen) -> Iterator[str]:
    for kind, method in (("exact", "fixation"), ("erf", "erf_fixation")):
        if screen.traces(kind):
            yield f'print("Over drift, from k = 1", process.{method}()[1:] / process.drift()[1:])'
            return


_CURVES = CHANCES | named("across erf moran neutral pins")
FIXATION_GRAPH = Graph(
    "fixation-graph",
    TextTemplate("Will the {c.many} take over?"),
    "The height is the chance of fixation.",
    draw_fixation,
    route="fixation",
    unmoved_by="mu",
    reads=_CURVES | SIMULATION_IF_ON | named("axis sketch"),
    python=_fixation_python,
    overlay="fixation",
)
RATIO_GRAPH = Graph(
    "ratio-graph",
    "Better than drift?",
    "Above 1, selection helps.",
    draw_ratio,
    unmoved_by="mu",
    reads=_CURVES,
    python=_ratio_python,
)
