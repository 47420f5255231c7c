"""The long run and the chances of winning, by the elimination that the networks use too.

Plain doubles are tried first. Where underflow could have touched an answer, all is done again in
logarithms.
"""

import numpy as np

from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.arithmetic import (
    PLAIN_WITH_LAPACK,
    UNORDERED_LOGARITHMS,
    Arithmetic,
)
from fixation_lab.model.numerics.levels import Levels
from fixation_lab.model.numerics.log_product import unless_blurred
from fixation_lab.model.numerics.logspace import FloatArray, from_log
from fixation_lab.model.numerics.reachability import closed_sets, reaching
from fixation_lab.model.simplex.states import States

# An underflow drops less than exp(-708), so it cannot show in what is this far above it.
_LOG_REACH = 650.0


def log_stationary(states: States, log_moves: FloatArray) -> FloatArray:
    """In proportion to the visits between two returns to one state."""
    recurring, *others = closed_sets(states.targets, log_moves > -np.inf)
    if others:
        raise SettingError("mu", "At this mutation rate the long run depends on the start.")
    home = int(recurring[-1])
    with np.errstate(all="ignore"):  # what went wrong here is found out below
        logs = np.log(_visits(states, from_log(log_moves), home, PLAIN_WITH_LAPACK))
        slowest = np.logaddexp.reduce(log_moves[recurring], axis=1).min()
        is_trusted = np.ptp(logs[recurring]) - slowest < _LOG_REACH
    if not is_trusted:
        logs = _visits(states, log_moves, home, UNORDERED_LOGARITHMS)
    logs -= logs.max()
    return np.asarray(logs - np.log(from_log(logs).sum()))


def _visits(states: States, moves: FloatArray, home: int, math: Arithmetic) -> FloatArray:
    comes_home = states.targets == home
    exits = math.row_totals(np.where(comes_home, moves, math.zero))[:, 0]
    starts = np.full((1, len(moves)), math.zero, dtype=float)
    starts[0, states.targets[home]] = moves[home]
    starts[0, home] = math.zero
    inner = np.where(comes_home, math.zero, moves)
    inner[home], exits[home] = math.zero, math.one
    visits: FloatArray = Levels(states.levels(inner, exits, math), math).visits(starts)[0]
    visits[home] = math.one
    return visits


def log_fixation(states: States, log_moves: FloatArray) -> FloatArray:
    """A column for each type. NaN marks a chance that the rounding of logarithms would blur."""
    is_possible = log_moves > -np.inf
    can_win = np.stack([reaching(states.targets, is_possible, at) for at in states.corners], -1)
    # The four outcomes are the corners, and being caught for ever. NaN is not yet known.
    known = np.full((len(log_moves), 4), np.nan, dtype=log_moves.dtype)
    known[~can_win.any(axis=1)] = [-np.inf, -np.inf, -np.inf, 0]
    known[states.corners] = np.where(np.eye(3, 4), 0, -np.inf)
    with np.errstate(all="ignore"):  # what went wrong here is found out below
        moves, ends = (from_log(each.astype(float)) for each in (log_moves, known))
        logs = np.log(_outcomes(states, moves, ends, PLAIN_WITH_LAPACK))
        is_trusted = logs[:, 4].max() - logs[:, :3][can_win].min() < _LOG_REACH
    if not is_trusted:
        logs = _outcomes(states, log_moves, known, UNORDERED_LOGARITHMS)
    found = _normalised(logs)
    if np.isnan(found).any():
        # A very long wait blurs the states that lead to it, even if its own outcome is plain.
        found = _normalised(_outcomes(states, log_moves, found, UNORDERED_LOGARITHMS))
    return found[:, :3].astype(float)


def _normalised(logs: FloatArray) -> FloatArray:
    outcomes, time = logs[:, :4] - logs[:, :4].max(axis=1, keepdims=True), logs[:, 4:]
    outcomes -= np.log(from_log(outcomes).sum(axis=1, keepdims=True))
    # A chance next to 1 is known as well as the others are known to be small.
    rarity = np.where(np.isinf(outcomes), 0, -outcomes)
    return unless_blurred(outcomes, (rarity + np.maximum(time, 0)) * -np.expm1(outcomes))


def _outcomes(states: States, moves: FloatArray, known: FloatArray, math: Arithmetic) -> FloatArray:
    """The chance of each outcome, and the time until a state whose chances are all known."""
    is_end = ~np.isnan(known).any(axis=1, keepdims=True)
    exits = np.where(is_end, math.one, math.zero).astype(moves.dtype)[:, 0]
    levels = states.levels(np.where(is_end, math.zero, moves), exits, math)
    rewards = np.column_stack([np.where(is_end, known, math.zero), np.full_like(exits, math.one)])
    return Levels(levels, math).solve(rewards)
