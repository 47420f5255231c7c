"""A listing as a network of the model, with notes on its repeats and its names."""

import re
import unicodedata
from collections import Counter
from typing import NamedTuple

from fixation_lab.components.settings.edges.link import write_edges
from fixation_lab.components.settings.edges.listing import (
    LONGEST_LINK_FORM,
    WHOLE,
    Listing,
    check_size,
    refusal,
    too_long,
)
from fixation_lab.components.settings.matrix.grid import quoted
from fixation_lab.components.settings.text import printable
from fixation_lab.model.networks.network import Network

LONGEST_NAME = 24


class Reading(NamedTuple):
    network: Network
    kind: str  # completes "Read as"
    notes: list[str]


def build(listing: Listing) -> Reading:
    ends = (end for edge in listing.edges for end in edge[:2])
    written = dict.fromkeys([*listing.nodes, *ends])
    check_size(len(written))
    names = {text: _name(text) for text in written}
    for name, count in Counter(names[text] for text in listing.nodes).items():
        if count > 1:
            raise refusal(f"{count} nodes have the name {quoted(name)}")
    are_numbers = all(map(WHOLE.fullmatch, names.values()))
    label = {text: int(name) if are_numbers else name for text, name in names.items()}
    nodes = list(dict.fromkeys(label.values()))
    edges = [(label[one], label[other], weight) for one, other, weight in listing.edges]
    # With bare weights, the model could take three edges for a matrix.
    rows = [(one, other, {"weight": weight}) for one, other, weight in dict.fromkeys(edges)]
    network = Network(rows, sorted(nodes) if are_numbers else nodes)
    if len(write_edges(network)) > LONGEST_LINK_FORM:
        raise too_long(network.N, network.edge_count)
    notes = [*listing.notes, *_look_alikes([*map(str, nodes)])]
    weighed = sum(weight != 0 for *_, weight in edges)
    if weighed < len(edges):
        notes.append("An edge of weight 0 was taken for no edge.")
    if weighed > network.edge_count:
        notes.append("An edge that is listed both ways, or more than once, counts once.")
    return Reading(network, listing.kind, notes)


def _name(text: str) -> str:
    name = unicodedata.normalize("NFC", " ".join(text.split())[: 4 * LONGEST_NAME])
    if not name:
        raise refusal("a node has an empty name")
    if len(name) > LONGEST_NAME:
        raise refusal(f"the name {quoted(name)} is longer than {LONGEST_NAME} characters")
    if "~" in name or printable(name) != name:
        raise refusal(f"the name {quoted(name)} holds a ~ or a character that cannot be printed")
    return name


def _look_alikes(names: list[str]) -> list[str]:
    """Such as Bob and bob, or 1, 01 and 1.0."""
    seen: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold()
        first = seen.setdefault(re.sub(r"^0+(?=[0-9])|\.0*$|\s", "", plain), name)
        if first != name:
            return [f"{quoted(first)} and {quoted(name)} were taken for two nodes."]
    return []
