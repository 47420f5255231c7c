"""Graphs at some stops of one slider, so that a drag need not wait for the server.

The page lists what it would like, the most useful first. It gets as much as fits a budget of time.
In a crowd a hover gets no frame, and a drag one at most, and then a pause.
"""

import time
from typing import Any, NamedTuple

from werkzeug.exceptions import BadRequest, ServiceUnavailable

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.callbacks.frames import changed_parts
from fixation_lab.components.callbacks.graph import as_reply
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Figure, Frame, Preview
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError

MOST_FRAMES = 40
DRAG_SECONDS = 0.08
HOVER_SECONDS = 0.01  # most hovers lead to no drag
CROWD_PAUSE_MS = 100


class _Wish(NamedTuple):
    graph: str
    position: int


def answer(pages: dict[str, Page], load: LoadController, request: Request) -> Preview:
    is_held, is_crowded = request.field("held", bool, False), load.monitor.is_busy()
    pause = CROWD_PAUSE_MS if is_crowded else 0
    if is_crowded and (not is_held or load.monitor.is_overloaded()):
        return {"frames": [], "pause": pause}
    page, base = request.choice("page", pages), request.settings()
    stops = request.choice("slider", sliders_of(base.scenario)).scale.stops
    slider, wishes = (
        request.field("slider", str),
        _wishes(request.field("wanted", list), len(stops)),
    )
    budget = DRAG_SECONDS if is_held else HOVER_SECONDS
    budget *= 0 if is_crowded else min(2 * load.cpu_budget.left(), 1)
    frames: list[Frame] = []
    latest: dict[str, Figure] = {}
    started = time.perf_counter()
    for name, position in wishes:
        graph = GRAPHS[name].for_preview()
        settings, refusal = _moved(page, base, slider, stops[position])
        try:
            with load.previews.admit(graph.work(settings)):
                drawing = as_reply(graph.drawn(settings))
        except ServiceUnavailable:
            if frames:
                break
            raise
        changes = changed_parts(latest[name], drawing["figure"]) if name in latest else None
        latest[name] = drawing["figure"]
        frames.append(
            {
                **drawing,
                "figure": changes or drawing["figure"],
                "remark": refusal or drawing["remark"],
                "isWhole": changes is None,
                "graph": name,
                "position": position,
                "start": settings.scenario.start,
            }
        )
        if time.perf_counter() - started > budget:
            break
    return {"frames": frames, "pause": pause}


def _moved(page: Page, base: Settings, slider: str, value: float) -> tuple[Settings, str]:
    """At a stop that clashes with another setting, the picture stays and the reason shows."""
    try:
        return page.controlling(base, {slider: value}), ""
    except SettingError as error:
        return base, str(error)


def _wishes(pairs: list[Any], stops: int) -> list[_Wish]:
    def is_wish(pair: Any) -> bool:
        kinds = [type(part) for part in pair] if isinstance(pair, list) else []
        return kinds == [str, int] and pair[0] in GRAPHS and 0 <= pair[1] < stops

    if not (0 < len(pairs) <= MOST_FRAMES and all(map(is_wish, pairs))):
        raise BadRequest(f"wanted must be 1 to {MOST_FRAMES} pairs of a graph and a stop.")
    return [_Wish(*pair) for pair in pairs]
