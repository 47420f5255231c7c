"""One run names every mistake in a lesson file, and nothing that only follows from one."""

from itertools import combinations

import pytest

from fixation_lab import cli
from fixation_lab.components.lessons import load_library
from fixation_lab.components.lessons.reader import LessonError, read_lesson
from tests.lesson_text import LESSON, STORED

KINDS, GAMES = (
    (STORED / f"{name}.lesson").read_text(encoding="utf-8") for name in ("format-2", "games")
)


@pytest.fixture
def mistakes(tmp_path):
    def after(text, *changes):
        for old, new in changes:
            assert old in text
            text = text.replace(old, new, 1)
        (tmp_path / "ours.lesson").write_text(text, encoding="utf-8")
        with pytest.raises(LessonError) as refusal:
            read_lesson(tmp_path / "ours.lesson")
        return [str(each) for each in refusal.value.mistakes]

    return after


# In the file's order. None changes the number of lines, or what another depends on.
INDEPENDENT = [
    ("format = 2", "format = 2  # checked", "line 3: “# checked” cannot follow a value"),
    ("title = Four kinds", "titel = Four kinds", "line 4: “titel” is not one"),
    ("dove~hawk", "dove", "line 5: in [lesson], names must be"),
    ("{k} doves", "{kk} doves", "line 8: “kk” is not a quantity"),
    ("take over?", "take {over}?", "line 8: “over” is not a quantity"),
    ("answer = 2", "answer = 7", "line 12: answer must be a whole number from 1 to 2"),
    ("{drift}", "{r}", "line 13: “r” does not exist"),
    ("graph = hundred", "graph = hundreds", "line 14: “hundreds” is no graph"),
    ("[step 2]", "Step 2", "line 17: write “Step 2” as [step 2]"),
    ("quantity = exact", "quantity: exact", "line 19: write “quantity =”"),
    ("graph = population", "check = exact > 1", "line 21: the check “exact > 1” does not hold"),
    ("kind = sketch", "kind = draw", "line 25: “draw” is no kind"),
    ("hint = Try less selection.", "", "line 30: in [step 4], “hint =” is missing"),
    ("exact < 1/2", "exakt < 1/2", "line 36: “exakt” is not a quantity"),
    ("R, β", "R, runs", "line 37: “runs” is not one of"),
]


def test_any_two_mistakes_and_all_of_them_come_in_one_run(mistakes):
    for chosen in (*combinations(INDEPENDENT, 2), INDEPENDENT):
        found = mistakes(KINDS, *(each[:2] for each in chosen))
        assert len(found) == len(chosen), found
        assert all(map(str.startswith, found, (each[2] for each in chosen))), found


ALONE = [
    (LESSON, "beta = 0.05", "beta = lots", "beta must be"),
    (LESSON, "k = 10", "k 10", "write “k =”"),
    (LESSON, "k = 10", "kk = 3", "Did you mean k?"),
    (LESSON, "k = 10", "k = 3\nk = 10", "was given on line"),
    (LESSON, "k = 10", "N = many\nk = 50", "N must be"),
    (LESSON, "R = 3", "R = 3\npins = x_2_4_1_20_0.1_averaged_0", "line 7: in [lesson]"),
    (LESSON, "k = 10", "k = 50", "is more than N"),
    (LESSON, "R = 3", "R = -9\nrule = moran", "fitness"),
    (LESSON, "R = 3", "noise = 1\nrule = moran", "noise"),
    (LESSON, "question = Café", "questoin = Café", "Did you mean question?"),
    (LESSON, "question = Café", "Question: x = 1 in Café", "write “Question =”"),
    (LESSON, "    Less.\n    More.", "Less.\nMore.", "Indent it"),
    (LESSON, "    Less often", "Less often", "Indent it"),
    (LESSON, "    Less.\n", "", "choices must be 2 to 6"),
    (LESSON, "[lesson]", "Notes\nof mine\n[lesson]", "comes before [lesson]"),
    (LESSON, "[lesson]", "[lesson", "as [lesson]"),
    (LESSON, "R = 3", "; the paper's game", "a comment starts with #"),
    (KINDS, "format = 2", "format = 1", "from “format = 2” on"),
    (KINDS, "format = 2", "format = 3\nsound = on", "reads up to 2"),
    (KINDS, KINDS[KINDS.index("[step 2]") : KINDS.index("[step 3]")], "", "where [step 2] should"),
    (KINDS, "[step 2]", "[step 9]", "where [step 2] should"),
    (KINDS, "kind = goal\n", "", "“kind = goal” is missing"),
    (KINDS, "kind = sketch", "knid = sketch", "Did you mean kind?"),
    (KINDS, "kind = sketch", "kind = sketch\nanswer = 1", "It needs “kind = choice”"),
    (KINDS, "beta = 0.2", "beta = 0..2", "beta must be"),
    (KINDS, "beta = 0,05", "beta = lots", "beta must be"),
    (KINDS, "solution =", "soluton =", "Did you mean solution?"),
    (GAMES, "game = hawk-dove", "", "It needs “game = hawk-dove”"),
    (LESSON, "axis = log", "question = So?", "Keep one, or start a new step"),
    (GAMES, "hawk-dove", "hawks", "game must be"),
    (GAMES, "game = hawk-dove", "gaem = hawk-dove", "Did you mean game?"),
]


@pytest.mark.parametrize("case", ALONE, ids=lambda case: case[2][:24] or case[3])
def test_one_mistake_is_reported_once(mistakes, case):
    text, old, new, cause = case
    (found,) = mistakes(text, (old, new))
    assert cause in found


def test_checks_wait_for_a_faulty_setting_until_it_is_given_anew(mistakes):
    found = mistakes(
        LESSON,
        ("beta = 0.05", "beta = lots"),
        ("0.15 < exact", "0.9 < exact"),
        ("{exact}.", "{exakt}."),
        ("graph = times", "check = exact > 1/2"),
    )
    assert [each.partition(":")[0] for each in found] == ["line 12", "line 23", "line 28"]


@pytest.mark.parametrize("comment", ["  # checked", "# checked", " // checked", " ; checked"])
@pytest.mark.parametrize(
    "value",
    ["format = 2", "answer = 2", "kind = goal", "beta = 0.2", "exact < 1/2", "R, β", "= 0,05"],
)
def test_a_comment_after_a_value_gets_its_cure(mistakes, value, comment):
    (found,) = mistakes(KINDS, (f"{value}\n", f"{value}{comment}\n"))
    assert f"“{comment.strip()}” cannot follow a value. Put a comment on a line of its own" in found


@pytest.mark.parametrize(
    ("old", "new", "warns"),
    [
        ("Four kinds", "Four kinds  # draft", True),
        ("dove~hawk", "dove~hawk # birds", True),
        ("Seldom.", "Seldom.\t# right", True),
        ("Draw it.", "Draw the # of doves, as in  #2.", False),
        ("names = dove~hawk", "matrix = 3 0 # dove\n  5 1", False),
        ("R = 3, beta", "R = 3 ; beta", False),
    ],
)
def test_a_comment_after_text_loads_with_a_warning(tmp_path, old, new, warns):
    (tmp_path / "ours.lesson").write_text(KINDS.replace(old, new), encoding="utf-8")
    library = load_library(tmp_path)
    assert "ours" in library.lessons
    assert ["is shown to students" in each for each in library.problems] == [True] * warns


def test_the_page_shows_the_first_mistakes_and_the_checker_all(mistakes, tmp_path, capsys):
    found = mistakes(KINDS, *(each[:2] for each in INDEPENDENT), ("Done.", "Done.  # at last"))
    *first, rest = load_library(tmp_path).problems
    assert first == [f"ours.lesson was not loaded: {each}" for each in found[:5]]
    assert rest == "ours.lesson has 11 more problems. Start with --check to see all."
    with pytest.raises(SystemExit):
        cli.main(["--lessons", str(tmp_path), "--check"])
    report = capsys.readouterr().out
    assert all(each in report for each in [*found, "line 40: “# at last” is shown"])
