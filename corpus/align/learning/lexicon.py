"""Which terms translate which, learnt from the links of the pair itself."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...runtime.compiled import compiled
from ..core.stream import Stream

# Within a long link, words further than this from each other's place are not paired.
_WORD_WINDOW = 40
_ROUNDS = 4
_LEAST_SHARE = 0.02


class LexiconSettings(NamedTuple):
    cognate: float = 0.8  # how far a pair that is spelt alike is trusted at first
    cognate_growth: float = 0.6  # once counts exist, that trust grows as this power of frequency
    word_order: float = 6.0  # the preference for words at like places in a link
    unpaired: float = 1.0  # the pull of having no counterpart
    discount: float = 0.3  # taken off each pair's count, as chance would have given that much
    literal: float = 0.85  # how often a word with a known counterpart has it in a true link


class Lexicon(NamedTuple):
    """Pairs of terms in order of base term, with how often one rendered the other.

    Each pair's count is also kept link by link, in cells. A link is scored without its own
    cells, or the lexicon would only confirm its first guess.
    """

    pair_starts: np.ndarray
    partners: np.ndarray
    counts: np.ndarray
    priors: np.ndarray  # what the pair's likeness in spelling is worth, as a count
    cell_starts: np.ndarray
    cell_links: np.ndarray
    cell_counts: np.ndarray
    base_links: np.ndarray  # the link that holds each word, or -1
    target_links: np.ndarray


def learn_lexicon(
    base: Stream,
    target: Stream,
    cognates: sparse.csr_array,
    links: np.ndarray,
    weights: np.ndarray,
    settings: LexiconSettings,
) -> Lexicon:
    """`links` has a row of base start, base end, target start and target end for each link."""
    likeness = cognates.tocoo()
    fewer = np.minimum(base.counts[likeness.row], target.counts[likeness.col])
    trust = settings.cognate_growth if len(links) else 1.0
    priors = settings.cognate * likeness.data * fewer**trust
    base_links = _owners(links[:, :2], len(base))
    target_links = _owners(links[:, 2:], len(target))
    found = _pair_words(
        *base.occurrences,
        base_links,
        target.terms,
        len(target.vocabulary),
        links,
        cognates.indptr.astype(np.int64),
        cognates.indices.astype(np.int64),
        priors,
    )
    pair_terms, partners, pair_priors, cell_pairs, cell_links, cells, ours, theirs = found
    chance = 1.0 / (base.counts[pair_terms] * target.counts[partners])
    cell_counts = _estimate(
        cells,
        ours,
        theirs,
        cell_pairs,
        cell_links,
        chance * np.sqrt(len(base) * len(target)),
        pair_priors,
        links,
        weights,
        len(base),
        len(target),
        settings.word_order,
        settings.unpaired,
        settings.discount,
    )
    counts = np.bincount(cell_pairs, cell_counts, len(partners))
    rarer = np.minimum(base.counts[pair_terms], target.counts[partners])
    kept = (pair_priors > 0) | (counts > settings.discount + _LEAST_SHARE * rarer)
    kept_cells = np.flatnonzero(kept[cell_pairs])
    kept_cells = kept_cells[np.argsort(cell_pairs[kept_cells], kind="stable")]
    return Lexicon(
        pair_starts=np.searchsorted(pair_terms[kept], np.arange(len(base.vocabulary) + 1)),
        partners=partners[kept],
        counts=counts[kept] - settings.discount,
        priors=pair_priors[kept],
        cell_starts=np.searchsorted(cell_pairs[kept_cells], np.flatnonzero(np.append(kept, True))),
        cell_links=cell_links[kept_cells],
        cell_counts=cell_counts[kept_cells],
        base_links=base_links,
        target_links=target_links,
    )


def _owners(ranges: np.ndarray, words: int) -> np.ndarray:
    numbers = np.arange(1, len(ranges) + 1)
    steps = np.bincount(ranges[:, 0], numbers, words + 1)
    steps -= np.bincount(ranges[:, 1], numbers, words + 1)
    return np.cumsum(steps[:-1]).astype(np.int32) - 1


@compiled
def _window(links: np.ndarray, link: int, word: int) -> tuple[int, int]:
    start, end, first, last = links[link]
    middle = first + (word - start) * (last - first) // (end - start)
    return max(first, middle - _WORD_WINDOW), min(last, middle + _WORD_WINDOW)


@compiled
def _pair_words(
    places: np.ndarray,
    place_starts: np.ndarray,
    base_links: np.ndarray,
    target_terms: np.ndarray,
    target_vocabulary: int,
    links: np.ndarray,
    cognate_starts: np.ndarray,
    cognates: np.ndarray,
    cognate_priors: np.ndarray,
) -> tuple[np.ndarray, ...]:
    """List the pairs of terms that are alike or meet in two links, their cells, and their words."""
    most = len(cognates)
    for word in range(len(base_links)):
        if base_links[word] >= 0:
            first, last = _window(links, base_links[word], word)
            most += last - first
    pair_terms, partners = np.empty(most, np.int32), np.empty(most, np.int32)
    priors = np.empty(most, np.float32)
    cell_pairs, cell_links = np.empty(most, np.int32), np.empty(most, np.int32)
    cells, ours = np.empty(most, np.int32), np.empty(most, np.int32)
    theirs = np.empty(most, np.int32)
    pair_of = np.full(target_vocabulary, -1)
    cell_of = np.full(target_vocabulary, -1)
    met_term = np.full(target_vocabulary, -1)
    met_link = np.full(target_vocabulary, -1)
    pair_count = cell_count = meetings = 0
    for term in range(len(place_starts) - 1):
        first_pair, first_cell = pair_count, cell_count
        for at in range(cognate_starts[term], cognate_starts[term + 1]):
            pair_of[cognates[at]] = pair_count
            pair_terms[pair_count], partners[pair_count] = term, cognates[at]
            priors[pair_count] = cognate_priors[at]
            pair_count += 1
        for listing in range(2):
            for word in places[place_starts[term] : place_starts[term + 1]]:
                link = int(base_links[word])
                first, last = _window(links, link, word) if link >= 0 else (0, 0)
                for other in range(first, last):
                    partner = target_terms[other]
                    if listing and pair_of[partner] >= first_pair:
                        if cell_of[partner] < first_cell or cell_links[cell_of[partner]] != link:
                            cell_of[partner] = cell_count
                            cell_pairs[cell_count], cell_links[cell_count] = pair_of[partner], link
                            cell_count += 1
                        cells[meetings], ours[meetings] = cell_of[partner], word
                        theirs[meetings] = other
                        meetings += 1
                    elif met_term[partner] != term:
                        met_term[partner], met_link[partner] = term, link
                    elif met_link[partner] != link and pair_of[partner] < first_pair:
                        pair_of[partner] = pair_count
                        pair_terms[pair_count], partners[pair_count] = term, partner
                        priors[pair_count] = 0.0
                        pair_count += 1
    return (
        pair_terms[:pair_count],
        partners[:pair_count],
        priors[:pair_count],
        cell_pairs[:cell_count],
        cell_links[:cell_count],
        cells[:meetings],
        ours[:meetings],
        theirs[:meetings],
    )


@compiled
def _estimate(
    cells: np.ndarray,
    ours: np.ndarray,
    theirs: np.ndarray,
    cell_pairs: np.ndarray,
    cell_links: np.ndarray,
    scales: np.ndarray,
    priors: np.ndarray,
    links: np.ndarray,
    weights: np.ndarray,
    base_words: int,
    target_words: int,
    word_order: float,
    unpaired: float,
    discount: float,
) -> np.ndarray:
    """IBM Model 1 in both directions at once, favouring like places, each link left out."""
    nearness = np.empty(len(cells), np.float32)
    cell_counts = np.zeros(len(cell_pairs), np.float32)
    for at in range(len(cells)):
        link = cell_links[cells[at]]
        start, end, first, last = links[link]
        size = min(np.sqrt((end - start) * (last - first)), 2.0 * _WORD_WINDOW)
        apart = (ours[at] + 0.5 - start) / (end - start) - (theirs[at] + 0.5 - first) / (
            last - first
        )
        nearness[at] = (1 + word_order / 3) / (1 + word_order * abs(apart)) / size
        cell_counts[cells[at]] += weights[link] * nearness[at]
    for round_number in range(_ROUNDS):
        counts = np.zeros(len(scales))
        for cell in range(len(cell_pairs)):
            counts[cell_pairs[cell]] += cell_counts[cell]
        affinities = np.empty(len(cell_pairs), np.float32)
        for cell, pair in enumerate(cell_pairs):
            elsewhere = counts[pair] - cell_counts[cell] - (discount if round_number > 1 else 0.0)
            affinities[cell] = (max(elsewhere, 0.0) + priors[pair]) * scales[pair]
        our_totals = np.full(base_words, unpaired)
        their_totals = np.full(target_words, unpaired)
        for at in range(len(cells)):
            pull = affinities[cells[at]] * nearness[at]
            our_totals[ours[at]] += pull
            their_totals[theirs[at]] += pull
        cell_counts[:] = 0
        for at in range(len(cells)):
            pull = affinities[cells[at]] * nearness[at] * weights[cell_links[cells[at]]]
            cell_counts[cells[at]] += pull / max(our_totals[ours[at]], their_totals[theirs[at]])
    return cell_counts
