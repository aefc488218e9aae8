"""The formats of the project file. Each is the one before it with more tables."""

import sqlite3
from collections.abc import Iterator
from pathlib import Path

FORMAT_VERSION = 2


def format_of(database: sqlite3.Connection) -> int:
    return database.execute("PRAGMA user_version").fetchone()[0]


def migrate(database: sqlite3.Connection, wanted: int = FORMAT_VERSION) -> None:
    """It joins the open transaction, so a kill leaves the old format or the new one, whole."""
    for number in range(format_of(database) + 1, wanted + 1):
        for statement in _statements(number):
            database.execute(statement)
        database.execute(f"PRAGMA user_version = {number}")


def _statements(number: int) -> Iterator[str]:
    """One by one, since running a script would commit."""
    script = Path(__file__).parent / "schema" / f"format-{number}.sql"
    statement = ""
    for line in script.read_text("utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""
