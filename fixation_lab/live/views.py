"""What phones and the projector are told about a class."""

import threading

from cachetools import TTLCache, cached

from fixation_lab.components.callbacks.graph import as_reply
from fixation_lab.components.lessons.estimates import AmbiguousEstimateError
from fixation_lab.components.polls import export
from fixation_lab.components.polls.kinds import KINDS
from fixation_lab.components.polls.question import PLAY, Question
from fixation_lab.components.replies import Asked, Board, EstimateReading, OwnAnswer, Result
from fixation_lab.components.types import Json
from fixation_lab.live import play_views
from fixation_lab.live.classroom import OPEN, REVEALED, Classroom
from fixation_lab.live.play import PlayingClass

_COLUMNS = (
    *("question", "student", "value"),
    *("kind", "text", "chosen", "right_answer", "right_value", "settings"),
)


def for_phones(classroom: Classroom) -> Asked:
    """Anyone with the code may read this, so it holds no truth before the reveal."""
    state, question = classroom.state, classroom.question()
    view: Asked = {
        "question": state.question,
        "closed": state.stage != OPEN,
        "revealed": state.stage == REVEALED,
        "again": bool(state.first_round),
        "kind": question.kind if question else "",
        "text": question.text if question else "",
        "choices": list(question.choices) if question else [],
    }
    if question is None:
        return view
    view["inPercent"] = question.is_chance
    if question.game:
        view["game"] = question.game
    if question.is_own:
        view["isOwn"] = True
    if question.kind == "sketch":
        view["axis"] = {"title": question.axis_title, "end": f"{question.starts[-1]:,}"}
    if is_play := question.kind == PLAY:
        view["round"] = play_views.round_number(classroom)
    if state.stage == REVEALED:
        view["result"] = play_views.result(classroom) if is_play else _result(classroom, question)
    return view


# A whole class asks for it within two seconds, and a revealed result never changes.
@cached(TTLCache(256, 10), lambda classroom, _: classroom.state, threading.Lock())
def _result(classroom: Classroom, question: Question) -> Result:
    kind, outcome = KINDS[question.kind], classroom.outcome(question)
    return {
        **kind.for_phones(outcome),
        "summary": kind.summary(outcome),
        "explanation": question.explanation,
        "link": question.picture or question.link,
    }


def for_the_student(classroom: Classroom, student: int, number: int) -> OwnAnswer:
    if (room := PlayingClass.of(classroom)).is_round(number):
        return play_views.for_the_student(room, student, number)
    value, remark = classroom.answer_of(student, number), ""
    is_revealed = (classroom.state.question, classroom.state.stage) == (number, REVEALED)
    if value and is_revealed and (question := classroom.question()):
        remark = KINDS[question.kind].remark(question, value)
    return {"value": value, "remark": remark}


def for_an_ambiguous_estimate(error: AmbiguousEstimateError) -> Json:
    readings = [
        EstimateReading(value=value, words=words) for value, words in error.readings.items()
    ]
    return {"error": str(error), "setting": error.setting, "readings": readings}


def counts(classroom: Classroom) -> tuple[int, int]:
    """How many have joined, and how many have answered."""
    return classroom.joined(), len(classroom.answers(classroom.state.question))


def for_the_projector(classroom: Classroom, joined: int, answered: int) -> Board:
    question, drawing = classroom.question(), None
    is_play = question is not None and question.kind == PLAY
    if question and not is_play and classroom.state.stage != OPEN:
        drawing = as_reply(KINDS[question.kind].draw(classroom.outcome(question)))
    return {
        **for_phones(classroom),
        "joined": joined,
        "answered": answered,
        "link": question.link if question else "",
        "hasRightAnswer": bool(question and (question.answer or question.kind != "choice")),
        "drawing": drawing,
        "play": play_views.for_the_projector(classroom, joined) if is_play else None,
        "plays": list(classroom.state.plays),
    }


def all_answers(classroom: Classroom) -> Json:
    """As columns."""
    columns: Json = {name: [] for name in _COLUMNS}
    for number in range(1, classroom.state.question + 1):
        question, answers = classroom.question_at(number), classroom.answers(number)
        for name, shared in {"question": number, **export.described(question)}.items():
            columns[name] += [shared] * len(answers)
        columns["student"] += answers.keys()
        columns["value"] += answers.values()
        columns["chosen"] += map(export.words_chosen(question).get, answers.values())
    return columns
