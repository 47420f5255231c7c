"""The columns that the data routes answer with."""

import sys
from contextlib import suppress
from html import unescape
from typing import Any

import numpy as np

from fixation_lab.api import simplex, textbook
from fixation_lab.api.columns import Columns, by_k, with_logarithms
from fixation_lab.components.callbacks.simulate import whole_overlay
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.figure_1 import CURVE_NAMES, PANELS
from fixation_lab.components.graphs.fixation import curves_of, log_drift
from fixation_lab.components.graphs.game_map import zero_crossings
from fixation_lab.components.graphs.pins import as_shares, pinned_curve
from fixation_lab.components.overlays import OVERLAYS
from fixation_lab.components.settings import Display, Scenario, Settings
from fixation_lab.components.settings.networks import process_of
from fixation_lab.components.settings.strategies import invasions_of, names_of
from fixation_lab.components.types import Json
from fixation_lab.components.words.invasions import no_single_answer
from fixation_lab.components.workload import distribution_after
from fixation_lab.model import Moran, NoSingleAnswerError, SettingError, Simulation
from fixation_lab.model.networks.process import has_exact_answer
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log

# Our own labels stay in ASCII, which spares a CSV the byte-order mark that R trips over.
_IN_ASCII = str.maketrans(
    {"β": "beta", "′": "'", "−": "-", "–": "-", "²": "^2", "⁻": "^-", "÷": "/", "∞": "inf"}
    | dict.fromkeys("■◆▲", "")
)


def fixation(scenario: Scenario, k: IntArray) -> Columns:
    return by_k(k, curves_of(scenario, scenario.process())._asdict())


def fixation_as_shown(settings: Settings) -> Columns:
    """The columns of `fixation`, with hidden curves empty, and then all else that Explore draws."""
    scenario, shown, N = settings.scenario, settings.display, settings.scenario.N
    has_moran = shown.moran and scenario.update_rule is not Moran
    curves = curves_of(scenario, scenario.process(), with_moran=has_moran)
    if not shown.erf and not np.isnan(curves.exact[0]):
        curves = curves._replace(erf=np.full(N + 1, np.nan))
    columns = by_k(np.arange(N + 1), curves._asdict())
    if shown.neutral:
        columns["drift"] = (np.arange(N + 1) / N).tolist()
    columns |= _on_the_axes("", curves.best, shown)
    for number, pin in shown.pinned.items():
        name, logs = pinned_curve(pin, scenario)
        own = with_logarithms({"pin": logs})
        columns[f"pin_{number} ({name.translate(_IN_ASCII)})"] = own["pin"]
        columns[f"log10_pin_{number}"] = own["log10_pin"]
        columns |= _on_the_axes(f"pin_{number}_", logs, shown)
    columns = _equally_long(columns)
    return columns | {"k": list(range(len(columns["k"])))}


def _on_the_axes(prefix: str, logs: FloatArray, shown: Display) -> Columns:
    """Where a curve stands on an axis of k/N, and on one of chance ÷ drift."""
    N, columns = len(logs) - 1, {}
    if shown.across == "share":
        columns[f"{prefix}share"] = as_shares(np.arange(N + 1), N).tolist()
    if shown.axis == "ratio":
        ratios = with_logarithms({"ratio": logs[1:] - log_drift(N)[1:]})["ratio"]
        columns[f"{prefix}over_drift"] = [None, *ratios]
    return columns


def _equally_long(columns: Columns) -> Columns:
    rows = max(map(len, columns.values()))
    return {name: cells + [None] * (rows - len(cells)) for name, cells in columns.items()}


def simulation(scenario: Scenario, k: IntArray) -> Columns:
    return simulation_columns(scenario.process().simulate(scenario.runs, scenario.seed, k.tolist()))


def simulation_columns(result: Simulation) -> Columns:
    return {
        "k": result.k.tolist(),
        "runs": [result.runs] * len(result.k),
        "fixed": result.fixed.tolist(),
        "low": result.low.tolist(),
        "high": result.high.tolist(),
    }


def times(scenario: Scenario, k: IntArray) -> Columns:
    mean = scenario.process().times()
    logs = {"time": mean.log_time, "time_c": mean.log_time_c, "time_d": mean.log_time_d}
    return by_k(k, logs)


def stationary(scenario: Scenario, k: IntArray) -> Columns:
    logs = scenario.stationary().log_probability
    # This column must sum to 1, so it rounds to 0 where the others would be left empty.
    return by_k(k, {"probability": logs}) | {"probability": from_log(logs[k]).tolist()}


def distribution(scenario: Scenario, steps: int) -> Columns:
    return {
        "j": list(range(scenario.N + 1)),
        "probability": distribution_after(scenario, steps).tolist(),
    }


def invasions(settings: Settings) -> Columns:
    names, found = np.array(names_of(settings)), invasions_of(settings)
    logs, shares = found.log_fixation(), np.full(len(names), np.nan)
    with suppress(NoSingleAnswerError):
        shares = found.log_shares()
    resident, mutant = np.nonzero(~np.isnan(logs))
    columns = with_logarithms({"fixation": logs[resident, mutant]})
    columns |= with_logarithms({"resident_share": shares[resident]})
    return {"resident": names[resident].tolist(), "mutant": names[mutant].tolist(), **columns}


def abundance(settings: Settings) -> Columns:
    names = names_of(settings)
    try:
        logs = invasions_of(settings).log_shares()
    except NoSingleAnswerError as error:
        raise SettingError("matrix", no_single_answer(error, names)) from None
    columns = with_logarithms({"share": logs})
    return {"strategy": list(names), **columns}


def network_nodes(settings: Settings) -> Columns:
    process = process_of(settings)
    network, logs = process.network, np.full(process.N, np.nan)
    if has_exact_answer(network):
        logs = process.log_node_fixation()
    columns = with_logarithms({"exact": logs})
    return {"node": list(network.nodes), "degree": network.degrees.tolist(), **columns}


_OF_DIAGRAMS = {
    "invasion-graph": invasions,
    "network-graph": network_nodes,
    "simplex-graph": simplex.stationary,
    "winner-graph": simplex.fixation,
    "verdict-graph": textbook.stability,
    "worked-graph": textbook.worked,
}


def graph_points(graph: str, settings: Settings, figure: Json) -> Columns:
    if graph in _OF_DIAGRAMS:  # their coordinates mean nothing
        return _OF_DIAGRAMS[graph](settings)
    visible = (drawn for drawn in figure["data"] if drawn.get("visible", True))
    traces = [drawn for drawn in visible if drawn["meta"]["kind"] != "chosen"]
    names = ["series", *figure["layout"]["meta"]["columns"]]
    if traces and traces[0]["type"] == "heatmap":
        return _map_points(names[1:], *traces)
    if (
        traces
        and settings.place.simulate
        and settings.scenario.seed is not None
        and GRAPHS[graph].overlay
    ):
        simulated = whole_overlay(
            OVERLAYS[GRAPHS[graph].overlay](settings, settings.scenario.seed), graph
        )
        if N := figure["layout"]["meta"].get("N"):
            simulated = [drawn | {"x": as_shares(drawn["x"], N)} for drawn in simulated]
        traces += simulated
        names += ["low", "high"]
    columns: Columns = {name: [] for name in names}
    for drawn in traces:
        for name, cells in zip(names, _points(drawn), strict=False):
            columns[name] += cells
    if graph in PANELS.values():
        metas = [drawn["meta"] for drawn in traces for _ in drawn["y"]]
        columns["curve"] = [CURVE_NAMES[meta["kind"]] for meta in metas]
        columns["beta"] = [meta.get("beta") for meta in metas]
    return columns


def _map_points(names: list[str], heat: Json, *lines: Json) -> Columns:
    """The grid, and its lines in columns beside it, so that a row is still one cell of the grid."""
    grid = (*np.meshgrid(heat["x"], heat["y"]), heat["z"])
    columns = {name: part.ravel().tolist() for name, part in zip(names, grid, strict=True)}
    points = [
        (line["name"], float(x), float(y))
        for line in lines
        for x, y in (
            zero_crossings(line) if "z" in line else zip(line["x"], line["y"], strict=True)
        )
    ]
    if lines:
        for place, name in enumerate(("line", f"line_{names[0]}", f"line_{names[1]}")):
            columns[name] = [point[place] for point in points]
    return _equally_long(columns)


def _points(drawn: Json) -> list[list[Any]]:
    """Series, x, y, and the ends of any interval."""
    y = np.asarray(drawn["y"], dtype=float)
    bars = drawn.get("error_y", {"arrayminus": np.nan, "array": np.nan})
    cells = y.tolist()
    if "text" in drawn and drawn["meta"]["kind"] != "simulation":
        # A value too small for a double is left empty; the log axis has its logarithm.
        cells = [
            None if value < sys.float_info.min and text != "0" else value
            for value, text in zip(cells, drawn["text"], strict=True)
        ]
    series = unescape(drawn["name"]).translate(_IN_ASCII).replace("^-^", "^-").strip()
    low, high = y - bars["arrayminus"], y + bars["array"]
    return [[series] * y.size, np.asarray(drawn["x"]).tolist(), cells, low.tolist(), high.tolist()]
