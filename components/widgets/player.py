"""The buttons, dots and text of Watch."""

from dash import html

from fixation_lab.components.widgets.basic import action, attributes
from fixation_lab.components.widgets.cards import card
from fixation_lab.components.words.templates import TextTemplate

SPEEDS = (2, 20, 200, 2000)


def player() -> html.Div:
    speeds = [
        action(
            f"{speed:,}",
            "speed",
            value=str(speed),
            **attributes(aria_pressed=str(speed == 20).lower()),
        )
        for speed in SPEEDS
    ]
    buttons = [
        action("Play", "play", "primary", id="play"),
        action("One step", "step"),
        action("Start again", "restart"),
        html.Span("Steps a second"),
        html.Div(
            speeds, className="switch", role="group", **attributes(aria_label="Steps a second")
        ),
    ]
    key = html.P(
        [
            html.Span(
                [html.B("●"), " ", html.Span(TextTemplate("{c.one}"), id="key-c")],
                className="cooperator",
            ),
            html.Span(
                [html.B("■"), " ", html.Span(TextTemplate("{d.one}"), id="key-d")],
                className="defector",
            ),
        ],
        className="key",
    )
    dots = html.Canvas(
        id="population", className="dots", role="img", **attributes(aria_label="The population")
    )
    return html.Div(
        [
            html.Div(buttons, className="row player-buttons"),
            html.Div([dots, key], className="population"),
            html.Div(
                [
                    html.P(id="watch-clock"),
                    html.P(id="watch-story", className="story", role="status"),
                ],
                className="player-text",
            ),
        ],
        className="player",
    )


def watch_card() -> html.Section:
    return card("trajectory-graph", above=player(), className="watch")
