"""Elimination without subtraction, for a chain whose states fall into levels.

A step stays within its level or goes to a neighbouring one, so one level can be eliminated at a
time. `exits` are columns: each state's chance of leaving all the levels in one step.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fixation_lab.model.numerics.arithmetic import Arithmetic
from fixation_lab.model.numerics.elimination import eliminated, inverted
from fixation_lab.model.numerics.logspace import FloatArray


class Level(NamedTuple):
    """A row for each of its states. Past the first and last level there are no columns."""

    down: FloatArray
    within: FloatArray
    up: FloatArray
    exits: FloatArray


class Levels:
    """From the lowest up, each level with all detours below it folded in."""

    def __init__(self, levels: Iterable[Level], math: Arithmetic) -> None:
        self._math, self._down, self._systems, self._up = math, [], [], []
        landings = None  # where a walk first leaves the levels so far: the next one, or an exit
        for down, within, up, exits in levels:
            if landings is not None:
                detours = math.product(down, landings)
                within = math.plus(detours[..., :-1], within, out=detours[..., :-1])
                exits = math.plus(detours[..., -1:], exits)
            ways_out = np.concatenate([up, exits], axis=-1)
            self._systems.append(eliminated(within, math.row_totals(ways_out), math))
            landings = self._systems[-1].solve(ways_out)
            self._down.append(down)
            self._up.append(landings[..., :-1])
        self._borders = np.cumsum([down.shape[-2] for down in self._down[:-1]])

    def solve(self, rewards: FloatArray) -> FloatArray:
        """From each start, the mean sum of each column of `rewards` over the states visited."""
        plus, product = self._math.plus, self._math.product
        sums = np.split(rewards, self._borders, axis=-2)
        for at, system in enumerate(self._systems):
            own = plus(sums[at], product(self._down[at], sums[at - 1])) if at else sums[at]
            sums[at] = system.solve(own)
        for at in reversed(range(len(sums) - 1)):
            sums[at] = plus(sums[at], product(self._up[at], sums[at + 1]))
        return np.concatenate(sums, axis=-2)

    def visits(self, starts: FloatArray) -> FloatArray:
        """The mean visits to each state, for each row of weights of the starts."""
        plus, product = self._math.plus, self._math.product
        sums = np.split(starts, self._borders, axis=-1)
        for at in range(1, len(sums)):
            sums[at] = plus(sums[at], product(sums[at - 1], self._up[at - 1]))
        for at in reversed(range(len(sums))):
            if at + 1 < len(sums):
                sums[at] = plus(sums[at], product(sums[at + 1], self._down[at + 1]))
            sums[at] = self._systems[at].visits(sums[at])
        return np.concatenate(sums, axis=-1)


class EqualLevels:
    """Very many small levels of one size, on the third axis from the end, by cyclic reduction.

    Every other level is eliminated at once, so there is no Python loop over the levels.
    """

    def __init__(self, levels: Level, math: Arithmetic) -> None:
        self._math, self._count = math, levels.exits.shape[-3]
        # With an odd number, each level that stays has one that goes on either side.
        down, within, up = (self._padded(part, math.zero) for part in levels[:3])
        exits = self._padded(levels.exits, math.one)
        ways_out = np.concatenate([down[_EVEN], up[_EVEN], exits[_EVEN]], axis=-1)
        self._even = inverted(within[_EVEN], math.row_totals(ways_out), math)
        landings, size = self._even.solve(ways_out), within.shape[-1]
        self._falls, self._rises = landings[..., :size], landings[..., size:-1]
        self._down, self._up, self._odd = down[_ODD], up[_ODD], None
        if self._count > 1:
            below = math.product(self._down, landings[_BELOW])
            above = math.product(self._up, landings[_ABOVE])
            returns = math.plus(below[..., size:-1], above[..., :size])
            leaves = math.plus(below[..., -1:], above[..., -1:])
            within, exits = math.plus(within[_ODD], returns), math.plus(exits[_ODD], leaves)
            odd = Level(below[..., :size], within, above[..., size:-1], exits)
            self._odd = EqualLevels(odd, math)

    def _padded(self, part: FloatArray, value: float) -> FloatArray:
        if self._count % 2:
            return part
        return np.concatenate([part, np.full_like(part[..., :1, :, :], value)], axis=-3)

    def solve(self, rewards: FloatArray) -> FloatArray:
        """As `Levels.solve`, with the rewards arranged by level too."""
        plus, product = self._math.plus, self._math.product
        rewards = self._padded(rewards, self._math.zero)
        even = self._even.solve(rewards[_EVEN])
        if self._odd is None:
            return even
        detours = plus(product(self._down, even[_BELOW]), product(self._up, even[_ABOVE]))
        odd = self._odd.solve(plus(rewards[_ODD], detours))
        plus(even[_BELOW], product(self._rises[_BELOW], odd), out=even[_BELOW])
        plus(even[_ABOVE], product(self._falls[_ABOVE], odd), out=even[_ABOVE])
        sums = np.empty_like(rewards)
        sums[_EVEN], sums[_ODD] = even, odd
        return sums[..., : self._count, :, :]


_EVEN, _ODD = np.s_[..., ::2, :, :], np.s_[..., 1::2, :, :]
# Among the even levels, the one below each odd level, and the one above.
_BELOW, _ABOVE = np.s_[..., :-1, :, :], np.s_[..., 1:, :, :]
