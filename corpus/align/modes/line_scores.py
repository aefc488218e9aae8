"""Rough scores for links between two texts of ready-cut sentences."""

import numpy as np

from ..core.decoding import Scores
from ..core.lattice import Band, Lattice, add_differences, lattice_in
from ..core.route import Route
from ..evidence.boundaries import fit_breaks, inside, node_scores, passing_scores
from ..evidence.pair import Pair

_MOST_LINES = 6
_MOST_LINES_TOGETHER = 7


def weigh_lines(pair: Pair, earlier: Route | None, band: Band) -> tuple[Lattice, Scores]:
    base, target, tuning = pair.base, pair.target, pair.tuning
    breaks = fit_breaks(base, target, band.cuts, earlier)
    omitted, added = gap_habits(pair, earlier)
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
    start, end = lattice.edge_units
    crossing = np.minimum(end - start, edges.last_cuts - edges.first_cuts) - 1
    shape = tuning.line_link + tuning.line_crossing * crossing
    return lattice, Scores(
        edges=(pair.evidence(lattice) + tuning.line_breaks * by_breaks + shape).astype(np.float32),
        nodes=tuning.line_breaks * nodes,
        omissions=(tuning.line_gap + tuning.line_gap_word * np.diff(base.bounds)) * omitted,
        additions=(tuning.line_gap + tuning.line_gap_word * np.diff(band.cuts)) * added,
        omitting=tuning.line_opening * omitted,
        adding=tuning.line_opening * added,
        switching=-tuning.line_opening * min(omitted, added) / 2,
    )


def gap_habits(pair: Pair, earlier: Route | None) -> list[float]:
    """Factors for the cost of omissions and of additions. An abridgement makes its own cheap."""
    if earlier is None:
        return [1.0, 1.0]
    sides = (pair.base.bounds[earlier.units], earlier.positions)
    shares = [1 - np.diff(side)[earlier.linked].sum() / side[-1] for side in sides]
    return [1 / (1 + 4 * float(share)) for share in shares]
