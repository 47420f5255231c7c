"""A live class: how soon its phones follow and answer, and what that costs the teacher's drag."""

import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks import phones
from benchmarks.dragging import Case, drag_rate, open_case
from benchmarks.harness import Server, chromium, free_port, gunicorn_command, serving
from tests.classes import Class, Wire
from tests.stores import redis_serving

_DRAG = Case("fixation-graph", "?")
_PATIENCE_SECONDS = 30


def _wait_until(holds: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.3)


def _measure(browser: Browser, debugging: int, server: Server, size: int) -> str:
    with open_case(browser, server.url, _DRAG, "R") as page:
        idle = drag_rate(page, debugging, _DRAG, "R")
    classroom = Class(Wire(server.url))
    # In a process of their own, or the phones would slow down the drag.
    with (
        ProcessPoolExecutor(1, get_context("spawn")) as elsewhere,
        open_case(browser, server.url, _DRAG, "R") as page,
    ):
        attending = elsewhere.submit(phones.attend, server.port, classroom.code, size)
        _wait_until(lambda: bool(classroom.board()["joined"] >= size))
        asked = time.time()
        classroom.ask("?R=4&S=1&T=3&P=2", kind="sketch")
        busy = drag_rate(page, debugging, _DRAG, "R")
        _wait_until(lambda: bool(classroom.board()["answered"] >= size))
        revealed = time.time()
        classroom.reveal()
        records = attending.result()
    kept = {(student, value) for _, student, value in classroom.rows()}
    lost = sum((each.student, each.value) not in kept for each in records)
    return (
        f"{size} phones: the last had the question after "
        f"{max(each.asked for each in records) - asked:.1f} s, its answer in after "
        f"{max(each.acknowledged for each in records) - asked:.1f} s, and the result after "
        f"{max(each.revealed for each in records) - revealed:.1f} s; {lost} answers lost, "
        f"{sum(each.resent for each in records)} requests sent again; the drag kept "
        f"{busy / idle:.2f} of its idle {idle:.0f} redraws/s"
    )


def live_class() -> Iterator[str]:
    debugging = free_port()
    with chromium(f"--remote-debugging-port={debugging}") as browser:
        yield from on_each_server(partial(_measure, browser, debugging))


def on_each_server(measure: Callable[[Server, int], str]) -> Iterator[str]:
    """Each with the number of phones that it is meant for."""

    def measured(size: int, where: str, *, is_hosted: bool) -> str:
        port = free_port()
        command = (
            gunicorn_command(port) if is_hosted else [sys.executable, "app.py", "--no-browser"]
        )
        with serving(command, port, {"FIXATION_LAB_CLASSES": where}) as server:
            return measure(server, size)

    with tempfile.TemporaryDirectory() as folder:
        file = str(Path(folder, "classes.sqlite"))
        yield f"gunicorn with SQLite, {measured(500, file, is_hosted=True)}"
        yield f"the laptop's server, {measured(150, file, is_hosted=False)}"
        if not shutil.which("redis-server"):
            yield "Redis is left out, since redis-server is not installed."
            return
        with redis_serving(folder, free_port()) as address:
            yield f"gunicorn with Redis, {measured(500, address, is_hosted=True)}"
