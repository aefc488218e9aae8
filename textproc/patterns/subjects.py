"""The other things that can be plotted. A new one is a class here and a row of SUBJECTS."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from ...corpus.passages.passage_names import passage_names
from ...corpus.readers.number_tables import Numbers
from ..study.filters import metadata_values
from ..study.study import Study
from ..study.style_measures import STYLES, singular_rows, styles
from ..words.occurrences import Occurrences
from .documents import Documents
from .measured_parts import MeasuredParts
from .rows import Place, Rows, version_key


class _AcrossVersions(Rows):
    shared_scale = True

    def choices(self) -> list[str]:
        return list(self.study.columns)

    def usual(self, words: Sequence[str], versions: Sequence[str]) -> list[str]:
        chosen = set(versions) & self.study.columns.keys()
        chosen |= set(super().usual(words, versions) if len(chosen) < 2 else ())
        return [name for name in self.study.columns if name in chosen]

    def label(self, axis: str) -> str:
        return self.study.corpus.version(axis).label

    def year(self, axis: str) -> float | None:
        return self.study.corpus.version(axis).year


class Terms(_AcrossVersions):
    noun, unit, logarithmic = "term", "Occurrences", True

    def __init__(self, study: Study) -> None:
        counts = study.matrix.by_version(study.places, study.segments)
        totals = counts.sum(axis=0)
        self._terms = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
        self._counts = counts[:, self._terms]
        super().__init__(study, [study.matrix.labels[term] for term in self._terms.tolist()])

    def column(self, axis: str) -> np.ndarray:
        return np.log1p(self._counts[[self.study.columns[axis]]].toarray()[0])

    def place(self, row: int, axes: Sequence[str]) -> Place:
        matrix, study = self.study.matrix, self.study
        starts = np.flatnonzero((matrix.form_terms == self._terms[row])[matrix.tokens.numbers])
        found = Occurrences(matrix.tokens, starts, 1).among(list(study.columns), study.segments)
        found = found.among(list(axes), study.segments) or found
        return Place(
            int(found.segments[0]), matrix.tokens.versions[found.versions[0]], self.names[row]
        )


class Passages(_AcrossVersions):
    noun, unit = "passage", "Eddy"

    def __init__(self, study: Study) -> None:
        self._segments = [study.corpus.segments[number] for number in study.segments.tolist()]
        names = [passage_names(study.corpus)[number] for number in study.segments.tolist()]
        super().__init__(study, names, [segment.id for segment in self._segments])

    def column(self, axis: str) -> np.ndarray:
        """A doubtful link is left out, as it would pass for an outlier."""
        study, column = self.study, self.study.columns[axis]
        doubtful = study.matrix.tokens.doubtful[study.places[column], study.segments]
        return np.where(doubtful, np.nan, study.variation.eddy[:, column])

    def place(self, row: int, axes: Sequence[str]) -> Place:
        """The version that is furthest from its own habit there."""
        variation, columns = self.study.variation, self.study.columns
        unusual = np.nan_to_num(np.abs(variation.eddy[row] - variation.mean_eddy))
        return Place(
            int(self.study.segments[row]), max(axes, key=lambda axis: unusual[columns[axis]])
        )

    def classes(self) -> dict[str, Sequence[str]]:
        return {
            "section": [segment.section_label for segment in self._segments],
            "speaker": [segment.speaker for segment in self._segments],
        }

    def text_rows(self, rows: np.ndarray) -> np.ndarray:
        return self.study.matrix.passage_rows(self.study.places, self.study.segments[rows]).ravel()


class Versions(Rows):
    noun, unit = "version", ""

    def __init__(self, study: Study) -> None:
        versions = study.versions
        super().__init__(study, [one.label for one in versions], list(map(version_key, versions)))

    def choices(self) -> list[str]:
        return list(STYLES)

    def usual(self, words: Sequence[str], versions: Sequence[str]) -> list[str]:
        return self.choices()[:6]

    def column(self, axis: str) -> np.ndarray:
        return styles(self.study)[axis]

    def place(self, row: int, axes: Sequence[str]) -> Place:
        singular = [*singular_rows(self.study, row)[:1], 0]
        return Place(int(self.study.segments[singular[0]]), self.study.versions[row].id)

    def classes(self) -> dict[str, Sequence[str]]:
        versions = self.study.versions
        fields = metadata_values(versions)
        return {name: [one.metadata.get(name, "") for one in versions] for name in fields}

    def text_rows(self, rows: np.ndarray) -> np.ndarray:
        return self.study.matrix.passage_rows(self.study.places[rows], self.study.segments).ravel()


class OwnTable(Rows):
    noun, unit = "row", ""

    def __init__(self, study: Study, table: Numbers) -> None:
        super().__init__(study, table.names)
        self._table = table

    def choices(self) -> list[str]:
        return list(self._table.columns)

    def usual(self, words: Sequence[str], versions: Sequence[str]) -> list[str]:
        return self.choices()[:10]

    def column(self, axis: str) -> np.ndarray:
        return self._table.columns[axis]

    def place(self, row: int, axes: Sequence[str]) -> Place | None:
        """A row that is named for a segment or a version leads to it."""
        study, name = self.study, self.names[row]
        if name in study.columns:
            return Versions(study).place(study.columns[name], axes)
        segment = study.corpus.segment_numbers.get(name) if self._table.named else None
        return None if segment is None or study.row(segment) is None else Place(segment)

    def classes(self) -> dict[str, Sequence[str]]:
        return dict(self._table.labels)


SUBJECTS: dict[str, tuple[str, Callable[[Study, str], Rows]]] = {
    "measures": ("measures of style", MeasuredParts),
    "documents": ("how often words are used", Documents),
    "terms": ("words by version", lambda study, _: Terms(study)),
    "passages": ("passages by each version’s Eddy", lambda study, _: Passages(study)),
    "versions": ("versions by their style", lambda study, _: Versions(study)),
}


@lru_cache(maxsize=8)
def rows_of(study: Study, subject: str | Numbers, document: str = "section") -> Rows:
    if isinstance(subject, Numbers):
        return OwnTable(study, subject)
    return SUBJECTS[subject][1](study, document)
