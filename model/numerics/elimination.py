"""Solves (I - Q) x = b without subtracting, where Q holds the moves among some states of a chain.

A plain LU solve is silently wrong where the chain lingers, because 1 - Q_jj cancels. Here each
pivot is the sum of its row's ways out (Grassmann, Taksar and Heyman, 1985), so every entry of the
answer keeps its digits. Done on halves, nearly all the work is in matrix products.
"""

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetri

from fixation_lab.model.numerics.arithmetic import Arithmetic
from fixation_lab.model.numerics.logspace import FloatArray

_FEW_STATES = 32
_MOST_MOVES = 3000  # before an exit. An LU loses this many roundings.


def eliminated(moves: FloatArray, exits: FloatArray, math: Arithmetic) -> "Inverse | Halves":
    """`exits` is a column: each state's chance of leaving them all in one step."""
    if math.tries_lapack and (visits := _visits_by_lapack(moves, exits)) is not None:
        return Inverse(visits, math)
    if moves.shape[-1] <= _FEW_STATES:
        return inverted(moves, exits, math)
    return Halves(moves, exits, math)


def _visits_by_lapack(moves: FloatArray, exits: FloatArray) -> FloatArray | None:
    """None where the chain lingers.

    While no rows are swapped, an LU subtracts only in its pivots. Their rounding acts like a tiny
    chance of an exit at each move, which is harmless if a walk makes few moves.
    """
    system = -moves
    np.fill_diagonal(system, 0)
    ways_out = exits[:, 0] - system.sum(axis=1)
    np.fill_diagonal(system, ways_out)
    factors, swaps, is_singular = dgetrf(system.T, overwrite_a=True)
    if is_singular or (swaps != np.arange(len(swaps))).any() or not factors.diagonal().min() > 0:
        return None
    visits: FloatArray = dgetri(factors, swaps, lwork=32 * len(swaps), overwrite_lu=True)[0].T
    return visits if (visits @ ways_out).max() < _MOST_MOVES else None


def inverted(moves: FloatArray, exits: FloatArray, math: Arithmetic) -> "Inverse":
    """For a few states, by Gauss-Jordan elimination."""
    size = moves.shape[-1]
    unit = np.broadcast_to(np.where(np.eye(size), math.one, math.zero), moves.shape)
    table = np.concatenate([moves, exits, unit], axis=-1)
    for j in range(size):
        # The states still to come, the exits, and the visits to the states that are done.
        live = table[..., j + 1 : size + j + 2]
        row = live[..., j : j + 1, :]
        row = math.over(row, math.row_totals(row[..., : size - j]))
        math.plus(live, math.times(table[..., j : j + 1], row), out=live)
        live[..., j : j + 1, :] = row
    return Inverse(table[..., size + 1 :].copy(), math)


class Inverse:
    """The mean visits to each state from each."""

    def __init__(self, visits: FloatArray, math: Arithmetic) -> None:
        self._visits, self._math = visits, math

    def solve(self, rewards: FloatArray) -> FloatArray:
        """From each start, the mean sum of each column of `rewards` over the states visited."""
        return self._math.product(self._visits, rewards)

    def visits(self, starts: FloatArray) -> FloatArray:
        """The mean visits to each state, for each row of weights of the starts."""
        return self._math.product(starts, self._visits)


class Halves:
    """The same for many states: the lower half, and the upper with all detours below folded in."""

    def __init__(self, moves: FloatArray, exits: FloatArray, math: Arithmetic) -> None:
        self._math, self._half = math, moves.shape[-1] // 2
        low, high = np.s_[: self._half], np.s_[self._half :]
        ways_out = np.concatenate([moves[..., low, high], exits[..., low, :]], axis=-1)
        self._lower = eliminated(moves[..., low, low], math.row_totals(ways_out), math)
        # Where a walk that starts in the lower half first leaves it.
        landings = self._lower.solve(ways_out)
        self._up, self._down = landings[..., :-1], moves[..., high, low]
        detours = math.product(self._down, landings)
        upper_moves = math.plus(detours[..., :-1], moves[..., high, high], out=detours[..., :-1])
        upper_exits = math.plus(detours[..., -1:], exits[..., high, :])
        self._upper = eliminated(upper_moves, upper_exits, math)

    def solve(self, rewards: FloatArray) -> FloatArray:
        plus, product, half = self._math.plus, self._math.product, self._half
        below = self._lower.solve(rewards[..., :half, :])
        above = self._upper.solve(plus(rewards[..., half:, :], product(self._down, below)))
        return np.concatenate([plus(below, product(self._up, above)), above], axis=-2)

    def visits(self, starts: FloatArray) -> FloatArray:
        plus, product, half = self._math.plus, self._math.product, self._half
        above = self._upper.visits(plus(starts[..., half:], product(starts[..., :half], self._up)))
        below = self._lower.visits(plus(starts[..., :half], product(above, self._down)))
        return np.concatenate([below, above], axis=-1)
