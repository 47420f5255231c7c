"""The kinds of value that a setting can have. Each reads a text, or refuses it with the reason."""

from collections.abc import Collection, Iterable

from fixation_lab.components.settings.matrix import MOST_STRATEGIES, read_matrix
from fixation_lab.components.settings.matrix.grid import quoted
from fixation_lab.components.settings.numbers import read_number, read_sum, refusal
from fixation_lab.components.settings.record import Reader
from fixation_lab.components.settings.text import printable
from fixation_lab.model import SettingError
from fixation_lab.model.limits import RANGES, Range

SKETCH_POINTS = 21  # at even shares of N, from 0 to 1
LONGEST_NAME = 24
_FLAGS = dict.fromkeys(("1", "true", "yes", "on"), True) | dict.fromkeys(
    ("0", "false", "no", "off"), False
)


def number(allowed: Range) -> Reader:
    return lambda name, text: read_sum(name, text, allowed)


def whole(low: int, high: int) -> Reader:
    return number(Range(low, high, whole=True))


def model_number(name: str, text: str) -> float:
    """In the range that the model allows for this name."""
    return read_sum(name, text, RANGES[name])


def one_of(words: Collection[str]) -> Reader:
    def read(name: str, text: str) -> str:
        if _word(text) not in words:
            raise refusal(name, text, "is not one of these", " or ".join(words))
        return _word(text)

    return read


def flag(name: str, text: str) -> bool:
    if _word(text) not in _FLAGS:
        raise refusal(name, text, "is neither", "1 or 0")
    return _FLAGS[_word(text)]


def short_text(_name: str, text: str) -> str:
    return _word(text)[:100]


def _word(text: str) -> str:
    return text.strip().lower().replace("–", "-")


def joined_names(_name: str, text: str) -> tuple[str, ...]:
    return read_names(text.split("~" if "~" in text else ","))


def read_names(texts: Iterable[str]) -> tuple[str, ...]:
    """They may come from a link or from a pasted matrix, so a refusal must be true of both."""
    names = tuple(" ".join(printable(text).split()) for text in texts)
    if not 2 <= len(names) <= MOST_STRATEGIES:
        allowed = f"two or more different names of up to {LONGEST_NAME} letters, joined by ~"
        raise refusal("names", "~".join(names), f"is not 2 to {MOST_STRATEGIES} names", allowed)
    for place, name in enumerate(names):
        if fault := _name_fault(name, names[:place]):
            raise SettingError("names", f"The names {fault}.")
    return names


def _name_fault(name: str, earlier: tuple[str, ...]) -> str:
    if not name:
        return f"cannot be empty, and name {len(earlier) + 1} is"
    if len(name) > LONGEST_NAME:
        return (
            f"can have up to {LONGEST_NAME} characters each. "
            f"{quoted(name)} is too long, with {len(name):,}"
        )
    if "~" in name:
        return f"cannot hold ~, which joins them in links. {quoted(name)} does"
    return f"must differ. {quoted(name)} comes twice" if name in earlier else ""


def percentages(name: str, text: str) -> tuple[int, ...]:
    if len(parts := _word(text).split("_")) != SKETCH_POINTS:
        raise refusal(name, text, "is not", f"{SKETCH_POINTS} percentages joined by _")
    return tuple(int(read_number(name, part, Range(0, 100, whole=True))) for part in parts)


def four_payoffs(name: str, text: str) -> tuple[float, ...]:
    if len(parts := _word(text).split("_")) != 4:
        raise refusal(name, text, "is not of that form", "four payoffs written as R_S_T_P")
    try:
        return tuple(map(model_number, "RSTP", parts))
    except SettingError as error:
        raise SettingError(name, f"In {name}, {error}") from None


def square_matrix(_name: str, text: str) -> tuple[tuple[float, ...], ...]:
    return read_matrix(text).cells
