"""Rows as an adjacency matrix, with names above it, on its left, both or neither."""

from fixation_lab.components.settings.edges.listing import (
    NUMBER,
    Listing,
    left_out,
    read_weight,
    refusal,
)
from fixation_lab.components.settings.edges.table import Row
from fixation_lab.components.settings.matrix.grid import quoted

KIND = "an adjacency matrix"
_MOST_TITLES = 3


def read(rows: list[Row]) -> Listing | None:
    """None if the rows have another shape, or are so few that they may as well be edges."""
    for at in range(min(_MOST_TITLES + 1, len(rows) - 1)):
        if found := _read(rows[at:]):
            titles = left_out("lines", (" ".join(row.cells) for row in rows[:at]))
            return found.after(titles)
        filled = [cell for cell in rows[at].cells if cell]
        is_size = filled in ([str(len(rows) - at - 1)], [str(len(rows) - at - 2)])
        is_row = NUMBER.fullmatch("".join(filled[-1:])) or len(filled) == len(rows[-1].cells)
        if is_row and not is_size:
            break
    return None


def _read(rows: list[Row]) -> Listing | None:
    head, body = rows[0].cells, rows[1:]
    width, size = len(body[0].cells), len(body)
    if any(len(row.cells) != width for row in body):
        return None
    sides = [row.cells[0] for row in body]
    unnamed = [Row(line, cells[1:]) for line, cells in body]
    has_heads = len(head) == size or (len(head) == width and _is_heading(head))
    if width == size + 1 and has_heads and (found := _named(head[-size:], sides, unnamed)):
        return found
    if len(head) == width == size and (_is_heading(head) or _counts(head)):
        return _listing(head, body)
    if len(head) == width == size + 1:
        return _listing([str(at) for at in range(width)], rows)
    if len(head) == width == size + 2 and not any(map(NUMBER.fullmatch, sides)):
        return _listing([head[0], *sides], [Row(rows[0].line, head[1:]), *unnamed])
    return None


def _is_heading(cells: list[str]) -> bool:
    return not NUMBER.fullmatch(cells[0]) and all(cells[1:])


def _counts(names: list[str]) -> bool:
    return any(names == [str(at + start) for at in range(len(names))] for start in (0, 1))


def _named(heads: list[str], sides: list[str], rows: list[Row]) -> Listing | None:
    place = {name.casefold(): at for at, name in enumerate(heads)} | {
        name: at for at, name in enumerate(heads)
    }
    order = [place.get(name, place.get(name.casefold(), -1)) for name in sides]
    if sorted(order) == list(range(len(heads))):
        return _listing(sides, [Row(line, [cells[at] for at in order]) for line, cells in rows])
    if _counts(sides) and not any(map(NUMBER.fullmatch, heads)):
        return _listing(heads, rows)
    if len(rows) > 3 and not any(map(NUMBER.fullmatch, sides)):
        odd = min(set(heads) ^ set(sides) or heads)
        raise refusal(f"the rows and columns of its matrix differ in the name {quoted(odd)}")
    return None


def _listing(names: list[str], rows: list[Row]) -> Listing | None:
    diagonal = (row.cells[at] for at, row in enumerate(rows))
    if len(rows) < 2 or (len(rows) <= 3 and any(cell.lower().strip("0.,e+-") for cell in diagonal)):
        return None
    line_of = {cell: line for line, cells in reversed(rows) for cell in cells}
    if len(rows) <= 3 and not all(NUMBER.fullmatch(cell) for cell in line_of if cell.strip("-")):
        return None
    value = {
        cell: read_weight(cell, line) if cell.strip("-") else 0 for cell, line in line_of.items()
    }
    edges = []
    for r, (line, cells) in enumerate(rows):
        for c, cell in enumerate(cells):
            if (weight := value[cell]) != (back := value[rows[c].cells[r]]):
                if len(rows) == 2:
                    return None  # such as the edges 0 1 and 2 0
                raise refusal(
                    f"the matrix has {weight:g} from {quoted(names[r])} to {quoted(names[c])}, "
                    f"but {back:g} back, which makes it directed. It must be symmetric",
                    line,
                )
            if weight and r <= c:
                edges.append((names[r], names[c], weight))
    notes = ["An empty cell or a dash was taken for no edge."] * ("" in value or "-" in value)
    return Listing(KIND, edges, names, notes)
