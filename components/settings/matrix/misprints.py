"""Cells that stand for a payoff but are not a plain number, and what is wrong with each."""

import re
from itertools import chain

from fixation_lab.components.settings.matrix.grid import Rows, is_payoff, quoted, refusal

_DIGITS = r"[0-9.,]*[0-9]"
_SIGNED = rf"[-+−–]?{_DIGITS}"
_CAUSES = {
    rf"({_DIGITS})\s?[-−–]": "has its minus sign last. Write -{0}",
    rf"\(\s*({_DIGITS})\s*\)": "is in brackets, which may mean a loss. Write -{0} or {0}",
    rf"({_SIGNED})\s?[%％]": "is a percentage. Write {0}, or {0}/100",
    r"(?i:#?n/?a|n\.a\.|nan|null|none)": "stands for a missing value. Write its number",
    "[-−–—]": "is only a dash. Write its number, which may be 0",
    rf"({_SIGNED})\s?(?:\*+|[†‡]|(?:±|\+/-).*|\(.*\))": "holds more than a number. Write {0}",
    rf"{_SIGNED}\s?[^\W\d_]{{2,}}\.?|(?:[A-Z]{{3}}|kr\.?|Rs\.?|Fr\.)\s{_SIGNED}": (
        "has a unit. Write the number alone"
    ),
}


def misprint(cell: str) -> str:
    """A sentence less its full stop, or nothing if the cell is of no known kind."""
    for pattern, cause in _CAUSES.items():
        if len(cell) < 40 and (match := re.fullmatch(pattern, cell)):
            return f"{quoted(cell)} {cause.format(*match.groups())}"
    return ""


def refuse_misprints(rows: Rows) -> None:
    """For rows that make no matrix, since such cells pass for names or for a title."""
    body = [row for row in rows if sum(bool(is_payoff(c) or misprint(c)) for c in row) > 1]
    firsts = {row[0] for row in body[1:] if not is_payoff(row[0])}
    # Strategies may be called 10% and 50%, both above and beside the payoffs.
    if body and len(firsts & set(body[0])) > 1:
        body = [row[1:] for row in body[1:]]
    for cell in chain.from_iterable(row[-len(body) :] for row in body):
        if cause := misprint(cell):
            raise refusal(cause)
