"""Homework: a class in which every step of one lesson is open at once, for days.

Besides a class's fields it has `lesson`: its title, link and fingerprint. Question Q is step Q.
"""

import json
import time

from fixation_lab.components.lessons import Lesson
from fixation_lab.components.lessons.position import SKIPPED
from fixation_lab.components.polls.question import Question
from fixation_lab.components.replies import Assignment
from fixation_lab.live import credentials
from fixation_lab.live.classroom import CLOSED, OPEN, Classroom, Start, State, TakenAnswer
from fixation_lab.live.refusals import RefusedError
from fixation_lab.store import Store

USUAL_DAYS, MOST_DAYS = 14, 31
DAYS_KEPT_AFTER = 14  # so that the teacher can still read the answers
_DAY = 24 * 3600
_ALL_OPEN = "This is homework. All its steps are open at once, and none is asked or revealed."
_IS_CLOSED = "This homework has closed, and takes no more answers."


def homework_start(lesson: Lesson, link: str, questions: list[Question], days: int) -> Start:
    state = State(2, "", len(questions), OPEN, closes=round(time.time()) + days * _DAY)
    fields = {f"question {at}": each.as_text() for at, each in enumerate(questions, start=1)}
    about = {"title": lesson.title, "link": link, "fingerprint": lesson.fingerprint()}
    fields["lesson"] = json.dumps(about)
    return Start(state, fields, (days + DAYS_KEPT_AFTER) * _DAY)


class Homework(Classroom):
    @property
    def is_open(self) -> bool:
        return self.state.stage == OPEN and time.time() < self.state.closes

    def assignment(self) -> Assignment:
        def read(text: str) -> Assignment:
            lesson, closes = json.loads(text), self.state.closes
            return {
                "title": lesson["title"],
                "link": lesson["link"],
                "fingerprint": lesson["fingerprint"],
                "steps": self.state.question,
                "closes": closes,
                "erased": closes + DAYS_KEPT_AFTER * _DAY,
            }

        return self._decoded(read, self._field("lesson") or "")

    def receipts(self) -> dict[int, str]:
        """By student."""
        kept = self._store.read(self.code, [f"seat {at + 1}" for at in range(self.joined())])
        return {at: credentials.receipt(each or "") for at, each in enumerate(kept, start=1)}

    def take_seat(self) -> str:
        if not self.is_open:
            raise RefusedError(409, _IS_CLOSED)
        return super().take_seat()

    def ask(self, question: Question) -> int:
        raise RefusedError(409, _ALL_OPEN)

    def move_to(self, stage: str) -> None:
        """It can only be closed early."""
        if stage != CLOSED:
            raise RefusedError(409, _ALL_OPEN)
        super().move_to(stage)

    def take_answer(
        self, student: int, number: int, text: str, *, strict: bool = False
    ) -> TakenAnswer:
        """The first answer stands. Sending one again does no harm, even after the closing."""
        if not 0 < number <= self.state.question:
            raise RefusedError(409, f"This homework has steps 1 to {self.state.question}.")
        question, is_skipped = self.question_at(number), text.strip().lower() == SKIPPED
        value = SKIPPED if is_skipped else question.read_answer(text, strict=strict)
        if self.is_open:
            field = {f"answer {number} {student}": value}
            self._store.add(self.code, field, provided=("state", self._as_read))
        first = self.answer_of(student, number)
        if first is None or (first != value and not self.is_open):
            raise RefusedError(409, _IS_CLOSED)
        if first != value:
            return TakenAnswer(first, "This step was answered before, and the first answer stands.")
        return TakenAnswer(value, "" if is_skipped else question.note_on(text))


def open_class(store: Store, code: str) -> Classroom:
    """As whichever kind it is."""
    classroom = Classroom(store, code)
    return Homework.of(classroom) if classroom.state.closes else classroom
