"""One population's history, in pieces that the browser plays back."""

import numpy as np
from dash import html
from werkzeug.exceptions import BadRequest

from fixation_lab.components import wording
from fixation_lab.components.channels import Json, Request
from fixation_lab.components.widgets import action, attributes
from fixation_lab.components.workload import GATE, WORK_LIMIT, curve_work
from fixation_lab.model import SettingError
from fixation_lab.model.population import step_individuals
from fixation_lab.model.simulation import draw_seed

LARGEST_WATCHED = 2500
PIECE = 2000
SPEEDS = (2, 20, 200, 2000)


def player() -> html.Div:
    speeds = [
        action(
            f"{speed:,}",
            "speed",
            value=str(speed),
            **attributes(aria_pressed=str(speed == 20).lower()),
        )
        for speed in SPEEDS
    ]
    buttons = [
        action("Play", "play", "primary", id="play"),
        action("One step", "step"),
        action("Start again", "restart"),
        html.Span("Steps a second"),
        html.Div(
            speeds, className="switch", role="group", **attributes(aria_label="Steps a second")
        ),
    ]
    key = html.P(
        [
            html.Span([html.B("●"), " cooperator"], className="cooperator"),
            html.Span([html.B("■"), " defector"], className="defector"),
        ],
        className="key",
    )
    dots = html.Canvas(id="population", role="img", **attributes(aria_label="The population"))
    return html.Div(
        [
            html.Div(buttons, className="row player-buttons"),
            html.Div([dots, key], className="population"),
            html.Div(
                [html.P(id="watch-clock"), html.P(id="watch-story", role="status")],
                className="player-text",
            ),
        ],
        className="player",
    )


def answer(request: Request) -> Json:
    """The next piece. `population` is a string of C and D, or empty for a fresh start."""
    s, piece = request.settings(), request.whole("piece", 2**32)
    if s.N > LARGEST_WATCHED:
        raise SettingError("N", f"To watch individuals, N must be at most {LARGEST_WATCHED:,}.")
    seed = draw_seed() if s.seed is None else s.seed
    rng = np.random.default_rng([seed, piece])
    before = request.field("population", str, "") or "C" * s.start + "D" * (s.N - s.start)
    if len(before) != s.N or set(before) - {"C", "D"}:
        raise BadRequest(f"population must be {s.N} letters, each C or D.")
    cooperates, process = [letter == "C" for letter in before], s.fermi()
    with GATE.admit(WORK_LIMIT if piece else curve_work(s)):
        steps = step_individuals(process, cooperates, PIECE, rng) if piece else []
        remaining = process.times().log_time
    reach = sum(step.copied for step in steps)
    k = before.count("C")
    return {
        "seed": str(seed),
        "population": "".join("C" if each else "D" for each in cooperates),
        "steps": [
            [*step[:2], *(float(f"{number:.9g}") for number in step[2:5]), step.copied]
            for step in steps
        ],
        "remaining": {
            str(j): wording.duration(remaining[j], s.N)
            for j in range(max(k - reach, 1), min(k + reach + 1, s.N))
        },
    }
