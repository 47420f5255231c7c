"""The panel of games, sliders and options that the pages share."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from dash import html

from fixation_lab.components.replies import Attributes, Extras, Texts
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.controls import SLIDER_OF
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.settings.starts import Share
from fixation_lab.components.widgets.basic import (
    action,
    attributes,
    labelled_box,
    setter,
    switch,
    toggle,
)
from fixation_lab.components.widgets.game import game_controls, game_state
from fixation_lab.components.widgets.sliders import slider
from fixation_lab.components.words.options import OPTIONS, unusual_options
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model import RULES


def noise_control() -> list[Any]:
    return [
        html.Div(slider("noise"), id="noise-control"),
        html.P(id="noise-off", className="remark"),
    ]


def _rule_selector() -> html.Div:
    options = [
        html.Option(
            RULE_WORDS[name].name, value=name, id=f"rule-{name}", title=RULE_WORDS[name].title
        )
        for name in RULES
    ]
    field = [
        html.Label("Update rule", htmlFor="rule"),
        html.Select(options, id="rule", name="rule"),
    ]
    parts = [
        html.Div(field, className="field"),
        html.P(id="rule-line", className="quiet"),
        html.Button(id="largest-w", className="plain suggestion", hidden=True),
    ]
    return html.Div(parts, className="rule")


def _option(label: str, name: str, options: dict[str, str]) -> html.Div:
    return html.Div(
        [html.Span(label), switch(label, name, options)], className="field", id=f"{name}-control"
    )


def kind_of_mutation() -> list[Any]:
    return [
        _option("Mutation", "mutation", {"exploration": "At any step", "birth": "At birth"}),
        html.P(id="mutation-off", className="remark"),
    ]


def mutation_options() -> list[Any]:
    rates = [
        labelled_box("mu_c", TextTemplate("μ to {c.one}"), "μ"),
        labelled_box("mu_d", TextTemplate("μ to {d.one}"), "μ"),
    ]
    return [*kind_of_mutation(), *rates]


def process_controls(*own_options: Any, noise: bool = True) -> list[Any]:
    """The rule and More options. A page with its own noise slider leaves this one out."""
    options = [
        *(_option(option.label, name, option.buttons) for name, option in OPTIONS.items()),
        *(noise_control() if noise else []),
        *own_options,
    ]
    more = html.Summary(["More options", html.Span(id="convention", className="convention")])
    return [_rule_selector(), html.Details([more, *options])]


def preset_row(presets: Mapping[str, dict[str, str | None]]) -> html.Div:
    buttons = [setter(label, changes, "preset") for label, changes in presets.items()]
    return html.Div([*buttons, action("Reset", "reset", "plain")], className="row presets")


def control_panel(
    *own_options: Any,
    own_sliders: Sequence[Any] = (),
    curves: bool = False,
    noise: bool = True,
    with_choosers: bool = True,
) -> html.Section:
    """For two strategies. `curves` adds the main graph's options."""
    options = [labelled_box("names", "Names"), *own_options]
    if curves:
        form = toggle(TextTemplate("{form.short}"), "erf", id="show-form")
        shown = [form, toggle("Moran", "moran"), toggle("Drift", "neutral")]
        row = html.Div(shown, className="row")
        options.append(html.Div([html.Span("Show"), row], className="field curve-options"))
    return sheet(
        *game_controls(),
        *map(slider, ("N", "beta", "w", "k")),
        *own_sliders,
        *process_controls(*options, noise=noise),
        with_choosers=with_choosers,
    )


def control_state(settings: Settings, words: Texts, largest_w: float | None) -> Extras:
    """The text and the attributes of the controls that follow the game and the rule."""
    scenario, off = settings.scenario, settings.scenario.unavailable()
    intensity, fixed = scenario.update_rule.intensity_name, {*off, *scenario.game.decides}
    of_game, largest = game_state(settings), plain_text(largest_w)
    text = {
        "convention": ", ".join(unusual_options(scenario)),
        "rule-line": RULE_WORDS[scenario.rule].in_a_line,
        "w-meaning": SLIDER_OF["beta" if intensity == "w" else "w"].meaning,
        "largest-w": f"Use w = {largest}, the largest that works" if largest else "",
        **{f"{name}-off": off.get(name, "") for name in ("noise", "mutation")},
    }
    named: dict[str, Attributes] = {
        "main": {"data-intensity": intensity},
        "w-slider": {"hidden": "w" in fixed},
        "largest-w": {"hidden": not largest, "data-set": json.dumps({"w": largest})},
        **{
            f"rule-{name}": {
                "selected": name == scenario.rule,
                "disabled": not scenario.suits(rule),
            }
            for name, rule in RULES.items()
        },
        **{f"{name}-control": {"inert": name in fixed} for name in ("noise", "mutation", *OPTIONS)},
    }
    if isinstance(scenario.k, Share) and "k-meaning" in words:
        words = words | {"k-meaning": f"{words['k-meaning']}, {scenario.k} of N"}
    return {"text": text | of_game["text"] | words, "attributes": named | of_game["attributes"]}


def sheet(*content: Any, with_choosers: bool = False, more: str = "More") -> html.Section:
    """The box around a page's controls. A phone shows one slider, and any choosers above it."""
    bar = [
        html.Div(className="values", role="group", **attributes(aria_label="Slider to show")),
        action(more, "wholeSheet", "plain", **attributes(aria_expanded="false")),
        action(
            "", "foldSheet", "plain fold", **attributes(aria_label="Controls", aria_expanded="true")
        ),
    ]
    return html.Section(
        [html.Div(bar, className="sheet-bar"), html.Div(content, className="panel")],
        className="controls with-choosers" if with_choosers else "controls",
        **attributes(aria_label="Game and population", data_sheet="one"),
    )
