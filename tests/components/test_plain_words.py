"""What the pages say to a newcomer: stories, warnings, a defined w, and the course's order."""

from itertools import product

import numpy as np
import pytest

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons import load_library
from fixation_lab.components.settings import Settings
from fixation_lab.components.words.stories import story_of
from fixation_lab.model import Game
from tests.lesson_text import LESSON
from tests.spoken import numbers


def test_a_story_is_told_only_of_games_that_it_fits():
    claims = {
        "Keeping your help pays": lambda R, S, T, P: T > R and P > S and R > P,
        "hunt what the other hunts": lambda R, S, T, P: R > T and P > S,
        "dig only if the other does not": lambda R, S, T, P: T > R and S > P,
        "The first strategy pays more": lambda R, S, T, P: R > T and S > P,
        "earn the same": lambda R, S, T, P: (R, S) == (T, P),
    }
    told = {game: story_of(Game(*game).kind) for game in product(range(4), repeat=4)}
    for words, holds in claims.items():
        assert {holds(*game) for game, story in told.items() if words in story} == {True}


def test_snowdrift_has_its_story_on_the_first_screen(ask):
    assert "Snow blocks two drivers" in ask("view", page="")["text"]["game-story"]


@pytest.mark.parametrize("game", ["donation", "hawk-dove", "public-goods"])
@pytest.mark.parametrize("rule", ["moran", "death-birth", "wright-fisher"])
def test_a_menu_gives_a_defined_w_and_says_so_but_a_link_keeps_its_own(ask, game, rule):
    for before, chosen in (({"rule": rule}, {"game": game}), ({"game": game}, {"rule": rule})):
        view = ask("view", page="", settings=before, edits=chosen)
        assert view["errors"]["adjusted"].startswith(f"w is now {view['settings']['w']}. At w = 1")
        assert view["graphs"]["fixation-graph"]["summary"].startswith("The chance that")
    linked = ask("view", page="", address=f"game={game}&rule={rule}")
    assert "is undefined here" in linked["graphs"]["fixation-graph"]["summary"]


def test_a_w_that_works_stays(ask):
    view = ask("view", page="", settings={"rule": "moran", "w": "0.01"}, edits={"game": "donation"})
    assert (view["settings"]["w"], view["errors"]) == ("0.01", {})


@pytest.mark.parametrize("graph", ["fixation-graph", "chance-beta-graph"])
def test_kimuras_formula_is_said_to_be_off_where_it_is(graph):
    def drawn(**settings):
        drawing = GRAPHS[graph].drawn(Settings.of(**settings))
        lines = {each["meta"]["kind"]: each["y"] for each in drawing.figure["data"]}
        return drawing.remark, 100 * np.abs(lines["erf"] - lines["exact"]).max()

    remark, gap = drawn(rule="wright-fisher", w=0.5)
    (said,) = numbers("Kimura's formula: it is off by up to # percentage points", remark)
    assert int(said) - 1 < gap <= int(said)
    remark, gap = drawn(rule="wright-fisher", R=1.01, S=1.01, T=1, P=1, payoffs="averaged")
    assert (gap < 3, "Kimura" in remark) == (True, False)
    assert "Kimura" not in drawn(beta=5)[0]


def test_the_lessons_are_grouped_as_a_course_with_a_hosts_own_last(tmp_path):
    (tmp_path / "1-ours.lesson").write_text(LESSON, encoding="utf-8")
    assert list(load_library(tmp_path).parts().values()) == [
        ["drift", "temperature", "good-mutations"],
        ["dilemma", "stag-hunt", "snowdrift", "ess"],
        ["risk", "tit-for-tat", "cycles"],
        ["star", "neighbours"],
        ["erf", "rule"],
        ["ours"],
    ]
