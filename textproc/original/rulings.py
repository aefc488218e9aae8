"""The scholar's rulings on changes. They are stored by their wording, and found again here."""

from functools import cached_property

import numpy as np

from ...corpus.languages.words import fold
from ...corpus.model import Ruling
from ..study.study import Studies
from ..terms.tokens import Tokens
from .change import CONFIRMED, Change, Kind, Located, Locator, strand_of
from .paired.pairing import Strand
from .paired.pairings import pairings_of

_CONTEXT = 4
_GAP = "[]"


class _Wording:
    """A strand as folded words."""

    def __init__(self, tokens: Tokens, strand: Strand) -> None:
        self._tokens, self._strand = tokens, strand
        self._found: dict[tuple[str, str], list[int]] = {}

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self._tokens.plain)}

    @cached_property
    def _words(self) -> np.ndarray:
        same = np.array([self._numbers[word] for word in self._tokens.plain], np.int32)
        return same[self._strand.forms]

    def text(self, start: int, stop: int) -> str:
        return " ".join(self._tokens.plain[at] for at in self._words[max(start, 0) : stop].tolist())

    def context(self, places: range) -> str:
        before = self.text(places.start - _CONTEXT, places.start)
        return f"{before} {_GAP} {self.text(places.stop, places.stop + _CONTEXT)}".strip()

    def _numbered(self, text: str) -> list[int]:
        # Stored words may be folded less far than they are now.
        return [self._numbers.get(fold(word, accents=False), -1) for word in text.split()]

    def alike(self, context: str, words: str) -> list[int]:
        """Where the words begin, wherever most of the context still stands around them."""
        if (context, words) not in self._found:
            self._found[context, words] = self._search(context, words)
        return self._found[context, words]

    def _search(self, context: str, phrase: str) -> list[int]:
        wanted, words = self._numbered(phrase), self._words
        if not wanted or len(wanted) > len(words):
            return []
        starts = np.flatnonzero(words[: len(words) - len(wanted) + 1] == wanted[0])
        for step, word in enumerate(wanted):
            starts = starts[words[starts + step] == word]
        before, after = (self._numbered(side) for side in context.partition(_GAP)[::2])
        around = [*enumerate(before, -len(before)), *enumerate(after, len(wanted))]
        agreeing = np.zeros(len(starts), np.int64)
        for step, word in around:
            agreeing += words[(starts + step).clip(0, len(words) - 1)] == word
        least = max(agreeing.max(initial=0), len(around) // 2)
        return starts[agreeing >= least].tolist()


def _wording(studies: Studies, version: str, kind: str) -> _Wording:
    pairings = pairings_of(studies, studies.corpus.version(version).language)
    tokens = pairings.grounds[0] if kind == "omitted" else pairings.grounds[2]
    strand = strand_of(pairings.by_version[version], kind)
    owner = studies.corpus.base_id if kind == "omitted" else version
    return pairings.kept(("wording", owner), None, lambda: _Wording(tokens, strand))


def rulings_of(studies: Studies, version: str) -> list[tuple[Ruling, range]]:
    """Each with its places in its strand. One whose words have gone lies dormant."""
    found = []
    for ruling in studies.corpus.rulings:
        if ruling.version == version:
            starts = _wording(studies, version, ruling.kind).alike(ruling.context, ruling.words)
            size = len(ruling.words.split())
            found += [(ruling, range(at, at + size)) for at in starts[ruling.occurrence :][:1]]
    return found


def _are_one(first: range, second: range) -> bool:
    common = min(first.stop, second.stop) - max(first.start, second.start)
    return 2 * common >= max(len(first), len(second))


def _by_rows(strand: Strand, places: range) -> list[range]:
    """New segments may have cut a phrase in two."""
    inside = np.searchsorted(strand.starts, (places.start + 1, places.stop))
    edges = sorted({places.start, *strand.starts[slice(*inside)].tolist(), places.stop})
    return list(map(range, edges, edges[1:]))


def ruled_on(studies: Studies, locator: Locator) -> list[Located]:
    """The changes that the rulings name, with the edges that they had when ruled on."""
    found = []
    for ruling, places in rulings_of(studies, locator.version):
        kind: Kind = "omitted" if ruling.kind == "omitted" else "added"
        for part in _by_rows(strand_of(locator.pairing, kind), places):
            change = locator.located(kind, part, float(ruling.verdict == CONFIRMED)).change
            found.append(Located(change._replace(ruling=ruling.verdict), part))
    return found


def with_rulings(found: list[Located], ruled: list[Located]) -> list[Located]:
    """A ruling takes the place of the change that it names, and of any that lies within it."""
    for one in ruled:
        change, rest = one.change, []
        for other in found:
            within = other.places.start in one.places and other.places[-1] in one.places
            if other.change.kind != change.kind or not (
                within or _are_one(other.places, one.places)
            ):
                rest.append(other)
            elif change.ruling == CONFIRMED:
                change = change._replace(instead=other.change.instead)
            else:
                change = change._replace(
                    instead=other.change.instead, confidence=other.change.confidence
                )
        found = [*rest, Located(change, one.places)]
    return found


def ruling_on(studies: Studies, change: Change, verdict: str) -> Ruling:
    """What to store for a verdict on a change. An empty verdict takes an earlier one away."""
    version = change.version
    pairing = pairings_of(studies, studies.corpus.version(version).language).by_version[version]
    places = Locator(studies, version, pairing).places(change)
    for earlier, own in reversed(rulings_of(studies, version)):
        if earlier.kind == change.kind and places in _by_rows(strand_of(pairing, change.kind), own):
            return earlier._replace(verdict=verdict)
    wording = _wording(studies, version, change.kind)
    context, words = wording.context(places), wording.text(places.start, places.stop)
    occurrence = wording.alike(context, words).index(places.start)
    return Ruling(version, change.kind, context, words, occurrence, verdict)
