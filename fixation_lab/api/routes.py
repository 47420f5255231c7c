"""The data routes under api/v1, and the health check."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import accumulate
from urllib.parse import quote

import numpy as np
import orjson
from flask import Flask, Response, request
from werkzeug.exceptions import NotFound

from fixation_lab.api import tables
from fixation_lab.api.notes import READS_AS_SHOWN, reads_by_route, route_notes
from fixation_lab.api.spreadsheet import csv_text, wants_csv
from fixation_lab.api.tables import Columns
from fixation_lab.components.callbacks.graph import drawn
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.over_time import Moment
from fixation_lab.components.settings import DEFAULTS, PROCESS, Scenario, Settings
from fixation_lab.components.settings.address import read_address
from fixation_lab.components.settings.effects import Reads
from fixation_lab.components.settings.matrix import read_matrix, readings
from fixation_lab.components.settings.numbers import refusal
from fixation_lab.components.settings.parser import Pairs, read_strictly, setting_name, without_game
from fixation_lab.components.settings.readers import flag, read_names
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.settings.starts import Share, count_of, read_start
from fixation_lab.components.settings.strategies import (
    check_names,
    matrix_of,
    names_of,
    neutral_names,
    with_own_names,
)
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
_WORK_A_ROW = 40
_LONGEST_HEADER = 2000  # nginx allows 4 kB for all of an answer's headers


def install(server: Flask, prefix: str, load: LoadController) -> None:
    views = {
        "<name>": partial(data, load),
        "distribution": partial(distribution, load),
        "invasions": partial(strategies_data, load, "invasions"),
        "abundance": partial(strategies_data, load, "abundance"),
        "graph/<name>": partial(graph_data, load),
    }
    for path, view in views.items():
        server.add_url_rule(f"{prefix}api/v1/{path}", path, view)
    server.add_url_rule(f"{prefix}api/v1/matrix", view_func=matrix_readings, methods=["POST"])
    # Cloud Run keeps /healthz for itself, so the page asks the second.
    for path in ("healthz", "api/v1/health"):
        server.add_url_rule(prefix + path, path, lambda: Response("OK", mimetype="text/plain"))


def data(load: LoadController, name: str) -> Response:
    if name not in ROUTES:
        raise NotFound
    if name == "fixation" and flag("shown", request.args.get("shown", "0")):
        return _fixation_as_shown(load)
    (columns, used), pairs = ROUTES[name], _query()
    asked = _effective(pair for pair in pairs if setting_name(pair[0]) != "k")
    scenario, decimal = asked.scenario, _csv_decimal(asked)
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
    settings = _reported(Settings(scenario), (*scenario.process_settings, *used)) | (
        {"k": chosen} if chosen else {}
    )
    with load.heavy_work.admit(work_needed):
        return _answer(name, settings, columns(scenario, starts), decimal)


def _fixation_as_shown(load: LoadController) -> Response:
    settings = _effective(_query())
    scenarios = (settings.scenario, *settings.display.pinned.values())
    rows, decimal = sum(each.N for each in scenarios), _csv_decimal(settings)
    with load.heavy_work.admit(GRAPHS["fixation-graph"].work(settings) + _WORK_A_ROW * rows):
        columns = tables.fixation_as_shown(settings)
    used = (*settings.scenario.process_settings, "erf", "moran", "neutral", "pins")
    return _answer("fixation", _reported(settings, used), columns, decimal, reads=READS_AS_SHOWN)


def distribution(load: LoadController) -> Response:
    settings = _effective(_query())
    if not any(setting_name(name) == "k" for name, _ in _query()):
        settings = settings.changed({"k": None})  # a game's own start is for the pages
    if (steps := settings.group(Moment).steps) is None:
        raise refusal("steps", "", "", str(RANGES["steps"]))
    decimal = _csv_decimal(settings)
    check_distribution(settings.scenario, steps)  # before waiting for a turn
    with load.heavy_work.admit(GRAPHS["course-graph"].work(settings)):
        columns = tables.distribution(settings.scenario, steps)
    mutation = ("mutate", *_MUTATION) if settings.scenario.mutate else ()
    reported = _reported(settings, (*settings.scenario.process_settings, "steps", *mutation)) | {
        "k": settings.scenario.start
    }
    return _answer("distribution", reported, columns, decimal)


def strategies_data(load: LoadController, name: str) -> Response:
    settings, notes = _with_matrix(_query())
    check_names(settings)
    decimal, used = _csv_decimal(settings), [each for each in PROCESS if each != "game"]
    with load.heavy_work.admit(GRAPHS["invasion-graph"].work(settings)):
        columns = (tables.invasions if name == "invasions" else tables.abundance)(settings)
    reported = _reported(settings, used) | {
        "matrix": matrix_of(settings),
        "names": names_of(settings),
    }
    return _answer(name, reported, columns, decimal, notes)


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
    has_matrix = "matrix" in GRAPHS[name].reads
    settings, notes = _with_matrix(_query()) if has_matrix else (_effective(_query()), [])
    decimal = _csv_decimal(settings)
    if settings.place.simulate and settings.scenario.seed is None:
        settings = settings.changed({"seed": draw_seed()})
    drawing = drawn(load, GRAPHS[name], settings)
    if not drawing.figure["data"]:
        raise SettingError(drawing.blamed, drawing.summary)
    notes += filter(None, [drawing.summary if drawing.blamed else "", drawing.remark])
    with load.heavy_work.admit(WORK_LIMIT if settings.place.simulate else 0):
        columns = tables.graph_points(name, settings, drawing.figure)
    return _answer(f"graph/{name}", _reported(settings, settings.texts()), columns, decimal, notes)


def _effective(pairs: Pairs) -> Settings:
    settings = read_strictly(pairs)
    settings.scenario.refuse_unavailable()
    return settings.effective()


def _with_matrix(pairs: list[tuple[str, str]]) -> tuple[Settings, list[str]]:
    """The settings with any names that the matrix brings, and the notes on how it was read."""
    settings, given = (
        _effective(without_game(pairs)),
        {setting_name(name): text for name, text in pairs},
    )
    if "matrix" not in given:
        return settings, []
    reading = read_matrix(given["matrix"])
    return with_own_names(settings, reading.names, "names" in given), reading.notes


def _query() -> list[tuple[str, str]]:
    return read_address(request.query_string.decode(errors="replace"))


def _csv_decimal(settings: Settings) -> str | None:
    return settings.place.decimal if wants_csv(_query()) else None


def _reported(settings: Settings, names: Iterable[str]) -> dict[str, object]:
    """Values that JSON has no form for go as the text that the parser reads."""
    return {
        name: settings.text(name)
        if name in ("game", "pins") or _is_beyond_json(settings.get(name))
        else settings.get(name)
        for name in names
    }


def _is_beyond_json(value: object) -> bool:
    return (
        value == math.inf or isinstance(value, Share) or (isinstance(value, int) and value > 2**53)
    )


def _answer(
    route: str,
    settings: dict[str, object],
    columns: Columns,
    decimal: str | None,
    notes: Sequence[str] = (),
    reads: Reads | None = None,
) -> Response:
    """As CSV with this decimal mark, or as JSON if there is none."""
    query = request.query_string.decode(errors="replace")
    notes = [*notes, *route_notes(query, reads or reads_by_route()[route], is_csv=bool(decimal))]
    if not decimal:
        # orjson writes NaN and infinities as null.
        body: dict[str, object] = {"settings": settings, "columns": columns}
        if notes:
            body["notes"] = notes
        return Response(orjson.dumps(body), mimetype="application/json")
    # A CSV has no room for settings, but a drawn seed must be reported.
    seed = f"-seed-{settings['seed']}" if "seed" in settings else ""
    rule = settings.get("rule", DEFAULTS.scenario.rule)
    name = route.removeprefix("graph/") + ("" if rule == DEFAULTS.scenario.rule else f"-{rule}")
    headers = {"Content-Disposition": f'attachment; filename="{name}{seed}.csv"'}
    if notes:
        headers["X-Notes"] = _as_header(notes)
    return Response(csv_text(columns, decimal), mimetype="text/csv", headers=headers)


def _as_header(notes: Sequence[str]) -> str:
    escaped = [quote(note, safe=" ,:", errors="replace") for note in notes]
    lengths = accumulate(len(note) + 1 for note in escaped)
    kept = escaped[: sum(length <= _LONGEST_HEADER for length in lengths)]
    rest = ["More notes come with the JSON."] if len(kept) < len(notes) else []
    return " ".join(kept + rest)
