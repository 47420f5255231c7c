"""The script tags of a document. All are asked for at once, and none holds up the first paint."""

import hashlib
from collections.abc import Callable
from functools import cache

from dash import Dash
from flask import Response

from fixation_lab.components import dash_adapter
from fixation_lab.static.asset_files import FOR_A_YEAR, MEDIA_TYPES, AssetFiles
from fixation_lab.static.plotly_bundle import named_bundle


def install(app: Dash, files: AssetFiles) -> Callable[[str], str]:
    """Returns what writes the tags, given a page's script. That needs a request."""
    prefix, bundle = app.config.requests_pathname_prefix, named_bundle()
    whole_plotly = f"{prefix}{dash_adapter.stamped_plotly_path()}"
    plotly = _serve(app, "plotly", bundle) if bundle else whole_plotly
    polyfill = _serve(app, "polyfill", dash_adapter.needed_polyfill())

    @cache
    def tags(script: str) -> str:
        config, listed = dash_adapter.own_scripts(app)
        chunks = (f"{prefix}{path}" for path in dash_adapter.FIRST_CHUNKS)
        own = [files.url(f"pages/{script}/main.mjs")] if script else []
        return "\n".join(
            [
                config,
                # dcc.Graph would ask for plotly.js itself, but only four round trips later. At a
                # low priority it would wait behind all the other scripts.
                f'<script src="{plotly}" async fetchpriority="high"></script>',
                # First of those that run in order, so that it hears of any that failed.
                f'<script src="{files.url("reload.mjs")}" type="module"></script>',
                *(
                    f'<script src="{url}" defer fetchpriority="high"></script>'
                    for url in (polyfill, *listed)
                ),
                # Without these, each level of imports would cost a round trip.
                *(f'<link rel="preload" as="script" href="{url}">' for url in chunks),
                *(f'<link rel="modulepreload" href="{url}">' for url in own),
                f'<script src="{files.url("main.mjs")}" type="module"></script>',
            ]
        )

    return tags


def _serve(app: Dash, name: str, script: bytes) -> str:
    """Returns its address, which is named after its content."""
    path = f"assets/{name}.v{hashlib.sha256(script).hexdigest()[:12]}.min.js"
    app.server.add_url_rule(
        f"{app.config.routes_pathname_prefix}{path}",
        name,
        lambda: Response(
            script, mimetype=MEDIA_TYPES[".js"], headers={"Cache-Control": FOR_A_YEAR}
        ),
    )
    return f"{app.config.requests_pathname_prefix}{path}"
