"""Every (n1, n2, n3) that sums to N, in the order of n1 and then of n2."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.model.numerics.arithmetic import Arithmetic
from fixation_lab.model.numerics.levels import Level
from fixation_lab.model.numerics.logspace import FloatArray, IntArray

# The six moves: one individual of the type in LOSERS becomes one of the type in GAINERS.
GAINERS, LOSERS = np.nonzero(~np.eye(3, dtype=bool))
CHANGES = np.eye(3, dtype=np.int64)[GAINERS] - np.eye(3, dtype=np.int64)[LOSERS]


class States:
    """`targets` has a column for each move. A move that lacks its loser stays where it is."""

    def __init__(self, N: int) -> None:
        n1, n1_and_n2 = np.triu_indices(N + 1)
        self.N, self.counts = N, np.stack([n1, n1_and_n2 - n1, N - n1_and_n2], axis=-1)
        here = self.counts[:, None, :]
        self.targets = self.index(np.where(self.counts[:, LOSERS, None], here + CHANGES, here))
        self.corners = self.index(N * np.eye(3, dtype=np.int64))

    def index(self, counts: ArrayLike) -> IntArray:
        n1, n2 = np.asarray(counts)[..., 0], np.asarray(counts)[..., 1]
        return np.asarray(n1 * (2 * self.N + 3 - n1) // 2 + n2)

    def levels(self, moves: FloatArray, exits: FloatArray, math: Arithmetic) -> Iterator[Level]:
        """One for each n1. A move changes n2, which is the place within a level, by at most 1."""
        first = 0
        for size in range(self.N + 1, 0, -1):
            # With a spare column on either side, each move fills one diagonal.
            blocks = np.full((3, size, size + 3), math.zero, dtype=moves.dtype)
            rows, here = np.arange(size), np.s_[first : first + size]
            blocks[CHANGES[:, :1] + 1, rows, rows + CHANGES[:, 1:2] + 1] = moves[here].T
            down = blocks[0, :, 1 : size + 2 if first else 1]
            yield Level(down, blocks[1, :, 1 : size + 1], blocks[2, :, 1:size], exits[here, None])
            first += size


def nearest_counts(weights: ArrayLike, N: int) -> IntArray:
    """The state nearest to these proportions, on the last axis. Ties favour the earlier types."""
    given = np.asarray(weights, dtype=float)
    wanted = np.round(N * given / given.sum(axis=-1, keepdims=True), 9)
    counts = np.floor(wanted).astype(np.int64)
    ranks = np.argsort(np.round(counts - wanted, 9), axis=-1, kind="stable").argsort(axis=-1)
    return np.asarray(counts + (ranks < N - counts.sum(axis=-1, keepdims=True)))
