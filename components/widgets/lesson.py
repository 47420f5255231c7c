"""The parts of a lesson: a step, its game, the sketch pad and the recap."""

import json
from collections.abc import Sequence
from typing import Any

from dash import html

from fixation_lab.components.graphs.network_layout import thumbnail
from fixation_lab.components.lessons import Step
from fixation_lab.components.lessons.estimates import AmbiguousEstimateError
from fixation_lab.components.lessons.quantities import CHANCES
from fixation_lab.components.lessons.steps import SHOWN
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.controls import sliders_of, thumbs_of
from fixation_lab.components.settings.games import MATRIX
from fixation_lab.components.settings.networks import has_network
from fixation_lab.components.settings.pins import MOST_PINS
from fixation_lab.components.settings.strategies import Strategies, names_of
from fixation_lab.components.widgets.basic import action, attributes, menu, setter
from fixation_lab.components.widgets.cards import card
from fixation_lab.components.widgets.network import network_card
from fixation_lab.components.widgets.player import watch_card
from fixation_lab.components.words import networks as network_words
from fixation_lab.components.words import wording
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model import SettingError
from fixation_lab.model.games.matrix import MatrixGame

_SOURCE = "This lesson came with your link or code. It is not this site's own."


def teachers_menu(has_classes: bool, offers_editor: bool) -> html.Div | None:
    items = [
        action("Set as homework", "setHomework", hidden=not has_classes),
        action("Edit a copy", "editCopy", hidden=not offers_editor),
    ]
    return menu("For teachers", *items, className="tools") if has_classes or offers_editor else None


def beside(name: str) -> html.Div:
    """The graph that a step shows under the main one."""
    shown = watch_card() if name == "population" else card(SHOWN[name], className="small")
    if name == "network":
        shown = network_card("small")
    # On their own pages, a panel of Figure 1 also shows its payoffs, and this graph its pins.
    ids = [f"{name}-{at}" for at in "RSTP" if name.startswith("figure-1")]
    ids += [f"{SHOWN[name]}-pin-{at + 1}" for at in range(MOST_PINS) if name == "network-chance"]
    cells = [html.Span(id=at, hidden=True) for at in ids]
    return html.Div([shown, *cells], id=f"beside-{name}", className="beside", hidden=True)


def paragraphs(text: str) -> list[html.P]:
    return [html.P(paragraph) for paragraph in text.split("\n\n") if paragraph]


def choices(step: Step, revealed: bool) -> list[html.Button]:
    return [
        html.Button(
            f"✓ {text}" if revealed and number == step.answer else text,
            className="right" if revealed and number == step.answer else "",
            **attributes(data_set=json.dumps({"choice": str(number)})),
        )
        for number, text in enumerate(step.choices, start=1)
    ]


def estimate_label(step: Step) -> str:
    return "Your estimate, in %" if step.quantity in CHANCES else "Your estimate"


def step_card(tools: html.Div | None) -> html.Section:
    # assets/pages/lessons/estimate.mjs fills the box. A setting's would be sent on leaving it.
    estimate = [
        html.Label("Your estimate", htmlFor="input-estimate", id="estimate-label"),
        html.Div(id="estimate-box", className="estimate-box"),
        action("Check", "estimated", "primary"),
    ]
    hint = html.Details(
        [html.Summary("Hint"), html.P(id="lesson-hint")], id="hint", className="for-goal"
    )
    ways = [
        action("Back", "back", id="lesson-back"),
        action("Just show me", "forward", "forward", id="lesson-forward"),
    ]
    return html.Section(
        [
            html.A("← All lessons", href="lessons", className="extra"),
            html.A(id="lesson-resume", className="extra resume", hidden=True),
            html.H2(id="lesson-title", tabIndex=-1),
            html.Div([html.P(id="lesson-place", className="quiet"), tools], className="step-place"),
            html.P(_SOURCE, id="lesson-source", className="source", hidden=True),
            html.P(id="homework-status", className="source", role="status", hidden=True),
            html.Div(id="lesson-question", className="prose"),
            html.Div(id="lesson-game", className="lesson-game"),
            html.Div(
                id="lesson-choices",
                className="choices",
                role="group",
                **attributes(aria_label="Your prediction"),
            ),
            html.Div(estimate, className="row for-estimate"),
            html.Div(
                id="estimate-readings", className="readings row", **attributes(aria_live="polite")
            ),
            hint,
            html.Div(id="lesson-explanation", className="prose", **attributes(aria_live="polite")),
            html.Div(ways, className="row spread"),
        ],
        className="card lesson",
    )


def readings(ambiguous: AmbiguousEstimateError) -> list[Any]:
    buttons = [setter(words, {"estimate": value}) for value, words in ambiguous.readings.items()]
    return [html.P(ambiguous.question), *buttons]


def game_in_play(step: Step, settings: Settings) -> list[Any]:
    """What a step asks about, for wherever the sliders do not show it."""
    if not has_network(settings):
        with_start = step.kind != "sketch" and not step.is_on_simplex
        return _game_in_play(step.with_its_matrix(settings), with_start)
    try:
        facts, image = network_words.facts(settings), thumbnail(settings)
    except SettingError:  # its graph says why
        return _game_in_play(settings, with_start=False)
    picture = [html.Img(src=image, alt="The network")] if image else []
    return [*picture, *_game_in_play(settings, with_start=False), html.P(facts, className="given")]


def _game_in_play(settings: Settings, with_start: bool) -> list[Any]:
    scenario = settings.effective().scenario
    game, sliders, thumbs = scenario.game, sliders_of(scenario), thumbs_of(scenario)
    own = () if scenario.entry is MATRIX else scenario.entry.sliders
    start = ("k",) if with_start else ()
    values = [
        html.Span(f"{sliders[name].symbol} = {thumbs[name][0]}")
        for name in (*own, "N", scenario.update_rule.intensity_name, *start)
    ]
    lists = [html.Span(text) for text in wording.game_lists(settings)]
    line = html.P([*lists, *values], className="given")
    if len(matrix := settings.group(Strategies).matrix) > 2:
        names = names_of(settings)
        return [_payoff_table(names, names, matrix), line]
    if not isinstance(game, MatrixGame):
        return [html.P(" ".join(scenario.entry.story)), line]
    pairs = game.matrix
    rows, columns = [each.one for each in settings.names], [each.many for each in settings.names]
    return [_payoff_table(rows, columns, [(pairs.R, pairs.S), (pairs.T, pairs.P)]), line]


def _payoff_table(
    rows: Sequence[str], columns: Sequence[str], payoffs: Sequence[Sequence[float]]
) -> html.Table:
    heads = [html.Th(f"against {name}", scope="col") for name in columns]
    body = [
        html.Tr([html.Th(name, scope="row"), *(html.Td(wording.setting(each)) for each in cells)])
        for name, cells in zip(rows, payoffs, strict=True)
    ]
    return html.Table(html.Tbody([html.Tr([html.Th("Payoff", scope="col"), *heads]), *body]))


def sketch_pad() -> html.Section:
    ways = "Draw with the mouse or a finger. Or use the keys: ← → pick a point, ↑ ↓ move it."
    named = attributes(aria_label="Your sketch", aria_describedby="pad-ways", aria_valuenow="50")
    return html.Section(
        [
            html.P("Chance of taking over, from 0 to 1", className="quiet"),
            html.Div(id="pad", className="pad", role="slider", tabIndex=0, **named),
            html.Div(
                [
                    html.Span("0"),
                    html.Span(TextTemplate("Initial {c.many} k"), id="pad-title"),
                    html.Span(id="pad-end"),
                ],
                className="row spread",
            ),
            html.Div(
                [html.P(ways, id="pad-ways"), action("Compare", "sketched", "primary")],
                className="row spread",
            ),
        ],
        className="card for-sketch",
    )


def recap() -> html.Section:
    buttons = [
        action("Back", "back"),
        action("Print", "print"),
        action("Copy", "copy", value="recap"),
        html.P(id="recap-copied", role="status"),
        action("Clear and start again", "startLessonAgain", "plain push"),
        html.A("All lessons", href="lessons"),
    ]
    return html.Section(
        [
            html.Div(
                [
                    html.H2(id="recap-title", tabIndex=-1),
                    html.P(_SOURCE, id="recap-source", className="source", hidden=True),
                    html.Div(id="homework-receipt", className="receipt", hidden=True),
                    html.Table(id="recap-table"),
                ],
                id="share-recap",
            ),
            html.Div(buttons, className="row"),
        ],
        className="card recap",
    )
