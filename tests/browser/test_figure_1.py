import re
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre
from tests import oracle

GAMES = {"a": (3, 1, 4, 2), "b": (4, 1, 3, 2), "c": (3, 2, 4, 1)}


def test_one_press_lands_all_nine_curves_on_theory(visit, site):
    visitor = visit(f"{site}figure-1?seed=1").simulate()
    for panel, game in GAMES.items():
        lines, symbols = (visitor.traces(k, f"figure-1-{panel}") for k in ("erf", "simulation"))
        for beta, line, points in zip((0.01, 0.05, 0.1), lines, symbols, strict=True):
            assert line["meta"]["beta"] == points["meta"]["beta"] == beta
            assert line["y"][10] == pytest.approx(float(oracle.closed_form(game, 20, beta, 10)))
            exact = np.array(oracle.fixation(oracle.fermi_steps(game, 20, beta))[1:-1], dtype=float)
            assert all(text.endswith("of 10000") for text in points["text"])
            assert np.all(
                abs(points["y"] - exact) <= 4.5 * np.sqrt(exact * (1 - exact) / 1e4) + 1e-4
            )
    for claim, text in [
        ("plateau-0.05", "15.5% at k = 10"),
        ("plateau-0.1", "2.4% at k = 10"),
        ("threshold", "k* = 11, unstable"),
        ("inflection", "k* = 9, stable"),
        ("simulation", "of 171 points"),
    ]:
        expect(visitor[f"[id='claim-{claim}']"]).to_contain_text(text)


def test_settings_change_go_back_and_open_in_explore(visit, site):
    visitor = visit(f"{site}figure-1").type("N", "30").type("beta2", "0.2")
    line = visitor.traces("erf", "figure-1-b")[1]
    assert (line["meta"]["beta"], len(line["y"])) == (0.2, 31)
    visitor.press("Paper's values")
    assert (visitor.value("N"), visitor.value("beta2")) == ("20", "0.05")
    visitor.follow("Open in Explore")
    assert visitor.curve()[1] == pytest.approx(1.408575187e-9)


def test_the_panels_and_all_six_sliders_fit_a_projector(visit, site):
    visitor = visit(f"{site}figure-1?seed=1&runs=100").simulate()
    for name in ("R", "S", "T", "P", "N", "beta"):
        expect(visitor[f"#slider-{name}"]).to_be_in_viewport(ratio=1)
    for panel in GAMES:
        box = visitor[f"#figure-1-{panel}-summary"].bounding_box()
        assert box["y"] + box["height"] <= visitor[".controls"].bounding_box()["y"]
    colors = visitor.page.evaluate(
        "() => plotOf('figure-1-a').data.map((trace) => trace.marker?.color ?? trace.line.color)"
    )
    assert len(set(colors[:3])) == 3
    assert colors[-3:] == colors[:3]


def test_a_click_or_a_key_chooses_and_a_drag_changes_that_game(visit, site):
    visitor = visit(f"{site}figure-1")
    mouse, area = visitor.page.mouse, visitor["#figure-1-a .nsewdrag"].bounding_box()
    mouse.click(area["x"] + 0.74 * area["width"], area["y"] + 0.65 * area["height"])
    expect(visitor["#input-beta"]).to_have_value("0.01")
    expect(visitor["[data-chosen] h2"]).to_have_text("(a) Prisoner's Dilemma")
    visitor.page.keyboard.press("b")
    visitor.page.keyboard.press("3")
    assert [visitor.rest().value(name) for name in ("R", "beta")] == ["4", "0.1"]

    x, y = thumb_centre(visitor.page, "S")
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 45, y, steps=10)
    expect(visitor["#figure-1-b-title"]).to_have_text("(b) Harmony")
    mouse.up()
    S = visitor.rest().value("S")
    assert visitor.address()["game_b"] == f"4_{S}_3_2"
    wanted = float(oracle.closed_form((4, float(S), 3, 2), 20, 0.1, 5))
    assert visitor.traces("erf", "figure-1-b")[2]["y"][5] == pytest.approx(wanted)
    expect(visitor["#claim-threshold"]).to_contain_text("Not the paper's game")
    visitor.press("Paper's values")
    expect(visitor["#figure-1-b-title"]).to_have_text("(b) Stag Hunt")
    expect(visitor["#departures"]).to_be_empty()


def test_the_figure_and_a_panel_export_with_payoffs_even_curves_and_coloured_symbols(visit, site):
    visitor = visit(f"{site}figure-1?game_b=5_0_3_2")
    visitor.button("Export figure").click(trial=True)
    assert visitor.page.evaluate("() => scrollY") == 0
    whole, panel = (
        ElementTree.parse(visitor.download("SVG", part)).getroot()
        for part in (".opening", "#figure-1-b-card")
    )
    for part in ("(a) Prisoner's Dilemma", "(b) Stag Hunt", "(c) Snowdrift", "β = 0.01, 0.05, 0.1"):
        assert part in " ".join(whole.itertext())
    for image in (whole, panel):
        assert "R = 5, S = 0, T = 3, P = 2" in " ".join(image.itertext())
        lines = [styles(line) for line in image.iterfind(".//*[@class='js-line']")][:3]
        assert len({line["stroke-width"] for line in lines}) == 1
        symbols = [each for each in image.iter() if each.text in ("■", "◆", "▲")][:3]
        assert [rgb(styles(symbol)["fill"]) for symbol in symbols] == [
            line["stroke"] for line in lines
        ]


def styles(element):
    return dict(re.findall(r"([\w-]+): ?([^;]+)", element.get("style")))


def rgb(colour):
    return f"rgb{tuple(bytes.fromhex(colour[1:]))}" if colour.startswith("#") else colour


def test_typing_in_a_box_does_not_scroll_the_page(visit, site):
    visitor = visit(f"{site}figure-1")
    for name in ("R", "N"):
        box = visitor[f"#input-{name}"].bounding_box()
        visitor.page.mouse.click(box["x"] + 9, box["y"] + 9)  # a locator's click would scroll
        visitor.page.keyboard.press("Control+a")
        visitor.page.keyboard.type("12")
        assert visitor.value(name) == "12"
        assert visitor.rest().page.evaluate("() => scrollY") == 0
