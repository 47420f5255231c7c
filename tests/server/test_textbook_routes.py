"""The routes of the verdicts, the working, sweeps and the simplex."""

import math

import mpmath as mp
import pytest

from tests import oracle, simplex_oracle

CYCLE = "matrix=0_-1_2~2_0_-1~-1_1_0"


def test_stability(get):
    assert get("stability?R=5&S=0&T=2&P=1&N=100&beta=0.0001&names=stag|stags~hare")["columns"] == {
        "strategy": ["stag", "hare"],
        "nash": [True, True],
        "strict_nash": [True, True],
        "ess": [True, True],
        "risk_dominant": [True, False],
        "ess_n": [True, False],
    }


def test_worked(get):
    columns = get("worked?R=3&S=1&T=1&P=2&N=4&rule=moran")["columns"]
    assert list(columns)[:7] == ["j", "payoff_c", "payoff_d", "up", "down", "ratio", "product"]
    assert [columns[name] for name in ("j", "payoff_c", "payoff_d")] == [
        [1, 2, 3],
        [3, 5, 7],
        [5, 4, 3],
    ]
    assert columns["up"] == pytest.approx([1 / 8, 5 / 18, 7 / 32])
    assert 1 / (1 + sum(columns["product"])) == pytest.approx(7 / 32)


def test_a_product_beyond_a_double_is_told_by_its_logarithm(get):
    columns = get("worked?R=3&S=1&T=4&P=2&N=4&beta=1000")["columns"]
    assert columns["product"] == [None] * 3
    assert columns["log10_product"][2] == pytest.approx(15_000 / math.log(10))


@pytest.mark.parametrize(
    ("query", "steps"),
    [
        ("sweep=r&values=1_2.5", lambda R: oracle.fermi_steps((R, 2, 4, 1), 20, 0.05)),
        ("sweep=beta&values=0_0.3", lambda beta: oracle.fermi_steps((3, 2, 4, 1), 20, beta)),
        ("sweep=N&values=30_7", lambda N: oracle.fermi_steps((3, 2, 4, 1), N, 0.05)),
        ("sweep=w&rule=moran", lambda w: oracle.moran_steps((3, 2, 4, 1), 20, w)),
        ("game=donation", lambda b: oracle.fermi_steps((b - 1, -1, b, 0), 20, 0.05)),
        (
            "game=collective-risk&sweep=risk&values=0.2_1",
            lambda risk: oracle.rule_steps(
                "fermi", {"group": 6, "threshold": 3, "risk": risk, "b": 1, "c": 0.1}, 20, 0.05
            ),
        ),
    ],
)
def test_a_sweep_agrees_with_the_oracle(get, query, steps):
    columns = get(f"sweep?{query}&k=3")["columns"]
    assert len(columns["value"]) == (2 if "values" in query else 101)
    for value, chance, time in zip(*map(columns.get, ("value", "exact", "time")), strict=True):
        assert chance == pytest.approx(float(oracle.fixation(steps(value))[3]), rel=1e-8)
        if "values" in query:
            assert time == pytest.approx(float(oracle.times(steps(value), 3)[0]), rel=1e-8)


def test_a_sweep_says_where_it_has_no_answer(get):
    reply = get("sweep?sweep=S&values=-9_2&rule=moran")
    assert (reply["columns"]["exact"][0], reply["settings"]["k"]) == (None, 10)
    assert reply["notes"][0].startswith("There is no answer at S = −9. At k = 1 each cooperator")
    assert "does not fit into N = 3" in get("sweep?sweep=N&values=3_9&k=5")["notes"][0]
    assert get("sweep?sweep=N&values=4_10&beta=0&k=25%25")["columns"]["exact"] == pytest.approx(
        [0.25, 0.3]
    )


def test_the_simplex_agrees_with_the_oracle(get):
    matrix, query = [[0, -1, 2], [2, 0, -1], [-1, 1, 0]], f"{CYCLE}&N=5&beta=400"
    long_run, wins = (get(f"{name}?{query}")["columns"] for name in ("simplex", "simplex-fixation"))
    for columns in long_run, wins:
        states = zip(*map(columns.get, ("n1", "n2", "n3")), strict=True)
        assert list(states) == simplex_oracle.states(5)
    wanted = simplex_oracle.stationary(simplex_oracle.chain(matrix, 5, "fermi", 400, 0.01))
    assert long_run["probability"] == pytest.approx(list(map(float, wanted)), rel=1e-9)
    exact = simplex_oracle.fixation(simplex_oracle.chain(matrix, 5, "fermi", 400))
    logs = [float(mp.log10(row[1])) if row[1] else None for row in exact]
    assert wins["log10_win2"] == pytest.approx(logs, abs=1e-9)
    assert {0, None} < set(wins["win2"])  # impossible, and too small for a double


def test_any_three_of_a_larger_matrix_play_their_own_game(get):
    larger = "matrix=0_9_2_-1~7_7_7_7~-1_9_0_1~2_9_-1_0&trio=1_4_3&names=a~b~c~d"
    picked, alone = (get(f"simplex?{each}&rule=local&N=6") for each in (larger, CYCLE))
    assert (picked["columns"], picked["settings"]["names"]) == (alone["columns"], ["a", "d", "c"])


@pytest.mark.parametrize(
    ("path", "setting"),
    [
        ("stability?game=public-goods", "game"),
        ("stability?rule=moran&S=-9", "w"),
        ("worked?N=13", "N"),
        ("worked?N=4&rule=wright-fisher", "rule"),
        ("sweep?sweep=risk", "sweep"),
        ("sweep?sweep=beta&rule=moran", "sweep"),
        ("sweep?sweep=colour", "sweep"),
        ("sweep?sweep=N&values=2.5", "values"),
        ("sweep?game=collective-risk&sweep=risk&values=0.5_2", "values"),
        ("sweep?values=1_x", "values"),
        (f"sweep?values={'_'.join(['1'] * 251)}", "values"),
        ("sweep?rule=wright-fisher&N=500", "values"),
        ("simplex?matrix=1_2~3_4", "matrix"),
        ("simplex?matrix=1_2_3_4~1_2_3_4~1_2_3_4~1_2_3_4", "matrix"),
        (f"simplex?{CYCLE}&trio=1_2_4", "trio"),
        (f"simplex?{CYCLE}&trio=1_2_2", "trio"),
        (f"simplex?{CYCLE}&N=201", "N"),
        (f"simplex?{CYCLE}&mutation=birth", "mutation"),
        (f"simplex-fixation?{CYCLE}&rule=wright-fisher", "rule"),
        (f"simplex-fixation?{CYCLE}&rule=moran", "w"),
        ("graph/winner-graph?mix=0_0_0", "mix"),
    ],
)
def test_what_cannot_be_answered_is_refused(client, path, setting):
    reply = client.get(f"/api/v1/{path}")
    assert (reply.status_code, reply.json["setting"]) == (400, setting)
