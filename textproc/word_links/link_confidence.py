"""From each word's candidates to its link, with the chance that people would draw it too.

Evidence adds up as log odds. A further kind is an entry in an `Evidence`, with its weight here.
`benchmarks/word_links.py fit` finds the weights from people's links.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .evidence.attachment_evidence import of_attachments, of_leftovers
from .evidence.match_evidence import Matches
from .evidence.proposals import Evidence, Proposals
from .word_matches import OWN

WEIGHTS = {
    "matched": {
        "prior": -2.86,
        "agreed": 0.49,
        "lexicon": 0.21,
        "usual": 1.81,
        "often unmatched": -0.6,
        "agreed in the passage": 2.53,
        "literal": 5.56,
        "length": -0.56,
        "nearest": 0.98,
    },
    "attached": {
        "prior": -1.69,
        "choosing": 2.51,
        "choosing the other neighbour": -1.69,
        "distance": -1.59,
        "spare": 0.53,
        "spare, in a wordier text": 2.1,
        "wordier passage": 0.81,
        "grammar, in a literal version": 5.34,
        "grammar, within one language": -0.63,
        "to a long word": 1.41,
        "to a word with a usual match": -1.23,
        "to this ending": 0.6,
        "beside an unmatched word": -0.49,
        "encoder": 1.28,
        "cosine": 1.84,
        "lead": 3.38,
    },
    "left over": {"prior": -2.23, "choosing": 1.5, "chosen": 1.63, "lead": 2.49},
}
# In a work of fewer words, the two directions agree only because they follow the same order.
_SHORT_WORK, _BY_PLACE_ALONE = 500, 0.7


class Links(NamedTuple):
    """For each token of one side."""

    places: np.ndarray  # of its counterpart in the other side's passage, or -1
    confidence: np.ndarray
    matched: np.ndarray  # as against sharing its counterpart with a matched word


def chance(kind: str, evidence: Evidence) -> np.ndarray:
    """The encoder's evidence may be missing."""
    log_odds = sum(weight * evidence.get(name, 0) for name, weight in WEIGHTS[kind].items())
    return expit(np.asarray(log_odds))


def weighed(matches: Matches, evidence: Evidence) -> tuple[Links, Links]:
    ours, theirs, chances = matches.ours, matches.theirs, chance("matched", evidence)
    if ours.side.counts.sum() < _SHORT_WORK:
        chances[~matches.same_word] *= _BY_PLACE_ALONE
    return _links(matches, chances, ours, theirs), _links(matches, chances, theirs, ours)


def _links(matches: Matches, of_matches: np.ndarray, own: Proposals, other: Proposals) -> Links:
    found = own.candidates
    chances = np.zeros(found.places.shape, np.float32)
    chances[:, OWN] = matches.by_token(own, of_matches)
    tokens, kinds = np.nonzero(found.places[:, :OWN] >= 0)
    attached = chance("attached", of_attachments(matches, own, other, tokens, kinds))
    anchors = matches.by_token(other, of_matches)[own.others(other, tokens, kinds)]
    chances[tokens, kinds] = attached * anchors
    tokens = np.flatnonzero(~found.matched & (found.places[:, OWN] >= 0))
    chances[tokens, OWN] = chance("left over", of_leftovers(own, other, tokens))
    best = np.arange(len(chances)), chances.argmax(axis=1)
    return Links(found.places[best], chances[best], found.matched)
