"""In Firefox and WebKit: a drag, a simulation, a CSV, lessons, the editor, a class."""

import random
import time

import pytest

from fixation_lab.components.lessons import links
from fixation_lab.model import Fermi, Game
from tests.browser import drivers
from tests.own_lesson import TEXT
from tests.visitor import AT_REST

CURVE = "document.querySelector('#fixation-graph .js-plotly-plot').data[0].y[10]"


def eventually(holds):
    for _ in range(900):
        if result := holds():
            return result
        time.sleep(0.1)
    raise AssertionError("It never came true.")


@pytest.mark.parametrize(
    "opened",
    [
        pytest.param(drivers.firefox, marks=pytest.mark.firefox),
        pytest.param(drivers.webkit, marks=pytest.mark.webkit),
    ],
)
def test_a_short_walk(site, tmp_path, opened):
    def rest():
        eventually(lambda: browser.value(f"({AT_REST})()"))

    def go(url):
        """WebKit's driver may return while the page before is still there."""
        browser.value("window.isLeft = true")
        browser.go(url)
        eventually(lambda: not browser.value("window.isLeft"))

    def text(selector):
        return browser.value(f"document.querySelector('{selector}')?.textContent") or ""

    (downloads := tmp_path / "downloads").mkdir()
    with opened(downloads) as browser:
        browser.go(f"{site}?runs=200&theme=dark")
        rest()
        assert browser.value(CURVE) == pytest.approx(0.1549243962)
        assert browser.value("getComputedStyle(document.body).color") == "rgb(232, 235, 240)"

        browser.drag("#slider-R [role=slider]", 20)
        eventually(lambda: browser.value(CURVE) > 0.2)
        browser.release()
        rest()
        R = float(browser.value("document.getElementById('input-R').value"))
        wanted = Fermi(Game(R, 2, 4, 1), 20, 0.05).fixation()[10]
        assert browser.value(CURVE) == pytest.approx(wanted)

        browser.click("#simulate")
        eventually(lambda: "95% interval" in text("#agreement"))
        assert text("#message") == ""

        browser.click(".lead .tools [data-action=menu]")
        browser.click(".lead [data-action=csv]")
        eventually(lambda: any("k,exact" in file.read_text() for file in downloads.glob("*.csv")))

        go(f"{site}lessons?lesson=drift&step=1")
        eventually(lambda: text("#lesson-choices") and text("#lesson-game"))
        rest()
        browser.click("#lesson-forward")
        eventually(lambda: text("#lesson-explanation"))
        time.sleep(3)  # a page that takes itself for broken has reloaded by then
        assert browser.value("performance.getEntriesByType('navigation')[0].type") == "navigate"

        padding = random.Random(1).randbytes(28_000).hex()
        go(site + links.link_to(f"{TEXT}\n# {padding}"))
        eventually(lambda: "Probably." in text("#lesson-choices") and text("#lesson-game"))
        rest()
        browser.click(".step-place [data-action=menu]")
        browser.click("[data-action=editCopy]")
        eventually(lambda: "Its chance is 20%" in text("#step-preview"))
        rest()
        browser.click("#card-1-remove")
        eventually(lambda: "Step 1 of 3And from 5?" in text("#step-preview"))
        assert (text("#draft-status"), text("#message")) == ("Saved in this browser. Ready.", "")

        # The one browser is the teacher, then a student, and the teacher again.
        go(site)
        rest()
        browser.click("#class")
        eventually(lambda: text("#board[open] #class-code"))
        browser.click("#board [value=sketch]")
        eventually(lambda: text("#board-count") == "0 of 0 answered")
        go(f"{site}join/{text('#class-code')}")
        eventually(lambda: text("#lesson-question"))
        browser.click("#pad")
        browser.click("[data-action=sketched]")
        eventually(lambda: "Your answer is in" in text("#delivery"))
        go(site)
        rest()
        eventually(lambda: text("#board[open] #board-count") == "1 of 1 answered")
        browser.click("#board [value=close]")
        eventually(lambda: "Class's median" in text("#class-graph"))
