"""Our own 0-1_1-2:2.5 and Anna~Bob~0-1, and edges that are typed like them."""

import re
from numbers import Integral

from fixation_lab.components.settings.edges.listing import Listing, read_weight, refusal
from fixation_lab.components.settings.matrix.grid import quoted
from fixation_lab.components.settings.numbers import write_number
from fixation_lab.model.networks.network import Network

_KIND = "a list of edges"
_NAME = r"[^-:\s\"'()\[\]{}#%<>](?:[^-:\t\"()\[\]{}#<>]{0,60}?)"
_EDGE = re.compile(rf"({_NAME})-({_NAME})(?:(?:: ?| (?=[0-9.]+$))(\S+))?")
_SIGNED_CELL = re.compile(r"[^:][\s,;](?:[0-9.]++[eE])?[-−][0-9]")  # as in 0 1 -2 or 0 1 1e-05
_PLACES = re.compile(r"(?:[0-9][-0-9.,:eE_+ ]*)?")


def write_edges(network: Network) -> str:
    """The link form, which `read_edges` reads back."""
    names = [str(node) for node in network.nodes]
    are_numbers = all(isinstance(node, Integral) and int(node) >= 0 for node in network.nodes)
    ends = names if are_numbers else range(network.N)
    edges = "_".join(
        f"{ends[one]}-{ends[other]}" + ("" if weight == 1 else f":{write_number(weight)}")
        for one, other, weight in network.edges
    )
    return edges if are_numbers else "~".join([*names, edges])


def read_named(text: str) -> Listing | None:
    *names, places = text.strip().split("~")
    if not names or "\n" in text.strip() or not _PLACES.fullmatch(places):
        return None
    found = read(places) or Listing(_KIND, [], places.replace("+", " ").split())
    name_at = {str(at): name for at, name in enumerate(names)}
    for place in (*found.nodes, *(end for edge in found.edges for end in edge[:2])):
        if place not in name_at:
            raise refusal(f"its names count from 0 to {len(names) - 1}, so {quoted(place)} is none")
    return Listing(_KIND, [(name_at[a], name_at[b], weight) for a, b, weight in found.edges], names)


def read(text: str) -> Listing | None:
    if _SIGNED_CELL.search(text):
        return None
    text = re.sub(r" ?(?:--|[-–—−‐‑]) ?", "-", re.sub(" +", " ", text.strip()))
    # An unescaped + in an address arrives as a space. Neither it nor a decimal comma ends an edge.
    text = re.sub(r"(:[0-9.]+[eE])[+ ](?=[0-9])", r"\1", text)
    text = re.sub(r"(: ?[0-9]+),(?=[0-9]+(?:[\s_,;]|$))", r"\1.", text)
    if "-" not in text and not re.fullmatch(r"[0-9]+(?:_[0-9]+)+", text):
        return None
    # Only in a link may a number stand alone. Elsewhere, as in "0-1 2, 1-2 1", it is a weight.
    is_link = not re.search(r"[,;\n]", text)
    for separator in (r"[\s_+,;]+", r"[\n,;]+", r"[\n_,;]+"):
        parts = [part.strip() for part in re.split(separator, text) if part.strip()]
        matches = {part: _EDGE.fullmatch(part) for part in parts}
        lone = [part for part, match in matches.items() if not match]
        may_be_lone = "[0-9]+" if " " in text else r"\w+"
        if not lone or (is_link and all(re.fullmatch(may_be_lone, part) for part in lone)):
            found = filter(None, map(matches.get, parts))
            edges = [(match[1], match[2], read_weight(match[3] or "1")) for match in found]
            note = "What stands alone was taken for a node. A weight goes after a colon."
            return Listing(_KIND, edges, list(dict.fromkeys(lone)), [note] if lone else [])
    return None
