"""What a textbook's exercises ask for."""

import re

import pytest
from playwright.sync_api import expect

from tests.visitor import PHONE


@pytest.mark.parametrize(
    ("query", "story"),
    [
        ("mu_c=1", "The ringed defector mutates, and becomes one more cooperator."),
        ("mu_c=1&rule=moran&mutation=birth", "The offspring of one defector mutates"),
        ("mu_c=1e-9", "All are defectors and nobody mutates"),
        ("mu_c=1&rule=wright-fisher", "Of all the offspring, 5 mutated."),
    ],
)
def test_a_watched_population_mutates_out_of_an_end(visit, site, query, story):
    visitor = visit(f"{site}dynamics?N=5&k=0&mu_d=0&seed=1&{query}")
    expect(visitor["#watch-clock"]).to_contain_text("defectors have taken over")
    visitor.press("With mutation")
    expect(visitor["#trajectory-graph-summary"]).to_contain_text("only cooperators can take over")
    expect(visitor["#watch-clock"]).to_contain_text(re.compile(r"k = 0\.$"))
    expect(visitor["#slider-mu"]).to_be_visible()
    visitor.press("One step")
    expect(visitor["#watch-story"]).to_contain_text(story)
    if "1e-9" not in query:
        visitor.press("2,000").press("Play")
        expect(visitor["#watch-clock"]).to_contain_text("cooperators have taken over")


@pytest.mark.parametrize("tab", ["watch", "distribution"])
def test_mu_comes_into_sight_with_mutation(visit, site, tab):
    laptop = visit(f"{site}dynamics?tab={tab}")
    expect(laptop["#mu-slider"]).to_be_hidden()
    expect(laptop.press("With mutation")["#mu-slider"]).to_be_in_viewport(ratio=1)
    phone = visit(f"{site}dynamics?tab={tab}", **PHONE).press("More").press("With mutation")
    expect(phone.press("More")["#mu-slider"]).to_be_in_viewport(ratio=0.9)
    expect(phone["[data-pick=k]"]).to_be_in_viewport(ratio=1)


def test_the_times_under_a_short_distribution_stand_upright(visit, site):
    ticks = visit(f"{site}dynamics?tab=distribution&mutate=1")["#course-graph .xtick text"]
    assert "rotate" not in ticks.first.get_attribute("transform")


def test_a_groups_table_grows_one_list_after_the_other(visit, site):
    visitor = visit(site).choose("Your own table, in groups").type("earn_c", "1, 2, 3, 4, 5")
    expect(visitor["#message"]).to_contain_text("earn_c has 5 payoffs and earn_d has 4")
    assert visitor.value("earn_c") == "1, 2, 3, 4, 5"
    address = visitor.type("earn_d", "2 2 2 2 2").address()
    assert (address["earn_c"], address["earn_d"]) == ("1_2_3_4_5", "2_2_2_2_2")
    expect(visitor["#message"]).to_be_empty()
