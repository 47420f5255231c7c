import sys

import pytest
from playwright.sync_api import expect

from benchmarks.harness import free_port, serving

COMMAND = [sys.executable, "app.py", "--no-browser"]
CALLBACKS = "**/_dash-update-component*"
ANYTHING = "**/*"


def is_view(request):
    return "view-reply" in (request.post_data or "")


def test_the_page_says_when_the_server_is_away_and_recovers(visit):
    port = free_port()
    with serving(COMMAND, port) as server:
        visitor = visit(f"{server.url}?T=4")
    visitor["#input-beta"].fill("0.1")
    visitor["#input-beta"].press("Enter")
    expect(visitor["#message"]).to_contain_text("cannot be reached")
    assert visitor.curve()[10] == pytest.approx(0.1549243962)
    assert visitor.value("beta") == "0.1"
    with serving(COMMAND, port):
        expect(visitor["#message"]).to_be_empty()
        assert visitor.rest().curve()[10] == pytest.approx(0.02398294111)


def test_the_page_shows_that_it_waits_while_the_server_is_busy(visit, site):
    def busy(route):
        route.fulfill(status=503, headers={"Retry-After": "1"}, json={"error": "busy"})

    visitor = visit(site)
    visitor.page.route(CALLBACKS, busy)
    visitor["#simulate"].click()
    expect(visitor["#message"]).to_contain_text("busy")
    visitor.page.unroute_all()
    assert len(visitor.simulated().counts()[0]) == 19
    expect(visitor["#message"]).to_be_empty()


def test_edits_outlast_a_server_that_is_paused(visit, site):
    visitor, held = visit(f"{site}?T=4&N=30"), []
    visitor.page.clock.install()
    visitor.page.route(ANYTHING, lambda route: held.append(route))
    for name, text in (("N", "20"), ("beta", "0.1")):
        visitor[f"#input-{name}"].fill(text)
        visitor[f"#input-{name}"].press("Enter")
    visitor.page.clock.fast_forward(9000)
    expect(visitor["#message"]).to_contain_text("slow to answer")
    with visitor.page.expect_request(is_view):
        visitor.page.clock.fast_forward(27_000)
    expect(visitor["#message"]).to_contain_text("cannot be reached")
    # The server wakes, and answers the request that was given up as well as its repeat.
    for route in held:
        route.continue_()
    visitor.page.unroute_all()
    assert visitor.rest().curve()[10] == pytest.approx(0.02398294111)
    assert (visitor.value("N"), visitor.value("beta")) == ("20", "0.1")
    expect(visitor["#message"]).to_be_empty()


def lose_the_server(visitor, start):
    """The first callback fails, and its repeat hangs as on a dead connection."""
    hung = []

    def answer(route):
        if not route.request.post_data:
            return route.abort()
        hung.append(route)
        return route.abort() if len(hung) == 1 else None

    visitor.page.route(ANYTHING, answer)
    with visitor.page.expect_request("**/api/v1/health"):
        start()
    expect(visitor["#message"]).to_contain_text("cannot be reached")
    assert len(hung) > 1


def test_a_request_on_a_dead_connection_is_sent_again_once_the_server_is_back(visit, site):
    visitor = visit(f"{site}?T=4")
    visitor["#input-beta"].fill("0.1")
    lose_the_server(visitor, lambda: visitor["#input-beta"].press("Enter"))
    visitor.page.route(ANYTHING, lambda route: route.continue_())
    expect(visitor["#message"]).to_be_empty()
    assert visitor.rest().curve()[10] == pytest.approx(0.02398294111)


def test_a_cancelled_request_takes_its_message_along_and_frees_its_channel(visit, site):
    visitor = visit(site)
    lose_the_server(visitor, visitor["#simulate"].click)
    visitor["#cancel"].click()
    expect(visitor["#message"]).to_be_empty()
    visitor.page.route(ANYTHING, lambda route: route.continue_())
    assert len(visitor.simulate().counts()[0]) == 19


def test_one_failing_request_is_not_blamed_on_a_server_that_answers_others(visit, site):
    visitor = visit(site)
    visitor.page.route(CALLBACKS, lambda route: route.abort())
    visitor["#simulate"].click()
    expect(visitor["#message"]).to_contain_text("has had no answer")
    with visitor.page.expect_event("requestfailed"):
        pass
    assert "has had no answer" in visitor["#message"].inner_text()


def test_a_class_that_could_not_start_does_not_leave_the_server_unreachable(visit, site):
    visitor = visit(site)
    visitor.page.route("**/api/v1/**", lambda route: route.abort())
    visitor["#class"].click()
    expect(visitor["#message"]).to_contain_text("cannot be reached")
    visitor.page.unroute_all()
    expect(visitor["#message"]).to_be_empty()


def test_a_proxys_hour_of_maintenance_does_not_hold_the_page_that_long(visit, site):
    visitor = visit(site)
    closed = {"status": 503, "headers": {"Retry-After": "3600"}}
    visitor.page.route(CALLBACKS, lambda route: route.fulfill(**closed), times=1)
    assert len(visitor.simulate().counts()[0]) == 19


def test_a_spoilt_reply_is_asked_for_again_at_once(visit, site):
    spoilt = [
        {"content_type": "application/json", "body": '{"multi":true,"response":{"view-re'},
        {"content_type": "text/html", "body": "<h1>Waking up</h1>"},
        {"status": 429},
    ]

    def answer(route):
        if spoilt and is_view(route.request):
            route.fulfill(**spoilt.pop(0))
        else:
            route.continue_()

    visitor = visit(f"{site}?T=4")
    visitor.page.route(CALLBACKS, answer)
    visitor["#input-beta"].fill("0.1")
    visitor["#input-beta"].press("Enter")
    expect(visitor["#message"]).to_contain_text("trying again", timeout=20_000)
    assert visitor.rest().curve()[10] == pytest.approx(0.02398294111)
    assert not spoilt
    expect(visitor["#message"]).to_be_empty()


@pytest.mark.parametrize("encodings", ["gzip, br", "gzip"])
def test_a_first_visit_and_a_revisit_are_small(visit, site, encodings):
    def bytes_to_load():
        sizes.clear()
        visitor.go(site).page.wait_for_load_state("networkidle")
        return sum(sizes)

    visitor, sizes = visit(site, go=False), []
    network = visitor.page.context.new_cdp_session(visitor.page)
    network.send("Network.enable")
    network.send("Network.setExtraHTTPHeaders", {"headers": {"Accept-Encoding": encodings}})
    network.on("Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"]))
    visitor.page.goto("about:blank")
    network.send("Network.clearBrowserCache")
    first, again = bytes_to_load(), bytes_to_load()
    print(f"first visit {first:,} bytes, revisit {again:,}")
    assert 1_000_000 < first <= 1_800_000
    assert 0 < again <= 50_000
