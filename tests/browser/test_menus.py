import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE


def test_a_menu_works_by_keys_and_gives_the_focus_back(visit, site):
    visitor = visit(site)
    opener, keys = visitor.button("Table and export", ".lead"), visitor.page.keyboard
    expect(visitor[".lead .card-head button:visible"]).to_have_text(
        ["Start here", "Table and export"]
    )
    opener.press("Enter")
    keys.press("Tab")
    keys.press("Enter")
    expect(visitor[".lead .table td"].first).to_be_visible()
    expect(opener).to_be_focused()
    expect(opener).to_have_attribute("aria-expanded", "false")
    opener.press("Enter")
    visitor.press("Axis and runs")
    expect(visitor[".menu-items:visible"]).to_have_count(1)
    visitor["h1"].click()
    expect(visitor[".menu-items:visible"]).to_have_count(0)


def test_runs_seed_and_axis_wait_in_a_menu_that_escape_closes(visit, site):
    visitor = visit(f"{site}?present=1")
    expect(visitor["#input-runs"]).to_be_hidden()
    visitor.press("Axis and runs").press("Log axis").type("runs", "50")["#input-seed"].fill("7")
    visitor.page.keyboard.press("Escape")
    expect(visitor["#input-runs"]).to_be_hidden()
    wanted = {"present": "1", "axis": "log", "runs": "50", "seed": "7"}
    assert visitor.address().items() >= wanted.items()


@pytest.mark.parametrize("device", [{}, PHONE], ids=["projector", "phone"])
@pytest.mark.parametrize("place", ["", "figure-1"])
def test_every_menu_opens_whole_and_on_top(visit, site, place, device):
    visitor = visit(site + place, **device)
    openers = visitor[".menu > button:visible"].all()
    assert len(openers) >= 2
    for opener in openers:
        opener.click()
        expect(visitor[".menu-items:visible"]).to_be_in_viewport(ratio=0.99)
        visitor[".menu-items :is(button, input):visible"].last.click(trial=True)
        visitor.page.keyboard.press("Escape")
