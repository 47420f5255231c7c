"""A class plays the game itself, through its routes."""

import json
import math
import random
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qsl

import pytest

from benchmarks.harness import ROOT
from fixation_lab.components.polls.play import rounds
from fixation_lab.live.play import PlayingClass
from fixation_lab.model import fit_imitation
from fixation_lab.store import open_store
from tests.classes import CHOICE, DILEMMA, Class, lay_down


def rows_of(play):
    return list(zip(*play["columns"].values(), strict=True))


def begun(room, picks, **options):
    return room.answer_all(room.ask(DILEMMA, kind="play", **options), picks)


def test_three_students_meet_each_other_and_see_one_of_the_others(room):
    seats = begun(room, "112")
    assert room.own(seats[0], 1)["shown"] is None
    assert room.next() == 2
    state = room.state()
    assert (state["kind"], state["round"], state["choices"]) == (
        "play",
        2,
        ["cooperator", "defector"],
    )
    first, _, third = (room.own(seat, 2) for seat in seats)
    assert third["shown"] == {"strategy": 2, "payoff": 10, "other_strategy": 1, "other_payoff": 3}
    assert tuple(first["shown"].values()) in [(1, 3, 1, 3), (1, 3, 2, 10)]
    assert room.answer(seats[0], 1, "2").status_code == 409
    assert room.answer(seats[0], 2, "3").status_code == 400
    room.answer(seats[0], 2, "2")
    room.close()
    play = room.play()
    assert list(play["columns"]) == [
        *("round", "student", "strategy", "payoff", "other_strategy", "other_payoff", "choice")
    ]
    assert [(*row[:4], row[-1]) for row in rows_of(play)] == [
        *[(1, 1, None, None, 1), (1, 2, None, None, 1), (1, 3, None, None, 2)],
        *[(2, 1, 1, 3, 2), (2, 2, 1, 3, None), (2, 3, 2, 10, None)],
    ]
    last = room.own(seats[0], 2)
    assert (last["total"], [tuple(each.values()) for each in last["path"]]) == (
        9,
        [(1, 1, 3), (2, 2, 6)],
    )
    assert room.rows()[-1] == (2, 1, "2")


def test_the_silent_keep_playing_the_late_join_and_the_gone_leave_until_they_are_back(room):
    chooser, silent, gone = begun(room, "112")
    payoffs = []
    for question in range(2, 9):
        assert room.next() == question
        room.answer(chooser, question, "1")
        room.own(silent, question)
        if question == 6:
            assert room.board()["play"]["expected"] == 2
            assert (room.own(gone, 6)["shown"], room.board()["play"]["expected"]) == (None, 3)
        if question == 7:
            room.answer_all(7, "1")
        payoffs.append(room.own(chooser, question)["shown"]["payoff"])
    # With the defector in rounds 1 to 3, without it in 4 and 5, with it again, and then one more.
    assert payoffs == [3, 3, 3, 3, 3, 3, 6]
    assert [room.own(gone, at)["shown"] is None for at in range(2, 9)] == [0, 0, 0, 1, 1, 0, 0]
    assert room.own(gone, 8)["total"] == 10 + 10 + 10 + 10 + 15


def test_nobody_learns_the_share_or_whose_move_it_was(room, where):
    seats = begun(room, "1212121")
    room.next()
    assert set(room.state()) == {
        *("question", "closed", "revealed", "again", "kind", "text", "choices"),
        *("inPercent", "game", "round"),
    }
    assert room.send("GET", "/plays/1", seats[0]).status_code == 403
    assert room.send("POST", "/next", seats[0]).status_code == 403
    (stored,) = open_store(where).read(room.code, ["round 1"])
    assert {len(player) for player in json.loads(stored)} == {1 + len(rounds.Player._fields)}
    assert "57% of the students (4 of 7)" in room.board()["play"]["standing"]


def test_model_players_are_counted_apart_and_never_enter_the_fit(room):
    (seat,) = begun(room, "1", model_players=30, model_beta="inf")
    for question in range(2, 12):
        room.next()
        room.answer(seat, question, "1")
    assert "of the model players" in room.board()["play"]["standing"]
    room.close()
    assert set(room.play()["columns"]["student"]) == {1}
    path, switching, _ = room.board()["play"]["stages"]
    students, model = (each["y"] for each in path["figure"]["data"])
    assert students == [1] * 11
    assert sum(model[-4:]) / 4 < 0.4  # they copy those who earn more
    assert "From 10 decisions" in switching["summary"]
    assert "too few to trust" in switching["summary"]


def play_by_the_rule(room, seats, began, beta, length=12, seed=0):
    rng = random.Random(seed)
    for question in range(began, began + length):
        for seat in seats:
            shown, choice = room.own(seat, question)["shown"], rng.choice([1, 2])
            if shown:
                own, payoff, other, other_payoff = shown.values()
                copying = (own != other) / (1 + math.exp(-beta * (other_payoff - payoff)))
                choice = 3 - own if rng.random() < 0.05 + 0.9 * copying else own
            room.answer(seat, question, choice)
        room.next() if question < began + length - 1 else room.close()


@pytest.fixture
def quick_room(classes_at, tmp_path):
    return Class(classes_at(str(tmp_path / "classes")))


def test_the_result_gives_the_same_fit_everywhere_and_explores_beta(quick_room, tmp_path):
    room = quick_room
    seats = [room.seat() for _ in range(25)]
    play_by_the_rule(room, seats, room.ask("?game=hawk-dove", kind="play"), 0.3)
    fit = room.play()["fit"]
    assert fit["low"] < fit["beta"] < fit["high"]
    for decimal in ("point", "comma"):
        text = room.send("GET", f"/plays/1?format=csv&decimal={decimal}", room.key).text
        (tmp_path / "play.csv").write_text(text)
        assert fit_imitation(tmp_path / "play.csv")._asdict() == fit
    play = room.board()["play"]
    link = dict(parse_qsl(play["explore"].partition("?")[2]))
    assert float(link["beta"]) == pytest.approx(4 * fit["beta"], rel=1e-3)
    assert [link[name] for name in ("payoffs", "N", "R", "names")] == [
        "averaged",
        "25",
        "-2",
        "hawk~dove",
    ]
    _, switching, runs = play["stages"]
    assert (
        f"β = {fit['beta']:.3g}, with a 95% interval from {fit['low']:.3g}" in switching["summary"]
    )
    counted = [
        int(text.split()[-1]) for each in switching["figure"]["data"][:2] for text in each["text"]
    ]
    assert sum(counted) == 25 * 11
    bundle, own = runs["figure"]["data"]
    assert bundle["y"][::13] == pytest.approx([own["y"][0]] * 100, abs=1e-4)
    assert "result" not in room.state()
    assert room.reveal()["result"]["link"] == play["explore"]


def test_a_second_play_is_drawn_beside_the_first_with_a_question_between(quick_room):
    room = quick_room
    seats = [room.seat() for _ in range(12)]
    play_by_the_rule(room, seats, room.ask(DILEMMA, kind="play"), 0.3, length=4)
    first = room.play()
    assert room.own(seats[0], room.ask(CHOICE)) == {"value": None, "remark": ""}
    assert room.send("POST", "/next", room.key).status_code == 409
    play_by_the_rule(room, seats, room.ask("?R=3&S=2&T=4&P=1", kind="play"), -2, length=15)
    assert (room.play(), room.play(6)["columns"]["round"][-1], room.board()["plays"]) == (
        first,
        15,
        [1, 6],
    )
    path, switching, runs = room.board()["play"]["stages"]
    assert path["figure"]["data"][-1]["name"] == "Before: Prisoner's Dilemma"
    assert "Before, in Prisoner's Dilemma" in switching["summary"]
    assert "β is negative" in switching["summary"]
    assert (room.board()["play"]["explore"], "no negative β" in runs["summary"]) == ("", True)


def test_a_rehearsal_is_no_play_to_compare_with_and_an_empty_seat_is_not_waited_for(quick_room):
    room = quick_room
    room.ask(DILEMMA, kind="play", model_players=4)
    room.seat()
    (seat,) = begun(room, "1")
    expected = []
    for _ in range(4):
        room.own(seat, room.next())
        expected.append(room.board()["play"]["expected"])
    room.close()
    assert expected == [2, 2, 1, 1]
    assert "Before" not in json.dumps(room.board()["play"]["stages"])


@pytest.mark.parametrize("picks", ["", "1", "11"])
def test_a_play_in_which_next_to_nothing_happens_says_so(room, picks):
    begun(room, picks)
    room.next()
    room.reveal()
    assert room.play()["fit"] == dict.fromkeys(("beta", "low", "high", "mu"))
    _, switching, runs = (each["summary"] for each in room.board()["play"]["stages"])
    assert ("nothing to fit" in switching, "no model to run" in runs) == (True, True)


@pytest.mark.parametrize(
    ("body", "setting"),
    [
        ({"ask": "?game=public-goods"}, "ask"),
        ({"ask": "networks?network=ring"}, "ask"),
        ({"ask": CHOICE}, "ask"),
        ({"ask": "?R=x"}, "R"),
        ({"model_players": 201}, "model_players"),
        ({"model_players": 3, "model_beta": -1}, "model_beta"),
        ({"model_players": 3, "kind": "sketch"}, "model_players"),
    ],
)
def test_what_cannot_be_played_is_refused(quick_room, body, setting):
    reply = quick_room.send("PUT", "", quick_room.key, {"ask": DILEMMA, "kind": "play"} | body)
    assert (reply.status_code, reply.json["setting"], quick_room.state()["question"]) == (
        400,
        setting,
        0,
    )


def test_commands_that_do_not_fit_change_nothing(room):
    def status(method, path, body=None):
        return room.send(method, path, room.key, body).status_code

    assert [status("POST", "/next"), status("GET", "/plays/1")] == [409, 404]
    begun(room, "12")
    assert [status("POST", "/next", {"question": 1}) for _ in range(2)] == [200, 409]
    assert [status("POST", "/again"), status("GET", "/plays/2")] == [409, 404]
    room.close()
    assert (status("POST", "/next"), room.state()["question"]) == (409, 2)
    homework = Class(room.client, homework="lessons?lesson=drift")
    assert (
        homework.send("PUT", "", homework.key, {"ask": DILEMMA, "kind": "play"}).status_code == 409
    )


def test_racing_clicks_and_moves_settle_each_round_once_with_every_acknowledged_move(
    classes_at, where
):
    room = Class(classes_at(where))
    seats = begun(room, "12" * 10)
    workers = [Class(classes_at(where), room.code, room.key) for _ in range(4)]

    def act(job):
        at, (question, student) = job
        worker = workers[at % 4]
        if student:
            return worker.answer(seats[student - 1], question, 1 + question % 2).status_code
        return worker.send("POST", "/next", room.key, {"question": question}).status_code

    room.next()
    for question in range(2, 8):
        jobs = [(question, student) for student in (*range(1, 11), 0, 0, 0, *range(11, 21), 0)]
        with ThreadPoolExecutor(8) as pool:
            statuses = dict(enumerate(pool.map(act, enumerate(jobs))))
        assert sorted(statuses[at] for at, job in enumerate(jobs) if not job[1]) == [
            200,
            409,
            409,
            409,
        ]
        heard = {job[1] for at, job in enumerate(jobs) if job[1] and statuses[at] == 200}
        counted = {row[1] for row in rows_of(room.play()) if row[0] == question and row[-1]}
        assert counted == heard


def test_a_round_whose_settling_was_cut_off_comes_out_the_same(room, where, monkeypatch):
    seats = begun(room, "121212121")
    with monkeypatch.context() as patch:
        patch.setattr(PlayingClass, "settled", lambda *_: None)  # as if the worker had died there
        room.next()
    store = open_store(where)
    assert store.read(room.code, ["round 1"]) == [None]
    setup, choices = PlayingClass(store, room.code).setup(1), dict(enumerate([1, 2] * 4 + [1], 1))
    wanted = rounds.settle(setup, 1, {}, choices, ())
    assert [room.own(seat, 2)["shown"] for seat in seats] == [
        each.shown for each in wanted.values()
    ]
    assert rounds.from_text(store.read(room.code, ["round 1"])[0]) == wanted


def test_only_a_class_that_plays_needs_the_newest_stored_form(room, where):
    def version():
        return json.loads(open_store(where).read(room.code, ["state"])[0])["version"]

    room.ask(CHOICE)
    before = version()
    begun(room, "")
    assert (before, version()) == (1, 3)


def test_a_stored_play_opens_whole_and_goes_on(classes_at, where):
    sample = json.loads((ROOT / "tests/stored/class-3.json").read_text(encoding="utf-8"))
    lay_down(sample, where)
    room = Class(classes_at(where), sample["code"], sample["key"])
    assert room.play()["columns"] == sample["columns"]
    assert room.own(sample["seat"], 3)["shown"] == sample["shown"]
    assert (room.next(), room.board()["play"]["modelPlayers"]) == (4, 2)
