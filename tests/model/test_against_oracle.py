import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.model import Fermi, Game, Moran, UndefinedProcessError
from tests import oracle
from tests.strategies import betas, conventions, decimals, games, sizes, small_games

LARGE = [
    ((1e6, -1e6, 999_999.5, -999_999.75), 1e6),
    ((0, 1e6, 1e6, 0), 1e6),  # two equal peaks either side of a valley 1e21 deep
    ((1e6, 0.1, 0.3, 999_999.9), 1e6),
    ((3, 2, 4, 1), 1e-9),
]


@given(games, sizes, betas, conventions)
def test_exact_curve(game, N, beta, payoffs):
    found = Fermi(Game(*game), N, beta, payoffs).log_fixation()
    wanted = oracle.fixation(oracle.fermi_steps(game, N, beta, payoffs))
    for logarithm, value in zip(found, wanted, strict=True):
        oracle.assert_log_close(logarithm, value, 1e-9)


@given(games, st.one_of(sizes, st.integers(2, 100_000)), betas, conventions)
def test_closed_form(game, N, beta, payoffs):
    found = Fermi(Game(*game), N, beta, payoffs).log_erf_fixation()
    turn = Game(*game).equilibrium(N)
    around_turn = {math.floor(turn.k), math.ceil(turn.k)} if turn else set()
    for k in {1, N // 3, N // 2, N - 1} | around_turn:
        oracle.assert_log_close(found[k], oracle.closed_form(game, N, beta, k, payoffs), 1e-7)


@pytest.mark.parametrize(("game", "beta"), LARGE)
def test_largest_population(game, beta):
    N = 100_000
    process, steps = Fermi(Game(*game), N, beta), oracle.many_fermi_steps(game, N, beta)
    found, wanted = process.log_fixation(), oracle.fixation(steps)
    for k in [*range(1, N, 997), *range(49_990, 50_010), N - 1]:
        oracle.assert_log_close(found[k], wanted[k], 1e-9)
    assert_times(process, steps, 49_999)


def test_largest_moran_population():
    found = Moran(Game(0.1, 5, 5, 0.1), 100_000).log_fixation()
    wanted = oracle.fixation(oracle.many_moran_steps((0.1, 5, 5, 0.1), 100_000))
    for k in range(1, 100_000, 997):
        oracle.assert_log_close(found[k], wanted[k], 1e-9)


@given(games, sizes, st.one_of(st.sampled_from([0, 1]), decimals(-9, 0)), conventions)
def test_moran(game, N, w, payoffs):
    steps = oracle.moran_steps(game, N, w, payoffs)
    if steps is None:
        with pytest.raises(UndefinedProcessError):
            Moran(Game(*game), N, w, payoffs)
        return
    process = Moran(Game(*game), N, w, payoffs)
    found = np.column_stack(process.transitions())[1:-1]
    np.testing.assert_allclose(found, np.array(steps, dtype=float), rtol=1e-12)
    if all(up and down for up, down in steps):
        for logarithm, value in zip(process.log_fixation(), oracle.fixation(steps), strict=True):
            oracle.assert_log_close(logarithm, value, 1e-9)


def assert_times(process, steps, k):
    times = process.times()
    found = times.log_time[k], times.log_time_c[k], times.log_time_d[k]
    for logarithm, value in zip(found, oracle.times(steps, k), strict=True):
        oracle.assert_log_close(logarithm, value, 1e-7)


@given(games, sizes, betas, conventions)
def test_times(game, N, beta, payoffs):
    process = Fermi(Game(*game), N, beta, payoffs)
    for k in {1, N // 2, N - 1}:
        assert_times(process, oracle.fermi_steps(game, N, beta, payoffs), k)


@given(small_games, sizes, decimals(-3, 1), st.data())
def test_sojourn(game, N, beta, data):
    k = data.draw(st.integers(1, N - 1))
    found = Fermi(Game(*game), N, beta).times().log_sojourn(k)[1:-1]
    wanted = oracle.sojourns(oracle.fermi_steps(game, N, beta), k)[0]
    for logarithm, value in zip(found, wanted, strict=True):
        oracle.assert_log_close(logarithm, value, 1e-7)


@given(games, sizes, st.one_of(betas, st.just(math.inf)), decimals(-14, 0))
def test_stationary(game, N, beta, mu):
    found = Fermi(Game(*game), N, beta).stationary(mu).log_probability
    wanted = oracle.stationary(oracle.fermi_steps(game, N, beta), mu)
    for logarithm, value in zip(found, wanted, strict=True):
        oracle.assert_log_close(logarithm, value, 1e-10)


def test_stationary_with_two_far_peaks():
    game, N = (1, 0, 0, 1), 20_000
    wanted = np.array(oracle.stationary(oracle.fermi_steps(game, N, 1), 1e-14), dtype=float)
    found = Fermi(Game(*game), N, 1).stationary(1e-14).probability
    np.testing.assert_allclose(found, wanted, atol=1e-9, rtol=0)


def absorption_by_linear_algebra(steps):
    """Chances and times from the transition matrix. Its 2^40th power stands in for the limit."""
    N = len(steps) + 1
    matrix = np.eye(N + 1)
    for j, (up, down) in enumerate(np.array(steps, dtype=float), start=1):
        matrix[j, j - 1 : j + 2] = down, 1 - up - down, up
    limit = np.linalg.matrix_power(matrix, 2**40)
    wins, losses = limit[1:-1, N], limit[1:-1, 0]
    if np.any(wins + losses < 0.5):
        return wins, [np.full(N - 1, value) for value in (np.inf, np.nan, np.nan)]
    visits = np.linalg.inv(np.eye(N - 1) - matrix[1:-1, 1:-1])
    given_end = [visits @ end / np.where(end > 0, end, np.nan) for end in (wins, losses)]
    return wins, [visits.sum(axis=1), *given_end]


@given(st.tuples(*[st.integers(0, 2)] * 4), st.integers(2, 8), st.booleans())
def test_impossible_steps(game, N, imitation):
    steps = oracle.fermi_steps(game, N, math.inf) if imitation else oracle.moran_steps(game, N, 1)
    if steps is None:
        return
    process = Fermi(Game(*game), N, math.inf) if imitation else Moran(Game(*game), N)
    wins, wanted = absorption_by_linear_algebra(steps)
    times = process.times()
    np.testing.assert_allclose(process.fixation()[1:-1], wins, atol=1e-10)
    np.testing.assert_allclose(np.array([times.time, times.time_c, times.time_d])[:, 1:-1], wanted)
    assert process.trapped == np.isinf(wanted[0]).any()


@pytest.mark.parametrize("beta", [1e-6, 0.05, 1, 300])
@pytest.mark.parametrize("noise", [1e-4, 0.3, 20])
def test_noisy_copy_probability(beta, noise):
    process = Fermi(Game(3, 2, 4, 1), 20, beta, noise=noise)
    for j in (1, 9, 10, 19):
        wanted = oracle.noisy_fermi(18 - 2 * j, beta, noise * math.sqrt(38)) * j * (20 - j) / 400
        oracle.assert_log_close(process.log_up[j - 1], wanted, 1e-12)
