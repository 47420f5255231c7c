import numpy as np
import pytest
from playwright.sync_api import expect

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
