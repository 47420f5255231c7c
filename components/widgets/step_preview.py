"""A step as a student will see it, for the editor. Nothing in it can be pressed."""

from contextlib import suppress
from typing import Any

from dash import html

from fixation_lab.components.lessons import Lesson, Step
from fixation_lab.components.lessons.feedback import result
from fixation_lab.components.widgets.lesson import estimate_label, game_in_play, paragraphs


def step_preview(lesson: Lesson, number: int) -> list[Any]:
    step = lesson.steps[number - 1]
    game = game_in_play(step, step.settings)
    asking = [
        html.H2(lesson.title or "Your lesson"),
        html.P(f"Step {number} of {len(lesson.steps)}", className="quiet"),
        html.Div(paragraphs(step.question), id="lesson-question", className="prose"),
        html.Div(game, className="lesson-game"),
        _answering(step),
    ]
    told = [*_answer(step), *paragraphs(step.explanation)]
    after = (
        "Once the goal is met" if step.kind == "goal" else "After answering, with the graph below"
    )
    return [
        html.Section(asking, className="card lesson"),
        html.Section(
            [html.H3(after), html.Div(told, id="lesson-explanation", className="prose")],
            className="card lesson",
        ),
    ]


def _answering(step: Step) -> html.Div:
    if step.kind == "estimate":
        return html.Div([estimate_label(step), html.Div(className="estimate-box")], className="row")
    if step.kind == "sketch":
        return html.Div("Students draw the curve here.", className="pad")
    if step.goal:
        return html.Div(html.Details([html.Summary("Hint"), html.P(step.goal.hint)]))
    buttons = [html.Button(text, disabled=True) for text in step.choices]
    return html.Div(buttons, id="lesson-choices", className="choices")


def _answer(step: Step) -> list[html.P]:
    """Nothing while the step lacks what it takes."""
    is_whole = step.goal or step.quantity or step.kind == "sketch"
    with suppress(ValueError):
        if is_whole or 0 < step.answer <= len(step.choices):
            return [html.P(html.B(result(step) if step.goal else f"The answer: {result(step)}"))]
    return []
