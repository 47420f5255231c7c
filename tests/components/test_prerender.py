import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.graph import ALWAYS_HEAVY
from fixation_lab.components.prerender.picture import picture
from fixation_lab.components.workload import WORK_LIMIT
from tests import oracle
from tests.strategies import valid_settings


def test_the_document_carries_the_links_own_curve_and_sentence(client, ask):
    address = "R=4&S=1&T=3&P=2&N=30&beta=0.02"
    document = client.get(f"/?{address}").text
    (path,) = re.findall(r'data-kind="exact" d="([^"]+)"', document)
    across, down = np.array(re.findall(r"[\d.]+", path), dtype=float).reshape(-1, 2).T
    wanted = np.array(oracle.fixation(oracle.fermi_steps((4, 1, 3, 2), 30, 0.02)), dtype=float)
    assert (down[0] - down) / (down[0] - down[-1]) == pytest.approx(wanted, abs=2e-4)
    assert np.diff(across) == pytest.approx(np.diff(across).mean(), abs=0.02)
    summary = ask("view", page="", address=address)["graphs"]["fixation-graph"]["summary"]
    assert summary.split(". ")[1] in document


@pytest.mark.parametrize("page", ["", "figure-1", "dynamics", "games", "lessons"])
def test_the_copy_has_no_ids_and_none_of_the_visitors_markup(client, page):
    bad = "<script>alert(1)</script>"
    document = client.get(
        f"/{page}", query_string=dict.fromkeys(("lesson", "R", "theme"), bad)
    ).text
    assert "alert(1)" not in document
    ids = re.findall(r' id="([^"]+)"', document)
    assert ids == ["message", "prerender", "react-entry-point", "_dash-config"]


@pytest.mark.parametrize(
    "graph", [name for name, each in GRAPHS.items() if each.cost < ALWAYS_HEAVY]
)
@settings(max_examples=settings.default.max_examples // 6)
@given(s=valid_settings(st.integers(2, 12)))
def test_any_figure_has_a_picture_without_broken_numbers(graph, s):
    figure = GRAPHS[graph].drawn(s).figure
    if figure["data"]:
        assert not re.search(r"(?<![a-zA-Z])(nan|inf)\b", picture(figure))


def test_a_busy_server_sends_the_document_without_the_copy(load, client, monkeypatch):
    monkeypatch.setattr(load.heavy_work, "_timeout", 0)
    with load.heavy_work.admit(WORK_LIMIT):
        response = client.get("/?N=100000")
    assert (response.status_code, 'id="prerender"' in response.text) == (200, False)


def test_the_list_of_lessons_does_not_flash_before_a_lesson_by_link(client):
    assert ['id="prerender"' in client.get(at).text for at in ("/lessons", "/lessons?step=1")] == [
        1,
        0,
    ]
