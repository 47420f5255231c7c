"""A queue for heavy work, which would otherwise starve the sliders."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from werkzeug.exceptions import ClientDisconnected, ServiceUnavailable

from fixation_lab.load.clients import client_address, has_disconnected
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
    chunks_left: int


class AdmissionQueue:
    """One heavy job runs at a time, a few wait briefly, and the rest are told to come back.

    One address may be a whole school, so it gets several places. Some more are kept for other
    addresses, and addresses take turns. Within an address, the simulation that is nearest to its
    end goes first, so a short one does not wait for long ones. One whose client disconnects stops.
    """

    def __init__(self, per_address: int, for_others: int = 0, timeout: float = 3) -> None:
        self._per_address, self._for_others, self._timeout = per_address, for_others, timeout
        self._changed = threading.Condition()
        self._jobs: list[_Job] = []  # the first is running

    @staticmethod
    def is_heavy(work: float) -> bool:
        return work > LIGHT_WORK

    @contextmanager
    def admit(
        self, work: float, address: str | None = None, chunks_left: int = 0
    ) -> Iterator[None]:
        if not self.is_heavy(work):
            yield
            return
        job = _Job(client_address() if address is None else address, chunks_left)
        with self._changed:
            self._add(job)
            self._changed.wait_for(lambda: job not in self._jobs[1:], self._timeout)
            if job not in self._jobs[:1]:
                self._jobs = [each for each in self._jobs if each is not job]
                raise _busy()
        try:
            with cancel_when(has_disconnected):
                raise_if_cancelled()
                yield
        except CancelledError:
            raise ClientDisconnected("The connection was closed, so the work stopped.") from None
        finally:
            with self._changed:
                self._jobs.remove(job)
                self._changed.notify_all()

    def _add(self, job: _Job) -> None:
        """If the queue is full, the last job of this address is dropped. It may be this one."""
        own = sum(each.address == job.address for each in self._jobs)
        is_full = own > self._per_address or len(self._jobs) > self._per_address + self._for_others
        self._jobs.insert(self._place_for(own), job)
        waiting = [at for at, each in enumerate(self._jobs) if at and each.address == job.address]
        in_order = sorted((self._jobs[at] for at in waiting), key=lambda each: each.chunks_left)
        for at, each in zip(waiting, in_order, strict=True):
            self._jobs[at] = each
        if is_full:
            del self._jobs[waiting[-1]]
            self._changed.notify_all()

    def _place_for(self, own: int) -> int:
        """Before the first job that has more of its own address ahead of it than this one has."""
        addresses = [job.address for job in self._jobs]
        later = (at for at, each in enumerate(addresses) if addresses[:at].count(each) > own)
        return next(later, len(addresses))


def _busy() -> ServiceUnavailable:
    return ServiceUnavailable("The server is busy. Try again.", retry_after=RETRY_SECONDS)
