"""What can happen to a store under a running server."""

import sqlite3

import pytest

from fixation_lab.store import open_store


@pytest.fixture
def path(tmp_path):
    return tmp_path / "state/classes.sqlite"


def test_a_class_starts_where_sqlite3_takes_its_options_only_by_name(path, monkeypatch):
    """As it does from Python 3.15."""
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda file, **options: connect(file, **options))
    assert open_store(path).create("A", {"state": "open"}, 10)
