"""The words of a passage matched one to one, and what each of the rest might go with."""

from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled

NEXT, PREVIOUS, OWN = 0, 1, 2
_LEAST_AGREEMENT = 0.08
_FARTHEST = 4


class Candidates(NamedTuple):
    """For each token of one side: the match of its next and previous neighbours, and its own.

    A matched token has only its own. For any other, that is the likeliest word of the other side.
    """

    matched: np.ndarray
    places: np.ndarray  # in the other side's passage, or -1
    choosing: np.ndarray  # the chance that this token takes that one
    chosen: np.ndarray  # the chance that that one takes this
    distance: np.ndarray  # to that neighbour, in words


def no_candidates(tokens: int) -> Candidates:
    chances = (np.zeros((tokens, 3), np.float32) for _ in range(2))
    places, distance = np.full((tokens, 3), -1, np.int32), np.zeros((tokens, 2), np.int8)
    return Candidates(np.zeros(tokens, np.bool_), places, next(chances), next(chances), distance)


@compiled
def match(
    forward: np.ndarray, backward: np.ndarray, our_content: np.ndarray, their_content: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The place of each word's match, on both sides. The best agreed pairs are matched first."""
    theirs, ours = forward.shape
    scores, cells, count = np.empty(forward.size, np.float32), np.empty(forward.size, np.int32), 0
    for word in range(theirs):
        for place in range(ours):
            kindred = 1 - abs(our_content[place] - their_content[word]) / 2
            score = forward[word, place] * backward[place, word] * kindred**2
            if score > _LEAST_AGREEMENT**2:
                scores[count], cells[count] = -score, word * ours + place
                count += 1
    our_matches, their_matches = np.full(ours, -1), np.full(theirs, -1)
    for at in np.argsort(scores[:count]):
        word, place = divmod(cells[at], ours)
        if our_matches[place] < 0 and their_matches[word] < 0:
            our_matches[place], their_matches[word] = word, place
    return our_matches, their_matches


@compiled
def note_candidates(
    found: Candidates,
    start: int,
    matches: np.ndarray,
    choosing: np.ndarray,
    chosen: np.ndarray,
    pauses: np.ndarray,
) -> None:
    places, words = found.places, len(matches)
    for word in range(words):
        token = start + word
        found.matched[token], places[token, OWN] = matches[word] >= 0, matches[word]
        if matches[word] < 0:
            for kind, step in ((NEXT, 1), (PREVIOUS, -1)):
                other = word + step
                while 0 <= other < words and abs(other - word) <= _FARTHEST:
                    if pauses[min(other, other - step)]:
                        break
                    if matches[other] >= 0:
                        places[token, kind] = matches[other]
                        found.distance[token, kind] = abs(other - word)
                        break
                    other += step
            best = np.argmax(choosing[word] + chosen[:, word])
            if best != places[token, NEXT] and best != places[token, PREVIOUS]:
                places[token, OWN] = best
        for kind in (NEXT, PREVIOUS, OWN):
            place = places[token, kind]
            if place >= 0:
                found.choosing[token, kind] = choosing[word, place]
                found.chosen[token, kind] = chosen[place, word]
