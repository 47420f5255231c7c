"""With mutation along the way, and in large populations."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from tests.any_game import in_any_game
from tests.components.test_graphs import BROKEN_NUMBER
from tests.model.test_mutation_along_the_way import oracle_matrix
from tests.spoken import numbers, value_of
from tests.strategies import valid_settings

DRIFT = "game=diploid&w11=1&w12=1&w22=1"


@pytest.mark.parametrize(
    ("query", "lost", "share"),
    [
        ("mu_c=0&mu_d=0.01&k=10&steps=2000", 0.3518358816, 0.2778820889),
        (
            "game=diploid&w11=1.1025&N=40&mu_c=0.001&mu_d=0&k=0&steps=100",
            0.5596013137,
            0.2422731627,
        ),
    ],
)
def test_the_route_and_the_page_give_the_reference_values(client, ask, query, lost, share):
    answer = client.get(f"/api/v1/distribution?mutate=1&{query}").json
    chances = np.array(answer["columns"]["probability"])
    mean = chances @ np.linspace(0, 1, len(chances))
    assert [chances[0], mean] == pytest.approx([lost, share], rel=1e-9)
    assert answer["settings"]["mutate"] is True
    texts = ask("view", page="dynamics", address=f"mutate=1&{query}")["settings"]
    summary = ask("graph", graph="course-graph", settings=texts)["summary"]
    assert f"is {share:.1%}. The chance" in summary
    assert f", {lost * 100:.3g}% that all are" in summary
    assert "taken over" not in summary


def test_a_thousand_diploids_drift_for_a_thousand_generations(client):
    answer = client.get(f"/api/v1/distribution?{DRIFT}&individuals=1000&k=500&steps=1000").json
    chances, shares = np.array(answer["columns"]["probability"]), np.linspace(0, 1, 2001)
    heterozygosity = 2 * 0.25 * 0.75 * (1 - 1 / 2000) ** 1000
    assert [chances @ shares, chances @ (2 * shares * (1 - shares))] == pytest.approx(
        [0.25, heterozygosity], rel=1e-9
    )


@pytest.mark.parametrize(
    ("query", "setting", "words"),
    [
        ("N=301&steps=1", "N", "at most 300. Under Wright–Fisher it reaches N = 2,000"),
        (f"{DRIFT}&N=2002&steps=1", "N", "at most 2,000"),
        (f"{DRIFT}&N=2000&steps=10001", "steps", "at most 10,000 generations"),
    ],
)
def test_each_limit_is_stated(client, query, setting, words):
    refusal = client.get(f"/api/v1/distribution?{query}").json
    assert (refusal["setting"], words in refusal["error"]) == (setting, True)


def test_a_large_population_is_drawn_in_rows_that_keep_its_ends_apart():
    s = Settings.of(rule="wright-fisher", w=0, N=400, k=100, steps=10**5)
    drawing, ends = (GRAPHS[name].drawn(s) for name in ("course-graph", "fixed-graph"))
    (heat,) = drawing.figure["data"]
    assert heat["z"].sum(axis=0) == pytest.approx(1)
    assert (heat["y"][[0, -1]].tolist(), heat["x"][-1]) == ([0, 400], pytest.approx(4))
    assert heat["z"][[0, -1], -1] == pytest.approx([0.75, 0.25])
    assert "steps must be at most 10,000" in drawing.summary
    assert "After 10,000 generations" in ends.summary
    assert "25% that cooperators have taken over, 75% that defectors have" in ends.summary


@pytest.mark.parametrize("rule", ["fermi", "moran", "wright-fisher"])
def test_the_long_run_is_said_to_be_reached_only_once_it_is(rule):
    s = Settings.of(rule=rule, N=6, k=0, beta=0.5, w=0.5, mutate=True, mu=0.01, mu_d=0.03)
    (said,) = numbers("long run after #", GRAPHS["course-graph"].drawn(s).summary)
    matrix = oracle_matrix(rule, (3, 2, 4, 1), 6, 0.5, 0.01, 0.03, "exploration")
    gaps = (matrix ** round(value_of(said)) - matrix**10**9)[0, :]
    assert 1e-6 < sum(map(abs, gaps)) / 2 < 0.001
    trapped = Settings.of(R=4, S=1, T=3, P=2, beta=50, k=20, mutate=True, mu=1e-9)
    assert "which is its limit" in GRAPHS["course-graph"].drawn(trapped).summary


@pytest.mark.parametrize("graph", ["course-graph", "fixed-graph", "trajectory-graph"])
@settings(max_examples=settings.default.max_examples // 4)
@given(s=in_any_game(valid_settings(st.integers(2, 9))), one_way=st.booleans())
def test_any_settings_with_mutation_give_numbers_or_a_reason(graph, s, one_way):
    drawing = GRAPHS[graph].drawn(s.changed({"mutate": True} | ({"mu_d": 0} if one_way else {})))
    assert not BROKEN_NUMBER.search(drawing.summary)
    assert bool(drawing.figure["data"]) != bool(drawing.blamed)
    for trace in drawing.figure["data"]:
        assert np.isfinite(np.asarray(trace.get("z", trace["y"]), float)).all()


def test_runs_are_not_timed_under_mutation(post):
    reply = post("simulate", {"overlay": "durations", "settings": {"mutate": "1"}})
    assert (reply.status_code, reply.json["setting"]) == (400, "mutate")
