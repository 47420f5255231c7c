"""The parts of the Lessons page: the list, a step, the sketch pad and the recap."""

from typing import Any
from urllib.parse import urlencode

from dash import html

from fixation_lab.components.lessons import Lesson, Library
from fixation_lab.components.lessons.estimates import AmbiguousEstimateError
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.controls import sliders_of, thumbs_of
from fixation_lab.components.settings.games import MATRIX
from fixation_lab.components.widgets.basic import action, attributes, setter
from fixation_lab.components.words import wording
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model.games.matrix import MatrixGame


def contents(library: Library) -> html.Div:
    parts = [
        html.Section([html.H3(heading), html.Ol([_entry(at, library.lessons[at]) for at in names])])
        for heading, names in library.parts().items()
    ]
    return html.Div(
        [
            html.H2("A short course on chance and selection"),
            html.P("Each step sets up a game. You choose, guess, sketch or try, and then you see."),
            *parts,
            action("Forget my progress", "forgetProgress", "plain", id="forget", hidden=True),
            *(html.P(problem, className="problem") for problem in library.problems),
        ],
        className="contents",
    )


def _entry(name: str, lesson: Lesson) -> html.Li:
    steps = len(lesson.steps)
    card = html.A(
        [
            html.B(lesson.title),
            html.Span(lesson.summary),
            html.Small([wording.counted(steps, "step"), html.Span(className="progress")]),
        ],
        href=f"lessons?{urlencode({'lesson': name})}",
        className="card",
        **attributes(data_name=name, data_steps=str(steps)),
    )
    to_recap = html.A(
        "Recap",
        href=f"lessons?{urlencode({'lesson': name, 'step': steps, 'recap': 1})}",
        className="to-recap",
        hidden=True,
        **attributes(aria_label=f"Recap of {lesson.title}"),
    )
    return html.Li([card, to_recap])


def step_card() -> html.Section:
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
            html.P(id="lesson-place", className="quiet"),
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


def game_in_play(settings: Settings, *, with_start: bool) -> list[Any]:
    """What a step asks about, for wherever the sliders do not show it."""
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
    if not isinstance(game, MatrixGame):
        return [html.P(" ".join(scenario.entry.story)), line]
    first, second = settings.names.c, settings.names.d
    R, S, T, P = (html.Td(wording.setting(getattr(game.matrix, name))) for name in "RSTP")
    heads = [html.Th(f"against {name.many}", scope="col") for name in (first, second)]
    rows = [
        html.Tr([html.Th("Payoff", scope="col"), *heads]),
        html.Tr([html.Th(first.one, scope="row"), R, S]),
        html.Tr([html.Th(second.one, scope="row"), T, P]),
    ]
    return [html.Table(html.Tbody(rows)), line]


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
                [html.H2(id="recap-title", tabIndex=-1), html.Table(id="recap-table")],
                id="share-recap",
            ),
            html.Div(buttons, className="row"),
        ],
        className="card recap",
    )
