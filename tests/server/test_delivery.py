import gzip
import mimetypes
import re

import brotli
import pytest
from flask import request
from werkzeug.exceptions import NotFound

from fixation_lab.factory import create_app
from fixation_lab.static import cache, compression
from fixation_lab.static.asset_files import AssetFiles

BROTLI = {"Accept-Encoding": "gzip, br"}


def scripts(client, page="/"):
    return re.findall(
        r'<(?:script src|link rel="modulepreload" href)="([^"]+)"', client.get(page).text
    )


@pytest.fixture
def compressions(monkeypatch):
    done, compress = [], brotli.compress
    monkeypatch.setattr(
        brotli, "compress", lambda body, **_: done.append(len(body)) or compress(body, quality=1)
    )
    return done


def test_a_static_file_is_compressed_once_whatever_its_stamp(compressions):
    client = create_app().server.test_client()
    path = next(path for path in scripts(client) if "dash_renderer" in path)
    first = client.get(path, headers=BROTLI | {"Range": "bytes=0-9"})
    whole = client.get(re.sub(r"m\d+\.", "m1.", path), headers=BROTLI)
    assert len(compressions) == 1
    assert first.status_code in (200, 206)
    assert brotli.decompress(whole.data) == client.get(path).data
    assert whole.cache_control.max_age > 1e7
    assert (
        client.get(path, headers=BROTLI | {"If-None-Match": whole.headers["ETag"]}).status_code
        == 304
    )


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
def test_a_tag_that_a_proxy_made_weak_still_saves_the_download(client, encoding):
    stamped = next(path for path in scripts(client) if "dash_renderer" in path)
    path, headers = re.sub(r"\.v[\d_]+m\d+", "", stamped), {"Accept-Encoding": encoding}
    tag = client.get(path, headers=headers).headers["ETag"]
    for sent, status in ((tag, 304), (f"W/{tag}", 304), ('W/"another"', 200)):
        assert client.get(path, headers=headers | {"If-None-Match": sent}).status_code == status


def test_the_cache_is_bounded_in_bytes(compressions, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 3000)
    client = create_app().server.test_client()
    own = [f"/assets/styles/{name}.css" for name in ("base", "controls", "layout", "game")]
    for path in (*own, own[-1], own[0]):
        client.get(path, headers=BROTLI)
    assert len(compressions) == len(own) + 1


@pytest.mark.parametrize("stripped", ["", "/user/a/proxy/8050"])
def test_after_warming_a_first_visit_compresses_nothing(compressions, monkeypatch, stripped):
    monkeypatch.setenv("DASH_REQUESTS_PATHNAME_PREFIX", stripped)
    server = create_app().server
    compression.warm(server)
    assert max(compressions) > 3_000_000  # plotly.js
    compressions.clear()
    client = server.test_client()
    paths = [path.removeprefix(stripped) for path in scripts(client)]
    assert {client.get(path, headers=BROTLI).content_encoding for path in paths} == {"br"}
    assert compressions == []


def test_a_repeated_answer_is_the_first_one_and_does_not_reach_flask(compressions):
    server, reached = create_app().server, []
    server.before_request_funcs[None].insert(0, lambda: reached.append(1))
    client = server.test_client()
    path = next(path for path in scripts(client) if "dash_renderer" in path)
    kinds = [BROTLI, {"Accept-Encoding": "gzip"}, {}]
    first = [client.get(path, headers=headers) for headers in kinds]
    reached.clear()
    again = [client.get(path, headers=headers) for headers in kinds]
    assert [(each.headers, each.data) for each in again] == [
        (each.headers, each.data) for each in first
    ]
    assert (len({str(each.headers) for each in again}), reached) == (3, [])


def test_replies_are_compressed(client):
    packed = client.get("/api/v1/times", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(packed.data) == client.get("/api/v1/times").data


@pytest.mark.parametrize("path", ["/healthz", "/api/v1/health"])
def test_the_health_check_has_two_addresses(client, path):
    assert client.get(path).text == "OK"


def test_a_prefix_moves_every_page_route_and_asset(monkeypatch):
    monkeypatch.setenv("DASH_URL_BASE_PATHNAME", "/course/fixation/")
    client = create_app().server.test_client()
    for path in ("", "figure-1", "healthz", "api/v1/fixation", "assets/icon.svg"):
        assert client.get(f"/course/fixation/{path}").status_code == 200
        assert client.get(f"/{path}").status_code == 404
    assert {client.get(path).status_code for path in scripts(client, "/course/fixation/")} == {200}
    assert client.get("/course/fixation/games/?N=5").location == "/course/fixation/games?N=5"


@pytest.mark.parametrize("headers", [{}, BROTLI])
def test_file_types_do_not_come_from_the_system(compressions, monkeypatch, headers):
    mimetypes.init()
    for suffix in (".js", ".mjs", ".css"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    client = create_app().server.test_client()
    types = {client.get(path, headers=headers).mimetype for path in scripts(client)}
    assert types == {"text/javascript"}


def test_warming_opens_every_page():
    server, asked = create_app(prefix="/course/").server, set()

    def note():
        asked.add(request.path.removeprefix("/course/"))
        return "" if "." in request.path else None

    server.before_request_funcs[None].insert(0, note)
    compression.warm(server)
    assert {"", "figure-1", "dynamics", "games", "invasions", "lessons"} <= asked


@pytest.mark.parametrize("page", ["", "figure-1", "dynamics", "games", "invasions", "lessons"])
def test_a_page_loads_no_script_or_style_of_another(client, page):
    document = client.get(f"/{page}").text
    own = re.findall(r'(?:src|href)="(/assets/[^"]+\.(?:mjs|css))"', document)
    text = "".join(client.get(path).text for path in own)
    assert set(re.findall(r'modules\["pages/([\w-]+)/', text)) == {page or "explore"} - {"games"}
    assert (".claims{" in text, ".pad-grid{" in text) == (page == "figure-1", page == "lessons")


def test_a_change_to_one_module_moves_all_of_them(tmp_path):
    def served(text):
        (tmp_path / "main.mjs").write_text("")
        (tmp_path / "part.mjs").write_text(text)
        return AssetFiles(tmp_path, "/")

    old, new = served("1"), served("2")
    assert served("1").url("main.mjs") == old.url("main.mjs") != new.url("main.mjs")
    with pytest.raises(NotFound):
        new.response(old.url("part.mjs").removeprefix("/assets/"))
