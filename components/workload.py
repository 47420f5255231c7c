"""Limits on work, and a gate that keeps heavy work from starving the sliders.

Work is counted in draws: the time that the simulator takes for one level of one run.
"""

import threading
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager

from werkzeug.exceptions import ServiceUnavailable

from fixation_lab.components.settings import Settings
from fixation_lab.model import SettingError
from fixation_lab.model.simulation import work

WORK_LIMIT = 400_000_000
LIGHT_WORK = 200_000
RETRY_SECONDS = 1


class Gate:
    """One heavy job runs at a time, a few wait briefly, and the rest are told to come back."""

    def __init__(self, waiting: int, patience: float) -> None:
        self._running = threading.Semaphore(1)
        self._admitted = threading.Semaphore(1 + waiting)
        self._patience = patience

    @contextmanager
    def admit(self, draws: float) -> Iterator[None]:
        if draws <= LIGHT_WORK:
            yield
            return
        with _held(self._admitted, 0), _held(self._running, self._patience):
            yield


@contextmanager
def _held(semaphore: threading.Semaphore, patience: float) -> Iterator[None]:
    if not semaphore.acquire(timeout=patience):
        raise ServiceUnavailable("The server is busy. Try again.", retry_after=RETRY_SECONDS)
    try:
        yield
    finally:
        semaphore.release()


# A server process has THREADS threads, so some are always left for light requests.
THREADS = 24
GATE = Gate(waiting=7, patience=3)


def curve_work(s: Settings) -> int:
    """Roughly what the curves for one setting cost."""
    return s.N * (30 if s.noise else 6)


def check_simulation(N: int, runs: int, starts: int, *, starts_are_chosen: bool = True) -> None:
    """Refuse a simulation past the work limit, and say what would fit."""
    needed = starts * work(N, runs)
    if needed <= WORK_LIMIT:
        return
    fitting = bisect_right(range(1, runs), WORK_LIMIT, key=lambda fewer: starts * work(N, fewer))
    advice = [f"{fitting:,} runs"] if fitting else []
    if starts_are_chosen and (most_starts := WORK_LIMIT // work(N, runs)):
        advice.append(f"{most_starts:,} starts k")
    if not advice:
        advice.append("fewer runs from fewer starts k" if starts_are_chosen else "a smaller N")
    raise SettingError(
        "runs" if fitting else "k" if starts_are_chosen else "N",
        f"{runs:,} runs at N = {N:,} would take {needed:,} draws, and the work limit is "
        f"{WORK_LIMIT:,}. What would fit: {', or '.join(advice)}.",
    )
