"""A measure of style or a word's rate, at any place in the work and in every version."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...corpus.model import Version
from ..measures.binning import Runs, even_runs, running_mean
from ..study.study import Study
from ..study.version_text import Tally, VersionText
from ..translators.style_traits import TRAITS
from ..words.occurrences import Occurrences

EDDY = "Mean Eddy"
# Blocks of 1,000 words are longer than most stretches.
LOCAL_TRAITS = {trait.title: trait for trait in TRAITS.values() if trait.key != "sttr"}
# How much of each study's counting is done, for a page that waits.
SHARE_TALLIED: "WeakKeyDictionary[Study, float]" = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Course:
    """Counts that add up over passages, and the measure that is made of them."""

    title: str
    unit: str
    written: str
    versions: list[Version]
    words: np.ndarray  # rows by versions
    counts: np.ndarray  # rows by versions by kinds of count
    formula: Callable[[np.ndarray], np.ndarray]  # It is given the kinds on the first axis.
    uses: np.ndarray | None = None  # of a word, rows by versions

    def over(self, runs: Runs) -> np.ndarray:
        """Runs by versions. NaN where a version has no text, or too little for the measure."""
        values = self.formula(np.moveaxis(runs.sums(self.counts).astype(float), -1, 0))
        return np.where(runs.sums(self.words) > 0, values, np.nan)

    @cached_property
    def whole(self) -> np.ndarray:
        """By version."""
        return self.over(even_runs(len(self.words), 1))[0]

    @cached_property
    def pooled(self) -> np.ndarray:
        """By row, with all the versions that have it taken as one text."""
        counts = self.counts.sum(axis=1, dtype=float, where=self.words[..., None] > 0)
        return self.formula(counts.T)


def _quotient(counts: np.ndarray) -> np.ndarray:
    return counts[0] / np.where(counts[1] > 0, counts[1], np.nan)


@lru_cache(maxsize=1)
def _tallies(study: Study) -> np.ndarray:
    counts = np.zeros((len(study.segments), len(study.versions), len(Tally._fields)), np.float32)
    for column, version in enumerate(study.versions):
        counts[:, column] = VersionText(study, version).counts.T
        SHARE_TALLIED[study] = (column + 1) / len(study.versions)
    return counts


def _words(study: Study, versions: list[Version]) -> np.ndarray:
    tokens = study.studies.tokens(versions[0].language)
    words = np.zeros((tokens.segments, len(tokens.versions)), np.float32)
    np.add.at(words, (tokens.row_segments, tokens.row_versions), np.diff(tokens.row_starts))
    return words[study.segments][:, [tokens.places[version.id] for version in versions]]


def measures_of(study: Study) -> list[str]:
    """Two versions have equal Eddy by construction."""
    return [*LOCAL_TRAITS, *[EDDY] * (len(study.versions) > 2)]


@lru_cache(maxsize=3)
def measure_course(study: Study, title: str) -> Course:
    """One of `measures_of`, in the versions that are compared."""
    words = _words(study, study.versions)
    if title == EDDY:
        eddy = study.variation.eddy
        counts = np.stack([np.nan_to_num(eddy), np.isfinite(eddy)], axis=-1)
        unit = "distance from the others"
        return Course(title, unit, "{:.2f}", study.versions, words, counts, _quotient)
    trait = LOCAL_TRAITS[title]
    return Course(
        title, trait.unit, trait.written, study.versions, words, _tallies(study), trait.of
    )


def word_course(study: Study, word: str, found: Occurrences, versions: list[Version]) -> Course:
    """`versions` are of the language in which it was found."""
    tokens, words = found.tokens, _words(study, versions)
    uses = np.zeros((tokens.segments, len(tokens.versions)), np.float32)
    np.add.at(uses, (found.segments, found.versions), 1)
    uses = uses[study.segments][:, [tokens.places[version.id] for version in versions]]
    counts = np.stack([1000 * uses, words], axis=-1)
    return Course(f"“{word}”", "in 1,000 words", "{:.1f}", versions, words, counts, _quotient, uses)


class Band(NamedTuple):
    """At each place, the mean of some points, their standard deviation and their number."""

    means: np.ndarray
    deviations: np.ndarray
    counts: np.ndarray

    @classmethod
    def of(cls, runs: Runs, values: np.ndarray) -> "Band":
        return cls(runs.means(values), runs.deviations(values), runs.counts(values))

    def smoothed(self, reach: int) -> "Band":
        """The points of so many places on either side count too. A gap stays a gap."""
        if not reach:
            return self
        window, gaps = 2 * reach + 1, np.where(self.counts > 0, 0, np.nan)
        means = running_mean(self.means, self.counts, window) + gaps
        squares = running_mean(self.means**2 + self.deviations**2, self.counts, window)
        return Band(means, np.sqrt((squares - means**2).clip(0)), self.counts)


def band_across(values: np.ndarray) -> Band:
    """`values` is places by versions."""
    return Band(*(one[0] for one in Band.of(even_runs(values.shape[1], 1), values.T)))
