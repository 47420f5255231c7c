from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons import Step
from fixation_lab.components.polls.game import game_asked_about
from fixation_lab.components.settings.parser import read_settings, read_strictly
from fixation_lab.components.widgets.lesson import game_in_play
from fixation_lab.model import GroupTable

GAME = ("game", "group-table")
LINK = "game=group-table&earn_c=-1_0_2_2&earn_d=0_1_1_3&N=30&beta=0.5&k=15"


def test_reference_values(client):
    assert client.get(f"/api/v1/fixation?{LINK}").json["columns"]["exact"] == pytest.approx(
        [0.06157631934], rel=1e-9
    )
    answer = client.get(f"/api/v1/times?{LINK}").json
    assert answer["columns"]["time"] == pytest.approx([588.7925179], rel=1e-9)
    assert answer["settings"]["earn_d"] == [0, 1, 1, 3]


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=2, max_size=15))
def test_a_payoff_is_the_mean_over_all_groups(rows):
    N, others = 17, len(rows) - 1
    of_c, of_d = GroupTable(*zip(*rows, strict=True)).payoffs(N)

    def mean(side, cooperators):
        ways = [
            comb(cooperators, m) * comb(N - 1 - cooperators, others - m) for m in range(len(rows))
        ]
        return sum(each * row[side] for each, row in zip(ways, rows, strict=True)) / sum(ways)

    assert of_c[1:] == pytest.approx([mean(0, j - 1) for j in range(1, N + 1)])
    assert of_d[:-1] == pytest.approx([mean(1, j) for j in range(N)])


@pytest.mark.parametrize(
    "text", ["-1_0.5_2", "-1, 0.5, 2", "-1,0.5,2", "−1 1/2 2", "-1; 0,5; 2", " -1\t0,5\t2 "]
)
def test_a_list_as_people_type_it(text):
    settings = read_strictly([GAME, ("earn_c", text), ("earn_d", "0_0_0")])
    assert settings.scenario.game.earn_c == (-1, 0.5, 2)


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        ([("earn_c", "1_2_3")], "earn_c has 3 payoffs and earn_d has 4"),
        ([("earn_d", "1_x_3_4")], "In earn_d, payoff 2 must be"),
        ([("earn_c", "1")], "2 to 100 payoffs, not 1"),
        ([("N", "3")], "N must be at least 4"),
    ],
)
def test_a_refusal_names_the_cause_and_keeps_the_game(pairs, cause):
    settings, (error,) = read_settings([GAME, *pairs])
    assert (cause in str(error), settings.scenario.game) == (True, GroupTable())


def test_it_is_drawn_pinned_and_shared_like_any_game(ask):
    view = ask("view", page="", address=LINK)
    assert (view["errors"], view["boxes"]["earn_c"]) == ({}, "-1, 0, 2, 2")
    assert "earn_d = (0, 1, 1, 3)" in view["caption"]
    assert all(ask("graph", graph=graph, settings=view["settings"])["summary"] for graph in GRAPHS)
    pinned = ask("graph", graph="fixation-graph", settings={"pins": view["pin"]})["figure"]["data"]
    assert pinned[-1]["y"][15] == pytest.approx(0.06157631934)
    assert "earn_c = (-1, 0, 2, 2)" in pinned[-1]["name"]
    names = {"print": lambda *_: None}
    exec(ask("share", page="", settings=view["settings"], link="link")["python"], names)
    assert names["exact"][15] == pytest.approx(0.06157631934)


def test_a_class_and_a_lesson_show_the_lists():
    settings = read_strictly([GAME, ("names", "hunter~loafer")])
    shown = ["One hunter player earns -1, 0, 2, 2", "One loafer player earns 0, 1, 1, 3"]
    assert game_asked_about(settings)["facts"][:2] == shown
    assert all(
        text in str(game_in_play(Step(settings, "choice", "", "", [], ""), settings))
        for text in shown
    )
