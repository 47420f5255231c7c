"""An estimate as a student types it. A chance such as 0.25 or 1:3 can mean more than one thing."""

import math
import re
from typing import NamedTuple

from fixation_lab.components.lessons.quantities import CHANCES
from fixation_lab.components.settings.numbers import read_number, refusal, write_number
from fixation_lab.components.words import wording
from fixation_lab.model import SettingError
from fixation_lab.model.limits import Range

# A lesson's box puts this before what was typed, so that an ambiguous chance is asked about.
UNCONFIRMED = "?"
_ALLOWED = "a chance from 0% to 100%, like 25% or 1 in 4"
_AMOUNT, _PERCENT = Range(0, 1e300, infinity=True), Range(0, 100)
_PAIR = re.compile(r"(.+?)\s*(/|:|(?<!e)-|\bto\b|in(?!f)|out of)\s*(.+)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+")
_SPELLINGS = {
    r"\s+": " ",
    r"[−–‐‑]": "-",
    r"⁄": "/",
    r" ?[x×*] ?10\^": "e",
    r"(?<![0-9.,])10\^": "1e",
    r" ?per ?cent$": "%",
    r"^fifty[ /:-]*fifty$|^50 50$": "50/50",
}


class Meanings(NamedTuple):
    possible: list[float]
    usual: float | None  # the one that links and routes have always taken, if any


class AmbiguousEstimateError(SettingError):
    """`readings` holds each meaning in words, by a spelling that can mean nothing else."""

    def __init__(self, text: str, chances: list[float]) -> None:
        self.question = f"Which do you mean by “{text}”?"
        self.readings = {f"{in_percent(each)}%": _in_words(each) for each in chances}
        advice = " or ".join(self.readings)
        super().__init__("estimate", f"“{text}” is ambiguous: write {advice}.")


def read_estimate(quantity: str, text: str) -> float:
    """A chance is in percent, unless it is written as 1/7 or as 1 in 7."""
    typed = text.removeprefix(UNCONFIRMED).strip()
    possible, usual = _meanings(quantity, typed)
    if usual is None or (len(possible) > 1 and text.startswith(UNCONFIRMED)):
        raise AmbiguousEstimateError(typed, possible)
    return usual


def note_on_reading(quantity: str, text: str) -> str:
    """Empty unless the estimate could have meant something else."""
    possible, usual = _meanings(quantity, text.removeprefix(UNCONFIRMED))
    others = [f"{in_percent(each)}%" for each in possible if each != usual]
    if usual is None or not others:
        return ""
    return f"“{text.strip()}” was read as {in_percent(usual)}%, and not as {' or '.join(others)}."


def in_percent(chance: float) -> str:
    return write_number(float(f"{100 * chance:.12g}"))


def _in_words(chance: float) -> str:
    return wording.odds(math.log(chance) if chance else -math.inf, chance == 1)


def _meanings(quantity: str, typed: str) -> Meanings:
    text = typed.strip().lower()
    for spelling, plain in _SPELLINGS.items():
        text = re.sub(spelling, plain, text)
    if quantity not in CHANCES:
        return _only(_amount(text))
    try:
        possible, usual = _of_a_chance(text)
    except _NoChanceError as reason:
        raise refusal("estimate", typed, str(reason), _ALLOWED) from None
    return Meanings(sorted(set(possible)), usual)


class _NoChanceError(ValueError):
    """Its text ends a sentence that begins with what was typed."""


def _only(value: float) -> Meanings:
    return Meanings([value], value)


def _amount(text: str) -> float:
    parts = (part.strip() for part in text.replace(" in ", "/").split("/"))
    plain = (part.replace(",", "") if _THOUSANDS.fullmatch(part) else part for part in parts)
    return read_number("estimate", "/".join(plain), _AMOUNT)


def _of_a_chance(text: str) -> Meanings:
    digits, has_unit = text.removesuffix("%").strip(), text.endswith("%")
    if not any(map(str.isnumeric, digits)):
        raise _NoChanceError("is not a number")
    if pair := _PAIR.fullmatch(digits):
        return _of_a_pair(pair[1], pair[2], pair[3], has_unit)
    number = read_number("estimate", digits, _PERCENT)
    if has_unit or number > 1:
        return _only(number / 100)
    return Meanings([number / 100, number], number / 100)


def _of_a_pair(left: str, sign: str, right: str, has_unit: bool) -> Meanings:
    """A fraction, a split of 100 such as 60/40, or odds."""
    first, second = _side(left), _side(right)
    is_split = first + second == 100 and sign in ("/", ":", "-")
    if is_split and (first >= second or (has_unit and sign != "-")):
        return _only(first / 100)
    if sign == "-" or (sign == "to" and has_unit):
        raise _NoChanceError("is a range, and not one number")
    if has_unit and sign != "/":
        raise _NoChanceError("cannot also be a percentage")
    if not second:
        raise _NoChanceError("divides by zero")
    if sign in (":", "to"):
        return _of_odds(first, second)
    fraction = first / second / (100 if has_unit else 1)
    if fraction > 1:
        raise _NoChanceError("is more than 100%")
    if first and not fraction:
        raise _NoChanceError("is too close to 0 to compute with")
    return Meanings([fraction, first / 100], fraction) if is_split else _only(fraction)


def _of_odds(first: float, second: float) -> Meanings:
    """They may be for or against, and in many countries 1:3 stands for one in three."""
    if first == second:
        return _only(0.5)
    one_in = [first / second] if first < second else []
    return Meanings([first / (first + second), second / (first + second), *one_in], None)


def _side(text: str) -> float:
    try:
        number = _amount(text)
    except SettingError:
        raise _NoChanceError(f"has “{text[:25]}”, which is not a plain number") from None
    if number == math.inf:
        raise _NoChanceError("is not a number")
    return number
