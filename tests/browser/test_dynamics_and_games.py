import math
import re

import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE


def test_settings_carry_from_page_to_page(visit, site):
    visitor = visit(site).choose("Stag Hunt").type("N", "33")
    for page in ("Over time", "Figure 1", "Compare", "Explore"):
        visitor.follow(page)
        assert visitor.value("N") == ("20" if page == "Figure 1" else "33")
    assert visitor.value("R") == "4"


def test_a_single_step_tells_its_story(visit, site):
    visitor = visit(f"{site}dynamics?seed=4")
    expect(visitor["#trajectory-graph-summary"]).to_contain_text("either type wins is 4,488")
    expect(visitor["#watch-clock"]).to_contain_text("Step 0,")
    visitor["[data-action=step]"].click()
    expect(visitor["#watch-clock"]).to_contain_text(re.compile("Step 1,.*from here the mean wait"))
    story = visitor["#watch-story"].inner_text()
    own, other, percent = map(float, re.findall(r"[\d.]+(?=[)%])", story))
    assert {own, other} <= {47, 49}
    assert percent == pytest.approx(100 / (1 + math.exp(-0.05 * (other - own))), abs=0.01)


def test_a_run_plays_through_several_pieces_pauses_and_fixes(visit, site):
    visitor = visit(f"{site}dynamics?seed=1&beta=1").press("2,000")
    visitor["#play"].click()
    expect(visitor["#watch-clock"]).to_contain_text(re.compile(r"Step ([4-9]|\d\d),\d{3}"))
    visitor.press("Pause")
    clock = visitor["#watch-clock"].inner_text()
    assert "age of the universe" in clock
    visitor.page.wait_for_timeout(400)
    assert visitor["#watch-clock"].inner_text() == clock
    visitor.choose("Prisoner's Dilemma")["#play"].click()
    expect(visitor["#watch-clock"]).to_contain_text("defectors have taken over")
    assert visitor.rest().curve("trajectory", "trajectory-graph")[-1] == 0


def test_only_graphs_in_view_are_computed(visit, site):
    def computed():
        return [body["graph"] for channel, body in visitor.asked if channel == "graph"]

    visitor = visit(f"{site}dynamics?tab=forces")
    assert computed() == ["gradient-graph", "fermi-graph"]
    visitor.press("The long run").type("beta", "0.1")
    assert computed()[2:] == ["stationary-graph"] * 2


def test_raising_n_closes_the_bundle(visit, site):
    def distance():
        return float(re.search(r"([\d.]+)% of N", visitor["#bundle-graph-summary"].inner_text())[1])

    visitor = visit(f"{site}dynamics?tab=paths").press("Diffusion paths")
    loose = distance()
    assert visitor.traces("sde", "bundle-graph")
    visitor.press("Large N: runs agree")
    assert distance() < loose / 5


def test_times_are_simulated_however_long_they_are(visit, site):
    visitor = visit(f"{site}dynamics?tab=times&beta=1&unit=steps&runs=2000&seed=1").simulate()
    assert visitor.curve("time", "times-graph")[9] == pytest.approx(math.log10(3.4455242e32))
    simulated = visitor.traces("simulation", "times-graph")[0]
    assert simulated["y"][9] == pytest.approx(math.log10(3.4455242e32), abs=0.05)
    visitor.type("beta", "inf")
    expect(visitor["#times-graph-summary"]).to_contain_text("time to fixation is infinite")


def test_mutation_and_noise(visit, site):
    visitor = visit(f"{site}dynamics?tab=mutation")
    assert visitor.curve("stationary", "stationary-graph")[9] == pytest.approx(0.1094085607)
    expect(visitor["#stationary-graph-summary"]).to_contain_text("43.4%")
    visitor.press("With noise").type("noise", "5")
    noisy = visitor.curve("exact", "noise-graph")
    assert noisy[10] > visitor.curve("quiet", "noise-graph")[10] + 0.02
    assert visitor.follow("Explore").curve() == noisy


@pytest.mark.parametrize("device", [{}, PHONE], ids=["mouse", "finger"])
def test_clicking_the_map_loads_that_game(visit, site, device):
    visitor = visit(f"{site}games", **device)
    for region in ("Harmony", "Snowdrift", "Stag Hunt", "Prisoner's Dilemma"):
        expect(visitor["#map-graph"]).to_contain_text(region)
    box = visitor["#map-graph .nsewdrag"].bounding_box()
    place = box["x"] + 0.25 * box["width"], box["y"] + 0.75 * box["height"]
    (visitor.page.touchscreen.tap if device else visitor.page.mouse.click)(*place)
    expect(visitor["#map-graph-summary"]).to_contain_text("current game: Stag Hunt")
    assert float(visitor.value("T")) == pytest.approx(2, abs=0.05)
    assert float(visitor.value("S")) == pytest.approx(0, abs=0.05)
    visitor.type("N", "1000")
    expect(visitor["#map-graph-remark"]).to_contain_text("coarser")


def test_a_click_on_the_map_turns_a_named_game_into_its_payoffs(visit, site):
    visitor = visit(f"{site}games?game=hawk-dove")
    area = visitor["#map-graph .nsewdrag"]
    box = area.bounding_box()
    area.click(position={"x": 0.25 * box["width"], "y": 0.75 * box["height"]}, force=True)
    expect(visitor["#map-graph-summary"]).to_contain_text("current game: Coordination")
    assert visitor.address().items() >= {"R": "-2", "P": "1", "names": "hawk~dove"}.items()
