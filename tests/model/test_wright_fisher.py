"""Whole generations, against the oracle and against what must hold at any size."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.special import logsumexp
from scipy.stats import binomtest, chisquare

from fixation_lab.model import (
    CollectiveRisk,
    ConstantFitness,
    Diploid,
    Game,
    GameGrid,
    NoClosedForm,
    OutOfReachError,
    UndefinedProcessError,
    WrightFisher,
)
from fixation_lab.model.chains import binomial
from fixation_lab.model.diffusion import deterministic_path, replicator_path
from fixation_lab.model.events import breed_generations
from fixation_lab.model.numerics import elimination
from fixation_lab.model.numerics.log_product import log_product
from fixation_lab.model.simulation import cohorts, generations
from tests import oracle
from tests.strategies import conventions, games, small_games

fit_games = (games | small_games).map(lambda game: tuple(map(abs, game)))


def assert_logs(logs, values):
    for log, value in zip(logs, values, strict=True):
        if value is None:
            assert math.isnan(log)
        else:
            assert log == pytest.approx(float(mp.log(value)), abs=1e-9)


def assert_answers(process, steps):
    times = process.times()
    found = process.log_fixation(), times.log_time, times.log_time_c, times.log_time_d
    for logs, values in zip(found, oracle.generation_answers(steps), strict=True):
        assert_logs(logs[1:-1], values)


@pytest.mark.parametrize(
    ("game", "N", "w", "k", "values"),
    [
        (ConstantFitness(1.01), 100, 1, 1, [0.02283512594, 0.02290058367, 12.2759837, 186.7473892]),
        (
            ConstantFitness(0.5),
            60,
            1,
            1,
            [3.459285854e-36, 1.504615332e-26, 1.756272213, 12.67932964],
        ),
        (Diploid(1.1, 1.02, 1), 60, 1, 1, [0.06227255572, 0.06322075481, 10.25579496, 79.03630619]),
        (Diploid(0.5, 1, 0.4), 60, 1, 30, [0.9998467311, 0.9999996312, 61726086.08, 61726086.08]),
        (Game(3, 2, 4, 1), 20, 0.5, 10, [0.5195798142, 0.02256410409, 158.3161976, 158.3060108]),
    ],
)
def test_reference_values(game, N, w, k, values):
    process = WrightFisher(game, N, w)
    times = process.times()
    found = process.fixation(), process.erf_fixation(), times.time, times.time_c
    assert [each[k] for each in found] == pytest.approx(values, rel=1e-9, abs=0)


def test_a_mix_held_for_1e25_generations_still_has_its_chance():
    process = WrightFisher(Diploid(0.5, 1, 0.4), 200)
    assert process.fixation()[100] == pytest.approx(1, abs=1e-8)
    assert process.times().time[100] == pytest.approx(5.43e25, rel=1e-3)


def test_diploids_follow_the_conventions_in_the_docs():
    x, (w11, w12, w22) = np.arange(21) / 20, (1.3, 0.9, 1.1)
    mean = x**2 * w11 + 2 * x * (1 - x) * w12 + (1 - x) ** 2 * w22
    chances = WrightFisher(Diploid(w11, w12, w22), 20).offspring_chances()
    assert chances == pytest.approx((x**2 * w11 + x * (1 - x) * w12) / mean)
    kimura = WrightFisher(Diploid(1.04, 1.02, 1), 20).erf_fixation()
    assert kimura == pytest.approx(np.expm1(-4 * 10 * 0.02 * x) / math.expm1(-4 * 10 * 0.02))


def test_offspring_take_after_parents_that_are_drawn_by_fitness():
    process, rng = WrightFisher(ConstantFitness(3), 5), np.random.default_rng(2)
    drawn = np.zeros(5, dtype=int)
    for _ in range(300):
        cooperates = [False, True, False, False, True]
        (offspring,) = breed_generations(process, cooperates, 1, rng)
        assert cooperates == [parent in (1, 4) for parent in offspring.parents]
        drawn += np.bincount(offspring.parents, minlength=5)
    assert chisquare(drawn, 1500 * np.array([1, 3, 1, 1, 3]) / 9).pvalue > 1e-3


def test_two_copies_among_eight_survive_two_generations():
    course = WrightFisher(ConstantFitness(1), 8).course(2)
    assert 1 - course.after(2)[0] == pytest.approx(0.7717915965)


@given(
    game=fit_games | small_games,
    N=st.integers(2, 8),
    w=st.sampled_from([0, 1e-9, 0.5, 1, 1]),
    payoffs=conventions,
    self_play=st.integers(0, 1),
    few=st.sampled_from([1, 2, 32]),
)
def test_against_the_oracle(game, N, w, payoffs, self_play, few):
    with mp.workdps(500), pytest.MonkeyPatch.context() as patch:
        patch.setattr(elimination, "_FEW_STATES", few)  # so that a small N is cut in halves too
        binomial._remembered.cache_clear()
        steps = oracle.generation_matrix(game, N, w, payoffs, self_play)
        if steps is None:
            with pytest.raises(UndefinedProcessError):
                WrightFisher(Game(*game), N, w, payoffs, self_play=self_play)
            return
        process = WrightFisher(Game(*game), N, w, payoffs, self_play=self_play)
        assert_answers(process, steps)
        assert_logs(process.times().log_sojourn(1)[1:-1], oracle.generation_visits(steps)[0, :])
        assert process.certain(1) == (steps[1, 0] == steps[1, 1] == 0)
        wanted = [float(each) for each in (steps**5)[1, :]]
        assert process.course(1).after(5) == pytest.approx(wanted, abs=1e-12)
        gains = [float(each) - j for j, each in enumerate(steps * mp.matrix([*range(N + 1)]))]
        assert process.gradient() == pytest.approx(gains, abs=1e-12)


@pytest.mark.parametrize("game", [(1e-15, 1e-15, 1, 1), (1, 1e-12, 1e-12, 1), (0, 1, 1, 1e-9)])
def test_answers_that_are_far_beyond_a_double_or_hang_on_such(game):
    with mp.workdps(700):
        steps = oracle.generation_matrix(game, 36, 1)
        assert_answers(WrightFisher(Game(*game), 36), steps)


def test_a_group_game_against_the_oracle():
    game = {"group": 4, "threshold": 2, "risk": 0.8, "b": 1, "c": 0.1}
    assert_answers(WrightFisher(CollectiveRisk(**game), 9), oracle.generation_matrix(game, 9, 1))


@pytest.mark.parametrize("game", [Diploid(0, 1, 0.01), Diploid(1, 0, 1), ConstantFitness(1e-9)])
def test_a_large_answer_satisfies_its_own_equations(game):
    process = WrightFisher(game, 500)
    steps, times = binomial.log_steps(process.log_odds), process.times()
    win, time = process.log_fixation(), times.log_time
    assert logsumexp(steps + win, axis=1) == pytest.approx(win[1:-1], abs=1e-9)
    assert np.logaddexp(0, logsumexp(steps + time, axis=1)) == pytest.approx(time[1:-1], abs=1e-9)
    # The transposed solve must give the same: a run wins in its last step, from some j.
    stays = times.log_sojourn(100)[1:-1]
    assert logsumexp(stays + steps[:, -1]) == pytest.approx(win[100], abs=1e-8)
    assert logsumexp(stays) == pytest.approx(time[100], abs=1e-8)


def test_a_fair_mix_held_beyond_a_double_is_won_half_the_time():
    process = WrightFisher(Diploid(0, 1, 0), 1100)
    assert process.times().log_time[550] > 720
    assert process.fixation()[[300, 550]] == pytest.approx(0.5, rel=1e-9)


@given(
    seed=st.integers(0, 99),
    spread=st.sampled_from([1, 300, 1e5]),
    zeros=st.sampled_from([0, 0.3, 0.95]),
)
def test_a_product_of_logarithms_has_every_entry_right(seed, spread, zeros):
    rng = np.random.default_rng(seed)
    left, right = spread * rng.normal(size=(2, 19, 23)), spread * rng.normal(size=(2, 23, 17))
    left[rng.random(left.shape) < zeros] = right[rng.random(right.shape) < zeros] = -np.inf
    wanted = np.logaddexp.reduce(left[..., None] + right[:, None], axis=2)
    np.testing.assert_allclose(log_product(left, right), wanted, rtol=0, atol=1e-9)


@given(
    game=small_games.map(lambda game: tuple(map(abs, game))),
    N=st.integers(2, 6),
    rates=st.tuples(*[st.sampled_from([1e-200, 0.3, 1])] * 2),
)
def test_the_mutation_balance_is_stationary_in_every_digit(game, N, rates):
    steps = oracle.generation_matrix(game, N, 1, "accumulated", 0, *rates)
    assume(steps is not None)
    logs = WrightFisher(Game(*game), N).stationary(mu_c=rates[0], mu_d=rates[1]).log_probability
    shares = [mp.exp(log) for log in logs.tolist()]
    assert float(mp.fsum(shares)) == pytest.approx(1)
    for j in range(N + 1):  # staying put is left out, since it could hide the rest
        others = [i for i in range(N + 1) if i != j]
        arriving = mp.fsum(shares[i] * steps[i, j] for i in others)
        assert abs(arriving - shares[j] * mp.fsum(steps[j, i] for i in others)) <= 1e-9 * arriving


def test_grids_and_sweeps_equal_single_games(monkeypatch):
    monkeypatch.setattr(binomial, "_SLAB", 3500)
    S = [-9, 1e-9, 2, 1e6]
    grid = WrightFisher(GameGrid(1e-9, S, 4, 1), 40).log_fixation()
    assert np.isnan(grid[0]).all()
    for row, each in zip(grid[1:], S[1:], strict=True):
        assert row == pytest.approx(WrightFisher(Game(1e-9, each, 4, 1), 40).log_fixation())
    swept, single = WrightFisher(Game(), 7, [0, 0.3]), WrightFisher(Game(), 7, 0.3)
    assert swept.fixation()[0] == pytest.approx(np.arange(8) / 7)
    assert swept.erf_fixation()[1] == pytest.approx(single.erf_fixation())


def test_past_the_exact_limit_kimura_stands_alone_under_weak_selection():
    process = WrightFisher(Diploid(1.02, 1.01, 1), 10_000)
    assert process.erf_fixation()[1] == pytest.approx(1 - math.exp(-0.02))
    for question in (process.fixation, process.times, process.stationary):
        with pytest.raises(OutOfReachError, match="at most 2,000"):
            question()
    lacks = [WrightFisher(ConstantFitness(r), 2001).lacks_closed_form for r in (0.8, 1.2, 1.21)]
    assert lacks == [None, None, NoClosedForm.UNCHECKED]
    assert WrightFisher(Diploid(1, 1, 0), 20).lacks_closed_form == NoClosedForm.BASELINE
    assert WrightFisher(CollectiveRisk(), 20, 0.5).lacks_closed_form == NoClosedForm.GAME


def test_simulated_generations_agree_with_the_exact_answers():
    process = WrightFisher(Game(4, 1, 3, 2), 8, 0.8)
    for engine in ("crossings", "steps"):
        (fixed,) = process.simulate(3000, 5, 3, engine).fixed
        assert binomtest(fixed, 3000, process.fixation()[3]).pvalue > 1e-3
    simulated, exact = process.simulate_times(20_000, 5, 3), process.times()
    for kind in ("time", "time_c", "time_d"):
        wanted = getattr(exact, f"log_{kind}")[3]
        assert getattr(simulated, kind).log_mean[0] == pytest.approx(wanted, abs=0.03)
    (fixed,) = WrightFisher(Diploid(1.1, 1.05, 1), 10_000).simulate(2500, 1, 1).fixed
    assert binomtest(fixed, 2500, 0.0937).pvalue > 1e-3  # the root of p = 1 - exp(-1.05 p)


@pytest.mark.parametrize("N", [50, 200, 100_000])
def test_runs_that_would_not_end_are_refused_before_any_draw(N, monkeypatch):
    monkeypatch.delattr(generations.Generations, "durations")
    monkeypatch.delattr(cohorts.Cohorts, "durations")
    with pytest.raises(generations.EndlessRunError, match="can stay mixed"):
        WrightFisher(Diploid(0.2, 1, 0.1), N).simulate(10, 1, 1)


def test_a_run_that_outlasts_its_estimate_is_not_dropped(monkeypatch):
    monkeypatch.setattr(generations, "MOST_GENERATIONS", 50)
    with pytest.raises(generations.EndlessRunError):
        WrightFisher(Diploid(0, 1, 0), 60).walker().fixations(30, 5, np.random.default_rng(1))


def test_a_cohort_that_outlasts_its_estimate_is_not_dropped(monkeypatch):
    monkeypatch.setattr(generations, "MOST_GENERATIONS", 50)
    with pytest.raises(generations.EndlessRunError):
        WrightFisher(Diploid(0, 1, 0), 50).simulator().durations(25, 5, np.random.default_rng(1))


@pytest.mark.parametrize(("N", "k"), [(2, 1), (12, 3), (50, 49)])
def test_a_cohort_ends_when_and_as_the_textbook_chain_does(N, k):
    game, runs = (4, 1, 3, 2), 10_000
    steps = np.array(oracle.generation_matrix(game, N, 0.01).tolist(), dtype=float)
    simulator = WrightFisher(Game(*game), N, 0.01).simulator()
    lost, won = simulator.durations(k, runs, np.random.default_rng(1))
    assert lost.size + won.size == runs
    for generation in (1, 2, 5, 20):
        wanted = np.linalg.matrix_power(steps, generation)[k]
        for ends, chance in ((lost, wanted[0]), (won, wanted[-1])):
            assert binomtest(np.sum(ends <= generation), runs, chance).pvalue > 1e-4


def test_the_deterministic_path_is_the_textbook_recursion():
    t = np.arange(6.0)
    path = deterministic_path(WrightFisher(ConstantFitness(2), 1000), 100, t)
    assert path == pytest.approx(1000 * 2**t / (2**t + 9), rel=1e-5)
    weak = WrightFisher(ConstantFitness(1.001), 1000)
    wanted = deterministic_path(weak, 100, 200 * t)
    assert replicator_path(weak, 100, 200 * t) == pytest.approx(wanted, rel=1e-3)


def test_a_small_chain_does_not_wait_for_a_large_one_in_another_thread(monkeypatch):
    solve, begun, may_end = binomial.absorption, threading.Event(), threading.Event()

    def held_if_large(steps):
        if len(steps) > 10:
            begun.set()
            assert may_end.wait(20)
        return solve(steps)

    monkeypatch.setattr(binomial, "absorption", held_if_large)
    with ThreadPoolExecutor() as pool:
        large = pool.submit(WrightFisher(Game(), 31, 0.0123).fixation)
        assert begun.wait(20)
        assert WrightFisher(Game(), 4, 0).fixation()[1] == pytest.approx(1 / 4)
        may_end.set()
        assert large.result()[-1] == 1
