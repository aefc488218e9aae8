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
        "prior": -2.92,
        "words": 2.23,
        "pauses": 0.27,
        "literal": -0.14,
        "long passage": -1.02,
        "shorter than the others": 0.63,
        "made up by the shortfall": 0.79,
        "room next door": -0.46,
        "slack in the passage": 0.32,
        "slack opposite": -1.61,
        "slack nearby": -1.5,
        "drift": 1.19,
    },
    "added": {
        "prior": -1.38,
        "words": 0.98,
        "nothing opposite": 0.6,
        "pauses": 0.25,
        "literal": -0.88,
        "lead": 1.09,
        "long passage": -1.23,
        "shorter passage": 0.37,
        "room next door": -0.31,
        "slack in the passage": 0.35,
        "slack opposite": -1.01,
        "slack nearby": -0.58,
        "drift": 0.89,
    },
}
# The fit takes each real change in its texts for a false alarm, which makes it this much too shy.
_BOLDER = {"omitted": 1.45, "added": 2.0}
# It is shyer still of omissions where the other versions foretell the lengths, and of a well-known
# word that a literal version adds.
_WITNESSED, _GLOSS = 0.4, 0.7
_UNLIKE_THE_OTHERS = 0.45
# A phrase this likely is a plain change. Between these shares of them, a version's others gain.
_PLAIN, _PLAIN_SHARES, _SHY = 0.7, {"omitted": (0.1, 0.45), "added": (0.1, 0.25)}, 0.9
# A version whose lengths spread this widely enlarges, though its links are too few to show where.
_ENLARGING = (0.7, 1.3)
# In changes, so that a short text is not judged by its habit.
_UNKNOWN_HABIT = 5
# An idiom that is put more briefly looks just like a cut. So of the log odds above even, only this
# much counts: the less, the fewer words with content are lost.
_LOST, _CONVICTION = (1, 8), (0.35, 0.7)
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
_SUREST_SUBSTITUTION = 0.78
# What a long phrase loses, in log odds, if it may well be a free rendering.
_PARAPHRASE = {"omitted": 2.8, "added": 1.4}
_LONG, _ANSWERED = (8, 16), (0.1, 0.5)
# With less than these shares of its content linked, the other side may say anything.
_OBSCURE = (0.2, 0.45)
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
    unanswered: np.ndarray  # the share of it that nothing unlinked on the other side could render
    habit: float  # what the manner of the whole version adds to the log odds of each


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
    """From 0, for how much suggests that a phrase is a free rendering.

    In free verse whole lines go unlinked on both sides, though the one renders the other.
    """
    sizes, evidence = phrases.stops - phrases.starts, phrases.evidence
    unproven = np.interp(phrases.against / sizes, (0.25, 0.65), (1, 0))
    unproven *= np.interp(evidence["shorter with neighbours"], (0, 2.5), (1, 0))
    answered = np.interp(evidence["unanswered"], _ANSWERED, (1, 0))
    return np.maximum(unproven, answered) + np.interp(
        evidence["legible opposite"], _OBSCURE, (2, 0)
    )


def _habit(phrases: Phrases, fitted: np.ndarray) -> float:
    """Where few of a version's phrases stand out, the middling ones are mostly its idiom."""
    chances = expit(fitted[~phrases.whole])
    shares = _PLAIN_SHARES["omitted" if phrases.of_base else "added"]
    plain = chances[chances > _PLAIN].sum() + _UNKNOWN_HABIT * shares[1]
    habit = np.interp(plain / (chances.sum() + _UNKNOWN_HABIT), shares, (-_SHY, 0))
    if not phrases.of_base:
        habit = max(habit, np.interp(phrases.pairing.spread, _ENLARGING, (-_SHY, 0)))
    return float(habit)


def _unanswered(phrases: Phrases) -> np.ndarray:
    """The share of a phrase that nothing on the other side could render, here or next door."""
    borne_out = np.interp(phrases.evidence["shorter with neighbours"], (-2.5, 0), (0.4, 1))
    covered = np.interp(phrases.evidence["made up by the shortfall"], (0.3, 0.7), (0.3, 1))
    is_long = phrases.stops - phrases.starts >= _LONG[1]
    return phrases.evidence["unanswered"] * borne_out * np.where(is_long, covered, 1)


def _by_witnesses(pairing: Pairing) -> float:
    """What the other versions keep says less about a version that goes its own way."""
    if np.allclose(pairing.others_bulk, pairing.usual_bulk):
        return 0.0
    return _WITNESSED * pairing.foretold - _UNLIKE_THE_OTHERS * (1 - pairing.foretold)


def _chance(phrases: Phrases) -> tuple[np.ndarray, float]:
    """For each phrase, and what the version's habit adds to their log odds."""
    kind, habits = "omitted" if phrases.of_base else "added", phrases.pairing.habits
    evidence, long = phrases.evidence, np.interp(phrases.stops - phrases.starts, _LONG, (0, 1))
    fitted = _log_odds(phrases, WEIGHTS[kind]) - long * _PARAPHRASE[kind] * _free(phrases)
    habit = habits[0 if phrases.of_base else 1] if habits else _habit(phrases, fitted)
    log_odds = fitted + _BOLDER[kind] + (1 - long) * habit
    if phrases.of_base:
        log_odds += _by_witnesses(phrases.pairing)
    else:
        log_odds += _GLOSS * evidence["literal"].clip(0) * evidence["nothing opposite"].clip(0, 2)
    conviction = np.interp(evidence["slack"] * _unanswered(phrases), _LOST, _CONVICTION)
    return expit(np.minimum(log_odds, log_odds * conviction)), habit


def _judged(own: Phrases, other: Phrases, facing: np.ndarray, faced: np.ndarray) -> Judged:
    pairs = np.flatnonzero(facing >= 0)
    pairs = pairs[faced[facing[pairs]] == pairs]
    instead = np.full(len(facing), -1)
    instead[pairs] = facing[pairs]
    weaker = np.minimum(own.against[pairs], other.against[facing[pairs]])
    chance, habit = _chance(own)
    substituted = np.maximum(
        expit(weaker - _SUBSTITUTED),
        np.minimum(expit(weaker - _BESIDE_A_CHANGE), _chance(other)[0][facing[pairs]]),
    )
    chance[pairs] = np.maximum(chance[pairs], _SUREST_SUBSTITUTION * substituted)
    # Languages differ in their grammar, and a word or two of it is no change.
    is_short = own.stops - own.starts <= _SHORT
    chance *= np.where(is_short, np.interp(own.most(own.own.content), _GRAMMAR, (0, 1)), 1)
    legible = np.interp(own.pairing.linked_share, _LEGIBLE, (0, 1))
    of_whole = expit(_log_odds(own, _OF_WHOLE_PASSAGES))
    chance = np.where(own.whole, of_whole, chance * legible)
    unanswered = np.where(own.whole, 1, _unanswered(own))
    unanswered[pairs] *= 1 - substituted
    return Judged(*own.trimmed, chance * own.own.soundness[own.rows], instead, unanswered, habit)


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
