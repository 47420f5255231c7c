"""Real PDFs, read as text and as pixels."""

import re
from urllib.parse import parse_qs, urlsplit

import pypdfium2
import pytest

from fixation_lab.components.graphs import style
from tests.many_strategies import NAMES, cells_of, invasions_of
from tests.own_lesson import LINK
from tests.visitor import PHONE

CONTROLS = ("Present", "Table and export", "More options", "Update rule", "Theme")


def printed(visitor):
    """The text and the pixels of the handout, which is one sheet."""
    (sheet,) = pypdfium2.PdfDocument(visitor.page.pdf(format="Letter"))
    pixels = sheet.render(scale=2, rev_byteorder=True).to_numpy()[..., :3].astype(int)
    return " ".join(sheet.get_textpage().get_text_range().split()), pixels


def share_in(colour, pixels):
    return (abs(pixels - list(bytes.fromhex(colour[1:]))).max(axis=-1) < 12).mean()


@pytest.mark.parametrize(
    ("place", "device", "words", "colour"),
    [
        (
            "?R=5&N=30",
            {},
            ["R = 5", "N = 30", "Exact chance", "Initial cooperators k"],
            style.EXACT,
        ),
        (
            "?R=5&present=1&embed=1",
            PHONE,
            ["Fixation Lab", "R = 5", "Initial cooperators k"],
            style.EXACT,
        ),
        ("figure-1?N=30", PHONE, ["N = 30", "(a) Pris", "(b) Stag", "(c) Snow"], style.STRONG),
        ("dynamics?tab=mutation&mu=0.02", {}, ["μ = 0.02", "Cooperators k"], style.EXACT),
        ("games?tab=sweeps", {}, ["β = 0.05", "Population size N"], style.EXACT),
        ("invasions?N=40", {}, ["N = 40", "Intensity of selection β"], style.EXACT),
        ("networks", {}, ["Star of 10", "7.9%", "Relative fitness r"], style.EXACT),
        ("lessons?lesson=stag-hunt&choice=2", {}, ["Step 1 of", "β = 0.2"], style.EXACT),
    ],
)
def test_a_dark_page_prints_as_one_light_sheet(visit, site, place, device, words, colour):
    visitor = visit(site + place, color_scheme="dark", **device)
    text, pixels = printed(visitor)
    assert [each for each in words if each not in text] == []
    assert [each for each in CONTROLS if each in text] == []
    assert share_in("#ffffff", pixels) > 0.8
    assert share_in(colour, pixels) > 1e-4
    assert share_in(style.IN_THE_DARK[colour], pixels) < share_in(colour, pixels)
    assert visitor[".printed, .unprinted"].count() == 0


def test_print_fetches_a_graph_that_was_never_in_view(visit, site):
    visitor = visit(f"{site}games?tab=rules", viewport={"width": 1366, "height": 500})
    title = visitor["#rules-time-graph-title"].inner_text()
    assert title not in printed(visitor)[0]
    visitor.page.evaluate("() => { window.print = () => { window.wasAsked = true } }")
    visitor.page.keyboard.press("Control+p")
    assert title in printed(visitor.until("() => window.wasAsked"))[0]


def test_a_handout_says_what_its_pins_are(visit, site):
    visitor = visit(site).press("Pin curve").type("N", "30")
    assert visitor["#fixation-graph-pin-1"].inner_text() in printed(visitor)[0].split("Pinned:")[1]


def test_hidden_curves_stay_off_the_worksheet(visit, site):
    text, pixels = printed(visit(f"{site}?hide=1"))
    assert "Initial cooperators k" in text
    assert "15.5%" not in text
    assert share_in(style.EXACT, pixels) == 0


def test_a_worksheet_has_no_numbers_on_an_axis_fitted_to_the_answer(visit, site):
    place = f"{site}?R=3&S=1&T=4&P=2&beta=0.3&axis=log"
    power = re.compile(r"10\s*−\s*\d")
    assert power.search(printed(visit(place))[0])
    assert not power.search(printed(visit(f"{place}&hide=1"))[0])


def test_a_worksheets_link_opens_the_ordinary_page(visit, site):
    visitor = visit(f"{site}?R=5&present=1&hide=1&embed=1&theme=dark")
    (link,) = re.findall(r"http\S+", printed(visitor)[0])
    query = parse_qs(urlsplit(link).query)
    assert query["R"] == ["5"]
    assert not query.keys() & {"present", "hide", "embed", "theme"}


def test_the_worksheet_of_invasions_has_the_strategies_and_no_answer(visit, site):
    text, pixels = printed(visit(f"{site}invasions?hide=1&present=1"))
    assert "Always defect 5 1 1.4" in text
    assert "%" not in text.split("Who invades whom?")[1]
    assert "/N" not in text
    # A filled node has far more of its colour than the legend's line.
    for colour in (style.EXACT, style.ERF, style.MORAN):
        assert share_in(colour, pixels) > 2e-4


@pytest.mark.parametrize("count", [6, 10, 30])
def test_many_strategies_print_with_every_payoff(visit, site, count):
    sheets = pypdfium2.PdfDocument(visit(site + invasions_of(count)).page.pdf(format="Letter"))
    lines = [line for each in sheets for line in each.get_textpage().get_text_range().splitlines()]
    for name, cells in zip(NAMES, cells_of(count), strict=False):
        row = re.compile(rf"{name}(?: \(\d+\))? ([\d. ]+)")
        parts = [found[1] for line in lines if (found := row.fullmatch(line))]
        assert " ".join(parts).split() == cells


@pytest.mark.parametrize(
    ("place", "is_stated"),
    [("dynamics?mutate=1&", True), ("dynamics?", False), ("figure-1?", False)],
)
def test_the_settings_have_mu_where_it_acts(visit, site, place, is_stated):
    settings = printed(visit(f"{site}{place}mu=0.02"))[0].split("http")[0]
    assert ("μ = 0.02" in settings) == is_stated


def test_a_lesson_by_link_prints_with_its_source_and_its_graph(visit, site):
    visitor = visit(site + LINK.replace("step=1", "step=2&choice=0"))
    visitor["#sojourn-graph"].scroll_into_view_if_needed()
    text, _ = printed(visitor.rest())
    assert [
        part
        for part in ("And from 5?", "not this site's own", "Where the time")
        if part not in text
    ] == []
