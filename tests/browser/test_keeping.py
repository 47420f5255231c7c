"""What a visitor has entered stays until they change it."""

import pandas as pd
import pytest
from playwright.sync_api import expect

CLICK = "(control) => control.click()"  # as on iOS, the focus stays in the box
PANELS = [f"figure-1-{panel}" for panel in "abc"]


def back(visitor):
    # By itself go_back would also return when the page that is being left updates its address.
    with visitor.page.expect_event("load"):
        visitor.page.go_back()
    return visitor.rest()


def reloaded(visitor):
    visitor.page.reload()
    return visitor.rest()


def test_a_typed_number_outlives_a_link_and_back_and_a_reload(visit, site):
    visitor = visit(f"{site}games?tab=sweeps")
    visitor["#input-N"].fill("60")
    assert back(visitor.follow("Over time")).value("N") == "60"
    visitor["#input-beta"].fill("0.3")
    expect(reloaded(visitor)["#input-beta"]).to_have_value("0.3")
    assert reloaded(visitor.type("N", "33")).value("N") == "33"


def test_a_typed_cell_is_in_the_csv_and_outlives_a_link(visit, site, client):
    visitor = visit(f"{site}invasions?matrix=1_2~3_4")
    visitor["#cells .cell"].first.fill("9")
    with visitor.page.expect_download() as started:
        visitor["#invasion-graph-card [data-action=csv]"].evaluate(CLICK)
    shares = client.get("/api/v1/abundance?matrix=9_2~3_4").json["columns"]["share"]
    assert pd.read_csv(started.value.path()).resident_share.tolist() == pytest.approx(shares)
    visitor["#cells .cell"].last.fill("7")
    assert back(visitor.follow("Explore")).address()["matrix"] == "9 2~3 7"


def test_each_page_keeps_its_own_settings_and_shared_ones_follow(visit, site):
    visitor = visit(f"{site}invasions?matrix=1_2~3_4&names=a~b").press("Paste…")
    visitor["#pasted"].fill("5 6\n7 8")
    visitor.follow("Figure 1").type("R", "3.5").follow("Compare").press("Which rule?")
    visitor.type("N", "60").type("beta", "0.2").type("k", "50")
    address = visitor.follow("Invasions").address()
    assert [address[name] for name in ("matrix", "names", "N", "beta")] == [
        *("1 2~3 4", "a~b", "60", "0.2")
    ]
    expect(visitor["#pasted"]).to_have_value("5 6\n7 8")
    expect(visitor["#message"]).to_be_empty()
    visitor.type("N", "40").follow("Figure 1")
    assert (visitor.value("R"), visitor.value("N")) == ("3.5", "20")
    address = visitor.follow("Compare").address()
    assert (address["tab"], address["N"], visitor.value("k")) == ("rules", "40", "20")
    expect(visitor["#message"]).to_be_empty()


def test_a_games_own_rule_stays_with_it_and_too_large_an_n_costs_no_matrix(visit, site):
    visitor = visit(f"{site}invasions?matrix=1_2_3_4~3_4_5_6~1_1_1_1~2_2_2_2")
    visitor.follow("Explore").choose("A mutant with an advantage").type("N", "100000")
    address = visitor.follow("Invasions").address()
    assert ("rule" in address, address["matrix"][:7]) == (False, "1 2 3 4")
    expect(visitor["#message"]).to_contain_text("N must be at most")
    assert visitor.follow("Explore").value("N") == "100000"


def test_the_game_menu_brings_each_game_back_as_it_was_left(visit, site):
    visitor = visit(f"{site}?rule=local").type("R", "3.5").type("k", "7").choose("Hawk–Dove")
    visitor["#input-c"].fill("9")
    visitor.choose("A mutant with an advantage").type("fitness", "1.2")
    assert visitor.value("k") == "1"
    assert visitor.follow("Over time").choose("Hawk–Dove").value("c") == "9"
    address = visitor.choose("Your own payoffs").address()
    assert [address.get(name) for name in ("R", "k", "rule", "names")] == [
        *("3.5", "7", "local", None)
    ]
    assert visitor.choose("A mutant with an advantage").value("fitness") == "1.2"
    assert visitor.press("Reset").choose("Hawk–Dove").value("c") == "6"


@pytest.mark.parametrize("way", ["rule", "matrix"])
def test_a_preset_has_nothing_of_the_named_game_before_it(visit, site, way):
    visitor = visit(site)
    fresh = visitor.address()
    visitor.choose("A mutant with an advantage")
    if way == "matrix":
        visitor.press("Edit these payoffs").type("R", "1.2")
    else:
        visitor["summary"].click()
        visitor["#rule"].select_option("death-birth")
    assert visitor.rest().choose("Snowdrift").address() == fresh


def test_undo_brings_back_the_symbols(visit, site):
    visitor = visit(f"{site}?runs=200").simulate()
    counts, address = visitor.counts(), visitor.address()
    assert visitor.type("beta", "0.1").counts() == []
    assert (visitor.press("Undo").counts(), visitor.address()) == (counts, address)
    assert visitor.press("Reset").press("Undo").counts() == counts


def test_figure_1_keeps_the_symbols_of_the_curves_that_stay(visit, site):
    visitor = visit(f"{site}figure-1?runs=100").simulate()
    a, b, c = map(visitor.counts, PANELS)
    visitor.type("R", "3.5")
    assert list(map(visitor.counts, PANELS)) == [a, b, []]
    expect(visitor["#agreement"]).to_contain_text("Symbols remain on 6 of the curves.")
    assert "simulate" not in visitor.address()
    assert visitor.type("beta", "0.07").counts(PANELS[0]) == [a[0], a[2]]
    assert visitor.press("Undo").press("Undo").counts(PANELS[2]) == c
    expect(visitor["#agreement"]).to_contain_text("of 171 points")


def test_a_double_click_removes_one_pin_but_undoes_twice(visit, site):
    visitor = visit(f"{site}?pins=beta:1~beta:2~beta:3")
    place = visitor.button("Remove pin 1").bounding_box()
    for count in (1, 2):  # with time between for the next pin to move into that place
        visitor.page.mouse.move(place["x"] + 5, place["y"] + 5)
        visitor.page.mouse.down(click_count=count)
        visitor.page.mouse.up(click_count=count)
        assert len(visitor.rest().traces("pinned")) == 2
    visitor.type("N", "30").button("Undo").dblclick()
    expect(visitor[".pin span:visible"]).to_have_count(3)
