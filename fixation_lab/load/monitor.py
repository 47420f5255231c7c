"""Whether many hands are editing, and whether their answers have to wait for a core."""

import math
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

_EDITS, _WITHIN_SECONDS = 20, 4  # more than one hand makes
_LONGEST_WAIT = 0.004  # in seconds, for most of the last few edits


class Crowd:
    def __init__(self) -> None:
        self._edits = deque([-math.inf] * _EDITS, _EDITS)  # when each came
        self._waits = deque([0.0] * 3, 3)

    def is_here(self) -> bool:
        return time.monotonic() - self._edits[0] < _WITHIN_SECONDS

    def is_kept_waiting(self) -> bool:
        return median(self._waits.copy()) > _LONGEST_WAIT

    @contextmanager
    def answering_an_edit(self) -> Iterator[None]:
        started, worked = time.monotonic(), time.thread_time()
        self._edits.append(started)
        yield
        self._waits.append(time.monotonic() - started - (time.thread_time() - worked))


CROWD = Crowd()
