import math

import pytest
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre
from fixation_lab.model import Fermi, Game
from tests import oracle
from tests.visitor import PHONE

SNOWDRIFT = (3, 2, 4, 1)


def exact(game=SNOWDRIFT, N=20, beta=0.05):
    values = oracle.fixation(oracle.fermi_steps(game, N, beta))
    return pytest.approx([float(value) for value in values], rel=1e-6, abs=1e-30)


def shown_settings(visitor):
    R, S, T, P, N, beta = (float(visitor.value(name)) for name in ("R", "S", "T", "P", "N", "beta"))
    return (R, S, T, P), int(N), beta


def test_first_screen_holds_the_graph_all_sliders_and_the_result(visit, site):
    visitor = visit(site)
    assert visitor.curve() == exact()
    assert visitor.traces("erf")[0]["meta"] == {"kind": "erf", "beta": 0.05}
    assert visitor.traces("moran") == []
    expect(visitor["#fixation-graph-summary"]).to_contain_text("Snowdrift")
    expect(visitor["#fixation-graph-summary"]).to_contain_text("15.5%")
    expect(visitor["#fixation-graph"]).to_contain_text("k* = 9 (stable)")
    sliders = [f"#slider-{name}" for name in ("R", "S", "T", "P", "N", "beta")]
    for selector in ("#fixation-graph", "#simulate", *sliders):
        expect(visitor[selector]).to_be_in_viewport(ratio=1)
    visitor["summary"].click()
    visitor.press("Moran").until("() => plotOf('fixation-graph').data.length === 5")
    assert visitor.curve("moran")[10] == pytest.approx(0.4958091179)


@pytest.mark.parametrize("name", ["R", "N", "beta"])
def test_the_curve_follows_a_drag_and_ends_on_the_value_shown(visit, site, name):
    visitor = visit(site)
    mouse, (x, y) = visitor.page.mouse, thumb_centre(visitor.page, name)
    before, entries = shown_settings(visitor), visitor.page.evaluate("() => history.length")
    with visitor.page.expect_response(lambda r: "preview-reply" in (r.request.post_data or "")):
        mouse.move(x, y)
    mouse.down()
    mouse.move(x + 25, y, steps=8)
    visitor.until("() => Math.abs(plotOf('fixation-graph').data[0].y[10] - 0.154924) > 1e-3")
    visitor.page.wait_for_timeout(300)
    assert shown_settings(visitor) != before
    assert visitor.curve() == exact(*shown_settings(visitor))
    mouse.move(x + 45, y, steps=20)
    mouse.up()
    visitor.rest()
    assert visitor.curve() == exact(*shown_settings(visitor))
    assert visitor.address()[name] == visitor.value(name)
    assert visitor.page.evaluate("() => history.length") == entries
    assert len(visitor.asked) < 15


def test_a_drag_works_in_a_large_population(visit, site):
    visitor = visit(f"{site}?N=5000&beta=0.0000001&axis=log")
    mouse, (x, y), before = visitor.page.mouse, thumb_centre(visitor.page, "R"), visitor.curve()[1]
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 30, y, steps=5)
    visitor.until("(y) => plotOf('fixation-graph').data[0].y[1] !== y", before)
    mouse.up()
    game, N, beta = shown_settings(visitor.rest())
    assert visitor.curve()[1] == pytest.approx(
        math.log10(Fermi(Game(*game), N, beta).fixation()[1])
    )


def test_typed_values_are_computed_as_shown_off_the_sliders_steps(visit, site):
    visitor = (
        visit(f"{site}?moran=1").type("R", "2,55").type("beta", "1/40", "Tab").type("S", "−99")
    )
    assert visitor.curve() == exact((2.55, -99, 4, 1), 20, 0.025)
    assert (visitor.value("R"), visitor.value("S")) == ("2.55", "-99")
    expect(visitor["#fixation-graph-remark"]).to_contain_text("Moran process is undefined")
    assert visitor.traces("moran") == []
    visitor.address()
    visitor.page.reload()
    assert visitor.rest().curve() == exact((2.55, -99, 4, 1), 20, 0.025)


def test_a_tap_straight_after_typing_comes_after_the_typed_value(visit, site):
    visitor = visit(site, **PHONE)
    visitor.pick("R")["#input-R"].fill("7")
    visitor.choose("Stag Hunt")
    assert shown_settings(visitor.rest())[0] == (4, 1, 3, 2)
    visitor.pick("N")["#input-N"].fill("60")
    assert visitor.follow("Over time").value("N") == "60"


def test_a_double_click_or_reset_undoes_a_zoom_and_leaves_k(visit, site):
    def zoom_in():
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + 200, y + 150, steps=4)
        mouse.up()
        visitor.until(f"() => {width} < 10").page.wait_for_timeout(600)

    visitor, width = visit(site), "plotOf('fixation-graph').layout.xaxis.range[1]"
    mouse, box = visitor.page.mouse, visitor["#fixation-graph .nsewdrag"].bounding_box()
    x, y = box["x"] + 50, box["y"] + 50
    zoom_in()
    mouse.dblclick(x, y)
    visitor.until(f"() => {width} > 20").page.wait_for_timeout(600)
    assert visitor.value("k") == "10"
    visitor.type("N", "30")
    zoom_in()
    mouse.dblclick(x, y)
    visitor.until(f"() => {width} > 30")
    expect(visitor.button("Zoom out")).to_have_count(0)
    zoom_in()
    visitor.press("Reset").until(f"() => {width} > 20")


def test_bad_input_is_named_and_loses_nothing(visit, site):
    visitor = visit(f"{site}?R=5&N=abc&utm_source=mail")
    expect(visitor["#message"]).to_contain_text("N must be a whole number from 2 to 100,000")
    for name, text in [("T", "1,000"), ("beta", ""), ("N", "1"), ("P", "<img src=x>")]:
        visitor.type(name, text)
        expect(visitor["#message"]).to_contain_text(f"{name} must be")
        assert visitor.curve() == exact((5, 2, 4, 1))
    assert visitor["#message img"].count() == 0
    assert shown_settings(visitor) == ((5, 2, 4, 1), 20, 0.05)
    expect(visitor.type("P", "0")["#message"]).to_be_empty()


def test_the_keyboard_reaches_both_ends_of_beta(visit, site):
    visitor = visit(site)
    visitor.thumb("beta").press("End")
    expect(visitor["#fixation-graph-summary"]).to_contain_text("trapped")
    expect(visitor.thumb("beta")).to_have_attribute("aria-valuetext", "∞")
    visitor.thumb("beta").press("Home")
    expect(visitor["#fixation-graph-summary"]).to_contain_text("the same as by drift")
    assert visitor.rest().curve() == exact(beta=0)


def test_presets_pins_and_reset(visit, site):
    visitor = visit(site).press("Pin curve").choose("Stag Hunt")
    assert visitor.curve() == exact((4, 1, 3, 2))
    assert visitor.curve("pinned") == exact()
    visitor.press("Reset")
    assert (visitor.curve(), visitor.traces("pinned")) == (exact(), [])


def test_clicks_on_the_graph_choose_k_and_a_button_hides_a_curve(visit, site):
    visitor = visit(site)
    box = visitor["#fixation-graph .nsewdrag"].bounding_box()
    visitor.page.mouse.click(box["x"] + 0.75 * box["width"], box["y"] + 100)
    expect(visitor["#input-k"]).to_have_value("15")
    visitor.rest()["summary"].click()
    visitor.press("erf").until("() => location.search.includes('erf=0')")
    expect(visitor["#fixation-graph"]).not_to_contain_text("Paper's formula")
    assert visitor.address()["k"] == "15"


def test_the_log_axis_goes_far_below_a_double(visit, site):
    visitor = visit(f"{site}?R=4&S=1&T=3&P=2&N=1000&beta=1&k=1").press("Log axis")
    assert visitor.curve()[1] == pytest.approx(math.log10(7.502044002) - 108792, abs=1e-6)
    expect(visitor["#fixation-graph-summary"]).to_contain_text("1 in 1.33 × 10¹⁰⁸⁷⁹¹")


def test_formulas_load_only_on_request(visit, site):
    visitor = visit(site)
    assert visitor.page.evaluate("() => window.MathJax") is None
    expect(visitor["#in-short"]).to_contain_text("the payoff gap, 18 − 2j")
    visitor.press("Show formulas")
    expect(visitor["#formulas mjx-container svg"].first).to_be_visible()
    assert visitor["#formulas [data-mml-node=merror]"].count() == 0


def test_simulate_gives_the_models_counts_and_its_link_brings_them_back(visit, site):
    visitor = visit(site).simulate()
    seed = int(visitor.address()["seed"])
    wanted = Fermi(Game(*SNOWDRIFT), 20, 0.05).simulate(10_000, seed).fixed[1:-1].tolist()
    assert visitor.counts() == [wanted]
    assert visit(visitor.page.url).simulated().counts() == [wanted]
    visitor.press("Log axis").until("() => plotOf('fixation-graph').data.at(-1).error_y")
    assert visitor.curve("simulation")[0] == pytest.approx(math.log10(wanted[0] / 10_000))
    assert visitor.counts() == [wanted]
    assert visitor.type("R", "3.5").counts() == []
    assert "simulate" not in visitor.address()


def test_cancel_stops_the_requests_and_a_slider_ends_the_overlay(visit, site):
    visitor = visit(f"{site}?runs=1000000")
    visitor["#simulate"].click()
    visitor.until("() => document.getElementById('progress').value > 0")
    visitor["#cancel"].click()
    expect(visitor["#agreement"]).to_contain_text("Cancelled at")
    visitor.page.wait_for_timeout(500)
    asked = len(visitor.asked)
    visitor.page.wait_for_timeout(700)
    assert len(visitor.asked) == asked
    visitor["#simulate"].click()
    visitor.until("() => document.getElementById('progress').value > 0")
    visitor.thumb("T").press("ArrowRight")
    expect(visitor["#progress"]).to_be_hidden()
    visitor.page.wait_for_timeout(700)
    assert visitor.rest().curve() == exact((3, 2, 4.1, 1))
    assert visitor.counts() == []


def test_too_much_work_is_refused_with_what_would_fit(visit, site):
    visitor = visit(f"{site}?N=100000&runs=1000000")
    visitor["#simulate"].click()
    expect(visitor["#message"]).to_contain_text("What would fit")


def test_two_visitors_share_nothing(visit, site):
    one, other = visit(site), visit(site)
    one.choose("Harmony").press("Pin curve").simulate()
    other.type("N", "12")
    assert (other.curve(), other.counts(), other.traces("pinned")) == (exact(N=12), [], [])
    assert one.curve() == exact((4, 2, 3, 1))
    assert one.page.context.cookies() == []
