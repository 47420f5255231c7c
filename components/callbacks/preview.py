"""Graphs at some values of one slider, so that a drag need not wait for the server.

The page lists what it would like, the most useful first. It gets as much as fits a budget of time.
On a busy server a hover gets no preview, and a drag one at most, and then a pause.
"""

import time
from typing import Any, NamedTuple

from werkzeug.exceptions import BadRequest, ServiceUnavailable

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.callbacks.figure_diff import changed_parts
from fixation_lab.components.callbacks.graph import as_reply
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Figure, Preview, PreviewBatch
from fixation_lab.components.settings import Settings
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError

MOST_PREVIEWS = 40
DRAG_SECONDS = 0.08
HOVER_SECONDS = 0.01  # most hovers lead to no drag
BUSY_PAUSE_MS = 100


class _PreviewRequest(NamedTuple):
    graph: str
    position: int


def answer(pages: dict[str, Page], load: LoadController, request: Request) -> PreviewBatch:
    is_dragging, is_busy = request.field("isDragging", bool, False), load.monitor.is_busy()
    pause = BUSY_PAUSE_MS if is_busy else 0
    if is_busy and (not is_dragging or load.monitor.is_overloaded()):
        return {"previews": [], "pause": pause}
    page, base = request.choice("page", pages), request.settings()
    values = request.choice("slider", page.sliders(base)).scale.values
    slider, wanted = (
        request.field("slider", str),
        _requests(request.field("wanted", list), len(values)),
    )
    budget = 0 if is_busy else DRAG_SECONDS if is_dragging else HOVER_SECONDS
    previews: list[Preview] = []
    latest: dict[str, Figure] = {}
    started = time.perf_counter()
    for name, position in wanted:
        graph = GRAPHS[name].for_preview()
        settings, refusal = _moved(page, base, slider, values[position])
        try:
            with load.previews.admit(graph.work(settings)):
                drawing = as_reply(graph.drawn(settings))
        except ServiceUnavailable:
            if previews:
                break
            raise
        changes = changed_parts(latest[name], drawing["figure"]) if name in latest else None
        latest[name] = drawing["figure"]
        previews.append(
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
    return {"previews": previews, "pause": pause}


def _moved(page: Page, base: Settings, slider: str, value: float) -> tuple[Settings, str]:
    """At a value that clashes with another setting, the picture stays and the reason shows."""
    try:
        return page.with_slider_values(base, {slider: value}), ""
    except SettingError as error:
        return base, str(error)


def _requests(pairs: list[Any], values: int) -> list[_PreviewRequest]:
    def is_request(pair: Any) -> bool:
        kinds = [type(part) for part in pair] if isinstance(pair, list) else []
        return kinds == [str, int] and pair[0] in GRAPHS and 0 <= pair[1] < values

    if not (0 < len(pairs) <= MOST_PREVIEWS and all(map(is_request, pairs))):
        raise BadRequest(f"wanted must be 1 to {MOST_PREVIEWS} pairs of a graph and a value.")
    return [_PreviewRequest(*pair) for pair in pairs]
