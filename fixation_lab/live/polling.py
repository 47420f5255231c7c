"""Nearly every request of a class is a phone asking whether anything has changed."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from fixation_lab.live.classroom import Classroom
from fixation_lab.live.credentials import read_code
from fixation_lab.live.refusals import RefusedError
from fixation_lab.store import Store, StoreError

_HEADERS = [("Cache-Control", "no-store"), ("Access-Control-Allow-Origin", "*")]


def tag_of(version: object) -> str:
    return hashlib.sha256(repr(version).encode()).hexdigest()[:16]


def is_named(tag: str, if_none_match: str) -> bool:
    """A proxy that compresses hands the tag on as W/"tag" or "tag-gzip"."""
    return tag in if_none_match


def answering_polls(application: WSGIApplication, store: Store, folder: str) -> WSGIApplication:
    """Says "no" ahead of Flask, which would cost most of the time. All else is passed on.

    The tag cannot be guessed, so this is no way around the limit on wrong codes.
    """

    def unchanged_tag(environ: WSGIEnvironment) -> str | None:
        path, sent = environ.get("PATH_INFO", ""), environ.get("HTTP_IF_NONE_MATCH")
        if not (sent and environ["REQUEST_METHOD"] == "GET" and path.startswith(folder)):
            return None
        with suppress(RefusedError, StoreError):  # the route will say why
            tag = tag_of(Classroom(store, read_code(path.removeprefix(folder))).state)
            return tag if is_named(tag, sent) else None
        return None

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if (tag := unchanged_tag(environ)) is None:
            return application(environ, start_response)
        start_response("304 Not Modified", [("ETag", f'"{tag}"'), *_HEADERS])
        return []

    return answer
