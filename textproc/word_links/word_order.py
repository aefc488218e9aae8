"""A hidden Markov model of word order (Vogel, Ney and Tillmann 1996), and the learning of it."""

import numpy as np

from ...corpus.runtime.compiled import compiled

_REACH = 5
_NEAR = 2 * _REACH + 1
# The chance that the next word's counterpart lies so many places on, from -5 to 5, or anywhere.
_USUAL_JUMPS = np.array([3, 5, 20, 35, 70, 60, 305, 120, 50, 25, 10, 297]) / 1000
# A word and the one before it are each of grammar or of content.
_KINDS = 4


def kinds_of_step(content: np.ndarray) -> np.ndarray:
    grammar = content < 0.4
    return (grammar + 2 * np.roll(grammar, 1)).astype(np.int8)


def usual_jumps() -> np.ndarray:
    return np.tile(_USUAL_JUMPS, (_KINDS, 1)).astype(np.float32)


def learnt_jumps(
    choices: np.ndarray, kinds: np.ndarray, starts: np.ndarray, weights: np.ndarray
) -> np.ndarray:
    """Halfway between the usual jumps and those between each token's likeliest counterparts."""
    linked = np.flatnonzero(choices >= 0)
    within = np.diff(np.searchsorted(starts, linked, side="right")) == 0
    jumps, landing = np.diff(choices[linked])[within], linked[1:][within]
    cells = kinds[landing] * (_NEAR + 1) + np.where(np.abs(jumps) > _REACH, _NEAR, jumps + _REACH)
    counts = np.bincount(cells, weights[landing], _KINDS * (_NEAR + 1)).reshape(_KINDS, -1)
    counts = counts + 20 * _USUAL_JUMPS
    return ((counts / counts.sum(axis=1, keepdims=True) + _USUAL_JUMPS) / 2).astype(np.float32)


@compiled
def in_any_order(odds: np.ndarray, alone: np.ndarray) -> np.ndarray:
    """For each row's word, the chance of each column's."""
    words, places = odds.shape
    linked = np.empty((words, places), np.float32)
    for word in range(words):
        total = np.float32(0)
        for place in range(places):
            total += odds[word, place]
        scale = np.float32(1 / (total + places * alone[word] / (1 - alone[word])))
        for place in range(places):
            linked[word, place] = scale * odds[word, place]
    return linked


@compiled
def in_order(
    odds: np.ndarray, alone: np.ndarray, kinds: np.ndarray, jumps: np.ndarray
) -> np.ndarray:
    """The same, by the forward-backward algorithm. A word with no link keeps the place."""
    words, places = odds.shape
    linked, scales = np.empty((words, places), np.float32), np.empty(words, np.float32)
    # Margins and a length in eights spare the inner loops all tests, so that they are vectorised.
    width = (places + 7) // 8 * 8
    state, moved = np.zeros(width + 2 * _REACH, np.float32), np.empty(width, np.float32)
    state[_REACH - 1] = 1
    for word in range(words):
        kind, unlinked = kinds[word], alone[word]
        _spread(state, moved, jumps, kind, True)
        anywhere, rest = np.float32(jumps[kind, _NEAR] / places), np.float32(1 - unlinked)
        state[_REACH - 1] *= unlinked
        total = state[_REACH - 1]
        for place in range(places):
            linked[word, place] = rest * (moved[place] + anywhere) * odds[word, place]
            state[_REACH + place] = linked[word, place] + unlinked * state[_REACH + place]
            total += state[_REACH + place]
        scale = scales[word] = np.float32(1) / total
        for place in range(len(state)):
            state[place] *= scale
    later = np.ones(places, np.float32)
    state[:] = 0
    for word in range(words - 1, -1, -1):
        kind, unlinked, scale = kinds[word], alone[word], scales[word]
        total, rest = np.float32(0), np.float32(1 - unlinked)
        for place in range(places):
            later[place] *= scale
            linked[word, place] *= later[place]
            state[_REACH + place] = rest * odds[word, place] * later[place]
            total += state[_REACH + place]
        _spread(state, moved, jumps, kind, False)
        anywhere = np.float32(total * jumps[kind, _NEAR] / places)
        for place in range(places):
            later[place] = moved[place] + anywhere + unlinked * later[place]
    return linked


@compiled
def _spread(
    state: np.ndarray, moved: np.ndarray, jumps: np.ndarray, kind: int, onward: bool
) -> None:
    for place in range(len(moved)):
        arriving = np.float32(0)
        for step in range(_NEAR):
            arriving += jumps[kind, _NEAR - 1 - step if onward else step] * state[place + step]
        moved[place] = arriving
