import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixation_lab.components.callbacks import simulate
from fixation_lab.components.settings import Settings
from fixation_lab.model import UndefinedProcessError
from tests.strategies import valid_settings


def finished(ask, overlay, s):
    reply, requests = {}, 0
    while not reply or reply["done"] < reply["total"]:
        carried = {name: reply.get(name) for name in ("done", "tallies")}
        reply = ask("simulate", overlay=overlay, settings=s.texts(), **carried)
        requests += 1
    return reply, requests


def test_counts_do_not_depend_on_the_chunks(ask, client, monkeypatch):
    s = Settings.of(N=12, runs=25_000, seed=5)
    whole, few = finished(ask, "fixation", s)
    monkeypatch.setattr(simulate, "CHUNK_WORK", 1)
    pieces, many = finished(ask, "fixation", s)
    assert many > 5 * few
    route = client.get(f"/api/v1/simulation?{s.query()}").json["columns"]["fixed"]
    assert whole["tallies"] == pieces["tallies"] == route[1:-1]


def test_a_large_population_is_simulated_where_its_curve_climbs(ask):
    s = Settings.of(R=4, S=1, T=3, P=2, N=2000, runs=100, seed=1)
    (points,) = finished(ask, "fixation", s)[0]["traces"]["fixation-graph"]
    assert (points["x"][0], points["x"][-1], len(points["x"])) == (1, 1999, 21)
    assert sum(0.05 < share < 0.95 for share in points["y"]) >= 5
    assert go.Figure([points]).data[0].error_y.array


@pytest.mark.parametrize("k", ["0", "20"])
def test_runs_that_are_over_at_the_start_are_not_timed(post, k):
    refused = post("simulate", {"overlay": "durations", "settings": {"k": k}})
    assert (refused.status_code, refused.json["setting"]) == (400, "k")


def test_a_refusal_names_the_most_runs_that_fit(post):
    def start(runs):
        return post("simulate", {"overlay": "fixation", "settings": {"N": "900", "runs": runs}})

    refused = start("1000000")
    assert (refused.status_code, refused.json["setting"]) == (400, "runs")
    most = int(refused.json["error"].split("fit: ")[1].split()[0].replace(",", ""))
    assert [start(str(runs)).status_code for runs in (most, most + 1)] == [200, 400]


@pytest.mark.parametrize("overlay", ["fixation", "times"])
@settings(max_examples=settings.default.max_examples // 2)
@given(s=valid_settings(st.integers(2, 12)))
def test_any_allowed_settings_simulate_to_finite_symbols(ask, post, overlay, s):
    try:
        reason = "no run would end" if s.scenario.process().trapped and overlay == "times" else ""
    except UndefinedProcessError:
        reason = "fitness"
    if reason:
        refused = post("simulate", {"overlay": overlay, "settings": s.texts()})
        assert reason in refused.json["error"]
        return
    (traces,) = finished(ask, overlay, s)[0]["traces"].values()
    for points in traces:
        bars = points["error_y"]
        assert np.isfinite(np.array([points["y"], bars["array"], bars["arrayminus"]], float)).all()


def test_watched_pieces_join_up_and_repeat_for_a_seed(ask):
    texts = {"beta": "1", "seed": "3"}
    population = ask("watch", settings=texts, piece=0)["population"]
    assert population == "C" * 10 + "D" * 10
    for piece in (1, 2):
        reply = ask("watch", settings=texts, piece=piece, population=population)
        assert reply == ask("watch", settings=texts, piece=piece, population=population)
        replayed = list(population)
        for learner, model, *_, copied, _ in reply["steps"]:
            replayed[learner] = replayed[model if copied else learner]
            assert str(replayed.count("C")) in reply["remaining"]
        population = reply["population"]
        assert (len(reply["steps"]), "".join(replayed)) == (2000, population)
