"""A saved image holds all of its words."""

import pytest

from tests.many_strategies import invasions_of

# PNG and SVG are one drawing, and only the SVG can be measured.
TEXTS_OUTSIDE = """() => {
  const frame = document.documentElement.getBoundingClientRect();
  return [...document.querySelectorAll("text")].filter((text) => {
    const { left, right, top, bottom, width } = text.getBoundingClientRect();
    return width && (left < 0 || top < 0 || right > frame.right || bottom > frame.bottom);
  }).map((text) => text.textContent);
}"""


@pytest.mark.parametrize(
    ("place", "card", "words"),
    [
        ("figure-1?exact=1&N=30&beta1=0.02", "#figure-1-c-card", "N = 30"),
        (invasions_of(6), ".lead", "Suspicious"),
        (invasions_of(10), ".lead", "Zero-determinant extort (8)"),
    ],
    ids=["panel", "ring", "matrix"],
)
def test_no_text_leaves_the_image(visit, site, place, card, words):
    visitor = visit(site + place)
    image = visitor.download("SVG", card).read_text(encoding="utf-8")
    assert words in image
    viewer = visitor.page.context.new_page()
    viewer.route(
        "**/image.svg", lambda route: route.fulfill(body=image, content_type="image/svg+xml")
    )
    viewer.goto(f"{site}image.svg")
    outside = viewer.evaluate(TEXTS_OUTSIDE)
    viewer.close()
    assert outside == []
