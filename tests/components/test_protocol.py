"""Python and the scripts agree on every reply, and on the elements that a reply names."""

import re
import runpy
from contextlib import nullcontext
from typing import get_type_hints

import pytest

from benchmarks.harness import ROOT
from fixation_lab.components import replies, shell
from fixation_lab.components.dash_adapter import as_json, elements
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons import load_library
from fixation_lab.components.lessons.own import OwnLessons
from fixation_lab.components.pages import all_pages
from fixation_lab.components.settings import DEFAULTS
from fixation_lab.components.widgets.controls import control_state
from fixation_lab.model import GAMES, RULES

LIBRARY = load_library(None)
PAGES = all_pages(LIBRARY._replace(own=OwnLessons(nullcontext)))
LAYOUTS = shell.page_layouts(PAGES)
INTERNALS = {
    "*.py": r"""callback_map|to_plotly_json|dash\.fingerprint|_dash-|\["namespace"\]""",
    "*.mjs": r"window\.Plotly|_fullLayout|plotly_|js-plotly|nsewdrag|dash_clientside|[._]dash-",
}


def ids_in(layout):
    return {each.props["id"] for each in elements(layout) if "id" in each.props}


def test_the_scripts_types_are_those_of_python():
    writer = runpy.run_path(str(ROOT / ".ci/protocol.py"))
    written = writer["TARGET"].read_text(encoding="utf-8")
    assert written == writer["declarations"](), "Run python .ci/protocol.py"


def test_each_channel_answers_with_the_type_that_the_scripts_expect(load):
    answers = shell.answers(PAGES, load)
    returned = {
        name: get_type_hints(getattr(answer, "func", answer))["return"]
        for name, answer in answers.items()
    }
    assert returned == get_type_hints(replies.Replies)


@pytest.mark.parametrize("page", PAGES)
def test_a_view_names_only_elements_of_its_page(ask, page):
    addresses = [*(f"rule={rule}" for rule in RULES), *(f"game={game}" for game in GAMES)]
    if page == "lessons":
        addresses += [
            f"lesson={name}&step={number}&choice=1"
            for name, lesson in LIBRARY.lessons.items()
            for number in range(1, len(lesson.steps) + 1)
        ]
    for address in addresses:
        view = ask("view", page=page, address=address)
        made = [each.get("children") for each in view.get("props", {}).values()]
        named = {at for part in ("text", "attributes", "props") for at in view.get(part, {})}
        assert named - ids_in([LAYOUTS[page], as_json(made)]) == set(), address


def test_every_shared_control_is_on_some_page():
    state = control_state(DEFAULTS, {}, None)
    assert {*state["text"], *state["attributes"]} - ids_in(list(LAYOUTS.values())) == set()


@pytest.mark.parametrize("page", PAGES)
def test_a_card_has_a_place_for_each_of_its_words(page):
    known = ids_in(LAYOUTS[page])
    for graph in known & GRAPHS.keys():
        parts = ["summary", "remark", *dict(GRAPHS[graph].drawn(DEFAULTS).labels)]
        assert {f"{graph}-{part}" for part in parts} - known == set()


def test_only_the_adapters_lean_on_internals():
    leaning = {
        path.name
        for folder in ("assets", "components", "fixation_lab")
        for pattern, signs in INTERNALS.items()
        for path in (ROOT / folder).rglob(pattern)
        if re.search(signs, path.read_text(encoding="utf-8"))
    }
    assert leaning == {"dash_adapter.py", "dash.mjs", "plotly.mjs"}
