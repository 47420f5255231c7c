"""deploy/nginx.conf under real nginx, with only its addresses changed to loopback."""

import re
from contextlib import ExitStack
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT, free_port, gunicorn_command, serving
from fixation_lab.model import Fermi, Game

pytestmark = pytest.mark.nginx

SITE = (ROOT / "deploy/nginx.conf").read_text()
COMPOSE = (ROOT / "deploy/compose.yaml").read_text()
PREFIX = re.search(r"DASH_URL_BASE_PATHNAME: (\S+)", COMPOSE)[1]
REPLICAS = re.findall(r"(\S+): \*replica", COMPOSE)


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as running:
        replicas, site = [], SITE
        for name in REPLICAS:
            port = free_port()
            command = [*gunicorn_command(port), "--access-logfile", "-"]
            env = {"DASH_URL_BASE_PATHNAME": PREFIX, "WEB_CONCURRENCY": "1"}
            replicas.append(running.enter_context(serving(command, port, env)))
            site = site.replace(f"{name}:8050", f"127.0.0.1:{port}")
        port = free_port()
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        (tmp_path / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
            + "".join(f"{kind}_temp_path {kind}; " for kind in kinds)
            + f"\n{site.replace('listen 8080', f'listen 127.0.0.1:{port}')} }}"
        )
        command = ["nginx", "-p", str(tmp_path), "-c", "nginx.conf", "-e", "stderr"]
        nginx = running.enter_context(serving(command, port))
        yield nginx.url.rstrip("/"), replicas


def test_a_replica_dies_during_a_simulation_and_the_counts_are_the_same(cluster, visit):
    url, replicas = cluster
    visitor = visit(f"{url}{PREFIX.rstrip('/')}?runs=300000&seed=11")
    visitor["#simulate"].click()
    visitor.until("() => document.getElementById('progress').value > 0.1")
    assert [("_dash-update-component" in each.log.read_text()) for each in replicas] == [True] * 2
    replicas[0].kill()
    expect(visitor["#progress"]).to_be_visible()
    wanted = Fermi(Game(3, 2, 4, 1), 20, 0.05).simulate(300_000, 11).fixed[1:-1].tolist()
    assert visitor.simulated().counts() == [wanted]

    assert visitor.download("CSV", ".lead").read_text().startswith("k,exact")
    for page in ("Figure 1", "Dynamics", "Games", "Lessons"):
        assert visitor.follow(page).page.url.startswith(url + PREFIX)
    with pytest.raises(HTTPError, match="413"):
        urlopen(f"{url}{PREFIX}_dash-update-component", data=b" " * 40_000)

    visitor.follow("Explore")
    replicas[1].kill()
    visitor.thumb("R").press("ArrowRight")
    expect(visitor["#message"]).to_contain_text("cannot be reached")
