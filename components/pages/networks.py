"""Networks: the same games, with each individual playing only its neighbours."""

import math
from collections.abc import Mapping
from typing import Any

from dash import html

from fixation_lab.components.graphs.network_layout import node_places
from fixation_lab.components.pages import network_edits
from fixation_lab.components.pages.page import Edits, Outcome, Page
from fixation_lab.components.replies import Attributes, EditableNetwork, Extras
from fixation_lab.components.settings import DEFAULTS, Place, Settings
from fixation_lab.components.settings.families import FAMILIES, OWN
from fixation_lab.components.settings.games import GAMES
from fixation_lab.components.settings.networks import (
    NetworkSettings,
    choice_of,
    network_work,
    node_numbers,
)
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.settings.record import Slider
from fixation_lab.components.settings.scales import Scale
from fixation_lab.components.widgets.basic import action, chance_scales, setter, simulation_bar
from fixation_lab.components.widgets.cards import card
from fixation_lab.components.widgets.controls import control_panel
from fixation_lab.components.widgets.network import (
    network_card,
    network_chooser,
    network_editing,
    network_options,
)
from fixation_lab.components.widgets.pins import pin_list
from fixation_lab.components.words import networks as words
from fixation_lab.components.words.defined_w import largest_w_on_network
from fixation_lab.model import RULES, MatrixGame
from fixation_lab.model.networks.rules import NETWORK_RULES
from fixation_lab.model.networks.simulator import MOST_NODES

MOST_EDITED = 60  # nodes
_OPENING = {"game": "constant", "fitness": "1.5", "N": "10", "k": "1", "network": "star"}
_HELPING = {"game": "donation", "c": "1", "rule": "death-birth", "payoffs": "averaged"}
_EXAMPLES = {
    "A star that amplifies": _OPENING | {"rule": "moran"},
    "Helpers on a ring": _HELPING | {"b": "5", "w": "0.1", "N": "20", "k": "1", "network": "ring"},
    "Clusters on a lattice": _HELPING
    | {"b": "8", "w": "0.4", "N": "2500", "k": "250", "network": "lattice"},
}
_SQUARES = Scale([side**2 for side in range(2, math.isqrt(MOST_NODES) + 1)], (4, 100, 900, 2500))


class Networks(Page):
    path = "networks"
    title = "Networks"
    settings_kept_as = "network"
    script = "networks"
    styles = ("network", "paste")
    overlay = "network"
    graphs = ("network-graph",)
    link_note = "Networks plays two strategies, with exact payoffs. Invasions takes a matrix."
    pins_setting = "network_pins"
    fresh_start = _OPENING | {"rule": "moran", "names": "mutant~resident"}

    def layout(self) -> list[Any]:
        examples = [
            setter(label, {**changes, "invaders": None}, "plain")
            for label, changes in _EXAMPLES.items()
        ]
        pin = html.Div(action("Pin network", "pin"), className="row push")
        chance = card(
            "network-chance-graph",
            pin_list("network-chance-graph"),
            simulation_bar(pin, axis=chance_scales()),
        )
        content = [
            network_chooser(),
            *network_editing(),
            html.Div([network_card(className="lead"), chance], className="pair"),
            html.Div(
                [html.Span("Show me:", className="quiet"), *examples],
                className="row examples extra",
            ),
        ]
        return [
            control_panel(*network_options(), noise=False),
            html.Div(content, className="content"),
        ]

    def opened(self, address: Edits) -> Outcome:
        is_bare = not {setting_name(name) for name, _ in address} - {None, *Place._fields}
        base = self.edited(DEFAULTS, [*self.fresh_start.items()])[0] if is_bare else DEFAULTS
        return network_edits.opened(base, address)

    def edited(self, base: Settings, edits: Edits) -> Outcome:
        return network_edits.edited(base, edits)

    def sliders(self, settings: Settings) -> dict[str, Slider]:
        sliders = super().sliders(settings)
        if settings.group(NetworkSettings).family == "lattice":
            sliders["N"] = sliders["N"]._replace(scale=_SQUARES)
        return sliders

    def with_slider_values(self, settings: Settings, values: Mapping[str, Any]) -> Settings:
        return network_edits.fitted(settings, settings.changed(values), values.keys())

    def as_step(self, settings: Settings) -> Settings:
        return settings.changed({} if choice_of(settings).edges else {"edges": None, "places": ()})

    def largest_w(self, settings: Settings, *, of_all_curves: bool = False) -> float | None:
        return largest_w_on_network(settings)

    def pin(self, settings: Settings) -> str:
        return choice_of(settings).as_pin()

    def work(self, settings: Settings) -> float:
        return network_work(settings) / 10

    def extras(self, settings: Settings) -> Extras:
        given, choice = settings.group(NetworkSettings), choice_of(settings)
        named: dict[str, Attributes] = {
            **{f"network-{name}": {"selected": name == given.family} for name in FAMILIES},
            f"network-{OWN}": {"selected": bool(choice.edges), "hidden": not given.edges},
            **_unavailable(),
            "random-network": {"hidden": not choice.is_random},
            "random-start": {"hidden": not given.invaders},
            "N-slider": {"inert": bool(choice.edges)},
            "pairs-control": {"hidden": True},
        }
        editable = _editable(settings) if choice.N <= MOST_EDITED else None
        named["edit-network"] = {"disabled": not editable}
        return {
            "attributes": named,
            "text": {
                "network-counts": words.counts(choice.network),
                "rule-line": words.RULE_LINES.get(settings.scenario.rule, ""),
            },
            "network": editable,
        }

    def caption(self, settings: Settings) -> str:
        return words.caption(settings)


def _unavailable() -> dict[str, Attributes]:
    rules = (name for name in RULES if name not in NETWORK_RULES)
    games = (name for name, entry in GAMES.items() if not issubclass(entry.model, MatrixGame))
    ids = [*(f"rule-{name}" for name in rules), *(f"game-{name}" for name in games)]
    return {at: {"disabled": True} for at in ids}


def _editable(settings: Settings) -> EditableNetwork:
    network = choice_of(settings).network
    return {
        "numbers": list(node_numbers(network)),
        "names": list(map(str, network.nodes)) if isinstance(network.nodes[0], str) else [],
        "edges": list(network.edges),
        "places": (100 * node_places(settings)).round().astype(int).tolist(),
    }
