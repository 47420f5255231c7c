"""A teacher and several phones in a live class."""

import codecs
import sys

import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.harness import free_port, serving
from tests.classes import BETWEEN_PRESSES_MS, CHOICE, ESTIMATE, Class, Wire, sketch
from tests.visitor import PHONE

COMMAND = [sys.executable, "app.py", "--no-browser"]


def assert_accessible(visitor):
    found = Axe().run(visitor.page).response["violations"]
    grave = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["target"]) for each in grave] == []


def expect_stage(teacher, stage):
    expect(teacher[f"#board[open][aria-busy=false][data-stage={stage}]"]).to_be_visible()


def click(teacher, key="PageDown"):
    teacher.page.keyboard.press(key, delay=BETWEEN_PRESSES_MS)


def click_on(teacher, stage, key="PageDown"):
    click(teacher, key)
    expect_stage(teacher, stage)


def is_in(phone):
    expect(phone["#delivery"]).to_contain_text("Your answer is in")


def choose(phone, number):
    phone["#lesson-choices button:enabled"].nth(number - 1).tap()


def test_a_lesson_by_clicker_under_a_prefix_and_through_a_restart(visit, tmp_path):
    port, env = free_port(), {"DASH_URL_BASE_PATHNAME": "/course/"}
    command = [*COMMAND, "--classes", str(tmp_path / "classes")]
    with serving(command, port, env) as server:
        home = f"{server.url}course/"
        teacher = visit(f"{home}lessons?lesson=drift&present=1")
        assert not (tmp_path / "classes").exists()
        click_on(teacher, "step", "c")
        code = teacher["#class-code"].inner_text()
        expect(teacher["#board-address"]).to_have_text(f"127.0.0.1:{port}/course/join")

        typing = visit(f"{home}join", **PHONE)
        typing["#input-code"].fill(f" {code.lower()}")
        typing["#input-code"].press("Enter")
        scanning, absent = (visit(f"{home}join/{code}", **PHONE) for _ in range(2))
        expect(typing["#waiting"]).to_be_visible()
        expect(teacher["#board-count"]).to_have_text("3 joined")

        click_on(teacher, "open")
        choose(typing, 1)
        is_in(typing)
        expect(typing["#game td:not(:empty)"]).to_have_text(["3", "1", "4", "2"])
        expect(scanning["#lesson-question"]).to_contain_text("tosses a coin")
        expect(teacher["#board-count"]).to_have_text("1 of 3 answered")

    choose(scanning, 2)
    expect(scanning["#message"]).to_contain_text("Trying again")
    expect(scanning["#delivery"]).to_have_text("Sending…")
    expect(teacher["#board-trouble"]).to_contain_text("Trying again")
    scanning.page.goto("about:blank")

    with serving(command, port, env) as server:
        is_in(scanning.go(f"{home}join/{code}"))
        typing.page.reload()
        is_in(typing)
        expect(typing["#lesson-choices [aria-pressed=true]"]).to_contain_text("None")
        teacher.page.reload()
        expect_stage(teacher, "open")
        expect(teacher["#board-count"]).to_have_text("2 of 3 answered")

        click_on(teacher, "closed")
        assert teacher.traces("class", "class-graph")[0]["x"] == [1, 1, 0]
        expect(absent["#delivery"]).to_have_text("This question is closed.")
        assert "✓" not in teacher["#board"].inner_text() + absent["main"].inner_text()

        click_on(teacher, "open", "PageUp")
        for phone in (typing, scanning):
            expect(phone["#lesson-title"]).to_have_text("Question 2: once more")
            expect(phone["#lesson-choices [aria-pressed=true]"]).to_have_count(0)
            choose(phone, 2)
            is_in(phone)
        click_on(teacher, "closed")
        click_on(teacher, "revealed")
        both = "2 of 2 chose the right answer. In the first round, 1 of 2 did."
        expect(teacher["#class-graph-summary"]).to_have_text(both)
        expect(typing["#lesson-explanation"]).to_contain_text("You are right.")
        expect(absent["#lesson-choices .right"]).to_contain_text("One in four.2 of the class")
        expect(absent["#explore"]).to_have_attribute("href", f"/course/{CHOICE}&choice=0")

        click(teacher)
        expect(teacher["#lesson-explanation"]).to_contain_text("traces back")
        click(teacher.rest())
        expect(teacher["#lesson-place"]).to_contain_text("Step 2")
        click_on(teacher.rest(), "open")
        typing["#input-estimate"].fill("many")
        typing["#input-estimate"].press("Enter")
        expect(typing["#delivery"]).to_contain_text("“many” is not a number")
        typing["#input-estimate"].fill("1 in 8")
        typing.button("Send").tap()
        expect(typing["#delivery"]).to_contain_text("is in: 12.5%")

        window = teacher.page.context.new_page()
        window.goto(home)
        expect(window.locator("#board-count")).to_have_text("1 of 3 answered")
        key = window.evaluate(
            '() => JSON.parse(Object.values(localStorage).find((text) => /"key/.test(text))).key'
        )
        assert key not in window.content() + window.url + server.log.read_text()

        saved = teacher.download("Download the answers", "#board")
        assert saved.read_bytes().startswith(codecs.BOM_UTF8)
        rows = pd.read_csv(saved)[["question", "value"]].to_numpy().tolist()
        assert sorted(rows) == [[1, 1], [1, 2], [2, 2], [2, 2], [3, 12.5]]
        teacher.press("End the class…", "#board").press("End and erase", "#end-dialog")
        expect(typing["#message"]).to_have_text("This class has ended.")
        expect(window.locator("#class")).to_have_text("Start a class")
        expect(absent.go(f"{home}join/{code}")["#message"]).to_contain_text("may have ended")
        assert "Traceback" not in server.log.read_text()


def test_a_picture_is_sketched_by_touch_and_by_keys(visit, site):
    teacher = visit(f"{site}?R=4&S=1&T=3&P=2&beta=0.2&names=<b>x~y")
    loaded = "() => performance.getEntriesByType('resource').map(({ name }) => name).join()"
    assert "/live/" not in teacher.page.evaluate(loaded)
    exact = teacher.curve()
    expect_stage(teacher.press("Start a class"), "picture")
    assert_accessible(teacher)
    link = f"{site}join/{teacher['#class-code'].inner_text()}"
    finger, keys = visit(link, **PHONE), visit(link, color_scheme="dark")
    expect_stage(teacher.press("Sketch this curve"), "open")

    expect(finger["#game th"].first).to_have_text("<b>x")
    pad = finger["#pad"].bounding_box()
    finger.page.touchscreen.tap(pad["x"] + pad["width"] / 2, pad["y"] + pad["height"] / 10)
    expect(finger["#delivery"]).to_contain_text("Not sent yet")
    finger.page.context.set_offline(True)
    finger.button("Send").tap()
    expect(finger["#message"]).to_contain_text("Trying again")
    finger.page.context.set_offline(False)
    is_in(finger)
    finger.page.reload()
    expect(finger["#pad"]).to_have_attribute("aria-valuenow", "90")

    expect(keys["#pad"]).to_be_visible()
    for key in ("Tab", "Tab", "ArrowDown", "ArrowDown", "Tab", "Enter"):
        keys.page.keyboard.press(key)
    is_in(keys)
    assert_accessible(keys)

    expect_stage(teacher.press("Show the answers"), "closed")
    assert teacher.traces("median", "class-graph")[0]["y"][10] == pytest.approx(0.65)
    assert teacher.traces("exact", "class-graph") == []
    expect(teacher["#class-graph .scatterlayer .js-line"].last).to_be_visible()
    expect_stage(teacher.press("Reveal"), "revealed")
    assert teacher.curve("exact", "class-graph") == pytest.approx(exact, rel=1e-5)
    assert "Class's median" in teacher.download("SVG", "#board").read_text().replace("&apos;", "'")
    expect(teacher.press("Table", "#board")["#board-table tr"]).to_have_count(22)
    assert_accessible(teacher)

    expect(finger["#lesson-explanation"]).to_contain_text("Your sketch is off by")
    expect(finger["#pad polyline"]).to_have_count(3)
    assert_accessible(finger)
    assert finger.page.evaluate("() => document.documentElement.scrollWidth") == 375
    assert keys.go(site[:-1] + finger["#explore"].get_attribute("href")).curve() == exact
    assert "hide" not in teacher.press("Continue").address()


def test_the_students_page_is_light_even_without_compression(visit, site):
    room = Class(Wire(site))
    room.answer_all(room.ask("?N=5000&beta=0.001", kind="sketch"), [sketch(30)])
    room.reveal()
    phone = visit(f"{site}join/{room.code}", **PHONE)
    expect(phone["#pad .truth"]).to_be_visible()
    sizes = phone.page.evaluate(
        """() => performance.getEntries().filter((each) => "transferSize" in each)
          .map((each) => [each.name, each.decodedBodySize, each.transferSize])"""
    )
    assert not any("dash" in name or "plotly" in name for name, *_ in sizes)
    assert 10_000 < sum(whole for _, whole, _ in sizes) <= 60_000
    assert sum(sent for *_, sent in sizes) <= 60_000


def test_an_answer_that_comes_too_late_is_not_called_in(visit, site):
    room = Class(Wire(site))
    room.ask(ESTIMATE)
    phone = visit(f"{site}join/{room.code}", **PHONE)
    phone.page.context.set_offline(True)
    phone["#input-estimate"].fill("20")
    phone.button("Send").tap()
    room.close()
    phone.page.context.set_offline(False)
    expect(phone["#delivery"]).to_have_text("The question closed before your answer was in.")
    assert room.rows() == []


def test_a_locked_phone_stops_asking_and_catches_up_when_it_wakes(visit, site):
    def set_hidden(is_hidden):
        phone.page.evaluate(
            """(value) => {
              Object.defineProperty(document, "hidden", { value, configurable: true });
              document.dispatchEvent(new Event("visibilitychange"));
            }""",
            is_hidden,
        )

    room = Class(Wire(site))
    phone = visit(f"{site}join/{room.code}", **PHONE)
    with phone.page.expect_response(lambda reply: reply.status == 304):
        set_hidden(True)
    room.ask(CHOICE)
    phone.page.wait_for_timeout(2000)
    expect(phone["#waiting"]).to_be_visible()
    set_hidden(False)
    choose(phone, 2)
    is_in(phone)
    assert (room.board()["joined"], room.rows()) == (1, [(1, 1, "2")])


def test_a_code_that_cannot_be_one_stays_in_the_box(visit, site):
    phone = visit(f"{site}join/%22%3E%3Cb%3E", **PHONE)
    expect(phone["#message"]).to_contain_text("mistyped")
    expect(phone["#input-code"]).to_have_value('"><b>')
    assert_accessible(phone)
