"""Seeded simulations, cut into blocks that can run anywhere and in any order.

A block is some of the runs from one start. Its random stream depends only on the seed, the start
and the block's number, so the counts do not depend on who runs it or on what else was asked for.
"""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence

from fixation_lab.model.limits import SettingError, checked, checked_start
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.simulation.cancellation import raise_if_cancelled
from fixation_lab.model.simulation.estimates import (
    MeanTime,
    duration_sums,
    mean_times,
    wilson_interval,
)
from fixation_lab.model.simulation.one_step import InBlocks, Simulated, Simulator


@dataclass(frozen=True)
class Simulation:
    """`fixed[i]` of the `runs` runs from `k[i]` ended with all cooperators."""

    k: IntArray
    runs: int
    fixed: IntArray
    seed: int

    @property
    def frequency(self) -> FloatArray:
        return self.fixed / self.runs

    @property
    def low(self) -> FloatArray:
        return wilson_interval(self.fixed, self.runs)[0]

    @property
    def high(self) -> FloatArray:
        return wilson_interval(self.fixed, self.runs)[1]


@dataclass(frozen=True)
class SimulatedTimes:
    k: IntArray
    runs: int
    seed: int
    time: MeanTime
    time_c: MeanTime
    time_d: MeanTime


class Block(NamedTuple):
    k: int
    number: int
    runs: int

    def rng(self, seed: int) -> Generator:
        return Generator(SFC64(SeedSequence(seed, spawn_key=(self.k, self.number))))


def draw_seed() -> int:
    return secrets.randbits(32)


def blocks(simulator: InBlocks, k: int, runs: int) -> list[Block]:
    size = simulator.block_size
    return [Block(k, n, min(size, runs - done)) for n, done in enumerate(range(0, runs, size))]


def block_durations(simulator: Simulator, block: Block, seed: int) -> FloatArray:
    raise_if_cancelled()
    durations = simulator.log_durations(block.k, block.runs, block.rng(seed))
    return np.array([duration_sums(logs) for logs in durations])


def _checked_request(
    chain: Simulated, runs: int, seed: int | None, k: int | Iterable[int]
) -> tuple[int, int, list[int]]:
    if chain.is_grid:
        raise SettingError("game", "A simulation takes one game and one beta, not a grid of them.")
    return (
        int(checked("runs", runs)),
        draw_seed() if seed is None else int(checked("seed", seed)),
        [checked_start(start, chain.N) for start in (k if isinstance(k, Iterable) else [k])],
    )


def _willing_simulator(chain: Simulated, starts: list[int], runs: int) -> Simulator:
    """A start that it refuses is refused before any other is played."""
    simulator = chain.simulator()
    for start in starts:
        simulator.work(start, runs)
    return simulator


def simulate(
    chain: Simulated, runs: int, seed: int | None, k: int | Iterable[int] | None, engine: str
) -> Simulation:
    runs, seed, starts = _checked_request(chain, runs, seed, range(chain.N + 1) if k is None else k)
    if engine not in ("crossings", "steps"):
        raise SettingError("engine", f"engine must be crossings or steps, not {engine!r}.")
    simulator = _willing_simulator(chain, starts, runs)
    player = chain.walker() if engine == "steps" else simulator

    def count(block: Block) -> int:
        raise_if_cancelled()
        if block.k in (0, chain.N):
            return block.runs if block.k else 0
        return player.fixations(block.k, block.runs, block.rng(seed))

    fixed = [sum(map(count, blocks(simulator, start, runs))) for start in starts]
    return Simulation(np.array(starts), runs, np.array(fixed), seed)


def simulate_times(
    chain: Simulated, runs: int, seed: int | None, k: int | Iterable[int] | None
) -> SimulatedTimes:
    runs, seed, starts = _checked_request(chain, runs, seed, range(1, chain.N) if k is None else k)
    if not starts or not all(0 < start < chain.N for start in starts):
        raise SettingError("k", f"To time runs, k must be from 1 to {chain.N - 1:,}.")
    simulator = _willing_simulator(chain, starts, runs)
    sums = [
        np.logaddexp.reduce(
            [block_durations(simulator, block, seed) for block in blocks(simulator, start, runs)]
        )
        for start in starts
    ]
    return SimulatedTimes(np.array(starts), runs, seed, **mean_times(np.array(sums), runs))
