"""Moved passages: an omission here that is an addition there."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy import sparse

from ..core.placement import Placement
from ..core.route import Route
from ..core.stream import Stream
from ..learning.text_pair import TextPair

_LEAST_WORDS = 8
_MOST_GAPS = 200
# In standard deviations of what chance would have the two share.
_LEAST_LIKENESS = 5.0
_LEAST_SHARE = 0.2


def placed_with_moves(pair: TextPair, place: Callable[[Stream], Placement]) -> Placement | None:
    """The target placed in the base's order, if more of it is linked than on the pair's route."""
    assert pair.route is not None
    if rearranged := _with_moves_undone(pair, pair.route):
        other = place(rearranged)
        if other.route.linked_words > pair.route.linked_words:
            return other
    return None


def _with_moves_undone(pair: TextPair, route: Route) -> Stream | None:
    """The target with each such addition put where the base has it; None if there is none."""
    bounds, positions = pair.base.bounds[route.units], route.positions
    added = np.flatnonzero((np.diff(route.units) == 0) & (np.diff(positions) >= _LEAST_WORDS))
    additions = _longest([(int(positions[at]), int(positions[at + 1])) for at in added])
    places, firsts = np.unique(positions, return_index=True)
    lasts = np.append(firsts[1:], len(positions)) - 1
    runs = zip(bounds[firsts].tolist(), bounds[lasts].tolist(), places.tolist(), strict=True)
    omissions = _longest([run for run in runs if run[1] - run[0] >= _LEAST_WORDS])
    if not additions or not omissions:
        return None
    likeness = _likeness(pair, omissions, additions)
    moves = {}
    for column, (start, end) in enumerate(additions):
        best = int(likeness[:, column].argmax())
        if likeness[best, column] > _LEAST_LIKENESS and not start <= omissions[best][2] <= end:
            moves[start] = (omissions[best][2], omissions[best][0], end)
    if not moves:
        return None
    edges = sorted(
        {0, len(pair.target), *moves, *(at for to, _, end in moves.values() for at in (to, end))}
    )
    ranges = sorted(
        pairwise(edges),
        key=lambda part: (moves[part[0]][0], 0) if part[0] in moves else (part[0], 1),
    )
    return pair.target.rearranged(ranges)


def _longest(gaps: list) -> list:
    return sorted(gaps, key=lambda gap: gap[0] - gap[1])[:_MOST_GAPS]


def _presence(stream: Stream, gaps: list) -> np.ndarray:
    present = np.zeros((len(gaps), len(stream.vocabulary)), np.float32)
    for row, (start, end, *_) in enumerate(gaps):
        present[row, stream.terms[start:end]] = 1
    return present


def _likeness(pair: TextPair, omissions: list, additions: list) -> np.ndarray:
    """Omissions by additions: how far the terms that they share exceed chance."""
    base, target, lexicon = pair.base.stream, pair.target, pair.lexicon
    terms = np.repeat(np.arange(len(base.vocabulary)), np.diff(lexicon.pair_starts))
    commoner = np.maximum(base.counts[terms], target.counts[lexicon.partners])
    strengths = ((lexicon.counts.clip(0) + lexicon.priors) / commoner).clip(0, 1)
    shape = (len(base.vocabulary), len(target.vocabulary))
    table = sparse.csr_array((strengths, lexicon.partners, lexicon.pair_starts), shape=shape)
    foreseen = np.minimum(_presence(base, omissions) @ table, 1)
    lengths = np.array([end - start for start, end in additions])
    chance = 1 - np.exp(-np.outer(lengths, target.counts) / len(target))
    surprise = -np.log(chance)
    excess = foreseen @ ((_presence(target, additions) - chance) * surprise).T
    spread = np.sqrt(foreseen**2 @ (chance * (1 - chance) * surprise**2).T + 4)
    ours = np.array([end - start for start, end, _ in omissions])
    possible = (foreseen @ ((1 - chance) * surprise).T) * np.minimum(lengths / ours[:, None], 1)
    return np.where(excess > _LEAST_SHARE * possible, excess / spread, 0)
