"""The editor's cards as a lesson file. What was not edited stays as it was written."""

import re

from fixation_lab.components.lessons.cards import (
    HEAD_FIELDS,
    HEADER,
    STEP_FIELDS,
    WORD_JOINER,
    applied,
    is_step_setting,
    picture_of,
)
from fixation_lab.components.lessons.decoding import normalised
from fixation_lab.components.lessons.reader import DEFAULT, FORMAT, KEYS, for_the_parser
from fixation_lab.components.lessons.sections import TEXTS
from fixation_lab.components.replies import Card, SourcePart, Texts
from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.parser import read_settings, read_strictly, setting_name

_INDENT = "    "


def lesson_text(cards: list[Card]) -> str:
    head, *steps = cards
    version = head["fields"].get("format", "")
    if not version or (version == "1" and any(each["fields"].get("kind") for each in steps)):
        version = str(FORMAT)
    source = _with_fields(head["source"], head["fields"] | {"format": version}, HEAD_FIELDS)
    settings = applied(source, DEFAULTS)
    lines = _lines(source, "[lesson]")
    for number, step in enumerate(steps, start=1):
        wanted = read_strictly(step["picture"].items())
        source = _with_fields(step["source"], step["fields"], STEP_FIELDS)
        if picture_of(applied(source, settings)) != picture_of(wanted):
            source = _with_picture(source, settings, wanted)
        settings, own = applied(source, settings), _lines(source, f"[step {number}]")
        is_as_read = own == [part[2] for part in step["source"]]
        lines += own if is_as_read or not lines[-1] else ["", *own]
    return "\n".join(lines)


def _lines(source: list[SourcePart], header: str) -> list[str]:
    def renumbered(written: str) -> str:
        found = re.match(r"\s*\[(.+)\]", written)
        is_right = found and found[1].lower().replace(" ", "") == header[1:-1].replace(" ", "")
        return written if is_right else header + written[found.end() :] if found else header

    lines = [renumbered(text) if name == HEADER else text for name, _, text in source]
    return lines if any(name == HEADER for name, _, _ in source) else [header, *lines]


def _with_fields(
    source: list[SourcePart], fields: Texts, names: tuple[str, ...]
) -> list[SourcePart]:
    before = {name: value for name, value, _ in source}
    for name in names:
        value = normalised(fields.get(name, "")).strip()
        if value != before.get(name, ""):
            source = _with_field(source, name, value, names[names.index(name) + 1 :])
    return source


def _with_field(
    source: list[SourcePart], name: str, value: str, later: tuple[str, ...]
) -> list[SourcePart]:
    """In its old place, or else before the first of `later`. An empty one is taken out."""
    names = [part[0] for part in source]
    end = max((at + 1 for at, each in enumerate(names) if each), default=0)
    at = next((at for at, each in enumerate(names) if each in later), end)
    at = names.index(name) if name in names else at
    neighbour = source[min(at, end - 1)][2] if end else ""
    indent = neighbour[: len(neighbour) - len(neighbour.lstrip())]
    if name in names and source[at][1] == value:
        return source
    spelling = neighbour.partition("=")[0].strip() if name in names and "=" in neighbour else name
    new = [(name, value, _field_text(spelling, value, indent))] if value else []
    if name not in names:
        return [*source[:at], *new, *source[at:]]
    return [*source[:at], *_comments_in(source[at]), *new, *source[at + 1 :]]


def _comments_in(part: SourcePart) -> list[SourcePart]:
    """Those between a field's lines. Text that starts with # is in its value too."""
    _, value, text = part
    found = (line for line in text.split("\n") if line.lstrip().startswith("#"))
    return [("", "", line.strip()) for line in found if line.strip() not in value]


def _field_text(name: str, value: str, indent: str) -> str:
    lines = [line.strip() for line in value.split("\n")]
    first, *rest = ["", *lines] if name.lower() == "choices" else lines
    if name.lower() in TEXTS:
        rest = list(map(_as_text, rest))
    continued = (f"{indent}{_INDENT}{line}" if line else "" for line in rest)
    return "\n".join([f"{indent}{name} = {first}".rstrip(), *continued])


def _as_text(line: str) -> str:
    """So that it is not read as a comment, a header or a field."""
    if line.startswith("#"):
        return f"\\{line}"
    name, equals, _ = line.partition("=")
    is_field = equals and (name.strip().lower() in KEYS or is_step_setting(name))
    return WORD_JOINER + line if is_field or line.startswith(("[", "\\#")) else line


def _with_picture(source: list[SourcePart], before: Settings, wanted: Settings) -> list[SourcePart]:
    """A step holds only the settings that differ from those before it."""
    game = wanted.scenario.entry
    for name, value, _ in source:
        if is_step_setting(name):
            source = _with_field(source, name, _value_for(wanted, name, value), ())
    # A game brings other settings along, may not fit the N before it, and a new N may give up k.
    for attempt in range(4):
        now = applied(source, before)
        if now.scenario.entry is game:
            differing = _differing(now, wanted)
        else:
            differing = ["game", *(picture_of(wanted) if attempt else ())]
        for name in differing:
            value = wanted.text(name) or DEFAULT
            spelled = next((at for at, _, _ in source if setting_name(at, game) == name), name)
            source = _with_field(source, spelled, value, STEP_FIELDS)
    return source


def _value_for(wanted: Settings, spelling: str, value: str) -> str:
    """What a line that sets something must say for this picture. Empty if it must go."""
    game = wanted.scenario.entry
    name, text = setting_name(spelling, game), for_the_parser(value)
    if name is None:
        return ""
    settings, errors = read_settings([(name, text)], wanted)
    if not errors and picture_of(settings) == picture_of(wanted):
        return value
    return "" if name in game.aliases else wanted.text(name) or DEFAULT


def _differing(now: Settings, wanted: Settings) -> list[str]:
    names = dict.fromkeys((*picture_of(wanted), *picture_of(now)))
    return [name for name in names if now.get(name) != wanted.get(name)]
