"""One class, as it stands in the store.

Its fields are `state`, `seats` (their number), `seat S` (a hash), `question Q` and `answer Q S`.
A play adds those of live/play.py.
Each write is made only while `state` is as it was read, so no answer slips into a closed question.
"""

import json
import logging
import re
from collections.abc import Callable
from functools import lru_cache
from types import MappingProxyType
from typing import NamedTuple, Self, TypeVar

from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question
from fixation_lab.live import credentials
from fixation_lab.live.refusals import RefusedError, StaleCommandError, UnknownClassError
from fixation_lab.store import Store, StoreError, StoreFullError
from fixation_lab.store.base import Fields

VERSION = 3  # the newest that can be read
MOST_CLASSES = 20_000
MOST_SEATS = 2_000
MOST_QUESTIONS = 200
MOST_OWN_TEXT = 1_000_000  # characters in all of a class's questions that are the teacher's own
OPEN, CLOSED, REVEALED = "open", "closed", "revealed"
_SEAT = re.compile(r"([1-9][0-9]{0,5})\.(.+)")
_ADDED_IN = {"own_text": 2, "closes": 2, "plays": 3}  # the version that first had this field
T = TypeVar("T")


class State(NamedTuple):
    version: int
    key: str  # its hash
    question: int = 0  # the latest
    stage: str = CLOSED
    first_round: int = 0  # the question that the latest one repeats, if any
    own_text: int = 0  # the characters so far; version 2 has this field, and the next
    closes: int = 0  # only homework does, at these seconds since 1970
    plays: tuple[int, ...] = ()  # the question at which each began; version 3 has this field

    def as_text(self) -> str:
        """In the oldest version that can hold it, which a server that is not yet updated reads."""
        version = max(_ADDED_IN.get(name, 1) for name, each in self._asdict().items() if each)
        fields = self._replace(version=version)._asdict().items()
        return json.dumps(
            {name: each for name, each in fields if _ADDED_IN.get(name, 1) <= version}
        )


class TakenAnswer(NamedTuple):
    value: str  # as it is stored
    note: str  # on how it was read, where that was in doubt


def _state_in(text: str) -> State:
    fields = json.loads(text)
    if fields["version"] > VERSION:
        raise RefusedError(503, "A newer release started this class. Update this server.", 5)
    return State(**fields | {"plays": tuple(fields.get("plays", ()))})


@lru_cache(maxsize=100)  # once, however many phones ask
def _report_damage(code: str) -> None:
    logging.getLogger(__name__).error("Class %s is damaged in the store.", code)


class Start(NamedTuple):
    """What a class begins with. A live one needs nothing."""

    state: State = State(1, "")
    fields: Fields = MappingProxyType({})
    seconds: float = 0  # for which it is kept, even without a change


def start_class(store: Store, start: Start) -> tuple[str, str]:
    """Its code and its key."""
    key = credentials.new_secret()
    state = start.state._replace(key=credentials.digest(key))
    fields = {**start.fields, "state": state.as_text(), "seats": "0"}
    try:
        while not store.create(code := credentials.new_code(), fields, MOST_CLASSES, start.seconds):
            pass
    except StoreFullError:
        full = f"This site holds {MOST_CLASSES:,} classes, which is its limit. Try again later."
        raise RefusedError(503, full, retry_seconds=600) from None
    return code, key


class Classroom:
    def __init__(self, store: Store, code: str) -> None:
        self._store, self.code = store, code
        (text,) = store.read(code, ["state"]) if code else [None]
        if text is None:
            raise UnknownClassError
        self.state, self._as_read = self._decoded(_state_in, text), text

    @classmethod
    def of(cls, opened: "Classroom") -> Self:
        """As this kind of class, with the state that `opened` has read."""
        made = cls.__new__(cls)
        vars(made).update(vars(opened))
        return made

    def has_key(self, key: str) -> bool:
        return credentials.matches(key, self.state.key)

    def student_in(self, seat: str) -> int | None:
        """A seat begins with its student's number, by which its hash is found."""
        parts = _SEAT.fullmatch(seat)
        if parts and credentials.matches(parts[2], self._field(f"seat {parts[1]}")):
            return int(parts[1])
        return None

    def joined(self) -> int:
        return self._decoded(int, self._field("seats") or "0")

    def question(self) -> Question | None:
        return self.question_at(self.state.question) if self.state.question else None

    def question_at(self, number: int) -> Question:
        if (text := self._field(f"question {number}")) is None:
            raise UnknownClassError  # it has just ended
        return self._decoded(Question.from_text, text)

    def latest_question(self) -> Question:
        if (question := self.question()) is None:
            raise RefusedError(409, "Nothing has been asked yet.")
        return question

    def require_latest(self, number: int) -> None:
        """A change that follows is made only to the state checked here, so the two are atomic."""
        if number != self.state.question:
            raise StaleCommandError(self.state.question)

    def answers(self, question: int) -> dict[int, str]:
        """By student."""
        return self._by_student(f"answer {question}")

    def _by_student(self, prefix: str) -> dict[int, str]:
        students = range(1, self.joined() + 1)
        values = self._store.read(self.code, [f"{prefix} {each}" for each in students])
        return {each: value for each, value in zip(students, values, strict=True) if value}

    def answer_of(self, student: int, question: int) -> str | None:
        return self._field(f"answer {question} {student}")

    def outcome(self, question: Question) -> Outcome:
        state = self.state
        first = self.answers(state.first_round) if state.first_round else {}
        answers = self.answers(state.question)
        return Outcome(question, [*answers.values()], [*first.values()], state.stage == REVEALED)

    def take_seat(self) -> str:
        student = self._store.count_up(self.code, "seats", MOST_SEATS)
        if student is None:
            Classroom(self._store, self.code)  # which says so if it has ended
            raise RefusedError(409, f"This class is full: it has {MOST_SEATS:,} seats.")
        secret = credentials.new_secret()
        fields = {f"seat {student}": credentials.digest(secret)}
        # A seat does not depend on the question, so it waits for no particular state.
        while not Classroom(self._store, self.code)._write(fields):
            pass
        return f"{student}.{secret}"

    def ask(self, question: Question) -> int:
        """The same question twice in a row is a second round."""
        state, first_round = self.state, 0
        if question == self.question():
            first_round = state.first_round or (
                state.question if self.answers(state.question) else 0
            )
        own_text = state.own_text + (len(question.as_text()) if question.is_own else 0)
        if own_text > MOST_OWN_TEXT:
            most = f"A class can ask {MOST_OWN_TEXT:,} characters of your own questions."
            raise RefusedError(409, f"{most} Start another class for more.")
        return self._open(question, state._replace(first_round=first_round, own_text=own_text), {})

    def _open(self, question: Question, state: State, fields: dict[str, str]) -> int:
        """The next question, along with these changes."""
        if (number := state.question + 1) > MOST_QUESTIONS:
            raise RefusedError(
                409, f"A class can ask {MOST_QUESTIONS} questions. Start another class for more."
            )
        asked = state._replace(question=number, stage=OPEN)
        self._change(asked, {f"question {number}": question.as_text(), **fields})
        return number

    def move_to(self, stage: str) -> None:
        """What is revealed stays so."""
        self.latest_question()
        if self.state.stage not in (stage, REVEALED):
            self._change(self.state._replace(stage=stage), {})

    def take_answer(
        self, student: int, number: int, text: str, *, strict: bool = False
    ) -> TakenAnswer:
        question = self.question()
        if question is None or not 0 < number <= self.state.question:
            raise RefusedError(409, f"Question {number} has not been asked.")
        if (number, self.state.stage) == (self.state.question, OPEN):
            value = question.read_answer(text, strict=strict)
            if self._write({f"answer {number} {student}": value}):
                return TakenAnswer(value, question.note_on(text))
        raise RefusedError(409, "This question is closed.")

    def end(self) -> None:
        self._store.erase(self.code)

    def _field(self, name: str) -> str | None:
        return self._store.read(self.code, [name])[0]

    def _decoded(self, decode: Callable[[str], T], text: str) -> T:
        """Neither store has checksums, so damage within a text shows only here."""
        try:
            return decode(text)
        except (ValueError, KeyError, TypeError) as fault:
            _report_damage(self.code)
            raise StoreError from fault

    def _write(self, fields: dict[str, str]) -> bool:
        return self._store.write(self.code, fields, provided=("state", self._as_read))

    def _change(self, state: State, fields: dict[str, str]) -> None:
        if not self._write({"state": state.as_text(), **fields}):
            raise RefusedError(409, "Another window has just changed this class. Try again.")
        self.state, self._as_read = state, state.as_text()
