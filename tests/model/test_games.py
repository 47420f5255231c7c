"""Games by their own parameters, in pairs and in groups."""

import math
import random

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.stats import binomtest

from fixation_lab.model import (
    RULES,
    CollectiveRisk,
    ConstantFitness,
    Donation,
    Fermi,
    Game,
    HawkDove,
    Moran,
    PublicGoods,
    SettingError,
    UndefinedProcessError,
    deterministic_path,
)
from fixation_lab.model.numerics.line import exact_line
from fixation_lab.model.numerics.sampling import summed_over_groups
from tests import oracle
from tests.strategies import STEP_RULES, betas, decimals, small_games

STAG_HUNT = PublicGoods(group=10, factor=8, threshold=5, c=1)


@pytest.mark.parametrize(
    ("process", "k", "wanted"),
    [
        (Moran(ConstantFitness(1.05), 100), 1, [0.04798394102, 683.381042, 7751.43893]),
        (Fermi(Donation(b=5, c=1), 20, 0.005), 10, [0.2314752165]),
        (Fermi(HawkDove(V=2, c=6), 30, 0.05), 1, [2.58631705e-8]),
        (Fermi(PublicGoods(), 40, 1), 20, [9.796824094e-5, 606.5555679]),
        (Fermi(STAG_HUNT, 100, 2), 30, [0.002239061738, 1054221.328]),
        (Fermi(CollectiveRisk(risk=1), 50, 1), 1, [0.04196419282]),
    ],
)
def test_reference_values(process, k, wanted):
    found = process.fixation()[k], process.times().time[k], process.times().time_c[k]
    assert found[: len(wanted)] == pytest.approx(wanted, rel=2e-9, abs=0)


@pytest.mark.parametrize(
    ("game", "N", "turns"), [(STAG_HUNT, 100, [36, 65]), (CollectiveRisk(risk=1), 50, [7, 35])]
)
def test_a_group_game_lists_all_its_equilibria(game, N, turns):
    found = [(math.floor(k), stable) for k, stable in Fermi(game, N, 1).equilibria()]
    assert found == [(turns[0], False), (turns[1], True)]


def test_a_named_game_is_exact_where_its_rounded_matrix_is_not():
    game = Donation(b=3, c=1 / 3)
    assert (game.u_v(20)[0], game.kind, game.matrix.T) == (0, "Prisoner's Dilemma", 3)
    assert HawkDove(V=2, c=6).matrix == Game(-2, 2, 0, 1)


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=7), st.integers(0, 5))
def test_sums_over_groups_for_any_payoffs(values, spare):
    size = len(values) - 1
    others = size + spare
    assert summed_over_groups(values, others) == [
        sum(v * math.comb(i, m) * math.comb(others - i, size - m) for m, v in enumerate(values))
        for i in range(others + 1)
    ]


@st.composite
def group_games(draw):
    amounts = st.sampled_from([0, 0.1, 1, 3, 1e6]) | decimals(-3, 2)
    group = draw(st.integers(2, 8))
    game = {"group": group, "threshold": draw(st.integers(0, group)), "c": draw(amounts)}
    if draw(st.booleans()):
        return game | {"factor": draw(amounts)}
    return game | {"b": draw(amounts), "risk": draw(st.sampled_from([0, 0.5, 0.9, 1]))}


@pytest.mark.parametrize("rule", STEP_RULES)
@settings(max_examples=40)
@given(
    game=group_games(),
    spare=st.integers(0, 12),
    beta=betas | st.just(math.inf),
    w=st.sampled_from([0, 0.5, 1]) | decimals(-9, 0),
)
@example({"group": 100, "threshold": 50, "risk": 0.9, "b": 1, "c": 0.1}, 12, 1e6, 0.5)
@example({"group": 5, "threshold": 1, "risk": 0.5, "b": 1e6, "c": 0.1}, 5, 1e6, 1)
def test_group_games_against_the_oracle(rule, game, spare, beta, w):
    N, level = game["group"] + spare, beta if RULES[rule].intensity_name == "beta" else w
    made = (CollectiveRisk if "risk" in game else PublicGoods)(**game)
    steps = oracle.rule_steps(rule, game, N, level)
    if steps is None:
        with pytest.raises(UndefinedProcessError, match="fitness"):
            RULES[rule](made, N, level)
        return
    process = RULES[rule](made, N, level)
    for log, value in zip(process.log_fixation(), oracle.walled_fixation(steps), strict=True):
        oracle.assert_log_close(log, value, 1e-9)
    if all(up and down for up, down in steps):
        times, k = process.times(), N // 2
        logs = times.log_time[k], times.log_time_c[k], times.log_time_d[k]
        for log, value in zip(logs, oracle.times(steps, k), strict=True):
            oracle.assert_log_close(log, value, 1e-7)
    wanted = [float(each) for each in oracle.stationary(steps, 1e-6)]
    assert process.stationary(1e-6).probability == pytest.approx(wanted, abs=1e-9)
    assert np.isnan(process.erf_fixation()).all()


def test_the_largest_group_in_the_largest_population():
    game, N = {"group": 100, "threshold": 100, "risk": 1, "b": 1, "c": 0}, 100_000
    gaps = Fermi(CollectiveRisk(**game), N, 1).gap(np.arange(N + 1.0))
    assert (gaps[99], gaps[100] > 0) == (0, True)  # it is 1e-339, which must be no tie
    for j in (5000, 99_000):
        of_c, of_d = oracle.payoffs_at(game, N, j)
        assert gaps[j] == float(of_c - of_d)


@pytest.mark.parametrize("rule", STEP_RULES)
def test_sweeps_and_both_simulators_follow_a_group_game(rule):
    game = CollectiveRisk(group=4, threshold=2, b=4)
    process = RULES[rule](game, 8, 0.9)
    assert RULES[rule](game, 8, [0, 0.9]).fixation()[1] == pytest.approx(process.fixation())
    for engine in ("crossings", "steps"):
        (fixed,) = process.simulate(1000, 5, 3, engine).fixed
        assert binomtest(fixed, 1000, process.fixation()[3]).pvalue > 1e-3


@pytest.mark.parametrize("k", [30, 40, 95])
def test_the_deterministic_path_stops_at_the_next_equilibrium(k):
    process, t = Fermi(STAG_HUNT, 100, 2), np.linspace(0, 200, 9)
    gradient = process.gradient()

    def slope(_, j):
        return 100 * np.interp(j, np.arange(101), gradient)

    wanted = solve_ivp(slope, (0, 200), [k], t_eval=t, rtol=1e-8).y[0]
    assert deterministic_path(process, k, t) == pytest.approx(wanted, abs=0.05)


@pytest.mark.parametrize("rule", ["moran", "death-birth"])
@given(small_games, st.integers(2, 12))
def test_the_largest_w_that_works_does_and_a_little_more_does_not(rule, game, N):
    try:
        RULES[rule](Game(*game), N, 1)
    except UndefinedProcessError as error:
        largest = error.largest_w
    else:
        return
    assert oracle.rule_steps(rule, game, N, largest)
    assert oracle.rule_steps(rule, game, N, min(round(largest * 1.0101, 9), 1)) is None


@pytest.mark.parametrize(
    ("setting", "call"),
    [
        ("fitness", lambda: ConstantFitness(0)),
        ("c", lambda: Donation(c=math.nan)),
        ("threshold", lambda: PublicGoods(group=4, threshold=5)),
        ("risk", lambda: CollectiveRisk(risk=1.5)),
        ("group", lambda: PublicGoods(group=2.5)),
        ("group", lambda: Fermi(PublicGoods(group=9), 8, 1)),
        ("noise", lambda: Fermi(PublicGoods(), 8, 1, noise=1)),
        ("self_play", lambda: Fermi(PublicGoods(), 8, 1, self_play=True)),
    ],
)
def test_bad_parameters_are_named(setting, call):
    with pytest.raises(SettingError, match=setting) as error:
        call()
    assert error.value.setting == setting


@pytest.mark.parametrize("bits", [3, 30, 47, 48, 53, 62, 63, 64, 90])
def test_many_lines_round_as_each_does_alone_whatever_the_size_of_their_numbers(bits):
    chance = random.Random(bits)
    lines = [(chance.getrandbits(bits), -chance.getrandbits(bits)) for _ in range(200)]
    slopes, intercepts = np.array([*lines, (0, 1)], dtype=object).T
    together = np.hstack(exact_line(slopes, intercepts, 7, 20)).tolist()
    assert together == [list(exact_line(*line, 7, 20)) for line in (*lines, (0, 1))]
