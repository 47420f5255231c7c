"""A worker's connections to the SQLite file, and the upkeep of its write-ahead log."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fixation_lab.store.base import TIMEOUT_SECONDS, CircuitBreaker, StoreError
from fixation_lab.store.sqlite_file import DatabaseFile

MOST_BYTES = 2**30
MOST_LOG_BYTES = 2**22
RETRY_SECONDS = 5
_CHECKPOINT_MILLISECONDS = 250  # brief, since no worker can write while it waits for a reader
_SETTINGS = f"""
PRAGMA synchronous = NORMAL;
PRAGMA secure_delete = ON;
PRAGMA foreign_keys = ON;
PRAGMA max_page_count = {MOST_BYTES // 4096};
PRAGMA temp_store = MEMORY; -- a read-only container has no temporary folder
PRAGMA wal_autocheckpoint = 0; -- see Writer
"""


class Connection:
    """Threads take turns on it. It opens when first used, and so after a server has forked."""

    def __init__(self, file: DatabaseFile, tables: str) -> None:
        self._file, self._tables, self._turn = file, tables, threading.Lock()
        # Damage may also show as bytes that are no text, or as a text that is no number.
        self._breaker = CircuitBreaker(sqlite3.Error, OSError, ValueError)
        self._database: sqlite3.Connection | None = None

    @contextmanager
    def held(self) -> Iterator[sqlite3.Connection]:
        with self._breaker.guarding(), self._taking_turn() as database:
            yield database

    @contextmanager
    def _taking_turn(self) -> Iterator[sqlite3.Connection]:
        if not self._turn.acquire(timeout=TIMEOUT_SECONDS):
            raise TimeoutError(f"{self._file.path} stays locked")
        try:
            self._file.make_if_unused()
            self._file.check()
            self._database = self._database or self._open()
            yield self._database
        finally:
            self._turn.release()

    def _open(self) -> sqlite3.Connection:
        self._file.check_side_files()  # or SQLite would pair a new log with the old index
        database = sqlite3.connect(
            self._file.path, timeout=TIMEOUT_SECONDS, isolation_level=None, check_same_thread=False
        )
        try:
            _refuse_damage(database, self._file.path)
            _use_write_ahead_log(database)
            database.executescript(_SETTINGS + self._tables)
            self._file.note_opened()
        except BaseException:
            database.close()
            raise
        return database


class Writer(Connection):
    """It makes its own checkpoints, of a kind that keeps other writers out meanwhile.

    SQLite's automatic ones do not, and up to 3.51.2 a write beside a checkpoint can damage the
    file: https://sqlite.org/wal.html#walresetbug. Ours runs beside a write only after it has
    waited in vain for the lock.
    """

    def __init__(self, file: DatabaseFile, tables: str) -> None:
        super().__init__(file, tables)
        self._is_retry_due = False

    @contextmanager
    def held(self) -> Iterator[sqlite3.Connection]:
        """A write counts only if it went to files that are still in their places."""
        with self._breaker.guarding():
            with self._taking_turn() as database:
                yield database
            self._file.check()
            self._file.check_side_files()
            log_bytes = self._file.log_bytes()
        if log_bytes > MOST_LOG_BYTES and not self._is_retry_due:
            with suppress(StoreError):  # the write itself is safe in the log
                self.empty_log()

    def empty_log(self) -> None:
        """While a backup or another checkpoint is in the way, it keeps trying in the background."""
        with super().held() as database:
            if not _checkpoint(database) and not self._is_retry_due:
                self._is_retry_due = True
                timer = threading.Timer(RETRY_SECONDS, self._retry)
                timer.daemon = True
                timer.start()

    def _retry(self) -> None:
        self._is_retry_due = False
        with suppress(StoreError):  # it is logged, and the next sweep tries again
            self.empty_log()


def _refuse_damage(database: sqlite3.Connection, path: Path) -> None:
    """A query may pass over a damaged page in silence, and a class would seem to have ended."""
    ((verdict,),) = database.execute("PRAGMA integrity_check(1)").fetchall()
    if verdict != "ok":
        raise sqlite3.DatabaseError(f"{path} is damaged: {' '.join(verdict.split())}")


def _use_write_ahead_log(database: sqlite3.Connection) -> None:
    """So that readers never wait. Two workers may meet here, where SQLite does not wait itself."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while True:
        try:
            database.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)


def _checkpoint(database: sqlite3.Connection) -> bool:
    """Whether the log is now empty. SQLite reports a blocked checkpoint in a row, not an error."""
    database.execute(f"PRAGMA busy_timeout = {_CHECKPOINT_MILLISECONDS}")
    try:
        ((is_blocked, _, _),) = database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
    finally:
        database.execute(f"PRAGMA busy_timeout = {1000 * TIMEOUT_SECONDS}")
    return not is_blocked
