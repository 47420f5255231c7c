"""A second process for simulations, at a low priority, so that sliders get the cores first.

A thread would not do: while the system kept it waiting, it would still hold the interpreter.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from typing import TypeVar

T = TypeVar("T")


class Background:
    """Until it is started, jobs run in the caller's own thread."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self.process_time = 0.0  # of its jobs so far, in seconds

    def start(self) -> None:
        """It forks, so call it before any thread starts."""
        context = multiprocessing.get_context("fork")
        self._pool = ProcessPoolExecutor(1, context, initializer=_settle_in)
        self._pool.submit(os.getpid).result()

    def run(self, job: Callable[[], T]) -> T:
        """The job is pickled. If it fails there, or that process has gone, it runs here."""
        if self._pool:
            with suppress(RuntimeError):  # the pool is broken, or shut down
                if done := self._pool.submit(_timed, job).result():
                    self.process_time += done[1]
                    return done[0]
        return job()


def _timed(job: Callable[[], T]) -> tuple[T, float] | None:
    started = time.process_time()
    try:
        return job(), time.process_time() - started
    except Exception:  # not every error survives pickling, so the caller gets it afresh
        return None


def _settle_in() -> None:
    _give_way()
    for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)  # in place of the server's
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _give_way() -> None:
    """A process that is only nice may still finish its turn while a slider's answer waits."""
    os.nice(10)
    if sys.platform == "linux":
        with suppress(OSError):  # some sandboxes have no such policy
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def _end_with_parent() -> None:
    """Otherwise a killed worker would leave this process behind, with the port still open."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


BACKGROUND = Background()
