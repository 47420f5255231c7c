"""Typing an estimate or drawing a sketch, in a lesson and on a phone."""

from playwright.sync_api import expect

from tests.classes import ESTIMATE, Class, Wire
from tests.visitor import PHONE

BOX, READINGS = "#input-estimate", "#estimate-readings button"


def test_a_half_typed_estimate_is_kept_and_not_sent(visit, site):
    visitor = visit(site + ESTIMATE)
    visitor[BOX].fill("3")
    visitor["#lesson-title"].click()
    assert "estimate" not in visitor.press("Theme: system").address()
    expect(visitor["#lesson-explanation"]).to_be_empty()

    assert visitor.press("Back").press("Just show me").press("Next step").value("estimate") == "3"
    visitor.address()
    visitor.page.reload()
    assert visitor.rest().follow("Explore").follow("Lessons").value("estimate") == "3"
    visitor[BOX].press("End")
    visitor[BOX].press("0")
    expect(visitor.press("Check")["#lesson-explanation"]).to_contain_text("you said 30%")


def test_the_game_beside_a_question_breaks_no_name(visit, site):
    lines = """(cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell);
      return range.getClientRects().length;
    }"""
    assert visit(site + ESTIMATE)["#lesson-game th[scope=row]"].first.evaluate(lines) == 1


def test_a_half_drawn_sketch_outlives_a_reload(visit, site):
    visitor = visit(f"{site}lessons?lesson=stag-hunt&step=1")
    visitor["#pad"].press("ArrowUp")
    visitor.address()
    visitor.page.reload()
    expect(visitor.rest()["#pad"]).to_have_attribute("aria-valuenow", "55")


def test_a_lesson_asks_which_chance_was_meant(visit, site):
    visitor = visit(site + ESTIMATE).type("estimate", "lots")
    assert visitor.value("estimate") == "lots"
    expect(visitor.type("estimate", "1")[READINGS]).to_have_text(["1% (about 1 in 100)", "100%"])
    visitor[BOX].fill("0.2")
    expect(visitor[READINGS]).to_have_count(0)

    visitor.rest().type("estimate", "0.25").address()
    visitor.page.reload()
    assert visitor.rest().value("estimate") == "0.25"
    expect(visitor["#fixation-graph"]).to_be_hidden()
    visitor[READINGS].last.click()
    expect(visitor["#lesson-explanation"]).to_contain_text("you said 25%. That is within")
    expect(visitor[READINGS]).to_have_count(0)


def test_a_phone_asks_which_chance_was_meant_and_keeps_what_is_not_sent(visit, site):
    room = Class(Wire(site))
    room.ask(ESTIMATE)
    phone = visit(f"{site}join/{room.code}", **PHONE)
    phone[BOX].fill("0.25")
    phone.page.reload()
    expect(phone["#delivery"]).to_contain_text("Not sent yet")
    phone.button("Send").tap()
    expect(phone[READINGS]).to_have_text(["0.25% (about 1 in 400)", "25% (about 1 in 4)"])
    expect(phone[READINGS].last).to_be_in_viewport(ratio=1)
    assert room.rows() == []

    phone.page.reload()
    phone[READINGS].first.tap()
    expect(phone["#delivery"]).to_contain_text("is in: 0.25%")
    phone.page.reload()
    expect(phone[BOX]).to_have_value("0.25%")
    assert room.rows() == [(1, 1, "0.25")]

    phone[BOX].fill("1:3")
    phone[BOX].press("Enter")
    expect(phone[READINGS]).to_have_count(3)
    room.close()
    expect(phone["#delivery"]).to_contain_text("is in: 0.25%. The question is closed.")
    expect(phone[READINGS]).to_have_count(0)
