import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.harness import thumb_centre

SUMMARY = "#invasion-graph-summary"


def test_edit_drag_download_and_open_a_pair(visit, site):
    visitor = visit(f"{site}invasions").press("Repeated dilemma")
    expect(visitor[SUMMARY]).to_contain_text("80.9% of its time at Tit for tat")
    table = pd.read_csv(visitor.download("CSV", "#invasion-graph-card"))
    assert table.fixation[0] == pytest.approx(0.8685017777)
    assert "Tit for tat" in visitor.download("SVG", "#invasion-graph-card").read_text(
        encoding="utf-8"
    )
    expect(
        visitor.press("Table", "#invasion-graph-card")["#invasion-graph-card .table"]
    ).to_contain_text("86.9")
    visitor.press("Table", "#invasion-graph-card").page.evaluate("() => scrollTo(0, 0)")

    mouse, (x, y) = visitor.page.mouse, thumb_centre(visitor.page, "beta")
    mouse.move(x, y)
    mouse.down()
    mouse.move(x - 60, y, steps=4)
    expect(visitor[SUMMARY]).not_to_contain_text("80.9%")
    mouse.up()

    cell = visitor.rest().page.get_by_label("Always cooperate against Always cooperate")
    cell.fill("lots")
    cell.press("Enter")
    expect(visitor["#message"]).to_contain_text("row 1, cell 1")
    expect(cell).to_have_value("3")
    cell.fill("2,5")
    cell.press("Enter")
    assert visitor.address()["matrix"].startswith("2.5 0 3~")
    expect(visitor.press("Add")["#cells .cell"]).to_have_count(16)

    visitor.press("Rock–paper–scissors")
    label = visitor["#invasion-graph .annotation"].first.bounding_box()
    mouse.click(label["x"] + label["width"] / 2, label["y"] + label["height"] / 2)
    expect(visitor["#fixation-graph-title"]).to_have_text("Will the Paper players take over?")
    assert [visitor.rest().value(name) for name in "RSTPk"] == ["0", "2", "-1", "0", "1"]


@pytest.mark.parametrize("digits", [2, 9])
def test_thirty_pasted_strategies_fit_in_a_link(visit, site, digits):
    names = [f"<i>s{number}</i>" for number in range(30)]
    frame = pd.DataFrame(np.random.default_rng(1).random((30, 30)).round(digits), names, names)
    visitor = visit(f"{site}invasions").press("Paste…")
    visitor["#pasted"].fill(frame.to_csv(sep="\t"))
    visitor.press("Use this matrix")
    expect(visitor["#invasion-graph .ytick text"].first).to_have_text(f"{names[0]} (1)")
    words = visitor[SUMMARY].inner_text()
    expect(visitor.press("Share")["#share-link"]).to_contain_text("matrix=")
    expect(visit(visitor["#share-link"].text_content())[SUMMARY]).to_have_text(words)


def test_the_paste_box_shows_both_readings_and_a_pair_opens_rescaled(visit, site):
    visitor = visit(f"{site}invasions?rule=local&w=0.1").press("Paste…")
    visitor["#pasted"].fill("Café 3,3 1,4\nThé 4,1 0,0")
    expect(visitor["#reading td"]).to_have_text(["Read as", "3", "1", "4", "0"])
    assert "matrix" not in visitor.address()
    visitor.press("Read as decimals").press("Use this matrix")
    assert visitor.address()["matrix"] == "3.3 1.4~4.1 0"
    assert (
        visitor.download("CSV", "#invasion-graph-card")
        .read_bytes()
        .startswith(b"\xef\xbb\xbfresident")
    )

    visitor.press("Loners")["#resident"].select_option("Loners")
    expect(visitor["#pair-note"]).to_contain_text("w = 0.0125 in place of 0.1")
    visitor["#pair-link"].click()
    expect(visitor["#message"]).to_contain_text("w was rescaled")
    assert float(visitor.address()["w"]) == pytest.approx(0.0125)
