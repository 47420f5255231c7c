"""A file holds what the screen showed."""

import io

import numpy as np
import pandas as pd
import pytest


@pytest.fixture(scope="module")
def table(client):
    return lambda path: pd.read_csv(io.StringIO(client.get(f"/api/v1/{path}&format=csv").text))


def test_explores_table_has_its_pins_and_no_hidden_curve(table):
    shown, plain = table("fixation?shown=1&moran=0&pins=~N:30~beta:1"), table("fixation?moran=0")
    assert list(shown)[:7] == list(plain)
    assert shown.k.tolist() == list(range(31))
    assert (shown.moran.count(), plain.moran.count()) == (0, 21)
    assert shown.exact.dropna().tolist() == plain.exact.tolist()
    assert shown["pin_2 (N = 30)"].tolist() == table("fixation?N=30").exact.tolist()
    assert shown["pin_3 (beta = 1)"].dropna().tolist() == table("fixation?beta=1").exact.tolist()
    assert table("fixation?shown=1&erf=0").erf.count() == 0


def test_it_follows_the_axes(table, ask):
    settings = {"axis": "ratio", "across": "share", "pins": "N:10"}
    shown = table("fixation?shown=1&axis=ratio&across=share&pins=N:10")
    traces = ask("graph", graph="fixation-graph", settings=settings)["figure"]["data"]
    for drawn, prefix in ((traces[0], ""), (traces[-1], "pin_1_")):
        points = shown[[f"{prefix}share", f"{prefix}over_drift"]].dropna().to_numpy()
        on_screen = np.array([drawn["x"], drawn["y"]], dtype=float).T
        assert points == pytest.approx(on_screen[~np.isnan(on_screen[:, 1])])


def test_a_graphs_points_leave_out_hidden_curves(table):
    assert set(table("graph/fixation-graph?erf=0&neutral=0&moran=0").series) == {"Exact"}


def test_each_row_of_figure_1_says_which_curve_it_is(table):
    rows = table("graph/figure-1-c?exact=1&simulate=1&runs=10&seed=1").set_index(["curve", "beta"])
    curves = table("fixation?beta=0.05")
    for curve, column in (("Closed form", "erf"), ("Exact", "exact")):
        drawn = rows.sort_index(kind="stable").loc[curve, 0.05].sort_values("k").probability
        assert drawn.tolist() == pytest.approx(curves[column].tolist())
    assert {"Simulation", "Moran process", "Neutral drift"} < set(rows.index.levels[0])


def test_invasions_table_has_the_shares_at_the_intensity_in_force(table):
    rows = table("invasions?N=100&beta=1&payoffs=averaged").groupby("resident").resident_share
    assert rows.first()["Tit for tat"] == pytest.approx(0.80875, abs=1e-5)
    assert rows.first().sum() == pytest.approx(1)
