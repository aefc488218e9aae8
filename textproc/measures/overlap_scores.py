"""chrF (Popović 2015) and BLEU (Papineni et al. 2002), of every version against every other.

The scores are those of NLTK's `corpus_chrf` and `corpus_bleu`, which take one pair at a time and
would need minutes for a score of versions.
"""

from collections.abc import Callable

import numpy as np

from ...corpus.model import Corpus
from ...corpus.runtime.compiled import compiled
from ..terms.term_matrix import TermMatrix
from ..terms.word_numbers import ranges

_LETTERS, _WORDS, _BETA = 6, 4, 3
_PASSAGES_AT_ONCE = 20_000
# The layers of the totals, which add up over passages. In each, a row is scored against a column.
_SHARED, _DIFFERING, _LENGTH, _F_SCORES, _BY_ORDER = range(5)

Totals = Callable[[Corpus, TermMatrix, np.ndarray, np.ndarray], np.ndarray]


@compiled
def _matches(grams: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """How many of their numbered n-grams each two texts share, below the diagonal."""
    matches = np.zeros((len(starts), len(starts)), np.int64)
    # For each n-gram, a linked list of the texts that have it, and how often.
    latest = np.full(len(grams), -1)
    texts, counts, earlier = np.zeros((3, len(grams)), np.int64)
    entries = 0
    for text in range(len(starts)):
        for gram in grams[starts[text] : ends[text]]:
            if latest[gram] < 0 or texts[latest[gram]] != text:
                texts[entries], earlier[entries], latest[gram] = text, latest[gram], entries
                entries += 1
            own = latest[gram]
            counts[own] += 1
            other = earlier[own]
            while other >= 0:
                matches[text, texts[other]] += counts[other] >= counts[own]
                other = earlier[other]
    return matches


@compiled
def _lengthen(grams: np.ndarray, symbols: np.ndarray, order: int) -> None:
    """Number the n-grams of this order afresh, from the numbers of those that are one shorter."""
    slots, count = np.full(2 * len(grams) + 1, -1), 0
    keys = np.empty(len(grams), np.int64)
    for at in range(len(grams) - order + 1):
        key = (grams[at] << 32) + symbols[at + order - 1]
        slot = (grams[at] * 1_000_003 + symbols[at + order - 1] * 7919) % len(slots)
        while slots[slot] >= 0 and keys[slots[slot]] != key:
            slot = (slot + 1) % len(slots)
        if slots[slot] < 0:
            slots[slot], keys[count] = count, key
            count += 1
        grams[at] = slots[slot]


@compiled
def _add_passages(
    totals: np.ndarray, symbols: np.ndarray, bounds: np.ndarray, measured: np.ndarray, orders: int
) -> None:
    """`bounds` cuts `symbols` into texts, version by version within each passage."""
    versions = measured.shape[1]
    for passage in range(len(measured)):
        cuts = bounds[passage * versions : (passage + 1) * versions + 1]
        own, starts, ends = symbols[cuts[0] : cuts[-1]], cuts[:-1] - cuts[0], cuts[1:] - cuts[0]
        grams = np.zeros(len(own), np.int64)
        for order in range(1, orders + 1):
            _lengthen(grams, own, order)
            sizes = np.maximum(ends - starts - order + 1, 0)
            matches = _matches(grams, starts, starts + sizes)
            for row in range(versions):
                for column in range(versions):
                    if not (measured[passage, row] and measured[passage, column]):
                        continue
                    found = matches[row, column] + matches[column, row]
                    totals[_SHARED, row, column] += order == 1
                    totals[_LENGTH, row, column] += sizes[row] * (order == 1)
                    totals[_DIFFERING, row, column] += 2 * found < sizes[row] + sizes[column]
                    weighed = max(_BETA**2 * sizes[column] + sizes[row], 1)
                    totals[_F_SCORES, row, column] += (1 + _BETA**2) * found / weighed / orders
                    totals[_BY_ORDER + order - 1, row, column] += found
                    totals[_BY_ORDER + orders + order - 1, row, column] += max(sizes[row], 1)


def _totals(
    symbols_of: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]],
    measured: np.ndarray,
    segments: np.ndarray,
    orders: int,
) -> np.ndarray:
    versions = len(measured)
    totals = np.zeros((_BY_ORDER + 2 * orders, versions, versions))
    for part in np.array_split(segments, 1 + len(segments) * versions // _PASSAGES_AT_ONCE):
        symbols, bounds = (one.astype(np.int64) for one in symbols_of(part))
        _add_passages(totals, symbols, bounds, np.ascontiguousarray(measured[:, part].T), orders)
    return totals


def letter_totals(
    corpus: Corpus, matrix: TermMatrix, places: np.ndarray, segments: np.ndarray
) -> np.ndarray:
    """Of the passages as they are written, without their spaces."""
    names = [matrix.tokens.versions[place] for place in places.tolist()]

    def letters(part: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        texts = ["".join(corpus.passage(at, one).split()) for at in part.tolist() for one in names]
        codes = np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), "<u4")
        return codes, np.cumsum([0, *map(len, texts)])

    return _totals(letters, matrix.tokens.measured[places], segments, _LETTERS)


def term_totals(
    corpus: Corpus, matrix: TermMatrix, places: np.ndarray, segments: np.ndarray
) -> np.ndarray:
    tokens = matrix.tokens

    def terms(part: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        rows = matrix.passage_rows(places, part).ravel()
        starts, lengths = tokens.row_starts[rows], np.diff(tokens.row_starts)[rows]
        found = matrix.form_terms[tokens.numbers[ranges(starts, lengths)]]
        kept_before = np.append(0, np.cumsum(found >= 0))
        return found[found >= 0], kept_before[np.append(0, np.cumsum(lengths))]

    return _totals(terms, tokens.measured[places], segments, _WORDS)


def _settled(scores: np.ndarray, totals: np.ndarray) -> np.ndarray:
    """Equal versions score 1 even if they have passages too short for the longest n-grams."""
    scores = np.where(totals[_SHARED] > 0, np.where(totals[_DIFFERING] > 0, scores, 1), np.nan)
    np.fill_diagonal(scores, 1.0)
    return scores


def chrf(totals: np.ndarray) -> np.ndarray:
    return _settled(totals[_F_SCORES] / totals[_SHARED].clip(1), totals)


def bleu(totals: np.ndarray) -> np.ndarray:
    found, tried = np.split(totals[_BY_ORDER:], 2)
    brevity = np.exp(np.minimum(1 - totals[_LENGTH].T / totals[_LENGTH].clip(1), 0))
    return _settled(brevity * (found / tried.clip(1)).prod(axis=0) ** (1 / _WORDS), totals)
