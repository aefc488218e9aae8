"""How much each card has to do with a query (Geng 2012, 2.5)."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.errors import HexaplaError
from ...study.study import Study
from ...terms.word_search import phrase_of, phrase_starts
from ...words.concordance.query_syntax import check_length
from .deck import deck_of

MOST_TERMS = 8
_SEPARATORS = re.compile(r"[\s,;，、]+")


class Relevance(NamedTuple):
    """The arrays are cards by terms."""

    terms: list[str]
    counts: np.ndarray
    parts: np.ndarray  # (count / words) ln(N / df)
    segments: np.ndarray  # the passage that has the term most often, or -1

    @property
    def scores(self) -> np.ndarray:
        return self.parts.sum(axis=1)

    @property
    def order(self) -> list[int]:
        """Where scores are equal, as when every card has the terms, the more uses come first."""
        return np.lexsort((-self.counts.sum(axis=1), -self.scores)).tolist()

    @property
    def everywhere(self) -> list[str]:
        return [term for term, own in zip(self.terms, self.counts.T, strict=True) if own.all()]

    @property
    def nowhere(self) -> list[str]:
        return [term for term, own in zip(self.terms, self.counts.T, strict=True) if not own.any()]


def _query_terms(study: Study, query: str) -> list[str]:
    check_length(query)
    tokens, terms = study.studies.tokens(study.settings.language), {}
    for typed in _SEPARATORS.split(query):
        if phrase := phrase_of(typed, tokens):
            terms.setdefault(phrase, typed)
    if len(terms) > MOST_TERMS:
        raise HexaplaError(f"Give {MOST_TERMS} words at most. A star stands for any letters.")
    return list(terms.values())


def _rows_with(study: Study, term: str) -> np.ndarray:
    """A row of the tokens for each use, of any form that the study counts as the same term."""
    settings = replace(study.settings.terms, stop_words=True)
    matrix = study.studies.matrix(study.settings.language, settings)
    tokens, wanted = matrix.tokens, []
    for pattern in phrase_of(term, tokens):
        forms = np.array([bool(pattern.fullmatch(form)) for form in tokens.plain], bool)
        wanted.append(np.isin(matrix.form_terms, matrix.form_terms[forms]))
    return np.searchsorted(tokens.row_starts, phrase_starts(tokens, wanted), side="right") - 1


@lru_cache(maxsize=4)
def relevance(study: Study, divided: str, query: str) -> Relevance:
    deck, terms = deck_of(study, divided), _query_terms(study, query)
    row_segments = study.studies.tokens(study.settings.language).row_segments
    counts = np.zeros((len(deck.cards), len(terms)), np.int64)
    segments = np.full(counts.shape, -1)
    for at, term in enumerate(terms):
        rows = _rows_with(study, term)
        rows, uses = np.unique(rows[deck.row_cards[rows] >= 0], return_counts=True)
        counts[:, at] = np.bincount(deck.row_cards[rows], uses, len(deck.cards))
        rows = rows[np.argsort(-uses, kind="stable")]
        cards, best = np.unique(deck.row_cards[rows], return_index=True)
        segments[cards, at] = row_segments[rows[best]]
    words = np.array([card.words for card in deck.cards])
    rarity = np.log(len(deck.cards) / np.count_nonzero(counts, axis=0).clip(1))
    return Relevance(terms, counts, counts / words[:, None] * rarity, segments)
