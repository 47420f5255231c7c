import csv
import io
import subprocess
import sys

import networkx as nx
import pytest

from fixation_lab.model import ConstantFitness, Network, OnNetwork

TWICE = "game=constant&fitness=2"
WEIGHTED = "edges=0-1:2_1-2_2-0:0.5_2-3:3"


@pytest.fixture
def get(get):
    def columns(path):
        reply = get(path)
        return reply["columns"] | {"notes": reply.get("notes", [])}

    return columns


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        (f"N=4&{TWICE}", (0.5754940711, 14.66482213, 20.7343526)),
        (f"network=Ring&N=4&{TWICE}&rule=death-birth", (0.4210526316, 6.105263158, 9.578947368)),
        ("network=line&N=5&beta=0.5", (0.1355099857, 14.79334629, 38.46532352)),
        (
            f"{WEIGHTED}&R=4&S=1&T=3&P=2&payoffs=averaged&rule=death-birth&w=0.5",
            (0.2614654911, 7.2178149, 13.22922842),
        ),
        (
            "network=ring&N=50&game=donation&b=5&rule=death-birth&w=0.1",
            (0.1373833178, 1333.52264, 8733.736219),
        ),
    ],
)
def test_reference_values(get, query, wanted):
    found = get(f"network?{query}")
    assert found["k"] == [1]
    assert [found[name][0] for name in ("exact", "time", "time_c")] == pytest.approx(wanted)


def test_several_starts_stand_beside_the_well_mixed_chances(get):
    found = get("network?network=line&N=5&beta=0.5&k=0&k=2&k=100%25")
    assert found["exact"] == pytest.approx([0, 0.285621076, 1])
    assert found["well_mixed"] == get("fixation?N=5&beta=0.5&k=0&k=2&k=5")["exact"]


def test_a_well_mixed_population_may_be_undefined_where_the_network_is_not(get):
    found = get("network?network=ring&N=50&game=donation&b=5&rule=death-birth&w=0.1")
    assert found["well_mixed"] == [None]
    assert "well-mixed population is undefined" in found["notes"][0]


def test_what_a_double_cannot_carry_is_said(get):
    tiny = get("network?network=line&N=4&beta=1e6&R=300&S=100&T=400&P=200&payoffs=averaged")
    assert (tiny["exact"], tiny["log10_time_c"]) == ([None], [None])
    assert tiny["log10_exact"][0] < -1e7
    assert "cannot carry" in tiny["notes"][0]


def test_nodes_keep_their_names_and_stay_text_in_a_csv(client, get):
    line = get("network-nodes?network=line&N=5&beta=0.5")
    assert (line["node"], line["degree"]) == ([0, 1, 2, 3, 4], [1, 2, 2, 2, 1])
    assert line["exact"][:3] == pytest.approx([0.03267075277, 0.2083821082, 0.1954442065])
    assert get("network?network=line&N=5&beta=0.5&invaders=1")["exact"] == [line["exact"][1]]
    text = client.get("/api/v1/network-nodes?edges=%3DA1~<b>~0-1&format=csv").text
    assert [row["node"] for row in csv.DictReader(io.StringIO(text))] == ["'=A1", "<b>"]


def test_a_seed_gives_the_counts_of_the_python_package(get):
    found = get(f"network-simulation?N=6&{TWICE}&runs=500&seed=7&k=1&k=3")
    process = OnNetwork(ConstantFitness(2), Network.star(6), "moran")
    assert found["fixed"] == process.simulate(500, 7, [1, 3]).fixed.tolist()
    assert found["low"][0] < process.fixation()[1] < found["high"][0]


@pytest.mark.parametrize(
    ("query", "ratio", "degree"),
    [
        ("network=ring&N=10", 8 / 3, 2),
        ("network=complete&N=6", -5, 5),
        ("network=lattice&N=16", 7, 4),
        ("network=regular&N=200&degree=3", 198 / (200 / 3 - 2), 3),
        ("N=5", None, 1.6),
        (WEIGHTED, 3.4982996156, 2),
        ("edges=IheA@GUAo", 6, 3),  # Petersen's, as graph6
    ],
)
def test_the_critical_ratio(get, query, ratio, degree):
    found = get(f"network-threshold?{query}")
    assert (*found["critical_ratio"], *found["mean_degree"]) == pytest.approx((ratio, degree))


def test_the_critical_ratio_reaches_an_irregular_network_of_300(get):
    assert 3 < get("network-threshold?network=scale-free&N=300")["critical_ratio"][0] < 6


@pytest.mark.parametrize(
    ("path", "setting", "cause"),
    [
        ("network?network=lattice&N=16", "N", "simulation"),
        ("network-nodes?network=line&N=13", "N", "at most 12"),
        ("network?network=ring&N=20&k=2", "N", "one invader on a ring"),
        ("network?network=lattice&N=20", "N", "16 or 25"),
        ("network?network=regular&N=7&degree=3", "N", "even"),
        ("network?network=regular&N=4", "degree", "at most 3"),
        ("network?network=own", "edges", "needs edges"),
        ("network?edges=0-1_2-3", "edges", "disconnected"),
        ("network?edges=0-1_1-1", "edges", "loop"),
        ("network?edges=0-1:-2", "edges", "negative"),
        ("network?game=public-goods", "game", "pairs"),
        ("network?rule=local", "rule", "neighbour"),
        ("network?noise=1", "noise", "exact"),
        ("network?game=donation&rule=moran", "w", "largest w"),
        ("network?N=5&invaders=9", "invaders", "no node 9"),
        ("network?N=5&k=6", "k", "0 to 5"),
        ("network-simulation?network=line&N=2501", "N", "2,500"),
        ("network-simulation?network=lattice&N=2500", "runs", "What would fit"),
        ("network-simulation?network=complete&N=2000", "N", "edges"),
        ("network-threshold?network=line&N=301", "N", "300"),
    ],
)
def test_a_refusal_names_the_setting_and_the_cause(client, path, setting, cause):
    reply = client.get(f"/api/v1/{path}")
    assert (reply.status_code, reply.json["setting"]) == (400, setting)
    assert cause in reply.json["error"]


def test_a_file_is_read_whatever_its_encoding(client):
    data = "Zoë;Jürgen\r\nJürgen;Åsa\r\n".encode("utf-16")
    (reading,) = client.post("/api/v1/edges", data=data).json["readings"]
    assert (reading["edges"], reading["counts"]) == (
        "Zoë~Jürgen~Åsa~0-1_1-2",
        "3 nodes and 2 edges",
    )
    assert client.post("/api/v1/edges", data=b"PK\x03\x04").status_code == 400
    assert client.post("/api/v1/edges", data=b"0 1\n" * 300_000).status_code == 413


def test_the_model_takes_a_networkx_graph():
    graph = nx.relabel_nodes(nx.star_graph(3), {0: "hub"})
    process = OnNetwork(ConstantFitness(2), Network(graph), "moran")
    assert process.fixation()[1] == pytest.approx(0.5754940711)
    assert process.from_start(["hub"]).chance < process.from_start([1]).chance
    with pytest.raises(ValueError, match="directed"):
        Network(nx.DiGraph(graph))


def test_networkx_is_loaded_only_when_it_is_needed():
    code = (
        "import sys; from fixation_lab.factory import create_app; "
        "create_app().server.test_client().get('/networks'); print('networkx' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
