"""The frame around every page, and the wiring of all callbacks."""

from typing import Any

import orjson
from dash import ClientsideFunction, Dash, Input, Output, dcc, html

from fixation_lab.components import chunks, controls, sharing, track, watching
from fixation_lab.components.channels import Json, Request, open_channel
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.style import IN_THE_DARK
from fixation_lab.components.lessons import Library
from fixation_lab.components.page import Page
from fixation_lab.components.pages.dynamics import Dynamics
from fixation_lab.components.pages.explore import Explore
from fixation_lab.components.pages.figure_1 import Figure1
from fixation_lab.components.pages.games import Games
from fixation_lab.components.pages.lessons import Lessons
from fixation_lab.components.scales import SCALES
from fixation_lab.components.settings import DEFAULTS, PROCESS, Settings
from fixation_lab.components.widgets import action, attributes, toggle

KEYS = {
    "→, Page Down": "next game, or in a lesson: reveal, then next step",
    "←, Page Up": "previous game or step",
    "1 to 6": "choose a game, or in a lesson an answer",
    "S": "simulate",
    "L": "log axis on or off",
    "Q": "QR code of this picture",
    "F": "full screen",
    "?": "this help",
    "Esc": "leave presenter mode",
}


def all_pages(library: Library) -> dict[str, Page]:
    pages = (Explore(), Figure1(), Dynamics(), Games(), Lessons(library))
    return {page.path: page for page in pages}


def _header(pages: dict[str, Page], current: Page) -> html.Header:
    links = [
        html.A(
            page.title,
            href=f"./{path}",
            **attributes(data_page=path, aria_current="page" if page is current else "false"),
        )
        for path, page in pages.items()
    ]
    tools = [
        action("Share", "share"),
        action("Keys", "help", "when-presenting"),
        toggle("Present", "present"),
        action("Theme", "theme", id="theme"),
    ]
    return html.Header(
        [
            html.H1("Fixation Lab"),
            html.Nav(links, **attributes(aria_label="Pages")),
            html.Div(tools, className="row push"),
        ]
    )


def _page_layout(pages: dict[str, Page], page: Page) -> list[Any]:
    keys = [part for key, does in KEYS.items() for part in (html.Dt(key), html.Dd(does))]
    config = {
        "page": page.path,
        "overlay": page.overlay,
        "defaults": {name: DEFAULTS.text(name) for name in Settings._fields},
        "process": PROCESS,
        "stops": {name: scale.labels() for name, scale in SCALES.items()},
        "darkColors": IN_THE_DARK,
    }
    return [
        _header(pages, page),
        html.Main(page.layout(), className=f"page-{page.path or 'explore'}"),
        *sharing.dialogs(),
        sharing.dialog("help", "Keys in presenter mode", html.Dl(keys)),
        dcc.Store(id="page-config", data=config),
        dcc.Store(id="page-started"),
    ]


def install(app: Dash, pages: dict[str, Page]) -> None:
    def view(request: Request) -> Json:
        return request.choice("page", pages).view(request)

    def graph(request: Request) -> Json:
        return request.choice("graph", GRAPHS).reply(request.settings())

    answers = {
        "view": view,
        "graph": graph,
        "track": track.answer,
        "simulate": chunks.answer,
        "watch": watching.answer,
        "share": sharing.answer,
    }
    app.layout = html.Div(
        [
            dcc.Location(id="location"),
            html.Div(id="page"),
            html.Div(id="message", role="alert"),
            *(
                store
                for name, answer in answers.items()
                for store in open_channel(app, name, answer)
            ),
        ]
    )
    # The layouts never change, and turning components into JSON is most of their cost.
    layouts = {path: _as_json(_page_layout(pages, page)) for path, page in pages.items()}

    def show_page(pathname: Any) -> Any:
        path = Request({"pathname": pathname}).field("pathname", str)
        return layouts.get(path.rpartition("/")[2], layouts[""])

    app.callback(Output("page", "children"), Input("location", "pathname"))(show_page)
    # Dash runs a callback for a new layout only if that layout holds its output.
    app.clientside_callback(
        ClientsideFunction("lab", "started"),
        Output("page-started", "data"),
        Input("page-config", "data"),
    )
    controls.register_callbacks(app)


def _as_json(components: list[Any]) -> Any:
    return orjson.loads(orjson.dumps(components, default=lambda each: each.to_plotly_json()))
