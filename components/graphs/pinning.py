"""Pins on any graph: it is drawn again for each pin, and one of its curves is taken over."""

from collections.abc import Callable, Iterator

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.pins import LINE_STYLES, PREFIX
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import PROCESS, Settings
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.components.words.pins import difference

_TICKS = ("tickvals", "ticktext", "tickprefix", "ticksuffix", "tickformat", "dtick")


def settings_of_pins(settings: Settings) -> Iterator[tuple[int, Settings]]:
    """By each pin's number. The start and all that a pin does not hold are as in force."""
    unpinned, in_force = settings.changed({"pins": ()}), settings.scenario.effective()
    for number, pin in settings.display.pinned.items():
        scenario = in_force._replace(**{name: getattr(pin, name) for name in PROCESS})
        yield number, unpinned._replace(scenario=scenario.effective())


def comparable_drawings(
    settings: Settings, figure: Json, draw: Callable[[Settings], Drawing]
) -> Iterator[tuple[int, Settings, Drawing]]:
    """Those of the pins that have a picture with the same axes."""
    for number, pinned in settings_of_pins(settings):
        if pinned.scenario.start <= pinned.scenario.N:
            drawing = draw(pinned)
            if drawing.figure["data"] and _titles(drawing.figure) == _titles(figure):
                yield number, pinned, drawing


def _titles(figure: Json) -> list[str]:
    return [figure["layout"][f"{along}axis"]["title"]["text"] for along in "xy"]


def with_pins(drawing: Drawing, settings: Settings, draw: Callable[[Settings], Drawing]) -> Drawing:
    """Of each pin it takes the first curve, which is the one that the graph is about."""
    figure, pins = drawing.figure, settings.display.pinned
    if not (pins and figure["data"]):
        return drawing
    traces: list[Json] = []
    layout = figure["layout"] | {"showlegend": True}
    for number, _, other in comparable_drawings(settings, figure, draw):
        (color, dash), own = LINE_STYLES[number - 1], other.figure["data"][0]
        traces.append(
            {key: value for key, value in own.items() if key != "fill"}
            | {
                "name": PREFIX + difference(pins[number], settings.scenario),
                "meta": {"kind": "pinned", "pin": number},
                "mode": "lines",
                "line": {"color": color, "dash": dash, "width": 2},
            }
        )
        for axis, column in zip(("xaxis", "yaxis"), layout["meta"]["columns"], strict=True):
            layout[axis] = _covering(layout[axis], other.figure["layout"][axis], column)
    missing = pins.keys() - {each["meta"]["pin"] for each in traces}
    named = [f"“{difference(pins[number], settings.scenario)}”" for number in sorted(missing)]
    remark = (
        f"With no answer on these axes, a pin is left out: {'; '.join(named)}." if named else ""
    )
    return drawing._replace(
        figure={"data": [*figure["data"], *traces], "layout": layout},
        remark=wording.joined(drawing.remark, remark),
    )


def _covering(axis: Json, other: Json, column: str) -> Json:
    if "range" not in axis or "range" not in other:
        return {key: value for key, value in axis.items() if key != "range"}
    (low, high), (other_low, other_high) = axis["range"], other["range"]
    span = [min(low, other_low), max(high, other_high)]
    if span in ([low, high], [other_low, other_high]):
        return axis if span == [low, high] else other
    ticks = style.power_ticks(*span) if column.startswith("log10_") else {}
    return (
        {key: value for key, value in axis.items() if key not in _TICKS} | ticks | {"range": span}
    )
