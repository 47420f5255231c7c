"""Whether many people are editing, and whether their replies have to wait for a core."""

import math
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

_EDITS, _WITHIN_SECONDS = 20, 4  # more than one person makes
_LONGEST_WAIT = 0.004  # in seconds, for most of the last few edits


class LoadMonitor:
    def __init__(self) -> None:
        self._edit_times = deque([-math.inf] * _EDITS, _EDITS)
        self._waits = deque([0.0] * 3, 3)

    def is_busy(self) -> bool:
        return time.monotonic() - self._edit_times[0] < _WITHIN_SECONDS

    def is_overloaded(self) -> bool:
        return self.is_busy() and median(self._waits.copy()) > _LONGEST_WAIT

    @contextmanager
    def timing_an_edit(self) -> Iterator[None]:
        started, worked = time.monotonic(), time.thread_time()
        self._edit_times.append(started)
        yield
        self._waits.append(time.monotonic() - started - (time.thread_time() - worked))
