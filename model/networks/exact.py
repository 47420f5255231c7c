"""Chances and mean times from every state, by elimination without subtraction.

Plain doubles are tried first. Where underflow could have touched an answer, all is done again in
logarithms. Those have rounding errors of their own, so an answer that they would blur is NaN.
"""

from typing import NamedTuple

import numpy as np

from fixation_lab.model.chains.absorption import are_trusted, in_plain_doubles
from fixation_lab.model.networks.states import WON, States
from fixation_lab.model.numerics.arithmetic import PLAIN, UNORDERED_LOGARITHMS, Arithmetic
from fixation_lab.model.numerics.log_product import unless_blurred
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, with_ends
from fixation_lab.model.numerics.reachability import reaching


class Sums(NamedTuple):
    """Logarithms of what can be averaged over starts. The last axis is that of the starts."""

    win: FloatArray
    loss: FloatArray  # being caught at a mix for ever is one
    time: FloatArray  # until an end, or until it is caught
    while_winning: FloatArray  # the time, with a run that does not win counted as 0
    caught: FloatArray


class Answers(NamedTuple):
    """Logarithms. NaN marks what a double cannot carry, and a time given what cannot happen."""

    chance: FloatArray
    time: FloatArray
    time_c: FloatArray


def solved(states: States, log_moves: FloatArray, *, plain_only: bool = False) -> Sums:
    """`log_moves` may hold several chains, on its first axis. `plain_only` leaves NaN in some."""
    many = log_moves.reshape(-1, *states.targets.shape)
    is_caught = np.array([_cannot_end(states, each) for each in many])
    with np.errstate(all="ignore"):  # what went wrong here is found out below
        logs = np.log(_solved(states, in_plain_doubles(many), is_caught, PLAIN))
        doubtful = ~are_trusted(logs[..., :-1]) | is_caught.any(axis=-1)
    if plain_only:
        logs[doubtful] = np.nan
    elif doubtful.any():
        logs[doubtful] = _solved(states, many[doubtful], is_caught[doubtful], UNORDERED_LOGARITHMS)
    return Sums(*np.moveaxis(logs, -1, 0).reshape(5, *log_moves.shape[:-1]))


def _solved(
    states: States, moves: FloatArray, is_caught: BoolArray, math: Arithmetic
) -> FloatArray:
    """The columns of `Sums`."""

    def only(kept: BoolArray) -> FloatArray:
        return np.where(kept & ~is_caught[..., None], moves, math.zero)

    ends, wins = states.targets < 0, states.targets == WON
    caught = np.where(is_caught[..., None], math.one, math.zero).astype(float)
    win, loss = math.row_totals(only(wins)), math.plus(math.row_totals(only(ends & ~wins)), caught)
    solve = states.eliminated(only(~ends), math.plus(win, loss), math)
    first = solve(np.concatenate([win, loss, np.full_like(win, math.one), caught], axis=-1))
    return np.concatenate([first[..., :3], solve(first[..., :1]), first[..., 3:]], axis=-1)


def _cannot_end(states: States, log_moves: FloatArray) -> BoolArray:
    """The states from which no steps lead to an end, as at beta = inf."""
    end, is_possible = len(log_moves), log_moves > -np.inf
    can_lose_one = is_possible & (states.k[states.targets] < states.k[:, None])
    if (can_lose_one | (is_possible & (states.targets < 0))).any(axis=1).all():
        return np.zeros(end, dtype=bool)
    one_more = [(0, 1), (0, 0)]  # a state that stands for both ends
    targets = np.pad(np.where(states.targets < 0, end, states.targets), one_more)
    return ~reaching(targets, np.pad(is_possible, one_more), end)[:-1]


def by_state(sums: Sums) -> Answers:
    return _answers(sums, sums)


def by_k(states: States, sums: Sums) -> Answers:
    """For k = 0..N cooperators, placed at random."""
    order = np.argsort(states.k, kind="stable")
    firsts = np.flatnonzero(np.diff(states.k[order], prepend=0))
    with np.errstate(invalid="ignore"):
        weighted = (np.array(sums) + np.log(states.shares))[..., order]
        chance, time, time_c = _answers(Sums(*np.logaddexp.reduceat(weighted, firsts, -1)), sums)
    return Answers(
        with_ends(chance, -np.inf, 0),
        with_ends(time, -np.inf, -np.inf),
        with_ends(time_c, np.nan, -np.inf),
    )


def _answers(sums: Sums, of_states: Sums) -> Answers:
    longest = of_states.time.max(axis=-1, keepdims=True)
    with np.errstate(invalid="ignore"):
        # Taken against the loss, a chance next to 1 keeps its digits.
        chance, time_c = -np.logaddexp(0, sums.loss - sums.win), sums.while_winning - sums.win
    rarity = np.where(np.isinf(sums.win), 0, -sums.win)
    return Answers(
        unless_blurred(chance, rarity + sums.time),
        np.where(sums.caught > -np.inf, np.inf, unless_blurred(sums.time, longest)),
        unless_blurred(time_c, rarity + longest),
    )
