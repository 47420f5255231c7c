"""A class's answers, with the questions that they belong to."""

import csv
import io
import json

import pytest

from benchmarks.harness import ROOT
from fixation_lab.live import answers_csv
from fixation_lab.model import Fermi, Game
from tests.classes import CHOICE, ESTIMATE, Class, lay_down


def table(room, query="", delimiter=","):
    text = room.send("GET", f"/answers?format=csv{query}", room.key).text
    rows = list(csv.DictReader(io.StringIO(text), delimiter=delimiter))
    assert len(text.splitlines()) == len(rows) + 1
    return rows


def test_a_released_class_has_its_questions_beside_its_answers(classes_at, where, monkeypatch):
    monkeypatch.setattr(answers_csv, "_ROWS_AT_ONCE", 3)
    sample = json.loads((ROOT / "tests/stored/class-1.json").read_text(encoding="utf-8"))
    lay_down(sample, where)
    room = Class(classes_at(where), sample["code"], sample["key"])
    rows = table(room)
    assert list(rows[0])[:3] == ["question", "student", "value"]
    assert [list(row.values())[:3] for row in rows] == [[*map(str, r)] for r in sample["rows"]]

    said = [(row["kind"], row["chosen"], row["right_answer"], row["right_value"]) for row in rows]
    assert said[:3] == [
        ("choice", "One in four.", "One in four.", "2"),
        ("choice", "One in two.", "One in four.", "2"),
        ("estimate", "", "25%", "25"),
    ]
    assert rows[0]["text"].endswith(
        "(β = 0). At the start 5 cooperate. What is the chance that in the end everyone does?"
    )
    assert rows[-1]["settings"].startswith("R = 4, S = 1, T = 3, P = 2; N = 10; β = 0.2")
    exact = 100 * Fermi(Game(4, 1, 3, 2), 10, 0.2).fixation()
    assert [*map(int, rows[-1]["right_value"].split("_")[::2])] == pytest.approx(exact, abs=0.5)

    columns = room.send("GET", "/answers", room.key).json["columns"]
    assert list(columns) == list(rows[0])
    assert columns["chosen"][1:3] == ["One in two.", None]


def test_decimal_commas_change_the_numbers_and_not_the_words(room):
    room.answer_all(room.ask("?k=10", kind="estimate"), ["12.5"])
    (row,) = table(room, "&decimal=comma", ";")
    assert (row["value"], row["right_value"]) == ("12,5", "15,4924")
    assert "β = 0.05; k = 10" in row["settings"]


def test_a_truth_that_no_double_holds_is_not_zero(room):
    room.answer_all(room.ask("?R=3&S=0&T=5&P=1&N=100&beta=1&k=1", kind="estimate"), ["5"])
    power = Fermi(Game(3, 0, 5, 1), 100, 1).log_fixation()[1] / 2.302585093 + 2
    assert int(table(room)[0]["right_value"].partition("e")[2]) == power // 1 < -400


def test_a_name_that_looks_like_a_formula_stays_text(room):
    room.answer_all(room.ask("?names==1%2B1~b", kind="estimate"), ["5"])
    assert table(room)[0]["settings"].startswith("'=1+1")


def test_a_question_without_answers_has_no_rows(room):
    room.ask(CHOICE)
    assert table(room) == []
    room.answer_all(room.ask(ESTIMATE), ["5"])
    assert [row["kind"] for row in table(room)] == ["estimate"]
