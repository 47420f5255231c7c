"""Text out of a file as editors really save it."""

import codecs
import re
import unicodedata

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> str:
    """Raises ValueError, with the cause and the cure, rather than guess at a code page."""
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"%PDF")):
        raise ValueError("it is a word-processor document. Save it as plain text (UTF-8).")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) // 8:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        text = _western(data, error)
    text = unicodedata.normalize("NFC", text).replace("\ufeff", "").rstrip("\x1a")
    lines = (re.sub(r"^\s", " ", line).rstrip() for line in text.splitlines())
    return "\n".join(lines)


def _western(data: bytes, error: UnicodeDecodeError) -> str:
    """Windows' "ANSI" is accepted only where the file reads as a Western European language."""
    if error.encoding == "utf-8":
        text = data.decode("cp1252", errors="replace")
        # Other code pages turn into runs of accented letters, or into these rare signs.
        if not re.search("[^\x00-\x7f«»“”‘’\xa0]{3}|[�ÃÂ¹³¾¼½ðþÐÞŽžŠšÕÒÔ]|[a-z][¿¡¶±]", text):
            return text
    line = data[: error.start].count(b"\n") + 1
    raise ValueError(f"line {line} is not in a known encoding. Save the file as UTF-8.")
