from pathlib import Path
from types import SimpleNamespace

import pytest
from flask import Flask
from redis import Redis

from benchmarks.harness import free_port
from fixation_lab.components.lessons import load_library
from fixation_lab.components.lessons.own import OwnLessons
from fixation_lab.live import routes
from fixation_lab.load import LoadController
from fixation_lab.store import open_store
from fixation_lab.web import errors, headers, request_checks
from tests.classes import Class
from tests.stores import redis_serving

_AT_THE_ROOT = SimpleNamespace(routes_pathname_prefix="/")


@pytest.fixture(scope="session")
def redis_address(tmp_path_factory):
    with redis_serving(tmp_path_factory.mktemp("redis"), free_port()) as address:
        yield address


@pytest.fixture(params=["sqlite", pytest.param("redis", marks=pytest.mark.redis)])
def where(request, tmp_path):
    """An empty store of each kind, as FIXATION_LAB_CLASSES names it."""
    if request.param == "sqlite":
        return str(Path(tmp_path, "state", "classes.sqlite"))
    address = request.getfixturevalue("redis_address")
    with Redis.from_url(address) as server:
        server.flushall()
    return address


@pytest.fixture(scope="session")
def classes_at():
    """A client of the classes' routes alone, which is much quicker to make than the whole app."""
    library = load_library()._replace(own=OwnLessons(LoadController().heavy_work.admit))

    def client(where):
        server = Flask(__name__)
        request_checks.install(SimpleNamespace(server=server, config=_AT_THE_ROOT))
        errors.install(server)
        server.after_request(headers.add_headers)
        routes.install(server, "/", open_store(where), library, LoadController())
        return server.test_client()

    return client


@pytest.fixture
def room(classes_at, where):
    return Class(classes_at(where))
