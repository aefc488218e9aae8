"""The tables of what is measured and counted."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...corpus.errors import HexaplaError
from ...corpus.languages.language_codes import language_name
from ...corpus.passages.references import references_of
from ..patterns.phc import Clustering, Demands, clustered
from ..patterns.rows import Narrowing, Plotted, plotted
from ..patterns.subjects import Passages, rows_of
from ..study.filters import named
from ..study.study import Study
from ..terms.term_matrix import tfidf
from ..translators.borrowing import LEVEL
from ..translators.borrowing import borrowing as borrowing_of
from ..translators.findings_in_words import borrowing_caution, group_caution
from ..translators.groups import GROUP_MEASURES, Grouping, grouping, ways
from ..words.renderings import in_base
from ..words.renderings import renderings as renderings_of
from .table import Cell, Table, as_cell, headed, with_references

_USUAL_DEMANDS = Demands()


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
    return Table(headed(["version"], names), rows)


def terms(study: Study, *, weighted: bool = False) -> Table:
    _need_versions(study, 1)
    counts = study.matrix.by_version(study.places, study.segments)
    totals = counts.sum(axis=0)
    order = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
    values = (tfidf(counts) if weighted else counts)[:, order].toarray().T
    rows: list[list[Cell]] = [
        [study.matrix.labels[term], *row] for term, row in zip(order, values.tolist(), strict=True)
    ]
    return Table(headed(["term"], list(study.columns)), rows)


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
    return Table(headed([shown.rows.noun, *more], list(shown.axes)), rows)


def borrowing(study: Study) -> Table:
    _need_versions(study, 2)
    found, names = borrowing_of(study), list(study.columns)
    if not found.earlier.any():
        raise HexaplaError(
            "Borrowing needs versions of different years. Give years in the metadata."
        )
    rows: list[list[Cell]] = []
    caution = borrowing_caution(found) or None
    for column, name in enumerate(names):
        for source in found.ranked_sources(column):
            figures = (found.shares, found.found, found.expected, found.p)
            share, *test = (as_cell(one[column, source]) for one in figures)
            significant = int(found.p[column, source] < LEVEL)
            rows.append([name, names[source], share, significant, *test, caution])
    columns = ["version", "source", "share", "significant", "found", "expected", "p", "caution"]
    return Table(columns, rows)


def groups(study: Study, *, by: str = "", measure: str = "") -> Table:
    measure = named("measure", measure or "variation", list(GROUP_MEASURES))
    if measure == "variation":
        _need_versions(study, 2)
    known = ways(study, measure)
    field = named("field to group by called", by, known) if by else known[0]
    return grouping_table(grouping(study, field, measure))


def grouping_table(found: Grouping) -> Table:
    rows: list[list[Cell]] = [
        [one.name, len(one.members), *map(as_cell, one[2:]), group_caution(found, one) or None]
        for one in found.groups
    ]
    return Table(["group", "count", "mean", "low", "high", "expected", "p", "caution"], rows)


def _need_versions(study: Study, least: int) -> None:
    if len(study.versions) < least:
        raise HexaplaError(
            f"This table needs {least} or more versions in one language, and "
            f"{language_name(study.settings.language)} has {len(study.versions)}. "
            "Choose another language, or loosen the filters."
        )
