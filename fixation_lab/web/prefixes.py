"""The path under which the site lives. A proxy may strip it before it passes a request on."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

_BASE = "DASH_URL_BASE_PATHNAME"
_ROUTES = "DASH_ROUTES_PATHNAME_PREFIX"
_REQUESTS = "DASH_REQUESTS_PATHNAME_PREFIX"


def routes_prefix(given: str | None = None) -> str:
    """What the paths that reach the server begin with."""
    return _between_slashes(given or _variable(_BASE) or _variable(_ROUTES))


def requests_prefix() -> str | None:
    """What the paths in the browser begin with, where a proxy makes that something else."""
    path = _variable(_REQUESTS)
    return _between_slashes(path) if path else None


@contextmanager
def hidden_from_dash() -> Iterator[None]:
    """Dash reads the variables too, whatever it is told, and fails if one is empty."""
    names = [name for name in os.environ if name.upper() in (_BASE, _ROUTES, _REQUESTS)]
    hidden = {name: os.environ.pop(name) for name in names}
    try:
        yield
    finally:
        os.environ.update(hidden)


def _variable(name: str) -> str:
    return os.environ.get(name, os.environ.get(name.lower(), "")).strip()


def _between_slashes(path: str) -> str:
    inner = path.strip("/")
    return f"/{inner}/" if inner else "/"
