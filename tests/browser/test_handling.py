"""The ring, undo, pins, and the way out of a zoom."""

import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE

X_RANGE = "() => plotOf('fixation-graph').layout.xaxis.range"


def ring_and_step(visitor):
    """Where the ring is drawn, and the pixels from one k to the next."""
    ring = visitor["#fixation-graph .scatterlayer .point"].first.bounding_box()
    first, last = visitor.page.evaluate(X_RANGE)
    step = visitor["#fixation-graph .nsewdrag"].bounding_box()["width"] / (last - first)
    return ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2, step


def drag(visitor, x, y, across, down):
    mouse = visitor.page.mouse
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + across, y + down, steps=4)
    mouse.up()
    return visitor.rest()


def test_the_ring_moves_k_and_a_miss_zooms_with_a_way_out(visit, site):
    visitor = visit(f"{site}?axis=log")
    whole, (x, y, step) = visitor.page.evaluate(X_RANGE), ring_and_step(visitor)
    assert drag(visitor, x + 6, y - 5, -6 * step, 60).address()["k"] == "4"
    assert visitor.page.evaluate(X_RANGE) == whole

    way_out = visitor.page.get_by_role("button", name="Zoom out")
    for leave in (way_out.click, lambda: visitor.type("beta", "0.1")):
        expect(way_out).to_be_hidden()
        drag(visitor, x, y + 80, 150, 70)
        expect(way_out).to_be_visible()
        assert visitor.page.evaluate(X_RANGE) != whole
        leave()
        expect(way_out).to_be_hidden()
        assert (visitor.rest().page.evaluate(X_RANGE), visitor.value("k")) == (whole, "4")


def test_a_finger_moves_the_ring_and_not_the_page(visit, site):
    visitor = visit(site, **PHONE)
    x, y, step = ring_and_step(visitor)
    for kind, by in (("Start", 0), *(("Move", n) for n in range(1, 6)), ("End", None)):
        points = [] if by is None else [{"x": x + by * step, "y": y - 20 * by}]
        visitor.touch(f"touch{kind}", *points)
    expect(visitor["#input-k"]).to_have_value("15")


def test_undo_brings_back_what_a_preset_show_me_and_reset_wiped(visit, site):
    visitor = visit(f"{site}dynamics?tab=forces")
    expect(visitor["#undo"]).to_be_hidden()
    pictures = [visitor.address(), visitor.type("R", "3.25").address()]
    pictures.append(visitor.choose("Stag Hunt").address())
    pictures += [visitor.press(name).address() for name in ("Stag Hunt: away from a mix", "Reset")]
    for picture in reversed(pictures[:-1]):
        assert visitor.press("Undo").address() == picture
    expect(visitor["#undo"]).to_be_disabled()
    for key in ("Control+Shift+Z", "Control+y", "Meta+Shift+Z"):
        visitor.page.keyboard.press(key)
    assert visitor.address() == pictures[3]

    # A refusal and a change of mode are nothing to undo, and unsent typing is the box's own.
    visitor.press("Present").type("N", "1")
    visitor["#input-S"].press_sequentially("7")
    visitor.page.keyboard.press("Control+z")
    assert (visitor.address(), visitor.value("S")) == (pictures[3] | {"present": "1"}, "1")
    visitor.page.keyboard.press("Enter")
    visitor.page.keyboard.press("Control+z")
    assert visitor.address() == pictures[2] | {"present": "1"}
    expect(visitor.type("N", "30")["#redo"]).to_be_disabled()


@pytest.mark.parametrize(
    ("address", "button"),
    [
        ("invasions?matrix=1_2~3_4&names=a~b", "Loners"),
        ("figure-1?game_a=1_2_3_4&panel=a", "Paper's values"),
        ("lessons?lesson=drift&step=1", "Just show me"),
    ],
)
def test_undo_works_on_pages_with_settings_of_their_own(visit, site, address, button):
    visitor = visit(site + address)
    before = visitor.address()
    assert visitor.press(button).address() != before
    assert visitor.press("Undo").address() == before


def test_pins_say_how_they_differ_go_one_by_one_and_compare_by_share(visit, site):
    visitor = visit(f"{site}?runs=100&seed=1")
    pins = visitor[".pin span:visible"]
    expect(visitor[".pins"]).to_be_hidden()
    visitor.press("Pin curve").type("N", "10").press("Pin curve").type("beta", "0.1")
    expect(pins).to_have_text(["N = 20, β = 0.05", "β = 0.05"])

    visitor.press("Against k/N").simulate()
    assert [pin["x"][-1] for pin in visitor.traces("pinned")] == [1, 1]
    assert visitor.traces("simulation")[0]["x"] == pytest.approx([k / 10 for k in range(1, 10)])
    x, y, whole = ring_and_step(visitor)
    assert drag(visitor, x, y, 0.2 * whole, 0).value("k") == "7"
    visitor.page.mouse.click(x - 0.3 * whole, y - 60)
    expect(visitor["#input-k"]).to_have_value("2")
    assert "Pinned: N = 20" in visitor.download("SVG", ".lead").read_text(encoding="utf-8")

    colours = (
        "() => plotOf('fixation-graph').data.filter((t) => t.meta.pin).map((t) => t.line.color)"
    )
    first, second = visitor.page.evaluate(colours)
    visitor.press("Remove pin 1")
    expect(pins).to_have_text(["β = 0.05"])
    assert visitor.page.evaluate(colours) == [second]
    assert visitor.press("Pin curve").page.evaluate(colours) == [first, second]
    assert "pins" not in visitor.press("Remove pin 1").press("Remove pin 2").address()
    expect(visitor.press("Against k/N")[".pins"]).to_be_hidden()
