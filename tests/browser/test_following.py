"""Whatever a graph shows in a drag is the server's answer for the value in the slider's box."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre


def drag(visitor, slider, pixels):
    visitor.thumb(slider).scroll_into_view_if_needed()
    mouse, (x, y) = visitor.page.mouse, thumb_centre(visitor.page, slider)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + pixels, y, steps=6)


def stop_in_hand(visitor, slider):
    label = visitor.thumb(slider).get_attribute("aria-valuetext")
    expect(visitor[f"#input-{slider}"]).to_have_value(label)
    return label


def heights(visitor, graph):
    return visitor.page.evaluate("(id) => plotOf(id).data.map(({ y }) => y)", graph)


@pytest.mark.parametrize(
    ("page", "tab", "slider", "graphs"),
    [
        ("", "", "k", ["fixation-graph"]),
        ("dynamics", "times", "T", ["times-graph"]),
        ("dynamics", "forces", "beta", ["gradient-graph", "fermi-graph"]),
        ("dynamics", "mutation", "mu", ["stationary-graph"]),
        ("dynamics", "noise", "noise", ["noise-graph"]),
    ],
)
def test_graphs_and_sentences_follow_before_the_release(
    visit, site, ask, page, tab, slider, graphs
):
    visitor = visit(f"{site}{page}?{tab and 'tab='}{tab}")
    before = visitor.value(slider)
    drag(visitor, slider, 40)
    value = stop_in_hand(visitor, slider)
    assert value != before
    for graph in graphs:
        wanted = ask("graph", graph=graph, settings={slider: value, "moran": "0"})
        expect(visitor[f"#{graph}-summary"]).to_have_text(wanted["summary"])
        assert heights(visitor, graph) == [trace["y"] for trace in wanted["figure"]["data"]]
    assert [channel for channel, _ in visitor.asked].count("view") == 1


def test_a_coarse_frame_gives_way_to_the_full_picture_even_where_the_drag_began(visit, site):
    visitor, columns = visit(f"{site}games"), "plotOf('map-graph').data[0].x.length"
    full, (x, y) = visitor.page.evaluate(f"() => {columns}"), thumb_centre(visitor.page, "R")
    drag(visitor, "R", 30)
    visitor.until(f"() => {columns} < {full}").page.mouse.move(x, y)
    visitor.page.mouse.up()
    assert (visitor.rest().value("R"), visitor.page.evaluate(f"() => {columns}")) == ("3", full)


def test_an_axis_that_stretches_has_few_ticks_until_the_release(visit, site):
    visitor = visit(site)
    ticks = visitor["#fixation-graph g.xtick"]
    drag(visitor, "N", 45)
    assert stop_in_hand(visitor, "N") != "20"
    assert 2 <= ticks.count() <= 4
    visitor.page.mouse.up()
    expect(ticks.nth(4)).to_be_visible()


def test_an_axis_that_stays_keeps_its_ticks_in_a_drag(visit, site):
    visitor = visit(f"{site}games?tab=map")
    ticks = visitor["#map-graph g.xtick"]
    expect(ticks.nth(4)).to_be_visible()
    before = ticks.all_text_contents()
    drag(visitor, "N", 45)
    assert stop_in_hand(visitor, "N") != "20"
    assert ticks.all_text_contents() == before


def test_a_held_key_is_a_drag(visit, site, ask):
    visitor = visit(f"{site}?R=2.55")
    visitor.thumb("R").focus()
    for _ in range(5):
        visitor.page.keyboard.down("ArrowRight")
    wanted = ask("graph", graph="fixation-graph", settings={"R": "3"})
    expect(visitor["#fixation-graph-summary"]).to_have_text(wanted["summary"])
    assert [channel for channel, _ in visitor.asked].count("view") == 1
    visitor.page.keyboard.up("ArrowRight")
    assert visitor.address()["R"] == "3"


def test_frames_for_other_settings_are_never_shown(visit, site, ask):
    visitor = visit(site)
    drag(visitor, "R", 20)
    stop_in_hand(visitor, "R")
    visitor.page.mouse.up()
    drag(visitor.rest().type("N", "12"), "R", -12)
    wanted = ask(
        "graph", graph="fixation-graph", settings={"N": "12", "R": stop_in_hand(visitor, "R")}
    )
    assert visitor.curve() == wanted["figure"]["data"][0]["y"]


def test_the_slider_for_k_follows_the_population(visit, site):
    visitor = visit(site).type("N", "1000")
    visitor.thumb("k").press("Home")
    visitor.thumb("k").press("ArrowRight")
    assert visitor.address()["k"] == "1"
    visitor.thumb("k").press("End")
    assert visitor.address()["k"] == "1000"
    assert visitor.type("N", "8").value("k") == "4"
    expect(visitor.thumb("k")).to_have_attribute("aria-valuemax", "8")


def test_a_drag_waits_out_the_pause_that_a_crowded_server_asks_for(visit, site):
    def crowded(route):
        if "preview-reply" not in route.request.post_data:
            return route.continue_()
        is_held = route.request.post_data_json["inputs"][0]["value"]["isDragging"]
        reply = {"previews": [], "pause": 600_000 if is_held else 0}
        return route.fulfill(json={"response": {"preview-reply": {"data": reply}}})

    visitor = visit(site)
    visitor.page.route("**/_dash-update-component", crowded)
    drag(visitor, "R", 40)
    value = stop_in_hand(visitor, "R")
    expect(visitor[".lead.behind"]).to_be_visible()
    assert sum(channel == "preview" and body["isDragging"] for channel, body in visitor.asked) == 1
    visitor.page.mouse.up()
    assert visitor.address()["R"] == value != "3"
