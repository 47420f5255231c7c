"""What the reader of each format hands on, and what a cell may look like."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fixation_lab.components.settings.text import printable
from fixation_lab.model import SettingError

MOST_STRATEGIES = 30
PAIR_SIGN = "¦"  # between the two payoffs of a pair that stood in brackets

# Looser than `read_number`, so that a slip in a payoff is refused and not taken for a name.
_NUMBER = (
    r"[-+−–‐‑]?\s?(?:[.,]?[0-9](?:[0-9.,/'’]*[0-9.]|)(?:\s[0-9]{3})*(?:e[-+ ]?[0-9]+)?|[½⅓⅔¼¾])"
)
_PAYOFF = re.compile(rf"{_NUMBER}(?:\s?[,;/{PAIR_SIGN}]\s?{_NUMBER})?", re.IGNORECASE)
_LONGEST_PAYOFF = 140
_SHOWN = 40

Rows = list[list[str]]


class Grid(NamedTuple):
    rows: Rows  # with any titles and names
    unused: Sequence[str] = ()
    factor: str = ""  # of every payoff
    is_in_words: bool = False  # spaces part the cells, so a name may take several


def is_payoff(cell: str) -> bool:
    return len(cell) <= _LONGEST_PAYOFF and bool(_PAYOFF.fullmatch(cell))


def ends_in_payoffs(row: Sequence[str]) -> bool:
    return len(row) > 1 and is_payoff(row[-1]) and is_payoff(row[-2])


def words_of(texts: list[str]) -> list[str]:
    return re.findall(r"[^\W_]+", " ".join(texts).casefold())


def is_alike(head: str, name: str) -> bool:
    """Letter case, punctuation, a plural, an abbreviation or a "vs" makes no other strategy."""
    one, other = (re.sub("^(vs|against)", "", "".join(words_of([text]))) for text in (head, name))
    if not (one and other):  # an emoji is no word
        return head == name != ""
    return one.startswith(other) or other.startswith(one)


def quoted(text: str) -> str:
    words = " ".join(printable(text.replace(PAIR_SIGN, ", ")).split())
    return f"“{words[:_SHOWN]}…”" if len(words) > _SHOWN else f"“{words}”"


def refusal(reason: str) -> SettingError:
    return SettingError("matrix", f"The matrix cannot be read: {reason}.")
