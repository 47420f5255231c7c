"""A new page is one file and one entry, and no other page knows of it."""

import runpy
from pathlib import Path
from typing import Annotated, NamedTuple
from unittest.mock import patch

import pytest

from benchmarks.harness import envelope
from fixation_lab.components import graphs, pages
from fixation_lab.components.settings import registry
from fixation_lab.components.settings.readers import flag
from fixation_lab.components.settings.record import Setting
from fixation_lab.factory import create_app
from fixation_lab.model import Fermi, Game

STREAK = pytest.approx(Fermi(Game(), 20, 0.05).fixation() ** 3)


@pytest.fixture(scope="module")
def client():
    with patch.dict(registry.RECORDS), patch.dict(registry.GROUP_OF):
        toy = runpy.run_path(str(Path(__file__).with_name("toy_page.py")))
        # In graphs/, the graph would be found by itself.
        with (
            patch.dict(graphs.GRAPHS, {"streak-graph": toy["GRAPH"]}),
            patch.object(pages, "PAGES", [*pages.PAGES, toy["Streaks"]]),
        ):
            yield create_app().server.test_client()


def ask(client, channel, **body):
    reply = client.post("/_dash-update-component", json=envelope(channel, body))
    return reply.json["response"][f"{channel}-reply"]["data"]


def test_it_opens_from_the_top_bar_with_its_setting(client):
    assert 'href="./streaks"' in client.get("/").text
    assert "3 tries." in client.get("/streaks?tries=3").text
    view = ask(client, "view", page="streaks", address="tries=3")
    assert (view["settings"]["tries"], view["errors"]) == ("3", {})
    edited = ask(client, "view", page="streaks", settings=view["settings"], edits={"tries": "0"})
    assert (edited["settings"]["tries"], "1 to 99" in edited["errors"]["tries"]) == ("3", True)


def test_its_graph_has_previews_a_route_and_python(client):
    body = {"page": "streaks", "settings": {"tries": "3"}}
    (preview,) = ask(client, "preview", **body, slider="k", wanted=[["streak-graph", 1]])[
        "previews"
    ]
    assert preview["figure"]["data"][0]["y"] == STREAK
    table = client.get("/api/v1/graph/streak-graph?tries=3").json
    assert (table["columns"]["probability"], table.get("notes")) == (STREAK, None)
    assert "graph/streak-graph" in client.get("/api/v1/fixation?tries=3").json["notes"][0]
    exec(ask(client, "share", **body, link="link")["python"], names := {})
    assert names["chances"] == STREAK


@pytest.mark.parametrize(
    ("name", "owner"),
    [("risk", "game collective-risk"), ("Advantage", "game constant"), ("cost", "Strategies")],
)
def test_a_name_that_is_taken_is_refused_at_import(name, owner):
    group = NamedTuple("Ours", [(name, Annotated[bool, Setting(flag)])])
    with pytest.raises(TypeError, match=owner):
        registry.setting_group(group)
