"""Changing a project: each change is one transaction, and can be undone after a restart."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..coding.carrying_codes import with_codings_carried
from ..editing.notes import with_notes_carried
from ..errors import HexaplaError, ProjectError
from ..model import Corpus
from ..runtime.atomic_writes import clear_leftovers
from . import patches
from .migration import migrate
from .project_file import opened, read_corpus
from .soundness import check_kinds
from .stored_rows import corpus_of, lists_of
from .writing import read_source, refusing_the_unsound, write_changes


class Step(NamedTuple):
    """A change as the history shows it."""

    description: str
    version: str = ""
    segment: int | None = None


@dataclass(frozen=True, eq=False)
class Project:
    """One state of a project file. A change is saved at once, and gives the next state."""

    path: Path
    corpus: Corpus
    revision: int
    last: Step | None  # what undo would take back
    undone: Step | None  # what redo would make again

    def changed(self, corpus: Corpus, step: Step) -> "Project":
        with refusing_the_unsound(self.path):
            corpus = with_codings_carried(self.corpus, with_notes_carried(self.corpus, corpus))
            back = patches.difference(lists_of(corpus), lists_of(self.corpus))
        if not back:
            return self
        with self._transaction() as database:
            database.execute("DELETE FROM history WHERE undone")
            entry = (*step, patches.to_text(back))
            added = database.execute("INSERT INTO history VALUES (NULL, ?, ?, ?, 0, ?)", entry)
            check_kinds(database, "history", "number = ?", (added.lastrowid,))
            return self._write(database, corpus)

    def undo(self) -> "Project":
        if self.last is None:
            raise HexaplaError("There is no change to undo.")
        return self._turn(_LAST)

    def redo(self) -> "Project":
        if self.undone is None:
            raise HexaplaError("There is no change to redo.")
        return self._turn(_UNDONE)

    def _turn(self, which: str) -> "Project":
        with self._transaction() as database:
            number, patch = database.execute(f"SELECT number, patch {which}").fetchone()
            before = lists_of(self.corpus)
            after = patches.patched(before, patches.from_text(patch))
            back = patches.to_text(patches.difference(after, before))
            turn = "UPDATE history SET undone = NOT undone, patch = ? WHERE number = ?"
            database.execute(turn, (back, number))
            corpus = corpus_of(after, partial(read_source, database), like=self.corpus)
            return self._write(database, corpus)

    def _write(self, database: sqlite3.Connection, corpus: Corpus) -> "Project":
        write_changes(database, self.corpus, corpus)
        return _state(self.path, database, corpus)

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with opened(self.path, writing=True) as database, database:
            advance = "UPDATE revision SET number = number + 1 WHERE number = ?"
            if not database.execute(advance, (self.revision,)).rowcount:
                cause = "another program has changed it meanwhile, so nothing was saved"
                raise ProjectError(self.path, cause, "Try again")
            migrate(database)
            with refusing_the_unsound(self.path):
                yield database


_LAST = "FROM history WHERE NOT undone ORDER BY number DESC LIMIT 1"
_UNDONE = "FROM history WHERE undone ORDER BY number LIMIT 1"


def open_project(path: Path) -> Project:
    clear_leftovers(path.parent)
    with opened(path) as database:
        return _state(path, database, read_corpus(database))


def _state(path: Path, database: sqlite3.Connection, corpus: Corpus) -> Project:
    (revision,) = database.execute("SELECT number FROM revision").fetchone()
    last, undone = (
        database.execute(f"SELECT description, version, segment {which}").fetchone()
        for which in (_LAST, _UNDONE)
    )
    return Project(path, corpus, revision, last and Step(*last), undone and Step(*undone))
