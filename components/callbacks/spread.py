"""The next frames of one invasion on a network. The browser carries the placing between them."""

from functools import partial
from itertools import islice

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
from fixation_lab.model.networks.simulator import EndlessRunsError
from fixation_lab.model.simulation import draw_seed

FRAMES = 20
_NODES_A_TRY = 12  # so a frame of a large network holds many changes
_MORE_TRIES = 25  # at a change, before a frame may show none


def answer(load: LoadController, request: Request) -> Spread:
    settings = request.settings().effective()
    simulator = process_of(settings).simulator()  # it refuses a network that is too large
    seed = draw_seed() if settings.scenario.seed is None else settings.scenario.seed
    work = FRAMES * (settings.scenario.N // _NODES_A_TRY) * simulator.work_a_single_step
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
    run, frames = simulator.single_run(placing[0], rng), list[SpreadFrame]()
    run.steps, changes, tries = float(steps), simulator.changes(run), process.N // _NODES_A_TRY + 1
    try:
        while len(frames) < FRAMES and run.is_going:
            changed = [node for node in islice(changes, tries) if node is not None]
            if not changed:
                changed = [
                    *islice((node for node in islice(changes, _MORE_TRIES) if node is not None), 1)
                ]
            frames.append({"changed": changed, "told": _told(settings, run.count, run.steps)})
    except EndlessRunsError:
        raise SettingError("beta", "This population is caught at a mix.") from None
    return {
        "seed": str(seed),
        "placing": "".join("01"[is_c] for is_c in placing[0].tolist()),
        "told": _told(settings, int(placing.sum()), float(steps)),
        "frames": frames,
        "steps": f"{run.steps:.0f}",
        "outcome": "" if run.is_going else "won" if run.count else "lost",
    }


def _told(settings: Settings, count: int, steps: float) -> str:
    N, first = settings.scenario.N, settings.names.c
    generations = wording.rounded(round(steps / N, 1))
    if count in (0, N):
        end = "took over" if count else "died out"
        return f"The {first.many} {end} after {wording.with_units(generations, 'generations')}."
    return f"Generation {generations}: {first.counted(count)}, in blue."
