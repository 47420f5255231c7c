"""Start here is never empty, and populations can be skipped at any moment."""

import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE

STILL = {"reduced_motion": "reduce"}
OUTCOME = "#populations-outcome"


def test_start_here_plays_the_readmes_diploids(visit, site):
    visitor = visit(f"{site}?game=diploid&w11=1.02&w12=1.01&individuals=5000", **STILL)
    expect(visitor.press("Start here")["#populations-tally"]).to_contain_text("among 10,000")
    expect(visitor.press("Next")[OUTCOME]).to_contain_text("By Kimura's formula")
    expect(visitor["#message"]).to_be_empty()


@pytest.mark.parametrize("device", [{}, PHONE], ids=["laptop", "phone"])
def test_a_start_that_cannot_be_played_leaves_the_graph_and_the_controls(visit, site, device):
    visitor = visit(f"{site}?k=0", **STILL, **device).press("Start here")
    expect(visitor["#message"]).to_contain_text("k must be from 1 to 19")
    expect(visitor["#fixation-graph"]).to_be_visible()
    expect(visitor.type("k", "5")["#populations-grid i:visible"]).to_have_count(20)
    expect(visitor["#fixation-graph"]).to_be_hidden()


def test_start_here_plays_again_when_a_setting_changes(visit, site):
    visitor = visit(site, **STILL).press("Start here")
    expect(visitor["#populations-grid i:visible"]).to_have_count(20)
    expect(visitor.type("N", "30")["#populations-grid i:visible"]).to_have_count(30)


def hold_the_animation(visitor):
    """At its first frame, which is the only wait of that length."""
    visitor.page.evaluate("""() => {
      const wait = setTimeout;
      window.setTimeout = (run, ms, ...rest) => (ms === 600 ? 0 : wait(run, ms, ...rest));
    }""")
    return visitor


@pytest.mark.parametrize(
    ("beta", "outcome"), [("0.01", "95% interval"), ("1", "won 0 of 100"), ("inf", "trapped")]
)
def test_e_skips_while_the_populations_play(visit, site, beta, outcome):
    visitor = hold_the_animation(visit(f"{site}?present=1&seed=1&beta={beta}"))
    visitor.page.keyboard.press("p")
    expect(visitor["#populations-tally"]).to_contain_text("Generation 0:")
    expect(visitor["#skip"]).to_be_visible()
    visitor.page.keyboard.press("e")
    expect(visitor[OUTCOME]).to_contain_text(outcome)
    expect(visitor["#skip"]).to_be_hidden()


def test_e_straight_after_p_ends_as_watching_would(visit, site):
    watched = visit(f"{site}?present=1&seed=1&beta=0.01", **STILL).press("Play 100")
    expect(watched[OUTCOME]).to_contain_text("95% interval")
    visitor = hold_the_animation(visit(f"{site}?present=1&seed=1&beta=0.01"))
    visitor.page.keyboard.type("pee")
    expect(visitor[OUTCOME]).to_have_text(watched[OUTCOME].inner_text())
    assert len(visitor.rest().traces("populations")) == 1
