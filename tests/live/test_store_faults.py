"""What can happen to a store under a running server."""

import multiprocessing
import os
import shutil
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
from redis import Redis

from benchmarks.harness import ROOT, free_port
from fixation_lab.store import StoreError, open_store, sqlite_connection
from tests.classes import CHOICE, Class
from tests.stores import redis_serving

OPEN = ("state", "open")
ANSWER = "0_17_34_51"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "state/classes.sqlite"


@pytest.fixture
def store(path):
    opened = open_store(path)
    assert opened.create("A", {"state": "open", "answer": ANSWER}, 10)
    return opened


def on_disk(path):
    """Read by another process, since closing a file here would drop SQLite's locks on it."""
    return subprocess.run(["cat", *path.parent.iterdir()], capture_output=True, check=True).stdout


def wait_until(is_true):
    for _ in range(1200):
        if is_true():
            return
        time.sleep(0.05)
    pytest.fail("It never came true.")


def test_a_class_starts_where_sqlite3_takes_its_options_only_by_name(path, monkeypatch):
    """As it does from Python 3.15."""
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda file, **options: connect(file, **options))
    assert open_store(path).create("A", {"state": "open"}, 10)


def remove_all(path):
    shutil.rmtree(path.parent)


def make_anew(path):
    remove_all(path)
    assert open_store(path).create("B", {"state": "open"}, 10)


def replace_with_a_copy(path):
    Path(shutil.copy(path, path.with_name("copy"))).replace(path)


def empty(path):
    os.truncate(path, 0)


@pytest.mark.linux
@pytest.mark.parametrize("mishap", [Path.unlink, remove_all, make_anew, replace_with_a_copy, empty])
def test_a_class_whose_file_has_gone_is_unreachable_and_has_not_ended(classes_at, path, mishap):
    room = Class(classes_at(path))
    (seat,) = room.answer_all(room.ask(CHOICE), ["1"])
    tag = room.send("GET").headers["ETag"]
    mishap(path)
    replies = [
        room.answer(seat, 1, "2"),
        room.send("GET", **{"If-None-Match": tag}),
        room.send("POST", "/seats"),
        room.send("GET", "/board", room.key),
        room.send("DELETE", "", room.key),
        room.client.post("/api/v1/classes"),
    ]
    assert [reply.status_code for reply in replies] == [503] * 6


@pytest.mark.linux
@pytest.mark.parametrize("suffix", ["-wal", "-shm"])
def test_nothing_is_acknowledged_once_a_side_file_is_removed(store, path, suffix):
    has_only_read = open_store(path)
    assert has_only_read.read("A", ["answer"]) == [ANSWER]
    Path(f"{path}{suffix}").unlink()
    for each in (store, has_only_read):
        with pytest.raises(StoreError, match=f"{suffix} was removed"):
            each.write("A", {"answer": "2"}, OPEN)


@pytest.mark.linux
def test_a_write_is_refused_if_the_file_goes_while_it_is_made(store, path):
    class Removing(dict):
        def items(self):
            path.unlink()
            return super().items()

    with pytest.raises(StoreError, match="removed"):
        store.create("B", Removing(state="open"), 10)


@pytest.mark.linux
def test_a_file_that_is_put_back_is_used_again(store, path):
    aside = path.rename(path.with_name("aside"))
    with pytest.raises(StoreError):
        store.write("A", {"answer": "2"}, OPEN)
    aside.rename(path)
    assert store.read("A", ["answer"]) == [ANSWER]
    assert store.write("A", {"answer": "3"}, OPEN)


@pytest.mark.linux
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning")
def test_a_worker_knows_of_a_file_that_only_another_has_used(path):
    store = open_store(path)
    worker = multiprocessing.get_context("fork").Process(
        target=store.create, args=("A", {"state": "open"}, 10)
    )
    worker.start()
    worker.join()
    remove_all(path)
    with pytest.raises(StoreError, match="removed"):
        store.read("A", ["state"])
    with pytest.raises(StoreError, match="removed"):
        store.create("B", {"state": "open"}, 10)
    assert not path.exists()


@pytest.mark.linux
@pytest.mark.usefixtures("store")
def test_only_a_server_that_never_had_a_file_says_that_there_is_no_such_class(classes_at, path):
    started_before = classes_at(path)
    remove_all(path)
    started_after = classes_at(path)
    assert started_before.get("/api/v1/classes/BBBBBB").status_code == 503
    assert started_after.get("/api/v1/classes/BBBBBB").status_code == 404
    assert started_after.post("/api/v1/classes").status_code == 201


@pytest.mark.parametrize("fault", [PermissionError(13, "Denied"), OSError(5, "I/O error")])
def test_a_folder_that_cannot_be_read_may_hold_classes(classes_at, path, monkeypatch, fault):
    client, stat = classes_at(path), Path.stat

    def failing(file, **options):
        if file == path:
            raise fault
        return stat(file, **options)

    monkeypatch.setattr(Path, "stat", failing)
    assert client.get("/api/v1/classes/BBBBBB").status_code == 503


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: whole[:-2000],
        lambda whole: whole[:-512] + bytes(512),
        lambda whole: whole[:4096] + bytes(len(whole) - 4096),
        lambda whole: whole.replace(b"CREATE TABLE fields", b"CREATE \xffABLE fields"),
    ],
    ids=["cut short", "a lost sector", "lost pages", "a spoilt schema"],
)
def test_a_damaged_file_is_unreachable_and_is_left_as_it_is(classes_at, path, tmp_path, damage):
    room, copy = Class(classes_at(path)), tmp_path / "copy"
    with closing(sqlite3.connect(path)) as database, closing(sqlite3.connect(copy)) as target:
        database.backup(target)
    copy.write_bytes(damaged := damage(copy.read_bytes()))
    client = classes_at(copy)
    assert Class(client, room.code).send("GET").status_code == 503
    assert client.post("/api/v1/classes").status_code == 503
    assert copy.read_bytes() == damaged


@pytest.mark.parametrize(
    ("name", "sound", "spoilt"),
    [
        ("state", "{", "z"),
        ("state", "version", "versiom"),
        ("question 1", '"kind"', '"kine"'),
        ("seats", "0", "p"),
    ],
)
def test_a_spoilt_text_makes_its_own_class_unreachable(
    classes_at, path, caplog, name, sound, spoilt
):
    client = classes_at(path)
    room, other = Class(client), Class(client)
    room.ask(CHOICE)
    with closing(sqlite3.connect(path)) as database, database:
        spoil = "UPDATE fields SET text = replace(text, ?, ?) WHERE code = ? AND name = ?"
        database.execute(spoil, [sound, spoilt, room.code, name])
    assert [room.send("GET", "/board", room.key).status_code for _ in range(2)] == [503, 503]
    assert caplog.messages == [f"Class {room.code} is damaged in the store."]
    assert other.send("GET").status_code == 200


@pytest.mark.redis
def test_bytes_in_redis_that_are_no_text_count_as_damage(redis_address):
    with Redis.from_url(redis_address) as server:
        server.hset("fixation-lab:class:A", "state", b"\xff")
    with pytest.raises(StoreError):
        open_store(redis_address).read("A", ["state"])


@pytest.mark.linux
def test_erased_answers_leave_the_log_once_a_backup_lets_go(store, path, monkeypatch):
    monkeypatch.setattr(sqlite_connection, "RETRY_SECONDS", 0.05)
    with closing(sqlite3.connect(path)) as backup:
        backup.executescript("BEGIN; SELECT count(*) FROM fields")
        store.erase("A")
        assert store.create("B", {"state": "open"}, 10)
        assert store.read("A", ["answer"]) == [None]
        assert ANSWER.encode() in on_disk(path)
    wait_until(lambda: ANSWER.encode() not in on_disk(path))


@pytest.mark.linux
def test_a_sweep_finishes_an_erasure_that_a_killed_worker_began(store, path):
    with closing(sqlite3.connect(path)) as killed:
        killed.executescript("PRAGMA secure_delete = ON; DELETE FROM fields; DELETE FROM classes")
    assert ANSWER.encode() in on_disk(path)
    store.erase_expired()
    assert ANSWER.encode() not in on_disk(path)


def test_the_log_stays_small_without_sqlites_own_checkpoints(store, path, monkeypatch):
    """Those run beside other workers' writes, which sets off the WAL-reset bug."""

    def write(count):
        for number in range(count):
            assert store.write("A", {f"answer {number}": str(count) * 20_000}, OPEN)
            yield Path(f"{path}-wal").stat().st_size

    assert max(write(300)) <= sqlite_connection.MOST_LOG_BYTES
    assert path.stat().st_size > 10_000_000
    monkeypatch.setattr(sqlite_connection, "MOST_LOG_BYTES", 10**9)
    assert max(write(299)) > 15_000_000  # SQLite would have started the log again at 4 MB


@pytest.mark.linux
def test_erasing_a_large_class_needs_no_temporary_folder(store, path, tmp_path):
    answers = {f"answer {number // 2000} {number % 2000}": "2" for number in range(150_000)}
    assert store.write("A", answers, OPEN)
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    os.utime(temporary, (0, 0))  # a file that comes and goes changes this time
    erase = "from fixation_lab.store import open_store; open_store().erase('A')"
    env = os.environ | {"SQLITE_TMPDIR": str(temporary), "FIXATION_LAB_CLASSES": str(path)}
    subprocess.run([sys.executable, "-c", erase], cwd=ROOT, env=env, check=True)
    assert (store.read("A", ["state"]), temporary.stat().st_mtime) == ([None], 0)


@pytest.mark.redis
def test_after_a_failover_the_next_write_reaches_the_new_primary(tmp_path_factory, monkeypatch):
    old, new, look_up = free_port(), free_port(), socket.getaddrinfo
    primary = old

    def following_the_primary(host, port, *options):
        return look_up(*(("127.0.0.1", primary) if host == "primary" else (host, port)), *options)

    monkeypatch.setattr(socket, "getaddrinfo", following_the_primary)
    with (
        redis_serving(tmp_path_factory.mktemp("old"), old) as old_address,
        redis_serving(tmp_path_factory.mktemp("new"), new) as new_address,
        Redis.from_url(old_address) as old_server,
        Redis.from_url(new_address) as new_server,
    ):
        old_server.config_set("repl-diskless-sync-delay", 0)
        new_server.replicaof("127.0.0.1", old)
        store = open_store("redis://primary")
        assert store.create("A", {"state": "open"}, 10)
        wait_until(lambda: new_server.info()["master_link_status"] == "up" and new_server.dbsize())
        new_server.replicaof("NO", "ONE")
        old_server.replicaof("127.0.0.1", new)
        primary = new
        assert store.write("A", {"answer": "2"}, OPEN)
        assert new_server.hget("fixation-lab:class:A", "answer") == b"2"
