"""Where each common word stands when the passages run round a circle (TextArc, Paley 2002)."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.model import Version
from ..study.study import Study
from ..words.occurrences import occurrences
from .running_terms import form_terms, running_terms

COMMONEST = 150


class PlacedTerm(NamedTuple):
    label: str
    rows: np.ndarray  # of each occurrence
    mean: np.ndarray  # across and down, within a circle of radius 1

    @property
    def pull(self) -> float:
        """From 0 for a word that is used all round, to 1 for one that keeps to one place."""
        return float(np.hypot(*self.mean))


def on_circle(places: np.ndarray, rows: int) -> np.ndarray:
    """Across and down, clockwise from the top. The middle of the first row is at 0.5."""
    angles = 2 * np.pi * places / rows
    return np.stack([np.sin(angles), -np.cos(angles)], axis=-1)


def placed(label: str, own_rows: np.ndarray, rows: int) -> PlacedTerm:
    return PlacedTerm(label, own_rows, on_circle(own_rows + 0.5, rows).mean(axis=0))


@lru_cache(maxsize=2)
def commonest_terms(study: Study, version: Version) -> list[PlacedTerm]:
    """Without the stop words, and the commonest first."""
    text = running_terms(study, version, replace(study.settings.terms, stop_words=False))
    counts = np.bincount(text.terms)
    order = np.argsort(-counts, kind="stable")[: min(COMMONEST, np.count_nonzero(counts))]
    return [
        placed(text.labels[term], text.rows[text.terms == term], len(study.segments))
        for term in order.tolist()
    ]


@lru_cache(maxsize=16)
def asked_term(study: Study, version: Version, word: str) -> PlacedTerm | None:
    """A word as it was typed or clicked: one of the commonest if it is a form of that."""
    common = {term.label: term for term in commonest_terms(study, version)}
    if word in common:
        return common[word]
    tokens = study.studies.tokens(version.language)
    found = occurrences(tokens, word, False).among([version.id], study.segments)
    if not len(found):
        return None
    settings = replace(study.settings.terms, stop_words=False)
    terms, labels = form_terms(study.studies.vocabulary(version.language), settings)
    own = np.unique(terms[tokens.numbers[found.starts]]).tolist()
    if found.length == 1 and len(own) == 1 and own[0] >= 0 and labels[own[0]] in common:
        return common[labels[own[0]]]
    return placed(word, np.searchsorted(study.segments, found.segments), len(study.segments))
