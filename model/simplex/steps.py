"""One step among three types, under each rule that changes one individual.

A rule gives the logs of the chances that a model of type a replaces an individual of type b,
with a and b on the last two axes. Counts need not be whole.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_expit

from fixation_lab.model.numerics.exact import decimal_ratio, over_one_denominator
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.rules.exponential import scaled_gap
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.step_rule import Copying
from fixation_lab.model.simplex.states import GAINERS, LOSERS

_SAME_TYPE = np.eye(3)


class Population(NamedTuple):
    """Many at once. Payoffs and their span are in units of 1 / `denominator`.

    Given as whole numbers, they keep a tie, and a fitness of 0, exact.
    """

    counts: NDArray[Any]
    payoffs: NDArray[Any]
    span: Any
    denominator: int
    excluded: float  # from the second draw of a step
    dead: float  # the one who leaves no offspring under death-birth
    needs_long_doubles: bool = False


def finite_population(pairs: Process, matrix: FloatArray, counts: IntArray) -> Population:
    """`pairs` brings N and the conventions."""
    wholes, denominator = over_one_denominator([*map(decimal_ratio, matrix.ravel().tolist())])
    partners = pairs.N if pairs.self_play else pairs.N - 1
    denominator *= partners if pairs.payoffs == "averaged" else 1
    # Machine integers are much faster. They do while all that a rule makes of them fits a double.
    w_below = decimal_ratio(float(pairs.intensity))[1] if pairs.intensity_name == "w" else 1
    is_small = 8 * w_below * max(denominator, pairs.N * max(map(abs, wholes))) < 2**53
    whole = np.array(wholes, dtype=np.int64 if is_small else object).reshape(3, 3)
    payoffs = counts @ whole.T - (0 if pairs.self_play else whole.diagonal())
    span = (max(wholes) - min(wholes)) * partners
    return Population(counts, payoffs, span, denominator, pairs.pairs == "distinct", 1)


def infinite_population(pairs: Process, matrix: FloatArray, shares: FloatArray) -> Population:
    """Payoffs are on the same scale as among N, but no one individual counts."""
    partners = pairs.N if pairs.self_play else pairs.N - 1
    scaled = matrix if pairs.payoffs == "averaged" else matrix * partners
    return Population(shares, shares @ scaled.T, float(np.ptp(scaled)), 1, 0, 0)


def _quotient(above: NDArray[Any], below: Any) -> FloatArray:
    return np.asarray(above / below, dtype=float)


def _gaps(whole: NDArray[Any], population: Population) -> FloatArray:
    if not population.needs_long_doubles or population.denominator > 10**300:
        return _quotient(whole, population.denominator)
    return np.asarray(whole.astype(np.longdouble) / np.longdouble(population.denominator))


def _leads(population: Population) -> NDArray[Any]:
    """How much more a earns than b."""
    return np.asarray(population.payoffs[..., :, None] - population.payoffs[..., None, :])


def _w(pairs: Process, population: Population) -> tuple[float, float]:
    w = float(pairs.intensity)
    return (w, 1) if population.payoffs.dtype == float else decimal_ratio(w)


def _log_shares(population: Population) -> FloatArray:
    return np.asarray(np.log(population.counts / population.counts.sum(axis=-1, keepdims=True)))


def _log_second_draw(population: Population) -> FloatArray:
    """Of a b, after an a."""
    counts, excluded = population.counts[..., None, :], population.excluded
    others = np.maximum(counts - excluded * _SAME_TYPE, 0)
    return np.asarray(np.log(others / (counts.sum(axis=-1, keepdims=True) - excluded)))


def _log_pair(population: Population) -> FloatArray:
    return _log_shares(population)[..., None] + _log_second_draw(population)


def _fitnesses(pairs: Process, population: Population) -> FloatArray:
    """It does not matter for a type that is absent, or alone."""
    (above, below), counts = _w(pairs, population), population.counts
    denominator = population.denominator
    whole = (below - above) * denominator + above * population.payoffs
    is_mixed = (counts > 0) & (counts < counts.sum(axis=-1, keepdims=True))
    return np.where(is_mixed, _quotient(whole, below * denominator), 1)


def _fermi(pairs: Process, population: Population) -> FloatArray:
    assert isinstance(pairs, Copying)
    gaps = _gaps(_leads(population), population)
    if pairs.noise:
        return _log_pair(population) + pairs.log_copy_probability(gaps)
    return np.asarray(_log_pair(population) + log_expit(scaled_gap(pairs.intensity, gaps)))


def _local_update(pairs: Process, population: Population) -> FloatArray:
    (above, below), span = _w(pairs, population), population.span or 1
    chances = _quotient(below * span + above * _leads(population), 2 * below * span)
    return _log_pair(population) + np.log(np.maximum(chances, 0))  # an absent type may lag further


def _moran(pairs: Process, population: Population) -> FloatArray:
    weights = population.counts * _fitnesses(pairs, population)
    parents = np.log(weights) - np.log(weights.sum(axis=-1, keepdims=True))
    return np.asarray(parents[..., None] + _log_second_draw(population))


def _exponential_moran(pairs: Process, population: Population) -> FloatArray:
    is_present, payoffs = population.counts > 0, population.payoffs
    best = np.where(is_present, payoffs, payoffs.min(axis=-1, keepdims=True)).max(axis=-1)
    lags = np.minimum(_gaps(payoffs - best[..., None], population), 0)
    weights = _log_shares(population) + scaled_gap(pairs.intensity, lags)
    parents = weights - np.logaddexp.reduce(weights, axis=-1, keepdims=True)
    return np.asarray(parents[..., None] + _log_second_draw(population))


def _death_birth(pairs: Process, population: Population) -> FloatArray:
    counts = population.counts
    living = np.maximum(counts[..., None] - population.dead * _SAME_TYPE, 0)
    weights = living * _fitnesses(pairs, population)[..., None]
    parents = np.log(weights) - np.log(weights.sum(axis=-2, keepdims=True))
    deaths = _log_shares(population)[..., None, :]
    return np.where(counts[..., None, :] > 0, deaths + parents, -np.inf)


STEP_RULES: dict[str, Callable[[Process, Population], FloatArray]] = {
    "fermi": _fermi,
    "moran": _moran,
    "moran-exp": _exponential_moran,
    "local": _local_update,
    "death-birth": _death_birth,
}


def log_replacements(pairs: Process, population: Population) -> FloatArray:
    """NaN where nobody can breed."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return STEP_RULES[pairs.name](pairs, population)


def log_moves(replacements: FloatArray) -> FloatArray:
    """The six that change the state."""
    return replacements[..., GAINERS, LOSERS]


def log_moves_with_mutation(
    replacements: FloatArray, counts: IntArray, mu: float, mutation: str
) -> FloatArray:
    """A mutant is of each other type with chance mu / 2."""
    with np.errstate(divide="ignore"):
        true_copies = np.log1p(-mu) + log_moves(replacements)
        mutating = np.log(counts[:, LOSERS] / counts[0].sum())
    if mutation == "birth":
        third = 3 - GAINERS - LOSERS
        mutating = np.logaddexp(replacements[:, LOSERS, LOSERS], replacements[:, third, LOSERS])
    return np.asarray(np.logaddexp(true_copies, np.log(mu) - np.log(2) + mutating))
