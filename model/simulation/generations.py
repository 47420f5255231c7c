"""The simulator of a chain whose step is a whole generation: one binomial draw for each."""

import math

import numpy as np
from numpy.random import Generator

from fixation_lab.model.limits import SettingError, checked_start
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.simulation.cancellation import raise_if_cancelled

MOST_GENERATIONS = 3_000_000
_GENERATIONS_A_CHECK = 256  # for cancellation, since one block can take many seconds
# In a simulator's draws: one run's generation, and setting up a generation for a whole block.
_RUN_COST, _GENERATION_OVERHEAD = 2, 120


class EndlessRunError(SettingError):
    """Some runs would outlast any patience, and to drop them would bias the count."""

    def __init__(self, k: int, log_wait: float) -> None:
        super().__init__(
            "runs",
            f"Runs from k = {k:,} cannot be simulated: a population can stay mixed for about "
            f"1e{log_wait / math.log(10):.0f} generations here, and each must be drawn. "
            "Try weaker selection or a smaller N.",
        )


def check_progress(k: int, generation: int) -> None:
    """Before each generation of some runs from k."""
    if generation > MOST_GENERATIONS:
        raise EndlessRunError(k, math.log(MOST_GENERATIONS))
    if generation % _GENERATIONS_A_CHECK == 0:
        raise_if_cancelled()


class Generations:
    """`chances[j]` is one offspring's chance of being a cooperator, among j = 0..N parents."""

    def __init__(self, chances: FloatArray) -> None:
        self._chances, self.N = chances, len(chances) - 1
        self._final_ends = [end for end in (0, self.N) if chances[end] == end / self.N]

    def path(self, k: int, steps: int, rng: Generator) -> IntArray:
        path = [k := checked_start(k, self.N)]
        while len(path) <= steps and k not in self._final_ends:
            path.append(k := rng.binomial(self.N, self._chances[k]))
        return np.array(path)

    def fixations(self, k: int, runs: int, rng: Generator) -> int:
        return self.durations(k, runs, rng)[1].size

    def durations(self, k: int, runs: int, rng: Generator) -> tuple[IntArray, IntArray]:
        """The generations of the runs that D won, and of those that C won."""
        going, lost, won, generation = np.full(runs, k), list[int](), list[int](), 0
        while going.size:
            check_progress(k, generation := generation + 1)
            going = rng.binomial(self.N, self._chances[going])
            if not (mixed := going % self.N > 0).all():
                ends, going = going[~mixed], going[mixed]
                wins = np.count_nonzero(ends)
                won += [generation] * wins
                lost += [generation] * (ends.size - wins)
        return np.array(lost, dtype=int), np.array(won, dtype=int)


class BudgetedGenerations(Generations):
    """`log_waits` estimates the mean time from each k. It only refuses work, and feeds no draw."""

    block_size, timing_cost = 2500, 2

    def __init__(self, chances: FloatArray, log_waits: FloatArray) -> None:
        super().__init__(chances)
        self._log_waits, self._log_slowest = log_waits, float(log_waits.max())

    def work(self, k: int, runs: int) -> int:
        overhead = _GENERATION_OVERHEAD * self._longest_run(k, runs) * -(-runs // self.block_size)
        return math.ceil(_RUN_COST * runs * self._mean_run(k) + overhead)

    def _mean_run(self, k: int) -> float:
        return math.exp(self._log_waits[k])

    def _longest_run(self, k: int, runs: int) -> float:
        """In generations. It refuses runs that would not end."""
        # The longest run of a block is no longer than all together, and waits have a
        # tail that falls off exponentially, on the scale of the slowest start.
        together, log_mean = min(runs, self.block_size), float(self._log_waits[k])
        log_longest = min(
            log_mean + math.log(together), self._log_slowest + math.log(1 + math.log(together))
        )
        if log_longest > math.log(MOST_GENERATIONS / 2):
            raise EndlessRunError(k, max(self._log_slowest, log_longest))
        return math.exp(log_longest)

    def fixations(self, k: int, runs: int, rng: Generator) -> int:
        self.work(k, runs)
        return super().fixations(k, runs, rng)

    def log_durations(self, k: int, runs: int, rng: Generator) -> tuple[FloatArray, FloatArray]:
        self.work(k, runs)
        won_by_d, _ = self.durations(k, runs, rng)
        _, won_by_c = self.durations(k, runs, rng)
        return np.log(won_by_d), np.log(won_by_c)
