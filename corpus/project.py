"""The project file: one SQLite database that holds a whole corpus."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from os import PathLike
from pathlib import Path

from .atomic import check_writable, replacing
from .errors import ProjectError
from .model import (
    Addition,
    Alignment,
    Block,
    Corpus,
    Layout,
    Link,
    Notice,
    Role,
    Segment,
    Source,
    Span,
    Status,
    Version,
)

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"HXPL")
_SQLITE_HEADER = b"SQLite format 3\x00"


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
                database.executescript(Path(__file__).with_name("schema.sql").read_text("utf-8"))
                _write(database, corpus)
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
    with _opened(Path(path)) as database:
        return _read(database)


@contextmanager
def _opened(path: Path) -> Iterator[sqlite3.Connection]:
    make_one = "Make a project from translations with: hexapla import FOLDER -o NAME.hexapla"
    if not path.exists():
        raise ProjectError(path, "there is no such file", "Check the spelling and the folder")
    if not is_project(path):
        empty = path.is_file() and path.stat().st_size == 0
        cause = "the file is empty" if empty else "this is not a Hexapla project"
        raise ProjectError(path, cause, make_one)
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            database.execute("PRAGMA trusted_schema = OFF")
            (found,) = database.execute("PRAGMA user_version").fetchone()
            if found > FORMAT_VERSION:
                cause = (
                    f"a newer Hexapla saved it (format {found}; this one reads {FORMAT_VERSION})"
                )
                raise ProjectError(path, cause, "Update Hexapla to open it")
            yield database
    except (sqlite3.Error, ValueError, LookupError, TypeError) as error:
        remedy = "Use a backup, ask for a new copy, or import the translations again"
        raise ProjectError(path, f"the project is damaged ({error})", remedy) from None


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _write(database: sqlite3.Connection, corpus: Corpus) -> None:
    def insert(table: str, rows: list[tuple]) -> None:
        if rows:
            database.executemany(
                f"INSERT INTO {table} VALUES ({','.join('?' * len(rows[0]))})", rows
            )

    settings = {"title": corpus.title, "base": corpus.base_id, "unit": corpus.unit}
    insert("settings", [(name, _json(value)) for name, value in settings.items()])
    distinct = dict.fromkeys(source for version in corpus.versions for source in version.sources)
    sources = {source: number for number, source in enumerate(distinct)}
    insert("sources", [(n, s.name, s.format, s.encoding, s.content) for s, n in sources.items()])
    insert(
        "segments",
        [(at, s.id, _json(s.section), s.speaker) for at, s in enumerate(corpus.segments)],
    )
    insert(
        "notices",
        [
            (
                at,
                notice.kind,
                notice.version,
                notice.message,
                _json(notice.segments),
                notice.warning,
            )
            for at, notice in enumerate(corpus.notices)
        ],
    )
    for number, version in enumerate(corpus.versions):
        facts = (version.id, version.layout, version.language, version.year)
        own_sources = [sources[source] for source in version.sources]
        insert("versions", [(number, *facts, _json(dict(version.metadata)), _json(own_sources))])
        insert("blocks", [(number, at, *block) for at, block in enumerate(version.blocks)])
        alignment = corpus.alignments[version.id]
        insert(
            "links",
            [
                (number, at, _json(link.spans), link.confidence, link.status)
                for at, link in enumerate(alignment.links)
            ],
        )
        insert(
            "additions",
            [
                (number, at, addition.after, _json(addition.spans))
                for at, addition in enumerate(alignment.additions)
            ],
        )


def _read(database: sqlite3.Connection) -> Corpus:
    query = database.execute
    settings = {name: json.loads(value) for name, value in query("SELECT * FROM settings")}
    sources = {
        number: Source(name, content, file_format, encoding)
        for number, name, file_format, encoding, content in query("SELECT * FROM sources")
    }
    segments = tuple(
        Segment(name, tuple(json.loads(section)), speaker)
        for _, name, section, speaker in query("SELECT * FROM segments ORDER BY position")
    )
    notices = tuple(
        Notice(kind, version, message, tuple(json.loads(named)), bool(warning))
        for _, kind, version, message, named, warning in query("SELECT * FROM notices ORDER BY 1")
    )
    versions, alignments = [], {}
    for row in query("SELECT * FROM versions ORDER BY number").fetchall():
        number, name, layout, language, year, metadata, own_sources = row
        versions.append(
            Version(
                id=name,
                blocks=_read_blocks(database, number),
                layout=Layout(layout),
                language=language,
                year=year,
                metadata=json.loads(metadata),
                sources=tuple(sources[source] for source in json.loads(own_sources)),
            )
        )
        alignments[name] = _read_alignment(database, number)
        if len(alignments[name].links) != len(segments):
            raise ValueError(f"links of {name} are missing")
    if settings["base"] not in alignments:
        raise ValueError("the base is missing")
    return Corpus(
        title=settings["title"],
        versions=tuple(versions),
        base_id=settings["base"],
        unit=settings["unit"],
        segments=segments,
        alignments=alignments,
        notices=notices,
    )


def _read_blocks(database: sqlite3.Connection, version: int) -> tuple[Block, ...]:
    roles = {role.value: role for role in Role}
    rows = database.execute("SELECT * FROM blocks WHERE version = ? ORDER BY position", (version,))
    return tuple(Block(text, roles[role], *rest) for _, _, text, role, *rest in rows)


def _read_alignment(database: sqlite3.Connection, version: int) -> Alignment:
    def spans(text: str) -> tuple[Span, ...]:
        return tuple(Span(*span) for span in json.loads(text))

    statuses = {status.value: status for status in Status}
    links = database.execute(
        "SELECT spans, confidence, status FROM links WHERE version = ? ORDER BY segment", (version,)
    )
    additions = database.execute(
        "SELECT after, spans FROM additions WHERE version = ? ORDER BY position", (version,)
    )
    return Alignment(
        tuple(
            Link(spans(text), confidence, statuses[status]) for text, confidence, status in links
        ),
        tuple(Addition(after, spans(text)) for after, text in additions),
    )
