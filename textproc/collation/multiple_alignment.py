"""A multiple alignment of words, scored by the sum over all pairs that share a place.

Versions are joined along a tree of their likeness. Then each branch is taken out and aligned to
the rest again, for as long as that gains anything (Feng and Doolittle 1987; Edgar 2004), and so
is each set of versions that narrowly misses an agreement.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from ...corpus.languages.words import fold
from ...corpus.runtime.compiled import compiled

GAP = -1

# One agreement outweighs all the other gains together, so they only decide among equals.
_AGREEMENT = 1 << 30
_LIKENESS, _LEAST_LIKENESS = 100, 0.5
_SAME_FORM, _SAME_NEIGHBOUR, _SHARED_PLACE = 20, 25, 1
_MOST_ROUNDS = 4
_NEAR, _MISSES_A_VERSION = 3, 2
# A larger search keeps to a band along the diagonal.
_MOST_CELLS = 30_000_000
_LEAST_REACH = 500
# Pairs of words that refining may look at. It stops early only for whole chapters.
_MOST_PAIRS = 2_000_000_000
_DIAGONAL, _DOWN, _ACROSS = range(3)
# A word as folded and as written, its neighbours' keys, and how many versions have this very text.
_KEY, _FORM, _BEFORE, _AFTER, _COPIES = range(5)


class _Words(NamedTuple):
    """Of all versions, one after the other."""

    traits: np.ndarray  # a row for each word
    likeness: np.ndarray  # of each two keys


def align_words(versions: Sequence[Sequence[str]], language: str = "") -> np.ndarray:
    """Versions by places: the number of the version's word that stands there, or GAP.

    The work is done in the order of the texts' own wording, so neither the order nor the names of
    the versions change anything, and versions with the same words have the same row.
    """
    copies = Counter(tuple(words) for words in versions if words)
    if not copies:
        return np.full((len(versions), 0), GAP)
    texts = sorted(copies)
    sizes = np.array([len(text) for text in texts])
    starts = sizes.cumsum() - sizes
    words = _numbered(texts, np.array([copies[text] for text in texts]), sizes, language)
    grid = _aligned(words, starts, sizes).T
    rows = dict(zip(texts, np.where(grid == GAP, GAP, grid - starts[:, None]), strict=True))
    empty = np.full(grid.shape[1], GAP)
    return np.array([rows.get(tuple(words), empty) for words in versions])


def _numbered(
    texts: list[tuple[str, ...]], copies: np.ndarray, sizes: np.ndarray, language: str
) -> _Words:
    written: dict[str, int] = {}
    folded: dict[str, int] = {}
    words = [word for text in texts for word in text]
    forms = [written.setdefault(word, len(written)) for word in words]
    keys = [folded.setdefault(fold(form, True, language), len(folded)) for form in written]
    traits, ends = np.empty((len(words), 5), np.int64), sizes.cumsum()
    traits[:, _FORM], traits[:, _COPIES] = forms, copies.repeat(sizes)
    traits[:, _KEY] = np.array(keys)[traits[:, _FORM]]
    traits[1:, _BEFORE], traits[:-1, _AFTER] = traits[:-1, _KEY], traits[1:, _KEY]
    traits[ends - sizes, _BEFORE] = traits[ends - 1, _AFTER] = GAP
    plain = [fold(key, accents=False) for key in folded]
    likeness = cdist(
        plain,
        plain,
        scorer=Indel.normalized_similarity,
        score_cutoff=_LEAST_LIKENESS,
        score_multiplier=_LIKENESS,
        dtype=np.uint8,
    )
    return _Words(traits, likeness)


@compiled
def _aligned(words: _Words, starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Places by versions, with the numbers of the words among all."""
    count = len(sizes)
    branches = np.zeros((2 * count - 1, count), np.bool_)
    grids = []
    for version in range(count):
        branches[version, version] = True
        grid = np.full((sizes[version], count), GAP)
        for place in range(sizes[version]):
            grid[place, version] = starts[version] + place
        grids.append(grid)
    for one, other in _guide_tree(words, starts, sizes):
        for version in range(count):
            branches[len(grids), version] = branches[one, version] or branches[other, version]
        grids.append(_joined(words, grids[one], grids[other])[0])
    grid = _refined(words, grids[-1], branches[: max(2 * count - 3, 0)])
    return _refined(words, grid, _near_misses(words, grid))


@compiled
def _near_misses(words: _Words, grid: np.ndarray) -> np.ndarray:
    """Sets of versions that have a word in one place, which only others have in a place nearby."""
    count = grid.shape[1]
    found, number = np.zeros((_MISSES_A_VERSION * count, count), np.bool_), 0
    for place in range(len(grid)):
        for near in range(place + 1, min(place + 1 + _NEAR, len(grid))):
            for word in grid[place]:
                if word == GAP or number == len(found):
                    continue
                key, here, there, both = words.traits[word, _KEY], 0, 0, 0
                for version in range(count):
                    one, other = grid[place, version], grid[near, version]
                    is_here = one != GAP and words.traits[one, _KEY] == key
                    is_there = other != GAP and words.traits[other, _KEY] == key
                    found[number, version] = is_here
                    here, there, both = (
                        here + is_here,
                        there + is_there,
                        both + (is_here & is_there),
                    )
                # A single version is a branch of the tree, and has been tried.
                number += here > 1 and there > 0 and not both and _is_new(found, number)
    return found[:number]


@compiled
def _is_new(rows: np.ndarray, last: int) -> bool:
    for row in range(last):
        column = 0
        while column < rows.shape[1] and rows[row, column] == rows[last, column]:
            column += 1
        if column == rows.shape[1]:
            return False
    return True


@compiled
def _guide_tree(words: _Words, starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """The two branches that each step joins, by average linkage over the share of common words."""
    count = len(sizes)
    bags = np.zeros((count, len(words.likeness)), np.int64)
    alike = np.zeros((2 * count, 2 * count))
    members = np.zeros(2 * count)
    for one in range(count):
        members[one] = 1
        for word in range(starts[one], starts[one] + sizes[one]):
            bags[one, words.traits[word, _KEY]] += 1
        for other in range(one):
            for key in range(bags.shape[1]):
                common = min(bags[one, key], bags[other, key])
                alike[one, other] += common / (sizes[one] + sizes[other])
            alike[other, one] = alike[one, other]
    steps = np.zeros((count - 1, 2), np.int64)
    for new in range(count, 2 * count - 1):
        best, first, second = -1.0, 0, 0
        for one in range(new):
            for other in range(one):
                if members[one] and members[other] and alike[one, other] > best:
                    best, first, second = alike[one, other], other, one
        members[new] = members[first] + members[second]
        for one in range(new):
            summed = members[first] * alike[first, one] + members[second] * alike[second, one]
            alike[new, one] = alike[one, new] = summed / members[new]
        members[first] = members[second] = 0
        steps[new - count, 0], steps[new - count, 1] = first, second
    return steps


@compiled
def _refined(words: _Words, grid: np.ndarray, branches: np.ndarray) -> np.ndarray:
    unchanged, pairs = 0, 0
    for turn in range(_MOST_ROUNDS * len(branches)):
        inside, outside = _parted(grid, branches[turn % len(branches)])
        present, cost = _present_gain(words, inside, outside)
        joined, gain = _joined(words, _without_empty_places(inside), _without_empty_places(outside))
        unchanged, pairs = unchanged + 1, pairs + cost
        if gain > present:
            grid, unchanged = joined, 1
        if unchanged == len(branches) or pairs > _MOST_PAIRS:
            break
    return grid


@compiled
def _parted(grid: np.ndarray, branch: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The versions of a branch and the others, each in all the places."""
    inside, outside = grid.copy(), grid.copy()
    for place in range(len(grid)):
        for version in range(len(branch)):
            if branch[version]:
                outside[place, version] = GAP
            else:
                inside[place, version] = GAP
    return inside, outside


@compiled
def _without_empty_places(grid: np.ndarray) -> np.ndarray:
    kept, count = np.empty_like(grid), 0
    for place in range(len(grid)):
        is_filled = False
        for version in range(grid.shape[1]):
            kept[count, version] = grid[place, version]
            is_filled |= grid[place, version] != GAP
        count += is_filled
    return kept[:count]


@compiled
def _present_gain(words: _Words, one: np.ndarray, other: np.ndarray) -> tuple[int, int]:
    """What two halves gain from each other now, and how many pairs a search would look at."""
    (ours, our_starts), (theirs, their_starts) = _listed(words, one), _listed(words, other)
    gain = 0
    for place in range(len(one)):
        for at in range(our_starts[place], our_starts[place + 1]):
            for there in range(their_starts[place], their_starts[place + 1]):
                gain += _gain(words.likeness, ours, at, theirs, there)
    return gain, our_starts[-1] * their_starts[-1]


@compiled
def _gain(likeness: np.ndarray, ours: np.ndarray, one: int, theirs: np.ndarray, other: int) -> int:
    """Of two rows that `_listed` has made."""
    gain = _SHARED_PLACE + np.int64(likeness[ours[one, _KEY], theirs[other, _KEY]])
    gain += _AGREEMENT * (ours[one, _KEY] == theirs[other, _KEY])
    gain += _SAME_FORM * (ours[one, _FORM] == theirs[other, _FORM])
    gain += _SAME_NEIGHBOUR * (ours[one, _BEFORE] == theirs[other, _BEFORE])
    gain += _SAME_NEIGHBOUR * (ours[one, _AFTER] == theirs[other, _AFTER])
    return gain * ours[one, _COPIES] * theirs[other, _COPIES]


@compiled
def _listed(words: _Words, grid: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The traits of the words place by place, and where those of each place start.

    Words of one place that have the same traits are listed once, with their copies added up.
    """
    traits, count = words.traits, 0
    found, starts = np.empty_like(traits), np.zeros(len(grid) + 1, np.int64)
    for place in range(len(grid)):
        for version in range(grid.shape[1]):
            word, at = grid[place, version], starts[place]
            if word == GAP:
                continue
            while at < count and (
                found[at, _FORM] != traits[word, _FORM]
                or found[at, _BEFORE] != traits[word, _BEFORE]
                or found[at, _AFTER] != traits[word, _AFTER]
            ):
                at += 1
            if at < count:
                found[at, _COPIES] += traits[word, _COPIES]
                continue
            for trait in range(traits.shape[1]):
                found[count, trait] = traits[word, trait]
            count += 1
        starts[place + 1] = count
    return found, starts


@compiled
def _joined(words: _Words, one: np.ndarray, other: np.ndarray) -> tuple[np.ndarray, int]:
    """The best way to lay two alignments side by side (Needleman and Wunsch), and its gain."""
    (ours, our_starts), (theirs, their_starts) = _listed(words, one), _listed(words, other)
    rows, columns = len(one), len(other)
    width = min(columns, max(_MOST_CELLS // rows, 2 * _LEAST_REACH + columns // rows))
    moves = np.zeros((rows, width), np.uint8)
    firsts = np.zeros(rows, np.int64)
    best, reached = np.zeros(columns + 1, np.int64), 0
    for row in range(rows):
        first = firsts[row] = min(max(row * columns // rows - width // 2, 0), columns - width)
        for column in range(reached, first + width):
            best[column + 1] = best[reached]
        reached, diagonal = first + width, best[first]
        for column in range(first, reached):
            top, move = diagonal, _DIAGONAL
            for at in range(our_starts[row], our_starts[row + 1]):
                for there in range(their_starts[column], their_starts[column + 1]):
                    top += _gain(words.likeness, ours, at, theirs, there)
            diagonal = best[column + 1]
            if diagonal >= top:
                top, move = diagonal, _DOWN
            if best[column] > top:
                top, move = best[column], _ACROSS
            best[column + 1], moves[row, column - first] = top, move
    return _traced(one, other, moves, firsts), best[reached]


@compiled
def _traced(
    one: np.ndarray, other: np.ndarray, moves: np.ndarray, firsts: np.ndarray
) -> np.ndarray:
    row, column, place = len(one) - 1, len(other) - 1, len(one) + len(other)
    grid = np.full((place, one.shape[1]), GAP)
    while row >= 0 or column >= 0:
        if row < 0 or column >= firsts[row] + moves.shape[1]:
            move = _ACROSS
        elif column < firsts[row]:
            move = _DOWN
        else:
            move = moves[row, column - firsts[row]]
        place -= 1
        for version in range(grid.shape[1]):
            ours = GAP if move == _ACROSS else one[row, version]
            grid[place, version] = max(ours, GAP if move == _DOWN else other[column, version])
        row, column = row - (move != _ACROSS), column - (move != _DOWN)
    return grid[place:]
