"""Runs of words that a version repeats, as an arc diagram joins them (Wattenberg 2002)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...corpus.model import Version
from ..measures.lexical_diversity import last_uses
from ..study.study import Study
from .running_terms import RunningTerms, running_terms

LEAST_RUN = 2
# Another language may need fewer words at any one place, as for a name with its article.
_SHARE_IN_TRANSLATION, _LEAST_ECHO = 2 / 3, 3


class Matches(NamedTuple):
    """Pairs of equal runs, by where each begins. The longest come first."""

    firsts: np.ndarray
    seconds: np.ndarray
    lengths: np.ndarray


class Repetitions(NamedTuple):
    text: RunningTerms
    matches: Matches
    echoed: np.ndarray  # whether the other version repeats itself between the same passages
    comparable: np.ndarray  # whether the other version has both passages

    @property
    def rows(self) -> np.ndarray:
        """The two rows of each match."""
        return self.text.rows[np.stack(self.matches[:2], axis=1)]


def indexed_runs(
    terms: np.ndarray, passages: np.ndarray, length: int
) -> tuple[np.ndarray, np.ndarray]:
    """Where each run of that length begins within a passage, and a number for its wording."""
    starts = np.arange(max(len(terms) - length + 1, 0))
    starts = starts[passages[starts] == passages[starts + length - 1]]
    numbers, base = terms[starts].astype(np.int64), int(terms.max(initial=0)) + 1
    for step in range(1, length):
        longer = numbers * base + terms[starts + step]
        _, numbers, uses = np.unique(longer, return_inverse=True, return_counts=True)
        # What is unique already stays so, and need not be followed further.
        is_repeated = uses[numbers] > 1
        starts, numbers = starts[is_repeated], numbers[is_repeated]
    return starts, numbers


def _reach(terms: np.ndarray, passages: np.ndarray, pairs: np.ndarray, step: int) -> np.ndarray:
    """How many further terms agree in one direction, within the two passages."""
    reach, going = np.zeros(len(pairs), np.int64), np.arange(len(pairs))
    padded = np.append(passages, -1)
    while len(going):
        ahead = pairs[going] + step * (reach[going, None] + 1)
        is_inside = (padded[ahead] == passages[pairs[going]]).all(axis=1)
        going, ahead = going[is_inside], ahead[is_inside]
        going = going[terms[ahead[:, 0]] == terms[ahead[:, 1]]]
        reach[going] += 1
    return reach


def repeated_runs(terms: np.ndarray, passages: np.ndarray, shortest: int) -> Matches:
    """Each occurrence is joined to the next alone, and the match goes as far as it can."""
    starts, numbers = indexed_runs(terms, passages, shortest)
    before = last_uses(numbers)
    pairs = np.stack([starts[before[before >= 0]], starts[before >= 0]], axis=1)
    pairs = pairs[pairs[:, 1] - pairs[:, 0] >= shortest]
    # A pair that only carries on the one before it is the same match.
    pairs = pairs[(np.diff(pairs, axis=0, prepend=-2) != 1).any(axis=1)]
    back, onward = _reach(terms, passages, pairs, -1), _reach(terms, passages, pairs, 1)
    lengths = np.minimum(back + 1 + onward, pairs[:, 1] - pairs[:, 0])
    found = np.unique(np.column_stack([-lengths, pairs - back[:, None]]), axis=0)
    return Matches(found[:, 1], found[:, 2], -found[:, 0])


def echo_length(own: RunningTerms, other: RunningTerms, shortest: int) -> int:
    """How long a run of the other version answers to one of ours. A terser one needs fewer."""
    both = (own.sizes > 0) & (other.sizes > 0)
    ratio = other.sizes[both].sum() / max(own.sizes[both].sum(), 1)
    if own.version.language != other.version.language:
        ratio *= _SHARE_IN_TRANSLATION
    return min(max(round(shortest * ratio), _LEAST_ECHO), shortest)


def _share_a_run(text: RunningTerms, rows: np.ndarray, length: int) -> np.ndarray:
    starts, numbers = indexed_runs(text.terms, text.token_rows, length)
    if not len(starts) or not len(rows):
        return np.zeros(len(rows), bool)
    shape = (len(text.sizes), int(numbers.max()) + 1)
    uses = sparse.csr_array((np.ones(len(starts)), (text.rows[starts], numbers)), shape)
    products = (uses[rows[:, 0]] * uses[rows[:, 1]]).max(axis=1).toarray().ravel()
    # Within one passage, the run must come twice.
    return products > (rows[:, 0] == rows[:, 1])


def _against(own: RunningTerms, other: RunningTerms, shortest: int) -> Repetitions:
    matches = repeated_runs(own.terms, own.token_rows, shortest)
    rows = own.rows[np.stack(matches[:2], axis=1)]
    echoed = _share_a_run(other, rows, echo_length(own, other, shortest))
    return Repetitions(own, matches, echoed, other.sizes[rows].min(axis=1) > 0)


@lru_cache(maxsize=2)
def repetitions(
    study: Study, one: Version, other: Version, shortest: int
) -> tuple[Repetitions, Repetitions]:
    """Of two versions in any languages, each set against the other."""
    ours, theirs = (running_terms(study, own, study.settings.terms) for own in (one, other))
    return _against(ours, theirs, shortest), _against(theirs, ours, shortest)


def repeated_tokens(text: RunningTerms, rows: list[int], length: int) -> set[int]:
    """The tokens of the runs that two rows share, or that one row has twice."""
    positions = np.flatnonzero(np.isin(text.rows, rows))
    starts, numbers = indexed_runs(text.terms[positions], text.token_rows[positions], length)
    starts = positions[starts]
    for row in rows:
        is_here = np.isin(numbers, numbers[text.rows[starts] == row])
        starts, numbers = starts[is_here], numbers[is_here]
    ends = text.token_numbers[np.stack([starts, starts + length - 1], axis=1)]
    return {token for first, last in ends.tolist() for token in range(first, last + 1)}
