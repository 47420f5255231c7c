import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.stats import binomtest

from fixation_lab.model import Fermi, Game, SettingError, Simplex, UndefinedProcessError
from fixation_lab.model.invasions import repeated_dilemma
from fixation_lab.model.numerics import elimination
from fixation_lab.model.simplex.states import nearest_counts
from fixation_lab.model.simplex.steps import STEP_RULES
from tests import simplex_oracle as oracle

CYCLE = [[0, -1, 2], [2, 0, -1], [-1, 1, 0]]
COORDINATION = [[3, 1, 2], [0, 4, 2], [1, 0, 5]]
COEXISTENCE = [[0, 1, 2], [1, 0, 1], [2, 1, 0]]
PAYOFFS = st.sampled_from([0, 1, 2, 3, 5, 0.1, 2.7, -1, 1 / 3, 400])
MATRICES = st.lists(st.lists(PAYOFFS, min_size=3, max_size=3), min_size=3, max_size=3)
CONVENTIONS = st.fixed_dictionaries(
    {
        "payoffs": st.sampled_from(["accumulated", "averaged"]),
        "pairs": st.sampled_from(["independent", "distinct"]),
        "self_play": st.booleans(),
    }
)


@st.composite
def rules(draw):
    rule = draw(st.sampled_from(list(STEP_RULES)))
    has_beta = rule in ("fermi", "moran-exp")
    levels = [0, 0.05, 1, 30, 1e4, 1e6, math.inf] if has_beta else [0, 0.01, 0.3, 1]
    return rule, draw(st.sampled_from(levels))


def assert_logs(found, wanted):
    logs = np.vectorize(lambda each: float(mp.log(each)), otypes=[float])(np.array(wanted, object))
    np.testing.assert_allclose(found, logs, rtol=1e-9, atol=1e-8)


def test_the_reference_values():
    cycle = Simplex(CYCLE, 20, beta=1, payoffs="averaged")
    assert cycle.shares(0.01) == pytest.approx([0.2703880873, 0.4207683926, 0.3088435201])
    some = cycle.stationary(0.01)[cycle.index([(20, 0, 0), (7, 7, 6)])]
    assert some == pytest.approx([0.08597525835, 0.000822355733])
    wins = cycle.fixation()[cycle.index((7, 7, 6))]
    assert wins == pytest.approx([0.1162651177, 0.4704784955, 0.4132563868])
    repeated = Simplex(
        [[30, 1, 30], [50, 10, 14], [29.2, 8.3, 29.2]], 30, "moran", payoffs="averaged"
    )
    wanted = [0.07193778884, 0.3546253906, 0.5734368205]
    assert repeated.shares(0.002, "birth") == pytest.approx(wanted)
    strong = Simplex(COORDINATION, 100, beta=5, payoffs="averaged")
    assert strong.shares(0.001) == pytest.approx([0.0005055602764, 0.9989893885, 0.0005050512285])
    rare = Simplex(COORDINATION, 20, beta=5)
    assert rare.stationary(1e-9)[rare.index((7, 7, 6))] / 3.814206784e-111 == pytest.approx(1)


@settings(max_examples=2 * settings.default.max_examples)
@given(MATRICES, st.integers(2, 6), rules(), CONVENTIONS, st.sampled_from([1e-200, 1e-6, 0.1, 0.9]))
def test_every_state_agrees_with_the_oracle(matrix, N, selection, conventions, mu):
    rule, level = selection
    try:
        plain = oracle.chain(matrix, N, rule, level, **conventions)
    except oracle.UndefinedError:
        with pytest.raises(UndefinedProcessError):
            Simplex(matrix, N, rule, beta=level, w=level, **conventions).fixation()
        return
    simplex = Simplex(matrix, N, rule, beta=level, w=level, **conventions)
    assert list(map(tuple, simplex.states)) == oracle.states(N)
    assert_logs(simplex.log_fixation(), oracle.fixation(plain))
    for mutation in ("exploration",) if rule in ("fermi", "local") else ("exploration", "birth"):
        rows = oracle.chain(matrix, N, rule, level, mu, mutation, **conventions)
        assert_logs(simplex.log_stationary(mu, mutation), oracle.stationary(rows))


@pytest.mark.parametrize("matrix", [CYCLE, COORDINATION, COEXISTENCE])
@pytest.mark.parametrize(("beta", "mu"), [(0.1, 1e-3), (20, 1e-12), (1e6, 1e-40)])
def test_a_larger_population_agrees_under_any_selection(matrix, beta, mu):
    simplex = Simplex(matrix, 16, beta=beta)
    assert_logs(simplex.log_fixation(), oracle.fixation(oracle.chain(matrix, 16, "fermi", beta)))
    wanted = oracle.stationary(oracle.chain(matrix, 16, "fermi", beta, mu))
    assert_logs(simplex.log_stationary(mu), wanted)


def test_the_states_that_lead_to_a_very_long_wait_keep_their_digits():
    for matrix in np.random.default_rng(0).integers(0, 10**6, (12, 3, 3)).tolist():
        wanted = oracle.fixation(oracle.chain(matrix, 8, "fermi", 1e6))
        assert_logs(Simplex(matrix, 8, beta=1e6).log_fixation(), wanted)


def test_a_tie_beyond_long_doubles_gives_no_number():
    simplex = Simplex(np.multiply(COEXISTENCE, 400_000), 10, beta=1e6)
    assert np.isnan(simplex.log_fixation()[simplex.index((5, 0, 5)), [0, 2]]).all()


@pytest.mark.parametrize("beta", [0.001, 0.05, 1e6])
def test_an_edge_is_the_game_of_two_strategies(beta):
    N = 200 if beta < 1 else 60
    simplex, k = Simplex(COEXISTENCE, N, beta=beta / N), np.arange(N + 1)
    logs = simplex.log_fixation()
    wanted = Fermi(Game(0, 1, 1, 0), N, beta / N).log_fixation()
    on_edge = simplex.index(np.stack([k, N - k, 0 * k], axis=-1))
    np.testing.assert_allclose(logs[on_edge, 0], wanted, rtol=1e-9, atol=1e-8)
    # The first and the third are alike, and a deep trap must not tell them apart.
    mirrored = logs[simplex.index(simplex.states[:, ::-1]), ::-1]
    np.testing.assert_allclose(logs, mirrored, rtol=1e-9, atol=1e-8)


@pytest.mark.parametrize("matrix", [CYCLE, COORDINATION, COEXISTENCE])
def test_lapack_is_used_only_where_it_changes_nothing(matrix, monkeypatch):
    def answers():
        simplex = Simplex(matrix, 70, beta=0.08)
        return np.column_stack([simplex.log_stationary(1e-5), simplex.log_fixation()])

    quick = answers()
    monkeypatch.setattr(elimination, "_MOST_MOVES", 0)
    np.testing.assert_allclose(quick, answers(), rtol=0, atol=1e-10)


def test_rare_mutation_is_the_limit():
    simplex = Simplex(repeated_dilemma(10, 0.1), 30, beta=0.3, payoffs="averaged", noise=0.5)
    assert simplex.shares(1e-12) == pytest.approx(simplex.rare_mutation.shares(), rel=1e-7)


def test_where_every_offspring_mutates_some_states_are_never_seen():
    simplex = Simplex(COORDINATION, 4, "moran-exp", beta=math.inf)
    logs, rows = simplex.log_stationary(1, "birth"), simplex.log_moves(1, "birth")
    almost = simplex.stationary(1 - 1e-12, "birth")
    assert np.isneginf(rows).any()
    assert np.exp(logs) == pytest.approx(almost, abs=1e-9)


def test_runs_win_as_often_as_the_exact_chances_say():
    simplex, runs = Simplex(CYCLE, 6, "death-birth", w=0.1), 600
    ends = np.array([simplex.run((3, 2, 1), 200, seed)[-1] for seed in range(runs)])
    for wins, chance in zip(ends.T, simplex.fixation()[simplex.index((3, 2, 1))], strict=True):
        assert set(wins) == {0, 6}
        assert binomtest(np.count_nonzero(wins), runs, chance).pvalue > 0.001


@pytest.mark.parametrize("rule", STEP_RULES)
def test_the_flow_is_the_mean_step_of_a_huge_population(rule):
    n, options = (2 * 10**8, 3 * 10**8, 5 * 10**8), {"payoffs": "averaged"}
    steps = oracle.replacements(COORDINATION, n, rule, 0.7, **options)
    wanted = [float(sum(steps[a, b] - steps[b, a] for b in range(3))) for a in range(3)]
    simplex = Simplex(COORDINATION, 10, rule, beta=0.7, w=0.7, **options)
    assert simplex.flow([0.2, 0.3, 0.5]) == pytest.approx(wanted, rel=1e-6)


def test_under_weak_selection_the_orbit_is_the_replicators():
    A, start, times = np.array(CYCLE), [0.6, 0.3, 0.1], np.linspace(0, 10, 11)
    wanted = solve_ivp(
        lambda _, x: x * (A @ x - x @ A @ x), (0, 10), start, t_eval=times, rtol=1e-9
    ).y.T
    orbit = Simplex(CYCLE, 10, beta=0.002, payoffs="averaged").orbit(start, 1000 * times)
    assert orbit == pytest.approx(wanted, abs=1e-4)
    on_edge = Simplex(CYCLE, 10, beta=math.inf).orbit([0.5, 0.5, 0], [0, 50])
    assert (on_edge[1] == pytest.approx([0, 1, 0], abs=1e-9), on_edge[1, 2]) == (True, 0)


@given(MATRICES, st.sampled_from(["fermi", "local", "moran-exp"]))
def test_the_flow_rests_at_the_rest_points_and_is_as_stable_as_they_say(matrix, rule):
    simplex = Simplex(matrix, 10, rule, beta=0.002, w=1, payoffs="averaged")
    for one, other in simplex.rest_lines():
        assert simplex.flow(np.add(one, other) / 2) == pytest.approx([0, 0, 0], abs=1e-14)
    for shares, stability in simplex.rest_points():
        assert simplex.flow(shares) == pytest.approx([0, 0, 0], abs=1e-14)
        most = int(np.argmax(shares))
        others = [a for a in range(3) if a != most]
        pushed = shares + 1e-8 * (np.eye(3)[others] - np.eye(3)[most])
        growth = np.linalg.eigvals(simplex.flow(pushed)[:, others] / 1e-8).real.max()
        assert {"stable": growth < 1e-8, "unstable": growth > -1e-8}.get(
            stability, abs(growth) < 1e-4
        )


@pytest.mark.parametrize(
    ("matrix", "inside", "lines"),
    [
        (CYCLE, "stable", 0),
        ([[0, -1, 1], [1, 0, -1], [-1, 1, 0]], "borderline", 0),
        ([[0, -2, 1], [1, 0, -2], [-2, 1, 0]], "unstable", 0),
        ([[0.1, 0.3, 0.2], [0.2, 0.2, 0.2], [0.3, 0.1, 0.2]], None, 1),
        (repeated_dilemma(10, 0), None, 1),
    ],
)
def test_rest_points_are_decided_on_exact_decimals(matrix, inside, lines):
    simplex = Simplex(matrix, 10, beta=1)
    found = [each.stability for each in simplex.rest_points() if min(each.shares)]
    assert (found, len(simplex.rest_lines())) == ([inside] if inside else [], lines)


@pytest.mark.parametrize(
    ("make", "setting"),
    [
        (lambda: Simplex([[1, 2], [3, 4]], 10, beta=1), "matrix"),
        (lambda: Simplex(CYCLE, 10, "wright-fisher"), "rule"),
        (lambda: Simplex(CYCLE, 10, "moran"), "w"),
        (lambda: Simplex(CYCLE, 201, beta=1).stationary(), "N"),
        (lambda: Simplex(CYCLE, 10, beta=1).stationary(0), "mu"),
        (lambda: Simplex(CYCLE, 10, beta=1).stationary(0.1, "birth"), "mutation"),
        (lambda: Simplex(CYCLE, 10, beta=1).index((5, 5, 1)), "mix"),
    ],
)
def test_what_cannot_be_done_is_refused(make, setting):
    with pytest.raises(SettingError) as refusal:
        make()
    assert refusal.value.setting == setting


@given(st.tuples(*[st.integers(0, 50)] * 3).filter(any), st.integers(2, 200))
def test_proportions_become_the_nearest_state(weights, N):
    counts = nearest_counts(weights, N)
    assert counts.sum() == N
    assert np.abs(counts - N * np.divide(weights, sum(weights))).max() < 0.67
    assert nearest_counts(counts, N).tolist() == counts.tolist()
