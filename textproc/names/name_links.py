"""The word links that are sure enough to carry a name from one version to another."""

from typing import NamedTuple

import numpy as np

from ..study.study import Studies

_LEAST_SURE = 0.5


class Pairs(NamedTuple):
    """Each is a token of the base's language and a token of the other."""

    base: np.ndarray
    target: np.ndarray
    confidence: np.ndarray

    def keeping(self, chosen: np.ndarray) -> "Pairs":
        return Pairs(*(one[chosen] for one in self))


def sure_pairs(studies: Studies, language: str) -> Pairs:
    """The scholar's corrections stand in place of what was learnt."""
    corpus, links = studies.corpus, studies.counterparts(language)
    ours, theirs, learnt = (
        studies.tokens(corpus.base.language),
        studies.tokens(language),
        links.learnt,
    )
    sure = np.flatnonzero(learnt.base.matched & (learnt.base.confidence >= _LEAST_SURE))
    passages = np.searchsorted(learnt.base_starts, sure, "right") - 1
    rows = learnt.rows[passages]
    base_rows = ours.places[corpus.base_id] * ours.segments + rows % ours.segments
    pairs = Pairs(
        (ours.row_starts[base_rows] + sure - learnt.base_starts[passages]).astype(np.int32),
        (theirs.row_starts[rows] + learnt.base.places[sure]).astype(np.int32),
        # A word's link is no surer than its passage's.
        np.minimum(learnt.base.confidence[sure], theirs.confidence.flat[rows]),
    )
    kept, given = pairs.confidence >= _LEAST_SURE, []
    for (version, segment), corrections in links.corrected.items():
        start, extent = ours.extent(corpus.base_id, segment).start, theirs.extent(version, segment)
        is_here = (extent.start <= pairs.target) & (pairs.target < extent.stop)
        kept &= ~(is_here & np.isin(pairs.base - start, list(corrections)))
        given += [
            (start + place, extent.start + at, 1)
            for place, places in corrections.items()
            for at in places
        ]
    columns = np.array(given, np.int32).reshape(-1, len(Pairs._fields)).T
    return Pairs(*map(np.append, pairs.keeping(kept), columns))
