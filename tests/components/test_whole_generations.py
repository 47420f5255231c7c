"""Wright-Fisher on the pages and routes, with its sentences held against the oracle."""

from dataclasses import astuple

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from fixation_lab.load.admission_queue import LIGHT_WORK
from tests import oracle
from tests.spoken import assert_says, numbers, value_of

RULE = {"rule": "wright-fisher"}
MUTANT = RULE | {"game": "constant", "fitness": "1.01", "k": "1"}
HELD = RULE | {"R": "0.5", "S": "1", "T": "1", "P": "0.4", "N": "200"}


def kinds(drawing):
    return {each["meta"]["kind"] for each in drawing["figure"]["data"] if each.get("visible", True)}


@settings(max_examples=settings.default.max_examples // 4)
@given(
    game=st.tuples(*[st.integers(1, 9)] * 4),
    N=st.integers(2, 7),
    w=st.sampled_from([0, 0.1, 1]),
    k=st.integers(1, 6),
    unit=st.sampled_from(["steps", "generations"]),
)
@example(game=(3, 2, 4, 1), N=5, w=0.1, k=2, unit="steps")
def test_the_sentences_are_true(game, N, w, k, unit):
    assume(k < N)
    s = Settings.of(**dict(zip("RSTP", game, strict=True)), **RULE, N=N, w=w, k=k, unit=unit)

    def said(graph, pattern):
        return numbers(pattern, GRAPHS[graph].drawn(s).summary)

    steps = oracle.generation_matrix(game, N, w)
    win, time, if_won, _ = (each[k - 1] for each in oracle.generation_answers(steps))
    assert_says(said("fixation-graph", "over is #")[0], win)
    assert_says(said("fixation-graph", "A win takes # generation")[0], if_won)
    for graph in ("times-graph", "trajectory-graph", "time-beta-graph"):
        assert_says(said(graph, "either type wins is # generation")[0], time)
        assert_says(said(graph, "that takes # generation")[0], if_won)
    stays = list(oracle.generation_visits(steps)[k - 1, :])
    assert_says(said("sojourn-graph", "# of the time")[0], max(stays) / time, N == 2)
    median = int(value_of(said("course-graph", "after # generation")[0]))
    before, after = (1 - mp.fsum((steps**count)[k, 1:N]) for count in (median - 1, median))
    assert before - 1e-12 < 0.5 <= after + 1e-12
    long_run = (oracle.generation_matrix(game, N, w, mu_c=0.01, mu_d=0.01) ** 2**16)[0, :]
    mean = mp.fsum(j * share for j, share in enumerate(long_run)) / N
    assert_says(said("stationary-graph", "cooperators is #.")[0], mean, False)
    if found := said("error-graph", "error is #, at k = #"):
        beta = 2 * w / (1 - w + w * (N - 1) * astuple(s.scenario.game)[3])
        exact = oracle.generation_answers(steps)[0][int(found[1]) - 1]
        assert_says(found[0], abs(oracle.closed_form(game, N, beta, int(found[1])) - exact))


@pytest.mark.parametrize(
    ("path", "column", "value"),
    [
        ("fixation?N=100", "exact", 0.02283512594),
        ("fixation?N=100", "erf", 0.02290058367),
        ("times?N=100", "time_c", 186.7473892),
        ("fixation?N=100000", "exact", None),
        ("fixation?N=100000", "erf", 0.01980132669),
        ("fixation?N=2001&fitness=1.3", "erf", None),
        ("distribution?N=8&k=2&fitness=1&steps=2", "probability", 1 - 0.7717915965),
    ],
)
def test_the_routes(client, path, column, value):
    rest = (f"&{name}={text}" for name, text in MUTANT.items() if f"{name}=" not in path)
    reply = client.get(f"/api/v1/{path}{''.join(rest)}")
    assert reply.json["columns"][column][0] == pytest.approx(value)


@pytest.mark.parametrize(
    ("path", "setting", "reason"),
    [
        ("times?N=2001", "N", "at most 2,000"),
        ("stationary?N=2001", "N", "at most 2,000"),
        ("invasions?N=346", "N", "at most 345"),
        ("fixation?noise=1", "noise", "exact payoffs"),
        ("simulation?N=1000", "runs", "can stay mixed"),
        ("simulation?N=60&k=30&runs=1000000", "runs", "What would fit"),
    ],
)
def test_the_routes_refuse_with_the_reason(client, path, setting, reason):
    reply = client.get(f"/api/v1/{path}&rule=wright-fisher")
    assert (reply.status_code, reply.json["setting"]) == (400, setting)
    assert reason in reply.json["error"]


def test_past_the_limit_kimura_stands_alone_and_the_other_graphs_say_why_not(ask):
    large = MUTANT | {"N": "10000", "erf": "0", "moran": "0"}
    drawings = {
        graph: ask("graph", graph=graph, settings=large)
        for graph in GRAPHS
        if not graph.startswith(("figure-1", "invasion", "shares"))
    }
    main = drawings["fixation-graph"]
    assert kinds(main) == {"erf", "neutral", "chosen"}
    assert main["summary"].startswith("By Kimura's formula, an approximation, the chance")
    assert_says(numbers("over is #", main["summary"])[0], mp.mpf(0.0198013))
    drawn = {graph.removesuffix("-graph") for graph, each in drawings.items() if kinds(each)}
    assert drawn == {"fixation", "ratio", "trajectory", "bundle", "gradient", "payoffs", "verdict"}
    assert "N of at most 2,000" in drawings["times-graph"]["summary"]
    assert "N of at most 500" in drawings["map-graph"]["summary"]
    harmful = ask("graph", graph="fixation-graph", settings=large | {"fitness": "0.9"})
    assert ("powers of ten" in harmful["summary"], "powers" in main["summary"]) == (True, False)
    strong = ask("graph", graph="fixation-graph", settings=large | {"fitness": "1.5"})
    assert (kinds(strong), "more than a fifth" in strong["summary"]) == ({"neutral"}, True)


def test_a_pin_past_the_limit_says_what_it_is(ask):
    pins = [ask("view", page="", settings=each | {"N": "3000"})["pin"] for each in (MUTANT, RULE)]
    drawing = ask("graph", graph="fixation-graph", settings={"pins": "~".join(pins)})
    names = [each["name"] for each in drawing["figure"]["data"][-2:]]
    assert [name.rpartition("; ")[2] for name in names] == ["approximate", "no curve"]


def test_compare_rules_shows_and_explains_the_factor_of_two(ask):
    moran = MUTANT | {"rule": "moran", "N": "400", "fitness": "1.02"}
    drawing = ask("graph", graph="rules-chance-graph", settings=moran)
    lone = {each["meta"].get("rule"): each["y"][1] for each in drawing["figure"]["data"]}
    assert lone["wright-fisher"] / lone["moran"] == pytest.approx(2, rel=0.02)
    assert "twice Moran's" in dict(drawing["labels"])["subtitle"]
    beyond = ask("graph", graph="rules-chance-graph", settings=moran | {"N": "2001"})
    assert "No exact answer at this N: Wright–Fisher." in beyond["remark"]


def test_dear_graphs_wait_their_turn_and_a_class_sized_curve_does_not():
    def is_heavy(graph, **changes):
        return GRAPHS[graph].work(Settings.of(**changes)) > LIGHT_WORK

    assert not is_heavy("fixation-graph", N=100, **RULE)
    assert is_heavy("fixation-graph", N=400, **RULE)
    assert is_heavy("chance-size-graph", N=20, **RULE)
    assert is_heavy("rules-chance-graph", N=1000)


@pytest.mark.parametrize("overlay", ["fixation", "times", "durations"])
def test_every_overlay_simulates_generations(ask, overlay):
    texts = RULE | {"N": "8", "runs": "2000", "seed": "1"}
    reply = ask("simulate", overlay=overlay, settings=texts)
    inside, points = map(int, numbers("# of #", reply["agreement"]))
    assert inside > 0.7 * points
    assert "more than chance" not in reply["agreement"]


def test_watch_draws_each_generation_from_the_one_before(ask):
    piece = ask("watch", piece=1, settings=RULE | {"seed": "1"})
    types = np.arange(20) < 10
    for generation in piece["generations"]:
        before, types = types.sum(), types[generation["parents"]]
        counts = numbers("With # cooperator", generation["story"])
        counts += numbers("has # cooperator", generation["story"])
        assert list(map(int, counts)) == [before, types.sum()]
    assert piece["population"] == "".join(np.where(types, "C", "D")) != "C" * 10 + "D" * 10


def test_a_hundred_populations_end_or_say_why_they_cannot(ask):
    ended = ask("populations", count="100", settings=MUTANT | {"seed": "1"})
    assert set(ended["frames"][-1]) == {0, 20}
    assert ended["tallies"][1].startswith("Generation 1:")
    held = ask("populations", count="1", skip=True, settings=HELD | {"seed": "1"})
    assert (held["canSkip"], "too long to skip" in held["outcome"]) == (False, True)


@pytest.mark.parametrize(
    ("query", "value"),
    [
        ("w11=1.1&w12=1.02&individuals=30", 0.06227255572),
        ("w11=10%25&w12=2%25&N=60&w=0.1&self_play=0&payoffs=accumulated", 0.06227255572),
        ("w11=0&w12=0&N=60", 0),
    ],
)
def test_diploids_are_counted_in_individuals_or_copies(client, query, value):
    reply = client.get(f"/api/v1/fixation?game=diploid&k=1&{query}").json
    assert (reply["settings"]["N"], reply["settings"]["rule"]) == (60, "wright-fisher")
    assert reply["columns"]["exact"] == [pytest.approx(value)]


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("individuals=2.5", "individuals must be a whole number from 1 to 50,000"),
        ("individuals=30&N=30", "N is given twice, with different values. “individuals” is"),
        ("w12=-1", "w12 must be"),
        ("w11=0&w12=0&w22=0", "nobody has a fitness above zero"),
    ],
)
def test_bad_diploids_are_refused(client, query, reason):
    assert reason in client.get(f"/api/v1/fixation?game=diploid&{query}").json["error"]


def test_a_share_that_one_generation_leaps_past_is_given_as_a_least_value():
    all_lost_at_once = Settings.of(**RULE, R=0, S=0, N=4, k=1)
    course, fixed = (
        GRAPHS[f"{name}-graph"].drawn(all_lost_at_once) for name in ("course", "fixed")
    )
    assert "at least half" in course.summary
    assert "After 1 generation, at least 5%" in fixed.summary
    assert "after 1 generation, at least 95%" in fixed.summary
