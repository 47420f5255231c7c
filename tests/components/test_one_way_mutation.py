import pytest

from fixation_lab.model import RULES, Fermi, Game, SettingError


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("rate", "end", "winner"), [("mu_c", 0, "defectors"), ("mu_d", 20, "cooperators")]
)
def test_the_long_run_is_all_at_the_end_that_cannot_be_left(client, ask, rule, rate, end, winner):
    for mutation in ("exploration", "birth")[: 1 + RULES[rule].has_births]:
        texts = {"rule": rule, rate: "0", "mutation": mutation}
        columns = client.get("/api/v1/stationary", query_string=texts).json["columns"]
        assert columns["probability"] == [k == end for k in range(21)]
        summary = ask("graph", graph="stationary-graph", settings=texts)["summary"]
        assert f"{winner} take over for good" in summary
        assert ("μ = 0 to cooperators" if end == 0 else "and 0 to defectors") in summary


def test_two_rates_of_zero_are_refused(client, ask):
    refusal = client.get("/api/v1/stationary?mu_c=0&mu_d=0")
    assert (refusal.status_code, "cannot both be 0" in refusal.json["error"]) == (400, True)
    view = ask("view", page="dynamics", settings={"mu_c": "0"}, edits={"mu_d": "0"})
    assert (list(view["errors"]), view["settings"]["mu_c"]) == (["mu_d"], "0")
    with pytest.raises(SettingError, match="cannot both be 0"):
        Fermi(Game(), 20, 0.05).stationary(mu_c=0, mu_d=0)
