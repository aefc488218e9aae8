"""The pairs of terms that a connector joins, as in “kingdom of God”."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.align.core.breaks import Mark
from ..study.study import Study
from ..terms.word_numbers import ranges
from .categories import Category, rows_of
from .occurrences import occurrences

_CONNECTORS = 5


class Pairs(NamedTuple):
    """One entry for each match."""

    firsts: np.ndarray  # the place of its first word among all the tokens
    left: np.ndarray  # terms
    right: np.ndarray
    length: int  # in words


def _spans(study: Study, version: str, length: int) -> np.ndarray:
    """Where a run of so many words begins that has a term at each end, within one sentence."""
    matrix, tokens = study.matrix, study.matrix.tokens
    rows = rows_of(study, Category("", (version,)))
    sizes = np.diff(tokens.row_starts)[rows]
    firsts = ranges(tokens.row_starts[rows], (sizes - length + 1).clip(0))
    # A mere space is no comma.
    ending = Mark.STOP if length > 2 else Mark.COMMA
    for step in range(length - 1):
        firsts = firsts[tokens.marks[firsts + step] < ending]
    left, right = (matrix.form_terms[tokens.numbers[at]] for at in (firsts, firsts + length - 1))
    return firsts[(left >= 0) & (right >= 0)]


@lru_cache(maxsize=8)
def joined_pairs(study: Study, version: str, connector: str) -> Pairs:
    """An empty connector is a mere space. The study must leave out stop words."""
    matrix, tokens = study.matrix, study.matrix.tokens
    if connector.strip():
        between = occurrences(tokens, connector, False)
        length = between.length + 2
        firsts = np.intersect1d(_spans(study, version, length), between.starts - 1)
    else:
        length, firsts = 2, _spans(study, version, 2)
    left, right = (matrix.form_terms[tokens.numbers[at]] for at in (firsts, firsts + length - 1))
    return Pairs(firsts, left, right, length)


@lru_cache(maxsize=8)
def usual_connectors(study: Study, version: str) -> list[str]:
    """The stop words that most often stand between two terms."""
    matrix, tokens = study.matrix, study.matrix.tokens
    forms = tokens.numbers[_spans(study, version, 3) + 1]
    counts = np.bincount(forms[matrix.form_terms[forms] < 0])
    written = study.studies.vocabulary(tokens.language).written
    words = Counter[str]()
    for form in np.flatnonzero(counts).tolist():
        words[written[tokens.key(tokens.forms[form])]] += int(counts[form])
    return [word for word, _ in words.most_common(_CONNECTORS)]


def pair_counts(of_versions: list[Pairs]) -> tuple[np.ndarray, np.ndarray]:
    """Each distinct pair of terms, the commonest first, and its count in each version."""
    every = np.concatenate([np.stack([one.left, one.right], axis=1) for one in of_versions])
    pairs, which = np.unique(every, axis=0, return_inverse=True)
    owners = np.repeat(np.arange(len(of_versions)), [len(one.firsts) for one in of_versions])
    counts = np.zeros((len(pairs), len(of_versions)), int)
    np.add.at(counts, (which.ravel(), owners), 1)
    order = np.argsort(-counts.sum(axis=1), kind="stable")
    return pairs[order], counts[order]


def commonest_terms(pairs: np.ndarray, counts: np.ndarray, most: int) -> np.ndarray:
    """By their matches. Of equal ones, those of the commoner pairs come first, side by side."""
    terms, firsts, which = np.unique(pairs.ravel(), return_index=True, return_inverse=True)
    matches = np.bincount(which, np.repeat(counts.sum(axis=1), 2))
    return terms[np.lexsort((firsts, -matches))[:most]]


def wordings(study: Study, of_versions: list[Pairs], left: int, right: int) -> list[str]:
    """The ways in which one pair is written with its connector, the commonest first."""
    tokens, found = study.matrix.tokens, Counter[str]()
    written: dict[str, str] = {}
    for one in of_versions:
        for first in one.firsts[(one.left == left) & (one.right == right)].tolist():
            forms = tokens.numbers[first : first + one.length].tolist()
            key = " ".join(tokens.plain[form] for form in forms)
            written.setdefault(key, " ".join(tokens.forms[form] for form in forms))
            found[key] += 1
    return [written[key] for key, _ in found.most_common()]
