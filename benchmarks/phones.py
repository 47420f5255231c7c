"""A class of phones in a live class. Each makes the requests of /join, on its own connection.

Real phones bring their own processors, so these speak the least HTTP that will do.
"""

import asyncio
import json
import random
import re
import time
from dataclasses import dataclass
from typing import Any

POLL_SECONDS = 1.3  # as in assets/features/live/phone/main.mjs
ARRIVAL_SECONDS = 4
LONGEST_CLASS_SECONDS = 90


@dataclass
class Record:
    """The moments are by the clock. One that never came is infinite."""

    asked: float = float("inf")
    acknowledged: float = float("inf")
    revealed: float = float("inf")
    value: str = ""
    student: int = 0
    resent: int = 0


class Phone:
    def __init__(self, port: int, code: str, seed: int) -> None:
        self._port, self._class, self._chance = port, f"/api/v1/classes/{code}", random.Random(seed)
        self._connection: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self._seat = ""
        self.record = Record()

    async def _exchange(self, request: str) -> tuple[str, bytes]:
        """The head and the body of the reply."""
        if self._connection is None or self._connection[0].at_eof():
            self._hang_up()
            self._connection = await asyncio.open_connection("127.0.0.1", self._port)
        reader, writer = self._connection
        writer.write(request.encode())
        head = (await reader.readuntil(b"\r\n\r\n")).decode().lower()
        body = await reader.readexactly(int(_header(head, "content-length") or 0))
        if _header(head, "connection") == "close":
            self._hang_up()
        return head, body

    def _hang_up(self) -> None:
        if self._connection:
            self._connection[1].close()
        self._connection = None

    async def _send(self, method: str, path: str, body: str = "", tag: str = "") -> tuple[Any, str]:
        """The reply's JSON and its tag. Like the page, it tries again until it is answered."""
        request = (
            f"{method} {self._class}{path} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
            f"X-Class-Secret: {self._seat}\r\nIf-None-Match: {tag}\r\n"
            f"Content-Length: {len(body)}\r\n\r\n{body}"
        )
        while True:
            try:
                head, content = await self._exchange(request)
                if not head.startswith("http/1.1 5"):
                    return json.loads(content or "{}"), _header(head, "etag")
                await asyncio.sleep(POLL_SECONDS)
            except (OSError, asyncio.IncompleteReadError):
                self._hang_up()
                await asyncio.sleep(0.01)
            self.record.resent += 1

    async def attend(self) -> Record:
        """Until the result is revealed. It answers at once, so that all answers come together."""
        await asyncio.sleep(self._chance.uniform(0, ARRIVAL_SECONDS))
        taken, tag = await self._send("POST", "/seats")
        self._seat, self.record.student = taken["seat"], int(taken["seat"].partition(".")[0])
        while True:
            state, tag = await self._send("GET", "", tag=tag)
            if state.get("revealed"):
                await self._send("GET", "/answers/1")
                self.record.revealed = time.time()
                self._hang_up()
                return self.record
            if state.get("question") and not state["closed"]:
                await self._answer()
            await asyncio.sleep(POLL_SECONDS * self._chance.uniform(1, 1.25))

    async def _answer(self) -> None:
        self.record.asked = time.time()
        heights = sorted(self._chance.choices(range(101), k=19))
        self.record.value = "_".join(map(str, [0, *heights, 100]))
        reply, _ = await self._send("PUT", "/answers/1", json.dumps({"value": self.record.value}))
        if "value" in reply:
            self.record.acknowledged = time.time()


def _header(head: str, name: str) -> str:
    found = re.search(f"\r\n{name}: ([^\r]*)", head)
    return found[1] if found else ""


def attend(port: int, code: str, phones: int) -> list[Record]:
    async def all_phones() -> list[Record]:
        async with asyncio.timeout(LONGEST_CLASS_SECONDS):
            everyone = (Phone(port, code, seed).attend() for seed in range(phones))
            return await asyncio.gather(*everyone)

    return asyncio.run(all_phones())
