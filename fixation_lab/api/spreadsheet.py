"""Columns as CSV, for a spreadsheet that writes 0.5 or for one that writes 0,5."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence

from fixation_lab.components.settings.numbers import refusal
from fixation_lab.model import SettingError

# A spreadsheet runs a cell that starts like a formula. One that expects the other separator starts
# a cell after each of those, whatever the quotes say.
_FORMULA_STARTS = {
    ",": re.compile(r'^(?=[-=+@])|(?<=;)(?="*[-=+@])'),
    ";": re.compile(r'^(?=[-=+@])|(?<=,)(?="*[-=+@])'),
}
_BYTE_ORDER_MARK = "\ufeff"


def wants_csv(query: Iterable[tuple[str, str]]) -> bool:
    formats = [text for key, text in query if key.lower() == "format"]
    wanted = {text.strip().lower() for text in formats} or {"json"}
    if len(wanted) > 1:
        raise SettingError("format", "format is given twice, with different values.")
    if not wanted <= {"json", "csv"}:
        raise refusal("format", formats[0], "is neither", "json or csv")
    return wanted == {"csv"}


def csv_text(columns: Mapping[str, Sequence[object]], decimal: str) -> str:
    mark, delimiter = {"point": (".", ","), "comma": (",", ";")}[decimal]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(columns)
    cells = ([_cell(value, mark, delimiter) for value in column] for column in columns.values())
    writer.writerows(zip(*cells, strict=True))
    # Spreadsheets need the mark to read UTF-8. R trips over it, so ASCII goes without.
    written = text.getvalue()
    return written if written.isascii() else _BYTE_ORDER_MARK + written


def _cell(value: object, mark: str, delimiter: str) -> object:
    if isinstance(value, str):
        return _FORMULA_STARTS[delimiter].sub("'", value)
    if not isinstance(value, float):
        return value
    return repr(float(value)).replace(".", mark) if math.isfinite(value) else None
