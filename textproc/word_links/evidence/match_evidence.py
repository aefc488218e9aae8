"""What speaks for a match of one word with one, and what the matches show of a whole version."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..sides import numbered
from ..word_matches import OWN
from .proposals import Evidence, Proposals, elsewhere

# All limits are those of the texts that the weights come from.
_FEWEST_WORDS, _USUAL_WORDS, _MOST_WORDS = 600, 5_000, 20_000
_LEAST_LITERAL, _MOST_LITERAL = 0.18, 0.55
# Pairs of words recur more in a longer text, by this much for each step in its logarithm.
_BY_LENGTH = 0.08


@dataclass(frozen=True, eq=False)
class Matches:
    """Arrays have an entry for each matched token of the base, unless they say otherwise."""

    ours: Proposals
    theirs: Proposals

    @cached_property
    def tokens(self) -> np.ndarray:
        return np.flatnonzero(self.ours.candidates.matched)

    @cached_property
    def others(self) -> np.ndarray:
        return self.ours.others(self.theirs, self.tokens, OWN)

    @cached_property
    def words(self) -> tuple[np.ndarray, np.ndarray]:
        return self.ours.side.words[self.tokens], self.theirs.side.words[self.others]

    @cached_property
    def same_word(self) -> np.ndarray:
        ours, (our_words, their_words) = self.ours.side, self.words
        spelt = numbered(ours.plain + self.theirs.side.plain)
        return spelt[our_words] == spelt[ours.size + their_words]

    @cached_property
    def usual(self) -> np.ndarray:
        """Dice's coefficient of the two headwords, by their other matches in the same version."""
        versions = self.theirs.side.versions
        ours, theirs = (_headwords_by_version(one, versions) for one in (self.ours, self.theirs))
        our, their = ours[self.tokens], theirs[self.others]
        uses = np.bincount(ours)[our] + np.bincount(theirs)[their]
        return 2 * elsewhere(our, their, np.ones(len(our))) / uses

    @cached_property
    def literal(self) -> np.ndarray:
        """For each passage, how steadily its version renders a word by the same word."""
        versions = self.theirs.side.versions
        length = np.bincount(versions, self.ours.side.lengths).clip(_FEWEST_WORDS, _MOST_WORDS)
        steady = self.by_version(self.usual) - _BY_LENGTH * np.log(length / _USUAL_WORDS)[versions]
        return steady.clip(_LEAST_LITERAL, _MOST_LITERAL)

    def by_version(self, values: np.ndarray) -> np.ndarray:
        """For each passage, the mean over its version's matches."""
        versions = self.theirs.side.versions
        own, count = versions[self.ours.passages[self.tokens]], versions.max() + 1
        return (np.bincount(own, values, count) / np.bincount(own, None, count).clip(1))[versions]

    def by_token(self, side: Proposals, values: np.ndarray) -> np.ndarray:
        """For each token of one side, the value of its match, or 0."""
        found = np.zeros(len(side.passages), np.float32)
        found[self.tokens if side is self.ours else self.others] = values
        return found


def _headwords_by_version(own: Proposals, versions: np.ndarray) -> np.ndarray:
    """For each token, a number that only its headword has, and only in its version."""
    headwords = own.side.headwords[own.side.words]
    return numbered(versions[own.passages] * own.side.size + headwords)


def of_matches(matches: Matches, lexicon: np.ndarray) -> Evidence:
    """`lexicon` has each pair's odds there."""
    ours, theirs, tokens = matches.ours, matches.theirs, matches.tokens
    found, (words, others) = ours.candidates, matches.words
    agreement = np.sqrt(found.choosing[tokens, OWN] * found.chosen[tokens, OWN]).clip(0, 1)
    passages = ours.passages[tokens]
    room = np.minimum(ours.side.lengths, theirs.side.lengths)
    in_passage = np.bincount(passages, agreement, len(room)) / room
    return {
        "prior": 1.0,
        "agreed": -np.log(1.02 - agreement),
        "lexicon": np.log(lexicon + 0.1),
        "usual": matches.usual,
        "often unmatched": ours.often_unmatched[words] + theirs.often_unmatched[others],
        "agreed in the passage": in_passage.clip(0.5)[passages],
        "literal": matches.literal[passages],
        "length": np.log(room.clip(5, 50))[passages],
        **ours.by_encoder(theirs, tokens, matches.others),
    }
