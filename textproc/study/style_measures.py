"""Measures of each version's style. A value that cannot be measured is NaN."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

import numpy as np

from ...corpus.align.core.breaks import Mark
from ...corpus.errors import PluginError, PluginWarning
from ...corpus.runtime.registry import Registry, register
from ..measures.variation import SHRINKING_WORDS
from ..terms.word_numbers import ranges
from .study import Study

_WINDOW = 100


class VersionText:
    """One version's words within a study, in the order of the base."""

    def __init__(self, study: Study, column: int) -> None:
        self.study, self.column, self.tokens = study, column, study.matrix.tokens
        tokens, self.place = self.tokens, int(study.places[column])
        own = (tokens.row_versions == self.place) & np.isin(tokens.row_segments, study.segments)
        self.rows = np.flatnonzero(own)
        self.lengths = np.diff(tokens.row_starts)[self.rows]
        self.at = ranges(tokens.row_starts[self.rows], self.lengths)
        self.forms = tokens.numbers[self.at]

    @property
    def words(self) -> list[str]:
        """As they are written."""
        return [self.tokens.forms[form] for form in self.forms.tolist()]


STYLES: "Registry[Measure]" = Registry("measure")


@dataclass(frozen=True)
class Measure:
    """A number for each version. It appears in Profiles, the Timeline, the treemap and Patterns.

    Attributes:
        name: What the app calls it.
        meaning: What it counts, in a few words.
        measure: From a version's text to its value, or NaN if it has none. The text has `words`,
            the list of the version's words in the passages that pass the filters.
        unit: What stands after the number.

    Examples:
        >>> from hexapla.apps.plugins import Measure
        >>> def long_words(text):
        ...     return 100 * sum(len(word) > 6 for word in text.words) / len(text.words)
        >>> long = Measure("Long words", "Those of over six letters", long_words, "%")
    """

    registry: ClassVar["Registry[Measure]"] = STYLES

    name: str
    meaning: str
    measure: Callable[[VersionText], float]
    unit: str = ""

    def of(self, text: VersionText) -> float:
        """A plug-in's fault leaves a missing value, so that the other measures still show."""
        try:
            with STYLES.blaming(self.name):
                return float(self.measure(text))
        except PluginError as error:
            warnings.warn(str(error), PluginWarning, stacklevel=1)
            return np.nan


def _against_base(text: VersionText) -> float:
    corpus, segments = text.study.corpus, text.study.segments
    base = text.study.studies.tokens(corpus.base.language)
    return len(text.at) / max(base.lengths[base.places[corpus.base_id], segments].sum(), 1)


def moving_variety(terms: np.ndarray, window: int) -> float:
    """The mean share of different terms over all windows (MATTR; Covington and McFall 2010)."""
    window = min(window, len(terms))
    places = np.arange(len(terms))
    order = np.argsort(terms, kind="stable")
    before = np.full(len(terms), -1)
    before[order[1:]] = np.where(np.diff(terms[order]) == 0, order[:-1], -1)
    # A word is the first of its kind in the windows that start after its last use.
    firsts = np.minimum(places, len(terms) - window) - np.maximum(before + 1, places - window + 1)
    return float((firsts + 1).clip(0).sum() / (window * (len(terms) - window + 1)))


@lru_cache(maxsize=2)
def _of_forms(study: Study) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each form: its plain word's number, its letters, and whether it is a stop word."""
    plain = study.matrix.tokens.plain
    stopped = study.studies.vocabulary(study.settings.language).stop_words
    numbers = np.unique(plain, return_inverse=True)[1]
    return numbers, np.array([*map(len, plain)]), np.array([word in stopped for word in plain])


def _variety(text: VersionText) -> float:
    window = min(_WINDOW, *filter(None, text.tokens.totals[text.study.places].tolist()))
    return moving_variety(_of_forms(text.study)[0][text.forms], window)


def _sentence_length(text: VersionText) -> float:
    stops = np.count_nonzero(text.tokens.marks[text.at] >= Mark.STOP)
    return len(text.at) / stops if stops else np.nan


def _omitted(text: VersionText) -> float:
    study, name = text.study, text.study.versions[text.column].id
    links, lacking = study.corpus.alignments[name].links, study.studies.not_selected(name)
    undertaken = [number for number in study.segments.tolist() if number not in lacking]
    if not undertaken:
        return np.nan
    return 100 * float(np.mean([not links[number].spans for number in undertaken]))


def _added(text: VersionText) -> float:
    return 100 * text.lengths[text.rows >= text.tokens.measured.size].sum() / len(text.at)


def _word_length(text: VersionText) -> float:
    return _of_forms(text.study)[1][text.forms].mean()


def _stop_words(text: VersionText) -> float:
    return 100 * _of_forms(text.study)[2][text.forms].mean()


def _mean_eddy(text: VersionText) -> float:
    return text.study.variation.mean_eddy[text.column]


register(
    Measure("Length", "Its words for each word of the base", _against_base, "× the base"),
    Measure("Variety", f"The share of different words in any {_WINDOW} running (MATTR)", _variety),
    Measure("Sentence length", "Words from one full stop to the next", _sentence_length, "words"),
    Measure("Word length", "The mean number of letters", _word_length, "letters"),
    Measure("Stop words", "Percentage of its words", _stop_words, "%"),
    Measure("Mean Eddy", "How far it is from the others", _mean_eddy),
    Measure(
        "Omitted",
        "Percentage of the passages for which it has no text, among the pieces that it gives",
        _omitted,
        "%",
    ),
    Measure("Added", "Percentage of its words that have no counterpart in the base", _added, "%"),
)


@lru_cache(maxsize=4)
def styles(study: Study) -> dict[str, np.ndarray]:
    """Each measure, by column."""
    values = np.full((len(STYLES), len(study.versions)), np.nan)
    for column in range(len(study.versions)):
        if len((text := VersionText(study, column)).at):
            values[:, column] = [style.of(text) for style in STYLES.values()]
    return dict(zip(STYLES, values, strict=True))


def singular_rows(study: Study, column: int) -> np.ndarray:
    """The rows in which a version stands furthest beyond the others, by sure links alone."""
    tokens, place = study.matrix.tokens, study.places[column]
    words = study.words[study.segments]
    beyond = (study.variation.eddy[:, column] - study.viv) * words / (words + SHRINKING_WORDS)
    beyond[tokens.doubtful[place, study.segments]] = np.nan
    return np.argsort(-beyond, kind="stable")[: np.isfinite(beyond).sum()]
