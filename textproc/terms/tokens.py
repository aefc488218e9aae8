"""The words of one language's versions, split once and kept as numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...corpus.align.core.breaks import Mark
from ...corpus.languages.words import Splitter, fold, splitter_for
from ...corpus.model import DOUBTFUL_BELOW, Corpus, Version
from ...corpus.runtime.memory import building
from .word_numbers import Numbering


@dataclass(frozen=True, eq=False)
class Tokens:
    """Row `version * segments + segment` is a passage. Rows after those are additions.

    Text that several segments share stands once, in the row of the first.
    """

    language: str
    versions: tuple[str, ...]
    splitters: dict[str, Splitter]
    forms: list[str]  # each word as it is written
    numbers: np.ndarray  # the form of each token
    row_starts: np.ndarray
    row_versions: np.ndarray
    row_segments: np.ndarray  # for an addition, the segment that it follows
    measured: np.ndarray  # versions by segments: has words, and shares them with no other segment
    confidence: np.ndarray
    marks: np.ndarray  # for each token, the `Mark` of the punctuation that follows it

    @property
    def segments(self) -> int:
        return self.measured.shape[1]

    @cached_property
    def pauses(self) -> np.ndarray:
        return self.marks > Mark.CAPITAL

    @cached_property
    def doubtful(self) -> np.ndarray:
        return self.confidence < DOUBTFUL_BELOW

    @cached_property
    def frequencies(self) -> np.ndarray:
        return np.bincount(self.numbers, minlength=len(self.forms))

    @cached_property
    def places(self) -> dict[str, int]:
        return {version: place for place, version in enumerate(self.versions)}

    def extent(self, version: str, segment: int) -> slice:
        """Of a passage, among all the tokens."""
        row = self.places[version] * self.segments + segment
        return slice(int(self.row_starts[row]), int(self.row_starts[row + 1]))

    def words(self, version: str, segment: int) -> list[str]:
        return [
            self.forms[number] for number in self.numbers[self.extent(version, segment)].tolist()
        ]

    def text(self, corpus: Corpus, row: int) -> str:
        name = self.versions[self.row_versions[row]]
        if row < self.measured.size:
            return corpus.passage(int(self.row_segments[row]), name)
        earlier = self.row_versions[self.measured.size : row] == self.row_versions[row]
        return corpus.version(name).text(corpus.alignments[name].additions[earlier.sum()].spans)

    def key(self, word: str, accents: bool = True) -> str:
        """A word folded by this language's rules."""
        return fold(word, accents, self.language)

    @cached_property
    def plain(self) -> list[str]:
        """Each form, folded and without accents."""
        return [fold(form, accents=False) for form in self.forms]

    @cached_property
    def lengths(self) -> np.ndarray:
        """Words in each passage, versions by segments."""
        return np.diff(self.row_starts)[: self.measured.size].reshape(self.measured.shape)

    @cached_property
    def totals(self) -> np.ndarray:
        """Words in each version."""
        words = np.bincount(self.row_versions, np.diff(self.row_starts), len(self.versions))
        return words.astype(np.int64)


@building()
def tokenise(corpus: Corpus, language: str) -> Tokens:
    versions = [corpus.version(name) for name in corpus.languages[language]]
    segments = len(corpus.segments)
    splitters = {version.id: splitter_for(language, version.sample()) for version in versions}
    numbering = Numbering()
    parts = [numbering.of(passages_once(corpus, one), splitters[one.id]) for one in versions]
    row_versions = np.repeat(np.arange(len(versions)), segments).tolist()
    row_segments = list(range(segments)) * len(versions)
    measured = np.array([part.sizes for part in parts]) > 0
    confidence = np.ones(measured.shape, np.float32)
    for place, version in enumerate(versions):
        alignment = corpus.alignments[version.id]
        additions = (version.text(addition.spans) for addition in alignment.additions)
        parts.append(numbering.of(additions, splitters[version.id]))
        row_versions += [place] * len(alignment.additions)
        row_segments += [max(addition.after, 0) for addition in alignment.additions]
        measured[place, list(alignment.shared)] = False
        confidence[place] = [link.confidence for link in alignment.links]
    numbers, marks, sizes = map(np.concatenate, zip(*parts, strict=True))
    return Tokens(
        language=language,
        versions=corpus.languages[language],
        splitters=splitters,
        forms=list(numbering.forms),
        numbers=numbers,
        row_starts=np.concatenate([[0], np.cumsum(sizes)]),
        row_versions=np.array(row_versions, np.int32),
        row_segments=np.array(row_segments, np.int32),
        measured=measured,
        confidence=confidence,
        marks=marks,
    )


def passages_once(corpus: Corpus, version: Version) -> Iterator[str]:
    alignment = corpus.alignments[version.id]
    seen = set()
    for segment, link in enumerate(alignment.links):
        spans = link.spans
        if segment in alignment.shared:
            spans = [span for span in spans if span not in seen]
            seen.update(spans)
        yield version.text(spans)
