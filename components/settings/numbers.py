"""Numbers as people type them."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from fixation_lab.components.settings.arithmetic import UnreadableError, evaluate
from fixation_lab.components.settings.text import ASCII_DIGITS, printable
from fixation_lab.model.limits import Range, SettingError

LONGEST = 64
_LOOKALIKES = ASCII_DIGITS | str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("\u00a0\u2009\u202f'’", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u202d\u2060\ufeff", "")
    | {"⁄": "/", "½": "(1/2)", "⅓": "(1/3)", "⅔": "(2/3)", "¼": "(1/4)", "¾": "(3/4)"}
)
# An unescaped + in an address arrives as a space, in an exponent too.
_NUMBER = re.compile(r"([+-]?) ?([0-9., ]*[0-9][.,]?)(?:e([ +-]?[0-9]{1,3}))?")
# What a slider sends. With so few digits, rounding cannot carry it across a limit.
_SHORT_DECIMAL = re.compile(r"-?[0-9]{1,6}\.[0-9]{1,9}")
_MINUS_LAST = re.compile(r"\s*([0-9.,]*[0-9])\s*-\s*")
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]*")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ ,.])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?")


def read_number(name: str, text: str, allowed: Range) -> float:
    return _within(name, text, allowed, _read)


def read_sum(name: str, text: str, allowed: Range) -> float:
    """A number, or simple arithmetic such as (2-6)/2."""
    return _within(name, text, allowed, _read_sum)


def read_share(name: str, text: str, allowed: Range) -> float:
    """The same, or a percentage."""
    return _within(name, text, allowed, _read_percentage if _is_percentage(text) else _read_sum)


def read_fitness(name: str, text: str, allowed: Range) -> float:
    """The same, or an advantage as a percentage: 5% is 1.05."""
    return _within(name, text, allowed, _read_advantage if _is_percentage(text) else _read_sum)


def is_arithmetic(text: str) -> bool:
    """Whether only `read_sum` can read it."""
    return _can_read(_read_sum, text) and not _can_read(_read, text)


def _is_percentage(text: str) -> bool:
    return "%" in text.translate(_LOOKALIKES)


def _can_read(read: Callable[[str, bool], Any], text: str) -> bool:
    try:
        read(text, False)
    except UnreadableError:
        return False
    return True


def _within(name: str, text: str, allowed: Range, read: Callable[[str, bool], Any]) -> float:
    try:
        if len(text) <= LONGEST and (last := _MINUS_LAST.fullmatch(text.translate(_LOOKALIKES))):
            raise UnreadableError(f"is ambiguous: write -{last[1]} or {last[1]}")
        value = read(text, allowed.whole)
        if value not in allowed:
            raise UnreadableError("is not allowed")
        if value and not float(value):
            raise UnreadableError("is too close to 0 to compute with")
    except UnreadableError as reason:
        raise refusal(name, text, str(reason), str(allowed)) from None
    return int(value) if allowed.whole else float(value)


def _read_sum(text: str, whole: bool) -> float | Fraction:
    try:
        return _read(text, whole)
    except UnreadableError:
        if len(text) > LONGEST or not re.search("[+*/×·÷^(-]", text.translate(_LOOKALIKES)):
            raise
    return evaluate(text.translate(_LOOKALIKES).lower(), lambda part: _decimal(part, whole))


def _read_percentage(text: str, whole: bool) -> Fraction:
    if len(text) > LONGEST:
        raise UnreadableError(f"is longer than {LONGEST} characters")
    digits = text.translate(_LOOKALIKES).strip().lower().removesuffix("%")
    return _decimal(digits.strip(), whole) / 100


def _read_advantage(text: str, whole: bool) -> Fraction:
    share = _read_percentage(text, whole)
    # 95% may be the fitness itself. A sign settles it.
    if 1 / 2 <= share < 1e6 and not text.translate(_LOOKALIKES).strip().startswith("+"):
        raise UnreadableError(f"is ambiguous: write {float(share):g} or {float(1 + share):g}")
    return 1 + share


def refusal(name: str, text: str, reason: str, allowed: str) -> SettingError:
    shown = printable(text.strip()[:25])
    shown += "…" if len(text.strip()) > 25 else ""
    cause = f"“{shown}” {reason}" if text.strip() else "This cannot be empty"
    return SettingError(name, f"{name} must be {allowed}. {cause}.")


def _read(text: str, whole: bool) -> float | Fraction:
    if len(text) > LONGEST and not (whole and text.isdigit() and len(text) < 400):
        raise UnreadableError(f"is longer than {LONGEST} characters")
    if text.isascii() and text.isdigit():
        return int(text)
    if not whole and _SHORT_DECIMAL.fullmatch(text):
        return float(text)
    text = text.translate(_LOOKALIKES).strip().lower()
    if text.removeprefix("+") in ("inf", "infinity", "∞"):
        return math.inf
    # Only on its own: 1½ must not turn into 11/2.
    above, slash, below = re.sub(r"^(-?)\((./.)\)$", r"\1\2", text).partition("/")
    value = _decimal(above.strip(), whole)
    if slash:
        divisor = _decimal(below.strip(), whole)
        if not divisor:
            raise UnreadableError("divides by zero")
        value /= divisor
    return value  # still exact, so 20.000000000000001 is not whole


def _decimal(text: str, whole: bool) -> Fraction:
    match = _NUMBER.fullmatch(text)
    if not match:
        raise UnreadableError("is not a number")
    sign, digits, exponent = match.groups()
    grouped = _GROUPED.fullmatch(digits)
    if _PLAIN.fullmatch(digits) and not (grouped and whole and "," in digits):
        if grouped and (whole or "," in digits):
            thousands, decimal = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
            raise UnreadableError(f"is ambiguous: write {thousands} or {decimal:g}")
        digits = digits.replace(",", ".")
    elif grouped:
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or ''}"
    else:
        raise UnreadableError("is not a number")
    units, _, decimals = digits.partition(".")
    power = int(exponent or 0) - len(decimals)
    return Fraction(int(sign + units + decimals) * 10 ** max(power, 0), 10 ** max(-power, 0))


def write_number(value: float) -> str:
    """The shortest text that reads back as the same number."""
    if isinstance(value, int) and value >= 10**16 and not value % 1000:
        digits = str(value).rstrip("0")
        return f"{digits}e{len(str(value)) - len(digits)}"
    return repr(value).removesuffix(".0").replace("e-0", "e-")


def show_number(value: float) -> str:
    """The same for a reader."""
    return "∞" if value == math.inf else write_number(value)
