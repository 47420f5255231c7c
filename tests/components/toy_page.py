"""A whole page in one file: a setting of its own, a graph with its Python, and a layout."""

from typing import Annotated, NamedTuple

from dash import html

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.pages.page import Page
from fixation_lab.components.settings.effects import CHANCES, named
from fixation_lab.components.settings.readers import whole
from fixation_lab.components.settings.record import Setting
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.components.widgets.basic import labelled_box
from fixation_lab.components.widgets.cards import card
from fixation_lab.components.widgets.controls import control_panel


@setting_group
class Tries(NamedTuple):
    tries: Annotated[int, Setting(whole(1, 99))] = 2


def draw(settings):
    tries, N = settings.group(Tries).tries, settings.scenario.N
    chances = settings.scenario.process().fixation() ** tries
    line = style.trace("exact", "Every try", list(range(N + 1)), chances, style.EXACT)
    axes = style.start_axis(settings.names, N), style.axis("Chance")
    return style.Drawing(style.figure([line], *axes, ("k", "probability")), f"{tries} tries.")


def python(screen):
    yield f"chances = process.fixation() ** {screen.settings.group(Tries).tries}"


GRAPH = Graph(
    "streak-graph", "Every time?", "A streak.", draw, python, reads=CHANCES | named("tries")
)


class Streaks(Page):
    path = "streaks"
    title = "Streaks"

    def layout(self):
        graph = card(GRAPH.id, labelled_box("tries", "Tries"), className="lead")
        return [control_panel(), html.Div(graph, className="content")]
