"""What the board says of a fit is true of it."""

import math

import numpy as np
import pytest

from fixation_lab.components.polls.play import graphs
from fixation_lab.components.polls.play.record import Record
from fixation_lab.components.polls.play.rounds import settle
from fixation_lab.components.polls.play.setup import read_setup
from fixation_lab.components.words import play as words
from fixation_lab.model.imitation.decisions import read_decisions
from fixation_lab.model.imitation.fit import Fit, fit
from tests.model.test_imitation import REFERENCE, columns_of

WARNINGS = ("too few", "one side", "either side", "negative", "no part", "does not behave")


@pytest.mark.parametrize(
    ("counts", "warnings", "words_said"),
    [
        (REFERENCE, [], "β = 0.592, with a 95% interval from 0.377 to 0.995"),
        ([(-2, 10, 0), (2, 10, 10)], ["too few", "one side"], "it is at least"),
        ([(-2, 20, 20), (2, 20, 0)], ["one side", "negative"], "it is at most −"),
        ([(-2, 50, 26), (2, 50, 24), (None, 200, 4)], ["negative", "no part"], "The best β"),
        ([(None, 40, 2)], ["too few", "either side"], "μ = 0.05"),
        ([(0, 40, 19)], ["either side"], "From 40 decisions"),
        # People who seldom switch, whatever they see.
        (
            [(-4, 80, 2), (0, 80, 8), (4, 80, 20), (None, 200, 4)],
            ["does not behave"],
            "",
        ),
    ],
)
def test_each_warning_comes_when_it_is_due(counts, warnings, words_said):
    decisions = read_decisions(columns_of(counts))
    said = words.fitted(decisions, fit(decisions))
    assert [each for each in WARNINGS if each in said] == warnings
    assert words_said in said
    assert not any(each in said for each in ("nan", "inf"))


def test_the_rounds_within_the_runs_are_counted_without_the_empty_ones():
    runs = np.tile(np.linspace(0.3, 0.7, 100)[:, None], 4)
    runs[:, 0] = math.nan
    assert words.among_runs(np.array([math.nan, 0.5, 0.9, 0.32]), runs).startswith(
        "In 2 of 3 rounds"
    )


def test_a_room_in_which_nobody_switched_gets_no_mu_of_one_half_and_no_noise_for_a_beta():
    alone, among = (
        read_decisions(columns_of([(-2, 20, 0), (2, 20, 0), *more]))
        for more in ([], [(None, 30, 0)])
    )
    said = words.fitted(alone, fit(alone))
    assert ("Nobody switched." in said, "μ" in said) == (True, False)
    assert "β = 0, with" in words.fitted(among, fit(among))


@pytest.mark.parametrize(
    ("fitted", "beta", "said"),
    [
        (
            (0.5, 0.2, 0.9),
            2,
            "sums over 4 partners. Explore takes their mean, so there the same β is 2.",
        ),
        ((math.inf, 0.2, math.inf), math.inf, "opens at β = ∞"),
        ((-0.02, -0.09, 0.04), 0, "opens at β = 0"),
        ((-0.5, -0.9, -0.2), None, "no negative β to open"),
        ((math.inf, -math.inf, math.inf), None, "Any β may fit"),
    ],
)
def test_explore_opens_only_at_a_beta_that_the_room_bears_out(fitted, beta, said):
    setup, _ = read_setup("?R=3&S=0&T=5&P=1", "0", "0")
    play = Record(setup, [settle(setup, 1, {}, dict(enumerate([1, 2] * 4, 1)), ())], None)
    play.fit = Fit(*fitted, 0.05)
    explore = play.in_explore()
    assert (explore.scenario.beta if explore else None) == beta
    assert said in graphs.drawings(play, None)[2].summary
