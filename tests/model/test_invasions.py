import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st
from scipy.special import expit

from fixation_lab.model import RULES, Game, Invasions, NoSingleAnswerError, UndefinedProcessError
from fixation_lab.model.invasions import log_shares_along, repeated_dilemma
from tests import oracle
from tests.strategies import betas, conventions, payoff


@pytest.mark.parametrize(
    ("matrix", "N", "beta", "shares"),
    [
        (repeated_dilemma(10, 0), 100, 1, [0.009206053031, 0.1820405517, 0.8087533953]),
        ([[0, -1, 2], [2, 0, -1], [-1, 1, 0]], 30, 0.2, [0.2679386995, 0.4641468149, 0.2679144855]),
        (
            [[3, 1, 2], [0, 4, 2], [1, 0, 5]],
            100,
            1,
            [2.948652481e-15, 0.9999801303, 1.986972018e-5],
        ),
    ],
)
def test_reference_values(matrix, N, beta, shares):
    found = Invasions(matrix, N, beta=beta, payoffs="averaged").shares()
    assert found == pytest.approx(shares, rel=1e-9, abs=0)


def test_the_local_update_measures_every_pair_against_the_whole_matrix():
    A = [[3, 0, 1.5], [4, 1, 1.5], [1.5, 1.5, 1.5]]
    found = Invasions(A, 50, "local", w=0.1)
    assert found.shares() == pytest.approx([0.1992732519, 0.4837437446, 0.3169830035], rel=1e-9)
    for r, m in [(0, 1), (1, 2), (2, 0)]:
        game = Game(A[m][m], A[m][r], A[r][m], A[r][r])
        alone = RULES["local"](game, 50, found.pair_intensity(r, m))
        assert alone.fixation()[1] == pytest.approx(found.fixation()[r, m], rel=1e-12)


def square(cells):
    return st.integers(2, 4).flatmap(
        lambda n: st.lists(st.lists(cells, min_size=n, max_size=n), min_size=n, max_size=n)
    )


@given(
    A=square(payoff) | square(st.integers(0, 3)),
    N=st.integers(2, 12),
    level=betas | st.just(math.inf),
    rule=st.just("fermi") | st.sampled_from(list(RULES)),
    payoffs=conventions,
)
@example(A=[[1e6, 0], [1e-7, 1e6]], N=12, level=1e6, rule="fermi", payoffs="accumulated")
def test_against_the_oracle(A, N, level, rule, payoffs):
    level, n = min(level, 1) if RULES[rule].intensity_name == "w" else level, len(A)
    rates = [[0] * n for _ in range(n)]
    pairs = [(r, m) for r in range(n) for m in range(n) if r != m]
    for r, m in pairs:
        game = A[m][m], A[m][r], A[r][m], A[r][r]
        if rule == "wright-fisher":
            with mp.workdps(600):
                generation = oracle.generation_matrix(game, N, level, payoffs)
                assume(generation is not None)
                rates[r][m] = oracle.generation_answers(generation)[0][0]
            continue
        steps = oracle.rule_steps(rule, game, N, level, payoffs, 0, 0, np.ravel(A))
        assume(steps)
        rates[r][m] = oracle.walled_fixation(steps)[1]
    found, weights = (
        Invasions(A, N, rule, beta=level, w=level, payoffs=payoffs),
        oracle.tree_weights(rates),
    )
    for r, m in pairs:
        oracle.assert_log_close(found.log_fixation()[r, m], rates[r][m], 1e-9)
    if not any(weights):
        with pytest.raises(NoSingleAnswerError):
            found.log_shares()
        return
    for log, weight in zip(found.log_shares(), weights, strict=True):
        oracle.assert_log_close(log, weight / mp.fsum(weights), 1e-7)


def test_closed_classes_are_named():
    with pytest.raises(NoSingleAnswerError) as refusal:
        Invasions([[3, 1, 2], [1, 3, 2], [0, 0, 0]], 10, beta=math.inf).shares()
    assert refusal.value.classes == [[0], [1]]


def test_individuals_with_rare_mutants_spend_their_time_as_the_shares_say():
    A, N, beta, mu = np.array([[0, -1, 2], [2, 0, -1], [-1, 1, 0.0]]), 6, 0.15, 2e-3
    rng, rows = np.random.default_rng(2), np.arange(3000)
    population = np.repeat(rows[:, None] % 3, N, axis=1)
    counts, seen = np.eye(3)[rows % 3] * N, np.zeros(3)
    for step in range(12_000):
        learner, model = rng.integers(N, size=(2, rows.size))
        own, other, earned = (
            population[rows, learner],
            population[rows, model],
            counts @ A.T - A.diagonal(),
        )
        copies = rng.random(rows.size) < expit(beta * (earned[rows, other] - earned[rows, own]))
        mutant = (own + rng.integers(1, 3, size=rows.size)) % 3
        new = np.where(rng.random(rows.size) < mu, mutant, np.where(copies, other, own))
        population[rows, learner] = new
        counts[rows, own] -= 1
        counts[rows, new] += 1
        seen += counts.sum(axis=0) * (step > 4000)
    wanted = Invasions(A, N, beta=beta).shares()
    assert np.abs(wanted - 1 / 3).max() > 0.05
    assert seen / seen.sum() == pytest.approx(wanted, abs=0.015)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("scale", [1, 1e5])
@pytest.mark.parametrize("lowest", [-2, 0])
def test_a_sweep_gives_the_shares_of_each_intensity_alone(rule, scale, lowest, monkeypatch):
    monkeypatch.setattr("fixation_lab.model.invasions._WORK_AT_ONCE", 3000)
    matrix = scale * np.random.default_rng(5).integers(lowest, 6, (4, 4))
    levels = np.array([0, 1e-7, 0.01, 0.3, 1])
    if RULES[rule].intensity_name == "beta":
        levels = np.append(levels, [1e3, np.inf])
    swept = log_shares_along(levels, matrix, 9, rule)
    for level, column in zip(levels.tolist(), swept.T, strict=True):
        try:
            wanted = Invasions(matrix, 9, rule, beta=level, w=level).log_shares()
        except (NoSingleAnswerError, UndefinedProcessError):
            wanted = np.full(4, np.nan)
        np.testing.assert_allclose(column, wanted, rtol=1e-9, atol=1e-9)
