"""A class is asked a typed question, or a step of a lesson in a link."""

import csv
import io

import pytest

from fixation_lab.live import classroom
from tests.own_lesson import LINK

TYPED = {"kind": "choice", "text": "=Which <b>one</b>?", "choices": ["@left", "right", 3]}


def typed(room, **changes):
    return room.send("PUT", "", room.key, TYPED | changes)


def test_a_typed_question_keeps_its_answer_back_until_the_reveal(room):
    assert typed(room, answer=2).json == {"question": 1}
    asked = room.state()
    assert (asked["text"], asked["choices"]) == ("=Which <b>one</b>?", ["@left", "right", "3"])
    assert (asked["isOwn"], "result" in asked, "game" in asked) == (True, False, False)
    seats = room.answer_all(1, ["2", "1", "2"])
    assert room.reveal()["result"]["summary"] == "2 of 3 chose the right answer."
    assert room.own(seats[1], 1)["remark"] == "The answer: right"


def test_without_a_right_answer_nobody_is_right_or_wrong(room):
    typed(room, ask="?R=7")
    (seat,) = room.answer_all(1, ["1"])
    result = room.reveal()["result"]
    assert (result["summary"], result["answer"], result["votes"]) == ("1 answered.", 0, [1, 0, 0])
    assert room.own(seat, 1)["remark"] == ""
    assert "✓" not in str(room.board()["drawing"])
    assert room.state()["game"]["payoffs"][0][0] == "7"
    (row,) = csv.DictReader(io.StringIO(room.send("GET", "/answers?format=csv", room.key).text))
    assert (row["text"], row["chosen"]) == ("'=Which <b>one</b>?", "'@left")
    assert row["right_answer"] == row["right_value"] == ""


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"choices": ["a"]}, "2 to 6 choices"),
        ({"choices": list("abcdefg")}, "2 to 6 choices"),
        ({"choices": "ab"}, "list of texts"),
        ({"choices": ["a", None]}, "list of texts"),
        ({"choices": ["a", " "]}, "Choice 2 is empty"),
        ({"choices": ["a", "a "]}, "comes twice"),
        ({"choices": ["a", "b" * 201]}, "may have 200"),
        ({"text": "\u200b"}, "The question is empty"),
        ({"text": "q" * 1001}, "may have 1,000"),
        ({"ask": "?" + "R=1&" * 10_000}, "32,768 characters"),
        ({"answer": 4}, "answer"),
        ({"answer": 0}, "answer"),
        ({"kind": "sketch"}, "kind must be choice"),
    ],
)
def test_a_faulty_question_is_refused_with_its_cause(room, changes, cause):
    reply = typed(room, **changes)
    assert (reply.status_code, cause in reply.json["error"]) == (400, True)
    assert room.state()["question"] == 0


def test_a_class_holds_only_so_much_of_a_teachers_text(room, monkeypatch):
    monkeypatch.setattr(classroom, "MOST_OWN_TEXT", 1_500)
    assert [typed(room, text=letter * 1000).status_code for letter in "ab"] == [200, 409]


def test_a_step_in_a_link_is_asked_like_any_other(room):
    room.ask(LINK.replace("step=1", "step=2"))
    assert (room.state()["text"], room.state()["isOwn"]) == ("And from 5?", True)
    room.answer_all(1, ["40"])
    result = room.reveal()["result"]
    assert (result["explanation"], result["link"][:3]) == ("It is 50%.", "./?")
    cut = room.send("PUT", "", room.key, {"ask": LINK[:100]})
    assert (cut.status_code, "cut short" in cut.json["error"]) == (400, True)
