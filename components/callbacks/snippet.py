"""Python that prints the numbers of the graphs on screen, or says why a graph has none.

A graph's lines may use `game`, `matrix`, `process`, `np` and the model's public names.
"""

import ast
from collections.abc import Iterator

from fixation_lab import model
from fixation_lab.components.graphs import GRAPHS, source
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.pinning import comparable_drawings
from fixation_lab.components.settings import DEFAULTS, Settings


def snippet(settings: Settings, graphs: dict[str, OnScreen]) -> str:
    """`graphs` holds those on screen, by id."""
    body = "\n\n".join(_section(graph, screen) for graph, screen in graphs.items())
    scenario, setup = settings.scenario.effective(), []
    if "process" in _undefined_names(body):
        setup.append(f"process = {source.process(scenario)}")
    if "game" in _undefined_names("\n".join([*setup, body])):
        setup.insert(0, f"game = {source.game(scenario.game)}")
    if "matrix" in _undefined_names(body):
        setup.append(f"matrix = {source.matrix(settings)}")
    if settings.display.names != DEFAULTS.display.names:
        setup.append(f"names = {tuple(map(str, settings.display.names))!a}")
    # The pins come last, since they give `game` and `process` new meanings.
    pins = [part for graph, screen in graphs.items() for part in _pin_sections(graph, screen)]
    code = "\n\n".join(filter(None, ["\n".join(setup), body, *pins]))
    return "\n\n".join(filter(None, [_imports(_undefined_names(code)), code]))


def _section(graph: str, screen: OnScreen) -> str:
    drawing = screen.drawing
    heading = source.comment(dict(drawing.labels).get("title", GRAPHS[graph].title))
    if not drawing.figure["data"]:
        return "\n".join([heading, source.comment(f"Nothing to compute. {drawing.summary}")])
    return "\n".join([heading, *GRAPHS[graph].python(screen)])


def _pin_sections(graph: str, screen: OnScreen) -> Iterator[str]:
    if not (GRAPHS[graph].takes_pins and screen.traces("pinned")):
        return
    pins = comparable_drawings(screen.settings, screen.drawing.figure, GRAPHS[graph].drawn)
    for number, settings, drawing in pins:
        yield "\n".join(
            [
                f"# Pin {number}",
                f"game = {source.game(settings.scenario.game)}",
                f"process = {source.process(settings.scenario)}",
                _section(graph, OnScreen(settings, drawing, [])),
            ]
        )


def _undefined_names(code: str) -> set[str]:
    names = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)]
    defined = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return {name.id for name in names} - defined


def _imports(needed: set[str]) -> str:
    lines = ["import numpy as np"] if "np" in needed else []
    if public := sorted(needed.intersection(model.__all__)):
        lines.append(f"from fixation_lab.model import {', '.join(public)}")
    return "\n".join(lines)
