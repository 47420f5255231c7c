"""The list of pinned curves, which is also their legend."""

from typing import Any

from dash import html

from fixation_lab.components.graphs.pins import LINE_STYLES
from fixation_lab.components.widgets.basic import action, attributes


def pin_list(graph: str, *own_tools: Any) -> html.Div:
    tools = [*own_tools, action("Clear pins", "unpin", "plain", id="unpin", hidden=True)]
    pins = [_pin(graph, number) for number in range(1, len(LINE_STYLES) + 1)]
    return html.Div(
        [*pins, html.Div(tools, className="row push")],
        className="row pins",
        role="group",
        **attributes(aria_label="Pinned curves, and how they differ"),
    )


def pin_buttons() -> html.Div:
    """For a page whose graphs name their pins in a legend."""
    buttons = [
        action("Clear pins", "unpin", "plain", id="unpin", hidden=True),
        action("Pin curve", "pin", title="Keep this curve, to compare it with the next"),
    ]
    return html.Div(buttons, id="pin-buttons", className="row pin-buttons")


def _pin(graph: str, number: int) -> html.Div:
    label = f"{graph}-pin-{number}"
    named = attributes(aria_label=f"Remove pin {number}", aria_describedby=label)
    remove = action("×", "removePin", "plain", value=str(number), title="Remove", **named)
    return html.Div([html.Span(id=label), remove], className=f"pin pin-{number}")
