import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE


@pytest.mark.parametrize("options", [{}, PHONE], ids=["projector", "phone"])
@pytest.mark.parametrize("place", ["?R=4&S=1&T=3&P=2&N=50", "figure-1", "?present=1", "?axis=log"])
def test_the_live_graph_takes_the_still_pictures_place(visit, site, place, options):
    visitor, held = visit(site, go=False, **options), []
    visitor.page.route("**/plotly*.min.js", lambda route: held.append(route))
    visitor.page.goto(site + place, wait_until="commit")
    # Until the stylesheet is in, a browser paints nothing, but will measure the unstyled page.
    visitor.until("() => performance.getEntriesByName('first-contentful-paint').length")
    expect(visitor[".picture:visible path"].first).to_be_visible()
    still = visitor[".picture:visible"].first.bounding_box()
    visitor.until("() => document.querySelector('#main[aria-busy=false]') !== null")
    expect(visitor["#prerender"]).to_be_visible()
    (route,) = held
    route.continue_()
    live = visitor.rest()[".nsewdrag:visible"].first.bounding_box()
    assert still == pytest.approx(live, abs=8)
    assert [channel for channel, _ in visitor.asked].count("view") == 1


FAULTS = {
    "lost": lambda route: route.abort(),
    "502": lambda route: route.fulfill(status=502),
    "cut short": lambda route: route.fulfill(content_type="application/json", body='{"multi":tr'),
}
# Dash says nothing of these, so the page finds out only when its patience ends.
UNREPORTED = [("_dash-layout", "lost"), ("_dash-update-component", "cut short")]


def clocked(visit, site):
    """A visitor whose clock a test can wind on, and the list of the documents that it loads."""
    visitor, loads = visit(site, go=False), []
    visitor.page.clock.install()
    visitor.page.on("request", lambda sent: sent.is_navigation_request() and loads.append(sent))
    return visitor, loads


@pytest.mark.parametrize(
    ("part", "fault"),
    [
        ("_dash-layout", "lost"),
        ("_dash-update-component", "502"),
        ("_dash-update-component", "cut short"),
        ("plotly.v", "lost"),
        ("assets/*/main.mjs", "502"),
        ("dynamics/main.mjs", "502"),
        ("styles.", "502"),
    ],
)
def test_a_start_that_fails_halfway_is_tried_again(visit, site, part, fault):
    visitor, loads = clocked(visit, site)
    visitor.page.route(f"**/{part}*", FAULTS[fault])
    visitor.page.route("**/api/v1/health", FAULTS["502"])  # or it might reload before we are ready
    visitor.page.goto(f"{site}dynamics?beta=0.1")
    if (part, fault) in UNREPORTED:
        visitor.page.clock.fast_forward(16_000)
    expect(visitor["#message"]).to_contain_text("trying again")
    # Not any navigation: a page that only lacks its styles goes on to rewrite its address.
    with visitor.page.expect_event("load"):
        visitor.page.unroute_all()
        visitor.page.clock.fast_forward(3000)
    assert visitor.rest().value("beta") == "0.1"
    assert len(loads) == 2
    visitor.faults.clear()  # Dash logs the failure


def test_code_that_dash_loads_on_demand_is_asked_for_again_without_a_reload(visit, site):
    visitor, loads = clocked(visit, site)
    chunks, failed = ("slider", "datepicker", "graph", "markdown", "mathjax"), []
    for chunk in chunks:
        visitor.page.route(f"**/async-{chunk}*", FAULTS["502"], times=2)
    visitor.page.on("response", lambda reply: reply.status == 502 and failed.append(reply))
    assert visitor.go(f"{site}?beta=0.1").curve()[10] == pytest.approx(0.02398294111)
    visitor.press("Show formulas")
    expect(visitor["#formulas svg"].first).to_be_visible()
    expect(visitor["#message"]).to_be_empty()
    assert (len(loads), len(failed)) == (1, 2 * len(chunks))


def test_a_refused_start_gives_the_reason_and_never_reloads(visit, site):
    visitor, loads = clocked(visit, site)
    visitor.page.route(
        "**/_dash-update-component*",
        lambda route: route.fulfill(status=400, headers={"X-Refusal": "Not our envelope."}),
    )
    visitor.page.goto(site)
    expect(visitor["#message"]).to_have_text("The page cannot start. Not our envelope.")
    for _ in range(3):
        visitor.page.clock.fast_forward(60_000)
    expect(visitor["#message"]).to_have_text("The page cannot start. Not our envelope.")
    assert len(loads) == 1


def test_reloads_wait_for_the_server_and_end_after_three(visit, site):
    visitor, loads = clocked(visit, site)
    visitor.page.route("**/assets/*/main.mjs", FAULTS["502"])
    visitor.page.route("**/api/v1/health", FAULTS["502"], times=1)
    visitor.page.goto(site)
    with visitor.page.expect_response("**/api/v1/health"):
        visitor.page.clock.fast_forward(3000)
    assert len(loads) == 1
    for number in (2, 3, 4):
        if len(loads) < number:  # the clock also runs by itself
            expect(visitor["#message"]).to_contain_text("trying again")
            with visitor.page.expect_navigation():
                visitor.page.clock.fast_forward(3000)
    expect(visitor["#message"]).to_contain_text("Reload it to try again")
    visitor.page.clock.fast_forward(60_000)
    assert len(loads) == 4


@pytest.mark.parametrize(
    "place", ["", "figure-1", "dynamics", "games", "invasions", "networks", "lessons?lesson=drift"]
)
def test_a_first_visit_makes_at_most_25_requests(visit, site, place):
    visitor, sent = visit(site, go=False), []
    visitor.page.on("request", lambda request: sent.append((request.url, request.post_data)))
    visitor.go(site + place)
    # The browser also reports a preloaded file when it is used.
    assert 10 < len(set(sent)) <= 24, sent  # and the icon, which a headless browser leaves out
