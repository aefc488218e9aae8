"""A corpus as named lists, and each item of a list as a row of the project file."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..model import (
    Addition,
    Alignment,
    Annotation,
    Block,
    Code,
    Coding,
    Corpus,
    Layout,
    Link,
    Notice,
    Role,
    Ruling,
    SavedView,
    Segment,
    Source,
    Span,
    Status,
    Version,
    WordLink,
    WordRule,
    chronological,
)

Row = Sequence[Any]
# By table and version id. The id is empty for what belongs to the whole corpus.
Lists = dict[tuple[str, str], tuple[Any, ...]]


class Facts(NamedTuple):
    """What a version has besides its text."""

    layout: Layout
    language: str
    year: int | None
    metadata: Mapping[str, str]
    sources: tuple[str, ...]  # their digests


class Codec(NamedTuple):
    to_row: Callable[[Any], Row]
    from_row: Callable[..., Any]


def as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _spans(text: str) -> tuple[Span, ...]:
    return tuple(Span(*span) for span in json.loads(text))


def _metadata(text: str) -> dict[str, str]:
    fields = json.loads(text)
    if not isinstance(fields, dict) or not all(isinstance(one, str) for one in fields.values()):
        raise ValueError("it has other values where text belongs")
    return fields


# Quicker than calling the enumerations.
_ROLES = {role.value: role for role in Role}
_STATUSES = {status.value: status for status in Status}

CODECS = {
    "settings": Codec(
        lambda setting: (setting[0], as_json(setting[1])),
        lambda name, value: (name, json.loads(value)),
    ),
    "versions": Codec(
        lambda facts: (*facts[:3], as_json(dict(facts.metadata)), as_json(facts.sources)),
        lambda layout, language, year, metadata, sources: Facts(
            Layout(layout), language, year, _metadata(metadata), tuple(json.loads(sources))
        ),
    ),
    "blocks": Codec(tuple, lambda text, role, *rest: Block(text, _ROLES[role], *rest)),
    "segments": Codec(
        lambda segment: (segment.id, as_json(segment.section), segment.speaker),
        lambda name, section, speaker: Segment(name, tuple(json.loads(section)), speaker),
    ),
    "links": Codec(
        lambda link: (as_json(link.spans), link.confidence, link.status),
        lambda spans, confidence, status: Link(_spans(spans), confidence, _STATUSES[status]),
    ),
    "additions": Codec(
        lambda addition: (addition.after, as_json(addition.spans)),
        lambda after, spans: Addition(after, _spans(spans)),
    ),
    "word_rules": Codec(tuple, WordRule),
    "word_links": Codec(tuple, WordLink),
    "rulings": Codec(tuple, Ruling),
    "codebook": Codec(tuple, Code),
    "codings": Codec(
        lambda coding: (*coding[:3], as_json(coding.spans), *coding[4:]),
        lambda *row: Coding(*row[:3], _spans(row[3]), *row[4:]),  # pyright: ignore[reportCallIssue]
    ),
    "notes": Codec(
        lambda note: (*note[:3], as_json(note.tags), note.text),
        lambda segment, version, word, tags, text: Annotation(
            segment, version, word, tuple(map(str, json.loads(tags))), text
        ),
    ),
    "views": Codec(tuple, SavedView),
    "notices": Codec(
        lambda notice: (*notice[:3], as_json(notice.segments), notice.warning),
        lambda kind, version, message, segments, warning: Notice(
            kind, version, message, tuple(json.loads(segments)), bool(warning)
        ),
    ),
}


def lists_of(corpus: Corpus) -> Lists:
    lists: Lists = {
        ("settings", ""): (
            ("title", corpus.title),
            ("base", corpus.base_id),
            ("unit", corpus.unit),
            *([("semantic links", True)] if corpus.semantic_links else []),
        ),
        ("segments", ""): corpus.segments,
        ("notices", ""): corpus.notices,
        ("word_rules", ""): corpus.word_rules,
        ("word_links", ""): corpus.word_links,
        ("rulings", ""): corpus.rulings,
        ("codebook", ""): corpus.codebook,
        ("codings", ""): corpus.codings,
        ("notes", ""): corpus.notes,
        ("views", ""): corpus.views,
    }
    for one in corpus.versions:
        digests = tuple(source.digest for source in one.sources)
        lists["versions", one.id] = (
            Facts(one.layout, one.language, one.year, one.metadata, digests),
        )
        lists["blocks", one.id] = one.blocks
        lists["links", one.id] = corpus.alignments[one.id].links
        lists["additions", one.id] = corpus.alignments[one.id].additions
    return lists


def corpus_of(lists: Lists, source: Callable[[str], Source], like: Corpus | None = None) -> Corpus:
    """What is unchanged from `like` is taken from it, with all that was worked out from that."""
    earlier = lists_of(like) if like else {}
    settings, segments = dict(lists["settings", ""]), lists["segments", ""]

    def unchanged(name: str, *tables: str) -> bool:
        return all(
            earlier.get((table, name), ()) == lists.get((table, name), ()) for table in tables
        )

    versions, alignments = [], {}
    for name in [name for (table, name), items in lists.items() if table == "versions" and items]:
        (facts,) = lists["versions", name]
        if like and unchanged(name, "versions", "blocks"):
            versions.append(like.version(name))
        else:
            sources = tuple(map(source, facts.sources))
            layout, language, year, metadata, _ = facts
            versions.append(
                Version(name, lists["blocks", name], layout, language, year, metadata, sources)
            )
        if like and unchanged(name, "links", "additions"):
            alignments[name] = like.alignments[name]
        else:
            alignments[name] = Alignment(lists["links", name], lists.get(("additions", name), ()))
    return Corpus(
        title=settings["title"],
        versions=chronological(versions),
        base_id=settings["base"],
        unit=settings["unit"],
        segments=segments,
        alignments=alignments,
        notices=lists.get(("notices", ""), ()),
        word_rules=lists.get(("word_rules", ""), ()),
        word_links=lists.get(("word_links", ""), ()),
        notes=lists.get(("notes", ""), ()),
        views=lists.get(("views", ""), ()),
        rulings=lists.get(("rulings", ""), ()),
        semantic_links=settings.get("semantic links") is True,
        codebook=lists.get(("codebook", ""), ()),
        codings=lists.get(("codings", ""), ()),
    )
