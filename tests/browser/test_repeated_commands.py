"""A command that comes twice, or from a window that is behind, does one thing at most."""

import pytest
from playwright.sync_api import expect

from tests.classes import CHOICE, ESTIMATE, Class, Wire
from tests.visitor import PHONE

KEPT = '() => JSON.parse(localStorage.getItem("fixation-lab / class"))'
CLICK_TWICE = "(button) => { button.click(); button.click(); }"
BOUNCE = """(key) => {
  const press = () => new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true });
  window.bounce = [press(), press()];
  document.activeElement.dispatchEvent(bounce[0]);
}"""


def stage(teacher, name):
    expect(teacher[f"#board[open][aria-busy=false][data-stage={name}]"]).to_be_visible()
    return teacher


def led_by(teacher, site):
    kept = teacher.page.evaluate(KEPT)
    return Class(Wire(site), kept["code"], kept["key"])


def standing(room):
    state = room.state()
    return state["question"], state["closed"], state["revealed"]


def fall_behind(teacher):
    """From now on the board hears of no change."""
    teacher.page.route("**/board", lambda route: route.fulfill(status=304))
    with teacher.page.expect_request("**/board"):
        pass  # any earlier poll has been answered


@pytest.fixture
def teacher(visit, site):
    """At the board, with a lesson's first question open."""
    visitor = visit(f"{site}{CHOICE}&present=1")
    return stage(stage(visitor.press("Start a class"), "step").press("Ask this step"), "open")


@pytest.mark.parametrize("command", ["Reveal", "Ask again"])
def test_a_window_that_is_behind_changes_nothing_and_says_so(teacher, site, command):
    fall_behind(stage(teacher.press("Show the answers"), "closed"))
    room = led_by(teacher, site)
    room.ask(ESTIMATE)
    expect(teacher.press(command)["#board-trouble"]).to_contain_text("now at question 2")
    assert standing(room) == (2, False, False)


def test_a_window_that_is_behind_leaves_the_next_class_alone(teacher, site):
    fall_behind(teacher)
    room = Class(Wire(site))
    room.ask(ESTIMATE)
    teacher.page.evaluate(
        '(kept) => localStorage.setItem("fixation-lab / class", JSON.stringify(kept))',
        {"code": room.code, "key": room.key},
    )
    expect(teacher.press("Show the answers")["#board-trouble"]).to_contain_text("out of date")
    assert standing(room) == (1, False, False)


def test_a_bouncing_or_held_key_gives_one_command(teacher, site):
    room, keys = led_by(teacher, site), teacher.page.keyboard
    teacher.page.evaluate(BOUNCE, "PageDown")
    stage(teacher, "closed").page.evaluate("() => document.body.dispatchEvent(bounce[1])")
    stage(teacher, "closed")
    assert standing(room) == (1, True, False)

    stage(teacher.press("Reveal"), "revealed")
    for _ in range(4):
        keys.down("ArrowRight")
        teacher.rest()
    keys.up("ArrowRight")
    expect(teacher["#board"]).to_be_hidden()
    expect(teacher["#lesson-place"]).to_have_text("Step 1 of 3")


def test_a_held_enter_sends_an_estimate_and_stays_on_its_answer(visit, site):
    visitor = visit(site + ESTIMATE)
    visitor["#input-estimate"].fill("30")
    for _ in range(3):
        visitor.page.keyboard.down("Enter")
        visitor.rest()
    expect(visitor["#lesson-explanation"]).to_contain_text("you said 30%")


def test_next_pressed_twice_before_its_reply_leaves_the_next_question_unanswered(visit, site):
    visitor = visit(f"{site}{CHOICE}&choice=1")
    visitor["#lesson-forward"].evaluate(
        "async (button) => { button.click(); await new Promise(queueMicrotask); button.click(); }"
    )
    expect(visitor["#lesson-place"]).to_have_text("Step 2 of 3")
    assert "choice" not in visitor.rest().address()


def test_one_class_is_started_however_often_and_wherever_it_is_asked_for(visit, site):
    def meanwhile_in_another_window(route):
        teacher.page.evaluate(
            '(kept) => localStorage.setItem("fixation-lab / class", JSON.stringify(kept))',
            {"code": first.code, "key": first.key},
        )
        reply = route.fetch()
        spare.append(Class(Wire(site), **reply.json()))
        route.fulfill(response=reply)

    teacher, first, spare = visit(site), Class(Wire(site)), []
    teacher.page.route("**/api/v1/classes", meanwhile_in_another_window)
    teacher["#class"].evaluate(CLICK_TWICE)
    expect(stage(teacher, "picture")["#class-code"]).to_have_text(first.code)
    assert [room.send("GET").status_code for room in spare] == [404]


def test_the_second_tap_of_a_double_tap_answers_nothing(visit, site):
    room = Class(Wire(site))
    room.ask(CHOICE)
    phone = visit(f"{site}join/{room.code}", **PHONE)
    choice = phone["#lesson-choices button"].first
    choice.dispatch_event("click", {"detail": 2})
    expect(phone["#delivery"]).to_be_empty()
    choice.dblclick()
    expect(phone["#delivery"]).to_contain_text("Your answer is in")
    assert room.rows() == [(1, 1, "1")]


def test_after_skip_the_forward_key_asks_the_next_question(teacher, site):
    teacher.button("Skip").click()
    expect(teacher["#lesson-place"]).to_have_text("Step 2 of 3")
    teacher.rest().page.keyboard.press("ArrowRight")
    stage(teacher, "open")
    assert led_by(teacher, site).state()["kind"] == "estimate"


@pytest.mark.parametrize("place", ["?beta=0.1", "lessons?lesson=drift&step=3"])
def test_a_skipped_picture_or_last_step_is_not_asked_again(visit, site, place):
    teacher = visit(f"{site}{place}&present=1").press("Start a class")
    teacher["#board .primary:visible"].click()
    stage(teacher, "open").press("Skip")
    expect(teacher["#board"]).to_be_hidden()
    teacher.page.keyboard.press("ArrowRight")
    assert standing(led_by(teacher.rest(), site)) == (1, True, False)


def test_the_board_stays_off_an_embedded_picture(teacher, site):
    teacher.go(f"{site}?embed=1").type("N", "30")
    assert teacher["#board"].count() == 0
    stage(teacher.go(site), "open")


def test_a_double_click_on_the_board_gives_one_command(teacher, site):
    room = led_by(teacher, site)
    for name, reached, wanted in [
        ("Show the answers", "closed", (1, True, False)),
        ("Ask again", "open", (2, False, False)),
    ]:
        teacher.button(name).hover()
        for count in (1, 2):  # the second click comes once another button stands in that place
            teacher.page.mouse.down(click_count=count)
            teacher.page.mouse.up(click_count=count)
            stage(teacher, reached)
        assert standing(room) == wanted
