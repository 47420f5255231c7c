"""The paper's Figure 1, live. The sliders act on the chosen panel and the chosen curve."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from dash import html

from fixation_lab.components.graphs.figure_1 import (
    LINE_STYLES,
    PANELS,
    Panels,
    PanelView,
    panel_curves,
)
from fixation_lab.components.pages import statements
from fixation_lab.components.pages.page import Edits, Outcome, Page
from fixation_lab.components.replies import Extras
from fixation_lab.components.settings import SLIDERS, Scenario, Settings
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.settings.parser import read_settings, without_game
from fixation_lab.components.types import Json
from fixation_lab.components.widgets.basic import (
    attributes,
    menu,
    setter,
    simulation_bar,
    text_box,
    toggle,
)
from fixation_lab.components.widgets.cards import card, image_buttons
from fixation_lab.components.widgets.controls import sheet
from fixation_lab.components.widgets.sliders import matrix, slider
from fixation_lab.components.workload import curve_work

_POINTED = ("R", "S", "T", "P", "beta")  # the sliders whose meaning depends on what is chosen


class Figure1(Page):
    path = "figure-1"
    title = "Figure 1"
    settings_kept_as = "paper"
    script = "figure-1"
    styles = ("figure-1",)
    overlay = "figure-1"
    graphs = tuple(PANELS.values())
    link_note = (
        "Figure 1 follows the paper, with game_a to game_c and beta1 to beta3. "
        "Explore takes any game and rule."
    )

    def layout(self) -> list[Any]:
        intro = html.P(
            [
                html.B("Figure 1 of Traulsen, Nowak and Pacheco (2006), live. "),
                "The chance that k cooperators take over, by the Fermi rule. Lines are the "
                "paper's closed forms, which approximate the exact chance that Explore gives.",
            ],
            className="intro",
        )
        whole = menu("Export figure", *image_buttons("wholeFigure"), className="tools whole-figure")
        content = [
            html.Div([intro, simulation_bar(whole)], className="opening"),
            html.Div([_panel(panel) for panel in PANELS], className="panels"),
        ]
        return [html.Div(content, className="content"), _controls(), _statements()]

    def opened(self, address: Edits) -> Outcome:
        # A game and beta in an address are another page's.
        return read_settings(without_game(address))

    def edited(self, base: Settings, edits: Edits) -> Outcome:
        edits = without_game(edits)
        settings, errors = read_settings([edit for edit in edits if edit[0] not in _POINTED], base)
        pointed = [edit for edit in edits if edit[0] in _POINTED]
        moved, refused = read_settings(pointed, Settings(self.slider_scenario(settings)))
        values = {name: moved.get(name) for name in _POINTED}
        return self.with_slider_values(settings, values), errors + refused

    def slider_scenario(self, settings: Settings) -> Scenario:
        view = settings.group(PanelView)
        return panel_curves(view.panel, settings)[view.curve - 1]

    def with_slider_values(self, settings: Settings, values: Mapping[str, Any]) -> Settings:
        view = settings.group(PanelView)
        moved = Settings(self.slider_scenario(settings)).changed(values)
        R, S, T, P, N, beta = map(moved.get, SLIDERS)
        changes = {f"game_{view.panel}": (R, S, T, P), f"beta{view.curve}": beta, "N": N}
        return settings.changed(changes)

    def words(self, settings: Settings) -> dict[str, str]:
        return {}  # they stay the paper's

    def caption(self, settings: Settings) -> str:
        betas = ", ".join(map(show_number, settings.group(Panels).betas))
        lines = "the closed forms" + (
            "; pale blue bands, the exact curves" if settings.group(PanelView).exact else ""
        )
        setting = f"N = {settings.scenario.N}; β = {betas}; accumulated payoffs; Fermi rule."
        return f"{setting} Lines: {lines}. {statements.departures(settings)}".strip()

    def extras(self, settings: Settings) -> Extras:
        view = settings.group(PanelView)
        named: Json = {"main": {"data-curve": str(view.curve)}}
        for panel, graph in PANELS.items():
            chosen, curve = panel == view.panel, panel_curves(panel, settings)[view.curve - 1]
            query = urlencode({name: curve.text(name) for name in SLIDERS})
            named[f"{graph}-link"] = {"href": f"./?{query}"}
            named[f"{graph}-card"] = {
                "data-chosen": chosen,
                "data-unmoved-by": "mu" if chosen else "R S T P mu",
            }
        text = {"departures": statements.departures(settings), **statements.computed(settings)}
        return {"attributes": named, "text": text}

    def work(self, settings: Settings) -> float:
        return 9 * curve_work(settings.scenario)


def _panel(panel: str) -> html.Section:
    graph = PANELS[panel]
    rows = [
        html.Tr([html.Td(), html.Th("C", scope="col"), html.Th("D", scope="col")]),
        *(
            html.Tr([html.Th(row, scope="row"), *(html.Td(id=f"{graph}-{name}") for name in names)])
            for row, names in (("C", "RS"), ("D", "TP"))
        ),
    ]
    payoffs = html.Table(
        [html.Caption("Payoffs to the row", className="unseen"), html.Tbody(rows)],
        className="payoffs",
    )
    link = html.A("Open in Explore", id=f"{graph}-link", href="./")
    return card(graph, link, above=payoffs, className="panel-card")


def _chooser(label: str, name: str, value: str, spoken: str) -> html.Button:
    """Its value is also its key."""
    named = attributes(
        data_set=json.dumps({name: value}), aria_keyshortcuts=value, aria_label=f"{label} {spoken}"
    )
    return html.Button(label, className=f"{name}-{value}", title=f"Key: {value}", **named)


def _controls() -> html.Section:
    panels = [_chooser(f"({panel})", "panel", panel, "panel") for panel in PANELS]
    curves = [
        html.Div(
            [
                _chooser(look.character, "curve", str(number), f"curve {number}"),
                html.Label(
                    f"β of curve {number}", htmlFor=f"input-beta{number}", className="unseen"
                ),
                text_box(f"beta{number}"),
            ],
            className="chip",
        )
        for number, look in enumerate(LINE_STYLES, start=1)
    ]
    game = html.Div(
        [html.Span("Game in panel"), html.Div(panels, className="switch")], className="row chooser"
    )
    options = [
        toggle("Exact curves", "exact"),
        setter("Paper's values", dict.fromkeys(("N", *Panels._fields, "runs")), "plain"),
        html.P(id="departures", className="remark", role="status"),
    ]
    return sheet(
        html.Div([game, matrix()]),
        html.Div(
            [
                html.Div([html.Span("Curve"), *curves], className="row chooser"),
                slider("beta"),
                slider("N"),
            ]
        ),
        html.Div(options, className="row options"),
        with_choosers=True,
    )


def _statements() -> html.Section:
    rows = [
        html.Tr([html.Th(statement, scope="row"), html.Td(id=claim)])
        for claim, statement in statements.STATEMENTS.items()
    ]
    head = html.Tr([html.Th("The paper says", scope="col"), html.Th("Computed now", scope="col")])
    table = html.Table([html.Thead(head), html.Tbody(rows)], className="claims")
    more = html.A("How the closed form's error changes with k and N", href="games?tab=error")
    heading = html.H2("The paper's statements")
    return html.Section([heading, table, html.P(more)], className="card extra statements")
