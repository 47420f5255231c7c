import re

import pytest

from benchmarks.harness import ROOT
from fixation_lab.components.dash_adapter import needed_polyfill, plotly_js_version
from fixation_lab.factory import create_app
from fixation_lab.static.plotly_bundle import PACKAGE, VARIABLE

VERSION = plotly_js_version()


@pytest.fixture
def bundle(tmp_path, monkeypatch):
    monkeypatch.setenv(VARIABLE, str(tmp_path / "some.js"))
    return tmp_path / "some.js"


def test_the_named_bundle_is_served_in_place_of_the_whole_one(bundle):
    bundle.write_text(f"/** plotly.js (cartesian - minified) v{VERSION} */")
    client = create_app(prefix="/course/").server.test_client()
    (url,) = re.findall(r'src="([^"]*/plotly\.[^"]+)"', client.get("/course/").text)
    served = client.get(url)
    assert (served.text, served.cache_control.immutable) == (bundle.read_text(), True)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (None, "cannot be read"),
        ("", "is not a plotly.js bundle"),
        ("<h1>Not found</h1>", "is not a plotly.js bundle"),
        ("* plotly.js (cartesian - minified) v2.35.2\n", f"is plotly.js 2.35.2, but .* {VERSION}"),
        (f"* plotly.js (basic - minified) v{VERSION}\n", "cannot draw heat maps"),
    ],
)
def test_a_file_that_will_not_do_stops_the_start_with_its_reason(bundle, text, reason):
    if text is not None:
        bundle.write_text(text)
    with pytest.raises(SystemExit, match=f"{VARIABLE} names .*{reason}.*{PACKAGE}@{VERSION}"):
        create_app()


@pytest.mark.parametrize("file", ["Dockerfile", "docs/hosting.md"])
def test_the_pinned_bundle_is_that_of_the_python_package(file):
    text = (ROOT / file).read_text(encoding="utf-8")
    assert re.findall(rf"{PACKAGE}@([\d.]+)", text) == [VERSION]


def test_only_a_small_part_of_dashs_polyfills_is_sent():
    assert b"regeneratorRuntime=" in needed_polyfill()
    assert len(needed_polyfill()) < 10_000
