"""Which stretches of two whole files answer to each other, in whatever order they stand."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...align.core.guide import find_guide
from ...align.learning.cognates import cognates
from .chunks import Chunks, chunks_of
from .clues import Clues, Pairs, associated, weigh_clues
from .tracing import trace
from .witnesses import Break, Witness

_LEAST_CHUNK = 28
_MOST_CELLS = 600_000
_MOST_ROUNDS = 6
_FOLDS = 6
# By the kind of break: the cost, in log likelihood, of a run's starting or ending there.
_EDGE_COSTS = np.array([5.0, 3.5, 1.0, 0.0])
_SAME_SHAPE, _BOTH_OPEN = 1.5, 1.0
_LEAST_RUN, _LEAST_MATCH = 3.0, 40.0
# What a way gains by chance at each chunk, from its freedom to choose the next.
_CHOICE = 0.3


class Run(NamedTuple):
    """Stretches of two texts that answer to each other."""

    points: np.ndarray  # rising rows of our position, theirs, and the evidence so far

    @property
    def ours(self) -> tuple[int, int]:
        return int(self.points[0, 0]), int(self.points[-1, 0])

    @property
    def theirs(self) -> tuple[int, int]:
        return int(self.points[0, 1]), int(self.points[-1, 1])

    @property
    def score(self) -> float:
        """In log likelihood."""
        return float(self.points[-1, 2])

    def reversed(self) -> "Run":
        return Run(self.points[:, [1, 0, 2]])

    def their_position(self, position: float) -> float:
        return float(np.interp(position, self.points[:, 0], self.points[:, 1]))

    def evidence(self, start: float, stop: float) -> float:
        return float(np.diff(np.interp([start, stop], self.points[:, 0], self.points[:, 2]))[0])

    def overlap(self, start: float, stop: float) -> float:
        return max(min(stop, self.ours[1]) - max(start, self.ours[0]), 0)


@dataclass(frozen=True, eq=False)
class Match:
    """From the side of `ours`. Positions count words."""

    ours: Witness
    theirs: Witness
    runs: list[Run]
    clues: tuple[Clues, Clues]  # of our terms, and of theirs
    chunk: tuple[float, float]  # its size in our words, and in theirs

    def reversed(self) -> "Match":
        runs = sorted((run.reversed() for run in self.runs), key=lambda run: run.ours)
        clues, chunk = (self.clues[1], self.clues[0]), (self.chunk[1], self.chunk[0])
        return Match(self.theirs, self.ours, runs, clues, chunk)

    @cached_property
    def words(self) -> int:
        return sum(stop - start for start, stop in (run.ours for run in self.runs))

    @cached_property
    def score(self) -> float:
        return sum(run.score for run in self.runs)

    @property
    def density(self) -> float:
        """The evidence that each of our matched words brings."""
        return self.score / max(self.words, 1)

    @cached_property
    def ratio(self) -> float:
        """Our words for each of theirs."""
        return self.words / max(self.reversed().words, 1)

    @cached_property
    def coverage(self) -> float:
        """The matched share of whichever text is matched more fully."""
        return max(side.words / side.ours.words_inside for side in (self, self.reversed()))

    @property
    def is_sure(self) -> bool:
        """Unrelated texts match in a few short runs at most."""
        return self.score >= _LEAST_MATCH and self.score * min(self.coverage, 1) >= _LEAST_MATCH / 2


def find_match(target: Witness, base: Witness) -> Match:
    """From names and look-alikes first. Where those are too few, from a rough line as well."""
    matcher = _Matcher(target, base)
    found: list[Match] = []
    for start in matcher.starts():
        found.append(matcher.refined(start))
        if found[-1].coverage > 0.7 and found[-1].is_sure:
            break
    return max(found, key=lambda match: match.score)


class _Matcher:
    def __init__(self, target: Witness, base: Witness) -> None:
        self._target, self._base = target, base
        self._alike = cognates.__wrapped__(base.stream, target.stream)
        self._ratio = _information(target) / _information(base)
        words = len(base.stream) * len(target.stream) / self._ratio
        size = max(_LEAST_CHUNK * min(1 / self._ratio, 1), (words / _MOST_CELLS) ** 0.5)
        self._sizes = (size * self._ratio, size)
        self._ours, self._theirs = chunks_of(target, self._sizes[0]), chunks_of(base, size)
        self._form = _form_scores(self._ours, self._theirs)

    def starts(self) -> Iterator[Pairs]:
        yield self.nothing()
        yield self.best_line()
        yield self.along_guide()
        yield from self.at_either_end()

    def at_either_end(self) -> Iterator[Pairs]:
        """If one text is much the longer, the other may be its first or its last part."""
        ours, theirs = self._ours, self._theirs
        surplus = theirs.edges[-1] - ours.edges[-1] / self._ratio
        if abs(surplus) > 0.25 * theirs.edges[-1]:
            for shift in (0, surplus):
                columns = np.searchsorted(theirs.edges, ours.middles / self._ratio + shift) - 1
                pairs = np.stack([np.arange(len(columns)), columns])
                yield pairs[:, (columns >= 0) & (columns < len(theirs.middles))]

    def nothing(self) -> Pairs:
        return np.zeros((2, 0), np.int64)

    def best_line(self) -> Pairs:
        """The one unbroken run that has more look-alikes than its chunks have elsewhere."""
        scores = self._scores(self._clues(self.nothing()), slice(None))
        scores -= scores.mean(axis=0)
        scores -= scores.mean(axis=1, keepdims=True)
        path, _ = self._trace(scores / (scores.std() + 1e-6) + 0.2, self._ratio, leaps=False)
        return np.stack([np.arange(len(path)), path])[:, path >= 0]

    def along_guide(self) -> Pairs:
        guide = find_guide(self._base.stream, self._target.stream, self._alike)
        places = np.interp(self._ours.middles, guide.target, guide.base)
        columns = np.searchsorted(self._theirs.edges[1:-1], places)
        return np.stack([np.arange(len(columns)), columns])

    def refined(self, pairs: Pairs) -> Match:
        """Learn from the chunks that match, and match again, until little changes."""
        ratio = self._ratio
        for _ in range(_MOST_ROUNDS):
            scores = self._scores(self._clues(pairs), slice(None))
            runs = self._runs(scores, scores, ratio)
            before, pairs = pairs, np.hstack([self.nothing(), *(own for _, own in runs)])
            if runs:
                ours, theirs = np.sum([np.diff([run.ours, run.theirs]) for run, _ in runs], axis=0)
                ratio = float(ours[0] / theirs[0])
            if len(np.setxor1d(pairs[0], before[0])) <= 0.01 * pairs.shape[1]:
                break
        clues, fair = self._clues(pairs), self._fair_scores(pairs)
        runs = self._runs((fair + self._scores(clues, slice(None))) / 2, fair, ratio)
        return Match(self._target, self._base, [run for run, _ in runs], clues, self._sizes)

    def _fair_scores(self, pairs: Pairs) -> np.ndarray:
        """No stretch is judged by what was learnt from itself, or chance would pass for a match."""
        scores = np.empty_like(self._form)
        limits = np.quantile(np.append(pairs[1], 0), np.arange(1, _FOLDS) / _FOLDS)
        folds = np.digitize(np.arange(scores.shape[1]), limits)
        for fold in np.unique(folds):
            clues = self._clues(pairs[:, folds[pairs[1]] != fold])
            scores[:, folds == fold] = self._scores(clues, np.flatnonzero(folds == fold))
        return scores

    def _clues(self, pairs: Pairs) -> tuple[Clues, Clues]:
        ours, theirs = self._ours, self._theirs
        columns, firsts = np.unique(pairs[1], return_index=True)
        back = np.stack([columns, pairs[0][firsts]])
        learnt = associated(ours.near[back[1]], theirs.own[columns])
        return (
            weigh_clues(ours, theirs, self._alike, learnt, pairs),
            weigh_clues(theirs, ours, self._alike.T.tocsr(), learnt.T.tocsr(), back),
        )

    def _scores(self, clues: tuple[Clues, Clues], columns: np.ndarray | slice) -> np.ndarray:
        ours, theirs = self._ours, self._theirs
        forward = clues[0].scores(ours.own, theirs.near[columns])
        backward = clues[1].scores(theirs.own[columns], ours.near)
        return (forward + backward.T) / 2 + self._form[:, columns] - _CHOICE

    def _trace(self, scores: np.ndarray, ratio: float, *, leaps: bool) -> tuple[np.ndarray, ...]:
        ours, theirs, size = self._ours, self._theirs, self._sizes[1]
        return trace(
            scores.astype(np.float32),
            np.diff(ours.middles, prepend=0) / ratio / size,
            theirs.middles / size,
            _EDGE_COSTS[ours.breaks],
            _EDGE_COSTS[theirs.breaks],
            leaps,
        )

    def _runs(self, scores: np.ndarray, fair: np.ndarray, ratio: float) -> list[tuple[Run, Pairs]]:
        """Traced by `scores` and judged by `fair`. The stronger wins a stretch that two claim."""
        path, opens = self._trace(scores, ratio, leaps=True)
        stretches = (
            np.arange(start, stop)[path[start:stop] >= 0]
            for start, stop in pairwise([*np.flatnonzero(opens), len(path)])
        )
        found = [
            (self._run(rows, path[rows], fair), np.stack([rows, path[rows]])) for rows in stretches
        ]
        claimed, runs = np.zeros(scores.shape[1], bool), []
        for run, pairs in sorted(found, key=lambda one: -one[0].score):
            if run.score >= _LEAST_RUN and claimed[pairs[1]].mean() <= 0.5:
                claimed[pairs[1, 0] : pairs[1, -1] + 1] = True
                runs.append((run, pairs))
        return sorted(runs, key=lambda one: one[0].ours)

    def _run(self, rows: np.ndarray, columns: np.ndarray, scores: np.ndarray) -> Run:
        ours, theirs = self._ours.edges, self._theirs.edges
        middles = self._theirs.middles[columns]
        between = [theirs[columns[0]], *(middles[:-1] + middles[1:]) / 2, theirs[columns[-1] + 1]]
        evidence = np.cumsum([0, *scores[rows, columns]])
        return Run(np.stack([ours[rows[0] : rows[-1] + 2], between, evidence], axis=1))


def _information(witness: Witness) -> float:
    """About how many words it takes to say a given thing: more where they are short."""
    return float(len(witness.stream) / (witness.stream.reach[-1] + 2 * len(witness.stream)))


def _form_scores(ours: Chunks, theirs: Chunks) -> np.ndarray:
    """A piece tends to start where its counterpart does, and a poem to keep its number of lines."""
    opens = np.outer(*(one.breaks[:-1] >= Break.SUBSECTION for one in (ours, theirs)))
    same = (ours.shapes[:, None] == theirs.shapes) & (theirs.shapes > 0)
    return (_BOTH_OPEN * opens + _SAME_SHAPE * same).astype(np.float32)
