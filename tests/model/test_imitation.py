import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar
from scipy.stats import binomtest, chisquare, hypergeom

from fixation_lab.model import Fermi, Game, SettingError, fit_imitation
from fixation_lab.model.imitation import rounds
from fixation_lab.model.imitation.decisions import COLUMNS, read_decisions
from fixation_lab.model.imitation.fit import agreement_with_rule, fit

SNOWDRIFT = Game(3, 2, 4, 1)
REFERENCE = [*zip(range(-4, 7, 2), [20] * 6, [2, 5, 9, 14, 17, 19], strict=True), (None, 100, 5)]


def columns_of(counts):
    """From (gap, decisions, switches). No gap stands for seeing one's own strategy."""
    rows = [
        (1, 10, 1 if gap is None else 2, 10 + (gap or 0), 2 if at < switched else 1)
        for gap, made, switched in counts
        for at in range(made)
    ]
    return {name: [row[at] for row in rows] for at, name in enumerate(COLUMNS)}


def best_log_likelihood(counts, beta):
    def cost(mu):
        total = 0
        for gap, made, switched in counts:
            p = mu if gap is None else mu + (1 - 2 * mu) * (1 + math.tanh(beta * gap / 2)) / 2
            total -= switched * math.log(p) + (made - switched) * math.log(1 - p)
        return total

    inner = minimize_scalar(cost, bounds=(1e-13, 0.5), options={"xatol": 1e-13}).fun
    return -min(inner, cost(1e-13), cost(0.5))


def test_the_reference_values(tmp_path):
    wanted = pytest.approx((0.591934, 0.376909, 0.995344, 0.047805), abs=1e-6)
    table = pd.DataFrame(columns_of(REFERENCE), dtype=float)
    table.loc[len(table)] = [1, 2.5, 2, 9, math.nan]  # a round without an answer
    assert fit_imitation(table) == wanted
    for options in (
        {},
        {"sep": ";", "decimal": ",", "encoding": "utf-8-sig"},
        {"sep": "\t", "na_rep": "NA"},
    ):
        table.rename(columns={"choice": " Choice"}).to_csv(
            tmp_path / "play.csv", index=False, **options
        )
        assert fit_imitation(tmp_path / "play.csv") == wanted


@settings(max_examples=settings.default.max_examples // 2)
@given(
    st.lists(
        st.tuples(
            st.sampled_from([None, -7, -2, -0.5, 0, 1, 3]), st.integers(1, 12), st.floats(0, 1)
        ),
        min_size=1,
        max_size=6,
    )
)
def test_the_fit_is_the_top_and_the_interval_is_what_lies_near_it(cases):
    counts = [(gap, made, round(made * share)) for gap, made, share in cases]
    beta, low, high, _ = fit_imitation(columns_of(counts))
    tried = [*np.linspace(-3, 3, 25), -1000, -10, 10, 1000]
    top = best_log_likelihood(counts, 0 if math.isnan(beta) else np.clip(beta, -1000, 1000))
    for each in tried:
        height = best_log_likelihood(counts, each)
        assert height < top + 1e-6
        assert low <= each <= high or height < top - 1.920729 + 1e-6
    for end in (low, high):
        height = best_log_likelihood(counts, np.clip(end, -1000, 1000))
        if math.isinf(end):
            assert height > top - 1.920729 - 1e-6
        else:
            assert height == pytest.approx(top - 1.920729, abs=1e-5)


@pytest.mark.parametrize(
    ("counts", "kinds"),
    [
        ([], "nan -inf inf nan"),
        ([(None, 10, 1)], "nan -inf inf +"),
        ([(0, 10, 3)], "nan -inf inf nan"),
        ([(-2, 10, 0), (2, 10, 10)], "inf + inf 0"),
        ([(-2, 10, 10), (2, 10, 0)], "-inf -inf - 0"),
        ([(-2, 50, 35), (2, 50, 15), (None, 200, 4)], "- - - +"),
        ([(2, 3, 2)], "+ -inf inf 0|+ - inf 0|inf -inf inf +|inf - inf +"),
    ],
)
def test_what_the_decisions_leave_open_is_not_a_number(counts, kinds):
    found = fit_imitation(columns_of(counts))
    said = " ".join("-0+"[1 + int(np.sign(x))] if math.isfinite(x) else str(x) for x in found)
    assert said in kinds.split("|")


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        (None, "lack the column choice"),
        ([0, 1], "1 or 2"),
        (["1", "x"], "choice.*'x'"),
        ([1], "long"),
    ],
)
def test_other_tables_are_refused_with_the_cause(choices, cause):
    columns = columns_of([(1, 2, 1)]) | {"choice": choices}
    with pytest.raises(SettingError, match=cause):
        fit_imitation({name: cells for name, cells in columns.items() if cells})


def played(rng, beta, mu, size=40, length=15, bias=0):
    """A room of its own making, which shares only the meetings with the model."""
    cooperates, rows = rng.random(size) < 0.5, []
    for _ in range(length):
        payoff, other, other_payoff = rounds.play_round(SNOWDRIFT, cooperates, rng)
        lead = beta * (other_payoff - payoff) + bias * np.where(cooperates, -1, 1)
        chance = mu + (1 - 2 * mu) * (other != cooperates) / (1 + np.exp(-lead))
        after = cooperates ^ (rng.random(size) < chance)
        rows.append([2 - cooperates, payoff, 2 - other, other_payoff, 2 - after])
        cooperates = after
    return read_decisions(dict(zip(COLUMNS, np.hstack(rows), strict=True)))


def test_the_interval_covers_a_known_beta_95_times_in_100_and_the_rule_is_seldom_doubted():
    rng, rooms = np.random.default_rng(1), 400
    fits = [(each, fit(each)) for each in (played(rng, 0.4, 0.05) for _ in range(rooms))]
    covered = sum(found.low <= 0.4 <= found.high for _, found in fits)
    assert binomtest(covered, rooms, 0.95).pvalue > 0.01
    assert sum(agreement_with_rule(*each) < 0.01 for each in fits) <= 0.025 * rooms


def test_a_room_that_prefers_one_strategy_does_not_pass_for_the_rule():
    rooms = [played(np.random.default_rng(seed), 0.4, 0.05, 100, bias=1) for seed in range(10)]
    assert all(agreement_with_rule(each, fit(each)) < 0.01 for each in rooms)


def test_a_player_meets_four_others_and_is_shown_any_other():
    cooperates = np.tile(np.arange(9) < 4, (20_000, 1))
    shown = rounds.play_round(Game(1, 0, 11, 10), cooperates, np.random.default_rng(0))
    for player, base, others in ((0, 0, 3), (8, 40, 4)):
        met = np.bincount((shown.payoff[:, player] - base).astype(int))
        assert chisquare(met, 20_000 * hypergeom(8, others, 4).pmf(range(len(met)))).pvalue > 0.001
        assert binomtest(shown.other_cooperates[:, player].sum(), 20_000, others / 8).pvalue > 0.001
    assert np.array_equal(shown.other_payoff < 40, shown.other_cooperates)


def test_in_a_small_room_the_beta_is_explores():
    """Among five, everyone meets all the others, so the gap is exactly the model's."""
    cooperates = np.array([True, True, False, False, False])
    payoff = rounds.play_round(Game(0.3, 0.1, 0.5, 0), cooperates, np.random.default_rng(0)).payoff
    assert payoff.tolist() == [0.6, 0.6, 1, 1, 1]
    process = Fermi(Game(0.3, 0.1, 0.5, 0), 5, rounds.beta_for_averaged_payoffs(2, 4), "averaged")
    wanted = process.copy_probability(-process.gap(2.0))
    assert rounds.switch_probability(True, 0.4, 2, 0) == pytest.approx(wanted)


def test_a_replay_lets_only_those_decide_who_did():
    nobody, everyone, first = np.zeros(4, bool), np.ones(4, bool), np.arange(4) == 0
    start = rounds.Attendance(everyone, nobody, everyone, np.arange(4) < 2)
    then = rounds.Attendance(everyone, first, nobody, nobody)
    history = rounds.replay(
        Game(3, 0, 5, 1), [start, then], 0.2, 0.1, 20_000, np.random.default_rng(0)
    )
    assert (history[1, :, 1:] == [True, False, False]).all()
    # It earns 3, and sees a defector who earns 11 two times in three.
    wanted = 0.1 + 2 / 3 * 0.8 / (1 + math.exp(-0.2 * 8))
    assert binomtest((~history[1, :, 0]).sum(), 20_000, wanted).pvalue > 0.001
