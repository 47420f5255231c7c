"""The verdicts, and the working."""

import math
from fractions import Fraction

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.model import (
    CollectiveRisk,
    Fermi,
    Game,
    Moran,
    SettingError,
    UndefinedProcessError,
    Worked,
    WrightFisher,
    make_process,
    verdicts,
)
from tests import oracle

GAMES = st.tuples(*[st.sampled_from([0, 1, 2, 3, 5, 0.1, 0.3, 2.7])] * 4)
STEPWISE = ["fermi", "moran", "moran-exp", "local", "death-birth"]
NAMES = ("nash", "strict_nash", "ess", "risk_dominant", "ess_n")


def held(verdict):
    return " ".join(name for name in NAMES if getattr(verdict, name))


@pytest.mark.parametrize(
    ("payoffs", "N", "of_c", "of_d"),
    [
        ((3, 1, 4, 2), 20, "", "nash strict_nash ess ess_n"),
        ((3, 2, 4, 1), 20, "", ""),
        ((5, 0, 2, 1), 100, "nash strict_nash ess risk_dominant ess_n", "nash strict_nash ess"),
        ((3, 2, 3, 1), 20, "nash ess", ""),
        ((1, 1, 1, 1), 20, "nash", "nash"),
        ((0.2, 0.1, 0, 0.3), 20, "nash strict_nash ess ess_n", "nash strict_nash ess ess_n"),
        ((3, 0, 2, -1), 2, "nash strict_nash ess", "ess_n"),  # between two, spite pays
    ],
)
def test_the_verdicts_on_known_games(payoffs, N, of_c, of_d):
    assert list(map(held, verdicts(Fermi(Game(*payoffs), N, 0.0001)))) == [of_c, of_d]


@given(GAMES, st.integers(2, 9), st.sampled_from([1e-18, 1e-4, 0.3, 50]))
def test_stability_among_n_agrees_with_the_oracle(game, N, beta):
    residents = verdicts(Fermi(Game(*game), N, beta))
    for verdict, as_mutant in zip(residents, (game[::-1], game), strict=True):
        ratios = [down / up for up, down in oracle.fermi_steps(as_mutant, N, beta)]
        chance = 1 / sum(mp.fprod(ratios[:at]) for at in range(N))
        mutant, resident = oracle.payoffs_at(as_mutant, N, 1)
        assert verdict.invasion[:3] == (mutant, resident, pytest.approx(float(mp.log(chance))))
        if abs(N * chance - 1) > 1e-30:  # the first order decides under very weak selection
            assert verdict.ess_n == (mutant < resident and N * chance < 1)


def test_without_selection_nothing_is_stable_among_n():
    assert not any(each.ess_n for each in verdicts(Moran(Game(4, 1, 3, 2), 20, 0)))
    assert verdicts(WrightFisher(Game(3, 1, 4, 2), 20, 0.1))[1].ess_n


def test_the_homework_example_ends_in_7_32():
    worked = Worked(Moran(Game(3, 1, 1, 2), 4))
    assert [str(row.product.exact) for row in worked.rows] == ["5/3", "4/3", "4/7"]
    assert [str(each.exact) for each in worked.rows[0][3:7]] == ["3", "5", "1/8", "5/24"]
    assert worked.chance(1).exact == Fraction(7, 32)


@given(
    st.builds(Game, *[st.sampled_from([0, 1, 2, 0.3, 7.77])] * 4)
    | st.just(CollectiveRisk(group=2, threshold=1)),
    st.integers(2, 12),
    st.sampled_from(STEPWISE),
    st.sampled_from([(0, 0), (0.05, 0.37), (40, 1), (math.inf, 1)]),
    st.sampled_from([{}, {"payoffs": "averaged", "pairs": "distinct"}]),
)
def test_the_working_ends_on_the_main_curve(game, N, rule, levels, conventions):
    try:
        process = make_process(rule, game, N, beta=levels[0], w=levels[1], **conventions)
    except UndefinedProcessError:
        return
    worked = Worked(process)
    chances = [worked.chance(k) for k in range(N + 1)]
    np.testing.assert_allclose([each.log for each in chances], process.log_fixation(), atol=1e-10)
    np.testing.assert_allclose([row.up.log for row in worked.rows], process.log_up, atol=1e-10)
    np.testing.assert_allclose([row.down.log for row in worked.rows], process.log_down, atol=1e-10)
    if process.intensity_name == "w":
        assert all(isinstance(each.exact, Fraction) for each in chances)


def test_a_subclass_does_not_inherit_fractions_that_may_not_be_its_own():
    class Halved(Moran):
        def log_steps(self, j):
            return tuple(logs - math.log(2) for logs in super().log_steps(j))

    first = Worked(Halved(Game(3, 1, 1, 2), 4)).rows[0]
    assert first.up == (pytest.approx(math.log(1 / 16)), None)


@pytest.mark.parametrize(
    ("make", "setting"),
    [
        (lambda: Worked(Moran(Game(), 13)), "N"),
        (lambda: Worked(WrightFisher(Game(), 4)), "rule"),
        (lambda: verdicts(Moran(CollectiveRisk(), 20, 0.1)), "game"),
    ],
)
def test_what_cannot_be_done_is_refused(make, setting):
    with pytest.raises(SettingError) as refusal:
        make()
    assert refusal.value.setting == setting
