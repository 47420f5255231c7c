"""A second process for simulations, at a low priority, so that sliders get the cores first.

A thread would not do: while the system kept it waiting, it would still hold the interpreter.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor, wait
from contextlib import suppress
from ctypes import c_bool
from typing import TypeVar

from fixation_lab.model.simulation.cancellation import (
    CancelledError,
    cancel_when,
    raise_if_cancelled,
)

T = TypeVar("T")

_CHECK_SECONDS = 0.05
_is_cancelled = c_bool()  # in the second process, memory that it shares with the first


class SimulationProcess:
    """It takes one job at a time. Until it is started, jobs run in the caller's own thread."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None

    def start(self) -> None:
        """It forks, so call it before any thread starts."""
        context = multiprocessing.get_context("fork")
        self._is_cancelled = context.RawValue(c_bool)
        self._pool = ProcessPoolExecutor(1, context, _initialize, (self._is_cancelled,))
        self._pool.submit(os.getpid).result()

    def run(self, job: Callable[[], T]) -> T:
        """The job is pickled. If it fails there, or that process has gone, it runs here."""
        if self._pool:
            with suppress(RuntimeError):  # the pool is broken, or shut down
                if done := self._result(self._pool.submit(_attempt, job)):
                    return done[0]
        return job()

    def _result(self, future: Future[T]) -> T:
        """If the caller is cancelled meanwhile, so is the job."""
        try:
            while not wait([future], _CHECK_SECONDS).done:
                raise_if_cancelled()
        except CancelledError:
            self._is_cancelled.value = True
            wait([future])
            self._is_cancelled.value = False
            raise
        return future.result()


def _attempt(job: Callable[[], T]) -> tuple[T] | None:
    try:
        with cancel_when(lambda: _is_cancelled.value):
            return (job(),)
    except Exception:  # not every error survives pickling, so the caller gets it afresh
        return None


def _initialize(is_cancelled: c_bool) -> None:
    global _is_cancelled
    _is_cancelled = is_cancelled
    _lower_priority()
    for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)  # in place of the server's
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _lower_priority() -> None:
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
