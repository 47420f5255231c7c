"""gunicorn on hosts that set empty variables, lack /dev/shm, or allow few open files."""

import json
import os
import re
import subprocess
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.request import urlopen

import psutil
import pytest

from benchmarks.harness import ROOT, free_port, gunicorn_command, serving
from fixation_lab.model import Fermi, Game
from tests.classes import CHOICE, Class, Wire

pytestmark = pytest.mark.linux

GUNICORN = [sys.executable, "-m", "gunicorn"]
_, *IMAGE_ARGUMENTS = json.loads((ROOT / "Dockerfile").read_text().rpartition("\nCMD ")[2])
IMAGE_COMMAND = [sys.executable, *IMAGE_ARGUMENTS]
# Stands in for such a host: Python's semaphores are files in /dev/shm too.
WITHOUT_SHARED_MEMORY = """
import _multiprocessing, multiprocessing.synchronize, os
def missing(*_): raise FileNotFoundError(2, "No such file or directory")
def hiding(call): return lambda p, *a, **k: missing() if "/dev/shm" in str(p) else call(p, *a, **k)
_multiprocessing.SemLock = missing
os.stat, os.open, access = hiding(os.stat), hiding(os.open), os.access
os.access = lambda path, *rest, **more: "/dev/shm" not in str(path) and access(path, *rest, **more)
"""


def print_config(command, **variables):
    options = {"cwd": ROOT, "env": os.environ | variables, "capture_output": True, "text": True}
    return subprocess.run([*command, "--print-config"], **options)


def settings_of(command, **variables):
    result = print_config(command, **variables)
    assert result.returncode == 0, result.stderr
    return dict(re.findall(r"^(\w+) += (.*)", result.stdout, re.MULTILINE))


def test_an_empty_port_counts_as_unset():
    assert settings_of(GUNICORN, PORT="")["bind"] == "['127.0.0.1:8000']"


def test_the_images_command_takes_empty_variables_as_unset():
    empty = settings_of(IMAGE_COMMAND, PORT=" ", WEB_CONCURRENCY="")
    assert (empty["bind"], int(empty["workers"]) >= 2) == ("['0.0.0.0:8050']", True)
    given = settings_of(IMAGE_COMMAND, PORT="1234", WEB_CONCURRENCY="3")
    assert (given["bind"], given["workers"]) == ("['0.0.0.0:1234']", "3")


@pytest.mark.parametrize(("command", "value"), [(GUNICORN, "0"), (IMAGE_COMMAND, "auto")])
def test_a_bad_number_of_workers_stops_the_start_and_is_named(command, value):
    result = print_config(command, WEB_CONCURRENCY=value)
    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    assert result.stderr.startswith("WEB_CONCURRENCY must be a whole number")


def test_without_shared_memory_simulations_run_in_the_worker(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_SHARED_MEMORY)
    port, env = free_port(), {"PYTHONPATH": str(tmp_path), "WEB_CONCURRENCY": "1"}
    with serving([*IMAGE_COMMAND, "--bind", f"127.0.0.1:{port}"], port, env) as server:
        table = json.load(urlopen(f"{server.url}api/v1/simulation?runs=100&seed=1&k=10"))
        assert "Simulations will run in the worker" in server.log.read_text()
    wanted = Fermi(Game(3, 2, 4, 1), 20, 0.05).simulate(100, 1).fixed[10]
    assert table["columns"]["fixed"] == [wanted]


@pytest.mark.parametrize(("ulimit", "fewest_kept"), [("-n 1024", 800), ("-S -n 256", 950)])
def test_a_worker_outlives_more_connections_than_it_may_have_files(ulimit, fewest_kept):
    import resource

    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    port = free_port()
    command = ["sh", "-c", f'ulimit {ulimit}; exec "$@"', "sh", *gunicorn_command(port)]
    with serving(command, port, {"WEB_CONCURRENCY": "1"}) as server, ExitStack() as kept_open:

        def connect():
            connection = HTTPConnection("127.0.0.1", port, timeout=60)
            kept_open.enter_context(closing(connection)).connect()
            return connection

        def is_served(connection):
            connection.request("GET", "/healthz")
            return connection.getresponse().read() == b"OK"

        room = Class(Wire(server.url))
        (worker,) = psutil.Process(server.process.pid).children()
        assert all(is_served(connect()) for _ in range(1100))
        assert worker.num_fds() > fewest_kept
        # Browsers open connections ahead, and a thread waits on each with one more file.
        opened_ahead = [connect() for _ in range(100)]
        assert all(is_served(each) for each in opened_ahead)
        room.answer_all(room.ask(CHOICE), ["2"])
        assert psutil.Process(server.process.pid).children() == [worker]
        assert "ERROR" not in server.log.read_text()
