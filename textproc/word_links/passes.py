"""One pass over the passages: a hidden Markov model in each direction, and their agreement."""

from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled

# The chance that the next word's counterpart lies so many places on, from -3 to 4.
_JUMPS = np.array([0.02, 0.035, 0.07, 0.06, 0.305, 0.12, 0.05, 0.025], np.float32)
_BACK = 3
_LIKE_PLACES = 20.0
# How much likelier a link is if both words end a clause, or both begin one.
_AT_PAUSES = 3.5


class Pairs(NamedTuple):
    """Each segment has a table of its target words' slots by the base's words."""

    base_starts: np.ndarray  # by segment
    table_starts: np.ndarray
    passage_segments: np.ndarray
    passage_starts: np.ndarray  # into `slots`
    passage_offsets: (
        np.ndarray
    )  # into the arrays that have an entry for each base word of each pair
    slots: np.ndarray  # for each target word
    base_pauses: np.ndarray
    target_pauses: np.ndarray


class Odds(NamedTuple):
    """How much likelier than chance, for each cell of the tables; and that a word has no link."""

    forward: np.ndarray
    backward: np.ndarray
    base_alone: np.ndarray
    target_alone: np.ndarray


class Links(NamedTuple):
    heads: np.ndarray  # for each base word of each pair: the target word's place
    sureness: np.ndarray
    owners: np.ndarray  # for each target word: the base word that it most likely comes from
    belonging: np.ndarray


@compiled
def _spread(source: np.ndarray, into: np.ndarray, jumps: np.ndarray, sign: int) -> None:
    size = len(source)
    into[:] = source.sum() * (1 - jumps.sum()) / size
    for at in range(len(jumps)):
        shift = sign * (at - _BACK)
        if abs(shift) < size:
            low, high = max(shift, 0), size + min(shift, 0)
            gaining, giving, chance = into[low:high], source[low - shift : high - shift], jumps[at]
            for place in range(high - low):
                gaining[place] += chance * giving[place]


@compiled
def _posteriors(odds: np.ndarray, alone: np.ndarray, in_order: bool) -> np.ndarray:
    """For each row's word, the chance of each column's. A word with no link keeps the place."""
    words, places = odds.shape
    linked = np.empty((words, places), np.float32)
    if not in_order:
        for word in range(words):
            scale = (1 - alone[word]) / places
            scale /= scale * odds[word].sum() + alone[word]
            for place in range(places):
                linked[word, place] = scale * odds[word, place]
        return linked
    state, moved = np.zeros(places, np.float32), np.empty(places, np.float32)
    scales = np.empty(words, np.float32)
    state[0] = 1
    for word in range(words):
        _spread(state, moved, _JUMPS, 1)
        for place in range(places):
            linked[word, place] = (1 - alone[word]) * moved[place] * odds[word, place]
            state[place] = linked[word, place] + alone[word] * state[place]
        scales[word] = 1 / state.sum()
        state *= scales[word]
    state[:] = 1
    onward = np.empty(places, np.float32)
    for word in range(words - 1, -1, -1):
        for place in range(places):
            state[place] *= scales[word]
            linked[word, place] *= state[place]
            onward[place] = (1 - alone[word]) * odds[word, place] * state[place]
        _spread(onward, moved, _JUMPS, -1)
        for place in range(places):
            state[place] = moved[place] + alone[word] * state[place]
    return linked


@compiled
def run_pass(
    pairs: Pairs,
    odds: Odds,
    first: int,
    last: int,
    in_order: bool,
    counts: np.ndarray,
    links: Links,
) -> None:
    """Add the agreed links of these passages to `counts`, and note the likeliest in `links`."""
    for passage in range(first, last):
        segment, start = pairs.passage_segments[passage], pairs.passage_starts[passage]
        base, table = pairs.base_starts[segment], pairs.table_starts[segment]
        ours = pairs.base_starts[segment + 1] - base
        theirs = pairs.passage_starts[passage + 1] - start
        forward = np.empty((theirs, ours), np.float32)
        backward = np.empty((ours, theirs), np.float32)
        our_pauses, their_pauses = pairs.base_pauses[base:], pairs.target_pauses[start:]
        for word in range(theirs):
            row = table + pairs.slots[start + word] * ours
            ending = _AT_PAUSES if their_pauses[word] else 1.0
            beginning = _AT_PAUSES if word and their_pauses[word - 1] else 1.0
            for place in range(ours):
                apart = abs((word + 0.5) / theirs - (place + 0.5) / ours)
                near = (1 + _LIKE_PLACES / 3) / (1 + _LIKE_PLACES * apart)
                near *= ending if our_pauses[place] else 1.0
                near *= beginning if place and our_pauses[place - 1] else 1.0
                forward[word, place] = near * odds.forward[row + place]
                backward[place, word] = near * odds.backward[row + place]
        forward = _posteriors(forward, odds.target_alone[start : start + theirs], in_order)
        backward = _posteriors(backward, odds.base_alone[base : base + ours], in_order)
        offset = pairs.passage_offsets[passage]
        links.sureness[offset : offset + ours] = 0
        for word in range(theirs):
            row = table + pairs.slots[start + word] * ours
            owner = forward[word].argmax()
            links.owners[start + word], links.belonging[start + word] = owner, forward[word, owner]
            for place in range(ours):
                agreed = forward[word, place] * backward[place, word]
                counts[row + place] += (
                    (agreed + np.sqrt(agreed)) / 2 if in_order else np.sqrt(agreed)
                )
                sure = (agreed + forward[word, place] + backward[place, word]) / 3
                if sure > links.sureness[offset + place]:
                    links.heads[offset + place], links.sureness[offset + place] = word, sure
