"""The wording that one version shares with a source."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .borrowing import Borrowing

# A trigram is rare if no more of the earlier versions have it than this.
_RARE = 2


class Evidence(NamedTuple):
    segments: np.ndarray  # the most credit first
    credits: np.ndarray
    kinds: np.ndarray  # of the trigrams that both have
    rare_kinds: np.ndarray


@lru_cache(maxsize=4)
def evidence(found: Borrowing, heir: int, source: int) -> Evidence:
    own = found.trigrams.of(heir)
    credits, kinds = found.credits(heir)[:, source], found.trigrams.kinds[own]
    totals = np.bincount(found.trigrams.segments[own], credits)
    order = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
    return Evidence(order, totals[order], kinds[credits > 0], kinds[credits >= 1 / _RARE])


def covered(found: Borrowing, column: int, segment: int, kinds: np.ndarray) -> list[int]:
    """The places in a passage of the words that lie in any of these trigrams."""
    grams, own = found.trigrams, found.trigrams.of(column)
    first, end = own.start + np.searchsorted(grams.segments[own], (segment, segment + 1))
    starts = np.flatnonzero(np.isin(grams.kinds[first:end], kinds))
    return np.unique(starts[:, None] + np.arange(3)).tolist()


def by_stretch(found: Borrowing, heir: int, firsts: np.ndarray) -> np.ndarray:
    """Sources by stretches: the share there. `firsts` holds each stretch's first segment."""
    stretches = (
        np.searchsorted(firsts, found.trigrams.segments[found.trigrams.of(heir)], "right") - 1
    )
    totals = np.array([np.bincount(stretches, one, len(firsts)) for one in found.credits(heir).T])
    return totals / np.bincount(stretches, minlength=len(firsts)).clip(1)
