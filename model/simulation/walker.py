"""The literal simulator: one random number, one step."""

import numpy as np
from numpy.random import Generator

from fixation_lab.model.limits import SettingError, checked_start
from fixation_lab.model.numerics.logspace import IntArray
from fixation_lab.model.simulation.one_step import Transitions

MOST_STEPS_A_RUN = 10_000_000


class Walker:
    def __init__(self, chain: Transitions) -> None:
        up, down = chain.transitions()
        self.N = chain.N
        # Lists, because indexing an array one element at a time is several times slower.
        self._up, self._move = up.tolist(), (up + down).tolist()
        self._final_ends = [end for end in (0, self.N) if not self._move[end]]

    def path(self, k: int, steps: int, rng: Generator) -> IntArray:
        up, move, ends = self._up, self._move, self._final_ends
        path = [k := checked_start(k, self.N)]
        if k not in ends:
            for draw in rng.random(steps).tolist():
                if draw < move[k]:
                    k += 1 if draw < up[k] else -1
                    if k in ends:
                        path.append(k)
                        break
                path.append(k)
        return np.array(path)

    def run(self, k: int, rng: Generator) -> tuple[bool, int]:
        """Whether cooperators took over, and after how many steps."""
        elapsed = 0
        while 0 < k < self.N:
            if elapsed >= MOST_STEPS_A_RUN:
                # Dropping the run would bias the count towards whatever happens quickly.
                raise SettingError(
                    "engine",
                    f"A run has not ended after {elapsed:,} steps. Use the crossings engine.",
                )
            path = self.path(k, min(256 + elapsed, 65_536), rng)
            k, elapsed = int(path[-1]), elapsed + len(path) - 1
        return k == self.N, elapsed

    def fixations(self, k: int, runs: int, rng: Generator) -> int:
        return sum(self.run(k, rng)[0] for _ in range(runs))
