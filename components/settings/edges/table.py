"""Text as rows of cells: lines of a file or a spreadsheet, or rows in a program's brackets."""

import csv
import re
from typing import NamedTuple

from fixation_lab.components.settings.edges.listing import NUMBER, directed, left_out, refusal
from fixation_lab.components.settings.matrix.grid import quoted

_QUOTED = r"""(?:"[^"\n]{0,200}"|'[^'\n]{0,200}')"""
_COMMENT = re.compile(rf"""{_QUOTED}|(^\s*(?:[#%]|//|```|sep=.$).*|(?<=\s)[#%](?:\s.*|$))""")
_ATTRIBUTES = re.compile(r"""\{(?:['"]\w+['"]:[^{}]*)?\}""")
_WORD = re.compile(rf"{_QUOTED}(?!\S)|\S+")
_TOKEN = re.compile(rf"{_QUOTED}|[][(){{}};\n]|[^][(){{}},;\s]+")
_OPENING = re.compile(r"\s*+(?:\w++ ?=\s*+)?((?:[\w.]++\((?=\s*+[\[(]))*)\s*+(?=[\[({])")
_ENDING = re.compile(r"(?:, ?dtype=[\w.]+)?[\s);]*")
_MOST_PADDED = 700  # rows; a larger matrix would not fit in the text with all its tabs


class Row(NamedTuple):
    line: int
    cells: list[str]


def without_comments(text: str) -> tuple[str, list[str]]:
    """Every line keeps its number."""
    lines, comments = text.split("\n"), []
    for at, line in enumerate(lines):
        if comment := next((match for match in _COMMENT.finditer(line) if match[1]), None):
            lines[at] = line[: comment.start()]
            comments.append(comment[1])
    return "\n".join(lines), left_out("comments", comments)


def read(text: str) -> tuple[list[Row], list[str]]:
    """The rows, and notes."""
    text = re.sub(r"\bnp\.(?:float|int|str)\w{0,3}\(([^()]*)\)", r"\1", text)
    text = re.sub(r"\[,[0-9]+\]|^ *\[[0-9]+,\]", "", text, flags=re.MULTILINE)  # R's margins
    keys = re.findall(r"""['"](\w+)['"]:""", "".join(_ATTRIBUTES.findall(text)))
    text = _ATTRIBUTES.sub(_weight_in, text)
    opening = _OPENING.match(text)
    rows = _in_brackets(text, opening) if opening else _in_lines(text)
    _check_marks(rows)
    return rows, left_out("attributes", (key for key in keys if key != "weight"))


def words(line: str) -> list[str]:
    return [unquoted(word) for word in _WORD.findall(line)]


def unquoted(cell: str) -> str:
    return cell[1:-1] if re.fullmatch(_QUOTED, cell) else cell


def _check_marks(rows: list[Row]) -> None:
    """Beside a decimal comma, the point in 1.200 may group thousands."""
    line_of = {cell: line for line, cells in rows for cell in cells}
    if any(re.fullmatch("[0-9.]+,[0-9]+", cell) for cell in line_of):
        for cell in filter(re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}").fullmatch, line_of):
            choice = f"{cell.replace('.', '')} or {float(cell):g}"
            raise refusal(f"{quoted(cell)} is ambiguous: write {choice}", line_of[cell])


def _weight_in(attributes: re.Match[str]) -> str:
    weight = re.search(r"""['"]weight['"]:([^,}]*)""", attributes[0])
    return weight[1].strip() if weight else "1"


def _in_brackets(text: str, opening: re.Match[str]) -> list[Row]:
    if "DiGraph" in opening[1]:
        raise directed("DiGraph")
    end = max(map(text.rfind, "]}")) + 1 if opening[1] else len(text)
    tokens = _TOKEN.findall(text[opening.end() : end])
    is_matlab = sum(token in "[({" for token in tokens) == 1  # a line break then ends a row
    line, depth = opening[0].count("\n") + 1, 0
    rows = [Row(line, [])]
    for token in tokens:
        line += token == "\n"
        depth += (token in "[({") - (token in "])}")
        if token not in "[](){};\n":
            if not depth:
                raise refusal(f"{quoted(token)} stands outside the brackets", line)
            rows[-1] = Row(line, rows[-1].cells)
            rows[-1].cells.append({"False": "0", "True": "1"}.get(token, unquoted(token)))
        elif not 0 <= depth <= 2 or (token in "[({" and rows[-1].cells):
            raise refusal("its brackets hold neither edges nor the rows of a matrix", line)
        elif token != "\n" or is_matlab:
            rows.append(Row(line, []))
    if depth or not _ENDING.fullmatch(text[end:]):
        raise refusal("a bracket is not closed, or more than a bracket follows the last row")
    return [row for row in rows if any(row.cells)]


def _in_lines(text: str) -> list[Row]:
    lines = [(at, line) for at, line in enumerate(text.split("\n"), 1) if line.strip(' \t,;|-:"')]
    if len(lines) == 1:  # as in "0 1; 1 2" or "0,1 1,2"
        at, line = lines[0]
        for parts in (line.strip("; ").split(";"), line.split(","), line.split()):
            if len(parts) > 1 and all(re.search(r"\w[ ,]+\w", part) for part in parts):
                lines = [(at, part) for part in parts]
                break
    separator = _separator([line for _, line in lines])
    rows = [Row(at, _cells(line, separator, at)) for at, line in lines]
    # A spreadsheet's selection may take in empty columns, and an editor may trim the last tabs.
    filled = {at for row in rows for at, cell in enumerate(row.cells) if cell}
    rows = [
        Row(line, [cell for at, cell in enumerate(cells) if at in filled]) for line, cells in rows
    ]
    if separator == "\t" and len(filled) == len(rows) < _MOST_PADDED and rows[0].cells[:1] == [""]:
        rows = [Row(line, cells + [""] * (len(rows) - len(cells))) for line, cells in rows]
    return [row for row in rows if any(row.cells)]


def _separator(lines: list[str]) -> str:
    bare = [re.sub(_QUOTED, "name", line) if '"' in line else line for line in lines]
    for sign in "\t;|,":
        holding = [line for line in bare if sign in line.strip()]
        if 2 * len(holding) >= len(lines) and not all(_is_spaced(line, sign) for line in holding):
            return sign
    return " "


def _is_spaced(line: str, sign: str) -> bool:
    """Whether spaces part its cells, although it holds decimal commas or a stray tab."""
    parts = line.split()
    if sign == "\t":
        return " " in line.strip() and len(parts) <= 3 and all(map(NUMBER.fullmatch, parts))
    return len(parts) > 2 and all(re.fullmatch("[0-9]+,[0-9]+", p) for p in parts if sign in p)


def _cells(line: str, separator: str, at: int) -> list[str]:
    if line.count('"') % 2:
        raise refusal("a quotation mark is not closed", at)
    if separator == " " or (separator == "\t" and _is_spaced(line, separator)):
        return words(line.rstrip(",; "))
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise refusal("a cell is too long", at) from None
    return [unquoted(cell.strip()) for cell in cells]
