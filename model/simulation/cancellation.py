"""Lets a caller stop a long simulation. A check draws nothing, so it changes no seeded count."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_cancelled: ContextVar[Callable[[], bool]] = ContextVar("is_cancelled")


class CancelledError(Exception):
    """Nobody wants the result any more."""


@contextmanager
def cancel_when(condition: Callable[[], bool]) -> Iterator[None]:
    """Simulations in this block ask `condition` now and then, and raise once it holds."""
    token = _is_cancelled.set(condition)
    try:
        yield
    finally:
        _is_cancelled.reset(token)


def raise_if_cancelled() -> None:
    condition = _is_cancelled.get(None)
    if condition and condition():
        raise CancelledError
