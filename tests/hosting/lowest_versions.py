"""The product at the lower bounds of pyproject.toml. Only CI names this file, since it is slow."""

import json
import re
import subprocess
import tomllib
import venv
from contextlib import ExitStack
from urllib.request import Request, urlopen

import pytest

from benchmarks.harness import ROOT, envelope, free_port, gunicorn_command, serving
from tests.classes import CHOICE, Class, Wire
from tests.lesson_text import LESSON
from tests.stores import redis_serving

PAGES = ("", "figure-1", "dynamics", "games", "invasions", "networks", "lessons")
ROUTES = ("fixation", "simulation", "times", "stationary", "distribution", "invasions", "abundance")
ROUTES += ("network", "network-nodes", "network-simulation")
TITLE = "Dérive génétique à l'école"


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lowest = [each.replace(">=", "==") for each in project["dependencies"]]
    assert all("==" in each for each in lowest)
    folder = tmp_path_factory.mktemp("lowest")
    venv.create(folder, with_pip=True, symlinks=True)
    python = folder / "bin/python"
    pip = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--only-binary", ":all:"]
    subprocess.run([*pip, *lowest], check=True)
    return python


@pytest.mark.parametrize("kind", ["local", "hosted"])
def test_the_product_runs(python, kind, tmp_path, client, visit):
    lesson = re.sub(r"(?m)^title = .*", f"title = {TITLE}", LESSON, count=1)
    (tmp_path / "ours.lesson").write_bytes(lesson.encode("cp1252", "replace"))
    port = free_port()
    arguments = ["app.py", "--no-browser"] if kind == "local" else gunicorn_command(port)[1:]
    env = {"FIXATION_LAB_LESSONS": str(tmp_path), "WEB_CONCURRENCY": "1"}
    with ExitStack() as running:
        if kind == "hosted":
            address = running.enter_context(redis_serving(tmp_path, free_port()))
            env["FIXATION_LAB_CLASSES"] = address
        server = running.enter_context(serving([python, *arguments], port, env))
        room = Class(Wire(server.url))
        room.answer_all(room.ask(CHOICE), ["2"])
        assert room.reveal()["result"]["votes"] == [0, 1, 0]
        for page in PAGES:
            assert "Fixation Lab</title>" in urlopen(server.url + page).read().decode()
        for route in ROUTES:
            path = f"api/v1/{route}?seed=1&runs=100&steps=50"
            columns = json.load(urlopen(server.url + path))["columns"]
            wanted = client.get(f"/{path}").json["columns"]
            assert columns == {name: pytest.approx(each) for name, each in wanted.items()}
        for family in ("line", "regular", "scale-free"):  # NetworkX makes them and lays them out
            assert urlopen(f"{server.url}api/v1/graph/network-graph?network={family}&N=8").read()
        body = json.dumps(envelope("share", {"page": "", "settings": {}, "link": "link"}))
        headers = {"Content-Type": "application/json"}
        shared = urlopen(Request(f"{server.url}_dash-update-component", body.encode(), headers))
        assert b"svg" in shared.read()  # the QR code

        visitor = visit(f"{server.url}?runs=100")
        assert visitor.curve()[10] == pytest.approx(0.1549243962)
        assert len(visitor.type("N", "10").simulate().counts()[0]) == 9
        assert TITLE in visitor.go(f"{server.url}lessons?lesson=ours")["body"].inner_text()
        assert "Traceback" not in server.log.read_text()
