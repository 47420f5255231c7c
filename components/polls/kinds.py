"""The kinds of question that a class can be asked. Each is a module with the same parts."""

from typing import Protocol

from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.polls import choices, estimates, sketches
from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question
from fixation_lab.components.replies import ResultOfKind


class Kind(Protocol):
    MISSED_IF: str  # what `is_right` counts as a miss, in words

    def is_right(self, question: Question, answer: str) -> bool: ...

    def draw(self, outcome: Outcome) -> Drawing:
        """For the projector. Until the reveal, nothing in it depends on the truth."""

    def summary(self, outcome: Outcome) -> str: ...

    def for_phones(self, outcome: Outcome) -> ResultOfKind:
        """The few numbers from which a phone draws the revealed result."""

    def remark(self, question: Question, answer: str) -> str:
        """How one student's answer compares with the truth."""


KINDS: dict[str, Kind] = {"choice": choices, "estimate": estimates, "sketch": sketches}
