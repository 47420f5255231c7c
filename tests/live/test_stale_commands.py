"""A command names the question that it is about, so a window that is behind changes nothing."""

import pytest

from fixation_lab.live.classroom import Classroom
from tests.classes import CHOICE, ESTIMATE

ORDERS = ["/reveal", "/close", "/again"]


def standing(room):
    return room.state()["question"], room.state()["closed"]


@pytest.mark.parametrize("command", ORDERS)
def test_a_command_about_another_question_is_refused(room, command):
    room.ask(CHOICE)
    room.ask(ESTIMATE)
    for number in (0, 1, "1", 3):
        reply = room.send("POST", command, room.key, {"question": number})
        assert (reply.status_code, "at question 2" in reply.json["error"]) == (409, True)
    for bad in ("two", 1.5, -1, True, [2]):
        reply = room.send("POST", command, room.key, {"question": bad})
        assert (reply.status_code, reply.json["setting"]) == (400, "question")
    assert standing(room) == (2, False)
    assert room.send("POST", command, room.key, {"question": 2}).status_code == 200
    assert standing(room) == ((3, False) if command == "/again" else (2, True))


@pytest.mark.parametrize("body", [None, {}, {"question": None}, []])
def test_a_command_that_names_no_question_is_about_the_latest(room, body):
    room.ask(CHOICE)
    assert [room.send("POST", command, room.key, body).status_code for command in ORDERS] == [
        200
    ] * 3


def test_a_question_sent_twice_is_asked_once(room):
    body = {"ask": CHOICE, "after": 0}
    assert [room.send("PUT", "", room.key, body).status_code for _ in range(2)] == [200, 409]
    assert standing(room) == (1, False)


@pytest.mark.parametrize("command", ORDERS)
def test_a_question_asked_between_the_check_and_the_write_is_left_alone(room, command, monkeypatch):
    def overtaken(self, fields):
        monkeypatch.undo()
        room.ask(ESTIMATE)
        return self._write(fields)

    room.ask(CHOICE)
    monkeypatch.setattr(Classroom, "_write", overtaken)
    assert room.send("POST", command, room.key, {"question": 1}).status_code == 409
    assert (standing(room), room.state()["kind"]) == ((2, False), "estimate")
