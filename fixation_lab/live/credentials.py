"""Codes, which a class may know, and keys and seats, of which only a hash is kept."""

import hashlib
import hmac
import re
import secrets

_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # without vowels a code spells no word, and has no I or O
CODE_LENGTH = 6


def new_code() -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(CODE_LENGTH))


def read_code(typed: str) -> str:
    """Empty if no class could have this code."""
    code = re.sub(r"[\W_]", "", typed).upper()
    return code if re.fullmatch(f"[{_LETTERS}]{{{CODE_LENGTH}}}", code) else ""


def new_secret() -> str:
    return secrets.token_urlsafe(24)


def digest(secret: str) -> str:
    """A secret is 192 random bits, so a slow hash would add nothing."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def matches(secret: str, kept_digest: str | None) -> bool:
    return hmac.compare_digest(digest(secret), kept_digest or "")


def receipt(seat_digest: str) -> str:
    """Like BCDF-GHJK. It follows from the seat's hash, so it is not stored, and opens nothing."""
    random_bytes = hashlib.sha256(f"receipt {seat_digest}".encode()).digest()[:8]
    letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in random_bytes)
    return f"{letters[:4]}-{letters[4:]}"
