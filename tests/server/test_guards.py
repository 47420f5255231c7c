import gzip
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.harness import envelope
from fixation_lab.factory import create_app
from tests.strategies import any_json, any_pairs

CALLBACK = "/_dash-update-component"
FEW_RUNS = {"runs": "5", "N": "3"}
A_PREVIEW = {"page": "", "slider": "N", "wanted": [["fixation-graph", 30]]}
REQUESTS = [
    ("view", {"page": "lessons", "settings": {}, "address": "", "edits": {}, "serial": 1}),
    ("view", {"page": "figure-1", "settings": {}, "address": "", "edits": {}}),
    ("graph", {"graph": "error-graph", "settings": {}}),
    ("preview", A_PREVIEW | {"settings": {}, "isDragging": True}),
    ("watch", {"settings": FEW_RUNS, "piece": 1, "population": "CDC"}),
    ("share", {"page": "games", "settings": {}, "link": "link"}),
    (
        "simulate",
        {"overlay": "fixation", "settings": FEW_RUNS, "done": 1, "tallies": [1, 0], "redraw": True},
    ),
]


def assert_answered_or_refused(response):
    assert response.status_code == 200 or (
        400 <= response.status_code < 500 and response.json["error"]
    ), response.text


@pytest.mark.parametrize(("channel", "body"), REQUESTS)
@given(data=st.data(), value=any_json | any_pairs.map(dict))
def test_any_value_in_a_callbacks_field_is_answered_or_refused(post, channel, body, data, value):
    assert_answered_or_refused(
        post(channel, {**body, data.draw(st.sampled_from(list(body))): value})
    )


@pytest.mark.parametrize(("channel", "body"), REQUESTS)
def test_those_requests_are_good_as_they_stand(post, channel, body):
    assert post(channel, body).status_code == 200


@pytest.mark.parametrize(("overlay", "size"), [("fixation", 2), ("times", 12)])
@given(data=st.data(), done=st.integers(0, 2), redraw=st.booleans())
def test_made_up_tallies_are_answered_or_refused(post, overlay, size, data, done, redraw):
    number = st.none() | st.integers(0, 9) | st.sampled_from([0.5, 700, 1e90, 1e308, 10**30])
    tallies = data.draw(st.lists(number, min_size=size, max_size=size))
    body = {"overlay": overlay, "settings": FEW_RUNS, "done": done, "redraw": redraw}
    assert_answered_or_refused(post("simulate", {**body, "tallies": tallies}))


@given(data=st.data(), value=any_json)
def test_any_envelope_is_answered_or_refused(client, data, value):
    body = envelope("graph", {"graph": "error-graph"})
    key = data.draw(st.sampled_from([*body, "state", "parsedChangedPropsIds", "other"]))
    assert_answered_or_refused(client.post(CALLBACK, json={**body, key: value}))


@pytest.mark.parametrize("value", [None, 1, "text", [{}], {"a": []}])
def test_a_key_that_dash_may_add_changes_nothing(client, value):
    body = envelope("graph", {"graph": "error-graph"})
    wanted = client.post(CALLBACK, json=body).json
    for part in (body, body["outputs"], body["inputs"][0]):
        part["addedLater"] = value
    answer = client.post(CALLBACK, json=body)
    assert (answer.status_code, answer.json) == (200, wanted)


@pytest.mark.parametrize("key", ["streamDownlink", "streamCancel", "streamConnection"])
def test_dashs_own_keys_for_streams_do_no_harm(client, key):
    body = envelope("graph", {"graph": "error-graph"}) | {key: 1}
    assert client.post(CALLBACK, json=body).status_code in (200, 403)


@pytest.mark.parametrize(
    ("data", "headers", "status"),
    [
        (b"", {}, 400),
        (b"{}", {}, 400),
        (b"[" * 20_000, {}, 400),
        (b'{"output": "\\ud800"}', {}, 400),
        (json.dumps(envelope("view", {"page": "", "address": "x" * 40_000})), {}, 413),
        (gzip.compress(b" " * 10_000_000), {"Content-Encoding": "gzip"}, 415),
        (b"{}", {"Content-Type": "text/plain"}, 415),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bodies_that_the_page_never_sends(client, data, headers, status):
    response = client.post(
        CALLBACK, data=data, headers={"Content-Type": "application/json", **headers}
    )
    assert (response.status_code, list(response.json)) == (status, ["error"])


@pytest.mark.parametrize("query", ["cacheKey=a&job=1", "oldJob=1&cancelJob=2", "endId=%ff~"])
def test_dashs_own_query_names_do_no_harm(client, query):
    body = envelope("graph", {"graph": "error-graph"})
    assert_answered_or_refused(client.post(f"{CALLBACK}?{query}", json=body))


def test_a_long_address_is_refused(client):
    assert client.get("/api/v1/fixation?" + "k=1&" * 3000).status_code == 414


@pytest.mark.parametrize("encoding", ["identity", "br"])
@pytest.mark.parametrize(
    "path",
    [
        "/nowhere",
        "/games/more",
        "/api/v1/nothing",
        "/api/v1/graph/nothing",
        "/assets/nothing.js",
        "/assets/%00.js",
        "/_reload-hash",
        "/_mcp",
        "/console",
        "/_dash-component-suites/nothing/nothing.js",
        "/_dash-component-suites/dash/nothing.js",
        "/_dash-component-suites/dash/deps/nothing.v1m1.min.js",
    ],
)
def test_an_unknown_address_gets_the_not_found_page(client, path, encoding):
    response = client.get(path, headers={"Accept-Encoding": encoding})
    assert (response.status_code, "Page not found" in response.text) == (404, True)


def test_no_route_fails_on_any_method(app, client):
    for rule in app.server.url_map.iter_rules():
        for method in rule.methods:
            path = rule.rule.replace("<", "").replace(">", "")
            assert client.open(path, method=method, json={}).status_code < 500, (method, path)


@pytest.mark.parametrize("path", ["/", "/lessons", "/healthz", "/nowhere", "/api/v1/times"])
def test_headers_forbid_eval_allow_framing_and_set_no_cookie(client, path):
    headers = client.get(path).headers
    policy = headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy.split("script-src")[1].split(";")[0]
    assert "frame-ancestors" not in policy
    assert not {"Set-Cookie", "X-Frame-Options"} & set(headers.keys())


def test_the_environment_cannot_switch_on_debugging(monkeypatch):
    for name in ("DEBUG", "UI", "HOT_RELOAD", "MCP_ENABLED"):
        monkeypatch.setenv(f"DASH_{name}", "true")
    client = create_app().server.test_client()
    assert client.get("/_reload-hash").status_code == 404
    assert client.post("/_mcp", json={}).status_code == 405
    assert '"ui":false' in client.get("/").text
