"""All that leans on Dash's and Plotly's internals in Python. Read it before raising their caps."""

import re
from collections.abc import Callable, Iterator
from importlib.metadata import version
from importlib.resources import files
from typing import Any, NamedTuple

import orjson
from dash import Dash, html
from dash.fingerprint import build_fingerprint, check_fingerprint
from plotly.offline import get_plotlyjs_version

from fixation_lab.components.types import Json

CALLBACK_PATH = "_dash-update-component"
SCRIPTS_PATH = "_dash-component-suites/"
PLOTLY_PATH = f"{SCRIPTS_PATH}plotly/package_data/plotly.min.js"
# Dash would ask for these only once it has the layout. Graphs and sliders need the date picker's.
FIRST_CHUNKS = [
    f"{SCRIPTS_PATH}dash/dcc/async-{name}.js" for name in ("datepicker", "graph", "slider")
]
_UNUSED_SCRIPTS = re.compile("/dash_table/|/polyfill@")
# One module of Dash's polyfills, as browserify has packed it.
_REGENERATOR = re.compile(
    rb"(?<=\d:\[)function\(t,n,r\)(?:(?!\d:\[function).)*regeneratorRuntime=.*?\}(?=,\{\}\])"
)


def as_json(components: Any) -> Any:
    """Components as the browser receives them."""
    return orjson.loads(orjson.dumps(components, default=lambda each: each.to_plotly_json()))


class Element(NamedTuple):
    """One component of a layout."""

    kind: str  # its class, such as Div or Slider
    is_html: bool
    props: Json

    @classmethod
    def of(cls, node: Json) -> "Element":
        """From what `as_json` made of it."""
        return cls(node["type"], node["namespace"] == "dash_html_components", node["props"])


def elements(node: Any, keep: Callable[[Element], bool] = lambda _: True) -> Iterator[Element]:
    """Those in a result of `as_json`, in order. One that is not kept takes its children along."""
    if isinstance(node, list):
        for each in node:
            yield from elements(each, keep)
    elif isinstance(node, dict) and keep(element := Element.of(node)):
        yield element
        yield from elements(element.props.get("children"), keep)


def children_by_id(components: list[Any]) -> dict[str, Any]:
    """The very objects that the layout was given, which `as_json` would only copy."""
    named = html.Div(components)._traverse_ids()
    return {each.id: getattr(each, "children", None) for each in named}


def is_known_callback(app: Dash, body: Any) -> bool:
    """Dash trusts a callback's envelope. Every callback here has one input and one output.

    Unknown keys pass, since Dash adds some even in a patch release.
    """
    try:
        callback = app.callback_map[body["output"]]
        (wanted,), (given,) = callback["inputs"], body["inputs"]
        output_id, _, output_property = body["output"].partition(".")
        return (
            "callback" in callback
            and body.get("state", []) == []
            and (body["outputs"]["id"], body["outputs"]["property"]) == (output_id, output_property)
            and (given["id"], given["property"]) == (wanted["id"], wanted["property"])
            and "value" in given
            and body.get("changedPropIds", []) in ([], [f"{wanted['id']}.{wanted['property']}"])
        )
    except (ValueError, KeyError, TypeError):
        return False


def serve_documents(app: Dash, document: Callable[..., Any]) -> None:
    """Dash would answer every path with the application, and one is only for its debug mode."""
    views, prefix = app.server.view_functions, app.config.routes_pathname_prefix
    views[prefix] = views[f"{prefix}<path:path>"] = document
    views[f"{prefix}_reload-hash"] = lambda: document("_reload-hash")


def serve_assets(app: Dash, asset: Callable[[str], Any]) -> None:
    (endpoint,) = (name for name in app.server.view_functions if name.endswith("assets.static"))
    app.server.view_functions[endpoint] = asset


def own_scripts(app: Dash) -> tuple[str, list[str]]:
    """The tag that configures Dash's renderer, and its scripts' addresses. It needs a request."""
    index = app.index()
    (config,) = re.findall(r'<script id="_dash-config".*?</script>', index, re.DOTALL)
    listed = re.findall(r'<script src="([^"]+)"', index)
    return config, [url for url in listed if not _UNUSED_SCRIPTS.search(url)]


def needed_polyfill() -> bytes:
    """Of the polyfills that Dash loads, a browser of today lacks only `regeneratorRuntime`."""
    (file,) = (each for each in (files("dash") / "deps").iterdir() if "polyfill" in each.name)
    whole = file.read_bytes()
    part = _REGENERATOR.search(whole)
    return b"(%s)()" % part[0] if part else whole


def plotly_js_version() -> str:
    return str(get_plotlyjs_version())


def stamped_plotly_path() -> str:
    return str(build_fingerprint(PLOTLY_PATH, version("plotly"), 0))


def without_stamp(path: str) -> tuple[str, bool]:
    """A script's path without its version stamp, and whether it had one."""
    plain, is_stamped = check_fingerprint(path)
    return str(plain), bool(is_stamped)
