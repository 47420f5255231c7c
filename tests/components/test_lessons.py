import operator
import re
import unicodedata
from dataclasses import astuple
from fractions import Fraction
from functools import cache
from itertools import pairwise
from textwrap import indent

import mpmath as mp
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.harness import envelope
from fixation_lab.components.lessons import load_library
from fixation_lab.components.lessons.quantities import Quantities
from fixation_lab.components.lessons.reader import LessonError, read_lesson
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import choice_of
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.factory import create_app
from tests import network_oracle, oracle, simplex_oracle
from tests.any_game import oracle_game
from tests.lesson_text import LESSON, STORED

BUILT_IN = load_library()
STEPS = {
    f"{name}-{number}": step
    for name, lesson in BUILT_IN.lessons.items()
    for number, step in enumerate(lesson.steps, start=1)
}


def test_the_lessons_load_under_the_names_that_links_use():
    assert BUILT_IN.problems == []
    names = ["drift", "temperature", "good-mutations", "dilemma", "stag-hunt", "snowdrift"]
    names += ["ess", "risk", "tit-for-tat", "cycles", "star", "neighbours", "erf", "rule"]
    assert list(BUILT_IN.lessons) == names


def value_on_network(term, settings):
    s, family = settings.scenario.effective(), settings.get("network")
    game, network = oracle_game(s.game), choice_of(settings).network
    degree = 2 * len(network.edges) / s.N

    def exact():
        invader = (settings.get("invaders") or [None])[0]
        return network_oracle.by_symmetry(family, s.N, game, s.rule, s.w, s.payoffs, invader)

    formulas = {
        "exact": exact,
        "well_mixed": lambda: oracle.fixation(oracle.rule_steps(s.rule, game, s.N, s.w, s.payoffs))[
            1
        ],
        "drift": lambda: 1 / s.N,
        "critical_ratio": lambda: (s.N - 2) / (s.N / degree - 2),
        "mean_degree": lambda: degree,
        "b": lambda: s.game.b,
    }
    return formulas[term]()


@cache
def values_on_simplex(matrix, s, start):
    def chain(mu):
        return simplex_oracle.chain(matrix, s.N, s.rule, s.intensity, mu, payoffs=s.payoffs)

    states = simplex_oracle.states(s.N)
    if start:
        wins = simplex_oracle.fixation(chain(0))[states.index(start)]
        return {f"win_{a + 1}": wins[a] for a in range(3)}
    time = dict(zip(states, simplex_oracle.stationary(chain(s.mu)), strict=True))
    means = {f"mean_share_{a + 1}": sum(n[a] * time[n] for n in time) / s.N for a in range(3)}
    return means | {"time_at_corners": sum(time[n] for n in time if s.N in n)}


def oracle_value(term, settings):
    if term.startswith(("win_", "mean_share_", "time_at")):
        start = settings.get("mix") if term.startswith("win_") else None
        return values_on_simplex(settings.get("matrix"), settings.scenario, start)[term]
    if term in ("R", "S", "T", "P"):
        return settings.get(term)
    if term[0].isalpha() and settings.get("network"):
        return value_on_network(term, settings)
    s = settings.scenario
    game, k = oracle_game(s.game), s.start
    steps = oracle.rule_steps(s.rule, game, s.N, s.intensity, s.payoffs)
    slope, intercept = (0, 0) if isinstance(game, dict) else oracle.gap_line(game, s.N, s.payoffs)

    def turn(sign):
        leads = pairwise(sign * (up - down) for up, down in steps)
        return next(j + 1.5 for j, (left, right) in enumerate(leads) if left > 0 > right)

    def exact():
        if s.rule == "wright-fisher":
            return oracle.allele_fixation(*astuple(s.game), s.N)
        return s.process().fixation() if s.beta == mp.inf else oracle.fixation(steps)

    def erf(start):
        return oracle.closed_form(game, s.N, s.beta, start, s.payoffs)

    formulas = {
        "exact": lambda: exact()[k],
        "erf": lambda: erf(k),
        "moran": lambda: oracle.fixation(oracle.moran_steps(game, s.N, s.w, s.payoffs))[k],
        "drift": lambda: k / s.N,
        "ratio": lambda: exact()[k] * s.N / k,
        "error": lambda: max(abs(erf(j) - value) for j, value in enumerate(exact())),
        "steps": lambda: mp.inf if s.process().trapped else oracle.times(steps, k)[0],
        "generations": lambda: formulas["steps"]() / s.N,
        "years": lambda: formulas["steps"]() / 31_557_600,
        "r": lambda: mp.exp(s.beta * oracle.real(intercept)),
        "k_star": lambda: oracle.real(-intercept / slope),
        "x_star": lambda: (s.game.S - s.game.P) / (s.game.T + s.game.S - s.game.R - s.game.P),
        "k": lambda: k,
        "k_stable": lambda: turn(1),
        "k_unstable": lambda: turn(-1),
        "mean_share": lambda: mp.fdot(enumerate(oracle.stationary(steps, s.mu))) / s.N,
        "inf": lambda: mp.inf,
    }
    if term.startswith("share_"):
        return oracle.shares(settings.get("matrix"), s.N, s.beta, s.payoffs)[int(term[6:]) - 1]
    if term.endswith("%"):
        return mp.mpf(term[:-1]) / 100
    return formulas[term]() if term[0].isalpha() else oracle.real(Fraction(term))


@pytest.mark.parametrize("name", STEPS)
def test_each_stated_answer_holds_in_high_precision(name):
    signs = {"<": operator.lt, ">": operator.gt, "=": lambda a, b: mp.almosteq(a, b, 1e-9, 0)}
    step = STEPS[name]
    assert step.checks or step.goal
    solved = step.goal and read_strictly(step.goal.solution.items(), step.settings)
    for claim in step.goal.conditions if step.goal else step.checks:
        parts = re.split(r"\s*([<>=])\s*", claim)
        values = pairwise(oracle_value(term, solved or step.settings) for term in parts[::2])
        for sign, pair in zip(parts[1::2], values, strict=True):
            assert signs[sign](*pair), claim


def test_format_1_opens_whole():
    lesson = read_lesson(STORED / "format-1.lesson")
    first, second = lesson.steps
    assert (lesson.title, lesson.summary) == ("Café", "Two steps.")
    assert first.question == "Café: 10 of 20 cooperate. Do they take over?\n\nThink first."
    assert first.choices == ["Café, rarely: 5% or so.", "Less often than by drift (50%)."]
    assert (first.answer, first.explanation) == (2, "Café: the chance is 15.5%.")
    assert second.explanation == "It is 2.4%, after 82,831 steps."
    assert (second.graph, *map(second.settings.get, ("axis", "k"))) == ("times", "log", 10)


SAVED = {
    "mark": LESSON.encode("utf-8-sig"),
    "utf-16": LESSON.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": LESSON.encode("utf-16-be"),
    "windows": LESSON.replace("\n", "\r\n").encode("cp1252"),
    "old mac": LESSON.replace("\n", "\r").encode(),
    "decomposed accents": unicodedata.normalize("NFD", LESSON).encode(),
    "decimal commas": LESSON.replace("beta = 0.", "β = 0,").encode(),
    "tabs and capitals": LESSON.replace("    ", "\t").replace("[step", "[Step").encode(),
    "unbreakable spaces": LESSON.replace("    ", "\u00a0 ").replace("\n", " \n").encode(),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_teachers_save_it_is_the_same_lesson(tmp_path, how):
    (tmp_path / "07 Ours.lesson.txt").write_bytes(SAVED[how])
    saved, released = (
        load_library(tmp_path).lessons["ours"],
        read_lesson(STORED / "format-1.lesson"),
    )
    assert saved._replace(text="") == released._replace(text="")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1", "format = 3", "this release reads up to 2"),
        ("beta = 0.1", "beta = lots", "in [step 2], beta must be"),
        (
            "beta = 0.1",
            "betta = 0.1",
            "line 26: “betta” is not one of this section's names. Did you mean beta?",
        ),
        ("answer = 2", "answer = 3", "answer must be a whole number from 1 to 2"),
        ("0.15 < exact", "0.16 < exact", "does not hold in the model"),
        ("{steps}", "{__class__}", "not a quantity"),
        ("{steps}", "{r}", "does not exist at this step"),
        ("[step 2]", "[step 3]", "stands where [step 2] should"),
        ("    Think first.", "Think first.", "line 17"),
        ("Two steps.", "long " * 50_000, "larger than 200,000 bytes"),
        (LESSON, "", "no [lesson] section"),
        (LESSON, "{\\rtf1 lesson}", "Save it as plain text"),
    ],
    ids=lambda text: text[:16],
)
def test_a_faulty_file_is_named_with_its_cause_and_the_rest_load(tmp_path, old, new, cause):
    (tmp_path / "faulty.lesson").write_text(LESSON.replace(old, new), encoding="utf-8")
    (tmp_path / "good.lesson").write_text(LESSON, encoding="utf-8")
    library = load_library(tmp_path)
    (problem,) = library.problems
    assert problem.startswith("faulty.lesson was not loaded")
    assert cause in problem
    assert list(library.lessons) == [*BUILT_IN.lessons, "good"]


@given(at=st.integers(0, len(LESSON)), cut=st.integers(0, 30), junk=st.binary(max_size=4))
def test_a_damaged_file_loads_or_is_refused_in_words(tmp_path_factory, at, cut, junk):
    path, data = tmp_path_factory.getbasetemp() / "damaged.lesson", LESSON.encode()
    path.write_bytes(data[:at] + junk + data[at + cut :])
    try:
        outcome = read_lesson(path).title
    except LessonError as error:
        outcome = str(error)
    assert outcome


def test_the_environment_names_a_folder(tmp_path, monkeypatch):
    (tmp_path / "ours.lesson").write_text(LESSON, encoding="utf-8")
    monkeypatch.setenv("FIXATION_LAB_LESSONS", str(tmp_path))
    body = envelope("view", {"page": "lessons", "address": "lesson=ours&step=2"})
    reply = create_app().server.test_client().post("/_dash-update-component", json=body)
    assert "And at 0.1?" in str(reply.json)


@pytest.mark.parametrize(
    ("address", "setting"), [("lesson=no", "lesson"), ("lesson=erf&step=39", "step")]
)
def test_a_link_to_a_missing_lesson_or_step_says_so(ask, address, setting):
    assert list(ask("view", page="lessons", address=address)["errors"]) == [setting]


def written(tmp_path, old, new, encoding="utf-8"):
    """The first step and all the steps of the stored lesson after one change, and the problems."""
    assert old in LESSON
    (tmp_path / "ours.lesson").write_text(LESSON.replace(old, new), encoding=encoding)
    library = load_library(tmp_path)
    assert all(len(problem) < 260 for problem in library.problems)
    steps = library.lessons["ours"].steps
    return steps[0], steps, " ".join(library.problems)


FIRST_CHOICE = "    Café, rarely: 5% or so.\n"


@pytest.mark.parametrize(
    ("lines", "choices", "warning"),
    [
        ("    Only when they\n        are lucky.\n", ["Only when they are lucky."], ""),
        ("    Only when they\n     are lucky.\n", ["Only when they are lucky."], ""),
        (
            "    Yes.\n        By luck.\n",
            ["Yes. By luck."],
            "line 20: “By luck.” is read as the rest",
        ),
        ("    Yes.\n     No.\n", ["Yes.", "No."], "line 20: “No.” is read as a choice"),
        ("    #1 wins\n", ["#1 wins"], "line 19: “#1 wins” is read as a choice"),
        ("    \\#C falls\n", ["#C falls"], ""),
        ("    # old\n    Yes.\n", ["Yes."], "line 19: “# old” is read as a comment"),
        ("# old\n    Yes.\n", ["Yes."], ""),
        ("    k = 5\n    k = 15\n", ["k = 5", "k = 15"], ""),
        ("    answer = 42\n", ["answer = 42"], "each indent as it stands"),
    ],
)
def test_choices_read_as_meant_or_with_a_warning(tmp_path, lines, choices, warning):
    step, _, problems = written(tmp_path, FIRST_CHOICE, lines)
    assert step.choices[:-1] == choices
    assert warning in problems if warning else not problems


@pytest.mark.parametrize("line", ["[step 2]", "check = 0.15", "k = 10", "answer = 2"])
def test_a_line_that_slipped_to_the_right_is_not_swallowed(tmp_path, line):
    _, steps, problems = written(tmp_path, f"\n{line}", f"\n {line}")
    assert (steps, problems) == (read_lesson(STORED / "format-1.lesson").steps, "")


def test_an_indented_step_is_a_step_and_an_indented_check_is_checked(tmp_path):
    second = LESSON[LESSON.index("[step 2]") :]
    _, steps, problems = written(tmp_path, second, indent(second, " "))
    assert (steps, problems) == (read_lesson(STORED / "format-1.lesson").steps, "")
    *_, problems = written(tmp_path, "{steps} steps.", "{steps} steps.\n check = exact > 1/2")
    assert "line 35: the check “exact > 1/2” does not hold in the model. exact is 2.4%" in problems


@pytest.mark.parametrize(
    ("text", "shown", "warning"),
    [
        (r"\frac{k}{N} = {drift}", r"\frac{k}{N} = 50%", ""),
        (r"\phi_{k}, x_{i}, {{k}}", r"\phi_{k}, x_{i}, {k}", ""),
        ("Take a benefit.\n b = 3\n game = donation", "Take a benefit. b = 3 game = donation", ""),
        ("e^{c} and x_{group}", "e^{c} and x_{group}", ""),
        ("2^{N}", "2^20", "write {{N}}"),
        ("LineStyle.\n beta = 1", "LineStyle. beta = 1", "“beta = 1” is read as text"),
    ],
)
def test_braces_and_settings_in_text(tmp_path, text, shown, warning):
    step, _, problems = written(tmp_path, "Café: the chance is {exact}.", text)
    assert step.explanation == shown
    assert warning in problems if warning else not problems


def test_a_small_r_still_sets_the_payoff_but_says_so(tmp_path):
    step, _, problems = written(tmp_path, "R = 3", "r = 3")
    assert (step.settings.scenario.game.R, "line 6: “r” sets the payoff R" in problems) == (3, True)
    assert not written(tmp_path, "R = 3\nS = 2", "r = 3\ns = 2")[2]


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "naïve ½ chance"),
        ("cp1252", "Être ou ne pas être, où est le cœur"),
        ("cp1252", "Perché più è così"),
        ("cp1250", "Czy współpracujący przejmą populację?"),
        ("cp1250", "Győznek-e az együttműködők?"),
        ("cp1254", "Seçilim şiddeti ağırdır"),
        ("mac-roman", "Café"),
        ("mac-roman", "Größe der Bevölkerung"),
        ("cp1251", "Победят ли кооператоры?"),
    ],
)
def test_a_code_page_is_recognised_and_the_guess_is_owned_up_to(tmp_path, encoding, text):
    step, _, problems = written(tmp_path, "Café", text, encoding)
    assert step.question.startswith(text)
    assert "line 4: it is not UTF-8" in problems
    assert f"({encoding})" in problems


@pytest.mark.parametrize(
    ("claim", "holds"),
    [
        ("exact <= 50%", True),
        ("15 % < exact ≤ ½", True),
        ("drift >= 1/2 == 50%", True),
        ("drift != 0,5", False),
        ("{exact} => 16%", False),
    ],
)
def test_checks_as_people_write_them(claim, holds):
    assert Quantities(Settings()).holds(claim) == holds


def test_a_check_tells_a_tiny_chance_from_none():
    assert Quantities(Settings.of(N=1000, beta=1)).holds("0 < erf < exact")


def test_a_hosts_lesson_keeps_a_name_that_a_later_built_in_one_takes(tmp_path):
    (tmp_path / "rule.lesson").write_text(LESSON, encoding="utf-8")
    library = load_library(tmp_path)
    assert (library.lessons["rule"].title, library.problems) == ("Café", [])


def test_a_lesson_takes_a_games_own_parameters():
    goal, estimate = read_lesson(STORED / "games.lesson").steps
    assert goal.question.startswith("The prize is 2, a lost fight costs 6, and so R = −2.")
    assert (goal.goal.sliders, goal.explanation) == (["V", "c"], "At c = 4 it is 16.")
    assert estimate.explanation == "It is 4.8%, and a win takes 77.5 generations."


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("hawk-dove", "hawks", "line 4: in [lesson], game"),
        ("V = 2", "R = 2", "line 5: “R” is not one of this section's names"),
        ("c = 6", "c = -1", "line 6: in [lesson], c"),
        ("v, c", "T", "“T” is not one of V, c, N"),
        ("quantity = exact", "quantity = exact\ngraph = zzzzzz", "rules-chance, rules-time"),
    ],
)
def test_a_fault_in_a_games_lesson_is_named(tmp_path, old, new, cause):
    text = (STORED / "games.lesson").read_text(encoding="utf-8").replace(old, new)
    (tmp_path / "ours.lesson").write_text(text, encoding="utf-8")
    assert cause in load_library(tmp_path).problems[0]


def test_a_goal_is_explained_with_the_numbers_on_show(ask):
    address = "lesson=risk&step=4"
    entered = ask("view", page="lessons", address=address)["settings"]
    reply = ask("view", page="lessons", settings=entered, edits={"risk": "0.9", "choice": "0"})
    assert "At a risk of 0.9, the share is 70.4%" in str(reply["props"]["lesson-explanation"])
