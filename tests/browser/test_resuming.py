"""Coming back to Lessons."""

import json

from playwright.sync_api import expect

from tests.lesson_text import STORED

DRIFT = "[data-name=drift] .progress"


def finish(visitor):
    while visitor["#lesson-forward"].is_visible():
        visitor["#lesson-forward"].click()
        visitor.rest()
    return visitor["#recap-table td:nth-child(2)"]


def test_a_lesson_resumes_with_its_predictions_and_is_marked_when_done(visit, site):
    visitor = visit(f"{site}lessons?lesson=drift")
    choice = visitor["#lesson-choices button"].first
    predicted = choice.text_content()
    choice.click()
    left = visitor.address()
    assert visitor.follow("Explore").follow("Lessons").address() == left

    visitor.page.evaluate("() => sessionStorage.clear()")  # as on another day
    expect(visitor.go(f"{site}lessons")[DRIFT]).to_have_text("Continue at step 2")
    expect(visitor.follow("Continue")["#lesson-place"]).to_contain_text("Step 2")
    expect(finish(visitor).first).to_have_text(predicted)
    expect(visitor.follow("All lessons")[DRIFT]).to_have_text("✓ Done")
    expect(visitor.press("Forget my progress")[DRIFT]).to_be_empty()
    assert visitor.page.evaluate("() => localStorage.length") == 0


def test_released_progress_opens_and_damaged_progress_is_passed_over(visit, site):
    stored = json.loads((STORED / "progress-1.json").read_text(encoding="utf-8"))
    texts = {key: json.dumps(value) for key, value in stored.items()} | {
        "fixation-lab / progress erf": "{",
        "fixation-lab / progress rule": '{"step": 99}',
    }
    storage = [{"name": key, "value": text} for key, text in texts.items()]
    state = {"cookies": [], "origins": [{"origin": site.rstrip("/"), "localStorage": storage}]}
    visitor = visit(f"{site}lessons", storage_state=state)
    expect(visitor[".progress:not(:empty)"]).to_have_text(["✓ Done", "Continue at step 2"])
    expect(visitor[".contents .to-recap:visible"]).to_have_count(1)
    visitor.go(f"{site}lessons?lesson=stag-hunt").go(
        f"{site}lessons?lesson=stag-hunt&resume=1&recap=1"
    )
    expect(visitor["#recap-table td"].nth(1)).to_have_text("My first guess")


def test_a_lessons_own_link_keeps_its_progress_and_leads_to_the_recap(visit, site):
    link, predicted = f"{site}lessons?lesson=drift", ["One in two.", "30%", "–"]
    visitor = visit(link).press("One in two.").press("Next step").type("estimate", "30")
    visitor.go(f"{link}&step=3&choice=0")
    expect(visitor.go(link)["#lesson-resume"]).to_have_text("Continue at step 3")
    expect(visitor.go(f"{site}lessons")[DRIFT]).to_have_text("Continue at step 3")
    expect(finish(visitor.follow("Continue"))).to_have_text(predicted)

    you = visitor["#recap-table td:nth-child(2)"]
    visitor.follow("Explore").follow("Lessons")
    expect(you).to_have_text(predicted)
    visitor.follow("All lessons").follow("Recap")
    expect(you).to_have_text(predicted)
    visitor.go(link).press("One in four.")["#lesson-resume"].click()
    expect(you).to_have_text(predicted)

    visitor.rest().press("Clear and start again").press("One in four.")
    expect(finish(visitor)).to_have_text(["One in four.", "–", "–"])


def test_a_second_tab_adds_to_the_progress_of_the_first(visit, site):
    visitor = visit(f"{site}lessons?lesson=drift&step=2")
    other = visitor.page.context.new_page()
    other.goto(f"{site}lessons?lesson=drift")
    other.get_by_role("button", name="One in two.").click()
    expect(other.locator("#lesson-explanation")).not_to_be_empty()
    expect(finish(visitor.type("estimate", "30"))).to_have_text(["One in two.", "30%", "–"])
