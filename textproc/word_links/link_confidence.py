"""From each word's candidates to its link, with the chance that people would draw it too.

Evidence adds up as log odds. A further kind is an entry in an `Evidence`, with its weight here.
`benchmarks/word_links.py fit` finds the weights from people's links.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .word_matches import NEXT, OWN, Candidates
from .sides import Side

Evidence = dict[str, np.ndarray | float]

WEIGHTS = {
    "matched": {
        "prior": -6.21,
        "agreed": 0.36,
        "agreed and known": 0.08,
        "lexicon": 0.28,
        "spelling": 0.32,
        "often unmatched": -0.97,
        "agreed nearby": 6.91,
    },
    "attached": {
        "prior": -5.07,
        "choosing": 2.28,
        "chosen": 1.0,
        "leaning grammar": 1.4,
        "leaning and often unmatched": 1.96,
        "closeness": 2.25,
        "wordier": 1.51,
        "to content": 0.83,
    },
    "left over": {"prior": -2.59, "choosing": 1.84, "chosen": 1.57},
}


class Links(NamedTuple):
    """For each token of one side."""

    places: np.ndarray  # of its counterpart in the other side's passage, or -1
    confidence: np.ndarray
    matched: np.ndarray  # as against sharing its counterpart with a matched word


@dataclass(frozen=True, eq=False)
class Proposals:
    """The candidates of one side's tokens."""

    side: Side
    candidates: Candidates

    @cached_property
    def passages(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.side.lengths), dtype=np.int32), self.side.lengths)

    @cached_property
    def often_unmatched(self) -> np.ndarray:
        """For each word."""
        return (self.side.uses(~self.candidates.matched) + 0.6) / (self.side.counts + 2)

    def others(self, other: "Proposals", tokens: np.ndarray, kinds: np.ndarray | int) -> np.ndarray:
        """The tokens of the other side that these candidates are."""
        return other.side.starts[self.passages[tokens]] + self.candidates.places[tokens, kinds]


def of_matches(
    ours: Proposals, theirs: Proposals, lexicon: np.ndarray, alike: np.ndarray
) -> Evidence:
    """For each matched token of the base, whose pair has these odds and this likeness."""
    found, tokens = ours.candidates, np.flatnonzero(ours.candidates.matched)
    words, others = ours.side.words[tokens], theirs.side.words[ours.others(theirs, tokens, OWN)]
    agreement = np.sqrt(found.choosing[:, OWN] * found.chosen[:, OWN]).clip(0, 1) * found.matched
    by_passage = np.bincount(ours.passages, agreement) / np.minimum(
        ours.side.lengths, theirs.side.lengths
    )
    agreed = -np.log(1.02 - agreement[tokens])
    uses = np.minimum(ours.side.counts[words], theirs.side.counts[others])
    return {
        "prior": 1.0,
        "agreed": agreed,
        "agreed and known": agreed * np.log(uses + 0.1),
        "lexicon": np.log(lexicon + 0.1),
        "spelling": alike.clip(0, 1),
        "often unmatched": ours.often_unmatched[words] + theirs.often_unmatched[others],
        "agreed nearby": by_passage[ours.passages[tokens]],
    }


def of_attachments(
    own: Proposals, other: Proposals, tokens: np.ndarray, kinds: np.ndarray
) -> Evidence:
    """That a token goes with its neighbour's match, if that match is right."""
    found, side = own.candidates, own.side
    words, others = side.words[tokens], other.side.words[own.others(other, tokens, kinds)]
    leaning = np.where(kinds == NEXT, side.leaning[words], 1 - side.leaning[words])
    unmatched = own.often_unmatched[words] + other.often_unmatched[others]
    wordier = np.log(side.counts.sum() / other.side.counts.sum())
    return {
        **of_leftovers(own, tokens, kinds),
        "leaning grammar": (kinds == NEXT) * leaning * (1 - side.content[words]),
        "leaning and often unmatched": leaning * unmatched,
        "closeness": found.closeness[tokens, kinds],
        "wordier": float(np.clip(wordier, -0.8, 0.8)),
        "to content": other.side.content[others],
    }


def of_leftovers(own: Proposals, tokens: np.ndarray, kinds: np.ndarray | int) -> Evidence:
    return {
        "prior": 1.0,
        "choosing": np.sqrt(own.candidates.choosing[tokens, kinds]),
        "chosen": np.sqrt(own.candidates.chosen[tokens, kinds]),
    }


def chance(kind: str, evidence: Evidence) -> np.ndarray:
    return expit(sum(WEIGHTS[kind][name] * values for name, values in evidence.items()))


def weighed(ours: Proposals, theirs: Proposals, matches: Evidence) -> tuple[Links, Links]:
    tokens = np.flatnonzero(ours.candidates.matched)
    our_chances, their_chances = (np.zeros(len(one.passages), np.float32) for one in (ours, theirs))
    our_chances[tokens] = chance("matched", matches)
    their_chances[ours.others(theirs, tokens, OWN)] = our_chances[tokens]
    return _links(ours, theirs, our_chances, their_chances), _links(
        theirs, ours, their_chances, our_chances
    )


def _links(own: Proposals, other: Proposals, of_own: np.ndarray, of_other: np.ndarray) -> Links:
    found = own.candidates
    chances = np.zeros(found.places.shape, np.float32)
    chances[:, OWN] = of_own
    tokens, kinds = np.nonzero(found.places[:, :OWN] >= 0)
    attached = chance("attached", of_attachments(own, other, tokens, kinds))
    chances[tokens, kinds] = attached * of_other[own.others(other, tokens, kinds)]
    tokens = np.flatnonzero(~found.matched & (found.places[:, OWN] >= 0))
    chances[tokens, OWN] = chance("left over", of_leftovers(own, tokens, OWN))
    best = np.arange(len(chances)), chances.argmax(axis=1)
    return Links(found.places[best], chances[best], found.matched)
