"""deploy/nginx.conf under real nginx, with only its addresses changed to loopback."""

import random
import re
import socket
import struct
import sys
import threading
import time
from contextlib import ExitStack
from socketserver import BaseRequestHandler, UDPServer
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT, free_port, gunicorn_command, serving
from fixation_lab.components.lessons import links
from fixation_lab.model import Fermi, Game
from tests.classes import CHOICE, Class, Wire
from tests.own_lesson import steps
from tests.stores import redis_serving
from tests.visitor import PHONE

pytestmark = pytest.mark.nginx

SITE = (ROOT / "deploy/nginx.conf").read_text()
COMPOSE = (ROOT / "deploy/compose.yaml").read_text()
PREFIX = re.search(r"DASH_URL_BASE_PATHNAME: (\S+)", COMPOSE)[1]
SERVICE = re.search(r"services:\n  (\S+):", COMPOSE)[1]
HOSTS = ("127.0.0.2", "127.0.0.3")


class NameServer(BaseRequestHandler):
    """Stands in for Docker's: it answers any question with the server's `hosts`."""

    def handle(self):
        query, channel = self.request
        hosts = list(self.server.hosts)
        header = query[:2] + struct.pack("!5H", 0x8180, 1, len(hosts), 0, 0)
        record = struct.pack("!3HIH", 0xC00C, 1, 1, 600, 4)  # the name asked, A, IN, TTL, length
        answers = b"".join(record + socket.inet_aton(host) for host in hosts)
        channel.sendto(header + query[12:] + answers, self.client_address)


def nginx_serving(site, folder):
    """With logs as in nginx's own image."""
    port, kinds = free_port(), ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {} "
        "http { access_log /dev/stdout; "
        + "".join(f"{kind}_temp_path {kind}; " for kind in kinds)
        + f"\n{site.replace('listen 8080', f'listen 127.0.0.1:{port}')} }}"
    )
    return serving(["nginx", "-p", str(folder), "-c", "nginx.conf", "-e", "stderr"], port)


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as running:
        replicas, shared_port = [], free_port()
        classes = running.enter_context(redis_serving(tmp_path, free_port()))
        for host in HOSTS:
            port = free_port()
            flags = ["--bind", f"{host}:{shared_port}", "--access-logfile", "-"]
            env = {"DASH_URL_BASE_PATHNAME": PREFIX, "WEB_CONCURRENCY": "1"}
            env["FIXATION_LAB_CLASSES"] = classes
            replicas.append(
                running.enter_context(serving(gunicorn_command(port) + flags, port, env))
            )
        names = running.enter_context(UDPServer(("127.0.0.1", 0), NameServer))
        names.hosts = HOSTS[:1]
        threading.Thread(target=names.serve_forever, daemon=True).start()
        running.callback(names.shutdown)
        site = SITE.replace("127.0.0.11", f"127.0.0.1:{names.server_address[1]}")
        site = site.replace(f"{SERVICE}:8050", f"{SERVICE}:{shared_port}")
        yield running.enter_context(nginx_serving(site, tmp_path)), replicas, names


@pytest.mark.redis
def test_one_replica_joins_and_one_dies_and_the_counts_are_the_same(cluster, visit):
    nginx, replicas, names = cluster
    url = nginx.url.rstrip("/")
    assert urlopen(f"{url}{PREFIX}healthz").read() == b"OK"
    names.hosts = HOSTS  # after nginx has looked once
    for _ in range(300):
        if urlopen(f"{url}{PREFIX}healthz").read() and "healthz" in replicas[1].log.read_text():
            break
        time.sleep(0.1)
    room = Class(Wire(url + PREFIX))
    seats = room.answer_all(room.ask(CHOICE), ["1", "2"])
    # nginx picks a replica at random, so a few requests may all go to one.
    assert {room.send("GET").status_code for _ in range(30)} == {200}
    assert [("/classes" in each.log.read_text()) for each in replicas] == [True] * 2
    visitor = visit(f"{url}{PREFIX.rstrip('/')}?runs=300000&seed=11")
    visitor["#simulate"].click()
    visitor.until("() => document.getElementById('progress').value > 0.1")
    assert [("_dash-update-component" in each.log.read_text()) for each in replicas] == [True] * 2
    replicas[0].kill()
    expect(visitor["#progress"]).to_be_visible()
    wanted = Fermi(Game(3, 2, 4, 1), 20, 0.05).simulate(300_000, 11).fixed[1:-1].tolist()
    assert visitor.simulated().counts() == [wanted]
    assert room.answer(seats[0], 1, "3").status_code == 200
    assert room.reveal()["result"]["votes"] == [0, 1, 1]

    assert visitor.download("CSV", ".lead").read_text().startswith("k,exact")
    for page in ("Figure 1", "Over time", "Compare", "Lessons"):
        assert visitor.follow(page).page.url.startswith(url + PREFIX)
    with pytest.raises(HTTPError, match="413"):
        urlopen(f"{url}{PREFIX}_dash-update-component", data=b" " * 1_100_000)
    long_lesson = links.link_to(
        steps(1, head=f"summary = {random.Random(1).randbytes(29_000).hex()}")
    )
    assert Class(room.client, homework=long_lesson).summary()["steps"] == 1

    visitor.follow("Explore")
    replicas[1].kill()
    visitor.thumb("R").press("ArrowRight")
    expect(visitor["#message"]).to_contain_text("cannot be reached")
    log = nginx.log.read_text()
    assert (" 502 " in log, "127.0.0.1" in log, "seed=11" in log) == (True, False, False)


def test_behind_a_proxy_that_strips_the_prefix(tmp_path, visit):
    port, prefix = free_port(), "/user/a/proxy/8050/"
    site = f"server {{ listen 8080; location {prefix} {{ proxy_pass http://127.0.0.1:{port}/; }} }}"
    command = [sys.executable, "app.py", "--no-browser"]
    with (
        serving(command, port, {"DASH_REQUESTS_PATHNAME_PREFIX": prefix}) as server,
        nginx_serving(site, tmp_path) as nginx,
    ):
        home = nginx.url + prefix.lstrip("/")
        visitor = visit(home)
        assert len(visitor.type("N", "10").curve()) == 11
        assert visitor.download("CSV", ".lead").read_text("utf-8-sig").startswith("k,exact")
        assert visitor.follow("Compare").page.url.startswith(f"{home}games")
        assert f"through your proxy, at {prefix}" in server.log.read_text()


def test_a_class_behind_a_proxy_that_asks_for_a_password_and_compresses(tmp_path, visit):
    (tmp_path / "passwords").write_text("course:{PLAIN}drift\n")
    port, password = free_port(), {"http_credentials": {"username": "course", "password": "drift"}}
    site = f"""server {{
        listen 8080;
        auth_basic Course; auth_basic_user_file passwords;
        gzip on; gzip_types *; gzip_min_length 1;
        location / {{ proxy_pass http://127.0.0.1:{port}; }}
    }}"""
    with serving(gunicorn_command(port), port), nginx_serving(site, tmp_path) as nginx:
        with pytest.raises(HTTPError, match="401"):
            urlopen(nginx.url)
        teacher = visit(f"{nginx.url}lessons?lesson=drift&present=1", **password)

        def press(key, stage):
            teacher.page.wait_for_timeout(250)  # a quicker key would count as a bounce
            teacher.page.keyboard.press(key)
            expect(teacher[f"#board[open][aria-busy=false][data-stage={stage}]"]).to_be_visible()

        press("c", "step")
        code = teacher["#class-code"].inner_text()
        phone = visit(f"{nginx.url}join/{code}", **PHONE, **password)
        press("PageDown", "open")
        phone["#lesson-choices button:enabled"].nth(1).tap()
        expect(phone["#delivery"]).to_contain_text("Your answer is in")
        expect(teacher["#board-count"]).to_have_text("1 of 1 answered")
        with phone.page.expect_response(lambda reply: reply.status == 304) as poll:
            assert phone["#message"].inner_text() == ""
        assert poll.value.request.headers["if-none-match"].startswith("W/")
        assert "vary" not in poll.value.headers  # which Flask would have added
        press("PageDown", "closed")
        press("PageDown", "revealed")
        expect(phone["#lesson-explanation"]).to_contain_text("You are right.")
