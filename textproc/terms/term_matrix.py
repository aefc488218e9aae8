"""The one sparse matrix of passages by terms, which every measure slices."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ...corpus.languages.words import visible
from .tokens import Tokens
from .vocabulary import Vocabulary


@dataclass(frozen=True)
class TermSettings:
    kind: str = "forms"
    stop_words: bool = True  # whether they are kept
    accents: bool = True  # whether they tell words apart
    spelling: bool = False  # whether the spellings of one word are merged


@dataclass(frozen=True, eq=False)
class TermMatrix:
    tokens: Tokens
    counts: sparse.csr_array  # the rows of `tokens` by terms
    labels: list[str]  # each term's commonest real spelling, or the lemma
    form_terms: np.ndarray  # the term of each form; -1 for a stop word that is left out

    @cached_property
    def terms_by_form(self) -> dict[str, int]:
        return dict(zip(self.tokens.forms, self.form_terms.tolist(), strict=True))

    @cached_property
    def terms_by_label(self) -> dict[str, int]:
        return {label: term for term, label in enumerate(self.labels)}

    def passage_terms(self, row: int) -> np.ndarray:
        """The term of each word of a passage, in order."""
        starts = self.tokens.row_starts
        return self.form_terms[self.tokens.numbers[starts[row] : starts[row + 1]]]

    def passage_rows(self, versions: np.ndarray, segments: np.ndarray) -> np.ndarray:
        """Row numbers, segments by versions."""
        return versions[None, :] * self.tokens.segments + segments[:, None]

    def by_version(self, versions: np.ndarray, segments: np.ndarray) -> sparse.csr_array:
        """Each version's counts over these segments and the additions among them."""
        tokens = self.tokens
        places = np.full(len(tokens.versions), -1)
        places[versions] = np.arange(len(versions))
        wanted = (places[tokens.row_versions] >= 0) & np.isin(tokens.row_segments, segments)
        rows = np.flatnonzero(wanted)
        cells = (np.ones(len(rows), np.int32), (places[tokens.row_versions[rows]], rows))
        return sparse.csr_array(cells, shape=(len(versions), len(wanted))) @ self.counts


def term_matrix(vocabulary: Vocabulary, settings: TermSettings) -> TermMatrix:
    tokens, (form_terms, labels) = vocabulary.tokens, terms_of_forms(vocabulary, settings)
    return TermMatrix(tokens, count_terms(tokens, form_terms, len(labels)), labels, form_terms)


def count_terms(tokens: Tokens, form_terms: np.ndarray, terms: int) -> sparse.csr_array:
    columns, starts = form_terms[tokens.numbers], tokens.row_starts.copy()
    if (form_terms < 0).any():
        starts = np.concatenate([[0], np.cumsum(columns >= 0)])[starts]
        columns = columns[columns >= 0]
    parts = (np.ones(len(columns), np.int32), columns, starts)
    # Going by way of columns sorts each row in linear time.
    counts = sparse.csr_array(parts, shape=(len(starts) - 1, terms)).tocsc()
    counts.sum_duplicates()
    return counts.tocsr()


def terms_of_forms(vocabulary: Vocabulary, settings: TermSettings) -> tuple[np.ndarray, list[str]]:
    tokens, reduce = vocabulary.tokens, vocabulary.reducer(settings.kind)
    stopped = () if settings.stop_words else vocabulary.stop_words
    spellings = vocabulary.spellings if settings.spelling else {}
    form_terms = np.full(len(tokens.forms), -1, np.int32)
    numbers: dict[str, int] = {}
    labels: list[str] = []
    for form in np.argsort(-tokens.frequencies, kind="stable").tolist():
        word = tokens.forms[form]
        if usual := spellings.get(tokens.key(word)):
            word = vocabulary.written.get(usual, usual)
        if stopped and tokens.key(word, accents=False) in stopped:
            continue
        reduced = reduce(word)
        form_terms[form] = numbers.setdefault(tokens.key(reduced, settings.accents), len(numbers))
        if len(numbers) > len(labels):
            labels.append(reduced if settings.kind == "lemmas" else visible(word))
    return form_terms, labels


def tfidf(counts: sparse.csr_array) -> sparse.csr_array:
    """tf × ln(N / df), with each row that has any term as one of the N documents."""
    documents = np.count_nonzero(np.diff(counts.indptr))
    spread = np.bincount(counts.indices, minlength=counts.shape[1])
    weights = counts.data * np.log(documents / spread[counts.indices])
    return sparse.csr_array((weights, counts.indices, counts.indptr), shape=counts.shape)
