import io
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy.stats import binomtest

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.model import Fermi, Game
from tests.strategies import any_pairs, has_answers, valid_settings

COLUMNS = {
    "fixation": ["k", "exact", "erf", "moran", "log10_exact", "log10_erf"],
    "simulation": ["k", "runs", "fixed", "low", "high"],
    "times": ["k", "time", "time_c", "time_d", "log10_time", "log10_time_c", "log10_time_d"],
    "stationary": ["k", "probability"],
}


def test_reference_values(get):
    answer = get("fixation?k=10&k=1")
    assert answer["settings"].items() >= {"R": 3, "N": 20, "beta": 0.05, "k": [10, 1]}.items()
    row = [answer["columns"][name][0] for name in ("k", "exact", "erf", "moran")]
    assert row == pytest.approx([10, 0.1549243962, 0.1527263141, 0.4958091179])
    assert get("times")["columns"]["time_c"][10] == pytest.approx(4449.4726)
    assert get("stationary")["columns"]["probability"][9] == pytest.approx(0.1094085607)


def test_what_a_double_cannot_hold_is_null_beside_its_logarithm(get):
    tiny = get("fixation?R=4&S=1&T=3&P=2&N=1000&beta=1&k=0&k=1")["columns"]
    assert tiny["exact"] == [0, None]
    assert tiny["log10_exact"] == [None, pytest.approx(math.log10(7.502044002) - 108792, abs=1e-6)]
    huge = get("times?N=1000&beta=1&k=500")["columns"]
    assert huge["time"] == [None]
    assert huge["log10_time"] == [pytest.approx(107924 + math.log10(2.0301989), abs=1e-6)]


def test_a_drawn_seed_is_reported_and_the_interval_is_wilsons(get):
    first = get("simulation?k=10&runs=500")
    assert get(f"simulation?k=10&runs=500&seed={first['settings']['seed']}") == first
    interval = binomtest(first["columns"]["fixed"][0], 500).proportion_ci(method="wilson")
    assert first["columns"]["low"] + first["columns"]["high"] == pytest.approx(list(interval))


@pytest.mark.parametrize("route", [*COLUMNS, *(f"graph/{graph}" for graph in GRAPHS)])
def test_csv_is_plain_and_holds_the_same_columns_as_json(get, client, route):
    path = f"{route}?seed=1&runs=50&simulate=1&pins=3_2_4_1_9_inf_averaged_1"
    path += "&S=-3&beta=5" if "error" not in route else ""
    path += "&N=8" if "worked" in route else ""
    columns, text = get(path)["columns"], client.get(f"/api/v1/{path}&format=csv").text
    assert text.isascii()
    table = pd.read_csv(io.StringIO(text))
    assert list(table) == list(columns)
    assert list(table)[: len(COLUMNS.get(route, []))] == COLUMNS.get(route, [])
    for name, cells in columns.items():
        if name in ("series", "curve", "line", "resident", "mutant", "strategy"):
            assert all(cell[0].isalnum() for cell in table[name].dropna())
        else:
            np.testing.assert_allclose(table[name], np.array(cells, dtype=float), rtol=1e-12)


@pytest.mark.parametrize(
    ("path", "setting"),
    [
        ("fixation?N=1", "N"),
        ("fixation?k=21", "k"),
        ("fixation?format=xml", "format"),
        ("times?beta=nan", "beta"),
        ("stationary?mu=0", "mu"),
        ("fixation?beta=inf&noise=1e-300", "noise"),
        ("simulation?N=100&runs=1000000", "runs"),
        ("simulation?N=100000", "k"),
    ],
)
def test_bad_input_is_a_400_that_names_the_setting(client, path, setting):
    response = client.get(f"/api/v1/{path}")
    assert (response.status_code, response.json["setting"]) == (400, setting)
    assert setting in response.json["error"]


@pytest.mark.parametrize("route", COLUMNS)
@given(pairs=any_pairs)
def test_any_query_is_answered_or_refused_by_name(client, route, pairs):
    # Few runs keep this quick, and the work limit refuses the rest.
    response = client.get(f"/api/v1/{route}", query_string=[*pairs, ("runs", "2"), ("k", "1")])
    assert response.status_code == 200 or (response.status_code == 400 and response.json["setting"])


@given(s=valid_settings().filter(has_answers))
def test_any_allowed_settings_give_numbers(get, s):
    query = s.changed({"k": None}).query()
    curve = get(f"fixation?{query}")["columns"]
    assert curve["exact"][:: s.scenario.N] == [0, 1]
    for value, power in zip(curve["exact"], curve["log10_exact"], strict=True):
        assert 0 <= value <= 1 if value is not None else power < -307
    assert sum(get(f"stationary?{query}")["columns"]["probability"]) == pytest.approx(1)
    assert (
        None in get(f"times?{query}")["columns"]["log10_time"][1:-1]
    ) == s.scenario.process().trapped
    assert get(f"simulation?{query}")["columns"]["fixed"][:: s.scenario.N] == [0, s.scenario.runs]


@pytest.mark.parametrize("route", ["fixation?beta=9", "graph/figure-1-a?simulate=1&seed=1&runs=9"])
def test_decimal_commas_hold_the_same_table(client, route):
    def table(extra, **dialect):
        text = client.get(f"/api/v1/{route}&format=csv{extra}").text
        return pd.read_csv(io.StringIO(text), **dialect)

    pd.testing.assert_frame_equal(table("&decimal=comma", sep=";", decimal=","), table(""))


def test_the_maps_lines_stand_beside_its_grid(client):
    table = pd.read_csv(io.StringIO(client.get("/api/v1/graph/map-graph?format=csv").text))
    assert (len(table), list(table)[:2]) == (101 * 101, ["T", "S"])
    assert set(table.line.dropna()) == {"Chance = k/N"}
    for _, row in table[table.line == "Chance = k/N"].iloc[::20].iterrows():
        chance = Fermi(Game(3, row.line_S, row.line_T, 1), 20, 0.05).fixation()[10]
        assert chance == pytest.approx(0.5, abs=0.005)
