"""Many runs of a small population, drawn a generation at a time without telling them apart.

The runs at one k are a cohort. One multinomial draw shares it out among the next values of k. That
has the same distribution as a binomial draw for each run, at a cost that does not grow with them.
"""

import math

import numpy as np
from numpy.random import Generator
from scipy.special import comb

from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.simulation.generations import BudgetedGenerations, check_progress

LARGEST_N = 50  # beyond it, up to N² draws a generation save little over one for each run
_GENERATION_OVERHEAD = 200  # in a simulator's draws


class Cohorts(BudgetedGenerations):
    block_size = 10_000

    def __init__(self, chances: FloatArray, log_waits: FloatArray) -> None:
        super().__init__(chances, log_waits)
        j, p = np.arange(self.N + 1), chances[:, None]
        self._next = comb(self.N, j) * p**j * (1 - p) ** (self.N - j)

    def work(self, k: int, runs: int) -> int:
        generations = self._longest_run(k, runs) * -(-runs // self.block_size)
        draws = min(self.N**2 / 2 * generations, 2 * runs * self._mean_run(k))
        return math.ceil(draws + _GENERATION_OVERHEAD * generations)

    def durations(self, k: int, runs: int, rng: Generator) -> tuple[IntArray, IntArray]:
        places, cohorts = np.array([k]), np.array([runs])
        ended: list[tuple[int, int]] = []  # how many runs each generation ends at 0, and at N
        while places.size:
            check_progress(k, len(ended) + 1)
            arrived = rng.multinomial(cohorts, self._next[places]).sum(axis=0)
            ended.append((arrived[0], arrived[-1]))
            places = arrived[1:-1].nonzero()[0] + 1
            cohorts = arrived[places]
        generations, (lost, won) = np.arange(1, len(ended) + 1), np.array(ended).T
        return np.repeat(generations, lost), np.repeat(generations, won)
