import operator
import re
from urllib.parse import parse_qsl

import pytest
from hypothesis import given

from fixation_lab.components.graphs.figure_1 import labels
from fixation_lab.components.pages import statements
from fixation_lab.components.settings import Settings
from tests import oracle
from tests.strategies import small_games


@pytest.fixture
def edited(ask):
    def reply(texts, **edits):
        return ask("view", page="figure-1", settings=texts, edits=edits)

    return reply


def lines(reply, panel, kind="erf"):
    traces = reply["graphs"][f"figure-1-{panel}"]["figure"]["data"]
    return [trace for trace in traces if trace["meta"]["kind"] == kind]


def test_the_sliders_act_on_the_chosen_panel_and_curve(edited):
    reply = edited({"panel": "b", "curve": "3"}, T="3,5", beta="0.2", N="30")
    chosen = {"panel": "b", "curve": "3", "game_b": "4_1_3.5_2", "beta3": "0.2", "N": "30"}
    assert reply["settings"] == Settings().texts() | chosen
    assert [reply["sliders"][name][0] for name in ("R", "T", "beta")] == ["4", "3.5", "0.2"]
    for panel, game in {"a": (3, 1, 4, 2), "b": (4, 1, 3.5, 2), "c": (3, 2, 4, 1)}.items():
        wanted = [float(oracle.closed_form(game, 30, beta, 12)) for beta in (0.01, 0.05, 0.2)]
        assert [line["y"][12] for line in lines(reply, panel)] == pytest.approx(wanted)
    link = reply["attributes"]["figure-1-b-link"]["href"]
    assert dict(parse_qsl(link[3:])) == dict(parse_qsl("R=4&S=1&T=3.5&P=2&N=30&beta=0.2"))


def test_a_frame_is_what_the_same_edit_would_give(ask, edited):
    texts, wanted = {"panel": "a"}, [["figure-1-a", 70]]
    (frame,) = ask("preview", page="figure-1", settings=texts, slider="R", wanted=wanted)[
        "previews"
    ]
    drawing = edited(texts, R="5")["graphs"]["figure-1-a"]
    assert {part: frame[part] for part in drawing} == drawing
    assert dict(drawing["labels"])["title"] == "(a) Stag Hunt"


def test_the_game_in_an_address_is_another_pages(ask):
    plain, other = (ask("view", page="figure-1", address=each) for each in ("", "R=9&P=0&beta=2"))
    assert (other["graphs"], other["text"]) == (plain["graphs"], plain["text"])


def test_bad_payoffs_are_named_and_lose_nothing(ask, edited):
    reply = edited({"game_c": "5_2_4_1"}, S="much", P="0")
    assert (list(reply["errors"]), reply["settings"]["game_c"]) == (["S"], "5_2_4_0")
    errors = ask("view", page="figure-1", address="game_a=1_2_3&game_b=1_2_x_4")["errors"]
    assert "R_S_T_P" in errors["game_a"]
    assert errors["game_b"].startswith("In game_b, T must be")


def test_each_number_says_whether_it_is_exact(edited):
    reply = edited({}, exact="1")
    summary = reply["graphs"]["figure-1-c"]["summary"]
    assert summary.endswith("is 15.5% at β = 0.05. The closed form gives 15.3%.")
    wanted = oracle.fixation(oracle.fermi_steps((3, 2, 4, 1), 20, 0.05))
    assert lines(reply, "c", "exact")[1]["y"] == pytest.approx([float(each) for each in wanted])
    assert lines(edited({}), "c", "exact") == []


def test_a_game_without_a_moran_process_says_so(edited):
    reply = edited({}, S="-2")
    assert lines(reply, "c", "moran") == []
    assert "Moran process is undefined" in reply["graphs"]["figure-1-c"]["remark"]


@given(game=small_games)
def test_the_words_follow_the_game(game):
    s, payoffs = Settings.of(game_c=game, N=12), dict(zip("RSTP", game, strict=True))
    ranking = labels("c", s)["subtitle"].partition(".")[0].split()
    assert sorted(ranking[::2]) == sorted("RSTP")
    for left, sign, right in zip(ranking[::2], ranking[1::2], ranking[2::2], strict=False):
        assert {">": operator.gt, "=": operator.eq}[sign](payoffs[left], payoffs[right])
    claims, changed = statements.computed(s), game != (3, 2, 4, 1)
    assert claims["claim-inflection"].startswith("Not the paper's") == changed
    assert not claims["claim-threshold"].startswith("Not the paper's")
    assert ("game (c)" in statements.departures(s)) == changed
    bound = float(re.search(r"than ([\d.]+) ", claims["claim-closed-form"])[1])
    exact = oracle.fixation(oracle.fermi_steps(game, 12, 0.1))
    assert all(abs(oracle.closed_form(game, 12, 0.1, k) - exact[k]) <= bound for k in range(13))
