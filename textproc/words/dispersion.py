"""How the occurrences of a word spread through the work and through the years."""

from functools import lru_cache
from itertools import groupby

import numpy as np

from ...corpus.keys import section_label
from ...corpus.passages.passage_names import passage_names
from ..measures.binning import Runs, evenly
from ..study.study import Study
from .occurrences import Occurrences

_MOST_TILES, _USUAL_TILES = 48, 24


@lru_cache(maxsize=4)
def tiles(study: Study) -> tuple[np.ndarray, list[str]]:
    """The first segment of each tile, and its name: sections if they suit, else equal stretches."""
    segments, numbers = study.corpus.segments, study.segments.tolist()
    for depth in range(max(len(segments[at].section) for at in numbers), 0, -1):
        runs = groupby(numbers, key=lambda at, depth=depth: segments[at].section[:depth])
        firsts = [(next(members), path) for path, members in runs]
        if 5 <= len(firsts) <= _MOST_TILES:
            shared = depth > 1 and len({path[:1] for _, path in firsts}) == 1
            labels = [section_label(path[shared:]) for _, path in firsts]
            return np.array([at for at, _ in firsts]), labels
    starts = study.segments[evenly(len(numbers), _USUAL_TILES)]
    return starts, [passage_names(study.corpus)[at] for at in starts.tolist()]


def tile_sizes(study: Study) -> np.ndarray:
    """How many passages each tile has."""
    return Runs(np.searchsorted(study.segments, tiles(study)[0]), len(study.segments)).sizes


def by_tile(study: Study, found: Occurrences) -> tuple[np.ndarray, np.ndarray]:
    """Counts by version of its language and by tile, and the first segment of each that has one."""
    starts, _ = tiles(study)
    cells = (found.versions, np.searchsorted(starts, found.segments, side="right") - 1)
    counts = np.zeros((len(found.tokens.versions), len(starts)), np.int64)
    firsts = np.full(counts.shape, found.tokens.segments)
    np.add.at(counts, cells, 1)
    np.minimum.at(firsts, cells, found.segments)
    return counts, np.where(counts > 0, firsts, starts)


def tiles_with_all(counts: np.ndarray) -> np.ndarray:
    """By version, the tiles that have every term. `counts` is terms by versions by tiles."""
    return counts.all(axis=0).sum(axis=1)


def ranked(counts: np.ndarray) -> np.ndarray:
    """The versions by those tiles, and then by all their hits. Equal ones keep their order."""
    return np.lexsort((-counts.sum(axis=(0, 2)), -tiles_with_all(counts)))


def words_by_tile(study: Study, language: str) -> np.ndarray:
    tokens, (starts, _) = study.studies.tokens(language), tiles(study)
    rows = np.flatnonzero(np.isin(tokens.row_segments, study.segments))
    cells = (
        tokens.row_versions[rows],
        np.searchsorted(starts, tokens.row_segments[rows], "right") - 1,
    )
    words = np.zeros((len(tokens.versions), len(starts)), np.int64)
    np.add.at(words, cells, np.diff(tokens.row_starts)[rows])
    return words


def by_year(
    years: list[int | None], counts: np.ndarray, totals: np.ndarray
) -> tuple[list[int], np.ndarray]:
    """`counts` is terms by versions. Versions of one year are pooled, and the undated left out."""
    known = sorted({year for year in years if year is not None})
    members = np.array([[year == one for one in known] for year in years], float).reshape(
        len(years), -1
    )
    return known, counts @ members / np.maximum(totals @ members, 1)
