"""Explore: the fixation curves under the six sliders."""

import json
from typing import Any

from dash import dcc, html

from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Extras
from fixation_lab.components.settings import Settings
from fixation_lab.components.widgets.basic import (
    action,
    attributes,
    chance_scales,
    setter,
    simulation_bar,
    toggle,
)
from fixation_lab.components.widgets.cards import card
from fixation_lab.components.widgets.controls import control_panel
from fixation_lab.components.widgets.pins import pin_list
from fixation_lab.components.widgets.populations import populations, tour
from fixation_lab.components.words.formulas import formulas, in_short
from fixation_lab.components.words.terms import LEADS


def main_card(*options: Any, **parts: Any) -> html.Section:
    hundred = action("Play 100", "hundred", id="hundred", title="Watch 100 populations from this k")
    bar = simulation_bar(
        html.Div(action("Pin curve", "pin"), className="row push"),
        first=hundred,
        axis=html.Div([chance_scales(), *options], className="row"),
    )
    across = toggle(
        "Against k/N", "across", "share", "k", title="To compare populations of any size"
    )
    pins = pin_list("fixation-graph", across)
    return card("fixation-graph", pins, bar, beside=populations(), className="lead", **parts)


class Explore(Page):
    title = "Explore"
    script = "explore"
    overlay = "fixation"
    graphs = ("fixation-graph",)

    def layout(self) -> list[Any]:
        formula_card = html.Section(
            [
                html.Div(
                    [html.H2("The formulas in force"), toggle("Show formulas", "formulas")],
                    className="card-head",
                ),
                html.P(id="in-short", className="in-short"),
                html.Div(id="formulas", className="formulas"),
            ],
            className="card extra",
        )
        main = main_card(
            toggle("Why?", "why", title="Show what each type earns"),
            above=tour(),
            offer=action("Start here", "tour", "offer", id="start-here"),
        )
        why = html.Div(
            [
                card("payoffs-graph", offer=setter("Close", {"why": None}, "plain push")),
                card("verdict-graph"),
            ],
            id="why",
            className="topic",
            hidden=True,
            **attributes(data_opened_by=json.dumps(LEADS)),
        )
        content = html.Div([main, why, formula_card], id="explore", className="content")
        return [control_panel(curves=True), content]

    def extras(self, settings: Settings) -> Extras:
        # MathJax is large, so the Markdown component that loads it exists only on request.
        shown = None
        if settings.place.formulas:
            key = html.P(
                f"C: {settings.names.c.many}. D: {settings.names.d.many}.", className="quiet"
            )
            shown = [key, dcc.Markdown(formulas(settings.scenario), mathjax=True)]
        is_open = settings.place.why
        return {
            "attributes": {
                "why": {"hidden": not is_open},
                "explore": {"data-why": str(int(is_open))},
            },
            "props": {"formulas": {"children": shown}},
            "text": {"in-short": in_short(settings.scenario.effective(), settings.names)},
        }
