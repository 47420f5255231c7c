"""Who is let into a class: anyone by its code, a student by a seat, the teacher by the key."""

from collections.abc import Callable

from flask import request

from fixation_lab.live.classroom import Classroom, Start, start_class
from fixation_lab.live.credentials import read_code
from fixation_lab.live.homework import open_class
from fixation_lab.live.rate_limiter import Limit, RateLimiter
from fixation_lab.live.refusals import RefusedError, UnknownClassError
from fixation_lab.load.clients import client_address
from fixation_lab.store import Store

WRONG_CODES = Limit(most=500, seconds=600)
STARTED_CLASSES = Limit(most=500, seconds=24 * 3600)


class Authorizer:
    def __init__(self, store: Store | None) -> None:
        self._store_or_none = store
        self._wrong_codes, self._started = RateLimiter(WRONG_CODES), RateLimiter(STARTED_CLASSES)

    @property
    def _store(self) -> Store:
        if self._store_or_none is None:
            raise RefusedError(404, "Live classes are switched off on this site.")
        return self._store_or_none

    def start(self, prepare: Callable[[], Start]) -> tuple[str, str]:
        """`prepare` may be heavy work, so it comes after the checks."""
        store, address = self._store, client_address()
        if self._started.is_exceeded(address):
            most, seconds = STARTED_CLASSES
            many = f"{most:,} classes were started from this network today, which is the limit."
            raise RefusedError(429, many, seconds)
        code, key = start_class(store, prepare())
        self._started.note(address, code)
        return code, key

    def as_anyone(self, typed: str) -> Classroom:
        """Past the limit, a right code is refused like a wrong one, or guessing could go on.

        Those who are in the class already are not shut out.
        """
        address, code = client_address(), read_code(typed)
        is_exceeded = self._wrong_codes.is_exceeded(address)
        try:
            classroom = open_class(self._store, code)
        except UnknownClassError:
            if is_exceeded:
                raise _too_many_codes() from None
            self._wrong_codes.note(address, code or typed)
            raise
        if is_exceeded and not (classroom.has_key(_secret()) or classroom.student_in(_secret())):
            raise _too_many_codes()
        return classroom

    def as_teacher(self, typed: str) -> Classroom:
        classroom = self.as_anyone(typed)
        if not classroom.has_key(_secret()):
            raise _not_admitted("key")
        return classroom

    def as_student(self, typed: str) -> tuple[Classroom, int]:
        classroom = self.as_anyone(typed)
        if (student := classroom.student_in(_secret())) is None:
            raise _not_admitted("seat")
        return classroom, student


def _secret() -> str:
    """Our pages use a header of their own, since a proxy's password may need Authorization."""
    if secret := request.headers.get("X-Class-Secret", "").strip():
        return secret
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else ""


def _not_admitted(needed: str) -> RefusedError:
    if _secret():
        return RefusedError(403, f"This {needed} does not belong to this class.")
    headers = "Authorization: Bearer or X-Class-Secret"
    return RefusedError(401, f"This needs a {needed} of the class, as {headers}.")


def _too_many_codes() -> RefusedError:
    most, seconds = WRONG_CODES
    message = f"{most:,} wrong codes were tried from this network. Try again in ten minutes."
    return RefusedError(429, message, seconds)
