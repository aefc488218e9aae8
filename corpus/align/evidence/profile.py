"""What the versions of one language have for each segment: a key to it in that language."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges, Lattice
from ..core.route import Route
from ..core.stream import Stream

# How often a true link's word, pair of words, and first or last word is found in the profile,
# at most. A free version is found there less, which is no reason to leave its text unlinked.
_WORD_TRUST = 0.75
_PAIR_TRUST = 0.5
_EDGE_TRUST = 0.6
_PAIR_WEIGHT = 0.5


class Placed(NamedTuple):
    """A version's route, and how sure each unit's link is."""

    stream: Stream
    route: Route
    confidence: np.ndarray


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
    word_trust: float = _WORD_TRUST
    pair_trust: float = _PAIR_TRUST

    def fitted(self, route: Route) -> "Profile":
        """Trusted as far as this version's own links bear it out."""
        units, _, _, inside, owners = _single_links(route)
        return replace(
            self,
            word_trust=_trust(self.counts.words, units[owners], self.words[inside], _WORD_TRUST),
            pair_trust=_trust(self.counts.pairs, units[owners], self.pairs[inside], _PAIR_TRUST),
        )

    def blend_sizes(self, sizes: np.ndarray) -> np.ndarray:
        """The base's lengths averaged with those of the versions."""
        total, weight = self.counts.sizes
        known = weight > 0
        scale = sizes[known].sum() / max((total[known] / weight[known]).sum(), 1e-9)
        return (sizes + scale * total) / (1 + weight)

    def edge_scores(self, lattice: Lattice) -> np.ndarray:
        by_word = _score(lattice, self.counts.words, self.words, self.word_trust)
        by_pair = _score(lattice, self.counts.pairs, self.pairs, self.pair_trust)
        return by_word + _PAIR_WEIGHT * by_pair

    def node_scores(self, lattice: Lattice) -> np.ndarray:
        """Whether the words on each side of a cut are those that start and end the segments."""
        scores = np.zeros(len(lattice.node_units))
        units, positions = lattice.node_units, lattice.node_positions
        usual = self.counts.words.sum(axis=0)
        usual = (usual + 1) / (usual.sum() + 1)
        for counts, back in ((self.counts.firsts, 0), (self.counts.lasts, 1)):
            unit, word = units - back, positions - back
            real = (unit >= 0) & (unit < counts.shape[0]) & (word >= 0) & (word < len(self.words))
            unit, term = unit[real], self.words[word[real]]
            if len(unit):
                seen = counts.sum(axis=1)[unit]
                trust = _EDGE_TRUST * self.word_trust / _WORD_TRUST * seen / (seen + 0.5)
                ratio = counts[unit, term] / np.maximum(seen, 1e-9) / usual[term]
                scores[real] += np.log(1 - trust + trust * np.minimum(ratio, 200))
        return scores


class Profiles:
    """The counts of all placed versions of a language, from which one can be left out."""

    def __init__(self, streams: Mapping[str, Stream], placed: Mapping[str, Placed]) -> None:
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


def _score(
    lattice: Lattice, counts: sparse.csr_array, terms: np.ndarray, trust: float
) -> np.ndarray:
    totals = counts.sum(axis=0).astype(np.float64)
    rows = (counts.indptr.astype(np.int64), counts.indices.astype(np.int64), counts.data)
    usual = totals / max(totals.sum(), 1e-9)
    return _score_edges(lattice.band, lattice.edges, *rows, usual, terms, trust)


@compiled
def _score_edges(
    band: Band,
    edges: Edges,
    row_starts: np.ndarray,
    columns: np.ndarray,
    counts: np.ndarray,
    usual: np.ndarray,
    terms: np.ndarray,
    trust: float,
) -> np.ndarray:
    scores = np.zeros(len(edges.first_cuts), np.float32)
    here = np.zeros(len(usual))
    miss = np.log(1 - trust)
    for group in range(len(edges.group_starts) - 1):
        unit, size = group // edges.most_units, group % edges.most_units + 1
        if edges.group_starts[group] == edges.group_starts[group + 1]:
            continue
        total = 0.0
        for at in range(row_starts[unit], row_starts[unit + size]):
            here[columns[at]] += counts[at]
            total += counts[at]
        low, high = band.low[unit], band.high[unit + size]
        running = np.zeros(high - low + 1)
        for cut in range(1, high - low + 1 if total else 0):
            running[cut] = running[cut - 1]
            for term in terms[band.cuts[low + cut - 1] : band.cuts[low + cut]]:
                if here[term]:
                    running[cut] += np.log(1 - trust + trust * here[term] / total / usual[term])
                elif usual[term]:
                    running[cut] += miss
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            scores[edge] = (
                running[edges.last_cuts[edge] - low] - running[edges.first_cuts[edge] - low]
            )
        for at in range(row_starts[unit], row_starts[unit + size]):
            here[columns[at]] = 0.0
    return scores
