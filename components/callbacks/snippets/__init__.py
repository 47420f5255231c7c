"""Python that prints the numbers of the graphs on screen, or says why a graph has none."""

import ast
from collections.abc import Callable, Iterator
from functools import partial

from fixation_lab import model
from fixation_lab.components.callbacks.snippets import chances, dynamics, phrases
from fixation_lab.components.callbacks.snippets.shown import Shown
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.figure_1 import PANELS
from fixation_lab.components.settings import DEFAULTS, Settings

# By graph. Their lines may use `game`, `matrix`, `process`, `np` and the model's public names.
WRITERS: dict[str, Callable[[Shown], Iterator[str]]] = {
    "fixation-graph": chances.fixation,
    "ratio-graph": chances.ratio,
    "error-graph": chances.error,
    **{graph: partial(chances.panel, panel) for panel, graph in PANELS.items()},
    "trajectory-graph": dynamics.trajectory,
    "bundle-graph": dynamics.bundle,
    "gradient-graph": dynamics.gradient,
    "fermi-graph": dynamics.copying,
    "times-graph": dynamics.times,
    "sojourn-graph": dynamics.sojourn,
    "time-beta-graph": dynamics.time_against_intensity,
    "course-graph": dynamics.course,
    "fixed-graph": dynamics.fixed,
    "stationary-graph": dynamics.stationary,
    "noise-graph": dynamics.noise,
    "map-graph": chances.plane_of_games,
    "chance-beta-graph": chances.against_intensity,
    "chance-size-graph": chances.against_size,
    "error-size-graph": chances.error_against_size,
    "rules-chance-graph": chances.rules_chance,
    "rules-time-graph": chances.rules_time,
    "invasion-graph": chances.invasions,
    "shares-graph": chances.shares,
}


def snippet(settings: Settings, graphs: dict[str, Shown]) -> str:
    """`graphs` holds those on screen, by id."""
    body = "\n\n".join(_section(graph, shown) for graph, shown in graphs.items())
    scenario, setup = settings.scenario.honoured(), []
    if "process" in _undefined_names(body):
        setup.append(f"process = {phrases.process(scenario)}")
    if "game" in _undefined_names("\n".join([*setup, body])):
        setup.insert(0, f"game = {phrases.game(scenario.game)}")
    if "matrix" in _undefined_names(body):
        setup.append(f"matrix = {phrases.matrix(settings)}")
    if settings.display.names != DEFAULTS.display.names:
        setup.append(f"names = {tuple(map(str, settings.display.names))!a}")
    code = "\n\n".join(filter(None, ["\n".join(setup), body]))
    return "\n\n".join(filter(None, [_imports(_undefined_names(code)), code]))


def _section(graph: str, shown: Shown) -> str:
    drawing = shown.drawing
    heading = phrases.comment(dict(drawing.labels).get("title", GRAPHS[graph].title))
    if not drawing.figure["data"]:
        return "\n".join([heading, phrases.comment(f"Nothing to compute. {drawing.summary}")])
    return "\n".join([heading, *WRITERS[graph](shown)])


def _undefined_names(code: str) -> set[str]:
    names = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)]
    defined = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return {name.id for name in names} - defined


def _imports(needed: set[str]) -> str:
    lines = ["import numpy as np"] if "np" in needed else []
    if public := sorted(needed.intersection(model.__all__)):
        lines.append(f"from fixation_lab.model import {', '.join(public)}")
    return "\n".join(lines)
