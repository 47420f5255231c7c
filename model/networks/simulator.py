"""Runs on a network, from single steps alone. It knows nothing of the exact answers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import SettingError
from fixation_lab.model.networks.rules import NetworkRule
from fixation_lab.model.networks.runs import Runs, Tables
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, IntArray
from fixation_lab.model.simulation.cancellation import raise_if_cancelled

MOST_NODES, MOST_EDGES = 2_500, 50_000
BLOCK_WORK_LIMIT = 80_000_000
_WORK_A_BLOCK = 30_000_000
WORK_A_ROUND = 700  # NumPy's own, however few runs are left
_RAREST_CHANGE = 1e-300
Start = int | Sequence[int]  # so many cooperators at random, or the places of these


class EndlessRunsError(SettingError):
    """No run may be dropped, so a simulation with one that does not end has no result."""

    def __init__(self) -> None:
        super().__init__(
            "runs",
            "Some runs had not ended at the work limit, and none may be dropped. On a large "
            "network, runs last very long where selection is faint or holds the types at a mix. "
            "Try fewer runs, or a smaller N.",
        )


class Outcome(NamedTuple):
    """Of each run in a block."""

    is_won: BoolArray
    steps: FloatArray
    work: int  # of them all


class NetworkSimulator:
    """Work is counted in the draws of the well-mixed simulator."""

    def __init__(self, rule: NetworkRule) -> None:
        self._rule, network = rule, rule.network
        if network.N > MOST_NODES or network.edge_count > MOST_EDGES:
            raise SettingError(
                "N",
                f"A simulation on a network takes at most {MOST_NODES:,} nodes and {MOST_EDGES:,} "
                f"edges, and this has {network.N:,} and {network.edge_count:,}.",
            )
        self._work_a_step = 3 + network.N // 50 + int(network.neighbour_counts.max()) // 2
        self._usual_steps = 3 * network.N * rule.delay()
        # It is part of the meaning of a seed.
        self.block_size = min(_WORK_A_BLOCK // (self._usual_steps * self._work_a_step) + 1, 5_000)

    def work(self, k: int, runs: int) -> int:
        """Under clear selection. What a run really takes is known only once it has ended."""
        steps = runs * self._usual_steps * min(k, self._rule.network.N - k, 4)
        rounds = 3 * self._usual_steps * -(-runs // self.block_size)
        return steps * self._work_a_step + rounds * WORK_A_ROUND

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self._rule.network, self._rule.payoffs)

    def placings(self, start: Start, runs: int, rng: Generator) -> BoolArray:
        N = self._rule.network.N
        if isinstance(start, int):
            return rng.permuted(np.tile(np.arange(N) < start, (runs, 1)), axis=1)
        return np.tile(np.isin(np.arange(N), start), (runs, 1))

    def begun(self, placings: BoolArray) -> Runs:
        return Runs(self._tables, self._rule.scores, placings)

    def advance(self, runs: Runs, rng: Generator) -> tuple[IntArray, FloatArray]:
        """In each run, the next step that may change something.

        Returns the nodes that changed, and the steps that each run took, this one included.
        """
        weights, of_all_steps = self._rule.candidates(runs)
        node, totals = runs.drawn_nodes(weights, rng)
        chances = np.divide(totals, of_all_steps, out=np.ones(len(node)), where=runs.is_going)
        if chances.min() < _RAREST_CHANGE:
            raise EndlessRunsError
        # A geometric wait, which may be too long for a whole number of 64 bits.
        rates = -np.log1p(-np.minimum(chances, 1 - 1e-16))
        steps = (rng.standard_exponential(len(node)) // rates + 1) * runs.is_going
        return runs.copy(*self._rule.finish_step(runs, node, rng)), steps

    def play(self, start: Start, count: int, rng: Generator) -> Outcome:
        runs, steps, cost = self.begun(self.placings(start, count, rng)), np.zeros(count), 0
        ended: list[tuple[BoolArray, FloatArray]] = []
        while steps.size:
            # Dropping copies all the arrays, so it waits until it is worth that.
            if 8 * np.count_nonzero(runs.is_going) < 7 * steps.size:
                ended.append((runs.counts[~runs.is_going] > 0, steps[~runs.is_going]))
                steps = steps[runs.is_going]
                runs.drop_ended()
                continue
            raise_if_cancelled()
            cost += WORK_A_ROUND + self._work_a_step * steps.size
            if cost > BLOCK_WORK_LIMIT:
                raise EndlessRunsError
            steps += self.advance(runs, rng)[1]
        is_won, steps = map(np.concatenate, zip(*ended, strict=True))
        return Outcome(is_won, steps, cost)
