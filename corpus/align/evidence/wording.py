"""Evidence from the lexicon: how much better each side of a link predicts the other's words."""

from typing import NamedTuple

import numpy as np

from ...runtime.compiled import compiled
from ..core.lattice import Band, Edges, Lattice
from ..core.stream import Stream
from ..learning.lexicon import Lexicon
from ..learning.text_pair import TextPair
from .support import Support

# Most words are rendered within about this many words of their own place in the link.
_USUAL_DRIFT = 7.0
_NEARBY_SHARE = 0.85


class _Matches(NamedTuple):
    """For each base word, the target words within reach that may render it."""

    starts: np.ndarray
    words: np.ndarray
    affinities: np.ndarray


class _Terms(NamedTuple):
    """For each word of both texts: what a miss scores, and what an affinity is multiplied by."""

    our_misses: np.ndarray
    our_scales: np.ndarray
    their_misses: np.ndarray
    their_scales: np.ndarray


def wording(pair: TextPair, lattice: Lattice) -> Support:
    """A log likelihood ratio for each link."""
    matches, terms = _prepared(pair, lattice)
    return Support(_score(lattice.band, lattice.edges, pair.base.bounds, matches, *terms))


def wording_in_order(pair: TextPair, lattice: Lattice) -> Support:
    """The same, by where in a link the words stand. It is finer, and too slow for a whole band."""
    starts, ends = (pair.base.bounds[at] for at in lattice.edge_units)
    links = np.stack([starts, ends, *lattice.edge_positions], 1)
    return Support(_score_in_order(links, *_prepared(pair, lattice)))


def _prepared(pair: TextPair, lattice: Lattice) -> tuple[_Matches, _Terms]:
    base, target, lexicon, literal = pair.base, pair.target, pair.lexicon, pair.settings.literal
    band, reach, stream = lattice.band, lattice.edges.most_units, base.stream
    units = np.arange(len(base))
    firsts = band.cuts[band.low[np.maximum(units - reach + 1, 0)]]
    lasts = band.cuts[band.high[np.minimum(units + reach, len(units))]]
    matches = _Matches(
        *_match(
            lexicon, stream.terms, stream.counts, base.bounds, *target.occurrences, firsts, lasts
        )
    )
    ours, theirs = _translatable(lexicon, stream, target)
    terms = _Terms(
        1 - literal * np.minimum(ours, 1),
        literal * len(stream) / np.maximum(ours, 1),
        1 - literal * np.minimum(theirs, 1),
        literal * len(target) / np.maximum(theirs, 1),
    )
    return matches, terms


def _translatable(lexicon: Lexicon, base: Stream, target: Stream) -> list[np.ndarray]:
    """For each word, how often its term has a known counterpart. Only then is a miss telling."""
    pair_terms = np.repeat(np.arange(len(base.vocabulary)), np.diff(lexicon.pair_starts))
    cell_pairs = np.repeat(np.arange(len(pair_terms)), np.diff(lexicon.cell_starts))
    usual_own = np.bincount(cell_pairs, lexicon.cell_counts**2, len(pair_terms))
    usual_own = usual_own / (np.bincount(cell_pairs, lexicon.cell_counts, len(pair_terms)) + 1e-9)
    known = np.maximum(lexicon.counts - usual_own, 0) + lexicon.priors
    return [
        (np.bincount(terms, known, len(stream.vocabulary)) / stream.counts)[stream.terms]
        for terms, stream in ((pair_terms, base), (lexicon.partners, target))
    ]


@compiled
def _own_count(lexicon: Lexicon, pair: int, link: int) -> float:
    low, high = lexicon.cell_starts[pair], lexicon.cell_starts[pair + 1]
    while low < high:
        middle = (low + high) // 2
        if lexicon.cell_links[middle] == link:
            return float(lexicon.cell_counts[middle])
        if lexicon.cell_links[middle] < link:
            low = middle + 1
        else:
            high = middle
    return 0.0


@compiled
def _match(
    lexicon: Lexicon,
    terms: np.ndarray,
    counts: np.ndarray,
    bounds: np.ndarray,
    places: np.ndarray,
    place_starts: np.ndarray,
    firsts: np.ndarray,
    lasts: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    starts = np.zeros(len(terms) + 1, np.int64)
    words, affinities = np.empty(1024, np.int32), np.empty(1024, np.float32)
    # Windows only move on, so each pair remembers where its search ended last time.
    resume = place_starts[lexicon.partners]
    found = 0
    for unit in range(len(bounds) - 1):
        for word in range(bounds[unit], bounds[unit + 1]):
            term, link = terms[word], lexicon.base_links[word]
            for pair in range(lexicon.pair_starts[term], lexicon.pair_starts[term + 1]):
                partner = lexicon.partners[pair]
                at, end = resume[pair], place_starts[partner + 1]
                while at < end and places[at] < firsts[unit]:
                    at += 1
                resume[pair] = at
                if at == end or places[at] >= lasts[unit]:
                    continue
                elsewhere = lexicon.counts[pair] - _own_count(lexicon, pair, link)
                chance = counts[term] * (end - place_starts[partner])
                while at < end and places[at] < lasts[unit]:
                    count = elsewhere
                    other_link = int(lexicon.target_links[places[at]])
                    # One link more or less means little to a pair that is well attested.
                    if other_link != link and count < 8:
                        count -= _own_count(lexicon, pair, other_link)
                    if found == len(words):
                        words = np.concatenate((words, words))
                        affinities = np.concatenate((affinities, affinities))
                    words[found] = places[at]
                    affinities[found] = (max(count, 0.0) + lexicon.priors[pair]) / chance
                    found += affinities[found] > 0
                    at += 1
            starts[word + 1] = found
    return starts, words[:found], affinities[:found]


@compiled
def _score(
    band: Band,
    edges: Edges,
    bounds: np.ndarray,
    matches: _Matches,
    our_misses: np.ndarray,
    our_scales: np.ndarray,
    their_misses: np.ndarray,
    their_scales: np.ndarray,
) -> np.ndarray:
    """A word scores log(miss + scale × its mean affinity to the other side's words)."""
    scores = np.zeros(len(edges.first_cuts), np.float32)
    cut_of = np.searchsorted(band.cuts, np.arange(len(their_misses)), side="right") - 1
    log_misses = np.log(their_misses)
    for group in range(len(edges.group_starts) - 1):
        unit, size = group // edges.most_units, group % edges.most_units + 1
        if edges.group_starts[group] == edges.group_starts[group + 1]:
            continue
        start, words = bounds[unit], bounds[unit + size] - bounds[unit]
        if words == 0:
            continue
        low, high = band.low[unit], band.high[unit + size]
        first, last = band.cuts[low], band.cuts[high]
        pulls = np.zeros(last - first)
        running = np.zeros((high - low + 1, words), np.float32)
        for word in range(words):
            for at in range(matches.starts[start + word], matches.starts[start + word + 1]):
                other = matches.words[at]
                if first <= other < last:
                    pulls[other - first] += matches.affinities[at]
                    pull = matches.affinities[at] * our_scales[start + word]
                    running[cut_of[other] - low + 1, word] += pull
        forward = np.zeros(high - low + 1)
        for cut in range(1, high - low + 1):
            forward[cut] = forward[cut - 1]
            for other in range(band.cuts[low + cut - 1], band.cuts[low + cut]):
                pull = pulls[other - first] * their_scales[other] / words
                forward[cut] += np.log(their_misses[other] + pull) if pull else log_misses[other]
            for word in range(words):
                running[cut, word] += running[cut - 1, word]
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            opening, closing = edges.first_cuts[edge] - low, edges.last_cuts[edge] - low
            share = 1.0 / (band.cuts[low + closing] - band.cuts[low + opening])
            backward, product = 0.0, 1.0
            for word in range(words):
                pull = running[closing, word] - running[opening, word]
                product *= our_misses[start + word] + pull * share
                # A logarithm is slow, so one serves for many words.
                if word % 32 == 31:
                    backward, product = backward + np.log(product), 1.0
            backward += np.log(product)
            scores[edge] = (forward[closing] - forward[opening] + backward) / 2
    return scores


@compiled
def _score_in_order(links: np.ndarray, matches: _Matches, terms: _Terms) -> np.ndarray:
    """The same, with counterparts sought near a word's own place. Length then dilutes nothing."""
    scores = np.zeros(len(links), np.float32)
    for link in range(len(links)):
        start, end, first, last = links[link]
        ours, theirs = end - start, last - first
        if ours == 0:
            continue
        drift = _USUAL_DRIFT / np.sqrt(ours * theirs)
        pulls, total = np.zeros(theirs), 0.0
        for word in range(start, end):
            place, pull = (word - start + 0.5) / ours, 0.0
            area = drift * (2 - np.exp(-place / drift) - np.exp((place - 1) / drift))
            for at in range(matches.starts[word], matches.starts[word + 1]):
                other = matches.words[at] - first
                if 0 <= other < theirs:
                    nearness = np.exp(-abs(place - (other + 0.5) / theirs) / drift) / area
                    own = matches.affinities[at] * (1 + _NEARBY_SHARE * (nearness - 1))
                    pull += own
                    pulls[other] += own
            total += np.log(terms.our_misses[word] + pull * terms.our_scales[word] / theirs)
        for other in range(first, last):
            pull = pulls[other - first] * terms.their_scales[other] / ours
            total += np.log(terms.their_misses[other] + pull)
        scores[link] = total / 2
    return scores
