"""Differences of sense: stretches that a version omits, adds, or renders against the consensus."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from ...corpus.model import DOUBTFUL_BELOW, Version
from ..study.study import Study
from .change import DISMISSED, Change, Locator
from .changes import changes_of
from .consensus import Dissent, Witnesses
from .paired.pairings import Pairings, corrected_links, pairings_of

# Beyond so many words, a change says no more about sense.
_AMPLE = 16
# A passage that is missing or new is often only cut in another place.
_WHOLE = 0.5
_DISSENT = 0.6
# What a passage's second stretch adds to its first.
_SECOND = 0.25


class Difference(NamedTuple):
    change: Change  # for a rendering, its words are the base's and `instead` the version's
    weight: float
    consensus: tuple[str, ...] = ()  # what the others have, if it is a rendering

    @property
    def kind(self) -> str:
        if self.consensus:
            return "rendered"
        return "replaced" if self.change.instead else self.change.kind


@dataclass(frozen=True, eq=False)
class Sense:
    """Arrays have a row for each of the study's segments."""

    scores: np.ndarray
    by_segment: dict[int, list[Difference]]  # the weightiest first

    @cached_property
    def ranking(self) -> np.ndarray:
        """The rows that have a difference, the greatest first."""
        return np.argsort(-self.scores, kind="stable")[: np.count_nonzero(self.scores)]

    @cached_property
    def ranks(self) -> np.ndarray:
        """Each row's place in the ranking, from 1; 0 if it has none."""
        ranks = np.zeros(len(self.scores), np.int64)
        ranks[self.ranking] = np.arange(1, len(self.ranking) + 1)
        return ranks


def compared(study: Study) -> list[Version]:
    """The translations in the study's language, or else those in any."""
    base = study.corpus.base
    return [one for one in study.versions if one is not base] or [
        one for one in study.admitted if one is not base
    ]


@lru_cache(maxsize=4)
def sense_of(study: Study) -> Sense:
    """A passage ranks by its weightiest stretches, so that its length does not count."""
    versions, found = compared(study), defaultdict(list)
    kept = set(study.segments.tolist())
    for language in dict.fromkeys(one.language for one in versions):
        names = tuple(sorted(one.id for one in versions if one.language == language))
        for one in _differences(study, pairings_of(study.studies, language), names):
            if one.change.segment in kept and one.weight > 0:
                found[one.change.segment].append(one)
    scores = np.zeros(len(study.segments))
    for segment, own in found.items():
        own.sort(key=lambda one: (-one.weight, one.change.version, one.change.start))
        first = own[0]
        second = max(
            (one.weight for one in own[1:] if one.change.version == first.change.version), default=0
        )
        scores[study.row(segment)] = first.weight + _SECOND * second
    return Sense(scores, dict(found))


def _differences(study: Study, pairings: Pairings, names: tuple[str, ...]) -> Iterator[Difference]:
    studies, voices = study.studies, pairings.voices
    places = {name: voices.versions.index(name) for name in names}
    witnesses = pairings.kept("witnesses", names, partial(Witnesses, studies, pairings, names))
    for name in names:
        votes = {other: float(voices.of_others[places[name], at]) for other, at in places.items()}
        changes, links = changes_of(studies, name), study.corpus.alignments[name].links
        corrected = corrected_links(studies, name)
        locator = Locator(studies, name, pairings.by_version[name])
        found = [
            *(
                Difference(one, _weight(one, votes, witnesses.borne_out(one, locator)))
                for one in _one_half_each(changes)
            ),
            *(
                Difference(one.change, _DISSENT * one.strength, one.consensus)
                for one in _not_among(witnesses.dissents[name], changes)
                if one.change.segment not in corrected
            ),
        ]
        for one in found:
            link = links[one.change.segment]
            if one.change.ruling or not link.spans or link.confidence >= DOUBTFUL_BELOW:
                yield one


def _weight(change: Change, votes: dict[str, float], borne_out: float) -> float:
    """What all the versions do is no difference among them."""
    agreeing = sum(votes.get(name, 0) for name in change.shared_with)
    against = 1 - agreeing / (sum(votes.values()) + 0.5)
    size = np.sqrt(min(change.size, _AMPLE))
    sureness = 1 if change.ruling else change.confidence * borne_out
    return float(size * sureness**2 * against * (_WHOLE if change.whole else 1))


def _one_half_each(changes: Sequence[Change]) -> list[Change]:
    """Of a substitution, the longer half stands for both."""
    standing = [one for one in changes if one.ruling != DISMISSED]
    sizes = {(one.segment, one.words): (one.size, one.kind) for one in standing if one.instead}
    return [
        one
        for one in standing
        if (one.size, one.kind) > sizes.get((one.segment, one.instead), (0, ""))
    ]


def _not_among(found: Sequence[Dissent], changes: Sequence[Change]) -> list[Dissent]:
    """An omission, even a dismissed one, has already settled its words."""
    omitted = defaultdict(list)
    for one in changes:
        if one.kind == "omitted":
            omitted[one.segment].append(one)
    return [
        one
        for one in found
        if not any(
            other.start < one.change.end and one.change.start < other.end
            for other in omitted.get(one.change.segment, ())
        )
    ]
