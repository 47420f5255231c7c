"""A lesson by link, a typed question and homework, as a teacher and students meet them."""

import json

import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT
from tests.browser.test_accessibility import grave_violations
from tests.browser.test_live_class import choose, click_on, expect_stage, is_in
from tests.classes import Class, Wire
from tests.own_lesson import LINK
from tests.visitor import PHONE

QUESTION = "=1+1 <img src=x onerror=alert(1)> https://example.org: will 2 of 10 take over?"


def is_plain_text(visitor, within):
    expect(visitor[within]).to_contain_text(QUESTION)
    return visitor[f"{within} :is(a, img)"].count() == 0


def join_homework(student, link):
    """/join passes a student on to the lesson."""
    student.page.goto(link, wait_until="commit")
    student.page.wait_for_url("**/lessons?**")
    return student.rest()


def estimate(student, text):
    student["#input-estimate"].fill(text)
    return student.press("Check")


def test_a_lesson_by_link_does_what_a_built_in_one_does(visit, site):
    student = visit(site + LINK)
    assert is_plain_text(student, "#lesson-question")
    expect(student["#lesson-source"]).to_contain_text("not this site's")
    estimate(student.press("Probably.").press("Next step"), "40")
    student["#sojourn-graph"].scroll_into_view_if_needed()
    expect(student["#sojourn-graph .trace"].first).to_be_attached()

    student.address()
    student.page.reload()
    expect(student.rest()["#lesson-explanation"]).to_contain_text("you said 40%")
    student.follow("Explore").follow("Lessons")
    expect(student["#lesson-place"]).to_have_text("Step 2 of 4")
    expect(student.press("Share")["#share-embed"]).to_contain_text(
        f"embed=1#{LINK.partition('#')[2]}"
    )

    student.go(site + LINK).page.get_by_role("link", name="Continue at step 3").click()
    expect(student["#lesson-place"]).to_have_text("Step 3 of 4")
    student.rest().press("Compare").press("Next step").type("k", "1").press("Recap")
    expect(student["#recap-table td:nth-child(2)"]).to_have_text(
        ["Probably.", "40%", "About 25%, 50%, 75%", "k = 1"]
    )


def test_a_cut_link_says_so_and_the_whole_one_then_opens(visit, site):
    student = visit(site + LINK[:-60])
    expect(student["#message"]).to_contain_text("cut short")
    expect(student["#lesson-question"]).to_be_hidden()
    student.address()
    student.page.evaluate("(hash) => { location.hash = hash }", LINK.partition("#")[2])
    expect(student["#lesson-question"]).to_contain_text(QUESTION)


@pytest.mark.parametrize("place", ["figure-1", "invasions"])
def test_a_question_is_typed_and_asked_by_keys_on_any_page(visit, site, place):
    teacher = visit(site + place).press("Start a class")
    expect_stage(teacher, "idle")
    phone = visit(site, go=False, **PHONE)
    phone.page.goto(f"{site}join/{teacher['#class-code'].inner_text()}")
    teacher.page.keyboard.press("t")
    teacher.page.keyboard.type(f"{QUESTION}\nleft\n\n")
    expect(teacher["#typed-trouble"]).to_contain_text("2 to 6 choices")
    assert grave_violations(teacher) == []
    teacher.page.keyboard.type("c. 1 or 2\n\n")
    expect_stage(teacher, "open")
    expect(teacher["#board-picture .trace"].first).to_be_attached()
    assert is_plain_text(teacher, "#board-text")
    assert is_plain_text(phone, "#lesson-question")
    expect(phone["#lesson-source"]).to_contain_text("your teacher's")
    choose(phone, 2)
    is_in(phone)
    click_on(teacher, "closed")
    click_on(teacher, "revealed")
    expect(phone["#lesson-explanation"]).to_have_text("1 answered.")


def test_a_class_is_asked_a_lesson_by_link(visit, site):
    teacher = visit(site + LINK).press("Start a class")
    expect_stage(teacher, "step")
    for stage in ("open", "closed", "revealed"):
        click_on(teacher, stage)
    expect(teacher.press("Continue")["#lesson-explanation"]).to_contain_text("Its chance is 20%.")


def test_homework_from_setting_it_to_the_receipt_and_another_computer(visit, site):
    teacher = visit(site + LINK).press("Set as homework")
    teacher["#homework-days"].fill("40")
    expect(teacher.press("Set homework")["#set-homework [role=alert]"]).to_contain_text("31")
    teacher["#homework-days"].fill("7")
    teacher.button("Set homework").dblclick()
    expect(teacher["#homework-qr"]).to_be_visible()
    join = teacher["#share-homework"].inner_text()

    student = join_homework(visit(site, go=False, **PHONE), join)
    expect(student["#homework-notice"]).to_contain_text("What is collected")
    assert grave_violations(student) == []
    student.button("Begin").click()
    expect(student["#homework-status"]).to_contain_text("0 of 4")
    student.rest().press("Probably.").press("✓ @Probably not.").press("Next step")
    student.page.route("**/answers/*", lambda route: route.abort())
    estimate(student, "45")
    expect(student["#homework-status"]).to_contain_text("is kept here")
    student.page.unroute("**/answers/*")

    student.go(f"{site}lessons")["#begun-homework a"].click()  # a second sitting
    expect(student["#lesson-place"]).to_have_text("Step 3 of 4")
    expect(student["#homework-status"]).to_contain_text("2 of 4")
    student.rest().press("Just show me").press("Next step").type("k", "2")
    expect(student["[data-pick=k]"]).to_have_attribute("aria-pressed", "true")
    student.press("Get your receipt")
    receipt = student["#receipt"].inner_text()

    teacher.page.reload()
    expect(teacher["#homework-counts"]).to_have_text("1 begun, 1 finished")
    expect(teacher["#homework-steps b"]).to_have_text(["Step 1", "Step 3", "Step 2", "Step 4"])
    teacher["#homework-step-1"].click()
    expect(teacher["#homework-summary"]).to_contain_text("0 of 1 chose the right answer.")
    assert is_plain_text(teacher, "#homework-text")
    assert grave_violations(teacher) == []
    expect(teacher.press("Receipts")["#homework-receipts td"]).to_have_text([receipt, "4", "2"])
    teacher.press("More", "#homework-board").page.keyboard.press("Escape")
    table = pd.read_csv(teacher.download("Download the answers", "#homework-board"))
    assert (list(table.value), set(table.receipt)) == (["1", "45", "skipped", "met"], {receipt})

    teacher.press("All that you have set", "#homework-board")["#homework-list summary"].click()
    expect(teacher["#homework-sets li"]).to_have_count(1)
    elsewhere = visit(f"{site}lessons").press("Homework you have set")
    elsewhere["#homework-list summary"].click()
    elsewhere["#pasted-keys"].fill(teacher["#share-keys"].inner_text() + f"\nBCDFGH {'x' * 32}")
    expect(elsewhere.press("Add these keys")["#keys-status"]).to_contain_text(
        "Added 1 of 2. BCDFGH: There is no"
    )
    elsewhere["#homework-sets button"].click()
    expect(elsewhere["#homework-counts"]).to_have_text("1 begun, 1 finished")


def test_a_link_to_a_classmates_answer_hands_nothing_in(visit, site):
    homework = Class(Wire(site), homework="lessons?lesson=drift")
    address = f"{site}lessons?lesson=drift&step=1&choice=2&homework={homework.code}"
    student = visit(address)
    student.button("Begin").click()
    expect(student["main#main"]).to_have_attribute("data-lesson", "asking")
    student.go(address).press("Next step").press("Just show me")
    expect(student["#homework-status"]).to_contain_text("1 of 3")
    assert homework.rows() == [(2, 1, "skipped")]
    expect(student.press("Share")["#share-link"]).to_contain_text("lesson=drift")
    assert "homework" not in student["#share-link"].inner_text()


def test_a_shared_computer_a_closing_and_the_wrong_lesson(visit, site):
    homework = Class(Wire(site), homework="lessons?lesson=drift")
    student = visit(f"{site}lessons?lesson=snowdrift&homework={homework.code}")
    expect(student["#homework-status"]).to_contain_text("not the lesson that was set")

    student.page.on("dialog", lambda dialog: dialog.accept())
    join_homework(student, f"{site}join/{homework.code}")
    for choice in ("One in two.", "One in four."):
        student.button("Begin").click()
        expect(student["#homework-status"]).to_contain_text("0 of 3")
        expect(student.rest().press(choice)["#homework-status"]).to_contain_text("1 of 3")
        if choice == "One in two.":
            student.press("Not you?")
    assert homework.rows() == [(1, 1, "3"), (1, 2, "2")]

    homework.close()
    for button in ("Next step", "Just show me", "Next step", "Just show me", "Get your receipt"):
        student.press(button)
    expect(student["#homework-receipt"]).to_contain_text("Your receipt for 1 of 3 steps is")


def test_a_stored_seat_and_stored_keys_open(visit, site):
    visitor = visit(f"{site}lessons")
    for name in ("homework-seat-1.json", "homework-keys-1.json"):
        for key, value in json.loads((ROOT / "tests/stored" / name).read_text("utf-8")).items():
            visitor.page.evaluate(
                "([key, text]) => localStorage.setItem(key, text)", [key, json.dumps(value)]
            )
    expect(visitor.press("Homework you have set")["#homework-sets b"]).to_have_text("Drift alone")
    visitor.go(f"{site}lessons?lesson=drift&step=3&recap=1&homework=BCDFGH")
    expect(visitor["#receipt"]).to_have_text("KLMN-PQRS")
