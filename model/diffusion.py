"""The limits of a process for large N. Time is in generations, and x = k/N.

    dx = (T+ - T-) dt + sqrt((T+ + T-) / N) dW

Dropping dW gives the deterministic path. Its first order in the intensity of selection is the
replicator equation.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from scipy.special import expit, logit

from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.rules.process import Process

# A grid on (0, 1) that is geometric towards both ends, where the flow may be very slow.
_GRID = np.concatenate([[0], expit(np.linspace(-30, 25, 6000))])
_FAR_LOGIT = 30.0


def _pull(process: Process, x: FloatArray) -> FloatArray:
    up, down = process.rates(x * process.N)
    return up - down


def deterministic_path(process: Process, k: int, generations: FloatArray) -> FloatArray:
    """The number of cooperators over time."""
    if process.steps_a_generation(process.N) == 1:
        return _leaps(process, k, generations)
    return _flow(process, lambda x: _pull(process, x), k, generations)


def _leaps(process: Process, k: int, generations: FloatArray) -> FloatArray:
    """Whole generations do not flow, however large N is: each is the mean of the one before."""
    counts, gradient, path = np.arange(process.N + 1.0), process.gradient(), [float(k)]
    for _ in range(math.ceil(generations.max())):
        path.append(path[-1] + np.interp(path[-1], counts, gradient))
    return np.asarray(np.interp(generations, np.arange(len(path)), path))


def replicator_path(process: Process, k: int, generations: FloatArray) -> FloatArray:
    """The same under the replicator equation; NaN at beta = inf, where it is undefined."""
    pace = process.strength * process.selection_prefactor
    if np.isinf(pace):
        return np.full_like(generations, np.nan)
    return _flow(process, lambda x: pace * process.gap(x * process.N), k, generations)


def _flow(
    process: Process, speed: Callable[[FloatArray], FloatArray], k: int, generations: FloatArray
) -> FloatArray:
    """Solve d logit(x) / dt = speed(x).

    In one dimension the time to reach x is an integral. Inverting it needs no step size, so it
    works equally at beta = inf, where a solver would chatter around a stable equilibrium.
    """
    N, gap = process.N, process.gap
    direction = float(np.sign(gap(float(k))))
    if k in (0, N) or direction == 0 or not process.weak_slope:
        return np.full_like(generations, k)
    start = float(logit(k / N))
    goal = np.clip(logit(_resting_place(process, k, int(direction)) / N), -_FAR_LOGIT, _FAR_LOGIT)
    positions = start + (goal - start) * _GRID
    speeds = np.abs(speed(expit((positions[1:] + positions[:-1]) / 2)))
    arrivals = np.cumsum(np.abs(np.diff(positions)) / np.maximum(speeds, 1e-200))
    return np.asarray(N * expit(np.interp(generations, np.append(0, arrivals), positions)))


def _resting_place(process: Process, k: int, direction: int) -> float:
    """The first place in that direction where both types earn the same, or else the end."""
    ahead = np.arange(k, process.N + 1.0) if direction > 0 else np.arange(k, -1.0, -1)
    leads = direction * process.gap(ahead)
    if leads.min() > 0:
        return float(ahead[-1])
    past = int(np.argmax(leads <= 0))
    return float(ahead[past] + direction * leads[past] / (leads[past - 1] - leads[past]))


def diffusion_paths(
    process: Process, k: int, generations: FloatArray, paths: int, rng: Generator
) -> FloatArray:
    """Euler-Maruyama paths on the given time grid, one a row, in numbers of cooperators."""
    N = process.N
    shares = np.linspace(0, 1, 4001)
    up, down = process.rates(shares * N)
    pulls, paces = up - down, up + down
    x = np.full((len(generations), paths), k / N)
    for step, dt in enumerate(np.diff(generations)):
        now = x[step]
        mixing = now * (1 - now)
        kick = np.sqrt(mixing * np.interp(now, shares, paces) * dt / N) * rng.standard_normal(paths)
        x[step + 1] = np.clip(now + mixing * np.interp(now, shares, pulls) * dt + kick, 0, 1)
    return np.asarray(N * x.T)
