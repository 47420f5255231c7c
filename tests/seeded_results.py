"""One seeded result for each way in which the model draws random numbers.

Run as a script, it prints them as tests/stored/seeded-results.json holds them.
"""

import json
import math
from functools import partial

import numpy as np

from fixation_lab.model import (
    RULES,
    Diploid,
    Fermi,
    Game,
    Network,
    OnNetwork,
    WrightFisher,
    diffusion_paths,
)
from fixation_lab.model.events import breed_generations, step_individuals
from fixation_lab.model.networks.rules import NETWORK_RULES
from fixation_lab.model.simulation.side_by_side import finished, snapshots

GAME = Game(3, 2, 4, 1)
PROCESSES = {
    **{name: rule(GAME, 12, 0.05) for name, rule in RULES.items()},
    "fermi with noise": Fermi(GAME, 12, 0.05, noise=2),
    "fermi with distinct pairs": Fermi(GAME, 12, 0.05, pairs="distinct"),
    "moran with distinct pairs": RULES["moran"](GAME, 12, 0.05, pairs="distinct"),
    # Past N = 50 each run has its own binomial draws, which NumPy makes in two ways.
    "60 gene copies": WrightFisher(Diploid(), 60),
    "400 gene copies": WrightFisher(Diploid(), 400),
}
LONG_WAIT = Fermi(Game(1, 2, 2, 1), 20, 1)  # too many crossings for a Poisson draw


def fixations(process, runs=12_000, engine="crossings"):
    return process.simulate(runs, seed=1, k=[1, 6], engine=engine).fixed.tolist()


def log_mean_times(process):
    times = process.simulate_times(3000, seed=1, k=6)
    logs = (float(each.log_mean[0]) for each in (times.time, times.time_c, times.time_d))
    return [round(log, 7) for log in logs if not math.isnan(log)]


def side_by_side(process):
    rng = np.random.default_rng(1)
    states = snapshots(process, process.N // 2, 8, np.array([2, 10]), rng)[-1]
    return [*states.tolist(), *finished(process, states, rng).tolist()]


def individuals(process):
    cooperates, rng = [True, False] * (process.N // 2), np.random.default_rng(1)
    if isinstance(process, WrightFisher):
        return [offspring.after for offspring in breed_generations(process, cooperates, 8, rng)]
    steps = step_individuals(process, cooperates, 20, rng)
    return [*(int(each) for each in steps[-1][:2]), *np.flatnonzero(cooperates).tolist()]


def diffusion(process):
    paths = diffusion_paths(process, 6, np.linspace(0, 1, 20), 3, np.random.default_rng(1))
    return paths[:, -1].round(7).tolist()


def on_network(rule):
    network = Network([(0, 1, 2), (1, 2), (2, 0), (2, 3), (3, 4)])
    return OnNetwork(GAME, network, rule, beta=0.3).simulate(6000, 1, [1, 3]).fixed.tolist()


SAMPLERS = {
    "fixations": fixations,
    "fixations by steps": partial(fixations, runs=200, engine="steps"),
    "times": log_mean_times,
    "side by side": side_by_side,
    "individuals": individuals,
}
CASES = {
    **{
        f"{name}: {sampler}": partial(sample, process)
        for name, process in PROCESSES.items()
        for sampler, sample in SAMPLERS.items()
    },
    "a long wait: fixations": partial(fixations, LONG_WAIT),
    "a long wait: times": partial(log_mean_times, LONG_WAIT),
    "fermi: diffusion": partial(diffusion, PROCESSES["fermi"]),
    **{f"{rule}: on a network": partial(on_network, rule) for rule in NETWORK_RULES},
}

if __name__ == "__main__":
    lines = (f" {json.dumps(name)}: {json.dumps(case())}" for name, case in CASES.items())
    print("{\n" + ",\n".join(lines) + "\n}")
