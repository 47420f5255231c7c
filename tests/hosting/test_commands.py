import os
import re
import shutil
import socket
import subprocess
import sys
import sysconfig
import time
import venv
import zipfile
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.request import urlopen

import psutil
import pytest
from flask import Flask

from benchmarks.harness import ROOT, free_port, gunicorn_command, serving
from fixation_lab import __version__
from fixation_lab.serving.local_server import LocalServer
from tests.lesson_text import LESSON

SOURCE = ["fixation_lab", "model", "components", "assets"]


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, **{"cwd": ROOT, **options})


def test_version_and_help():
    assert run(sys.executable, "app.py", "--version").stdout == f"fixation-lab {__version__}\n"
    described = run(sys.executable, "app.py", "--help").stdout
    assert all(flag in described for flag in ("--host", "--port", "--no-browser", "--lessons"))


def test_a_bad_or_taken_port_gets_a_message():
    assert "a port is a whole number" in run(sys.executable, "app.py", "--port", "x").stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run(sys.executable, "app.py", "--port", str(taken.getsockname()[1]))
    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    assert "Try another --port" in result.stderr


def test_on_windows_the_port_is_bound_for_this_server_alone(monkeypatch):
    # A harmless option stands in for the one that only Windows has.
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_BROADCAST, raising=False)
    options = (socket.SO_EXCLUSIVEADDRUSE, socket.SO_REUSEADDR)

    def bind(self, _address):
        with self:
            assert [bool(self.getsockopt(socket.SOL_SOCKET, each)) for each in options] == [1, 0]
        raise OSError("in use")

    monkeypatch.setattr(socket.socket, "bind", bind)
    with pytest.raises(OSError, match="in use"):
        LocalServer(Flask(__name__), "127.0.0.1", 0)


def test_the_model_loads_neither_dash_nor_plotly():
    code = "import sys, fixation_lab.model; print({'dash', 'plotly', 'flask'} & set(sys.modules))"
    assert run(sys.executable, "-c", code).stdout == "set()\n"


@pytest.mark.linux
def test_gunicorn_picks_up_the_configuration():
    port = free_port()
    with serving(gunicorn_command(port), port, {"WEB_CONCURRENCY": "3"}) as server:
        assert urlopen(f"{server.url}healthz").read() == b"OK"
        assert "Using worker: gthread" in server.log.read_text()
        for _ in range(200):
            if len(workers := psutil.Process(server.process.pid).children()) == 3:
                break
            time.sleep(0.05)
        assert len(workers) == 3
        with closing(HTTPConnection("127.0.0.1", port)) as proxy:
            closes = [announces_close(proxy) for _ in range(21)]
        assert closes == [False] * 19 + [True, False]
    settings = run(*gunicorn_command(0)[:3], "--print-config", "app:server", env={"PORT": "1234"})
    assert "['0.0.0.0:1234']" in settings.stdout
    assert int(re.search(r"^keepalive += (\d+)", settings.stdout, re.MULTILINE)[1]) > 600


@pytest.mark.linux
def test_a_client_that_is_slow_to_hang_up_holds_up_no_other():
    port = free_port()
    with (
        serving(gunicorn_command(port), port, {"WEB_CONCURRENCY": "1"}) as server,
        socket.create_connection(("127.0.0.1", port)) as slow,
    ):
        slow.sendall(b"GET /healthz HTTP/1.1\r\nHost: here\r\nConnection: close\r\n\r\n")
        assert slow.makefile("rb").read().endswith(b"OK")
        assert urlopen(f"{server.url}healthz").read() == b"OK"
        (worker,) = psutil.Process(server.process.pid).children()
        assert slow.getsockname() in [each.raddr for each in worker.net_connections()]


def announces_close(connection):
    connection.request("GET", "/healthz")
    answer = connection.getresponse()
    assert answer.read() == b"OK"
    return answer.will_close


@pytest.fixture
def checkout_without_links(tmp_path):
    """As git leaves it on Windows: each link is a small text file."""
    folder = tmp_path / "checkout"
    for name in SOURCE:
        ignored = shutil.ignore_patterns("__pycache__", *SOURCE)
        shutil.copytree(ROOT / name, folder / name, ignore=ignored)
    for name in SOURCE[1:]:
        (folder / "fixation_lab" / name).write_text(f"../{name}")
    for name in ("pyproject.toml", "README.md", "app.py", "gunicorn.conf.py"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture
def scripts(tmp_path):
    """The scripts folder of a new environment that borrows this one's dependencies."""
    folder = tmp_path / "environment"
    venv.create(folder)
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return Path(paths["scripts"])


def install(scripts, *arguments):
    result = run(scripts / "python", "-m", "pip", "install", "--no-deps", *arguments, cwd=scripts)
    assert result.returncode == 0, result.stderr


def test_the_wheel_holds_one_package_and_runs_from_any_folder(tmp_path, scripts, visit):
    built = run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path)
    assert built.returncode == 0, built.stderr
    (wheel,) = tmp_path.glob("*.whl")
    names = set(zipfile.ZipFile(wheel).namelist())
    tops = {"fixation_lab", f"fixation_lab-{__version__}.dist-info"}
    assert {name.split("/")[0] for name in names} == tops
    files = (path for name in SOURCE[1:] for path in (ROOT / name).rglob("*.*"))
    wanted = {path.relative_to(ROOT).as_posix() for path in files if path.suffix != ".pyc"}
    assert {f"fixation_lab/{name}" for name in wanted} <= names
    install(scripts, wheel)
    with serving([scripts / "fixation-lab", "--no-browser"], free_port(), cwd=scripts) as server:
        assert visit(server.url).curve()[10] == pytest.approx(0.1549243962)
        assert server.url in server.log.read_text()
    if sys.platform != "win32":
        port = free_port()
        command = [scripts / "python", "-m", "gunicorn", "-c", "python:fixation_lab.hosting"]
        with serving([*command, "--bind", f"127.0.0.1:{port}"], port, cwd=scripts) as server:
            assert visit(server.url).curve()[10] == pytest.approx(0.1549243962)
            assert "Using worker: gthread" in server.log.read_text()


@pytest.mark.parametrize("how", [None, (), ("--no-build-isolation", "--editable")])
def test_a_checkout_without_links_runs(checkout_without_links, scripts, visit, how):
    if how is not None:
        install(scripts, *how, checkout_without_links)
    command = [scripts / "python", "app.py", "--no-browser"]
    with serving(command, free_port(), cwd=checkout_without_links) as server:
        assert visit(server.url).curve()[10] == pytest.approx(0.1549243962)
    example = "from fixation_lab.model import Game; print(Game(3, 2, 4, 1).kind)"
    for folder in (checkout_without_links, scripts)[: 1 + (how is not None)]:
        assert run(scripts / "python", "-c", example, cwd=folder).stdout == "Snowdrift\n"


@pytest.mark.linux
def test_gunicorn_runs_in_a_checkout_without_links(checkout_without_links):
    port = free_port()
    with serving(gunicorn_command(port), port, cwd=checkout_without_links) as server:
        assert urlopen(f"{server.url}healthz").read() == b"OK"


def test_check_prints_each_lesson_and_fails_on_a_problem(tmp_path):
    (tmp_path / "ours.lesson").write_text(LESSON, encoding="utf-8")
    command = (sys.executable, "app.py", "--lessons", tmp_path, "--check")
    result = run(*command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (result.returncode, "lesson=drift" in result.stdout) == (0, False)
    assert "2. Less often than by drift (50%).  <- the answer" in result.stdout
    (tmp_path / "bad.lesson").write_text(LESSON.replace("k = 10", "k = ten"), encoding="utf-8")
    result = run(*command)
    assert (result.returncode, "bad.lesson was not loaded: line 13" in result.stdout) == (1, True)
