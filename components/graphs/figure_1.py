"""The three panels of the paper's Figure 1."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import Annotated, NamedTuple

import numpy as np

from fixation_lab.components.graphs import source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.fixation import moran_trace, with_beta
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import DEFAULTS, Scenario, Settings
from fixation_lab.components.settings.effects import SIMULATION_IF_ON, named
from fixation_lab.components.settings.names import USUAL
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.settings.readers import flag, four_payoffs, number, one_of, whole
from fixation_lab.components.settings.record import Scope, Setting, undrawn
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.components.words.terms import MORAN_PROCESS
from fixation_lab.model import Game, Process, UndefinedProcessError
from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.logspace import FloatArray, from_log

PANELS = {panel: f"figure-1-{panel}" for panel in "abc"}  # with the id of each graph
CURVE_NAMES = {
    "erf": "Closed form",
    "exact": "Exact",
    "moran": "Moran process",
    "neutral": "Neutral drift",
    "simulation": "Simulation",
}
_PALE = 0.3  # the exact curves are bands, so that the lines on them keep their colours
_LARGEST_REMEMBERED = 1000
# Each holds for its game at any N and β.
_SUBTITLES = {
    "a": "Below the diagonal, selection hurts cooperators.",
    "b": "A step in a curve marks the threshold to pass.",
    "c": "Where a curve is flat, the start hardly matters.",
}


Payoffs = tuple[float, float, float, float]  # R, S, T, P
_BETA_OF_A_CURVE = Setting(number(RANGES["beta"]), scope=Scope.PAGE)


@setting_group
class Panels(NamedTuple):
    """What Figure 1 computes. Of the scenario it takes only N and how to simulate."""

    beta1: Annotated[float, _BETA_OF_A_CURVE] = 0.01
    beta2: Annotated[float, _BETA_OF_A_CURVE] = 0.05
    beta3: Annotated[float, _BETA_OF_A_CURVE] = 0.1
    game_a: Annotated[Payoffs, Setting(four_payoffs)] = (3, 1, 4, 2)
    game_b: Annotated[Payoffs, Setting(four_payoffs)] = (4, 1, 3, 2)
    game_c: Annotated[Payoffs, Setting(four_payoffs)] = (3, 2, 4, 1)

    def game(self, panel: str) -> Payoffs:
        return {"a": self.game_a, "b": self.game_b, "c": self.game_c}[panel]

    @property
    def betas(self) -> tuple[float, float, float]:
        return self.beta1, self.beta2, self.beta3


@setting_group
class PanelView(NamedTuple):
    """Which panel and which curve the sliders act on, and whether the exact curves show."""

    curve: Annotated[int, Setting(whole(1, 3))] = 2
    exact: Annotated[bool, Setting(flag)] = False
    panel: Annotated[str, undrawn(one_of(PANELS), Scope.GAME)] = "c"


class LineStyle(NamedTuple):
    color: str
    dash: str
    symbol: str
    character: str


LINE_STYLES = (
    LineStyle(style.WEAK, "solid", "square", "■"),
    LineStyle(style.MIDDLE, "dash", "diamond", "◆"),
    LineStyle(style.STRONG, "dashdot", "triangle-up", "▲"),
)


def panel_curves(panel: str, settings: Settings) -> list[Scenario]:
    game = settings.group(Panels).game(panel)
    return [
        Scenario(Game(*game), settings.scenario.N, beta) for beta in settings.group(Panels).betas
    ]


class Computed(NamedTuple):
    process: Process
    exact: FloatArray  # logarithms, like the next
    closed: FloatArray


def computed_curve(curve: Scenario) -> Computed:
    return _remembered(curve) if curve.N <= _LARGEST_REMEMBERED else _computed(curve)


def _computed(curve: Scenario) -> Computed:
    process = curve.process()
    return Computed(process, process.log_fixation(), process.log_erf_fixation())


# The panels and the statements under them ask about the same nine curves.
_remembered = lru_cache(maxsize=32)(_computed)


def is_the_papers(panel: str, settings: Settings) -> bool:
    return settings.group(Panels).game(panel) == Panels().game(panel)


def labels(panel: str, settings: Settings) -> dict[str, str]:
    """The text of the panel's card, by the name of each part."""
    scenario = panel_curves(panel, settings)[0]
    papers = panel_curves(panel, DEFAULTS)[0]
    changed = f"Not the paper's game, which is {wording.ranking(papers)}."
    if wording.ranking(scenario) == wording.ranking(papers):
        changed = "The paper's ranking, but not its payoffs."
    subtitle = _SUBTITLES[panel] if is_the_papers(panel, settings) else changed
    return {
        "title": f"({panel}) {Game(*settings.group(Panels).game(panel)).kind}",
        "subtitle": f"{wording.ranking(scenario)}. {subtitle}",
        **{name: scenario.text(name) for name in "RSTP"},
    }


def draw_panel(panel: str, settings: Settings) -> Drawing:
    N, curves = settings.scenario.N, panel_curves(panel, settings)
    processes, exact, closed = zip(*map(computed_curve, curves), strict=True)
    traces, remarks = [], []
    for place, (curve, look) in enumerate(zip(curves, LINE_STYLES, strict=True)):
        kind, logs = ("erf", closed[place]) if curve.beta < math.inf else ("exact", exact[place])
        width = 3.6 if place + 1 == settings.group(PanelView).curve else 2
        name = f"{look.character} β = {show_number(curve.beta)}"
        traces.append(_line(kind, name, curve, logs, look.color, look.dash, width))
        traces[-1]["meta"]["symbol"] = look.character  # the browser colours it in the legend
        traces[-1]["meta"]["heading"] = f"{CURVE_NAMES[kind]}, β = {show_number(curve.beta)}"
    if math.inf in settings.group(Panels).betas:
        remarks.append("At β = ∞ there is no closed form, so that line is the exact curve.")
    try:
        moran = curves[0].moran_process().log_fixation()
        k = downsampled(N, from_log(moran))
        line = moran_trace(k, moran, 1, "linear")
        # Open circles as in the paper, until they would merge.
        traces.append(style.as_markers(line, "circle-open", 7) if N <= 60 else line)
    except UndefinedProcessError:
        remarks.append(f"With these payoffs the {MORAN_PROCESS} is undefined.")
    ends = np.array([0, N])
    traces.append(
        style.trace("neutral", "Neutral drift", ends, ends / N, style.NEUTRAL, "dot", 1.5)
    )
    overlaid = [
        _line(
            "exact", f"Exact, β = {show_number(curve.beta)}", curve, logs, style.EXACT, "solid", 8
        )
        | {"showlegend": False, "opacity": _PALE}
        for curve, logs in zip(curves, exact, strict=True)
        if settings.group(PanelView).exact and curve.beta < math.inf
    ]
    chosen = settings.group(PanelView).curve - 1
    return Drawing(
        _figure(overlaid + traces, N, _legend(exact, N), has_exact=bool(overlaid)),
        _summary(processes[chosen], exact[chosen], closed[chosen]),
        " ".join(remarks),
        tuple(labels(panel, settings).items()),
    )


def _line(kind: str, name: str, curve: Scenario, logs: FloatArray, *look: str | float) -> Json:
    k = downsampled(curve.N, from_log(logs))
    return with_beta(style.log_trace(kind, name, k, logs[k], "linear", *look), curve.beta)


def _summary(process: Process, exact: FloatArray, closed: FloatArray) -> str:
    """Of the curve that the sliders act on."""
    k, beta = process.N // 2, wording.setting(float(process.intensity))
    chance = wording.chance(exact[k], exact[k] == 0 and process.certain(k))
    answer = f"The chance from k = {k:,} is {chance} at β = {beta}."
    if math.isnan(closed[k]):
        return answer
    guess = wording.chance(closed[k])
    return f"{answer} The closed form {'agrees' if guess == chance else f'gives {guess}'}."


def _legend(curves: Sequence[FloatArray], N: int) -> Json:
    """In the corner that the curves leave free."""
    is_high = np.mean([math.exp(logs[N // 2]) for logs in curves]) > 0.6
    corner = {"x": 0.97, "xanchor": "right", "y": 0.03} if is_high else {"x": 0.03, "y": 0.98}
    return corner | {"font": {"size": 12}, "bgcolor": "rgba(0,0,0,0)"}


def _figure(traces: list[Json], N: int, legend: Json, *, has_exact: bool) -> Json:
    boxed = {"mirror": "ticks", "ticks": "inside", "showgrid": False, "linecolor": style.INK}
    # A line of no length gives the three exact curves one entry in the legend.
    key = {"type": "line", "x0": 0, "x1": 0, "y0": 0, "y1": 0, "name": "Exact", "showlegend": True}
    return style.figure(
        traces,
        style.start_axis(USUAL, N) | boxed,
        style.chance_axis("Fixation probability φ<sub>k</sub>", "linear", traces) | boxed,
        ("k", "probability"),
        legend=legend,
        margin={"l": 56, "r": 8, "t": 6, "b": 46},
        shapes=[key | {"line": {"color": style.EXACT, "width": 8}, "opacity": _PALE}]
        if has_exact
        else [],
    )


def _panel_python(name: str, screen: OnScreen) -> Iterator[str]:
    curves = panel_curves(name, screen.settings)
    yield f"game = {source.game(curves[0].game)}"
    for place, curve in enumerate(curves):
        yield f"curve = {source.process(curve)}"
        yield 'print("erf form", curve.erf_fixation(), "exact", curve.fixation())'
        if screen.simulated:
            runs = screen.simulation("curve", "simulate", screen.simulated[place])
            yield f'print("Simulated", {runs}.frequency)'
    if screen.traces("moran"):
        yield f'print("Moran", {source.process(curves[0]._replace(rule="moran"))}.fixation())'


def _panel_graph(panel: str) -> Graph:
    words = labels(panel, DEFAULTS)
    return Graph(
        PANELS[panel],
        words["title"],
        words["subtitle"],
        partial(draw_panel, panel),
        cost=3,
        unmoved_by="R S T P beta k w mu noise",  # its page points the sliders at its own settings
        reads=SIMULATION_IF_ON | named(f"N beta1 beta2 beta3 game_{panel} exact"),
        python=partial(_panel_python, panel),
        overlay="figure-1",
    )


PANEL_A, PANEL_B, PANEL_C = map(_panel_graph, PANELS)
