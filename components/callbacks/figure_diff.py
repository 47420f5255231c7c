"""From one position of a slider to the next, most of a figure stays. Only the rest need travel."""

from typing import Any

import numpy as np

from fixation_lab.components.replies import Figure
from fixation_lab.components.types import Json


def changed_parts(before: Figure, now: Figure) -> Figure | None:
    """The keys of each trace and of the layout that differ, unless some came or went."""
    old, new = ([figure["layout"], *figure["data"]] for figure in (before, now))
    if [part.keys() for part in old] != [part.keys() for part in new]:
        return None
    layout, *data = map(_changed, old, new)
    return {"data": data, "layout": layout}


def _changed(before: Json, now: Json) -> Json:
    return {key: value for key, value in now.items() if not _is_same(before[key], value)}


def _is_same(one: Any, other: Any) -> bool:
    if type(one) is not type(other):
        return False
    if isinstance(one, np.ndarray):
        return (one.dtype, one.shape) == (
            other.dtype,
            other.shape,
        ) and one.tobytes() == other.tobytes()
    try:
        return bool(one == other)
    except ValueError:  # an array lies deeper inside
        return False
