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
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, from_log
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
    ends = np.zeros((len(log_moves), 4), dtype=bool)  # the corners, and being caught for ever
    ends[states.corners, :3], ends[:, 3] = np.eye(3), ~can_win.any(axis=1)
    with np.errstate(all="ignore"):  # what went wrong here is found out below
        logs = np.log(_outcomes(states, from_log(log_moves.astype(float)), ends, PLAIN_WITH_LAPACK))
        is_trusted = logs[:, 4].max() - logs[:, :3][can_win].min() < _LOG_REACH
    if not is_trusted:
        logs = _outcomes(states, log_moves, ends, UNORDERED_LOGARITHMS)
    outcomes, time = logs[:, :4] - logs[:, :4].max(axis=1, keepdims=True), logs[:, 4:]
    wins = (outcomes - np.log(from_log(outcomes).sum(axis=1, keepdims=True)))[:, :3]
    # A chance next to 1 is known as well as the others are known to be small.
    largest = (np.where(can_win, -wins, 0) + np.maximum(time, 0)) * -np.expm1(wins)
    return unless_blurred(wins, largest).astype(float)


def _outcomes(states: States, moves: FloatArray, ends: BoolArray, math: Arithmetic) -> FloatArray:
    """The chance of each end, and the time."""
    is_end = np.asarray(ends.any(axis=1))
    exits = np.where(is_end, math.one, math.zero).astype(moves.dtype)
    levels = states.levels(np.where(is_end[:, None], math.zero, moves), exits, math)
    rewards = np.where(np.column_stack([ends, np.ones_like(is_end)]), math.one, math.zero)
    return Levels(levels, math).solve(rewards.astype(moves.dtype))
