"""The Networks page, as a visitor handles it."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import grave_violations
from tests.browser.test_live_class import expect_stage, is_in
from tests.visitor import PHONE

GRAPH, SUMMARY = "network-graph", "#network-graph-summary"
# The centre of each node as Plotly draws it, and of each button.
CENTRES = """(selector) => [...document.querySelectorAll(selector)].map((each) => {
  const { x, y, width, height } = each.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
})"""
BLUE_SHARE = """() => {
  const canvas = document.querySelector("canvas.over-network");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, at) => at % 4 === 0 && red === 0x3d).length / (data.length / 4);
}"""


def node(visitor, number):
    return visitor[".nodes button"].nth(number)


def press_nodes(visitor, *numbers):
    for number in numbers:
        node(visitor, number).click()
        visitor.rest()
    return visitor


@pytest.mark.parametrize("device", [{}, PHONE])
def test_the_star_and_its_sentence_fit_the_first_screen(visit, site, device):
    visitor = visit(f"{site}networks", **device)
    expect(visitor[SUMMARY]).to_contain_text("47.4%, against 33.9%")
    expect(visitor[SUMMARY]).to_be_in_viewport(ratio=1)
    assert visitor.page.evaluate("() => document.documentElement.scrollWidth <= innerWidth")
    drawn = visitor.page.evaluate(CENTRES, f"#{GRAPH} .points path")
    assert visitor.page.evaluate(CENTRES, ".nodes button") == [
        pytest.approx(each, abs=1.5) for each in drawn
    ]


def test_a_click_chooses_the_start_and_the_link_brings_it_back(visit, site):
    visitor = press_nodes(visit(f"{site}networks"), 0)
    expect(visitor[SUMMARY]).to_contain_text("at node 0 takes over with a chance of 7.9")
    assert press_nodes(visitor, 3).address()["invaders"] == "0_3"
    visitor.page.reload()
    expect(visitor.rest()[".nodes [aria-pressed=true]"]).to_have_count(2)
    assert "invaders" not in visitor.press("Start at random").address()
    assert visitor.press("Reset").address()["k"] == "1"


def test_a_large_network_takes_a_click_on_its_drawing(visit, site):
    visitor = visit(f"{site}networks?network=lattice&N=100")
    visitor.page.mouse.click(*visitor.page.evaluate(CENTRES, f"#{GRAPH} .points path")[37])
    expect(visitor["#input-invaders"]).to_have_value("37")


def test_editing_by_pointer_with_undo(visit, site):
    visitor = visit(f"{site}networks?N=4&game=constant&fitness=2").press("Edit")
    before = visitor.page.evaluate(CENTRES, ".nodes button")
    assert press_nodes(visitor, 1, 2).address()["edges"] == "0-1 0-2 0-3 1-2"
    assert visitor.page.evaluate(CENTRES, ".nodes button") == [
        pytest.approx(each, abs=3) for each in before
    ]
    press_nodes(visitor, 0, 3)
    expect(visitor["#message"]).to_contain_text("disconnected")
    assert visitor.address()["edges"] == "0-1 0-2 0-3 1-2"
    spot = before[3][0], before[3][1] - 90
    press_nodes(visitor, 3).page.mouse.click(*spot)
    expect(visitor["#network-counts"]).to_have_text("5 nodes and 5 edges")
    assert visitor.rest().page.evaluate(CENTRES, ".nodes button")[4] == pytest.approx(spot, abs=4)
    assert press_nodes(visitor, 1).press("Remove node").address()["edges"] == "0-2 0-3 3-4"
    for _ in range(3):
        visitor.press("Undo")
    expect(visitor[SUMMARY]).to_contain_text("star of 4")


def test_editing_by_keyboard_and_by_touch(visit, site):
    visitor = visit(f"{site}networks?edges=Ann_B~Bob~Cy~0-1_1-2").press("Edit")
    node(visitor, 0).focus()
    for key in ("Enter", "ArrowLeft", "Enter", "+", "ArrowLeft", "Delete"):
        visitor.page.keyboard.press(key)
        visitor.rest()
    assert visitor.address()["edges"] == "Ann_B~Cy~node 3~0-1 1-2"
    expect(visitor["#editing-status"]).to_have_text("Removed Bob.")
    expect(visitor[".nodes button:focus"]).to_have_count(1)
    assert grave_violations(visitor) == []
    phone = visit(f"{site}networks?network=line&N=4", **PHONE).press("Edit")
    node(phone, 0).tap()
    node(phone, 3).tap()
    expect(phone["#network-counts"]).to_have_text("4 nodes and 4 edges")


def test_pasting_shows_the_reading_first_and_keeps_the_last_good_network(visit, site, tmp_path):
    visitor = visit(f"{site}networks").press("Paste or open…")
    visitor["#pasted"].fill("a -> b")
    expect(visitor["#reading .problem"]).to_contain_text("directed")
    visitor["#pasted"].fill("0 1 1\n1 0 1\n1 1 0")
    expect(visitor["#reading"]).to_contain_text("adjacency matrix, with 3 nodes and 3 edges")
    expect(visitor.press("Read as a list of edges")["#reading"]).to_contain_text("2 nodes")
    assert visitor.address()["network"] == "star"
    visitor.page.reload()
    expect(visitor.rest()["#pasted"]).to_have_value("0 1 1\n1 0 1\n1 1 0")
    (tmp_path / "class.csv").write_bytes("from;to\r\nZoë;<b>x\r\nZoë;$y$\r\n".encode("utf-16"))
    visitor["#network-file"].set_input_files(tmp_path / "class.csv")
    expect(visitor["#reading"]).to_contain_text("3 nodes and 2 edges")
    expect(visitor.press("Use this network")[f"#{GRAPH}"]).to_contain_text("<b>x")
    table = pd.read_csv(visitor.download("CSV", "#network-graph-card"))
    assert (list(table["node"]), list(table["degree"])) == (["Zoë", "<b>x", "$y$"], [2, 1, 1])


def test_a_long_network_travels_after_the_hash(visit, site):
    visitor = visit(f"{site}networks").press("Paste or open…")
    visitor["#pasted"].fill("\n".join(f"{each} {each + 1}" for each in range(1200)))
    visitor.button("Use this network").click()
    expect(visitor["#network-counts"]).to_have_text("1,201 nodes and 1,200 edges")
    visitor.address()
    assert "#&edges=" in visitor.page.url
    expect(visit(visitor.page.url)["#network-counts"]).to_have_text("1,201 nodes and 1,200 edges")


def test_pins_and_a_simulation_come_back_with_the_link(visit, site):
    visitor = visit(f"{site}networks?game=constant&N=16&runs=200").press("Pin network")
    visitor["#network"].select_option("lattice")
    counts = visitor.rest().simulate().counts("network-chance-graph")
    expect(visitor[".pin-1"]).to_contain_text("Star of 16")
    assert visitor.address()["network_pins"] == "star:16"
    assert visit(visitor.page.url).simulated().counts("network-chance-graph") == counts
    assert "network_pins" not in visitor.press("Clear pins").address()
    visitor.follow("Explore").follow("Networks")
    expect(visitor["#network"]).to_have_value("lattice")


def test_play_spreads_over_a_large_lattice_and_stops_at_a_change(visit, site):
    visitor = visit(f"{site}networks?game=constant&fitness=2&network=lattice&N=2500&k=50&seed=1")
    visitor.button("Play").click()
    visitor.until(f"() => ({BLUE_SHARE})() > 0.3")
    expect(visitor["#spread-status"]).to_contain_text("The mutants took over after")
    assert visitor.page.evaluate(BLUE_SHARE) > 0.85
    expect(visitor.type("fitness", "1.5")["canvas.over-network"]).to_be_hidden()


def test_play_pauses_and_goes_on_to_the_next_invasion(visit, site):
    visitor = visit(f"{site}networks?game=constant&fitness=0.01&N=3&seed=1")
    visitor.button("Play").click()
    expect(visitor["#spread-status"]).to_contain_text("Invasion 2.")
    told = visitor.press("Pause")["#spread-status"].inner_text()
    visitor.page.wait_for_timeout(1500)
    expect(visitor["#spread-status"]).to_have_text(told)
    expect(visitor.press("Stop")["#spread-status"]).to_be_empty()


def test_hiding_leaves_the_network_and_no_chance(visit, site):
    visitor = visit(f"{site}networks?game=constant&N=6&present=1&hide=1")
    expect(visitor[f"#{GRAPH} .points path"].first).to_be_visible()
    assert "%" not in visitor["main"].inner_text().replace("5%", "")
    assert node(visitor, 0).get_attribute("title") == "Node 0"
    fills = "(points) => new Set(points.map(({ style }) => style.fill)).size"
    assert visitor[f"#{GRAPH} .points path"].evaluate_all(fills) == 1


def test_a_lesson_shows_its_network_in_place_of_the_main_graph(visit, site):
    visitor = visit(f"{site}lessons?lesson=star&step=3")
    expect(visitor["#lesson-game img"]).to_be_visible()
    visitor.press("No, it is far worse.")
    expect(visitor[SUMMARY]).to_contain_text("star of 30, 1 mutant at node 0")
    expect(visitor["#fixation-graph-card"]).to_be_hidden()
    expect(visitor.press("Play")["#spread-status"]).not_to_be_empty()
    visitor.press("Next step").press("It lowers the chance.")
    assert visitor.traces("well-mixed", "network-chance-graph")


def test_a_class_estimates_the_chance_on_a_network(visit, site):
    teacher = visit(f"{site}networks")
    teacher.button("Start a class").click()
    expect_stage(teacher, "network")
    phone = visit(f"{site}join/{teacher['#class-code'].inner_text()}", **PHONE)
    teacher.button("Estimate this chance").click()
    expect(phone["#lesson-question"]).to_contain_text("star of 10 nodes")
    assert phone["#game img"].evaluate("(image) => image.decode().then(() => image.width)") > 50
    phone["input:visible"].fill("40")
    phone["input:visible"].press("Enter")
    is_in(phone)
    for command, stage in (("Show the answers", "closed"), ("Reveal", "revealed")):
        teacher.page.wait_for_timeout(250)
        teacher.button(command).click()
        expect_stage(teacher, stage)
    expect(phone["main"]).to_contain_text("47.4%")
