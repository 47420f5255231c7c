import math
import re
from itertools import pairwise

import mpmath as mp
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixation_lab.components.callbacks.simulate import whole_overlay
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.network_layout import edge_lines, node_places
from fixation_lab.components.lessons.reader import read_draft
from fixation_lab.components.overlays import OVERLAYS
from fixation_lab.components.settings.address import read_address
from fixation_lab.components.settings.families import FAMILIES, member, nearest_size
from fixation_lab.components.settings.networks import Choice, choice_of, read_with_network
from fixation_lab.components.words import networks as words
from fixation_lab.components.words import wording
from fixation_lab.model.networks import simulator
from fixation_lab.model.networks.rules import NETWORK_RULES
from tests import network_oracle, oracle
from tests.lesson_text import STORED


def settings_of(query):
    found, errors = read_with_network(read_address(query))
    assert errors == []
    return found


def drawn(query, graph="network-graph"):
    return GRAPHS[graph].drawn(settings_of(query))


@pytest.fixture
def page(ask):
    """The view after opening an address, and then after each of some edits."""

    def view(address="", *edits):
        reply = ask("view", page="networks", address=address)
        for each in edits:
            reply = ask("view", page="networks", settings=reply["settings"], edits=each)
        return reply

    return view


def test_the_page_opens_on_a_small_star_and_one_mutant(page):
    view = page()
    assert (view["errors"], view["settings"]["network"], view["settings"]["k"]) == ({}, "star", "1")
    assert view["graphs"]["network-graph"]["summary"].startswith(
        "On this star of 10, 1 mutant placed at random takes over with a chance of 47.4%, "
        "against 33.9% in a well-mixed population. So this network amplifies selection"
    )


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("N", "degree"), [(2, 4), (7, 3), (12, 9), (41, 40), (300, 2)])
def test_each_family_has_its_shape_and_a_place_for_each_node(family, N, degree):
    N = nearest_size(family, N, degree)
    network = member(family, N, degree, 1)
    graph, side = nx.Graph(edge[:2] for edge in network.edges), math.isqrt(N)
    degrees = sorted(count for _, count in graph.degree)
    like = {
        "star": lambda: nx.star_graph(N - 1),
        "complete": lambda: nx.complete_graph(N),
        "ring": lambda: nx.cycle_graph(N),
        "line": lambda: nx.path_graph(N),
        "lattice": lambda: nx.grid_2d_graph(side, side, periodic=True),
    }
    assert len(degrees) == N
    if family in like:
        assert nx.faster_could_be_isomorphic(graph, like[family]())
        assert nx.wiener_index(graph) == nx.wiener_index(like[family]())
    elif family == "regular":
        assert set(degrees) == {degree}
    else:
        assert sum(degrees) == 2 * (degree // 2) * (N - degree // 2)
    places = node_places(settings_of(f"network={family}&N={N}&degree={degree}&network_seed=1"))
    if family != "lattice" and len(network.edges) <= 1500:
        (points,) = edge_lines(Choice(family, N, degree, 1), places).values()
        walked = {frozenset(pair) for pair in pairwise(map(tuple, points))}
        assert walked == {frozenset(map(tuple, places[[*edge[:2]]])) for edge in network.edges}
    assert len(np.unique(places.round(3), axis=0)) == N
    assert -1e-9 < places.min() <= places.max() < 1 + 1e-9


@settings(max_examples=settings.default.max_examples // 2)
@given(
    st.sampled_from(["star", "ring", "line", "complete"]),
    st.sampled_from([*NETWORK_RULES]),
    st.tuples(*[st.sampled_from([0.5, 1, 2, 5])] * 4),
    st.sampled_from(["accumulated", "averaged"]),
    st.integers(1, 3),
)
def test_the_sentence_is_true(family, rule, game, payoffs, k):
    query = "&".join(f"{name}={value}" for name, value in zip("RSTP", game, strict=True))
    query += f"&network={family}&N=4&rule={rule}&beta=0.7&w=0.7&payoffs={payoffs}&k={k}"
    summary, edges = drawn(query).summary, choice_of(settings_of(query)).network.edges
    true = network_oracle.absorption(edges, 4, game, rule, 0.7, payoffs)
    log, _, log_steps = network_oracle.logs_from([true[at] for at in true if sum(at) == k])
    mixed = oracle.fixation(oracle.rule_steps(rule, game, 4, 0.7, payoffs))[k]
    assert (
        f"chance of {wording.chance(log)}, against {wording.chance(float(mp.log(mixed)))}"
        in summary
    )
    assert f"A win takes {wording.amount(log_steps - math.log(4))} generation" in summary
    here, there = (round(float(each) - k / 4, 9) for each in (math.exp(log), mixed))
    wanted = (
        "no difference"
        if here == there
        else "only on the network"
        if not there
        else "amplifies"
        if here / there > 1
        else "reverses"
        if here / there < 0
        else "suppresses"
    )
    assert wanted in summary


@pytest.mark.parametrize(
    ("low", "high", "mixed", "verdict"),
    [
        (0.35, 0.4, 0.3, "amplifies"),
        (0.25, 0.35, 0.3, "cannot tell"),
        (0.15, 0.2, 0.3, "suppresses selection"),
        (0.05, 0.2, 0.3, "suppresses or reverses"),
        (0.01, 0.05, 0.3, "reverses selection: the two"),
        (0.001, 0.01, 0.03, "amplifies"),
        (0.2, 0.3, 0.1, "only on the network"),
    ],
)
def test_a_simulation_claims_no_more_than_its_interval_allows(low, high, mixed, verdict):
    found = words.Interval(math.log(low), math.log(high))
    assert verdict in words.effect_on_selection(found, math.log(mixed), math.log(0.1))


def test_the_page_says_which_it_is_showing():
    exact, simulated = (drawn(f"network=lattice&N={N}&game=constant") for N in (9, 16))
    assert "exact" in dict(exact.labels)["subtitle"]
    assert "exact" not in dict(simulated.labels)["subtitle"]
    assert "only a simulation can give" in simulated.summary
    assert [row[2] for row in simulated.figure["layout"]["meta"]["table"][1:]] == ["–"] * 16


def test_chosen_nodes_are_ringed_and_set_against_a_random_start():
    drawing = drawn("edges=Ann-Bob_Bob-Cy&invaders=1&game=constant&fitness=2")
    nodes, rings = (
        next(each for each in drawing.figure["data"] if each["meta"]["kind"] == kind)
        for kind in ("nodes", "chosen")
    )
    assert (rings["x"], rings["y"]) == ([nodes["x"][1]], [nodes["y"][1]])
    assert nodes["marker"]["color"].argmin() == 1
    assert re.search("at node “Bob” takes over .* from a random start and", drawing.summary)


@pytest.mark.parametrize(
    ("query", "exact", "thumb"),
    [
        ("network=ring&N=10", "beats drift here if b/c > 2.67", "b/c > degree = 2"),
        ("network=star&N=10", "no b/c is enough", "b/c > mean degree = 1.8"),
        ("network=complete&N=6", "no b/c is enough", "b/c > degree = 5"),
        ("network=line&N=400", "needs N of at most 300", "mean degree = 2"),
    ],
)
def test_the_donation_game_has_its_threshold_beside_the_rule_of_thumb(query, exact, thumb):
    summary = drawn(f"{query}&game=donation", "network-chance-graph").summary
    assert [part in summary for part in (exact, thumb, "death–birth")] == [True] * 3


def test_each_line_is_the_models_at_each_value(client):
    query = "game=donation&rule=death-birth&w=0.1&payoffs=averaged&k=2"
    figure = drawn(f"network=line&N=6&{query}&network_pins=~star:8", "network-chance-graph").figure
    lines = {each["meta"]["kind"]: each for each in figure["data"]}
    for kind, network in (
        ("exact", "line&N=6"),
        ("well-mixed", "complete&N=6"),
        ("pinned", "star&N=8"),
    ):
        for b, chance in list(zip(lines[kind]["x"], lines[kind]["y"], strict=True))[::10]:
            route = client.get(f"/api/v1/network?network={network}&{query}&b={b}").json
            assert route["columns"]["exact"] == pytest.approx([chance])
    assert lines["pinned"]["meta"]["pin"] == 2


@pytest.mark.parametrize(
    ("edit", "setting", "cause"),
    [
        ({"network": "own", "edges": "0-1_2-3", "places": "1_2"}, "edges", "disconnected"),
        ({"rule": "death-birth", "game": "public-goods"}, "game", "pairs"),
        ({"invaders": "77"}, "invaders", "no node 77"),
        ({"network": "own"}, "edges", "needs edges"),
        ({"network_pins": "lattice:5"}, "network_pins", "square"),
    ],
)
def test_a_refused_edit_keeps_the_last_good_network(page, edit, setting, cause):
    before, after = (
        page("network=ring&N=7&rule=death-birth"),
        page("network=ring&N=7&rule=death-birth", edit),
    )
    assert cause in after["errors"][setting]
    assert after["settings"] == before["settings"]


def test_a_link_keeps_all_that_a_network_can_take(page):
    view = page("network=ring&N=7&R=5&rule=wright-fisher&noise=2")
    assert set(view["errors"]) == {"rule", "noise"}
    assert [view["settings"][name] for name in ("network", "N", "R")] == ["ring", "7", "5"]


def test_the_size_and_the_rule_are_fitted_and_the_page_says_so(page):
    lattice = page("", {"network": "lattice"})
    assert lattice["errors"] == {
        "resized": "N is now 9, the nearest size that this lattice can have."
    }
    assert lattice["scales"]["N"]["values"][:3] == ["4", "9", "16"]
    diploid = page("", {"game": "diploid"})
    assert (diploid["settings"]["rule"], list(diploid["errors"])) == ("moran", ["adjusted"])
    donation = page("", {"game": "donation", "rule": "moran"})
    assert donation["errors"]["adjusted"].startswith("w is now 0.04")


def test_own_edges_set_n_and_wait_while_a_family_is_chosen(page):
    edges = "_".join(f"{node}-{node + 1}" for node in range(29))
    assert page(f"edges={edges}&k=25")["settings"]["k"] == "25"
    back = page("edges=1-2_2-3&invaders=3", {"network": "ring"}, {"N": "8"}, {"network": "own"})
    assert (back["settings"]["N"], back["network"]["numbers"]) == ("3", [1, 2, 3])


def test_k_and_the_chosen_nodes_follow_each_other(page):
    assert page("", {"invaders": "0_3"})["settings"]["k"] == "2"
    assert "invaders" not in page("", {"invaders": "0_3"}, {"k": "4"})["settings"]
    assert page("", {"invaders": "0_3"}, {"fitness": "2"})["settings"]["invaders"] == "0_3"


def test_other_pages_say_that_they_take_no_network(ask):
    assert "Networks takes" in ask("view", page="", address="network=ring")["errors"]["unused"]


def test_stored_links_open_whole(page):
    for link in (STORED / "links-networks.txt").read_text(encoding="utf-8").split():
        address = link.partition("?")[2]
        view = page(address)
        assert view["errors"] == {}
        wanted = {
            name: text.replace(" ", "_") if name == "edges" and "~" not in text else text
            for name, text in read_address(address)
        }
        assert {name: view["settings"].get(name) for name in wanted} == wanted


def simulated(ask, query):
    texts, progress = settings_of(query).texts(), {"done": 0, "total": 1, "tallies": None}
    while progress["done"] < progress["total"]:
        state = {name: progress[name] for name in ("done", "tallies")}
        progress = ask("simulate", overlay="network", settings=texts, **state)
    return progress


def test_the_overlay_has_the_counts_of_the_route_and_of_the_snippet(ask, client):
    query = "network=lattice&N=16&game=constant&fitness=1.5&runs=300&seed=3&network_pins=line:13"
    progress = simulated(ask, query)
    own, pinned = progress["traces"]["network-chance-graph"]
    (fixed,) = client.get(f"/api/v1/network-simulation?{query}").json["columns"]["fixed"]
    assert own["text"][own["x"].index(1.5)] == f"{fixed} of 300"
    assert re.search(rf"{fixed} won, with a 95% interval .* A win takes", progress["agreement"])
    texts, printed = settings_of(f"{query}&simulate=1").texts(), []
    code = ask("share", page="networks", settings=texts, link="link")["python"]
    exec(code, {"print": lambda name, value: printed.extend(value if name == "Wins" else [])})
    assert sorted(printed) == sorted(int(text.split()[0]) for text in own["text"] + pinned["text"])


def test_a_point_whose_runs_do_not_end_has_no_symbol_and_is_named(ask, monkeypatch):
    monkeypatch.setattr(simulator, "BLOCK_WORK_LIMIT", 1_000_000)
    progress = simulated(ask, "network=complete&N=8&R=0&S=1&T=8&P=0&beta=9&runs=20&seed=1")
    assert progress["traces"]["network-chance-graph"][0]["x"] == [-2, 8]
    assert "At T = 0.5, 3 and 5.5, some runs did not end" in progress["agreement"]


def test_the_overlay_lowers_the_runs_to_the_work_limit_and_says_so():
    overlay = OVERLAYS["network"](settings_of("network=lattice&N=2500&game=constant"), 1)
    assert 30 < overlay.settings.scenario.runs < 10_000
    assert "as many as fit the work limit" in overlay.scope()


def test_simulated_symbols_lie_on_the_exact_line():
    found = settings_of("network=scale-free&N=8&game=constant&fitness=1.25&runs=4000&axis=ratio")
    (symbols,) = whole_overlay(OVERLAYS["network"](found, 1), "network-chance-graph")
    line = GRAPHS["network-chance-graph"].drawn(found).figure["data"][0]
    gaps = np.abs(np.interp(symbols["x"], line["x"], line["y"]) - symbols["y"])
    assert np.all(gaps < 2 * symbols["error_y"]["array"])


def test_the_snippet_prints_each_nodes_chance(ask):
    texts, printed = settings_of("edges=a'\\~b~c~0-1:2_1-2&beta=0.5&invaders=0").texts(), {}
    exec(
        ask("share", page="networks", settings=texts, link="link")["python"],
        {"print": printed.__setitem__},
    )
    true = network_oracle.absorption([(0, 1, 2), (1, 2, 1)], 3, (3, 2, 4, 1), "fermi", 0.5)
    wanted = [float(true[at][0]) for at in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    assert printed["One invader at each node"] == pytest.approx(wanted)


def test_played_invasions_win_as_often_as_the_exact_chance_says(ask):
    texts, wins = settings_of("N=4&game=constant&fitness=2&seed=1").texts(), 0
    for invasion in range(150):
        spread, chunk = {"placing": "", "steps": "0", "outcome": ""}, 1000 * invasion
        while not spread["outcome"]:
            sent = {name: spread[name] for name in ("placing", "steps")}
            spread = ask("spread", settings=texts, chunk=(chunk := chunk + 1), **sent)
            types = [int(each) for each in spread["placing"]]
            for frame in spread["frames"]:
                for node in frame["changed"]:
                    types[node] ^= 1
                assert 0 < sum(types) < 4 or frame is spread["frames"][-1]
                assert f": {sum(types)} mutant" in frame["told"] or sum(types) in (0, 4)
            spread["placing"] = "".join(map(str, types))
        assert spread["placing"] == ("1111" if spread["outcome"] == "won" else "0000")
        wins += spread["outcome"] == "won"
    assert abs(wins / 150 - 0.5755) < 0.13


@pytest.mark.parametrize(
    "sent", [{"placing": "01"}, {"placing": "01x0"}, {"placing": "0100", "steps": "-1"}]
)
def test_a_placing_that_does_not_fit_is_refused(post, sent):
    assert post("spread", {"settings": {"N": "4"}, **sent}).status_code == 400


def test_a_lesson_step_takes_its_numbers_from_its_network():
    draft = read_draft((STORED / "networks.lesson").read_text(encoding="utf-8"))
    assert draft.mistakes == []
    first, second, third = draft.lesson.steps
    assert first.explanation == "26.1% among 4, after 7.22 steps. b/c must pass 3.5."
    assert second.explanation == "57.5% against 53.3%."
    assert third.explanation == "53.3%."


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("network = lattice\nN = 16\nexplanation = {exact}", "simulation"),
        ("network = ring\nexplanation = {erf}", "does not exist"),
        ("network = ring\nrule = local\nexplanation = E", "On a network"),
        ("explanation = {critical_ratio}", "does not exist"),
    ],
)
def test_a_lesson_is_told_what_a_network_cannot_give(lines, cause):
    head = "[lesson]\nformat = 2\ntitle = T\n"
    text = f"{head}[step 1]\nkind = estimate\nquantity = drift\nquestion = Q\n{lines}"
    assert cause in str(read_draft(text).mistakes[0])


def test_hiding_the_curves_keeps_the_opening_example(ask):
    plain, hidden = (
        ask("view", page="networks", address=each)["settings"] for each in ("", "hide=1")
    )
    assert hidden == plain | {"hide": "1"}


@pytest.mark.parametrize("rule", ["fermi", "moran", "death-birth"])
def test_the_threshold_says_first_where_it_holds(ask, rule):
    texts = {"game": "donation", "network": "ring", "N": "10", "rule": rule, "w": "0.01"}
    summary = ask("graph", graph="network-chance-graph", settings=texts)["summary"]
    assert summary.startswith("Under death–birth") == (rule == "death-birth")
    assert summary.startswith("The threshold for b/c does not hold") == (rule != "death-birth")
