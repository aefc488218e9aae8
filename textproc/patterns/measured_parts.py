"""Each version's sections, speakers or passages, by measures of their style."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...corpus.align.core.breaks import Mark
from .documents import Documents
from .rows import Place

_UNITS = {
    "Length": "words for each of the base",
    "Sentence length": "words",
    "Word length": "letters",
    "Stop words": "% of all words",
    "Distance from the others": "mean Eddy",
}


class MeasuredParts(Documents):
    noun, unit = "part", ""

    @cached_property
    def _tallies(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """For each measure and each row of the term matrix: a count, and what it is divided by."""
        study, tokens = self.study, self.study.matrix.tokens
        base = study.studies.tokens(study.corpus.base.language)
        stopped = study.studies.vocabulary(study.settings.language).stop_words
        words = np.diff(tokens.row_starts)

        def summed(values: np.ndarray) -> np.ndarray:
            return np.diff(np.concatenate([[0], np.cumsum(values)])[tokens.row_starts])

        letters = np.array([len(word) for word in tokens.plain])
        is_stopped = np.array([word in stopped for word in tokens.plain])
        # Additions and doubtful links have no counterpart to be set against.
        sure, eddy = np.zeros(len(words), bool), np.full(len(words), np.nan)
        sure[: tokens.measured.size] = (tokens.measured & ~tokens.doubtful).ravel()
        rows = study.matrix.passage_rows(study.places, study.segments)
        has_others = sure[rows].sum(axis=1, keepdims=True) > 1
        eddy[rows] = np.where(has_others, study.variation.eddy, np.nan)
        base_words = base.lengths[base.places[study.corpus.base_id], tokens.row_segments]
        return {
            "Length": (words * sure, base_words * sure),
            "Sentence length": (words, summed(tokens.marks >= Mark.STOP)),
            "Word length": (summed(letters[tokens.numbers]), words),
            "Stop words": (100 * summed(is_stopped[tokens.numbers]), words),
            "Distance from the others": (np.nan_to_num(eddy) * sure, np.isfinite(eddy) & sure),
        }

    def choices(self) -> list[str]:
        return list(_UNITS)

    def has(self, axis: str) -> bool:
        return axis in _UNITS

    def usual(self, words: Sequence[str], versions: Sequence[str]) -> list[str]:
        return [axis for axis in _UNITS if np.isfinite(self.column(axis)).any()]

    def column(self, axis: str) -> np.ndarray:
        kept = self._of_rows >= 0
        above, below = (np.bincount(self._of_rows[kept], own[kept]) for own in self._tallies[axis])
        return above / np.where(below > 0, below, np.nan)

    def label(self, axis: str) -> str:
        return axis

    def unit_of(self, axis: str) -> str:
        return _UNITS[axis]

    def year(self, axis: str) -> float | None:
        return None

    def place(self, row: int, axes: Sequence[str]) -> Place:
        """Its first passage."""
        first = self.study.matrix.tokens.row_segments[self._of_rows == row].min()
        return Place(int(first), self.versions[row].id)
