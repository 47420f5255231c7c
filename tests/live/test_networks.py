"""A class is asked about a network."""

import json

import pytest

from benchmarks.harness import ROOT
from tests.classes import Class, lay_down

STAR = "networks?N=4&game=constant&fitness=2"


def test_the_truth_is_that_of_the_network(room):
    room.ask(STAR, kind="estimate")
    assert "57.5" not in json.dumps(room.state())
    room.answer_all(1, ["50"])
    result = room.reveal()["result"]
    assert (result["truth"], "network=star" in result["link"]) == ("57.5%", True)
    assert result["link"].startswith("./networks?")
    room.ask("lessons?lesson=star&step=2")
    assert room.state()["game"]["facts"][-1] == "Star of 30"


@pytest.mark.parametrize(
    ("link", "kind", "cause"),
    [
        (STAR, "sketch", "kind must be estimate"),
        ("networks?network=lattice&N=16", "estimate", "only a simulation"),
        ("networks?edges=0-1_2-3", "estimate", "disconnected"),
        ("networks?network=lattice&N=5", "estimate", "square"),
    ],
)
def test_a_question_without_an_exact_answer_is_refused(room, link, kind, cause):
    reply = room.send("PUT", "", room.key, {"ask": link, "kind": kind})
    assert (reply.status_code, cause in reply.json["error"]) == (400, True)


def test_a_stored_class_with_a_network_opens_whole(classes_at, where):
    sample = json.loads((ROOT / "tests/stored/class-network.json").read_text(encoding="utf-8"))
    lay_down(sample, where)
    room = Class(classes_at(where), sample["code"], sample["key"])
    assert room.rows() == [(1, 1, "50")]
    assert room.state()["game"]["network"].startswith("data:image/svg+xml")
    assert room.reveal()["result"]["truth"] == "57.5%"
