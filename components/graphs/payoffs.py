"""Why the curve bends: what each type earns at every mix."""

from collections.abc import Iterator

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.pins import against_share
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import OWN_PAYOFFS, named
from fixation_lab.components.types import Json
from fixation_lab.components.words import verdicts, wording
from fixation_lab.model.games.payoff_functions import PayoffFunctions


def draw_payoffs(settings: Settings) -> Drawing:
    """It needs no rule, so it also shows why a rule is undefined."""
    scenario, display, names = settings.scenario, settings.display, settings.names
    N, functions = scenario.N, scenario.game.payoff_functions(*scenario.interactions)
    (of_c, of_d), crossings = functions.payoffs(), functions.equilibria()
    k = downsampled(N, of_c, of_d)
    c, d = (style.literal(name.capitalised) for name in names)
    places = [each.k for each in crossings]
    heights = np.interp(places, np.arange(N + 1), of_c)
    traces = [
        style.trace("payoff_c", c, k[1:], of_c[k[1:]], style.COOPERATOR, "solid", 3),
        style.trace("payoff_d", d, k[:-1], of_d[k[:-1]], style.DEFECTOR, "dash", 3),
    ]
    if crossings:
        marks = style.trace("equilibrium", "Crossing", places, heights, style.INK)
        traces.append(style.as_markers(marks, "circle", 10) | {"showlegend": False})
    is_in_shares = display.across == "share"
    widest = N if is_in_shares else max(each.N for each in (scenario, *display.pinned.values()))
    figure = style.figure(
        traces,
        style.state_axis(names, widest),
        style.axis("Fitness" if scenario.game.is_fitness else "Payoff", range=_span(traces)),
        ("k", "payoff"),
        showlegend=False,
        **style.equilibrium_guides(crossings, widest),
    )
    figure["layout"]["meta"]["labels"] = {"payoff_c": c, "payoff_d": d}
    if is_in_shares:
        figure = against_share(figure, N, names, "Share")
    return Drawing(figure, wording.joined(_at_the_start(settings, functions), _crossings(places)))


def _span(traces: list[Json]) -> list[float]:
    heights = np.concatenate([each["y"] for each in traces])
    low, high = float(heights.min()), float(heights.max())
    margin = max(0.08 * (high - low), 1e-9 * abs(high), 1e-300) if high > low else abs(high) or 1
    return style.steady_span(low - margin, high + margin)


def _at_the_start(settings: Settings, functions: PayoffFunctions) -> str:
    scenario, (c, d) = settings.scenario, settings.names
    k = min(max(scenario.start, 1), scenario.N - 1)
    of_c, of_d = functions.exact_payoffs(k)
    leads = ("earns less than", "earns the same as", "earns more than")
    if scenario.game.is_fitness:
        leads = ("is less fit than", "is as fit as", "is fitter than")
    lead = leads[1 + (of_c > of_d) - (of_c < of_d)]
    return f"At k = {k:,} each {c.one} {lead} each {d.one}: {verdicts.compared(of_c, of_d)}."


def _crossings(places: list[float]) -> str:
    if not places:
        return "The lead never changes hands."
    return f"The lead changes hands at k* = {wording.listed([*map(wording.place, places)])}."


def _payoffs_python(screen: OnScreen) -> Iterator[str]:
    N, payoffs, self_play = screen.scenario.interactions
    yield f"of_c, of_d = game.payoffs({N}, {payoffs!r}, self_play={self_play})  # indexed by k"
    yield 'print("C earns", of_c)'
    yield 'print("D earns", of_d)'


PAYOFFS_GRAPH = Graph(
    "payoffs-graph",
    "Why? How each type does",
    "Selection favours whichever line is higher.",
    draw_payoffs,
    _payoffs_python,
    unmoved_by="beta w mu noise",
    reads=named("game N payoffs self_play k names across", OWN_PAYOFFS),
)
