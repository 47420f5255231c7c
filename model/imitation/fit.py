"""The Fermi rule with exploration, fitted to decisions by maximum likelihood."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import chdtrc, chdtri, xlogy

from fixation_lab.model.imitation.decisions import Decisions, read_decisions
from fixation_lab.model.imitation.rounds import switch_probability
from fixation_lab.model.numerics.logspace import FloatArray

_INTERVAL = float(chdtri(1, 0.05)) / 2  # of the log-likelihood, below its top
_FLAT = 1e-9
_SATURATED = 60  # beta times a gap, past which the curve no longer changes
_LEAST_VARIANCE = 2  # of a count that is to be treated as normal


class Fit(NamedTuple):
    """An end of the 95% interval that the decisions do not bound is infinite, as beta may be.

    What they say nothing about is NaN.
    """

    beta: float
    low: float
    high: float
    mu: float


def fit_imitation(decisions: Any) -> Fit:
    """From the path of a class's CSV, or from its columns as a dict or a data frame."""
    return fit(read_decisions(decisions))


def fit(decisions: Decisions) -> Fit:
    pooled = decisions.of_both_strategies()
    if not pooled.made.size:
        return Fit(math.nan, -math.inf, math.inf, math.nan)
    # The profile may have several peaks, so it is first surveyed as a whole.
    betas = _survey(pooled.gap)
    heights, mus = _profile(pooled, betas)
    if np.ptp(heights) < _FLAT:
        is_mu_known = pooled.gap.any() or not pooled.differs.all()
        return Fit(math.nan, -math.inf, math.inf, float(mus[0]) if is_mu_known else math.nan)

    def height(beta: float) -> float:
        return float(_profile(pooled, np.array([beta]))[0][0])

    at = int(heights.argmax())
    if max(heights[0], heights[-1]) > heights[at] - _FLAT:
        beta = math.inf if heights[-1] > heights[0] else -math.inf
    else:
        around = betas[at - 1], betas[at + 1]
        precision: Any = {"xatol": 1e-9 * (around[1] - around[0])}
        beta = minimize_scalar(lambda x: -height(x), bounds=around, options=precision).x
        beta = 0.0 if height(0) > height(beta) - _FLAT else beta  # and not the search's own noise
        heights = np.insert(heights, betas.searchsorted(beta), height(beta))
        betas = np.insert(betas, betas.searchsorted(beta), beta)
    level = heights.max() - _INTERVAL
    first, last = np.flatnonzero(heights >= level)[[0, -1]]

    def crossing(inside: int, outside: int) -> float:
        if not 0 <= outside < len(betas):
            return math.copysign(math.inf, outside)
        ends = betas[inside], betas[outside]
        return float(brentq(lambda x: height(x) - level, *ends, xtol=1e-12 * np.ptp(ends)))

    mu = float(_profile(pooled, np.array([beta]))[1][0])
    return Fit(float(beta), crossing(first, first - 1), crossing(last, last + 1), mu)


def _survey(gaps: FloatArray) -> FloatArray:
    sizes = np.abs(gaps[gaps != 0]) if gaps.any() else np.ones(1)
    side = np.geomspace(1e-3 / sizes.max(), _SATURATED / max(sizes.min(), 1e-300), 150)
    return np.concatenate([-side[::-1], [0], side])


def _profile(decisions: Decisions, betas: FloatArray) -> tuple[FloatArray, FloatArray]:
    """For each beta, the highest log-likelihood and its mu. It is concave in mu."""
    _, differs, gap, made, switched = decisions
    copying, keeping = (
        switch_probability(differs, gap, sign * betas[:, None], 0) for sign in (1, -1)
    )
    keeping = np.where(differs, keeping, 1)
    slope, kept = keeping - copying, made - switched
    mu, step = np.full((len(betas), 1), 0.25), 0.125
    for _ in range(44):
        pull = slope * (switched / (copying + mu * slope) - kept / (keeping - mu * slope))
        mu, step = mu + np.where(pull.sum(axis=1, keepdims=True) > 0, step, -step), step / 2
    heights = xlogy(switched, copying + mu * slope) + xlogy(kept, keeping - mu * slope)
    return heights.sum(axis=1), mu[:, 0].round(12)


def agreement_with_rule(decisions: Decisions, fitted: Fit) -> float:
    """The p-value of Pearson's test. It tells the two strategies apart, which the rule does not."""
    if math.isnan(fitted.mu):
        return 1
    beta = 0 if math.isnan(fitted.beta) else fitted.beta
    chances = switch_probability(decisions.differs, decisions.gap, beta, fitted.mu)
    excess = decisions.switched - decisions.made * chances
    variances = decisions.made * chances * (1 - chances)
    cells: list[list[float]] = []  # neighbouring gaps are joined until there is enough in each
    kinds = list(zip(decisions.strategy, decisions.differs, strict=True))
    for at, kind in enumerate(kinds):
        if not at or kind != kinds[at - 1] or cells[-1][1] >= _LEAST_VARIANCE:
            cells.append([0, 0])
        cells[-1] = [cells[-1][0] + excess[at], cells[-1][1] + variances[at]]
    statistic = sum(miss**2 / max(variance, _LEAST_VARIANCE) for miss, variance in cells)
    return float(chdtrc(max(len(cells) - 2, 1), statistic))
