"""Populations at play, the ratio axis, the examples and lesson format 2."""

import json
import math
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.stats import binomtest

from fixation_lab.components.lessons import Library, load_library
from fixation_lab.components.lessons.feedback import feedback_on, sketch_miss
from fixation_lab.components.lessons.reader import LessonError, read_lesson
from fixation_lab.components.pages.examples import EXAMPLES
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.widgets.lesson_list import contents
from fixation_lab.model import Fermi, Game
from tests.lesson_text import STORED
from tests.spoken import assert_says, numbers, value_of

FORMAT_2 = (STORED / "format-2.lesson").read_text(encoding="utf-8")
CHOICE, ESTIMATE, SKETCH, GOAL = read_lesson(STORED / "format-2.lesson").steps


@pytest.mark.parametrize(("beta", "k"), [("0.01", 4), ("0.1", 19), ("3", 19)])
def test_the_hundred_win_as_often_as_the_curve_says_also_when_skipped(ask, beta, k):
    wins = 0
    for seed in range(2):
        body = {
            "settings": {"beta": beta, "k": str(k), "seed": str(seed), "T": "3.8"},
            "count": "100",
        }
        played, reply = ask("populations", **body), ask("populations", **body, skip=True)
        shown, ends = np.array(played["frames"][-1]), np.array(reply["frames"][-1])
        assert played["frames"][0] == [k] * 100
        assert played["canSkip"] == bool(np.any(shown % 20))
        assert np.array_equal(ends[shown % 20 == 0], shown[shown % 20 == 0])
        won, lost = map(int, numbers("won #, defectors #", played["tallies"][-1]))
        assert (won, lost) == (sum(shown == 20), sum(shown == 0))
        going = 100 - won - lost
        assert played["tallies"][-1].endswith(f"; {going} to go." if going else f" {lost}.")
        assert f"won {sum(ends == 20)} of 100" in reply["outcome"]
        wins += int(sum(ends == 20))
    assert (
        binomtest(wins, 200, Fermi(Game(3, 2, 3.8, 1), 20, float(beta)).fixation()[k]).pvalue > 1e-3
    )


def test_trapped_populations_cannot_be_skipped(ask):
    reply = ask("populations", settings={"beta": "inf"}, count="1", skip=True)
    assert ("trapped" in reply["outcome"], reply["canSkip"], reply["points"]) == (True, False, {})


def test_the_ratio_axis_divides_by_drift_and_shows_the_one_third_rule(ask):
    step = load_library().lessons["stag-hunt"].steps[1]
    figure = ask("graph", graph="ratio-graph", settings=step.settings.texts())["figure"]
    lines = {each["meta"]["kind"]: each["y"] for each in figure["data"]}
    low, high = figure["layout"]["yaxis"]["range"]
    assert lines["exact"][1] == pytest.approx(100 * step.settings.scenario.process().fixation()[1])
    assert lines["neutral"][1:] == pytest.approx([1] * 100)
    assert (step.graph, lines["exact"][1] - 1 > 0.1 * (high - low)) == ("ratio", True)


@pytest.mark.parametrize("topic", EXAMPLES)
def test_each_example_is_a_valid_change(topic):
    for query in EXAMPLES[topic].values():
        assert read_strictly(parse_qsl(query)) != read_strictly([])


def test_each_built_in_lesson_uses_two_kinds_of_step():
    kinds = [{step.kind for step in each.steps} for each in load_library().lessons.values()]
    assert min(map(len, kinds)) >= 2


def test_released_lesson_steps_keep_their_settings():
    released = json.loads((STORED / "lesson-steps-1.json").read_text())
    for name, queries in released.items():
        steps = load_library().lessons[name].steps[: len(queries)]
        assert [step.settings.query() for step in steps] == queries


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("beta = 0,05", "beta = 1", "line 35: the solution does not meet the goal"),
        ("R = 3, beta", "T = 3, beta", "line 39: a solution sets only the step's sliders"),
        ("beta = 0.2", "beta = 0.04", "met before anything is moved"),
        ("R, β", "R, runs", "“runs” is not one of"),
        ("reason 1", "reason 2", "not a wrong choice"),
        ("quantity = exact", "quantity = exakt", "Did you mean exact?"),
        ("kind = sketch", "kind = sketch\naxis = log", "needs “axis = linear”"),
        ("kind = sketch", "kind = draw", "Try choice, estimate, sketch, goal"),
        ("graph = stationary", "graph = stationery", "Try stationary"),
        ("format = 2\n", "format = 1\n", "from “format = 2” on"),
    ],
)
def test_a_faulty_step_is_refused_with_its_cause(tmp_path, old, new, cause):
    (tmp_path / "a.lesson").write_text(FORMAT_2.replace(old, new), encoding="utf-8")
    with pytest.raises(LessonError) as refusal:
        read_lesson(tmp_path / "a.lesson")
    assert cause in str(refusal.value)


@given(percent=st.integers(1, 99), form=st.sampled_from(["{}", "{} %", "{}/100", "{} in 100"]))
@example(percent=90, form="{}")
def test_an_estimate_is_judged_truly(percent, form):
    said = feedback_on(
        ESTIMATE, ESTIMATE.settings.changed({"estimate": form.format(percent)})
    ).remark
    ratio = percent / 15.49243962
    assert_says(numbers("you said #", said)[0], percent / 100)
    if found := numbers("factor of #", said):
        assert_says(found[0], ratio if "too high" in said else 1 / ratio)
    else:
        assert abs(math.log(ratio)) < math.log(1.1)


@given(st.lists(st.integers(0, 100), min_size=21, max_size=21))
def test_a_sketch_is_judged_truly(heights):
    said = feedback_on(SKETCH, SKETCH.settings.changed({"sketch": tuple(heights)})).remark
    gaps = np.abs(heights - 100 * SKETCH.settings.scenario.process().fixation())
    found = numbers("by # percentage point on average, and by #", said.replace("points", "point"))
    assert [value_of(text) for text in found] == pytest.approx([gaps.mean(), gaps.max()], abs=0.501)


def test_a_goal_allows_only_its_own_sliders(ask):
    entered = ask("view", page="lessons", address="lesson=stag-hunt&step=5")
    cheated = ask("view", page="lessons", settings=entered["settings"], edits={"T": "0"})
    assert (cheated["settings"], cheated["lesson"]["revealed"]) == (entered["settings"], False)
    assert "only R, S can change" in cheated["errors"]["step"]
    solved = ask("view", page="lessons", settings=entered["settings"], edits={"R": "6"})
    assert solved["lesson"]["predicted"] == "R = 6, S = 0"


def test_one_of_a_thing_is_not_plural():
    assert "by 1 percentage point on average" in sketch_miss([0.51], [0.5])
    lesson = read_lesson(STORED / "format-2.lesson")
    listed = str(contents(Library({"short": lesson._replace(steps=lesson.steps[:1])}, []), True))
    assert "'1 step'" in listed
