"""A teacher and some phones play the game itself."""

from playwright.sync_api import expect

from benchmarks.harness import free_port, serving
from fixation_lab.model import fit_imitation
from tests.browser.test_live_class import COMMAND, assert_accessible, click, click_on, expect_stage
from tests.classes import DILEMMA
from tests.visitor import PHONE


def choose(phone, words):
    phone["#play-choices button"].get_by_text(words).tap()


def is_in(phone):
    expect(phone["#play-delivery"]).to_contain_text("Your choice is in")


def test_a_play_through_a_restart_to_explore(visit, tmp_path):
    port, command = free_port(), [*COMMAND, "--classes", str(tmp_path / "classes")]
    with serving(command, port) as server:
        teacher = visit(f"{server.url}{DILEMMA}&names=%3Cb%3Eowl~hare&present=1")
        click_on(teacher, "picture", "c")
        join = f"{server.url}join/{teacher['#class-code'].inner_text()}"
        owl, hare = (visit(join, **PHONE) for _ in range(2))
        expect(teacher["#board-count"]).to_have_text("2 joined")
        teacher.button("Play this game").click()
        expect_stage(teacher, "playing")
        choose(owl, "<b>owl")
        choose(hare, "hare")
        expect(teacher["#board-count"]).to_have_text("2 of 2 have chosen")
        click(teacher)
        expect(owl["#play-seen td"]).to_have_text(["<b>owl", "0", "hare", "5"])
        expect(hare["#play-total"]).to_have_text("Your total: 5")
        expect(teacher["#board-standing"]).to_be_empty()
        click(teacher, "s")
        expect(teacher["#board-standing"]).to_contain_text("50% of the students (1 of 2)")
        for visitor in (teacher, owl):
            assert_accessible(visitor)

    choose(owl, "Switch to")
    expect(owl["#play-delivery"]).to_have_text("Sending…")
    owl.page.goto("about:blank")

    with serving(command, port):
        owl.page.goto(join)
        is_in(owl)
        expect(owl["#play-choices [aria-pressed=true]"]).to_have_text("Switch to: hare")
        teacher.page.reload()
        expect_stage(teacher, "playing")
        expect(teacher["#board-title"]).to_have_text("Round 2")
        expect(teacher["#board-count"]).to_have_text("1 of 2 have chosen")
        choose(hare, "Keep")
        is_in(hare)
        click(teacher)
        for phone in (owl, hare):
            expect(phone["#play-title"]).to_have_text("Round 3")
            choose(phone, "Keep")
            is_in(phone)
        click_on(teacher, "played", "e")
        expect(owl["#play-path li"]).to_have_text(["<b>owl: 0", "hare: 1", "hare: 1"])
        expect(hare["#play-total"]).to_have_text("Your total: 7")
        expect(teacher["#class-graph-summary"]).to_contain_text(
            "from 50% in round 1 to 0% in round 3"
        )
        click(teacher)
        expect(teacher["#class-graph-summary"]).to_contain_text("too few to trust")
        expect(owl["#play-result"]).to_be_empty()
        assert_accessible(teacher)
        click(teacher, "ArrowRight")
        expect(owl["#play-result"]).to_contain_text("From 4 decisions")
        expect_stage(teacher, "played")
        decisions = teacher.download("Download the decisions of play 1", "#board")
        assert fit_imitation(decisions).beta == float("inf")
        teacher.page.keyboard.press("Tab")
        with teacher.page.expect_navigation():
            teacher["#board-explore"].click()
        assert teacher.address().items() >= {"beta": "inf", "payoffs": "averaged", "S": "0"}.items()
        expect(teacher["#board"]).to_be_hidden()


def test_a_rehearsal_with_model_players_and_a_timer(visit, site):
    teacher = visit(f"{site}{DILEMMA}")
    teacher.page.clock.install()
    teacher["#class"].click()
    expect_stage(teacher, "picture")
    teacher["#model-players"].press_sequentially("1200")  # 1 and 2 are the board's keys too
    teacher.button("Play this game").click()
    expect(teacher["#board-trouble"]).to_contain_text("model_players")
    teacher["#model-players"].fill("12")
    teacher.button("Play this game").click()
    expect(teacher["#board-model-players"]).to_have_text("and 12 model players")
    teacher["#round-timer"].select_option("60")
    for number in (2, 3):
        expect(teacher["#board-countdown"]).to_contain_text("5")
        teacher.page.clock.fast_forward(60_000)
        expect(teacher["#board-title"]).to_have_text(f"Round {number}")
        expect_stage(teacher, "playing")
    click_on(teacher, "played", "e")
    expect(teacher["#class-graph-summary"]).to_contain_text("No student chose a strategy")
    assert teacher.download("PNG", "#board").stat().st_size > 20_000


def test_a_late_change_is_told_a_lost_reveal_is_sent_again_and_a_new_play_starts_afresh(
    visit, site
):
    teacher = visit(f"{site}{DILEMMA}&present=1")
    click_on(teacher, "picture", "c")
    phone = visit(f"{site}join/{teacher['#class-code'].inner_text()}", **PHONE)
    click_on(teacher, "playing", "g")
    choose(phone, "cooperator")
    is_in(phone)
    phone.page.route("**/answers/1", lambda route: route.abort())
    choose(phone, "defector")
    click(teacher)
    expect(phone["#play-delivery"]).to_have_text(
        "Your last choice came too late, and did not count."
    )
    expect_stage(teacher, "playing")
    teacher["#round-timer"].select_option("60")
    click(teacher, "s")
    click_on(teacher, "played", "e")
    teacher.page.route("**/reveal", lambda route: route.abort(), times=1)
    for _ in range(2):
        click_on(teacher, "played")
    expect(teacher["#board-trouble"]).to_contain_text("cannot be reached")
    click(teacher)
    expect(phone["#play-result"]).to_contain_text("nothing to fit")
    expect(teacher["#board"]).to_be_hidden()
    click_on(teacher, "picture", "c")
    click_on(teacher, "playing", "g")
    expect(teacher["#round-timer"]).to_have_value("0")
    expect(teacher["[value=standing]"]).to_have_text("Show the share")
