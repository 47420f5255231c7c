"""The two graphs of three strategies."""

import math

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS, triangle
from fixation_lab.components.lessons import load_library
from fixation_lab.components.lessons.quantities import Quantities
from fixation_lab.components.pages.invasion_presets import PRESETS
from fixation_lab.components.pages.lessons import Lessons
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.settings.trio import simplex_of, simplex_work
from tests import simplex_oracle as oracle
from tests.spoken import assert_says, numbers, says

CYCLE = ((0, -1, 2), (2, 0, -1), (-1, 1, 0))
ROW = st.tuples(*[st.sampled_from([0.5, 1, 2, 3, 5])] * 3)
SETTINGS = st.builds(
    Settings.of,
    matrix=st.tuples(ROW, ROW, ROW),
    names=st.just(("A", "B", "C")),
    N=st.integers(2, 6),
    beta=st.sampled_from([0, 0.3, 50, math.inf]),
    mu=st.sampled_from([1e-9, 0.1]),
    rule=st.sampled_from(["fermi", "moran", "moran-exp", "local", "death-birth"]),
)
BY_NAME = "# for A, # for B and # for C"


def chain_of(settings, mu=0):
    s = settings.scenario
    return oracle.chain(settings.get("matrix"), s.N, s.rule, s.intensity, mu)


def cell_at(heat, counts):
    """The heatmap's value where that state lies on the plane."""
    (x,), (y,) = triangle.on_plane(np.divide(counts, sum(counts)))
    return heat["z"][np.abs(heat["y"] - y).argmin(), np.abs(heat["x"] - x).argmin()]


@settings(max_examples=settings.default.max_examples // 2)
@given(SETTINGS)
def test_the_long_run_is_drawn_and_said_as_the_oracle_has_it(settings):
    drawing, N = GRAPHS["simplex-graph"].drawn(settings), settings.scenario.N
    wanted = oracle.stationary(chain_of(settings, settings.scenario.mu))
    time = dict(zip(oracle.states(N), wanted, strict=True))
    for state, share in time.items():
        power = max(float(oracle.mp.log10(share)), -6)
        assert cell_at(drawing.figure["data"][0], state) == pytest.approx(power, abs=0.006)
    for a, said in enumerate(numbers(f"mean shares are {BY_NAME}", drawing.summary)):
        assert_says(said, sum(n[a] * time[n] for n in time) / N)
    assert_says(*numbers("alone is #", drawing.summary), sum(time[n] for n in time if N in n))


@given(SETTINGS, st.integers(0, 27))
@example(Settings.of(matrix=((0, 1, 1), (1, 0, 1), (1, 1, 0)), N=4, beta=math.inf), 6)
def test_the_winner_is_drawn_and_said_as_the_oracle_has_it(settings, place):
    states = oracle.states(settings.scenario.N)
    wins = dict(zip(states, oracle.fixation(chain_of(settings)), strict=True))
    start = states[place % len(states)]
    drawing = GRAPHS["winner-graph"].drawn(settings.changed({"mix": start}))
    for state, chances in wins.items():
        _, second, best = sorted(chances)
        colour = chances.index(best) if best > second * (1 + 1e-9) else 3
        assert int(cell_at(drawing.figure["data"][0], state)) == colour
    assert says("trapped", drawing.summary) == (sum(wins[start]) < 1 - 1e-9)
    if any(wins[start]):
        for said, chance in zip(numbers(BY_NAME, drawing.summary), wins[start], strict=True):
            assert_says(said, chance)


def test_the_arrows_point_along_the_flow():
    s = Settings.of(matrix=((1, 1, 1), (1, 1, 1), (2, 2, 2)))
    (flow,) = (
        each
        for each in GRAPHS["simplex-graph"].drawn(s).figure["data"]
        if each["name"] == "Selection"
    )
    tail, tip = np.stack([flow["x"], flow["y"]], axis=-1).reshape(-1, 6, 2).transpose(1, 0, 2)[:2]
    to_top = np.array([0.5, triangle.HEIGHT]) - tail
    cosines = ((tip - tail) * to_top).sum(axis=1) / np.hypot(*(tip - tail).T) / np.hypot(*to_top.T)
    assert cosines.min() > 0.995


@pytest.mark.parametrize("graph", ["simplex-graph", "winner-graph"])
def test_past_the_limit_the_reason_is_given_and_the_flow_stays(graph):
    drawing = GRAPHS[graph].drawn(Settings.of(matrix=CYCLE, N=100_000))
    assert [each["name"] for each in drawing.figure["data"]][1:] == [
        "Selection",
        "Stable",
        "Unstable",
    ]
    assert "exact up to N = 200" in drawing.summary
    assert "is stable: 25% for Strategy 1" in drawing.summary


def test_a_run_is_the_one_that_the_snippet_prints(ask):
    texts = {"tab": "simplex", "matrix": "0_-1_2~2_0_-1~-1_1_0", "N": "6", "sample": "4"}
    printed = {}
    code = ask("share", page="invasions", settings=texts, link="x")["python"]
    exec(code, {"print": printed.__setitem__})
    drawing = GRAPHS["winner-graph"].drawn(read_strictly(texts.items()))
    _, _, orbit, run, _ = drawing.figure["data"]
    np.testing.assert_allclose([run["x"], run["y"]], triangle.on_plane(printed["One run"] / 6))
    np.testing.assert_allclose(orbit["x"][::2], triangle.on_plane(printed["Orbit"])[0], atol=2e-4)
    assert f"Strategy {printed['One run'][-1].argmax() + 1} won" in drawing.summary
    assert_says(numbers("winning are # for", drawing.summary)[0], printed["Chances of winning"][0])
    assert printed["Share of the time"].sum() == pytest.approx(1)


def preset(name):
    return read_strictly(PRESETS[name].changes().items())


def test_the_stories_of_the_presets_hold():
    repeated, cycle, hawks, loners = (simplex_of(preset(name)) for name in PRESETS)
    assert repeated.rest_lines() == [((1, 0, 0), (0, 0, 1))]
    assert repeated.flow([0.9, 0.01, 0.09])[1] > 0 > repeated.flow([0.09, 0.01, 0.9])[1]
    assert cycle.orbit([0.6, 0.2, 0.2], [0, 3000])[1] == pytest.approx(
        [4, 7, 5] / np.array(16), abs=1e-3
    )
    assert hawks.rare_mutation.coexisting() == [(0, 1)]
    assert hawks.fixation()[hawks.index((25, 24, 1)), 2] > 1 / 50
    beaten_by = loners.rare_mutation.fixation()[[0, 1, 2], [1, 2, 0]]
    assert (beaten_by > 1 / 50).all()
    assert math.exp(loners.log_time_at_corners(loners.log_stationary(1e-5))) > 0.95


@pytest.mark.parametrize(
    ("query", "is_told"), [("", True), ("cost=0.5", False), ("rounds=2", False)]
)
def test_the_dilemmas_story_is_told_only_while_it_holds(ask, query, is_told):
    view = ask("view", page="invasions", address=f"tab=simplex&{query}")
    assert bool(view["text"]["notice"]) == is_told


def test_a_strategy_that_is_removed_leaves_the_trio(ask):
    texts = {"matrix": "3_1_2_0~0_4_2_1~1_0_5_1~1_1_1_1", "trio": "4_1_2", "tab": "simplex"}
    view = ask("view", page="invasions", settings=texts, edits={"matrix": "3_1_2~0_4_2~1_0_5"})
    assert ("trio" in view["settings"], view["errors"]) == (False, {})


def test_a_lesson_can_name_the_numbers_of_the_simplex():
    s = Settings.of(matrix=CYCLE, beta=1, payoffs="averaged", mix=(7, 7, 6))
    said = Quantities(s).fill("{win_2} {mean_share_1}", print)
    assert said == "47% 27%"
    assert "win_1" not in Quantities(s).existing(with_shares=True)
    with pytest.raises(ValueError, match="exact up to N = 200"):
        Quantities(s.changed({"N": 300})).text("win_1")


def test_a_recap_counts_the_work_of_each_step_at_its_own_size():
    library = load_library(None)
    cycles = library.lessons["cycles"]
    first, estimate = cycles.steps[0], cycles.steps[2]
    large = estimate._replace(settings=estimate.settings.changed({"N": 200}))
    lessons = {"cycles": cycles._replace(steps=[first, large])}
    page = Lessons(library._replace(lessons=lessons), False)
    recap = first.settings.changed({"lesson": "cycles", "recap": True})
    assert page.work(recap) >= simplex_work(large.settings)
