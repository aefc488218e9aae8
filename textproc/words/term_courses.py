"""How the rate of every term runs through the years or through the work."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import sparse

from ..measures.binning import even_runs
from ..study.study import Study
from ..terms.term_matrix import TermMatrix
from .dispersion import tiles
from .weighting import unevenness

MOST_YEARS = 30
_CANDIDATES = 300


@dataclass(frozen=True, eq=False)
class Courses:
    """A step is a year, a run of years, or a part of the work."""

    study: Study
    names: list[str]
    versions: list[tuple[str, ...]]  # those of each step; none if it is a part of the work
    steps: np.ndarray  # of each row of the term matrix; -1 if it is in none
    words: np.ndarray  # by step, stop words too
    counts: sparse.csc_array  # steps by terms

    def counts_of(self, terms: np.ndarray) -> np.ndarray:
        """Terms by steps."""
        return self.counts[:, terms].toarray().T

    def rates_of(self, terms: np.ndarray) -> np.ndarray:
        """In 1,000 words."""
        return 1000 * self.counts_of(terms) / np.where(self.words > 0, self.words, np.nan)

    def commonest(self, most: int) -> np.ndarray:
        totals = self.counts.sum(axis=0)
        return np.argsort(-totals, kind="stable")[: min(most, np.count_nonzero(totals))]

    def trends(self, terms: np.ndarray) -> np.ndarray:
        """Spearman's correlation of each term's rate with the order of the steps; 0 if flat."""
        rates = self.rates_of(terms)[:, self.words > 0]
        # Twice the rank, less a constant, with ties shared.
        ranks = np.sign(rates[:, :, None] - rates[:, None, :]).sum(axis=2)
        order = np.arange(rates.shape[1]) - (rates.shape[1] - 1) / 2
        return ranks @ order / np.maximum(np.sqrt((ranks**2).sum(axis=1) * (order @ order)), 1e-12)

    def unevenness(self, terms: np.ndarray) -> np.ndarray:
        return unevenness(self.counts_of(terms).T, self.words)

    def most_changing(self, most: int, *, steadily: bool) -> np.ndarray:
        """Among the common terms."""
        terms = self.commonest(_CANDIDATES)
        scores = np.abs(self.trends(terms)) if steadily else self.unevenness(terms)
        return terms[np.argsort(-scores.round(9), kind="stable")[:most]]

    def first_segment(self, term: int, step: int) -> int | None:
        """The first in that step that has the term."""
        matrix = self.study.matrix
        rows = np.flatnonzero(self.steps == step)
        rows = rows[matrix.counts[rows][:, [term]].toarray().ravel() > 0]
        return int(matrix.tokens.row_segments[rows].min()) if len(rows) else None


def _courses(
    study: Study, names: list[str], versions: list[tuple[str, ...]], steps: np.ndarray
) -> Courses:
    tokens = study.matrix.tokens
    kept = np.isin(tokens.row_versions, study.places) & np.isin(tokens.row_segments, study.segments)
    steps = np.where(kept, steps, -1)
    rows = np.flatnonzero(steps >= 0)
    cells = (np.ones(len(rows), np.int32), (steps[rows], rows))
    members = sparse.csr_array(cells, shape=(len(names), len(steps)))
    words = members @ np.diff(tokens.row_starts)
    counts = sparse.csc_array(members @ study.matrix.counts)
    return Courses(study, names, versions, steps, words, counts)


@lru_cache(maxsize=2)
def through_the_work(study: Study) -> Courses:
    starts, names = tiles(study)
    steps = np.searchsorted(starts, study.matrix.tokens.row_segments, side="right") - 1
    return _courses(study, names, [()] * len(names), steps)


@lru_cache(maxsize=2)
def through_the_years(study: Study) -> Courses:
    """Versions of one year are pooled, as are neighbouring years if there are many."""
    tokens = study.matrix.tokens
    years = sorted({one.year for one in study.versions if one.year is not None})
    runs = even_runs(len(years), MOST_YEARS)
    names, versions, steps = [], [], np.full(len(tokens.versions), -1)
    for step, (first, last) in enumerate(zip(runs.starts, runs.lasts, strict=True)):
        own = years[first : last + 1]
        names.append(f"{own[0]}–{own[-1]}" if own[1:] else str(own[0]))
        versions.append(tuple(one.id for one in study.versions if one.year in own))
        steps[[tokens.places[name] for name in versions[-1]]] = step
    return _courses(study, names, versions, steps[tokens.row_versions])


def terms_named(matrix: TermMatrix, words: Iterable[str]) -> list[int]:
    """Whatever their case. Words that are no term are passed over."""
    found = (_term_named(matrix, word) for word in words)
    return list(dict.fromkeys(term for term in found if term >= 0))


def _term_named(matrix: TermMatrix, word: str) -> int:
    if word in matrix.terms_by_label:
        return matrix.terms_by_label[word]
    spellings = (word, word.lower(), word.capitalize(), word.upper())
    return max(matrix.terms_by_form.get(one, -1) for one in spellings)


def spellings_of(matrix: TermMatrix, term: int) -> list[str]:
    """The forms that count as a term, the commonest first, and each once whatever its case."""
    tokens, forms = matrix.tokens, np.flatnonzero(matrix.form_terms == term)
    written: dict[str, str] = {}
    for form in forms[np.argsort(-tokens.frequencies[forms], kind="stable")].tolist():
        written.setdefault(tokens.plain[form], tokens.forms[form])
    return list(written.values())
