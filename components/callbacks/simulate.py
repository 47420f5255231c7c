"""An overlay's work in bounded chunks. The browser carries the tallies from one to the next."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from werkzeug.exceptions import BadRequest

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.overlays import OVERLAYS, Overlay
from fixation_lab.components.replies import Progress
from fixation_lab.components.types import Json
from fixation_lab.components.workload import WORK_LIMIT
from fixation_lab.load import LoadController
from fixation_lab.model import simulation
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.simulation.cancellation import raise_if_cancelled

CHUNK_WORK = 1_500_000


class Schedule:
    """Blocks in rounds over all starts, so symbols appear early and their intervals then shrink."""

    def __init__(self, overlay: Overlay) -> None:
        self.overlay, runs = overlay, overlay.settings.scenario.runs
        self._sizes = [block.runs for block in simulation.blocks(overlay, 0, runs)]
        self.length = len(self._sizes) * overlay.starts.size
        self.blocks_a_chunk = max(CHUNK_WORK // overlay.work(self._sizes[0]), 1)

    def runs_after(self, done: int) -> IntArray:
        starts = self.overlay.starts
        rounds, ahead = divmod(done, starts.size)
        totals: IntArray = np.cumsum([0, *self._sizes])
        return totals.take(np.where(np.arange(starts.size) < ahead, rounds + 1, rounds)).reshape(
            starts.shape
        )

    def run(self, tallies: FloatArray, positions: Sequence[int]) -> None:
        overlay = self.overlay
        for position in positions:
            raise_if_cancelled()
            number, place = divmod(position, overlay.starts.size)
            at = divmod(place, overlay.starts.shape[1])
            block = simulation.Block(int(overlay.starts[at]), number, self._sizes[number])
            tallies[at] = overlay.tallied(tallies[at], at[0], block)


def whole_overlay(overlay: Overlay, graph: str) -> list[Json]:
    """One graph's traces once all chunks have run."""
    schedule, tallies = Schedule(overlay), overlay.empty_tallies()
    schedule.run(tallies, range(schedule.length))
    return overlay.drawn(tallies, schedule.runs_after(schedule.length))[0][graph]


def answer(load: LoadController, request: Request) -> Progress:
    """Run the next chunk, or with `redraw` only draw the tallies again for another axis."""
    settings, kind = request.settings(), request.choice("overlay", OVERLAYS)
    scenario = settings.scenario
    seed = simulation.draw_seed() if scenario.seed is None else scenario.seed
    overlay = kind(settings, seed)  # refuses work past the limit before waiting for its turn
    if request.field("redraw", bool, False):
        with load.heavy_work.admit(overlay.drawing_work()):
            return _progress(request, seed)
    schedule = Schedule(overlay)
    blocks_left = schedule.length - request.whole("done", schedule.length)
    with load.simulations.admit(WORK_LIMIT, chunks_left=blocks_left // schedule.blocks_a_chunk):
        return load.simulation_process.run(partial(_progress, request, seed))


def _progress(request: Request, seed: int) -> Progress:
    overlay = request.choice("overlay", OVERLAYS)(request.settings(), seed)
    schedule, redraw = Schedule(overlay), request.field("redraw", bool, False)
    done, tallies = request.whole("done", schedule.length), overlay.empty_tallies()
    if done or redraw:
        tallies = _read_tallies(request.field("tallies", list), tallies)
        if not done or not overlay.possible(tallies, schedule.runs_after(done)):
            raise BadRequest("These tallies do not belong to this simulation.")
    until = done if redraw else min(done + schedule.blocks_a_chunk, schedule.length)
    schedule.run(tallies, range(done, until))
    traces, agreement = overlay.drawn(tallies, schedule.runs_after(until))
    return {
        "seed": str(seed),
        "done": until,
        "total": schedule.length,
        "tallies": tallies.ravel(),
        "traces": traces,
        "scope": overlay.scope(),
        "agreement": agreement,
        "downloads": {graph: overlay.download(graph) for graph in traces},
    }


def _read_tallies(values: list[Any], like: FloatArray) -> FloatArray:
    # JSON has no -inf, so the logarithm of an empty sum travels as null.
    numbers = [-np.inf if value is None else value for value in values]
    if len(numbers) != like.size or not all(type(number) in (int, float) for number in numbers):
        raise BadRequest(f"tallies must be {like.size} numbers.")
    return np.array(numbers, dtype=float).reshape(like.shape)
