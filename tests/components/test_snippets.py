import re
from dataclasses import dataclass

import numpy as np
import pytest

from fixation_lab import model
from fixation_lab.components.callbacks.simulate import whole_overlay
from fixation_lab.components.graphs import GRAPHS, source
from fixation_lab.components.lessons import Library
from fixation_lab.components.overlays import OVERLAYS
from fixation_lab.components.pages import all_pages
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.model import RULES
from tests.components.test_any_rule import PROBIT_WORDS, Probit

PAGES = all_pages(Library({}, []))
ON_SHOW = {
    (path, tab): " ".join(
        graph.removesuffix("-graph")
        for graph in page.graphs_on_show(page.extras(Settings.of(tab=tab)).get("attributes", {}))
    )
    for path, page in PAGES.items()
    if path not in ("figure-1", "lessons")  # which have tests of their own
    for tab in page.tabs or [""]
}
PINS = "4_1_3_2_12_0.3_accumulated_0~3_2_4_1_9_0.05_accumulated_0_moran_0.5_distinct_0"
CASES = {
    "plain": {"N": "12", "pins": PINS, "sde": "1", "generations": "7"},
    "odd": {"R": "3.3", "N": "9", "beta": "0.4", "k": "2", "payoffs": "averaged", "noise": "0.5"}
    | {"axis": "log", "unit": "steps", "map": "time", "mu_d": "0.1", "steps": "40", "sample": "5"},
    "moran": {"rule": "moran", "N": "7", "w": "0.3", "pairs": "distinct", "mutation": "birth"},
    "mutating": {"N": "5", "mutate": "1", "mu_c": "0.2", "k": "0", "steps": "30"},
    "toy": {"rule": "probit", "N": "6", "self_play": "1"},
    "undefined": {"rule": "moran", "N": "6", "S": "-9", "pins": PINS},
    "infinite": {"N": "6", "beta": "inf"},
}
# These only mark or guide.
NOT_RESULTS = {"neutral", "chosen", "guide", "equilibrium", "quantiles"}


@pytest.fixture
def run(ask, monkeypatch):
    """A page's "Copy as Python", and the rows of numbers that it prints."""

    def executed(page, texts):
        if texts.get("rule") == "probit":
            monkeypatch.setitem(RULES, "probit", Probit)
            monkeypatch.setitem(RULE_WORDS, "probit", PROBIT_WORDS)
        code, rows = ask("share", page=page, settings=texts, link="link")["python"], []

        def keep(*values):
            arrays = [np.array(each, float) for each in values if not isinstance(each, str)]
            rows.extend(row for each in arrays for row in np.atleast_2d(each))

        exec(code, {"print": keep})
        assert set(re.findall(r"^(?:from|import) (\S+)", code, re.M)) <= {
            "numpy",
            "fixation_lab.model",
        }
        return code, rows

    return executed


def is_printed(heights, rows, x=None):
    """As a whole row, or at these x of a row over k. A log axis holds powers of ten."""
    heights = np.asarray(heights, float)
    drawn = np.isfinite(heights)
    for row in rows:
        parts = [row, row[np.isfinite(row)]]
        if x is not None and np.all(np.isin(x, np.arange(len(row)))):
            parts.append(row[np.asarray(x, int)])
        parts = [part[drawn] for part in parts if part.shape == heights.shape]
        for part in [*parts, row] if row.shape == heights[drawn].shape else parts:  # less its gaps
            with np.errstate(all="ignore"):
                forms = part, np.log10(part)
            if any(np.allclose(form, heights[drawn], rtol=1e-6, atol=1e-11) for form in forms):
                return True
    return False


def assert_printed(traces, rows):
    for trace in traces:
        if trace["type"] == "heatmap":
            assert all(is_printed(row, rows) for row in trace["z"])
        elif trace["meta"]["kind"] not in NOT_RESULTS:
            assert is_printed(trace["y"], rows, trace["x"]), trace["name"]


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize(("page", "tab"), ON_SHOW)
def test_a_snippet_prints_what_is_drawn(run, page, tab, case):
    texts = CASES[case] | ({"tab": tab} if tab else {})
    code, rows = run(page, texts)
    for graph in ON_SHOW[page, tab].split():
        traces = GRAPHS[f"{graph}-graph"].drawn(read_strictly(texts.items())).figure["data"]
        if not traces:
            assert "Nothing to compute" in code
        # The map's lines follow from its colours. Diagrams and tables have tests of their own.
        results = {"map": traces[:1], "trajectory": traces[1:]}
        results |= dict.fromkeys(
            ("invasion", "network", "simplex", "winner", "verdict", "worked"), ()
        )
        assert_printed(results.get(graph, traces), rows)


@pytest.mark.parametrize(
    ("page", "kind", "graph", "N"),
    [
        ("", "fixation", "fixation-graph", "60"),
        ("dynamics", "times", "times-graph", "8"),
        ("figure-1", "figure-1", "figure-1-c", "8"),
    ],
)
def test_a_snippet_repeats_the_simulation_on_show(run, page, kind, graph, N):
    texts = {"N": N, "tab": "times", "simulate": "1", "seed": str(2**32 - 2), "runs": "200"}
    settings = read_strictly(texts.items())
    simulated = whole_overlay(OVERLAYS[kind](settings, 2**32 - 2), graph)
    assert simulated
    assert_printed(simulated + GRAPHS[graph].drawn(settings).figure["data"], run(page, texts)[1])


def test_a_large_populations_distribution_is_printed_as_drawn(run):
    texts = {"tab": "distribution", "rule": "wright-fisher", "N": "302", "w": "0.001"}
    rows, settings = run("dynamics", texts)[1], read_strictly(texts.items())
    for graph in ("course-graph", "fixed-graph"):
        assert_printed(GRAPHS[graph].drawn(settings).figure["data"], rows)


def test_times_too_long_for_a_float_are_printed_as_powers(run):
    rows = run("dynamics", {"tab": "times", "N": "100", "beta": "1"})[1]
    assert 300 < np.nanmax(rows[0]) < np.inf


def test_a_graph_that_is_not_drawn_gets_its_reason_and_no_code(run):
    code, rows = run(
        "dynamics", {"tab": "distribution", "N": "100000", "simulate": "1", "seed": "1"}
    )
    assert "N of at most 300" in code
    assert ("course(" in code, rows) == (False, [])


def test_a_matrix_is_in_the_snippet_once(run):
    assert run("invasions", {})[0].count("matrix = ") == 1


@dataclass(frozen=True)
class Gift(model.Donation):
    name = "gift"


@pytest.mark.parametrize("kind", [*model.GAMES.values(), Gift])
def test_any_game_is_written_so_that_it_comes_back(kind, monkeypatch):
    monkeypatch.setitem(model.GAMES, kind.name, kind)
    assert (
        eval(source.game(kind()), {name: getattr(model, name) for name in model.__all__}) == kind()
    )


def test_the_shares_at_the_intensity_in_force_are_printed(run):
    rows = run("invasions", {"N": "100", "beta": "1", "payoffs": "averaged"})[1]
    assert any(len(row) == 3 and row[2] == pytest.approx(0.80875, abs=1e-5) for row in rows)
