"""The lesson editor. The browser makes its cards, and the controls set a step's picture."""

from typing import Any

from dash import html

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons import simplex_quantities
from fixation_lab.components.lessons.steps import SHOWN
from fixation_lab.components.pages.explore import main_card
from fixation_lab.components.pages.page import Page
from fixation_lab.components.settings import DEFAULTS
from fixation_lab.components.widgets.basic import action, attributes, menu
from fixation_lab.components.widgets.controls import control_panel
from fixation_lab.components.widgets.lesson import beside
from fixation_lab.components.widgets.sliders import slider
from fixation_lab.components.words.templates import TextTemplate

_PAGE_OF = {
    **dict.fromkeys(("invasion", "shares", *simplex_quantities.GRAPHS), "Invasions: "),
    **dict.fromkeys(("network", "network-chance"), "Networks: "),
}


class Write(Page):
    path = "write"
    title = "Write a lesson"
    is_in_top_bar = False
    takes_own_text = True
    settings_kept_as = ""
    script = "write"
    styles = ("watch", "lessons", "invasions", "network", "write")  # a step may show any graph
    link_note = ""
    overlay = "fixation"
    graphs = ("fixation-graph",)

    def layout(self) -> list[Any]:
        preview = [
            html.H2("What students see", className="column-title"),
            html.Div(id="step-preview", className="step-preview"),
            main_card(),
            *(beside(name) for name, graph in SHOWN.items() if graph),
        ]
        return [
            self._toolbar(),
            html.Div(id="lesson-editor", className="lesson-editor"),
            html.Div(preview, className="content"),
            control_panel(slider("mu"), curves=True, with_choosers=True),
            html.Datalist(_graph_options(), id="graph-options"),
        ]

    def _toolbar(self) -> html.Div:
        copies = [
            action(lesson.title, "startFromCopy", value=name)
            for name, lesson in self.library.lessons.items()
        ]
        new = menu(
            "New",
            action("An empty lesson", "startEmpty"),
            action("Open a file…", "startFromFile"),
            action("Paste a lesson or its link", "startFromPaste"),
            html.P("A copy of", className="quiet"),
            *copies,
            className="tools",
        )
        views = [
            action("Cards", "editorView", value="cards"),
            action("Text", "editorView", value="text"),
        ]
        return html.Div(
            [
                html.H2(self.title),
                new,
                menu("Your drafts", html.Div(id="drafts"), className="tools"),
                html.Div(views, className="switch", role="group", **attributes(aria_label="View")),
                html.P(id="draft-status", role="status"),
                action(
                    "Homework you have set",
                    "homeworkList",
                    "plain push",
                    hidden=not self.has_classes,
                ),
                action("Try it", "tryLesson"),
                action("Download", "downloadLesson"),
                action("Share by link", "share"),
                action("Set as homework", "setHomework", "primary", hidden=not self.has_classes),
            ],
            className="row editor-toolbar",
        )


def _graph_options() -> list[html.Option]:
    titles = {"": "Nothing else", "hundred": "100 populations, playing"}
    for name, graph in SHOWN.items():
        title = GRAPHS[graph].title if graph else titles[name]
        title = title.filled(DEFAULTS) if isinstance(title, TextTemplate) else title
        page = "Figure 1: " if name.startswith("figure-1") else _PAGE_OF.get(name, "")
        titles[name] = page + title
    return [html.Option(title, value=name) for name, title in titles.items()]
