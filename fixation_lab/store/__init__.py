"""Where live classes are kept. Nothing else on the server has any state."""

import os
from pathlib import Path

from platformdirs import user_state_path

from fixation_lab.store.base import LIFETIME, Store, StoreError, StoreFullError
from fixation_lab.store.sqlite import SqliteStore

__all__ = ["LIFETIME", "Store", "StoreError", "StoreFullError", "open_store"]

_CHOICES = "Give the path of an SQLite file, a redis:// address, or off."


def open_store(where: str | Path | None = None) -> Store | None:
    """None for `off`. `where` defaults to $FIXATION_LAB_CLASSES. Nothing is opened yet."""
    place = str(where or os.environ.get("FIXATION_LAB_CLASSES", "")).strip()
    if not place:
        return SqliteStore(user_state_path("fixation-lab", appauthor=False) / "classes.sqlite")
    if place.lower() == "off":
        return None
    if "://" in place:
        return _redis_at(place)
    path = Path(place).expanduser()
    if os.path.isdir(path):  # noqa: PTH112 (pathlib's raises where a folder above is closed)
        raise SystemExit(f"Classes cannot be kept in {place}, which is a folder. {_CHOICES}")
    return SqliteStore(path.absolute())


def _redis_at(address: str) -> Store:
    from fixation_lab.store.redis import RedisStore  # late, since redis-py is slow to import

    try:
        return RedisStore(address)
    except ValueError:
        # The address may hold a password, so it is not repeated.
        raise SystemExit(f"The address for classes cannot be read. {_CHOICES}") from None
