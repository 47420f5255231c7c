"""A question as it was asked, with its truth. It no longer needs the lesson that it came from."""

import json
from typing import NamedTuple

import numpy as np

from fixation_lab.components.lessons.estimates import (
    UNCONFIRMED,
    in_percent,
    note_on_reading,
    read_estimate,
)
from fixation_lab.components.lessons.position import MET, SKIPPED
from fixation_lab.components.lessons.quantities import CHANCES
from fixation_lab.components.replies import AskedGame
from fixation_lab.components.settings.numbers import read_number, write_number
from fixation_lab.components.settings.readers import SKETCH_POINTS, one_of
from fixation_lab.components.settings.registry import read_value
from fixation_lab.model import SettingError
from fixation_lab.model.limits import Range
from fixation_lab.model.numerics.logspace import FloatArray

PLAY = "play"  # the kind of a round that the class plays


class Question(NamedTuple):
    """These names are part of a class's stored form, so a new one needs a default."""

    kind: str  # choice, estimate, sketch or play; in homework also goal
    text: str
    game: AskedGame | None  # a typed question may have none
    link: str  # it gives the truth away, like all from `explanation` on
    explanation: str
    choices: tuple[str, ...] = ()
    answer: int = 0  # 0 if no choice is the right one
    reasons: tuple[str, ...] = ()  # one for each choice, which may be empty
    quantity: str = ""
    log_truth: str = ""  # as text, since it may be infinite
    truth: str = ""  # in words
    axis_title: str = ""
    starts: tuple[int, ...] = ()
    chances: tuple[float, ...] = ()
    is_own: bool = False  # its words are the teacher's, and not this site's
    picture: str = ""  # where `link` lacks its lesson, a link to the step's picture

    @staticmethod
    def from_text(text: str) -> "Question":
        fields = json.loads(text)
        lists = {name: tuple(each) for name, each in fields.items() if isinstance(each, list)}
        return Question(**fields | lists)

    def as_text(self) -> str:
        """What the first stored form could hold is written in that form."""
        unused = [name for name in ("is_own", "picture") if not getattr(self, name)]
        fields = {name: each for name, each in self._asdict().items() if name not in unused}
        return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))

    @property
    def is_chance(self) -> bool:
        return self.quantity in CHANCES

    @property
    def sketched_starts(self) -> FloatArray:
        return np.linspace(0, self.starts[-1], SKETCH_POINTS)

    def true_sketch(self) -> FloatArray:
        return np.interp(self.sketched_starts, self.starts, self.chances)

    def read_answer(self, text: str, *, strict: bool = False) -> str:
        """In the one spelling that is stored, so that no text of a student's own is kept.

        With `strict`, an estimate that has several meanings is refused.
        """
        try:
            if self.kind in ("choice", PLAY):
                return str(read_number("choice", text, Range(1, len(self.choices), whole=True)))
            if self.kind == "goal":
                return str(one_of((MET, SKIPPED))("value", text))
            if self.kind == "sketch":
                return "_".join(map(str, read_value("sketch", text)))
            value = read_estimate(self.quantity, UNCONFIRMED + text if strict else text)
        except SettingError as error:
            error.setting = "value"
            raise
        return in_percent(value) if self.is_chance else write_number(float(f"{value:.12g}"))

    def note_on(self, text: str) -> str:
        return note_on_reading(self.quantity, text) if self.kind == "estimate" else ""

    def estimate_in(self, answer: str) -> float:
        return float(answer) / 100 if self.is_chance else float(answer)


def sketch_in(answer: str) -> FloatArray:
    return np.array([int(percent) / 100 for percent in answer.split("_")])
