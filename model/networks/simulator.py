"""Runs on a network, from single steps alone. It knows nothing of the exact answers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import SettingError
from fixation_lab.model.networks.rules import NetworkRule
from fixation_lab.model.networks.runs import Runs, Tables
from fixation_lab.model.networks.single_run import SingleRun
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray
from fixation_lab.model.simulation.cancellation import raise_if_cancelled

MOST_NODES, MOST_EDGES = 2_500, 50_000
BLOCK_WORK_LIMIT = 150_000_000
_WORK_A_BLOCK = 30_000_000
_WORK_A_ROUND = 1_500  # NumPy's own, however few runs are left
_WORK_A_NEIGHBOUR = 8  # of a node that changes in a single run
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
        self.work_a_single_step = 90 + network.N // 25
        self._usual_steps = 3 * network.N * rule.delay()
        # It is part of the meaning of a seed.
        self.block_size = min(_WORK_A_BLOCK // (self._usual_steps * self._work_a_step) + 1, 5_000)

    def work(self, k: int, runs: int) -> int:
        """Under clear selection. What a run really takes is known only once it has ended."""
        steps = runs * self._usual_steps * min(k, self._rule.network.N - k, 4)
        rounds = self._usual_steps * -(-runs // self.block_size)
        return steps * self._work_a_step + rounds * _WORK_A_ROUND

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self._rule.network, self._rule.payoffs)

    def placings(self, start: Start, runs: int, rng: Generator) -> BoolArray:
        N = self._rule.network.N
        if isinstance(start, int):
            return rng.permuted(np.tile(np.arange(N) < start, (runs, 1)), axis=1)
        return np.tile(np.isin(np.arange(N), start), (runs, 1))

    def single_run(self, placing: BoolArray, rng: Generator) -> SingleRun:
        return SingleRun(self._tables, self._rule.scores, placing, int(rng.integers(2**63)))

    def changes(self, run: SingleRun) -> Iterator[int | None]:
        """For each step that may change something, the node that it changed, until an end."""
        while run.is_going:
            weights, of_all_steps = self._rule.candidates(run)
            sums = weights.cumsum()
            total = float(sums[-1])
            if (chance := total / float(of_all_steps)) < _RAREST_CHANGE:
                raise EndlessRunsError
            while True:
                run.wait(chance)
                node = int(sums.searchsorted((1 - run.random.random()) * total))
                learner, model = self._rule.finish_single_step(run, node)
                if run.is_c[learner] != run.is_c[model]:
                    break
                yield None
            run.flip(learner)
            yield learner

    def play(self, start: Start, count: int, rng: Generator) -> Outcome:
        """Side by side while that is cheaper, and the rest one by one."""
        runs = Runs(self._tables, self._rule.scores, self.placings(start, count, rng))
        steps, work, ended = np.zeros(count), 0, list[tuple[BoolArray, FloatArray]]()
        while True:
            going = np.count_nonzero(runs.is_going)
            is_last = going * (self.work_a_single_step - self._work_a_step) <= _WORK_A_ROUND
            # Dropping copies all the arrays, so it waits until it is worth that.
            if is_last or 8 * going < 7 * steps.size:
                ended.append((runs.counts[~runs.is_going] > 0, steps[~runs.is_going]))
                steps = steps[runs.is_going]
                runs.drop_ended()
            if is_last:
                break
            work = _within_limit(work + _WORK_A_ROUND + self._work_a_step * steps.size)
            steps += self._advance(runs, rng)
        for placing, so_far in zip(runs.is_c[:, : self._tables.N], steps, strict=True):
            run = self.single_run(placing, rng)
            for node in self.changes(run):
                touched = 0 if node is None else len(run.neighbours(node))
                work = _within_limit(work + self.work_a_single_step + _WORK_A_NEIGHBOUR * touched)
            ended.append((np.array([run.count > 0]), np.array([so_far + run.steps])))
        is_won, steps = map(np.concatenate, zip(*ended, strict=True))
        return Outcome(is_won, steps, work)

    def _advance(self, runs: Runs, rng: Generator) -> FloatArray:
        """Plays each run's next step that may change something, and returns the steps up to it."""
        weights, of_all_steps = self._rule.candidates(runs)
        node, totals = runs.drawn_nodes(weights, rng)
        chances = np.divide(totals, of_all_steps, out=np.ones(len(node)), where=runs.is_going)
        if chances.min() < _RAREST_CHANGE:
            raise EndlessRunsError
        # A geometric wait, which may be too long for a whole number of 64 bits.
        rates = -np.log1p(-np.minimum(chances, 1 - 1e-16))
        steps: FloatArray = (
            np.floor(rng.standard_exponential(len(node)) / rates) + 1
        ) * runs.is_going
        runs.copy(*self._rule.finish_step(runs, node, rng))
        return steps


def _within_limit(work: int) -> int:
    raise_if_cancelled()
    if work > BLOCK_WORK_LIMIT:
        raise EndlessRunsError
    return work
