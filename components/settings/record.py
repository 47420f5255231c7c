"""A setting is one record. The parser, controls, pins and the browser's lists follow from it."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple

from fixation_lab.components.settings.numbers import write_number
from fixation_lab.components.settings.scales import Scale

Reader = Callable[[str, str], Any]  # from a setting's name and its text to its value


class Affects(Enum):
    PROCESS = auto()  # every curve: a pin holds it, and the routes report it
    DRAWING = auto()  # some drawing
    NO_DRAWING = auto()


class Scope(Enum):
    """How far the links between pages carry it."""

    PAGE = auto()
    GAME = auto()  # along with the game, among the pages that share it
    VISIT = auto()  # a preference: it goes everywhere, and outlasts Reset and a lesson's steps


class Slider(NamedTuple):
    symbol: str
    meaning: str  # it may have slots for the names
    scale: Scale


def plain_text(value: Any) -> str:
    """A number, a word, a flag, a matrix or nothing, as the parser reads it."""
    if isinstance(value, tuple):
        return ("~" if value and isinstance(value[0], tuple) else "_").join(map(plain_text, value))
    if value is None or isinstance(value, str):
        return value or ""
    return write_number(int(value) if isinstance(value, bool) else value)


class Setting(NamedTuple):
    """It annotates a field, which gives its name, its type and its default."""

    read: Reader
    affects: Affects = Affects.DRAWING
    scope: Scope = Scope.GAME
    slider: Slider | None = None
    write: Callable[[Any], str] = plain_text


def undrawn(read: Reader, scope: Scope = Scope.PAGE) -> Setting:
    return Setting(read, Affects.NO_DRAWING, scope)
