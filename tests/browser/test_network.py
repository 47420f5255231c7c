import sys

import pytest
from playwright.sync_api import expect

from benchmarks.harness import free_port, serving

COMMAND = [sys.executable, "app.py", "--no-browser"]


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
    visitor.page.route("**/_dash-update-component*", busy)
    visitor["#simulate"].click()
    expect(visitor["#message"]).to_contain_text("busy")
    visitor.page.unroute_all()
    assert len(visitor.simulated().counts()[0]) == 19
    expect(visitor["#message"]).to_be_empty()


@pytest.mark.parametrize("encodings", ["gzip, br", "gzip"])
def test_a_first_visit_and_a_revisit_are_small(visit, site, encodings):
    def bytes_to_load():
        sizes.clear()
        visitor.go(site).page.wait_for_load_state("networkidle")
        return sum(sizes)

    visitor, sizes = visit(site), []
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
