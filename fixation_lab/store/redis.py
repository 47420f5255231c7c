"""Classes in Valkey or Redis, which replicas share. Each is one hash, and expires by itself."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.exceptions import MasterDownError, ReadOnlyError
from redis.retry import Retry

from fixation_lab.store.base import (
    LIFETIME,
    TIMEOUT_SECONDS,
    CircuitBreaker,
    Fields,
    Store,
    StoreFullError,
)

# Every code with the time when it expires, so that classes can be counted.
_CODES = "fixation-lab:classes"
_SHARED = """
local class, codes = KEYS[1], KEYS[2]
local code, lifetime = ARGV[1], tonumber(ARGV[2])
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function put(first, command)
  for at = first, #ARGV, 2 do redis.call(command or 'HSET', class, ARGV[at], ARGV[at + 1]) end
  redis.call('ZADD', codes, 'GT', now + lifetime, code)
  for _, key in ipairs(KEYS) do
    if redis.call('PTTL', key) < lifetime then redis.call('PEXPIRE', key, lifetime) end
  end
end
"""
_SCRIPTS = {
    "create": """
        if redis.call('ZCOUNT', codes, now, '+inf') >= tonumber(ARGV[3]) then return 'full' end
        if redis.call('EXISTS', class) == 1 then return 'taken' end
        put(4)
        return 'created'""",
    "write": """
        if redis.call('HGET', class, ARGV[3]) ~= ARGV[4] then return false end
        put(5)
        return true""",
    "add": "if redis.call('HGET', class, ARGV[3]) == ARGV[4] then put(5, 'HSETNX') end",
    "count_up": """
        local count = redis.call('HGET', class, ARGV[3])
        if not count or tonumber(count) >= tonumber(ARGV[4]) then return false end
        put(5)
        return redis.call('HINCRBY', class, ARGV[3], 1)""",
    "erase": "redis.call('DEL', class) redis.call('ZREM', codes, code)",
    "sweep": "redis.call('ZREMRANGEBYSCORE', codes, 0, now)",
}


def _key(code: str) -> str:
    return f"fixation-lab:class:{code}"


class RedisStore(Store):
    def __init__(self, address: str, lifetime: float = LIFETIME) -> None:
        self._redis = Redis.from_url(
            address,
            decode_responses=True,
            socket_timeout=TIMEOUT_SECONDS,
            socket_connect_timeout=TIMEOUT_SECONDS,
            retry=Retry(NoBackoff(), 0),  # the pages try again themselves
        )
        self._scripts = {
            name: self._redis.register_script(_SHARED + text) for name, text in _SCRIPTS.items()
        }
        self._milliseconds = round(1000 * lifetime)
        self._breaker = CircuitBreaker(RedisError, UnicodeDecodeError)

    def create(self, code: str, fields: Fields, most_classes: int, seconds: float = 0) -> bool:
        outcome = self._run("create", code, most_classes, *chain(*fields.items()), seconds=seconds)
        if outcome == "full":
            raise StoreFullError
        return bool(outcome == "created")

    def read(self, code: str, names: Sequence[str]) -> list[str | None]:
        return list(self._send(lambda: self._redis.hmget(_key(code), list(names)))) if names else []

    def write(self, code: str, fields: Fields, provided: tuple[str, str]) -> bool:
        return bool(self._run("write", code, *provided, *chain(*fields.items())))

    def add(self, code: str, fields: Fields, provided: tuple[str, str]) -> None:
        self._run("add", code, *provided, *chain(*fields.items()))

    def count_up(self, code: str, name: str, most: int) -> int | None:
        return self._run("count_up", code, name, most) or None

    def erase(self, code: str) -> None:
        self._run("erase", code)

    def erase_expired(self) -> None:
        self._run("sweep", "")

    def _run(self, script: str, code: str, *arguments: str | int, seconds: float = 0) -> Any:
        keys = [_key(code), _CODES]
        values: list[str | int] = [code, max(self._milliseconds, round(1000 * seconds)), *arguments]
        return self._send(lambda: self._scripts[script](keys, values))

    def _send(self, command: Callable[[], Any]) -> Any:
        """After a failover our connections lead to a replica, and a new one to the new primary."""
        with self._breaker.guarding():
            try:
                return command()
            except (ReadOnlyError, MasterDownError):  # either way, it has changed nothing
                self._redis.connection_pool.disconnect(inuse_connections=False)
                return command()
