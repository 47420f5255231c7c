"""The HTML documents: one for each page, and a real not-found page for everything else."""

from html import escape
from urllib.parse import quote, urlsplit

from dash import Dash
from flask import Response, redirect, request
from werkzeug import Response as AnyResponse
from werkzeug.exceptions import NotFound
from werkzeug.routing import RequestRedirect

from fixation_lab.components.dash_adapter import serve_documents
from fixation_lab.components.pages.page import Page
from fixation_lab.components.prerender import prerendered
from fixation_lab.components.settings.address import read_address, without_tail
from fixation_lab.components.shell import page_layouts
from fixation_lab.load import LoadController
from fixation_lab.static import scripts
from fixation_lab.static.asset_files import AssetFiles

_DOCUMENT = """<!DOCTYPE html>
<html lang="en" data-theme="{theme}" data-present="{present:d}" data-embed="{embed:d}"
 data-hide="{hide:d}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="How chance and selection decide a game in a finite population.">
<title>{title} · Fixation Lab</title>
{links}
</head>
<body>
<noscript>Fixation Lab needs JavaScript to draw its graphs.</noscript>
<div id="message" class="message" role="alert"></div>
{prerender}
<div id="react-entry-point"></div>
{scripts}
</body>
</html>"""

_NOT_FOUND = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Page not found · Fixation Lab</title>
{links}
</head>
<body><main class="not-found">
<h1>Page not found</h1>
<p>Fixation Lab has nothing at this address. These pages exist:</p>
<ul>{items}</ul>
</main></body>
</html>"""


def install(app: Dash, pages: dict[str, Page], files: AssetFiles, load: LoadController) -> None:
    routes, prefix = app.config.routes_pathname_prefix, app.config.requests_pathname_prefix

    def links(*styles: str) -> str:
        return (
            f'<link rel="icon" href="{files.url("icon.svg")}">\n'
            f'<link rel="stylesheet" href="{files.page_stylesheet(*styles)}">'
        )

    links_of, plain_links = {path: links(*page.styles) for path, page in pages.items()}, links()
    layouts = page_layouts(pages)
    script_tags = scripts.install(app, files)

    def index(page: Page) -> str:
        address = request.query_string.decode(errors="replace")
        place = page.opened(read_address(address))[0].place
        parts = {
            "links": links_of[page.path],
            "prerender": prerendered(load, layouts[page.path], page, address),
            "scripts": script_tags(page.script),
        }
        return _DOCUMENT.format(title=page.title, **parts, **place._asdict())

    def document(path: str = "") -> AnyResponse:
        if path in pages:
            return Response(index(pages[path]), headers={"Cache-Control": "no-cache"})
        # A slash or a full stop may cling to the name, and the question mark may have been escaped.
        name, _, escaped = path.partition("?")
        if (name := without_tail(name).lower()) in pages:
            queries = (quote(escaped, safe="=&%+"), request.query_string.decode("latin-1"))
            return redirect(f"{prefix}{name}?{'&'.join(filter(None, queries))}")
        raise NotFound

    serve_documents(app, document)

    def redirect_by_path() -> AnyResponse | None:
        """For a missing slash Flask names its own host and scheme, which a proxy may hide."""
        if not isinstance(request.routing_exception, RequestRedirect):
            return None
        target = urlsplit(request.routing_exception.new_url)
        path = prefix + target.path.removeprefix(request.script_root + routes).lstrip("/")
        return redirect(f"{path}?{target.query}" if target.query else path, 308)

    def not_found(_: Exception) -> tuple[str, int]:
        items = "".join(
            f'<li><a href="{escape(prefix + path)}">{page.title}</a></li>'
            for path, page in pages.items()
        )
        return _NOT_FOUND.format(links=plain_links, items=items), 404

    app.server.before_request(redirect_by_path)
    app.server.register_error_handler(404, not_found)
