"""What every page has around it, and the wiring of all callbacks."""

from collections.abc import Callable
from functools import partial
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, dcc, html

from fixation_lab.components.callbacks import (
    draft,
    graph,
    populations,
    preview,
    share,
    simulate,
    spread,
    view,
    watch,
)
from fixation_lab.components.callbacks.channels import Request, open_channel
from fixation_lab.components.dash_adapter import as_json
from fixation_lab.components.graphs.style import IN_THE_DARK
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Config, GameSettings
from fixation_lab.components.settings import DEFAULTS, FRESH_START, PROCESS, default_texts
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.games import GAMES, GameEntry
from fixation_lab.components.settings.record import Affects, Scope, plain_text
from fixation_lab.components.settings.registry import RECORDS, names_with
from fixation_lab.components.widgets.dialogs import dialogs
from fixation_lab.components.widgets.header import header
from fixation_lab.components.widgets.sliders import every_slider
from fixation_lab.components.words.terms import TERMS
from fixation_lab.load import LoadController


def _game_settings(entry: GameEntry) -> GameSettings:
    suggests = {name: RECORDS[name].write(value) for name, value in entry.suggests.items()}
    return {"parameters": list(entry.model.parameters()), "suggests": suggests}


def _page_layout(pages: dict[str, Page], page: Page) -> list[Any]:
    sliders = sliders_of(DEFAULTS.scenario)
    titles = {path: each.title for path, each in pages.items() if each.is_in_top_bar}
    config: Config = {
        "page": page.path,
        "keptAs": {path: each.settings_kept_as for path, each in pages.items()},
        "script": page.script,
        "overlay": page.overlay,
        "takesOwnText": bool(page.library.own),
        "defaults": default_texts(),
        "undrawn": [name for name, each in RECORDS.items() if each.affects is Affects.NO_DRAWING],
        "preferences": names_with(Scope.VISIT),
        "onPageOnly": names_with(Scope.PAGE),
        "shared": [name for name in PROCESS if name != "game"],
        "games": {name: _game_settings(entry) for name, entry in GAMES.items()},
        "broughtByGames": sorted(
            {name for each in GAMES.values() for name in (*each.suggests, *each.model.decides)}
        ),
        "freshStart": {name: plain_text(value) for name, value in FRESH_START.items()},
        "resetsTo": dict(page.fresh_start),
        "pinsSetting": page.pins_setting,
        "sliderValues": {
            name: each.scale.labels() for name, each in sliders.items() if name != "k"
        },
        "mostPreviews": preview.MOST_PREVIEWS,
        "terms": TERMS,
        "darkColors": IN_THE_DARK,
    }
    return [
        header(titles, page.path, page.has_classes),
        html.Main(page.as_sent, id="main", className=f"page-{page.path or 'explore'}"),
        *dialogs(offers_editor=bool(page.library.own)),
        dcc.Store(id="page-config", data=dict(config)),
        dcc.Store(id="page-started"),
    ]


def page_layouts(pages: dict[str, Page]) -> dict[str, Any]:
    """As JSON: the layouts never change, and turning components into JSON is most of their cost."""
    return {path: as_json(_page_layout(pages, page)) for path, page in pages.items()}


def answers(pages: dict[str, Page], load: LoadController) -> dict[str, Callable[[Request], object]]:
    """By channel."""
    return {
        "view": partial(view.answer, pages, load),
        "graph": partial(graph.answer, load),
        "preview": partial(preview.answer, pages, load),
        "simulate": partial(simulate.answer, load),
        "watch": partial(watch.answer, load),
        "populations": partial(populations.answer, load),
        "spread": partial(spread.answer, load),
        "draft": partial(draft.answer, pages[""].library),
        "share": partial(share.answer, pages, load),
    }


def install(app: Dash, pages: dict[str, Page], load: LoadController) -> None:
    app.layout = html.Div(
        [
            dcc.Location(id="location"),
            html.Div(id="page", className="page"),
            *(
                store
                for name, answer in answers(pages, load).items()
                for store in open_channel(app, name, answer)
            ),
        ]
    )
    layouts = page_layouts(pages)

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
    for name in every_slider():
        app.clientside_callback(
            ClientsideFunction("lab", "slid"),
            Input(f"slider-{name}", "value"),
            prevent_initial_call=True,
        )
