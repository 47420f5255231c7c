from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre


def test_the_selector_swaps_the_slider_which_then_leads_the_graph(visit, site, ask):
    visitor = visit(f"{site}dynamics?tab=times&noise=1")
    visitor["#rule"].select_option("moran")
    expect(visitor["#slider-beta"]).to_be_hidden()
    mouse, (x, y) = visitor.rest().page.mouse, thumb_centre(visitor.page, "w")
    mouse.move(x, y)
    mouse.down()
    mouse.move(x - 120, y, steps=5)
    w = visitor.thumb("w").get_attribute("aria-valuetext")
    wanted = ask("graph", graph="times-graph", settings={"rule": "moran", "w": w})
    expect(visitor["#times-graph-summary"]).to_have_text(wanted["summary"])
    mouse.up()
    assert visitor.address().items() >= {"rule": "moran", "w": w, "noise": "1"}.items()
    assert visitor.download("CSV", "#times-graph-card").read_text().startswith("k,time")
    expect(visitor.follow("Explore")["#rule"]).to_have_value("moran")


@pytest.mark.parametrize(("rule", "words"), [("moran", "to breed"), ("death-birth", "dies")])
def test_watch_tells_the_rules_own_story(visit, site, rule, words):
    visitor = visit(f"{site}dynamics?rule={rule}&seed=1").choose("Neutral").press("One step")
    expect(visitor["#watch-story"]).to_contain_text(words)
    assert not {"cooperator", "defector"} & set(visitor["main"].inner_text().split())


def test_names_stay_text_in_labels_tables_and_images(visit, site):
    visitor = visit(site)
    visitor["summary"].click()
    visitor.type("names", "<b>a&b</b>~50% $x$.")
    expect(visitor["#fixation-graph .xtitle"]).to_have_text("Initial <b>a&b</b> players k")
    expect(visitor["#row-d"]).to_have_text("50% $x$. player")
    visitor.press("Table", ".lead")
    expect(visitor[".lead .table th"].first).to_have_text("Initial <b>a&b</b> players k")
    assert "the <b>a&b</b> players take" in "".join(
        ElementTree.parse(visitor.download("SVG", ".lead")).getroot().itertext()
    )
    assert visitor.address()["names"] == visitor.go(visitor.page.url).address()["names"]


def test_simulate_lays_a_histogram_over_the_distribution(visit, site):
    visitor = visit(f"{site}dynamics?tab=distribution&runs=500").simulate()
    assert len(visitor.traces("simulation", "fixed-graph")) == 2
    visitor.type("steps", "5000")
    expect(visitor["#course-graph-summary"]).to_contain_text("56.8% that defectors have")
    assert len(visitor.press("How long?").simulate().traces("simulation", "times-graph")) == 3
