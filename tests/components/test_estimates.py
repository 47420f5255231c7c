"""An estimate means what the student meant, or they are asked."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.components.lessons.estimates import AmbiguousEstimateError, read_estimate
from fixation_lab.model import SettingError
from tests.classes import ESTIMATE, Class

PLAIN = {
    **dict.fromkeys(["50/50", "50-50", "50 – 50", "50:50", "50/50%", "Fifty-fifty", "1:1"], 0.5),
    **dict.fromkeys(["1 in 1,000", "1/1,000", "1 in 1 000", "1 in 10^3", "1in1000", "0.1%"], 0.001),
    **dict.fromkeys(["25", "25 percent", "1/4", "1 out of 4", "25 in 100", "2.5 x 10^1"], 0.25),
    **dict.fromkeys(["1/2%", "½%", "0,5 %", "5e-1%"], 0.005),
    **dict.fromkeys(["100", "50 in 50", "1/1", "100/0"], 1),
    **dict.fromkeys(["0", "0/100", "0 in 5"], 0),
    "70/30": 0.7,
    "1 in 99": 1 / 99,
    "1.5": 0.015,
}
AMBIGUOUS = {
    "0.25": ["0.25%", "25%"],
    ",8": ["0.8%", "80%"],
    "1": ["1%", "100%"],
    "½": ["0.5%", "50%"],
    "1e-5": ["1e-5%", "0.001%"],
    "20/80": ["20%", "25%"],
    "1:4": ["20%", "25%", "80%"],
    "3 to 1": ["25%", "75%"],
}


@pytest.mark.parametrize(("typed", "chance"), PLAIN.items())
def test_a_chance_with_one_meaning_is_taken_at_once(typed, chance):
    assert read_estimate("exact", typed) == read_estimate("exact", f"?{typed}")
    assert read_estimate("exact", typed) == pytest.approx(chance)


@pytest.mark.parametrize(("typed", "meanings"), AMBIGUOUS.items())
def test_a_chance_with_several_meanings_is_asked_about(typed, meanings):
    with pytest.raises(AmbiguousEstimateError) as asked:
        read_estimate("exact", f"?{typed}")
    assert list(asked.value.readings) == meanings


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("fifty", "like 25% or 1 in 4. “fifty” is not a number"),
        ("", "cannot be empty"),
        ("20-30", "is a range"),
        ("20 to 30%", "is a range"),
        ("3/2", "more than 100%"),
        ("1 in 0", "divides by zero"),
        ("1 in 4%", "cannot also be a percentage"),
        ("1 in a million", "“a million”"),
        ("1e-300/1e300", "too close to 0"),
        ("-5", "“-5” is not allowed"),
    ],
)
def test_what_is_no_chance_is_refused_with_its_cause(typed, cause):
    with pytest.raises(SettingError, match=cause):
        read_estimate("exact", f"?{typed}")


def test_an_amount_is_never_a_percentage():
    typed = ["0.25", "1", "50/50", "1,000", "1 in 1,000", "0,002"]
    assert [read_estimate("steps", f"?{each}") for each in typed] == [0.25, 1, 1, 1e3, 1e-3, 2e-3]


@given(st.lists(st.sampled_from([*"0159.,/:-% ½", " in ", " to ", "e", "inf", "e300"]), max_size=7))
def test_any_text_is_refused_or_ends_in_a_chance_after_one_question(parts):
    try:
        spellings = [f"{100 * read_estimate('exact', '?' + ''.join(parts))}%"]
    except AmbiguousEstimateError as asked:
        spellings = list(asked.readings)
    except SettingError:
        return
    assert all(0 <= read_estimate("exact", f"?{each}") <= 1 for each in spellings)


def test_a_lesson_asks_about_what_is_typed_and_a_released_link_keeps_its_meaning(ask):
    linked = ask("view", page="lessons", address="lesson=drift&step=2&estimate=0.25")
    assert linked["lesson"]["predicted"] == "0.25%"
    assert "“0.25” was read as 0.25%, and not as 25%." in str(linked["props"])

    step = ask("view", page="lessons", address="lesson=drift&step=2")["settings"]
    typed = ask("view", page="lessons", settings=step, edits={"estimate": "?0.25"})
    assert (typed["lesson"]["revealed"], typed["errors"]) == (False, {})
    assert "Which do you mean by “0.25”?" in str(typed["props"]["estimate-readings"])
    plain = ask("view", page="lessons", settings=step, edits={"estimate": "?30"})
    assert (plain["lesson"]["predicted"], plain["settings"]["estimate"]) == ("30%", "30")


def test_the_route_keeps_its_meaning_and_asks_only_when_told_to(client):
    room = Class(client)
    room.ask(ESTIMATE)
    seat = room.seat()
    note = "“0.25” was read as 0.25%, and not as 25%."
    assert room.answer(seat, 1, "0.25").json == {"value": "0.25", "notes": [note]}
    for body in ({"value": "0.5", "strict": True}, {"value": "1:3"}):
        reply = room.send("PUT", "/answers/1", seat, body)
        assert (reply.status_code, reply.json["setting"]) == (400, "value")
    assert [each["value"][:4] for each in reply.json["readings"]] == ["25%", "33.3", "75%"]
    assert room.rows() == [(1, 1, "0.25")]
    assert room.answer(seat, 1, "50/50").json == {"value": "50"}
