"""Three strategies: where a population spends its time, and who wins from where."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from fixation_lab.components.graphs import needs, source, style, triangle
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.invasions import strategy_colour
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.trajectories import RunSettings
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import STRATEGIES, named
from fixation_lab.components.settings.trio import (
    mix_of,
    places_of,
    simplex_of,
    simplex_work,
    trio_names,
)
from fixation_lab.components.types import Json
from fixation_lab.components.words import simplex as words
from fixation_lab.components.words import wording
from fixation_lab.model import SettingError, Simplex, UndefinedProcessError
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log, to_log10

GENERATIONS = 200  # the longest that a run and an orbit are followed
_POINTS = 400  # of each, at most
_COARSE_CELLS = 30
_PALEST = -6  # power of ten
# See-through colours suit both themes.
_TIME_SCALE = [
    [0, "rgba(0,114,178,0.03)"],
    [0.35, "rgba(86,180,233,0.35)"],
    [0.65, "rgba(0,130,200,0.8)"],
    [1, "rgba(209,39,113,1)"],
]
_TIME_BAR = {
    "thickness": 10,
    "len": 0.6,
    "x": 0.93,
    "y": 1,
    "yanchor": "top",
    "outlinewidth": 0,
} | {
    "tickvals": [-6, -4, -2, 0],
    "ticktext": ["≤ 10⁻⁶", "10⁻⁴", "1%", "100%"],
    "tickfont": {"size": 12},
}
_FLOW = "Arrows show selection in an infinite population."
_TIME_SUBTITLE = f"The colour is each mix's share of the time. {_FLOW}"
_WINNER_SUBTITLE = "The colour is the likeliest winner without mutation. Click to choose the start."


def _figure(settings: Settings, under: list[Json], over: list[Json]) -> Json:
    colours = list(map(strategy_colour, places_of(settings)))
    return triangle.triangle(under, over, trio_names(settings), colours, settings.scenario.N)


def _with_table(
    figure: Json, settings: Settings, headings: list[str], logs_at: Callable[[IntArray], FloatArray]
) -> Json:
    states = triangle.listed_states(settings.scenario.N)
    rows = [
        [*map(str, counts), *("–" if math.isnan(log) else wording.machine(log) for log in logs)]
        for counts, logs in zip(states.tolist(), logs_at(states).tolist(), strict=True)
    ]
    top = list(map(style.literal, [*trio_names(settings), *headings]))
    caption = "Every mix" if settings.scenario.N <= 10 else "Some mixes. The CSV has them all."
    figure["layout"]["meta"] |= {"table": [top, *rows], "caption": caption}
    return figure


def _flow_alone(settings: Settings, simplex: Simplex, reason: SettingError) -> Drawing:
    """Past the limit of the exact answers."""
    figure = _figure(settings, [], triangle.flow_traces(simplex))
    points = [
        [each.stability, *(f"{x:.6g}" for x in each.shares)] for each in simplex.rest_points()
    ]
    top = ["Rest point", *map(style.literal, trio_names(settings))]
    figure["layout"]["meta"] |= {"table": [top, *points], "caption": "Where selection rests"}
    summary = wording.joined(str(reason), words.inside(simplex, trio_names(settings)))
    return Drawing(figure, summary, labels=(("subtitle", _FLOW),), blamed=reason.setting)


def draw_long_run(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, names, simplex = settings.scenario, trio_names(settings), simplex_of(settings)
    try:
        logs = simplex.log_stationary(scenario.mu, scenario.mutation)
    except UndefinedProcessError:
        raise
    except SettingError as reason:
        return _flow_alone(settings, simplex, reason)
    cells = triangle.cells_of(scenario.N, _COARSE_CELLS if coarse else triangle.FINEST)
    powers = np.maximum(to_log10(logs[simplex.index(cells.counts)]), _PALEST)
    look = {"zmin": _PALEST, "zmax": 0, "colorscale": _TIME_SCALE, "colorbar": _TIME_BAR}
    heat = triangle.heatmap("stationary", "Share of the time", cells, powers, **look)
    figure = _figure(settings, [heat], triangle.flow_traces(simplex))
    if not coarse:
        _with_table(figure, settings, [heat["name"]], lambda at: logs[simplex.index(at), None])
    mutation = wording.mutation(settings.changed({"mu_c": None, "mu_d": None}))
    return Drawing(
        figure, words.long_run(simplex, logs, mutation, names), words.coexistence(simplex, names)
    )


def _winner_heatmap(settings: Settings, cells: triangle.Cells, logs: FloatArray) -> Json:
    """Each strategy has a quarter of the scale, from pale to sure. The last is for ties."""
    scale = []
    for band, colour in enumerate([*map(strategy_colour, places_of(settings)), style.NEUTRAL]):
        rgb = ",".join(str(int(colour[at : at + 2], 16)) for at in (1, 3, 5))
        scale += [[band / 4, f"rgba({rgb},0.1)"], [(band + 1) / 4, f"rgba({rgb},0.65)"]]
    with np.errstate(invalid="ignore"):
        _, second, best = np.sort(logs, axis=1).T
        is_tie = ~(best - second > 1e-9)
    sureness = np.clip(1.5 * from_log(best) - 0.5, 0.02, 0.98)
    values = np.where(is_tie, 3.3, logs.argmax(axis=1) + sureness)
    look = {"zmin": 0, "zmax": 4, "colorscale": scale, "showscale": False}
    values[np.isnan(best)] = np.nan
    return triangle.heatmap("winner", "The likeliest winner", cells, values, **look)


def _run_and_orbit(simplex: Simplex, path: IntArray) -> list[Json]:
    N, times = simplex.N, np.linspace(0, GENERATIONS, _POINTS + 1)
    kept = np.linspace(0, len(path) - 1, min(len(path), _POINTS)).round().astype(int)
    shares = simplex.orbit(path[0] / N, times)
    orbit = triangle.line("orbit", "Infinite", shares, style.STRONG, "solid", 3)
    run = triangle.line("run", f"N = {N}", path[kept] / N, style.INK, "solid", 1.3)
    # The page plays both by one clock, so it must know how long each one lasts.
    orbit["meta"]["generations"], run["meta"]["generations"] = GENERATIONS, (len(path) - 1) / N
    return [orbit, run]


def draw_winner(settings: Settings, coarse: bool = False) -> Drawing:
    names, simplex, start = trio_names(settings), simplex_of(settings), mix_of(settings)
    try:
        logs = simplex.log_fixation()
    except UndefinedProcessError:
        raise
    except SettingError as reason:
        return _flow_alone(settings, simplex, reason)
    cells = triangle.cells_of(simplex.N, _COARSE_CELLS if coarse else triangle.FINEST)
    heat = _winner_heatmap(settings, cells, logs[simplex.index(cells.counts)])
    ring = triangle.line("chosen", "Start", start / simplex.N, style.INK, "solid", 1)
    over, summary = [style.as_chosen(ring)], words.winning(logs[simplex.index(start)], start, names)
    if (seed := settings.group(RunSettings).sample) and not coarse:
        path = simplex.run(start, GENERATIONS, seed)
        over = [*_run_and_orbit(simplex, path), *over]
        summary = wording.joined(summary, words.one_run(path, names))
    figure = _figure(settings, [heat], over)
    if not coarse:
        headings = [f"{name} wins" for name in names]
        _with_table(figure, settings, headings, lambda at: logs[simplex.index(at)])
    grey = "Grey marks a mix with no single likeliest winner." if (heat["z"] > 3).any() else ""
    return Drawing(
        figure,
        summary,
        words.BLURRED if np.isnan(logs).any() else "",
        (("subtitle", wording.joined(_WINNER_SUBTITLE, grey)),),
    )


def _simplex_python(screen: OnScreen) -> Iterator[str]:
    scenario, places = screen.scenario, places_of(screen.settings)
    arguments = f"N={scenario.N}, rule={scenario.rule!r}, {source.selection(scenario)}"
    yield f"simplex = Simplex(np.array(matrix)[np.ix_({places}, {places})], {arguments})"


def _long_run_python(screen: OnScreen) -> Iterator[str]:
    yield from _simplex_python(screen)
    yield 'print("Rest points", str(simplex.rest_points()))'
    if screen.traces("stationary"):
        mutation = f"mu={source.number(screen.scenario.mu)}, mutation={screen.scenario.mutation!r}"
        yield "# A row for each of simplex.states."
        yield f'print("Share of the time", simplex.stationary({mutation}))'
        yield f'print("Mean shares", simplex.shares({mutation}))'


def _winner_python(screen: OnScreen) -> Iterator[str]:
    yield from _simplex_python(screen)
    yield f"start = np.array({mix_of(screen.settings).tolist()})"
    if screen.traces("winner"):
        yield 'print("Chances of winning", simplex.fixation()[simplex.index(start)])'
    else:
        yield 'print("Flow at the start", simplex.flow(start / simplex.N))'
    if screen.traces("run"):
        seed = screen.settings.group(RunSettings).sample
        yield f'print("One run", simplex.run(start, generations={GENERATIONS}, seed={seed}))'
        yield f'print("Orbit", simplex.orbit(start / simplex.N, np.arange({GENERATIONS + 1})))'


_TRIO = STRATEGIES | named("trio")
SIMPLEX_GRAPH = Graph(
    "simplex-graph",
    "Which mixes last?",
    _TIME_SUBTITLE,
    draw_long_run,
    _long_run_python,
    coarse=partial(draw_long_run, coarse=True),
    unmoved_by="R S T P k w",
    needs=needs.ON_THE_SIMPLEX,
    reads=_TRIO | named("mu mutation pairs"),
    own_work=simplex_work,
)
WINNER_GRAPH = Graph(
    "winner-graph",
    "Who wins from where?",
    _WINNER_SUBTITLE,
    draw_winner,
    _winner_python,
    coarse=partial(draw_winner, coarse=True),
    unmoved_by="R S T P k w mu",
    needs=needs.ON_THE_SIMPLEX,
    reads=_TRIO | named("mix sample pairs"),
    own_work=simplex_work,
)
