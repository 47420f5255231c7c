"""Answers that were acknowledged outlive kill -9, under real gunicorn."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException

import psutil
import pytest

from benchmarks.harness import free_port, gunicorn_command, serving
from tests.classes import CHOICE, DILEMMA, Class, Wire
from tests.own_lesson import LINK

pytestmark = pytest.mark.linux


@pytest.mark.parametrize("is_homework", [False, True])
def test_no_acknowledged_answer_is_lost_with_a_worker_or_the_server(where, classes_at, is_homework):
    port, env = free_port(), {"FIXATION_LAB_CLASSES": where, "WEB_CONCURRENCY": "2"}
    with serving([*gunicorn_command(port), "--access-logfile", "-"], port, env) as server:
        room = Class(Wire(server.url), **({"homework": LINK} if is_homework else {}))
        if not is_homework:
            room.ask(CHOICE)
        seats = [room.seat() for _ in range(150)]
        worker = psutil.Process(server.process.pid).children()[0]

        def is_acknowledged(student):
            if student in (40, 120):
                (worker if student == 40 else server).kill()
            try:
                return room.answer(seats[student - 1], 1, "2").status_code == 200
            except (OSError, HTTPException):
                return False

        with ThreadPoolExecutor(6) as pool:
            heard = list(pool.map(is_acknowledged, range(1, 151)))
        log = server.log.read_text()
    acknowledged = {student for student, is_in in enumerate(heard, start=1) if is_in}
    assert 90 < len(acknowledged) < 150
    again = Class(classes_at(where), room.code, room.key)
    assert acknowledged <= {student for _, student, _ in again.rows()}
    assert again.answer(seats[-1], 1, "1").status_code == 200
    assert room.code in log
    assert not any(secret in log for secret in (room.key, *seats))


def test_a_play_outlives_the_server_at_any_moment_of_a_round(where, classes_at):
    room, acknowledged, shown = Class(classes_at(where)), set(), {}
    seats = room.answer_all(room.ask(DILEMMA, kind="play"), "12" * 15)
    env = {"FIXATION_LAB_CLASSES": where, "WEB_CONCURRENCY": "2"}

    def attend(wired, student):
        """The first also turns the rounds."""
        with suppress(OSError, HTTPException):
            while True:
                question = wired.next() if student == 1 else wired.state()["question"]
                shown[question, student] = wired.own(seats[student - 1], question)["shown"]
                if wired.answer(seats[student - 1], question, 1 + question % 2).status_code == 200:
                    acknowledged.add((question, student))

    for moves in (20, 45, 70):
        port = free_port()
        with serving(gunicorn_command(port), port, env) as server, ThreadPoolExecutor(5) as pool:
            wired = Class(Wire(server.url), room.code, room.key)
            attending = [pool.submit(attend, wired, student) for student in range(1, 6)]
            while len(acknowledged) < moves and not any(each.done() for each in attending):
                time.sleep(0.001)
            server.kill()
        assert [each.result() for each in attending] == [None] * 5
    room.next()
    rows = {row[:2]: row[2:] for row in zip(*room.play()["columns"].values(), strict=True)}
    assert len(acknowledged) >= 70
    assert all(rows[at][-1] == 1 + at[0] % 2 for at in acknowledged)
    assert all(rows[at][:4] == tuple(seen.values()) for at, seen in shown.items() if seen)
