"""What speaks for a link of a word that has no match of its own."""

import numpy as np

from ..word_matches import NEXT, OWN
from .match_evidence import Matches
from .proposals import Evidence, Proposals, elsewhere


def of_attachments(
    matches: Matches, own: Proposals, other: Proposals, tokens: np.ndarray, kinds: np.ndarray
) -> Evidence:
    """That a token goes with its neighbour's match, if that match is right."""
    found, side, passages = own.candidates, own.side, own.passages[tokens]
    others = own.others(other, tokens, kinds)
    words, other_words = side.words[tokens], other.side.words[others]
    leaning = np.where(kinds == NEXT, side.leaning[words], 1 - side.leaning[words])
    habit = np.where(kinds == NEXT, own.leans_forward, 1 - own.leans_forward)
    grammar = habit * leaning * (1 - side.content[words])
    spare = leaning * (own.often_unmatched[words] + other.often_unmatched[other_words])
    wordier = np.clip(np.log(side.counts.sum() / other.side.counts.sum()), -0.8, 0.8)
    letters = np.log([len(word) + 1 for word in other.side.plain])
    letters -= np.average(letters, weights=other.side.counts)
    endings = other.side.affixes[1][other_words]
    return {
        "prior": 1.0,
        "choosing": np.sqrt(found.choosing[tokens, kinds]),
        "choosing the other neighbour": np.sqrt(found.choosing[tokens, 1 - kinds]),
        "distance": np.log(found.distance[tokens, kinds], dtype=np.float32),
        "spare": spare,
        "spare, in a wordier text": spare * wordier,
        "wordier passage": np.log((side.lengths + 2) / (other.side.lengths + 2))[passages],
        "grammar, in a literal version": grammar * matches.literal[passages],
        "grammar, within one language": grammar * matches.by_version(matches.same_word)[passages],
        "to a long word": letters[other_words],
        "to a word with a usual match": matches.by_token(other, matches.usual)[others],
        "to this ending": _affinity(2 * words + kinds, endings, side.weights[tokens]),
        "beside an unmatched word": _unmatched_beside(other, others, kinds),
        **own.by_encoder(other, tokens, others),
    }


def of_leftovers(own: Proposals, other: Proposals, tokens: np.ndarray) -> Evidence:
    """That a token goes with the word that it would choose, wherever that stands."""
    return {
        "prior": 1.0,
        "choosing": np.sqrt(own.candidates.choosing[tokens, OWN]),
        "chosen": np.sqrt(own.candidates.chosen[tokens, OWN]),
        **own.by_encoder(other, tokens, own.others(other, tokens, OWN)),
    }


def _affinity(words: np.ndarray, endings: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Pointwise mutual information, as between “of” and the ending of a genitive."""
    expected = np.bincount(words, weights)[words] * np.bincount(endings, weights)[endings]
    return np.log((elsewhere(words, endings, weights) + 1) / (expected / weights.sum() + 1))


def _unmatched_beside(other: Proposals, others: np.ndarray, kinds: np.ndarray) -> np.ndarray:
    """If so, the token may be standing in for that word."""
    beside = (others + np.where(kinds == NEXT, -1, 1)).clip(0, len(other.passages) - 1)
    return ~other.candidates.matched[beside] & (other.passages[beside] == other.passages[others])
