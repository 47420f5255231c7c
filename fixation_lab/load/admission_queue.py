"""Keeps heavy work from starving the sliders."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from werkzeug.exceptions import ClientDisconnected, ServiceUnavailable

from fixation_lab.load.clients import has_visitor_left, visitors_address
from fixation_lab.model.simulation.cancellation import (
    CancelledError,
    cancel_when,
    raise_if_cancelled,
)

LIGHT_WORK = 500_000  # which takes in the whole distribution at its largest N
RETRY_SECONDS = 1


@dataclass(eq=False)
class _Job:
    address: str


class Gate:
    """One heavy job runs at a time, a few wait briefly, and the rest are told to come back.

    One address may have `waiting` jobs wait, since it may be a whole school. The `spare` places
    are for other addresses, and addresses take turns. A simulation stops when its visitor leaves.
    """

    def __init__(self, waiting: int, patience: float, spare: int = 0) -> None:
        self._waiting, self._patience, self._spare = waiting, patience, spare
        self._changed = threading.Condition()
        self._jobs: list[_Job] = []  # the first is running

    @contextmanager
    def admit(self, draws: float, address: str | None = None) -> Iterator[None]:
        if draws <= LIGHT_WORK:
            yield
            return
        job = _Job(visitors_address() if address is None else address)
        with self._changed:
            own = sum(each.address == job.address for each in self._jobs)
            if own > self._waiting or len(self._jobs) > self._waiting + self._spare:
                raise _busy()
            self._jobs.insert(self._place_for(own), job)
            if not self._changed.wait_for(lambda: self._jobs[0] is job, self._patience):
                self._jobs.remove(job)
                raise _busy()
        try:
            with cancel_when(has_visitor_left):
                raise_if_cancelled()
                yield
        except CancelledError:
            raise ClientDisconnected("The connection was closed, so the work stopped.") from None
        finally:
            with self._changed:
                self._jobs.remove(job)
                self._changed.notify_all()

    def _place_for(self, own: int) -> int:
        """Before the first job that has more of its own address ahead of it than this one has."""
        addresses = [job.address for job in self._jobs]
        later = (at for at, each in enumerate(addresses) if addresses[:at].count(each) > own)
        return next(later, len(addresses))


def _busy() -> ServiceUnavailable:
    return ServiceUnavailable("The server is busy. Try again.", retry_after=RETRY_SECONDS)


# A server process has THREADS threads, so some are always left for light requests.
THREADS = 40
GATE = Gate(waiting=7, patience=3, spare=4)
# These have queues of their own, so that no picture waits for Simulate, and no drag for either.
SIMULATION_GATE = Gate(waiting=7, patience=3, spare=4)
DRAG_GATE = Gate(waiting=3, patience=3, spare=2)
