"""Pinned curves: what they say, and where they are drawn."""

from urllib.parse import parse_qsl

import numpy as np
import pytest

from fixation_lab.components.graphs.pins import LINE_STYLES
from fixation_lab.components.graphs.style import IN_THE_DARK
from fixation_lab.components.settings import PROCESS
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.settings.pins import MOST_PINS
from fixation_lab.components.words.pins import difference

TWICE_AS_MANY = "3_2_4_1_40_0_accumulated_0"


def scenario(query):
    return read_strictly(parse_qsl(query)).scenario


@pytest.mark.parametrize(
    ("pin", "now", "said"),
    [
        ("", "k=3&w=0.5", "as now"),
        ("N=50&beta=inf", "", "N = 50, β = ∞"),
        ("", "R=4&T=3", "R = 3, T = 4"),
        ("", "rule=moran&noise=1", "Fermi rule, β = 0.05"),
        ("", "noise=1&self_play=1", "no noise, no self-play"),
        ("game=donation&b=5", "game=donation", "b = 5"),
        ("game=donation", "game=hawk-dove&c=1", ", b = 3, c = 1"),
    ],
)
def test_a_pin_says_how_it_differs(pin, now, said):
    found = difference(scenario(pin), scenario(now))
    assert found.endswith(said) if said.startswith(",") else found == said


def test_no_setting_of_a_curve_goes_unsaid():
    others = "game=donation&N=7&beta=1&payoffs=averaged&noise=1&w=0.5&rule=local&pairs=distinct"
    others = dict(parse_qsl(f"{others}&self_play=1"))
    for name in PROCESS:
        base = "rule=moran" if name == "w" else ""
        assert difference(scenario(f"{base}&{name}={others[name]}"), scenario(base)) != "as now"


def test_each_pin_has_its_own_look_in_the_graph_and_in_the_list(client):
    colours, dashes = zip(*LINE_STYLES, strict=True)
    assert len(set(colours)) == len(set(dashes)) == MOST_PINS
    sheet = client.get("/assets/styles/undo-and-pins.css").text.replace(" ", "")
    for number, colour in enumerate(colours, start=1):
        pen = f"var(--if-light,{colour})var(--if-dark,{IN_THE_DARK[colour]})"
        assert f".pin-{number}{{--pen:{pen}" in sheet


def test_against_the_share_drift_is_one_line_for_every_size(client, ask):
    settings = {"beta": "0", "pins": TWICE_AS_MANY, "across": "share", "moran": "0"}
    query = settings | {"simulate": "1", "seed": "1", "runs": "4000"}
    columns = client.get("/api/v1/graph/fixation-graph", query_string=query).json["columns"]
    assert columns["series"].count("Pinned: N = 40") == 41
    assert np.abs(np.subtract(columns["share"], columns["probability"])).max() < 0.03

    layout = ask("graph", graph="fixation-graph", settings=settings | {"beta": "1"})["figure"][
        "layout"
    ]
    assert layout["shapes"][0]["x0"] == pytest.approx(9 / 20)
    assert all(0 <= note["x"] <= 1 for note in layout["annotations"])
