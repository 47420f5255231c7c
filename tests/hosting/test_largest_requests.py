"""The largest allowed requests, to a server whose memory and processor time are capped."""

import json
import sys
from urllib.request import Request, urlopen

import pytest

import fixation_lab.components.settings.networks  # noqa: F401 (registers its settings)
from benchmarks.harness import envelope, free_port, serving
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.strategies import MOST_STATES, pair_count
from fixation_lab.components.workload import WORK_LIMIT

pytestmark = pytest.mark.linux

HUGE = Settings.of(N=100_000, beta=1e-4, noise=1, seed=1, sde=True, generations=1000)
PINNED = HUGE.changed(
    {"pins": tuple(HUGE.scenario.changed({"R": R, "seed": None}) for R in range(4))}
)


@pytest.fixture(scope="module")
def capped():
    # Both caps are far above what the work needs. A heap for each thread would break the first.
    limits = ["prlimit", f"--data={700 * 2**20}", "--cpu=400"]
    command = [*limits, sys.executable, "app.py", "--no-browser"]
    with serving(command, free_port(), {"OPENBLAS_NUM_THREADS": "1"}) as server:
        yield server.url


@pytest.fixture
def ask(capped):
    def answer(channel, s, **body):
        data = json.dumps(envelope(channel, {"settings": s.texts(), **body})).encode()
        url = f"{capped}_dash-update-component"
        reply = json.load(urlopen(Request(url, data, {"Content-Type": "application/json"})))
        return reply["response"][f"{channel}-reply"]["data"]

    return answer


def test_the_largest_requests_on_networks_are_answered(ask):
    for changes in (
        {"network": "scale-free", "N": 12, "beta": 1},
        {"network": "star", "N": 10_000},
        {"network": "ring", "N": 100_000},
        {"network": "regular", "N": 2500, "degree": 40},
    ):
        for graph in ("network-graph", "network-chance-graph"):
            assert ask("graph", Settings.of(**changes), graph=graph)["summary"]
    assert ask("spread", Settings.of(network="star", N=2500, k=1000))["frames"]


def test_the_largest_requests_of_whole_generations_are_answered(capped, ask):
    # A mix held for longer than a double can count, so each is solved in logarithms too.
    held = Settings.of(rule="wright-fisher", R=0.1, S=1, T=1, P=0.1, N=2000, seed=1)
    for route in ("fixation", "times", "stationary"):
        assert len(urlopen(f"{capped}api/v1/{route}?{held.query()}&format=csv").readlines()) == 2002
    for graph, changes in {
        "sojourn-graph": {},
        "fixation-graph": {"N": 100_000, "R": 1, "P": 1},
        "bundle-graph": {"N": 100_000, "generations": 1000},
        "map-graph": {"N": 500, "map": "time"},
        "chance-beta-graph": {"N": 500},
        "course-graph": {"N": 300},
        "invasion-graph": {"N": 345},
    }.items():
        assert ask("graph", held.changed(changes), graph=graph)["figure"]["data"]
    assert len(ask("watch", held, piece=1)["generations"]) == 25


def test_the_largest_requests_are_answered(capped, ask):
    for route in ("fixation", "times", "stationary"):
        rows = urlopen(f"{capped}api/v1/{route}?{HUGE.query()}&format=csv").readlines()
        assert len(rows) == 100_002
    two_strategies = {"matrix": ((3, 2), (4, 1)), "noise": 0}  # more would be refused at this N
    for name, graph in GRAPHS.items():
        changes = two_strategies if graph.games is pair_count else {"map": "time"}
        assert ask("graph", PINNED.changed(changes), graph=name)["summary"]
    thirty = tuple(tuple((row * cell) % 7 for cell in range(30)) for row in range(30))
    many = Settings.of(matrix=thirty, N=MOST_STATES // 30**2)
    for name in ("invasion-graph", "shares-graph"):
        assert ask("graph", many, graph=name)["summary"]
    assert ask("view", PINNED, page="figure-1")["errors"] == {}
    wanted = [["map-graph", position] for position in range(40)]
    assert (
        len(ask("preview", PINNED, page="", slider="R", wanted=wanted, isDragging=True)["previews"])
        < 40
    )
    assert ask("simulate", HUGE.changed({"runs": 100}), overlay="fixation")["done"] == 1
    assert ask("simulate", HUGE.changed({"N": 10_000, "runs": 200}), overlay="times")["done"] == 1
    assert len(ask("watch", HUGE.changed({"N": 2500}), piece=1)["steps"]) == 2000

    starts = WORK_LIMIT // Settings().scenario.process().simulator().work(19, 1_000_000)
    url = f"{capped}api/v1/simulation?runs=1000000&beta=0.1{'&k=19' * starts}"
    assert len(json.load(urlopen(url))["columns"]["fixed"]) == starts
