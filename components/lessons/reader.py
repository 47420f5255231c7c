"""The lesson file format, versions 1 and 2. docs/reference.md describes it."""

import hashlib
import json
import re
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from fixation_lab.components.lessons.comments import check_comments
from fixation_lab.components.lessons.decoding import decode
from fixation_lab.components.lessons.mistakes import LessonError, Mistake, Mistakes
from fixation_lab.components.lessons.position import MOST_LESSON_STEPS, LessonPosition
from fixation_lab.components.lessons.sections import (
    Field,
    Section,
    Warn,
    one_of,
    quoted,
    read_sections,
    whole,
)
from fixation_lab.components.lessons.steps import (
    COMMON_KEYS,
    KEYS_OF_KIND,
    Step,
    StepReader,
    reflowed,
)
from fixation_lab.components.settings import DEFAULTS, Place, Settings
from fixation_lab.components.settings.games import GAMES, MATRIX, GameEntry
from fixation_lab.components.settings.networks import read_with_network
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.settings.registry import RECORDS, read_value

__all__ = ["Lesson", "LessonError", "Step", "read_lesson"]

FORMAT = 2
MOST_BYTES = 200_000
DEFAULT = "default"  # as a value, it takes back what an earlier step has set
OF_THE_VISITOR = (*Place._fields, *LessonPosition._fields, "panel", "sketch")  # no step sets these
_LESSON_KEYS = ("format", "title", "summary")
_KIND_OF_KEY = {key: kind for kind, keys in KEYS_OF_KIND.items() for key in keys}
KEYS = {*_LESSON_KEYS, "kind", *COMMON_KEYS, *_KIND_OF_KEY}


class Lesson(NamedTuple):
    title: str
    summary: str
    steps: list[Step]
    text: str = ""  # its file

    def fingerprint(self) -> str:
        """It changes with whatever decides which answers are right, and not with the wording."""
        tasks = [
            (step.kind, step.settings.texts(), len(step.choices), step.answer, step.quantity)
            for step in self.steps
        ]
        return hashlib.sha256(json.dumps(tasks, sort_keys=True).encode()).hexdigest()[:12]


class Draft(NamedTuple):
    """A lesson as far as it could be read. It is whole only if there is no mistake."""

    lesson: Lesson
    sections: list[Section]  # in the file's order, with [lesson] among them
    mistakes: list[Mistake]
    doubts: list[Mistake]  # places that could be read in two ways
    literally: bool


def read_lesson(path: Path, warn: Warn = lambda line, text: None) -> Lesson:
    """`warn` hears of each place that could be read in two ways. An error has every mistake."""
    draft = read_draft(decode(_contents(path), warn))
    for doubt in draft.doubts:
        warn(doubt.line, doubt.text)
    if draft.mistakes:
        raise LessonError(*draft.mistakes)
    return draft.lesson


def read_draft(text: str) -> Draft:
    draft = _Reader().draft(text)
    # The first release took every indent at its word, and what opened then must still open.
    if not draft.mistakes or (literal := _Reader(literally=True).draft(text)).mistakes:
        return draft
    why = f"it is read with each indent as it stands, because otherwise at {draft.mistakes[0]}"
    return literal._replace(doubts=[*draft.doubts, Mistake(0, why)])


def read_outline(text: str, *, literally: bool = False) -> Draft:
    """Its steps have only their settings and kinds, so the model does no work."""
    return _Reader(literally=literally, is_outline=True).draft(text)


def for_the_parser(value: str) -> str | None:
    """A setting's value in a file. To the parser, None means the default."""
    return None if value.lower() == DEFAULT else value


def _contents(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise LessonError("it is not a regular file.")
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise LessonError(f"it cannot be read ({error.strerror}).") from None
    if len(data) > MOST_BYTES:
        raise LessonError(f"it is larger than {MOST_BYTES:,} bytes.")
    return data


class _Reader:
    def __init__(self, *, literally: bool = False, is_outline: bool = False) -> None:
        self.literally, self.is_outline, self.mistakes = literally, is_outline, Mistakes()
        self.doubts: list[Mistake] = []

    def warn(self, line: int, text: str) -> None:
        self.doubts.append(Mistake(line, text))

    def draft(self, text: str) -> Draft:
        sections = read_sections(text, self.warn, self.mistakes, literally=self.literally)
        try:
            lesson, mistakes = self._lesson(list(sections)), self.mistakes.in_order()
        except LessonError as error:
            lesson, mistakes = Lesson("", "", []), error.mistakes
        return Draft(lesson._replace(text=text), sections, mistakes, self.doubts, self.literally)

    def _lesson(self, sections: list[Section]) -> Lesson:
        head = next((section for section in sections if section.name == "lesson"), None)
        if head is None:
            # With no section at all, any mistake so far says the same, and has a line.
            found = [] if sections else self.mistakes.in_order()
            raise LessonError(*found or [Mistake(0, "it has no [lesson] section.")])
        for section in sections:
            check_comments(section, KEYS, self.warn, self.mistakes)
        sections.remove(head)
        settings = self._settings(head, _LESSON_KEYS, DEFAULTS)
        version, title, steps = FORMAT, "", []
        with self.mistakes.noted():
            version = whole(head.required("format"), 1000)
        if version > FORMAT:  # what looks like a mistake may then be none
            raise LessonError(f"it is in format {version}, and this release reads up to {FORMAT}.")
        with self.mistakes.noted():
            title = head.required("title").text
        self._check_numbering(sections)
        for section in sections[:MOST_LESSON_STEPS]:
            if section.name == "lesson":
                continue
            kind = self._kind(section, version)
            keys = ("kind", *COMMON_KEYS, *KEYS_OF_KIND.get(kind, _KIND_OF_KEY))
            settings = self._settings(section, keys, settings)
            if self.is_outline:
                steps.append(Step(settings, kind, "", "", [], ""))
            else:
                reader = StepReader(section, settings, self.warn, self.mistakes, self.literally)
                steps.append(reader.step(kind))
        summary = head.fields["summary"].text if "summary" in head.fields else ""
        return Lesson(reflowed(title), reflowed(summary), steps)

    def _check_numbering(self, steps: list[Section]) -> None:
        if not 0 < len(steps) <= MOST_LESSON_STEPS:
            text = f"a lesson has 1 to {MOST_LESSON_STEPS} steps, and this has {len(steps)}."
            self.mistakes.add(0, text)
        before = 0
        for place, section in enumerate(steps, start=1):
            match = re.fullmatch("step([1-9][0-9]{0,5})", section.name.replace(" ", ""))
            number = int(match[1]) if match else -1
            # After a gap, all the later steps are out of place for the same reason.
            if number not in (place, before + 1):
                text = f"[{section.name[:40]}] stands where [step {place}] should."
                self.mistakes.add(section.line, text)
            before = number

    def _kind(self, section: Section, version: int) -> str:
        """Empty if it is not known."""
        if given := section.fields.get("kind"):
            if version == 1:
                self.mistakes.add_once(given.line, "steps have a kind from “format = 2” on.")
        elif "choices" not in section.fields:
            kinds = {_KIND_OF_KEY[name] for name in section.fields if name in _KIND_OF_KEY}
            if any(get_close_matches(name, ["kind"], 1, 0.7) for name in section.fields):
                return ""
            if len(kinds) == 1 and (kind := kinds.pop()) != "choice":
                self.mistakes.add(section.line, f"in [{section.name}], “kind = {kind}” is missing.")
                return kind
        with self.mistakes.noted():
            return one_of(given, KEYS_OF_KIND, "choice")
        return ""

    def _settings(self, section: Section, others: tuple[str, ...], base: Settings) -> Settings:
        given = [field for name, field in section.fields.items() if name not in others]
        chosen = [field for field in given if field.name == "game"]
        in_game = self._applied(section, chosen, DEFAULTS, MATRIX) if chosen else base
        game = in_game.scenario.entry
        settable = (*game.own_names, *(name for name in RECORDS if name not in OF_THE_VISITOR))
        for field in given:
            if setting_name(field.name, game) not in settable:
                self._note_unknown(section, field, others + settable)
            elif field.spelling == "r" and not {"s", "t", "p"} & {each.spelling for each in given}:
                self.warn(
                    field.line,
                    "“r” sets the payoff R; write R if that is meant. For a relative fitness r, "
                    "set R = S and T = P, and {r} gives its value.",
                )
        known = [field for field in given if setting_name(field.name, game) in settable]
        return self._applied(section, known, base, game)

    def _applied(
        self, section: Section, given: list[Field], base: Settings, game: GameEntry
    ) -> Settings:
        unsure = self.mistakes.unsure
        fields = {setting_name(field.name, game) or "": field for field in given}
        unsure -= set(fields)
        unsure |= {name for each in section.spoiled if (name := setting_name(each, game))}
        pairs: list[tuple[str, str | None]] = []
        for field in given:
            name = setting_name(field.name, game) or ""
            try:
                if (text := for_the_parser(field.text)) is not None:
                    read_value(name, text, game)
                pairs.append((field.name, text))
            except ValueError as error:
                self.mistakes.add(field.line, f"in [{section.name}], {error}")
                unsure.add(name)
        settings, conflicts = read_with_network(pairs, base)
        if self.mistakes.is_model_sure:  # k may only seem too large, if N did not take its value
            for each in conflicts:
                line = fields[each.setting].line if each.setting in fields else section.line
                self.mistakes.add(line, f"in [{section.name}], {each}")
        unsure |= {each.setting for each in conflicts}
        return settings

    def _note_unknown(self, section: Section, field: Field, names: tuple[str, ...]) -> None:
        owners = [name for name, game in GAMES.items() if setting_name(field.name, game)]
        if owners and "game" in self.mistakes.unsure:
            return
        near = get_close_matches(field.name, names, 1)
        advice = "If it is text, indent it."
        if field.name in _KIND_OF_KEY and section.name != "lesson":
            advice = f"It needs “kind = {_KIND_OF_KEY[field.name]}”."
        elif owners and setting_name(field.name) not in RECORDS:
            advice = f"It needs “game = {owners[0]}”." if len(owners) == 1 else "It needs its game."
            self.mistakes.unsure.add("game")
        elif near:
            advice = f"Did you mean {near[0]}?"
            section.spoiled.add(near[0])
            self.mistakes.unsure |= {"game"} & {*near}
        self.mistakes.add(
            field.line, f"{quoted(field.spelling)} is not one of this section's names. {advice}"
        )
