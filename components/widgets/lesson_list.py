"""The list of lessons, and what it offers a teacher."""

from urllib.parse import urlencode

from dash import html

from fixation_lab.components.lessons import Lesson, Library
from fixation_lab.components.widgets.basic import action, attributes
from fixation_lab.components.words import wording


def contents(library: Library, has_classes: bool) -> html.Div:
    parts = [
        html.Section([html.H3(heading), html.Ol([_entry(at, library.lessons[at]) for at in names])])
        for heading, names in library.parts().items()
    ]
    return html.Div(
        [
            html.H2("A short course on chance and selection"),
            html.P("Each step sets up a game. You choose, guess, sketch or try, and then you see."),
            html.Section(id="begun-homework"),
            *parts,
            action("Forget my progress", "forgetProgress", "plain", id="forget", hidden=True),
            _for_teachers(library, has_classes),
            *(html.P(problem, className="problem") for problem in library.problems),
        ],
        className="contents",
    )


def _for_teachers(library: Library, has_classes: bool) -> html.Section:
    write = html.A("Write a lesson", href="write", className="button", hidden=not library.own)
    homework = action("Homework you have set", "homeworkList", hidden=not has_classes)
    tip = "To set a lesson as homework, open it and look under “For teachers”."
    return html.Section(
        [
            html.H3("For teachers"),
            html.Div(
                [write, homework, html.P(tip, className="quiet", hidden=not has_classes)],
                className="row",
            ),
        ],
        className="for-teachers",
        hidden=not (library.own or has_classes),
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
