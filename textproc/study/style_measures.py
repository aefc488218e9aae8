"""Measures of each version's style. A value that cannot be measured is NaN."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

import numpy as np

from ...corpus.errors import PluginError, PluginWarning
from ...corpus.runtime.registry import Registry, register
from ..measures.variation import SHRINKING_WORDS
from .study import Study
from .version_text import WINDOW, VersionText

STYLES: "Registry[Measure]" = Registry("measure")


@dataclass(frozen=True)
class Measure:
    """A number for each version. It appears in Style, the Timeline, the treemap and Patterns.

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


def _tallied(name: str) -> Callable[[VersionText], float]:
    return lambda text: getattr(text.tally, name)


def _omitted(text: VersionText) -> float:
    study, name = text.study, text.version.id
    links, lacking = study.corpus.alignments[name].links, study.studies.not_selected(name)
    undertaken = [number for number in study.segments.tolist() if number not in lacking]
    if not undertaken:
        return np.nan
    return 100 * float(np.mean([not links[number].spans for number in undertaken]))


def _added(text: VersionText) -> float:
    return 100 * text.lengths[text.rows >= text.tokens.measured.size].sum() / len(text.forms)


def _stop_words(text: VersionText) -> float:
    return float(100 * (1 - text.tally.density))


def _mean_eddy(text: VersionText) -> float:
    return text.study.variation.mean_eddy[text.study.columns[text.version.id]]


register(
    Measure("Length", "Its words for each word of the base", _tallied("length"), "× the base"),
    Measure(
        "Variety",
        f"The share of different words in any {WINDOW} running (MATTR)",
        _tallied("mattr"),
    ),
    Measure("Sentence length", "The mean number of words", _tallied("sentence_length"), "words"),
    Measure("Word length", "The mean number of letters", _tallied("word_length"), "letters"),
    Measure("Stop words", "Percentage of its words", _stop_words, "%"),
    Measure("Mean Eddy", "How far it is from the others", _mean_eddy),
    Measure(
        "Omitted",
        "Percentage of the passages for which it has no text, among the pieces that it gives",
        _omitted,
        "%",
    ),
    Measure("Added", "Percentage of its words that have no counterpart in the base", _added, "%"),
    Measure(
        "Varied run",
        "How long it runs before 28% of its words are repetitions (MTLD)",
        _tallied("mtld"),
        "words",
    ),
    Measure(
        "Difficulty",
        "The length of sentences, plus the percentage of words of over six letters (LIX)",
        _tallied("lix"),
    ),
)


@lru_cache(maxsize=4)
def styles(study: Study) -> dict[str, np.ndarray]:
    """Each measure, by column."""
    values = np.full((len(STYLES), len(study.versions)), np.nan)
    for column, version in enumerate(study.versions):
        if len((text := VersionText(study, version)).forms):
            values[:, column] = [style.of(text) for style in STYLES.values()]
    return dict(zip(STYLES, values, strict=True))


def singular_rows(study: Study, column: int) -> np.ndarray:
    """The rows in which a version stands furthest beyond the others, by sure links alone."""
    tokens, place = study.matrix.tokens, study.places[column]
    words = study.words[study.segments]
    beyond = (study.variation.eddy[:, column] - study.viv) * words / (words + SHRINKING_WORDS)
    beyond[tokens.doubtful[place, study.segments]] = np.nan
    return np.argsort(-beyond, kind="stable")[: np.isfinite(beyond).sum()]
