"""One population on a network. For a few runs, plain Python is many times faster than NumPy."""

import math
import random
from array import array
from collections.abc import Callable
from typing import Any

import numpy as np

from fixation_lab.model.networks.runs import Tables
from fixation_lab.model.numerics.logspace import BoolArray


class SingleRun:
    def __init__(
        self, tables: Tables, score: Callable[[Any], Any], is_c: BoolArray, seed: int
    ) -> None:
        self._tables, self._score, self.random = tables, score, random.Random(seed)
        self.is_c: list[bool] = is_c.tolist()
        self.count, self.steps = int(is_c.sum()), 0.0
        self._with_c: list[float] = (is_c @ tables.adjacency).tolist()
        # Python writes single entries of these, and NumPy reads the same memory as a whole.
        self._unlike, self.score_of = (array("d", [0.0] * tables.N) for _ in range(2))
        self.unlike, self.scores = np.frombuffer(self._unlike), np.frombuffer(self.score_of)
        self.is_node = np.ones(tables.N)
        for node in range(tables.N):
            self._refresh(node)

    @property
    def is_going(self) -> bool:
        return 0 < self.count < self._tables.N

    def neighbours(self, node: int) -> list[tuple[int, float]]:
        """With their weights."""
        return self._tables.lists.neighbours[node]

    def drawn(self, weighted: list[tuple[int, float]]) -> int | None:
        """One of these nodes, in proportion to its weight. None if all weights are 0."""
        left = self.random.random() * sum([weight for _, weight in weighted])
        for node, weight in weighted:
            if (left := left - weight) < 0:
                return node
        return None

    def unlike_neighbour(self, node: int) -> int:
        is_c, own = self.is_c, self.is_c[node]
        found = self.drawn([each for each in self.neighbours(node) if is_c[each[0]] != own])
        return node if found is None else found

    def wait(self, chance: float) -> None:
        """Counts the steps up to one that comes with this chance."""
        rate = -math.log1p(-chance) if chance < 1 else math.inf
        self.steps += -math.log(1 - self.random.random()) // rate + 1

    def flip(self, node: int) -> None:
        self.is_c[node] = becomes_c = not self.is_c[node]
        change = 1 if becomes_c else -1
        self.count += change
        self._refresh(node)
        for neighbour, weight in self.neighbours(node):
            self._with_c[neighbour] += change * weight
            self._refresh(neighbour)

    def _refresh(self, node: int) -> None:
        is_c, with_c = self.is_c[node], self._with_c[node]
        degree, divisor, intercepts, slopes = self._tables.lists.payoffs[node]
        self._unlike[node] = abs(is_c - with_c / degree)
        self.score_of[node] = self._score((intercepts[is_c] + slopes[is_c] * with_c) / divisor)
