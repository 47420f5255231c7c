"""The 15-minute demonstration of docs/teaching.md, read from there and followed to the letter."""

import re

from playwright.sync_api import expect

from benchmarks.harness import ROOT
from tests.classes import BETWEEN_PRESSES_MS
from tests.visitor import PHONE

MANUAL = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
TEXT = MANUAL.split("## A 15-minute demonstration")[1]
ROWS = re.findall(r"^\| (\d+)–(\d+) \| (.+) \| (.+) \|$", TEXT, re.MULTILINE)
KEYS = {"→": "ArrowRight", "←": "ArrowLeft"}
BOARD_AT_REST = "() => !document.querySelector('#board[aria-busy=true], #class[aria-busy=true]')"
# What a class can read: in the window, and not under the board.
SEEN = """(words) => [...document.querySelectorAll(
    document.querySelector("#board[open]") ? "#board p" : "main p, #message")].some((each) => {
  const { top, bottom } = each.getBoundingClientRect();
  const isShown = each.checkVisibility({ visibilityProperty: true });
  return isShown && top >= 0 && bottom <= innerHeight && each.textContent.includes(words);
})"""


class Lecture:
    """Each method is named after the first word of a sentence under Do."""

    def __init__(self, visit, site):
        self._visit, self._site = visit, site
        self.teacher, self._student = visit(site, reduced_motion="reduce"), None

    def follow(self, sentence):
        verb, _, rest = sentence.removeprefix("The class ").partition(" ")
        for each in re.findall(r"\*\*(.+?)\*\*", rest) or [rest]:
            getattr(self, verb.lower())(each)
            self.teacher.until(BOARD_AT_REST).rest()

    def click(self, name):
        is_on_top = self.teacher["#end-dialog[open]"].count()
        self.teacher.press(name, "#end-dialog" if is_on_top else "body")

    def press(self, key):
        page, key = self.teacher.page, KEYS.get(key, key.lower() if len(key) == 1 else key)
        if key.lower().endswith("n"):
            with page.expect_navigation(url=lambda url, now=page.url: _path(url) != _path(now)):
                page.keyboard.press(key)
            return
        page.keyboard.press(key, delay=BETWEEN_PRESSES_MS)
        if key == "p":
            expect(self.teacher["[data-action=skip]"].first).to_be_attached()
            expect(self.teacher["#populations-outcome"]).not_to_be_empty()

    def choose(self, game):
        self.teacher.choose(game)

    def set(self, words):
        name, value = words.replace("β", "beta").split(" to ")
        self.teacher.type(name, value)

    def joins(self, _):
        code = self.teacher["#class-code"].inner_text()
        self._student = self._visit(f"{self._site}join/{code}", **PHONE)
        expect(self.teacher["#board-count"]).to_have_text("1 joined")

    def answers(self, _):
        phone = self._student
        expect(phone["#lesson-title"]).to_have_text(self.teacher["#board-title"].inner_text())
        if phone["#input-estimate"].is_visible():
            phone["#input-estimate"].fill("10")
        phone.button("Send").tap()
        expect(self.teacher["#board-count"]).to_have_text("1 of 1 answered")


def _path(url):
    return url.partition("?")[0]


def test_the_demonstration_shows_what_it_says_to_point_out(visit, site):
    minutes = [int(minute) for row in ROWS for minute in row[:2]]
    assert (minutes[0], minutes[1:-1:2], minutes[-1]) == (0, minutes[2::2], 15)
    lecture = Lecture(visit, site)
    for *_, do, point_out in ROWS:
        for sentence in do.removesuffix(".").split(". "):
            lecture.follow(sentence)
        quoted = re.findall("“(.+?)”", point_out.replace("\\", ""))
        assert quoted
        for words in quoted:
            print("Looking for:", words)
            lecture.teacher.until(SEEN, words)
