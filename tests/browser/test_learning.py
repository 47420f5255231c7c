"""The way in, populations at play, lessons that one does, and the presenter."""

import re
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.harness import free_port, serving, thumb_centre
from tests.lesson_text import STORED
from tests.visitor import PHONE

STILL = {"reduced_motion": "reduce"}


def test_a_hundred_populations_play_and_land_on_the_curve(visit, site):
    visitor = visit(f"{site}?beta=0.01&seed=3").press("Play 100")
    expect(visitor["#populations-tally"]).to_contain_text("100 to go")
    expect(visitor["#populations-outcome"]).to_contain_text("95% interval")
    won = visitor["#populations-grid .won"].count()
    assert won + visitor["#populations-grid .lost"].count() == 100
    (point,) = visitor.rest().traces("populations")
    assert (point["x"], point["y"]) == ([10], [won / 100])
    assert visitor.type("k", "3").traces("populations") == []
    expect(visitor["#populations"]).to_be_hidden()


def test_stuck_populations_say_so_and_can_be_skipped_to_the_end(visit, site):
    visitor = visit(f"{site}?beta=1", **STILL).press("Play 100")
    expect(visitor["#populations-outcome"]).to_contain_text("100 are stuck near k* = 9")
    visitor.press("Skip to the end")
    expect(visitor["#populations-outcome"]).to_contain_text("won 0 of 100")


@pytest.mark.parametrize("device", [{}, PHONE])
def test_the_walk_has_four_steps_and_is_only_offered(visit, site, device):
    visitor = visit(site, **STILL, **device)
    expect(visitor["#tour"]).to_be_hidden()
    visitor.press("Start here")
    expect(visitor["#populations-grid i"]).to_have_count(20)
    expect(visitor.press("Next")["#populations-grid i"]).to_have_count(100)
    for slider in ("k", "beta"):
        expect(visitor.press("Next").thumb(slider)).to_be_in_viewport()
        expect(visitor["#fixation-graph"]).to_be_visible()
    expect(visitor.press("Done")["#tour"]).to_be_hidden()


def test_a_term_explains_itself_by_key(visit, site):
    visitor = visit(site)
    visitor[".lead .summary"].get_by_role("button", name="k*").press("Enter")
    expect(visitor[".tip"]).to_contain_text("both types earn the same")
    visitor.page.keyboard.press("Escape")
    expect(visitor[".tip"]).to_be_empty()


def test_a_lesson_of_all_four_kinds_ends_in_a_recap(visit):
    command = [sys.executable, "app.py", "--no-browser", "--lessons", str(STORED)]
    with serving(command, free_port()) as server:
        allowed = {"permissions": ["clipboard-read", "clipboard-write"]}
        visitor = visit(f"{server.url}lessons?lesson=format-2", **STILL, **allowed)
        said = visitor["#lesson-explanation"]
        visitor.press("Mostly.")
        expect(said).to_contain_text("Drift alone gives only 50%.")
        expect(visitor["#populations-outcome"]).to_contain_text("Doves won")

        visitor.press("Next step").type("estimate", "lots")
        expect(visitor["#message"]).to_contain_text("estimate must be")
        visitor.type("estimate", "30").press("One step")
        expect(said).to_contain_text("too high by a factor of 1.94")
        expect(visitor["#watch-story"]).to_contain_text("ringed")

        box, mouse = visitor.press("Next step")["#pad"].bounding_box(), visitor.page.mouse
        mouse.move(box["x"] + 2, box["y"] + 0.8 * box["height"])
        mouse.down()
        mouse.move(box["x"] + box["width"] - 2, box["y"] + 0.8 * box["height"], steps=3)
        mouse.up()
        visitor["#pad"].press("ArrowUp")
        assert visitor.press("Compare").curve("sketch") == [0, *[0.2] * 18, 0.25, 1]
        for graph in ("#fixation-graph", "#stationary-graph"):
            expect(visitor[graph]).to_be_in_viewport(ratio=1)

        expect(visitor.press("Next step")["#T-slider"]).to_have_attribute("inert", "")
        visitor.page.go_back()
        expect(said).to_contain_text("percentage points")
        visitor.page.go_forward()
        expect(said).to_be_empty()
        visitor.rest().type("beta", "0.04")
        expect(said).to_contain_text("The goal is met at R = 3, β = 0.04")

        visitor.press("Recap").press("Copy")
        copied = visitor.page.evaluate("() => navigator.clipboard.readText()")
        assert re.search(r"Mostly\.\tSeldom\..*30%\t15\.5%.*20%, 20%, 20%.*β = 0\.04", copied, re.S)


def test_the_presenters_keys_outlast_a_control_and_hide_the_curve(visit, site):
    visitor = visit(f"{site}?present=1")
    keys, line = visitor.page.keyboard, visitor["#fixation-graph .js-line"].first
    visitor.page.mouse.click(*thumb_centre(visitor.page, "beta"))
    expect(visitor.thumb("beta")).not_to_be_focused()
    keys.press("ArrowRight")
    expect(visitor["#fixation-graph-summary"]).to_contain_text("Harmony")
    visitor.type("N", "30")
    keys.press("h")
    expect(line).to_be_hidden()
    expect(visitor["#fixation-graph .xtitle"]).to_be_visible()
    keys.press("h")
    expect(line).to_be_visible()
    keys.press("n")
    expect(visitor.page).to_have_url(re.compile(r"figure-1\?.*present=1"))


def test_on_a_phone_the_names_of_curves_keep_off_the_y_ticks(visit, site):
    visitor = visit(f"{site}?axis=log&R=3&S=0&T=5&P=1", **PHONE)
    ticks, names = (
        [each.bounding_box() for each in visitor[f"#fixation-graph {part}"].all()]
        for part in (".ytick text", ".annotation-text")
    )
    assert len(names) == 4
    assert min(name["x"] for name in names) >= max(tick["x"] + tick["width"] for tick in ticks)
