"""One graph, asked for as it comes into view."""

from fixation_lab.components import replies
from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.load import LoadController


def drawn(load: LoadController, graph: Graph, settings: Settings) -> Drawing:
    with load.heavy_work.admit(graph.work(settings)):
        return graph.drawn(settings)


def as_reply(drawing: Drawing) -> replies.Drawing:
    return {
        "figure": drawing.figure,
        "summary": drawing.summary,
        "remark": drawing.remark,
        "labels": list(drawing.labels),
        "terms": list(drawing.terms),
    }


def answer(load: LoadController, request: Request) -> replies.Drawing:
    return as_reply(drawn(load, request.choice("graph", GRAPHS), request.settings()))
