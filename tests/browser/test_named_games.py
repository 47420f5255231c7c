import pytest
from playwright.sync_api import expect

from fixation_lab.components.settings.games import GAMES, MATRIX
from fixation_lab.model import CollectiveRisk, Fermi, Game


def test_the_mutants_question_takes_three_actions(visit, site):
    visitor = visit(site).choose("A mutant with an advantage").type("fitness", "5%")
    summary = visitor.type("N", "100")["#fixation-graph-summary"]
    expect(summary).to_contain_text("4.8%")
    expect(summary).to_contain_text("77.5 generations")
    assert (visitor.value("fitness"), visitor.value("k")) == ("1.05", "1")
    expect(visitor["#slider-R, #slider-beta, #slider-w"].locator("visible=true")).to_have_count(0)


def test_a_named_game_shows_its_matrix_and_goes_on_as_one(visit, site):
    visitor = visit(site).choose("Hawk–Dove").type("c", "2*4")
    expect(visitor["#result td[id]"]).to_have_text(["−3", "2", "0", "1"])
    visitor.press("Edit these payoffs").type("R", "(2-6)/2")
    assert visitor.curve() == pytest.approx(Fermi(Game(-2, 2, 0, 1), 20, 0.05).fixation())
    expect(visitor["#game"]).to_have_value("matrix")
    expect(visitor["#row-c"]).to_have_text("hawk")
    expect(visitor.press("Reset")["#game"]).to_have_value("snowdrift")


def test_a_games_own_sliders_follow_the_hand_and_refuse_a_clash(visit, site):
    visitor = visit(f"{site}?game=donation&beta=1").choose("Collective risk, in groups")
    visitor.thumb("c").press("ArrowRight")
    expect(visitor["#input-c"]).to_have_value("0.11")
    wanted = Fermi(CollectiveRisk(c=0.11), 20, 1).fixation()
    assert visitor.rest().curve() == pytest.approx(wanted)
    expect(visitor.type("group", "21")["#message"]).to_contain_text("at most N")
    assert (visitor.value("group"), visitor.curve()) == ("6", pytest.approx(wanted))
    assert visitor.follow("Over time").value("c") == "0.11"


def test_no_label_of_a_named_game_is_cut_short(visit, site):
    visitor = visit(site)
    cut = "all => all.filter(l => l.scrollWidth > l.clientWidth).map(l => l.textContent)"
    for entry in GAMES.values():
        if entry is not MATRIX:
            expect(visitor.choose(entry.title)["#game-story"]).to_contain_text(entry.story[0])
            assert visitor[".parameters label"].evaluate_all(cut) == []
