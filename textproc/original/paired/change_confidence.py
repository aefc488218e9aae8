"""From the evidence for each phrase to the chance that it is a change.

Evidence adds up as log odds. `benchmarks/change_weights.py` fits the weights to phrases that it
cuts from real translations.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .pairing import Pairing
from .unlinked_phrases import Phrases, phrases_of

WEIGHTS = {
    "omitted": {
        "prior": -6.18,
        "words": 1.07,
        "pauses": 0.52,
        "literal": 0.39,
        "lead": 2.59,
        "shorter passage": 0.5,
        "room next door": -0.68,
        "slack in the passage": 1.01,
        "slack opposite": -1.65,
        "slack nearby": -0.88,
        "nothing opposite": 0.19,
        "drift": 1.23,
    },
    "added": {
        "prior": -5.26,
        "words": 0.22,
        "pauses": 0.44,
        "literal": -0.75,
        "lead": 2.96,
        "shorter passage": 0.71,
        "room next door": -0.15,
        "slack in the passage": 0.44,
        "slack opposite": -0.99,
        "slack nearby": -0.92,
        "nothing opposite": 0.58,
        "drift": 0.78,
    },
}
# The fit takes each real change in its texts for a false alarm, which makes it this much too shy.
_BOLDER = {"omitted": 1.55, "added": 1.95}
# Where the other versions foretell a version's lengths this well, a passage that is shorter than
# theirs means more.
_PREDICTABLE, _IF_SO = (0.35, 0.6), 1.4
_OF_WHOLE_PASSAGES = {
    "prior": 1.0,
    "surely aligned": 2.0,
    "linked": -5.0,
    "shorter with neighbours": 0.6,
    "room next door": -3.0,
    "slack opposite": -3.0,
    "slack nearby": -6.0,
    "drift": 0.5,
}
# The evidence of its words that the weaker half of a substitution needs, to be as likely as not:
# by itself, and where the other half is a change in its own right.
_SUBSTITUTED, _BESIDE_A_CHANGE = 4.0, 3.0
_SUREST_SUBSTITUTION = 0.85
# What a long phrase loses, in log odds, if it may well be a free rendering.
_PARAPHRASE = {"omitted": 2.0, "added": 1.2}
# Between these shares of linked content, the lack of a link begins to tell.
_LEGIBLE = (0.1, 0.25)
# Up to this many words, a phrase needs one whose content lies above this range.
_SHORT, _GRAMMAR = 2, (0.1, 0.3)


class Judged(NamedTuple):
    """The phrases of one side, by their places in its strand."""

    starts: np.ndarray
    stops: np.ndarray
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


def _log_odds(phrases: Phrases, weights: dict[str, float]) -> np.ndarray:
    return np.asarray(sum(weight * phrases.evidence[name] for name, weight in weights.items()))


def _free(phrases: Phrases) -> np.ndarray:
    """Near 1 for a long phrase that neither its words nor the lengths around it bear out.

    In free verse whole lines go unlinked, though they are rendered.
    """
    sizes = phrases.stops - phrases.starts
    return (
        np.interp(sizes, (8, 16), (0, 1))
        * np.interp(phrases.against / sizes, (0.3, 0.8), (1, 0))
        * np.interp(phrases.evidence["shorter with neighbours"], (0, 2.5), (1, 0))
    )


def _chance(phrases: Phrases) -> np.ndarray:
    kind, pairing = "omitted" if phrases.of_base else "added", phrases.pairing
    bolder = _BOLDER[kind]
    if phrases.of_base:
        trust = np.interp(pairing.others_spread / pairing.spread, _PREDICTABLE, (_IF_SO, 0))
        bolder += trust * phrases.evidence["shorter passage"].clip(-1, 1.5)
    return expit(_log_odds(phrases, WEIGHTS[kind]) + bolder - _PARAPHRASE[kind] * _free(phrases))


def _judged(own: Phrases, other: Phrases, facing: np.ndarray, faced: np.ndarray) -> Judged:
    pairs = np.flatnonzero(facing >= 0)
    pairs = pairs[faced[facing[pairs]] == pairs]
    instead = np.full(len(facing), -1)
    instead[pairs] = facing[pairs]
    weaker = np.minimum(own.against[pairs], other.against[facing[pairs]])
    chance = _chance(own)
    substituted = np.maximum(
        expit(weaker - _SUBSTITUTED),
        np.minimum(expit(weaker - _BESIDE_A_CHANGE), _chance(other)[facing[pairs]]),
    )
    chance[pairs] = np.maximum(chance[pairs], _SUREST_SUBSTITUTION * substituted)
    # Languages differ in their grammar, and a word or two of it is no change.
    is_short = own.stops - own.starts <= _SHORT
    chance *= np.where(is_short, np.interp(own.most(own.own.content), _GRAMMAR, (0, 1)), 1)
    legible = np.interp(own.pairing.linked_share, _LEGIBLE, (0, 1))
    of_whole = expit(_log_odds(own, _OF_WHOLE_PASSAGES))
    chance = np.where(own.whole, of_whole, chance * legible)
    return Judged(*own.trimmed, chance * own.own.soundness[own.rows], instead)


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
