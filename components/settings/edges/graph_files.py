"""The formats that NetworkX reads for us: graph6, sparse6, GML and GraphML."""

import re
from collections.abc import Callable
from typing import Any

from fixation_lab.components.settings.edges.listing import (
    LONGEST_LINK_FORM,
    Listing,
    check_size,
    directed,
    left_out,
    read_weight,
    refusal,
    too_long,
)
from fixation_lab.components.settings.matrix.grid import quoted

# A size takes 1, 3 or 6 characters of six bits each.
_GRAPH6 = re.compile(r"(>>\w+6<<)?([:&]?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_GML = re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE)


def read_graph6(text: str) -> Listing | None:
    if not (match := _GRAPH6.fullmatch(text.strip())):
        return None
    header, sign, size, bits = match.groups()
    if sign == "&":
        raise directed("digraph6")
    digits = size[len(size) // 4 :]
    nodes = sum((ord(digit) - 63) << (6 * at) for at, digit in enumerate(reversed(digits)))
    if not (header or sign or size[0] == "~") and len(bits) != (nodes * (nodes - 1) + 11) // 12:
        return None  # only a word
    check_size(nodes)
    if sign and len(bits) > LONGEST_LINK_FORM:
        raise refusal(f"as sparse6 it is longer than {LONGEST_LINK_FORM:,} characters")
    if (
        not sign
        and (edges := sum((bit - 63).bit_count() for bit in bits.encode())) > LONGEST_LINK_FORM
    ):
        raise too_long(nodes, edges)
    data = (sign + size + bits).encode()
    if sign:
        return _parsed("sparse6", lambda nx: nx.from_sparse6_bytes(data))
    return _parsed("graph6", lambda nx: nx.from_graph6_bytes(data))


def read_gml(text: str) -> Listing | None:
    if not _GML.search(text):
        return None
    # NetworkX would read 1e-05 as 1, and refuse an edge that is listed both ways.
    text = re.sub(r"(?i)\b((?:weight|value)\s+[0-9]+)(?=e[-+]?[0-9])", r"\1.0", text)
    if not re.search(r"\bmultigraph\s+[01]", text):
        text = _GML.sub("graph [ multigraph 1 ", text, count=1)
    return _parsed("GML", lambda nx: nx.parse_gml(text, label=None))


def read_graphml(text: str) -> Listing | None:
    if not re.match(r"\s*<(\?xml|!|graphml|gexf)", text):
        return None
    if re.search("<!(ENTITY|ATTLIST)", text):  # either can swell a short text to gigabytes
        raise refusal("its DOCTYPE declares XML entities or attributes. Save it without them")
    if "<graphml" not in text or len(re.findall(r"<(?:\w+:)?graph[\s>]", text)) != 1:
        raise refusal("it is XML, but not GraphML with exactly one graph")
    if sign := re.search(r"""\bdirected=["']true["']""", text):
        raise directed(sign[0])
    return _parsed("GraphML", lambda nx: nx.parse_graphml(text.strip()))


def _parsed(kind: str, parse: Callable[[Any], Any]) -> Listing:
    import networkx  # only now, since a link does not need it

    try:
        graph = parse(networkx)
    except RecursionError:
        raise refusal(f"its {kind} is nested too deeply") from None
    except Exception as error:  # on a damaged file, NetworkX raises errors of many kinds
        place = re.search(r"(?:line |at \()([0-9]{1,6})", str(error))
        reason = f"its {kind} is damaged: {quoted(str(error))}"
        raise refusal(reason, int(place[1]) if place else 0) from None
    if graph.is_directed():
        raise directed("directed 1" if kind == "GML" else 'edgedefault="directed"')
    names, notes = _names(graph)
    default = graph.graph.get("edge_default", {}) if kind == "GraphML" else {}
    found = [(one, other, default | data) for one, other, data in graph.edges(data=True)]
    keys = sorted({key for *_, data in found for key in data} - {"id"})
    key = next((key for key in ("weight", "Weight", "value") if key in keys), None)
    edges = [(names[a], names[b], read_weight(str(data.get(key, 1)))) for a, b, data in found]
    if key == "value":
        notes.append("The “value” of an edge was taken for its weight.")
    if key and any(key not in data for *_, data in found):
        notes.append("An edge with no weight was given the weight 1.")
    notes += left_out("attributes of edges", (each for each in keys if each != key))
    return Listing(kind, edges, list(names.values()), notes)


def _names(graph: Any) -> tuple[dict[Any, str], list[str]]:
    labels = {node: data.get("label", data.get("name")) for node, data in graph.nodes(data=True)}
    given = [str(label) for label in labels.values() if label not in (None, "")]
    if len(set(given)) == len(labels):
        return dict(zip(labels, given, strict=True)), []
    note = "The nodes go by their ids, since some labels are missing or repeated."
    return {node: str(node) for node in labels}, [note] if given else []
