import math
import re

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from plotly.io.json import to_json_plotly

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from fixation_lab.model import Fermi, Game, SettingError
from tests.any_game import in_any_game
from tests.spoken import MACHINE_FORM
from tests.strategies import valid_settings

STAG_HUNT = {"R": "4", "S": "1", "T": "3", "P": "2"}
BROKEN_NUMBER = re.compile(r"\b(nan|inf|None)\b")


def takes_noise(graph):
    return "edges" not in GRAPHS[graph].reads


def trace_of(reply, kind):
    return next(each for each in reply["figure"]["data"] if each["meta"]["kind"] == kind)


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize(
    "texts", [{}, {"axis": "log", "noise": "1", "sde": "1", "map": "time", "N": "200"}]
)
def test_figures_fit_plotlys_schema(ask, graph, texts):
    texts = texts if takes_noise(graph) else texts | {"noise": "0"}
    texts = texts | {"N": "12"} if graph == "worked-graph" else texts
    figure = ask("graph", graph=graph, settings=texts)["figure"]
    assert len(go.Figure(figure).data) == len(figure["data"]) > 0


@pytest.mark.parametrize("graph", GRAPHS)
@settings(max_examples=settings.default.max_examples // 6)
@given(s=in_any_game(valid_settings(st.integers(2, 12))))
def test_any_allowed_settings_give_a_picture_and_words(ask, graph, s):
    reply = ask("graph", graph=graph, settings=s.texts())
    assert reply["summary"]
    assert not BROKEN_NUMBER.search(reply["summary"] + reply["remark"])
    assert not MACHINE_FORM.search(reply["summary"])
    for axis in ("xaxis", "yaxis"):
        low, high = reply["figure"]["layout"][axis].get("range", (0, 1))
        assert low < high


@pytest.mark.parametrize(
    ("graph", "axis"), [("rules-time-graph", "y"), ("times-graph", "y"), ("fixed-graph", "x")]
)
def test_a_time_axis_mostly_rests_in_a_drag_and_holds_its_curves(graph, axis):
    spans, betas = set(), np.geomspace(0.02, 0.04, 20)
    for beta in betas:
        figure = GRAPHS[graph].drawn(Settings.of(beta=beta)).figure
        low, high = figure["layout"][f"{axis}axis"]["range"]
        values = np.concatenate([each[axis] for each in figure["data"]])
        assert low <= values.min() < values.max() <= high + 1e-3  # times are whole steps
        spans.add((low, high))
    assert len(spans) < len(betas) / 2


@pytest.mark.parametrize("beta", [1e-8, 1e-5, 1])
def test_thinning_keeps_the_step_and_the_ends(ask, beta):
    s = Settings.of(R=4.1, S=1, T=3, P=2, N=100_000, beta=beta)
    drawn = trace_of(ask("graph", graph="fixation-graph", settings=s.texts()), "exact")
    assert len(drawn["x"]) < 250
    assert {0, 1, 99_999, 100_000} <= set(drawn["x"])
    between = np.interp(np.arange(100_001), drawn["x"], drawn["y"])
    assert np.abs(between - s.scenario.process().fixation()).max() < 0.005


@pytest.mark.parametrize(
    ("graph", "texts", "words"),
    [
        ("fixation-graph", {"beta": "inf"}, "trapped at a mix for ever"),
        ("fixation-graph", {"beta": "inf", "axis": "log"}, "a log axis cannot show it"),
        ("fixation-graph", {"S": "0", "beta": "0.0001"}, "relative fitness r = 0.9978"),
        ("fermi-graph", {"beta": "inf", "k": "2"}, "copying is 100%"),
        ("fixation-graph", {"k": "20"}, "already taken over"),
        ("fixation-graph", {"N": "1000", "beta": "1"}, "about 1\xa0in\xa05.25\xa0×\xa010⁸⁶⁷"),
        ("times-graph", {"N": "1000", "beta": "1"}, "2.03\xa0×\xa010¹⁰⁷⁹²⁴ steps"),
        ("times-graph", {"beta": "inf"}, "time to fixation is infinite"),
        ("times-graph", {"beta": "inf", "S": "0"}, "cooperators cannot take over"),
        ("error-graph", {"S": "0"}, "the closed form is exact"),
        ("map-graph", {"beta": "inf", "map": "time"}, "the time is infinite"),
        ("error-size-graph", STAG_HUNT, "With β fixed, the largest error stays level"),
        (
            "error-size-graph",
            STAG_HUNT,
            "βN² fixed, the largest error falls as N to the power −2.0",
        ),
    ],
)
def test_what_a_graph_cannot_show_is_said_in_words(ask, graph, texts, words):
    reply = ask("graph", graph=graph, settings=texts)
    assert words in f"{reply['summary']} {reply['remark']}"


@pytest.mark.parametrize(("beta", "holds"), [(1e-5, True), (0.02, False)])
def test_the_map_shows_the_one_third_rule_under_weak_selection_only(ask, beta, holds):
    s = Settings.of(N=100, k=1, beta=beta)
    heat = trace_of(ask("graph", graph="map-graph", settings=s.texts()), "map")
    T, S = np.meshgrid(heat["x"], heat["y"])
    quarter = (s.scenario.game.R - T > 0.5) & (s.scenario.game.P - S > 0.1)
    x_star = (S[quarter] - s.scenario.game.P) / (
        T[quarter] + S[quarter] - s.scenario.game.R - s.scenario.game.P
    )
    clear, gain = abs(x_star - 1 / 3) > 0.03, np.array(heat["z"])[quarter]
    assert np.array_equal(gain[clear] > 0, x_star[clear] < 1 / 3) == holds
    one = Fermi(
        Game(s.scenario.game.R, S[7, 30], T[7, 30], s.scenario.game.P), 100, beta
    ).fixation()[1]
    assert heat["z"][7][30] == pytest.approx(math.log10(100 * one), rel=1e-6)


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("slider", ["R", "S", "T", "P", "N", "beta", "k", "w", "mu", "noise"])
def test_a_graph_knows_which_sliders_move_it(graph, slider):
    before = Settings.of(N=12, R=3.2, noise=0.2 if takes_noise(graph) else 0)
    after = before.changed({slider: 3 if slider in ("N", "k", "noise") else 0.5})
    one, other = (to_json_plotly(GRAPHS[graph].for_preview().drawn(s)) for s in (before, after))
    is_moved = one != other
    assert is_moved != (slider in GRAPHS[graph].unmoved_by.split()), "Correct its unmoved_by."


@pytest.mark.parametrize("graph", [name for name, graph in GRAPHS.items() if graph.coarse])
@settings(max_examples=settings.default.max_examples // 6)
@given(s=valid_settings(st.integers(2, 12) | st.just(5000)))
def test_any_allowed_settings_give_a_coarse_drawing_and_words(graph, s):
    coarse = GRAPHS[graph].for_preview()
    if (graph, s.scenario.rule, s.scenario.N) == ("shares-graph", "wright-fisher", 5000):
        with pytest.raises(SettingError, match="N must be at most"):
            coarse.drawn(s)
        return
    _, summary, remark, *_ = coarse.drawn(s)
    assert summary
    assert not BROKEN_NUMBER.search(summary + remark)


def test_a_coarse_drawing_has_fewer_points_but_each_is_the_models():
    s = Settings.of(R=3.5, k=3)
    line = GRAPHS["chance-beta-graph"].coarse(s).figure["data"][0]
    wanted = [Fermi(s.scenario.game, 20, beta).fixation()[3] for beta in line["x"]]
    assert line["y"] == pytest.approx(wanted)
    heat = GRAPHS["map-graph"].coarse(s).figure["data"][0]
    one = Fermi(Game(3.5, heat["y"][4], heat["x"][9], 1), 20, 0.05).fixation()[3]
    assert (len(heat["x"]), heat["z"][4][9]) == (25, pytest.approx(math.log10(one * 20 / 3)))
