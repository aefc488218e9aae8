"""The orders in which hits can be listed."""

from collections import Counter
from functools import lru_cache

import numpy as np

from ....corpus.align.core.breaks import Mark
from ...study.study import Studies
from ..form_index import form_index
from .hit_renderings import answer_in
from .hits import Hits

_NEIGHBOURS = 3


@lru_cache(maxsize=8)
def in_order(hits: Hits, way: str = "place") -> np.ndarray:
    """By `place`, by `version`, or by the words to the `left` or `right`, the nearest first."""
    if way == "place":
        return np.argsort(hits.segments * len(hits.tokens.versions) + hits.versions, kind="stable")
    order = in_order(hits, "place")
    keys = [hits.versions] if way == "version" else _neighbours(hits, onward=way == "right")
    return order[np.lexsort([key[order] for key in reversed(keys)])]


def _neighbours(hits: Hits, *, onward: bool) -> list[np.ndarray]:
    """Their ranks in the alphabet, and -1 past the end of the sentence."""
    tokens, ranks = hits.tokens, form_index(hits.tokens).spellings.of_form
    first, last = tokens.row_starts[hits.rows], tokens.row_starts[hits.rows + 1]
    keys, is_open = [], np.ones(len(hits), bool)
    for step in range(_NEIGHBOURS):
        places = hits.found.ends + step if onward else hits.found.starts - 1 - step
        is_open &= (places >= first) & (places < last)
        is_open &= tokens.marks.take(places - onward, mode="clip") < Mark.STOP
        keys.append(np.where(is_open, ranks[tokens.numbers.take(places, mode="clip")], -1))
    return keys


@lru_cache(maxsize=4)
def by_rendering(studies: Studies, hits: Hits, version_id: str) -> np.ndarray:
    """The commonest rendering first, with all its inflections, and hits without one last."""
    version, order = studies.corpus.version(version_id), in_order(hits, "place").tolist()
    tokens = studies.tokens(version.language)
    lemmas, keys = form_index(tokens).lemmas.of_form, {}
    for at in order:
        hit = hits.hit(studies.corpus, at)
        if version is hit.version:
            forms = tokens.numbers[hit.token : hit.token + len(hit.places)]
        else:
            places = list(answer_in(studies, hit, version).places)
            forms = tokens.numbers[tokens.extent(version_id, hit.segment)][places]
        keys[at] = tuple(lemmas[forms].tolist())
    counts = Counter(keys.values())
    order.sort(key=lambda at: (not keys[at], -counts[keys[at]], keys[at]))
    return np.array(order, np.int64)
