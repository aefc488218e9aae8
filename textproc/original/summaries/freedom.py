"""Where a version is free: the course of its closeness, and its freest passages."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.model import Version
from ...measures.binning import running_mean
from ...study.study import Studies, Study
from ..closeness import closeness_of
from ..paired.pairings import corrected_links, pairings_of
from .standings import LEAST_PASSAGES, base_words, passage_closeness, sure_values, weighted_mean

_WINDOWS, _SHUFFLES = 16, 199
_LEAST_WORDS = 8
_ONE_SIDED = 1.645
_SHRINKING_WORDS = np.geomspace(15, 120, 13)
# A link needs more confidence where the passage is this many times as long or short as expected.
_SURE_LINK, _SURE_ODD_LINK, _ODD_LENGTH = 0.6, 0.8, 1.6
# Of a passage's expected length, how much may seem to stand in a neighbour.
_MOST_STRAYED = 0.3
_UNLINKED, _CONTENT_WORD = 0.35, 0.5


class Course(NamedTuple):
    """Arrays by row."""

    values: np.ndarray
    running: np.ndarray
    mean: float
    # The running mean of the same passages in a shuffled order stays within these 19 times in 20.
    chance: tuple[float, float]


class Freest(NamedTuple):
    rows: np.ndarray  # the freest first; only those below the version's mean
    mean: float
    suspect: np.ndarray  # by row: whether it may be misaligned
    shortfall: np.ndarray  # by row
    telling_words: float  # in a shorter passage, the noise of the links outweighs its freedom

    @property
    def sure_rows(self) -> np.ndarray:
        return self.rows[~self.suspect[self.rows]]

    def first_among(self, rows: np.ndarray) -> int:
        """The freest of these, and a sure one if there is any."""
        return int(rows[np.lexsort((-self.shortfall[rows], self.suspect[rows]))[0]])


def window_of(study: Study) -> int:
    """How many passages a running mean takes in. It is odd, so that it has a middle."""
    return max(LEAST_PASSAGES, len(study.segments) // _WINDOWS) | 1


@lru_cache(maxsize=16)
def course(study: Study, version: Version) -> Course:
    values, weights, window = sure_values(study, version), base_words(study), window_of(study)
    running, mean = running_mean(values, weights, window), weighted_mean(values, weights)
    if np.isnan(running).all():
        return Course(values, running, mean, (np.nan, np.nan))
    known, order = np.flatnonzero(np.isfinite(values)), np.arange(len(values))
    chance, extremes = np.random.default_rng(0), []
    for _ in range(_SHUFFLES):
        order[known] = chance.permutation(known)
        shuffled = running_mean(values[order], weights[order], window)
        extremes.append((np.nanmin(shuffled), np.nanmax(shuffled)))
    lows, highs = np.sort(extremes, axis=0).T
    spare = (_SHUFFLES + 1) // 40
    return Course(values, running, mean, (float(lows[spare - 1]), float(highs[-spare])))


def strayed_words(own: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """For each passage, how much of its excess or lack of words a neighbour makes up for."""
    excess = own - expected
    across = np.where(
        excess[:-1] * excess[1:] < 0, np.minimum(*np.abs([excess[:-1], excess[1:]])), 0
    )
    return np.append(across, 0) + np.append(0, across)


def may_be_misaligned(study: Study, version: Version) -> np.ndarray:
    """By row: its link is not sure, or its words seem to have crossed to or from a neighbour."""
    studies, base = study.studies, study.corpus.base
    tokens, of_base = studies.tokens(version.language), studies.tokens(base.language)
    place = tokens.places[version.id]
    own, measured = tokens.lengths[place], tokens.measured[place]
    words = of_base.lengths[of_base.places[base.id]]
    expected = words * own[measured].sum() / max(words[measured].sum(), 1)
    strayed = strayed_words(own, expected) > _MOST_STRAYED * np.maximum(own, expected)
    is_odd = np.maximum(own, expected) > _ODD_LENGTH * np.minimum(own, expected)
    unsure = tokens.confidence[place] < np.where(is_odd, _SURE_ODD_LINK, _SURE_LINK)
    return (strayed | unsure)[study.segments]


def shrinking_words(values: np.ndarray, words: np.ndarray) -> float:
    """The length at which half of a passage's distance from the mean is noise of the word links.

    Freedom varies alike in passages of any length, but noise falls with their words. So the
    variance goes as 1 + k / words, and the likeliest k is taken.
    """
    known = np.isfinite(values)
    squares = (values[known] - weighted_mean(values, words)) ** 2
    if not squares.any():
        return float(_SHRINKING_WORDS[0])
    shapes = 1 + _SHRINKING_WORDS[:, None] / words[known]
    costs = np.log((squares / shapes).mean(axis=1)) + np.log(shapes).mean(axis=1)
    return float(_SHRINKING_WORDS[costs.argmin()])


def _shortfall(values: np.ndarray, sure: np.ndarray, words: np.ndarray) -> np.ndarray:
    """How far each passage lies below the mean of the sure ones at least, 19 times in 20."""
    mean, telling = weighted_mean(sure, words), words / (words + shrinking_words(sure, words))
    spread = np.sqrt(weighted_mean((sure - mean) ** 2 * telling, np.ones(len(words))))
    return (mean - values) * telling - _ONE_SIDED * spread * np.sqrt(1 - telling)


def freest_rows(study: Study, versions: tuple[Version, ...]) -> np.ndarray:
    """All rows that have a value, by how freely these versions render them on average."""
    values, words = passage_closeness(study, versions), base_words(study)
    shortfall = _shortfall(values, values, words)
    return np.argsort(-shortfall, kind="stable")[: np.isfinite(shortfall).sum()]


@lru_cache(maxsize=16)
def freest(study: Study, version: Version) -> Freest:
    """A short passage says little, so it ranks lower, and a very short one is left out."""
    values = closeness_of(study.studies, version.id).closeness[study.segments]
    sure, words = sure_values(study, version), base_words(study)
    mean, shortfall = weighted_mean(sure, words), _shortfall(values, sure, words)
    is_ranked = (values < mean - 1e-6) & (words >= min(_LEAST_WORDS, np.median(words)))
    order = np.argsort(-shortfall, kind="stable")
    suspect = may_be_misaligned(study, version)
    return Freest(order[is_ranked[order]], mean, suspect, shortfall, shrinking_words(sure, words))


def unlinked_words(studies: Studies, version: Version, segment: int) -> list[list[int]]:
    """The places of the content words that have no counterpart: in the base, and in the version."""
    corrections = corrected_links(studies, version.id).get(segment, {})
    window, at = pairings_of(studies, version.language).around(version.id, segment, corrections)
    places = []
    for strand in (window.base, window.version):
        row = strand.passage_row(at)
        own = slice(strand.starts[row], strand.starts[row + 1])
        is_marked = (strand.linked[own] < _UNLINKED) & (strand.content[own] >= _CONTENT_WORD)
        places.append(np.flatnonzero(is_marked).tolist())
    return places
