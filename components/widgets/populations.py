"""The place where populations play, and the tour that begins with them."""

from dash import html

from fixation_lab.components.widgets.basic import action, attributes
from fixation_lab.components.words.templates import TextTemplate

_WALK = (
    "One population, of {c.many} (blue) and {d.many} (orange). {roles} What each one earns is its "
    "payoff. Types spread, partly by payoff and partly by luck, until only one is left.",
    "Now a hundred such populations, all from the same start. Each bar is one. They do not all end "
    "alike, so the best we can give is a chance.",
    "The curve's height is that chance: how often the {c.many} take over. Once they finish, "
    "your hundred land near it. Drag k to start with more {c.many}, or fewer.",
    "{selection}",
)


def populations() -> html.Div:
    buttons = [
        action("Skip to the end", "skip", "primary", id="skip", hidden=True),
        action("Close", "closePopulations", "plain", id="populations-close"),
    ]
    words = [
        html.P(id="populations-tally"),
        html.P(id="populations-outcome", role="status"),
        html.Div(buttons, className="row"),
    ]
    picture = attributes(aria_labelledby="populations-tally")
    return html.Div(
        [html.Div(id="populations-grid", className="bars", role="img", **picture), html.Div(words)],
        id="populations",
        className="populations",
        hidden=True,
    )


def tour() -> html.Div:
    steps = [
        html.P(
            TextTemplate(f"{number}/{len(_WALK)}. {text}"),
            id=f"tour-{number}",
            className="tour-step",
        )
        for number, text in enumerate(_WALK, start=1)
    ]
    buttons = [
        action("Again", "walkAgain", "again"),
        action("Next", "tourOn", "primary", id="tour-next"),
        action("Leave", "walkOff", "plain"),
    ]
    return html.Div(
        [html.Div(steps, **attributes(aria_live="polite")), html.Div(buttons, className="row")],
        id="tour",
        className="tour",
        hidden=True,
    )
