import pytest
from playwright.sync_api import expect

from fixation_lab.model import Diploid, WrightFisher
from tests.visitor import PHONE


def test_the_alleles_question_takes_four_actions(visit, site):
    visitor = visit(site).choose("Two alleles, in diploids").type("w12", "1%").type("w11", "2%")
    summary = visitor.type("individuals", "5,000")["#fixation-graph-summary"]
    expect(summary).to_contain_text("1 copy of allele A among 10,000 takes over is 1.98%")
    expect(visitor["#N-meaning"]).to_have_text("gene copies")
    expect(visitor.type("N", "60")["#input-individuals"]).to_have_value("30")
    wanted = WrightFisher(Diploid(1.1, 1, 1), 60).fixation()
    assert visitor.press("Recessive").curve() == pytest.approx(wanted)
    expect(visitor.type("individuals", "")["#message"]).to_contain_text("individuals")
    expect(visitor.press("Reset")["#input-individuals"]).to_be_hidden()
    expect(visitor["#N-meaning"]).to_have_text("population size")


def test_watch_plays_whole_generations_to_the_end(visit, site):
    visitor = visit(f"{site}dynamics?game=diploid&k=8&seed=3", **PHONE).press("One step")
    assert visitor["#population"].bounding_box()["width"] > 200
    expect(visitor["#watch-clock"]).to_contain_text("Generation 1: k = 10.")
    expect(visitor["#watch-story"]).to_contain_text("new generation has 10 copies of allele A")
    visitor.press("2,000").press("Play")
    expect(visitor["#watch-clock"]).to_contain_text("have taken over")


def test_a_large_population_keeps_the_last_label_of_its_axis(visit, site):
    visitor = visit(f"{site}?game=diploid&individuals=5000", **PHONE)
    last = visitor["#fixation-graph .xtick text"].get_by_text("10,000")
    expect(last).to_be_in_viewport(ratio=1)
