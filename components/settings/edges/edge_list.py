"""Rows as edges: two nodes and perhaps a weight, under any header or line with the size."""

import re
from collections import Counter

from fixation_lab.components.settings.edges.listing import (
    NUMBER,
    WHOLE,
    Listing,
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
_FLOAT = re.compile(r"[0-9]{1,6}\.(?:0*|[0-9]+e\+0[0-6])")
_MOST_TITLES = 5


def read(rows: list[Row]) -> list[Listing]:
    """Every way in which the rows may be meant, with the likelier first."""
    if len(rows) == 1 and _ends(rows[0].cells) and max(map(len, rows[0].cells)) > 2:
        raise refusal("it has a header, but no edges")
    at = header_place(rows)
    if at is None:
        at = _lines_above_numbers(rows)
        if at and _width(rows[at - 1].cells) == _width(rows[at].cells):
            at -= 1
        else:
            return _with_titles(rows[:at], _under_size(rows[at:]))
    return _with_titles(rows[:at], _under_header(rows[at], rows[at + 1 :]))


def header_place(rows: list[Row]) -> int | None:
    """The line with a header's usual words, if they name no node. V1, V2, V3 may head a matrix."""
    for at, (_, cells) in enumerate(rows[: min(_MOST_TITLES, len(rows) - 1)]):
        ends, is_series = _ends(cells), sum(cell[-1:].isdigit() for cell in cells) > 2
        if ends and not is_series and not _are_nodes([cells[end] for end in ends], rows[at + 1 :]):
            return at
    return None


def _lines_above_numbers(rows: list[Row]) -> int:
    """How many lines are only words, over nodes or weights that are all numbers."""
    at = next((at for at, row in enumerate(rows) if any(map(NUMBER.fullmatch, row.cells[:3]))), 0)
    above = [cell for row in rows[:at] for cell in row.cells[:2] if cell]
    if at > _MOST_TITLES or _are_nodes(above, rows[at:]):
        return 0
    is_weighted = all(NUMBER.fullmatch("".join(row.cells[2:3])) for row in rows[at:])
    if is_weighted and all(_width(row.cells) != 2 for row in rows[:at]):
        return at
    return at if all(NUMBER.fullmatch(row.cells[0]) for row in rows[at:]) else 0


def _are_nodes(names: list[str], rows: list[Row]) -> bool:
    return not set(names).isdisjoint(cell for row in rows for cell in row.cells[:2])


def _with_titles(titles: list[Row], found: list[Listing]) -> list[Listing]:
    notes = left_out("lines", (" ".join(row.cells) for row in titles))
    return [each.after(notes) for each in found]


def _under_size(rows: list[Row]) -> list[Listing]:
    """A first line may give the nodes; nodes and edges; or, in Matrix Market, nodes twice too."""
    first, rest = [cell for cell in rows[0].cells if cell], rows[1:]
    if not (rest and 0 < len(first) <= 3 and all(map(WHOLE.fullmatch, first))):
        return [_plain(rows)]
    size, count = int(first[0]), int(first[-1])
    pairs = {frozenset(row.cells[:2]) for row in rest}  # an edge may be listed both ways
    names = set().union(*pairs)
    named, highest = len(names), max(map(int, filter(WHOLE.fullmatch, names)), default=0)
    fits = (
        count in (len(rest), len(pairs))
        and max(named, highest) <= size
        and len(set(first[:-1])) == 1
    )
    if len(first) > 1 and not fits:
        return [_plain(rows)]
    listing = _plain(rest)
    line = f"Line {rows[0].line}, {quoted(' '.join(first))}, was taken for"
    found = []
    if named == size:
        found.append(listing._replace(kind=f"{KIND} under its size").after([f"{line} the size."]))
    if len(first) == 2 == _width(rest[0].cells):
        found.append(_plain(rows).after([f"{line} an edge, and not for the size."]))
    if found:
        return found
    cause = ". A node with no edge leaves the network disconnected" if named < size else ""
    raise refusal(f"the size is {size:,} nodes, but the edges name {named:,}{cause}", rows[0].line)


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
        one, other, weight = [*cells, "", "", ""][:3]
        if not (one and other):
            raise refusal(
                f"{quoted(' '.join(cells))} is no edge of two nodes. A node with no edge leaves "
                "the network disconnected. If it is a remark, put # before it",
                line,
            )
        if one.endswith(":"):
            raise refusal(f"{quoted(one)} starts a list of neighbours. Give one edge a line", line)
        for name in (one, other):
            if re.fullmatch(r"[0-9.]+(?:[\s,;]+[0-9.]+)+|[-–—]+", name):
                raise refusal(f"{quoted(name)} is no name. Part all cells in the same way", line)
        edges.append((one, other, read_weight(weight, line) if weight else 1.0))
        unweighted += not weight
    notes = ["An edge with no weight was given the weight 1."] * (0 < unweighted < len(edges))
    names = {end for edge in edges for end in edge[:2]}
    if all(_FLOAT.fullmatch(name) and float(name).is_integer() for name in names):
        # NumPy and spreadsheets write every column as they write the weights.
        edges = [(f"{float(a):.0f}", f"{float(b):.0f}", weight) for a, b, weight in edges]
        notes.append(f"Nodes such as {quoted(min(names))} were taken for whole numbers.")
    return Listing(KIND, edges, (), notes)
