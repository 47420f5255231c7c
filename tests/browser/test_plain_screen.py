import re

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("mode", ["", "&present=1"])
def test_a_question_is_the_page_until_it_is_answered(visit, site, mode):
    visitor = visit(f"{site}lessons?lesson=drift{mode}")
    card = visitor[".card.lesson"].bounding_box()
    assert (card["width"] > 700, abs(card["x"] + card["width"] / 2 - 683) < 10) == (True, True)
    expect(visitor["#lesson-forward"]).to_be_in_viewport(ratio=1)
    expect(visitor.press("One in four.")["#fixation-graph"]).to_be_in_viewport(ratio=1)


def test_figure_1s_controls_never_cover_its_statements(visit, site):
    visitor = visit(f"{site}figure-1")
    for _ in range(3):
        controls, statements = (visitor[part].bounding_box() for part in (".controls", ".claims"))
        assert controls["y"] + controls["height"] <= statements["y"]
        visitor.page.evaluate("() => scrollBy(0, 150)")


def test_a_drawn_seed_is_kept_but_is_not_on_show(visit, site):
    visitor = visit(f"{site}dynamics?runs=100")
    expect(visitor["#watch-clock"]).to_have_attribute("title", re.compile(r"Seed \d+"))
    assert not re.search(r"\d{7}", visitor["main"].inner_text())
    seed = visitor.press("How long?").simulate().address()["seed"]
    expect(visitor["#input-seed"]).to_have_attribute("placeholder", seed)
    assert seed not in visitor["main"].inner_text()
