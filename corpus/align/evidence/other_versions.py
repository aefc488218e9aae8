"""Evidence from what the other versions of the language have for a segment."""

import numpy as np
from scipy import sparse

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges, Lattice
from ..learning.profile import WORD_TRUST
from ..learning.text_pair import TextPair
from .support import Support

# How often a true link's first or last word is found in the profile, at most.
_EDGE_TRUST = 0.6
_PAIR_WEIGHT = 0.5
_CAP = 3


def profile_words(pair: TextPair, lattice: Lattice) -> Support:
    if (profile := pair.profile) is None:
        return Support()
    by_word = _score(lattice, profile.counts.words, profile.words, profile.word_trust)
    by_pair = _score(lattice, profile.counts.pairs, profile.pairs, profile.pair_trust)
    return Support(by_word + _PAIR_WEIGHT * by_pair)


def profile_edges(pair: TextPair, lattice: Lattice) -> Support:
    """Whether the words on each side of a cut are those that start and end the segments."""
    if (profile := pair.profile) is None:
        return Support()
    scores = np.zeros(len(lattice.node_units))
    units, positions = lattice.node_units, lattice.node_positions
    usual = profile.counts.words.sum(axis=0)
    usual = (usual + 1) / (usual.sum() + 1)
    for counts, back in ((profile.counts.firsts, 0), (profile.counts.lasts, 1)):
        unit, word = units - back, positions - back
        real = (unit >= 0) & (unit < counts.shape[0]) & (word >= 0) & (word < len(profile.words))
        unit, term = unit[real], profile.words[word[real]]
        if len(unit):
            seen = counts.sum(axis=1)[unit]
            trust = _EDGE_TRUST * profile.word_trust / WORD_TRUST * seen / (seen + 0.5)
            ratio = counts[unit, term] / np.maximum(seen, 1e-9) / usual[term]
            scores[real] += np.log(1 - trust + trust * np.minimum(ratio, 200))
    return Support(cuts=scores)


def capped_profile_edges(pair: TextPair, lattice: Lattice) -> Support:
    """The same, but one telling word cannot outweigh a version's own key."""
    cuts = profile_edges(pair, lattice).cuts
    return Support(cuts=None if cuts is None else cuts.clip(None, _CAP))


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
