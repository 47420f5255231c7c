"""A class as its routes are used, by a test client or over a socket."""

import json
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from typing import NamedTuple
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from redis import Redis

CHOICE, ESTIMATE = "lessons?lesson=drift&step=1", "lessons?lesson=drift&step=2"
DILEMMA = "?R=3&S=0&T=5&P=1"
BETWEEN_PRESSES_MS = 200  # any sooner, the same key counts as a bounce


def sketch(height):
    return "_".join(["0", *[str(height)] * 19, "100"])


def lay_down(sample, where):
    """As its release wrote it, without today's code."""
    if "://" in where:
        with Redis.from_url(where) as server:
            server.hset(sample["hash"], mapping=sample["fields"])
        return
    Path(where).parent.mkdir()
    rows = [(sample["code"], *field) for field in sample["fields"].items()]
    with closing(sqlite3.connect(where)) as database, database:
        database.executescript(";".join(sample["tables"]))
        database.execute("INSERT INTO classes VALUES (?, ?)", [sample["code"], time.time() + 600])
        database.executemany("INSERT INTO fields VALUES (?, ?, ?)", rows)


class Reply(NamedTuple):
    status_code: int
    text: str

    @property
    def json(self):
        return json.loads(self.text)


class Wire:
    """Stands in for Flask's test client, in front of a real server."""

    def __init__(self, url):
        self._url = url.rstrip("/")

    def open(self, path, method, headers, **body):
        data = None if body["json"] is None else json.dumps(body["json"]).encode()
        try:
            reply = urlopen(Request(self._url + path, data, headers, method=method))
        except HTTPError as refusal:
            reply = refusal
        with reply:
            return Reply(reply.status, reply.read().decode())


class Class:
    def __init__(self, client, code=None, key=None, **homework):
        self.client, self.code, self.key = client, code, key
        if code is None:
            started = client.open(
                "/api/v1/classes", method="POST", headers={}, json=homework or None
            )
            assert started.status_code == 201, started.text
            self.code, self.key = started.json["code"], started.json["key"]

    def send(self, method, path="", by=None, body=None, **headers):
        headers |= {"Authorization": f"Bearer {by}"} if by else {}
        address = f"/api/v1/classes/{self.code}{path}"
        return self.client.open(address, method=method, headers=headers, json=body)

    def _done(self, *request, status=200):
        reply = self.send(*request)
        assert reply.status_code == status, reply.text
        return reply.json

    def seat(self):
        return self._done("POST", "/seats", status=201)["seat"]

    def ask(self, link, **more):
        return self._done("PUT", "", self.key, {"ask": link, **more})["question"]

    def answer(self, seat, question, value):
        return self.send("PUT", f"/answers/{question}", seat, {"value": value})

    def answer_all(self, question, values):
        """Each from a new seat."""
        seats = [self.seat() for _ in values]
        for seat, value in zip(seats, values, strict=True):
            self._done("PUT", f"/answers/{question}", seat, {"value": value})
        return seats

    def close(self):
        return self._done("POST", "/close", self.key)

    def reveal(self):
        return self._done("POST", "/reveal", self.key)

    def next(self):
        return self._done("POST", "/next", self.key)["question"]

    def play(self, began=1):
        return self._done("GET", f"/plays/{began}", self.key)

    def state(self):
        return self._done("GET")

    def board(self):
        return self._done("GET", "/board", self.key)

    def summary(self, query=""):
        return self._done("GET", f"/summary?{query}", self.key)

    def own(self, seat, question):
        return self._done("GET", f"/answers/{question}", seat)

    def rows(self):
        columns = self._done("GET", "/answers", self.key)["columns"]
        return list(zip(columns["question"], columns["student"], columns["value"], strict=True))
