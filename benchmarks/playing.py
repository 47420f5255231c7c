"""A class plays twenty rounds: how soon each phone sees its result, and whether a move is lost."""

import asyncio
import json
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median
from typing import NamedTuple

from benchmarks.harness import Server
from benchmarks.live_class import on_each_server
from benchmarks.phones import ARRIVAL_SECONDS, POLL_SECONDS, Phone
from tests.classes import Class, Wire

ROUNDS = 20
THINKING_SECONDS = (0.5, 2)
BOARD_SECONDS = 0.7  # as in assets/features/live/board/current_class.mjs
LONGEST_ROUND_SECONDS = 15


class _Moves(NamedTuple):
    student: int
    seen: dict[int, float]  # by round, when it had the result of the one before
    acknowledged: dict[int, int]  # by round, its choice


class _PlayingPhone(Phone):
    async def play(self) -> _Moves:
        await asyncio.sleep(self._chance.uniform(0, ARRIVAL_SECONDS))
        self._seat, tag = (await self._send("POST", "/seats"))[0]["seat"], ""
        moves, next_tap = _Moves(int(self._seat.partition(".")[0]), {}, {}), float("inf")
        number = 0
        while True:
            state, tag = await self._send("GET", "", tag=tag)
            if number := state.get("question", number):
                if state:
                    await self._send("GET", f"/answers/{number}")
                    moves.seen[number + state["closed"]] = time.time()
                    next_tap = time.time() + self._chance.uniform(*THINKING_SECONDS)
                if state.get("closed"):
                    self._hang_up()
                    return moves
            next_poll = time.time() + POLL_SECONDS * self._chance.uniform(1, 1.25)
            if next_tap < next_poll:
                await asyncio.sleep(next_tap - time.time())
                next_tap, choice = float("inf"), self._chance.choice([1, 2])
                reply, _ = await self._send(
                    "PUT", f"/answers/{number}", json.dumps({"value": choice})
                )
                if "value" in reply:
                    moves.acknowledged[number] = choice
            await asyncio.sleep(next_poll - time.time())


def _phones(port: int, code: str, size: int) -> list[_Moves]:
    async def everyone() -> list[_Moves]:
        async with asyncio.timeout((ROUNDS + 2) * LONGEST_ROUND_SECONDS):
            return await asyncio.gather(
                *(_PlayingPhone(port, code, at).play() for at in range(size))
            )

    return asyncio.run(everyone())


def _watch_the_board(room: Class, count: str, size: int) -> None:
    deadline = time.monotonic() + LONGEST_ROUND_SECONDS
    while room.board()[count] < size and time.monotonic() < deadline:
        time.sleep(BOARD_SECONDS)


def _measure(server: Server, size: int) -> str:
    """The teacher goes on as soon as the board says that all have chosen."""
    room, keys = Class(Wire(server.url)), {}
    with ProcessPoolExecutor(1, get_context("spawn")) as elsewhere:
        playing = elsewhere.submit(_phones, server.port, room.code, size)
        _watch_the_board(room, "joined", size)
        room.ask("?R=3&S=2&T=4&P=1", kind="play")
        for number in range(1, ROUNDS + 1):
            _watch_the_board(room, "answered", size)
            keys[number + 1] = time.time()
            room.next() if number < ROUNDS else room.close()
        room.board()
        drawn = time.time() - keys[ROUNDS + 1]
        phones = playing.result()
    slowest = [max(each.seen.get(at, float("inf")) for each in phones) - keys[at] for at in keys]
    columns = room.play()["columns"]
    kept = set(zip(columns["round"], columns["student"], columns["choice"], strict=True))
    moves = [
        (at, each.student, choice) for each in phones for at, choice in each.acknowledged.items()
    ]
    return (
        f"{size} phones: the last had its result after {median(slowest):.1f} s in the median round "
        f"and {max(slowest):.1f} s in the worst; {len(set(moves) - kept)} of {len(moves):,} moves "
        f"lost; the board had its graphs after {drawn:.1f} s"
    )


def twenty_rounds() -> Iterator[str]:
    return on_each_server(_measure)
