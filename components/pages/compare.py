"""Compare: the same question in other games, at other beta and N, and under other rules."""

from typing import Any

from dash import html

from fixation_lab.components.graphs.game_map import MapSettings
from fixation_lab.components.pages.examples import show_me
from fixation_lab.components.pages.page import Edits, Outcome, Page
from fixation_lab.components.replies import Extras
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.sweep import SweepSettings, sweepable
from fixation_lab.components.types import Json
from fixation_lab.components.widgets.basic import chance_scales, setter, switch, time_unit
from fixation_lab.components.widgets.cards import card, open_tab, tabs
from fixation_lab.components.widgets.controls import control_panel
from fixation_lab.components.widgets.pins import pin_buttons
from fixation_lab.components.widgets.sweep import sweep_chooser, sweep_state
from fixation_lab.components.words.templates import TextTemplate

TABS = {
    "map": "Which game?",
    "sweeps": TextTemplate("Which {beta} and N?"),
    "parameter": "Any one setting",
    "rules": "Which rule?",
    "verdict": "Is it an ESS?",
    "error": "How good is the formula?",
}
_WITH_PINS = ("sweeps", "parameter", "error")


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
            "parameter": [
                html.Div([sweep_chooser(), chance_scales(), time_unit()], className="row spread"),
                html.Div([card("sweep-chance-graph"), card("sweep-time-graph")], className="pair"),
            ],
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
                tabs(
                    TABS,
                    {name: [show_me(name), *parts] for name, parts in sections.items()},
                    pin_buttons(),
                ),
                className="content",
            ),
        ]

    def edited(self, base: Settings, edits: Edits) -> Outcome:
        """A sweep goes away with the game or the rule that it belongs to."""
        settings, errors = super().edited(base, edits)
        sweep = settings.group(SweepSettings).sweep
        if sweep in sweepable(base.scenario) and sweep not in sweepable(settings.scenario):
            is_inherited = sweep == base.group(SweepSettings).sweep
            settings = settings.without(SweepSettings) if is_inherited else settings
        return settings, errors

    def extras(self, settings: Settings) -> Extras:
        colour: Json = {"map-error": {"hidden": settings.group(MapSettings).map != "error"}}
        of_sweep = sweep_state(settings)
        named = open_tab(TABS, settings.place.tab) | colour | of_sweep["attributes"]
        named["pin-buttons"] = {"hidden": settings.place.tab not in _WITH_PINS}
        return {"attributes": named, "text": of_sweep["text"]}
