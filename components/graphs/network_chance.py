"""The chance on a network against the game's main parameter, beside the well-mixed one."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.fixation import CHANCE_TITLE
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.network import network_source, process_source
from fixation_lab.components.graphs.network_runs import planned_runs
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.pins import LINE_STYLES
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import NETWORK, SIMULATION_IF_ON, named
from fixation_lab.components.settings.networks import (
    Choice,
    NetworkSettings,
    choice_of,
    on_network,
    process_of,
    start_of,
)
from fixation_lab.components.types import Json
from fixation_lab.components.words import networks as words
from fixation_lab.components.words import wording
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.model import (
    Donation,
    Network,
    SettingError,
    UndefinedProcessError,
    critical_ratio,
)
from fixation_lab.model.networks.process import (
    Start,
    exact_work,
    has_exact_answer,
    log_fixation_of_each,
    size_of,
)
from fixation_lab.model.networks.threshold import threshold_work
from fixation_lab.model.numerics.logspace import FloatArray

SUBTITLE = f"Lines are exact. The dotted one is {DRIFT}."
_MISSING = "Where a line is missing, a fitness is too low or selection is too strong to solve."
_MOST_POINTS, _COARSE_POINTS, _FEWEST_POINTS = 31, 11, 6
_WORK_A_CURVE = 3_000_000
_SLOW_IN_LOGARITHMS = 1_000_000


class Curve(NamedTuple):
    values: FloatArray
    logs: FloatArray


def _points(network: Network, start: Start, coarse: bool) -> int:
    affordable = _WORK_A_CURVE // (10 if coarse else 1) // max(exact_work(network, start), 1)
    return min(max(affordable, _FEWEST_POINTS), _COARSE_POINTS if coarse else _MOST_POINTS)


def _curve(scenario: Scenario, network: Network, start: Start, coarse: bool) -> Curve:
    """NaN where there is no exact answer."""
    if size_of(start) >= network.N or not has_exact_answer(network, start):
        return Curve(np.empty(0), np.empty(0))
    name = scenario.entry.main_parameter
    values = scenario.entry.spread(name, scenario.get(name), _points(network, start, coarse))
    # The parameter's own value plays no part, so a drag of it finds the curve in the cache.
    others = scenario.changed({name: values[0]})._replace(N=network.N, k=None, seed=None, runs=1)
    return Curve(np.array(values), _logs_along(others, network, start, values))


@lru_cache(maxsize=32)
def _logs_along(
    scenario: Scenario, network: Network, start: Start, values: tuple[float, ...]
) -> FloatArray:
    defined = {}
    for at, value in enumerate(values):
        with suppress(UndefinedProcessError):
            defined[at] = on_network(
                scenario.changed({scenario.entry.main_parameter: value}), network
            )
    logs, is_slow = np.full(len(values), np.nan), exact_work(network, start) > _SLOW_IN_LOGARITHMS
    logs[list(defined)] = log_fixation_of_each([*defined.values()], start, plain_only=is_slow)
    return logs


def _through(curve: Curve, value: float, log: float) -> Curve:
    values, first = np.unique([value, *curve.values], return_index=True)
    return Curve(values, np.array([log, *curve.logs])[first])


def draw_network_chance(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, choice, start = settings.scenario, choice_of(settings), start_of(settings)
    name, k, axis = scenario.entry.main_parameter, size_of(start), settings.display.axis
    now, process = scenario.get(name), process_of(settings)

    def line(kind: str, label: str, curve: Curve, N: int, *look: str) -> Json:
        known = np.flatnonzero(~np.isnan(curve.logs))
        values, logs = (
            each[known[0] : known[-1] + 1] if known.size else each[:0] for each in curve
        )
        shown = style.on_scale(logs, math.log(k / N), axis)
        return style.log_trace(kind, style.literal(label), values, shown, axis, *look)

    own, mixed = (
        _curve(scenario, *each, coarse)
        for each in ((choice.network, start), (Network.complete(choice.N), k))
    )
    here = Curve(np.empty(0), np.empty(0))
    if own.values.size:
        here = Curve(np.array([now]), np.array([process.from_start(start).chance]))
        own = _through(own, now, here.logs[0])
    drift = Curve(mixed.values[[0, -1]], np.full(2, math.log(k / choice.N)))
    traces = [
        line("exact", words.label(choice), own, choice.N, style.EXACT),
        line("well-mixed", "Well mixed", mixed, choice.N, style.MORAN, "dash"),
        line("neutral", "Drift", drift, choice.N, style.NEUTRAL, "dot") | {"showlegend": False},
    ]
    labels = dict.fromkeys(range(1, len(LINE_STYLES) + 1), "")
    for number, pin in settings.group(NetworkSettings).pinned.items():
        curve = _curve(scenario, pin.network, k, coarse)
        labels[number] = words.label(pin) + ("" if curve.values.size else _why_no_line(pin, k))
        drawn = line(
            "pinned", f"Pinned: {words.label(pin)}", curve, pin.N, *LINE_STYLES[number - 1]
        )
        traces.append(drawn | {"showlegend": False, "meta": {"kind": "pinned", "pin": number}})
    symbol, meaning, _ = scenario.entry.sliders[name]
    low, high = drift.values
    span = [low - 0.02 * (high - low), high + 0.02 * (high - low)]
    is_donation = isinstance(scenario.game, Donation)
    figure = style.figure(
        [*traces, style.as_chosen(line("chosen", "Now", here, choice.N, style.EXACT))],
        style.axis(f"{meaning[0].upper()}{meaning[1:]} {symbol}", range=span),
        _chance_axis(axis, traces),
        (name, style.chance_column(axis)),
        **(_threshold_guide(scenario, choice.network, high) if is_donation else {}),
    )
    return Drawing(
        figure,
        words.threshold(choice.network, scenario.rule)
        if is_donation
        else _summary(symbol, own, mixed),
        wording.joined(
            _MISSING if np.isnan([*own.logs, *mixed.logs]).any() else "",
            style.unseen_zeros(axis, own.logs, mixed.logs),
            words.more_partners(scenario),
        ),
        tuple((f"pin-{number}", label) for number, label in labels.items()),
    )


def _why_no_line(pin: Choice, k: int) -> str:
    return "; too small for this k" if k >= pin.N else "; by simulation only"


def _chance_axis(scale: str, traces: list[Json]) -> Json:
    """One invader's chance is mostly small, so this axis does not always reach 1."""
    if scale == "linear":
        return style.axis(CHANCE_TITLE, rangemode="tozero")
    axis = style.chance_axis(CHANCE_TITLE, scale, traces)
    del axis["range"]  # a simulation's symbols may lie beyond the lines
    return axis


def _summary(symbol: str, own: Curve, mixed: Curve) -> str:
    curve, where = (own, "On this network") if own.values.size else (mixed, "Well mixed")
    known = np.flatnonzero(~np.isnan(curve.logs)).tolist()
    ends = [
        f"{wording.chance(curve.logs[at])} at {symbol} = {wording.setting(curve.values[at])}"
        for at in (known[:1] + known[-1:])
    ]
    return (
        wording.joined(
            f"{where}, the chance goes from {' to '.join(ends)}." if len(known) > 1 else "",
            "" if own.values.size else "This network has no exact line.",
        )
        or f"This network has an exact chance only at the {symbol} in force."
    )


def _threshold_guide(scenario: Scenario, network: Network, highest: float) -> Json:
    """Only under the rule that it holds for."""
    with suppress(SettingError):
        b = critical_ratio(network) * scenario.get("c")
        if scenario.rule == "death-birth" and 0 < b < highest:
            text = f"b/c = {wording.rounded(critical_ratio(network))}"
            guide = style.guide("x", b, text, "dash", b / highest)
            guide["annotations"][0] |= {
                "yanchor": "top",
                "xanchor": "right",
                "bgcolor": style.PAPER,
            }
            return guide
    return {}


def _work(settings: Settings) -> int:
    try:
        choice, start = choice_of(settings), start_of(settings)
    except SettingError:
        return 0
    pinned = [pin.network for pin in settings.group(NetworkSettings).pinned.values()]
    networks = [choice.network, Network.complete(choice.N), *pinned]
    curves = sum(_points(each, start, False) * exact_work(each, start) for each in networks)
    is_donation = isinstance(settings.scenario.game, Donation)
    return curves + (threshold_work(choice.network) if is_donation else 0)


def _chance_python(screen: OnScreen) -> Iterator[str]:
    settings, name = screen.settings, screen.scenario.entry.main_parameter
    choice, start = choice_of(settings), start_of(settings)
    game = source.game(screen.scenario.game, **{name: name})
    networks = {
        "exact": (choice, start),
        "well-mixed": (Choice("complete", choice.N), size_of(start)),
    }
    pins = settings.group(NetworkSettings).pinned
    yield f"# {screen.chances_are()}"
    for drawn in screen.drawing.figure["data"]:
        kind = drawn["meta"]["kind"]
        values = [x for x, y in zip(drawn["x"], drawn["y"], strict=True) if not math.isnan(y)]
        if values and (kind in networks or kind == "pinned"):
            each, begun = networks.get(kind) or (pins[drawn["meta"]["pin"]], size_of(start))
            yield f"network = {network_source(each)}"
            yield source.listed("values", values)
            log = f"{process_source(screen, game=game)}.from_start({begun!a}).chance"
            chance = f"{log} / np.log(10)" if settings.display.axis == "log" else f"np.exp({log})"
            yield f"print({words.label(each)!a}, [{chance} for {name} in values])"
    if isinstance(screen.scenario.game, Donation):
        with suppress(SettingError):
            critical_ratio(choice.network)
            yield f'print("Critical b/c", critical_ratio({network_source(choice)}))'
    if screen.simulated:
        yield from _simulation_python(screen)


def _simulation_python(screen: OnScreen) -> Iterator[str]:
    points, runs = planned_runs(screen.settings)
    yield "# Runs that do not end within the work limit raise SettingError."
    for at, (point, simulated) in enumerate(zip(points, screen.simulated, strict=True)):
        if not at or point.choice != points[at - 1].choice:
            yield f"network = {network_source(point.choice)}"
        process = process_source(screen, game=source.game(point.process.game))
        start = f"k={point.start}" if isinstance(point.start, int) else f"invaders={point.start!a}"
        yield f'print("Wins", {process}.simulate({runs}, {simulated.seed}, {start}).fixed)'


NETWORK_CHANCE_GRAPH = Graph(
    "network-chance-graph",
    "Beside a well-mixed population",
    SUBTITLE,
    draw_network_chance,
    _chance_python,
    overlay="network",
    coarse=partial(draw_network_chance, coarse=True),
    needs=(*needs.ON_A_NETWORK, needs.both_types_on_network),
    reads=NETWORK | SIMULATION_IF_ON | named("axis network_pins"),
    own_work=_work,
)
