"""A simulation stops when its visitor leaves, and the next one gets its turn."""

import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from itertools import count

import pytest

from benchmarks.harness import free_port, gunicorn_command, serving
from fixation_lab.model import Game, WrightFisher
from fixation_lab.model.simulation.cancellation import CancelledError, cancel_when

# Both are near the work limit, which is many times the wait that a queued request is allowed.
LONG = [
    "simulation?N=20&beta=0.1&runs=1000000" + "&k=19" * 20,
    "graph/fixation-graph?N=20&beta=0.1&runs=1000000&simulate=1",
]
SHORT = "simulation?runs=40000&k=19"
ENDLESS_JOB = """
import os
from fixation_lab.load.simulation_process import SimulationProcess
from fixation_lab.model.simulation.cancellation import *

def endless():
    while True:
        raise_if_cancelled()

def own_process():
    raise_if_cancelled()
    return os.getpid()

background = SimulationProcess()
background.start()
try:
    with cancel_when(lambda: True):
        background.run(endless)
except CancelledError:
    print(background.run(own_process) != os.getpid())
"""


@pytest.mark.linux
@pytest.mark.parametrize("host", ["waitress", "gunicorn"])
def test_a_closed_connection_frees_the_queue(host):
    def send(route):
        connection = HTTPConnection("127.0.0.1", port, timeout=120)
        connection.request("GET", f"/api/v1/{route}")
        return connection

    def status_of_another():
        with closing(send(SHORT)) as connection:
            return connection.getresponse().status

    port, local = free_port(), [sys.executable, "app.py", "--no-browser"]
    command = local if host == "waitress" else gunicorn_command(port)
    with serving(command, port, {"WEB_CONCURRENCY": "1"}) as server:
        for route in LONG:
            with closing(send(route)):
                assert any(status_of_another() == 503 for _ in range(5))
            assert status_of_another() == 200
        assert "Traceback" not in server.log.read_text()


@pytest.mark.linux
def test_the_second_process_drops_a_cancelled_job_and_takes_the_next():
    assert subprocess.check_output([sys.executable, "-c", ENDLESS_JOB], timeout=120) == b"True\n"


@pytest.mark.parametrize("N", [12, 60])
def test_one_long_block_is_checked_as_it_runs_and_keeps_its_counts(N):
    chain = WrightFisher(Game(R=1, S=1 + 20 / N, T=1 + 20 / N, P=1), N=N, w=1)
    wanted, checks = chain.simulate(200, seed=1, k=N // 2).fixed, count()
    with cancel_when(lambda: False):
        assert chain.simulate(200, seed=1, k=N // 2).fixed == wanted
    with pytest.raises(CancelledError), cancel_when(lambda: next(checks) == 2):
        chain.simulate(200, seed=1, k=N // 2)
