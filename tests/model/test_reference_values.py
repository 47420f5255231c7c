"""Values worked out beforehand in 80-digit arithmetic, and inputs that break other tools."""

import math
import subprocess
import sys

import mpmath as mp
import numpy as np
import pytest

from fixation_lab.model import Fermi, Game, Moran, SettingError, UndefinedProcessError

TABLE = """
3,1,4,2 20 0.01 10 0.1090968212 0.1090968212 0.01656760427 411.05557 411.05557
3,1,4,2 20 0.05 1 1.408575187e-9 1.408575187e-9 3.297828477e-5 35.484747 256.48959
4,1,3,2 20 0.05 10 0.3760632917 0.3765911452 0.3905178483 202.87363 212.30492
3,2,4,1 20 0.05 10 0.1549243962 0.1527263141 0.4958091179 4487.9767 4449.4726
3,2,4,1 20 0.1 10 0.02398294111 0.02256410409 0.4958091179 82830.946 82785.714
3,2,4,1 20 1 10 3.139133139e-17 5.203324191e-18 0.4958091179 3.4455242e32 3.4455242e32
4,1,3,2 1000 1 1 7.502044002e-108792 1.351911873e-108577 4.928231926e-64 1001.001 14970.366
3,2,4,1 1000 1 500 1.903816811e-868 2.586862711e-869 1.000000000 2.0301989e107924 2.0301989e107924
"""


@pytest.mark.parametrize("row", TABLE.strip().splitlines())
def test_table(row):
    payoffs, N, beta, k, *wanted = row.split()
    game = Game(*map(float, payoffs.split(",")))
    process = Fermi(game, int(N), float(beta))
    found = [
        process.log_fixation(),
        process.log_erf_fixation(),
        Moran(game, int(N), w=1).log_fixation(),
        process.times().log_time,
        process.times().log_time_c,
    ]
    last_digit = [6e-10, 6e-10, 6e-10, 6e-8, 6e-8]
    for logs, text, tolerance in zip(found, wanted, last_digit, strict=True):
        assert logs[int(k)] == pytest.approx(float(mp.log(mp.mpf(text))), abs=tolerance, rel=0)


def test_stationary():
    result = Fermi(Game(3, 2, 4, 1), 20, 0.05).stationary(mu=0.01)
    found = [result.probability[0], result.probability[9], result.mean_share]
    assert found == pytest.approx([0.02241129779, 0.1094085607, 0.4342951931], rel=1e-9)


def test_very_strong_selection():
    game = Game(1, -1, 2, 0)
    assert Fermi(game, 1000, 10).log_fixation()[1] / math.log(10) == pytest.approx(
        -4342940.476, abs=1e-3
    )
    with pytest.raises(UndefinedProcessError, match=r"k = 1 a cooperator's fitness .* is -999"):
        Moran(game, 1000)


def test_where_the_printed_form_is_zero_over_zero():
    process = Fermi(Game(4, 2, 1, 1), 20, 1)
    assert process.fixation()[1] == pytest.approx(0.999999994397, abs=1e-12)
    assert process.erf_fixation()[1] == pytest.approx(0.999999986355, abs=1e-12)


@pytest.mark.parametrize(("game", "wanted"), [((3, 1, 1, 2), 7 / 32), ((2, 1, 0, 3), 2 / 9)])
def test_small_moran(game, wanted):
    assert Moran(Game(*game), 4).fixation()[1] == pytest.approx(wanted, rel=1e-14)


def test_moran_without_any_fitness():
    with pytest.raises(UndefinedProcessError, match="nobody has a fitness above zero"):
        Moran(Game(0, 0, 0, 0), 5)


def test_billions_of_steps_still_simulate():
    process = Fermi(Game(0.75, 0.5, 1, 0), 20, 1)
    assert process.times().time[1] == pytest.approx(5.83565e9, rel=1e-6)
    result = process.simulate(10_000, seed=1, k=1)
    assert result.low[0] <= process.fixation()[1] <= result.high[0]


def test_rare_mutation():
    probability = Fermi(Game(3, 0, 1, 2), 200, 1).stationary(1e-12).probability
    assert probability.min() >= 0
    assert probability.sum() == pytest.approx(1, abs=1e-14)


def test_u_is_zero_in_decimals():
    game = Game(0.3, 0.1, 0.4, 0.2)
    assert game.u_v(20)[0] == 0
    assert game.equilibrium(20) is None
    assert game.x_star is None
    process = Fermi(game, 20, 1e6)
    np.testing.assert_allclose(process.log_erf_fixation(), process.log_fixation(), rtol=1e-14)


def test_equilibria_of_figure_1():
    assert Game(4, 1, 3, 2).equilibrium(20) == (11, False)
    assert Game(3, 2, 4, 1).equilibrium(20) == (9, True)
    assert Game(5, 0, 2, 1).x_star == 0.25


@pytest.mark.parametrize(
    ("game", "kind"),
    [
        ((3, 1, 4, 2), "Prisoner's Dilemma"),
        ((4, 1, 3, 2), "Stag Hunt"),
        ((3, 2, 4, 1), "Snowdrift"),
        ((4, 2, 3, 1), "Harmony"),
        ((2, 1, 4, 3), "Deadlock"),
        ((1, 0, 0, 1), "Coordination"),
        ((0, 1, 1, 0), "Coexistence"),
        ((2, 1, 2, 1), "Neutral"),
        ((3, 1, 2, 1), "Weak dominance of C"),
        ((3, 0, 3, 1), "Weak dominance of D"),
    ],
)
def test_kinds(game, kind):
    assert Game(*game).kind == kind


@pytest.mark.parametrize(
    ("setting", "call"),
    [
        ("R", lambda: Game(math.nan, 1, 1, 1)),
        ("S", lambda: Game(1, "2", 1, 1)),
        ("N", lambda: Fermi(Game(1, 1, 1, 1), 2.5, 1)),
        ("beta", lambda: Fermi(Game(1, 1, 1, 1), 5, [1, -1])),
        ("payoffs", lambda: Fermi(Game(1, 1, 1, 1), 5, 1, "summed")),
        ("w", lambda: Moran(Game(1, 1, 1, 1), 5, 2)),
        ("mu", lambda: Moran(Game(1, 1, 1, 1), 5).stationary(0)),
        ("k", lambda: Moran(Game(1, 1, 1, 1), 5).simulate(k=6)),
        ("runs", lambda: Moran(Game(1, 1, 1, 1), 5).simulate(runs=0)),
        ("noise", lambda: Fermi(Game(3, 1, 4, 2), 5, math.inf, noise=1e-200).fixation()),
    ],
)
def test_bad_arguments_are_named(setting, call):
    with pytest.raises(SettingError, match=setting) as error:
        call()
    assert error.value.setting == setting


def test_the_model_loads_no_web_library():
    code = "import sys, fixation_lab.model; print({'dash', 'plotly', 'flask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
