"""A network as people hold it: a link, a list of edges, an adjacency matrix, or a graph file.

One reader for each format turns the text into a `Listing` of names and edges, and `building` makes
the model's network of it. Whatever is assumed or left out on the way goes in the notes.
"""

import re
from contextlib import suppress
from functools import lru_cache

from fixation_lab.components.settings.edges import (
    adjacency,
    dot,
    edge_list,
    graph_files,
    link,
    pajek,
    table,
)
from fixation_lab.components.settings.edges.building import Reading, build
from fixation_lab.components.settings.edges.link import write_edges
from fixation_lab.components.settings.edges.listing import (
    LONGEST_LINK_FORM,
    MOST_NODES,
    Listing,
    directed,
    refusal,
)
from fixation_lab.components.settings.text import without_invisibles
from fixation_lab.model.limits import SettingError

__all__ = [
    "LONGEST_LINK_FORM",
    "LONGEST_TEXT",
    "MOST_NODES",
    "Reading",
    "read_edges",
    "readings",
    "write_edges",
]

LONGEST_TEXT = 500_000
_FORMATS = (
    graph_files.read_graph6,
    link.read_named,
    graph_files.read_graphml,
    dot.read,
    graph_files.read_gml,
)
_ARROW = re.compile(r"(?<![<-])--?>|<--?(?![->])|[→←]")
_CLEANED = str.maketrans(
    dict.fromkeys("\u00a0\u202f\u2009\u3000", " ") | dict.fromkeys("\0\x1a", "")
)


def readings(text: str) -> list[Reading]:
    """One reading, or several where the text fits different networks, with the likelier first."""
    if len(text) > LONGEST_TEXT:
        raise refusal(f"it is longer than {LONGEST_TEXT:,} characters")
    found: list[Reading] = []
    errors = []
    for listing in _listings("\n".join(without_invisibles(text.translate(_CLEANED)).splitlines())):
        try:
            reading = build(listing)
        except SettingError as error:
            errors.append(error)
            continue
        if errors and not found:
            reading.notes.append(f"A likelier way to read it fails. {errors[0]}")
        if all(reading.network != other.network for other in found):
            found.append(reading)
    if not found:
        raise errors[0]
    return found


@lru_cache(maxsize=16)
def read_edges(text: str) -> Reading:
    """For those who cannot ask which reading was meant. Callers share the result."""
    first, *others = found = readings(text)
    if others:
        ways = (f"{each.kind} (write {_example(each)})" for each in found)
        raise refusal(f"it may be {' or '.join(ways)}")
    return first


def _example(reading: Reading) -> str:
    written = write_edges(reading.network)
    return written if len(written) <= 60 else f"{written[:60]}…"


def _listings(text: str) -> list[Listing]:
    if found := next(filter(None, (read(text) for read in _FORMATS)), None):
        return [found]
    text, notes = table.without_comments(text)
    if found := pajek.read(text):
        return [found.after(notes)]
    if arrow := _ARROW.search(text):
        raise directed(arrow[0], text.count("\n", 0, arrow.start()) + 1)
    return [each.after(notes) for each in _typed(text)]


def _typed(text: str) -> list[Listing]:
    if not (dashed := link.read(text)):
        return _tabulated(text)
    has_spaces = any(" " in one + other for one, other, _ in dashed.edges)
    if "\n" not in text.strip() and (len(dashed.edges) > 1 or not has_spaces):
        return [dashed]
    with suppress(SettingError):  # the dashes may belong to names, as in Jean-Luc
        return [dashed._replace(kind="a list of edges with dashes"), *_tabulated(text)]
    return [dashed]


def _tabulated(text: str) -> list[Listing]:
    rows, notes = table.read(text)
    if not rows:
        raise refusal("it is empty")
    matrix = adjacency.read(rows) if edge_list.header_place(rows) is None else None
    if not matrix:
        return [each.after(notes) for each in edge_list.read(rows)]
    found = [matrix]
    if len(rows) == len(rows[0].cells) == len(matrix.nodes) <= 3:  # a bare block of numbers
        with suppress(SettingError):
            found += edge_list.read(rows)
    return [each.after(notes) for each in found]
