"""With Plotly's cartesian bundle in place of the whole one, every graph draws and exports."""

import sys

import pytest

from benchmarks.bundle import cartesian_bundle
from benchmarks.harness import free_port, serving
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.pages import compare, dynamics
from fixation_lab.static.plotly_bundle import VARIABLE

PLACES = [
    "?simulate=1&seed=1&runs=50",
    "figure-1",
    "?why=1",
    *(f"dynamics?tab={tab}&simulate=1&seed=1&runs=50&N=12" for tab in dynamics.TABS),
    *(f"games?tab={tab}" for tab in compare.TABS),
    "invasions",
    "invasions?tab=simplex&sample=1",
    "networks?N=30&simulate=1&seed=1&runs=50",
    "lessons?lesson=stag-hunt&step=2&choice=1",
]
# Plotly draws a type of trace that it lacks as a scatter, and says nothing.
TYPES = "(id) => [plotOf(id).data, plotOf(id)._fullData].map((all) => all.map(({ type }) => type))"


@pytest.mark.npm
def test_every_graph_draws_and_exports(visit):
    command, env = [sys.executable, "app.py", "--no-browser"], {VARIABLE: str(cartesian_bundle())}
    seen = set()
    with serving(command, free_port(), env) as server:
        visitor = visit(server.url)
        for place in PLACES:
            cards = visitor.go(server.url + place)["[data-graph]:visible"].all()
            for graph in {card.get_attribute("data-graph") for card in cards} - seen:
                visitor[f"#{graph}"].scroll_into_view_if_needed()
                given, drawn = visitor.rest().page.evaluate(TYPES, graph)
                assert given == drawn != []
                seen.add(graph)
                if GRAPHS[graph].is_table:
                    assert visitor[f"#{graph}-card tr:visible"].count() > 5
                    continue
                svg = visitor.download("SVG", f"#{graph}-card").read_text(encoding="utf-8")
                assert ("<image" if "heatmap" in given else 'class="trace') in svg
                assert visitor.download("PNG", f"#{graph}-card").stat().st_size > 20_000
        assert visitor.page.evaluate("() => 'scatter3d' in Plotly.PlotSchema.get().traces") is False
    assert seen == GRAPHS.keys()
