"""The mixed states of a population on a network, and how to eliminate them.

In general a state is a placing of the two types. On a star or a ring, symmetry leaves far fewer.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from scipy.special import comb

from fixation_lab.model.networks.network import Network
from fixation_lab.model.networks.payoffs import Neighbourhoods, whole_weights
from fixation_lab.model.numerics.arithmetic import Arithmetic
from fixation_lab.model.numerics.levels import EqualLevels, Level, Levels
from fixation_lab.model.numerics.log_product import log_total
from fixation_lab.model.numerics.logspace import FloatArray, IntArray

LOST, WON = -1, -2  # as the targets of a move
Solve = Callable[[FloatArray], FloatArray]


class States(ABC):
    """Arrays have a row for each state."""

    classes: Neighbourhoods
    targets: IntArray  # where each move leads
    k: IntArray
    shares: FloatArray  # of the placings of k cooperators, those that the state stands for
    most_chains: int  # to solve at once, which bounds the memory

    def log_moves(self, log_flips: FloatArray) -> FloatArray:
        return log_flips

    @abstractmethod
    def state_of(self, places: Sequence[int]) -> int:
        """With cooperators at these nodes."""

    @abstractmethod
    def eliminated(self, moves: FloatArray, exits: FloatArray, math: Arithmetic) -> Solve:
        """The moves to an end are among the `exits`. Further axes in front hold separate chains."""


class Placings(States):
    """Bit i of a state's number plus 1 says whether node i cooperates. Move i changes that node."""

    def __init__(self, network: Network) -> None:
        N = network.N
        masks, bits = np.arange(1, 2**N - 1), 1 << np.arange(N)
        is_c, (wholes, unit) = (masks[:, None] & bits) > 0, whole_weights(network)
        weights = np.zeros((1, N, N), dtype=np.int64 if max(wholes) < 2**50 else object)
        for (one, other, _), whole in zip(network.edges, wholes, strict=True):
            weights[0, one, other] = weights[0, other, one] = whole
        self.classes = Neighbourhoods(np.ones(is_c.shape), is_c, weights, unit)
        self.targets = (masks[:, None] ^ bits) - 1
        self.targets[self.targets == len(masks)] = WON
        self.k = is_c.sum(axis=1)
        self.shares, self.most_chains = 1 / comb(N, self.k), max(2**22 // 4**N, 1)
        # A step changes k by one. The states with an even k have no move among themselves, so
        # eliminating them costs next to nothing, and leaves half of the levels.
        by_level = np.argsort(self.k, kind="stable")
        self._odd, self._even = (by_level[self.k[by_level] % 2 == rest] for rest in (1, 0))
        self._pairs = np.triu_indices(N, 1)
        column = np.zeros(2**N, dtype=np.int64)
        column[masks[self._odd]] = np.arange(1, len(self._odd) + 1)  # 0 takes the moves to an end
        self._after_two = column[
            masks[self._odd, None] ^ bits[self._pairs[0]] ^ bits[self._pairs[1]]
        ]
        self._borders = [1, 1, *(1 + np.cumsum(np.bincount(self.k)[1::2]))]

    def state_of(self, places: Sequence[int]) -> int:
        return sum(1 << place for place in places) - 1

    def eliminated(self, moves: FloatArray, exits: FloatArray, math: Arithmetic) -> Solve:
        odd, even, targets = self._odd, self._even, self.targets
        totals = math.plus(math.row_totals(moves), exits)
        shares = math.over(moves, totals)

        def after_a_move(states: IntArray, chances: FloatArray, values: FloatArray) -> FloatArray:
            following = values[..., targets[states], :]
            return math.product(chances[..., states, None, :], following)[..., 0, :]

        def folded(values: FloatArray) -> FloatArray:
            """What an odd state gets itself, and from the even one that it moves to."""
            detour = after_a_move(odd, moves, math.over(values, totals))
            return np.asarray(math.plus(values[..., odd, :], detour))

        twice = math.times(moves[..., odd, :, None], shares[..., targets[odd], :])
        either_order = math.plus(twice[..., *self._pairs], twice[..., *self._pairs[::-1]])
        levels = Levels(self._levels(either_order, folded(exits), math), math)

        def solve(rewards: FloatArray) -> FloatArray:
            sums = np.full_like(rewards, math.zero)
            sums[..., odd, :] = levels.solve(folded(rewards))
            own = math.over(rewards[..., even, :], totals[..., even, :])
            sums[..., even, :] = math.plus(own, after_a_move(even, shares, sums))
            return sums

        return solve

    def _levels(self, moves: FloatArray, exits: FloatArray, math: Arithmetic) -> list[Level]:
        size, borders = len(self._odd), [*self._borders, self._borders[-1]]
        matrix = np.full((*moves.shape[:-1], size + 1), math.zero, dtype=float)
        matrix[..., np.arange(size)[:, None], self._after_two] = moves
        levels = []
        for at in range(len(borders) - 3):
            rows = slice(borders[at + 1] - 1, borders[at + 2] - 1)
            blocks = (matrix[..., rows, low:high] for low, high in pairwise(borders[at : at + 4]))
            down, within, up = blocks
            levels.append(Level(down, within, up, exits[..., rows, :]))
        return levels


class _FewALevel(States):
    """A loss leads to the first state of the level below, and a gain to the last above."""

    def __init__(self, N: int, size: int) -> None:
        self._size, self.k = size, np.repeat(np.arange(1, N), size)
        self.most_chains = max(50_000 // N, 1)
        lower, higher = (self.k - 2) * size, (self.k + 1) * size - 1
        self.targets = np.stack(
            [np.where(self.k == 1, LOST, lower), np.where(self.k == N - 1, WON, higher)], axis=1
        )

    def log_moves(self, log_flips: FloatArray) -> FloatArray:
        loses_and_gains = np.stack([self.classes.is_c, ~self.classes.is_c], axis=1)
        return log_total(np.where(loses_and_gains, log_flips[:, None], -np.inf))[..., 0]

    def eliminated(self, moves: FloatArray, exits: FloatArray, math: Arithmetic) -> Solve:
        def by_level(part: FloatArray) -> FloatArray:
            return part.reshape(*part.shape[:-2], -1, self._size, part.shape[-1])

        moves = by_level(moves)
        down, within, up = np.full((3, *moves.shape[:-1], self._size), math.zero, dtype=float)
        down[..., 0], up[..., -1] = moves[..., 0], moves[..., 1]
        levels = EqualLevels(Level(down, within, up, by_level(exits)), math)
        return lambda rewards: levels.solve(by_level(rewards)).reshape(rewards.shape)


class StarStates(_FewALevel):
    """For each k, with a defector at the hub and with a cooperator.

    The classes are the hub, the cooperating leaves and the other leaves.
    """

    def __init__(self, network: Network) -> None:
        super().__init__(N := network.N, size=2)
        self._hub, hub_is_c = int(network.neighbour_counts.argmax()), np.tile([False, True], N - 1)
        ones = np.ones_like(self.k)
        counts = np.stack([ones, self.k - hub_is_c, N - 1 - self.k + hub_is_c], axis=1)
        weights = np.zeros((len(self.k), 3, 3), dtype=np.int64)
        weights[:, 0, 1:], weights[:, 1:, 0] = counts[:, 1:], 1
        is_c = np.stack([hub_is_c, ones > 0, ones < 0], axis=1)
        self.classes = Neighbourhoods(counts.astype(float), is_c, weights)
        self.shares = np.where(hub_is_c, self.k, N - self.k) / N

    def state_of(self, places: Sequence[int]) -> int:
        return 2 * (len(places) - 1) + (self._hub in places)


class RingArcs(_FewALevel):
    """One invader grows as one arc of k nodes.

    The classes are the ends of that arc, its inside, and the same two of the defectors' arc.
    """

    def __init__(self, network: Network) -> None:
        super().__init__(N := network.N, size=1)
        counts, weights = np.zeros((N - 1, 4)), np.zeros((N - 1, 4, 4), dtype=np.int8)
        for end, other_end, length in ((0, 2, self.k), (2, 0, N - self.k)):
            inside = end + 1
            counts[:, end], counts[:, inside] = np.minimum(length, 2), np.maximum(length - 2, 0)
            weights[:, end, other_end] = 1 + (length == 1)
            weights[:, end, end], weights[:, end, inside] = length == 2, length > 2
            # No node inside can change. This is the middle one, in case none could replace it.
            weights[:, inside, end] = np.clip(5 - length, 0, 2)
            weights[:, inside, inside] = 2 - weights[:, inside, end]
        self.classes = Neighbourhoods(counts, np.tile(np.arange(4) < 2, (N - 1, 1)), weights)
        # Any other k is mostly placed in several arcs.
        self.shares = np.where((self.k == 1) | (self.k == N - 1), 1, np.nan)

    def state_of(self, places: Sequence[int]) -> int:
        """For one cooperator, or for one defector."""
        return len(places) - 1
