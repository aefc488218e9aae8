"""The measures of style on one scale, and the words that go round a wheel (Liu 2016, 6.6)."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...measures.variation import known_mean
from ...study.study import Study
from ...study.style_measures import STYLES, singular_rows, styles
from ..pairs import own_words
from ..style_traits import showing_most

# For the measures that add up over passages, the trait whose passages show them.
TRAIT_KEYS = {
    "Length": "length",
    "Variety": "mattr",
    "Sentence length": "sentence_length",
    "Word length": "word_length",
    "Stop words": "density",
    "Varied run": "mtld",
    "Difficulty": "lix",
}
_MOST_WORDS = 30


class Traits(NamedTuple):
    """Only measures that differ somewhere. The arrays are measures by versions, or by cards."""

    names: list[str]
    values: np.ndarray
    scaled: np.ndarray  # the lowest is 0 and the highest 1

    @property
    def singularity(self) -> np.ndarray:
        """The standard deviation of each one's own scaled traits."""
        return np.sqrt(known_mean((self.scaled - known_mean(self.scaled, axis=0)) ** 2, axis=0))


class KeyWord(NamedTuple):
    word: str
    uses: int
    elsewhere: int  # in what it is set against


def scaled_traits(measures: Mapping[str, np.ndarray], count: int) -> Traits:
    known = {name: row[np.isfinite(row)] for name, row in measures.items()}
    names = [name for name, row in known.items() if len(row) and np.ptp(row) > 1e-9]
    values = np.array([measures[name] for name in names]).reshape(len(names), count)
    lows = np.array([known[name].min() for name in names])[:, None]
    spans = np.array([np.ptp(known[name]) for name in names])[:, None]
    return Traits(names, values, (values - lows) / spans)


@lru_cache(maxsize=2)
def version_traits(study: Study) -> Traits:
    return scaled_traits(styles(study), len(study.versions))


def differences(traits: Traits, one: int, other: int) -> np.ndarray:
    """From -1 to 1, and positive where `one` is higher.

    Two versions alone are the ends of every scale. Each difference is then taken as a share of
    the higher value, or of the whole for a percentage, and the largest share is 1.
    """
    if traits.values.shape[1] > 2:
        return traits.scaled[:, one] - traits.scaled[:, other]
    is_percentage = [STYLES[name].unit == "%" for name in traits.names]
    wholes = np.where(is_percentage, 100, np.abs(traits.values).max(axis=1))
    shares = (traits.values[:, one] - traits.values[:, other]) / wholes
    return shares / np.abs(shares).max()


def _beyond(study: Study, column: int, others: list[int], most: int) -> list[KeyWord]:
    return [KeyWord(*one) for one in own_words(study, column, others, most)]


@lru_cache(maxsize=8)
def key_words(study: Study, column: int) -> list[KeyWord]:
    others = [at for at in range(len(study.versions)) if at != column]
    return _beyond(study, column, others, _MOST_WORDS)


@lru_cache(maxsize=4)
def divided_words(study: Study, one: int, other: int) -> list[list[KeyWord]]:
    """Those of `one` against `other`, those that they share, and those of `other`.

    A shared word is a key word of neither against the other. Those that are key words of both
    against the remaining versions come first. Its two counts are those of `one` and of `other`.
    """
    every = len(study.matrix.labels)
    own, theirs = _beyond(study, one, [other], every), _beyond(study, other, [one], every)
    counts = study.matrix.by_version(study.places[[one, other]], study.segments).toarray()
    both = counts.min(axis=0)
    terms = np.argsort(-both, kind="stable")[: np.count_nonzero(both)].tolist()
    shared = [KeyWord(study.matrix.labels[at], *counts[:, at].tolist()) for at in terms]
    if rest := [at for at in range(len(study.versions)) if at not in (one, other)]:
        ranks, also = (
            {found.word: rank for rank, found in enumerate(_beyond(study, at, rest, every))}
            for at in (one, other)
        )
        of_both = {word: rank + also[word] for word, rank in ranks.items() if word in also}
        shared.sort(key=lambda found: of_both.get(found.word, np.inf))
    taken = {found.word for found in (*own, *theirs)}
    shared = [found for found in shared if found.word not in taken]
    return [words[:_MOST_WORDS] for words in (own, shared, theirs)]


def telling_segments(study: Study, column: int, measure: str) -> list[int]:
    """The passages that show one measure of a version best, the clearest first."""
    version = study.versions[column]
    alignment = study.corpus.alignments[version.id]
    if measure in TRAIT_KEYS:
        return list(showing_most(study, version, TRAIT_KEYS[measure]).segments)
    found: list[int] = []
    if measure == "Omitted":
        lacking = study.studies.not_selected(version.id)
        found = [
            at for at, link in enumerate(alignment.links) if not link.spans and at not in lacking
        ]
    elif measure == "Added":
        added = sorted(alignment.additions, key=lambda one: -len(version.text(one.spans)))
        found = [max(one.after, 0) for one in added]
    kept = [number for number in found if study.row(number) is not None]
    return kept or study.segments[singular_rows(study, column)].tolist()
