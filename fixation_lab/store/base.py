"""What a store does. To it, a class is a code and some named texts, which expire together."""

import logging
import threading
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

LIFETIME = 24 * 3600  # in seconds, from the last change
TIMEOUT_SECONDS = 3  # seconds, before a store counts as down

Fields = Mapping[str, str]


class StoreError(Exception):
    """The store is down, or cannot be written. The message is for the log."""


class StoreFullError(Exception):
    """It holds as many classes as it may."""


class Store(ABC):
    """Each method is atomic. What it has written outlives this process once it returns."""

    @abstractmethod
    def create(self, code: str, fields: Fields, most_classes: int, seconds: float = 0) -> bool:
        """False if the code is taken. It is kept for at least `seconds`, even without a change."""

    @abstractmethod
    def read(self, code: str, names: Sequence[str]) -> list[str | None]:
        """None for each field that does not exist."""

    @abstractmethod
    def write(self, code: str, fields: Fields, provided: tuple[str, str]) -> bool:
        """Only while the field that `provided` names has that text. Says whether it did."""

    @abstractmethod
    def add(self, code: str, fields: Fields, provided: tuple[str, str]) -> None:
        """Like `write`, but a field that exists keeps its text."""

    @abstractmethod
    def count_up(self, code: str, name: str, most: int) -> int | None:
        """The field's new number. None if there is no such field, or it has reached `most`."""

    @abstractmethod
    def erase(self, code: str) -> None: ...

    @abstractmethod
    def erase_expired(self) -> None:
        """Erase what has expired, and can no longer be read in any case."""


class CircuitBreaker:
    """After a failure one caller at a time tries again, and the others are refused at once.

    Otherwise a class of phones would have every thread wait for a dead store.
    """

    def __init__(self, *faults: type[Exception]) -> None:
        self._faults, self._trying = faults, threading.Lock()
        self._last_fault = ""

    @contextmanager
    def guarding(self) -> Iterator[None]:
        is_retry = bool(self._last_fault)
        if is_retry and not self._trying.acquire(blocking=False):
            raise StoreError(self._last_fault)
        try:
            yield
            self._last_fault = ""
        except self._faults as fault:
            self._last_fault = f"{type(fault).__name__}: {fault}"
            if not is_retry:
                logging.getLogger(__name__).error(
                    "The store of classes failed. %s", self._last_fault
                )
            raise StoreError(self._last_fault) from fault
        finally:
            if is_retry:
                self._trying.release()
