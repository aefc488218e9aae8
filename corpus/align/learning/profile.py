"""What the versions of one language have for each segment: a key to it in that language."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..core.placement import Placement
from ..core.route import Route
from ..core.stream import Stream

# How often a true link's word, or pair of words, is found in the profile, at most.
# A free version is found there less, which is no reason to leave its text unlinked.
WORD_TRUST = 0.75
_PAIR_TRUST = 0.5


class _Counts(NamedTuple):
    """Segments by terms."""

    words: sparse.csr_array
    pairs: sparse.csr_array
    firsts: sparse.csr_array
    lasts: sparse.csr_array
    sizes: np.ndarray  # rows: summed relative lengths, and summed weights


@dataclass(frozen=True)
class Profile:
    """The other versions' counts, for one version whose words are numbered alike."""

    counts: _Counts
    words: np.ndarray
    pairs: np.ndarray
    word_trust: float = WORD_TRUST
    pair_trust: float = _PAIR_TRUST

    def fitted(self, route: Route) -> "Profile":
        """Trusted as far as this version's own links bear it out."""
        units, _, _, inside, owners = _single_links(route)
        return replace(
            self,
            word_trust=_trust(self.counts.words, units[owners], self.words[inside], WORD_TRUST),
            pair_trust=_trust(self.counts.pairs, units[owners], self.pairs[inside], _PAIR_TRUST),
        )

    def blend_sizes(self, sizes: np.ndarray) -> np.ndarray:
        """The base's lengths averaged with those of the versions."""
        total, weight = self.counts.sizes
        known = weight > 0
        scale = sizes[known].sum() / max((total[known] / weight[known]).sum(), 1e-9)
        return (sizes + scale * total) / (1 + weight)


class Profiles:
    """The counts of all placed versions of a language, from which one can be left out."""

    def __init__(self, streams: Mapping[str, Stream], placed: Mapping[str, Placement]) -> None:
        numbers: dict[str, int] = {}
        self._words: dict[str, np.ndarray] = {}
        for name, stream in streams.items():
            shared = [numbers.setdefault(term, len(numbers)) for term in stream.vocabulary]
            self._words[name] = np.array(shared, np.int32)[stream.terms]
        self._terms = len(numbers)
        self._known_pairs = np.unique(
            np.concatenate([np.unique(self._pair_codes(name)) for name in streams])
        )
        self._placed = placed
        self._total: _Counts | None = None
        for name in placed:
            own = self._count(name)
            self._total = own if self._total is None else _combine(self._total, own, 1)

    def for_version(self, name: str) -> Profile | None:
        if self._total is None or set(self._placed) == {name}:
            return None
        others = self._total
        if name in self._placed:
            others = _combine(others, self._count(name), -1)
        return Profile(others, self._words[name], self._pairs(name))

    def _pair_codes(self, name: str) -> np.ndarray:
        words = self._words[name].astype(np.int64)
        return np.roll(words, 1) * self._terms + words

    def _pairs(self, name: str) -> np.ndarray:
        return np.searchsorted(self._known_pairs, self._pair_codes(name)).astype(np.int32)

    def _count(self, name: str) -> _Counts:
        stream, route, confidence = self._placed[name]
        units, starts, ends, inside, owners = _single_links(route)
        # Whole 64ths add and subtract exactly, so leaving a version out leaves no trace of it.
        weights = np.round(confidence[units] * 64) / 64

        def table(links: np.ndarray, terms: np.ndarray, width: int) -> sparse.csr_array:
            cells = (weights[links].astype(np.float32), (units[links], terms))
            return sparse.csr_array(cells, shape=(len(confidence), width))

        words, each = self._words[name], np.arange(len(units))
        letters = stream.reach[ends] - stream.reach[starts]
        sizes = np.zeros((2, len(confidence)))
        sizes[:, units] = weights * letters * len(units) / max(letters.sum(), 1), weights
        return _Counts(
            table(owners, words[inside], self._terms),
            table(owners, self._pairs(name)[inside], len(self._known_pairs)),
            table(each, words[starts], self._terms),
            table(each, words[ends - 1], self._terms),
            sizes,
        )


def _single_links(route: Route) -> tuple[np.ndarray, ...]:
    """Units, starts and ends of the links that are not shared; their words, and each one's link."""
    steps = route.linked[np.diff(route.units)[route.linked] == 1]
    units, starts, ends = route.units[steps], route.positions[steps], route.positions[steps + 1]
    lengths = ends - starts
    inside = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    inside += np.arange(len(inside))
    return units, starts, ends, inside, np.repeat(np.arange(len(units)), lengths)


def _trust(counts: sparse.csr_array, units: np.ndarray, terms: np.ndarray, most: float) -> float:
    """The share of words that come from their segment's profile, by expectation maximisation."""
    by_unit, by_term = counts.sum(axis=1), counts.sum(axis=0)
    telling = (by_unit[units] > 0) & (by_term[terms] > 0)
    units, terms = units[telling], terms[telling]
    if len(units) < 50:
        return most
    ratios = counts[units, terms] / by_unit[units] * by_term.sum() / by_term[terms]
    trust = most
    for _ in range(12):
        trust = float(np.mean(trust * ratios / (1 - trust + trust * ratios)))
    return min(trust, most)


def _combine(one: _Counts, other: _Counts, sign: int) -> _Counts:
    return _Counts._make(ours + sign * theirs for ours, theirs in zip(one, other, strict=True))
