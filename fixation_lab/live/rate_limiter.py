"""How much one address may try. Each worker counts in its own memory, and stores nothing."""

import threading
import time
from typing import NamedTuple

from cachetools import TTLCache

_MOST_REMEMBERED = 100_000


class Limit(NamedTuple):
    most: int
    seconds: int


class RateLimiter:
    """Counts different things: a class of phones that asks for one ended class has tried one code.

    All start afresh after each period of the limit.
    """

    def __init__(self, limit: Limit) -> None:
        self._limit, self._lock = limit, threading.Lock()
        self._tried: TTLCache[int, frozenset[int]] = TTLCache(
            _MOST_REMEMBERED, limit.seconds, getsizeof=len
        )

    def is_exceeded(self, address: str) -> bool:
        with self._lock:
            return len(self._tried.get(self._key(address), ())) >= self._limit.most

    def note(self, address: str, thing: str) -> None:
        key = self._key(address)
        with self._lock:
            self._tried[key] = self._tried.get(key, frozenset()) | {hash(thing)}

    def _key(self, address: str) -> int:
        return hash((address, time.time() // self._limit.seconds))
