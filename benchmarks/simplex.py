"""Three strategies: the stationary distribution against a sparse LU, and against EGTtools."""

import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import egttools
import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import spsolve

from benchmarks.dragging import Case, redraws
from benchmarks.harness import best_time
from fixation_lab.model import Simplex
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.simplex.states import States

CYCLE = np.array([[0.0, -1, 2], [2, 0, -1], [-1, 1, 0]])
COORDINATION = np.array([[3.0, 1, 2], [0, 4, 2], [1, 0, 5]])
N, MU = 100, 0.001


def _ours(matrix: FloatArray, beta: float) -> FloatArray:
    return Simplex(matrix, N, beta=beta, payoffs="averaged").stationary(MU)


def _balance(matrix: FloatArray, beta: float) -> Any:
    """The equations of the stationary distribution, a row for each state."""
    moves = np.exp(Simplex(matrix, N, beta=beta, payoffs="averaged").log_moves(MU))
    cells = States(N).targets[moves > 0], np.nonzero(moves)[0]
    return csr_array((moves[moves > 0], cells)) - diags_array(moves.sum(axis=1))


def _with_a_sum(balance: Any) -> tuple[Any, FloatArray]:
    """The usual system: one equation gives way to the sum of all probabilities."""
    system, total = balance.tolil(), np.zeros(balance.shape[0])
    system[-1], total[-1] = 1, 1
    return system.tocsc(), total


def _with_one_fixed(balance: Any) -> tuple[Any, FloatArray]:
    """A sparser system: the last state has weight 1."""
    return balance[:-1, :-1].tocsc(), -balance[:-1, [-1]].toarray()[:, 0]


def _egttools(matrix: FloatArray, beta: float) -> FloatArray:
    game = egttools.games.Matrix2PlayerGameHolder(3, matrix)
    steps = egttools.analytical.PairwiseComparison(N, game).calculate_transition_matrix(beta, MU)
    with warnings.catch_warnings(action="ignore"):
        return np.asarray(egttools.utils.calculate_stationary_distribution(steps.transpose()))


def stationary() -> Iterator[str]:
    """Ours includes the steps. The LU is handed its matrix."""
    for name, matrix, beta in (("cycle", CYCLE, 1), ("coordination", COORDINATION, 5)):
        own, wanted = best_time(partial(_ours, matrix, beta), repeats=9)
        balance, parts = _balance(matrix, beta), []
        for form, system in (("a sum", _with_a_sum), ("one state fixed", _with_one_fixed)):
            peer, found = best_time(partial(spsolve, *system(balance)), repeats=5)
            found = np.append(found, 1)[: len(wanted)]
            gap = np.abs(found / found.sum() - wanted).sum()
            parts.append(
                f"LU with {form} {peer * 1e3:.0f} ms, {peer / own:.1f} × (off by {gap:.0e})"
            )
        yield f"{name}, β = {beta}: {own * 1e3:.0f} ms; {'; '.join(parts)}"
    own, peer = (
        best_time(partial(_ours, CYCLE, 1), 9)[0],
        best_time(partial(_egttools, CYCLE, 1))[0],
    )
    yield f"EGTtools' full chain: {peer:.0f} s, {peer / own:,.0f} times as long"
    costs = [best_time(partial(_chances, beta))[0] for beta in (0.01, 1, 1e6)]
    yield f"the chances at N = 200, β = 0.01, 1 and 1e6: {', '.join(f'{s:.1f} s' for s in costs)}"


def _chances(beta: float) -> FloatArray:
    return Simplex(COORDINATION, 200, beta=beta).fixation()


_CYCLE = "invasions?tab=simplex&N=30&beta=0.2&payoffs=averaged&matrix=0_-1_2~2_0_-1~-1_1_0"
DRAGS = (
    Case("simplex-graph", _CYCLE, ("mu", "beta")),
    Case("simplex-graph", _CYCLE, ("mu", "beta"), alone=False),
    Case("winner-graph", _CYCLE, ("beta",)),
    Case("payoffs-graph", "?why=1", ("R", "N")),
    *(
        Case(f"sweep-{name}-graph", "games?tab=parameter", ("R", "beta"))
        for name in ("chance", "time")
    ),
)


def drags() -> Iterator[str]:
    return redraws(DRAGS)
