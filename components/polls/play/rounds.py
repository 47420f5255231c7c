"""A settled round: who played what, and what each was shown. It holds no trace of who saw whom."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np
import orjson
from numpy.random import Generator

from fixation_lab.components.polls.play.setup import MODEL_MU, Setup
from fixation_lab.components.replies import Shown
from fixation_lab.model.imitation import rounds as protocol

GONE_AFTER = 3  # rounds in which a phone was not heard from
FIRST, SECOND = 1, 2  # the strategies


class Player(NamedTuple):
    """This order is part of a class's stored form."""

    strategy: int
    chose: bool
    missed: int  # the rounds in a row in which its phone was not heard from
    total: float
    payoff: float | None = None  # None, like the next two, if it had nobody to meet
    other_strategy: int | None = None
    other_payoff: float | None = None

    @property
    def plays(self) -> bool:
        return self.missed < GONE_AFTER

    @property
    def shown(self) -> Shown | None:
        if self.payoff is None or self.other_strategy is None or self.other_payoff is None:
            return None
        return {
            "strategy": self.strategy,
            "payoff": self.payoff,
            "other_strategy": self.other_strategy,
            "other_payoff": self.other_payoff,
        }


Round = dict[int, Player]  # by student; model players count down from -1


def as_text(settled: Round) -> str:
    return orjson.dumps([[number, *player] for number, player in settled.items()]).decode()


def from_text(text: str) -> Round:
    return {number: Player(*fields) for number, *fields in orjson.loads(text)}


def settle(
    setup: Setup, number: int, before: Round, choices: Mapping[int, int], present: Collection[int]
) -> Round:
    """Round `number`, from 1. Whoever computes it gets the same."""
    rng = np.random.default_rng([setup.seed, number])
    choices = {**choices, **_model_choices(setup, before, rng)}
    players: Round = {}
    for each in sorted({*before, *choices}):
        strategy, _, missed, total, *_ = before.get(each, Player(FIRST, False, 0, 0))
        missed = 0 if each in choices or each in present else missed + 1
        players[each] = Player(choices.get(each, strategy), each in choices, missed, total)
    playing = [each for each, player in players.items() if player.plays]
    if len(playing) < 2:
        return players
    cooperates = np.array([players[each].strategy == FIRST for each in playing])
    shown = (part.tolist() for part in protocol.play_round(setup.game, cooperates, rng))
    for each, payoff, other_cooperates, other_payoff in zip(playing, *shown, strict=True):
        total = float(f"{players[each].total + payoff:.15g}")
        other = FIRST if other_cooperates else SECOND
        players[each] = Player(*players[each][:3], total, payoff, other, other_payoff)
    return players


def _model_choices(setup: Setup, before: Round, rng: Generator) -> dict[int, int]:
    """With nothing to go by, each tosses a coin."""
    numbers = range(-setup.model_players, 0)
    seen = [shown for each in numbers if each in before and (shown := before[each].shown)]
    cooperates = rng.random(len(numbers)) < 0.5
    if seen:
        shown_to_all = protocol.Shown(
            np.array([each["payoff"] for each in seen]),
            np.array([each["other_strategy"] == FIRST for each in seen]),
            np.array([each["other_payoff"] for each in seen]),
        )
        own = np.array([each["strategy"] == FIRST for each in seen])
        cooperates = protocol.decided(own, shown_to_all, float(setup.model_beta), MODEL_MU, rng)
    return dict(zip(numbers, np.where(cooperates, FIRST, SECOND).tolist(), strict=True))


def headcount(settled: Round, *, of_model: bool = False) -> tuple[int, int]:
    """Of the students who played, or of the model players: the first type, and all."""
    strategies = [
        player.strategy
        for each, player in settled.items()
        if player.plays and (each < 0) == of_model
    ]
    return strategies.count(FIRST), len(strategies)
