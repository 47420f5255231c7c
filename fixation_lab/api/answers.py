"""What all data routes share: reading the query, and answering with columns."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate
from urllib.parse import quote

import orjson
from flask import Response, request

from fixation_lab.api.columns import Columns
from fixation_lab.api.notes import reads_by_route, route_notes
from fixation_lab.api.spreadsheet import csv_text, wants_csv
from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.address import read_address
from fixation_lab.components.settings.effects import Reads
from fixation_lab.components.settings.parser import Pairs, read_strictly
from fixation_lab.components.settings.starts import Share

_LONGEST_HEADER = 2000  # nginx allows 4 kB for all of an answer's headers


def effective_settings(pairs: Pairs) -> Settings:
    settings = read_strictly(pairs)
    settings.scenario.refuse_unavailable()
    return settings.effective()


def query_pairs() -> list[tuple[str, str]]:
    return read_address(request.query_string.decode(errors="replace"))


def csv_decimal(settings: Settings) -> str | None:
    return settings.place.decimal if wants_csv(query_pairs()) else None


def reported_settings(settings: Settings, names: Iterable[str]) -> dict[str, object]:
    """Values that JSON has no form for go as the text that the parser reads."""
    return {
        name: settings.text(name)
        if name in ("game", "pins", "edges", "network_pins", "values")
        or _is_beyond_json(settings.get(name))
        else settings.get(name)
        for name in names
    }


def _is_beyond_json(value: object) -> bool:
    return (
        value == math.inf or isinstance(value, Share) or (isinstance(value, int) and value > 2**53)
    )


def answer(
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
