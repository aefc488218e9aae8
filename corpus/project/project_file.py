"""Writing and reading a project file."""

import json
import re
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache, partial
from itertools import groupby
from os import PathLike
from pathlib import Path, PurePath, PureWindowsPath

from ..errors import ProjectError
from ..model import Corpus
from ..runtime.atomic_writes import check_writable, clear_leftovers, replacing
from ..runtime.memory import building
from .migration import FORMAT_VERSION, format_of, migrate
from .soundness import UNSOUND, check_corpus, check_rows, check_schema, tables_of
from .stored_rows import CODECS, Lists, corpus_of
from .writing import read_source, refusing_the_unsound, write_changes

_APPLICATION_ID = int.from_bytes(b"HXPL")
_SQLITE_HEADER = b"SQLite format 3\x00"
_NOT_DAMAGE = ("SQLITE_BUSY", "SQLITE_READONLY", "SQLITE_FULL", "SQLITE_CANTOPEN", "SQLITE_IOERR")


def save(corpus: Corpus, path: str | PathLike[str], *, overwrite: bool = False) -> None:
    """Write a corpus as a new project file. It appears whole or not at all.

    Args:
        corpus: What `import_corpus` or `load` gave.
        path: The file to write. Its name usually ends in `.hexapla`.
        overwrite: Replace a project of that name. Any other kind of file is never replaced.

    Raises:
        HexaplaError: If the file exists already, or cannot be written.

    Examples:
        >>> from hexapla.corpus import import_corpus, save
        >>> save(import_corpus("data/sample"), "ferry.hexapla", overwrite=True)
    """
    path = Path(path)
    check_target(path, overwrite=overwrite)
    with replacing(path) as scratch:
        try:
            with closing(sqlite3.connect(scratch)) as database, database:
                database.execute("PRAGMA journal_mode = OFF")
                database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
                migrate(database)
                # A file that replaces another must not pass for a state of it.
                database.execute("INSERT INTO revision VALUES (?)", (secrets.randbits(48),))
                with refusing_the_unsound(path):
                    write_changes(database, None, corpus)
        except sqlite3.OperationalError as error:
            remedy = "Free some disk space, or choose another folder"
            raise ProjectError(path, f"it could not be written ({error})", remedy) from None


def check_target(path: Path, *, overwrite: bool) -> None:
    """Fail before any long work if a new project could not be saved at `path`."""
    check_writable(path)
    clear_leftovers(path.parent)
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
    """Open a project file that this or any earlier release saved. The file is not changed.

    Args:
        path: The project file.

    Returns:
        Its corpus, with all the corrections and notes that were made in the app.

    Raises:
        HexaplaError: If the file is missing, damaged, no project, or from a later release.

    Examples:
        >>> from hexapla.corpus import load
        >>> len(load("ferry.hexapla").segments)
        12
    """
    clear_leftovers(Path(path).parent)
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
    address = f"{address_of(path.resolve())}?mode=rw"
    try:
        with closing(sqlite3.connect(address, uri=True)) as database:
            database.execute("PRAGMA trusted_schema = OFF")
            database.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            found = format_of(database)
            if found > FORMAT_VERSION:
                cause = (
                    f"a newer Hexapla saved it (format {found}; this one reads {FORMAT_VERSION})"
                )
                raise ProjectError(path, cause, "Update Hexapla to open it")
            check_schema(database)
            yield database
    except (sqlite3.Error, *UNSOUND) as error:
        if getattr(error, "sqlite_errorname", "").startswith(_NOT_DAMAGE):
            cause = f"it could not be {'changed' if writing else 'read'} ({error})"
            remedy = (
                "Close other programs that use it, or copy it to a folder of your own with room"
            )
            raise ProjectError(path, cause, remedy) from None
        remedy = "Use a backup, ask for a new copy, or import the translations again"
        raise ProjectError(path, f"the project is damaged ({error})", remedy) from None


def address_of(path: PurePath) -> str:
    """SQLite refuses a host in an address, so a Windows share's server goes into the path."""
    if isinstance(path, PureWindowsPath):
        plain = str(path).replace("\\\\?\\UNC\\", "\\\\", 1).removeprefix("\\\\?\\")
        path = PureWindowsPath(plain)
    return re.sub("^file://(?!/)", "file:////", path.as_uri())


@building()
def read_corpus(database: sqlite3.Connection) -> Corpus:
    check_rows(database)
    lists: Lists = {}
    for table in filter(tables_of(format_of(database)).__contains__, CODECS):
        codec = CODECS[table]
        rows = database.execute(f"SELECT * FROM {table} ORDER BY version, position")
        for version, own in groupby(rows, key=lambda row: row[0]):
            lists[table, version] = tuple(codec.from_row(*row[2:]) for row in own)
    corpus = corpus_of(lists, cache(partial(read_source, database)))
    check_corpus(corpus)
    return corpus
