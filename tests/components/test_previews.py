from types import SimpleNamespace

import pytest

from fixation_lab.components.callbacks import preview
from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.scales import SIZES
from fixation_lab.load import cpu_budget, monitor


@pytest.fixture
def frames(ask):
    def all_of(slider, positions, texts, graph="fixation-graph", page=""):
        found = []
        while len(found) < len(positions):
            wanted = [[graph, at] for at in positions[len(found) :][: preview.MOST_FRAMES]]
            body = {"page": page, "slider": slider, "settings": texts, "wanted": wanted}
            for frame in ask("preview", **body, held=True)["frames"]:
                if not frame["isWhole"]:
                    before, changes = found[-1]["figure"], frame["figure"]
                    changes["layout"] = before["layout"] | changes["layout"]
                    pairs = zip(before["data"], changes["data"], strict=True)
                    changes["data"] = [old | new for old, new in pairs]
                found.append(frame)
        return found

    return all_of


@pytest.mark.parametrize("slider", sliders_of(Scenario()))
@pytest.mark.parametrize(
    "texts", [{}, {"N": "200", "axis": "log", "erf": "0", "pins": "3_1_4_2_300_1_averaged_0"}]
)
def test_a_frame_is_the_ordinary_picture_and_sentence_of_its_stop(ask, frames, slider, texts):
    stops = sliders_of(Scenario(N=int(texts.get("N", 20))))[slider].scale.labels()
    for stop, frame in zip(stops, frames(slider, range(len(stops)), texts), strict=True):
        wanted = ask("graph", graph="fixation-graph", settings={**texts, slider: stop})
        assert {part: frame[part] for part in wanted} == wanted


def test_a_later_frame_leaves_out_what_stays(ask, load, monkeypatch):
    monkeypatch.setattr(preview, "DRAG_SECONDS", 600)
    wanted = [["fixation-graph", 40], ["fixation-graph", 41]]
    first, second = ask("preview", page="", slider="beta", wanted=wanted, held=True)["frames"]
    assert (first["isWhole"], second["isWhole"]) == (True, False)
    assert second["figure"]["data"][0].keys() == {"meta", "y"}
    assert "xaxis" not in second["figure"]["layout"]


def test_a_frame_keeps_logarithms_that_single_precision_cannot_hold(frames):
    (frame,) = frames("R", [0], {"beta": "inf", "noise": "1e-20", "axis": "log"})
    assert frame["figure"]["data"][0]["y"][1] < -1e39


def test_a_start_that_no_longer_fits_is_given_up_in_a_frame_too(frames):
    small, large = frames("N", [SIZES.position(N) for N in (10, 50)], {"k": "15"})
    assert (small["start"], large["start"]) == (5, 15)


def test_a_reply_holds_the_first_wishes_that_fit_the_budget(ask, load, monkeypatch):
    wanted = [["map-graph", 7], ["fermi-graph", 3], ["map-graph", 90]]

    def answered(seconds):
        load.__init__()
        monkeypatch.setattr(preview, "DRAG_SECONDS", seconds)
        reply = ask("preview", page="games", slider="R", wanted=wanted, held=True)
        return [[frame["graph"], frame["position"]] for frame in reply["frames"]]

    assert (answered(0), answered(600)) == (wanted[:1], wanted)


def test_busy_callbacks_leave_one_frame_a_reply_until_the_process_has_rested(
    ask, load, monkeypatch
):
    clock = SimpleNamespace(wall=0.0, used=0.0)
    clock.monotonic, clock.thread_time = lambda: clock.wall, lambda: clock.used
    monkeypatch.setattr(cpu_budget, "time", clock)
    load.__init__()
    monkeypatch.setattr(preview, "DRAG_SECONDS", 600)

    def frames_after(seconds, busy):
        for _ in range(10 * seconds):
            with load.cpu_budget.counting():
                clock.wall, clock.used = clock.wall + 0.1, clock.used + busy * 0.1
        wanted = [["fixation-graph", stop] for stop in range(3)]
        return len(ask("preview", page="", slider="R", wanted=wanted, held=True)["frames"])

    assert [frames_after(60, 0.2), frames_after(60, 0.9), frames_after(2, 0)] == [3, 1, 3]

    # So do the edits of many hands, though not those of one.
    for edits, frames in ((1, 3), (10, 1)):
        for _ in range(edits):
            ask("view", page="")
        assert frames_after(0, 0) == frames


def test_in_a_crowd_previews_give_way_to_edits(ask, load, monkeypatch):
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
        drag, hover = (ask("preview", **body, held=held) for held in (True, False))
        return len(drag["frames"]), len(hover["frames"]), drag["pause"]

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
def test_wishes_off_the_slider_are_refused(post, wanted):
    response = post("preview", {"page": "", "slider": "R", "wanted": wanted})
    assert response.status_code == 400
    assert response.json["error"].startswith("wanted must be")
