"""Games on networks: the exact solve against a sparse LU, and the simulator against two others."""

import math
import random
from collections.abc import Iterator
from functools import partial
from typing import Any

import egttools
import numpy as np
from egttools.numerical import structure
from scipy.sparse import csc_array, identity
from scipy.sparse.linalg import spsolve

from benchmarks.dragging import Case, redraws
from benchmarks.harness import best_time
from fixation_lab.components.settings.families import member
from fixation_lab.model import ConstantFitness, Donation, Game, Network, OnNetwork
from fixation_lab.model.networks.payoffs import Payoffs
from fixation_lab.model.networks.rules import Imitation
from fixation_lab.model.networks.states import WON, Placings

RUNS = 10_000
PEER_RUNS = 2_000  # the slow ones' time is in proportion to the runs, and is scaled up
_STEPS_BETWEEN_LOOKS = 25


def exact_solve() -> Iterator[str]:
    """Ours includes the steps and the time of a win. The LU is handed its matrix."""
    for family in ("scale-free", "line"):
        network = member(family, 12, 4, 0)
        own, chances = best_time(partial(_node_chances, network, 0.1), repeats=7)
        peer, solved = best_time(partial(spsolve, *_sparse_system(network, 0.1)), repeats=3)
        gap = np.abs(solved[2 ** np.arange(12) - 1, 0] / chances - 1).max()
        yield (
            f"{family} of 12: {own:.3f} s, spsolve {peer:.2f} s: {peer / own:.0f} times faster "
            f"(the chances differ by {gap:.0e})"
        )
    network = member("scale-free", 12, 4, 0)
    costs = [best_time(partial(_node_chances, network, beta), 2)[0] for beta in (0.1, 100, 1e6)]
    factors = " and ".join(f"{cost / costs[0]:.0f}" for cost in costs[1:])
    yield f"in logarithms, at β = 100 and 1e6: {factors} times as long"


def _node_chances(network: Network, beta: float) -> Any:
    return OnNetwork(Game(), network, beta=beta).node_fixation()


def _sparse_system(network: Network, beta: float) -> tuple[Any, Any]:
    states = Placings(network)
    moves = np.exp(
        Imitation(Payoffs(Game().whole, False, False), beta, network).log_flips(states.classes)
    )
    is_inside, size = (states.targets >= 0) & (moves > 0), len(moves)
    cells = np.nonzero(is_inside)[0], states.targets[is_inside]
    system = identity(size).multiply(moves.sum(axis=1)) - csc_array(
        (moves[is_inside], cells), shape=(size, size)
    )
    return csc_array(system), np.stack(
        [(moves * (states.targets == WON)).sum(axis=1), np.ones(size)], axis=1
    )


def simulation() -> Iterator[str]:
    lattice = member("lattice", 100, 4, 0)
    cases = {
        "r = 1.5, Moran": OnNetwork(ConstantFitness(1.5), lattice, "moran"),
        "r = 1.1, Moran": OnNetwork(ConstantFitness(1.1), lattice, "moran"),
        "b/c = 10, death-birth, w = 0.1": OnNetwork(Donation(10, 1), lattice, "death-birth", w=0.1),
        "Snowdrift, Fermi, β = 0.05": OnNetwork(Game(), lattice, beta=0.05),
    }
    for name, process in cases.items():
        own, result = best_time(partial(process.simulate, RUNS, seed=1), repeats=2)
        peers = {"a plain loop": _plain_loop} | (
            {"EGTtools": _egttools} if process.rule == "fermi" else {}
        )
        parts = []
        for peer, play in peers.items():
            seconds, wins = best_time(partial(play, process))
            seconds *= RUNS / PEER_RUNS
            parts.append(f"{peer} {seconds:.0f} s ({wins / PEER_RUNS:.1%}), {seconds / own:.1f} ×")
        yield f"{name}: {own:.2f} s ({result.frequency[0]:.1%} won); {'; '.join(parts)}"


def _neighbours(network: Network) -> list[list[int]]:
    return [np.flatnonzero(row).tolist() for row in network.weights.toarray()]


def _plain_loop(process: OnNetwork) -> int:
    """Step by step. It keeps each payoff, and renews only those that a change touches."""
    rng, around, N, game = (
        random.Random(1),
        _neighbours(process.network),
        process.N,
        process.game.matrix,
    )
    level, table = process.intensity, ((game.P, game.T), (game.S, game.R))
    divisor = 4 if process.payoffs == "averaged" else 1

    def score(node: int) -> float:
        payoff = sum(table[types[node]][types[other]] for other in around[node]) / divisor
        return payoff if process.rule == "fermi" else 1 - level + level * payoff

    def step() -> tuple[int, int]:
        if process.rule == "moran":
            (parent,) = rng.choices(range(N), scores)
            return rng.choice(around[parent]), parent
        node = rng.randrange(N)
        if process.rule == "death-birth":
            return node, rng.choices(around[node], [scores[other] for other in around[node]])[0]
        other = rng.choice(around[node])
        copies = types[node] != types[other] and rng.random() < 1 / (
            1 + math.exp(level * (scores[node] - scores[other]))
        )
        return node, other if copies else node

    wins = 0
    for _ in range(PEER_RUNS):
        types, count = [1] + [0] * (N - 1), 1
        scores = list(map(score, range(N)))
        while 0 < count < N:
            learner, model = step()
            if change := types[model] - types[learner]:
                types[learner], count = types[model], count + change
                for node in (learner, *around[learner]):
                    scores[node] = score(node)
        wins += count == N
    return wins


def _egttools(process: OnNetwork) -> int:
    """Its own loops run for a fixed time, so its steps are called from here until an end."""
    game = process.game.matrix
    payoffs = egttools.games.NormalFormNetworkGame(
        1, np.array([[game.R, game.S], [game.T, game.P]])
    )
    neighbours = dict(enumerate(_neighbours(process.network)))
    peer = structure.Network(2, process.intensity, 0, neighbours, payoffs, 1000)
    wins, step = 0, peer.update_population
    for _ in range(PEER_RUNS):
        peer.initialize_state(np.array([1, process.N - 1], dtype=np.uint64))
        while 0 < (count := peer.mean_population_state()[0]) < process.N:
            for _ in range(_STEPS_BETWEEN_LOOKS):
                step()
        wins += int(count) == process.N
    return wins


_MUTANT = "networks?game=constant&fitness=1.5"
DRAGS = (
    Case("network-graph", f"{_MUTANT}&N=10", ("fitness", "N"), alone=False),
    Case("network-graph", f"{_MUTANT}&N=1000", ("fitness",)),
    *(
        Case("network-graph", f"{_MUTANT}&N=20&network={family}", ("fitness", "N"))
        for family in ("complete", "ring", "lattice")
    ),
    *(
        Case("network-graph", f"networks?N=8&network={family}", ("R", "N", "beta"))
        for family in ("line", "regular", "scale-free")
    ),
    Case("network-chance-graph", f"{_MUTANT}&N=10", ("fitness", "N")),
    Case("network-chance-graph", "networks?N=8&network=scale-free", ("R", "T", "beta")),
)


def drags() -> Iterator[str]:
    return redraws(DRAGS)
