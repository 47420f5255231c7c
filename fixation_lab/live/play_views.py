"""What phones and the projector are told about a play."""

import threading

from cachetools import TTLCache, cached

from fixation_lab.components.callbacks.graph import as_reply
from fixation_lab.components.polls.play import graphs
from fixation_lab.components.polls.play.record import RUNS, Record
from fixation_lab.components.polls.play.rounds import GONE_AFTER, headcount
from fixation_lab.components.replies import OwnAnswer, OwnRound, PlayOnBoard, Result
from fixation_lab.components.words import play as words
from fixation_lab.live.classroom import Classroom
from fixation_lab.live.play import PlayingClass

_SECONDS_KEPT = 10


def round_number(classroom: Classroom) -> int:
    return classroom.state.question - classroom.state.plays[-1] + 1


def work_of_the_ending(classroom: Classroom) -> int:
    room, number = PlayingClass.of(classroom), classroom.state.question
    is_over = not room.is_open(number) and room.is_round(number)
    return RUNS * round_number(room) * room.joined() if is_over else 0


# A whole class asks for it at once. One thread computes it, and the others wait for that.
@cached(
    TTLCache(16, _SECONDS_KEPT),
    lambda room: (room.state.key, room.state.question),
    condition=threading.Condition(),
)
def _record(room: PlayingClass) -> Record:
    """Of the latest play, which is over."""
    return room.record(room.state.plays[-1])


@cached(TTLCache(16, _SECONDS_KEPT), lambda room: room.state, condition=threading.Condition())
def result(room: Classroom) -> Result:
    play = _record(PlayingClass.of(room))
    summary, link = words.fitted(play.decisions, play.fit), _explore(play)
    return {"summary": summary, "explanation": "", "link": link}


def _explore(play: Record) -> str:
    settings = play.in_explore()
    return f"./?{settings.query()}" if settings else ""


def for_the_projector(classroom: Classroom, joined: int) -> PlayOnBoard:
    room, number = PlayingClass.of(classroom), classroom.state.question
    setup, before = room.setup(room.state.plays[-1]), room.before(number)
    playing = {each for each, player in before.items() if each > 0 and player.plays}
    # At first, any seat may still be reading the game.
    is_early = round_number(room) <= GONE_AFTER
    view: PlayOnBoard = {
        "expected": joined if is_early else len(playing | room.heard_from(number)),
        "modelPlayers": setup.model_players,
        "standing": words.standing(
            headcount(before), headcount(before, of_model=True), setup.types
        ),
        "stages": [],
        "explore": "",
    }
    if not room.is_open(number):
        play, others = _record(room), map(room.record, reversed(room.state.plays[:-1]))
        earlier = next((each for each in others if each.columns["student"]), None)  # no rehearsal
        drawings = graphs.drawings(play, earlier)
        view["stages"], view["explore"] = list(map(as_reply, drawings)), _explore(play)
    return view


def for_the_student(room: PlayingClass, student: int, number: int) -> OwnAnswer:
    """Asking for it tells the class that this phone is still there."""
    if room.is_open(number):
        room.note_presence(student)
    player = room.before(number).get(student)
    view: OwnAnswer = {
        "value": room.answer_of(student, number),
        "remark": "",
        "shown": player.shown if player else None,
        "strategy": player.strategy if player else None,
        "chose": bool(player and player.chose),
        "total": player.total if player else 0,
    }
    if number == room.state.question and not room.is_open(number):
        own = [each.get(student) for each in _record(room).rounds]
        view["total"] = own[-1].total if own[-1] else 0
        view["path"] = [
            OwnRound(round=at, strategy=each.strategy, payoff=each.payoff)
            for at, each in enumerate(own, start=1)
            if each and each.plays
        ]
    return view
