"""Putting a state into a project file, and proving before the commit that it would open."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import ProjectError
from ..model import Corpus, Source
from ..runtime.memory import building
from .patches import Splice, difference
from .soundness import UNSOUND, check_corpus, check_kinds
from .stored_rows import CODECS, Lists, lists_of

_UNSTORABLE = (
    sqlite3.IntegrityError,
    sqlite3.DataError,
    sqlite3.ProgrammingError,
    sqlite3.InterfaceError,
)
_PLACES = "version = ? AND position >= ? AND position < ?"


@contextmanager
def refusing_the_unsound(path: Path) -> Iterator[None]:
    """The fault lies in what was to be saved. The project itself is not damaged."""
    try:
        yield
    except UnicodeEncodeError as error:
        near = error.object[max(error.start - 20, 0) : error.end + 20]
        shown = near.encode(errors="replace").decode()
        cause = f"nothing was saved, because “{shown}” holds a broken character, shown here as ?"
        raise ProjectError(path, cause, "Type that text again, or rename its file") from None
    except (*UNSOUND, *_UNSTORABLE) as error:
        cause = f"nothing was saved, because the project would not have opened again ({error})"
        remedy = "Your files are as they were. Leave out or change what you last added"
        raise ProjectError(path, cause, remedy) from None


@building()
def write_changes(database: sqlite3.Connection, before: Corpus | None, after: Corpus) -> None:
    """`before` is what the file holds. Only what differs is checked, so a small change is quick."""
    check_corpus(after, like=before)
    lists = lists_of(after)
    for splice in difference(lists_of(before) if before else {}, lists):
        _write_splice(database, splice, lists)
    stored = {digest for (digest,) in database.execute("SELECT digest FROM sources")}
    for source in (source for version in after.versions for source in version.sources):
        if source.digest not in stored:
            _write_source(database, source)
            stored.add(source.digest)


def _write_splice(database: sqlite3.Connection, splice: Splice, lists: Lists) -> None:
    table, version, start, removed, items = splice
    codec, new = CODECS[table], len(items)
    if removed != new:
        # All later items change their position.
        items = lists.get((table, version), ())[start:]
        database.execute(
            f"DELETE FROM {table} WHERE version = ? AND position >= ?", (version, start)
        )
    rows = [(version, at, *codec.to_row(item)) for at, item in enumerate(items, start)]
    if not rows:
        return
    marks = ",".join("?" * len(rows[0]))
    database.executemany(f"INSERT OR REPLACE INTO {table} VALUES ({marks})", rows)

    places = (version, start, start + new)
    check_kinds(database, table, _PLACES, places)
    query = f"SELECT * FROM {table} WHERE {_PLACES} ORDER BY position"
    stored = database.execute(query, places).fetchall()
    if stored != rows[:new]:
        raise ValueError(f"its {table} hold a value that cannot be stored")
    for row in stored:
        codec.from_row(*row[2:])


def _write_source(database: sqlite3.Connection, source: Source) -> None:
    row = (source.digest, source.name, source.content, source.format, source.encoding)
    database.execute("INSERT INTO sources VALUES (?, ?, ?, ?, ?)", row)
    read_source(database, source.digest)


def read_source(database: sqlite3.Connection, digest: str) -> Source:
    find = "SELECT name, content, format, encoding FROM sources WHERE digest = ?"
    source = Source(*database.execute(find, (digest,)).fetchone())
    if source.digest != digest:
        raise ValueError(f"its copy of {source.name} has changed")
    return source
