"""Compare: the same question in other games, at other beta and N, and under other rules."""

from typing import Any

from dash import html

from fixation_lab.components.graphs.game_map import MapSettings
from fixation_lab.components.pages.examples import show_me
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Extras
from fixation_lab.components.settings import Settings
from fixation_lab.components.types import Json
from fixation_lab.components.widgets.basic import chance_scales, setter, switch
from fixation_lab.components.widgets.cards import card, open_tab, tabs
from fixation_lab.components.widgets.controls import control_panel
from fixation_lab.components.words.templates import TextTemplate

TABS = {
    "map": "Which game?",
    "sweeps": TextTemplate("Which {beta} and N?"),
    "rules": "Which rule?",
    "verdict": "Is it an ESS?",
    "error": "How good is the formula?",
}


class Compare(Page):
    path = "games"
    title = "Compare"
    tabs = TABS

    def layout(self) -> list[Any]:
        colours = [
            switch("Colour", "map", {"chance": "Chance", "time": "Time"}),
            # Only a link still asks for this colour.
            html.Div(setter("The formula's error", {"map": "error"}), id="map-error", hidden=True),
        ]
        sweeps = [
            html.Div([card("chance-beta-graph"), card("chance-size-graph")], className="pair"),
            html.Div(chance_scales(), className="row"),
        ]
        sections: dict[str, list[Any]] = {
            "map": [card("map-graph", html.Div(colours, className="row"), className="lead")],
            "sweeps": sweeps,
            "rules": [
                card(
                    "rules-chance-graph",
                    html.Div(chance_scales(), className="row"),
                    className="lead",
                ),
                card("rules-time-graph", className="extra"),
            ],
            "verdict": [card("verdict-graph", className="lead")],
            "error": [html.Div([card("error-graph"), card("error-size-graph")], className="pair")],
        }
        return [
            control_panel(),
            html.Div(
                tabs(TABS, {name: [show_me(name), *parts] for name, parts in sections.items()}),
                className="content",
            ),
        ]

    def extras(self, settings: Settings) -> Extras:
        colour: Json = {"map-error": {"hidden": settings.group(MapSettings).map != "error"}}
        return {"attributes": open_tab(TABS, settings.place.tab) | colour}
