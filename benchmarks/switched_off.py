"""The server with one of its protections against load switched off, for `protections`."""

from contextlib import AbstractContextManager, nullcontext

from flask import Flask

from fixation_lab.factory import create_server
from fixation_lab.static.cache import StaticCache


def _admit_all(_work: float, **_: object) -> AbstractContextManager[None]:
    return nullcontext()


def server_without(protection: str) -> Flask:
    server = create_server()
    load = server.extensions["load"]
    if protection == "static_cache":
        assert isinstance(server.wsgi_app, StaticCache)
        server.wsgi_app = server.wsgi_app._application  # type: ignore[method-assign,assignment]
    elif protection == "monitor":
        load.monitor.is_busy = lambda: False
    elif protection == "simulation_process":
        load.simulation_process.start = lambda: None
    else:
        getattr(load, protection).admit = _admit_all
    return server
