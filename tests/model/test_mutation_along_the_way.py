import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binom, chisquare

from fixation_lab.model import (
    RULES,
    ConstantFitness,
    Diploid,
    Fermi,
    Game,
    Moran,
    SettingError,
    WrightFisher,
    make_process,
)
from fixation_lab.model.events import Mutation, breed_generations, step_individuals
from tests import oracle

RATES = st.sampled_from([0, 1e-9, 0.01, 0.3, 1])
CASES = [
    (rule, mutation)
    for rule, kind in RULES.items()
    for mutation in ("exploration", "birth")[: 1 + kind.has_births]
]


def oracle_matrix(rule, game, N, level, mu_c, mu_d, mutation, distinct=0):
    if rule == "wright-fisher":
        return oracle.generation_matrix(game, N, level, mu_c=mu_c, mu_d=mu_d)
    matrix, (mu_c, mu_d) = mp.zeros(N + 1), map(mp.mpf, (mu_c, mu_d))
    for j in range(N + 1):
        at_an_end = (0, 0, j // N, 1 - j // N)
        is_mixed = 0 < j < N
        parts = is_mixed and oracle.replacements(rule, game, N, level, j, "accumulated", distinct)
        up, down, c_for_c, d_for_d = parts or at_an_end
        if mutation == "birth":
            up, down = up * (1 - mu_d) + d_for_d * mu_c, down * (1 - mu_c) + c_for_c * mu_d
        else:
            up, down = up * (1 - mu_c) + mu_c * (N - j) / N, down * (1 - mu_d) + mu_d * j / N
        matrix[j, min(j + 1, N)] += up
        matrix[j, max(j - 1, 0)] += down
        matrix[j, j] += 1 - up - down
    return matrix


@pytest.mark.parametrize(
    ("process", "rates", "k", "steps", "lost", "share"),
    [
        (Fermi(Game(3, 2, 4, 1), 20, 0.05), (0, 0.01), 10, 2000, 0.3518358816, 0.2778820889),
        (WrightFisher(Diploid(1.1025, 1.05, 1), 40), (1e-3, 0), 0, 100, 0.5596013137, 0.2422731627),
    ],
)
def test_reference_values(process, rates, k, steps, lost, share):
    chances = process.with_mutation(*rates).transient(k).after(steps)
    mean = chances @ np.linspace(0, 1, len(chances))
    assert [chances[0], mean] == pytest.approx([lost, share], rel=1e-9)


@pytest.mark.parametrize(("rule", "mutation"), CASES)
@settings(max_examples=settings.default.max_examples // 10)
@given(
    game=st.tuples(*[st.integers(1, 5)] * 4),
    N=st.integers(3, 6),
    rates=st.tuples(RATES, RATES),
    steps=st.sampled_from([0, 1, 2, 7, 100, 10**6 + 1, 10**30 + 1]),
    start=st.floats(0, 1),
)
def test_the_distribution_is_a_row_of_a_power(rule, mutation, game, N, rates, steps, start):
    k, process = round(start * N), make_process(rule, Game(*game), N, beta=0.5, w=0.5)
    wanted = (oracle_matrix(rule, game, N, 0.5, *rates, mutation) ** steps)[k, :]
    found = process.with_mutation(*rates, mutation).transient(k).after(steps)
    assert found == pytest.approx([float(each) for each in wanted], abs=1e-10)


def test_a_rare_switch_between_two_ends_is_not_taken_for_the_long_run():
    process = Fermi(Game(4, 1, 3, 2), 12, 4)
    transient = process.with_mutation(1e-9, 1e-9).transient(12)
    assert transient.after(10**15)[12] > 0.999
    assert transient.after(10**300) == pytest.approx(process.stationary(1e-9).probability, abs=1e-9)
    assert transient.after(10**300)[0] > 0.999


@pytest.mark.parametrize("N", [5, 150])
def test_snapshots_agree_with_single_moments(N):
    transient = WrightFisher(ConstantFitness(1.01), N).with_mutation(1e-4, 1e-3).transient(1)
    snapshots = list(transient.snapshots(3001))
    assert [steps for steps, _ in snapshots[14:19]] == [15, 16, 18, 20, 22]
    assert snapshots[-1][0] == 3001
    for steps, chances in snapshots[::-7]:
        assert chances == pytest.approx(transient.after(steps), abs=1e-12)


def test_drift_loses_heterozygosity_at_the_textbook_rate():
    N, shares = 400, np.linspace(0, 1, 401)
    transient = WrightFisher(ConstantFitness(1), N).with_mutation(0, 0).transient(100)
    assert transient.after(1) == pytest.approx(binom.pmf(range(N + 1), N, 0.25), abs=1e-12)
    mixed = transient.after(1000) @ (shares * (1 - shares))
    assert mixed == pytest.approx(0.25 * 0.75 * (1 - 1 / N) ** 1000, rel=1e-9)


@pytest.mark.parametrize(("rule", "mutation"), CASES)
@pytest.mark.parametrize(("rates", "k"), [((0.2, 0.1), 0), ((0, 0.2), 4)])
def test_paths_leave_an_end_as_the_distribution_says(rule, mutation, rates, k):
    process = make_process(rule, Game(3, 2, 4, 1), 4, beta=0.5, w=0.5)
    walker, rng = process.with_mutation(*rates, mutation).walker(), np.random.default_rng(1)
    ends = np.bincount([walker.path(k, 9, rng)[-1] for _ in range(2000)], minlength=5)
    wanted = (oracle_matrix(rule, (3, 2, 4, 1), 4, 0.5, *rates, mutation) ** 9)[k, :]
    assert chisquare(ends, [2000 * float(each) for each in wanted]).pvalue > 1e-3


def test_steps_whose_chances_pass_one_are_refused():
    with pytest.raises(SettingError, match="more than 1"):
        Moran(ConstantFitness(9), 2, pairs="distinct").with_mutation(0, 1)


@pytest.mark.parametrize(("rule", "mutation"), CASES)
@pytest.mark.parametrize(
    ("rates", "k", "distinct"), [((0.3, 0.1), 0, 0), ((0, 0.2), 4, 0), ((0.2, 0.2), 1, 1)]
)
def test_individuals_mutate_as_the_distribution_says(rule, mutation, rates, k, distinct):
    pairs, rng = ("independent", "distinct")[distinct], np.random.default_rng(1)
    process = make_process(rule, Game(9, 8, 2, 1), 4, beta=0.5, w=0.5, pairs=pairs)
    play = breed_generations if rule == "wright-fisher" else step_individuals
    ends = np.zeros(5)
    for _ in range(1500):
        cooperates = [place < k for place in range(4)]
        play(process, cooperates, 6, rng, Mutation(*rates, mutation == "birth"))
        ends[sum(cooperates)] += 1
    wanted = (oracle_matrix(rule, (9, 8, 2, 1), 4, 0.5, *rates, mutation, distinct) ** 6)[k, :]
    assert chisquare(ends, [1500 * float(each) for each in wanted]).pvalue > 1e-3


def test_individuals_that_could_not_follow_the_chain_are_refused():
    process, rng = Moran(Game(), 4, pairs="distinct"), np.random.default_rng(1)
    with pytest.raises(SettingError, match="unequal rates"):
        step_individuals(process, [True, True, False, False], 1, rng, Mutation(0.1, 0.2))
