"""From each word's candidates to its link, with the chance that people would draw it too.

Evidence adds up as log odds. A further kind is an entry in an `Evidence`, with its weight here.
`benchmarks/word_links.py fit` finds the weights from people's links.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .sides import Side
from .word_matches import NEXT, OWN, Candidates

Evidence = dict[str, np.ndarray | float]

WEIGHTS = {
    "matched": {
        "prior": -6.08,
        "agreed": 0.38,
        "agreed and known": 0.08,
        "lexicon": 0.3,
        "often unmatched": -0.79,
        "agreed in the passage": 4.02,
        "agreed in the version": 4.95,
        "length": -0.7,
    },
    "attached": {
        "prior": -5.08,
        "choosing": 2.31,
        "chosen": 0.97,
        "leaning grammar": 1.57,
        "leaning and often unmatched": 1.91,
        "closeness": 2.24,
        "wordier": 1.54,
        "to content": 0.82,
    },
    "left over": {"prior": -2.59, "choosing": 1.84, "chosen": 1.57},
}
# In a work of fewer words, the two directions agree only because they follow the same order.
_SHORT_WORK, _BY_PLACE_ALONE = 500, 0.7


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

    @cached_property
    def leans_forward(self) -> float:
        """Near 1 if the language puts its spare words of grammar first, and near 0 if last."""
        spare = self.side.uses(~self.candidates.matched) * (1 - self.side.content)
        first, last = spare @ self.side.leaning + 1, spare @ (1 - self.side.leaning) + 1
        return float(first**2 / (first**2 + last**2))

    def others(self, other: "Proposals", tokens: np.ndarray, kinds: np.ndarray | int) -> np.ndarray:
        """The tokens of the other side that these candidates are."""
        return other.side.starts[self.passages[tokens]] + self.candidates.places[tokens, kinds]


def of_matches(ours: Proposals, theirs: Proposals, lexicon: np.ndarray) -> Evidence:
    """For each matched token of the base, whose pair has these odds in the lexicon."""
    found, tokens = ours.candidates, np.flatnonzero(ours.candidates.matched)
    words, others = ours.side.words[tokens], theirs.side.words[ours.others(theirs, tokens, OWN)]
    agreement = np.sqrt(found.choosing[tokens, OWN] * found.chosen[tokens, OWN]).clip(0, 1)
    agreed = -np.log(1.02 - agreement)
    uses = np.minimum(ours.side.counts[words], theirs.side.counts[others])
    passages, versions = ours.passages[tokens], theirs.side.versions
    room = np.minimum(ours.side.lengths, theirs.side.lengths)
    in_passage = np.bincount(passages, agreement, len(room))
    in_version = np.bincount(versions, in_passage) / np.bincount(versions, room).clip(1)
    # The limits are those of the texts that the weights come from.
    return {
        "prior": 1.0,
        "agreed": agreed,
        "agreed and known": agreed * np.log(uses + 0.1),
        "lexicon": np.log(lexicon + 0.1),
        "often unmatched": ours.often_unmatched[words] + theirs.often_unmatched[others],
        "agreed in the passage": (in_passage / room).clip(0.5)[passages],
        "agreed in the version": in_version.clip(0.75, 0.9)[versions[passages]],
        "length": np.log(room.clip(5, 50))[passages],
    }


def of_attachments(
    own: Proposals, other: Proposals, tokens: np.ndarray, kinds: np.ndarray
) -> Evidence:
    """That a token goes with its neighbour's match, if that match is right."""
    found, side = own.candidates, own.side
    words, others = side.words[tokens], other.side.words[own.others(other, tokens, kinds)]
    leaning = np.where(kinds == NEXT, side.leaning[words], 1 - side.leaning[words])
    habit = np.where(kinds == NEXT, own.leans_forward, 1 - own.leans_forward)
    unmatched = own.often_unmatched[words] + other.often_unmatched[others]
    wordier = np.log(side.counts.sum() / other.side.counts.sum())
    return {
        **of_leftovers(own, tokens, kinds),
        "leaning grammar": habit * leaning * (1 - side.content[words]),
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
    log_odds = sum(WEIGHTS[kind][name] * values for name, values in evidence.items())
    return expit(np.asarray(log_odds))


def weighed(ours: Proposals, theirs: Proposals, matches: Evidence) -> tuple[Links, Links]:
    tokens = np.flatnonzero(ours.candidates.matched)
    our_chances, their_chances = (np.zeros(len(one.passages), np.float32) for one in (ours, theirs))
    our_chances[tokens] = chance("matched", matches)
    others = ours.others(theirs, tokens, OWN)
    if ours.side.counts.sum() < _SHORT_WORK:
        our_words = np.array(ours.side.plain)[ours.side.words[tokens]]
        their_words = np.array(theirs.side.plain)[theirs.side.words[others]]
        our_chances[tokens[our_words != their_words]] *= _BY_PLACE_ALONE
    their_chances[others] = our_chances[tokens]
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
