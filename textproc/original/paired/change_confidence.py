"""From the evidence for each phrase to the chance that it is a change.

Evidence adds up as log odds. `benchmarks/changes.py fit` finds the weights from clauses that it
cuts from real translations.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .pairing import Pairing
from .unlinked_phrases import Phrases, phrases_of

WEIGHTS = {
    "prior": -3.0,
    "words": 1.5,
    "linked": -1.0,
    "pauses": 0.0,
    "shorter passage": 0.2,
    "shorter than others": 0.3,
    "shorter with neighbours": 0.2,
    "slack": 0.3,
    "slack opposite": -2.0,
    "slack nearby": -3.0,
    "slack beside": 0.0,
    "drift": 0.3,
}
_OF_WHOLE_PASSAGES = {
    "prior": 2.0,
    "linked": -5.0,
    "shorter with neighbours": 0.5,
    "slack opposite": -3.0,
    "drift": 0.5,
}
# The evidence of its words that the weaker half of a substitution needs, to be as likely as not.
_SUBSTITUTED = 5.0
_SUREST_SUBSTITUTION = 0.8


class Judged(NamedTuple):
    phrases: Phrases
    confidence: np.ndarray
    instead: np.ndarray  # the number of the other side's phrase that stands in its place, or -1


def judged(pairing: Pairing) -> tuple[Judged, Judged]:
    """The omissions and the additions."""
    ours, theirs = phrases_of(pairing, of_base=True), phrases_of(pairing, of_base=False)
    our_facing, their_facing = _facing(ours, theirs), _facing(theirs, ours)
    return (
        _judged(ours, theirs, our_facing, their_facing),
        _judged(theirs, ours, their_facing, our_facing),
    )


def _chance(phrases: Phrases, weights: dict[str, float]) -> np.ndarray:
    return expit(sum(weight * phrases.evidence[name] for name, weight in weights.items()))


def _judged(own: Phrases, other: Phrases, facing: np.ndarray, faced: np.ndarray) -> Judged:
    pairs = np.flatnonzero(facing >= 0)
    pairs = pairs[faced[facing[pairs]] == pairs]
    instead = np.full(len(facing), -1)
    instead[pairs] = facing[pairs]
    weaker = np.minimum(own.against[pairs], other.against[facing[pairs]])
    chance = _chance(own, WEIGHTS)
    substituted = _SUREST_SUBSTITUTION * expit(weaker - _SUBSTITUTED)
    chance[pairs] = np.maximum(chance[pairs], substituted)
    chance = np.where(own.whole, _chance(own, _OF_WHOLE_PASSAGES), chance * own.pairing.legibility)
    return Judged(own, chance * own.own.soundness[own.rows], instead)


def _facing(own: Phrases, other: Phrases) -> np.ndarray:
    """For each phrase, the strongest one of the same passage where its counterpart would be."""
    facing, strongest = np.full(len(own.rows), -1), np.zeros(len(own.rows))
    if not len(other.rows):
        return facing
    for start, stop in own.gaps:
        first = np.searchsorted(other.stops, start, "right")
        last = np.searchsorted(other.starts, stop) - 1
        for end in (first, last):
            at = end.clip(0, len(other.rows) - 1)
            better = (first <= last) & (start < stop) & (other.segments[at] == own.segments)
            better &= ~own.whole & ~other.whole[at] & (other.against[at] > strongest)
            facing[better], strongest[better] = at[better], other.against[at[better]]
    return facing
