"""Hypothesis strategies that cover the whole allowed range, ties included."""

import math
from functools import cache

from hypothesis import strategies as st

import fixation_lab.components.graphs  # noqa: F401 (they bring their own settings)
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.pins import read_pins, write_pins
from fixation_lab.components.settings.registry import setting_names
from fixation_lab.model import RULES, Rule, SettingError

STEP_RULES = {name: rule for name, rule in RULES.items() if issubclass(rule, Rule)}


def decimals(low, high):
    """Six-digit decimals, spread over the powers of ten from `low` to `high`."""
    return st.builds(
        lambda digits, power: float(f"{digits}e{power - 6}"),
        st.integers(100_000, 1_000_000),
        st.integers(low + 1, high),
    )


payoff = st.one_of(
    st.integers(-5, 5),
    st.integers(-50, 50).map(lambda tenths: tenths / 10),
    st.sampled_from([-1e6, 1e6, 999_999.999999]),
    st.builds(lambda size, sign: size * sign, decimals(-12, 6), st.sampled_from([-1, 1])),
)
games = st.tuples(payoff, payoff, payoff, payoff)
small_games = st.tuples(*[st.integers(-5, 5)] * 4)
sizes = st.integers(2, 60)
betas = st.one_of(st.sampled_from([0, 1, 1e6]), decimals(-14, 6), decimals(-3, 1))
conventions = st.sampled_from(["accumulated", "averaged"])


pins = st.builds(
    lambda game, **others: Settings.of(**dict(zip("RSTP", game, strict=True)), **others),
    games,
    N=st.integers(2, 30),
    beta=betas | st.just(math.inf),
    w=st.sampled_from([0, 0.3, 1]),
    payoffs=conventions,
    rule=st.sampled_from(list(RULES)),
).map(lambda settings: settings.scenario)
matrices = st.one_of(st.tuples(*[st.tuples(*[payoff] * size)] * size) for size in (2, 3, 4))
panels = st.fixed_dictionaries(
    {f"game_{panel}": games for panel in "abc"}
    | {f"beta{curve}": betas | st.just(math.inf) for curve in (1, 2, 3)}
    | {"curve": st.integers(1, 3), "exact": st.booleans()}
)


# Built once, since building a strategy costs more than drawing from it.
_any_beta = betas | st.sampled_from([math.inf, 5e-324])
_noises = {
    least: st.just(0) | st.sampled_from([0, least, 1e6]) | decimals(-12, 6)
    for least in (1e-20, 5e-324)
}
_any_panels = st.just({}) | panels
_unrelated = st.fixed_dictionaries(
    {
        "payoffs": conventions,
        "w": st.sampled_from([0, 0.3, 1]),
        "runs": st.sampled_from([1, 40]),
        "seed": st.integers(0, 2**32 - 1),
        "mu": st.sampled_from([5e-324, 1e-14, 0.01, 1]),
        "axis": st.sampled_from(["linear", "log", "ratio"]),
        "map": st.sampled_from(["chance", "time", "error"]),
        "sde": st.booleans(),
        "rule": st.just("fermi") | st.sampled_from(list(RULES)),
        "pairs": st.sampled_from(["independent", "distinct"]),
        "self_play": st.booleans(),
        "mutation": st.sampled_from(["exploration", "birth"]),
        "mu_c": st.sampled_from([None, 1e-9, 1]),
        "names": st.sampled_from([("cooperator", "defector"), ("<b>owl</b>", "=A1 & $5 (x).")]),
        "steps": st.sampled_from([None, 0, 7, 10**300]),
        "generations": st.sampled_from([1, 7]),
        "unit": st.sampled_from(["generations", "steps"]),
        "across": st.sampled_from(["k", "share"]),
        # As a link holds them, without what their rule does not use.
        "pins": st.lists(pins, max_size=2).map(lambda some: read_pins("pins", write_pins(some))),
        "matrix": st.just(()) | matrices,
    }
)


@cache
def _starts(N):
    return st.none() | st.integers(0, N)


@st.composite
def valid_settings(draw, sizes=sizes):
    N, beta = draw(sizes), draw(_any_beta)
    return Settings.of(
        **dict(zip("RSTP", draw(games), strict=True)),
        N=N,
        beta=beta,
        noise=draw(_noises[1e-20 if beta == math.inf else 5e-324]),
        k=draw(_starts(N)),
        **draw(_unrelated),
        **draw(_any_panels),
    ).effective()


def has_answers(settings):
    """Not where the rule is undefined, or where the long run depends on the start."""
    try:
        return settings.scenario.stationary() is not None
    except SettingError:
        return False


any_text = st.one_of(
    st.text(max_size=12),
    st.text("0123456789.,e+-−/ ∞_~", max_size=8),
    st.sampled_from(["0", "1", "2", "7", "inf", "nan", "1e-320", "1e999", "-0", "log", "drift"]),
)
any_name = st.sampled_from([*setting_names(), "format", "β"]) | st.text(max_size=3)
any_pairs = st.lists(st.tuples(any_name, any_text), max_size=5)
any_json = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | any_text,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(any_name, inner, max_size=3),
    max_leaves=6,
)
