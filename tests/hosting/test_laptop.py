"""A teacher's laptop, and a class of phones."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from types import SimpleNamespace

import ifaddr
import psutil
import pytest
import segno

from benchmarks.harness import free_port, serving
from fixation_lab import cli
from fixation_lab.components.callbacks.share import LAN_HOST
from fixation_lab.serving import lan, local_server


@pytest.mark.linux
def test_150_phones_are_served_with_256_files():
    import resource

    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    command = ["sh", "-c", 'ulimit -S -n 256; exec "$0" app.py --no-browser', sys.executable]
    with serving(command, free_port()) as server, ExitStack() as kept_open:

        def get(path):
            connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
            kept_open.enter_context(closing(connection))
            if path is None:  # browsers open some connections ahead, and never use them
                return connection.connect()
            connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
            reply = connection.getresponse()
            return reply.status, len(reply.read()) > 0

        plotly = "/_dash-component-suites/plotly/package_data/plotly.min.js"
        phone = ["/", plotly, "/api/v1/fixation", "/healthz", None, None]
        with ThreadPoolExecutor(150) as phones:
            replies = list(phones.map(get, phone * 150))
        assert set(replies) == {(200, True), None}
        assert get("/healthz") == (200, True)
        assert psutil.Process(server.process.pid).num_fds() < 256
        assert len(server.log.read_text().splitlines()) == 1


@pytest.fixture
def network(monkeypatch):
    named = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "en1": "169.254.1.1", "en0": "192.168.1.7"}
    adapters = [
        SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip)]) for name, ip in named.items()
    ]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)


@pytest.mark.usefixtures("network")
def test_the_rooms_address_is_printed_and_given_to_the_app(monkeypatch, capsys):
    served = []

    def idle_server(application, host, port):
        return SimpleNamespace(port=port, run=lambda: served.append(application))

    monkeypatch.setattr(local_server, "LocalServer", idle_server)
    cli.main(["--host", "0.0.0.0", "--port", "8123", "--no-browser"])
    printed = re.findall(r"http://([0-9.]+):8123/", capsys.readouterr().out)
    assert printed == ["127.0.0.1", *lan.network_addresses()]
    assert (printed[1:], served[0].config[LAN_HOST]) == (["192.168.1.7", "172.17.0.1"], printed[1])


@pytest.mark.parametrize(
    ("seen", "shared"),
    [("127.0.0.1", "192.168.1.7"), ("localhost", "192.168.1.7"), ("lab.example", "lab.example")],
)
def test_the_qr_code_holds_the_rooms_address(app, ask, monkeypatch, seen, shared):
    monkeypatch.setitem(app.server.config, LAN_HOST, "192.168.1.7")
    reply, link = ask("share", page="", link=f"http://{seen}:80/?N=5"), f"http://{shared}:80/?N=5"
    wanted = segno.make_qr(link, error="L", mask=2).svg_data_uri(light="#fff", omitsize=True)
    assert (reply["link"], reply["qr"], reply["isLocal"]) == (link, wanted, False)
