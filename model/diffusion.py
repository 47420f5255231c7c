"""The limits of the Fermi process for large N. Time is in generations, and x = k/N.

    dx = x (1 - x) tanh(beta gap / 2) dt + sqrt(x (1 - x) / N) dW

Dropping dW gives the deterministic path. Replacing tanh by its argument gives the replicator
equation. Under payoff noise, tanh becomes its average over the noise.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from scipy.special import expit, logit

from fixation_lab.model.fermi import Fermi
from fixation_lab.model.logspace import FloatArray

# A grid on (0, 1) that is geometric towards both ends, where the flow may be very slow.
_GRID = np.concatenate([[0], expit(np.linspace(-30, 25, 6000))])
_FAR_LOGIT = 30.0


def _pull(process: Fermi, x: FloatArray) -> FloatArray:
    return 2 * process.copy_probability(process.gap(x * process.N)) - 1


def deterministic_path(process: Fermi, k: int, generations: FloatArray) -> FloatArray:
    """The number of cooperators over time under the tanh equation."""
    return _flow(process, lambda x: _pull(process, x), k, generations)


def replicator_path(process: Fermi, k: int, generations: FloatArray) -> FloatArray:
    """The same under the replicator equation; NaN at beta = inf, where it is undefined."""
    beta = process.rescaled_beta
    if np.isinf(beta):
        return np.full_like(generations, np.nan)
    return _flow(process, lambda x: beta / 2 * process.gap(x * process.N), k, generations)


def _flow(
    process: Fermi, speed: Callable[[FloatArray], FloatArray], k: int, generations: FloatArray
) -> FloatArray:
    """Solve d logit(x) / dt = speed(x).

    In one dimension the time to reach x is an integral. Inverting it needs no step size, so it
    works equally at beta = inf, where a solver would chatter around a stable equilibrium.
    """
    N, gap = process.N, process.gap
    direction = float(np.sign(gap(float(k))))
    if k in (0, N) or direction == 0:
        return np.full_like(generations, k)
    start, goal = float(logit(k / N)), direction * _FAR_LOGIT
    if gap(0.0) > 0 > gap(float(N)):
        rest = logit((gap.centre - gap.at_centre / gap.slope) / N)
        goal = np.clip(rest, -_FAR_LOGIT, _FAR_LOGIT).item()
    positions = start + (goal - start) * _GRID
    speeds = np.abs(speed(expit((positions[1:] + positions[:-1]) / 2)))
    arrivals = np.cumsum(np.abs(np.diff(positions)) / np.maximum(speeds, 1e-200))
    return np.asarray(N * expit(np.interp(generations, np.append(0, arrivals), positions)))


def diffusion_paths(
    process: Fermi, k: int, generations: FloatArray, paths: int, rng: Generator
) -> FloatArray:
    """Euler-Maruyama paths on the given time grid, one a row, in numbers of cooperators."""
    N = process.N
    shares = np.linspace(0, 1, 4001)
    pulls = _pull(process, shares)
    x = np.full((len(generations), paths), k / N)
    for step, dt in enumerate(np.diff(generations)):
        now = x[step]
        mixing = now * (1 - now)
        kick = np.sqrt(mixing * dt / N) * rng.standard_normal(paths)
        x[step + 1] = np.clip(now + mixing * np.interp(now, shares, pulls) * dt + kick, 0, 1)
    return np.asarray(N * x.T)
