"""A figure of lines and symbols as HTML and SVG that stretch to any size. See prerender.css."""

import re
from html import escape

import numpy as np

from fixation_lab.components.graphs.style import IN_THE_DARK, INK, NEUTRAL
from fixation_lab.components.prerender.axes import Axis
from fixation_lab.components.types import Json

_DASHES = {"dot": (1, 1), "dash": (3, 3), "longdash": (5, 5), "dashdot": (3, 1, 1, 1)}
_FAR = 1000  # percent


def picture(figure: Json) -> str:
    layout = figure["layout"]
    traces = [trace for trace in figure["data"] if trace.get("visible", True) is True]
    if "title" not in layout["xaxis"] or any(trace["type"] != "scatter" for trace in traces):
        return ""
    x, y = (Axis(layout[f"{name}axis"], [trace[name] for trace in traces]) for name in "xy")
    guides = [shape for shape in layout.get("shapes", []) if not shape.get("showlegend")]
    marks = [*(_guide(shape, x, y) for shape in guides), *(_trace(each, x, y) for each in traces)]
    parts = [
        *(
            f'<span class="x-tick" style="left:{at:.2f}%">{_rich(text)}</span>'
            for at, text in x.ticks()
        ),
        *(
            f'<span class="y-tick" style="bottom:{at:.2f}%">{_rich(text)}</span>'
            for at, text in y.ticks()
        ),
        *(
            f'<span class="{name}-title">{_rich(layout[f"{name}axis"]["title"]["text"])}</span>'
            for name in "xy"
        ),
        f"<svg>{''.join(marks)}</svg>",
        *(_note(note, x, y) for note in layout.get("annotations", []) if "xref" not in note),
        _legend(traces, layout) if layout["showlegend"] else _key_of_labels(traces, layout, y),
    ]
    margins = ";".join(f"--{side}:{width}px" for side, width in layout["margin"].items())
    letters = max((_letters(text) for _, text in y.ticks()), default=0)
    frame = " boxed" if layout["xaxis"].get("mirror") else ""
    sizes = f"{margins};--letters:{letters:.1f}"
    return f'<div class="picture{frame}" style="{sizes}">{"".join(parts)}</div>'


def _key_of_labels(traces: list[Json], layout: Json, y: Axis) -> str:
    """The live page puts these beside their curves. Until then they stand in a corner."""
    labels = layout["meta"].get("labels", {})
    named = [each for each in traces if each["meta"]["kind"] in labels]
    entries = [each | {"name": labels[each["meta"]["kind"]]} for each in named]
    if not entries:
        return ""
    heights = y.percent(entries[0]["y"])
    is_high = heights[len(heights) // 3] > 55
    return _key(entries, "right" if is_high else "left")


def _note(note: Json, x: Axis, y: Axis) -> str:
    left, up = x.percent([note["x"]])[0], 100 if "yref" in note else y.percent([note["y"]])[0]
    across = {"left": 0, "right": -100}.get(note["xanchor"], -50)
    down, color = 100 if note["yanchor"] == "top" else 0, _color(note["font"]["color"])
    place = f"left:{left:.1f}%;bottom:{up:.1f}%;translate:{across}% {down}%"
    return f'<span style="{place};padding:2px 4px;{color}">{_rich(note["text"])}</span>'


def _letters(text: str) -> float:
    """How wide the text is, in digits."""
    base, _, power = text.removesuffix("</sup>").partition("<sup>")
    return len(base) + 0.7 * len(power)


def _rich(text: str) -> str:
    return re.sub(r"&lt;(/?(?:su[bp]|b))&gt;", r"<\1>", escape(text)).replace("&amp;#", "&#")


def _color(color: str) -> str:
    return f"color:var(--if-light,{color}) var(--if-dark,{IN_THE_DARK.get(color, color)})"


def _pen(line: Json, opacity: float = 1) -> str:
    width = line.get("width", 2)
    dashes = ",".join(f"{part * max(width, 3):g}" for part in _DASHES.get(line.get("dash", ""), ()))
    return (
        f'style="{_color(line.get("color", INK))};--width:{width}px;'
        f'stroke-dasharray:{dashes or "none"};opacity:{opacity}"'
    )


def _trace(trace: Json, x: Axis, y: Axis) -> str:
    across, down = x.percent(trace["x"]), 100 - y.percent(trace["y"])
    drawn = np.isfinite(across) & np.isfinite(down)
    points = np.clip([across[drawn], down[drawn]], -_FAR, _FAR).T.tolist()
    if trace["mode"] == "markers":
        return _symbols(trace, [(f"{left:.2f}%", f"{top:.2f}%") for left, top in points])
    # The pen is lifted over a gap.
    begins = (drawn & ~np.concatenate([[False], drawn[:-1]]))[drawn]
    path = "".join(
        f"{'M' if first else 'L'}{left:.2f} {top:.2f}"
        for first, (left, top) in zip(begins, points, strict=True)
    )
    return (
        '<svg viewBox="0 0 100 100" preserveAspectRatio="none">'
        f'<path data-kind="{trace["meta"]["kind"]}" d="{path}" '
        f"{_pen(trace['line'], trace.get('opacity', 1))}/></svg>"
    )


def _symbols(trace: Json, points: list[tuple[str, str]]) -> str:
    marker = trace["marker"]
    fill = "none" if marker["symbol"].endswith("open") else "currentColor"
    circles = (f'<circle cx="{x}" cy="{y}" r="{marker["size"] / 2}"/>' for x, y in points)
    return f'<g style="{_color(marker["color"])};fill:{fill}">{"".join(circles)}</g>'


def _guide(shape: Json, x: Axis, y: Axis) -> str:
    if shape["type"] != "line":
        return ""
    (x1, x2), (y1, y2) = (
        [100 * end for end in ends] if shape.get(f"{name}ref") == "paper" else axis.percent(ends)
        for name, axis in (("x", x), ("y", y))
        for ends in [[shape[f"{name}0"], shape[f"{name}1"]]]
    )
    if not np.isfinite([x1, x2, y1, y2]).all():
        return ""
    ends = f'x1="{x1:.2f}%" x2="{x2:.2f}%" y1="{100 - y1:.2f}%" y2="{100 - y2:.2f}%"'
    return f"<line {ends} {_pen(shape.get('line', {'color': NEUTRAL}))}/>"


def _legend(traces: list[Json], layout: Json) -> str:
    listed = [trace for trace in traces if trace.get("showlegend", True)]
    legend = layout["legend"]
    place = "above" if legend.get("orientation") == "h" else legend.get("xanchor", "left")
    return _key(listed, place)


def _key(traces: list[Json], place: str) -> str:
    entries = []
    for trace in traces:
        line = f'<line x2="100%" y1="50%" y2="50%" {_pen(trace["line"])}/>'
        sample = _symbols(trace, [("50%", "50%")]) if trace["mode"] == "markers" else line
        entries.append(f"<span><svg>{sample}</svg>{_rich(trace['name'])}</span>")
    return f'<div class="key-{place}">{"".join(entries)}</div>'
