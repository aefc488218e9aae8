"""Writing and reading a project file."""

import json
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache, partial
from itertools import groupby
from os import PathLike
from pathlib import Path

from ..atomic import check_writable, replacing
from ..errors import ProjectError
from ..memory import building
from ..model import Corpus, Source
from .lists import CODECS, Lists, corpus_of, lists_of
from .patches import difference
from .soundness import check_corpus, check_rows, check_schema, schema

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"HXPL")
_SQLITE_HEADER = b"SQLite format 3\x00"
_NOT_DAMAGE = ("SQLITE_BUSY", "SQLITE_READONLY", "SQLITE_FULL", "SQLITE_CANTOPEN", "SQLITE_IOERR")


def save(corpus: Corpus, path: str | PathLike[str], *, overwrite: bool = False) -> None:
    """Write a corpus as a new project file. It appears whole or not at all."""
    path = Path(path)
    check_target(path, overwrite=overwrite)
    with replacing(path) as scratch:
        try:
            with closing(sqlite3.connect(scratch)) as database, database:
                database.execute("PRAGMA journal_mode = OFF")
                database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
                database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
                database.executescript(schema())
                # A file that replaces another must not pass for a state of it.
                database.execute("INSERT INTO revision VALUES (?)", (secrets.randbits(48),))
                write_changes(database, None, corpus)
        except sqlite3.OperationalError as error:
            remedy = "Free some disk space, or choose another folder"
            raise ProjectError(path, f"it could not be written ({error})", remedy) from None


def check_target(path: Path, *, overwrite: bool) -> None:
    """Fail before any long work if a new project could not be saved at `path`."""
    check_writable(path)
    if not path.exists():
        return
    if not is_project(path):
        cause = "a file of this name exists, and it is not a project"
        raise ProjectError(path, cause, "Choose another name")
    if not overwrite:
        remedy = "Choose another name, or add --force to replace it"
        raise ProjectError(path, "this project exists already", remedy)


def is_project(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            header = file.read(72)
    except OSError:
        return False
    return header.startswith(_SQLITE_HEADER) and int.from_bytes(header[68:]) == _APPLICATION_ID


def load(path: str | PathLike[str]) -> Corpus:
    """Open a project file. The file is not changed."""
    with opened(Path(path)) as database:
        return read_corpus(database)


def glance(path: Path) -> tuple[str, int]:
    """A project's title and its number of versions, without reading it all."""
    with opened(path) as database:
        (title,) = database.execute("SELECT value FROM settings WHERE name = 'title'").fetchone()
        (count,) = database.execute("SELECT count() FROM versions").fetchone()
        return str(json.loads(title)), count


def snapshot(path: Path) -> bytes:
    """The whole file, between two changes."""
    with opened(path) as database:
        return database.serialize()


@contextmanager
def opened(path: Path, *, writing: bool = False) -> Iterator[sqlite3.Connection]:
    make_one = "Make a project from translations with: hexapla import FOLDER -o NAME.hexapla"
    if not path.exists():
        raise ProjectError(path, "there is no such file", "Check the spelling and the folder")
    if not is_project(path):
        empty = path.is_file() and path.stat().st_size == 0
        cause = "the file is empty" if empty else "this is not a Hexapla project"
        raise ProjectError(path, cause, make_one)
    # Even a reader needs to write if a crash has left a change half made, to take that back.
    address = f"{path.resolve().as_uri()}?mode=rw"
    try:
        with closing(sqlite3.connect(address, uri=True)) as database:
            database.execute("PRAGMA trusted_schema = OFF")
            database.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            (found,) = database.execute("PRAGMA user_version").fetchone()
            if found > FORMAT_VERSION:
                cause = (
                    f"a newer Hexapla saved it (format {found}; this one reads {FORMAT_VERSION})"
                )
                raise ProjectError(path, cause, "Update Hexapla to open it")
            check_schema(database)
            yield database
    except (sqlite3.Error, ValueError, LookupError, TypeError, RecursionError) as error:
        if getattr(error, "sqlite_errorname", "").startswith(_NOT_DAMAGE):
            cause = f"it could not be {'changed' if writing else 'read'} ({error})"
            remedy = (
                "Close other programs that use it, or copy it to a folder of your own with room"
            )
            raise ProjectError(path, cause, remedy) from None
        remedy = "Use a backup, ask for a new copy, or import the translations again"
        raise ProjectError(path, f"the project is damaged ({error})", remedy) from None


def write_changes(database: sqlite3.Connection, before: Corpus | None, after: Corpus) -> None:
    """`before` is what the file holds."""
    lists = lists_of(after)
    for table, version, start, removed, items in difference(
        lists_of(before) if before else {}, lists
    ):
        if removed != len(items):
            # All later items change their position.
            items = lists.get((table, version), ())[start:]
            database.execute(
                f"DELETE FROM {table} WHERE version = ? AND position >= ?", (version, start)
            )
        rows = [(version, at, *CODECS[table].to_row(item)) for at, item in enumerate(items, start)]
        if rows:
            marks = ",".join("?" * len(rows[0]))
            database.executemany(f"INSERT OR REPLACE INTO {table} VALUES ({marks})", rows)
    stored = {digest for (digest,) in database.execute("SELECT digest FROM sources")}
    for one in (source for version in after.versions for source in version.sources):
        if one.digest not in stored:
            row = (one.digest, one.name, one.content, one.format, one.encoding)
            database.execute("INSERT INTO sources VALUES (?, ?, ?, ?, ?)", row)
            stored.add(one.digest)


@building()
def read_corpus(database: sqlite3.Connection) -> Corpus:
    check_rows(database)
    lists: Lists = {}
    for table, codec in CODECS.items():
        rows = database.execute(f"SELECT * FROM {table} ORDER BY version, position")
        for version, own in groupby(rows, key=lambda row: row[0]):
            lists[table, version] = tuple(codec.from_row(*row[2:]) for row in own)
    corpus = corpus_of(lists, cache(partial(read_source, database)))
    check_corpus(corpus)
    return corpus


def read_source(database: sqlite3.Connection, digest: str) -> Source:
    find = "SELECT name, content, format, encoding FROM sources WHERE digest = ?"
    source = Source(*database.execute(find, (digest,)).fetchone())
    if source.digest != digest:
        raise ValueError(f"its copy of {source.name} has changed")
    return source
