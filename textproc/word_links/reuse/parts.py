"""The parts in which a long work is learnt. An edit in one leaves the others as they were."""

from collections.abc import Iterator

import numpy as np

from ...terms.tokens import Tokens

_MOST_CELLS = 1_500_000
# A part of this size takes about 450 MB.
_CELLS_AT_ONCE = 6_000_000
_CELLS_A_WORD = 4
# How far a cut may lie from its even place, as a share of a part.
_LEEWAY = 0.05


def parts(base: Tokens, base_id: str, target: Tokens) -> Iterator[np.ndarray]:
    """The target's rows that can be linked, by segment and then by the version's name."""
    place = base.places[base_id]
    paired = target.measured & base.measured[place]
    paired &= target.lengths * base.lengths[place] <= _MOST_CELLS
    paired[[at for at, name in enumerate(target.versions) if name == base_id]] = False
    longest = (target.lengths * paired).max(axis=0)
    pooled = np.sqrt(paired.sum(axis=0)).clip(0, 6)
    # With hundreds of versions, their words take more room than the lexicon's cells.
    words = (target.lengths * paired).sum(axis=0)
    cells = np.cumsum(np.maximum(base.lengths[place] * longest * pooled, _CELLS_A_WORD * words))
    by_name = np.argsort(target.versions)
    segments, versions = np.nonzero(paired[by_name].T)
    rows = by_name[versions] * target.segments + segments
    cuts = np.searchsorted(segments, _cuts(cells, base.lengths[place]))
    yield from filter(len, np.split(rows, cuts))


def _cuts(cells: np.ndarray, base_lengths: np.ndarray) -> list[int]:
    """Each is at the longest passage near its even place, which a small edit does not move."""
    count = max(int(np.ceil(cells[-1] / _CELLS_AT_ONCE)), 1)
    cuts = []
    for number in range(1, count):
        reach = (number + np.array([-_LEEWAY, _LEEWAY])) * cells[-1] / count
        first, last = np.searchsorted(cells, reach).tolist()
        cuts.append(first + int(base_lengths[first : last + 1].argmax()))
    return sorted(cuts)
