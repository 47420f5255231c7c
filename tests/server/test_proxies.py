"""What the server makes of the things that proxies do to a request."""

import os
import re

import pytest

from fixation_lab.factory import create_app
from fixation_lab.load.clients import client_address, proxy_networks

BASE, ROUTES, REQUESTS = (
    "DASH_URL_BASE_PATHNAME",
    "DASH_ROUTES_PATHNAME_PREFIX",
    "DASH_REQUESTS_PATHNAME_PREFIX",
)
HUB = "/user/a/proxy/8050/"


@pytest.mark.parametrize(
    ("variables", "inside", "outside"),
    [
        ({BASE: "", ROUTES: "", REQUESTS: ""}, "/", "/"),
        ({BASE: "lab", REQUESTS: ""}, "/lab/", "/lab/"),
        ({BASE: "", REQUESTS: HUB.rstrip("/")}, "/", HUB),
        ({BASE: "/lab/", REQUESTS: HUB}, "/lab/", HUB),
        ({ROUTES: "/lab/", REQUESTS: "/"}, "/lab/", "/"),
    ],
)
def test_links_and_redirects_use_the_browsers_prefix(monkeypatch, variables, inside, outside):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    client = create_app().server.test_client()
    assert {name: os.environ[name] for name in variables} == variables
    links = re.findall(r'(?:src|href)="(/[^"]+)"', client.get(inside).text)
    assert len(links) > 15
    for link in links:
        assert link.startswith(outside)
        assert client.head(inside + link.removeprefix(outside)).status_code == 200
    assert client.get(f"{inside}games/?N=5").location == f"{outside}games?N=5"
    if inside != "/":
        moved = client.get("/lab?N=5", headers={"Host": "replica:8050"})
        assert (moved.location, "replica" in moved.text) == (f"{outside}?N=5", False)


@pytest.fixture
def name_proxies(monkeypatch):
    proxy_networks.cache_clear()
    yield lambda text: monkeypatch.setenv("FIXATION_LAB_PROXIES", text)
    proxy_networks.cache_clear()


@pytest.mark.parametrize(
    ("peer", "forwarded", "visitor"),
    [
        ("10.0.0.2", "", "10.0.0.2"),
        ("10.0.0.2", " , ", "10.0.0.2"),
        ("10.0.0.2", "203.0.113.7, 10.0.0.3", "203.0.113.7"),
        ("10.0.0.2", "10.9.9.9,10.0.0.3", "10.9.9.9"),
        ("10.0.0.2", "203.0.113.1, 203.0.113.7", "203.0.113.7"),
        ("10.0.0.2", "203.0.113.1, unknown", "unknown"),
        ("10.0.0.2", "203.0.113.7:51234, 100.64.0.1:80", "203.0.113.7"),
        ("::ffff:10.0.0.2", "[2001:DB8::7]:51234", "2001:db8::7"),
        ("::1", "2001:db8::7", "2001:db8::7"),
        ("", "203.0.113.7, unix:", "203.0.113.7"),
        ("203.0.113.7", "203.0.113.1", "203.0.113.7"),
        ("10.0.0.2", "203.0.113.7, 198.51.100.9", "203.0.113.7"),
    ],
)
def test_the_visitor_is_the_last_before_our_proxies(app, name_proxies, peer, forwarded, visitor):
    name_proxies("192.0.2.1, 198.51.100.0/24")
    sent = {"REMOTE_ADDR": peer, "HTTP_X_FORWARDED_FOR": forwarded}
    with app.server.test_request_context(environ_overrides=sent):
        assert client_address() == visitor


def test_a_misspelt_proxy_stops_the_start_and_is_named(name_proxies):
    name_proxies("10.0.0")
    with pytest.raises(SystemExit, match=r"FIXATION_LAB_PROXIES cannot be read: '10\.0\.0'"):
        create_app()
