"""The tables that can be exported. A new one is a function, and a row at the end."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ...corpus.errors import HexaplaError
from ...corpus.languages.language_codes import language_name
from ...corpus.model import Corpus, Version
from ...corpus.passages.references import reference_of, references_of
from ...corpus.runtime.registry import Registry, register
from ..patterns.phc import Clustering, Demands, clustered
from ..patterns.rows import Narrowing, Plotted, plotted
from ..patterns.subjects import Passages, rows_of
from ..study.filters import metadata_values, named
from ..study.study import Study
from ..terms.term_matrix import tfidf
from ..translators.borrowing import LEVEL
from ..translators.borrowing import borrowing as borrowing_of
from ..translators.groups import grouping, ways
from ..words.renderings import in_base
from ..words.renderings import renderings as renderings_of

Cell = str | int | float | None
NOT_SELECTED = "not in this selection"
_USUAL_DEMANDS = Demands()


class Table(NamedTuple):
    """Rows of values under named columns.

    Attributes:
        columns: The name of each column.
        rows: For each row, a list of strings and numbers. A missing value is None.

    Examples:
        >>> from hexapla.apps.plugins import Table
        >>> Table(["version", "words"], [["Verse", 120], ["Plain", None]]).columns
        ['version', 'words']
    """

    columns: list[str]
    rows: list[list[Cell]]


TABLES: "Registry[TableMaker]" = Registry("table")


@dataclass(frozen=True)
class TableMaker:
    """A table for `hexapla export`, `table()` and the app's Tables menu, in every format.

    Attributes:
        name: What the command calls it.
        description: What it holds, in a few words.
        build: From a study to the `Table`. It may raise `HexaplaError` to say why it cannot.
        options: The keyword arguments that `build` takes, of those that an export has.
        method: How it is worked out, for each export's methods.

    Examples:
        >>> from hexapla.apps.plugins import Table, TableMaker
        >>> def years(study):
        ...     return Table(["version", "year"], [[one.id, one.year] for one in study.versions])
        >>> dates = TableMaker("years", "When each version appeared", years)
    """

    registry: ClassVar["Registry[TableMaker]"] = TABLES

    name: str
    description: str
    build: Callable[..., Table]
    options: tuple[str, ...] = ()
    method: str = ""

    def of(self, study: Study, **options: object) -> Table:
        with TABLES.blaming(self.name):
            columns, rows = self.build(study, **options)
            if any(len(row) != len(columns) for row in rows):
                raise ValueError("each row must have a value for each column")
        return Table(columns, rows)


def with_references(corpus: Corpus, table: Table, name: str = "reference") -> Table:
    """A last column, for the segment whose id is in the first."""
    references, numbers = references_of(corpus), corpus.segment_numbers
    rows = [[*row, references[numbers[str(row[0])]]] for row in table.rows]
    return Table([*table.columns, name], rows)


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
    return Table(_headed(fixed, [one.id for one in versions]), rows)


def _addition_rows(study: Study, versions: list[Version]) -> Iterator[tuple[int, list[Cell]]]:
    corpus = study.corpus
    for column, version in enumerate(versions):
        for after, spans in corpus.alignments[version.id].additions:
            key = version.blocks[spans[0].block].key
            texts: list[Cell] = [None] * len(versions)
            texts[column] = version.text(spans)
            # A table's reader makes up a key such as 9:1+1 for a row that has none.
            name = key if key and "+" not in key and key not in corpus.segment_numbers else None
            section = corpus.segments[max(after, 0)].section_label
            yield after, [name, section or None, None, *texts]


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
    return Table(_headed(["version", "language", "year", "words"], fields), rows)


def eddy(study: Study) -> Table:
    _need_versions(study, 2)
    doubtful = study.matrix.tokens.doubtful[study.places]
    rows: list[list[Cell]] = [
        [study.corpus.segments[segment].id, name, as_cell(value), int(doubtful[column, segment])]
        for segment, values in zip(study.segments.tolist(), study.variation.eddy, strict=True)
        for (name, column), value in zip(study.columns.items(), values.tolist(), strict=True)
    ]
    return with_references(study.corpus, Table(["segment", "version", "eddy", "doubtful"], rows))


def viv(study: Study) -> Table:
    _need_versions(study, 2)
    rendering = study.matrix.tokens.measured[study.places].sum(axis=0)
    rows: list[list[Cell]] = []
    for row, number in enumerate(study.segments.tolist()):
        segment = study.corpus.segments[number]
        figures = [as_cell(study.viv[row]), int(rendering[number]), int(study.ranks[row]) or None]
        place = [segment.section_label or None, segment.speaker or None]
        rows.append([segment.id, *figures, round(float(study.words[number]), 2), *place])
    columns = ["segment", "viv", "versions", "rank", "words", "section", "speaker"]
    return with_references(study.corpus, Table(columns, rows))


def similarity(study: Study) -> Table:
    _need_versions(study, 2)
    return similarity_table(study, study.similarity)


def similarity_table(study: Study, matrix: np.ndarray) -> Table:
    names = list(study.columns)
    rows: list[list[Cell]] = [
        [name, *map(as_cell, values)] for name, values in zip(names, matrix, strict=True)
    ]
    return Table(_headed(["version"], names), rows)


def terms(study: Study, *, weighted: bool = False) -> Table:
    _need_versions(study, 1)
    counts = study.matrix.by_version(study.places, study.segments)
    totals = counts.sum(axis=0)
    order = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
    values = (tfidf(counts) if weighted else counts)[:, order].toarray().T
    rows: list[list[Cell]] = [
        [study.matrix.labels[term], *row] for term, row in zip(order, values.tolist(), strict=True)
    ]
    return Table(_headed(["term"], list(study.columns)), rows)


def renderings(study: Study, *, term: str = "", all_forms: bool = True) -> Table:
    if not len(in_base(study, term, all_forms)):
        raise HexaplaError(
            f"The base has no “{term}” in these passages. A star stands for any letters."
            if term
            else "Choose a word of the base first, or name one with --term."
        )
    found = renderings_of(study, term, tuple(study.corpus.languages), all_forms)
    unsure = Counter((name, cell.label) for (_, name), cell in found.cells.items() if cell.unsure)
    rows: list[list[Cell]] = [
        [
            version.id,
            label or None,
            count,
            version.language,
            unsure[version.id, label],
            version.year,
        ]
        for version in found.versions
        for label, count in found.counts[version.id].most_common()
    ]
    return Table(["version", "rendering", "count", "language", "unsure", "year"], rows)


def phc(study: Study, *, axes: Sequence[str] = (), demands: Demands = _USUAL_DEMANDS) -> Table:
    _need_versions(study, 1)
    documents = rows_of(study, "documents")
    for axis in axes:
        if not documents.has(axis):
            language = language_name(study.settings.language)
            raise HexaplaError(f"No version in {language} has “{axis}”. Choose another term.")
    shown = plotted(documents, tuple(axes or documents.usual((), ())), Narrowing())
    return curves_table(shown, clustered(shown.bins, demands))


def curves_table(shown: Plotted, clustering: Clustering) -> Table:
    clusters: list[Cell] = [curve + 1 or None for curve in clustering.curves.tolist()]
    return plotted_table(shown, {"cluster": clusters})


def plotted_table(shown: Plotted, more: dict[str, list[Cell]]) -> Table:
    if isinstance(shown.rows, Passages):
        study = shown.rows.study
        references = references_of(study.corpus)
        more = {**more, "reference": [references[at] for at in study.segments[shown.numbers]]}
    values = np.expm1(shown.values).round() if shown.logarithmic else shown.values
    rows: list[list[Cell]] = [
        [
            str(shown.rows.ids[number]),
            *(own[at] for own in more.values()),
            *map(as_cell, values[at]),
        ]
        for at, number in enumerate(shown.numbers.tolist())
    ]
    return Table(_headed([shown.rows.noun, *more], list(shown.axes)), rows)


def borrowing(study: Study) -> Table:
    _need_versions(study, 2)
    found, names = borrowing_of(study), list(study.columns)
    if not found.earlier.any():
        raise HexaplaError(
            "Borrowing needs versions of different years. Give years in the metadata."
        )
    rows: list[list[Cell]] = []
    for column, name in enumerate(names):
        for source in found.ranked_sources(column):
            figures = (found.shares, found.found, found.expected, found.p)
            share, *test = (as_cell(one[column, source]) for one in figures)
            rows.append([name, names[source], share, int(found.p[column, source] < LEVEL), *test])
    return Table(["version", "source", "share", "significant", "found", "expected", "p"], rows)


def groups(study: Study, *, by: str = "") -> Table:
    _need_versions(study, 2)
    found = grouping(
        study, named("field to group by called", by, ways(study)) if by else ways(study)[0]
    )
    rows: list[list[Cell]] = [
        [one.name, len(one.members), *map(as_cell, one[2:])] for one in found.groups
    ]
    return Table(["group", "count", "mean", "low", "high", "expected", "p"], rows)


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


def _need_versions(study: Study, least: int) -> None:
    if len(study.versions) < least:
        raise HexaplaError(
            f"This table needs {least} or more versions in one language, and "
            f"{language_name(study.settings.language)} has {len(study.versions)}. "
            "Choose another language, or loosen the filters."
        )


def _headed(fixed: list[str], free: list[str]) -> list[str]:
    """A version or field that has a fixed column's name is told apart from it."""
    return fixed + [f"{name} (2)" if name in fixed else name for name in free]


def as_cell(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


register(
    TableMaker("parallel", "Every passage in every version", parallel, ("references",)),
    TableMaker("segments", "The passages of the base, with their references", segments),
    TableMaker("versions", "The versions, with their metadata and length", versions),
    TableMaker("eddy", "How far each version is from the others, by passage", eddy),
    TableMaker("viv", "How much the versions differ, by passage", viv),
    TableMaker("similarity", "How alike each two versions are", similarity),
    TableMaker(
        "terms",
        "How often each version uses each term",
        terms,
        ("weighted",),
        method="Counts include additions. TF-IDF is tf × ln(N / df), over the N versions.",
    ),
    TableMaker(
        "renderings",
        "What stands for the chosen word of the base",
        renderings,
        ("term", "all_forms"),
        method="Word links are learnt from the aligned passages. About one in four is wrong.",
    ),
    TableMaker(
        "phc",
        "The PhC curve that each document lies on",
        phc,
        ("axes", "demands"),
        method="Parallel hierarchical coordinates (Candan, Di Caro and Sapino 2012).",
    ),
    TableMaker(
        "borrowing",
        "What each version shares with each earlier one",
        borrowing,
        method="Each word trigram gives one unit of credit, split among the earlier versions "
        "that have it in the same passage. The test sets a source against what such "
        "versions of such years share anyway. It is evidence, never proof.",
    ),
    TableMaker(
        "groups",
        "Viv or Eddy by speaker, section or metadata",
        groups,
        ("by",),
        method="95% bootstrap intervals, and a permutation test that shuffles passages among "
        "those of like length, corrected for the number of groups.",
    ),
    TableMaker("links", "How sure each link is, and whether it is confirmed", links),
    TableMaker("notes", "Your own notes and tags", notes),
)
