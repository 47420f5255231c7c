"""Reads the lessons that visitors bring, in a link or in the editor, within the limits on work."""

import threading
from collections.abc import Callable
from contextlib import AbstractContextManager

from cachetools import LRUCache, cached

from fixation_lab.components.lessons import links
from fixation_lab.components.lessons.decoding import normalised
from fixation_lab.components.lessons.mistakes import Mistake
from fixation_lab.components.lessons.reader import Draft, Lesson, read_draft, read_outline
from fixation_lab.components.lessons.sections import Section
from fixation_lab.components.lessons.simplex_quantities import work_named_in
from fixation_lab.components.lessons.steps import Step, solution_pairs
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import has_network, planned_network_work
from fixation_lab.components.settings.parser import read_settings
from fixation_lab.components.settings.strategies import matrix_of
from fixation_lab.components.workload import LESSON_WORK_LIMIT, curve_work
from fixation_lab.model import SettingError

SWITCHED_OFF = (
    "This site shows only its own lessons and questions. Its host has switched others off."
)
MOST_LINES = 2_500
MOST_PROBLEMS = 300  # in one reply
CURVES_A_STEP = 4  # its chances, its times, and a closed form or a second rule
_WORK_A_CHARACTER = 20

Admit = Callable[[float], AbstractContextManager[None]]  # waits for the turn of so much work


class OwnLessons:
    def __init__(self, admit: Admit) -> None:
        self.admit = admit
        # Each edit on a lesson's page brings its link again.
        self.in_link = cached(LRUCache(32), lock=threading.Lock())(self._in_link)

    def draft(self, text: str) -> Draft:
        """A lesson that is too much work is only outlined, and has that as its mistake."""
        text = normalised(text)
        if len(text) > links.MOST_CHARACTERS:
            raise SettingError("lesson", links.TOO_LONG)
        if text.count("\n") >= MOST_LINES:
            raise SettingError(
                "lesson", f"A lesson in the editor or in a link has at most {MOST_LINES:,} lines."
            )
        with self.admit(_WORK_A_CHARACTER * len(text)):
            outlines = [read_outline(text, literally=each) for each in (False, True)]
        work = [sum(_work_by_line(outline).values()) for outline in outlines]
        if max(work) > LESSON_WORK_LIMIT:
            return outlines[0]._replace(mistakes=[_too_much(outlines[work.index(max(work))])])
        with self.admit(max(work) + _WORK_A_CHARACTER * len(text)):
            return read_draft(text)

    def _in_link(self, packed: str) -> Lesson:
        draft = self.draft(links.unpack(packed))
        if draft.mistakes:
            raise SettingError("lesson", f"This link's lesson cannot open: {draft.mistakes[0]}")
        return draft.lesson


def step_sections(draft: Draft) -> list[Section]:
    return [section for section in draft.sections if section.name != "lesson"]


def _work_by_line(outline: Draft) -> dict[int, int]:
    pairs = zip(step_sections(outline), outline.lesson.steps, strict=False)
    return {section.line: _work(section, step) for section, step in pairs}


def _work(section: Section, step: Step) -> int:
    has_shares = any("share_" in field.text.lower() for field in section.fields.values())
    curves = CURVES_A_STEP + (len(matrix_of(step.settings)) ** 2 if has_shares else 0)
    computed_at = [step.settings]
    if solution := section.fields.get("solution"):
        pairs = solution_pairs(solution.text, step.settings.scenario.entry)
        computed_at.append(read_settings(pairs.items(), step.settings)[0])
    texts = [field.text for field in section.fields.values()]
    return sum(step_work(each, curves) + work_named_in(texts, each) for each in computed_at)


def step_work(settings: Settings, curves: int) -> int:
    on_network = planned_network_work(settings) if has_network(settings) else 0
    return curves * curve_work(settings.scenario) + on_network


def _too_much(outline: Draft) -> Mistake:
    work = _work_by_line(outline)
    return Mistake(
        max(work, key=work.__getitem__),
        f"the lesson's numbers take {sum(work.values()) / LESSON_WORK_LIMIT:.0%} of the work that "
        "is allowed, and this step takes the most. Lower its N, or split the lesson.",
    )
