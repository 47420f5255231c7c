"""A slider with its label and its box, and the four that form the payoff matrix."""

from typing import Any

from dash import dcc, html

from fixation_lab.components.settings import DEFAULTS
from fixation_lab.components.settings.controls import sliders_of, thumbs_of
from fixation_lab.components.settings.games import own_settings
from fixation_lab.components.settings.record import Slider
from fixation_lab.components.widgets.basic import attributes, text_box
from fixation_lab.components.words.templates import TextTemplate


def every_slider() -> dict[str, Slider]:
    """As a page begins. A reply gives k and a game's own sliders the scales in force."""
    of_games = {name: entry.sliders[name] for name, entry in own_settings().items()}
    return sliders_of(DEFAULTS.scenario) | of_games


def slider(name: str, *, hidden: bool = False) -> html.Div:
    symbol, meaning, scale = every_slider()[name]
    meaning = TextTemplate(meaning) if "{" in meaning else meaning
    label: list[Any] = [
        html.B(symbol, id=f"{name}-symbol"),
        " ",
        html.Span(meaning, id=f"{name}-meaning"),
    ]
    rail = dcc.Slider(
        id=f"slider-{name}",
        min=0,
        max=len(scale.values) - 1,
        step=1,
        value=thumbs_of(DEFAULTS.scenario).get(name, ("", 0))[1],
        marks=scale.marks(),
        allow_direct_input=False,
        included=False,
    )
    field = [html.Label(label, htmlFor=f"input-{name}"), text_box(name)]
    return html.Div(
        [html.Div(field, className="field"), rail],
        id=f"{name}-slider",
        className="slider",
        hidden=hidden,
        **attributes(data_slider=name),
    )


def matrix() -> html.Div:
    cells = [
        html.Span(),
        html.Span(TextTemplate("against {c.many}"), id="column-c", className="column-head"),
        html.Span(TextTemplate("against {d.many}"), id="column-d", className="column-head"),
        html.Span(TextTemplate("{c.one}"), id="row-c", className="row-head"),
        *map(slider, "RS"),
        html.Span(TextTemplate("{d.one}"), id="row-d", className="row-head"),
        *map(slider, "TP"),
    ]
    named = attributes(aria_label="Payoffs")
    return html.Div(cells, id="payoff-matrix", className="matrix", role="group", **named)
