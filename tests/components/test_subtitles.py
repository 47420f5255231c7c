"""Titles, subtitle lines and captions, held against their graphs and their settings."""

import math
import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import example, given

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.words import wording
from fixation_lab.components.words.terms import TERMS
from fixation_lab.model import GAMES, RULES
from tests.components.test_sentences import fewer, gaps, is_blind, quiet, steps
from tests.spoken import numbers, says, value_of

STAG_HUNT = Settings.of(R=4, S=1, T=3, P=2, k=11)


def card(graph, settings):
    drawing = GRAPHS[graph].for_preview().drawn(settings)
    traces = {each["meta"]["kind"]: each for each in reversed(drawing.figure["data"])}
    return dict(drawing.labels), traces, drawing


def turns(s):
    """For each change of the lead, from the lowest k up, whether it is stable."""
    signs = [gap > 0 for gap in gaps(s).values() if gap]
    return [left for left, right in pairwise(signs) if left != right]


def is_felt(s):
    return s.intensity > 0 and not is_blind(s)


@fewer
@given(quiet)
@example(Settings.of(beta=0))
def test_the_main_graph_marks_and_names_only_what_is_there(settings):
    s, (labels, traces, drawing) = settings.scenario, card("fixation-graph", settings)
    assert settings.names.c.many in labels["title"]
    assert ("Traulsen" in labels["subtitle"]) == ("erf" in traces)
    assert ("÷ drift" in labels["subtitle"]) == (settings.display.axis == "ratio")
    solid = [line["line"]["dash"] == "solid" for line in drawing.figure["layout"]["shapes"]]
    assert solid == (turns(s) if is_felt(s) else [])


@fewer
@given(quiet)
@example(Settings.of(R=1.5, S=1.5, T=1.5, P=1))
@example(Settings.of(game=GAMES["collective-risk"](), N=50).effective())
def test_the_gradient_has_every_resting_point_as_its_arrows_say(settings):
    s, drawing = settings.scenario, GRAPHS["gradient-graph"].drawn(settings)
    marks = [each for each in drawing.figure["data"] if each["meta"]["kind"] == "equilibrium"]
    rests = sorted((k, each["name"] == "Stable") for each in marks for k in each["x"])
    leads = [gap > 0 for gap in gaps(s).values() if gap]
    wanted = [not leads[0], *turns(s), leads[-1]] if leads and is_felt(s) else []
    assert [is_stable for _, is_stable in rests] == wanted


@fewer
@given(quiet)
@example(Settings.of(R=3, S=1, T=4, P=2, rule="moran"))
def test_the_fermi_function_is_named_only_where_it_is_drawn(settings):
    s, (labels, traces, _) = settings.scenario, card("fermi-graph", settings)
    assert ("Fermi" in labels["title"]) == ("steeper" in labels["subtitle"]) == (s.rule == "fermi")
    if says("Above one half", labels["subtitle"]):
        shares = [float(up / (up + down)) for up, down in steps(s)]
        assert list(traces["odds"]["x"]) == list(range(1, s.N))
        assert traces["odds"]["y"] == pytest.approx(shares, abs=1e-9)


@fewer
@given(quiet)
@example(Settings.of(rule="moran"))
@example(Settings.of(R=1e6, S=-1e6, T=500_000, P=0))
def test_chance_rules_on_the_left_only_where_the_curve_is_near_drift(settings):
    s = settings.scenario
    labels, traces, _ = card("chance-beta-graph", settings.changed({"axis": "linear"}))
    assert labels["title"].endswith(s.symbol)
    if traces and s.start:
        is_near = np.abs(traces["exact"]["y"] * s.N / s.start - 1.005) < 0.0955
        assert ("all along" in labels["subtitle"]) == is_near.all()
        assert ("chance rules" in labels["subtitle"]) == (is_near[0] and not is_near.all())


@fewer
@given(quiet)
@example(Settings.of())
@example(STAG_HUNT)
def test_a_wait_explodes_and_runs_part_only_at_such_an_equilibrium(settings):
    s, (labels, traces, _) = settings.scenario, card("time-beta-graph", settings)
    if "explodes" in labels["subtitle"]:
        assert True in turns(s)
        assert traces["time"]["y"][-1] > traces["time"]["y"][0] + 3
    subtitle = card("bundle-graph", settings)[0]["subtitle"]
    assert ("either way" in subtitle) == (is_felt(s) and False in turns(s))
    assert ("keep closer" in subtitle) != ("either way" in subtitle)


@fewer
@given(quiet)
@example(Settings.of())
def test_on_the_map_the_games_that_beat_drift_lie_above_the_line(settings):
    labels, traces, _ = card("map-graph", settings)
    if says("Above the solid line", labels["subtitle"]):
        for column in traces["boundary"]["z"].T:
            assert np.all(np.diff(np.sign(column[np.isfinite(column) & (column != 0)])) >= 0)


def test_the_rules_are_matched_at_the_defaults_or_said_not_to_be():
    drawing = GRAPHS["rules-chance-graph"].drawn(Settings.of())

    def strength(process):
        up, down = process.transitions()
        return math.sqrt(np.mean(np.log(up[1:-1] / down[1:-1]) ** 2))

    s, unmatched = Settings.of().scenario, drawing.remark.partition("at their strongest")[2]
    for line in (each for each in drawing.figure["data"] if each["meta"]["kind"] == "rule"):
        name, _, level = line["name"].rpartition(", ")
        if line["meta"]["rule"] != "wright-fisher":
            found = strength(RULES[line["meta"]["rule"]](s.game, s.N, float(level[4:])))
            is_matched = found == pytest.approx(strength(s.process()), rel=0.01)
            assert is_matched != (name in re.split("[:,] |[.]", unmatched))


@fewer
@given(quiet)
def test_a_caption_holds_the_settings_that_its_curve_needs(settings):
    s, caption = settings.scenario, wording.caption(settings)
    stated = [("game", s.game.name), *re.findall(r"(\w+) = ([^,;]+)", caption)]
    read = read_strictly(stated).scenario
    level = getattr(read, s.update_rule.intensity_name)
    assert (read.game, read.N, read.start, level) == (s.game, s.N, s.start, s.intensity)
    assert f"{s.payoffs} payoffs" in caption
    is_usual = settings.display.names == ("cooperator", "defector")
    assert is_usual or settings.names.d.many in caption


@pytest.mark.parametrize(
    ("graph", "texts", "words"),
    [
        ("times-graph", "game=constant N=100 k=1", "steps (77.5 generations) on average"),
        ("fixation-graph", "game=constant N=100 k=1", "4.8% (about 1\xa0in\xa021), above the 1%"),
        ("fixation-graph", "game=constant N=100 k=1", "A win takes 77.5 generations"),
        ("fixation-graph", "game=hawk-dove V=6 c=2", "In this game hawks earn more at every mix"),
        ("fixation-graph", "game=collective-risk N=50", "only between k* = 7.77 and 34.79"),
        ("fixation-graph", "game=public-goods", "only for games of four payoffs"),
        ("error-size-graph", "game=public-goods", "only for games of four payoffs"),
        ("map-graph", "game=public-goods", "this game has none"),
        ("noise-graph", "game=public-goods noise=1", "Noise is off"),
        ("trajectory-graph", "game=public-goods", "mean payoff"),
        ("chance-size-graph", "N=100000 k=1 beta=0", "now and 50% at N = 2."),
        ("gradient-graph", "game=collective-risk c=0 threshold=1", "every mix but 5 of them"),
        ("stationary-graph", "game=hawk-dove rule=moran", "each hawk has a fitness"),
        ("chance-beta-graph", "k=0 axis=log", "This axis cannot show that"),
        (
            "shares-graph",
            "matrix=0_-1_1~1_0_-1~-1_1_0 names=a~b~c",
            "a, b and c tie as the commonest",
        ),
    ],
)
def test_a_card_says(graph, texts, words):
    settings = read_strictly(pair.split("=") for pair in texts.split())
    labels, _, drawing = card(graph, settings)
    assert words in f"{labels['subtitle']} {drawing.summary} {drawing.remark}"


def test_only_a_population_that_selection_holds_is_stuck(ask):
    def outcome(**texts):
        return ask("populations", count="100", settings={"seed": "1", **texts})["outcome"]

    assert "still mixed" in outcome(N="1000", beta="1e-9")
    assert value_of(numbers("stuck near k* = #", outcome(beta="1"))[0]) == 9


@pytest.mark.parametrize("unit", ["steps", "generations"])
@pytest.mark.parametrize("graph", ["times-graph", "time-beta-graph", "course-graph", "fixed-graph"])
def test_one_step_or_generation_is_singular(graph, unit):
    settings = Settings.of(N=2, rule="moran", w=0, steps=1, unit=unit)
    summary = GRAPHS[graph].for_preview().drawn(settings).summary
    assert set(re.findall(r" \(?1 (?:step|generation)(s?)", summary)) == {""}


@pytest.mark.parametrize(
    ("channel", "more"),
    [("simulate", {"overlay": "fixation"}), ("watch", {}), ("populations", {"count": "1"})],
)
def test_a_refusal_to_play_uses_the_names_in_force(post, channel, more):
    reply = post(channel, {"settings": {"game": "hawk-dove", "rule": "moran"}, **more})
    assert (reply.status_code, "each hawk has a fitness" in reply.json["error"]) == (400, True)


@pytest.mark.parametrize("game", GAMES)
def test_the_tour_asks_to_drag_no_slider_that_is_hidden(ask, game):
    view = ask("view", page="", address=f"game={game}&rule=moran")
    assert ("Drag it" in view["text"]["tour-4"]) != view["attributes"]["w-slider"]["hidden"]


@pytest.mark.parametrize("graph", GRAPHS)
def test_terms_are_marked_by_the_sentence_and_never_in_a_name(graph):
    drawing = GRAPHS[graph].for_preview().drawn(Settings.of(N=6, names=("drift 🦉", "k*")))
    texts = dict(drawing.labels, summary=drawing.summary, remark=drawing.remark)
    assert all(re.sub("[\xa0\n]", " ", text).isprintable() for text in texts.values())
    for part, start, end in drawing.terms:
        assert texts[part][start:end] in TERMS
        assert not texts[part][end:].startswith((" 🦉", " player"))
    assert graph != "fixation-graph" or len(drawing.terms) == 5
