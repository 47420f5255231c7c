"""gunicorn's hooks for ending a kept-alive connection."""

import socket
import time
from contextlib import suppress
from typing import Any

_REQUESTS_A_CONNECTION = 20
_LINGER_SECONDS, _LINGER_BYTES = 5, 65_536


def pre_request(_worker: Any, request: Any) -> None:
    """A connection stays with its worker, so lasting ones would let a class pile up on one.

    This close is announced in the answer, so no request can run into it.
    """
    if request.req_number >= _REQUESTS_A_CONNECTION:
        request.force_close()


def post_request(_worker: Any, request: Any, environ: Any, response: Any) -> None:
    """After a last answer, wait here for the client to hang up.

    gunicorn would wait in its main loop, and take no other request for that whole round trip.
    """
    if response and response.headers_sent and request.version < (2, 0) and response.should_close():
        with suppress(OSError):
            _lingering_close(environ["gunicorn.socket"])


def _lingering_close(client: socket.socket) -> None:
    """To close with unread bytes would reset the connection, and might cut the answer short."""
    client.shutdown(socket.SHUT_WR)
    deadline, read = time.monotonic() + _LINGER_SECONDS, 0
    with suppress(TimeoutError):
        while read < _LINGER_BYTES and (left := deadline - time.monotonic()) > 0:
            client.settimeout(left)
            if not (unwanted := client.recv(4096)):
                break
            read += len(unwanted)
    client.shutdown(socket.SHUT_RD)  # so that gunicorn finds nothing more to wait for
