"""What a textbook's exercises ask for."""

import re

import pytest
from playwright.sync_api import expect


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
