"""Pajek's *Vertices and *Edges. NetworkX's reader skips what it does not understand."""

import re

from fixation_lab.components.settings.edges.listing import (
    WHOLE,
    Listing,
    check_size,
    directed,
    left_out,
    read_weight,
    refusal,
)
from fixation_lab.components.settings.edges.table import words
from fixation_lab.components.settings.matrix.grid import quoted


def read(text: str) -> Listing | None:
    if not re.match(r"\s*\*(network|vertices)\b", text, re.IGNORECASE):
        return None
    names: dict[str, str] = {}
    section, edges, unused = "", [], []
    for line, cells in enumerate(map(words, text.split("\n")), start=1):
        if not cells:
            continue
        first, second = [*cells, ""][:2]
        if first.startswith("*"):
            section = first
            if first.lower() == "*vertices" and WHOLE.fullmatch(second) and not names:
                check_size(int(second))
                names = {str(at): str(at) for at in range(1, int(second) + 1)}
            elif first.lower() not in ("*network", "*edges", "*edgeslist", "*arcs", "*arcslist"):
                raise refusal(f"{quoted(' '.join(cells))} is not understood in Pajek", line)
        elif section.lower().startswith("*arcs"):  # Pajek also writes this heading over no arcs
            raise directed(section, line)
        elif section.lower() == "*vertices" and first in names:
            names[first] = second or first
        else:
            is_list = section.lower() == "*edgeslist"
            others, rest = (cells[1:], []) if is_list else ([second], cells[2:])
            if not section.lower().startswith("*edges") or {first, *others} - names.keys():
                raise refusal(f"{quoted(' '.join(cells))} is no edge of two of its vertices", line)
            weight = read_weight(rest[0], line) if rest else 1.0
            edges += [(names[first], names[other], weight) for other in others]
            unused += rest[1::2]
    return Listing("Pajek", edges, list(names.values()), left_out("attributes of edges", unused))
