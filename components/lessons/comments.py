"""A comment at the end of a line. The format has none, since text may hold a #."""

import re

from fixation_lab.components.lessons.mistakes import Mistakes
from fixation_lab.components.lessons.sections import TEXTS, Field, Section, Warn, is_setting, quoted
from fixation_lab.components.settings.games import GAMES
from fixation_lab.components.settings.parser import setting_name

_CURE = "Put a comment on a line of its own, with # at the margin."
# A semicolon also parts a list's numbers and a solution's settings.
_COMMENT_SIGN = re.compile(r"#|//|(?<=\s);(?=\s*[^\W\d])")
# Prose may say "the # of hawks".
_AFTER_TEXT = re.compile(r"(?:\s\s|\t)(#\s*[^\W\d].*)")
_AFTER_NAMES = re.compile(r"\s(#\s*[^\W\d].*)")


def check_comments(section: Section, keys: set[str], warn: Warn, mistakes: Mistakes) -> None:
    """Cuts each off a value, so that the value is still checked. `keys` are the format's own."""
    for field in section.fields.values():
        if field.name in (*TEXTS, "names"):
            _warn_of_text(field, warn)
        elif field.name in keys or _is_refused_setting(field):
            for at, line in enumerate(field.lines):
                if comment := _comment_after_a_value(line.text):
                    mistakes.add(line.number, f"{quoted(comment)} cannot follow a value. {_CURE}")
                    field.lines[at] = line._replace(text=line.text.removesuffix(comment).rstrip())


def _comment_after_a_value(text: str) -> str:
    last_equals = text.rfind("=")
    signs = (
        each
        for each in _COMMENT_SIGN.finditer(text)
        if each[0] != ";" or each.start() > last_equals
    )
    return next((text[each.start() :] for each in signs), "")


def _warn_of_text(field: Field, warn: Warn) -> None:
    for line in field.lines:
        if found := (_AFTER_NAMES if field.name == "names" else _AFTER_TEXT).search(line.text):
            warn(line.number, f"{quoted(found[1])} is shown to students. {_CURE}")


def _is_refused_setting(field: Field) -> bool:
    games = [game for game in GAMES.values() if setting_name(field.name, game)]
    is_read = any(is_setting(field.name, field.text, game) for game in games)
    return bool(games) and not is_read and field.name != "matrix"  # which has comments of its own
