"""A lesson in a link: whole or not at all, within limits, and as good as a built-in one."""

import base64
import random
import zlib
from contextlib import contextmanager

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.harness import ROOT, envelope
from fixation_lab.components.lessons import links, load_library
from fixation_lab.components.lessons.own import OwnLessons
from fixation_lab.components.lessons.quantities import Quantities
from fixation_lab.components.lessons.steps import SHOWN
from fixation_lab.components.workload import LESSON_WORK_LIMIT
from fixation_lab.factory import create_app
from fixation_lab.model import SettingError
from tests.classes import Class
from tests.own_lesson import LINK, TEXT, steps

PACKED = links.pack(TEXT)
BUILT_IN = load_library().lessons


def packed_bytes(data):
    return "lesson1=" + base64.b64encode(zlib.compress(data), b"-.").decode().rstrip("=")


def words_of(children):
    if isinstance(children, list):
        return " ".join(map(words_of, children))
    return words_of(children["props"].get("children")) if isinstance(children, dict) else children


@pytest.fixture
def opened(ask):
    return lambda packed, address="step=1": ask(
        "view", page="lessons", address=address, lesson=packed
    )


def test_the_stored_link_opens(opened):
    link = (ROOT / "tests/stored/lesson-link-1.txt").read_text().strip()
    view = opened(links.packed_in(link), "step=2&choice=0")
    assert (view["errors"], view["text"]["lesson-title"]) == ({}, "Week 3: <b>hawks</b> & doves")
    assert "It is 50%." in words_of(view["props"]["lesson-explanation"]["children"])
    assert view["settings"]["lesson"] == "link-67ef745c7e50"  # progress is kept under it


@given(st.text(max_size=300))
def test_a_link_is_plain_zlib_in_signs_that_mail_leaves_alone(text):
    digits = links.pack(text).removeprefix("lesson1=")
    assert digits.replace("-", "").replace(".", "").isalnum()
    assert digits[-1].isalpha()
    assert zlib.decompressobj().decompress(base64.b64decode(digits, b"-.")).decode() == text


def test_a_link_that_is_cut_anywhere_says_so():
    needed = len(PACKED) - 4  # the last digits may be only padding
    for length in range(len("lesson1"), needed):
        with pytest.raises(SettingError, match="cut short"):
            links.unpack(PACKED[:length])


@pytest.mark.parametrize("mailed", ["{}{}.", "{}{})", "{}{}>", "{} {}", "{}%0D%0A{}", "{}{}%22"])
def test_a_link_survives_wrapping_and_punctuation(mailed):
    assert links.unpack(mailed.format(PACKED[:70], PACKED[70:])) == TEXT


@given(st.integers(0, len(PACKED)), st.integers(0, 3), st.text(max_size=3))
def test_a_changed_link_gives_the_whole_lesson_or_a_refusal(at, lost, inserted):
    try:
        text = links.unpack(PACKED[:at] + inserted + PACKED[at + lost :])
    except SettingError as refusal:
        text = TEXT if refusal.setting == "lesson" else ""
    assert text == TEXT


@given(
    st.one_of(
        st.text().map("lesson1={}".format),
        st.binary().map(packed_bytes),
        st.lists(st.sampled_from(TEXT.split("\n")), max_size=50).map("\n".join).map(links.pack),
    )
)
def test_any_link_shows_a_lesson_or_says_why_not(ask, packed):
    view = ask("view", page="lessons", address="step=1", lesson=packed)
    assert ("lesson" in view) != ("lesson" in view["errors"])


def test_inflating_is_capped(monkeypatch):
    bomb, sizes, real = packed_bytes(bytes(50_000_000)), [], zlib.decompressobj

    class Watched:
        def decompress(self, *arguments):
            sizes.append(len(data := real().decompress(*arguments)))
            return data

    monkeypatch.setattr(zlib, "decompressobj", Watched)
    with pytest.raises(SettingError, match="at most 60,000 characters"):
        links.unpack(bomb)
    assert sizes == [240_001]


@pytest.mark.parametrize(
    ("address", "packed", "cause"),
    [
        ("step=1", PACKED[:200], "cut short"),
        ("step=1", "", "cut short at the #"),
        ("lesson=link-0123456789ab&step=2", "", "cut short at the #"),
        ("step=1", PACKED.replace("lesson1", "lesson2"), "newer release"),
        ("step=1", links.pack(TEXT.replace("answer = 2", "answer = 7")), "line 16"),
    ],
)
def test_no_half_lesson_opens(opened, address, packed, cause):
    view = opened(packed, address)
    assert cause in view["errors"]["lesson"]
    assert view["attributes"]["main"]["data-lesson"] == "contents"


@pytest.mark.parametrize("name", BUILT_IN)
def test_each_built_in_lesson_shows_the_same_by_link(ask, opened, name):
    for number in range(1, len(BUILT_IN[name].steps) + 1):
        address = f"step={number}&choice=0&recap=1"
        named = ask("view", page="lessons", address=f"lesson={name}&{address}")
        linked = opened(links.pack(BUILT_IN[name].text), address)
        for part in ("errors", "lesson", "props", "text", "graphs"):
            assert linked[part] == named[part]
        assert [each["attributes"]["lesson-source"]["hidden"] for each in (named, linked)] == [1, 0]


def test_any_graph_can_stand_beside_a_linked_step(ask, opened):
    for name, graph in SHOWN.items():
        packed = links.pack(
            steps(1, f"kind = sketch\nquestion = Q\nexplanation = E\ngraph = {name}")
        )
        view = opened(packed, "step=1&choice=0")
        assert not graph or view["attributes"][f"beside-{name}"] == {"hidden": False}
    shared = ask(
        "share",
        page="lessons",
        settings=opened(PACKED, "step=2&choice=0")["settings"],
        link="x",
        lesson=PACKED,
    )
    assert "log_sojourn" in shared["python"]


def test_forty_steps_and_thirty_thousand_letters_that_do_not_compress(client, opened):
    chance = random.Random(1)
    text = steps(40, "kind = sketch\nquestion = {}\nexplanation = E.")
    letters = [[chr(chance.randrange(0x20000, 0x2A000)) for _ in range(1400)] for _ in range(40)]
    questions = ["".join(each) for each in letters]
    reply = client.post("/api/v1/lessons", json={"text": text.format(*questions)})
    assert (reply.status_code, reply.json["steps"], reply.json["problems"]) == (200, 40, [])
    view = opened(links.packed_in(reply.json["link"]), "step=40")
    assert words_of(view["props"]["lesson-question"]["children"]) == questions[-1]
    room = Class(client)
    room.ask(reply.json["link"].replace("step=1", "step=40"))
    assert room.state()["text"] == questions[-1]


def test_the_route_gives_a_link_or_every_problem(client):
    reply = client.post("/api/v1/lessons", json={"text": "\ufeff" + TEXT.replace("\n", "\r\n")})
    assert reply.json == {
        "link": LINK,
        "title": "Week 3: <b>hawks</b> & doves",
        "steps": 4,
        "problems": [],
    }
    faulty = TEXT.replace("N = 10", "N = ten").replace("{drift}", "{drfit}")
    reply = client.post("/api/v1/lessons", json={"text": faulty})
    assert (reply.status_code, [each["line"] for each in reply.json["problems"]]) == (400, [6, 17])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({}, "text must be given"),
        ({"text": ["x"]}, "text must be given"),
        ({"text": ""}, "no [lesson] section"),
        ({"text": "x" * 60_001}, "60,000 characters"),
        ({"text": "#\n" * 2_501}, "2,500 lines"),
        ({"text": steps(41)}, "1 to 40 steps"),
    ],
)
def test_the_route_names_a_limit(client, body, cause):
    reply = client.post("/api/v1/lessons", json=body)
    assert (reply.status_code, cause in reply.json["problems"][0]["message"]) == (400, True)


@pytest.mark.parametrize(
    "text",
    [
        steps(2, head="rule = wright-fisher\nN = 2000"),
        steps(
            2,
            "kind = goal\ngoal = N > 99\nsliders = N\nsolution = N = 2000",
            "rule = wright-fisher",
        ),
        steps(
            40, "kind = estimate\nquantity = share_1\nquestion = Q\nexplanation = E", "N = 90000"
        ),
    ],
)
def test_too_much_work_is_refused_before_any_is_done(client, monkeypatch, text):
    monkeypatch.setattr(Quantities, "__init__", lambda *_: pytest.fail("The model was asked."))
    reply = client.post("/api/v1/lessons", json={"text": text})
    assert "of the work that is allowed" in reply.json["problems"][0]["message"]


def test_a_lessons_checks_wait_their_turn_and_a_link_is_read_once():
    admitted = []

    @contextmanager
    def admit(work):
        admitted.append(work)
        yield

    own = OwnLessons(admit)
    for _ in range(2):
        own.in_link(links.pack(steps(40, head="N = 100000")))
    assert len(admitted) == 2
    assert 0.9 * LESSON_WORK_LIMIT < admitted[1] < LESSON_WORK_LIMIT


def test_only_a_lesson_may_make_a_callback_large(post):
    assert post("view", {"page": "lessons", "lesson": "x" * 500_000}).status_code == 200
    assert post("view", {"page": "lessons", "lesson": "x" * 1_100_000}).status_code == 413
    assert post("view", {"page": "", "lesson": "x", "address": "x" * 40_000}).status_code == 413
    assert post("graph", {"graph": "map-graph", "lesson": "x" * 40_000}).status_code == 413


def test_a_host_can_switch_own_text_off(monkeypatch):
    monkeypatch.setenv("FIXATION_LAB_OWN_TEXT", "off")
    client = create_app().server.test_client()
    room, typed = Class(client), {"kind": "choice", "text": "Q", "choices": ["a", "b"]}
    refused = [
        client.post("/api/v1/lessons", json={"text": TEXT}),
        client.post("/api/v1/classes", json={"homework": LINK}),
        room.send("PUT", "", room.key, {"ask": LINK}),
        room.send("PUT", "", room.key, typed),
        client.post("/_dash-update-component", json=envelope("draft", {"lesson": {"text": TEXT}})),
    ]
    assert [(each.status_code, "switched" in each.json["error"]) for each in refused] == [
        (403, True)
    ] * 5
    view = client.post(
        "/_dash-update-component", json=envelope("view", {"page": "lessons", "lesson": PACKED})
    )
    assert "switched others off" in view.text
    assert "hawks" not in view.json["response"]["view-reply"]["data"]["text"].get(
        "lesson-title", ""
    )
    assert client.get("/write").status_code == 404
    assert 'href="write"' not in client.get("/lessons").text
    assert (
        client.post("/api/v1/classes", json={"homework": "lessons?lesson=drift"}).status_code == 201
    )

    monkeypatch.setenv("FIXATION_LAB_OWN_TEXT", "of")
    with pytest.raises(SystemExit, match="on or off"):
        create_app()
