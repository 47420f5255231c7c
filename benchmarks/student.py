"""One student, for Locust. It replays what recording.py took from the real page."""

import json
import os
import random
import re
import time
from collections import defaultdict
from itertools import count, cycle
from pathlib import Path
from typing import Any

from locust import FastHttpUser, events, task

RECORDINGS = json.loads(Path(os.environ["RECORDING"]).read_text())
MOVE_SECONDS = float(os.environ["MOVE_SECONDS"])
MOVES_A_SIMULATION = int(os.environ["MOVES_A_SIMULATION"])
_HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip, br"}
_EMPTY_REPLY_BYTES = 200
_numbers = count()
_results: dict[str, list[float]] = defaultdict(list)


def made_own(text: str, names: list[str], student: int) -> str:
    """These settings a little smaller, by a share that is this student's alone."""
    setting = rf"""(?:(?<=[?&"])(?:{"|".join(names)})(?:=|":"))([0-9.]+)(?=[_&"]|$)"""

    factor = 1 - (student + 1) / 1e5

    def smaller(found: re.Match[str]) -> str:
        return found[0].removesuffix(found[1]) + f"{float(found[1]) * factor:.7g}"

    return re.sub(setting, smaller, text)


class Student(FastHttpUser):
    def replay(self, requests: list[dict[str, Any]]) -> None:
        for recorded in requests:
            part = "body" if recorded["body"] else "path"
            request = recorded | {part: made_own(recorded[part], self.own, self.student)}
            while (status := self.send(request)) == 503:
                time.sleep(1 + random.random() / 2)
            if status != 200:
                _results["failed"].append(status)

    def send(self, request: dict[str, Any]) -> int:
        started = time.perf_counter()
        if not (status := self.exchange(request)):
            # The server may close an idle connection just as it is reused. A browser tries again.
            _results["resent"].append(0)
            status = self.exchange(request)
        _results["busy" if status == 503 else request["name"]].append(time.perf_counter() - started)
        return status

    def exchange(self, request: dict[str, Any]) -> int:
        """The status, or 0 without an answer."""
        data = request["body"]
        method = "POST" if data else "GET"
        options = {"data": data, "headers": dict(_HEADERS), "stream": True, "catch_response": True}
        with self.client.request(method, request["path"], **options) as response:
            response.success()  # judged in replay, where a 503 is a wait and not a failure
            if response.status_code:
                # Read but not unpacked: that would hold up every other student in this process.
                size = len(response.stream.read())
                response.release()
                if request["name"] == "preview" and '"isDragging":true' in data:
                    _results["previewed"].append(size > _EMPTY_REPLY_BYTES)
        return int(response.status_code)

    @task
    def attend(self) -> None:
        self.student = next(_numbers)
        recording = RECORDINGS[self.student % len(RECORDINGS)]
        self.own = recording["own"]
        chance, moves = random.Random(self.student), recording["moves"]
        self.replay(recording["arrival"])
        first, turn = chance.randrange(len(moves)), chance.randrange(MOVES_A_SIMULATION)
        due = time.monotonic()
        for number, move in enumerate(cycle(moves[first:] + moves[:first])):
            # At a random moment in each period, so that students do not fall into step.
            time.sleep(max(due + chance.random() * MOVE_SECONDS - time.monotonic(), 0))
            due += MOVE_SECONDS
            self.replay(move)
            if number % MOVES_A_SIMULATION == turn and recording["simulation"]:
                _results["begun"].append(begun := time.perf_counter())
                self.replay(recording["simulation"])
                _results["simulation"].append(time.perf_counter() - begun)


def _save(**_: object) -> None:
    Path(os.environ["RESULTS"]).write_text(json.dumps(_results))


events.quitting.add_listener(_save)
