"""Where the beats of a line fall, by the stress of its words and the metre of the lines around."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.ndimage import uniform_filter1d

from .lineation import Break
from .sounds.phonology import Count, Syllable

_MOST_SLURS, _MOST_SYLLABLES = 3, 48
_AROUND = 14
_STRETCHING = 0.7  # the odds of each syllable more or less than the spelling suggests


class _Metre(NamedTuple):
    """The log odds against 0, 1, 2 or 3 weak syllables at each place."""

    opening: tuple[float, ...]
    between: tuple[float, ...]
    inversion: float  # against the opening + - - +


_CLOSING = (0.0, 0.0, 2.0, 6.0)
_METRES = (
    _Metre((4.0, 0.0, 5.0, 8.0), (5.0, 0.0, 3.5, 6.0), 2.4),  # iambic
    _Metre((0.0, 4.5, 5.0, 8.0), (5.0, 0.0, 3.5, 6.0), 3.5),  # trochaic
    _Metre((2.0, 0.2, 1.8, 6.0), (4.5, 0.55, 0.7, 5.0), 2.0),  # rising, with one or two
    _Metre((0.1, 2.5, 3.5, 6.0), (3.0, 0.6, 0.6, 5.0), 0.7),  # falling, with one or two
    _Metre((1.0, 0.7, 1.5, 6.0), (4.0, 2.2, 0.1, 5.0), 1.1),  # in threes
    _Metre((0.7, 0.7, 2.2, 5.0), (2.5, 0.6, 0.8, 3.5), 1.5),  # free
)
_CHANGE = {Break.NONE: 7.0, Break.STANZA: 3.5, Break.POEM: 1.0}
_USUAL_LENGTH, _LEARNING = 0.8, 1.6


class _Readings(NamedTuple):
    """A row for each way of speaking each line."""

    line: np.ndarray
    odds: np.ndarray
    length: np.ndarray
    syllables: np.ndarray  # each by its place in `stress`, with 0 past the end
    stress: np.ndarray
    in_long_word: np.ndarray


def _readings(
    lines: Sequence[Sequence[str]], divide: Callable[[str], Sequence[Syllable]]
) -> _Readings:
    known: dict[str, range] = {}
    syllables, in_long_word = [Syllable(0.0)], [False]
    rows: list[tuple[int, float, list[int]]] = []
    for number, words in enumerate(lines):
        own, slurs = [], []
        for word, after in zip(words, [*words[1:], "-"], strict=False):
            if word not in known:
                parts = divide(word)
                known[word] = range(len(syllables), len(syllables) + len(parts))
                syllables += parts
                in_long_word += [sum(one.slur is None for one in parts) > 1] * len(parts)
            for place in known[word]:
                slur = syllables[place].slur
                # A word of one syllable is slurred only into a vowel.
                if slur is not None and (len(known[word]) > 1 or after[0] in "aeiou"):
                    slurs.append((len(own), slur))
                own.append(place)
        always = {at for at, slur in slurs[_MOST_SLURS:] if slur > 0}
        for size in range(min(len(slurs), _MOST_SLURS) + 1):
            for chosen in combinations(slurs[:_MOST_SLURS], size):
                dropped = always.union(at for at, _ in chosen)
                spoken = [place for at, place in enumerate(own) if at not in dropped]
                rows.append((number, sum(slur for _, slur in chosen), spoken))
    lengths = np.array([len(spoken) for *_, spoken in rows])
    table = np.zeros((len(rows), min(max(lengths.max(), 1), _MOST_SYLLABLES)), np.int32)
    for row, (*_, spoken) in enumerate(rows):
        table[row, : len(spoken)] = spoken[:_MOST_SYLLABLES]
    numbers, odds = (np.array([row[at] for row in rows]) for at in (0, 1))
    stress = np.array([one.stress for one in syllables], np.float32)
    return _Readings(numbers, odds, lengths, table, stress, np.array(in_long_word))


def _fit(stress: np.ndarray, length: np.ndarray, metre: _Metre) -> tuple[np.ndarray, np.ndarray]:
    """For each row the score of its best beats under this metre, and those beats."""
    rows, width = np.arange(len(stress)), stress.shape[1]
    best, step = np.zeros((width, len(rows)), np.float32), np.zeros((width, len(rows)), np.int8)
    for at in range(width):
        best[at] = -metre.opening[at] if at < len(metre.opening) else -np.inf
        for gap, cost in enumerate(metre.between[:at]):
            score = best[at - gap - 1] - cost
            if (at, gap) == (3, 2):
                score = stress[:, 0] - metre.inversion
            step[at][score > best[at]] = gap + 1
            best[at] = np.maximum(best[at], score)
        best[at] += stress[:, at]
    lasts = np.clip(length, 1, width) - 1 - np.arange(len(_CLOSING))[:, None]
    scores = np.where(lasts >= 0, best[lasts.clip(0), rows], -np.inf) - np.array(_CLOSING)[:, None]
    at, beats = lasts[scores.argmax(axis=0), rows], np.zeros(stress.shape, bool)
    while len(rows):
        beats[rows, at] = True
        back = step[at, rows]
        rows, at = rows[back > 0], (at - back)[back > 0]
    return scores.max(axis=0), beats


def _metre_of_each(scores: np.ndarray, breaks: Sequence[Break]) -> np.ndarray:
    """The best path through the metres, which seldom change within a stanza."""
    totals, running = np.zeros(scores.shape), np.zeros(scores.shape[1])
    for line, before in enumerate(breaks):
        totals[line] = running = (
            np.maximum(running - running.max(), -_CHANGE[before]) + scores[line]
        )
    path = totals.argmax(axis=1).tolist()
    behind = (totals.max(axis=1, keepdims=True) - totals).tolist()
    for line in reversed(range(len(breaks) - 1)):
        if behind[line][path[line + 1]] <= _CHANGE[breaks[line + 1]]:
            path[line] = path[line + 1]
    return np.array(path)


def _best_rows(line: np.ndarray, scores: np.ndarray) -> np.ndarray:
    order = np.lexsort((-scores, line))
    return order[np.flatnonzero(np.diff(line[order], prepend=-1))]


def _scan(
    readings: _Readings, stress: np.ndarray, odds: np.ndarray, breaks: Sequence[Break]
) -> tuple[np.ndarray, np.ndarray]:
    """The chosen row of each line, and its beats."""
    fits = [_fit(stress, readings.length, metre) for metre in _METRES]
    # A reading that suits its words perfectly scores 0, however many syllables it has.
    own = odds - stress.clip(0).sum(axis=1)
    scores = np.array([score for score, _ in fits]).T + own[:, None]
    firsts = np.flatnonzero(np.diff(readings.line, prepend=-1))
    metres = _metre_of_each(np.maximum.reduceat(scores, firsts), breaks)
    rows = _best_rows(readings.line, scores[np.arange(len(scores)), metres[readings.line]])
    return rows, np.array([beats for _, beats in fits])[metres, rows]


def _share_nearby(lengths: np.ndarray, line: np.ndarray, asked: np.ndarray) -> np.ndarray:
    """The share of the lines around each `line` that have the length that is asked."""
    near = line[:, None] + np.r_[-_AROUND:0, 1 : _AROUND + 1]
    inside = (near >= 0) & (near < len(lengths))
    same = inside & (lengths[near.clip(0, len(lengths) - 1)] == asked[:, None])
    return same.sum(axis=1) / np.maximum(inside.sum(axis=1), 1)


def scan(
    lines: Sequence[Sequence[str]],
    breaks: Sequence[Break],
    divide: Callable[[str], Sequence[Syllable]],
) -> list[str]:
    """For each line of words, + or - for each syllable.

    The second round knows the usual length of a line, and where each longer word had its beats.
    """
    readings = _readings(lines, divide)
    rows, beats = _scan(readings, readings.stress[readings.syllables], readings.odds, breaks)
    places, size = readings.syllables[rows].ravel(), len(readings.stress)
    seen = np.bincount(places, minlength=size)
    lean = 2 * np.bincount(places, beats.ravel(), size) - seen
    learnt = (
        _LEARNING * readings.in_long_word * lean * (seen - 1) / np.maximum(seen * (seen + 2), 1)
    )
    usual = _share_nearby(readings.length[rows], readings.line, readings.length)
    stress = (readings.stress + learnt).astype(np.float32)[readings.syllables]
    rows, beats = _scan(readings, stress, readings.odds + _USUAL_LENGTH * usual, breaks)
    marks = np.where(beats, "+", "-").view(f"U{beats.shape[1]}").ravel().tolist()
    lengths = readings.length[rows].tolist()
    return [mark[:length].ljust(length, "-") for mark, length in zip(marks, lengths, strict=True)]


def fitted_counts(counts: Sequence[Count]) -> list[int]:
    """Of the counts that each line allows, the one that best suits the lines around it."""
    least, usual, most = np.array(counts).clip(0, _MOST_SYLLABLES).T[:, :, None]
    lengths = np.arange(_MOST_SYLLABLES + 1)
    suits = ((least <= lengths) & (lengths <= most)) * _STRETCHING ** abs(lengths - usual)
    around = uniform_filter1d(suits, 2 * _AROUND + 1, axis=0, mode="constant")
    fitted = (suits * around**2).argmax(axis=1).tolist()
    return [
        count if own.most < _MOST_SYLLABLES else own.usual
        for count, own in zip(fitted, counts, strict=True)
    ]
