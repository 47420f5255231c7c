"""Hypothesis strategies that cover the whole allowed range, ties included."""

from hypothesis import strategies as st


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
