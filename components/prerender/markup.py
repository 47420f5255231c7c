"""A Dash layout as plain HTML, with a reply filled in. It has no ids: those are the live page's."""

from html import escape
from typing import Any

from fixation_lab.components.callbacks.graph import as_reply, drawn
from fixation_lab.components.dash_adapter import Element, as_json
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.graph import ALWAYS_HEAVY
from fixation_lab.components.prerender.picture import picture
from fixation_lab.components.replies import View
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.types import Json
from fixation_lab.load import LoadController

_LEFT_OUT = ("Datalist", "Dialog", "Markdown", "Store")
_ATTRIBUTES = (
    "data-graph",
    "data-action",
    "data-toggle",
    "data-slider",
    "data-lesson",
    "data-kind",
    "data-curve",
    "data-intensity",
    "data-sheet",
    "data-chosen",
    "aria-current",
    "aria-pressed",
    "aria-expanded",
    "href",
    "selected",
)


class Prerenderer:
    def __init__(self, load: LoadController, reply: View) -> None:
        self._load, self._reply = load, reply
        self._settings = read_strictly(reply["settings"].items())
        self._text: dict[str, str] = dict(reply.get("text", {}))
        self._drawings = dict(reply["graphs"])

    def copy(self, node: Any, is_extra: bool = False) -> str:
        """`is_extra` holds below the first screen, where no graph is worth computing."""
        if isinstance(node, list):
            return "".join(self.copy(each, is_extra) for each in node)
        if not isinstance(node, dict):
            return escape(str(node or ""))
        element = Element.of(node)
        props = self._filled(element.props)
        if element.kind in _LEFT_OUT or props.get("hidden"):
            return ""
        if not element.is_html:
            widgets = {"Graph": self._graph, "Input": self._box, "Slider": self._slider}
            return widgets[element.kind](props["id"], props)
        classes, tag = props.get("className", ""), element.kind.lower()
        is_extra = is_extra or "extra" in classes.split()
        if "data-graph" in props and not is_extra:
            self._draw(props["data-graph"])
        named = {"class": classes, **{name: props.get(name) for name in _ATTRIBUTES}}
        written = "".join(f' {name}="{escape(str(each))}"' for name, each in named.items() if each)
        return f"<{tag}{written}>{self.copy(props.get('children'), is_extra)}</{tag}>"

    def _filled(self, props: Json) -> Json:
        if (name := props.get("id")) is None:
            return props
        props = {**props, **self._reply.get("attributes", {}).get(name, {})}
        if name in self._reply.get("props", {}):
            props |= as_json(self._reply["props"][name])
        return {**props, "children": self._text[name]} if name in self._text else props

    def _draw(self, graph: str) -> None:
        if graph not in self._drawings:
            if GRAPHS[graph].cost >= ALWAYS_HEAVY:
                return
            self._drawings[graph] = as_reply(drawn(self._load, GRAPHS[graph], self._settings))
        drawing = self._drawings[graph]
        words = {
            "summary": drawing["summary"],
            "remark": drawing["remark"],
            **dict(drawing["labels"]),
        }
        self._text |= {f"{graph}-{part}": text for part, text in words.items()}

    def _graph(self, graph: str, _: Json) -> str:
        drawing = self._drawings.get(graph)
        return picture(drawing["figure"]) if drawing and drawing["figure"]["data"] else ""

    def _box(self, element: str, props: Json) -> str:
        name = element.removeprefix("input-")
        plain = (self._reply["settings"] | self._reply["boxes"]).get(name, props["value"])
        text = self._reply["sliders"].get(name, [plain])[0] or props["placeholder"]
        return f'<div class="{props["className"]}">{escape(text)}</div>'

    def _slider(self, element: str, props: Json) -> str:
        name = element.removeprefix("slider-")
        scale = self._reply["scales"].get(name)
        last = len(scale["values"]) - 1 if scale else props["max"]
        marks = "".join(
            f'<span style="left:{int(position) / last:.1%}">{escape(label)}</span>'
            for position, label in (scale["marks"] if scale else props["marks"]).items()
        )
        thumb = self._reply["sliders"][name][1] / last
        return f'<div class="rail">{marks}<i style="left:{thumb:.1%}"></i></div>'
