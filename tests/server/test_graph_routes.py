import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings.registry import setting_names
from tests.any_game import in_any_game
from tests.strategies import valid_settings


@pytest.mark.parametrize(
    ("path", "setting", "words"),
    [
        ("course-graph?N=301", "N", "N of at most 300"),
        ("gradient-graph?rule=moran&R=-5", "w", "fitness cannot be negative"),
        ("sojourn-graph?k=0", "k", "already taken over"),
        ("times-graph?beta=inf", "beta", "trapped"),
        ("map-graph?game=public-goods", "game", "this game has none"),
    ],
)
def test_a_graph_without_points_is_refused_with_the_pages_reason(client, path, setting, words):
    for form in ("json", "csv"):
        reply = client.get(f"/api/v1/graph/{path}&format={form}")
        assert (reply.status_code, reply.json["setting"]) == (400, setting)
        assert words in reply.json["error"]


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("fixation-graph?rule=moran&R=-5", "The Moran rule is undefined here"),
        ("fixation-graph?beta=inf&axis=log", "a log axis cannot show it"),
        ("map-graph?N=3000", "the map is coarser"),
    ],
)
def test_a_graph_with_a_part_missing_says_why(client, path, words):
    assert words in " ".join(client.get(f"/api/v1/graph/{path}").json["notes"])


@pytest.mark.parametrize("graph", [name for name in GRAPHS if name != "map-graph"])
@settings(max_examples=settings.default.max_examples // 10)
@given(s=in_any_game(valid_settings(st.integers(2, 12))))
def test_any_graph_gives_points_and_its_remark_or_else_its_reason(client, graph, s):
    is_of_a_matrix = graph in ("invasion-graph", "shares-graph")
    if is_of_a_matrix and s.scenario.game.name != "matrix":
        s = s._replace(scenario=s.scenario._replace(game=type(s.scenario)().game))
    s = s.changed({"names": ("owl", "lark")})
    drawing, reply = GRAPHS[graph].drawn(s), client.get(f"/api/v1/graph/{graph}?{s.query()}")
    if drawing.figure["data"]:
        assert all(reply.json["columns"].values())
        assert drawing.remark in ["", *reply.json.get("notes", [])]
    else:
        assert (reply.status_code, reply.json["error"]) == (400, drawing.summary)
        assert reply.json["setting"] in setting_names()
