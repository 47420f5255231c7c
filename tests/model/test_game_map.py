import mpmath as mp
import numpy as np
import pytest

from fixation_lab.model import Fermi, Game, SettingError, game_map
from tests import oracle

S, T = [-1, 1, 1.3], [2, 3, 3.3, 900]


@pytest.mark.parametrize(("N", "beta", "payoffs"), [(20, 0.05, "accumulated"), (7, 40, "averaged")])
def test_every_cell_matches_high_precision(N, beta, payoffs):
    chance, time, error = (
        game_map(quantity, R=3, S=S, T=T, P=1, N=N, beta=beta, k=2, payoffs=payoffs)
        for quantity in ("log_fixation", "log_time", "erf_error")
    )
    for row, column in np.ndindex(len(S), len(T)):
        game = (3, S[row], T[column], 1)
        steps = oracle.fermi_steps(game, N, beta, payoffs)
        exact = oracle.fixation(steps)
        oracle.assert_log_close(chance[row, column], exact[2], 1e-9)
        oracle.assert_log_close(time[row, column], oracle.times(steps, 2)[0], 1e-7)
        gaps = [oracle.closed_form(game, N, beta, k, payoffs) - exact[k] for k in range(N + 1)]
        assert error[row, column] == pytest.approx(float(mp.norm(gaps, mp.inf)), abs=1e-12)


@pytest.mark.parametrize(("N", "beta", "noise"), [(9, np.inf, 0), (9, 0.3, 2), (20_000, 1e-7, 0)])
def test_imitation_noise_and_several_slabs_match_single_games(N, beta, noise):
    single = [[Fermi(Game(3, s, t, 1), N, beta, noise=noise) for t in T] for s in S]
    for quantity, read in [
        ("log_fixation", lambda process: process.log_fixation()[2]),
        ("log_time", lambda process: process.times().log_time[2]),
    ]:
        mapped = game_map(quantity, R=3, S=S, T=T, P=1, N=N, beta=beta, k=2, noise=noise)
        np.testing.assert_allclose(mapped, [list(map(read, row)) for row in single], rtol=1e-9)


def test_an_unknown_quantity_is_refused():
    with pytest.raises(SettingError, match="quantity must be one of"):
        game_map("luck", R=3, S=S, T=T, P=1, N=9, beta=1, k=2)
