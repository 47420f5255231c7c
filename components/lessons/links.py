"""A whole lesson in a link, after the #. This is a stored format: see docs/reference.md."""

import base64
import hashlib
import re
import zlib
from urllib.parse import unquote

from fixation_lab.model import SettingError

VERSION = 1
MOST_CHARACTERS = 60_000
NAME_PREFIX = "link-"
CUT_SHORT = (
    "This link to a lesson is cut short, so none of it is shown. Mail programs do that to long "
    "links. Ask for the whole link, or for a homework code."
)
WITHOUT_ITS_LESSON = (
    "This link names a step, but its lesson is missing. It may have been cut short at the #. "
    "Ask for the whole link."
)
TOO_LONG = f"A lesson in the editor or in a link has at most {MOST_CHARACTERS:,} characters."
_DAMAGED = "This link to a lesson was changed on its way, so none of it is shown. Ask for it again."
_MOST_BYTES = 4 * MOST_CHARACTERS
_LAST_DIGITS = b"-."  # in place of _, which chat programs read as formatting
_PACKED = re.compile(r"lesson([0-9]{1,3})=(.*)", re.DOTALL)
_DIGITS = re.compile(r"[A-Za-z0-9.-]*")


def pack(text: str) -> str:
    data = zlib.compress(text.encode(), 9)
    # Zeros make it end in a letter, since mail programs leave a last full stop out of a link.
    padded = data + bytes(3 - len(data) % 3)
    return f"lesson{VERSION}={base64.b64encode(padded, _LAST_DIGITS).decode()}"


def unpack(packed: str) -> str:
    """zlib's own end and checksum tell a whole lesson from a cut or changed one."""
    parts = _PACKED.fullmatch(unquote(packed))
    if parts is None:
        raise SettingError("lesson", CUT_SHORT)
    if int(parts[1]) != VERSION:
        raise SettingError("lesson", "A newer release made this link. Ask the host to update.")
    # A wrapped link gains spaces, and a sentence may leave its punctuation on the end.
    digits = _DIGITS.findall("".join(parts[2].split()))[0]
    whole_bytes = digits[:-1] if len(digits) % 4 == 1 else digits
    inflater = zlib.decompressobj()
    try:
        compressed = base64.b64decode(f"{whole_bytes}==", _LAST_DIGITS)
        data = inflater.decompress(compressed, _MOST_BYTES + 1)
        if len(data) > _MOST_BYTES:
            raise SettingError("lesson", TOO_LONG)
        if not inflater.eof:
            raise SettingError("lesson", CUT_SHORT)
        return data.decode()
    except (zlib.error, UnicodeDecodeError):
        raise SettingError("lesson", _DAMAGED) from None


def packed_in(link: str) -> str:
    """Empty if nothing after its # is a lesson, or the beginning of one."""
    parts = link.partition("#")[2].split("&")
    return next((part for part in parts if re.match(r"lesson[0-9]", part)), "")


def link_to(text: str) -> str:
    return f"lessons?step=1#{pack(text)}"


def name_of(text: str) -> str:
    """What the setting `lesson` calls it. A student's progress is kept under this name."""
    return NAME_PREFIX + hashlib.sha256(text.encode()).hexdigest()[:12]
