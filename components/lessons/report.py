"""A lesson as it was read, in plain text, for its author to check."""

from collections.abc import Iterator
from textwrap import indent

from fixation_lab.components.lessons.feedback import result
from fixation_lab.components.lessons.reader import Lesson, Step


def lesson_report(name: str, lesson: Lesson) -> str:
    lines = [f"{lesson.title} (lessons?lesson={name})", *filter(None, [lesson.summary])]
    for number, step in enumerate(lesson.steps, start=1):
        settings = ", ".join(f"{key} = {text}" for key, text in step.settings.texts().items())
        lines += ["", f"Step {number}: {settings}", *(indent(part, "  ") for part in _parts(step))]
    return "\n".join(lines) + "\n"


def _parts(step: Step) -> Iterator[str]:
    yield step.question
    for number, choice in enumerate(step.choices, start=1):
        mark = "  <- the answer" if number == step.answer else ""
        yield f"  {number}. {choice}{mark}"
        if number in step.reasons:
            yield f"     {step.reasons[number]}"
    if step.goal:
        yield f"Goal: {', '.join(step.goal.conditions)}, by moving {', '.join(step.goal.sliders)}"
        yield f"Hint: {step.goal.hint}"
    if step.kind != "choice":
        yield f"Answer to the {step.kind}: {result(step)}"
    yield step.explanation
    yield from (f"Holds: {claim}" for claim in step.checks)
    if step.graph:
        yield f"Graph: {step.graph}"
