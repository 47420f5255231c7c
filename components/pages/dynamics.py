"""Over time: how fixation happens, and how long it takes."""

from typing import Any

from dash import html

from fixation_lab.components.graphs import GRAPHS, needs
from fixation_lab.components.pages.examples import show_me
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Attributes, Extras
from fixation_lab.components.settings import Settings
from fixation_lab.components.widgets.basic import (
    action,
    chance_scales,
    labelled_box,
    log_axis,
    setter,
    simulation_bar,
    time_unit,
    toggle,
)
from fixation_lab.components.widgets.cards import card, open_tab, tabs
from fixation_lab.components.widgets.controls import control_panel, mutation_options, noise_control
from fixation_lab.components.widgets.pins import pin_buttons
from fixation_lab.components.widgets.player import watch_card
from fixation_lab.components.widgets.sliders import slider

TABS = {
    "watch": "One run",
    "paths": "Many runs",
    "forces": "Which way?",
    "times": "How long?",
    "distribution": "Over by when?",
    "mutation": "The long run",
    "noise": "With noise",
    "worked": "By hand",
}
_MAY_MUTATE = ("watch", "distribution")


class Dynamics(Page):
    path = "dynamics"
    title = "Over time"
    script = "dynamics"
    styles = ("watch",)
    tabs = TABS
    overlay = "times"

    def layout(self) -> list[Any]:
        path_options = [
            action("New runs", "resample", "primary"),
            labelled_box("generations", "Generations"),
            toggle("Diffusion paths", "sde"),
        ]
        mutation = [
            html.Div(toggle("With mutation", "mutate"), id="mutate-control", hidden=True),
            slider("mu", hidden=True),
        ]
        noise = [*noise_control()[:1], chance_scales()]
        smaller = html.Div(setter("Use N = 6", {"N": "6"}, "plain suggestion"), id="smaller")
        simulation = html.Section(
            simulation_bar(
                html.Div(labelled_box("steps", "After steps", "any"), id="moment"),
                html.Div(time_unit(), className="push"),
            ),
            id="timing",
            hidden=True,
            className="card",
        )
        more_times = html.Div(
            [card("sojourn-graph"), card("time-beta-graph")],
            id="more-times",
            hidden=True,
            className="pair extra",
        )
        sections: dict[str, list[Any]] = {
            "watch": [watch_card()],
            "paths": [
                card("bundle-graph", html.Div(path_options, className="row"), className="lead")
            ],
            "forces": [html.Div([card("gradient-graph"), card("fermi-graph")], className="pair")],
            "times": [card("times-graph", className="lead")],
            "distribution": [
                html.Div([card("course-graph"), card("fixed-graph")], className="pair")
            ],
            "mutation": [
                card("stationary-graph", html.Div(log_axis(), className="row"), className="lead")
            ],
            "noise": [card("noise-graph", html.Div(noise, className="row"), className="lead")],
            "worked": [card("worked-graph", smaller, className="lead")],
        }
        content = html.Div(
            [
                *tabs(
                    TABS,
                    {name: [show_me(name), *parts] for name, parts in sections.items()},
                    pin_buttons(),
                ),
                simulation,
                more_times,
            ],
            className="content",
        )
        return [control_panel(*mutation_options(), noise=False, own_sliders=mutation), content]

    def overlay_at(self, settings: Settings) -> str:
        return "durations" if settings.place.tab == "distribution" else "times"

    def extras(self, settings: Settings) -> Extras:
        tab = settings.place.tab if settings.place.tab in TABS else "watch"
        mutating = _MAY_MUTATE if settings.scenario.mutate else ()
        shown_on = {
            "timing": ("times", "distribution"),
            "pin-buttons": ("forces", "times", "distribution", "mutation", "noise"),
            "more-times": ("times",),
            "moment": ("distribution",),
            "mutate-control": _MAY_MUTATE,
            "mu-slider": (*mutating, "mutation"),
        }
        named: dict[str, Attributes] = {
            part: {"hidden": tab not in tabs} for part, tabs in shown_on.items()
        }
        named["smaller"] = {"hidden": not needs.short_working.reason(settings)}
        for graph in ("trajectory-graph", "course-graph", "fixed-graph"):
            named[f"{graph}-card"] = {
                "data-unmoved-by": "w" if mutating else GRAPHS[graph].unmoved_by
            }
        return {"attributes": open_tab(TABS, tab) | named}
