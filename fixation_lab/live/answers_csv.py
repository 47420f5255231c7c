"""A class's answers as CSV."""

from collections.abc import Iterator

from fixation_lab.api.spreadsheet import csv_text
from fixation_lab.components.types import Json

_ROWS_AT_ONCE = 2_000  # each repeats its question, and as text takes several times its bytes


def answers_csv(columns: Json, decimal: str) -> Iterator[bytes]:
    """In pieces. There is no byte-order mark, which a program would read into the first name."""
    if decimal == "comma":
        numbers = ("value", "right_value")
        columns = columns | {
            name: [value.replace(".", ",") for value in columns[name]] for name in numbers
        }
    yield csv_text(dict.fromkeys(columns, ()), decimal).encode()
    for start in range(0, len(columns["value"]), _ROWS_AT_ONCE):
        part = {name: cells[start : start + _ROWS_AT_ONCE] for name, cells in columns.items()}
        _header, _, rows = csv_text(part, decimal).partition("\n")
        yield rows.encode()
