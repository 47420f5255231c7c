"""Every update rule and convention, against the oracle and against its own individuals."""

import math
from collections import Counter

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.stats import binomtest

from fixation_lab.model import (
    RULES,
    Game,
    SettingError,
    UndefinedProcessError,
    game_map,
    make_process,
    matching_intensity,
)
from fixation_lab.model.diffusion import deterministic_path, replicator_path
from fixation_lab.model.events import step_individuals
from tests import oracle
from tests.strategies import STEP_RULES, betas, conventions, decimals, games, small_games

SNOWDRIFT = Game(3, 2, 4, 1)
each_rule = pytest.mark.parametrize("rule", STEP_RULES)
ws = st.sampled_from([0, 0.5, 1]) | decimals(-14, 0)


@pytest.mark.parametrize(
    ("rule", "options", "values"),
    [
        ("fermi", {"pairs": "distinct"}, [0.1549243962, 4263.577862, 0.4132774422]),
        ("fermi", {"self_play": True}, [0.5, 5834.942573, 0.4743582188]),
        ("local", {}, [0.3867546272, 992.9596242, 0.369341663]),
        ("moran", {}, [0.4919248935, 575.0931407, 0.434438739, 0.4166226087]),
        ("moran", {"pairs": "distinct"}, [0.4919248935, 546.3384836, 0.4350037264, 0.4168690942]),
        ("moran-exp", {}, [0.1549243962, 2108.926523, 0.410854383, 0.4035740057]),
        ("death-birth", {}, [0.4899353368, 514.398826, 0.4315699853, 0.412645855]),
    ],
)
def test_reference_values(rule, options, values):
    process = make_process(rule, SNOWDRIFT, 20, beta=0.05, w=0.5, **options)
    kinds = ("exploration", "birth")[: 1 + process.has_births]
    shares = [process.stationary(mu_c=0.01, mu_d=0.02, mutation=kind).mean_share for kind in kinds]
    assert [process.fixation()[10], process.times().time[10], *shares] == pytest.approx(
        values, 1e-9
    )


def test_cases_that_people_bring():
    assert RULES["death-birth"](Game(2, 2, 1, 1), 10).fixation()[1] == pytest.approx(0.4508806262)
    process = RULES["moran"](Game(1, 3, 2, 1), 80, w=0.25, payoffs="averaged")
    assert process.stationary(0.02, mutation="birth").mean_share == pytest.approx(0.6427891143)
    flat = RULES["moran"](Game(1, 1, 1, 1), 10).stationary(mu_c=0.01, mu_d=0.02, mutation="birth")
    assert (flat.mean_share, flat.probability[0]) == pytest.approx((1 / 3, 0.5153446454))


@each_rule
@given(
    game=games | games.map(lambda game: tuple(map(abs, game))),
    N=st.integers(2, 25),
    data=st.data(),
    payoffs=conventions,
    distinct=st.integers(0, 1),
    self_play=st.integers(0, 1),
)
def test_against_the_oracle(rule, game, N, data, payoffs, distinct, self_play):
    level = data.draw(betas if RULES[rule].intensity_name == "beta" else ws)
    options = {"pairs": ("independent", "distinct")[distinct], "self_play": self_play}
    steps = oracle.rule_steps(rule, game, N, level, payoffs, distinct, self_play)
    if steps is None:
        with pytest.raises(UndefinedProcessError, match="fitness"):
            RULES[rule](Game(*game), N, level, payoffs, **options)
        return
    process = RULES[rule](Game(*game), N, level, payoffs, **options)
    for log, value in zip(process.log_fixation(), oracle.walled_fixation(steps), strict=True):
        oracle.assert_log_close(log, value, 1e-9)
    if all(up and down for up, down in steps):
        times, k = process.times(), data.draw(st.integers(1, N - 1))
        logs = times.log_time[k], times.log_time_c[k], times.log_time_d[k]
        for log, value in zip(logs, oracle.times(steps, k), strict=True):
            oracle.assert_log_close(log, value, 1e-7)
    wanted = [float(each) for each in oracle.stationary(steps, 1e-6)]
    assert process.stationary(1e-6).probability == pytest.approx(wanted, abs=1e-9)


@pytest.mark.parametrize("rule", [name for name, rule in STEP_RULES.items() if rule.has_births])
@given(
    game=small_games,
    N=st.integers(2, 7),
    distinct=st.integers(0, 1),
    rates=st.tuples(*[st.sampled_from([1e-9, 0.3, 1])] * 2),
)
def test_mutation_at_birth_is_stationary(rule, game, N, distinct, rates):
    game, (to_c, to_d) = tuple(map(abs, game)), rates
    parts = [oracle.replacements(rule, game, N, 1, j, distinct=distinct) for j in range(1, N)]
    assume(None not in parts)
    parts = np.array([(0, 0, 0, 1), *parts, (0, 0, 1, 0)], dtype=float)
    up, down = (
        parts[:, 0] * (1 - to_d) + parts[:, 3] * to_c,
        parts[:, 1] * (1 - to_c) + parts[:, 2] * to_d,
    )
    process = RULES[rule](Game(*game), N, 1, pairs=("independent", "distinct")[distinct])
    if any(up[a] == 0 == down[b] for b in range(N + 1) for a in range(b)):
        with pytest.raises(SettingError, match="depends on the start"):
            process.stationary(mu_c=to_c, mu_d=to_d, mutation="birth")
        return
    p = process.stationary(mu_c=to_c, mu_d=to_d, mutation="birth").probability
    assert p.sum() == pytest.approx(1)
    np.testing.assert_allclose((p * up)[:-1], (p * down)[1:], rtol=1e-9)


@each_rule
@pytest.mark.parametrize("pairs", ["independent", "distinct"])
def test_individuals_move_as_often_as_the_steps_say(rule, pairs):
    process = make_process(rule, Game(5, 1, 2, 0.5), 5, beta=0.2, w=0.9, pairs=pairs)
    rng, seen = np.random.default_rng(3), Counter()
    for _ in range(400):
        cooperates = [True, True, False, False, False]
        replayed = list(cooperates)
        for step in step_individuals(process, cooperates, 40, rng):
            k = sum(replayed)
            replayed[step.learner] = replayed[step.role_model if step.copied else step.learner]
            seen[k, sum(replayed) - k] += 1
            assert step.learner != step.role_model or pairs == "independent"
    for change, chances in zip((1, -1), process.transitions(), strict=True):
        for k in range(1, 5):
            visits = sum(seen[k, each] for each in (-1, 0, 1))
            assert binomtest(seen[k, change], visits, chances[k]).pvalue > 1e-4


@each_rule
@pytest.mark.parametrize("engine", ["crossings", "steps"])
def test_both_simulators_agree_with_the_curve(rule, engine):
    process = make_process(rule, Game(4, 1, 3, 2), 8, beta=0.2, w=0.8)
    (fixed,) = process.simulate(1500, 5, 3, engine).fixed
    assert binomtest(fixed, 1500, process.fixation()[3]).pvalue > 1e-3
    (mean,) = process.simulate_times(20_000, 5, 3).time.log_mean
    assert mean == pytest.approx(process.times().log_time[3], abs=0.04)


@each_rule
def test_grids_and_sweeps_equal_single_games(rule):
    S, T, options = [-9, 0.5, 2], [1, 4], {"beta": 0.1, "w": 0.5, "self_play": True}
    grid = game_map("log_time", R=3, S=S, T=T, P=1, N=7, k=2, rule=rule, **options)
    for (row, column), value in np.ndenumerate(grid):
        try:
            single = make_process(rule, Game(3, S[row], T[column], 1), 7, **options)
            assert value == pytest.approx(single.times().log_time[2])
        except UndefinedProcessError:
            assert math.isnan(value)
    swept = RULES[rule](SNOWDRIFT, 7, [0, 0.3]).fixation()
    assert swept[1] == pytest.approx(RULES[rule](SNOWDRIFT, 7, 0.3).fixation())


@each_rule
def test_matched_rules_agree_to_first_order(rule):
    fermi = RULES["fermi"](SNOWDRIFT, 10, 1e-7)
    intensity, reached = matching_intensity(RULES[rule], fermi)
    gains = [each.fixation()[3] - 0.3 for each in (fermi, RULES[rule](SNOWDRIFT, 10, intensity))]
    assert (reached, gains[1]) == (True, pytest.approx(gains[0], rel=1e-4))


@each_rule
@given(
    game=games | small_games,
    N=st.integers(2, 25),
    other=st.sampled_from(list(STEP_RULES)),
    level=ws,
)
def test_matched_rules_tilt_alike_or_say_that_they_cannot(rule, game, N, other, level):
    steps = oracle.rule_steps(other, game, N, level)
    assume(steps and all(up and down for up, down in steps))
    intensity, reached = matching_intensity(RULES[rule], RULES[other](Game(*game), N, level))
    matched = oracle.rule_steps(rule, game, N, intensity)
    assume(matched and all(up and down for up, down in matched))
    wanted, found = (mp.norm([mp.log(up / down) for up, down in each]) for each in (steps, matched))
    assert found == pytest.approx(wanted, rel=1e-2, abs=1e-10) if reached else found < wanted


@each_rule
def test_the_deterministic_path_follows_the_gradient(rule):
    process, t = make_process(rule, SNOWDRIFT, 200, beta=0.002, w=0.5), np.linspace(0, 30, 7)
    gradient = process.gradient()
    wanted = solve_ivp(
        lambda _, k: 200 * np.interp(k, np.arange(201), gradient),
        (0, 30),
        [20],
        t_eval=t,
        rtol=1e-8,
    )
    assert deterministic_path(process, 20, t) == pytest.approx(wanted.y[0], abs=0.05)
    weak, t = process.at(1e-6), t * 300
    moved = deterministic_path(weak, 20, t) - 20
    assert replicator_path(weak, 20, t) - 20 == pytest.approx(moved, rel=1e-2, abs=1e-9)


@pytest.mark.parametrize(
    ("beta", "steps", "wanted"),
    [
        (0.05, 5000, [0.5682573547, 0.03631573055, 0.1047183348]),
        (1, 10**32, [0.2519097084, 0.3261040928, 7.907781137e-18]),
    ],
)
def test_the_distribution_has_its_reference_values(beta, steps, wanted):
    found = RULES["fermi"](SNOWDRIFT, 20, beta).course(10).after(steps)
    assert found[[0, 9, 20]] == pytest.approx(wanted, rel=2e-9, abs=0)


@given(
    rule=st.sampled_from(list(STEP_RULES)),
    game=small_games,
    N=st.integers(2, 4),
    level=st.sampled_from([0, 0.1, 1, 30]),
    steps=st.integers(0, 70) | st.integers(3, 45).map(lambda power: 10**power + 1),
    k=st.integers(0, 4),
)
def test_the_distribution_is_a_row_of_the_matrix_power(rule, game, N, level, steps, k):
    level, k = min(level, 1) if RULES[rule].intensity_name == "w" else level, min(k, N)
    moves = oracle.rule_steps(rule, game, N, level)
    assume(moves)
    matrix = mp.eye(N + 1)
    for j, (up, down) in enumerate(moves, start=1):
        matrix[j, j - 1], matrix[j, j], matrix[j, j + 1] = down, 1 - up - down, up
    course, wanted = RULES[rule](Game(*game), N, level).course(k), (matrix**steps)[k, :]
    assert course.after(steps) == pytest.approx([float(each) for each in wanted], abs=1e-10)
    if -math.inf < (log := course.log_quantile(0.47)) < 25:
        before, then = (course.after(round(math.exp(log)) - by)[[0, -1]].sum() for by in (1, 0))
        assert before < 0.47 <= then


def test_a_wait_that_no_double_can_hold_has_its_median():
    process = RULES["fermi"](SNOWDRIFT, 200, 1)
    course, log_mean = process.course(100), process.times().log_time[100]
    assert course.log_quantile(0.5) == pytest.approx(log_mean + math.log(math.log(2)), abs=1e-6)
    assert course.at(np.array([log_mean]))[0, 0] == pytest.approx(1 - 1 / math.e)
    trapped = RULES["fermi"](SNOWDRIFT, 20, math.inf).course(3)
    assert (trapped.log_quantile(0.05), trapped.after(10**300)[8:11].sum()) == (
        math.inf,
        pytest.approx(1),
    )
