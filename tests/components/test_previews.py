from types import SimpleNamespace

import pytest

from fixation_lab.components.callbacks import preview
from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.scales import SIZES
from fixation_lab.load import monitor


@pytest.fixture
def previews(ask):
    def all_of(slider, positions, texts, graph="fixation-graph", page=""):
        found = []
        while len(found) < len(positions):
            wanted = [[graph, at] for at in positions[len(found) :][: preview.MOST_PREVIEWS]]
            body = {"page": page, "slider": slider, "settings": texts, "wanted": wanted}
            for each in ask("preview", **body, isDragging=True)["previews"]:
                if not each["isWhole"]:
                    before, changes = found[-1]["figure"], each["figure"]
                    changes["layout"] = before["layout"] | changes["layout"]
                    pairs = zip(before["data"], changes["data"], strict=True)
                    changes["data"] = [old | new for old, new in pairs]
                found.append(each)
        return found

    return all_of


@pytest.mark.parametrize("slider", sliders_of(Scenario()))
@pytest.mark.parametrize(
    "texts", [{}, {"N": "200", "axis": "log", "erf": "0", "pins": "3_1_4_2_300_1_averaged_0"}]
)
def test_a_preview_is_the_ordinary_picture_and_sentence_of_its_value(ask, previews, slider, texts):
    values = sliders_of(Scenario(N=int(texts.get("N", 20))))[slider].scale.labels()
    for value, each in zip(values, previews(slider, range(len(values)), texts), strict=True):
        wanted = ask("graph", graph="fixation-graph", settings={**texts, slider: value})
        assert {part: each[part] for part in wanted} == wanted


def test_a_later_preview_leaves_out_what_stays(ask, load, monkeypatch):
    monkeypatch.setattr(preview, "DRAG_SECONDS", 600)
    wanted = [["fixation-graph", 40], ["fixation-graph", 41]]
    first, second = ask("preview", page="", slider="beta", wanted=wanted, isDragging=True)[
        "previews"
    ]
    assert (first["isWhole"], second["isWhole"]) == (True, False)
    assert second["figure"]["data"][0].keys() == {"meta", "y"}
    assert "xaxis" not in second["figure"]["layout"]


def test_a_preview_keeps_logarithms_that_single_precision_cannot_hold(previews):
    (each,) = previews("R", [0], {"beta": "inf", "noise": "1e-20", "axis": "log"})
    assert each["figure"]["data"][0]["y"][1] < -1e39


def test_a_start_that_no_longer_fits_is_given_up_in_a_preview_too(previews):
    small, large = previews("N", [SIZES.position(N) for N in (10, 50)], {"k": "15"})
    assert (small["start"], large["start"]) == (5, 15)


def test_a_reply_holds_the_first_requests_that_fit_the_budget(ask, load, monkeypatch):
    wanted = [["map-graph", 7], ["fermi-graph", 3], ["map-graph", 90]]

    def answered(seconds):
        load.__init__()
        monkeypatch.setattr(preview, "DRAG_SECONDS", seconds)
        reply = ask("preview", page="games", slider="R", wanted=wanted, isDragging=True)
        return [[each["graph"], each["position"]] for each in reply["previews"]]

    assert (answered(0), answered(600)) == (wanted[:1], wanted)


def test_on_a_busy_server_previews_give_way_to_edits(ask, load, monkeypatch):
    clock = SimpleNamespace(wall=0.0, thread_time=lambda: 0.0)
    clock.monotonic = lambda: clock.wall
    monkeypatch.setattr(monitor, "time", clock)
    monkeypatch.setattr(preview, "DRAG_SECONDS", 600)
    monkeypatch.setattr(preview, "HOVER_SECONDS", 600)

    def drag_and_hover_after(edits_a_second, wait):
        for _ in range(5 * edits_a_second):
            clock.wall += 1 / edits_a_second - wait
            with load.monitor.timing_an_edit():
                clock.wall += wait
        body = {"page": "", "slider": "R", "wanted": [["fixation-graph", 1], ["fixation-graph", 2]]}
        drag, hover = (ask("preview", **body, isDragging=held) for held in (True, False))
        return len(drag["previews"]), len(hover["previews"]), drag["pause"]

    assert drag_and_hover_after(3, wait=0.05) == (2, 2, 0)
    assert drag_and_hover_after(6, wait=0) == (1, 0, 100)
    assert drag_and_hover_after(6, wait=0.05) == (0, 0, 100)
    assert drag_and_hover_after(6, wait=0) == (1, 0, 100)
    assert drag_and_hover_after(1, wait=0) == (2, 2, 0)

    assert not load.monitor.is_busy()
    for _ in range(20):
        ask("view", page="")
    assert load.monitor.is_busy()


@pytest.mark.parametrize(
    "wanted",
    [[], [["map-graph", 101]], [["map-graph", -1]], [["map", 1]], [7], [["map-graph", 1]] * 41],
)
def test_requests_off_the_slider_are_refused(post, wanted):
    response = post("preview", {"page": "", "slider": "R", "wanted": wanted})
    assert response.status_code == 400
    assert response.json["error"].startswith("wanted must be")
