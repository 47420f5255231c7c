"""What a class is asked, and what is made of its answers."""

import json
import math

import numpy as np
import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from plotly.graph_objects import Figure

from fixation_lab.components.lessons import load_library
from fixation_lab.components.polls.asking import question_of, step_asked
from fixation_lab.components.polls.kinds import KINDS
from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question
from fixation_lab.components.settings.games import GAMES
from fixation_lab.model import RULES, Fermi, Game
from tests.classes import CHOICE, ESTIMATE, Class, sketch

LIBRARY = load_library()
STEPS = {
    f"lessons?lesson={name}&step={number}": step
    for name, lesson in LIBRARY.lessons.items()
    for number, step in enumerate(lesson.steps, start=1)
}
ANSWERS = {"choice": ["1", "2"], "estimate": ["3", "40"], "sketch": [sketch(10), sketch(80)]}


def asked(link, kind=""):
    return question_of(*step_asked(LIBRARY, link, kind))


def traces(drawing, kind):
    return [each for each in drawing["figure"]["data"] if each["meta"]["kind"] == kind]


@pytest.fixture
def room(classes_at, tmp_path):
    return Class(classes_at(tmp_path / "classes"))


def test_every_step_can_be_asked_and_tells_phones_nothing_before_the_reveal(room):
    seats = [room.seat(), room.seat()]
    for link, step in STEPS.items():
        if step.goal:
            refusal = room.send("PUT", "", room.key, {"ask": link})
            assert "Play it on the projector" in refusal.json["error"]
            continue
        number = room.ask(link)
        for seat, value in zip(seats, ANSWERS[step.kind], strict=True):
            assert room.answer(seat, number, value).status_code == 200
        for state in (room.state(), room.close()):
            assert (state["text"], state["choices"]) == (step.question, step.choices)
            assert not {"result", "link"} & state.keys()
            assert step.explanation[:40] not in json.dumps(state, ensure_ascii=False)
            assert room.own(seats[0], number)["remark"] == ""
        assert room.reveal()["result"]["explanation"] == step.explanation
        assert room.own(seats[0], number)["remark"]


@pytest.mark.parametrize(
    ("link", "kind", "other_truth"),
    [
        (CHOICE, "", {"answer": 1}),
        (ESTIMATE, "", {"log_truth": "-90.0", "truth": "tiny"}),
        ("?N=2", "sketch", {"chances": (0, 0.9, 1)}),
    ],
)
def test_the_first_stage_does_not_depend_on_the_truth(link, kind, other_truth):
    def drawn(question, is_revealed):
        answers = ANSWERS[question.kind]
        drawing = KINDS[question.kind].draw(Outcome(question, answers, answers[:1], is_revealed))
        Figure(drawing.figure)  # checks it against Plotly's schema
        return orjson.dumps(drawing._asdict(), option=orjson.OPT_SERIALIZE_NUMPY)

    question = asked(link, kind)
    other = question._replace(**other_truth)
    assert drawn(question, False) == drawn(other, False)
    assert drawn(question, True) != drawn(other, True)


def test_while_a_question_is_open_the_projector_gets_only_a_count(room):
    room.answer_all(room.ask(CHOICE), ["1", "2"])
    assert (room.board()["answered"], room.board()["drawing"]) == (2, None)


def test_sketches_in_two_rounds(room):
    picture = {"link": "?R=4&S=1&T=3&P=2&N=250&beta=0.01&axis=log", "kind": "sketch"}
    exact = Fermi(Game(4, 1, 3, 2), 250, 0.01).fixation()
    at_the_points = np.interp(np.linspace(0, 250, 21), range(251), exact)
    room.answer_all(room.ask(**picture), [sketch(90), sketch(100), sketch(0)])
    room.close()
    assert room.send("POST", "/again", room.key).json == {"question": 2}
    (seat, *_) = room.answer_all(2, [sketch(20), sketch(40)])
    room.reveal()
    drawing = room.board()["drawing"]
    (lines,), (truth,) = traces(drawing, "sketches"), traces(drawing, "exact")
    assert [lines["y"][at] for at in (1, 21, 23)] == [0.2, None, 0.4]
    assert truth["y"] == pytest.approx(exact[truth["x"]], rel=1e-5)
    assert traces(drawing, "median")[0]["y"][1:-1] == pytest.approx([0.3] * 19)
    assert traces(drawing, "first-round")[0]["y"][1:-1] == pytest.approx([0.9] * 19)

    def off(height):
        return round(100 * np.abs(at_the_points[1:-1] - height).sum() / 21)

    assert drawing["summary"] == (
        f"On average the class's median is off by {off(0.3)} percentage points. "
        f"In the first round it was off by {off(0.9)} percentage points."
    )
    assert f"off by {off(0.2)} percentage points" in room.own(seat, 2)["remark"]
    table = drawing["figure"]["layout"]["meta"]["table"]
    assert [float(cell) for cell in table[11]] == pytest.approx([125, 0.9, 0.3, exact[125]], 1e-5)


def test_estimates_of_a_picture(room):
    room.answer_all(room.ask("./?k=10&present=1&hide=1", kind="estimate"), ["10", "1/2", "30%"])
    assert "starts with 10 cooperators" in room.state()["text"]
    result = room.reveal()["result"]
    assert result["summary"] == "The model gives 15.5%. The median of 3 estimates is 30%."
    assert ("k=10" in result["link"], "hide" in result["link"]) == (True, False)
    drawing = room.board()["drawing"]
    assert traces(drawing, "estimates")[0]["x"] == pytest.approx([0.1, 0.3, 0.5])
    assert traces(drawing, "exact")[0]["x"][0] == pytest.approx(0.15492, abs=1e-5)


def test_a_round_is_compared_with_the_first_that_had_answers(room):
    room.ask(CHOICE)
    room.answer_all(room.ask(CHOICE), ["1", "1", "2"])
    assert not room.state()["again"]
    room.answer_all(room.ask(CHOICE), ["3"])
    room.answer_all(room.ask(CHOICE), ["2", "2"])
    summary = room.reveal()["result"]["summary"]
    assert summary == "2 of 2 chose the right answer. In the first round, 1 of 3 did."
    assert [each["x"] for each in room.board()["drawing"]["figure"]["data"]] == [
        [2, 1, 0],
        [0, 2, 0],
    ]
    room.ask(ESTIMATE)
    assert not room.state()["again"]


@pytest.mark.parametrize("link", [CHOICE, ESTIMATE, "?N=5"])
def test_a_question_that_nobody_answered(room, link):
    room.ask(link, kind="sketch" if link == "?N=5" else None)
    assert room.reveal()["result"]["summary"].endswith("Nobody answered.")
    assert room.board()["drawing"]["figure"]["data"]


@pytest.mark.parametrize("rule", RULES)
def test_a_picture_is_judged_by_the_rule_in_force(rule, client):
    query = f"rule={rule}&N=8&k=3&w=0.3&beta=0.01&names=mouse|mice~rat"
    exact = client.get(f"/api/v1/fixation?{query.replace('k=3', '')}").json["columns"]["exact"]
    question = asked(f"?{query}", "sketch")
    assert question.chances == pytest.approx(exact, rel=1e-5)
    assert (question.axis_title, question.game["rows"]) == ("Initial mice k", ["mouse", "rat"])
    assert math.exp(float(asked(f"?{query}", "estimate").log_truth)) == pytest.approx(exact[3])


@pytest.mark.parametrize("name", GAMES)
def test_any_game_is_shown_with_its_own_settings_and_judged_by_them(name, client):
    entry, question = GAMES[name], asked(f"?game={name}&N=12", "sketch")
    exact = client.get(f"/api/v1/fixation?game={name}&N=12").json["columns"]["exact"]
    assert question.chances == pytest.approx(exact, rel=1e-5)
    assert asked(question.link, "sketch") == question
    game = question.game
    assert [len(row) for row in game["payoffs"]] == [len(game["columns"])] * len(game["rows"])
    assert game["story"] == " ".join(entry.story)
    assert "box" not in game["story"]
    if entry.story:
        for fact, slider in zip(game["facts"], entry.sliders.values(), strict=False):
            assert fact.startswith(f"{slider.symbol} = ")


def test_past_the_exact_limit_kimura_is_asked_for_and_called_an_approximation(room):
    link = "?game=diploid&w11=1.02&w12=1.01&individuals=5000"
    estimate, curve = asked(link, "estimate"), asked(link, "sketch")
    assert (estimate.truth, "an approximation" in estimate.explanation) == ("1.98%", True)
    assert curve.chances == pytest.approx(-np.expm1(-0.02 * np.array(curve.starts)), rel=1e-5)
    (truth,) = KINDS["sketch"].draw(Outcome(curve, [], [], True)).figure["data"]
    assert truth["name"] == "Approximate chance"
    for kind in ("estimate", "sketch"):
        strong = room.send("PUT", "", room.key, {"ask": f"{link}&w22=2", "kind": kind})
        assert (strong.status_code, "more than a fifth" in strong.json["error"]) == (400, True)


@pytest.mark.parametrize("kind", ["sketch", "estimate"])
def test_a_question_about_diploids_counts_copies_and_shows_fitnesses(kind):
    question = asked("?game=diploid&individuals=10", kind)
    assert ("20 gene copies" in question.text, "individuals" in question.text) == (True, False)
    assert "fitness" in question.game["caption"]


def test_a_game_in_groups_is_shown_by_what_each_type_earns():
    game = asked("?game=public-goods&N=4&group=2&factor=3&c=1", "estimate").game
    # A partner cooperates with chance (j - 1)/3 or j/3, and each contribution is worth 3/2.
    assert (game["columns"], game["payoffs"]) == (["1", "2", "3"], [["0.5", "1", "1.5"]] * 2)


def test_a_lesson_about_many_strategies_shows_them_all():
    game = asked("lessons?lesson=tit-for-tat&step=3").game
    assert (game["rows"][2], game["payoffs"][1]) == ("Always cooperate", ["1.4", "1", "5"])


AMOUNTS = st.one_of(st.sampled_from([0, math.inf, 1e300, 5e-324]), st.floats(0, 1e300))
TRUTHS = st.one_of(st.sampled_from([-math.inf, math.inf, 0.0]), st.floats(-1e9, 1e9))


@settings(max_examples=100)
@given(st.lists(AMOUNTS, min_size=1, max_size=12), TRUTHS, st.booleans())
def test_any_estimates_get_a_place_on_the_axis(values, log_truth, is_chance):
    if is_chance:
        values, log_truth = [min(value, 100) for value in values], -abs(log_truth)
    quantity = "exact" if is_chance else "steps"
    question = Question("estimate", "", {}, "", "", quantity=quantity, log_truth=repr(log_truth))
    answers = [question.read_answer(repr(value)) for value in values]
    figure = KINDS["estimate"].draw(Outcome(question, answers, answers[:1], True)).figure
    low, high = figure["layout"]["xaxis"]["range"]
    assert -math.inf < low < high < math.inf
    assert all(low < x < high for trace in figure["data"] for x in trace["x"])
    assert len(figure["data"][2]["x"]) == len(values)
    assert KINDS["estimate"].remark(question, answers[0])
