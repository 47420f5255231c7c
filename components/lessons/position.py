"""The settings of the Lessons page: the step on show, and the student's prediction for it."""

from typing import Annotated, NamedTuple

from fixation_lab.components.settings.readers import flag, short_text, whole
from fixation_lab.components.settings.record import undrawn
from fixation_lab.components.settings.registry import setting_group

MOST_LESSON_STEPS = 40
MOST_CHOICES = 6
MET, SKIPPED = "met", "skipped"  # what homework collects of a goal, and of “Just show me”


@setting_group
class LessonPosition(NamedTuple):
    lesson: Annotated[str, undrawn(short_text)] = ""
    step: Annotated[int, undrawn(whole(1, MOST_LESSON_STEPS))] = 1
    choice: Annotated[int | None, undrawn(whole(0, MOST_CHOICES))] = None
    estimate: Annotated[str, undrawn(short_text)] = ""
    recap: Annotated[bool, undrawn(flag)] = False
    homework: Annotated[str, undrawn(short_text)] = ""  # the code that collects the predictions
