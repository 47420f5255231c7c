"""The buttons that choose which setting a sweep varies."""

import json

from dash import html

from fixation_lab.components.replies import Attributes, Extras
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.sweep import EVER_SWEPT, SweepSettings, sweepable
from fixation_lab.components.widgets.basic import attributes


def sweep_chooser() -> html.Div:
    buttons = [html.Button(name, id=f"sweep-{name}", hidden=True) for name in EVER_SWEPT]
    return html.Div(
        [html.Span("Against"), *buttons],
        className="row",
        role="group",
        **attributes(aria_label="The setting to vary"),
    )


def sweep_state(settings: Settings) -> Extras:
    sliders, offered = sliders_of(settings.scenario), sweepable(settings.scenario)
    chosen, values = settings.group(SweepSettings)

    def changes(name: str) -> dict[str, str | None]:
        """The button of the sweep in force changes nothing, and so shows as pressed."""
        if name == (chosen or offered[0]) and not values:
            return {"sweep": chosen or None}
        return {"sweep": name, "values": None}

    named: dict[str, Attributes] = {f"sweep-{name}": {"hidden": True} for name in EVER_SWEPT}
    for name in offered:
        meaning, edit = sliders[name].meaning, json.dumps(changes(name))
        named[f"sweep-{name}"] = {"hidden": False, "title": meaning, "data-set": edit}
    return {
        "text": {f"sweep-{name}": sliders[name].symbol for name in offered},
        "attributes": named,
    }
