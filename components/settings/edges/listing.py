"""What the reader of each format hands on, and what its names and weights may look like."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fixation_lab.components.settings.matrix.grid import quoted
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.model.limits import Range, SettingError

MOST_NODES = 2_500
LONGEST_LINK_FORM = 12_000
NUMBER = re.compile(r"[-+−]?[.,]?[0-9][0-9.,/]{0,40}(?:[eE][-+]?[0-9]{1,3})?")
WHOLE = re.compile(r"0|[1-9][0-9]{0,23}")
_ANY_NUMBER = Range(-math.inf, math.inf)  # the model knows the limits of a weight
_MOST_QUOTED = 4

NamedEdge = tuple[str, str, float]


class Listing(NamedTuple):
    kind: str
    edges: Sequence[NamedEdge]
    nodes: Sequence[str] = ()  # those that are declared, with or without an edge
    notes: Sequence[str] = ()

    def after(self, notes: Sequence[str]) -> "Listing":
        return self._replace(notes=[*notes, *self.notes])


def read_weight(text: str, line: int = 0) -> float:
    try:
        return read_number("its weight", text, _ANY_NUMBER)
    except SettingError as error:
        raise refusal(f"the weight {str(error).partition('. ')[2][:-1]}", line) from None


def check_size(nodes: int) -> None:
    if nodes > MOST_NODES:
        raise refusal(f"it has {nodes:,} nodes, and the limit is {MOST_NODES:,}")


def left_out(what: str, texts: Iterable[str]) -> list[str]:
    """A note that names these texts, if there are any."""
    unused = [text for text in dict.fromkeys(texts) if text.strip()]
    named = ", ".join(map(quoted, unused[:_MOST_QUOTED]))
    more = f" and {len(unused) - _MOST_QUOTED:,} more" if len(unused) > _MOST_QUOTED else ""
    return [f"These {what} were left out: {named}{more}."] if unused else []


def too_long(nodes: int, edges: int) -> SettingError:
    return refusal(
        f"its {nodes:,} nodes and {edges:,} edges take more than the {LONGEST_LINK_FORM:,} "
        "characters that a link can hold"
    )


def directed(sign: str, line: int = 0) -> SettingError:
    cause = f"{quoted(sign)} makes it directed. Here a neighbour is a neighbour both ways"
    return refusal(cause, line)


def refusal(reason: str, line: int = 0) -> SettingError:
    place = f"in line {line}, " if line else ""
    return SettingError("edges", f"The list of edges cannot be read: {place}{reason}.")
