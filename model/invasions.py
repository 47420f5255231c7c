"""Many strategies under rare mutation: who invades whom, and where the time is spent.

Each mutant dies out or takes over before the next appears, so the population hops between pure
states at rates in proportion to the pairwise fixation chances.
"""

from contextlib import suppress
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.model.games.grid import PairGrid
from fixation_lab.model.games.matrix import Game
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.logspace import FloatArray, from_log
from fixation_lab.model.numerics.reduction import closed_classes, log_long_run
from fixation_lab.model.rules import RULES, make_process
from fixation_lab.model.rules.undefined import UndefinedProcessError
from fixation_lab.model.rules.weighted import Weighted

# Past this size, the rounding of two logarithms would show in their difference.
_LARGEST_PLAIN_LOG = 1e7
_WORK_AT_ONCE = 1_000_000  # which bounds the memory of a sweep


class NoSingleAnswerError(SettingError):
    """`classes` lists the sets of strategies that can never be left."""

    def __init__(self, classes: list[list[int]]) -> None:
        super().__init__("matrix", f"The long run depends on the start. Closed classes: {classes}.")
        self.classes = classes


class Invasions:
    """The row of `matrix` plays the column. Pairwise results are indexed [resident, mutant].

    `process` holds beta or w, and any conventions, as for `make_process`.
    """

    def __init__(self, matrix: ArrayLike, N: int, rule: str = "fermi", **process: Any) -> None:
        payoffs = np.asarray(matrix, dtype=float)
        if payoffs.ndim != 2 or not 2 <= len(payoffs) == payoffs.shape[1]:
            raise SettingError("matrix", "matrix must be square, with at least 2 rows.")
        self.matrix, self.size = payoffs, len(payoffs)
        self._others = ~np.eye(self.size, dtype=bool)
        self.pairs = make_process(rule, PairGrid(payoffs), N, **process)
        if isinstance(self.pairs, Weighted) and self.pairs.undefined[self._others].any():
            largest_w = self.pairs.largest_working_w(among=self._others)
            raise UndefinedProcessError("In some pair a fitness is too low.", largest_w=largest_w)

    def pair_intensity(self, resident: int, mutant: int) -> float:
        """The intensity at which this pair's own 2 x 2 game has the chance that it has here.

        It differs where the rule measures a payoff gap against the span of the whole matrix.
        """
        pairs, both = self.pairs, [mutant, resident]
        game = Game(*self.matrix[np.ix_(both, both)].ravel().tolist())
        alone = type(pairs)(game, pairs.N, 0, **pairs.conventions)
        if alone.weak_slope == pairs.weak_slope or not alone.payoff_functions.whole_span():
            return float(pairs.intensity)
        return float(f"{pairs.intensity * pairs.weak_slope / alone.weak_slope:.15g}")

    def log_fixation(self) -> FloatArray:
        """Log of the chance that one mutant takes over. The diagonal is NaN."""
        return self._log_fixation

    @cached_property
    def _log_fixation(self) -> FloatArray:
        return np.where(self._others, self.pairs.log_fixation()[..., 1], np.nan)

    def fixation(self) -> FloatArray:
        return from_log(self.log_fixation())

    def log_shares(self) -> FloatArray:
        """Log of each strategy's share of the time. May raise `NoSingleAnswerError`."""
        logs = np.where(self._others, self.log_fixation(), -np.inf)
        kept, *more = closed_classes(logs)
        if more:
            raise NoSingleAnswerError([kept, *more])
        if logs.min(where=logs > -np.inf, initial=0) < -_LARGEST_PLAIN_LOG:
            logs = self.pairs.precise_log_invasion()
        shares = np.full(self.size, -np.inf)
        shares[kept] = log_long_run(logs[np.ix_(kept, kept)])
        return shares

    def shares(self) -> FloatArray:
        return from_log(self.log_shares())

    def log_waits(self) -> FloatArray:
        """Log of the mean steps until one mutant is settled. mu times each must be far below 1."""
        return np.where(self._others, self.pairs.times().log_time[..., 1], -np.inf)

    def coexisting(self) -> list[tuple[int, int]]:
        """The pairs that selection holds at a mix, since each earns more while it is alone."""
        earns_more = (self.pairs.gap(1.0)[..., 0] > 0) & (self.pairs.intensity > 0)
        pairs = combinations(range(self.size), 2)
        return [pair for pair in pairs if earns_more[pair] and earns_more[pair[::-1]]]


def log_shares_along(
    levels: FloatArray, matrix: ArrayLike, N: int, rule: str = "fermi", **process: Any
) -> FloatArray:
    """`Invasions.log_shares` in a column for each intensity, with NaN where it has no answer."""
    payoffs = np.asarray(matrix, dtype=float)
    grid, size = PairGrid(payoffs), len(payoffs)
    at_once = max(_WORK_AT_ONCE // (size**2 * RULES[rule].exact_work(N)), 1)
    logs = np.empty((size, size, len(levels)))
    for first in range(0, len(levels), at_once):
        some = levels[first : first + at_once, None, None]
        pairs = make_process(rule, grid, N, beta=some, w=some, **process)
        logs[..., first : first + at_once] = np.moveaxis(pairs.log_fixation()[..., 1], 0, -1)
    logs[np.eye(size, dtype=bool)] = 0  # the reduction does not read the diagonal
    is_plain = (logs >= -_LARGEST_PLAIN_LOG).all(axis=(0, 1))
    shares = np.full((size, len(levels)), np.nan)
    shares[:, is_plain] = log_long_run(logs[..., is_plain])
    for at in np.flatnonzero(~is_plain):
        level = float(levels[at])
        with suppress(NoSingleAnswerError, UndefinedProcessError):
            shares[:, at] = Invasions(payoffs, N, rule, beta=level, w=level, **process).log_shares()
    return shares


def repeated_dilemma(rounds: int, cost: float) -> list[list[float]]:
    """Always cooperate, always defect and tit for tat, which pays `cost`. All are per round."""
    R, S, T, P = 3, 0, 5, 1
    tempted, cheated = ((first + (rounds - 1) * P) / rounds for first in (T, S))
    rows: list[list[float]] = [[R, S, R], [T, P, tempted], [R - cost, cheated - cost, R - cost]]
    return [[round(payoff, 9) for payoff in row] for row in rows]
