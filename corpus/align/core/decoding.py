"""The best route through a lattice, and how sure each of its links is."""

from typing import NamedTuple

import numpy as np

from ...runtime.compiled import compiled
from .lattice import Band, Edges, Lattice
from .route import Route

_LINK, _OMISSION, _ADDITION = 0, 1, 2
_IMPOSSIBLE = -1e30
_EVEN_CHANCE = 0.45


class Scores(NamedTuple):
    """Log weights. A route's score is the sum of those that it collects."""

    edges: np.ndarray
    nodes: np.ndarray  # for ending a link or an addition there
    omissions: np.ndarray  # for each unit left out
    additions: np.ndarray  # for adding the text between a cut and the next
    omitting: float  # for starting a run of omissions
    adding: float  # for starting a run of additions
    switching: float  # given back when one such run follows the other
    # Kinds of evidence overlap, so unless their weights were fitted together, the sum is too sure.
    tempering: float = 0.5


def even_scores(lattice: Lattice) -> Scores:
    """Scores that favour no route."""
    band = lattice.band
    return Scores(
        edges=np.zeros(len(lattice), np.float32),
        nodes=np.zeros(band.starts[-1]),
        omissions=np.zeros(len(band.low) - 1),
        additions=np.zeros(len(band.cuts) - 1),
        omitting=0.0,
        adding=0.0,
        switching=0.0,
    )


def best_route(lattice: Lattice, scores: Scores) -> Route:
    totals, sources = _forward(lattice.band, lattice.edges, scores, True)
    nodes = _trace_back(totals, sources)
    units, positions = lattice.node_units[nodes], lattice.node_positions[nodes]
    return Route(units.astype(np.int64), positions)


def safest_route(lattice: Lattice, scores: Scores) -> Route:
    """The route that should have most links right and fewest wrong, if not the likeliest one."""
    chances = np.exp(log_chances(lattice, scores))
    sides = (lattice.edge_units, (lattice.edges.first_cuts, lattice.edges.last_cuts))
    sizes, gaps = (len(scores.omissions), len(scores.additions)), []
    for (starts, ends), size in zip(sides, sizes, strict=True):
        steps = np.bincount(starts, chances, size + 1) - np.bincount(ends, chances, size + 1)
        # A gap that is right is worth half a link, as it pairs nothing.
        gaps.append((1 - np.cumsum(steps)[:-1]) / 2 - _EVEN_CHANCE)
    gains = (chances - _EVEN_CHANCE).astype(np.float32)
    by_gain = even_scores(lattice)._replace(edges=gains, omissions=gaps[0], additions=gaps[1])
    return best_route(lattice, by_gain)


def confidences(lattice: Lattice, scores: Scores, route: Route, *, exact: bool) -> np.ndarray:
    """For each unit, the posterior probability of what `route` gives it.

    Unless `exact`, a link that differs by a word or two counts in part.
    """
    chances = log_chances(lattice, scores)
    np.exp(chances, out=chances)
    starts, ends = route.extents()
    sizes = np.repeat(np.diff(route.units), np.diff(route.units))
    agreement = _agreement(lattice.band, lattice.edges, chances, starts, ends, sizes, exact)
    return agreement.clip(0, 1)


def log_chances(lattice: Lattice, scores: Scores) -> np.ndarray:
    """The logarithm of each link's posterior probability."""
    band, edges = lattice.band, lattice.edges
    scores = Scores._make(part * scores.tempering for part in scores)
    before, _ = _forward(band, edges, scores, False)
    return _through_edges(band, edges, scores, before, _backward(band, edges, scores))


def log_total(lattice: Lattice, scores: Scores) -> float:
    """Of the weights of all routes."""
    return float(_backward(lattice.band, lattice.edges, scores)[0, _LINK])


@compiled
def _plus(one: float, other: float) -> float:
    if one < other:
        one, other = other, one
    return one if one - other > 16 else one + np.log1p(np.exp(other - one))


@compiled
def _turn(scores: Scores, node: int, state: int, following: int) -> float:
    """The score for leaving a node in another state than one arrived in."""
    if state == following:
        return 0.0
    closing = scores.nodes[node] if state == _ADDITION else 0.0
    if following == _LINK:
        return closing
    opening = scores.adding if following == _ADDITION else scores.omitting
    return closing + opening + (0.0 if state == _LINK else scores.switching)


@compiled
def _leaving(
    totals: np.ndarray, scores: Scores, node: int, following: int, greatest: bool
) -> tuple[float, int]:
    total, source = _IMPOSSIBLE, 0
    for state in range(3):
        score = totals[node, state] + _turn(scores, node, state, following)
        if not greatest:
            total = _plus(total, score)
        elif score > total:
            total, source = score, 3 * node + state
    return total, source


@compiled
def _forward(
    band: Band, edges: Edges, scores: Scores, greatest: bool
) -> tuple[np.ndarray, np.ndarray]:
    """The total score of all ways to each node and state, or with `greatest` the best one."""
    units = len(band.low) - 1
    totals = np.full((band.starts[-1], 3), _IMPOSSIBLE)
    sources = np.zeros((band.starts[-1], 3), np.int32)
    totals[0, _LINK] = 0.0
    for unit in range(units + 1):
        shift = band.starts[unit] - band.low[unit]
        for cut in range(band.low[unit], band.high[unit] + 1):
            if cut < band.high[unit]:
                total, source = _leaving(totals, scores, shift + cut, _ADDITION, greatest)
                totals[shift + cut + 1, _ADDITION] = total + scores.additions[cut]
                sources[shift + cut + 1, _ADDITION] = source
            if unit < units and cut >= band.low[unit + 1]:
                total, source = _leaving(totals, scores, shift + cut, _OMISSION, greatest)
                node = band.starts[unit + 1] + cut - band.low[unit + 1]
                totals[node, _OMISSION] = total + scores.omissions[unit]
                sources[node, _OMISSION] = source
        for size in range(1, min(edges.most_units, units - unit) + 1):
            group = unit * edges.most_units + size - 1
            end_shift = band.starts[unit + size] - band.low[unit + size]
            cut, total, source = -1, 0.0, 0
            for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
                if edges.first_cuts[edge] != cut:
                    cut = edges.first_cuts[edge]
                    total, source = _leaving(totals, scores, shift + cut, _LINK, greatest)
                node = end_shift + edges.last_cuts[edge]
                score = total + scores.edges[edge] + scores.nodes[node]
                if not greatest:
                    totals[node, _LINK] = _plus(totals[node, _LINK], score)
                elif score > totals[node, _LINK]:
                    totals[node, _LINK], sources[node, _LINK] = score, source
    return totals, sources


@compiled
def _trace_back(totals: np.ndarray, sources: np.ndarray) -> np.ndarray:
    """The nodes of the best route. A run of added text is one step."""
    node, state = len(totals) - 1, np.argmax(totals[-1])
    nodes = [node]
    while node:
        source = sources[node, state]
        if not (state == _ADDITION and source % 3 == _ADDITION):
            nodes.append(source // 3)
        node, state = source // 3, source % 3
    return np.array(nodes[::-1])


@compiled
def _backward(band: Band, edges: Edges, scores: Scores) -> np.ndarray:
    """The total score of all ways on from each node, by the state in which one arrived."""
    units = len(band.low) - 1
    totals = np.full((band.starts[-1], 3), _IMPOSSIBLE)
    for unit in range(units, -1, -1):
        shift = band.starts[unit] - band.low[unit]
        onward = np.full((band.high[unit] - band.low[unit] + 1, 3), _IMPOSSIBLE)
        for size in range(1, min(edges.most_units, units - unit) + 1):
            group = unit * edges.most_units + size - 1
            end_shift = band.starts[unit + size] - band.low[unit + size]
            for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
                node = end_shift + edges.last_cuts[edge]
                score = scores.edges[edge] + scores.nodes[node] + totals[node, _LINK]
                at = edges.first_cuts[edge] - band.low[unit]
                onward[at, _LINK] = _plus(onward[at, _LINK], score)
        for cut in range(band.high[unit], band.low[unit] - 1, -1):
            node, ways = shift + cut, onward[cut - band.low[unit]]
            if cut < band.high[unit]:
                ways[_ADDITION] = scores.additions[cut] + totals[node + 1, _ADDITION]
            if unit < units and cut >= band.low[unit + 1]:
                below = band.starts[unit + 1] + cut - band.low[unit + 1]
                ways[_OMISSION] = scores.omissions[unit] + totals[below, _OMISSION]
            for state in range(3):
                total = 0.0 if node == len(totals) - 1 else _IMPOSSIBLE
                for following in range(3):
                    total = _plus(total, ways[following] + _turn(scores, node, state, following))
                totals[node, state] = total
    return totals


@compiled
def _through_edges(
    band: Band, edges: Edges, scores: Scores, before: np.ndarray, after: np.ndarray
) -> np.ndarray:
    through = np.empty(len(edges.first_cuts), np.float32)
    for group in range(len(edges.group_starts) - 1):
        unit, size = group // edges.most_units, group % edges.most_units + 1
        cut, total = -1, 0.0
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            if edges.first_cuts[edge] != cut:
                cut = edges.first_cuts[edge]
                node = band.starts[unit] + cut - band.low[unit]
                total = _leaving(before, scores, node, _LINK, False)[0] - after[0, _LINK]
            node = band.starts[unit + size] + edges.last_cuts[edge] - band.low[unit + size]
            through[edge] = total + scores.edges[edge] + scores.nodes[node] + after[node, _LINK]
    return through


@compiled
def _agreement(
    band: Band,
    edges: Edges,
    chances: np.ndarray,
    starts: np.ndarray,
    ends: np.ndarray,
    sizes: np.ndarray,
    exact: bool,
) -> np.ndarray:
    units = len(starts)
    agreement, linked = np.zeros(units), np.zeros(units)
    for group in range(units * edges.most_units):
        unit, size = group // edges.most_units, group % edges.most_units + 1
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            chance = chances[edge]
            start, end = band.cuts[edges.first_cuts[edge]], band.cuts[edges.last_cuts[edge]]
            for held in range(unit, unit + size if chance > 1e-8 else unit):
                linked[held] += chance
                common = max(0, min(end, ends[held]) - max(start, starts[held]))
                overlap = common / (max(end, ends[held]) - min(start, starts[held]))
                if not exact:
                    agreement[held] += chance * overlap * overlap * (1.0 if overlap == 1 else 0.8)
                elif overlap == 1 and size == sizes[held]:
                    agreement[held] += chance
    for unit in range(units):
        if starts[unit] == ends[unit]:
            agreement[unit] = 1 - linked[unit]
    return agreement
