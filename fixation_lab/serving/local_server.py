"""waitress, made fit for a class full of phones.

Each phone holds six connections open. macOS lets a process have 256 files, and Windows' select
watches 512 sockets at most. So the idle connections make room; a browser just opens a new one.
"""

import logging
import socket
import time
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.server import create_server

from fixation_lab.load import THREADS
from fixation_lab.serving import heap

MOST_CONNECTIONS = 200
_KEPT_CONNECTIONS = 150
_GRACE_SECONDS = 0.3  # a request may be on its way


class LocalServer:
    def __init__(self, application: Flask, host: str, port: int) -> None:
        heap.share_among_threads()
        self._sockets: dict[int, Any] = {}
        listeners = _bound_sockets(host, port)
        self.port: int = listeners[0].getsockname()[1]
        create_server(
            application,
            map=self._sockets,
            sockets=listeners,
            threads=THREADS,
            connection_limit=MOST_CONNECTIONS,
            outbuf_overflow=2**23,  # past this, each download of plotly.js would open a file too
            channel_timeout=30,  # for a phone that left in mid-request
            cleanup_interval=5,
            channel_request_lookahead=1,  # without it, a visitor who has left goes unnoticed
        )
        # Full queues are ordinary here, and their warnings would flood the terminal.
        logging.getLogger("waitress").setLevel(logging.ERROR)

    def run(self) -> None:
        while self._sockets:
            wasyncore.poll(0.1, self._sockets)
            self._make_room()

    def _make_room(self) -> None:
        excess = len(self._sockets) - _KEPT_CONNECTIONS
        if excess > 0:
            idle = sorted(filter(_is_idle, self._sockets.values()), key=lambda c: c.last_activity)
            for channel in idle[:excess]:
                channel.handle_close()


def _bound_sockets(host: str, port: int) -> list[socket.socket]:
    """waitress would bind with SO_REUSEADDR, which on Windows shares a port that is in use."""
    # Elsewhere SO_REUSEADDR only lets a restart have its port back at once.
    sharing = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
    addresses: list[Any] = Adjustments(host=host, port=port).listen
    listeners = []
    for family, kind, protocol, address in addresses:
        listener = socket.socket(family, kind, protocol)
        listener.setsockopt(socket.SOL_SOCKET, sharing, 1)
        if family == socket.AF_INET6:
            listener.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
        listener.bind(address)
        listeners.append(listener)
    return listeners


def _is_idle(channel: Any) -> bool:
    return (
        isinstance(channel, HTTPChannel)
        and not (channel.request or channel.requests or channel.total_outbufs_len)
        and time.time() - channel.last_activity > _GRACE_SECONDS
    )
