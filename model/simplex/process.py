"""A population of N that plays three strategies."""

import math
from bisect import bisect_right
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.model.invasions import Invasions
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import SettingError, checked, chosen
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.undefined import UndefinedProcessError
from fixation_lab.model.simplex import exact, steps
from fixation_lab.model.simplex.rest_points import RestPoint, Shares, rest_lines, rest_points
from fixation_lab.model.simplex.states import CHANGES, States

LARGEST_SIMPLEX = 200
_DEEPEST_IN_DOUBLES = 1e6  # the log of the wait at a mix. Beyond, its rounding would show.
_STEEPEST = 100  # beta times the span of the payoffs. An orbit hardly changes beyond it.


class Simplex:
    """The row of `matrix` plays the column. Results have a row for each of `states`.

    `process` holds beta or w, and any conventions, as for `make_process`.
    """

    def __init__(self, matrix: ArrayLike, N: int, rule: str = "fermi", **process: Any) -> None:
        if np.shape(matrix) != (3, 3):
            raise SettingError("matrix", "For the simplex, matrix must have 3 rows of 3 payoffs.")
        if rule not in steps.STEP_RULES:
            raise SettingError(
                "rule",
                "The simplex needs a rule that changes one individual at a time, and that says "
                "how it does so among three. Fermi's and Moran's do.",
            )
        self.rare_mutation = Invasions(matrix, N, rule, **process)
        self.matrix, self._pairs = self.rare_mutation.matrix, self.rare_mutation.pairs
        self.N = self._pairs.N

    @cached_property
    def _states(self) -> States:
        if self.N > LARGEST_SIMPLEX:
            raise SettingError(
                "N",
                f"The simplex is exact up to N = {LARGEST_SIMPLEX}. Here it has "
                f"{math.comb(self.N + 2, 2):,} states, and the work grows as N⁴.",
            )
        return States(self.N)

    @property
    def states(self) -> IntArray:
        """Each (n1, n2, n3), in the order of n1 and then of n2."""
        return self._states.counts

    def index(self, counts: ArrayLike) -> IntArray:
        """The row of a state, or of many."""
        given = np.asarray(counts)
        is_whole = given.shape[-1:] == (3,) and (given >= 0).all() and not (given % 1).any()
        if not is_whole or (given.sum(axis=-1) != self.N).any():
            raise SettingError("mix", f"A state is three whole numbers that sum to N = {self.N}.")
        return self._states.index(given.astype(np.int64))

    @property
    def _population(self) -> steps.Population:
        return steps.finite_population(self._pairs, self.matrix, self.states)

    @cached_property
    def _log_replacements(self) -> FloatArray:
        logs = steps.log_replacements(self._pairs, self._population)
        if np.isnan(logs).any():
            raise UndefinedProcessError("At some mix nobody has a fitness above zero.")
        return logs

    def log_moves(self, mu: float = 0, mutation: str = "exploration") -> FloatArray:
        """From each state, the logs of the chances of the six `CHANGES` in one step."""
        if chosen("mutation", mutation) == "birth" and not self._pairs.has_births:
            raise SettingError(
                "mutation",
                f"mutation = birth needs a rule with births. {self._pairs.name} has none.",
            )
        if mu == 0:
            return steps.log_moves(self._log_replacements)
        rate = checked("mu", mu)
        return steps.log_moves_with_mutation(self._log_replacements, self.states, rate, mutation)

    def log_stationary(self, mu: float = 0.01, mutation: str = "exploration") -> FloatArray:
        """Log of each state's share of the time."""
        return exact.log_stationary(self._states, self.log_moves(checked("mu", mu), mutation))

    def stationary(self, mu: float = 0.01, mutation: str = "exploration") -> FloatArray:
        return from_log(self.log_stationary(mu, mutation))

    def log_mean_shares(self, log_stationary: FloatArray) -> FloatArray:
        with np.errstate(divide="ignore"):
            logs = log_stationary[:, None] + np.log(self.states / self.N)
        return np.asarray(np.logaddexp.reduce(logs, axis=0))

    def log_time_at_corners(self, log_stationary: FloatArray) -> float:
        return min(float(np.logaddexp.reduce(log_stationary[self._states.corners])), 0)

    def shares(self, mu: float = 0.01, mutation: str = "exploration") -> FloatArray:
        """Each strategy's mean share of the population, in the long run."""
        return from_log(self.log_mean_shares(self.log_stationary(mu, mutation)))

    def log_fixation(self) -> FloatArray:
        """Log of each strategy's chance of taking over, without mutation. NaN if it is blurred."""
        return self._log_fixation

    @cached_property
    def _log_fixation(self) -> FloatArray:
        moves = self.log_moves()
        if -self.N * moves.min(where=moves > -np.inf, initial=0) > _DEEPEST_IN_DOUBLES:
            population = self._population._replace(needs_long_doubles=True)
            moves = steps.log_moves(steps.log_replacements(self._pairs, population))
        return exact.log_fixation(self._states, moves)

    def fixation(self) -> FloatArray:
        return from_log(self.log_fixation())

    def run(self, start: ArrayLike, generations: int, seed: int) -> IntArray:
        """One population's state after each step, without mutation. A corner ends it."""
        thresholds = np.cumsum(from_log(self.log_moves()), axis=1).tolist()
        targets, corners = self._states.targets.tolist(), self._states.corners.tolist()
        path = [int(self.index(start))]
        for draw in np.random.default_rng(seed).random(generations * self.N).tolist():
            if (state := path[-1]) in corners:
                break
            move = bisect_right(thresholds[state], draw)
            path.append(targets[state][move] if move < len(CHANGES) else state)
        return self.states[path]

    def flow(self, shares: ArrayLike) -> FloatArray:
        """The change of an infinite population's shares in a generation, by selection alone."""
        return self._flow(self._pairs, np.asarray(shares, dtype=float))

    def _flow(self, pairs: Process, shares: FloatArray) -> FloatArray:
        population = steps.infinite_population(pairs, self.matrix, shares)
        gains = np.nan_to_num(from_log(steps.log_replacements(pairs, population)))
        return np.asarray((gains - gains.swapaxes(-1, -2)).sum(axis=-1))

    def orbit(self, shares: ArrayLike, generations: ArrayLike) -> FloatArray:
        """An infinite population's shares at these rising times, from these at time 0."""
        from scipy.integrate import solve_ivp  # slow to load, and seldom needed

        start, times = np.asarray(shares, dtype=float), np.asarray(generations, dtype=float)
        pairs, span = self._pairs, steps.infinite_population(self._pairs, self.matrix, start).span
        if pairs.intensity_name == "beta" and span and pairs.strength * span > _STEEPEST:
            pairs = pairs.at(min(_STEEPEST / span, pairs.largest_intensity()))
        is_present = start > 0

        # In logarithms, a share stays above 0 however near to an edge it comes.
        def shares_at(logs: FloatArray) -> FloatArray:
            weights = np.exp(np.maximum(logs - logs.max(axis=-1, keepdims=True), -300)) * is_present
            return np.asarray(weights / weights.sum(axis=-1, keepdims=True))

        def growth(_: float, logs: FloatArray) -> FloatArray:
            now = shares_at(logs)
            return self._flow(pairs, now) / np.where(is_present, now, 1)

        first = np.log(np.where(is_present, start, 1e-300))
        path = solve_ivp(growth, (0, times[-1]), first, t_eval=times, rtol=1e-6, atol=1e-6)
        return shares_at(path.y.T)

    def rest_points(self) -> list[RestPoint]:
        return rest_points(self.matrix)

    def rest_lines(self) -> list[tuple[Shares, Shares]]:
        return rest_lines(self.matrix)
