"""A class that plays the game itself.

It adds the fields `play Q` (the setup of the play that began at question Q), `here Q S` (a phone
was heard from) and `round Q`. One conditional write ends a round, and from then on its moves
cannot change. `round Q` follows from them and the play's seed. Whoever first needs it stores it,
so a crash at any moment leaves nothing half done.
"""

import threading
from bisect import bisect_right

from cachetools import TTLCache, cached

from fixation_lab.components.polls.play import rounds
from fixation_lab.components.polls.play.record import Record
from fixation_lab.components.polls.play.rounds import Round
from fixation_lab.components.polls.play.setup import Setup
from fixation_lab.components.polls.question import PLAY, Question
from fixation_lab.live.classroom import OPEN, Classroom
from fixation_lab.live.refusals import RefusedError

_PLAYERS_KEPT = 200_000  # in a worker's memory, over all rounds
_SECONDS_KEPT = 60


class PlayingClass(Classroom):
    def begin(self, setup: Setup, question: Question) -> int:
        if self.state.closes:
            raise RefusedError(409, "This is homework. Only a live class can play.")
        number = self.state.question + 1
        state = self.state._replace(first_round=0, plays=(*self.state.plays, number))
        return self._open(question, state, {f"play {number}": setup.as_text()})

    def next_round(self) -> int:
        question = self.latest_question()
        if question.kind != PLAY or self.state.stage != OPEN:
            raise RefusedError(409, "No round is open, so there is none to settle.")
        number = self._open(question, self.state, {})
        self.settled(number - 1)
        return number

    def is_round(self, number: int) -> bool:
        is_asked = bool(self.state.plays) and self.state.plays[0] <= number <= self.state.question
        return is_asked and self.question_at(number).kind == PLAY

    def is_open(self, number: int) -> bool:
        return (self.state.question, self.state.stage) == (number, OPEN)

    def beginning(self, number: int) -> int:
        """Of the play that this round belongs to."""
        return self.state.plays[bisect_right(self.state.plays, number) - 1]

    def setup(self, began: int) -> Setup:
        return self._decoded(Setup.from_text, self._field(f"play {began}") or "")

    def note_presence(self, student: int) -> None:
        """In the open round."""
        self._write({f"here {self.state.question} {student}": "1"})

    def heard_from(self, number: int) -> set[int]:
        return {*self._by_student(f"here {number}"), *self.answers(number)}

    def before(self, number: int) -> Round:
        return {} if number == self.beginning(number) else self.settled(number - 1)

    # A whole class asks for it at once. A code may be used again, but a key is not.
    @cached(
        TTLCache(_PLAYERS_KEPT, _SECONDS_KEPT, getsizeof=lambda settled: len(settled) + 1),
        lambda self, number: (self.state.key, number),
        threading.Lock(),
    )
    def settled(self, number: int) -> Round:
        """For a round that is no longer open."""
        name, began = f"round {number}", self.beginning(number)
        if (text := self._field(name)) is None:
            found = rounds.settle(
                self.setup(began),
                number - began + 1,
                self.before(number),
                self._choices(number),
                self.heard_from(number),
            )
            # The first to be stored stands, should two releases of NumPy draw differently.
            while (text := self._field(name)) is None:
                latest = PlayingClass(self._store, self.code)
                self._store.add(
                    self.code, {name: rounds.as_text(found)}, ("state", latest._as_read)
                )
        return self._decoded(rounds.from_text, text)

    def _choices(self, number: int) -> dict[int, int]:
        return {each: self._decoded(int, text) for each, text in self.answers(number).items()}

    def record(self, began: int) -> Record:
        if began not in self.state.plays:
            listed = ", ".join(map(str, self.state.plays)) or "none"
            raise RefusedError(404, f"No play began at question {began}. Those that did: {listed}.")
        number, settled = began, list[Round]()
        while self.is_round(number) and self.beginning(number) == began:
            if self.is_open(number):
                return Record(self.setup(began), settled, self._choices(number))
            settled.append(self.settled(number))
            number += 1
        return Record(self.setup(began), settled, None)
