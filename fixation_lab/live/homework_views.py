"""What students and the teacher are told about homework."""

from collections import Counter
from itertools import chain

from fixation_lab.components.callbacks.graph import as_reply
from fixation_lab.components.polls import homework as results
from fixation_lab.components.replies import Asked, HomeworkSummary, StepCount
from fixation_lab.components.types import Json
from fixation_lab.live import views
from fixation_lab.live.homework import Homework


def for_students(homework: Homework) -> Asked:
    assignment = homework.assignment()
    return {
        "question": assignment["steps"],
        "kind": "homework",
        "text": assignment["title"],
        "choices": [],
        "closed": not homework.is_open,
        "revealed": False,
        "again": False,
        "homework": assignment,
    }


def summary(homework: Homework, step: int, *, is_revealed: bool) -> HomeworkSummary:
    """It counts every step, and draws one: the most missed, if `step` is 0."""
    numbers = range(1, homework.state.question + 1)
    questions = {number: homework.question_at(number) for number in numbers}
    by_student = {number: homework.answers(number) for number in numbers}
    right = {at: results.those_right(questions[at], each) for at, each in by_student.items()}
    done_by, right_by = (Counter(chain(*each.values())) for each in (by_student, right))
    counts: list[StepCount] = [
        {
            "step": number,
            "text": question.text[:200],
            "reached": len(by_student[number]),
            "missed": len(by_student[number]) - len(right[number]),
        }
        for number, question in questions.items()
    ]
    counts.sort(key=lambda each: -each["missed"])
    step = step or counts[0]["step"]
    question, answers = questions[step], list(by_student[step].values())
    return {
        **homework.assignment(),
        "isOpen": homework.is_open,
        "begun": homework.joined(),
        "finished": list(done_by.values()).count(len(numbers)),
        "byMissed": counts,
        "receipts": sorted(
            (text, done_by[at], right_by[at]) for at, text in homework.receipts().items()
        ),
        "shown": {
            "step": step,
            "text": question.text,
            "game": question.game,
            "explanation": question.explanation if is_revealed else "",
            "counts": results.counts_in_words(question, answers, len(right[step])),
            "drawing": as_reply(results.draw(question, answers, is_revealed=is_revealed)),
        },
    }


def all_answers(homework: Homework) -> Json:
    """The columns of a live class, and those that tell whose work it is, and how it went."""
    columns, receipts = views.all_answers(homework), homework.receipts()
    questions = {number: homework.question_at(number) for number in set(columns["question"])}
    done = Counter[int](columns["student"])
    pairs = zip(columns["question"], columns["value"], strict=True)
    return columns | {
        "is_right": [int(results.is_right(questions[number], value)) for number, value in pairs],
        "receipt": [receipts[student] for student in columns["student"]],
        "steps_done": [done[student] for student in columns["student"]],
        "steps": [homework.state.question] * len(columns["student"]),
        "lesson": [homework.assignment()["title"][:200]] * len(columns["student"]),
    }
