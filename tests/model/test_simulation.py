import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp
from scipy.stats import binom, binomtest, chi2, ks_2samp

from fixation_lab.model import Chain, Fermi, Game, Moran, SettingError, simulation
from fixation_lab.model.diffusion import deterministic_path, diffusion_paths, replicator_path
from fixation_lab.model.events import step_individuals
from fixation_lab.model.simulation import walker
from fixation_lab.model.simulation.crossings import log_extinction_times
from fixation_lab.model.simulation.estimates import agreement, wilson_interval

SNOWDRIFT, STAG_HUNT = Game(3, 2, 4, 1), Game(4, 1, 3, 2)
CHAINS = {
    "snowdrift": Fermi(SNOWDRIFT, 20, 0.1),
    "stag hunt": Fermi(STAG_HUNT, 20, 0.05),
    "dilemma": Fermi(Game(3, 1, 4, 2), 20, 0.01),
    "pair": Fermi(SNOWDRIFT, 2, 0.3),
    "counts past 1e15": Fermi(Game(0, 1, 1.005, 0), 20, 0.55),
    "counts past 1e300": Fermi(Game(0, 1, 1.00005, 0), 20, 100),
    "a valley 1e13 deep": Fermi(Game(0, 987654.321, 987654.321, 0), 21, 765432.1),
    "imitation with a tie": Fermi(STAG_HUNT, 20, math.inf),
    "trapped": Fermi(SNOWDRIFT, 20, math.inf),
    "noise": Fermi(SNOWDRIFT, 12, 1, noise=2),
    "moran with a zero fitness": Moran(Game(2, 1, 0, 3), 4),
}


def assert_binomial(fixed, runs, chance):
    tail = np.minimum(binom.cdf(fixed, runs, chance), binom.sf(fixed - 1, runs, chance))
    assert np.min(tail) > 1e-5


@pytest.mark.parametrize("name", CHAINS)
def test_crossings_land_on_the_exact_curve(name):
    result = CHAINS[name].simulate(20_000, seed=1)
    assert_binomial(result.fixed, 20_000, CHAINS[name].fixation())


def test_runs_scatter_like_independent_ones():
    process = Fermi(SNOWDRIFT, 8, 0.2)
    exact = process.fixation()[1:-1]
    counts = np.array([process.simulate(400, seed).fixed[1:-1] for seed in range(200)])
    scores = (counts - 400 * exact) / np.sqrt(400 * exact * (1 - exact))
    assert 1e-3 < chi2.cdf(np.sum(scores**2), scores.size) < 1 - 1e-3
    assert np.abs(np.corrcoef(scores.T) - np.eye(7)).max() < 0.25


def test_the_engines_agree():
    process = Fermi(SNOWDRIFT, 8, 0.1)
    stepped = process.simulate(3000, seed=2, engine="steps").fixed
    crossed = process.simulate(3000, seed=3).fixed
    assert_binomial(stepped, 3000, process.fixation())
    assert np.all(np.abs(stepped - crossed) <= 4 * np.sqrt(2 * 3000 / 4))


def test_both_engines_give_the_same_distribution_of_durations():
    process, rng = Fermi(SNOWDRIFT, 8, 0.1), np.random.default_rng(4)
    literal = walker.Walker(process)
    stepped = [steps for won, steps in (literal.run(3, rng) for _ in range(4000)) if not won]
    move = np.logaddexp(process.log_up, process.log_down)
    crossed = np.rint(np.exp(log_extinction_times(process.log_ratio, move, 3, 4000, rng)))
    assert ks_2samp(stepped, crossed).pvalue > 1e-3


def test_stepping_refuses_rather_than_drops_a_run(monkeypatch):
    monkeypatch.setattr(walker, "MOST_STEPS_A_RUN", 5000)
    with pytest.raises(SettingError, match="has not ended"):
        Fermi(SNOWDRIFT, 20, 1).simulate(1, seed=1, k=10, engine="steps")


def test_a_simulation_never_sees_the_answer():
    class OnlySteps(Chain):
        log_up, log_down = np.log(np.full(4, 0.3)), np.log(np.full(4, 0.2))
        log_fixation = times = None

    ruin = (1 - (2 / 3) ** np.arange(6)) / (1 - (2 / 3) ** 5)
    assert_binomial(OnlySteps(5).simulate(5000, seed=1).fixed, 5000, ruin)
    assert np.isfinite(OnlySteps(5).simulate_times(500, seed=1).time.log_mean).all()


def test_counts_do_not_depend_on_how_the_work_is_cut():
    process = Fermi(SNOWDRIFT, 10, 0.05)
    whole = process.simulate(25_000, seed=7).fixed
    assert_array_equal(process.simulate(25_000, seed=7, k=[9, 4]).fixed, whole[[9, 4]])
    simulator = process.simulator()
    backwards = simulation.blocks(simulator, 4, 25_000)[::-1]
    assert sum(simulator.fixations(4, each.runs, each.rng(7)) for each in backwards) == whole[4]
    assert process.simulate(25_000, seed=8, k=4).fixed[0] != whole[4]


def test_a_drawn_seed_is_reported():
    first = CHAINS["dilemma"].simulate(500)
    assert_array_equal(CHAINS["dilemma"].simulate(500, first.seed).fixed, first.fixed)


@pytest.mark.parametrize("name", [name for name in CHAINS if name != "trapped"])
def test_simulated_times(name):
    process = CHAINS[name]
    simulated, exact = process.simulate_times(3000, seed=5), process.times()
    assert np.isfinite(simulated.time.log_mean).all()
    for kind in ("time", "time_c", "time_d"):
        mean, low, high = getattr(simulated, kind)
        wanted, seen = getattr(exact, f"log_{kind}")[1:-1], np.isfinite(mean)
        allowed = 1.1 * (high - low) + 1e-12 * np.abs(wanted)  # 4.3 standard errors
        assert np.all((np.abs(mean - wanted) <= allowed)[seen])


def test_time_intervals_are_as_wide_as_the_scatter():
    process = Fermi(STAG_HUNT, 8, 0.1)
    wanted = process.times().log_time[1:-1]
    samples = [process.simulate_times(300, seed).time for seed in range(60)]
    coverage = np.mean([(low <= wanted) & (wanted <= high) for _, low, high in samples])
    assert 0.91 < coverage < 0.985


def test_a_trapped_population_has_no_simulated_time():
    assert np.isnan(CHAINS["trapped"].simulate_times(100, seed=1).time.log_mean).all()


@pytest.mark.parametrize("payoffs", ["accumulated", "averaged"])
def test_noise_against_drawing_every_interaction(payoffs):
    N, beta, noise, runs, rng = 6, 1.5, 2.0, 20_000, np.random.default_rng(6)
    matrix = np.array([[2, 4], [1, 3]])  # [own type, other's type], with 1 for C
    k = np.full(runs, 4)
    while (live := np.flatnonzero((k > 0) & (k < N))).size:
        earned = []
        for own in (0, 1):
            others = np.arange(N - 1) < (k[live] - own)[:, None]
            games = matrix[own, others.astype(int)] + rng.normal(0, noise, others.shape)
            earned.append(games.mean(axis=1) if payoffs == "averaged" else games.sum(axis=1))
        towards = rng.choice([-1, 1], live.size)  # both kinds of mixed pair are equally likely
        copies = rng.random(live.size) < 1 / (1 + np.exp(-beta * towards * (earned[1] - earned[0])))
        k[live] += towards * copies
    noisy, quiet = (Fermi(Game(3, 1, 4, 2), N, beta, payoffs, s).fixation()[4] for s in (noise, 0))
    assert_binomial(np.sum(k == N), runs, noisy)
    assert binomtest(int(np.sum(k == N)), runs, quiet).pvalue < 1e-9


@pytest.mark.parametrize("noise", [0, 2])
def test_individuals_follow_the_chain(noise):
    process, rng = Fermi(STAG_HUNT, 5, 0.4, noise=noise), np.random.default_rng(7)
    wins, lengths = 0, []
    for _ in range(1000):
        cooperates, story = [True, True, False, False, False], []
        while 0 < sum(cooperates) < 5:
            story += step_individuals(process, cooperates, 100, rng)
        wins, lengths = wins + cooperates[0], [*lengths, len(story)]
    assert_binomial(wins, 1000, process.fixation()[2])
    assert np.mean(lengths) == pytest.approx(process.times().time[2], rel=0.1)
    for step in story:
        gap = step.role_model_payoff - step.learner_payoff
        assert step.probability == pytest.approx(1 / (1 + math.exp(-0.4 * gap)))


@pytest.mark.parametrize(("fixed", "runs"), [(0, 10), (3, 10), (10, 10), (1549, 10_000)])
def test_wilson_interval(fixed, runs):
    wanted = binomtest(fixed, runs).proportion_ci(method="wilson")
    assert_allclose(wilson_interval(np.array(fixed), runs), wanted, atol=1e-15)


def test_agreement_notices_a_wrong_curve():
    runs, exact = np.array([1000] * 3), np.array([0, 0.2, 0.5])
    assert agreement(np.array([0, 205, 490]), runs, exact) == (3, 3, pytest.approx(0.01), True)
    assert agreement(np.array([0, 205, 400]), runs, exact) == (3, 2, pytest.approx(0.1), False)


@pytest.mark.parametrize(("game", "k"), [(SNOWDRIFT, 2), (SNOWDRIFT, 19), (STAG_HUNT, 12)])
def test_deterministic_paths(game, k):
    process, t = Fermi(game, 20, 0.2), np.linspace(0, 30, 31)
    u, v = map(float, game.u_v(20))
    for path, response in ((deterministic_path, np.tanh), (replicator_path, np.positive)):

        def slope(_, x, response=response):
            return x * (1 - x) * response(0.2 * (u * 20 * x + v))

        wanted = solve_ivp(slope, (0, 30), [k / 20], t_eval=t, rtol=1e-10, atol=1e-12).y[0]
        assert_allclose(path(process, k, t), 20 * wanted, atol=2e-3)


def test_imitation_runs_into_the_equilibrium_and_stays():
    path = deterministic_path(Fermi(SNOWDRIFT, 20, math.inf), 2, np.array([0, 1.0, 50]))
    assert_allclose(path, [2, 20 / (1 + 9 / math.e), 9], rtol=1e-4)


def test_diffusion_paths_end_as_the_closed_form_says():
    process = Fermi(STAG_HUNT, 50, 0.004)
    ends = diffusion_paths(process, 22, np.linspace(0, 600, 6000), 2000, np.random.default_rng(8))
    assert set(ends[:, -1]) == {0, 50}
    assert_binomial(np.sum(ends[:, -1] == 50), 2000, process.erf_fixation()[22])
