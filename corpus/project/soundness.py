"""Whether a project is what it claims to be. The same checks guard opening and saving."""

import re
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from functools import cache

from ..languages.language_codes import language_code
from ..model import Coding, Corpus, Role, Version
from .migration import FORMAT_VERSION, format_of, migrate

# What reading or checking raises when a value is not what it should be.
UNSOUND = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)
_KINDS = {"TEXT": "text", "INTEGER": "integer", "REAL": "real", "BLOB": "blob"}


@cache
def tables_of(format_version: int = FORMAT_VERSION) -> dict[str, list[tuple]]:
    with closing(sqlite3.connect(":memory:")) as database:
        migrate(database, format_version)
        return _tables(database)


def _tables(database: sqlite3.Connection) -> dict[str, list[tuple]]:
    """A view or a trigger would be a program of the sender's, so either is an error."""
    entries = database.execute("SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL")
    tables = {}
    for kind, name, statement in entries.fetchall():
        if kind != "table" or not statement.startswith("CREATE TABLE") or " CHECK" in statement:
            raise ValueError(f"it holds a {kind} that no project has")
        tables[name] = database.execute("SELECT * FROM pragma_table_xinfo(?)", (name,)).fetchall()
    return tables


def check_schema(database: sqlite3.Connection) -> None:
    found = _tables(database)
    if not found or found != tables_of(format_of(database)):
        raise ValueError("its tables are not those of a project")


def check_rows(database: sqlite3.Connection) -> None:
    if database.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise ValueError("SQLite finds it inconsistent")
    for table in tables_of(format_of(database)):
        check_kinds(database, table)


def check_kinds(
    database: sqlite3.Connection, table: str, where: str = "1", values: Sequence[object] = ()
) -> None:
    columns = tables_of()[table]
    odd = (f"typeof({name}) NOT IN ('null', '{_KINDS[kind]}')" for _, name, kind, *_ in columns)
    query = f"SELECT 1 FROM {table} WHERE {where} AND ({' OR '.join(odd)})"
    if database.execute(query, values).fetchone():
        raise ValueError(f"its {table} hold values of the wrong kind")


def check_corpus(corpus: Corpus, like: Corpus | None = None) -> None:
    """What it has in common with `like` is known to be sound."""
    names = [version.id for version in corpus.versions]
    if len(set(names)) < len(names):
        raise ValueError("two versions have the same id")
    if corpus.base_id not in names:
        raise ValueError("the base is missing")
    if not corpus.segments:
        raise ValueError("it has no passages")
    texts = [corpus.title, corpus.unit]
    same_segments = like is not None and like.segments is corpus.segments
    if not same_segments:
        texts += [part for path in corpus.sections for part in path]
    texts += [name for notice in corpus.notices for name in notice.segments]
    for version in corpus.versions:
        if not version.sources:
            raise ValueError(f"the file of {version.id} is missing")
        if not language_code(version.language):
            raise ValueError(f"{version.id} has no language code")
        if len(corpus.alignments[version.id].links) != len(corpus.segments):
            raise ValueError(f"links of {version.id} are missing")
        if not _is_as_in(like, corpus, version) and not _is_covered(corpus, version):
            raise ValueError(f"{version.id} is not whole")
    known = like.segment_numbers if like and same_segments and corpus.notes else None
    if any(note.segment not in (known or corpus.segment_numbers) for note in corpus.notes):
        raise ValueError("a note has no passage")
    if not all(isinstance(text, str) for text in texts):
        raise ValueError("it has other values where text belongs")
    _check_codebook(corpus)
    if not all(_has_its_place(corpus, one) for one in _unchecked_codings(corpus, like)):
        raise ValueError("a coding has no text or no code")


def _check_codebook(corpus: Corpus) -> None:
    """A code comes after its parent, so the tree has no circle."""
    seen = {""}
    for code in corpus.codebook:
        if code.id in seen or code.parent not in seen or not code.name:
            raise ValueError("its codebook is no tree")
        if not re.fullmatch("#[0-9a-f]{6}", code.colour) or not re.fullmatch("[1-9]?", code.key):
            raise ValueError("a code has a colour or a key that cannot be")
        seen.add(code.id)


def _unchecked_codings(corpus: Corpus, like: Corpus | None) -> Sequence[Coding]:
    if like is None or not corpus.codings:
        return corpus.codings
    if (like.versions, like.segments, like.codebook) != (
        corpus.versions,
        corpus.segments,
        corpus.codebook,
    ):
        return corpus.codings
    pairs = zip(corpus.codings, like.codings, strict=False)
    return [*(new for new, old in pairs if new is not old), *corpus.codings[len(like.codings) :]]


def _has_its_place(corpus: Corpus, coding: Coding) -> bool:
    if not all(isinstance(number, int) for span in coding.spans for number in span):
        return False
    if coding.code and not coding.withdrawn and coding.code not in corpus.codes:
        return False
    if coding.adrift or coding.withdrawn:
        return True
    if coding.version not in corpus.alignments or coding.segment not in corpus.segment_numbers:
        return False
    blocks = corpus.version(coding.version).blocks
    return all(
        0 <= block < len(blocks) and 0 <= start < end <= len(blocks[block].text)
        for block, start, end in coding.spans
    )


def _is_as_in(like: Corpus | None, corpus: Corpus, version: Version) -> bool:
    return (
        like is not None
        and like.alignments.get(version.id) is corpus.alignments[version.id]
        and like.version(version.id).blocks is version.blocks
    )


def _is_covered(corpus: Corpus, version: Version) -> bool:
    """Whether its spans lie in its compared text, and are as long as that."""
    alignment, blocks = corpus.alignments[version.id], version.blocks
    spans = {span for holder in (*alignment.links, *alignment.additions) for span in holder.spans}
    sizes = [len(block.text) if block.role is Role.TEXT else 0 for block in blocks]
    return (
        all(block >= 0 and 0 <= start <= end <= sizes[block] for block, start, end in spans)
        and 0 < sum(end - start for _, start, end in spans) == sum(sizes)
        and all(-1 <= one.after < len(corpus.segments) and one.spans for one in alignment.additions)
    )
