"""No name is cut, broken or covered by another."""

from itertools import combinations

import pytest

from tests.many_strategies import NAMES, invasions_of
from tests.visitor import PHONE

SMALL_PHONE = {**PHONE, "viewport": {"width": 320, "height": 640}}
DEVICES = pytest.mark.parametrize("device", [{}, PHONE], ids=["laptop", "phone"])
BOXES = "(all) => all.map((each) => each.getBoundingClientRect().toJSON())"
BROKEN_WORDS = r"""() => {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const [range, broken] = [document.createRange(), []];
  while (texts.nextNode()) {
    for (const { 0: word, index } of texts.currentNode.data.matchAll(/\p{L}+/gu)) {
      range.setStart(texts.currentNode, index);
      range.setEnd(texts.currentNode, index + word.length);
      const lines = new Set([...range.getClientRects()].map(({ top }) => top));
      if (lines.size > 1) broken.push(word);
    }
  }
  return broken;
}"""
SIDES = (("left", "right"), ("top", "bottom"))


def assert_apart_and_within(visitor, labels, frame):
    boxes = visitor[labels].evaluate_all(BOXES)
    (outer,) = visitor[frame].evaluate_all(BOXES)
    assert len(boxes) > 1
    for box in boxes:
        assert all(
            outer[low] - 1 <= box[low] and box[high] <= outer[high] + 1 for low, high in SIDES
        )
    for a, b in combinations(boxes, 2):
        assert any(min(a[high], b[high]) - max(a[low], b[low]) <= 1 for low, high in SIDES)


def letters(texts):
    return ["".join(text.split()) for text in texts]


@DEVICES
@pytest.mark.parametrize("count", [4, 6, 8])
def test_the_names_around_the_ring_are_whole_and_apart(visit, site, count, device):
    visitor = visit(site + invasions_of(count), **device)
    visitor.until("() => plotOf('invasion-graph').layout.meta.namedFor")
    labels = "#invasion-graph .textpoint text"
    written = letters(visitor[labels].all_text_contents())
    for text, name in zip(written, letters(NAMES[:count]), strict=True):
        assert text.startswith(name)
    assert_apart_and_within(visitor, labels, "#invasion-graph")


def test_the_chances_on_the_arrows_of_six_strategies_are_apart(visit, site):
    visitor = visit(site + invasions_of(6))
    visitor.until("() => plotOf('invasion-graph').layout.meta.namedFor")
    assert_apart_and_within(visitor, "#invasion-graph .annotation text", "#invasion-graph")


@DEVICES
def test_thirty_strategies_each_have_a_named_row(visit, site, device):
    visitor = visit(site + invasions_of(30), **device)
    assert visitor["#invasion-graph .ytick text"].count() == 30
    assert_apart_and_within(visitor, "#invasion-graph :is(.xtick, .ytick) text", "#invasion-graph")


def test_the_editor_shows_six_names_whole(visit, site):
    visitor = visit(site + invasions_of(6))
    is_cut = "(all) => all.map((each) => each.scrollWidth > each.clientWidth + 1)"
    assert visitor["#cells :is(.name, .head)"].evaluate_all(is_cut) == [False] * 12
    assert_apart_and_within(visitor, "#cells :is(.name, .head)", "#cells")


@pytest.mark.parametrize("place", ["lessons?lesson=stag-hunt", "lessons?lesson=drift&step=1"])
def test_a_phone_breaks_no_word_of_a_lesson(visit, site, place):
    visitor = visit(site + place, **SMALL_PHONE)
    assert "cooperator" in visitor["#lesson-game"].inner_text()
    assert visitor.page.evaluate(BROKEN_WORDS) == []


def test_a_phone_breaks_no_word_of_the_editor(visit, site):
    visitor = visit(f"{site}invasions", **SMALL_PHONE)
    visitor["[data-action=wholeSheet]"].click()
    assert "cooperate" in visitor["#cells"].inner_text()
    assert visitor.page.evaluate(BROKEN_WORDS) == []
