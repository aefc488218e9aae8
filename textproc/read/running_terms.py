"""A version as one run of terms, each with its place in the work."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ...corpus.model import Version
from ..study.study import Study
from ..terms.term_matrix import TermSettings, terms_of_forms
from ..terms.tokens import Tokens
from ..terms.vocabulary import Vocabulary
from ..terms.word_numbers import ranges


@lru_cache(maxsize=4)
def form_terms(vocabulary: Vocabulary, settings: TermSettings) -> tuple[np.ndarray, list[str]]:
    """The term of each form and the terms' labels, without the cost of a whole matrix."""
    return terms_of_forms(vocabulary, settings)


@dataclass(frozen=True, eq=False)
class RunningTerms:
    """Arrays have an entry for each term. An addition stands after the passage that it follows."""

    study: Study
    version: Version
    tokens: Tokens
    labels: list[str]
    terms: np.ndarray
    token_numbers: np.ndarray  # among all the tokens of its language
    token_rows: np.ndarray  # the passage or the addition, as `Tokens` numbers them

    @cached_property
    def rows(self) -> np.ndarray:
        """Of the study."""
        return np.searchsorted(self.study.segments, self.tokens.row_segments[self.token_rows])

    @cached_property
    def sizes(self) -> np.ndarray:
        """How many terms each row of the study has."""
        return np.bincount(self.rows, minlength=len(self.study.segments))

    def places(self, positions: np.ndarray) -> np.ndarray:
        """The row, and as a fraction how far into it."""
        rows = self.rows[positions]
        before = (np.cumsum(self.sizes) - self.sizes)[rows]
        return rows + (positions - before + 0.5) / self.sizes[rows]

    def wording(self, start: int, length: int) -> str:
        """As it is written, but for the punctuation."""
        first, last = self.token_numbers[[start, start + length - 1]].tolist()
        return " ".join(self.tokens.forms[form] for form in self.tokens.numbers[first : last + 1])


def running_terms(study: Study, version: Version, settings: TermSettings) -> RunningTerms:
    tokens = study.studies.tokens(version.language)
    terms, labels = form_terms(study.studies.vocabulary(version.language), settings)
    rows = np.flatnonzero(tokens.row_versions == tokens.places[version.id])
    rows = rows[np.isin(tokens.row_segments[rows], study.segments)]
    rows = rows[np.argsort(tokens.row_segments[rows], kind="stable")]
    lengths = np.diff(tokens.row_starts)[rows]
    numbers = ranges(tokens.row_starts[rows], lengths)
    own = terms[tokens.numbers[numbers]]
    kept = own >= 0
    return RunningTerms(
        study, version, tokens, labels, own[kept], numbers[kept], rows.repeat(lengths)[kept]
    )
