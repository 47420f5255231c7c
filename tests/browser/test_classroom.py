"""Course pages, fingers, and links that have been through a chat."""

import io
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE, Visitor


@pytest.fixture
def course_page(tmp_path, site, browser):
    """Explore in a frame that may do nothing but run scripts, on a page of another origin."""
    frame = f'<iframe sandbox="allow-scripts" src="{site}?embed=1" width="1300" height="720">'
    (tmp_path / "index.html").write_text(frame)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        visitor = Visitor(browser)
        visitor.page.goto(f"http://127.0.0.1:{server.server_port}/")
        yield visitor.page.frame_locator("iframe")
        visitor.page.context.close()
        server.shutdown()
    # The browser logs what the sandbox forbids, whatever the page does about it.
    forbidden = ("Download is disallowed", "Clipboard API has been blocked")
    assert [each for each in visitor.faults if not any(text in each for text in forbidden)] == []


def test_a_sandboxed_frame_works_and_shows_the_files_it_cannot_download(course_page):
    expect(course_page.locator("#prerender")).to_have_count(0)
    course_page.locator("#input-beta").fill("0.1")
    course_page.locator("#simulate").click()
    expect(course_page.locator("#fixation-graph-summary")).to_contain_text("2.4%")
    expect(course_page.locator("#agreement")).to_contain_text("95% interval")
    course_page.locator(".lead .tools > button").click()
    course_page.locator(".lead [data-action=csv]").click()
    expect(course_page.locator("#share-table")).to_contain_text("10,0.023982941")
    expect(course_page.locator("#file-title")).to_have_text("fixation.csv")
    course_page.locator("#file-dialog [data-action=copy]").click()
    expect(course_page.locator("#file-copied")).not_to_be_empty()
    course_page.locator("#file-dialog [data-action=close]").click()
    course_page.locator(".lead .tools > button").click()
    course_page.locator(".lead [data-action=image][value=png]").click()
    expect(course_page.locator("#file-image")).to_have_js_property("naturalWidth", 1920)
    course_page.locator("#file-dialog [data-action=close]").click()
    course_page.locator("#input-N").fill("1")
    course_page.locator("#input-N").press("Enter")
    expect(course_page.locator("#message")).to_contain_text("N must be")


@pytest.mark.parametrize(("page", "graph", "name"), [("", "fixation", "k"), ("games", "map", "T")])
def test_a_swipe_scrolls_and_only_a_tap_picks(visit, site, page, graph, name):
    visitor = visit(site + page, **PHONE)
    area, before = visitor[f"#{graph}-graph .nsewdrag"], visitor.value(name)
    box = area.bounding_box()
    x, y = box["x"] + box["width"] / 5, box["y"] + box["height"] - 10
    for kind, rise in (("Start", 0), *(("Move", 12 * n) for n in range(1, 8)), ("End", None)):
        points = [] if rise is None else [{"x": x, "y": y - rise}]
        visitor.touch(f"touch{kind}", *points)
    visitor.until("() => scrollY > 20").page.wait_for_timeout(1000)
    assert visitor.rest().value(name) == before
    visitor.page.evaluate("() => scrollTo(0, 0)")
    area.tap(position={"x": box["width"] / 5, "y": box["height"] / 2})
    expect(visitor[f"#input-{name}"]).not_to_have_value(before)


def test_links_that_we_write_hold_nothing_that_a_chat_would_format(visit, site):
    visitor = visit(f"{site}?N=30&#38;beta=0.1).").press("Pin curve").choose("Stag Hunt")
    pins = visitor.press("Pin curve").press("Share").address()["pins"]
    assert pins == "3_2_4_1_30_0.1_accumulated_0~4_1_3_2_30_0.1_accumulated_0"
    expect(visitor["#share-link"]).to_contain_text("pins=")
    for link in (visitor.page.url, visitor["#share-link"].text_content()):
        assert not set(link) & set("_~*")


def test_downloads_take_decimal_commas_and_the_watch_image_its_seed(visit, site):
    visitor = visit(f"{site}dynamics?seed=77&k=3").press("One step")
    assert "seed 77" in visitor.download("SVG", ".watch").read_text(encoding="utf-8")
    visitor.press("Decimal commas", ".watch")
    text = visitor.rest().download("CSV", ".watch").read_text()
    assert pd.read_csv(io.StringIO(text), sep=";", decimal=",").generations.tolist() == [0, 0.05]
    text = visitor.follow("Explore").download("CSV", ".lead").read_text()
    assert "\n10;0,154924" in text


def test_a_box_shows_the_whole_of_a_long_value(visit, site):
    visitor = visit(f"{site}games?R=1e6&S=-1e6&T=500000&P=0&N=100000&tab=error")
    clipped = "(boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length"
    assert (visitor.value("S"), visitor[".box input"].evaluate_all(clipped)) == ("-1000000", 0)
