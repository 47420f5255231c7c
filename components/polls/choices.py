"""A class's choices, as bars."""

import textwrap

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question
from fixation_lab.components.replies import ResultOfKind
from fixation_lab.components.types import Json
from fixation_lab.components.words import polls as words

MISSED_IF = "a wrong choice"


def _votes(question: Question, answers: list[str]) -> list[int]:
    return [answers.count(str(number)) for number in range(1, len(question.choices) + 1)]


def summary(outcome: Outcome) -> str:
    question, answers, first, is_revealed = outcome
    if not answers:
        return words.NOBODY
    if is_revealed and question.answer:
        now = words.chose_rightly(answers.count(str(question.answer)), len(answers))
        before = words.chose_rightly_before(first.count(str(question.answer)), len(first))
    else:
        now, before = words.answered(len(answers)), words.answered_before(len(first))
    return f"{now} {before}" if first else now


def _bars(kind: str, name: str, votes: list[int], colors: list[str]) -> Json:
    return {
        "type": "bar",
        "orientation": "h",
        "name": name,
        "meta": {"kind": kind},
        "x": votes,
        "y": list(range(1, len(votes) + 1)),
        "text": [f"{count:,}" for count in votes],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": colors},
        "hoverinfo": "skip",
    }


def draw(outcome: Outcome) -> Drawing:
    question, answers, first, is_revealed = outcome
    labels, colors = list(question.choices), [style.PINNED] * len(question.choices)
    if is_revealed and question.answer:
        labels[question.answer - 1] = f"✓ {labels[question.answer - 1]}"
        colors[question.answer - 1] = style.EXACT
    traces = [_bars("class", "Now" if first else "Students", _votes(question, answers), colors)]
    if first:
        grey = [style.NEUTRAL] * len(labels)
        traces.insert(0, _bars("first-round", "First round", _votes(question, first), grey))
    most = max(1, *(count for each in traces for count in each["x"]))
    wrapped = [textwrap.wrap(label, 28, max_lines=3, placeholder=" …") for label in labels]
    y_axis = style.axis(
        "",
        range=[len(labels) + 0.5, 0.5],
        tickvals=traces[0]["y"],
        ticktext=["<br>".join(map(style.literal, lines)) for lines in wrapped],
        showgrid=False,
    )
    x_axis = style.axis("Students", range=[0, 1.2 * most], **({"dtick": 1} if most < 10 else {}))
    rows = zip(map(style.literal, labels), *(each["text"] for each in traces), strict=True)
    table = [["Choice", *(each["name"] for each in traces)], *map(list, rows)]
    meta = {"columns": ["students", "choice"], "table": table}
    figure = style.figure(traces, x_axis, y_axis, (), showlegend=bool(first), meta=meta)
    return Drawing(figure, summary(outcome))


def for_phones(outcome: Outcome) -> ResultOfKind:
    return {"answer": outcome.question.answer, "votes": _votes(outcome.question, outcome.answers)}


def is_right(question: Question, answer: str) -> bool:
    return int(answer) == question.answer


def remark(question: Question, answer: str) -> str:
    if not question.answer:
        return ""
    if is_right(question, answer):
        return "You are right."
    right = f"The answer: {question.choices[question.answer - 1]}"
    return f"{question.reasons[int(answer) - 1]}\n\n{right}".strip()
