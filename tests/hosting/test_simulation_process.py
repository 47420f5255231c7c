"""Under gunicorn a simulation runs in a second process, which nothing may depend on."""

import json
import os
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import psutil
import pytest

from benchmarks.harness import envelope, free_port, gunicorn_command, serving

BODY = {"overlay": "fixation", "settings": {"seed": "3", "runs": "2000"}}


@pytest.mark.linux
def test_simulations_run_at_a_low_priority_and_outlive_that_process(ask):
    def simulated(**more):
        data = json.dumps(envelope("simulate", BODY | more)).encode()
        headers = {"Content-Type": "application/json"}
        with urlopen(Request(f"{server.url}_dash-update-component", data, headers)) as reply:
            return json.load(reply)["response"]["simulate-reply"]["data"]

    port, wanted = free_port(), ask("simulate", **BODY)
    with serving(gunicorn_command(port), port, {"WEB_CONCURRENCY": "1"}) as server:
        assert simulated() == wanted
        worker, background = psutil.Process(server.process.pid).children(recursive=True)
        assert background.nice() == min(os.nice(0) + 10, 19)
        assert os.sched_getscheduler(background.pid) == os.SCHED_IDLE
        assert background.cpu_times().user > 0.01
        with pytest.raises(HTTPError, match="400"):
            simulated(done=1, tallies=[1])

        worker.kill()
        assert simulated() == wanted
        assert not background.is_running() or background.status() == psutil.STATUS_ZOMBIE

        psutil.Process(server.process.pid).children(recursive=True)[-1].kill()
        assert simulated() == wanted
