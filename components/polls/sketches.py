"""A class's sketches, as faint lines under their median."""

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.lessons.feedback import sketch_miss
from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question, sketch_in
from fixation_lab.components.replies import ResultOfKind
from fixation_lab.components.types import Json
from fixation_lab.components.words import polls as words
from fixation_lab.model.numerics.logspace import FloatArray

_NEAR_POINTS = 10
MISSED_IF = f"a sketch that is off by more than {_NEAR_POINTS} percentage points on average"


def _median(answers: list[str]) -> FloatArray:
    return np.asarray(np.median([sketch_in(answer) for answer in answers], axis=0))


def _points_off(question: Question, sketch: FloatArray) -> float:
    return 100 * float(np.abs(sketch - question.true_sketch()).mean())


def summary(outcome: Outcome) -> str:
    question, answers, first, is_revealed = outcome
    if not answers:
        return words.NOBODY
    if not is_revealed:
        return words.sketches_shown(len(answers))
    now = words.median_is_off(_points_off(question, _median(answers)))
    if not first:
        return now
    return f"{now} {words.median_was_off(_points_off(question, _median(first)))}"


def _faint_lines(starts: FloatArray, answers: list[str]) -> Json:
    """One trace with gaps, which Plotly draws much faster than one for each student."""
    x = np.tile(np.append(starts, np.nan), len(answers))
    y = np.concatenate([np.append(sketch_in(answer), np.nan) for answer in answers])
    # In the colour and not as the trace's opacity, so that lines darken where they cross.
    color = f"rgba(176,86,154,{min(0.5, max(0.06, 1.5 / len(answers) ** 0.5)):.2f})"
    lines = style.trace("sketches", "Each student", x, y, color, "solid", 1.2)
    return lines | {"showlegend": False, "hoverinfo": "skip", "hovertemplate": None}


def draw(outcome: Outcome) -> Drawing:
    question, answers, first, is_revealed = outcome
    starts, traces = question.sketched_starts, []
    if first:
        before = ("first-round", "Median, first round", starts, _median(first))
        traces.append(style.trace(*before, style.NEUTRAL, "dash", 3))
    if answers:
        now = ("median", "Class's median", starts, _median(answers))
        traces.append(style.trace(*now, style.PINNED, "solid", 3.5))
    if is_revealed:
        name = "Approximate chance" if question.quantity == "erf" else "Exact chance"
        exact = ("exact", name, list(question.starts), list(question.chances))
        traces.append(style.trace(*exact, style.EXACT, "solid", 4))
    title = style.literal(question.axis_title)
    columns = [starts, *(np.interp(starts, each["x"], each["y"]) for each in traces)]
    rows = ([f"{value:.6g}" for value in row] for row in zip(*columns, strict=True))
    table = [[title, *(each["name"] for each in traces)], *rows]
    figure = style.figure(
        [_faint_lines(starts, answers), *traces] if answers else traces,
        style.count_axis(title, question.starts[-1]),
        style.chance_axis("Chance of taking over", "linear", []),
        (),
        meta={"columns": ["k", "probability"], "table": table},
    )
    return Drawing(figure, summary(outcome))


def for_phones(outcome: Outcome) -> ResultOfKind:
    """Points in percent of both axes."""
    question, answers = outcome.question, outcome.answers

    def points(starts: FloatArray, chances: FloatArray) -> list[list[float]]:
        shares = np.column_stack([starts / question.starts[-1], chances])
        return list((100 * shares).round(1).tolist())

    return {
        "curve": points(np.array(question.starts), np.array(question.chances)),
        "median": points(question.sketched_starts, _median(answers)) if answers else [],
    }


def remark(question: Question, answer: str) -> str:
    return sketch_miss(sketch_in(answer), question.true_sketch())


def is_right(question: Question, answer: str) -> bool:
    return _points_off(question, sketch_in(answer)) <= _NEAR_POINTS
