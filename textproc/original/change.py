"""An omission or an addition, and its words among those of its strand."""

import re
from typing import Literal, NamedTuple

import numpy as np

from ...corpus.model import Role
from ..study.study import Studies
from .paired.pairing import Pairing, Standing, Strand

SHOWN_FROM = 0.5
CONFIRMED, DISMISSED = "confirmed", "dismissed"

# An elided word, such as the French qu’, belongs with the next.
_ELISION = re.compile(r"['’]\w")
_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]")
# In blocks, since a direction may stand before the speaker's name.
_NEAR = 3

Kind = Literal["omitted", "added"]


class Change(NamedTuple):
    segment: int
    version: str
    kind: Kind
    start: int  # in characters of the passage: the base's if omitted, and the version's if added
    end: int
    words: str
    confidence: float
    size: int  # in words
    whole: bool = False  # a whole passage that is missing or new
    addition: int = -1  # its index among the version's additions, whose text the offsets are in
    instead: str = ""  # if it is half of a substitution, the words on the other side
    shared_with: tuple[str, ...] = ()  # the other versions that have the same change
    other_edition: bool = False  # whether so many have it that they may have had another text
    ruling: str = ""
    content: float = 1.0  # the share of its words that have content and no trace of a counterpart


class Located(NamedTuple):
    """A change, and the places of its words in its strand."""

    change: Change
    places: range


def strand_of(pairing: Pairing, kind: str) -> Strand:
    return pairing.base if kind == "omitted" else pairing.version


class Locator:
    """Goes between the places of one version's changes and their characters."""

    def __init__(self, studies: Studies, version: str, pairing: Pairing) -> None:
        self._studies, self.version, self.pairing = studies, version, pairing

    def _words(self, kind: str, segment: int, addition: int) -> tuple[str, list[tuple[int, int]]]:
        corpus = self._studies.corpus
        version = corpus.base if kind == "omitted" else corpus.version(self.version)
        alignment = corpus.alignments[version.id]
        holder = alignment.links[segment] if addition < 0 else alignment.additions[addition]
        text, splitter = (
            version.text(holder.spans),
            self._studies.tokens(version.language).splitters,
        )
        return text, [match.span() for match in splitter[version.id].pattern.finditer(text)]

    def located(self, kind: Kind, places: range, confidence: float) -> Located:
        """The places must lie in one row."""
        strand = strand_of(self.pairing, kind)
        row = int(np.searchsorted(strand.starts, places.start, "right")) - 1
        segment, addition = int(strand.segments[row]), int(strand.additions[row])
        text, words = self._words(kind, segment, addition)
        first = places.start - int(strand.starts[row])
        start, end = words[first][0], words[first + len(places) - 1][1]
        if len(places) > 1 and _ELISION.match(text, end):
            return self.located(kind, places[:-1], confidence)
        whole = bool(strand.standing[row] == Standing.ALONE) and len(places) == len(words)
        if whole:
            start, end = 0, len(text)
        found = (start, end, text[start:end], confidence, len(places), whole, addition)
        own = slice(places.start, places.stop)
        content = float(np.mean(strand.content[own] * (1 - strand.linked[own])))
        return Located(Change(segment, self.version, kind, *found, content=content), places)

    def is_direction(self, change: Change) -> bool:
        """Whether it stands in brackets, just where the other side has a stage direction."""
        corpus = self._studies.corpus
        other = corpus.version(self.version) if change.kind == "omitted" else corpus.base
        links = corpus.alignments[other.id].links[change.segment : change.segment + 2]
        blocks = [span.block for link in links for span in link.spans]
        near = other.blocks[max(min(blocks) - _NEAR, 0) : max(blocks) + 1] if blocks else ()
        if not any(block.role is Role.STAGE for block in near):
            return False
        text, _ = self._words(change.kind, change.segment, change.addition)
        bracketed = sum(
            max(min(match.end(), change.end) - max(match.start(), change.start), 0)
            for match in _BRACKETED.finditer(text)
        )
        return 2 * bracketed > change.end - change.start

    def places(self, change: Change) -> range:
        strand = strand_of(self.pairing, change.kind)
        if change.addition < 0:
            row = strand.passage_row(change.segment)
        else:
            row = int(np.flatnonzero(strand.additions == change.addition)[0])
        _, words = self._words(change.kind, change.segment, change.addition)
        first = int(strand.starts[row]) + sum(end <= change.start for _, end in words)
        return range(first, int(strand.starts[row]) + sum(at < change.end for at, _ in words))
