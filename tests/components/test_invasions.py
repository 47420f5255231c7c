import io
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.pages.invasions import PRESETS
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.model import Fermi, Game
from tests import oracle
from tests.spoken import assert_says, numbers

CELLS = ((3, 0.5), (-5, 1))
FRAME = pd.DataFrame(CELLS, index=["hawk", "dove"], columns=["hawk", "dove"])


def test_a_paste_brings_its_names_and_a_bad_one_changes_nothing(ask):
    good = ask("view", page="invasions", edits={"matrix": FRAME.to_csv()})["settings"]
    assert (good["matrix"], good["names"]) == ("3_0.5~-5_1", "hawk~dove")
    bad = ask("view", page="invasions", settings=good, edits={"matrix": "1 2\n3", "names": "a~b"})
    assert (bad["settings"], list(bad["errors"])) == (good, ["matrix"])


ROCK = {"matrix": "0_-1_2~2_0_-1~-1_1_0", "names": "Rock~Paper~Scissors", "N": "30"}


@pytest.mark.parametrize("matrix", ["1 5\n0 3", "1 2 3\n4 5 6\n7 8 9"])
def test_a_matrix_without_names_gets_neutral_ones(ask, matrix):
    for body in ({"settings": ROCK, "edits": {"matrix": matrix}}, {"address": f"matrix={matrix}"}):
        assert ask("view", page="invasions", **body)["strategies"]["names"][0] == "Strategy 1"


def test_a_saved_picture_keeps_its_default_names(ask):
    address = "R=3&S=2&T=4&P=1&N=20&beta=0.05&matrix=3_0~5_1"
    names = ask("view", page="invasions", address=address)["strategies"]["names"]
    assert names == ["cooperator", "defector"]


def test_a_name_that_is_too_long_keeps_numbers_and_names_together(ask):
    edits = {"matrix": f"{'a' * 30} 1 2 3\nb 4 5 6\nc 7 8 9"}
    reply = ask("view", page="invasions", settings=ROCK, edits=edits)
    assert (reply["settings"].items() >= ROCK.items(), list(reply["errors"])) == (True, ["names"])
    link = ask("view", page="invasions", address="matrix=1_2&names=a~b~c")
    assert link["strategies"]["names"][0] == "Always cooperate"


@pytest.mark.parametrize("tail", ["", ".", ").", "%5D"])
def test_a_link_keeps_the_brackets_that_it_opened(ask, client, tail):
    address = f"matrix=[[3,0],[5,1]]{tail}"
    reply = ask("view", page="invasions", address=address)
    assert (reply["settings"]["matrix"], reply["errors"]) == ("3_0~5_1", {})
    assert client.get(f"/api/v1/abundance?{address}").json["settings"]["matrix"] == [[3, 0], [5, 1]]


def test_a_link_says_how_its_matrix_was_read(ask, client):
    reply = ask("view", page="invasions", address="matrix=3,3+1,4~4,1+0,0")
    assert (reply["settings"]["matrix"], "pair" in reply["errors"]["reading"]) == ("3_1~4_0", True)
    route = "/api/v1/abundance?matrix=Table+1~3_0~5_1"
    assert client.get(route).json["notes"] == ["Left out: “Table 1”."]
    assert "Table 1" in client.get(f"{route}&format=csv").headers["X-Notes"]


@pytest.mark.parametrize("route", ["abundance", "invasions", "graph/invasion-graph"])
def test_a_route_takes_the_matrix_s_own_names(client, route):
    reply = client.get(f"/api/v1/{route}?matrix=,Defect,Cooperate%0ADefect,1,5%0ACooperate,0,3")
    assert next(iter(reply.json["columns"].values())) == ["Defect", "Cooperate"]


@pytest.mark.parametrize(
    ("decimal", "name", "written"),
    [
        ("point", "a;=1+1;", "a;'=1+1;,"),
        ("comma", "a,@b", "a,'@b;"),
        ("point", "a; b-c", "a; b-c,"),
        ("point", "é", "é,"),
    ],
)
def test_a_name_stays_text_in_any_spreadsheet(client, decimal, name, written):
    query = {"matrix": "3_0~5_1", "names": f"{name}~z", "format": "csv", "decimal": decimal}
    text = client.get("/api/v1/abundance", query_string=query).text
    assert text.splitlines()[1].startswith(written)
    assert text.startswith("strategy" if name.isascii() else "\ufeffstrategy")


def test_each_opened_pair_has_the_chance_of_its_arrow(ask, client):
    query = f"{PRESETS['Loners'].query}&rule=local&w=0.1"
    shown = ask("view", page="invasions", address=query)["strategies"]
    A, pairs = shown["cells"], [(r, m) for r in range(3) for m in range(3) if r != m]
    chances = client.get(f"/api/v1/invasions?{query}").json["columns"]["fixation"]
    for (r, m), chance in zip(pairs, chances, strict=True):
        game = f"R={A[m][m]}&S={A[m][r]}&T={A[r][m]}&P={A[r][r]}&w={shown['pairW'][r][m]}"
        opened = client.get(f"/api/v1/fixation?{game}&N=50&rule=local&k=1").json["columns"]
        assert opened["exact"] == [pytest.approx(chance, rel=1e-9)]
    assert float(shown["pairW"][1][2]) == pytest.approx(0.1 * 0.5 / 4)


def test_the_routes(client):
    query = "matrix=3_0_3~5_1_1.4~3_0.9_3&N=100&beta=1&payoffs=averaged&names=%3Dc~d~t"
    pairs = client.get(f"/api/v1/invasions?{query}").json["columns"]
    assert list(pairs)[:4] == ["resident", "mutant", "fixation", "log10_fixation"]
    assert (pairs["resident"][:3], pairs["mutant"][:3]) == (["=c", "=c", "d"], ["d", "t", "=c"])
    assert pairs["fixation"][0] == pytest.approx(0.8685017777)
    table = pd.read_csv(io.StringIO(client.get(f"/api/v1/abundance?{query}&format=csv").text))
    assert (table.strategy[0], table.share[2]) == ("'=c", pytest.approx(0.8087533953))


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("matrix=3_0~0_3&beta=inf&names=a~b", "can be left: a; b."),
        ("matrix=3_0~0_3&names=a~b~c", "names must be 2"),
        ("matrix=a_3_0~b_0_3&names=b~a", "in another order"),
        ("matrix=3,3+1,4~4,1+0,0", "may be pairs of payoffs, or decimals"),
        ("matrix=[[3,0],[5,1],[2,2]]", "there are 3 rows"),
        ("matrix=[3+0;5+1]'", "may change its numbers"),
        (f"matrix={'~'.join(['1_' * 29 + '1'] * 30)}&N=100000", "N must be at most 1,000"),
    ],
    ids=["classes", "names", "order", "pairs", "third row", "transposed", "work"],
)
def test_the_routes_say_why_there_is_no_answer(client, query, words):
    reply = client.get(f"/api/v1/abundance?{query}")
    assert (reply.status_code, words in reply.json["error"]) == (400, True)


def arrows(figure):
    links = (each["meta"] for each in figure["data"])
    return {tuple(link["pair"]) for link in links if link["kind"] == "invasion"}


@given(
    A=st.lists(st.tuples(*[st.integers(0, 4)] * 3), min_size=3, max_size=3).map(tuple),
    N=st.integers(3, 9),
    beta=st.sampled_from([0, 0.01, 1, 50]),
)
def test_the_diagram_and_its_words_are_true(A, N, beta):
    s = Settings.of(matrix=A, N=N, beta=beta, names=("a", "b", "c"))
    figure, words, warning, *_ = GRAPHS["invasion-graph"].drawn(s)
    games = {
        (r, m): (A[m][m], A[m][r], A[r][m], A[r][r]) for r in range(3) for m in range(3) if r != m
    }
    steps = {pair: oracle.fermi_steps(game, N, beta) for pair, game in games.items()}
    assert arrows(figure) == {
        pair for pair in steps if oracle.fixation(steps[pair])[1] * N > 1 + 1e-9
    }
    for name, share in zip("abc", oracle.shares(A, N, beta, "accumulated"), strict=True):
        assert_says(numbers(f"# at {name}", words.replace(" of its time", ""))[0], share, False)
    for link, label in zip(figure["data"], figure["layout"]["annotations"], strict=False):
        chance = oracle.fixation(steps[tuple(link["meta"]["pair"])])[1]
        assert_says(f"{100 / N}%" if label["text"] == "as drift" else label["text"], chance)
    assert_says(
        numbers("below #", words)[0], 1 / max(oracle.times(each, 1)[0] for each in steps.values())
    )
    held = [
        pair
        for pair, each in steps.items()
        if each[0][0] > each[0][1] and each[-1][0] < each[-1][1]
    ]
    assert bool(warning) == bool(held)
    assert not held or ("abc".index(warning[0]), "abc".index(warning[6])) in held
    words = GRAPHS["shares-graph"].coarse(s).summary
    for sentence in words.split(". "):
        shares = oracle.shares(A, N, float(numbers("= #", sentence)[0]), "accumulated")
        assert shares["abc".index(sentence[0])] > max(shares) * (1 - 1e-9)


@pytest.mark.parametrize(
    ("label", "wanted", "leader"),
    [
        ("Repeated dilemma", {(0, 1), (1, 2)}, "Tit for tat"),
        ("Rock–paper–scissors", {(0, 1), (1, 2), (2, 0)}, "Paper"),
        ("Hawk–dove–bourgeois", {(0, 1), (1, 0), (0, 2), (1, 2)}, "Bourgeois"),
        ("Loners", {(0, 1), (1, 2), (2, 0)}, ""),
    ],
)
def test_each_preset_shows_what_it_says(label, wanted, leader):
    drawing = GRAPHS["invasion-graph"].drawn(read_strictly(PRESETS[label].changes().items()))
    assert (arrows(drawing.figure), f"its time at {leader}" in drawing.summary) == (wanted, True)


def test_many_strategies_become_a_matrix_picture_and_the_snippet_runs(ask):
    A = np.random.default_rng(1).integers(0, 9, (12, 12))
    texts = {"matrix": str(A), "beta": "0.001"}
    (heat,) = ask("graph", graph="invasion-graph", settings=texts)["figure"]["data"]
    chance = Fermi(Game(A[7, 7], A[7, 2], A[2, 7], A[2, 2]), 20, 0.001).fixation()[1]
    assert heat["z"][2][7] == pytest.approx(math.log10(20 * chance))
    exec(ask("share", page="invasions", settings=texts, link="x")["python"], names := {})
    assert names["invasions"].fixation()[2, 7] == pytest.approx(chance)
