"""Who appears with whom: the ties between names, their communities, and one layout for all."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..study.study import Study
from .cast import Cast, Speeches
from .name_finding import cast_of

LEAST_WEIGHT = 2
_SEED = 7
# Among more names than this, betweenness is estimated from the paths of so many.
_MOST_SOURCES = 300
# Of the pull towards the middle, which keeps separate groups of names in the picture.
_GRAVITY = 0.25

Pair = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Ties:
    """The weight of each pair of names, the lower number first, in the study's passages."""

    cast: Cast
    in_dialogue: bool  # whether a tie is an exchange of speeches, and not a shared passage
    by_version: dict[str, dict[Pair, int]]  # also those that are too light to draw

    def heavy(self, version: str) -> dict[Pair, int]:
        """The heaviest first."""
        own = sorted(self.by_version[version].items(), key=lambda tie: (-tie[1], tie[0]))
        return {pair: weight for pair, weight in own if weight >= LEAST_WEIGHT}


class Standing(NamedTuple):
    communities: list[list[int]]  # the largest first, and in each the best connected name
    betweenness: dict[int, float]


def is_play(cast: Cast) -> bool:
    segments = cast.corpus.segments
    spoken = sum(bool(segment.speaker) for segment in segments)
    return len(cast.corpus.speakers) > 1 and 2 * spoken > len(segments)


def _exchanges(study: Study, spoken: Speeches) -> tuple[Speeches, np.ndarray]:
    """The speeches that answer another speaker, and whom each answers."""
    kept, before = np.isin(spoken.segments, study.segments), np.roll(spoken.names, 1)
    chosen = spoken.answers & kept & np.roll(kept, 1) & (before != spoken.names)
    return spoken.keeping(chosen), before[chosen]


@lru_cache(maxsize=2)
def ties_of(study: Study) -> Ties:
    """In every version, so that unticking one does not move the picture."""
    cast = cast_of(study.studies)
    names, ids = max(len(cast.labels), 1), list(cast.version_numbers)
    # Each version has a block of rows and columns of its own.
    size = names * len(ids)
    if in_dialogue := is_play(cast):
        answers, answered = _exchanges(study, cast.speeches)
        cells = np.sort([answers.names, answered], axis=0) + names * answers.versions
        weights = sparse.csr_array((np.ones(len(answered), np.int32), tuple(cells)), (size, size))
    else:
        own, segments = cast.within(ids, study.segments)[0], len(cast.corpus.segments)
        cells = (own.names + names * own.versions, own.segments + segments * own.versions)
        shape = (size, segments * len(ids))
        held = sparse.csr_array((np.ones(len(own.names), np.int32), cells), shape).sign()
        weights = held @ held.T
    found = sparse.coo_array(sparse.triu(weights, 1))
    by_version: dict[str, dict[Pair, int]] = {one: {} for one in ids}
    for one, other, weight in zip(
        *(own.tolist() for own in (*found.coords, found.data)), strict=True
    ):
        by_version[ids[one // names]][one % names, other % names] = weight
    return Ties(cast, in_dialogue, by_version)


def tie_passages(study: Study, version: str, one: int, other: int) -> np.ndarray:
    """Those that hold both names, or in a play those in which one answers the other."""
    cast = cast_of(study.studies)
    if is_play(cast):
        own = cast.speeches.keeping(cast.speeches.versions == cast.version_numbers[version])
        answers, answered = _exchanges(study, own)
        is_theirs = np.isin(answers.names, (one, other)) & np.isin(answered, (one, other))
        return np.unique(answers.segments[is_theirs])
    found = cast.within([version], study.segments)[0]
    return np.intersect1d(found.segments[found.names == one], found.segments[found.names == other])


def _graph(weights: dict[Pair, Any]) -> Any:
    import networkx

    graph = networkx.Graph()
    graph.add_weighted_edges_from((*pair, weight) for pair, weight in sorted(weights.items()))
    return graph


@lru_cache(maxsize=8)
def standing(ties: Ties, version: str) -> Standing:
    """Communities after Clauset, Newman and Moore (2004), and Freeman's betweenness."""
    import networkx

    if not (graph := _graph(ties.heavy(version))):
        return Standing([], {})
    groups = networkx.community.greedy_modularity_communities(graph, weight="weight")
    strength = dict(graph.degree(weight="weight"))
    communities = [sorted(group, key=lambda name: (-strength[name], name)) for group in groups]
    sources = _MOST_SOURCES if len(graph) > _MOST_SOURCES else None
    return Standing(
        sorted(communities, key=lambda group: (-len(group), group[0])),
        dict(networkx.betweenness_centrality(graph, sources, seed=_SEED)),
    )


@lru_cache(maxsize=4)
def spring_layout(ties: Ties, most: int) -> dict[int, tuple[float, float]]:
    """Of the names with the most weight in all versions together, the weightiest first."""
    import networkx

    pooled: dict[Pair, float] = defaultdict(float)
    for version in ties.by_version:
        for pair, weight in ties.heavy(version).items():
            pooled[pair] += weight / len(ties.by_version)
    strength = dict(_graph(pooled).degree(weight="weight"))
    kept = sorted(strength, key=lambda name: (-strength[name], name))[:most]
    pulls = {pair: float(np.log1p(one)) for pair, one in pooled.items() if {*pair} <= {*kept}}
    middle = -1
    places = networkx.spring_layout(
        _graph(pulls | {(middle, name): _GRAVITY for name in kept}), iterations=200, seed=_SEED
    )
    return {name: (float(places[name][0]), float(places[name][1])) for name in kept}
