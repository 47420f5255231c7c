"""Games by their own parameters, in links, boxes, pins and routes."""

import json
from urllib.parse import parse_qsl

import pytest

from fixation_lab.components.settings import DEFAULTS
from fixation_lab.components.settings.games import GAMES
from fixation_lab.components.settings.parser import read_settings, read_strictly
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.model import RULES, Donation, HawkDove, SettingError

PUBLIC_GOODS = "game=public-goods&group=10&factor=8&threshold=5&N=100&beta=2&k=30"


def read(query, base=DEFAULTS):
    return read_strictly(parse_qsl(query), base)


@pytest.mark.parametrize(
    ("path", "column", "value"),
    [
        ("fixation?game=constant&N=100&k=1", "exact", 0.04798394102),
        ("fixation?game=constant&advantage=5%&N=100&k=1&w=0.3", "exact", 0.04798394102),
        ("times?game=constant&fitness=5%&N=100&k=1&payoffs=accumulated", "time_c", 7751.43893),
        ("fixation?game=donation&b=5&beta=0.005&k=10", "exact", 0.2314752165),
        ("fixation?game=Hawk–Dove&v=2&C=6&N=30&k=1", "exact", 2.58631705e-8),
        ("times?game=public-goods&N=40&beta=1&k=20", "time", 606.5555679),
        (f"fixation?{PUBLIC_GOODS}", "exact", 0.002239061738),
        (f"fixation?{PUBLIC_GOODS}", "erf", None),
        ("fixation?game=collective-risk&risk=100%&N=50&beta=1&k=1", "exact", 0.04196419282),
    ],
)
def test_the_routes_give_the_reference_values(client, path, column, value):
    assert client.get(f"/api/v1/{path}").json["columns"][column] == [pytest.approx(value)]


def test_a_route_reports_the_game_as_it_was_computed(client):
    reported = client.get("/api/v1/distribution?game=constant&w=0.3&steps=0").json["settings"]
    wanted = {"game": "constant", "fitness": 1.05, "w": 1, "payoffs": "averaged", "k": 10}
    assert (wanted.items() <= reported.items(), "R" in reported) == (True, False)


@pytest.mark.parametrize(
    ("query", "setting", "cause"),
    [
        ("game=public-goods&group=21", "group", "at most N"),
        ("game=public-goods&N=4", "N", "a group of 5 needs more than 4"),
        ("game=collective-risk&threshold=7", "threshold", "cannot reach 7"),
        ("game=collective-risk&group=2", "group", "cannot reach 3"),
        ("game=constant&fitness=0", "fitness", "above 0"),
        ("game=constant&fitness=95%", "fitness", "write 0.95 or 1.95"),
        ("game=constant&advantage=-1", "advantage", "above -1"),
        ("game=constant&advantage=0.1&fitness=1.2", "fitness", "twice"),
        ("game=constant&rule=fermi", "rule", "gives fitnesses"),
        ("game=chess", "game", "hawk-dove"),
    ],
)
def test_bad_input_is_named_and_loses_nothing(client, query, setting, cause):
    reply = client.get(f"/api/v1/fixation?{query}")
    assert (reply.status_code, reply.json["setting"]) == (400, setting)
    assert cause in reply.json["error"]
    settings, (_,) = read_settings(parse_qsl(f"{query}&beta=0.3"))
    assert settings.scenario.beta == 0.3
    assert query == "game=chess" or f"game={settings.text('game')}&" in query


@pytest.mark.parametrize("setting", ["noise", "self_play"])
def test_a_group_game_refuses_on_a_route_what_a_page_switches_off(client, ask, setting):
    query = f"game=public-goods&{setting}=1"
    assert client.get(f"/api/v1/fixation?{query}").json["setting"] == setting
    reply = ask("view", page="", address=query)
    assert (reply["errors"], reply["settings"][setting]) == ({}, "1")
    assert reply["attributes"][f"{setting}-control"]["inert"]


def test_a_game_too_large_for_the_population_is_not_chosen():
    small = read("N=3&R=7")
    settings, (error,) = read_settings([("game", "public-goods"), ("c", "2")], small)
    assert (settings, error.setting) == (small, "game")


def test_two_clashes_cost_only_their_two_values():
    pairs = parse_qsl("game=public-goods&group=30&threshold=40&factor=9&N=25")
    settings, errors = read_settings(pairs)
    assert {error.setting for error in errors} == {"group", "threshold"}
    assert settings == read("game=public-goods&factor=9&N=25")


def test_own_names_count_only_while_their_game_is_chosen():
    assert read("v=3&c=x&fitness=-1&group=a") == DEFAULTS
    assert read("game=donation&R=x&V=x&c=2").scenario.game == Donation(3, 2)


def test_a_game_brings_its_suggestions_and_takes_them_away():
    mutant = read("game=constant", read("rule=local&N=50&k=7"))
    assert (mutant.scenario.rule, mutant.scenario.k, mutant.names.c.one) == ("moran", 1, "mutant")
    assert read("game=donation", mutant) == read("game=donation&N=50")
    assert read("game=donation", read("k=4&rule=death-birth", mutant)).scenario.k == 4
    assert read("game=hawk-dove&V=5", read("game=hawk-dove&c=9")).scenario.game == HawkDove(5, 9)


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("rule", RULES)
def test_a_link_and_a_pin_bring_back_the_game(game, rule):
    query = f"game={game}&rule={rule}&names=cooperator~defector&pairs=distinct&N=12&k=6&w=0.01"
    settings, _ = read_settings(parse_qsl(query))
    assert read(settings.query()) == settings
    (pin,) = read_strictly([("pins", pin_text(settings.scenario))]).display.pins
    wanted = settings.scenario.effective().process().log_fixation()
    assert pin.process().log_fixation().tolist() == wanted.tolist()


@pytest.mark.parametrize("pin", ["game:donation,R:3", "N:5,N:6", "game:public-goods,N:3", "N:1:2"])
def test_a_bad_pin_is_refused(pin):
    with pytest.raises(SettingError, match="pins"):
        read_strictly([("pins", pin)])


@pytest.mark.parametrize("game", GAMES)
def test_each_parameter_has_a_slider_whose_stops_are_allowed(game):
    entry = GAMES[game]
    assert {*entry.sliders, *entry.lists} == entry.model.parameters().keys()
    for name, slider in entry.sliders.items():
        assert [entry.read(name, text) for text in slider.scale.labels()] == slider.scale.values
        assert entry.model.parameters()[name].default in slider.scale.values


@pytest.mark.parametrize("query", ["game=constant&N=100", "game=hawk-dove&V=3", "game=donation"])
def test_going_on_with_the_matrix_keeps_the_picture(ask, query):
    before = ask("view", page="", address=query)
    edits = json.loads(before["attributes"]["edit-matrix"]["data-set"])
    after = ask("view", page="", settings=before["settings"], edits=edits)
    assert ("game" in after["settings"], after["errors"]) == (False, {})
    assert [after["sliders"][name][0] for name in "RSTP"] == [
        before["text"][f"result-{name}"].replace("−", "-") for name in "RSTP"
    ]
    curves = [reply["graphs"]["fixation-graph"]["figure"]["data"] for reply in (before, after)]
    assert [trace["y"] for trace in curves[0]] == [trace["y"] for trace in curves[1]]


@pytest.mark.parametrize(
    ("address", "has_moran"),
    [("", False), ("theme=dark", False), ("game=donation&c=0", False), ("N=20", True)],
)
def test_only_a_released_link_starts_with_the_moran_curve(ask, address, has_moran):
    figure = ask("view", page="", address=address)["graphs"]["fixation-graph"]["figure"]
    shown = [trace["meta"]["kind"] for trace in figure["data"] if trace.get("visible", True)]
    assert ("moran" in shown) == has_moran


def test_nobody_is_warned_of_a_curve_that_they_did_not_ask_for(ask):
    reply = ask("view", page="", address="game=hawk-dove")
    assert "Moran" not in reply["graphs"]["fixation-graph"]["remark"]
    assert reply["attributes"]["largest-w"]["hidden"]


@pytest.mark.parametrize("asked", ["rule=moran", "rule=death-birth", "moran=1"])
def test_one_click_gives_the_largest_w_that_works(ask, asked):
    reply = ask("view", page="", address=f"game=hawk-dove&{asked}")
    edits = json.loads(reply["attributes"]["largest-w"]["data-set"])
    # The last of 19 hawks earns 18 (V - c)/2 + V = -34, so 1 - w - 34 w must not be negative.
    assert edits == {"w": "0.0285"}
    cured = ask("view", page="", settings=reply["settings"], edits=edits)
    assert cured["attributes"]["largest-w"]["hidden"]
    assert "negative" not in str(cured["graphs"])


def test_a_drag_past_the_group_keeps_the_picture_and_says_why(ask):
    texts = {"game": "public-goods"}
    reply = ask("preview", page="", settings=texts, slider="N", wanted=[["fixation-graph", 0]])
    (frame,), still = reply["previews"], ask("graph", graph="fixation-graph", settings=texts)
    assert (frame["figure"], "at most N" in frame["remark"]) == (still["figure"], True)


@pytest.mark.parametrize("page", ["figure-1", "invasions"])
def test_a_page_with_games_of_its_own_ignores_the_name(ask, page):
    reply = ask("view", page=page, address="game=public-goods&N=3")
    assert reply["errors"].pop("unused").startswith("game had no effect")
    assert reply == ask("view", page=page, address="N=3")


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("R=3&S=0&T=3&P=0", "Neutral, yet at N = 20 defectors earn more at every mix"),
        ("R=6&S=0&T=1&P=0", "cooperators, yet at N = 20 cooperators earn more above k* = 1.2"),
        ("R=6&S=0&T=1&P=0&self_play=1", "cooperators: cooperators earn more at every mix"),
        ("R=3&S=2&T=4&P=1", "Snowdrift: cooperators earn more below k* = 9"),
        ("game=constant", "In this game mutants are fitter at every mix."),
    ],
)
def test_the_name_of_a_game_does_not_contradict_its_lead(ask, address, words):
    assert words in ask("view", page="", address=address)["graphs"]["fixation-graph"]["summary"]


def test_a_route_says_which_letters_it_did_not_read_as_meant(client):
    reply = client.get("/api/v1/fixation?game=public-goods&F=8&n=10").json
    assert "F was left out" in reply["notes"][0]
    assert "n was read as N" in reply["notes"][0]


def test_the_mutants_page_warns_of_nothing(ask):
    assert ask("view", page="", address="game=constant")["graphs"]["fixation-graph"]["remark"] == ""
