"""Homework, on both stores."""

import csv
import io
import json
import re
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from benchmarks.harness import ROOT
from fixation_lab.components.lessons import load_library
from fixation_lab.live import homework as homework_module
from tests.classes import CHOICE, Class, lay_down, sketch
from tests.own_lesson import DIAGONAL, LINK

DAY = 24 * 3600
# The right answers are 2, 50%, the diagonal, and met.
WORK = [
    ["2", "60", DIAGONAL, "met"],
    ["1", "20", sketch(90), "skipped"],
    ["2", "skipped"],
    [],
]


@pytest.fixture
def homework(classes_at, where):
    return Class(classes_at(where), homework=LINK)


def do(homework, work=WORK):
    taken = [homework.send("POST", "/seats").json for _ in work]
    for student, values in zip(taken, work, strict=True):
        for step, value in enumerate(values, start=1):
            assert homework.answer(student["seat"], step, value).status_code == 200
    return taken


def test_anyone_finds_the_lesson_and_no_answer_of_anyone(homework):
    do(homework)
    state = homework.state()
    assert (state["homework"]["link"], state["homework"]["steps"], state["closed"]) == (
        LINK,
        4,
        False,
    )
    assert state["homework"]["closes"] == pytest.approx(time.time() + 14 * DAY, abs=60)
    assert "result" not in state
    seat = homework.seat()
    assert [
        homework.send("GET", path, by).status_code
        for path in ("/summary", "/answers")
        for by in (None, seat)
    ] == [401, 403] * 2


def test_steps_go_in_any_order_and_the_first_answer_stands(homework):
    seat = homework.seat()
    assert homework.answer(seat, 2, "1 in 4").json == {"value": "25"}
    again = homework.answer(seat, 2, "50").json
    assert (again["value"], "first answer stands" in again["notes"][0]) == ("25", True)
    with ThreadPoolExecutor(6) as pool:
        heard = set(pool.map(lambda value: homework.answer(seat, 1, value).json["value"], "121212"))
    assert homework.rows() == [(1, 1, *heard), (2, 1, "25")]


@pytest.mark.parametrize(
    ("step", "value", "status"),
    [
        (1, "3", 400),
        (2, "my name", 400),
        (3, "1_2", 400),
        (4, "Ann", 400),
        (5, "1", 409),
        (0, "1", 409),
    ],
)
def test_students_send_no_text(homework, step, value, status):
    assert homework.answer(homework.seat(), step, value).status_code == status
    assert homework.rows() == []


def test_the_summary_puts_the_most_missed_first(homework):
    do(homework)
    summary = homework.summary()
    counts = [(each["step"], each["reached"], each["missed"]) for each in summary["byMissed"]]
    assert counts == [(2, 3, 2), (1, 3, 1), (3, 2, 1), (4, 2, 1)]
    assert (summary["begun"], summary["finished"], summary["shown"]["step"]) == (4, 2, 2)
    assert summary["shown"]["counts"] == (
        "3 students got here. 1 gave an estimate that is off by more than a factor of 1.5, "
        "and 1 asked to be shown."
    )
    assert sorted(each[1:] for each in summary["receipts"]) == [[0, 0], [2, 1], [4, 0], [4, 4]]
    assert homework.summary("step=4")["shown"]["drawing"]["figure"]["data"][0]["x"] == [1, 1]
    assert "50%" not in str(homework.summary("step=2&hide=1")["shown"])
    assert homework.send("GET", "/summary?step=5", homework.key).status_code == 400


@pytest.mark.parametrize("step", [1, 2, 3])
def test_its_graphs_are_those_of_the_board(homework, step):
    do(homework, WORK[:2])
    room = Class(homework.client)
    room.ask(LINK.replace("step=1", f"step={step}"))
    room.answer_all(1, [each[step - 1] for each in WORK[:2]])
    room.reveal()
    assert homework.summary(f"step={step}")["shown"]["drawing"] == room.board()["drawing"]


def test_the_table_reads_alone_and_has_the_receipts(homework):
    receipts = [each["receipt"] for each in do(homework)]
    assert len(set(receipts)) == 4
    assert all(re.fullmatch("[A-Z]{4}-[A-Z]{4}", each) for each in receipts)
    text = homework.send("GET", "/answers?format=csv", homework.key).text
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["receipt"] for row in rows[:3]] == receipts[:3]
    assert "".join(row["is_right"] for row in rows) == "101" + "100" + "10" + "10"
    assert [row["steps_done"] for row in rows[:3]] == ["4", "4", "2"]
    assert (rows[1]["chosen"], rows[1]["right_answer"]) == ("Probably.", "'@Probably not.")
    assert rows[1]["text"].startswith("'=1+1 <img")
    assert {row["lesson"] for row in rows} == {"Week 3: <b>hawks</b> & doves"}


@pytest.mark.parametrize("how", ["by its date", "by the teacher"])
def test_once_closed_it_takes_nothing_new_and_can_still_be_read(homework, monkeypatch, how):
    seat = do(homework, [["2"]])[0]["seat"]
    if how == "by the teacher":
        homework.close()
    else:
        later = SimpleNamespace(time=lambda: time.time() + 14 * DAY + 60)
        monkeypatch.setattr(homework_module, "time", later)
    assert [
        homework.answer(seat, *given).status_code for given in ((1, "2"), (1, "1"), (2, "5"))
    ] == [200, 409, 409]
    assert (homework.send("POST", "/seats").status_code, homework.state()["closed"]) == (409, True)
    assert (homework.rows(), homework.summary()["isOpen"]) == ([(1, 1, "2")], False)


def test_the_commands_of_a_live_class_change_nothing(homework):
    for method, path, body in (
        ("PUT", "", {"ask": CHOICE}),
        ("POST", "/reveal", None),
        ("POST", "/again", None),
    ):
        assert homework.send(method, path, homework.key, body).status_code == 409
    assert homework.summary()["isOpen"]
    assert homework.send("DELETE", "", homework.key).status_code == 200
    assert homework.send("GET").status_code == 404


@pytest.mark.parametrize(
    ("body", "setting"),
    [
        *(({"homework": LINK, "days": days}, "days") for days in (0, 32, 1.5, "soon", True)),
        ({"days": 3}, "days"),
        ({"homework": "lessons?lesson=nothing"}, "lesson"),
        ({"homework": "?R=4"}, "lesson"),
        ({"homework": LINK[:90]}, "lesson"),
    ],
)
def test_faulty_homework_is_refused(classes_at, where, body, setting):
    reply = classes_at(where).post("/api/v1/classes", json=body)
    assert (reply.status_code, reply.json["setting"]) == (400, setting)


def test_every_built_in_lesson_can_be_set(classes_at, tmp_path):
    client = classes_at(str(tmp_path / "classes"))
    for name, lesson in load_library().lessons.items():
        homework = Class(client, homework=f"lessons?lesson={name}", days=31)
        do(homework, [["skipped"] * len(lesson.steps)])
        for step in range(1, len(lesson.steps) + 1):
            assert homework.summary(f"step={step}")["shown"]["counts"].endswith(
                "1 asked to be shown."
            )


def test_stored_homework_opens_whole(classes_at, where):
    sample = json.loads((ROOT / "tests/stored/homework-2.json").read_text(encoding="utf-8"))
    lay_down(sample, where)
    homework = Class(classes_at(where), sample["code"], sample["key"])
    assert homework.rows() == list(map(tuple, sample["rows"]))
    assert homework.summary()["finished"] == 2
    assert homework.own(sample["seat"], 2)["value"] == "60"
    assert (
        homework.send("GET", "/answers", homework.key).json["columns"]["receipt"][0]
        == sample["receipt"]
    )


def test_a_stored_class_with_typed_questions_opens_whole(classes_at, where):
    sample = json.loads((ROOT / "tests/stored/class-2.json").read_text(encoding="utf-8"))
    lay_down(sample, where)
    room = Class(classes_at(where), sample["code"], sample["key"])
    assert room.rows() == list(map(tuple, sample["rows"]))
    assert (room.state()["isOwn"], room.reveal()["result"]["votes"]) == (True, [0, 1])
