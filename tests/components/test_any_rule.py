"""Update rules and names on every page and route."""

import io
import json
import re
from string import Template

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtr

from benchmarks.harness import envelope
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from fixation_lab.components.words.rules import RULE_WORDS, RuleWords
from fixation_lab.factory import create_app
from fixation_lab.model import RULES, Rule

PAGES = ("", "dynamics", "games")
OWN_GRAPHS = [name for name in GRAPHS if not name.startswith(("figure-1", "invasion", "shares"))]


PROBIT_WORDS = RuleWords("Probit", "a toy", "Copying is normal.", "It copies.", Template("T"))

NETWORK_GRAPHS = ("network-graph", "network-chance-graph")  # a rule must say how it acts there
SIMPLEX_GRAPHS = ("simplex-graph", "winner-graph")  # and among three


class Probit(Rule):
    name, intensity_name = "probit", "beta"

    def _copying(self, j):
        return 0.1 + 0.8 * ndtr(np.asarray(self.intensity)[..., None] * self.gap(j))

    def log_steps(self, j):
        pair = j * (self.N - j) / self.N**2
        return np.log(pair * self._copying(j)), np.log(pair * (1 - self._copying(j)))

    def sample_events(self, population, steps, rng):
        for learner, model in population.pairs(steps, self.excluded, rng):
            gain = self._copying(np.array([population.k])).item()
            chance = (0.5, gain, 1 - gain)[population.change(learner, model)]
            yield population.step(learner, model, chance, rng.random() < chance)


def test_a_new_rule_needs_only_its_line_in_the_list(monkeypatch):
    monkeypatch.setitem(RULES, "probit", Probit)
    monkeypatch.setitem(RULE_WORDS, "probit", PROBIT_WORDS)
    client, settings = create_app().server.test_client(), {"rule": "probit", "runs": "50"}

    def ask(channel, **body):
        reply = client.post(
            "/_dash-update-component", json=envelope(channel, {"settings": settings, **body})
        )
        assert reply.status_code == 200, reply.text
        return reply.json["response"][f"{channel}-reply"]["data"]

    for page in PAGES:
        assert ">Probit</option>" in client.get(f"/{page}?rule=probit").text
        assert "Probit rule" in ask("view", page=page)["caption"]
    in_words = {graph for graph in OWN_GRAPHS if not ask("graph", graph=graph)["figure"]["data"]}
    assert in_words == {
        "error-graph",
        "error-size-graph",
        "noise-graph",
        "worked-graph",
        *NETWORK_GRAPHS,
        *SIMPLEX_GRAPHS,
    }
    assert "Probit, β" in str(ask("graph", graph="rules-time-graph"))
    assert ask("watch", piece=1)["steps"]
    assert all(ask("simulate", overlay=kind)["done"] for kind in ("fixation", "times", "durations"))
    wanted = Probit(Settings().scenario.game, 20, 0.05).fixation()
    assert client.get("/api/v1/fixation?rule=probit").json["columns"]["exact"] == pytest.approx(
        wanted
    )


@pytest.mark.parametrize(
    ("path", "column", "value"),
    [
        ("fixation?rule=local&w=0.5&k=10", "exact", 0.3867546272),
        ("fixation?rule=local&w=0.5&k=10", "erf", None),
        ("fixation?rule=local&w=0.5&k=10", "moran", 0.4919248935),
        ("fixation?rule=moran-exp&k=10", "erf", 0.1527263141),
        ("fixation?self_play=1&k=10", "exact", 0.5),
        ("times?rule=moran&w=0.5&pairs=distinct&k=10", "time", 546.3384836),
        (
            "stationary?rule=moran&mutation=birth&R=1&S=1&T=1&N=10&mu_d=0.02",
            "probability",
            0.5153446454,
        ),
        ("distribution?steps=5000", "probability", 0.5682573547),
        ("distribution?steps=1e32&beta=1", "probability", 0.2519097084),
        (f"distribution?steps={10**300 - 1}&k=20", "probability", 0),
    ],
)
def test_the_routes_follow_the_rule(client, path, column, value):
    assert client.get(f"/api/v1/{path}").json["columns"][column][0] == pytest.approx(value)


@pytest.mark.parametrize(
    ("path", "setting"),
    [
        ("fixation?rule=moran&noise=1", "noise"),
        ("stationary?mutation=birth", "mutation"),
        ("times?rule=moran&S=-9", "w"),
        ("fixation?rule=wright", "rule"),
        ("distribution", "steps"),
        ("distribution?steps=1.5", "steps"),
        ("distribution?steps=9&N=100000", "N"),
        ("distribution?steps=9&k=1&k=2", "k"),
    ],
)
def test_the_routes_refuse_what_cannot_be_honoured(client, path, setting):
    reply = client.get(f"/api/v1/{path}")
    assert (reply.status_code, reply.json["setting"]) == (400, setting)
    assert len(reply.json["error"]) < 200


def test_a_page_keeps_what_the_rule_cannot_use_and_says_why(ask):
    reply = ask(
        "view", page="", address="rule=moran&S=-9&noise=2&pins=3_2_4_1_20_0.1_accumulated_0"
    )
    drawing = reply["graphs"]["fixation-graph"]
    assert (reply["errors"], reply["settings"]["noise"], reply["off"]) == ({}, "2", ["noise"])
    assert "a fitness cannot be negative" in drawing["summary"]
    assert [each["meta"]["kind"] for each in drawing["figure"]["data"]] == ["neutral", "pinned"]


def test_a_pin_remembers_its_rule(ask):
    pin = ask("view", page="", address="rule=death-birth&w=0.5")["pin"]
    line = ask("graph", graph="fixation-graph", settings={"pins": pin})["figure"]["data"][-1]
    assert (line["y"][10], "Death–birth" in line["name"]) == (pytest.approx(0.4899353368), True)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("page", PAGES)
def test_the_snippet_runs_the_rule_in_force(ask, rule, page):
    texts = {"rule": rule, "pairs": "distinct", "N": "6", "tab": "distribution", "names": "a'~b\\"}
    code, names = ask("share", page=page, settings=texts, link="x")["python"], {}
    exec(code, names)
    assert names["names"] == ("a'", "b\\")
    assert repr(rule) in code if page == "games" else names["process"].name == rule


@pytest.mark.parametrize("beta", ["0.05", "1"])
def test_the_histogram_holds_about_every_run_and_agrees(ask, beta):
    reply = ask("simulate", overlay="durations", settings={"beta": beta, "seed": "4"})
    assert sum(sum(bars["y"]) for bars in reply["traces"]["fixed-graph"]) == pytest.approx(
        1, abs=0.02
    )
    assert "as chance allows" in reply["agreement"]


@pytest.mark.parametrize("graph", OWN_GRAPHS)
def test_names_replace_the_usual_ones_and_stay_text(ask, graph):
    reply = ask("graph", graph=graph, settings={"names": "<b>owl~$x$", "noise": "1"})
    del reply["figure"]["layout"]["meta"]
    assert not any(word in json.dumps(reply) for word in ("ooperator", "efector"))
    assert not any(markup in json.dumps(reply["figure"]) for markup in ("<b>owl", "$x"))


@pytest.mark.parametrize("page", PAGES)
def test_no_page_keeps_the_usual_names_or_runs_new_ones(client, page):
    html = client.get(f"/{page}?names=%3Cb%3Eowl~hare").text
    shown = re.sub(
        'class="[^"]*"', "", html[html.index('id="prerender"') : html.index("react-entry")]
    )
    assert not any(word in shown for word in ("ooperator", "efector", "<b>owl"))
    assert "hare" in shown


def test_a_name_in_a_csv_is_no_formula(client):
    text = client.get("/api/v1/graph/fixed-graph?names=%3Dsum(a)~R%26D%3D5&format=csv").text
    assert {"'=sum(a) players", "R&D=5 players"} < set(pd.read_csv(io.StringIO(text)).series)


@pytest.mark.parametrize(
    ("names", "one", "many"),
    [
        ("Loners~Defectors", "1 loner among", "Will the loners take"),
        ("mouse|mice~umpire", "1 mouse among", "Will the mice take"),
        ("TFT~bully", "1 TFT player among", "Will the TFT players take"),
        ("defector~cooperator", "1 defector among", "Will the defectors take"),
        ("{d.one}~β", "1 {d.one} player among", "Will the {d.one} players take"),
    ],
)
def test_a_name_brings_its_plural_or_reads_well_without(ask, names, one, many):
    reply = ask("view", page="", settings={"names": names, "k": "1", "rule": "moran"})
    assert one in reply["graphs"]["fixation-graph"]["summary"]
    assert many in dict(reply["graphs"]["fixation-graph"]["labels"])["title"]
