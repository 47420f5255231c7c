"""Play 100 and Start here at any N."""

from urllib.parse import parse_qsl

import pytest
from scipy.stats import binomtest


def played(ask, query, seed=1, **options):
    settings = dict(parse_qsl(query), seed=str(seed))
    return ask("populations", settings=settings, count="100", **options)


def test_a_new_allele_among_5000_individuals_wins_about_as_often_as_kimura_says(ask):
    replies = [played(ask, "game=diploid&w11=1.02&w12=1.01&N=10000&k=1", seed) for seed in range(9)]
    wins = [reply["frames"][-1].count(10_000) for reply in replies]
    assert binomtest(sum(wins), 900, 0.0198).pvalue > 1e-3
    for reply, won in zip(replies, wins, strict=True):
        assert f"won {won} of 100" in reply["outcome"]
        assert reply["outcome"].endswith("Kimura's formula, an approximation, the chance is 1.98%.")


@pytest.mark.parametrize(
    ("query", "ending"),
    [
        ("game=diploid&w11=2&w12=1.5&N=100000&k=1", "exact answers need N of at most 2,000."),
        ("game=diploid&w11=1&w12=1.5&N=100000&k=100", "since every generation must be drawn."),
        ("N=100000&beta=0", "At this N, that is too much work to skip."),
    ],
)
def test_what_is_out_of_reach_is_said_with_its_own_reason(ask, query, ending):
    reply = played(ask, query, skip=True)
    assert reply["outcome"].endswith(ending)
    assert not reply["canSkip"]


@pytest.mark.parametrize(
    "query", ["game=constant&N=5000&k=1", "game=diploid&w11=1.004&w12=1.002&N=20000&k=20"]
)
def test_large_populations_can_be_skipped_to_their_ends(ask, query):
    assert played(ask, query)["canSkip"]
    ended = played(ask, query, skip=True)
    assert set(ended["frames"][-1]) == {0, ended["N"]}
