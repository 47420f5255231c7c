"""A payoff matrix as people paste it: from a spreadsheet, a notebook, a paper or a link.

One reader for each format turns the text into a `Grid` of cells. `labels` parts the names from the
payoffs, and `payoffs` reads those. Whatever is left out or worked in on the way goes in the notes.
"""

import re
from typing import NamedTuple

from fixation_lab.components.settings.matrix import code, printed, table, tex
from fixation_lab.components.settings.matrix.currency import without_currency
from fixation_lab.components.settings.matrix.grid import MOST_STRATEGIES, Grid, quoted, refusal
from fixation_lab.components.settings.matrix.labels import labelled
from fixation_lab.components.settings.matrix.margins import check_last_strategy
from fixation_lab.components.settings.matrix.misprints import refuse_misprints
from fixation_lab.components.settings.matrix.pairs import with_pairs_joined
from fixation_lab.components.settings.matrix.payoffs import CellError, Cells, read_payoffs
from fixation_lab.components.settings.matrix.remarks import left_out, without_remarks
from fixation_lab.components.settings.text import ASCII_DIGITS, without_invisibles
from fixation_lab.model import SettingError

__all__ = ["MOST_STRATEGIES", "Reading", "read_matrix", "readings"]

LONGEST_MATRIX = 12_000
_GAMBIT = re.compile(r"^\s*[NE]FG\s+[12]\s+[RD]\b")
_FORMATS = (tex.read, printed.read_r, printed.read_matlab, code.read, table.read_markdown)


class Reading(NamedTuple):
    cells: Cells
    names: list[str]  # empty if there were none
    kind: str  # what a cell was taken for: pairs, decimals, fractions or numbers
    notes: list[str]


def readings(text: str) -> list[Reading]:
    """One reading, or two where both fit, with the likelier first."""
    if len(text) > LONGEST_MATRIX:
        raise refusal(f"it is longer than {LONGEST_MATRIX:,} characters. Round its numbers")
    text = without_invisibles(text.replace("\0", ""))
    if _GAMBIT.match(text):
        raise refusal("it is a Gambit file. Paste the first player's payoffs as a table")
    text, remarks = without_remarks(text)
    try:
        return _readings(text, remarks)
    except SettingError:
        # Only now, since a name may hold such digits or be $5, and TeX puts dollars around numbers.
        plain, currency = without_currency(text.translate(ASCII_DIGITS))
        if plain == text:
            raise
    notes = [f"The sign {quoted(currency)} was left out of the payoffs."] if currency else []
    return [each._replace(notes=[*notes, *each.notes]) for each in _readings(plain, remarks)]


def _readings(text: str, remarks: list[str]) -> list[Reading]:
    grid = _grid(with_pairs_joined(text))
    try:
        found = labelled(grid)
        notes = [*left_out([*grid.unused, *found.unused, *remarks]), *found.notes]
        choices = read_payoffs(found.rows, grid.factor)
    except SettingError as error:
        if not isinstance(error, CellError):
            refuse_misprints(grid.rows)
        raise
    notes += check_last_strategy(choices[0].cells, found.names)
    return [Reading(each.cells, found.names, each.kind, [*each.notes, *notes]) for each in choices]


def read_matrix(text: str) -> Reading:
    """For those who cannot ask which reading was meant."""
    first, *others = readings(text)
    if others:
        raise refusal(
            f"its cells may be pairs of payoffs, or {others[0].kind}. Write pairs in brackets, "
            "as in (3, 1), and other numbers with a decimal point"
        )
    return first


def _grid(text: str) -> Grid:
    return next(filter(None, (read(text) for read in _FORMATS)), None) or table.read(text)
