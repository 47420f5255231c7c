"""A name keeps what spells it, and loses what would hide or reorder the text around it."""

import json
from urllib.parse import urlencode

import pytest

from fixation_lab.components.graphs.source import comment
from fixation_lab.components.lessons import load_library
from fixation_lab.components.settings.readers import read_names
from tests.lesson_text import LESSON

SPELLED = {
    "Persian": "همکاری\u200cکننده",
    "Hindi": "क्\u200dष",
    "Malayalam, ending in a joiner": "അവന്\u200d",
    "German": "Auf\u200clage",
    "emoji": "👩\u200d🔬",
    "emoji with a selector": "🏳\ufe0f\u200d🌈",
    "a recent emoji": "🫎\u200d🪿",
    "the flag of Wales": "🏴\U000e0067\U000e0062\U000e0077\U000e006c\U000e0073\U000e007f",
}


@pytest.mark.parametrize("kind", SPELLED)
def test_a_name_keeps_its_joiners_on_every_way_in_and_out(ask, client, tmp_path, kind):
    name = SPELLED[kind]
    view = ask("view", page="", address=urlencode({"names": f"{name}~b"}))
    assert view["settings"]["names"] == f"{name}~b"
    assert f"{name} players" in json.dumps(view, ensure_ascii=False)
    assert comment(name) == f"# {name}"
    pasted = f"b\t3\t0\n{name}\t5\t1"
    assert client.post("/api/v1/matrix", data=pasted).json["readings"][0]["names"] == ["b", name]
    for given in ({"matrix": pasted}, {"matrix": "3_0~5_1", "names": f"b~{name}"}):
        assert f"\n{name}," in client.get(f"/api/v1/abundance?format=csv&{urlencode(given)}").text
    lesson = LESSON.replace("R = 3", f"names = b~{name}")
    (tmp_path / "ours.lesson").write_text(lesson, encoding="utf-8")
    assert load_library(tmp_path).lessons["ours"].steps[0].settings.display.names == ("b", name)


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("ha\u202ewk", "hawk"),
        ("\u2067hawk\u2069\u200f", "hawk"),
        ("ha\xadwk\ufeff", "hawk"),
        ("\u200dhawk\u200d", "hawk"),
        ("hawk\U000e0041\U000e007f", "hawk"),
        ("big\x00\x1b\n\u2028hawk", "big hawk"),
    ],
)
def test_a_name_loses_direction_marks_and_control_characters(given, kept):
    assert read_names([given, "dove"]) == (kept, "dove")


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (["a", "\u200d\u200c"], "cannot be empty, and name 2 is"),
        (["a", "a\u200d"], "“a” comes twice"),
        (["a", "b~c"], "cannot hold ~"),
        (["a", "b" * 25], "up to 24 characters each"),
        (["a"], "is not 2 to 30 names"),
    ],
)
def test_a_refusal_of_names_gives_the_cause(names, cause):
    with pytest.raises(ValueError, match=cause):
        read_names(names)
