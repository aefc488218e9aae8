"""A rough line through two texts, found coarse to fine, along which the band is laid."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import xlogy

from ...runtime.compiled import compiled
from .route import Guide
from .stream import Stream

_MOST_CHUNKS = 400
_ROUGH_CHUNKS, _LONG_WORK = 1600, 200_000
_FINEST_CHUNK = 24
_CHUNK_MARGIN = 20
_ASSOCIATED_TERMS = 1200
_LEAST_RARITY = 0.3
# In standard deviations of chance likeness.
_MATCH_THRESHOLD = 0.6
_GAP_OPENING = 2.5
_GAP_EXTENSION = 0.08


def find_guide(base: Stream, target: Stream, cognates: sparse.csr_array) -> Guide:
    """Follow names and shared words, then words that keep turning up at the same places."""
    # The first lines only serve to find terms that go together, for which a rough one will do.
    rough = _ROUGH_CHUNKS if len(base) > _LONG_WORK else len(base)
    guide = _trace(base, target, cognates, rough)
    pairs = max(
        (_associated(base, target, start, parts=40) for start in (guide, _diagonal(base, target))),
        key=lambda found: found.nnz,
    )
    for parts in (80, 200, 400):
        guide = _trace(base, target, cognates.maximum(pairs), rough)
        pairs = _associated(base, target, guide, parts)
    return _trace(base, target, cognates.maximum(pairs), len(base))


def _diagonal(base: Stream, target: Stream) -> Guide:
    return Guide(np.array([0, len(base)]), np.array([0, len(target)]))


def _associated(base: Stream, target: Stream, guide: Guide, parts: int) -> sparse.csr_array:
    """Pairs of terms that fall in the same parts of both texts too often for chance."""
    parts = max(1, min(parts, len(base) // (2 * _FINEST_CHUNK)))
    edges = np.linspace(0, len(base), parts + 1)[1:-1]
    ours, our_terms = _presence(base, edges)
    theirs, their_terms = _presence(target, guide.lowest(edges))
    shape = (len(base.vocabulary), len(target.vocabulary))
    if not len(our_terms) or not len(their_terms):
        return sparse.csr_array(shape)
    both = (ours.T @ theirs).astype(np.int32)
    left = ours.sum(axis=0).astype(np.int32)[:, None]
    right = theirs.sum(axis=0).astype(np.int32)[None, :]
    entropy = xlogy(np.arange(parts + 1), np.arange(parts + 1)).astype(np.float32)
    cells = (both, left - both, right - both, parts - left - right + both)
    margins = (left, right, parts - left, parts - right)
    evidence = sum(entropy[cell] for cell in cells) - sum(entropy[total] for total in margins)
    evidence = np.where(both * parts > left * right, evidence + entropy[parts], 0)
    best = evidence.argmax(axis=1)
    rows = np.arange(len(best))
    mutual = evidence.argmax(axis=0)[best] == rows
    kept = mutual & (evidence[rows, best] > 0.75 * np.log(evidence.size))
    return sparse.csr_array(
        (np.ones(kept.sum()), (our_terms[kept], their_terms[best[kept]])), shape=shape
    )


def _presence(stream: Stream, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Parts by terms, for the terms that are in a few parts but not in most."""
    parts = np.searchsorted(edges, np.arange(len(stream)), side="right")
    present = np.zeros((len(edges) + 1, len(stream.vocabulary)), bool)
    present[parts, stream.terms] = True
    spread = present.sum(axis=0)
    telling = np.flatnonzero((spread >= 3) & (spread <= 0.7 * len(present)))
    telling = telling[np.argsort(-spread[telling], kind="stable")[:_ASSOCIATED_TERMS]]
    return present[:, telling].astype(np.float32), telling


def _trace(base: Stream, target: Stream, pairs: sparse.csr_array, most: int) -> Guide:
    finest = max(1, min(min(len(base), len(target)) // _FINEST_CHUNK, most))
    chunks = min(finest, _MOST_CHUNKS)
    guide = None
    while True:
        guide = _trace_chunks(base, target, pairs, chunks, guide)
        if chunks == finest:
            return guide
        chunks = min(finest, chunks * 4)


def _trace_chunks(
    base: Stream, target: Stream, pairs: sparse.csr_array, chunks: int, coarser: Guide | None
) -> Guide:
    base_edges = np.linspace(0, len(base), chunks + 1).astype(np.int64)
    target_edges = np.linspace(0, len(target), chunks + 1).astype(np.int64)
    low, high = np.zeros(chunks + 1, np.int64), np.full(chunks + 1, chunks)
    if coarser is not None:
        reach = _CHUNK_MARGIN / 2 * len(base) / chunks
        scale = chunks / len(target)
        low = (coarser.lowest(base_edges - reach) * scale).astype(np.int64) - _CHUNK_MARGIN // 2
        high = (coarser.highest(base_edges + reach) * scale).astype(np.int64) + _CHUNK_MARGIN // 2
        low, high = low.clip(0, chunks), high.clip(0, chunks)
    starts = np.concatenate([[0], np.cumsum(high - low + 1)])
    places, place_starts = target.occurrences
    chunk_of = np.repeat(np.arange(chunks, dtype=np.int32), np.diff(target_edges))
    clues = _clues(base, place_starts, pairs, chunks)
    likeness = _likeness(base.terms, base_edges, clues, chunk_of[places], low, high, starts)
    rows, columns = _best_line(likeness, low, high, starts)
    return Guide(base_edges[rows], target_edges[columns])


class _Clues(NamedTuple):
    """The pairs of terms that are rare enough to tell chunks apart, in order of base term."""

    term_starts: np.ndarray
    firsts: np.ndarray  # where the partner's occurrences start, and end
    ends: np.ndarray
    weights: np.ndarray
    means: np.ndarray  # for each base term: what its pairs score by chance
    variances: np.ndarray


def _clues(base: Stream, place_starts: np.ndarray, pairs: sparse.csr_array, chunks: int) -> _Clues:
    size = len(base.vocabulary)
    terms = np.repeat(np.arange(size), np.diff(pairs.indptr))
    occurrences = np.diff(place_starts)[pairs.indices]
    rarity = np.log(chunks / np.maximum(occurrences, base.counts[terms]))
    kept = rarity >= _LEAST_RARITY
    terms, partners = terms[kept], pairs.indices[kept]
    weights = (pairs.data * rarity)[kept]
    chances = 1 - np.exp(-occurrences[kept] / chunks)
    return _Clues(
        term_starts=np.searchsorted(terms, np.arange(size + 1)),
        firsts=place_starts[partners],
        ends=place_starts[partners + 1],
        weights=weights,
        # With no pair at all, bincount would give integers.
        means=np.bincount(terms, weights * chances, size).astype(np.float64),
        variances=np.bincount(terms, weights**2 * chances, size).astype(np.float64),
    )


@compiled
def _likeness(
    terms: np.ndarray,
    base_edges: np.ndarray,
    clues: _Clues,
    columns: np.ndarray,
    low: np.ndarray,
    high: np.ndarray,
    starts: np.ndarray,
) -> np.ndarray:
    """For each pair of chunks in the band: how far their shared terms exceed chance.

    `columns` has the chunk of each target word, in order of term.
    """
    likeness = np.zeros(starts[-1], np.float32)
    seen_in = np.full(len(clues.means), -1)
    # The band only moves on, so each pair remembers where its search ended last time.
    resume = clues.firsts.copy()
    for row in range(len(base_edges) - 1):
        cells = likeness[starts[row] : starts[row + 1]]
        mean, variance = 0.0, 1.0
        for word in range(base_edges[row], base_edges[row + 1]):
            term = terms[word]
            if seen_in[term] == row:
                continue
            seen_in[term] = row
            mean += clues.means[term]
            variance += clues.variances[term]
            for pair in range(clues.term_starts[term], clues.term_starts[term + 1]):
                at, end, last = resume[pair], clues.ends[pair], -1
                while at < end and columns[at] < low[row]:
                    at += 1
                resume[pair] = at
                while at < end and columns[at] <= high[row]:
                    if columns[at] != last:
                        last = columns[at]
                        cells[last - low[row]] += clues.weights[pair]
                    at += 1
        for cell in range(len(cells)):
            cells[cell] = min((cells[cell] - mean) / np.sqrt(variance), 4.0)
    return likeness


@compiled
def _best_line(
    likeness: np.ndarray, low: np.ndarray, high: np.ndarray, starts: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Warp one run of chunks onto the other. State 1 is inside a long gap, which is cheap."""
    chunks = len(low) - 1
    best = np.full((starts[-1], 2), -np.inf)
    came = np.zeros((starts[-1], 2), np.int8)
    best[0, 0] = 0.0
    for row in range(chunks + 1):
        for column in range(low[row], high[row] + 1):
            node = starts[row] + column - low[row]
            for move in range(1, 4):
                down, across = move & 1, move >> 1
                if row + down > chunks:
                    continue
                if not low[row + down] <= column + across <= high[row + down]:
                    continue
                after = starts[row + down] + column + across - low[row + down]
                gain = likeness[node] if move == 3 else 0.5 * likeness[node] - _MATCH_THRESHOLD
                for state in range(2):
                    if best[node, state] + gain > best[after, 0]:
                        best[after, 0] = best[node, state] + gain
                        came[after, 0] = move + 4 * state
                    skipped = best[node, state] - _GAP_EXTENSION - _GAP_OPENING * (1 - state)
                    if move != 3 and skipped > best[after, 1]:
                        best[after, 1] = skipped
                        came[after, 1] = move + 4 * state
    rows = np.zeros(2 * chunks + 1, np.int64)
    columns = np.zeros(2 * chunks + 1, np.int64)
    row, column, at = chunks, chunks, 2 * chunks
    state = 0 if best[-1, 0] >= best[-1, 1] else 1
    while row or column:
        rows[at], columns[at] = row, column
        move = came[starts[row] + column - low[row], state]
        row, column, state, at = row - (move & 1), column - ((move >> 1) & 1), move >> 2, at - 1
    return rows[at:], columns[at:]
