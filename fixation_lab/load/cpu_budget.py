"""Previews get the time that the pages leave to this process. A busy class gets fewer frames.

The phones of a live class do not count: their bursts would freeze the teacher's drag.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from fixation_lab.load.simulation_process import SimulationProcess

_SHARE = 0.35  # of a core, for callbacks of every kind; one hand alone needs less
_MOST_OWED = 0.5  # in seconds, like the next
_KEPT_FOR_AN_EDIT = 0.05


class CpuBudget:
    def __init__(self, simulations: SimulationProcess) -> None:
        self._simulations = simulations
        self._last = (time.monotonic(), 0.0, 0.0)

    def left(self) -> float:
        """From 1 when the process has been idle, down to 0."""
        return 1 - self._owed(0) / _MOST_OWED

    @contextmanager
    def counting(self) -> Iterator[None]:
        started = time.thread_time()
        try:
            yield
        finally:
            self._owed(time.thread_time() - started)

    def note_an_edit(self) -> None:
        """Many edits mean many hands, and each of them will soon want an answer."""
        self._owed(_KEPT_FOR_AN_EDIT)

    def _owed(self, more: float) -> float:
        then, simulated_then, owed = self._last
        now, simulated = time.monotonic(), self._simulations.process_time
        owed = max(owed - _SHARE * (now - then), 0) + simulated - simulated_then + more
        self._last = (now, simulated, min(owed, _MOST_OWED))
        return self._last[2]
