"""The map of all games: the S-T plane at the current R and P."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated, NamedTuple

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.fixation import ROUNDING
from fixation_lab.components.graphs.graph import ALWAYS_HEAVY, Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.times import log_unit
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import DURATIONS, named
from fixation_lab.components.settings.readers import one_of
from fixation_lab.components.settings.record import Setting
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.rules import RULE_WORDS, why_no_closed_form
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.components.workload import curves_within
from fixation_lab.model import Game, game_map, make_process
from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.numerics.logspace import FloatArray, to_log10

SUBTITLE = "Each point is a game; click one to load it."
FULL_SIDE = 101
_SIDE_FOR_BOUNDARY = 15  # on a coarser grid, a line between the points is only a guess
_WORK = 12_600_000
_COARSE_SIDE, _COARSE_WORK = 25, 240_000
_COSTS = {"chance": 1, "time": 4, "error": 4}
AGAINST_DRIFT = [[0, "#c77700"], [0.25, "#f0bf62"], [0.5, "#f6f5f1"], [1, "#3d9fdb"]]
_MORE = [[0, "#f6f3f8"], [0.5, "#c3a6d8"], [1, "#8a5cb5"]]
_NO_HOVER = {"hoverinfo": "skip", "hovertemplate": None}
_ON_MAP = "#10151c"  # the map keeps its colours in the dark theme, so its lines must too
_MAPS = {"chance": "log_fixation", "time": "log_time", "error": "erf_error"}


@setting_group
class MapSettings(NamedTuple):
    map: Annotated[str, Setting(one_of(("chance", "time", "error")))] = "chance"


def map_side(scenario: Scenario, colour: str, coarse: bool) -> int:
    cost = _COSTS[colour] * (2 if scenario.noise else 1)
    work, most = (_COARSE_WORK, _COARSE_SIDE) if coarse else (_WORK, FULL_SIDE)
    side = min(max(math.isqrt(curves_within(work // cost, scenario)), 3), most)
    return side - 1 + side % 2  # odd, so that a row and a column run through the centre


def payoffs_of(scenario: Scenario) -> Game:
    if not isinstance(scenario.game, MatrixGame):
        raise TypeError("The map needs a game of four payoffs.")
    return scenario.game.matrix


def axes(scenario: Scenario, colour: str, coarse: bool = False) -> tuple[FloatArray, FloatArray]:
    """Values of S and T around (P, R), wide enough to take in the current game."""
    game = payoffs_of(scenario)
    reach = float(f"{abs(game.R - game.P):.1g}") if abs(game.R - game.P) > 1e-4 else 1
    while reach * (1 + 1e-9) < max(abs(game.S - game.P), abs(game.T - game.R)):
        reach *= 2
    side = map_side(scenario, colour, coarse)
    S, T = (
        np.linspace(max(centre - reach, -1e6), min(centre + reach, 1e6), side).round(9)
        for centre in (game.P, game.R)
    )
    return S, T


def draw_plane(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, display = settings.scenario, settings.display
    game, names, colour = payoffs_of(scenario), settings.names, settings.group(MapSettings).map
    process: Json = {
        name: getattr(scenario, name) for name in ("rule", "N", "beta", "w", "noise")
    } | scenario.conventions
    # The current game may be undefined, but any rule is defined for a game of ones.
    if colour == "error" and (
        reason := why_no_closed_form(make_process(game=Game(1, 1, 1, 1), **process))
    ):
        return style.in_words(reason, "map")
    S, T = axes(scenario, colour, coarse)

    def mapped(quantity: str) -> FloatArray:
        return game_map(quantity, R=game.R, S=S, T=T, P=game.P, k=scenario.start, **process)

    gain = to_log10(mapped("log_fixation") - math.log(scenario.start / scenario.N))
    gain[np.abs(gain) < ROUNDING] = 0
    if colour == "chance":
        z, column, blank = gain, "log10_chance_over_drift", f"{names.c.many} can never take over"
    elif colour == "time":
        z = to_log10(mapped("log_time") - log_unit(scenario, display))
        column = f"log10_{display.unit}"
        blank = "the population is trapped, so the time is infinite"
    else:
        errors = mapped("erf_error")
        z = np.log10(errors, where=errors > ROUNDING, out=np.full_like(errors, np.nan))
        column, blank = "log10_error", f"the error is below {wording.rounded(ROUNDING)}"
    known = np.isfinite(z)
    if np.isnan(gain).any():
        too_low = "the rule is undefined, because a fitness is too low"
        blank = f"{blank}, or {too_low}" if np.isinf(z).any() else too_low
    if colour == "error" and np.isnan(errors).all():
        blank = "the rule or its closed form is undefined, because a fitness is too low"
    if not known.any():
        return style.in_words(f"Everywhere on this map {blank}.", "map")
    has_boundary = len(S) >= _SIDE_FOR_BOUNDARY and np.nanmin(gain) < 0 < np.nanmax(gain)
    traces = [_heat(settings, S, T, np.where(known, z, np.nan))]
    traces += _lines(game, S, T, gain if has_boundary else None)
    remarks = [] if known.all() else [f"In the blank part {blank}."]
    if len(S) < FULL_SIDE and not coarse:
        remarks.append(
            f"To stay within the work limit, the map is coarser: {len(S)} × {len(T)} games."
        )
        if len(S) < _SIDE_FOR_BOUNDARY:
            remarks.append(f"That is too few to show where the chance equals {DRIFT}.")
    kind = f": {sentence.game_kind(game.kind, names)}" if scenario.game == game else ""
    subtitle = SUBTITLE
    if has_boundary:
        subtitle += f" Above the solid line {names.c.many} beat {DRIFT}."
    if scenario.start == 1 and scenario.intensity:
        traces.insert(-1, _one_third(game, S, T))
        subtitle += " The dashed 1/3 rule puts the chance at 1/N, for weak selection and large N."
    return Drawing(
        style.figure(
            traces,
            style.axis("Temptation T", range=[T[0], T[-1]], showgrid=False),
            style.axis("Sucker's payoff S", range=[S[0], S[-1]], showgrid=False),
            ("T", "S", column),
            hovermode="closest",
            **_regions(game, S, T),
        ),
        f"{_summary(settings, gain, z)} The cross is the current game{kind}.",
        " ".join(remarks),
        (("subtitle", subtitle),),
    )


def _summary(settings: Settings, gain: FloatArray, z: FloatArray) -> str:
    scenario, display, winners = settings.scenario, settings.display, settings.names.c.capitalised
    colour = settings.group(MapSettings).map
    # A blank cell counts too: its chance is 0, or its time infinite.
    low, high = (wording.amount(power * math.log(10)) for power in (np.nanmin(z), np.nanmax(z)))
    span, form = wording.span(low, high), RULE_WORDS[scenario.rule].form.phrase
    spans = {
        "chance": f"At best the chance is {high} times that of {DRIFT}.",
        "time": f"The mean time until either type wins {wording.with_units(span, display.unit)}.",
        "error": f"Where it shows, the largest error of {form} {span}.",
    }
    if scenario.intensity == 0:
        return (
            f"At {scenario.symbol} = 0 the game plays no part, so all games are alike. "
            f"{spans[colour]}"
        )
    share = float(np.mean(gain > 0))
    wins = {0.0: "none", 1.0: "all"}.get(share) or wording.share(share)
    return (
        f"{winners} do better than by drift in {wins} of these games, "
        f"starting from k = {scenario.start:,}. {spans[colour]}"
    )


def _heat(settings: Settings, S: FloatArray, T: FloatArray, z: FloatArray) -> Json:
    scenario, display, colour = settings.scenario, settings.display, settings.group(MapSettings).map
    titles = {
        "chance": "Chance ÷ drift",
        "time": f"Mean {display.unit} to either end",
        "error": "Largest error",
    }
    low, high = float(np.nanmin(z)), float(np.nanmax(z))
    if colour == "chance":
        # Losses have no bound and would wash out the gains, so their colour saturates.
        high = max(high, min(-low, math.log10(scenario.N / scenario.start)), 1e-9)
        values = [-high, 0, high]
        digits = max(2, 2 - math.floor(math.log10(high)))
        texts = [
            f"{10**value:.{digits}g}" if abs(value) < 2 else wording.rounded(10**value)
            for value in values
        ]
        texts[0] = f"≤ {texts[0]}" if low < -high else texts[0]
        low, ticks = -high, {"tickvals": values, "ticktext": texts}
    else:
        high = max(high, low + 1)
        ticks = style.power_ticks(low, high)
    return {
        "type": "heatmap",
        "name": titles[colour],
        "meta": {"kind": "map"},
        "x": T,
        "y": S,
        "z": z,
        "zmin": low,
        "zmax": high,
        "colorscale": AGAINST_DRIFT if colour == "chance" else _MORE,
        "colorbar": {
            "title": {"text": titles[colour], "side": "right"},
            "thickness": 14,
            **ticks,
        },
        "hovertemplate": "T = %{x}, S = %{y}<br>10<sup>%{z:.4~g}</sup><extra></extra>",
        "hoverongaps": True,
    }


def _one_third(game: Game, S: FloatArray, T: FloatArray) -> Json:
    # x* = 1/3 means T - R = 2 (S - P), and the rule is about the quarter where both are negative.
    run = min(game.R - T[0], 2 * (game.P - S[0]))
    x, y = [game.R - run, game.R], [game.P - run / 2, game.P]
    return style.trace("one-third", "1/3 rule", x, y, _ON_MAP, "dash") | _NO_HOVER


def _lines(game: Game, S: FloatArray, T: FloatArray, gain: FloatArray | None) -> list[Json]:
    here = style.trace("chosen", "This game", [game.T], [game.S], _ON_MAP)
    lines = [style.as_markers(here, "x", 13) | {"cliponaxis": False}]
    if gain is not None:
        boundary = {
            "type": "contour",
            "name": "Chance = k/N",
            "meta": {"kind": "boundary"},
            "x": T,
            "y": S,
            "z": np.maximum(gain, -10 * np.nanmax(gain)).astype(np.float32),
            "contours": {"coloring": "none", "start": 0, "end": 0, "size": 1},
            "line": {"color": _ON_MAP, "width": 2.5},
            "showlegend": True,
            "showscale": False,
        }
        lines.insert(0, boundary)
    return [line | _NO_HOVER for line in lines]


def zero_crossings(contour: Json) -> list[tuple[float, float]]:
    """The points that Plotly joins into a contour at 0, from left to right."""
    x, y = np.meshgrid(contour["x"], contour["y"])
    z, points = contour["z"].astype(float), set[tuple[float, float]]()
    for near, far in ((np.s_[:-1], np.s_[1:]), (np.s_[:, :-1], np.s_[:, 1:])):
        crossed = (z[near] > 0) != (z[far] > 0)
        share = z[near][crossed] / (z[near][crossed] - z[far][crossed])
        places = (a[near][crossed] + share * (a[far] - a[near])[crossed] for a in (x, y))
        points.update(zip(*(each.round(9).tolist() for each in places), strict=True))
    return sorted(points)


def _regions(game: Game, S: FloatArray, T: FloatArray) -> Json:
    inside = [
        edge + (game.R - edge) / 100 for edge in (T[0], T[-1])
    ]  # a corner may be a special case
    names = [
        {
            "text": f"<b>{Game(game.R, S[-top], inside[right], game.P).kind}</b>",
            "xref": "paper",
            "yref": "paper",
            "x": 0.99 if right else 0.01,
            "y": 0.99 if top else 0.01,
            "showarrow": False,
            "font": {"color": _ON_MAP},
            "bgcolor": "rgba(255,255,255,0.7)",
        }
        for top in (0, 1)
        for right in (0, 1)
    ]
    borders = [style.line_across("x", game.R), style.line_across("y", game.P)]
    return {
        "annotations": names,
        "shapes": [border | {"layer": "above"} for border in borders],
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.01,
            "yanchor": "bottom",
            "bgcolor": "#f6f5f1",
            "font": {"color": _ON_MAP},
        },
    }


def _plane_of_games_python(screen: OnScreen) -> Iterator[str]:
    scenario, display = screen.scenario, screen.settings.display
    colour = screen.settings.group(MapSettings).map
    for name, axis in zip("ST", axes(scenario, colour), strict=True):
        yield f"{name} = np.linspace({axis[0]}, {axis[-1]}, {len(axis)}).round(9)"
    yield "R, P = game.matrix.R, game.matrix.P"
    yield (
        f"values = game_map({_MAPS[colour]!r}, R=R, S=S, T=T, P=P, "
        f"N={scenario.N}, k={scenario.start},\n"
        f"                  rule={scenario.rule!r}, {source.selection(scenario)})"
    )
    yield "# A row for each S, and a column for each T."
    over_drift = f"(values - np.log({scenario.start} / {scenario.N})) / np.log(10)"
    yield {
        "chance": f'print("log10 of the chance over drift", {over_drift})',
        "time": f'print("log10 of the {display.unit}", {screen.power_of_ten("values")})',
        "error": 'print("Largest error", values)',
    }[colour]


MAP_GRAPH = Graph(
    "map-graph",
    "The map of all games",
    SUBTITLE,
    draw_plane,
    cost=ALWAYS_HEAVY,
    coarse=partial(draw_plane, coarse=True),
    needs=(needs.many_exact_answers, needs.four_payoffs, needs.both_types),
    reads=DURATIONS | named("k map unit"),
    python=_plane_of_games_python,
)
