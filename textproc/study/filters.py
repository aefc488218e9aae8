"""Which versions and which passages take part."""

from dataclasses import dataclass

import numpy as np

from ...corpus.errors import ChoiceError
from ...corpus.keys import section_label
from ...corpus.model import Corpus, Version

Range = tuple[int | None, int | None]


@dataclass(frozen=True)
class VersionFilter:
    hidden: frozenset[str] = frozenset()
    years: Range = (None, None)
    fields: frozenset[tuple[str, str]] = frozenset()  # any value of a field, and all the fields

    def admits(self, version: Version) -> bool:
        if version.id in self.hidden:
            return False
        if self.years != (None, None) and (
            version.year is None or not _within(version.year, self.years)
        ):
            return False
        return all((name, version.metadata.get(name, "")) in self.fields for name, _ in self.fields)


@dataclass(frozen=True)
class PassageFilter:
    sections: frozenset[str] = frozenset()  # labels at any depth: “Mark” or “Mark 9”
    speakers: frozenset[str] = frozenset()
    words: Range = (None, None)
    tags: frozenset[str] = frozenset()
    segments: frozenset[str] = frozenset()  # their ids

    def choose(self, corpus: Corpus, lengths: np.ndarray) -> np.ndarray:
        """The numbers of the segments that pass. `lengths` holds each one's words."""
        passing = _within(lengths, self.words)
        if self.sections:
            paths = {path for path in corpus.sections if section_label(path) in self.sections}
            passing &= [
                any(segment.section[:depth] in paths for depth in range(len(segment.section) + 1))
                for segment in corpus.segments
            ]
        if self.speakers:
            passing &= [segment.speaker in self.speakers for segment in corpus.segments]
        if self.tags:
            tagged = set().union(*(corpus.tags.get(tag, ()) for tag in self.tags))
            passing &= [segment.id in tagged for segment in corpus.segments]
        if self.segments:
            passing &= [segment.id in self.segments for segment in corpus.segments]
        return np.flatnonzero(passing)


def _within(values: np.ndarray | int, limits: Range) -> np.ndarray:
    low, high = limits
    array = np.asarray(values)
    return (array >= (-np.inf if low is None else low)) & (
        array <= (np.inf if high is None else high)
    )


def metadata_values(versions: list[Version]) -> dict[str, list[str]]:
    """Each metadata field with its values."""
    names = dict.fromkeys(name for version in versions for name in version.metadata)
    return {
        name: sorted({version.metadata[name] for version in versions if name in version.metadata})
        for name in names
    }


def named(kind: str, value: str, choices: list[str]) -> str:
    """The choice that a typed value means, whatever its case."""
    if value in choices:
        return value
    for choice in choices:
        if choice.casefold() == value.strip().casefold():
            return choice
    raise ChoiceError(kind, value, choices)
