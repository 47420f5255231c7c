"""A graph with its title, its subtitle, its summary in words, and ways to take it away."""

from typing import Any

from dash import dcc, html

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.types import Json
from fixation_lab.components.widgets.basic import action, attributes, menu, toggle
from fixation_lab.components.words.terms import plain

_CONFIG: Any = {
    "displayModeBar": False,
    "showSendToCloud": False,
    "showTips": False,
    # Plotly's own goes back to the axes of the first figure that it drew. See graphs/zoom.mjs.
    "doubleClick": False,
}
_HIDDEN_AXIS = {"visible": False}
_BLANK = {
    "data": [],
    "layout": {
        "xaxis": _HIDDEN_AXIS,
        "yaxis": _HIDDEN_AXIS,
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
    },
}


def card(
    graph_id: str,
    *below: Any,
    above: Any = None,
    beside: Any = None,
    offer: Any = None,
    className: str = "",
) -> html.Section:
    graph = GRAPHS[graph_id]
    head = [html.H2(graph.title, id=f"{graph_id}-title"), offer, _tools(graph_id)]
    drawn = dcc.Graph(id=graph_id, figure=_BLANK, config=_CONFIG, responsive=True)
    plot = html.Div(
        drawn,
        className="plot",
        role="img",
        **attributes(aria_labelledby=f"{graph_id}-title", aria_describedby=f"{graph_id}-summary"),
    )
    table: html.Div | None = html.Div(className="table", hidden=True)
    if graph.is_table:
        plot, table = html.Div([html.Div(className="table"), drawn], className="plot"), None
        below, className = (_copy_buttons(graph_id), *below), f"table-card {className}"
    return html.Section(
        [
            html.Div(head, className="card-head"),
            html.P(plain(graph.subtitle), id=f"{graph_id}-subtitle", className="subtitle"),
            above,
            plot if beside is None else html.Div([plot, beside], className="plot-row"),
            html.P(
                id=f"{graph_id}-summary",
                className="summary",
                **attributes(aria_live="polite" if "lead" in className else "off"),
            ),
            html.P(id=f"{graph_id}-remark", className="remark"),
            *below,
            table,
        ],
        id=f"{graph_id}-card",
        className=f"card {className}",
        **attributes(
            data_graph=graph_id,
            data_route=graph.route or f"graph/{graph_id}",
            data_unmoved_by=graph.unmoved_by,
        ),
    )


def image_buttons(name: str) -> list[html.Button]:
    return [
        action("PNG", name, value="png", title="an image for a slide"),
        action("SVG", name, value="svg", title="an image that scales"),
    ]


def _copy_buttons(graph_id: str) -> html.Div:
    parts = [
        action("Copy table", "copyPart", value=".table table", title="for a document"),
        action("Copy as TeX", "copyPart", value=".tex"),
        html.Span(id=f"{graph_id}-copied", className="quiet", role="status"),
        html.Pre(id=f"{graph_id}-tex", className="tex unseen", **attributes(aria_hidden="true")),
    ]
    return html.Div(parts, className="row copying")


def _tools(graph_id: str) -> html.Div:
    of_plots = [
        action("Table", "table", title="the numbers, here", **attributes(aria_expanded="false")),
        *image_buttons("image"),
    ]
    is_table = GRAPHS[graph_id].is_table
    return menu(
        "Export" if is_table else "Table and export",
        *([] if is_table else of_plots),
        action("CSV", "csv", title="for a spreadsheet"),
        action("Runs CSV", "runsCsv", title="the simulation", hidden=True),
        action("Print", "print", title="this page, as a handout"),
        toggle("Decimal commas", "decimal", "comma", "point", title="0,5 in CSV"),
        className="tools",
        **attributes(aria_describedby=f"{graph_id}-title"),
    )


def tabs(labels: dict[str, str], sections: dict[str, list[Any]], *tools: Any) -> list[Any]:
    """One section shows at a time, so only its graphs are computed."""
    buttons = [
        html.Button(label, id=f"tab-{name}", **attributes(data_tab=name))
        for name, label in labels.items()
    ]
    return [
        html.Div(buttons, className="tabs", role="group", **attributes(aria_label="Topics")),
        *tools,
        *(
            html.Div(sections[name], id=f"topic-{name}", className="topic", hidden=True)
            for name in labels
        ),
    ]


def open_tab(labels: dict[str, str], wanted: str) -> Json:
    """The attributes that show one section: the first, if the page has no such tab."""
    shown = wanted if wanted in labels else next(iter(labels))
    return {
        **{f"tab-{name}": {"aria-pressed": str(name == shown).lower()} for name in labels},
        **{f"topic-{name}": {"hidden": name != shown} for name in labels},
    }
