"""The characters in users' text: those that must go, those that must stay, and other digits."""

import re
import unicodedata

# Persian, the Indic scripts, Mongolian and emoji spell with joiners, and a word may end in one.
_JOINERS = "\u200c\u200d\u180e"
_SPELLING = re.compile(
    rf"(?<=[^\x00-\x7f\s{_JOINERS}])[{_JOINERS}]{{1,2}}"
    rf"|(?<=[a-zA-Z])[{_JOINERS}](?=[^\W\d_])"
    "|(?<=\U0001f3f4)[\U000e0061-\U000e007a]{4,6}\U000e007f"  # the flag of Wales and its kin
)
_TAGS = range(0xE0020, 0xE0080)
_EMOJI = range(0x1F000, 0x1FB00)  # Python does not know the newest as printable
# What an East Asian, Arabic or Persian keyboard types for a number.
ASCII_DIGITS = str.maketrans(
    "０１２３４５６７８９．，－＋／％٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫٪",
    "0123456789.,-+/%01234567890123456789.%",
)


def without_invisibles(text: str) -> str:
    """Less direction marks, soft hyphens and their kin. Joiners that spell something stay."""
    if text.isascii():
        return text
    text = "".join(c for c in text if _may_spell(c) or unicodedata.category(c) != "Cf")
    spelling = {at for match in _SPELLING.finditer(text) for at in range(*match.span())}
    return "".join(c for at, c in enumerate(text) if at in spelling or not _may_spell(c))


def printable(text: str) -> str:
    """The same, with a space for each line break or other control character."""
    return "".join(
        c if c.isprintable() or _may_spell(c) or ord(c) in _EMOJI else " "
        for c in without_invisibles(text)
    )


def _may_spell(character: str) -> bool:
    return character in _JOINERS or ord(character) in _TAGS
