import contextvars
import threading

import pytest
from werkzeug.exceptions import ServiceUnavailable

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.workload import WORK_LIMIT
from fixation_lab.load.admission_queue import AdmissionQueue

A_PREVIEW = {"page": "", "slider": "N", "wanted": [["fixation-graph", 30]]}


def test_heavy_work_waits_its_turn_and_curves_do_not(load, client, post, monkeypatch):
    monkeypatch.setattr(load.heavy_work, "_timeout", 0.01)
    monkeypatch.setattr(load.simulations, "_timeout", 0.01)
    with load.heavy_work.admit(WORK_LIMIT), load.simulations.admit(WORK_LIMIT):
        heavy = [
            client.get("/api/v1/simulation"),
            post("simulate", {"overlay": "figure-1"}),
            post("graph", {"graph": "map-graph"}),
            post("watch", {"piece": 1}),
            post("view", {"page": "", "settings": {"N": "100000"}}),
        ]
        light = [post("view", {"page": ""}), post("preview", A_PREVIEW), client.get("/healthz")]
    assert [(each.status_code, each.headers["Retry-After"]) for each in heavy] == [(503, "1")] * 5
    assert [each.status_code for each in light] == [200] * 3
    assert post("graph", {"graph": "map-graph"}).status_code == 200


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("texts", [{"N": "300"}, {"N": "80", "rule": "wright-fisher"}])
def test_no_drag_waits_for_other_heavy_work(load, post, monkeypatch, graph, texts):
    monkeypatch.setattr(load.heavy_work, "_timeout", 0)
    drag = {"page": "", "slider": "beta", "wanted": [[graph, 30]], "settings": texts}
    with load.heavy_work.admit(WORK_LIMIT), load.simulations.admit(WORK_LIMIT):
        assert post("preview", drag).status_code == 200


def test_only_a_heavy_frame_waits_for_other_drags(load, post, monkeypatch):
    def status(graph, N):
        drag = {"page": "", "slider": "beta", "wanted": [[graph, 30]], "settings": {"N": N}}
        return post("preview", drag).status_code

    monkeypatch.setattr(load.previews, "_timeout", 0)
    with load.previews.admit(WORK_LIMIT):
        assert (status("fixed-graph", "300"), status("fixation-graph", "100000")) == (200, 503)


def test_no_picture_waits_for_a_simulation(load, post):
    with load.simulations.admit(WORK_LIMIT):
        assert post("graph", {"graph": "map-graph"}).status_code == 200


def test_a_full_queue_refuses_without_waiting_and_a_failure_frees_the_place():
    queue = AdmissionQueue(per_address=0, timeout=threading.TIMEOUT_MAX)
    with pytest.raises(ServiceUnavailable), queue.admit(WORK_LIMIT), queue.admit(WORK_LIMIT):
        pass
    with queue.admit(WORK_LIMIT):
        pass


def test_one_address_cannot_fill_the_queue_and_addresses_take_turns():
    queue, served = AdmissionQueue(per_address=2, timeout=60, for_others=1), []

    def job(address):
        with queue.admit(WORK_LIMIT, address):
            served.append(address)

    def queued(address):
        before, thread = len(queue._jobs), threading.Thread(target=job, args=[address])
        thread.start()
        while len(queue._jobs) == before:
            thread.join(0.001)
        return thread

    with queue.admit(WORK_LIMIT, "greedy"):
        threads = [queued("greedy"), queued("greedy")]
        with pytest.raises(ServiceUnavailable):
            job("greedy")
        threads.append(queued("other"))
    for thread in threads:
        thread.join()
    assert served == ["other", "greedy", "greedy"]


def test_short_simulations_go_first_and_take_the_place_of_the_longest():
    queue, outcomes = AdmissionQueue(per_address=3, timeout=60), []

    def job(chunks_left):
        try:
            with queue.admit(WORK_LIMIT, "school", chunks_left):
                outcomes.append(chunks_left)
        except ServiceUnavailable:
            outcomes.append(f"{chunks_left} is refused")

    threads = []
    with queue.admit(WORK_LIMIT, "school", 50):
        for chunks_left in (9, 20, 3, 1, 30):
            threads.append(threading.Thread(target=job, args=[chunks_left]))
            threads[-1].start()
            while len(queue._jobs) - 1 + len(outcomes) < len(threads):
                threads[-1].join(0.001)
    for thread in threads:
        thread.join()
    assert (sorted(outcomes[:2]), outcomes[2:]) == (["20 is refused", "30 is refused"], [1, 3, 9])


@pytest.mark.parametrize(("peer", "status"), [("10.0.0.2", 200), ("11.0.0.2", 503)])
def test_only_our_own_proxy_may_name_the_visitor(load, client, monkeypatch, peer, status):
    monkeypatch.setattr(load.heavy_work, "_per_address", 0)
    held, context = load.heavy_work.admit(WORK_LIMIT, peer), contextvars.Context()
    release = threading.Timer(0.3, context.run, [held.__exit__, None, None, None])
    context.run(held.__enter__)
    release.start()
    named = {"headers": {"X-Forwarded-For": "10.9.9.9"}, "environ_base": {"REMOTE_ADDR": peer}}
    assert client.get("/api/v1/simulation?runs=2000", **named).status_code == status
    release.join()
