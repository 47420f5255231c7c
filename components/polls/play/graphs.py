"""The result of a play in three graphs. The play before it, if any, is drawn in the first two."""

import math

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.polls.play.record import Record
from fixation_lab.components.types import Json
from fixation_lab.components.words import play as words
from fixation_lab.components.words import wording
from fixation_lab.model.imitation.decisions import Decisions
from fixation_lab.model.imitation.rounds import switch_probability
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.simulation.estimates import wilson_interval

_ROOM, _EARLIER = style.PINNED, style.NEUTRAL


def drawings(play: Record, earlier: Record | None) -> list[Drawing]:
    return [_path(play, earlier), _switching(play, earlier), _among_runs(play)]


def _titled(title: str, figure: Json, *sentences: str) -> Drawing:
    return Drawing(figure, wording.joined(*sentences), labels=(("title", title),))


def _before(earlier: Record) -> str:
    return style.literal(f"Before: {earlier.setup.title}")


def _line(kind: str, name: str, shares: FloatArray, color: str, dash: str = "solid") -> Json:
    line = style.trace(kind, name, np.arange(1, len(shares) + 1), shares, color, dash, 3)
    return line | {"mode": "lines+markers", "marker": {"size": 6}}


def _over_rounds(play: Record, traces: list[Json], rounds: int) -> Json:
    ticks = {"dtick": 1} if rounds <= 12 else {}
    return style.figure(
        traces,
        style.axis("Round", range=[0.7, rounds + 0.3], **ticks),
        style.chance_axis(style.literal(f"Share of {play.setup.types.c.many}"), "linear", traces),
        ("round", "share"),
    )


def _path(play: Record, earlier: Record | None) -> Drawing:
    names, of_model = play.setup.types, play.shares(of_model=True)
    traces, rounds = [_line("class", "Students", play.shares(), _ROOM)], len(play.rounds)
    said = [words.path(play.shares(), names, "students") or "No student chose a strategy."]
    if play.setup.model_players:
        traces.append(_line("model-players", "Model players", of_model, style.MORAN, "dot"))
        said.append(words.path(of_model, names, "model players"))
    if earlier:
        own = earlier.setup.types.c.many
        name = _before(earlier) + ("" if own == names.c.many else style.literal(f" ({own})"))
        traces.append(_line("earlier", name, earlier.shares(), _EARLIER, "dash"))
        rounds = max(rounds, len(earlier.rounds))
    return _titled("The room's path", _over_rounds(play, traces, rounds), *said)


def _points(pooled: Decisions, differs: bool, kind: str, name: str, color: str, mark: str) -> Json:
    gap, made, switched = (part[pooled.differs == differs] for part in pooled[2:])
    share, (low, high) = switched / made, wilson_interval(switched, made)
    bars = {"array": high - share, "arrayminus": share - low, "color": color, "thickness": 1.2}
    return style.as_markers(style.trace(kind, name, gap, share, color), mark, 8) | {
        "error_y": {"type": "data", "symmetric": False, **bars},
        "text": [f"{some:,} of {all_:,}" for some, all_ in zip(switched, made, strict=True)],
        "hovertemplate": "%{text}",
    }


def _counts(pooled: Decisions) -> list[Json]:
    """How many decisions stand behind each point, above the plot."""
    place = {"yref": "paper", "y": 1, "yanchor": "top", "showarrow": False, "font": {"size": 10}}
    gaps, counts = pooled.gap[pooled.differs].tolist(), pooled.made[pooled.differs]
    return [{"x": x, "text": f"{made:,}", **place} for x, made in zip(gaps, counts, strict=True)]


def _switching(play: Record, earlier: Record | None) -> Drawing:
    pooled = play.decisions.of_both_strategies()
    points = _points(pooled, True, "class", "Saw the other strategy", _ROOM, "circle")
    traces = [points, _points(pooled, False, "same", "Saw their own", style.WEAK, "diamond")]
    said = [words.fitted(play.decisions, play.fit)]
    plays = [(play, "Fitted curve", style.EXACT, "solid")]
    if earlier:
        plays.append((earlier, _before(earlier), _EARLIER, "dash"))
        said.append(f"Before, in {earlier.setup.title}, {words.beta_of(earlier.fit)}.")
    reach = 1.1 * max(np.abs(each.decisions.gap).max(initial=0) for each, *_ in plays) or 1
    gaps = reach * np.linspace(-1, 1, 201)
    for each, name, color, dash in plays:
        if not math.isnan(each.fit.beta):
            chances = switch_probability(True, gaps, each.fit.beta, each.fit.mu)
            traces.append(style.trace("fit", name, gaps, chances, color, dash, 3))
    figure = style.figure(
        traces,
        style.axis("How much more the other had earned", range=[-reach, reach]),
        style.axis("Share who switched", range=[-0.03, 1.13], tickvals=[0, 0.25, 0.5, 0.75, 1]),
        ("payoff_gap", "share"),
        annotations=_counts(pooled),
        hovermode="closest",
    )
    rows = [[wording.setting(x), text] for x, text in zip(points["x"], points["text"], strict=True)]
    rows += [["Saw their own strategy", text] for text in traces[1]["text"]]
    figure["layout"]["meta"]["table"] = [["The other earned more by", "Switched"], *rows]
    key = "The small numbers count decisions, and bars are 95% intervals." if rows else ""
    return _titled("The room's own β", figure, *said, key)


def _among_runs(play: Record) -> Drawing:
    shares, rounds = play.shares(), len(play.rounds)
    room, title = _line("class", "The room", shares, _ROOM), "The room among the model's runs"
    if math.isnan(play.fit.beta):
        reason = "The decisions give no β, so there is no model to run beside the room."
        return _titled(title, _over_rounds(play, [room], rounds), reason)
    runs = play.model_shares
    # As one line with gaps, which is much quicker to draw than a hundred.
    x = np.tile(np.append(np.arange(1.0, rounds + 1), np.nan), len(runs))
    y = np.pad(runs, [(0, 0), (0, 1)], constant_values=np.nan).ravel().round(4)
    bundle = style.trace("runs", f"{len(runs)} runs of the model", x, y, style.EXACT, "solid", 0.6)
    figure = _over_rounds(play, [bundle | {"opacity": 0.4, "hoverinfo": "skip"}, room], rounds)
    columns = shares, *np.quantile(runs, [0.025, 0.5, 0.975], axis=0, method="nearest")
    figure["layout"]["meta"]["table"] = [
        ["Round", "The room", "Runs: 2.5%", "Median", "97.5%"],
        *(
            [str(number), *("–" if math.isnan(each) else f"{each:.3g}" for each in row)]
            for number, row in enumerate(zip(*columns, strict=True), start=1)
        ),
    ]
    explore = play.in_explore()
    link = words.in_explore(play.fit, explore.scenario.beta if explore else None, play.partners)
    return _titled(title, figure, words.among_runs(shares, runs), link)
