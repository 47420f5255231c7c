"""A new game or rule is one class in the model and one entry. Toy ones walk the whole product."""

import io
from dataclasses import dataclass
from string import Template
from urllib.parse import urlencode

import pandas as pd
import pytest

from benchmarks.harness import envelope
from fixation_lab import model
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings.games import GAMES, GameEntry
from fixation_lab.components.settings.record import Slider
from fixation_lab.components.settings.scales import evenly
from fixation_lab.components.words.rules import RULE_WORDS, RuleWords
from fixation_lab.factory import create_app
from fixation_lab.model.games.base import AMOUNT, parameter
from fixation_lab.model.games.groups import GroupGame
from fixation_lab.model.numerics.exact import as_typed
from tests.components.test_any_rule import NETWORK_GRAPHS, SIMPLEX_GRAPHS, Probit

TABS = {
    "": [""],
    "figure-1": [""],
    "dynamics": ["watch", "paths", "forces", "times", "distribution", "mutation", "noise"],
    "games": ["map", "sweeps", "error", "rules"],
    "invasions": [""],
    "lessons": [""],
}
ROUTES = ("fixation", "simulation", "times", "stationary", "distribution", "invasions", "abundance")


@dataclass(frozen=True)
class Volunteer(GroupGame):
    name = "volunteer"

    effort: float = parameter(0.2, AMOUNT)

    def payoffs_in_group(self):
        of_d = [0] + [1] * self.group
        return [payoff - as_typed(self.effort) for payoff in of_d], of_d


VOLUNTEER = GameEntry(
    Volunteer,
    "Volunteer's dilemma",
    story=("One volunteer saves the group.", "Volunteering takes an effort."),
    sliders={
        "group": Slider("n", "players in a group", evenly(2, 10, 1, marked_every=2)),
        "effort": Slider("e", "effort", evenly(0, 1, 0.1, marked_every=0.5)),
    },
)
TOYS = {
    "game": ({"game": "volunteer", "effort": "0.3"}, model.Fermi(Volunteer(effort=0.3), 8, 0.5)),
    "rule": ({"rule": "probit"}, Probit(model.Game(), 8, 0.5)),
    "both": ({"game": "volunteer", "rule": "probit"}, Probit(Volunteer(), 8, 0.5)),
}


@pytest.fixture(scope="module")
def extended():
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(model.GAMES, Volunteer.name, Volunteer)
        patch.setitem(GAMES, Volunteer.name, VOLUNTEER)
        patch.setitem(model.RULES, Probit.name, Probit)
        told = "Copying follows a normal curve."
        patch.setitem(RULE_WORDS, "probit", RuleWords("Probit", "a toy", told, told, Template("T")))
        yield create_app().server.test_client()


class Walk:
    def __init__(self, client, own, process):
        self.client, self.exact = client, pytest.approx(process.fixation())
        self.texts = own | {"N": "8", "beta": "0.5", "runs": "50", "seed": "1", "steps": "9"}

    def get(self, path, **more):
        reply = self.client.get(f"/{path}?{urlencode(self.texts | more)}")
        assert reply.status_code == 200, reply.text
        return reply

    def ask(self, channel, more=None, **body):
        request = envelope(channel, {"settings": self.texts | (more or {}), **body})
        reply = self.client.post("/_dash-update-component", json=request)
        assert reply.status_code == 200, reply.text
        return reply.json["response"][f"{channel}-reply"]["data"]


@pytest.fixture(params=TOYS)
def walk(request, extended):
    extended.application.extensions["load"].__init__()
    return Walk(extended, *TOYS[request.param])


def test_every_page_opens(walk):
    for page in TABS:
        assert 'id="prerender"' in walk.get(page).text
        assert walk.ask("view", page=page)["errors"] == {}
    explore = walk.get("", formulas="1").text
    assert "Volunteer&#x27;s dilemma</option>" in explore
    assert ("One volunteer saves" in explore) == ("game" in walk.texts)


def test_every_graph_draws_or_says_why_not(walk):
    drawings = {graph: walk.ask("graph", graph=graph) for graph in GRAPHS}
    assert all(drawing["summary"] for drawing in drawings.values())
    in_words = {graph for graph, drawing in drawings.items() if not drawing["figure"]["data"]}
    assert in_words <= {
        "error-graph",
        "error-size-graph",
        "noise-graph",
        "map-graph",
        "verdict-graph",
        *SIMPLEX_GRAPHS,
        *NETWORK_GRAPHS,
    }
    assert drawings["fixation-graph"]["figure"]["data"][0]["y"] == walk.exact


def test_everything_plays(walk):
    assert walk.ask("watch", piece=1)["steps"]
    assert walk.ask("populations", count="100")["frames"]
    for overlay in ("fixation", "times", "durations"):
        assert walk.ask("simulate", overlay=overlay)["done"]
    for slider in walk.ask("view", page="")["sliders"]:
        assert walk.ask("preview", page="", slider=slider, wanted=[["fixation-graph", 1]])[
            "previews"
        ]


def test_every_route_answers(walk):
    assert walk.get("api/v1/fixation").json["columns"]["exact"] == walk.exact
    for route in (*ROUTES, "graph/gradient-graph"):
        assert len(pd.read_csv(io.StringIO(walk.get(f"api/v1/{route}", format="csv").text))) > 2


def test_a_pin_keeps_its_curve(walk):
    pinned = {"game": "matrix", "rule": "fermi", "pins": walk.ask("view", page="")["pin"]}
    line = walk.ask("graph", pinned, graph="fixation-graph")["figure"]["data"][-1]
    assert (line["meta"]["kind"], line["y"]) == ("pinned", walk.exact)


def test_every_snippet_runs(walk):
    made = {}
    for page, tabs in TABS.items():
        for tab in tabs:
            more = {"tab": tab} if tab else {}
            made[page, tab] = names = {"print": lambda *_: None}
            exec(walk.ask("share", more, page=page, link="link")["python"], names)
    assert made["", ""]["process"].fixation() == walk.exact


def test_a_seventh_rule_has_a_line_of_its_own(walk):
    lines = [each["line"] for each in walk.ask("graph", graph="rules-time-graph")["figure"]["data"]]
    assert len({(line["color"], line["dash"]) for line in lines}) == len(lines) == 7
