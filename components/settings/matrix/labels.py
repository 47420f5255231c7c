"""Parts a grid into its payoffs, its strategies' names, and the text above and below."""

import re
from itertools import chain, takewhile
from typing import NamedTuple

from fixation_lab.components.settings.matrix.grid import (
    Grid,
    Rows,
    ends_in_payoffs,
    is_alike,
    is_payoff,
    quoted,
    refusal,
    words_of,
)
from fixation_lab.components.settings.matrix.margins import refuse_open_corner, refuse_unmatched
from fixation_lab.components.settings.matrix.payoffs import are_pairs, refuse_symbols
from fixation_lab.components.settings.matrix.remarks import changes_numbers

_TITLE = re.compile(r"[=:]$|^[>#]|\b(matrix|table|game|payoffs?|dilemma)\b", re.IGNORECASE)


class Labelled(NamedTuple):
    rows: Rows
    names: list[str]
    unused: list[str]
    notes: list[str]


def labelled(grid: Grid) -> Labelled:
    above, body, below = _parts(grid.rows)
    if _is_numbered_heading(body):
        above, body = [*above, body[0]], body[1:]
    heading = above[-1] if above else []
    heads = _heads(heading, len(body))
    cuts = _name_lengths(body, heading, heads, grid.is_in_words)
    labels = [row[:cut] for row, cut in zip(body, cuts, strict=True)]
    # Further columns of text on the left, such as "Player 1", are no part of a name.
    names = [" ".join(label if grid.is_in_words else label[-1:]) for label in labels]
    outer = [] if grid.is_in_words else [label[:-1] for label in labels]
    payoffs = [row[cut:] for row, cut in zip(body, cuts, strict=True)]
    if grid.is_in_words:
        _refuse_loose_minus(labels)
    refuse_open_corner(names, payoffs)
    width = len(payoffs[0])
    if width != len(body) and all(len(row) == width for row in payoffs) and not are_pairs(payoffs):
        refuse_unmatched(names, _heads(heading, width) or [""] * width)
        heads = []  # the last few columns say nothing of their order
    notes = []
    if not all(names) or (_counts(names) and heads and not all(map(is_payoff, heads))):
        outer += [[name] for name in names if not is_payoff(name)]
        names = [] if heads == [f"V{at + 1}" for at in range(len(body))] else heads  # R's own
    else:
        _check_order(names, heads, above)
        if heads and not _counts(heads) and not all(map(is_alike, heads, names)):
            notes = [f"The columns {quoted(', '.join(heads))} were taken to be the rows, in order."]
    if heads or (names and words_of(heading) == words_of(names)):
        corner = [cell for cell in heading if cell][: -len(heads)]
        above = [*above[:-1], corner]
    unused = [" ".join(row) for row in (*above, *outer, *below)]
    return Labelled(payoffs, names, unused, notes)


def _refuse_loose_minus(labels: Rows) -> None:
    for number, label in enumerate(labels, start=1):
        if label and label[-1] in ("-", "−", "–"):
            raise refusal(
                f"in row {number}, the dash before the numbers may be a minus sign. "
                "Join it to its number, or remove it"
            )


def _payoff_count(row: list[str]) -> int:
    return sum(map(is_payoff, row))


def _parts(rows: Rows) -> tuple[Rows, Rows, Rows]:
    """The lines above the payoffs, those with payoffs, and those below."""
    places = [
        at
        for at, row in enumerate(rows)
        if ends_in_payoffs(row) or _payoff_count(row) > max(len(row) / 2, 1)
    ]
    # With text in its last cells it is no matrix, but the refusal can name the cell.
    places = places or _partly_numbers(rows)
    if not places:
        refuse_symbols(chain(*rows), shortest=2)
        refuse_symbols(cell for row in rows[1:] for cell in row[1:])  # one letter may be a name
        found = f"starts with {quoted(' '.join(rows[0]))}" if rows else "is empty"
        raise refusal(f"no line ends in two numbers or more. The text {found}")
    start, end = places[0], places[-1] + 1
    # A row with a slip in it looks like a title or a source, but the rest is then a row short.
    model = rows[start]
    width = len(list(takewhile(is_payoff, reversed(model))))
    if not is_payoff(model[0]) and [row[0] for row in rows[start:end] if row].count(model[0]) > 1:
        width -= 1  # the names are such as "Type 1" and "Type 2"

    heading = [cell for row in rows[:start][-1:] for cell in row if cell]

    def is_row(row: list[str]) -> bool:
        return end - start < width and len(row) == len(model) and _payoff_count(row) > 0

    def is_short_row(row: list[str]) -> bool:
        firsts = {each[0] for each in rows[start:end] if each}
        return firsts < set(heading) and row[0] in set(heading) - firsts and is_payoff(row[-1])

    while start and is_row(rows[start - 1]):
        start -= 1
    while end < len(rows) and (is_row(rows[end]) or all(map(is_payoff, rows[end][:1]))):
        end += 1
    while end < len(rows) and end - start < width and rows[end] and is_short_row(rows[end]):
        end += 1
    if end - start < _payoff_count(model) - 1 or end - start < 2:
        refuse_symbols(chain(*rows), shortest=2)
    for row in rows[start:end]:
        if not _payoff_count(row) and len(row) != len(model):
            raise refusal(f"{quoted(' '.join(row))} stands between its rows. Paste one matrix")
    return rows[:start], rows[start:end], rows[end:]


def _partly_numbers(rows: Rows) -> list[int]:
    places = [at for at, row in enumerate(rows) if len(row) > 1 and _payoff_count(row)]
    return places if len(places) > 1 and len({len(rows[at]) for at in places}) == 1 else []


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(at + first) for at in range(len(cells))] for first in (0, 1))


def _is_numbered_heading(body: Rows) -> bool:
    """Names may be numbers, as in a data frame. Then the corner is empty, missing or a word."""
    size, first = len(body) - 1, body[0]
    labels = [row[0] for row in body[1:] if len(row) == size + 1]
    if size < 2 or len(labels) != size or len(first) not in (size, size + 1):
        return False
    if len(first) > size and first[0]:
        return not is_payoff(first[0]) and first[1:] == labels
    heads = first[-size:]
    return sorted(heads) == sorted(labels) or (_counts(heads) and not _payoff_count(labels))


def _heads(heading: list[str], size: int) -> list[str]:
    """The columns' names, if this line has one for each."""
    heads = [cell for cell in heading if cell][-size:]
    line = " ".join(heads)
    is_title = _TITLE.search(line) or changes_numbers(line) or 0 < _payoff_count(heads) < size
    return heads if len(heads) == size and not is_title and not any(heading[: -size - 1]) else []


def _name_lengths(body: Rows, heading: list[str], heads: list[str], is_in_words: bool) -> list[int]:
    """How many cells at the start of each row are its name."""
    size, firsts = len(body), [row[0] if row else "" for row in body]
    if _payoff_count(firsts):
        is_index = sorted(firsts) == sorted(heads) or (_counts(firsts) and heads)
        has_room = all(len(row) == size + 1 for row in body)
        is_named = is_index or (heads and _payoff_count(firsts) < size)
        return [1 if is_named and has_room else 0] * size

    def length(row: list[str]) -> int:
        name = row[:-size]
        if not name or not is_payoff(name[-1]):
            return max(len(name), 1)
        # "Strategy 1" is a name only if something shows that the 1 is no payoff.
        is_vouched = " ".join(name) in " ".join(heading) or firsts.count(row[0]) > 1
        if is_in_words and is_vouched and not is_payoff(name[-2]):
            return len(name)
        return max(at for at, cell in enumerate(name, 1) if not is_payoff(cell))

    return list(map(length, body))


def _check_order(names: list[str], heads: list[str], above: Rows) -> None:
    for at, head in enumerate(heads):
        same = [name for name in names if name.casefold() == head.casefold()]
        matches = same or [name for name in names if is_alike(head, name)]
        if matches and names[at] not in matches:
            raise refusal(
                f"row {at + 1} is {quoted(names[at])}, but column {at + 1} is {quoted(head)}. "
                "Put the columns in the order of the rows"
            )
    # Names of several words cannot be told apart in a heading, but their order can.
    wanted = words_of(names)
    for line in above:
        found = words_of(line)[-len(wanted) :]
        if found != wanted and sorted(found) == sorted(wanted):
            raise refusal(f"the columns {quoted(' '.join(line))} are not in the order of the rows")
