"""A class through its routes, on both stores."""

import json
import logging
from pathlib import Path

import pytest
from redis import Redis

from benchmarks.harness import ROOT, free_port
from fixation_lab.factory import create_app
from fixation_lab.live import authorization, classroom
from fixation_lab.live.rate_limiter import Limit, RateLimiter
from fixation_lab.store import open_store
from tests.classes import CHOICE, ESTIMATE, Class, lay_down, sketch

FOR_THE_KEY = [
    ("PUT", ""),
    ("DELETE", ""),
    ("POST", "/invitation"),
    ("POST", "/again"),
    ("POST", "/close"),
    ("POST", "/reveal"),
    ("GET", "/board"),
    ("GET", "/answers"),
]


def stored(where):
    if "://" not in where:
        return b"".join(path.read_bytes() for path in Path(where).parent.iterdir())
    with Redis.from_url(where) as server:
        classes = [server.hgetall(key) for key in server.keys("*:class:*")]
        return repr([server.keys(), classes]).encode()


def test_a_class_from_its_start_to_its_end(room, where):
    assert (room.state()["question"], room.state()["revealed"]) == (0, False)
    assert room.ask(CHOICE) == 1
    first, second, _ = room.answer_all(1, ["1", "2", "2"])
    assert room.answer(first, 1, "3").status_code == 200
    assert room.own(first, 1) == {"value": "3", "remark": ""}
    assert (room.board()["joined"], room.board()["answered"]) == (3, 3)

    result = room.reveal()["result"]
    assert room.state()["result"] == result
    assert (result["votes"], result["answer"]) == ([0, 2, 1], 2)
    assert result["summary"] == "2 of 3 chose the right answer."
    assert room.own(second, 1)["remark"] == "You are right."
    assert room.own(first, 1)["remark"].endswith("The answer: One in four.")
    assert room.answer(first, 1, "2").status_code == 409

    assert room.ask(ESTIMATE) == 2
    assert [room.answer(first, number, "2").status_code for number in (0, 1, 3)] == [409] * 3
    room.answer(second, 2, "1 in 8")
    assert room.rows() == [(1, 1, "3"), (1, 2, "2"), (1, 3, "2"), (2, 2, "12.5")]
    csv = room.send("GET", "/answers?format=csv", room.key).text
    released = [",".join(line.split(",")[:3]) for line in csv.splitlines()]
    assert released == ["question,student,value", "1,1,3", "1,2,2", "1,3,2", "2,2,12.5"]
    assert "2;2;12,5" in room.send("GET", "/answers?format=csv&decimal=comma", room.key).text
    assert "given twice" in room.send("GET", "/answers?format=csv&format=json", room.key).text

    assert b"One in four" in stored(where)
    assert room.send("DELETE", "", room.key).status_code == 200
    assert not any(part in stored(where) for part in (b"One in four", room.code.encode()))
    for reply in (room.send("GET"), room.send("POST", "/seats"), room.answer(first, 2, "1")):
        assert reply.status_code == 404
        assert "mistyped, or the class may have ended" in reply.json["error"]


def test_only_the_key_leads_and_only_a_seat_answers(room):
    room.ask(CHOICE)
    seat, other = room.seat(), Class(room.client)
    room.seat()
    for method, path in FOR_THE_KEY:
        secrets = (None, seat, other.key, room.key[:-1], "é")
        replies = [room.send(method, path, by, {"ask": ESTIMATE}) for by in secrets]
        assert [reply.status_code for reply in replies] == [401, 403, 403, 403, 403], path
    secrets = (None, room.key, other.seat(), f"2{seat[1:]}", "3.", "9" * 5000 + ".x")
    assert [room.answer(by, 1, "2").status_code for by in secrets] == [401, *[403] * 5]
    assert room.send("GET", f"/answers?key={room.key}").status_code == 401
    assert (room.state()["question"], room.state()["closed"], room.rows()) == (1, False, [])


def test_no_secret_no_address_and_no_typed_text_is_stored(room, where):
    room.ask(ESTIMATE)
    seat = room.send("POST", "/seats", **{"X-Forwarded-For": "203.0.113.9"}).json["seat"]
    assert room.answer(seat, 1, " 1 IN 16").json == {"value": "6.25"}
    assert b"6.25" in stored(where)
    for text in (room.key, seat[2:], "203.0.113.9", "127.0.0.1", "1 IN 16", "1 in 16"):
        assert text.encode() not in stored(where)


def test_a_poll_is_empty_until_the_teacher_moves_on(room):
    def poll():
        return room.send("GET", **{"If-None-Match": tag})

    room.ask(CHOICE)
    tag = room.send("GET").headers["ETag"]
    room.answer_all(1, ["1"])
    assert (poll().status_code, poll().data) == (304, b"")
    for move in (room.close, room.reveal, lambda: room.ask(CHOICE)):
        move()
        assert poll().status_code == 200
        tag = poll().headers["ETag"]


def test_an_answer_cannot_slip_in_as_the_question_closes(room, where):
    room.ask(CHOICE)
    room.seat()
    as_it_was = classroom.Classroom(open_store(where), room.code)
    room.close()
    with pytest.raises(classroom.RefusedError, match="closed"):
        as_it_was.take_answer(1, 1, "2")
    with pytest.raises(classroom.RefusedError, match="Another window"):
        as_it_was.ask(as_it_was.question())
    assert room.rows() == []


def test_the_limits_on_a_class(room, monkeypatch):
    assert classroom.MOST_SEATS >= 1000
    for name in ("MOST_SEATS", "MOST_QUESTIONS", "MOST_CLASSES"):
        monkeypatch.setattr(classroom, name, 1)
    assert room.send("POST", "/reveal", room.key).json["error"] == "Nothing has been asked yet."
    room.answer_all(room.ask(CHOICE), ["1"])
    refusals = {
        "is full": (room.send("POST", "/seats"), 409),
        "Start another class": (room.send("PUT", "", room.key, {"ask": CHOICE}), 409),
        "its limit": (room.client.post("/api/v1/classes"), 503),
    }
    for words, (reply, status) in refusals.items():
        assert (reply.status_code, words in reply.json["error"]) == (status, True)
    assert room.reveal()["result"]["votes"] == [1, 0, 0]


def test_the_stored_sample_opens_whole(classes_at, where):
    sample = json.loads((ROOT / "tests/stored/class-1.json").read_text(encoding="utf-8"))
    lay_down(sample, where)
    store = open_store(where)
    room = Class(classes_at(where), sample["code"], sample["key"])
    assert room.rows() == [tuple(row) for row in sample["rows"]]
    assert room.answer(sample["seat"], 4, sketch(70)).status_code == 200
    assert "In the first round" in room.reveal()["result"]["summary"]
    for number, truth in ((1, "1 of 2 chose the right answer"), (2, "The model gives 25%")):
        (state,) = store.read(room.code, ["state"])
        earlier = json.loads(state) | {"question": number, "first_round": 0}
        store.write(room.code, {"state": json.dumps(earlier)}, ("state", state))
        assert truth in room.board()["drawing"]["summary"]
    assert (room.seat()[:2], room.ask(CHOICE)) == ("3.", 3)


def test_a_class_of_a_later_release_is_refused_and_left_alone(classes_at, where):
    open_store(where).create("BBBBBB", {"state": '{"version": 4, "new": 1}'}, 9)
    reply = classes_at(where).post("/api/v1/classes/BBBBBB/seats")
    assert (reply.status_code, "newer release" in reply.json["error"]) == (503, True)


@pytest.fixture
def local(classes_at, tmp_path):
    """For what does not depend on the store."""
    return Class(classes_at(tmp_path / "classes"))


def test_a_code_may_be_typed_loosely(local):
    code = local.code
    for typed in (code.lower(), f"{code[:3]} {code[3:]}", f"{code[:3]}-{code[3:].lower()}."):
        assert Class(local.client, typed).state()["question"] == 0


@pytest.mark.parametrize(
    ("ask", "good", "bad"),
    [
        (
            {"link": CHOICE},
            {"2": "2", " +3": "3", 1: "1"},
            ["0", "4", "1.5", "two", "", None, True],
        ),
        (
            {"link": ESTIMATE},
            {"25": "25", "2,5 %": "2.5", "1/3": "33.3333333333", "2 x 10^-7": "2e-7", 0.5: "0.5"},
            ["101", "-1", "nan", "inf", "3/2", "=1+1", "1" * 500, ["1"]],
        ),
        (
            {"link": "?N=8", "kind": "sketch"},
            {sketch(7): sketch(7), sketch("+7.0"): sketch(7)},
            ["0_100", sketch(101), sketch("x"), sketch(7) + "_1", 5],
        ),
    ],
)
def test_values_are_read_as_in_a_link(local, ask, good, bad):
    local.ask(**ask)
    seat = local.seat()
    for typed, kept in good.items():
        assert local.answer(seat, 1, typed).json["value"] == kept
    for typed in bad:
        reply = local.answer(seat, 1, typed)
        assert (reply.status_code, reply.json["setting"]) == (400, "value"), typed
    assert local.rows() == [(1, 1, kept)]


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (None, "ask"),
        ([], "ask"),
        ({"ask": {}}, "ask"),
        ({"ask": "figure-1?N=5", "kind": "sketch"}, "ask"),
        ({"ask": "?N=5"}, "kind"),
        ({"ask": "?N=5", "kind": "choice"}, "kind"),
        ({"ask": "?N=1", "kind": "sketch"}, "N"),
        ({"ask": "?rule=moran&S=-9", "kind": "sketch"}, "ask"),
        ({"ask": "?rule=moran&S=-9", "kind": "estimate"}, "ask"),
        ({"ask": "?rule=wright-fisher&N=50000", "kind": "sketch"}, "ask"),
        ({"ask": "?rule=wright-fisher&N=50000", "kind": "estimate"}, "ask"),
        ({"ask": "lessons?lesson=none"}, "lesson"),
        ({"ask": "lessons?lesson=drift&step=30"}, "step"),
        ({"ask": CHOICE, "kind": "sketch"}, "kind"),
    ],
)
def test_a_bad_question_is_refused_and_the_open_one_stays(local, body, named):
    local.ask(CHOICE)
    reply = local.send("PUT", "", local.key, body)
    assert (reply.status_code, reply.json["setting"]) == (400, named)
    assert (local.state()["question"], local.state()["closed"]) == (1, False)


def test_wrong_codes_run_out_but_not_for_those_in_a_class(local):
    def guess(code, address="203.0.113.9"):
        return Class(local.client, code).send("GET", **{"X-Forwarded-For": address}).status_code

    seat, here = local.seat(), {"X-Forwarded-For": "203.0.113.9"}
    assert {guess("BBBBBB") for _ in range(authorization.WRONG_CODES.most + 1)} == {404}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(RateLimiter, "_key", lambda _, address: address)  # no new period begins
        assert {guess(f"X{number}") for number in range(authorization.WRONG_CODES.most)} == {404}
        assert (guess("CCCCCC"), guess(local.code)) == (429, 429)
        assert guess(local.code, "203.0.113.10") == 200
        for secret, status in ((seat, 200), (local.key, 200), ("1.x", 429)):
            assert local.send("GET", "", secret, **here).status_code == status


def test_an_allowance_starts_afresh_each_period(monkeypatch):
    allowance = RateLimiter(Limit(most=1, seconds=600))
    monkeypatch.setattr("time.time", lambda: 599)
    allowance.note("here", "a")
    assert allowance.is_exceeded("here")
    monkeypatch.setattr("time.time", lambda: 600)
    assert not allowance.is_exceeded("here")


def test_one_address_cannot_start_every_class(classes_at, tmp_path, monkeypatch):
    monkeypatch.setattr(authorization, "STARTED_CLASSES", Limit(2, 10**10))
    client = classes_at(tmp_path / "classes")
    assert [client.post("/api/v1/classes").status_code for _ in range(3)] == [201, 201, 429]


@pytest.mark.parametrize("state", ["off", "down", "unwritable"])
def test_the_other_pages_work_without_the_store(state, tmp_path, caplog):
    (tmp_path / "file").touch()
    place, status, words = {
        "off": ("off", 404, "switched off"),
        "down": (f"redis://:secret@127.0.0.1:{free_port()}", 503, "cannot be reached"),
        "unwritable": (tmp_path / "file/classes", 503, "cannot be reached"),
    }[state]
    client = create_app(classes=place).server.test_client()
    with caplog.at_level(logging.ERROR):
        replies = [client.post("/api/v1/classes") for _ in range(3)]
    assert {(each.status_code, words in each.json["error"]) for each in replies} == {(status, True)}
    assert (len(caplog.records), "secret" in caplog.text) == (0 if state == "off" else 1, False)
    assert ("Start a class" in client.get("/").text) == (state != "off")
    for path in ("/", "/healthz", "/api/v1/fixation"):
        assert client.get(path).status_code == 200
