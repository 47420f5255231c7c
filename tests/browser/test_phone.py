import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre
from tests.visitor import ON_ITS_SIDE, PHONE, ZOOMED

SIDEWAYS = pytest.mark.parametrize("device", [ON_ITS_SIDE, ZOOMED], ids=["landscape", "zoomed"])


def take_in_hand(visitor, name):
    mouse, (x, y) = visitor.page.mouse, thumb_centre(visitor.pick(name).page, name)
    before = visitor.value(name)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 30, y, steps=3)
    expect(visitor[f"#input-{name}"]).not_to_have_value(before)


def in_the_clear(visitor, part):
    """Whole in the window, and nowhere under the controls."""
    box, window = visitor[part].bounding_box(), visitor.page.viewport_size
    sheet = visitor[".controls"].bounding_box() or {"x": 0, "y": window["height"]}
    right, foot = (sheet["x"], window["height"]) if sheet["x"] else (window["width"], sheet["y"])
    return (
        box["y"] >= -1 and box["y"] + box["height"] <= foot + 1 and box["x"] + box["width"] <= right
    )


def values(visitor):
    return [" ".join(text.split()) for text in visitor[".values button"].all_inner_texts()]


@pytest.mark.parametrize(
    ("place", "name", "graph"),
    [
        ("", "beta", "fixation-graph"),
        ("?game=collective-risk", "risk", "fixation-graph"),
        ("figure-1?panel=b", "S", "figure-1-b"),
        ("dynamics?tab=times", "N", "times-graph"),
        ("dynamics?tab=mutation", "mu", "stationary-graph"),
        ("games", "T", "map-graph"),
        ("lessons?lesson=temperature&step=4", "beta", "fixation-graph"),
    ],
)
def test_a_slider_in_hand_leaves_240_pixels_and_the_sentence(visit, site, place, name, graph):
    visitor = visit(site + place, **PHONE)
    take_in_hand(visitor, name)
    expect(visitor[".controls [role=slider]:visible"]).to_have_count(1)
    assert visitor[f"#{graph} .nsewdrag"].bounding_box()["height"] >= 240
    assert in_the_clear(visitor, f"#{graph}")
    assert in_the_clear(visitor, f"#{graph}-summary")


def test_the_row_of_values_follows_the_game_the_rule_and_the_hand(visit, site):
    visitor = visit(site, **PHONE)
    assert values(visitor) == ["R 3", "S 2", "T 4", "P 1", "N 20", "β 0.05", "k 10"]
    for name, label in (("N", "N population size"), ("beta", "β intensity of selection")):
        expect(visitor.pick(name)[".picked label"]).to_have_text(label, use_inner_text=True)
    visitor.choose("A mutant with an advantage")
    assert values(visitor) == ["r 1.05", "N 20", "k 1"]
    expect(visitor["#input-fitness"]).to_be_visible()
    take_in_hand(visitor, "k")
    visitor.page.mouse.up()
    assert values(visitor.rest())[-1] == f"k {visitor.value('k')}"


def test_more_holds_every_other_control_and_the_sheet_folds(visit, site):
    controls = ".controls :is(input, select, summary, [role=slider], .panel button):visible"
    on_a_laptop = visit(site)[controls].count()
    visitor = visit(site, **PHONE).press("More")
    assert visitor[controls].count() == on_a_laptop
    visitor["#rule"].select_option("moran")
    assert "w 1" in values(visitor.rest())
    assert visitor.press("Controls")[controls].count() == 0
    expect(visitor.pick("w").thumb("w")).to_be_visible()


def test_a_lesson_shows_its_game_and_only_the_sliders_that_it_frees(visit, site):
    visitor = visit(f"{site}lessons?lesson=stag-hunt", **PHONE)
    expect(visitor[".controls"]).to_be_hidden()
    expect(visitor["#lesson-game td:visible"]).to_have_text(["4", "1", "3", "2"])
    expect(visitor["#lesson-game"]).to_contain_text("N = 20")
    visitor.go(f"{site}lessons?lesson=stag-hunt&step=5")
    assert [value.split()[0] for value in values(visitor)] == ["R", "S"]
    expect(visitor.type("S", "0.25")["#lesson-game td:visible"].nth(1)).to_have_text("0.25")


@pytest.mark.parametrize("device", [PHONE, ON_ITS_SIDE, ZOOMED], ids=["upright", "side", "zoomed"])
def test_figure_1_opens_on_the_panel_that_the_sliders_act_on(visit, site, device):
    visitor = visit(f"{site}figure-1", **device)
    expect(visitor[".panel-card:visible h2"]).to_have_text(["(c) Snowdrift"])
    assert in_the_clear(visitor, "#figure-1-c")
    take_in_hand(visitor.press("(a) panel"), "S")
    expect(visitor["#figure-1-a-S"]).not_to_have_text("1")
    assert in_the_clear(visitor, "#figure-1-a")


@SIDEWAYS
def test_start_here_keeps_its_words_beside_its_picture(visit, site, device):
    visitor = visit(site, reduced_motion="reduce", **device)
    for button, bars in (("Start here", 20), ("Next", 100)):
        expect(visitor.press(button)["#populations-grid i"]).to_have_count(bars)
        assert in_the_clear(visitor, "#tour")
        assert in_the_clear(visitor, "#populations-grid")
    for name in ("k", "beta"):
        take_in_hand(visitor.press("Next"), name)
        assert in_the_clear(visitor, "#tour")
        assert in_the_clear(visitor, "#fixation-graph")
        visitor.page.mouse.up()


@SIDEWAYS
def test_sideways_the_graph_its_sentence_and_the_slider_show_together(visit, site, device):
    visitor = visit(site, **device)
    take_in_hand(visitor, "R")
    assert in_the_clear(visitor, "#fixation-graph")
    assert in_the_clear(visitor, "#fixation-graph-summary")


def test_a_hundred_populations_leave_a_lessons_answer_in_view(visit, site):
    visitor = visit(f"{site}lessons?lesson=drift", reduced_motion="reduce", **PHONE)
    expect(visitor.press("One in two.")["#populations-outcome"]).not_to_be_empty()
    assert in_the_clear(visitor, "#lesson-explanation")
    assert in_the_clear(visitor, "#populations")


@pytest.mark.parametrize("query", ["", "&mutate=1", "&rule=wright-fisher"])
def test_watch_tells_a_step_in_sight_of_its_button(visit, site, query):
    visitor = visit(f"{site}dynamics?seed=1{query}", **PHONE).press("One step")
    expect(visitor["#watch-clock"]).not_to_contain_text(re.compile("Step 0|^Generation 0"))
    assert in_the_clear(visitor, "#watch-story")
    visitor[".watch"].evaluate("(card) => card.scrollIntoView()")
    for part in ("#play", "#watch-story", "#population"):
        assert in_the_clear(visitor, part)


def test_watch_opens_with_its_sentence_in_sight(visit, site):
    assert in_the_clear(visit(f"{site}dynamics", **PHONE), "#trajectory-graph-summary")


def test_distribution_answers_in_sight_of_the_box_that_asks(visit, site):
    visitor = visit(f"{site}dynamics?tab=distribution", **PHONE)
    assert in_the_clear(visitor, "#course-graph-summary")
    expect(visitor.type("steps", "77")["#course-graph-summary"]).to_contain_text("77")
    assert in_the_clear(visitor, "#course-graph-summary")
    visitor["#input-steps"].evaluate("(box) => box.scrollIntoView(false)")
    assert in_the_clear(visitor, "#input-steps")
    assert in_the_clear(visitor, "#course-graph-summary")


def test_individuals_are_in_the_row_of_values(visit, site):
    visitor = visit(f"{site}?game=diploid", **PHONE)
    expect(visitor.pick("individuals")["#input-individuals"]).to_be_in_viewport()
    assert {"Individuals 25", "N 50"} <= set(values(visitor.type("individuals", "25")))
