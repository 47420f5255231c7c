"""A game on a network under an update rule: the questions that it answers."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fixation_lab.model.games.base import BaseGame
from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.limits import SettingError, checked, checked_start, chosen
from fixation_lab.model.networks import exact, simulator
from fixation_lab.model.networks.network import Network, Shape
from fixation_lab.model.networks.payoffs import Payoffs
from fixation_lab.model.networks.rules import NETWORK_RULES
from fixation_lab.model.networks.states import Placings, RingArcs, StarStates, States
from fixation_lab.model.numerics.logspace import FloatArray, from_log
from fixation_lab.model.rules import RULES, make_process
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.undefined import UndefinedProcessError
from fixation_lab.model.simulation import Simulation, blocks, draw_seed
from fixation_lab.model.simulation.cancellation import raise_if_cancelled

MOST_FREE_NODES, LARGEST_STAR = 12, 10_000
WITHIN_REACH = (
    f"at most {MOST_FREE_NODES} nodes, a star of up to {LARGEST_STAR:,}, the complete network, "
    "or one invader on a ring"
)
_MOST_NODES_KEPT = 5_000  # the states of a larger network would hold much memory
Start = int | Sequence[Hashable]  # k cooperators placed at random, or cooperators at these nodes


class NoExactMethodError(SettingError):
    def __init__(self) -> None:
        super().__init__(
            "N",
            f"An exact answer needs {WITHIN_REACH}. A simulation takes other networks.",
        )


class NetworkTimes(NamedTuple):
    """In steps, indexed by k = 0..N. `time_c` weights each placing by its chance."""

    log_time: FloatArray
    log_time_c: FloatArray

    @property
    def time(self) -> FloatArray:
        return from_log(self.log_time)

    @property
    def time_c(self) -> FloatArray:
        return from_log(self.log_time_c)


class FromStart(NamedTuple):
    """Logarithms: the chance, the mean steps until an end, and those of a win."""

    chance: float
    time: float
    time_c: float


class OnNetwork:
    """Arrays are indexed by k = 0..N cooperators, placed at random.

    NaN marks a k that no exact method reaches, a time given what cannot happen, and a value that
    a double cannot carry to 1e-8 in the logarithm.
    """

    def __init__(
        self,
        game: BaseGame,
        network: Network,
        rule: str = "fermi",
        *,
        beta: float | None = None,
        w: float = 1,
        payoffs: str = "accumulated",
        self_play: bool = False,
    ) -> None:
        self.game, self.rule = _checked_game(game), _checked_rule(rule)
        self.network = network if isinstance(network, Network) else Network(network)
        self.N, decided = self.network.N, game.decides
        name = RULES[rule].intensity_name
        if (intensity := {"beta": beta, "w": decided.get("w", w)}[name]) is None:
            raise SettingError("beta", f"This rule ({rule}) needs beta.")
        self.intensity = checked(name, intensity)
        self.payoffs = chosen("payoffs", decided.get("payoffs", payoffs))
        self.self_play = bool(decided.get("self_play", self_play))
        earnings = Payoffs(self.game.whole, self.payoffs == "averaged", self.self_play)
        self._steps = NETWORK_RULES[rule](earnings, self.intensity, self.network)
        self._solved: dict[type[States], exact.Sums] = {}

    def __repr__(self) -> str:
        return f"<{self.game!r} on {self.network!r} under {self.rule} at {self.intensity:g}>"

    def well_mixed(self) -> Process:
        """The same on the complete network. It may be undefined where this is not."""
        return make_process(
            self.rule,
            self.game,
            self.N,
            beta=self.intensity,
            w=self.intensity,
            payoffs=self.payoffs,
            pairs="distinct",
            self_play=self.self_play,
        )

    def log_fixation(self) -> FloatArray:
        return self._by_k(_states(self.network)).chance

    def fixation(self) -> FloatArray:
        return from_log(self.log_fixation())

    def times(self) -> NetworkTimes:
        return NetworkTimes(*self._by_k(_states(self.network))[1:])

    def log_node_fixation(self) -> FloatArray:
        """Log of the chance of one invader at each node, in the order of `network.nodes`."""
        states = _states(self.network, 1)
        if states is None:
            return np.full(self.N, self._by_k(states).chance[1])
        return self._by_state(states).chance[[states.state_of([at]) for at in range(self.N)]]

    def node_fixation(self) -> FloatArray:
        return from_log(self.log_node_fixation())

    def from_start(self, start: Start = 1) -> FromStart:
        """Raises `NoExactMethodError` where only a simulation reaches."""
        k = checked_start(size_of(start), self.N)
        if k in (0, self.N):
            return (
                FromStart(0, -math.inf, -math.inf)
                if k
                else FromStart(-math.inf, -math.inf, math.nan)
            )
        states = _states(self.network, k)
        if states is None or not isinstance(start, Sequence):
            return FromStart(*(float(each[k]) for each in self._by_k(states)))
        state = states.state_of(self.network.places(start))
        return FromStart(*(float(each[state]) for each in self._by_state(states)))

    def _log_moves(self, states: States) -> FloatArray:
        return states.log_moves(self._steps.log_flips(states.classes))

    def _sums(self, states: States) -> exact.Sums:
        if type(states) not in self._solved:
            self._solved[type(states)] = exact.solved(states, self._log_moves(states))
        return self._solved[type(states)]

    def _by_state(self, states: States) -> exact.Answers:
        return exact.by_state(self._sums(states))

    def _by_k(self, states: States | None) -> exact.Answers:
        if states:
            return exact.by_k(states, self._sums(states))
        process = self.well_mixed()
        times = process.times()
        return exact.Answers(process.log_fixation(), times.log_time, times.log_time_c)

    def largest_safe_w(self) -> float | None:
        """If a fitness can be 0 here, the largest w at which none can. Else None.

        A fitness of 0 is legal, but some placing may then have nobody who can breed.
        """
        return self._steps.largest_safe_w()

    def places_of(self, start: Start) -> simulator.Start:
        """The start as the simulator takes it."""
        return self.network.places(start) if isinstance(start, Sequence) else start

    def simulator(self) -> simulator.NetworkSimulator:
        return simulator.NetworkSimulator(self._steps)

    def simulate(
        self,
        runs: int = 10_000,
        seed: int | None = None,
        k: int | Iterable[int] = 1,
        *,
        invaders: Sequence[Hashable] = (),
        work_limit: float = math.inf,
    ) -> Simulation:
        """From each k placed at random, or from cooperators at the nodes in `invaders`."""
        runs = int(checked("runs", runs))
        seed = draw_seed() if seed is None else int(checked("seed", seed))
        counts = [checked_start(each, self.N) for each in (k if isinstance(k, Iterable) else [k])]
        starts: list[simulator.Start] = [self.network.places(invaders)] if invaders else [*counts]
        playing, fixed = self.simulator(), [0] * len(starts)
        for at, start in enumerate(starts):
            for block in blocks(playing, size_of(start), runs):
                outcome = playing.play(start, block.runs, block.rng(seed))
                fixed[at] += int(outcome.is_won.sum())
                if (work_limit := work_limit - outcome.work) < 0:
                    raise simulator.EndlessRunsError
        return Simulation(np.array(list(map(size_of, starts))), runs, np.array(fixed), seed)


def size_of(start: Start) -> int:
    return len(set(start)) if isinstance(start, Sequence) else int(start)


def has_exact_answer(network: Network, start: Start = 1) -> bool:
    return size_of(start) in (0, network.N) or _method(network, size_of(start)) is not None


def exact_work(network: Network, start: Start = 1) -> int:
    """Roughly what one exact answer costs, in a simulator's draws."""
    method, N = _method(network, size_of(start)), network.N
    return 0 if method is None else 5 * N**2 << N if method is Placings else 20_000 + 200 * N


def log_fixation_of_each(
    processes: Sequence[OnNetwork], start: Start, *, plain_only: bool = False
) -> FloatArray:
    """For many games on one network, solved together. `plain_only` leaves the slow ones NaN."""
    try:
        return _log_fixation_together(processes, start, plain_only) if processes else np.empty(0)
    except UndefinedProcessError:  # some placing of some game has nobody who can breed
        if len(processes) == 1:
            return np.array([np.nan])
        alone = (log_fixation_of_each([each], start, plain_only=plain_only) for each in processes)
        return np.concatenate(list(alone))


def _log_fixation_together(
    processes: Sequence[OnNetwork], start: Start, plain_only: bool
) -> FloatArray:
    network, k = processes[0].network, size_of(start)
    if (states := _states(network, k)) is None:
        return np.array([each.well_mixed().log_fixation()[k] for each in processes])
    chances = []
    for first in range(0, len(processes), states.most_chains):
        raise_if_cancelled()
        moves = [each._log_moves(states) for each in processes[first : first + states.most_chains]]
        sums = exact.solved(states, np.array(moves), plain_only=plain_only)
        if isinstance(start, Sequence):
            chances.append(exact.by_state(sums).chance[:, states.state_of(network.places(start))])
        else:
            chances.append(exact.by_k(states, sums).chance[:, k])
    return np.concatenate(chances)


def _method(network: Network, k: int | None) -> type[States] | type[Process] | None:
    """The cheapest for this k, or for None the one that answers for most."""
    is_small = network.N <= MOST_FREE_NODES
    if network.shape is Shape.COMPLETE:
        return Process
    if network.shape is Shape.STAR and network.N <= LARGEST_STAR:
        return StarStates
    if network.shape is Shape.RING and (k in (1, network.N - 1) or not (k or is_small)):
        return RingArcs
    return Placings if is_small else None


def _states(network: Network, k: int | None = None) -> States | None:
    """None for the complete network, which is the well-mixed population."""
    if (method := _method(network, k)) is None:
        raise NoExactMethodError
    if not issubclass(method, States):
        return None
    return (_kept if network.N <= _MOST_NODES_KEPT else _built)(method, network)


def _built(method: Callable[[Network], States], network: Network) -> States:
    return method(network)


_kept = lru_cache(maxsize=8)(_built)


def _checked_game(game: BaseGame) -> MatrixGame:
    if not isinstance(game, MatrixGame):
        raise SettingError(
            "game", "On a network, neighbours play in pairs. This game is played in groups."
        )
    return game


def _checked_rule(rule: str) -> str:
    if rule not in NETWORK_RULES:
        raise SettingError(
            "rule",
            f"On a network, rule must be {' or '.join(NETWORK_RULES)}. Only those say how one "
            f"neighbour replaces another, and {rule} does not.",
        )
    return rule
