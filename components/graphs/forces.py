"""What pushes the population: the gradient of selection, and the Fermi function behind it."""

import math
from collections.abc import Iterator

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import DURATIONS
from fixation_lab.components.settings.names import Names
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.model import Process, Rule
from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.rules.step_rule import Copying


def draw_gradient(settings: Settings) -> Drawing:
    scenario = settings.scenario
    process = scenario.process()
    gradient = process.gradient()
    k = downsampled(scenario.N, gradient)
    traces = [style.trace("gradient", "Gradient", k, gradient[k], style.EXACT, "solid", 3)]
    summary = "There is no selection, so nothing pushes either way."
    if scenario.intensity and process.weak_slope and process.gap(process.interior).any():
        traces += _resting_points(process)
        summary = sentence.describe_game(scenario, process, settings.names)
        if isinstance(scenario.game, MatrixGame) and (x_star := scenario.game.x_star):
            summary += (
                " In an infinite population the equilibrium is at a share x* = "
                f"{wording.rounded(x_star)}."
            )
    title = "T⁺ − T⁻" if scenario.steps_a_generation > 1 else "Mean change in a generation"
    return Drawing(
        style.figure(
            traces,
            style.state_axis(settings.names, scenario.N),
            style.axis(title, zeroline=True, zerolinecolor=style.NEUTRAL),
            ("k", "gradient"),
        ),
        summary,
    )


def _resting_points(process: Process) -> list[Json]:
    rests = [
        *zip((0.0, float(process.N)), process.stable_ends(), strict=True),
        *((each.k, each.stable) for each in process.equilibria()),
    ]
    traces = []
    for name, symbol, wanted in (("Stable", "circle", True), ("Unstable", "circle-open", False)):
        places = [k for k, stable in rests if stable == wanted]
        drawn = style.trace("equilibrium", name, places, [0] * len(places), style.INK)
        traces.append(style.as_markers(drawn, symbol, 13) | {"cliponaxis": False})
    return traces


def draw_fermi_function(settings: Settings) -> Drawing:
    scenario = settings.scenario
    process = scenario.process()
    names = settings.names
    if not isinstance(process, Rule):
        raise TypeError("This graph needs a rule of single steps.")
    if not isinstance(process, Copying):
        return _draw_odds(scenario, process, names)
    met = np.abs(process.gap(process.interior)).max()
    reach = 1.5 * max(met, process.gap_deviation) or 1
    near_zero = np.geomspace(1e-4, 1, 40)
    gaps = reach * np.unique(np.concatenate([np.arange(-40, 41) / 40, near_zero, -near_zero]))
    plain, noisy = (process.copy_probability(gaps, noisy=flag) for flag in (False, True))
    traces = [style.trace("fermi", "Fermi function", gaps, plain, style.EXACT, "solid", 3)]
    if scenario.noise:
        traces.append(style.trace("noisy", "Averaged over noise", gaps, noisy, style.EXACT, "dash"))
    k = min(max(scenario.start, 1), scenario.N - 1)
    gap = float(process.gap(float(k)))
    log_chance = float(process.log_copy_probability(gap))
    certain = scenario.beta == math.inf and not scenario.noise and gap > 0
    here = style.trace("chosen", "Now", [gap], [math.exp(log_chance)], style.EXACT)
    return Drawing(
        style.figure(
            [*traces, style.as_chosen(here)],
            style.axis(
                "How much more the role model earns", zeroline=True, zerolinecolor=style.NEUTRAL
            ),
            style.chance_axis("Chance of copying", "linear", traces),
            ("payoff_gap", "probability"),
        ),
        f"{_lead(k, gap, names)} When one {names.d.one} looks at one {names.c.one}, the chance of "
        f"copying is {wording.chance(log_chance, certain)}.",
        labels=(
            ("title", "The Fermi function"),
            ("subtitle", f"The steeper it is, the more surely success wins. Flat means {DRIFT}."),
        ),
    )


def _draw_odds(scenario: Scenario, process: Rule, names: Names) -> Drawing:
    """For a rule with no function of the gap alone. Against k, since the gap may never vary."""
    j = downsampled(scenario.N, process.gradient())[1:-1]
    k = min(max(scenario.start, 1), scenario.N - 1)
    gaps, logs = process.gap(process.interior), process.log_gain_share()
    title = "Chance that a change is a gain"
    line = style.log_trace("odds", title, j, logs[j - 1], "linear", style.EXACT)
    here = style.log_trace("chosen", "Now", [k], logs[k - 1 : k], "linear", style.EXACT)
    chance = wording.chance(logs[k - 1], process.log_ratio[k - 1] == -math.inf)
    return Drawing(
        style.figure(
            [line, style.as_chosen(here)],
            style.state_axis(names, scenario.N),
            style.chance_axis(title, "linear", [line]),
            ("k", "probability"),
            showlegend=False,
            shapes=[style.line_across("y", 0.5)],
        ),
        f"{_lead(k, gaps[k - 1], names)} "
        f"The chance that the next change adds one {names.c.one} is {chance}.",
    )


def _lead(k: int, gap: float, names: Names) -> str:
    lead = "the same as"
    if gap:
        lead = f"{wording.rounded(abs(gap))} {'less' if gap < 0 else 'more'} than"
    return f"At k = {k:,} each {names.c.one} earns {lead} each {names.d.one}."


def _gradient_python(_: OnScreen) -> Iterator[str]:
    yield 'print("Gradient", process.gradient())'


def _copying_python(screen: OnScreen) -> Iterator[str]:
    if not screen.traces("fermi"):
        yield 'print("Payoff gaps, from k = 1", process.gap(process.interior))'
        yield 'print("Chance that a change is a gain", np.exp(process.log_gain_share()))'
        return
    reach = source.number(screen.traces("fermi")[0]["x"][-1])
    yield "near = np.geomspace(1e-4, 1, 40)"
    yield f"gaps = {reach} * np.unique(np.concatenate([np.arange(-40, 41) / 40, near, -near]))"
    yield 'print("Chance of copying", process.copy_probability(gaps, noisy=False))'
    if screen.traces("noisy"):
        yield 'print("Averaged over noise", process.copy_probability(gaps))'


GRADIENT_GRAPH = Graph(
    "gradient-graph",
    "The gradient of selection",
    "The mean change in k in one step. Above zero k tends to grow.",
    draw_gradient,
    unmoved_by="k w mu",
    reads=DURATIONS,
    python=_gradient_python,
    takes_pins=True,
)
FERMI_GRAPH = Graph(
    "fermi-graph",
    "Will the next change be a gain?",
    "Above one half, the next change is more likely to raise k than to lower it.",
    draw_fermi_function,
    needs=(needs.single_steps,),
    python=_copying_python,
    takes_pins=True,
)
