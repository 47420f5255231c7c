"""Each generated sentence, read back and held against the oracle or the graph beside it."""

import math
import re
from contextlib import suppress
from dataclasses import astuple
from functools import lru_cache

import mpmath as mp
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons.quantities import Quantities
from fixation_lab.components.pages import statements
from fixation_lab.components.settings import DEFAULTS, Scenario, Settings
from fixation_lab.components.widgets.game import PRESETS
from fixation_lab.components.words.formulas import in_short
from fixation_lab.model import CollectiveRisk, Donation, Game, UndefinedProcessError
from tests import oracle
from tests.any_game import in_any_game, oracle_game
from tests.spoken import assert_says, numbers, says, value_of
from tests.strategies import STEP_RULES, valid_settings

noisy = in_any_game(valid_settings(st.integers(2, 9))).filter(
    lambda s: s.scenario.rule in STEP_RULES and steps(s.scenario)
)
quiet = noisy.map(
    lambda s: s.changed({"noise": 0, "mutation": "exploration", "mu_c": None})
).filter(lambda s: s.scenario.beta != 5e-324)
by_payoffs = quiet.filter(lambda s: s.scenario.game.name == "matrix")
fewer = settings(max_examples=settings.default.max_examples // 3)
LARGEST = Settings.of(R=1e6, S=-1e6, T=500_000, P=0)


def said(graph, s):
    return GRAPHS[graph].drawn(s.changed({"names": DEFAULTS.display.names})).summary


def gaps(s):
    game = oracle_game(s.game)
    payoffs = {j: oracle.payoffs_at(game, s.N, j, s.payoffs, s.self_play) for j in range(1, s.N)}
    return {j: of_c - of_d for j, (of_c, of_d) in payoffs.items()}


@lru_cache(16)
@lru_cache(maxsize=4)
def steps(s):
    conventions = s.payoffs, s.pairs == "distinct", s.self_play
    return oracle.rule_steps(s.rule, oracle_game(s.game), s.N, s.intensity, *conventions)


def is_blind(s):
    return s.rule == "death-birth" and s.N == 2  # the one survivor always breeds


def chance(s, k):
    """The chance, and whether it is certain."""
    mirrored = [(down, up) for up, down in reversed(steps(s))]
    won = oracle.walled_fixation(steps(s))[k]
    return won, won == 1 and oracle.walled_fixation(mirrored)[s.N - k] == 0


def is_trapped(s):
    floors = [j for j, (_, down) in enumerate(steps(s)) if not down]
    return bool(floors) and any(not up for up, _ in steps(s)[floors[0] :])


def log_chance(s):
    with suppress(UndefinedProcessError):
        return s.process().log_fixation()[s.start]


def assert_time(text, s, unit=1):
    if all(map(all, steps(s))):
        assert_says(text, oracle.times(steps(s), s.start)[0] / unit)
    else:
        assert_says(text, s.process().times().time[s.start] / unit)


@given(quiet)
@example(Settings.of(beta=0))
@example(Settings.of(S=3, T=3.5, P=2.5, N=4))
@example(Settings.of(R=1.5, S=1.5, T=1.5, P=1))
@example(Settings.of(game=CollectiveRisk(), N=50).effective())
@example(Settings.of(R=1.2, S=1.2, T=1, P=1))
@example(Settings.of(game=Donation()))
def test_the_game_is_described_as_its_payoffs_are(settings):
    s, words = settings.scenario, said("fixation-graph", settings)
    if s.game.is_fitness:
        words = words.replace("are fitter", "earn more").replace(
            "have the same fitness", "earn the same"
        )
    signs = {j: (gap > 0) - (gap < 0) for j, gap in gaps(s).items()}
    if found := numbers("k* = # and less", words) or numbers("between k* = # and #", words):
        places = [value_of(text) for text in found]
        is_c_first = "cooperators earn more below" in words or "defectors earn more only" in words
        for j, sign in signs.items():
            is_c_ahead = is_c_first == (sum(k < j for k in places) % 2 == 0)
            if min(abs(j - k) for k in places) > 0.0051:
                assert sign == (1 if is_c_ahead else -1) or (not sign and "ties aside" in words)
        assert {-1, 1} <= set(signs.values())
        is_stable = is_c_first or len(places) == 2
        assert ("pulls towards" in words) == (is_stable and s.intensity > 0)
    else:
        claims = {"cooperators earn more at": 1, "defectors earn more at": -1, "the same.": 0}
        (lead,) = (claims[each] for each in claims if each in words)
        ties = [j for j, sign in signs.items() if sign != lead]
        assert not any(signs[j] for j in ties)
        listed = words.partition("every mix but ")[2].partition(", where the types tie")[0]
        assert list(map(int, re.findall("[0-9]+", listed))) == (
            ties if len(ties) < 4 else [len(ties)]
        )
    if found := numbers("fitness r = #", words) or numbers("relative fitness of #", words):
        assert all(not assert_says(found[0], up / down) for up, down in steps(s))
    assert ("plays no part" in words) == (s.intensity == 0 and "always earn the same" not in words)


@given(quiet)
@example(Settings.of(R=4, S=2, T=3, P=1, beta=math.inf))
@example(Settings.of(R=4, S=2, T=3, P=1, beta=100))
@example(Settings.of(R=-1, S=3, T=3, P=-1, N=5, rule="moran"))
@example(Settings.of())
@example(Settings.of(beta=0))
@example(Settings.of(beta=1e-6))
def test_the_chance_and_its_comparison_with_drift_are_true(settings):
    s, words = settings.scenario, said("fixation-graph", settings)
    (won, certain), drift = chance(s, s.start), mp.mpf(s.start) / s.N
    assert ("already taken over" in words) == (s.start in (0, s.N))
    if 0 < s.start < s.N:
        assert ("trapped" in words) == is_trapped(s)
        assert ("always wins" in words) == (is_trapped(s) and s.intensity == math.inf)
        assert ("never take over" in words or "is 0, against" in words) == (won == 0)
    if 0 < s.start < s.N and won:
        assert_says(numbers("over is #", words)[0], won, certain)
        if found := numbers("% (#)", words):
            assert_says(found[0], won)
        if found := numbers("the # of drift", words):
            assert_says(found[0], drift)
            assert (" above the " in words) == (won > drift)
        gain = abs(mp.log(won / drift))
        for claim, holds in (("same as by", gain < 1.1e-12), ("slightly", gain < 0.0101)):
            assert not says(claim, words) or holds
        assert (", far " in words) == (gain > math.log(100))
        if all(map(all, steps(s))):
            wait = numbers("A win takes # generation", words)[0]
            assert_says(wait, oracle.times(steps(s), s.start)[1] / s.N)
    else:
        assert "A win takes" not in words


@fewer
@given(quiet.filter(lambda s: not s.scenario.process().lacks_closed_form))
@example(Settings.of())
@example(Settings.of(beta=0))
def test_the_largest_error_is_where_and_what_it_is_said_to_be(settings):
    s, words = settings.scenario, said("error-graph", settings)
    game, exact = oracle_game(s.game), oracle.fixation(steps(s))
    errors = [
        abs(oracle.closed_form(game, s.N, s.beta, k, s.payoffs, s.self_play) - exact[k])
        for k in range(s.N + 1)
    ]
    if found := numbers("error is #, at k = #", words):
        for error in (max(errors), errors[int(found[1])]):
            assert abs(value_of(found[0]) - error) < 0.0051 * error + 1e-13
    else:
        assert max(errors) < (1e-40 if says("is exact", words) else 1.1e-12)


@given(quiet)
@example(Settings.of())
def test_the_forces_are_described_truly(settings):
    s, words = settings.scenario, said("fermi-graph", settings)
    k = int(numbers("At k = #", words)[0])
    gap, (up, down) = gaps(s)[k], steps(s)[k - 1]
    assert ("the same as" in words, " less than" in words) == (gap == 0, gap < 0)
    assert not gap or not assert_says(numbers("earns #", words)[0], abs(oracle.real(gap)))
    assert_says(numbers(" is #.", words)[0], up / (up + down), down == 0)
    words = said("gradient-graph", settings)
    assert ("no selection" in words) == (
        s.intensity == 0 or is_blind(s) or not any(gaps(s).values())
    )
    if found := numbers("x* = #", words):
        R, S, T, P = map(oracle.as_typed, oracle_game(s.game))
        assert_says(found[0], oracle.real((S - P) / (T + S - R - P)))


@fewer
@given(quiet)
@example(Settings.of(N=2))
@example(Settings.of(beta=1))
@example(Settings.of(R=-1e6, S=-1e6, N=5, rule="moran", w=0))
@example(Settings.of(N=4, rule="moran"))
def test_times_are_described_truly(settings):
    s = settings.scenario
    for graph in ("times-graph", "trajectory-graph", "time-beta-graph"):
        words = said(graph, settings)
        if says("at every w of this graph", words):
            assert log_chance(s._replace(w=0.04 / s.N)) is None
            continue
        assert ("no time passes" in words) == (s.start in (0, s.N))
        assert ("trapped" in words) == (is_trapped(s) and 0 < s.start < s.N)
        if found := numbers("either type wins is # steps (# generations)", words):
            assert_time(found[0], s)
            assert_time(found[1], s, s.N)
            assert ("age of the universe" in words) == (value_of(found[0]) > 4.355e17)
            if_won = numbers("cooperators win, that takes # steps (# generations)", words)
            assert (if_won is None) == ("cannot win" in words) == (chance(s, s.start)[0] == 0)
            if if_won and all(map(all, steps(s))):
                assert_says(if_won[0], oracle.times(steps(s), s.start)[1])
        else:
            assert "no time passes" in words or "trapped" in words
    if found := numbers(f"from # generations at {s.symbol} = # to # at {s.symbol} = #", words):
        for time, beta in (found[:2], found[2:]):
            assert_time(time, s._replace(beta=float(value_of(beta)), w=float(value_of(beta))), s.N)
    found = numbers("longest at # cooperator", words := said("sojourn-graph", settings))
    if found and all(map(all, steps(s))):
        stays = oracle.sojourns(steps(s), s.start)[0]
        for stay in (max(stays), stays[int(found[0]) - 1]):
            assert_says(numbers("# of the time", words)[0], stay / mp.fsum(stays), s.N == 2)


@fewer
@given(quiet)
def test_the_long_run_is_described_truly(settings):
    s, words = settings.scenario, said("stationary-graph", settings)
    shares = oracle.stationary(steps(s), s.mu)
    mean, k, share = numbers("cooperators is #. The commonest state is k = #, with #", words)
    assert_says(mean, mp.fsum(j * each for j, each in enumerate(shares)) / s.N, False)
    for each in (max(shares), shares[int(k)]):
        assert_says(share, each, False)


@fewer
@given(noisy.filter(lambda s: "noise" not in s.scenario.unavailable()))
def test_the_bounds_on_noise_hold(settings):
    s, drawing = (
        settings.scenario,
        GRAPHS["noise-graph"].drawn(settings.changed({"axis": "linear"})),
    )
    exact, guess, without = (drawn["y"] for drawn in drawing.figure["data"][:3])
    assert ("shows a noise of 5" in drawing.summary) == (not s.noise)
    s = s._replace(noise=s.noise or 5)
    bounds = numbers(
        "at most #. The guess, a smaller β without noise, misses it by at most #", drawing.summary
    )
    for bound, other in zip(bounds, (without, guess), strict=True):
        assert (
            np.abs(exact - other).max()
            <= value_of(bound)
            <= 1.02 * np.abs(exact - other).max() + 2e-12
        )
    truth = mp.exp(s.process().log_fixation()[s.start])
    assert_says(numbers("chance is #", drawing.summary)[0], truth, s.start == s.N)


@fewer
@given(quiet)
@example(Settings.of(k=20))
@example(Settings.of(N=4))
@example(Settings.of(N=4, rule="moran"))
def test_the_ends_of_the_sweeps_are_true(settings):
    s = settings.scenario
    found = numbers(
        f"from # at {s.symbol} = # to # at {s.symbol} = #", said("chance-beta-graph", settings)
    )
    assert found or log_chance(s._replace(w=0.04 / s.N)) is None
    for text, beta in (found[:2], found[2:]) if found else ():
        assert_says(
            text, *chance(s._replace(beta=float(value_of(beta)), w=float(value_of(beta))), s.start)
        )
    words = GRAPHS["chance-size-graph"].for_preview().drawn(settings).summary
    if found := numbers("is # now and # at N = #. With the same share it is # at N = #", words):
        first, second = (int(value_of(text)) for text in (found[2], found[4]))
        assert_says(found[0], *chance(s, s.start))
        assert_says(found[1], *chance(s._replace(N=first), s.start))
        assert_says(found[3], *chance(s._replace(N=second), second * s.start // s.N))


@fewer
@given(quiet)
@example(LARGEST)
@example(Settings.of(R=4, S=1, T=3, P=2))
@example(Settings.of(beta=0.01))
def test_the_trend_of_the_error_is_that_of_its_graph(settings):
    figure, words, *_ = GRAPHS["error-size-graph"].drawn(settings)
    for drawn in figure["data"][:2]:
        low = int(value_of(numbers("from N = #", words)[0]))
        x, y = np.log10(drawn["x"][drawn["x"] >= low]), drawn["y"][drawn["x"] >= low]
        claim = words.partition(f"With {drawn['name']}, ")[2].partition(". ")[0]
        if found := numbers("power #", claim):
            assert np.abs(np.diff(y) / np.diff(x) - float(value_of(found[0]))).max() < 0.36
            assert (np.diff(y) < 0).tolist() == ["falls" in claim] * (len(y) - 1)
        elif found := numbers("level at about #", claim):
            assert 10**y == pytest.approx(float(value_of(found[0])), rel=0.1)
        elif found := numbers("reaches #", claim):
            assert_says(found[0], 10 ** np.nanmax(y))
        else:
            assert ("too small" in claim, np.isnan(y).all()) == (True, True)


@fewer
@given(quiet)
@example(Settings.of(beta=0))
@example(Settings.of(beta=math.inf))
@example(Settings.of(R=1, S=1, T=1, P=1, N=3, beta=0.5, k=1))
def test_the_maps_words_hold_for_its_games(settings):
    s, settings = settings.scenario, settings.changed({"map": "chance"})
    figure, words, _, labels, *_ = GRAPHS["map-graph"].for_preview().drawn(settings)
    if not figure["data"]:
        assert s.start in (0, s.N) or "on this map" in words or "has none" in words
        return
    kinds, (S, T) = (
        [each["meta"]["kind"] for each in figure["data"]],
        map(figure["data"][0].get, "yx"),
    )
    game = s.game.matrix
    logs = [log_chance(s._replace(game=Game(game.R, a, b, game.P))) for a in S for b in T]
    gains = np.array([log for log in logs if log is not None]) - math.log(s.start / s.N)
    assert_says(numbers("At best the chance is # times", words)[0], mp.exp(gains.max()))
    fewest, most = (np.sum(gains > least) / len(logs) for least in (1e-11, 1e-13))
    if s.intensity:
        counted = words.replace("in all of", "in 100% of").replace("in none of", "in 0 of")
        assert 0.995 * fewest <= value_of(numbers("drift in # of", counted)[0]) <= 1.005 * most
    assert ("solid line" in dict(labels)["subtitle"]) == ("boundary" in kinds)
    applies = s.start == 1 and s.intensity > 0
    assert ("1/3 rule" in dict(labels)["subtitle"]) == ("one-third" in kinds) == applies


def test_a_map_too_coarse_for_a_boundary_draws_none():
    figure, _, remark, *_ = GRAPHS["map-graph"].drawn(Settings.of(N=100_000))
    assert "boundary" not in [each["meta"]["kind"] for each in figure["data"]]
    assert "too few to show where the chance equals drift" in remark


@fewer
@given(noisy)
def test_the_bundle_is_counted_as_it_is_drawn(settings):
    figure, words, *_ = GRAPHS["bundle-graph"].drawn(settings)
    ends = [each["y"][-1] for each in figure["data"] if each["meta"]["kind"] == "trajectory"]
    won, lost = ends.count(settings.scenario.N), ends.count(0)
    found = numbers("in # of # runs and died out in #, with #", words)
    assert list(map(int, found)) == [won, len(ends), lost, len(ends) - won - lost]


@fewer
@given(by_payoffs)
def test_figure_1_and_lessons_give_the_true_chance(settings):
    s = Scenario(*settings.scenario[:3], k=settings.scenario.k)
    figure = Settings.of(N=s.N, game_a=astuple(s.game), beta2=s.beta, beta1=s.beta)
    assert_says(numbers(" is # at β", said("figure-1-a", figure))[0], *chance(s, s.N // 2))
    claim = statements.computed(figure)["claim-dilemma"]
    assert_says(numbers(": # at", claim)[0], *chance(s, s.N // 2))
    assert_says(Quantities(Settings(s)).fill("{exact}", print), *chance(s, s.start))


@pytest.mark.parametrize("preset", PRESETS.values())
def test_a_preset_is_called_by_its_own_name(preset):
    assert preset.game.kind == preset.title


@fewer
@given(quiet.filter(lambda s: 0 < s.scenario.start < s.scenario.N))
@example(Settings.of(N=4))
def test_the_quantiles_are_those_of_the_matrix_power(settings):
    s, settings = settings.scenario, settings.changed({"unit": "steps", "steps": 7})
    matrix = mp.eye(s.N + 1)
    for j, (up, down) in enumerate(steps(s), start=1):
        matrix[j, j - 1], matrix[j, j], matrix[j, j + 1] = down, 1 - up - down, up

    def row(count):
        return list((matrix ** int(count))[s.start, :])

    words = said("fixed-graph", settings)
    assert ("trapped" in words) == is_trapped(s)
    template = "is # steps. After # steps, at least 5% of populations have fixed, and after #"
    found = numbers(template, words) or ()
    for text, share in zip(found, (0.5, 0.05, 0.95), strict=False):
        if (time := value_of(text)) < 1e30:
            before, after = (row(count) for count in (0.99 * time - 1, 1.01 * time))
            assert before[0] + before[-1] - 1e-12 < share <= after[0] + after[-1] + 1e-12
    if found := numbers("is # that cooperators have", said("course-graph", settings)):
        assert_says(found[0], row(7)[-1])


@fewer
@given(quiet)
@example(Settings.of())
@example(Settings.of(beta=0))
def test_the_range_across_the_rules_is_that_of_their_curves(settings):
    s, settings = settings.scenario, settings.changed({"axis": "log", "unit": "steps"})
    for graph in ("rules-chance-graph", "rules-time-graph"):
        figure, words, *_ = GRAPHS[graph].drawn(settings)
        if s.start not in (0, s.N):
            lines = [each for each in figure["data"] if each["meta"]["kind"] == "rule"]
            powers = np.array([each["y"][list(each["x"]).index(s.start)] for each in lines])
            powers[np.isnan(powers)] = -np.inf if "chance" in graph else np.inf
            found = numbers("runs from # to #", words) or numbers(" is #", words) * 2
            for text, power in zip(found, (powers.min(), powers.max()), strict=True):
                assert_says(text, mp.power(10, power))


@pytest.mark.parametrize(
    ("game", "gap"), [((3, 0, 5, 1), "−22 − j"), ((1, 1, 0, 0), "19"), ((3, 2, 4, 1), "18 − 2j")]
)
def test_the_payoff_gap_is_written_as_one_would_by_hand(game, gap):
    scenario = Settings.of(**dict(zip("RSTP", game, strict=True))).scenario
    assert f"the payoff gap, {gap}." in in_short(scenario, DEFAULTS.names)
