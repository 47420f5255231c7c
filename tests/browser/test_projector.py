"""Presenter mode, as a room sees it."""

import re

import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE

IN_SIGHT = """() => {
  const texts = document.createTreeWalker(document.querySelector(".content"), NodeFilter.SHOW_TEXT);
  const seen = [];
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    const isSetting = data.includes(", w = "); // Compare rules matches each rule's w to the game
    if (parentElement.checkVisibility({ visibilityProperty: true }) && !isSetting) seen.push(data);
  }
  return seen;
}"""
TALL = {"viewport": {"width": 1366, "height": 1600}}  # so that every graph is drawn


def overlap(visitor, one, other):
    a, b = (visitor[part].first.bounding_box() for part in (one, other))
    sides = (("x", "width"), ("y", "height"))
    return all(a[at] < b[at] + b[size] and b[at] < a[at] + a[size] for at, size in sides)


@pytest.mark.parametrize("page", ["", "dynamics", "games"])
def test_with_the_curve_hidden_no_word_or_number_depends_on_the_game(visit, site, page):
    seen = []
    for game in ("S=2&T=4", "S=-1&T=2"):
        visitor = visit(f"{site}{page}?hide=1&axis=log&seed=1&beta=0.3&{game}", **TALL)
        for story in visitor["#watch-story"].all():  # it comes in a reply of its own
            expect(story).not_to_be_empty()
        texts = {} if page else {"Explore": visitor.page.evaluate(IN_SIGHT)}
        for tab in visitor["[data-tab]"].all():
            tab.click()
            texts[tab.text_content()] = visitor.rest().page.evaluate(IN_SIGHT)
        seen.append(texts)
    assert all(seen[0].values())
    assert seen[0] == seen[1]


def test_hidden_invasions_and_lessons_keep_the_question_alone(visit, site):
    visitor = visit(f"{site}invasions?present=1&hide=1")
    nodes = visitor["#invasion-graph .scatterlayer"]
    expect(nodes.locator(".textpoint").first).to_be_visible()
    assert nodes.locator(".js-line").count() == 0
    assert len({node.get_attribute("d") for node in nodes.locator(".point").all()}) == 1
    assert not re.search("%|/N|Defectors invade", " ".join(visitor.page.evaluate(IN_SIGHT)))
    visitor.page.keyboard.press("h")
    expect(nodes).to_contain_text("71%")

    visitor.go(f"{site}lessons?lesson=drift&choice=1&present=1&hide=1")
    expect(visitor["#lesson-question"]).to_be_visible()
    for answer in ("#lesson-explanation", ".choices .right"):
        expect(visitor[answer]).to_be_hidden()


def test_keys_play_and_skip_and_the_wait_stays_to_be_pointed_out(visit, site):
    visitor = visit(f"{site}?present=1&beta=1&seed=1", reduced_motion="reduce")
    keys, outcome = visitor.page.keyboard, visitor["#populations-outcome"]
    keys.press("p")
    expect(outcome).to_contain_text("universe")
    keys.press("e")
    expect(outcome).to_contain_text(re.compile("won 0 of 100.*universe"))
    box = outcome.bounding_box()
    assert box["y"] + box["height"] < visitor.page.viewport_size["height"]
    keys.press("h")
    expect(outcome).to_be_hidden()
    keys.press("Shift+N")
    expect(visitor.page).to_have_url(re.compile(r"lessons\?.*present=1"))


def test_an_alert_leaves_the_tabs_free(visit, site):
    for options in ({}, PHONE):
        visitor = visit(f"{site}dynamics?N=1&beta=x", **options)
        expect(visitor["#message"]).to_be_in_viewport()
        assert not any(overlap(visitor, "#message", part) for part in ("header", ".tabs"))


def test_the_simulations_summary_keeps_off_the_tools(visit, site):
    visitor = visit(f"{site}figure-1?present=1&runs=50&seed=1").type("N", "10").simulate()
    assert not overlap(visitor, "#agreement", "header .push")


@pytest.mark.parametrize("page", ["?", "lessons?lesson=drift&choice=1&"])
def test_the_rules_menu_shows_its_longest_name_whole(visit, site, page):
    menu = visit(f"{site}{page}present=1")["#rule"]
    given = menu.bounding_box()["width"]
    menu.evaluate("(menu) => Object.assign(menu.style, { position: 'fixed', width: 'auto' })")
    assert menu.bounding_box()["width"] <= given + 1
