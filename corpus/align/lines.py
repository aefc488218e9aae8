"""Aligning two texts that are both already cut into sentences."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..model import Span
from ..words import splitter_for
from .boundaries import BreakModel, fit_breaks, inside, node_scores, passing_scores
from .decoding import Scores
from .guide import find_guide
from .lattice import Band, Lattice, add_differences, lattice_in
from .pair import Pair, new_pair
from .route import Route
from .search import along, around, search
from .stream import Piece, Stream, tokenise
from .tuning import Tuning
from .units import units_at

_PASSES = 4
_MOST_LINES = 6
_MOST_LINES_TOGETHER = 7


class LineLink(NamedTuple):
    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float


def align_lines(
    source: Sequence[str], target: Sequence[str], tuning: Tuning | None = None
) -> list[LineLink]:
    """Every line appears exactly once. One without a counterpart is a link of its own."""
    if not source or not target:
        alone = [LineLink((line,), (), 1.0) for line in range(len(source))]
        return alone + [LineLink((), (line,), 1.0) for line in range(len(target))]
    ours, theirs = _stream(source), _stream(target)
    base, cuts = units_at(ours, ours.piece_starts), theirs.piece_starts
    pair = new_pair(base, theirs, tuning or Tuning())
    corridor = along(find_guide(ours, theirs, pair.cognates), base, 160)
    route, confidence = None, np.zeros(0)
    for _ in range(_PASSES):
        if route is not None:
            pair, corridor = pair.learn(route, confidence), around(route, base, 80)
        weigh = partial(_weigh, pair, fit_breaks(base, theirs, cuts, route))
        found = search(weigh, cuts, corridor, spare=2, step=100)
        route, confidence = found.route, found.confidence(exact=True)
    assert route is not None
    return _links(route, cuts, confidence)


def _stream(lines: Sequence[str]) -> Stream:
    pieces = [Piece(line, Span(number, 0, len(line))) for number, line in enumerate(lines)]
    return tokenise(pieces, splitter_for("fr", " ".join(lines[:200])))


def _weigh(pair: Pair, breaks: BreakModel, band: Band) -> tuple[Lattice, Scores]:
    base, target, tuning = pair.base, pair.target, pair.tuning
    lattice = lattice_in(
        band,
        target.reach,
        pair.lengths.expected,
        most_units=_MOST_LINES,
        most_cuts=_MOST_LINES,
        most_parts=_MOST_LINES_TOGETHER,
    )
    edges = lattice.edges
    chances = breaks.base[base.stream.kinds[base.bounds]]
    by_breaks = passing_scores(lattice, target, breaks)
    add_differences(by_breaks, edges, inside(np.log1p(-chances)), np.zeros((2, len(band.cuts))))
    nodes = node_scores(lattice, base, target, breaks) + np.log(chances)[lattice.node_units]
    groups = np.arange(len(edges.group_starts) - 1)
    extra_units = np.repeat(groups % edges.most_units, np.diff(edges.group_starts))
    crossing = np.minimum(extra_units, edges.last_cuts - edges.first_cuts - 1)
    shape = tuning.line_link + tuning.line_crossing * crossing
    return lattice, Scores(
        edges=(pair.evidence(lattice) + tuning.breaks * by_breaks + shape).astype(np.float32),
        nodes=tuning.breaks * nodes,
        omissions=tuning.line_gap + tuning.line_gap_word * np.diff(base.bounds),
        additions=tuning.line_gap + tuning.line_gap_word * np.diff(band.cuts),
        omitting=tuning.line_opening,
        adding=tuning.line_opening,
        switching=-tuning.line_opening / 2,
    )


def _links(route: Route, cuts: np.ndarray, confidence: np.ndarray) -> list[LineLink]:
    lines = np.searchsorted(cuts, route.positions).tolist()
    units = route.units.tolist()
    links = []
    for step in range(len(units) - 1):
        ours = tuple(range(units[step], units[step + 1]))
        theirs = tuple(range(lines[step], lines[step + 1]))
        if ours:
            links.append(LineLink(ours, theirs, float(confidence[ours[0]])))
            continue
        # Added lines are as sure as the links on either side of them.
        beside = confidence[max(units[step] - 1, 0) : units[step] + 1]
        links += [LineLink((), (line,), float(beside.min())) for line in theirs]
    return links
