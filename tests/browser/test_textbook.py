"""Why, the tables, sweeps, pins and the simplex, in a browser."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_printing import printed
from tests.visitor import PHONE

HOMEWORK = "dynamics?tab=worked&R=3&S=1&T=1&P=2&N=4&rule=moran"
CYCLE = "invasions?tab=simplex&N=30&beta=0.2&payoffs=averaged&matrix=0_-1_2~2_0_-1~-1_1_0"
AREA = "(id) => plotOf(id).querySelector('.nsewdrag').getBoundingClientRect().toJSON()"


def test_why_is_one_click_away_under_the_same_axis_and_follows_a_drag(visit, site):
    visitor = visit(site).press("earn more")
    expect(visitor["#payoffs-graph"]).to_be_in_viewport(ratio=0.9)
    expect(visitor["#fixation-graph"]).to_be_in_viewport(ratio=0.9)
    expect(visitor[".tip"]).to_be_hidden()
    main, why = (visitor.page.evaluate(AREA, f"{name}-graph") for name in ("fixation", "payoffs"))
    assert (why["left"], why["right"]) == pytest.approx((main["left"], main["right"]), abs=3)
    visitor.thumb("R").press("ArrowRight")
    visitor.until("() => Math.abs(plotOf('payoffs-graph').data[0].y.at(-1) - 19 * 3.1) < 1e-9")
    assert visitor.address()["why"] == "1"
    expect(visitor.press("Close")["#why"]).to_be_hidden()


def test_the_working_follows_a_held_slider_and_is_copied(visit, site):
    visitor = visit(site + HOMEWORK, permissions=["clipboard-read", "clipboard-write"])
    copied = []
    for button in ("Copy table", "Copy as TeX"):
        visitor.press(button, "#worked-graph-card")
        expect(visitor["#worked-graph-copied"]).to_have_text("Copied.")
        copied.append(visitor.page.evaluate("() => navigator.clipboard.readText()"))
    assert "1\t3\t5\t3\t5\t1/8\t5/24\t5/3\t5/3\n" in copied[0]
    assert copied[1].startswith("\\begin{tabular}{rrrrrrrrr}\nj & Payoff C")
    visitor.thumb("N").focus()
    visitor.page.keyboard.down("ArrowRight")
    expect(visitor["#worked-graph-card tr"]).to_have_count(5)
    visitor.page.keyboard.up("ArrowRight")


def test_the_working_offers_a_smaller_n_and_prints(visit, site):
    visitor = visit(f"{site}dynamics?tab=worked")
    expect(visitor["#worked-graph-summary"]).to_contain_text("at most 12")
    expect(visitor.press("Use N = 6")["#worked-graph-card tr:visible"]).to_have_count(6)
    text, _ = printed(visitor.go(site + HOMEWORK))
    assert ("5/24" in text, "7/32" in text, "Copy" in text) == (True, True, False)
    assert "5/24" not in printed(visitor.go(f"{site}{HOMEWORK}&hide=1"))[0]


def test_a_sweep_takes_the_games_own_parameters_and_pins(visit, site):
    visitor = visit(f"{site}games?tab=parameter&game=collective-risk")
    expect(visitor["#sweep-group"]).to_have_attribute("aria-pressed", "true")
    visitor.press("r").press("Pin curve").type("N", "40")
    expect(visitor["#sweep-chance-graph-title"]).to_have_text("The chance against r")
    for graph in ("sweep-chance-graph", "sweep-time-graph"):
        assert [each["name"] for each in visitor.traces("pinned", graph)] == ["Pinned: N = 20"]
    assert visitor.press("Clear pins").traces("pinned", "sweep-time-graph") == []


@pytest.mark.parametrize("device", [{}, PHONE])
def test_a_click_picks_the_start_and_a_run_plays_from_it(visit, site, device):
    visitor = visit(site + CYCLE, **device)
    visitor["#winner-graph"].evaluate("(plot) => plot.scrollIntoView({ block: 'start' })")
    area = visitor.rest().page.evaluate(AREA, "winner-graph")
    x_range, y_range = visitor.page.evaluate(
        "() => ['xaxis', 'yaxis'].map((axis) => plotOf('winner-graph').layout[axis].range)"
    )
    x, y = (5 + 10 / 2) / 30, 10 / 30 * 3**0.5 / 2
    visitor.page.mouse.click(
        area["left"] + area["width"] * (x - x_range[0]) / (x_range[1] - x_range[0]),
        area["bottom"] - area["height"] * (y - y_range[0]) / (y_range[1] - y_range[0]),
    )
    expect(visitor["#winner-graph-summary"]).to_contain_text("From 15 × Strategy 1, 5 × Strategy 2")
    visitor.button("Play").click()
    points = "plotOf('winner-graph').data.find(({ meta }) => meta.kind === 'orbit')?.x.length"
    visitor.until(f"() => {points} < 100").until(f"() => {points} === 401")
    expect(visitor["#winner-graph-summary"]).to_contain_text("won, after")
    assert visitor.page.evaluate("() => document.documentElement.scrollWidth <= innerWidth")


def test_any_three_are_picked_and_their_numbers_can_be_taken_away(visit, site):
    visitor = visit(f"{site}invasions?tab=simplex&N=4&matrix=3_1_2_0~0_4_2_1~1_0_5_1~1_1_1_1")
    visitor["#trio select"].nth(0).select_option(label="Strategy 4")
    expect(visitor["#simplex-graph-summary"]).to_contain_text("Strategy 4")
    visitor["#trio select"].nth(2).select_option(label="Strategy 4")
    expect(visitor["#trio select"].nth(0)).to_have_value("Strategy 3")
    assert visitor.address()["trio"] == "3_2_4"
    expect(visitor.press("Table", "#simplex-graph-card")["#simplex-graph-card tr"]).to_have_count(
        16
    )
    rows = visitor.download("CSV", "#winner-graph-card").read_text().splitlines()
    assert (rows[0][:23], len(rows)) == ("n1,n2,n3,win1,win2,win3", 16)
    assert "Which mixes last?" in printed(visitor.press("Table", "#simplex-graph-card"))[0]


def test_a_lesson_on_the_simplex_shows_it_in_place_of_the_main_graph(visit, site):
    visitor = visit(f"{site}lessons?lesson=cycles&step=2&choice=1")
    expect(visitor["#simplex-graph"]).to_be_in_viewport()
    expect(visitor["#fixation-graph"]).to_be_hidden()
    expect(visitor.type("mu", "0.001")["#simplex-graph-summary"]).to_contain_text("μ = 0.001")
