"""Settings in any of the games, and each game as the oracle takes it."""

from dataclasses import asdict, astuple
from functools import cache

from hypothesis import strategies as st

from fixation_lab.model import GAMES
from tests import oracle

_AMOUNTS = st.sampled_from([0, 0.1, 1, 2, 3, 6, 1e6])


def oracle_game(game):
    if game.name in ("public-goods", "collective-risk"):
        return asdict(game)
    if game.name == "matrix":
        return astuple(game)
    first, *others = map(oracle.as_typed, astuple(game))
    if game.name == "constant":
        return first, first, 1, 1
    if game.name == "diploid":
        return first, others[0], *others
    (c,) = others
    if game.name == "donation":
        return first - c, -c, first, 0
    return (first - c) / 2, first, 0, first / 2


@st.composite
def named_games(draw, N):
    return draw(_games_in_groups_of(draw(st.integers(2, N))))


@cache
def _games_in_groups_of(group):
    threshold = st.integers(0, group)
    risks, shares = st.sampled_from([0, 0.5, 0.9, 1]), st.sampled_from([0, 0.1, 0.25])
    return (
        st.builds(GAMES["collective-risk"], st.just(group), threshold, risks, _AMOUNTS, shares)
        | st.builds(GAMES["public-goods"], st.just(group), _AMOUNTS, threshold, _AMOUNTS)
        | st.builds(GAMES["constant"], st.sampled_from([1e-6, 0.9, 1, 1.05, 1e6]))
        | st.builds(GAMES["diploid"], _AMOUNTS, _AMOUNTS, _AMOUNTS)
        | st.builds(GAMES["donation"], _AMOUNTS, _AMOUNTS)
        | st.builds(GAMES["hawk-dove"], _AMOUNTS, _AMOUNTS)
    )


@st.composite
def in_any_game(draw, strategy):
    """Half of them keep their four payoffs."""
    settings = draw(strategy)
    if draw(st.booleans()):
        return settings
    scenario = settings.scenario._replace(game=draw(named_games(settings.scenario.N)))
    if not scenario.suits(scenario.update_rule):
        scenario = scenario._replace(rule=draw(st.sampled_from(["moran", "death-birth"])))
    return settings._replace(scenario=scenario).effective()
