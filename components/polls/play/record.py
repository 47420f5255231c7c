"""A whole play, and what follows from it: its decisions, their fit, and the model's runs."""

import math
from statistics import mode
from typing import Any

import numpy as np

from fixation_lab.components.polls.play.rounds import FIRST, Round, headcount
from fixation_lab.components.polls.play.setup import MODEL_MU, Setup
from fixation_lab.components.settings import FRESH_START, Settings
from fixation_lab.model.imitation import rounds as protocol
from fixation_lab.model.imitation.decisions import COLUMNS, Decisions, read_decisions
from fixation_lab.model.imitation.fit import Fit, fit
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.logspace import FloatArray

RUNS = 100


class Record:
    """`open_choices` are those of a round that is not yet settled."""

    def __init__(
        self, setup: Setup, rounds: list[Round], open_choices: dict[int, int] | None
    ) -> None:
        self.setup, self.rounds, self._open_choices = setup, rounds, open_choices

    @cached_property
    def columns(self) -> dict[str, list[Any]]:
        """A row for each student and round in which it was shown something, or chose."""
        chosen = [
            {each: player.strategy for each, player in settled.items() if player.chose}
            for settled in self.rounds
        ]
        chosen += [] if self._open_choices is None else [self._open_choices]
        rows = []
        for number, (before, choices) in enumerate(
            zip([{}, *self.rounds], chosen, strict=False), 1
        ):
            shown = {each: seen for each, player in before.items() if (seen := player.shown)}
            for student in sorted(each for each in {*shown, *choices} if each > 0):
                seen_then = shown[student].values() if student in shown else [None] * 4
                rows.append((number, student, *seen_then, choices.get(student)))
        names = ("round", "student", *COLUMNS)
        return {name: [row[at] for row in rows] for at, name in enumerate(names)}

    @cached_property
    def decisions(self) -> Decisions:
        return read_decisions(self.columns)

    @cached_property
    def fit(self) -> Fit:
        return fit(self.decisions)

    def headcounts(self, *, of_model: bool = False) -> tuple[FloatArray, FloatArray]:
        """By round: the first type, and all."""
        counts = [headcount(each, of_model=of_model) for each in self.rounds]
        first, everyone = np.array(counts, dtype=float).reshape(-1, 2).T
        return first, everyone

    def shares(self, *, of_model: bool = False) -> FloatArray:
        """Of the first type, by round. NaN where nobody played."""
        with np.errstate(invalid="ignore"):
            return np.asarray(np.divide(*self.headcounts(of_model=of_model)))

    @cached_property
    def model_shares(self) -> FloatArray:
        """The students' share by run and round, had the fitted rule made their decisions."""
        numbers = np.array(sorted(self.rounds[-1]))
        attendance = list(map(self._attendance, [{}, *self.rounds], self.rounds))
        is_student = numbers > 0
        beta = np.where(is_student, self.fit.beta, float(self.setup.model_beta))
        mu, rng = (
            np.where(is_student, self.fit.mu, MODEL_MU),
            np.random.default_rng(self.setup.seed),
        )
        history = protocol.replay(self.setup.game, attendance, beta, mu, RUNS, rng)
        counted = np.array([each.plays & is_student for each in attendance])[:, None, :]
        with np.errstate(invalid="ignore"):
            return np.asarray((history & counted).sum(axis=-1) / counted.sum(axis=-1)).T

    def _attendance(self, before: Round, settled: Round) -> protocol.Attendance:
        parts = []
        for each in sorted(self.rounds[-1]):
            player, was_shown = settled.get(each), each in before and bool(before[each].shown)
            chose = bool(player and player.chose)
            plays, cooperates = bool(player and player.plays), player and player.strategy == FIRST
            parts.append([plays, chose and was_shown, chose and not was_shown, bool(cooperates)])
        return protocol.Attendance(*np.array(parts).T)

    @property
    def size(self) -> int:
        """The commonest among the rounds in which anybody met, with model players."""
        sizes = self.headcounts()[1] + self.headcounts(of_model=True)[1]
        return int(mode(sizes[sizes > 1].tolist() or [2]))

    @property
    def partners(self) -> int:
        return protocol.partners_among(self.size)

    def in_explore(self) -> Settings | None:
        """This game at this beta. Explore has no negative one, so 0 stands in if it may be true."""
        best, low, high, _ = self.fit
        if high < 0 or (math.isinf(low) and math.isinf(high)):
            return None
        beta = float(f"{protocol.beta_for_averaged_payoffs(max(best, 0), self.partners):.4g}")
        start = next((share for share in self.shares().tolist() if not math.isnan(share)), 0.5)
        return Settings.of(
            game=self.setup.game,
            names=tuple(self.setup.names),
            N=self.size,
            k=min(max(round(start * self.size), 1), self.size - 1),
            beta=beta if beta in RANGES["beta"] else math.inf,
            payoffs="averaged",
            **FRESH_START,
        )
