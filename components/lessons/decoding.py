"""Text out of a file as editors really save it."""

import codecs
import re
import unicodedata
from collections import Counter
from contextlib import suppress
from itertools import pairwise

from fixation_lab.components.lessons.mistakes import LessonError, fault
from fixation_lab.components.lessons.sections import Warn, quoted

_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "mac-roman": "Mac Roman",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "gb18030": "Simplified Chinese",
    "big5hkscs": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
# A terminal's colour codes, and other control characters than the tab.
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f]")
_MOST_ACCENTS = 100
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, warn: Warn) -> str:
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"%PDF")):
        raise LessonError("it is a word-processor document. Save it as plain text (UTF-8).")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) // 8:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len((data[: error.start] + b".").splitlines())
        if encoding != "utf-8" or _is_damaged_utf_8(data):
            raise fault(line, "this is not in a known encoding. Save the file as UTF-8.") from None
        text = _guessed(data, line, warn)
    return normalised(text)


def normalised(text: str) -> str:
    if not _has_pile_of_accents(text):
        text = unicodedata.normalize("NFC", text)
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return "\n".join(_CONTROLS.sub("", line).rstrip() for line in text.splitlines())


def _has_pile_of_accents(text: str) -> bool:
    """No language has one, and to sort it would take the square of its length."""
    if text.isascii():
        return False
    return "M" * _MOST_ACCENTS in "".join(unicodedata.category(each)[0] for each in text)


def _is_damaged_utf_8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    return 3 * text.count("\ufffd") < sum(not each.isascii() for each in text)


def _guessed(data: bytes, line: int, warn: Warn) -> str:
    readings = {}
    for code_page in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            readings[code_page] = data.decode(code_page)
    # A few accents in English text are too little for the detector alone.
    scores = _detectors_scores(data)
    best = min(readings, key=lambda name: (_misprints(readings[name]), -scores[name]))
    sample = " ".join([word for word in readings[best].split() if not word.isascii()][:3])
    warn(
        line,
        f"it is not UTF-8, so its encoding is a guess: {_CODE_PAGES[best]} ({best}), which gives "
        f"{quoted(sample)}. Save it as UTF-8 to be sure.",
    )
    return readings[best]


def _detectors_scores(data: bytes) -> dict[str, float]:
    import chardet  # only now, since few servers ever need its tables

    accented = b"\n".join(line for line in data.splitlines() if not line.isascii())
    scores = dict.fromkeys(_CODE_PAGES, 0.0)
    for sample in (data, accented):
        for found in chardet.detect_all(
            sample, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False
        ):
            name = codecs.lookup(found["encoding"] or "ascii").name
            scores[name] = scores.get(name, 0) + found["confidence"]
    return scores


def _misprints(text: str) -> int:
    """Neighbours that no language writes, as in CafŽ, Wp³yw or cafй."""
    neighbours = Counter(pair for pair in pairwise(text) if not "".join(pair).isascii())
    return sum(count for pair, count in neighbours.items() if _is_misprint(*pair))


def _is_misprint(first: str, second: str) -> bool:
    if first.isalpha() and second.isalpha():
        scripts = {unicodedata.name(each, "")[:5] == "LATIN" for each in (first, second)}
        is_ordinal = second in "ºª" or first == "µ"
        return not is_ordinal and (len(scripts) > 1 or (first.islower() and second.isupper()))
    return (first.isalpha() and second in "¹¼½¾¿¡¶§÷¤¦¨¯¸‹‰ˆ˜") or (
        second.isalpha() and first in "¹²³¶÷¤¦¨¯¸›‰ˆ˜†‡"
    )
