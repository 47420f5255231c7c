"""A box for pasted text, which shows how the text was read before it is applied."""

from typing import Any

from dash import html

from fixation_lab.components.widgets.basic import action, attributes


def paste_button(label: str) -> html.Button:
    return action(label, "openPaste", id="open-paste", **attributes(aria_expanded="false"))


def paste_box(prompt: str, use: str, *more_buttons: Any, className: str = "") -> html.Div:
    buttons = [
        action(use, "usePasted", "primary", id="use-pasted"),
        action("", "otherReading", id="other-reading", hidden=True),
        *more_buttons,
    ]
    parts = [
        html.Label(prompt, htmlFor="pasted"),
        html.Textarea(id="pasted", rows=6, wrap="off", spellCheck="false"),
        html.Div(id="reading", className="paste-reading", role="status"),
        html.Div(buttons, className="row"),
    ]
    return html.Div(parts, id="paste", className=f"paste {className}", hidden=True)
