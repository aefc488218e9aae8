"""A version's verse: each line with its rhyme, its syllables and its stress."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...corpus.model import Alignment, Corpus, Version
from .likeness import Endings
from .lineation import MOSTLY_PROSE_BELOW, Break, VerseLine, verse_lines
from .rhymes import find_rhymes, full_rhymes
from .scansion import fitted_counts, scan
from .sounds.by_spelling import phonology_of
from .sounds.phonology import Ending, spoken_words


class Prosody(NamedTuple):
    """Each has a value for each line."""

    rhymes: np.ndarray  # the first line that has its rhyme, or NO_RHYME
    full: np.ndarray  # whether its spelling shows a full rhyme
    syllables: list[int | None]  # None if the language's writing does not show them
    stress: list[str]  # empty if the language cannot be scanned


@dataclass(frozen=True, eq=False)
class Verse:
    version: Version
    lines: list[VerseLine] = field(repr=False)
    share: float  # of the version's text that is verse
    prosody: Prosody = field(repr=False)

    @property
    def is_prose(self) -> bool:
        return self.share < MOSTLY_PROSE_BELOW

    @cached_property
    def segments(self) -> np.ndarray:
        return np.array([line.segment for line in self.lines], np.int64)

    @cached_property
    def linked(self) -> np.ndarray:
        return np.array([line.linked for line in self.lines], bool)

    @cached_property
    def stanzas(self) -> np.ndarray:
        """For each line the number of its stanza, from 0."""
        return np.cumsum([line.opens >= Break.STANZA for line in self.lines], dtype=np.int64) - 1

    @cached_property
    def poems(self) -> np.ndarray:
        return np.cumsum([line.opens is Break.POEM for line in self.lines], dtype=np.int64) - 1

    def lines_in(self, segments: np.ndarray) -> np.ndarray:
        """The numbers of the lines that render these segments or follow them."""
        return np.flatnonzero(np.isin(self.segments, segments))


def prosody_of(texts: Sequence[str], breaks: Sequence[Break], language: str) -> Prosody:
    if not texts:
        return Prosody(np.zeros(0, np.int64), np.zeros(0, bool), [], [])
    phonology, lines = phonology_of(language), [spoken_words(text) for text in texts]
    endings = [phonology.ending(words[-1]) if words else Ending() for words in lines]
    heard = Endings(endings, [" ".join(words) for words in lines])
    rhymes = find_rhymes(heard, breaks)
    full = full_rhymes(heard, rhymes)
    if phonology.syllables:
        stress = scan(lines, breaks, phonology.syllables)
        return Prosody(rhymes, full, [len(marks) for marks in stress], stress)
    if phonology.counting is None:
        return Prosody(rhymes, full, [None] * len(texts), [""] * len(texts))
    counts = fitted_counts([phonology.counting(words or ["-"]) for words in lines])
    return Prosody(rhymes, full, [*counts], [""] * len(texts))


class _Known(NamedTuple):
    """It must not hold its version, which is the key that it is kept under."""

    alignment: Alignment
    lines: list[VerseLine]
    share: float
    prosody: Prosody


_KNOWN: WeakKeyDictionary[Version, _Known] = WeakKeyDictionary()
_WORKING = threading.Lock()


def _worked_out(corpus: Corpus, version: Version, earlier: _Known | None) -> _Known:
    lines, share = verse_lines(corpus, version)
    if earlier and [line[:2] for line in earlier.lines] == [line[:2] for line in lines]:
        prosody = earlier.prosody
    else:
        texts, breaks = [line.text for line in lines], [line.opens for line in lines]
        prosody = prosody_of(texts, breaks, version.language)
    return _Known(corpus.alignments[version.id], lines, share, prosody)


def verse_of(corpus: Corpus, version: Version) -> Verse:
    """A corrected link moves a line to another passage, and changes nothing else."""
    with _WORKING:
        known = _KNOWN.get(version)
        if known is None or known.alignment is not corpus.alignments[version.id]:
            known = _KNOWN[version] = _worked_out(corpus, version, known)
    return Verse(version, *known[1:])
