"""Rows and columns that belong to no strategy: totals, means and remarks."""

import re

import numpy as np

from fixation_lab.components.settings.matrix.grid import Rows, is_alike, quoted, refusal
from fixation_lab.components.settings.matrix.payoffs import Cells
from fixation_lab.model import SettingError

_SUMMARY = re.compile(
    r"(?:(?:row|column|grand|overall) )?(?:totals?|sums?|means?|averages?|avg|all|Σ|"
    r"summe|gesamt|mittelwert|somme|moyenne|suma|media|promedio|totale|totaal)(?: payoffs?)?[.:]?",
    re.IGNORECASE,
)


def refuse_unmatched(names: list[str], heads: list[str]) -> None:
    """For a table that is not square. Either list is blank where the table has no such names."""
    is_wide = len(heads) > len(names)
    more, fewer = (heads, names) if is_wide else (names, heads)
    extra = [each for each in more if not any(is_alike(each, other) for other in fewer)]
    if len(extra) != len(more) - len(fewer):
        extra = [each for each in more if _SUMMARY.fullmatch(each)]
    if len(extra) == len(more) - len(fewer) and all(extra):
        kind, other = ("column", "row") if is_wide else ("row", "column")
        listed = quoted(", ".join(extra))
        which = f"{kind}s {listed} have" if extra[1:] else f"{kind} {listed} has"
        raise refusal(
            f"the {which} no {other}. Paste one row and one column for each strategy, and no others"
        )


def check_last_strategy(cells: Cells, names: list[str]) -> list[str]:
    """Totals on both sides leave a table square. Refuses them, or gives a note if in doubt."""
    if len(names) < 3:
        return []
    table = np.array(cells)

    def is_margin(divisor: int) -> bool:
        rounding = (0.001 if divisor == 1 else 0.02) * np.abs(table).max()  # a mean is shown short
        gaps = (each[-1] - each[:-1].sum(axis=0) / divisor for each in (table, table.T))
        return all(np.abs(gap[:-1]).max() <= rounding for gap in gaps)

    if _SUMMARY.fullmatch(names[-1]) and (is_margin(1) or is_margin(len(cells) - 1)):
        raise _summary_refusal(names[-1])
    if table[-1].any() and is_margin(1):
        return [f"{quoted(names[-1])} holds the sums of the others, and was read as a strategy."]
    return []


def refuse_open_corner(names: list[str], payoffs: Rows) -> None:
    """Totals on both sides often leave the cell where they meet empty."""
    first, last = (sum(map(bool, row)) for row in (payoffs[0], payoffs[-1]))
    if len(names) > 2 and _SUMMARY.fullmatch(names[-1]) and len(names) == first == last + 1:
        raise _summary_refusal(names[-1])


def _summary_refusal(name: str) -> SettingError:
    return refusal(f"{quoted(name)} only sums up the others. Leave out its row and its column")
