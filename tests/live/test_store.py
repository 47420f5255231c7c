"""Both stores keep the same promises."""

import socket
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import Queue
from types import SimpleNamespace

import pytest
from flask import Flask

from benchmarks.harness import free_port
from fixation_lab.live import expiry
from fixation_lab.store import StoreError, StoreFullError, open_store
from fixation_lab.store.base import CircuitBreaker
from fixation_lab.store.redis import RedisStore
from fixation_lab.store.sqlite import SqliteStore
from tests.stores import redis_serving

OPEN = ("state", "open")


@pytest.fixture
def store(where):
    opened = open_store(where)
    assert opened.create("A", {"state": "open", "seats": "0"}, 10)
    return opened


def _keeping_for(seconds, where):
    return RedisStore(where, seconds) if "://" in where else SqliteStore(Path(where), seconds)


def test_fields_come_back_as_written_and_only_in_their_own_class(store):
    text = '{"β": "a \\"b\\"\\n"} 007'
    assert store.create("B", {"state": "other"}, 10)
    assert store.write("A", {"x": text, "y": "1.50"}, OPEN)
    assert store.read("A", ["y", "missing", "x"]) == ["1.50", None, text]
    assert store.read("B", ["x", "state"]) == [None, "other"]
    assert store.read("A", []) == []


def test_a_write_needs_its_condition(store):
    assert store.write("A", {"state": "closed", "with it": "1"}, OPEN)
    assert store.read("A", ["state", "with it"]) == ["closed", "1"]
    assert not store.write("A", {"late": "1"}, OPEN)
    assert not store.write("B", {"late": "1"}, OPEN)
    assert store.read("A", ["late"]) == store.read("B", ["late"]) == [None]


def test_an_added_field_keeps_its_first_text(store):
    store.add("A", {"x": "first"}, OPEN)
    store.add("A", {"x": "second", "y": "new"}, OPEN)
    store.add("A", {"late": "1"}, ("state", "closed"))
    assert store.read("A", ["x", "y", "late"]) == ["first", "new", None]


def test_a_change_does_not_shorten_a_long_stay(where):
    store = _keeping_for(0.2, where)
    assert store.create("long", {"state": "open", "seats": "0"}, 2, seconds=600)
    assert store.create("short", {"state": "open"}, 2)
    assert store.write("long", {"x": "1"}, OPEN)
    assert store.count_up("long", "seats", 5)
    time.sleep(0.3)
    store.erase_expired()
    assert (store.read("long", ["x"]), store.read("short", ["state"])) == (["1"], [None])
    with pytest.raises(StoreFullError):  # so it is still counted
        store.create("third", {"state": "open"}, 1)


def test_a_code_is_taken_once_and_an_erased_class_makes_room(store):
    assert not store.create("A", {"state": "new"}, 2)
    assert store.create("B", {"state": "open"}, 2)
    with pytest.raises(StoreFullError):
        store.create("C", {"state": "open"}, 2)
    store.erase("A")
    assert store.count_up("A", "seats", 5) is None
    assert store.create("A", {"state": "new"}, 2)
    assert store.read("A", ["state", "seats"]) == ["new", None]


def test_workers_that_count_at_once_get_each_number_once(store, where):
    workers = [store, open_store(where), open_store(where)]
    with ThreadPoolExecutor(12) as pool:
        numbers = list(pool.map(lambda n: workers[n % 3].count_up("A", "seats", 100), range(120)))
    assert sorted(filter(None, numbers)) == list(range(1, 101))


def test_workers_may_start_their_first_classes_at_once(where):
    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(lambda code: open_store(where).create(code, {"a": "1"}, 9), "ABCDEF"))


def test_a_class_expires_after_its_last_change(store, where):
    brief = _keeping_for(0.5, where)
    store.erase("A")
    for code, writer in (("A", brief), ("B", store)):
        assert brief.create(code, {"state": "open"}, 10)
        assert writer.write(code, {"x": "1"}, OPEN)
    time.sleep(0.6)
    assert (store.read("A", ["x"]), store.read("B", ["x"])) == ([None], ["1"])
    assert not store.write("A", {"x": "2"}, OPEN)
    assert store.create("A", {"state": "new"}, 2)
    assert store.read("A", ["x"]) == [None]


def test_no_file_is_made_before_a_class_starts(tmp_path):
    store = open_store(tmp_path / "state/classes.sqlite")
    assert store.read("A", ["state"]) == [None]
    assert not store.write("A", {"x": "1"}, OPEN)
    assert store.count_up("A", "seats", 5) is None
    store.erase("A")
    store.erase_expired()
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("has_expired", [False, True])
def test_what_is_erased_or_swept_is_gone_from_the_files(tmp_path, has_expired):
    def on_disk():
        return b"".join(path.read_bytes() for path in tmp_path.iterdir())

    store = SqliteStore(tmp_path / "classes.sqlite", -1 if has_expired else 100)
    store.create("A", {"answer": "0_17_34_51"}, 10)
    assert b"0_17_34_51" in on_disk()
    if has_expired:
        store.erase_expired()
    else:
        store.erase("A")
    assert b"0_17_34_51" not in on_disk()


@pytest.mark.linux
def test_the_default_file_is_in_the_state_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("FIXATION_LAB_CLASSES", "")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    assert open_store().path == tmp_path / "fixation-lab/classes.sqlite"


@pytest.mark.parametrize("place", ["postgres://me:secret@127.0.0.1/x", "redis://127.0.0.1:x", "."])
def test_a_place_that_cannot_work_stops_the_start(place):
    with pytest.raises(SystemExit, match="SQLite file, a redis:// address, or off") as stop:
        open_store(place)
    assert "secret" not in str(stop.value)


def test_a_file_that_is_no_database_is_left_as_it_is(tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("Not a database, but long enough to be taken for one. " * 5)
    before = notes.read_bytes()
    with pytest.raises(StoreError, match="not a database"):
        open_store(notes).create("A", {"state": "open"}, 10)
    assert notes.read_bytes() == before


@pytest.mark.linux
def test_no_class_is_started_in_a_file_that_was_removed(tmp_path):
    store = open_store(tmp_path / "classes")
    store.create("A", {"state": "open"}, 10)
    store.path.unlink()
    with pytest.raises(StoreError, match="Restart the server"):
        store.create("B", {"state": "open"}, 10)


def test_any_request_sets_off_a_sweep_when_one_is_due(monkeypatch):
    server, sweeps, now = Flask(__name__), Queue(), [0]
    monkeypatch.setattr(expiry, "time", SimpleNamespace(monotonic=lambda: now[0]))
    expiry.install(server, SimpleNamespace(erase_expired=lambda: sweeps.put("swept")))
    for now[0], is_due in ((59, False), (60, True), (659, False), (660, True)):
        server.test_client().get("/")
        assert sweeps.get(timeout=30) if is_due else sweeps.empty()


@pytest.mark.redis
def test_redis_keeps_what_it_acknowledged_through_kill_9(tmp_path):
    port = free_port()
    with redis_serving(tmp_path, port) as address:
        store = open_store(address)
        store.create("A", {"state": "open"}, 10)
        assert store.write("A", {"answer": "2"}, OPEN)
    with pytest.raises(StoreError):
        store.read("A", ["answer"])
    with redis_serving(tmp_path, port):
        assert store.read("A", ["answer"]) == ["2"]
        assert store.write("A", {"answer": "3"}, OPEN)


def test_a_silent_redis_counts_as_down(monkeypatch):
    monkeypatch.setattr("fixation_lab.store.redis.TIMEOUT_SECONDS", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        store = open_store(f"redis://127.0.0.1:{silent.getsockname()[1]}")
        with pytest.raises(StoreError, match="Timeout"):
            store.read("A", ["state"])


def test_after_a_failure_only_one_caller_waits_for_the_store():
    fuse = CircuitBreaker(OSError)
    with pytest.raises(StoreError), fuse.guarding():
        raise OSError("down")
    with fuse.guarding(), pytest.raises(StoreError, match="down"), fuse.guarding():
        pytest.fail("A second caller was let through.")
    with fuse.guarding(), fuse.guarding():
        pass
