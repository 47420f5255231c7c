"""Rows of cells as payoffs: each cell one number, or a pair of them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import chain, product
from typing import NamedTuple

from fixation_lab.components.settings.matrix.grid import (
    MOST_STRATEGIES,
    PAIR_SIGN,
    Rows,
    quoted,
    refusal,
)
from fixation_lab.components.settings.matrix.misprints import misprint
from fixation_lab.components.settings.matrix.pairs import halves, paired_up
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.model import SettingError
from fixation_lab.model.limits import RANGES

Cells = tuple[tuple[float, ...], ...]

_LETTER = r"(?:[^\W\d_]|\\[a-z]+)"
_TERM = rf"\(?(?:[0-9.]*{_LETTER}|[0-9.]+)\)?"
_FORMULA = re.compile(rf"(?=.*{_LETTER})[-−]?{_TERM}(?: ?[-+−*/,] ?{_TERM})*")
_AS_PAIRS = "Each cell was read as a pair of payoffs, of which the row earns the first."


class CellError(SettingError):
    """It names the row and the cell at fault."""


class Payoffs(NamedTuple):
    cells: Cells
    kind: str
    notes: Sequence[str] = ()


def read_payoffs(rows: Rows, factor: str) -> list[Payoffs]:
    if are_pairs(rows, factor):
        return read_payoffs(paired_up(rows), factor)
    _check_square(rows)
    if factor:
        note = f"Each number was multiplied by {quoted(factor)}."
        return [Payoffs(_scaled(_numbers(rows), factor), "numbers", [note])]
    pairs = [[pair for cell in row if (pair := halves(cell))] for row in rows]
    if any(len(row) < len(rows) for row in pairs):
        return [Payoffs(_numbers(rows), "numbers")]
    return _pairs_or_numbers(rows, pairs)


def are_pairs(rows: Rows, factor: str = "") -> bool:
    """Whether each payoff takes two cells. Unless they are mirrored, the rows are just too long."""
    if len(rows) > 1 and all(len(row) == 2 * len(rows) for row in rows):
        with suppress(SettingError):
            return bool(read_payoffs(paired_up(rows), factor))
    return False


def refuse_symbols(cells: Iterable[str], shortest: int = 1) -> None:
    symbols = [cell for cell in cells if shortest <= len(cell) < 30 and _FORMULA.fullmatch(cell)]
    if symbols:
        raise refusal(f"it holds symbols, such as {quoted(max(symbols, key=len))}. Put in numbers")


def _pairs_or_numbers(rows: Rows, pairs: list[Rows]) -> list[Payoffs]:
    try:
        plain = _numbers(rows)
    except SettingError:
        plain = None
    kind = "fractions" if "/" in rows[0][0] else "decimals"
    try:
        first = _first_of_mirrored(rows, pairs)
    except SettingError:
        if plain is None:
            raise
        note = f"The cells were read as {kind}. As pairs of payoffs they are no symmetric game."
        return [Payoffs(plain, kind, [note])]
    found = [Payoffs(first, "pairs", [_AS_PAIRS])]
    if plain not in (None, first):
        found.append(Payoffs(_numbers(rows), kind, [f"The cells were read as {kind}."]))
    return found


def _first_of_mirrored(rows: Rows, pairs: list[Rows]) -> Cells:
    first, second = (_numbers([[pair[side] for pair in row] for row in pairs]) for side in (0, 1))
    for r, c in product(range(len(rows)), repeat=2):
        if first[r][c] != second[c][r]:
            mirror = "its two payoffs differ" if r == c else f"its mirror is {quoted(rows[c][r])}"
            raise refusal(
                f"it is an asymmetric game, and one population needs a symmetric one. "
                f"Row {r + 1}, cell {c + 1} is {quoted(rows[r][c])}, and {mirror}"
            )
    return first


def _check_square(rows: Rows) -> None:
    size = len(rows)
    if not 2 <= size <= MOST_STRATEGIES:
        raise refusal(f"it needs 2 to {MOST_STRATEGIES} rows of numbers, and has {size}")
    if all(len(row) == size + 1 and _is_word(row[-1]) for row in rows):
        raise refusal(
            f"its last column holds text, such as {quoted(rows[0][-1])}. "
            "Names go above the payoffs or on their left"
        )
    for number, row in enumerate(rows, start=1):
        if len(row) != size:
            refuse_symbols(chain(*rows), shortest=2)
            reason = f"there are {size} rows, so each needs {size} cells, "
            reason += f"but row {number} has {len(row)}"
            if len(row) == 2 * size and all(cell.lstrip("-").isdigit() for cell in row):
                reason += ". As pairs they are no symmetric game. With decimal commas, put "
                reason += "semicolons or tabs between cells"
            elif words := [cell for cell in row if re.search(r"[^\W\d_]{2}|^[^\w]+$", cell)]:
                reason += f", with {quoted(words[0])}"
            raise refusal(reason)


def _is_word(cell: str) -> bool:
    return bool(re.match(r"[^\W\d_]{2}", cell))


def _numbers(rows: Rows) -> Cells:
    return tuple(
        tuple(_number(cell, r, c) for c, cell in enumerate(row, 1)) for r, row in enumerate(rows, 1)
    )


def _number(text: str, row: int, cell: int) -> float:
    try:
        return read_number("a payoff", text.replace(PAIR_SIGN, "; "), RANGES["R"])
    except SettingError as error:
        reason = str(error)
    if cause := misprint(text):
        reason = f"{cause}."
    elif len(text) < 30 and _FORMULA.fullmatch(text):
        reason = f"{quoted(text)} is written in symbols. Put in its number."
    raise CellError("matrix", f"In row {row}, cell {cell} of the matrix, {reason}")


def _scaled(cells: Cells, factor: str) -> Cells:
    """In decimal, so that 1.0e+03 times 0.0011 is 1.1 and no neighbour of it."""
    times = Decimal(factor.replace(" ", "+"))
    return _numbers([[str(Decimal(repr(cell)) * times) for cell in row] for row in cells])
