"""What a table of a class's answers says about each question, so that it stands on its own."""

import math

from fixation_lab.components.lessons.position import MET
from fixation_lab.components.polls.question import PLAY, Question
from fixation_lab.components.words import wording

_LONGEST_CELL = 1_000
_LOG_OF_A_DOUBLE = 700  # the most, with room to spare


def described(question: Question) -> dict[str, str | None]:
    """`right_value` is spelled like a student's value, so that the two can be compared."""
    right_answer = question.truth or None
    if question.answer:
        right_answer = _as_cell(question.choices[question.answer - 1])
    return {
        "kind": question.kind,
        "text": _as_cell(question.text),
        "settings": question.game["settings"] if question.game else None,
        "right_answer": right_answer,
        "right_value": _right_value(question),
    }


def words_chosen(question: Question) -> dict[str, str]:
    """By the value of an answer. Only a choice has any."""
    return {str(number): _as_cell(text) for number, text in enumerate(question.choices, start=1)}


def _as_cell(text: str) -> str:
    """On one line, and not too long: every student's row repeats it."""
    line = " ".join(text[: 2 * _LONGEST_CELL].split())
    return line if len(line) <= _LONGEST_CELL else f"{line[:_LONGEST_CELL]}…"


def _right_value(question: Question) -> str:
    if question.kind in ("choice", PLAY):
        return str(question.answer or "")
    if question.kind == "goal":
        return MET
    if question.kind == "sketch":
        return "_".join(f"{100 * chance:.0f}" for chance in question.true_sketch())
    log = float(question.log_truth) + (math.log(100) if question.is_chance else 0)
    return f"{math.exp(log):.6g}" if abs(log) < _LOG_OF_A_DOUBLE else wording.machine(log)
