"""The tables of the texts themselves, with their links and notes."""

from collections.abc import Iterator

from ...corpus.model import Version
from ...corpus.passages.references import reference_of, references_of
from ..collation.collated import NOT_SELECTED, addition_name
from ..study.filters import metadata_values
from ..study.study import Study
from .table import Cell, Table, headed, with_references


def parallel(study: Study, *, references: bool = False) -> Table:
    """References are left out unless asked for: a program may take them for a version."""
    corpus = study.corpus
    versions = [corpus.base, *(one for one in study.admitted if one is not corpus.base)]
    chosen = set(study.segments.tolist())
    added: dict[int, list[list[Cell]]] = {}
    for after, row in _addition_rows(study, versions):
        added.setdefault(after, []).append(row)
    rows = added.get(-1, []) if 0 in chosen else []
    for number in sorted(chosen):
        segment = corpus.segments[number]
        texts = [corpus.passage(number, version.id) or None for version in versions]
        rows.append([segment.id, segment.section_label or None, segment.speaker or None, *texts])
        rows += added.get(number, [])
    fixed = ["segment", "section", "speaker"]
    if references:
        cited = dict(zip(corpus.segment_numbers, references_of(corpus), strict=True))
        rows = [[*row[:3], cited.get(str(row[0])), *row[3:]] for row in rows]
        fixed.append("reference")
    return Table(headed(fixed, [one.id for one in versions]), rows)


def _addition_rows(study: Study, versions: list[Version]) -> Iterator[tuple[int, list[Cell]]]:
    corpus = study.corpus
    for column, version in enumerate(versions):
        for addition in corpus.alignments[version.id].additions:
            texts: list[Cell] = [None] * len(versions)
            texts[column] = version.text(addition.spans)
            name = addition_name(corpus, version, addition)
            section = corpus.segments[max(addition.after, 0)].section_label
            yield addition.after, [name, section or None, None, *texts]


def segments(study: Study) -> Table:
    corpus = study.corpus
    references = references_of(corpus)
    tokens = study.studies.tokens(corpus.base.language)
    words = tokens.lengths[tokens.places[corpus.base_id]]
    rows: list[list[Cell]] = []
    for number in study.segments.tolist():
        segment = corpus.segments[number]
        place = [segment.section_label or None, segment.speaker or None]
        rows.append([segment.id, references[number], *place, int(words[number])])
    return Table(["segment", "reference", "section", "speaker", "words"], rows)


def links(study: Study) -> Table:
    corpus = study.corpus
    others = [version for version in study.admitted if version is not corpus.base]
    rows: list[list[Cell]] = []
    for number in study.segments.tolist():
        for version in others:
            link = corpus.link(number, version.id)
            facts = [
                link.confidence,
                link.status.value,
                _link_kind(study, number, version.id),
                reference_of(version, link.spans) or None,
            ]
            rows.append([corpus.segments[number].id, version.id, *facts])
    # `reference` is the version's own here.
    columns = ["segment", "version", "confidence", "status", "kind", "reference"]
    return with_references(corpus, Table(columns, rows), "base_reference")


def _link_kind(study: Study, segment: int, version_id: str) -> str:
    alignment = study.corpus.alignments[version_id]
    if alignment.links[segment].spans:
        return "shared" if segment in alignment.shared else "linked"
    return NOT_SELECTED if segment in study.studies.not_selected(version_id) else "omitted"


def versions(study: Study) -> Table:
    listed = study.admitted
    fields = list(metadata_values(listed))
    rows: list[list[Cell]] = []
    for version in listed:
        tokens = study.studies.tokens(version.language)
        words = int(tokens.totals[tokens.places[version.id]])
        facts = [version.metadata.get(name) for name in fields]
        rows.append([version.id, version.language, version.year, words, *facts])
    return Table(headed(["version", "language", "year", "words"], fields), rows)


def notes(study: Study) -> Table:
    """A row for each tag of a note."""
    numbers = study.corpus.segment_numbers
    hidden = study.corpus.alignments.keys() - {one.id for one in study.admitted}
    rows: list[list[Cell]] = [
        [note.segment, note.version or None, tag, note.text or None, note.word or None]
        for note in sorted(study.corpus.notes, key=lambda note: numbers[note.segment])
        if study.row(numbers[note.segment]) is not None and note.version not in hidden
        for tag in note.tags or [None]
    ]
    return with_references(study.corpus, Table(["segment", "version", "tag", "note", "word"], rows))
