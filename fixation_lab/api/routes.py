"""The data routes under api/v1, and the health check."""

from collections.abc import Callable
from functools import partial

import numpy as np
import orjson
from flask import Flask, Response, request
from werkzeug.exceptions import NotFound

from fixation_lab.api import networks, simplex, tables, textbook
from fixation_lab.api.answers import (
    answer,
    csv_decimal,
    effective_settings,
    query_pairs,
    reported_settings,
)
from fixation_lab.api.columns import Columns
from fixation_lab.api.notes import READS_AS_SHOWN
from fixation_lab.components.callbacks.graph import drawn
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.any_parameter import work_of
from fixation_lab.components.graphs.over_time import Moment
from fixation_lab.components.settings import PROCESS, Scenario, Settings
from fixation_lab.components.settings.matrix import read_matrix, readings
from fixation_lab.components.settings.numbers import refusal
from fixation_lab.components.settings.parser import setting_name, without_game
from fixation_lab.components.settings.readers import flag, read_names
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.settings.starts import count_of, read_start
from fixation_lab.components.settings.strategies import (
    check_names,
    matrix_of,
    names_of,
    neutral_names,
    with_own_names,
)
from fixation_lab.components.settings.sweep import given_values, slider_values, swept_setting
from fixation_lab.components.settings.trio import simplex_work, trio_matrix, trio_names
from fixation_lab.components.workload import (
    WORK_LIMIT,
    check_distribution,
    check_simulation,
    curve_work,
    work_a_start,
)
from fixation_lab.load import LoadController
from fixation_lab.model.limits import RANGES, Range, SettingError
from fixation_lab.model.numerics.logspace import IntArray
from fixation_lab.model.simulation import draw_seed

_MUTATION = ("mu", "mu_c", "mu_d", "mutation")
# For each route: its columns, and the settings that it uses beyond those of the process.
ROUTES: dict[str, tuple[Callable[[Scenario, IntArray], Columns], tuple[str, ...]]] = {
    "fixation": (tables.fixation, ()),
    "simulation": (tables.simulation, ("runs", "seed")),
    "times": (tables.times, ()),
    "stationary": (tables.stationary, _MUTATION),
}
# For each route that has one graph's numbers: that graph, and the columns.
_TABLES: dict[str, tuple[str, Callable[[Settings], Columns]]] = {
    "stability": ("verdict-graph", textbook.stability),
    "worked": ("worked-graph", textbook.worked),
}
_WORK_A_ROW = 40
_MOST_SWEEP_WORK = 30_000_000


def install(server: Flask, prefix: str, load: LoadController) -> None:
    views = {
        "<name>": partial(data, load),
        "distribution": partial(distribution, load),
        "invasions": partial(strategies_data, load, "invasions"),
        "abundance": partial(strategies_data, load, "abundance"),
        **{name: partial(table_data, load, name) for name in _TABLES},
        "simplex": partial(simplex_data, load, "simplex"),
        "simplex-fixation": partial(simplex_data, load, "simplex-fixation"),
        "sweep": partial(sweep, load),
        "graph/<name>": partial(graph_data, load),
    }
    for path, view in views.items():
        server.add_url_rule(f"{prefix}api/v1/{path}", path, view)
    server.add_url_rule(f"{prefix}api/v1/matrix", view_func=matrix_readings, methods=["POST"])
    networks.install(server, prefix, load)
    # Cloud Run keeps /healthz for itself, so the page asks the second.
    for path in ("healthz", "api/v1/health"):
        server.add_url_rule(prefix + path, path, lambda: Response("OK", mimetype="text/plain"))


def data(load: LoadController, name: str) -> Response:
    if name not in ROUTES:
        raise NotFound
    if name == "fixation" and flag("shown", request.args.get("shown", "0")):
        return _fixation_as_shown(load)
    (columns, used), pairs = ROUTES[name], query_pairs()
    asked = effective_settings(pair for pair in pairs if setting_name(pair[0]) != "k")
    scenario, decimal = asked.scenario, csv_decimal(asked)
    allowed = Range(0, scenario.N, whole=True)
    texts = [text for key, text in pairs if setting_name(key) == "k"]
    chosen = [count_of(read_start("k", text, allowed), scenario.N) for text in texts]
    starts = np.array(chosen) if chosen else np.arange(scenario.N + 1)
    work_needed = curve_work(scenario) + _WORK_A_ROW * len(starts)
    if name == "simulation":
        scenario = scenario._replace(seed=draw_seed()) if scenario.seed is None else scenario
        mixed = starts[(starts > 0) & (starts < scenario.N)]
        work = partial(work_a_start, scenario.process().simulator(), mixed)
        check_simulation(work, scenario.N, scenario.runs, len(mixed))
        work_needed += len(mixed) * work(scenario.runs)
    settings = reported_settings(Settings(scenario), (*scenario.process_settings, *used)) | (
        {"k": chosen} if chosen else {}
    )
    with load.heavy_work.admit(work_needed):
        return answer(name, settings, columns(scenario, starts), decimal)


def _fixation_as_shown(load: LoadController) -> Response:
    settings = effective_settings(query_pairs())
    scenarios = (settings.scenario, *settings.display.pinned.values())
    rows, decimal = sum(each.N for each in scenarios), csv_decimal(settings)
    with load.heavy_work.admit(GRAPHS["fixation-graph"].work(settings) + _WORK_A_ROW * rows):
        columns = tables.fixation_as_shown(settings)
    used = (*settings.scenario.process_settings, "erf", "moran", "neutral", "pins")
    return answer(
        "fixation", reported_settings(settings, used), columns, decimal, reads=READS_AS_SHOWN
    )


def _from_one_start() -> Settings:
    settings = effective_settings(query_pairs())
    if any(setting_name(name) == "k" for name, _ in query_pairs()):
        return settings
    return settings.changed({"k": None})  # a game's own start is for the pages


def sweep(load: LoadController) -> Response:
    settings = _from_one_start()
    scenario, name, decimal = settings.scenario, swept_setting(settings), csv_decimal(settings)
    values = given_values(settings) or slider_values(scenario, name)
    if (work := work_of(scenario, name, values)) > _MOST_SWEEP_WORK:
        most = len(values) * _MOST_SWEEP_WORK // work
        raise SettingError("values", f"At this N, values can list about {most}. Give fewer.")
    with load.heavy_work.admit(work):
        columns, note = textbook.sweep(settings, values)
    reported = reported_settings(settings, (*scenario.process_settings, "k")) | {"sweep": name}
    if name != "N":
        reported["k"] = scenario.start
    return answer("sweep", reported, columns, decimal, [note] if note else [])


def distribution(load: LoadController) -> Response:
    settings = _from_one_start()
    if (steps := settings.group(Moment).steps) is None:
        raise refusal("steps", "", "", str(RANGES["steps"]))
    decimal = csv_decimal(settings)
    check_distribution(settings.scenario, steps)  # before waiting for a turn
    with load.heavy_work.admit(GRAPHS["course-graph"].work(settings)):
        columns = tables.distribution(settings.scenario, steps)
    mutation = ("mutate", *_MUTATION) if settings.scenario.mutate else ()
    reported = reported_settings(
        settings, (*settings.scenario.process_settings, "steps", *mutation)
    ) | {"k": settings.scenario.start}
    return answer("distribution", reported, columns, decimal)


def table_data(load: LoadController, name: str) -> Response:
    settings, (graph, columns_of) = effective_settings(query_pairs()), _TABLES[name]
    decimal = csv_decimal(settings)
    with load.heavy_work.admit(GRAPHS[graph].work(settings)):
        columns = columns_of(settings)
    reported = reported_settings(settings, settings.scenario.process_settings)
    return answer(name, reported, columns, decimal)


def strategies_data(load: LoadController, name: str) -> Response:
    settings, notes = _with_matrix(query_pairs())
    check_names(settings)
    decimal, used = csv_decimal(settings), [each for each in PROCESS if each != "game"]
    with load.heavy_work.admit(GRAPHS["invasion-graph"].work(settings)):
        columns = (tables.invasions if name == "invasions" else tables.abundance)(settings)
    reported = reported_settings(settings, used) | {
        "matrix": matrix_of(settings),
        "names": names_of(settings),
    }
    return answer(name, reported, columns, decimal, notes)


def simplex_data(load: LoadController, name: str) -> Response:
    settings, notes = _with_matrix(query_pairs())
    check_names(settings)
    size, is_long_run = len(matrix_of(settings)), name == "simplex"
    if size > 3 and not any(setting_name(each) == "trio" for each, _ in query_pairs()):
        raise SettingError("matrix", f"matrix has {size} strategies. Pick three, as in trio=1_2_4.")
    decimal, used = csv_decimal(settings), [each for each in PROCESS if each != "game"]
    with load.heavy_work.admit(simplex_work(settings)):
        columns = (simplex.stationary if is_long_run else simplex.fixation)(settings)
    if np.isnan([columns.get(f"log10_win{at}", [0]) for at in "123"]).any():
        notes.append("A chance that rounding would blur is left empty, with its logarithm.")
    reported = reported_settings(settings, [*used, "mu", "mutation"] if is_long_run else used)
    reported |= {"matrix": trio_matrix(settings), "names": trio_names(settings)}
    return answer(name, reported, columns, decimal, notes)


def matrix_readings() -> Response:
    """How the body would be read as a matrix, for the paste box to show before it is applied."""
    found = [
        {
            "cells": [list(map(plain_text, row)) for row in reading.cells],
            "names": read_names(reading.names or neutral_names(len(reading.cells))),
            "kind": reading.kind,
            "notes": reading.notes,
        }
        for reading in readings(request.get_data(as_text=True))
    ]
    return Response(orjson.dumps({"readings": found}), mimetype="application/json")


def graph_data(load: LoadController, name: str) -> Response:
    """The points of any graph as it is drawn, a row each."""
    if name not in GRAPHS:
        raise NotFound
    if "edges" in GRAPHS[name].reads:
        settings, notes = networks.network_settings()
    elif "matrix" in GRAPHS[name].reads:
        settings, notes = _with_matrix(query_pairs())
    else:
        settings, notes = effective_settings(query_pairs()), []
    decimal = csv_decimal(settings)
    if settings.place.simulate and settings.scenario.seed is None:
        settings = settings.changed({"seed": draw_seed()})
    drawing = drawn(load, GRAPHS[name], settings)
    if not drawing.figure["data"]:
        raise SettingError(drawing.blamed, drawing.summary)
    notes += filter(None, [drawing.summary if drawing.blamed else "", drawing.remark])
    with load.heavy_work.admit(WORK_LIMIT if settings.place.simulate else 0):
        columns = tables.graph_points(name, settings, drawing.figure)
    return answer(
        f"graph/{name}", reported_settings(settings, settings.texts()), columns, decimal, notes
    )


def _with_matrix(pairs: list[tuple[str, str]]) -> tuple[Settings, list[str]]:
    """The settings with any names that the matrix brings, and the notes on how it was read."""
    settings, given = (
        effective_settings(without_game(pairs)),
        {setting_name(name): text for name, text in pairs},
    )
    if "matrix" not in given:
        return settings, []
    reading = read_matrix(given["matrix"])
    return with_own_names(settings, reading.names, "names" in given), reading.notes
