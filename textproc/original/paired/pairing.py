"""The base and one version as two strands of words, with the links between them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

# A link that is at least this strong shows where the two strands lie beside each other.
ANCHORED = 0.5
_SURELY = 0.97
# Between these shares of the spread, other versions cease to foretell a passage's length.
_FORETOLD = (0.45, 0.85)


class Standing(IntEnum):
    """Of a passage."""

    PAIRED = 0
    ALONE = 1  # the other side has nothing for it
    UNJUDGED = 2  # it shares its counterpart with others, or lies outside a selection


@dataclass(frozen=True, eq=False)
class Strand:
    """One side's words in the order of the work. A row is a passage, or an addition."""

    # For each row:
    starts: np.ndarray  # with one more, for the end
    segments: np.ndarray
    additions: np.ndarray  # its index among the version's additions, or -1
    standing: np.ndarray
    soundness: np.ndarray  # the confidence of its alignment
    # For each word:
    forms: np.ndarray
    keys: np.ndarray  # the number of its headword
    content: np.ndarray  # from 0 for a word of grammar to 1
    bulk: np.ndarray  # its letters, scaled so that both sides come to as many average words
    pauses: np.ndarray  # whether punctuation or the end of a line follows
    linked: np.ndarray  # from 0 to 1
    linkable: np.ndarray  # what `linked` would be on average, had the word a counterpart
    partners: np.ndarray  # the place of its match in the other strand, or -1

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.diff(self.starts)

    def by_word(self, of_rows: np.ndarray) -> np.ndarray:
        return np.repeat(of_rows, self.lengths)

    def by_row(self, of_words: np.ndarray) -> np.ndarray:
        sums = np.append(0, np.cumsum(of_words, dtype=np.float64))
        return np.diff(sums[self.starts])

    def passage_row(self, segment: int) -> int:
        rows = self.rows_of(segment, segment + 1)
        return rows.start + int(np.argmin(self.additions[rows]))

    def rows_of(self, first: int, stop: int) -> slice:
        return slice(*np.searchsorted(self.segments, (first, stop)).tolist())

    def words_of(self, first: int, stop: int) -> slice:
        rows = self.rows_of(first, stop)
        return slice(int(self.starts[rows.start]), int(self.starts[rows.stop]))

    def window(self, first: int, stop: int, other_start: int) -> "Strand":
        rows, words = self.rows_of(first, stop), self.words_of(first, stop)
        return Strand(
            starts=self.starts[rows.start : rows.stop + 1] - words.start,
            segments=self.segments[rows] - first,
            additions=self.additions[rows],
            standing=self.standing[rows],
            soundness=self.soundness[rows],
            forms=self.forms[words],
            keys=self.keys[words],
            content=self.content[words],
            bulk=self.bulk[words],
            pauses=self.pauses[words],
            linked=self.linked[words].copy(),
            linkable=self.linkable[words].copy(),
            partners=(self.partners[words] - other_start).clip(-1),
        )


@dataclass(frozen=True, eq=False)
class Pairing:
    base: Strand  # it has a row for each segment
    version: Strand
    usual: np.ndarray  # for each word of the base, how usual its rendering is; NaN if unknown
    usual_bulk: np.ndarray  # for each segment, how long this version's habits would make it
    others_bulk: np.ndarray  # the same, in the light of the other versions
    reach: tuple[float, float]  # how well each side is linked, as a share of its `linkable`
    spread: float  # the variance of a passage's bulk about `usual_bulk`, for each word
    others_spread: float  # the same about `others_bulk`
    looseness: np.ndarray  # for each segment, how many times wider the spreads are there
    linked_share: float  # of the base's content, over the whole version
    habits: tuple[float, float] | None = None  # in a window, those of the whole version

    @property
    def foretold(self) -> float:
        """From 0 to 1, how well the other versions foretell the lengths of this one's passages."""
        return float(np.interp(self.others_spread / self.spread, _FORETOLD, (1, 0)))

    def window(self, first: int, stop: int) -> "Pairing":
        """A copy of these segments alone, which are then numbered from 0."""
        ours, theirs = self.base.words_of(first, stop), self.version.words_of(first, stop)
        return replace(
            self,
            base=self.base.window(first, stop, theirs.start),
            version=self.version.window(first, stop, ours.start),
            usual=self.usual[ours].copy(),
            usual_bulk=self.usual_bulk[first:stop],
            looseness=self.looseness[first:stop],
            others_bulk=self.others_bulk[first:stop],
        )

    def correct(self, segment: int, corrections: Mapping[int, tuple[int, ...]]) -> None:
        """Lay the scholar's links over a window's."""
        base, version = self.base, self.version
        our_start, their_start = base.starts[segment], version.starts[version.passage_row(segment)]
        for place in corrections:
            word = our_start + place
            _unlink(version, np.flatnonzero(version.partners == word))
            _unlink(base, np.array([word]))
            base.linkable[word], self.usual[word] = _SURELY, np.nan
        for place, places in corrections.items():
            word, others = our_start + place, their_start + np.array(places, np.int64)
            _unlink(base, np.flatnonzero(np.isin(base.partners, others)))
            version.linked[others], version.partners[others] = 1, word
        for place, places in corrections.items():
            if places:
                base.linked[our_start + place] = 1
                base.partners[our_start + place] = their_start + places[0]


def _unlink(strand: Strand, words: np.ndarray) -> None:
    strand.linked[words], strand.partners[words] = 0, -1
