"""A lesson file's text as sections of `name = value` fields, each knowing its line.

Indentation is easy to get wrong, so a line is read as it was meant where that is clear. Where it is
not, the reader warns. Read `literally`, every indented line continues the one above.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from fixation_lab.components.lessons.mistakes import LessonError, Mistakes, fault
from fixation_lab.components.lessons.position import MOST_CHOICES
from fixation_lab.components.settings.games import GAMES, MATRIX, GameEntry
from fixation_lab.components.settings.numbers import is_arithmetic, read_number
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.settings.registry import read_value
from fixation_lab.model.limits import Range

Warn = Callable[[int, str], None]

_LISTS = ("choices", "check", "goal", "solution")
TEXTS: tuple[str, ...] = ("title", "summary", "question", "choices", "explanation", "hint")
TEXTS += tuple(f"reason {number}" for number in range(1, MOST_CHOICES + 1))
_PROSE = (*_LISTS, *TEXTS)
_NEVER_TEXT = (*_PROSE, "format", "answer", "graph", "kind", "quantity", "sliders")
_HEADER = re.compile(r"\[(.+)\]")
_BARE_HEADER = re.compile(r"[\[({]?\s*(lesson|step\s*[0-9]+)\s*[\])}:]?", re.IGNORECASE)
_WITHOUT_EQUALS = re.compile(r"(\w+(?: [0-9](?=\s*:))?)\s*(:?)\s*(.*)")
_NUMBER_SIGN = re.compile(r"#( ?[0-9]| of )")


def quoted(text: str) -> str:
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


class Line(NamedTuple):
    number: int
    indent: str
    text: str

    @property
    def depth(self) -> int:
        return len(self.indent.expandtabs(4))


@dataclass
class Field:
    """Its first line holds what follows the equals sign."""

    spelling: str
    lines: list[Line]

    @property
    def name(self) -> str:
        return self.spelling.lower()

    @property
    def line(self) -> int:
        return self.lines[0].number

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines).strip()

    def written(self) -> list[Line]:
        return [line for line in self.lines if line.text]


@dataclass
class Section:
    name: str
    line: int
    fields: dict[str, Field] = field(default_factory=dict)
    # Names that a faulty line was meant for, so that one mistake is not reported as two.
    spoiled: set[str] = field(default_factory=set)

    def required(self, name: str) -> Field:
        if name not in self.fields or not self.fields[name].text:
            if name in self.spoiled:
                raise LessonError
            raise fault(self.line, f"in [{self.name}], “{name} =” is missing or empty.")
        return self.fields[name]


def read_sections(text: str, warn: Warn, mistakes: Mistakes, *, literally: bool) -> list[Section]:
    sections: list[Section] = []
    above: Field | None = None
    last_stray = -1
    for number, raw in enumerate(text.split("\n"), start=1):
        line = Line(number, raw[: len(raw) - len(raw.lstrip())], raw.strip())
        within = above if above and len(line.indent) > len(above.lines[0].indent) else None
        if not line.text:
            if above:
                above.lines.append(line)
        elif line.text.startswith("#"):
            if within and not literally and _is_text_after_all(line, within, warn):
                within.lines.append(line)
        elif within and (literally or not _stands_alone(line, within, sections, warn)):
            within.lines.append(line._replace(text=re.sub(r"^\\#", "#", line.text)))
        elif header := _HEADER.match(line.text) or _BARE_HEADER.fullmatch(line.text):
            sections.append(Section(" ".join(header[1].lower().split()), number))
            if header.re is _BARE_HEADER:
                mistakes.add(number, f"write {quoted(line.text)} as [{sections[-1].name}].")
            above = None
        elif line.text.startswith((";", "//")) and "=" not in line.text:
            mistakes.add(number, "a comment starts with #.")
        elif not sections:
            mistakes.add_once(number, "this comes before [lesson], which must be first.")
        elif given := _field(line, sections[-1], mistakes):
            above = _add_field(given, sections[-1], mistakes)
        else:
            if number > last_stray + 1:  # a paragraph or a list is one mistake
                mistakes.add(
                    number, "this is not “name = value”. Indent it to continue the line above."
                )
            last_stray = number
            sections[-1].spoiled |= {above.name} & {*_PROSE} if above else set()
    return sections


def _field(line: Line, section: Section, mistakes: Mistakes) -> Field | None:
    """Also where the equals sign is a colon or is left out, so that the value can be checked."""
    name, equals, value = (part.strip() for part in line.text.partition("="))
    match = _WITHOUT_EQUALS.fullmatch(line.text)
    if match and (match[2] or not equals) and match[1].lower() not in section.fields:
        word, colon, rest = match.groups()
        is_key = word.lower() in _NEVER_TEXT and (colon or len(rest.split()) < 2)
        if is_key or any(_is_value(word, rest, game) for game in GAMES.values()):
            mistakes.add(line.number, f"write “{word} =”, with an equals sign.")
            return Field(word, [line._replace(text=rest)])
    return Field(name, [line._replace(text=value)]) if name and equals else None


def _add_field(given: Field, section: Section, mistakes: Mistakes) -> Field:
    if (earlier := section.fields.setdefault(given.name, given)) is not given:
        advice = "Keep one, or start a new step." if given.name == "question" else "Keep one."
        mistakes.add(
            given.line, f"{quoted(given.spelling)} was given on line {earlier.line}. {advice}"
        )
        section.spoiled.add(given.name)
    return given


def _is_text_after_all(line: Line, above: Field, warn: Warn) -> bool:
    """For an indented line that starts with #."""
    if above.name not in _PROSE or above.name in _LISTS[1:]:
        return False
    is_text = bool(_NUMBER_SIGN.match(line.text))
    if above.name == "choices" or not (is_text or line.text[1:2].isspace()):
        what = "a choice" if above.name == "choices" else "text"
        warn(
            line.number,
            f"{quoted(line.text)} is read as {what if is_text else 'a comment'}. "
            f"Start {what} with \\#, and a comment at the margin.",
        )
    return is_text


def _stands_alone(line: Line, above: Field, sections: list[Section], warn: Warn) -> bool:
    """Whether an indented line is a header or a field that slipped to the right."""
    if re.fullmatch(r"\[\s*step\s*[0-9]+\s*\]", line.text, re.IGNORECASE):
        return True
    name, equals, value = (part.strip() for part in line.text.partition("="))
    if not equals:
        return False
    if name.lower() in _NEVER_TEXT:
        return name.lower() not in sections[-1].fields
    # The first releases had no games: to them “game = donation” and “b = 3” were text.
    game = _game_so_far(sections)
    if setting_name(name, game) in (None, "game") or not _is_value(name, value, game):
        return False
    body = above.written()[bool(above.lines[0].text) :]
    if above.name not in _PROSE or (body and line.depth < min(each.depth for each in body)):
        return True
    before = above.written()[-1].text if above.written() else ""
    slipped = not body and line.depth - above.lines[0].depth == 1
    if above.name not in _LISTS and (slipped or _ends_a_sentence(before)):
        warn(line.number, f"{quoted(line.text)} is read as text. To set it, remove the indent.")
    return False


def _game_so_far(sections: list[Section]) -> GameEntry:
    chosen = [each.fields["game"].text.lower() for each in sections if "game" in each.fields]
    return GAMES.get(chosen[-1], MATRIX) if chosen else MATRIX


def is_setting(spelling: str, text: str, game: GameEntry) -> bool:
    """Whether the game knows the name, and the text is a value for it."""
    if (name := setting_name(spelling, game)) is None:
        return False
    try:
        read_value(name, text, game)
    except ValueError:
        return False
    return True


def _is_value(spelling: str, text: str, game: GameEntry) -> bool:
    # A line of working, such as "T = 5 - 1", is part of the prose.
    return is_setting(spelling, text, game) and not is_arithmetic(text)


def _ends_a_sentence(text: str) -> bool:
    return text.rstrip("”\"')").endswith((".", "?", "!"))


def items(listing: Field, warn: Warn, *, literally: bool) -> list[Line]:
    """One item a line, unless a deeper indent continues it."""
    found: list[Line] = []
    margin = min((line.depth for line in listing.lines[1:] if line.text), default=0)
    for line in listing.written():
        if found and not literally and _continues(line, found[-1], margin, warn):
            found[-1] = found[-1]._replace(text=f"{found[-1].text} {line.text}")
        else:
            found.append(line)
    return found


def _continues(line: Line, item: Line, margin: int, warn: Warn) -> bool:
    deeper = line.depth - max(item.depth, margin)
    if deeper <= 0:
        return False
    if not _ends_a_sentence(item.text) and (line.text[0].islower() or len(item.text) > 40):
        return True
    continues = deeper > 1 and line.indent.startswith(item.indent)
    warn(
        line.number,
        f"{quoted(line.text)} is read as {'the rest of a choice' if continues else 'a choice'}. "
        "Indent all choices alike, and wrap one in mid-sentence with a deeper indent.",
    )
    return continues


def whole(given: Field, most: int) -> int:
    try:
        return int(read_number(given.name, given.text, Range(1, most, whole=True)))
    except ValueError as error:
        raise fault(given.line, str(error)) from None


def one_of(given: Field | None, options: Collection[str], default: str = "") -> str:
    word = given.text.lower() if given else ""
    if given and word and word not in options:
        near = get_close_matches(word, options, 3, 0.3) if len(options) > 8 else options
        raise fault(
            given.line, f"{quoted(word)} is no {given.name}. Try {', '.join(near or options)}."
        )
    return word or default
