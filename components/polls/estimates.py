"""A class's estimates, as dots that pile up on an axis."""

import math
from collections import Counter
from statistics import median
from typing import NamedTuple

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.lessons.feedback import estimate_miss, estimate_text
from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question
from fixation_lab.components.replies import ResultOfKind
from fixation_lab.components.types import Json
from fixation_lab.components.words import polls as words
from fixation_lab.model.numerics.logspace import FloatArray, from_log

_NEAR_FACTOR = 1.5
MISSED_IF = f"an estimate that is off by more than a factor of {_NEAR_FACTOR}"
_PILES = 40
_TALLEST_PILE = 0.8  # of a round's row


class _Scale(NamedTuple):
    """The span of the axis. On a log axis, a place is a power of ten."""

    is_log: bool
    low: float
    high: float

    def places(self, logs: FloatArray) -> FloatArray:
        return logs / math.log(10) if self.is_log else from_log(logs)

    def within(self, logs: FloatArray) -> FloatArray:
        return np.asarray(np.clip(self.places(logs), self.low, self.high))


def _logs(question: Question, answers: list[str]) -> FloatArray:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log([question.estimate_in(answer) for answer in answers]))


def _median(question: Question, answers: list[str]) -> float:
    return median(map(question.estimate_in, answers))


def _scale(outcome: Outcome) -> _Scale:
    """It takes in the truth only once that is revealed, and no lone wild guess."""
    question = outcome.question
    logs = _logs(question, outcome.answers + outcome.first_answers)
    truth = np.array([float(question.log_truth)] if outcome.is_revealed else [])
    logs, truth = np.sort(logs[np.isfinite(logs)]), truth[np.isfinite(truth)]
    wild = min(len(logs) // 10, 1 + len(logs) // 40)
    shown = np.concatenate([logs[wild : len(logs) - wild], truth]) / math.log(10)
    low, high = (float(shown.min()), float(shown.max())) if shown.size else (0, 0)
    if question.is_chance:
        return _Scale(True, math.floor(low) - 0.5, 0) if low < -2.5 else _Scale(False, 0, 1)
    if high - low > 1.5 or abs(high) > 6:
        margin = max(0.1 * (high - low), 0.5)
        return _Scale(True, low - margin, high + margin)
    return _Scale(False, 0, 1.3 * 10**high)


def _x_axis(question: Question, scale: _Scale) -> Json:
    margin = 0.03 * (scale.high - scale.low)
    span = [scale.low - margin, scale.high + margin]
    title = "Estimated chance" if question.is_chance else "Estimate"
    if scale.is_log:
        return style.axis(title, range=span, **style.power_ticks(*span))
    return style.axis(title, range=span, **({"tickformat": ".0%"} if question.is_chance else {}))


def _dots(question: Question, answers: list[str], scale: _Scale, row: int, color: str) -> Json:
    """What lies beyond the axis is an arrowhead at its end."""
    answers = sorted(answers, key=float)
    logs = _logs(question, answers)
    x, places = scale.within(logs), scale.places(logs)
    piled: Counter[int] = Counter()
    levels = []
    for pile in np.round((x - scale.low) / (scale.high - scale.low) * _PILES).astype(int):
        piled[pile] += 1
        levels.append(piled[pile])
    y = row + np.array(levels) * _TALLEST_PILE / max(12, *levels)
    size = 11 if len(answers) <= 100 else 7
    dots = style.as_markers(style.trace("estimates", "Each student", x, y, color), "circle", size)
    beyond = [places < x, places > x]
    symbols = np.select(beyond, ["triangle-left", "triangle-right"], "circle").tolist()
    dots["marker"] |= {"symbol": symbols, "opacity": 0.75}
    texts = [estimate_text(question.quantity, question.estimate_in(each)) for each in answers]
    return dots | {"showlegend": False, "text": texts, "hovertemplate": "%{text}<extra></extra>"}


def _mark(kind: str, name: str, place: float, rows: tuple[float, float], color: str) -> Json:
    line = style.trace(
        kind, name, [place, place], list(rows), color, "solid" if kind == "exact" else "dash", 3
    )
    return line | {"hoverinfo": "skip", "hovertemplate": None}


def _round(question: Question, answers: list[str], scale: _Scale, is_first: bool) -> list[Json]:
    row, color = (1, style.NEUTRAL) if is_first else (0, style.PINNED)
    middle = _median(question, answers)
    (place,) = scale.within(np.array([math.log(middle) if middle else -math.inf]))
    name = f"{'First round' if is_first else 'Median'}: {estimate_text(question.quantity, middle)}"
    dots = _dots(question, answers, scale, row, color)
    if is_first:
        dots["meta"]["kind"] = "first-round"
    return [dots, _mark("median", name, float(place), (row, row + 0.92), color)]


def _table(outcome: Outcome) -> list[list[str]]:
    question, answers, first, _ = outcome
    rounds = {"First round": first, "Now": answers} if first else {"Students": answers}
    counts = [Counter(each) for each in rounds.values()]
    rows = (
        [value, *(f"{count[value]:,}" for count in counts)]
        for value in sorted({*answers, *first}, key=float)
    )
    return [["Estimate, in %" if question.is_chance else "Estimate", *rounds], *rows]


def summary(outcome: Outcome) -> str:
    question, answers, first, is_revealed = outcome
    sentences = [words.model_gives(question.truth)] if is_revealed else []
    if not answers:
        return " ".join([*sentences, words.NOBODY])
    now = estimate_text(question.quantity, _median(question, answers))
    sentences.append(words.median_estimate(now, len(answers)))
    if first:
        before = estimate_text(question.quantity, _median(question, first))
        sentences.append(words.median_before(before))
    return " ".join(sentences)


def draw(outcome: Outcome) -> Drawing:
    question, answers, first, is_revealed = outcome
    scale, rows = _scale(outcome), 2 if first else 1
    traces = _round(question, first, scale, is_first=True) if first else []
    if answers:
        traces += _round(question, answers, scale, is_first=False)
    if is_revealed:
        (place,) = scale.within(np.array([float(question.log_truth)]))
        name = f"The model: {question.truth}"
        traces.append(_mark("exact", name, float(place), (0, rows), style.EXACT))
    labels = {"tickvals": [0, 1], "ticktext": ["Now", "First round"]} if first else {"tickvals": []}
    figure = style.figure(
        traces,
        _x_axis(question, scale),
        style.axis("", range=[0, rows], **labels),
        (),
        hovermode="closest",
        meta={"columns": ["estimate", "students"], "table": _table(outcome)},
    )
    return Drawing(figure, summary(outcome))


def for_phones(outcome: Outcome) -> ResultOfKind:
    return {"truth": outcome.question.truth}


def remark(question: Question, answer: str) -> str:
    value = question.estimate_in(answer)
    return estimate_miss(question.quantity, value, float(question.log_truth), question.truth)


def is_right(question: Question, answer: str) -> bool:
    value, truth = question.estimate_in(answer), float(question.log_truth)
    log = math.log(value) if value else -math.inf
    return log == truth or abs(log - truth) <= math.log(_NEAR_FACTOR)
