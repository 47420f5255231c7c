"""The plain part of Graphviz's DOT: nodes, chains of edges, and attributes."""

import re
from itertools import pairwise

from fixation_lab.components.settings.edges.listing import (
    Listing,
    directed,
    left_out,
    read_weight,
    refusal,
)
from fixation_lab.components.settings.matrix.grid import quoted

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_COMMENT = re.compile(rf"({_STRING}|\\.)|//.*|^#.*|/\*(?s:.*?)(?:\*/|\Z)", re.MULTILINE)
_ID = rf"(?:{_STRING}|-?[\w.]++)"
_OPENING = re.compile(rf"\s*+(?:strict\s+)?(di)?graph\b\s*+{_ID}?\s*+\{{", re.IGNORECASE)
_PAIR = re.compile(rf"({_ID})\s*=\s*({_STRING}|[-+\w.]++)")
_STATEMENT = re.compile(
    rf"(?:{_PAIR.pattern}|(?P<chain>{_ID}(?:\s*+--\s*+{_ID})*+)"
    rf"(?P<attributes>(?:\s*+\[(?:[\s,;]*+{_PAIR.pattern})*+[\s,;]*+\])*+))[\s;]*+"
)


def read(text: str) -> Listing | None:
    text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
    if not (opening := _OPENING.match(text)):
        return None
    if opening[1]:
        raise directed("digraph")
    at = len(text) - len(text[opening.end() :].lstrip())
    nodes, edges, unused, line, counted = [], [], [], 1, 0
    default: dict[str, str] = {}
    while (match := _STATEMENT.match(text, at)) and match["chain"] != "subgraph":
        line, counted, at = line + text.count("\n", counted, at), at, match.end()
        pairs = _PAIR.findall(match["attributes"] or "")
        attributes = {_plain(key): _plain(value) for key, value in pairs}
        unused += [key for key in attributes if key != "weight"]
        chain = match["chain"] or "graph"
        if chain.lower() == "edge":
            default |= attributes
        elif chain.lower() not in ("graph", "node"):
            names = [_plain(name) for name in re.findall(rf"(?:--\s*)?({_ID})", chain)]
            attributes = default | attributes
            if attributes.get("dir") in ("forward", "back"):
                raise directed(f"dir={attributes['dir']}", line)
            weight = read_weight(attributes.get("weight", "1"), line)
            nodes += names
            edges += [(one, other, weight) for one, other in pairwise(names)]
    rest, line = text[at:].strip(), text.count("\n", 0, at) + 1
    if rest.startswith("->"):
        raise directed("->", line)
    if rest != "}":
        reason = f"{quoted(rest)} is more than plain DOT, with nodes and edges such as a -- b"
        raise refusal(reason if rest else "the closing } is missing", line)
    return Listing("DOT", edges, list(dict.fromkeys(nodes)), left_out("attributes", unused))


def _plain(name: str) -> str:
    return name[1:-1].replace('\\"', '"') if name.startswith('"') else name
