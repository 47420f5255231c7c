"""Many strategies in words."""

import math
from collections.abc import Sequence

import numpy as np

from fixation_lab.components.words import wording
from fixation_lab.model import Invasions, NoSingleAnswerError
from fixation_lab.model.numerics.logspace import FloatArray

_MOST_NAMED = 3


def no_single_answer(error: NoSingleAnswerError, names: Sequence[str]) -> str:
    classes = "; ".join(" + ".join(names[each] for each in members) for members in error.classes)
    return f"The long run depends on the start, because none of these can be left: {classes}."


def leaders(logs: FloatArray, names: Sequence[str]) -> str:
    is_alone = np.isfinite(logs).sum() == 1
    ranked = np.argsort(-logs, kind="stable")[:_MOST_NAMED].tolist()
    first, *others = (
        (wording.chance(logs[each], is_alone and logs[each] == 0), names[each]) for each in ranked
    )
    shares = [f"{first[0]} of its time at {first[1]}", *(" at ".join(each) for each in others)]
    said = f"The population spends {wording.listed(shares)}."
    if tied := len(wording.highest(np.sort(logs)[::-1][len(ranked) - 1 :])) - 1:
        return f"{said} That last share is also that of {tied} more."
    return said


def commonest(logs: FloatArray, names: Sequence[str]) -> str:
    best = [names[each] for each in wording.highest(logs)]
    if len(best) == 1:
        return f"{best[0]} is the commonest strategy"
    who = wording.listed(best) if len(best) <= _MOST_NAMED else f"{len(best)} strategies"
    return f"{who} tie as the commonest"


def rarity(found: Invasions, names: Sequence[str]) -> tuple[str, str]:
    """How rare mutants must be, and a warning if some pair makes that hard."""
    waits, pairs = found.log_waits(), found.coexisting()
    bound = f"That holds if mutations are rare: far below {wording.amount(-waits.max())} a step."
    if waits.max() == math.inf:
        bound = "No mutation rate is small enough for this to hold."
    if not pairs:
        return bound, ""
    one, other = max(pairs, key=lambda pair: max(waits[pair], waits[pair[::-1]]))
    wait = max(waits[one, other], waits[other, one])
    lasting = (
        "for ever" if wait == math.inf else f"for {wording.in_units(wait, 'steps')} on average"
    )
    more = f" Other pairs that coexist: {len(pairs) - 1}." if len(pairs) > 1 else ""
    return bound, (
        f"{names[one]} and {names[other]} coexist: a mutant neither wins nor dies out {lasting}. "
        f"A real population may stay at that mix, which the shares leave out.{more}"
    )
