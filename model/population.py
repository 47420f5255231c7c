"""The Fermi process one individual at a time, with the story of every step."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from fixation_lab.model.fermi import Fermi
from fixation_lab.model.game import Game
from fixation_lab.model.limits import SettingError


class Step(NamedTuple):
    learner: int
    role_model: int
    learner_payoff: float
    role_model_payoff: float
    probability: float
    copied: bool


def step_individuals(
    process: Fermi, cooperates: list[bool], steps: int, rng: Generator
) -> list[Step]:
    """Advance `cooperates` in place by `steps` steps, or until one type is left.

    The two are drawn independently, as T+ and T- assume, so one may be drawn twice. Noisy
    payoffs are really drawn here, and not averaged over.
    """
    N, k = process.N, sum(cooperates)
    if not isinstance(process.game, Game) or len(cooperates) != N:
        raise SettingError("N", f"The population must be {N:,} individuals playing one game.")
    of_c, of_d = (earned.tolist() for earned in process.game.payoffs(N, process.payoffs))
    gaps = process.gap(np.arange(N + 1.0)).tolist()
    pairs, draws = rng.integers(N, size=(steps, 2)).tolist(), rng.random(steps).tolist()
    lucks = rng.normal(0, process.gap_deviation / math.sqrt(2), size=(steps, 2)).tolist()
    story: list[Step] = []
    for (learner, model), (own_luck, other_luck), draw in zip(pairs, lucks, draws, strict=True):
        if k in (0, N):
            break
        change = cooperates[model] - cooperates[learner]
        gap = change * gaps[k] + other_luck - own_luck
        probability = float(process.copy_probability(gap, noisy=False))
        own, other = (of_c[k] if cooperates[who] else of_d[k] for who in (learner, model))
        copied = draw < probability
        story.append(Step(learner, model, own + own_luck, other + other_luck, probability, copied))
        if copied:
            cooperates[learner], k = cooperates[model], k + change
    return story
