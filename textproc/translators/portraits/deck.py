"""A card for each version, or for each section of one version, with its key terms."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....corpus.editing.ratings import Rated, section_at
from ....corpus.languages.words import visible
from ....corpus.model import Version
from ...study.study import Study
from ...study.study_sections import sections
from ...terms.term_matrix import tfidf

KEY_TERMS = 8


class KeyTerm(NamedTuple):
    word: str
    uses: int
    weight: float


class Card(NamedTuple):
    title: str
    version: Version
    rated: Rated  # what a rating of it is given to
    rows: np.ndarray  # of the study
    words: int
    first_row: int  # of the tokens
    terms: list[KeyTerm]


class Deck(NamedTuple):
    """Only what has words has a card."""

    cards: list[Card]
    row_cards: np.ndarray  # for each row of the tokens, its card or -1
    of_sections: bool

    @property
    def noun(self) -> str:
        return "section" if self.of_sections else "version"


def _key_terms(study: Study, row_cards: np.ndarray, count: int) -> list[list[KeyTerm]]:
    """By tf ln(N / df), without stop words."""
    terms = replace(study.settings.terms, stop_words=False)
    matrix, rows = (
        study.studies.matrix(study.settings.language, terms),
        np.flatnonzero(row_cards >= 0),
    )
    cells = (np.ones(len(rows), np.int32), (row_cards[rows], rows))
    counts = sparse.csr_array(cells, shape=(count, len(row_cards))) @ matrix.counts
    counts.sort_indices()
    weights, found = tfidf(counts).data, []
    for start, end in zip(counts.indptr[:-1], counts.indptr[1:], strict=True):
        best = start + np.argsort(-weights[start:end], kind="stable")[:KEY_TERMS]
        found.append(
            [
                KeyTerm(matrix.labels[counts.indices[at]], int(counts.data[at]), float(weights[at]))
                for at in best[weights[best] > 0]
            ]
        )
    return found


def _section_title(name: str, is_stretch: bool) -> str:
    """A bare number would be taken for a count."""
    if is_stretch:
        return f"Passage{'s' * (' to ' in name)} {name}" if name[:1].isdigit() else name
    return name if any(map(str.isalpha, name)) else f"Section {name}"


@lru_cache(maxsize=4)
def deck_of(study: Study, divided: str) -> Deck:
    """The sections of the version whose id is `divided`, or all versions if that is empty."""
    tokens = study.studies.tokens(study.settings.language)
    lengths, (numbers, names) = np.diff(tokens.row_starts), sections(study)
    parts = np.full(tokens.segments, -1)
    parts[study.segments] = numbers
    columns = np.full(len(tokens.versions), -1)
    columns[study.places] = np.arange(len(study.places))
    row_parts, row_columns = parts[tokens.row_segments], columns[tokens.row_versions]
    is_shown = row_columns == study.columns[divided] if divided else row_columns >= 0
    rows = np.flatnonzero(is_shown & (row_parts >= 0) & (lengths > 0))
    owners, firsts, places = np.unique(
        (row_parts if divided else row_columns)[rows], return_index=True, return_inverse=True
    )
    row_cards = np.full(len(lengths), -1, np.int32)
    row_cards[rows] = places
    words = np.bincount(places, lengths[rows]).astype(int).tolist()
    terms, every_row, cards = _key_terms(study, row_cards, len(owners)), np.arange(len(numbers)), []
    for at, (owner, first) in enumerate(zip(owners.tolist(), rows[firsts].tolist(), strict=True)):
        if divided:
            own, version = np.flatnonzero(numbers == owner), study.corpus.version(divided)
            start = int(study.segments[own[0]])
            title = _section_title(names[owner], not study.corpus.segments[start].section)
            rated = section_at(study.corpus, start)
        else:
            own, version = every_row, study.versions[owner]
            title, rated = version.label, Rated("version", version.id)
        cards.append(Card(title, version, rated, own, words[at], first, terms[at]))
    return Deck(cards, row_cards, bool(divided))


def opening_words(study: Study, card: Card, letters: int = 120) -> str:
    text = study.studies.tokens(card.version.language).text(study.corpus, card.first_row)
    return " ".join(map(visible, text[: 2 * letters].split()))[:letters]


def first_segment(study: Study, card: Card) -> int:
    return int(study.studies.tokens(card.version.language).row_segments[card.first_row])
