"""Erases expired classes while the server runs, even if no new class starts."""

import threading
import time
from contextlib import suppress

from flask import Flask

from fixation_lab.store import Store, StoreError

FIRST_SECONDS = 60  # by then gunicorn has forked, and no thread or connection is handed down
EVERY_SECONDS = 600


def install(server: Flask, store: Store) -> None:
    due = time.monotonic() + FIRST_SECONDS

    def erase_expired() -> None:
        with suppress(StoreError):  # the store has logged it, and the next sweep tries again
            store.erase_expired()

    def erase_if_due() -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + EVERY_SECONDS
            threading.Thread(
                target=erase_expired, daemon=True
            ).start()  # no page waits for the store

    server.before_request(erase_if_due)
