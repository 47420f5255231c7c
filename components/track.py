"""The main graph at every stop of one slider, so that a drag needs no further requests."""

import numpy as np

from fixation_lab.components.channels import Json, Request
from fixation_lab.components.graphs.fixation import (
    Curves,
    curves_of,
    fixation_figure,
    pinned_traces,
)
from fixation_lab.components.graphs.style import shortened
from fixation_lab.components.scales import SCALES
from fixation_lab.components.settings import Settings
from fixation_lab.components.workload import GATE, curve_work
from fixation_lab.model import Fermi, GameGrid, Moran

# Past this the page asks for one picture at a time instead.
MOST_WORK = 2_000_000


def answer(request: Request) -> Json:
    name, s = request.choice("slider", {name: name for name in SCALES}), request.settings()
    stops = [s.changed({name: stop}).with_start_in_range() for stop in SCALES[name].stops]
    work = sum(map(curve_work, (*stops, *s.pins)))
    if work > MOST_WORK:
        return {"frames": []}
    with GATE.admit(work):
        pinned = pinned_traces(s)
        curves = _track_curves(s, name, stops)
        frames = [fixation_figure(*pair, pinned) for pair in zip(stops, curves, strict=True)]
    for frame in frames:
        for drawn in frame["data"]:
            # A frame shows for a moment: it needs no hover text, and half the digits will do.
            drawn["y"] = shortened(drawn["y"])
            drawn.pop("text", None)
            drawn.pop("hovertemplate", None)
    return {"frames": frames}


def _track_curves(s: Settings, name: str, stops: list[Settings]) -> list[Curves]:
    if name == "N":
        return [curves_of(stop, stop.fermi())[0] for stop in stops]
    swept = s.changed({name: SCALES[name].stops})
    games = GameGrid(swept.R, swept.S, swept.T, swept.P)
    process = Fermi(games, s.N, swept.beta, s.payoffs, s.noise)
    moran = Moran(games, s.N, s.w, s.payoffs).log_fixation()
    rows = np.broadcast_arrays(process.log_fixation(), process.log_erf_fixation(), moran)
    return [Curves(*row) for row in zip(*rows, strict=True)]
