"""Classes in one SQLite file, which all the workers of a machine share."""

import json
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from fixation_lab.store.base import LIFETIME, Fields, Store, StoreFullError
from fixation_lab.store.sqlite_connection import Connection, Writer
from fixation_lab.store.sqlite_file import DatabaseFile

_TABLES = """
CREATE TABLE IF NOT EXISTS classes (code TEXT PRIMARY KEY, expires REAL NOT NULL) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS fields (
    code TEXT NOT NULL REFERENCES classes ON DELETE CASCADE,
    name TEXT NOT NULL,
    text TEXT NOT NULL,
    PRIMARY KEY (code, name)
) WITHOUT ROWID;
"""
# One row, since Python hands the interpreter to another thread for each row that it fetches.
_READ = """
SELECT json_group_object(name, text) FROM classes JOIN fields USING (code)
WHERE code = ? AND expires > ? AND name IN (SELECT value FROM json_each(?))
"""
# One statement, so that a worker does not hold the file's lock while it waits for the interpreter.
_WRITE = """
INSERT OR {} INTO fields SELECT :code, key, value FROM json_each(:fields) WHERE EXISTS (
    SELECT 1 FROM classes JOIN fields USING (code)
    WHERE code = :code AND expires > :now AND name = :name AND text = :text
)
"""


class SqliteStore(Store):
    """Only `create` makes the file."""

    def __init__(self, path: Path, lifetime: float = LIFETIME) -> None:
        self.path, self._lifetime, self._file = path, lifetime, DatabaseFile(path)
        self._reader, self._writer = Connection(self._file, _TABLES), Writer(self._file, _TABLES)

    def create(self, code: str, fields: Fields, most_classes: int, seconds: float = 0) -> bool:
        if self._delete_expired():
            self._writer.empty_log()
        with self._transaction() as database:
            if database.execute("SELECT count(*) FROM classes").fetchone()[0] >= most_classes:
                raise StoreFullError
            row = [code, time.time() + seconds]
            if not database.execute("INSERT OR IGNORE INTO classes VALUES (?, ?)", row).rowcount:
                return False
            self._put(database, code, fields)
            return True

    def read(self, code: str, names: Sequence[str]) -> list[str | None]:
        if self._file.is_unused():
            return [None] * len(names)
        with self._reader.held() as database:
            return _read(database, code, names)

    def write(self, code: str, fields: Fields, provided: tuple[str, str]) -> bool:
        return self._write(_WRITE.format("REPLACE"), code, fields, provided)

    def add(self, code: str, fields: Fields, provided: tuple[str, str]) -> None:
        self._write(_WRITE.format("IGNORE"), code, fields, provided)

    def _write(self, statement: str, code: str, fields: Fields, provided: tuple[str, str]) -> bool:
        if self._file.is_unused():
            return False
        name, text = provided
        values = {"code": code, "fields": json.dumps(fields), "name": name, "text": text}
        with self._writer.held() as database:
            is_written = database.execute(statement, values | {"now": time.time()}).rowcount > 0
            if is_written:
                self._renew(database, code)
            return is_written

    def count_up(self, code: str, name: str, most: int) -> int | None:
        if self._file.is_unused():
            return None
        with self._transaction() as database:
            (count,) = _read(database, code, [name])
            if count is None or int(count) >= most:
                return None
            self._put(database, code, {name: str(int(count) + 1)})
            return int(count) + 1

    def erase(self, code: str) -> None:
        if not self._file.is_unused() and self._delete("code = ?", code):
            self._writer.empty_log()

    def erase_expired(self) -> None:
        if not self._file.is_unused():
            self._delete_expired()
            self._writer.empty_log()  # in any case: a worker may have died in mid-erasure

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._writer.held() as database, database:
            database.execute("BEGIN IMMEDIATE")
            yield database

    def _renew(self, database: sqlite3.Connection, code: str) -> None:
        expires = time.time() + self._lifetime
        database.execute(
            "UPDATE classes SET expires = max(expires, ?) WHERE code = ?", [expires, code]
        )

    def _put(self, database: sqlite3.Connection, code: str, fields: Fields) -> None:
        self._renew(database, code)
        rows = [(code, name, text) for name, text in fields.items()]
        database.executemany("INSERT OR REPLACE INTO fields VALUES (?, ?, ?)", rows)

    def _delete(self, condition: str, value: str | float) -> bool:
        """Until the log is emptied, it still holds the old pages."""
        with self._writer.held() as database:
            return database.execute(f"DELETE FROM classes WHERE {condition}", [value]).rowcount > 0

    def _delete_expired(self) -> bool:
        return self._delete("expires <= ?", time.time())


def _read(database: sqlite3.Connection, code: str, names: Sequence[str]) -> list[str | None]:
    with closing(database.execute(_READ, [code, time.time(), json.dumps(names)])) as rows:
        found = json.loads(rows.fetchone()[0])
    return [found.get(name) for name in names]
