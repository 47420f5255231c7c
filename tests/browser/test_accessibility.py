import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre
from tests.visitor import PHONE

PLACES = [
    "?formulas=1&N=oops",
    "figure-1",
    "dynamics",
    "dynamics?tab=times",
    "games",
    "invasions",
    "invasions?tab=simplex&matrix=3_1_2_0~0_4_2_1~1_0_5_1~1_1_1_1",
    "?why=1",
    "games?tab=parameter",
    "dynamics?tab=worked&N=5",
    "networks",
    "lessons",
    "write",
    "lessons?lesson=stag-hunt&choice=2",
]


def grave_violations(visitor):
    return [
        (found["id"], [node["target"] for node in found["nodes"]])
        for found in Axe().run(visitor.page).response["violations"]
        if found["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("place", [*PLACES, "?present=1"])
def test_axe_finds_nothing_grave_in_either_theme(visit, site, place):
    visitor = visit(site + place)
    assert grave_violations(visitor) == []
    visitor.page.emulate_media(color_scheme="dark")
    assert grave_violations(visitor.rest()) == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_on_tables_dialogs_and_the_not_found_page(visit, site, scheme):
    visitor = visit(site, color_scheme=scheme).press("Table", ".lead")
    visitor["summary"].click()
    assert grave_violations(visitor) == []
    expect(visitor.press("Share")["#share-dialog"]).to_be_visible()
    assert grave_violations(visitor) == []
    visitor.page.goto(f"{site}nowhere")
    assert grave_violations(visitor) == []


def test_tab_reaches_every_control_with_visible_focus(visit, site):
    visitor = visit(site)
    controls = visitor[":is(a, button, input, summary, [role=slider]):visible"].count()
    outlined = """() => [document.activeElement, document.activeElement.parentElement]
        .some((element) => getComputedStyle(element).outlineStyle !== "none")"""
    for _ in range(controls):
        visitor.page.keyboard.press("Tab")
        assert visitor.page.evaluate(outlined)
        visitor.page.evaluate("() => { document.activeElement.dataset.reached = 1 }")
    assert visitor["[data-reached]"].count() == controls


def test_sliders_announce_their_names_and_real_values(visit, site):
    visitor = visit(f"{site}?N=37")
    size = visitor.page.get_by_role("slider", name="N, population size")
    expect(size).to_have_attribute("aria-valuetext", "37")
    beta = visitor.page.get_by_role("slider", name="β, intensity of selection")
    beta.press("ArrowRight")
    expect(beta).to_have_attribute("aria-valuetext", "0.055")
    size.press("ArrowRight")
    expect(size).to_have_attribute("aria-valuetext", "40")
    expect(visitor["#fixation-graph-summary"]).to_have_attribute("aria-live", "polite")


def test_reduced_motion_leaves_no_transition(visit, site):
    moving = """() => [...document.querySelectorAll("#page *")]
        .filter((element) => parseFloat(getComputedStyle(element).transitionDuration)).length"""
    assert visit(site, reduced_motion="reduce").page.evaluate(moving) == 0


def test_no_page_scrolls_sideways_on_a_phone(visit, site):
    visitor = visit(site, **PHONE)
    for place in (
        *PLACES,
        "dynamics?tab=paths",
        "dynamics?tab=mutation",
        "games?tab=sweeps",
        "?embed=1",
    ):
        width = visitor.go(site + place).page.evaluate("() => document.documentElement.scrollWidth")
        assert (place, width) == (place, 375)


@pytest.mark.parametrize("name", ["R", "beta"])
def test_the_graph_stays_in_view_under_a_finger(visit, site, name):
    visitor = visit(site, **PHONE).pick(name)
    visitor.page.evaluate("() => scrollTo(0, 250)")
    visitor.thumb(name).scroll_into_view_if_needed()
    (x, y), before = thumb_centre(visitor.page, name), visitor.curve()[10]
    visitor.touch("touchStart", {"x": x, "y": y})
    for step in range(1, 9):
        visitor.touch("touchMove", {"x": x + 5 * step, "y": y})
    visitor.until("(y) => Math.abs(plotOf('fixation-graph').data[0].y[10] - y) > 0.01", before)
    graph, sheet = (visitor[part].bounding_box() for part in ("#fixation-graph", ".controls"))
    assert -1 <= graph["y"] <= sheet["y"] - graph["height"] + 1
    visitor.touch("touchEnd")
    assert visitor.rest().address()[name] == visitor.value(name) not in ("3", "0.05")


def test_axe_on_an_open_menu_and_on_the_phones_sheet(visit, site):
    visitor = visit(site, **PHONE).press("Table and export", ".lead")
    assert grave_violations(visitor) == []
    assert grave_violations(visitor.go(f"{site}figure-1").press("More")) == []
