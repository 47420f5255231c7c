"""The lesson file format, versions 1 and 2. docs/teaching.md describes it."""

from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from fixation_lab.components.lessons.decoding import decode
from fixation_lab.components.lessons.sections import (
    Field,
    LessonError,
    Section,
    Warn,
    fault,
    on_line,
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
from fixation_lab.components.settings import DEFAULTS, MOST_LESSON_STEPS, RECORDS, Place, Settings
from fixation_lab.components.settings.games import MATRIX, GameEntry
from fixation_lab.components.settings.parser import read_settings, setting_name

__all__ = ["Lesson", "LessonError", "Step", "read_lesson"]

FORMAT = 2
MOST_BYTES = 200_000
_SETTABLE = tuple(name for name in RECORDS if name not in (*Place._fields, "sketch"))
_LESSON_KEYS = ("format", "title", "summary")


class Lesson(NamedTuple):
    title: str
    summary: str
    steps: list[Step]


def read_lesson(path: Path, warn: Warn = lambda line, text: None) -> Lesson:
    """`warn` hears of each place that could be read in two ways."""
    text = decode(_contents(path), warn)
    try:
        return _Reader(warn).lesson(text)
    except LessonError as error:
        # The first release took every indent at its word, and what opened then must still open.
        try:
            lesson = _Reader(lambda line, text: None, literally=True).lesson(text)
        except LessonError:
            raise error from None
        warn(0, f"it is read with each indent as it stands, because otherwise at {error}")
        return lesson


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


class _Reader(NamedTuple):
    warn: Warn
    literally: bool = False

    def lesson(self, text: str) -> Lesson:
        sections = read_sections(text, self.warn, literally=self.literally)
        head = next((section for section in sections if section.name == "lesson"), None)
        if head is None:
            raise LessonError("it has no [lesson] section.")
        sections.remove(head)
        if (version := whole(head.required("format"), 1000)) > FORMAT:
            raise LessonError(f"it is in format {version}, and this release reads up to {FORMAT}.")
        if not 0 < len(sections) <= MOST_LESSON_STEPS:
            raise LessonError(
                f"a lesson has 1 to {MOST_LESSON_STEPS} steps, and this has {len(sections)}."
            )
        settings, steps = self._settings(head, _LESSON_KEYS, DEFAULTS), []
        for number, section in enumerate(sections, start=1):
            if section.name.replace(" ", "") != f"step{number}":
                raise fault(
                    section.line, f"[{section.name[:40]}] stands where [step {number}] should."
                )
            if version == 1 and (newer := section.fields.get("kind")):
                raise fault(newer.line, "steps have a kind from “format = 2” on.")
            kind = one_of(section.fields.get("kind"), KEYS_OF_KIND, "choice")
            settings = self._settings(
                section, ("kind", *COMMON_KEYS, *KEYS_OF_KIND[kind]), settings
            )
            with on_line(section.line):
                steps.append(StepReader(section, settings, *self).step(kind))
        summary = head.fields["summary"].text if "summary" in head.fields else ""
        return Lesson(reflowed(head.required("title").text), reflowed(summary), steps)

    def _settings(self, section: Section, others: tuple[str, ...], base: Settings) -> Settings:
        given = [field for name, field in section.fields.items() if name not in others]
        chosen = [field for field in given if field.name == "game"]
        in_game = _applied(section, chosen, DEFAULTS, MATRIX) if chosen else base
        game = in_game.scenario.entry
        settable = (*game.model.parameters(), *game.spellings, *_SETTABLE)
        for field in given:
            if setting_name(field.name, game) not in settable:
                raise _unknown(field, others + settable)
            if field.spelling == "r" and not {"s", "t", "p"} & {each.spelling for each in given}:
                self.warn(
                    field.line,
                    "“r” sets the payoff R; write R if that is meant. For a relative fitness r, "
                    "set R = S and T = P, and {r} gives its value.",
                )
        return _applied(section, given, base, game)


def _applied(section: Section, given: list[Field], base: Settings, game: GameEntry) -> Settings:
    settings, errors = read_settings(((field.name, field.text) for field in given), base)
    for error in errors:
        lines = (field.line for field in given if setting_name(field.name, game) == error.setting)
        raise fault(max(lines, default=section.line), f"in [{section.name}], {error}")
    return settings


def _unknown(field: Field, names: tuple[str, ...]) -> LessonError:
    near = get_close_matches(field.name, names, 1)
    cure = f"Did you mean {near[0]}?" if near else "If it is text, indent it."
    return fault(field.line, f"{quoted(field.spelling)} is not one of this section's names. {cure}")
