"""A link's query, as mail, chat and course systems really hand it on."""

import re
import unicodedata
from urllib.parse import unquote, unquote_plus

from fixation_lab.components.settings.games import MATRIX, GameEntry
from fixation_lab.components.settings.parser import read_settings, setting_name
from fixation_lab.components.settings.text import printable, without_invisibles
from fixation_lab.model import SettingError

# A tracking query may be stuck on with a second question mark, and & may come escaped for HTML.
_BETWEEN = re.compile(r"(?:&|\\u0026)(?:amp;|amp%3B|#38;|#x26;)*|[?;](?=\w+=)", re.IGNORECASE)
_ESCAPED_WHOLE = re.compile(r"^[^=]*%(25)*3D|%(25)*(26|3F)[\w;%]{1,30}?(=|%(25)*3D)", re.IGNORECASE)
_MOST_LAYERS = 3
_PER_CENT = "%％﹪٪‰؉‱"
_PAYOFF_MEANINGS = {
    "R": "not as a relative fitness. For a fitness of 1.1, use game=constant&fitness=1.1.",
    "S": "not as a selection coefficient.",
    "T": "not as a time.",
    "P": "not as a share or a chance.",
}


def read_address(query: str) -> list[tuple[str, str]]:
    """Names and values. A part with no equals sign is a name with an empty value."""
    pairs = [part.partition("=") for part in _parts(query)]
    return [(_decoded(name), _value(_decoded(name), value)) for name, _, value in pairs]


def _value(name: str, escaped: str) -> str:
    if setting_name(name) != "names":
        text = _decoded(escaped)
        value = _with_its_brackets(text)
        return value + _trailing_minus(value, text[len(value) :])
    # Users' own text. In our links its punctuation is escaped, so any that is bare came later.
    bare = escaped.rstrip(".,;:!>]")
    bare = bare.rstrip(").") if bare.count(")") > bare.count("(") else bare
    return unquote_plus(bare) if re.search("[~,]|%7E|%2C", bare, re.IGNORECASE) else _decoded(bare)


def _with_its_brackets(text: str) -> str:
    """A closing bracket is debris only if the value did not open it."""
    kept = len(without_tail(text))
    unclosed = sum(map(text[:kept].count, "[{(")) - sum(map(text[:kept].count, "]})"))
    closers = [match.end() for match in re.finditer(r"[]})]['’]?", text[kept:])]  # ' transposes
    closed = closers[: max(unclosed, 0)]
    return text[: kept + max(closed, default=0)]


def _trailing_minus(value: str, tail: str) -> str:
    """Accountants write -3 as 3-, so a dash after a number stays, for the reader to refuse."""
    first = without_invisibles(tail).lstrip(".,").lstrip()[:1]
    is_number = value[-1:].isnumeric() or value.endswith((")", *_PER_CENT))
    return first if is_number and first and unicodedata.category(first) == "Pd" else ""


def unread_parts(query: str) -> list[SettingError]:
    """What a page says about its link: what it could not read, and what it may have misread."""
    pairs = read_address(query)
    chosen, _ = read_settings(pair for pair in pairs if setting_name(pair[0]) == "game")
    game = chosen.scenario.entry
    letters = _lone_payoff(pairs) if game is MATRIX else _letters_for_names(pairs, game)
    return [*_lost_part(query), *letters, *_rescaled_w(pairs)]


def _letters_for_names(pairs: list[tuple[str, str]], game: GameEntry) -> list[SettingError]:
    """A slider shows a letter, such as F, where a link needs the name. Payoffs do not count."""
    name_of = {slider.symbol: name for name, slider in game.sliders.items()}
    remarks = []
    for letter in dict.fromkeys(spelling.strip() for spelling, _ in pairs):
        read_as = setting_name(letter, game)
        fate = f"was read as {read_as}" if read_as else "was left out"
        if name_of.get(letter, read_as) != read_as:
            remarks.append(
                f"This link's {letter} {fate}. The game's {letter} is written {name_of[letter]}."
            )
        elif not read_as and letter.upper() in MATRIX.sliders:
            taken = ", ".join(game.model.parameters())
            remarks.append(f"This link's {letter} {fate}. The game takes {taken}.")
    return [SettingError("spelling", " ".join(remarks))] if remarks else []


def _lone_payoff(pairs: list[tuple[str, str]]) -> list[SettingError]:
    """Elsewhere r is a fitness, s a selection coefficient, t a time and p a share."""
    payoffs = {name.strip() for name, _ in pairs if setting_name(name) in _PAYOFF_MEANINGS}
    if len(payoffs) != 1 or (letter := payoffs.pop()) not in ("r", "s", "t", "p"):
        return []
    message = f"This link's {letter} was read as the payoff {letter.upper()}, "
    message += _PAYOFF_MEANINGS[letter.upper()]
    return [SettingError("spelling", message)]


def _rescaled_w(pairs: list[tuple[str, str]]) -> list[SettingError]:
    """Invasions marks the link to a pair whose w it has changed."""
    message = (
        "w was rescaled so that this pair has the chance of its arrow: local update divides by "
        "the span of the payoffs, and the pair's is smaller than the whole matrix's."
    )
    return [SettingError("rescaled", message)] if ("rescaled", "w") in pairs else []


def _lost_part(query: str) -> list[SettingError]:
    """Unknown names are another system's. What is not even a name with a value is worth a word."""
    texts = [without_tail(_decoded(part)) for part in _parts(query) if "=" not in part]
    lost = [text for text in texts if text and not setting_name(text)]
    shown = printable("".join(lost[:1])[:40])
    message = f"Part of this link could not be read: “{shown}”. Settings go like ?N=40&beta=0.1."
    return [SettingError("link", message)] if lost else []


def without_tail(text: str) -> str:
    """Less the punctuation and invisible characters that a sentence leaves on a link's end."""
    kept = len(text)
    while kept and _is_debris(text[kept - 1]):
        kept -= 1
    return text[:kept]


def _is_debris(character: str) -> bool:
    # 5% is not 5, and must be refused. U+FE0F and U+FFFC come from emoji and from pasted objects.
    if character in _PER_CENT:
        return False
    return unicodedata.category(character)[0] in "CZP" or character in ">|~`\ufe0f\ufffc"


def _parts(query: str, layers: int = _MOST_LAYERS) -> list[str]:
    parts: list[str] = []
    for part in filter(None, _BETWEEN.split(query.lstrip("?"))):
        name, equals, _ = part.partition("=")
        # Another system's value may be a whole address of its own, whose settings are not ours.
        is_foreign = equals and setting_name(_decoded(name)) in (None, "names")
        if layers and not is_foreign and _ESCAPED_WHOLE.search(part):
            parts += _parts(unquote(part), layers - 1)
        else:
            parts.append(part)
    return parts


def _decoded(text: str) -> str:
    text = unquote_plus(text)
    for _ in range(_MOST_LAYERS):
        text = unquote(text)
    return text
