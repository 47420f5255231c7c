"""The drawing of a network with its player, and the controls that choose and edit one."""

from typing import Any

from dash import html

from fixation_lab.components.settings.families import FAMILIES, OWN
from fixation_lab.components.widgets.basic import action, attributes, labelled_box, setter
from fixation_lab.components.widgets.cards import card
from fixation_lab.components.widgets.paste import paste_box, paste_button


def network_card(className: str) -> html.Section:
    player = [
        action("Play", "spread", "primary", id="spread", title="Watch an invasion spread"),
        action("Stop", "stopSpread", id="stop-spread", hidden=True),
        html.Div(
            setter("Start at random", {"invaders": None}, "plain"), id="random-start", hidden=True
        ),
        html.P(id="spread-status", className="spread-status"),
    ]
    return card(
        "network-graph", html.Div(player, className="row spread-player"), className=className
    )


def network_chooser() -> html.Div:
    titles = {name: family.title for name, family in FAMILIES.items()} | {OWN: "Your own"}
    options = [
        html.Option(title, value=name, id=f"network-{name}") for name, title in titles.items()
    ]
    menu = [
        html.Label("Network", htmlFor="network"),
        html.Select(options, id="network", name="network"),
    ]
    drawn = [labelled_box("degree", "Degree"), action("Draw another", "redrawNetwork")]
    tools = [
        html.Span(id="network-counts", className="quiet"),
        action("Edit", "editNetwork", id="edit-network", **attributes(aria_pressed="false")),
        paste_button("Paste or open…"),
    ]
    return html.Div(
        [
            html.Div(menu, className="field"),
            html.Div(drawn, id="random-network", className="row", hidden=True),
            html.Div(tools, className="row push"),
        ],
        className="row network-chooser",
    )


def network_editing() -> list[Any]:
    ways: list[Any] = [
        "Press two nodes to join or part them, or an empty spot to add a node.",
        html.Span(" By keyboard: arrows, Enter, + and Delete.", id="editing-keys"),
    ]
    editing = [
        html.P(ways),
        action("Add node", "addNode"),
        action("Remove node", "removeNode", id="remove-node"),
        html.P(id="editing-status", className="unseen", role="status"),
    ]
    prompt = "Paste a list of edges, an adjacency matrix, GML, GraphML, DOT, Pajek or graph6:"
    return [
        html.Div(editing, id="network-editing", className="row editing", hidden=True),
        paste_box(prompt, "Use this network", action("Open a file…", "openFile"), className="card"),
    ]


def network_options() -> list[Any]:
    return [
        labelled_box("invaders", "Start at nodes", "random"),
        labelled_box("network_seed", "Number of the random network"),
    ]
