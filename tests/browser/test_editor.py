"""A teacher writes a lesson, with no manual and no file."""

import json

import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT
from fixation_lab.components.lessons import load_library
from tests.browser.test_accessibility import grave_violations
from tests.own_lesson import LINK, TEXT


def checked(editor):
    editor.rest()["#lesson-editor[aria-busy=false]"].wait_for()
    return editor.rest()


def text_of(editor):
    return checked(editor)["#lesson-text"].input_value()


@pytest.fixture
def editor(visit, site):
    return checked(visit(f"{site}write"))


def open_own(editor):
    file = {"name": "own.txt", "mimeType": "text/plain", "buffer": TEXT.encode("utf-16")}
    editor["#lesson-file"].set_input_files(file)
    expect(editor["#card-0-title"]).to_have_value("Week 3: <b>hawks</b> & doves")
    return checked(editor)


def fill(editor, place, **fields):
    for name, text in fields.items():
        editor[f"#card-{place}-{name.replace('_', '-')}"].fill(text)


def test_all_four_kinds_by_cards_and_controls_alone(editor, tmp_path):
    expect(editor["#card-1 [data-field=question] > .problems"]).to_have_text("Write the question.")
    expect(editor["#draft-status"]).to_have_text("5 to do.")
    editor.button("Share by link").click()
    expect(editor["#message"]).to_contain_text("not ready. Give the lesson a title")

    fill(editor, 0, title="Mine")
    fill(editor, 1, question="Q1", choice_1="a", explanation="It is ")
    editor.press("Add a choice")
    fill(editor, 1, choice_3="c")
    editor["#card-1-choice-3-right"].check()
    fill(editor, 1, choice_1_reason="No: {drfit}")
    expect(editor["[data-field='reason 1'] > .problems"]).to_contain_text("Did you mean drift?")
    fill(editor, 1, choice_1_reason="No.")
    checked(editor.type("beta", "0").type("k", "5"))["#card-1-explanation-numbers"].click()
    editor[".menu-items:visible"].get_by_role(
        "button", name="Chance that the cooperators take over 25%"
    ).click()
    expect(editor["#lesson-explanation"]).to_contain_text("It is 25%")

    for place, kind in ((2, "estimate"), (3, "sketch"), (4, "goal")):
        editor["#add-step"].click()
        editor[f"#card-{place}-kind"].select_option(kind)
        fill(editor, place, question=f"Q{place}", explanation="E")
    checked(editor.choose("Hawk–Dove"))["#card-4-slider-k"].check()
    fill(editor, 4, goal_1_value="60%", solution_k="19", hint="More.")
    editor["#card-4-graph"].select_option(label="How long does fixation take?")
    expect(editor["#times-graph-card"]).to_be_visible()
    expect(editor["#draft-status"]).to_have_text("Saved in this browser. Ready.")
    assert grave_violations(checked(editor)) == []

    (tmp_path / "mine.lesson").write_bytes(editor.download("Download", "main").read_bytes())
    library = load_library(tmp_path)
    first, _, _, last = steps = library.lessons["mine"].steps
    assert (library.problems, [step.kind for step in steps]) == (
        [],
        ["choice", "estimate", "sketch", "goal"],
    )
    assert (first.choices, first.answer, first.reasons) == (["a", "c"], 2, {1: "No."})
    assert (first.settings.scenario.start, last.settings.scenario.game.name) == (5, "hawk-dove")

    editor.button("Try it").click()
    expect(editor["#lesson-source"]).to_be_visible()
    editor.page.go_back()
    expect(editor["#card-4-hint"]).to_have_value("More.")


def test_reordering_removing_and_undoing_lose_nothing(editor):
    assert text_of(open_own(editor)) == TEXT
    editor["#card-2-up"].click()
    assert text_of(editor).index("# Then a number.\n[step 1]") < text_of(editor).index(
        "# Too easy?"
    )
    assert editor.value("k") == "5"
    editor["#card-3-remove"].click()
    assert "Sketch it" not in text_of(editor)
    editor["#card-3-kind"].select_option("sketch")
    editor["#card-3-kind"].select_option("goal")
    expect(editor["#card-3-hint"]).to_have_value("Start with fewer.")
    assert "N = 12" in text_of(editor.type("N", "12"))
    expect(editor["#card-3 .recheck"]).to_contain_text("still hold?")
    assert "N = 12" in text_of(editor.press("Use it in every step")).partition("[step 2]")[0]
    for _ in range(6):
        editor["#undo"].click()
    assert (text_of(editor), editor.value("N"), editor.value("k")) == (TEXT, "10", "2")

    editor.press("Text")["#lesson-text"].fill(TEXT.replace("answer = 2", "answer = 9"))
    expect(editor["#text-problems"]).to_contain_text("Line 16")
    editor["#lesson-text"].fill(TEXT.replace("Sketch it.", "Draw it."))
    checked(editor).press("Cards")["#card-3-open"].click()
    expect(editor["#card-3-question"]).to_have_value("Draw it.")
    expect(editor["#card-3-question"]).to_be_in_viewport()


def test_a_draft_outlives_a_dead_server_a_closed_tab_and_another_lesson(editor, site):
    open_own(editor).page.context.set_offline(True)
    fill(editor, 1, question="Typed offline")
    expect(editor["#message"]).to_contain_text("cannot be reached")
    editor.page.goto("about:blank")
    editor.page.context.set_offline(False)
    other = editor.page.context.new_page()
    other.goto(f"{site}write")
    expect(other.locator("#card-1-question")).to_have_value("Typed offline")

    checked(editor.go(f"{site}write"))
    other.locator("#card-0-title").fill("From the other tab")
    expect(editor["#card-0-title"]).to_have_value("From the other tab")
    other.close()
    editor.press("New").button("Drift alone").click()
    expect(editor["#card-0-title"]).to_have_value("Drift alone")
    editor.press("Your drafts").press("From the other tab")
    assert "Typed offline" in text_of(editor)
    assert "# Too easy?" in text_of(editor)


def test_a_stored_draft_opens(visit, site):
    visitor = visit(f"{site}healthz", go=False)
    visitor.page.goto(f"{site}healthz")
    for key, value in json.loads((ROOT / "tests/stored/draft-1.json").read_text("utf-8")).items():
        visitor.page.evaluate(
            "([key, text]) => localStorage.setItem(key, text)", [key, json.dumps(value)]
        )
    assert text_of(visitor.go(f"{site}write")) == TEXT.replace("Sketch it.", "Draw it.")


def test_a_copy_and_a_picture_come_from_other_pages_once(visit, site):
    visitor = visit(site + LINK)
    visitor.button("Edit a copy").click()
    expect(visitor["#card-4"]).to_be_visible()
    visitor.go(f"{site}dynamics?tab=mutation&N=33").press("Share")
    visitor.button("Add this picture to my lesson").dblclick()
    expect(visitor["#card-5-graph"]).to_have_value("stationary")
    checked(visitor).page.reload()
    assert (checked(visitor).value("N"), visitor["#cards .step-head"].count()) == ("33", 5)
