"""Rows as edges: two nodes and perhaps a weight, under any header or line with the size."""

import re
from collections import Counter

from fixation_lab.components.settings.edges.listing import (
    NUMBER,
    WHOLE,
    Listing,
    check_size,
    directed,
    left_out,
    read_weight,
    refusal,
)
from fixation_lab.components.settings.edges.table import Row
from fixation_lab.components.settings.matrix.grid import quoted

KIND = "a list of edges"
_SOURCE = re.compile(
    r"(source|from|src|start|ego)(node)?(id|name)?|(node|vertex|id|name|person|v)[1a]|[ui]"
)
_TARGET = re.compile(
    r"(target|to|dst|end|alter)(node)?(id|name)?|(node|vertex|id|name|person|v)[2b]|[vj]"
)
_WEIGHT = re.compile(r"(edge)?weights?|w|value|strength")
_MOST_TITLES = 5


def read(rows: list[Row]) -> list[Listing]:
    """Every way in which the rows may be meant, with the likelier first."""
    if (at := header_place(rows)) is not None:
        titles = left_out("lines", (" ".join(row.cells) for row in rows[:at]))
        found = _under_header(rows[at], rows[at + 1 :])
        return [each._replace(notes=[*titles, *each.notes]) for each in found]
    first, rest = [cell for cell in rows[0].cells if cell], rows[1:]
    if not (rest and len(first) <= 3 and all(map(WHOLE.fullmatch, first))):
        return [_plain(rows)]
    # The nodes; or nodes and edges; or, in Matrix Market, rows, columns and edges.
    size = int(first[0])
    if len(first) > 1 and (int(first[-1]) != len(rest) or len(set(first[:-1])) > 1):
        return [_plain(rows)]
    check_size(size if len(first) == 1 else 0)
    listing = _plain(rest)
    named = len({end for edge in listing.edges for end in edge[:2]})
    as_edge = [_plain(rows)] if len(first) == 2 == len(rest[0].cells) else []
    if named == size:
        note = f"The first line, {quoted(' '.join(first))}, was taken for the size."
        return [
            Listing(f"{KIND} under its size", listing.edges, (), [note, *listing.notes]),
            *as_edge,
        ]
    if as_edge and named > size:
        return as_edge
    if as_edge:
        note = f"The first line, {quoted(' '.join(first))}, was taken for an edge, not the size."
        return [as_edge[0]._replace(notes=[note, *as_edge[0].notes])]
    cause = ". A node with no edge leaves the network disconnected" if named < size else ""
    raise refusal(f"the size is {size:,} nodes, but the edges name {named:,}{cause}", rows[0].line)


def header_place(rows: list[Row]) -> int | None:
    """A header's words name no node below it. They are the usual ones, or stand over numbers."""
    for at, (_, cells) in enumerate(rows[: min(_MOST_TITLES, len(rows) - 1)]):
        if (ends := _ends(cells)) and not _are_nodes([cells[end] for end in ends], rows[at + 1 :]):
            return at
    return None


def _are_nodes(names: list[str], rows: list[Row]) -> bool:
    return any(cell in names for row in rows for cell in row.cells[:2])


def _column(head: list[str], words: re.Pattern[str]) -> int | None:
    keys = (re.sub(r"[\W_]", "", cell.casefold()) for cell in head)
    return next((at for at, key in enumerate(keys) if words.fullmatch(key)), None)


def _ends(head: list[str]) -> tuple[int, int] | None:
    source, target = _column(head, _SOURCE), _column(head, _TARGET)
    return None if source is None or target is None else (source, target)


def _under_header(header: Row, rows: list[Row]) -> list[Listing]:
    head = header.cells
    if all(len(row.cells) == len(head) + 1 for row in rows) and [row.cells[0] for row in rows] in (
        [str(at + start) for at in range(len(rows))] for start in (0, 1)
    ):
        head = ["", *head]  # pandas and R print the rows' numbers under no heading
    ends = _ends(head) or (0, 1)
    for line, cells in rows:
        if any(cells[len(head) :]):
            raise refusal(f"there are {len(cells)} cells, but the header has {len(head)}", line)
        for at, (name, cell) in enumerate(zip(head, cells, strict=False)):
            if at not in ends and (
                cell.lower() == "directed" or f"{name}={cell}".lower() == "directed=true"
            ):
                raise directed(f"{name}: {cell}", line)

    def listing(kind: str, weight: int | None) -> Listing:
        used = [*ends] if weight is None else [*ends, weight]
        found = _edges(
            [Row(line, ["".join(cells[at : at + 1]) for at in used]) for line, cells in rows]
        )
        unused = left_out("columns", (name for at, name in enumerate(head) if at not in used))
        note = f"Line {header.line}, {quoted(' '.join(head))}, was taken for a header."
        return Listing(kind, found.edges, found.nodes, [note, *unused, *found.notes])

    weight = _column(head, _WEIGHT)
    may_weigh = weight is None and len(head) == 3 and 2 not in ends and head[2].lower() != "id"
    if may_weigh and any(NUMBER.fullmatch(cell) for row in rows for cell in row.cells[2:]):
        weighted = listing(f"{KIND} with {quoted(head[2])} as the weight", 2)
        return [weighted, listing(f"{KIND} with no weights", None)]
    return [listing(KIND, weight)]


def _plain(rows: list[Row]) -> Listing:
    rows = [Row(line, cells[: _width(cells)]) for line, cells in rows]
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for line, cells in sorted(rows, key=lambda row: len(row.cells) == usual):
        if len(cells) > 3 or usual > 3:
            raise refusal(
                f"there are {len(cells)} cells. An edge has 2, or 3 with a weight, and a matrix "
                "has as many as it has rows. Further columns need a header, such as "
                "source,target,weight,year",
                line,
            )
    return _edges(rows)


def _width(cells: list[str]) -> int:
    return max((at for at, cell in enumerate(cells, 1) if cell), default=0)


def _edges(rows: list[Row]) -> Listing:
    edges, unweighted = [], 0
    for line, cells in rows:
        one, other, weight = [*cells, "", ""][:3]
        if not (one and other):
            raise refusal(
                f"{quoted(' '.join(cells))} is no edge of two nodes. A node with no edge leaves "
                "the network disconnected. If it is a remark, put # before it",
                line,
            )
        for name in (one, other):
            if re.fullmatch(r"[0-9.]+(?:[\s,;]+[0-9.]+)+|[-–—]+", name):
                raise refusal(f"{quoted(name)} is no name. Part all cells in the same way", line)
        edges.append((one, other, read_weight(weight, line) if weight else 1.0))
        unweighted += not weight
    notes = ["An edge with no weight was given the weight 1."] * (0 < unweighted < len(edges))
    return Listing(KIND, edges, (), notes)
