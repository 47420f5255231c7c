"""The next frames of one invasion on a network. The browser carries the placing between them."""

from functools import partial

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence
from werkzeug.exceptions import BadRequest

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.replies import Spread, SpreadFrame
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import process_of, start_of
from fixation_lab.components.words import wording
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError
from fixation_lab.model.networks.simulator import WORK_A_ROUND, EndlessRunsError
from fixation_lab.model.simulation import draw_seed

FRAMES = 20
_NODES_A_TRY = 12  # so a frame of a large network holds many changes
_FEWEST_TRIES = 25  # at a change, before a frame may show none


def answer(load: LoadController, request: Request) -> Spread:
    settings = request.settings().effective()
    process_of(settings).simulator()  # refuses a network that is too large before it waits
    seed = draw_seed() if settings.scenario.seed is None else settings.scenario.seed
    work = FRAMES * (settings.scenario.N // _NODES_A_TRY) * WORK_A_ROUND
    with load.simulations.admit(work):
        frames = partial(_frames, request, seed)
        return load.simulation_process.run(frames) if load.simulations.is_heavy(work) else frames()


def _frames(request: Request, seed: int) -> Spread:
    settings = request.settings().effective()
    process, sent = process_of(settings), request.field("placing", str, "")
    simulator, steps = process.simulator(), request.field("steps", str, "0")
    rng = Generator(SFC64(SeedSequence(seed, spawn_key=(request.whole("chunk", 10**9),))))
    if sent and (
        len(sent) != process.N or sent.strip("01") or not steps.isdecimal() or steps[300:]
    ):
        raise BadRequest("placing must be a 0 or a 1 for each node, and steps a whole number.")
    placing = np.array([list(sent)]) == "1"
    if not sent:
        placing, steps = simulator.placings(process.places_of(start_of(settings)), 1, rng), "0"
    runs, taken, frames = simulator.begun(placing), float(steps), list[SpreadFrame]()
    tries = max(process.N // _NODES_A_TRY, 1)
    while len(frames) < FRAMES and runs.is_going[0]:
        changed, tried = list[int](), 0
        while runs.is_going[0] and tried < (tries if changed else tries + _FEWEST_TRIES):
            try:
                nodes, waits = simulator.advance(runs, rng)
            except EndlessRunsError:
                raise SettingError("beta", "This population is caught at a mix.") from None
            changed, taken, tried = changed + nodes.tolist(), taken + waits[0], tried + 1
        frames.append({"changed": changed, "told": _told(settings, int(runs.counts[0]), taken)})
    return {
        "seed": str(seed),
        "placing": "".join("01"[is_c] for is_c in placing[0].tolist()),
        "told": _told(settings, int(placing.sum()), float(steps)),
        "frames": frames,
        "steps": f"{taken:.0f}",
        "outcome": "" if runs.is_going[0] else "won" if runs.counts[0] else "lost",
    }


def _told(settings: Settings, count: int, steps: float) -> str:
    N, first = settings.scenario.N, settings.names.c
    generations = wording.rounded(round(steps / N, 1))
    if count in (0, N):
        end = "took over" if count else "died out"
        return f"The {first.many} {end} after {wording.with_units(generations, 'generations')}."
    return f"Generation {generations}: {first.counted(count)}, in blue."
