"""What a table of a class's answers says about each question, so that it stands on its own."""

import math

from fixation_lab.components.lessons.position import MET, SKIPPED
from fixation_lab.components.polls.question import Question
from fixation_lab.components.words import wording

_LOG_OF_A_DOUBLE = 700  # the most, with room to spare


def described(question: Question) -> dict[str, str | None]:
    """`right_value` is spelled like a student's value, so that the two can be compared."""
    right_answer = question.truth or None
    if question.answer:
        right_answer = question.choices[question.answer - 1]
    return {
        "kind": question.kind,
        "text": " ".join(question.text.split()),  # on one line, like the rest of its row
        "settings": question.game["settings"] if question.game else None,
        "right_answer": right_answer,
        "right_value": _right_value(question),
    }


def words_chosen(question: Question, answer: str) -> str | None:
    return (
        question.choices[int(answer) - 1]
        if question.kind == "choice" and answer != SKIPPED
        else None
    )


def _right_value(question: Question) -> str:
    if question.kind == "choice":
        return str(question.answer or "")
    if question.kind == "goal":
        return MET
    if question.kind == "sketch":
        return "_".join(f"{100 * chance:.0f}" for chance in question.true_sketch())
    log = float(question.log_truth) + (math.log(100) if question.is_chance else 0)
    return f"{math.exp(log):.6g}" if abs(log) < _LOG_OF_A_DOUBLE else wording.machine(log)
