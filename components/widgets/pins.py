"""The list of pinned curves, which is also their legend."""

from dash import html

from fixation_lab.components.graphs.pins import LINE_STYLES
from fixation_lab.components.widgets.basic import action, attributes, toggle


def pin_list() -> html.Div:
    tools = [
        toggle("Against k/N", "across", "share", "k", title="To compare populations of any size"),
        action("Clear pins", "unpin", "plain", id="unpin", hidden=True),
    ]
    return html.Div(
        [*map(_pin, range(1, len(LINE_STYLES) + 1)), html.Div(tools, className="row push")],
        className="row pins",
        role="group",
        **attributes(aria_label="Pinned curves, and how they differ"),
    )


def _pin(number: int) -> html.Div:
    label = f"fixation-graph-pin-{number}"
    named = attributes(aria_label=f"Remove pin {number}", aria_describedby=label)
    remove = action("×", "removePin", "plain", value=str(number), title="Remove", **named)
    return html.Div([html.Span(id=label), remove], className=f"pin pin-{number}")
