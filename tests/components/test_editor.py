"""Cards and text are one lesson. The reader judges what the writer makes of any edit."""

import base64
from urllib.parse import parse_qsl

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.harness import ROOT
from fixation_lab.components.lessons import links, load_library
from fixation_lab.components.lessons.cards import WORD_JOINER, cards_of, picture_of
from fixation_lab.components.lessons.decoding import normalised
from fixation_lab.components.lessons.reader import read_draft, read_lesson, read_outline
from fixation_lab.components.lessons.writer import lesson_text
from fixation_lab.components.settings.games import GAMES
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.model import RULES
from tests.own_lesson import TEXT

STORED = {path.name: read_lesson(path) for path in (ROOT / "tests/stored").glob("*.lesson")}
FILES = {name: each.text for name, each in (load_library().lessons | STORED).items()} | {
    "own": TEXT
}
ADDRESSES = [
    "",
    "k=3&N=7&pins=4_1_3_2_12_0.3_accumulated_0&axis=log",
    "game=diploid&individuals=30",
    "game=constant&fitness=2&names=a%23b~c",
    "game=hawk-dove&c=9&k=25%25",
    "game=donation&c=2&rule=moran&w=0.1",
    "game=group-table&earn_c=1_2_3&earn_d=0_2_4",
    "game=public-goods&group=30&N=60&k=50",
    "N=4&mu_c=0&seed=5&steps=40&beta=inf",
    "matrix=1_2_3~4_5_6~7_8_9&names=x~y~z",
]
PICTURES = [picture_of(read_strictly(parse_qsl(each))) for each in ADDRESSES]


def cards(text=TEXT):
    return cards_of(read_draft(text))


def card(picture=None, **fields):
    return {"fields": fields, "picture": picture or {}, "source": []}


def comments(text):
    return [line for line in text.split("\n") if line.startswith("#")]


@pytest.fixture
def check(ask):
    return lambda step=1, **lesson: ask("draft", lesson=lesson, step=step)


@pytest.mark.parametrize("name", FILES)
def test_cards_give_back_the_very_text(name):
    assert lesson_text(cards(FILES[name])) == FILES[name]


@pytest.mark.parametrize("name", FILES)
def test_the_cards_alone_hold_the_whole_lesson(name):
    bare = [each | {"source": []} for each in cards(FILES[name])]
    before, after = read_draft(FILES[name]), read_draft(lesson_text(bare))

    def told(lesson):
        steps = (step._replace(goal=step.goal and step.goal[:4]) for step in lesson.steps)
        return lesson.title, lesson.summary, list(steps)

    assert (after.mistakes, told(after.lesson)) == ([], told(before.lesson))


@given(
    st.lists(
        st.sampled_from([*TEXT.split("\n"), "oops", "  # x", "[step]", "N = ten"]), max_size=60
    )
)
def test_no_line_of_a_faulty_text_is_lost_on_cards(lines):
    text = normalised("\n".join(lines))
    kept = [part[2] for each in cards(text) for part in each["source"]]
    assert sorted(filter(None, "\n".join(kept).split("\n"))) == sorted(filter(None, lines))
    assert set(comments(text)) <= set(comments(lesson_text(cards(text))))


def test_an_edit_changes_its_own_lines_and_keeps_every_comment():
    edited = cards()
    edited[1]["fields"]["choices"] = "Yes.\nNo."
    edited[2]["picture"]["k"] = "6"
    wanted = TEXT.replace("k = 5", "k = 6").replace("kind = sketch", "k = 5\nkind = sketch")
    wanted = wanted.replace(
        "choices =\n    Probably.\n# Too easy?\n    @Probably not.",
        "# Too easy?\nchoices =\n    Yes.\n    No.",
    )
    assert lesson_text(edited).replace("\n\n", "\n") == wanted.replace("\n\n", "\n")


@settings(max_examples=40)
@given(st.sampled_from(sorted(FILES)), st.randoms(use_true_random=False))
def test_steps_keep_their_pictures_in_any_order(name, chance):
    head, *steps = cards(FILES[name])
    moved = chance.sample(steps, chance.randint(1, len(steps)))
    text = lesson_text([head, *moved])
    assert [each["picture"] for each in cards_of(read_outline(text))[1:]] == [
        each["picture"] for each in moved
    ]
    assert [each["fields"] for each in cards_of(read_outline(text))[1:]] == [
        each["fields"] for each in moved
    ]
    assert read_outline(text).mistakes == []


@given(
    st.lists(st.sampled_from(PICTURES), min_size=1, max_size=4), st.randoms(use_true_random=False)
)
def test_any_picture_can_follow_any_other_and_be_replaced(pictures, chance):
    made = [card(title="T"), *(card(each, question="Q") for each in pictures)]
    for _ in range(2):
        outline = read_outline(lesson_text(made))
        assert outline.mistakes == []
        assert [picture_of(step.settings) for step in outline.lesson.steps] == [
            each["picture"] for each in made[1:]
        ]
        made = [each | {"picture": chance.choice(PICTURES)} for each in cards_of(outline)]


TRICKY = [
    "[step 2]",
    "answer = 1",
    "hint = x",
    "R = 5",
    "# 1",
    "#x",
    "\\#",
    "a = b",
    "",
    "β",
    "; x",
    "k=2",
]


@given(st.lists(st.sampled_from(TRICKY), min_size=1, max_size=5))
def test_whatever_is_typed_stays_text(lines):
    question, choices = "\n".join(["Q.", *lines]), ["first", *filter(None, lines), "last"][:6]
    step = card(question=question, explanation="E", choices="\n".join(choices), answer="1")
    draft = read_draft(lesson_text([card(title="T"), step]))
    assert (draft.mistakes, draft.doubts) == ([], [])
    (read,) = draft.lesson.steps
    assert read.question.replace(WORD_JOINER, "").split() == question.split()
    assert [each.replace(WORD_JOINER, "") for each in read.choices] == choices
    assert cards_of(draft)[1]["fields"]["choices"] == "\n".join(choices)


def test_a_step_of_a_newer_kind_raises_the_format():
    edited = cards(STORED["format-1.lesson"].text)
    edited.append(card(kind="sketch", question="Q", explanation="E"))
    assert read_draft(lesson_text(edited)).mistakes == []


def test_every_problem_has_its_card_and_field_at_once(check):
    made = [
        card(),
        card(question="{exakt}", choices="a\nb", explanation="E", check="exact > 90%"),
        card(kind="goal", question="Q", goal="exact > 50%", sliders="k", solution="k = 1"),
        card({"axis": "log"}, kind="sketch", question="Q", explanation="E"),
    ]
    checked = check(cards=made)
    assert {(each["card"], each["field"]) for each in checked["problems"]} == {
        *((0, "title"), (1, "question"), (1, "answer"), (1, "check")),
        *((2, "hint"), (2, "explanation"), (2, "goal"), (3, "")),
    }
    assert checked["link"] == ""
    assert [
        each["onCard"]
        for each in checked["problems"]
        if " =”" in each["onCard"] or "[" in each["onCard"]
    ] == []


def test_a_goal_without_its_percent_sign_gets_a_hint(check):
    step = card(kind="goal", goal="exact > 80", sliders="k", solution="k = 20")
    assert any(
        each["onCard"].endswith("write 80%.") for each in check(cards=[card(), step])["problems"]
    )


def test_the_numbers_on_offer_have_their_present_values(check):
    numbers = {each["name"]: each["value"] for each in check(text=TEXT)["numbers"]}
    assert [numbers[name] for name in ("exact", "drift", "N", "k")] == ["20%", "20%", "10", "2"]
    assert "share_1" not in numbers


@pytest.mark.parametrize(
    "picture",
    [
        *({"game": name} for name in GAMES),
        *({"rule": name} for name in RULES),
        PICTURES[-1],
        {"rule": "moran", "S": "-9"},
    ],
)
def test_each_number_on_offer_can_be_used(check, picture):
    step = card(picture, kind="sketch", question="Q", explanation="E")
    first = check(cards=[card(title="T"), step])
    step["fields"]["question"] = " ".join(f"{{{each['name']}}}" for each in first["numbers"]) or "Q"
    assert check(cards=[card(title="T"), step])["problems"] == first["problems"]
    assert bool(first["numbers"]) != bool(first["problems"])
    assert len({each["label"] for each in first["numbers"]}) == len(first["numbers"])


def test_a_draft_comes_from_a_name_a_link_or_a_file(check, post):
    assert check(name="drift")["text"] == FILES["drift"]
    assert check(packed=links.pack(TEXT))["text"] == TEXT
    assert check(file=base64.b64encode(TEXT.encode("utf-16")).decode())["text"] == TEXT
    assert check(text=TEXT.replace("Sketch it.", "\x1b[32mSketch\x1b[0m it.\x00"))["text"] == TEXT
    refused = post("draft", {"lesson": {"file": base64.b64encode(b"PK\x03\x04").decode()}})
    assert "word-processor" in refused.json["error"]


@pytest.mark.parametrize(
    "given",
    [[], [1], [{"fields": {}}], [card(title=5)], [card() | {"source": [["a"]]}], [card()] * 101],
)
def test_cards_that_no_editor_sends_are_refused(post, given):
    assert post("draft", {"lesson": {"cards": given}}).status_code == 400


@pytest.mark.parametrize(
    ("page", "texts", "graph", "picture"),
    [
        ("", {"game": "donation", "theme": "dark"}, None, {"game": "donation"}),
        ("dynamics", {"tab": "times", "N": "9"}, "times", {"N": "9"}),
        ("figure-1", {"panel": "b", "curve": "3"}, None, {"R": "4", "beta": "0.1"}),
        (
            "invasions",
            {"rounds": "5"},
            "invasion",
            {"names": "Always cooperate~Always defect~Tit for tat"},
        ),
    ],
)
def test_the_picture_of_any_page_becomes_a_step(ask, check, page, texts, graph, picture):
    step = ask("share", page=page, settings=texts, link="link")["step"]
    assert (step["fields"].get("graph"), picture.items() <= step["picture"].items()) == (
        graph,
        True,
    )
    step["fields"] |= {"kind": "sketch", "question": "Q", "explanation": "E"}
    checked = check(cards=[card(title="T"), step])
    assert (checked["problems"], checked["cards"][1]["picture"]) == ([], step["picture"])


def test_default_takes_back_what_an_earlier_step_has_set():
    first, second = STORED["defaults.lesson"].steps
    assert (first.explanation, len(first.settings.display.pins)) == ("From 3.", 1)
    assert (second.explanation, second.settings.display.pins) == ("From 10.", ())


@pytest.mark.parametrize("head", ["", "[lesson]\nformat = 3\n"])
def test_a_file_that_gives_no_steps_keeps_its_settings_on_cards(head):
    edited = cards(f"{head}[step 1]\nN = 50\nR = 7\n[step 2]\nN = 80")
    edited[0]["fields"]["title"] = "T"
    assert [(each["picture"]["N"], each["picture"]["R"]) for each in edited[1:]] == [
        ("50", "7"),
        ("80", "7"),
    ]
    assert lesson_text(edited).endswith("[step 1]\nN = 50\nR = 7\n[step 2]\nN = 80")


def test_a_draft_that_has_outgrown_the_limit_still_gives_its_text(check, post):
    checked = check(cards=[card(title="T"), card(question="q" * 70_000)])
    assert ("q" * 70_000 in checked["text"], checked["link"]) == (True, "")
    assert "60,000 characters" in checked["problems"][0]["onCard"]
    for far_past in (
        card(question="a=b\n" * 6_000),
        card() | {"source": [["n", "2", "N = 2"]] * 2},
    ):
        assert post("draft", {"lesson": {"cards": [card(), far_past]}}).status_code == 400


def test_a_pile_of_accents_is_left_unsorted():
    pile = "a" + "\u0301" * 200 + "\u0316" * 200
    assert (normalised(pile), normalised("e\u0301")) == (pile, "é")
