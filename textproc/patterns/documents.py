"""Documents by term frequencies. An axis is a term, terms joined by +, or a topic."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np
from scipy import sparse

from ...corpus.passages.passage_names import passage_names
from ..study.filters import metadata_values
from ..study.study import Study
from ..study.study_sections import sections
from ..terms.term_matrix import TermMatrix
from ..words.occurrences import Occurrences, occurrences
from ..words.weighting import unevenness
from .rows import Place, Rows, version_key
from .topics import TOPICS, Topics, topics

DOCUMENTS = {
    "section": "a version’s section",
    "speaker": "a version’s speaker",
    "passage": "a version’s passage",
    "version": "a version",
}
_USUAL_TERMS, _LISTED_TERMS, _COMMON_TERMS = 4, 60, 150


class Documents(Rows):
    noun, unit = "document", "In 1,000 words"

    def __init__(self, study: Study, kind: str) -> None:
        tokens, (parts, names, ids) = study.matrix.tokens, _parts(study, kind)
        columns = np.full(len(tokens.versions), -1)
        columns[study.places] = np.arange(len(study.places))
        column, part = columns[tokens.row_versions], parts[tokens.row_segments]
        lengths = np.diff(tokens.row_starts)
        kept = (column >= 0) & (part >= 0) & (lengths > 0)
        codes, numbers = np.unique((column * len(names) + part)[kept], return_inverse=True)
        self._of_rows = np.full(len(kept), -1)
        self._of_rows[kept] = numbers
        self.words = np.bincount(numbers, lengths[kept])
        self.versions = [study.versions[code // len(names)] for code in codes.tolist()]
        self.kind, self.part_names, self.part_numbers = kind, names, codes % max(len(names), 1)
        self.parts = [names[code % len(names)] for code in codes.tolist()]
        part_ids = [ids[code % len(ids)] for code in codes.tolist()]
        super().__init__(
            study,
            _joined([one.label for one in self.versions], self.parts),
            _joined(list(map(version_key, self.versions)), part_ids),
        )
        self.topics = cache(self._topics)

    @property
    def content_matrix(self) -> TermMatrix:
        """The study's, without stop words."""
        settings = self.study.settings
        terms = replace(settings.terms, stop_words=False)
        return self.study.studies.matrix(settings.language, terms)

    @cached_property
    def content(self) -> tuple[sparse.csr_array, list[str]]:
        """Documents by terms, without stop words."""
        matrix = self.content_matrix
        rows = np.flatnonzero(self._of_rows >= 0)
        cells = (np.ones(len(rows)), (self._of_rows[rows], rows))
        members = sparse.csr_array(cells, shape=(len(self.names), len(self._of_rows)))
        return members @ matrix.counts, matrix.labels

    def _topics(self, method: str) -> Topics:
        return topics(*self.content, method)

    @cached_property
    def commonest(self) -> dict[str, float]:
        counts, labels = self.content
        totals = counts.sum(axis=0)
        order = np.argsort(-totals, kind="stable")[:_LISTED_TERMS].tolist()
        return {labels[term]: float(totals[term]) for term in order if totals[term]}

    def choices(self) -> list[str]:
        return list(self.commonest)

    @cached_property
    def telling(self) -> list[str]:
        """The common words that divide the versions most, or the parts of a lone version."""
        counts, labels = self.content
        # A word that most documents lack would make an axis of zeros.
        common = np.argsort(-(counts > 0).sum(axis=0), kind="stable")[:_COMMON_TERMS]
        common = np.array([at for at in common.tolist() if not labels[at][:1].isupper()], int)
        columns = [self.study.columns[version.id] for version in self.versions]
        groups = np.array(columns if len(set(columns)) > 1 else range(len(columns)), int)
        grouped = np.zeros((groups.max(initial=0) + 1, len(common)))
        np.add.at(grouped, groups, counts[:, common].toarray())
        scores = unevenness(grouped, np.bincount(groups, self.words, len(grouped)))
        order = np.argsort(-scores, kind="stable")[: np.count_nonzero(scores > 0)]
        return [labels[at] for at in common[order].tolist()]

    def usual(self, words: Sequence[str], versions: Sequence[str]) -> list[str]:
        return self.filled_up(words, list(self.commonest))

    def filled_up(self, words: Sequence[str], spare: Sequence[str]) -> list[str]:
        """These words, and enough of the spare ones to make a plot."""
        own = [word for word in words if self.has(word)]
        taken = {word.casefold() for word in own}
        others = [word for word in dict.fromkeys(spare) if word.casefold() not in taken]
        return [*own, *others][: max(len(own), _USUAL_TERMS)]

    def _topic(self, axis: str) -> tuple[Topics, int] | None:
        named = re.fullmatch(rf"({'|'.join(TOPICS)}) ([1-9])", axis.upper())
        if named and int(named[2]) <= len(self.topics(named[1]).words):
            return self.topics(named[1]), int(named[2]) - 1
        return None

    def _found(self, axis: str) -> Occurrences:
        """Stems and lemmas take in all of a word's forms."""
        tokens, all_forms = self.study.matrix.tokens, self.study.settings.terms.kind != "forms"
        topic = self._topic(axis)
        words = topic[0].words[topic[1]] if topic else axis.split("+")
        spelt = (one for word in words for one in self._spellings_of(word.strip()))
        starts = [occurrences(tokens, word, all_forms).starts for word in spelt]
        found = Occurrences(tokens, np.unique(np.concatenate(starts)), 1)
        return found.keeping(self._of_rows[found.rows] >= 0)

    def _spellings_of(self, word: str) -> list[str]:
        settings = self.study.settings
        if not settings.terms.spelling:
            return [word]
        usual = self.study.studies.vocabulary(settings.language).spellings
        key = self.study.matrix.tokens.key(word)
        head = usual.get(key, key)
        return [word, head, *(variant for variant, own in usual.items() if own == head)]

    def has(self, axis: str) -> bool:
        return all(len(self._found(word.strip())) for word in axis.split("+"))

    def column(self, axis: str) -> np.ndarray:
        if topic := self._topic(axis):
            return topic[0].weights[:, topic[1]]
        counts = np.bincount(self._of_rows[self._found(axis).rows], minlength=len(self.names))
        return 1000 * counts / self.words

    def label(self, axis: str) -> str:
        topic = self._topic(axis)
        return f"{axis}: {' '.join(topic[0].words[topic[1]][:3])}" if topic else axis

    def year(self, axis: str) -> float | None:
        """The mean year of its uses."""
        years = np.array([version.year for version in self.versions], float)
        weights = np.abs(self.column(axis)) * np.isfinite(years)
        return float(np.nan_to_num(years) @ weights / weights.sum()) if weights.any() else None

    def place(self, row: int, axes: Sequence[str]) -> Place:
        """The document's passage that has most of the axes' words."""
        tokens = self.study.matrix.tokens
        hits = np.concatenate([self._found(axis).rows for axis in axes])
        own = np.flatnonzero(self._of_rows == row)
        best = own[np.bincount(hits, minlength=len(self._of_rows))[own].argmax()]
        return Place(int(tokens.row_segments[best]), self.versions[row].id)

    def classes(self) -> dict[str, Sequence[str]]:
        fields = metadata_values(self.study.versions)
        return {
            "version": [version.label for version in self.versions],
            "speaker" if self.kind == "speaker" else "section": self.parts,
            **{name: [one.metadata.get(name, "") for one in self.versions] for name in fields},
        }

    def text_rows(self, rows: np.ndarray) -> np.ndarray:
        return np.flatnonzero(np.isin(self._of_rows, rows))


def _joined(versions: list[str], parts: list[str]) -> list[str]:
    pairs = zip(versions, parts, strict=True)
    return [f"{version}, {part}" if part else version for version, part in pairs]


def _parts(study: Study, kind: str) -> tuple[np.ndarray, list[str], list[str]]:
    """The part that each segment of the corpus lies in, or -1; and the parts' names and ids."""
    parts = np.full(len(study.corpus.segments), -1)
    if kind == "version":
        parts[study.segments], names = 0, [""]
    elif kind == "speaker":
        speakers = [study.corpus.segments[number].speaker for number in study.segments.tolist()]
        places = {name: at for at, name in enumerate(dict.fromkeys(filter(None, speakers)))}
        parts[study.segments], names = [places.get(name, -1) for name in speakers], list(places)
    elif kind == "passage":
        parts[study.segments] = np.arange(len(study.segments))
        numbers, corpus = study.segments.tolist(), study.corpus
        names = [passage_names(corpus)[number] for number in numbers]
        return parts, names, [corpus.segments[number].id for number in numbers]
    else:
        parts[study.segments], names = sections(study)
    return parts, names, names
