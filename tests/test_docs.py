import re

import pytest

from benchmarks.harness import ROOT
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons import load_library
from fixation_lab.components.pages import all_pages
from fixation_lab.components.settings import DEFAULTS
from fixation_lab.components.settings.games import GAMES, MATRIX
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.settings.registry import setting_names


def example(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.search(f"```{language}\n(.*?)```", text, re.DOTALL)[1]


def test_the_python_example_gives_the_values_in_its_comments():
    code, names = example("reference.md", "python"), {}
    exec(code, names)
    claims = re.findall(r"^(.+)  # ([-\d('].*)$", code, re.MULTILINE)
    assert len(claims) > 10
    for expression, value in claims:
        wanted = value.strip("'") if "'" in value else pytest.approx(eval(value), rel=5e-5)
        assert eval(expression, names) == wanted, expression


def test_the_example_graph_draws():
    names = {}
    exec(example("extending.md", "python"), names)
    (line,) = names["TWICE_GRAPH"].drawn(DEFAULTS).figure["data"]
    assert line["y"][10] == pytest.approx(0.15492**2, rel=1e-4)
    assert "k" in names["TWICE_GRAPH"].unmoved_by.split()


def test_every_source_file_that_a_doc_names_exists():
    folders = [ROOT / each for each in ("", "assets", "components", "fixation_lab", "tests")]
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md"))
    named = re.findall(r"`([a-z_]+(?:/[a-z_0-9]+)+\.(?:py|mjs))`", text)
    assert len(named) > 20
    assert [name for name in named if not any((at / name).exists() for at in folders)] == []


def test_the_example_lesson_loads(tmp_path):
    (tmp_path / "7-rare-mutant.lesson").write_text(example("reference.md", "ini"), encoding="utf-8")
    library = load_library(tmp_path)
    assert library.problems == []
    assert "1.21 times as fit" in library.lessons["rare-mutant"].steps[0].question


def test_the_readmes_questions_get_the_answers_that_it_gives(ask):
    text = (ROOT / "README.md").read_text(encoding="utf-8")
    questions = re.findall(r"8050/\?(\S+)\) \| (.*) \|", text)
    assert len(questions) == 3
    for address, answer in questions:
        reply = ask("view", page="", address=address)
        summary = reply["graphs"]["fixation-graph"]["summary"]
        numbers = re.findall(r"\d[\d.]*%?", answer)
        assert (reply["errors"], [each for each in numbers if each not in summary]) == ({}, [])


def test_the_reference_names_every_setting_and_graph():
    text = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    assert [name for name in (*setting_names(), *GRAPHS) if f"`{name}`" not in text] == []


@pytest.mark.parametrize("game", [name for name, entry in GAMES.items() if entry is not MATRIX])
def test_the_reference_has_each_games_settings_and_defaults(game):
    text, entry = (ROOT / "docs/reference.md").read_text(encoding="utf-8"), GAMES[game]
    row = re.search(rf"^\| `{game}` \|.*", text, re.MULTILINE)[0]
    defaults = [
        f"`{name}` {plain_text(each.default)}" for name, each in entry.model.parameters().items()
    ]
    wanted = [*defaults, *(f"`{name}" for name in (*entry.aliases, *entry.suggests))]
    assert [part for part in wanted if part not in row] == []


def test_the_courses_links_open_with_their_graphs_and_it_has_every_lesson(ask):
    text = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    course = text[text.index("## A six-week course") : text.index("## Writing a lesson")]
    assert sorted(re.findall(r"`([a-z-]+)`", course)) == sorted(load_library().lessons)
    links = re.findall(r"8050/([^)?]*)\??([^)]*)\)", course)
    assert len(links) > 12
    for page, address in links:
        view = ask("view", page=page, address=address)
        assert view["errors"] == {}, address
        for graph in all_pages(load_library())[page].graphs_on_show(view["attributes"]):
            assert ask("graph", graph=graph, settings=view["settings"])["figure"]["data"], graph
