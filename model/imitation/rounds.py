"""One round as a class plays it, after Traulsen, Semmann, Sommerfeld, Krambeck and Milinski (2010).

Everyone moves at once, unlike in the paper's single steps. Players lie on the last axis.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.special import expit

from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray

PARTNERS = 4


def partners_among(players: int) -> int:
    return max(min(PARTNERS, players - 1), 0)


def beta_for_averaged_payoffs(beta: float, partners: int) -> float:
    """The same selection, where a payoff is the mean over the partners and not their sum."""
    return beta * partners


def switch_probability(
    differs: ArrayLike, gap: ArrayLike, beta: ArrayLike, mu: ArrayLike
) -> FloatArray:
    """`gap` is the other's payoff less one's own. A tie is a coin toss, even at infinite beta."""
    with np.errstate(invalid="ignore", over="ignore"):
        copying = expit(np.where(np.equal(gap, 0), 0, np.multiply(beta, gap)))
    return np.asarray(mu + (1 - 2 * np.asarray(mu)) * np.where(differs, copying, 0))


class Shown(NamedTuple):
    """What each player is shown after a round."""

    payoff: FloatArray
    other_cooperates: BoolArray
    other_payoff: FloatArray


def play_round(game: MatrixGame, cooperates: BoolArray, rng: Generator) -> Shown:
    """For at least two players. Each meets its own draw of the others, and is shown one more."""
    size = cooperates.shape[-1]
    partners, (R, S, T, P) = partners_among(size), game.exact_payoffs()
    # Summed exactly, so that equal earnings are a tie.
    sums = [
        [float(met * with_c + (partners - met) * with_d) for met in range(partners + 1)]
        for with_c, with_d in ((T, P), (R, S))
    ]
    among_others = cooperates.sum(axis=-1, keepdims=True) - cooperates
    met = rng.hypergeometric(among_others, size - 1 - among_others, partners)
    payoff = np.array(sums)[cooperates.astype(int), met]
    other = (np.arange(size) + rng.integers(1, size, cooperates.shape)) % size
    other_cooperates = np.take_along_axis(cooperates, other, -1)
    return Shown(payoff, other_cooperates, np.take_along_axis(payoff, other, -1))


def decided(
    cooperates: BoolArray, shown: Shown, beta: ArrayLike, mu: ArrayLike, rng: Generator
) -> BoolArray:
    """Who cooperates once everyone has followed the rule."""
    differs, gap = cooperates != shown.other_cooperates, shown.other_payoff - shown.payoff
    return cooperates ^ (rng.random(cooperates.shape) < switch_probability(differs, gap, beta, mu))


class Attendance(NamedTuple):
    """Who took which part in one round."""

    plays: BoolArray
    decides: BoolArray  # it was shown something, and then chose
    picks: BoolArray  # it chose with nothing to go by
    cooperates: BoolArray  # this counts only for those who pick


def replay(
    game: MatrixGame,
    rounds: Sequence[Attendance],
    beta: ArrayLike,
    mu: ArrayLike,
    runs: int,
    rng: Generator,
) -> BoolArray:
    """Who cooperates, by round, run and player, if the rule makes all of a room's decisions."""
    cooperates = np.zeros((runs, len(rounds[0].plays)), dtype=bool)
    shown = Shown(np.zeros(cooperates.shape), cooperates.copy(), np.zeros(cooperates.shape))
    history = []
    for plays, decides, picks, picked in rounds:
        cooperates = np.where(decides, decided(cooperates, shown, beta, mu, rng), cooperates)
        history.append(cooperates := np.where(picks, picked, cooperates))
        if plays.sum() > 1:
            for whole, part in zip(shown, play_round(game, cooperates[:, plays], rng), strict=True):
                whole[:, plays] = part
    return np.array(history)
