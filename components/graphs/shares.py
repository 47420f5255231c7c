"""Each strategy's share of the time, against the intensity of selection."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from fixation_lab.components.graphs import source, style
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.invasions import MOST_NODES, invasions_source, strategy_colour
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.sweeps import sweep_levels
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import STRATEGIES, named
from fixation_lab.components.settings.strategies import matrix_of, names_of, pair_count
from fixation_lab.components.words import invasions as words
from fixation_lab.components.words import wording
from fixation_lab.components.workload import curves_within
from fixation_lab.model.invasions import log_shares_along

_MISSING = "Where the lines are missing, the rule gives no single answer."
_DASHES = ("solid", "dash", "dashdot", "dot", "longdash")


def draw_shares(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, names = settings.scenario, names_of(settings)
    axis = settings.display.axis.replace("ratio", "linear")
    work, most = (240_000, 13) if coarse else (24_000_000, 61)
    affordable = curves_within(work // pair_count(settings), scenario)
    levels = sweep_levels(scenario, 10, min(max(affordable, 5), most))
    process = {"noise": scenario.noise, **scenario.conventions}
    logs = log_shares_along(levels, matrix_of(settings), scenario.N, scenario.rule, **process)
    if not (known := np.flatnonzero(~np.isnan(logs[0]))).size:
        return style.in_words(
            f"At no {scenario.symbol} of this graph does the rule give a single answer.", "matrix"
        )
    listed = np.argsort(-logs[:, known].max(axis=1), kind="stable")[:MOST_NODES]
    traces = [
        style.log_trace(
            "share",
            style.literal(name),
            levels,
            logs[at],
            axis,
            strategy_colour(at),
            _DASHES[at % len(_DASHES)],
        )
        | {"showlegend": bool(at in listed)}
        for at, name in enumerate(names)
    ]
    x_axis = style.decade_axis(f"Intensity of selection {scenario.symbol}", levels)
    x_axis |= {"dtick": math.ceil(math.log10(levels[-1] / levels[0]) / 4), "tickangle": 0}
    places = {at: "" for at in known.tolist() if levels[at] == scenario.intensity}
    places.setdefault(known[-1], ", where the lines end")
    now = [style.line_across("x", scenario.intensity)] if scenario.intensity in levels else []
    return Drawing(
        style.figure(
            traces,
            x_axis,
            style.chance_axis("Share of the time", axis, traces),
            (scenario.update_rule.intensity_name, "log10_share" if axis == "log" else "share"),
            shapes=now,
        ),
        " ".join(
            f"{words.commonest(logs[:, at], names)} at "
            f"{scenario.symbol} = {wording.setting(levels[at])}{where}."
            for at, where in places.items()
        ),
        wording.joined(
            _MISSING if known.size < len(levels) else "", style.unseen_zeros(axis, logs)
        ),
    )


def _shares_python(screen: OnScreen) -> Iterator[str]:
    line = screen.traces("share")[0]
    known = [x for x, y in zip(line["x"], line["y"], strict=True) if not math.isnan(y)]
    yield source.listed("levels", known)
    yield f"sweep = [{invasions_source(screen, 'level')} for level in levels]"
    yield f"shares = np.transpose([{screen.chance('each', 'shares')} for each in sweep])"
    yield 'print("Shares of the time, a row for each strategy", shares)'


SHARES_GRAPH = Graph(
    "shares-graph",
    "Where the time is spent",
    "With rare mutants, the population plays one strategy at a time.",
    draw_shares,
    cost=30,
    coarse=partial(draw_shares, coarse=True),
    reads=STRATEGIES | named("axis"),
    unmoved_by="R S T P k w mu",
    games=pair_count,
    python=_shares_python,
)
