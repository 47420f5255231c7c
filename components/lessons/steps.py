"""One step of a lesson, read from its section: a choice, an estimate, a sketch or a goal."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.lessons import simplex_quantities
from fixation_lab.components.lessons.mistakes import LessonError, Mistake, Mistakes, fault
from fixation_lab.components.lessons.position import MOST_CHOICES
from fixation_lab.components.lessons.quantities import Quantities, WritingError, placeholders
from fixation_lab.components.lessons.sections import (
    Line,
    Section,
    Warn,
    items,
    one_of,
    quoted,
    whole,
)
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.games import GameEntry
from fixation_lab.components.settings.networks import has_network
from fixation_lab.components.settings.parser import read_settings, read_strictly, setting_name
from fixation_lab.components.settings.strategies import matrix_of, names_of
from fixation_lab.model import SettingError, UndefinedProcessError

# What a step may show beside the main graph, and the id of its card. The hundred need none.
SHOWN = {graph.removesuffix("-graph"): graph for graph in GRAPHS if graph != "fixation-graph"}
SHOWN |= {"population": SHOWN.pop("trajectory"), "hundred": ""}
COMMON_KEYS = ("question", "explanation", "check", "graph")
KEYS_OF_KIND = {
    "choice": ("choices", "answer", *(f"reason {n}" for n in range(1, MOST_CHOICES + 1))),
    "estimate": ("quantity",),
    "sketch": (),
    "goal": ("goal", "sliders", "hint", "solution"),
}


class Goal(NamedTuple):
    conditions: list[str]
    sliders: list[str]
    hint: str
    solution: dict[str, str]
    explanation: list[str]  # its lines as written, since the numbers depend on how the goal is met

    def explained(self, settings: Settings) -> str:
        quantities = Quantities(settings)
        lines = (quantities.fill(line, lambda _: None, "undefined") for line in self.explanation)
        return reflowed("\n".join(lines))

    def is_met(self, settings: Settings) -> bool:
        try:
            return all(map(Quantities(settings).holds, self.conditions))
        except ValueError:  # a quantity may not exist where the student has moved to
            return False


class Step(NamedTuple):
    settings: Settings
    kind: str
    question: str
    explanation: str
    checks: list[str]
    graph: str
    choices: list[str] = []  # noqa: RUF012 (never changed)
    answer: int = 0
    reasons: dict[int, str] = {}  # noqa: RUF012
    quantity: str = ""
    goal: Goal | None = None

    @property
    def is_on_simplex(self) -> bool:
        return self.graph in simplex_quantities.GRAPHS

    def with_its_matrix(self, settings: Settings) -> Settings:
        """For showing the game. Without a matrix, the simplex plays the repeated dilemma."""
        if not self.is_on_simplex:
            return settings
        matrix = tuple(map(tuple, matrix_of(settings)))
        return settings.changed({"matrix": matrix, "names": names_of(settings)})

    def simplex_work(self, settings: Settings) -> int:
        """Of the numbers that are computed anew as a student answers."""
        texts = [*self.goal.conditions, *self.goal.explanation] if self.goal else [self.quantity]
        return simplex_quantities.work_named_in(texts, settings)

    @property
    def graphs(self) -> set[str]:
        """By their names in `SHOWN`. A network takes the place of the main graph."""
        return {self.graph, "network"} if has_network(self.settings) else {self.graph}


def reflowed(text: str) -> str:
    """Lines join into paragraphs, which blank lines separate."""
    return "\n\n".join(block.replace("\n", " ") for block in re.split(r"\n{2,}", text.strip()))


def slider_names(text: str, game: GameEntry) -> list[str]:
    return [setting_name(name, game) or name for name in re.split(r"[\s,]+", text)]


def solution_pairs(text: str, game: GameEntry) -> dict[str, str]:
    pairs = [part.partition("=") for part in re.split(r"[\n;]+|,(?=[^,=]*[^\W\d]\s*=)", text)]
    return {setting_name(name, game) or name: value.strip() for name, _, value in pairs}


class StepReader:
    """Notes each mistake and reads on, so its step is whole only if there was none."""

    def __init__(
        self, section: Section, settings: Settings, warn: Warn, mistakes: Mistakes, literally: bool
    ) -> None:
        self._section, self._settings, self._mistakes = section, settings, mistakes
        self._warn, self._literally = warn, literally
        self._is_sure = mistakes.is_model_sure
        try:
            settings.scenario.refuse_unavailable()
            self._quantities = Quantities(settings)
        except ValueError as error:
            if self._is_sure:
                mistakes.add_once(section.line, str(error))
            # The game's defaults still tell a quantity from a misspelling.
            self._is_sure = False
            self._quantities = Quantities(read_strictly([("game", settings.text("game"))]))

    def step(self, kind: str) -> Step:
        """With no kind, it reads what all kinds have."""
        fields, graph = self._section.fields, ""
        checks = fields["check"].written() if "check" in fields else []
        for claim in checks:
            with self._asking_the_model(claim.number):
                self._quantities.check(claim.text)
        with self._mistakes.noted():
            graph = one_of(fields.get("graph"), SHOWN)
        step = Step(
            self._settings,
            kind,
            self._prose("question"),
            self._prose("explanation"),
            [claim.text for claim in checks],
            graph,
        )
        finish = {
            "choice": self._choice,
            "estimate": self._estimate,
            "sketch": self._sketch,
            "goal": self._goal,
        }
        with self._mistakes.noted(self._section.line):
            return finish[kind](step) if kind else step
        return step

    @contextmanager
    def _asking_the_model(self, line: int) -> Iterator[None]:
        """At settings that the author did not mean, only a misspelling is worth reporting."""
        try:
            yield
        except WritingError as error:
            if "game" not in self._mistakes.unsure:
                self._mistakes.add(line, str(error))
        except ValueError as error:
            if self._is_sure:
                of_settings = isinstance(error, SettingError | UndefinedProcessError)
                (self._mistakes.add_once if of_settings else self._mistakes.add)(line, str(error))

    def _lines(self, name: str) -> list[Line]:
        with self._mistakes.noted():
            return self._section.required(name).lines
        return []

    def _filled(self, line: Line) -> str:
        with suppress(ValueError):
            return self._quantities.fill(line.text, lambda text: self._warn(line.number, text))
        for each in placeholders(line.text):
            if self._mistakes.are_many:  # each misspelling is slow to advise on
                break
            with self._asking_the_model(line.number):
                self._quantities.fill(each, lambda text: None)
        return line.text

    def _prose(self, name: str) -> str:
        return reflowed("\n".join(map(self._filled, self._lines(name))))

    def _choice(self, step: Step) -> Step:
        choices, count, answer, reasons = [], MOST_CHOICES, 0, {}
        with self._mistakes.noted():
            listing = self._section.required("choices")
            choices = [*map(self._filled, items(listing, self._warn, literally=self._literally))]
            if "choices" in self._section.spoiled:
                raise LessonError
            if not 2 <= len(choices) <= MOST_CHOICES:
                raise fault(
                    listing.line, f"choices must be 2 to {MOST_CHOICES} lines, indented alike."
                )
            count = len(choices)
        with self._mistakes.noted():
            answer = whole(self._section.required("answer"), count)
        for number in range(1, MOST_CHOICES + 1):
            if field := self._section.fields.get(f"reason {number}"):
                if number > count or number == answer:
                    self._mistakes.add(
                        field.line, f"choice {number} is not a wrong choice of this step."
                    )
                reasons[number] = self._prose(field.name)
        return step._replace(choices=choices, answer=answer, reasons=reasons)

    def _estimate(self, step: Step) -> Step:
        field = self._section.required("quantity")
        with self._asking_the_model(field.line):
            self._quantities.log(field.text.lower())
        return step._replace(quantity=field.text.lower())

    def _sketch(self, step: Step) -> Step:
        if has_network(self._settings):
            raise fault(self._section.line, "on a network, ask for an estimate and not a sketch.")
        if self._settings.display.axis != "linear" and "axis" not in self._mistakes.unsure:
            raise fault(self._section.line, "a sketch needs “axis = linear”.")
        return step

    def _goal(self, step: Step) -> Step:
        wanted = [line for line in self._lines("goal") if line.text]
        hint, sliders = self._prose("hint"), self._sliders()
        explanation = [line.text for line in self._lines("explanation")]
        goal = Goal([claim.text for claim in wanted], sliders, hint, {}, explanation)
        is_whole = wanted and self._is_sure and "goal" not in self._section.spoiled
        if is_whole and goal.is_met(self._settings):
            line = self._section.fields["goal"].line
            self._mistakes.add(line, "the goal is met before anything is moved.")
        solved = None
        with self._mistakes.noted():
            goal = goal._replace(solution=self._solution(sliders))
            at_solution = self._at(goal.solution)
            with self._asking_the_model(self._section.fields["solution"].line):
                solved = Quantities(at_solution)
                step = step._replace(goal=goal, explanation=goal.explained(at_solution))
        self._is_sure &= solved is not None
        for claim in wanted:
            with self._asking_the_model(claim.number):
                if not (solved or self._quantities).holds(claim.text):
                    raise ValueError(f"the solution does not meet the goal {quoted(claim.text)}.")
        return step

    def _sliders(self) -> list[str]:
        """Empty if any is at fault."""
        game, lines = self._settings.scenario.entry, self._lines("sliders")
        if not lines or "game" in self._mistakes.unsure:
            return []
        sliders = slider_names(self._section.fields["sliders"].text, game)
        movable = (*game.sliders, "N", "beta", "k", "w")
        strays = [name for name in sliders if name not in movable]
        for name in strays:
            self._mistakes.add(
                lines[0].number, f"{quoted(name)} is not one of {', '.join(movable)}."
            )
        return [] if strays else sliders

    def _solution(self, sliders: list[str]) -> dict[str, str]:
        given, game = self._section.required("solution"), self._settings.scenario.entry
        solution = solution_pairs(given.text, game)
        if not sliders or "solution" in self._section.spoiled:
            raise LessonError
        if not solution.keys() <= set(sliders):
            raise fault(given.line, "a solution sets only the step's sliders, as in R = 5, k = 2.")
        return solution

    def _at(self, solution: dict[str, str]) -> Settings:
        settings, errors = read_settings(solution.items(), self._settings)
        if errors:
            line = self._section.fields["solution"].line
            raise LessonError(*(Mistake(line, str(each)) for each in errors if self._is_sure))
        return settings
