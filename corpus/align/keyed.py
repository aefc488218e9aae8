"""Checking a keyed text against its words, for shifted numbering and miscut passages."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..model import Notice, Segment
from .breaks import Mark
from .decoding import Scores, confidences
from .guide import find_guide
from .lattice import Band, Lattice
from .pair import Pair
from .profile import Placed
from .route import Route
from .running import cutting_lattice
from .search import Corridor, along, around, search

# On top of the cost of any recut, by the mark at which it falls.
_BY_MARK = np.array([-6.0, -3.0, -2.0, -1.0, -1.0, 0.0, 0.0, 0.0])
_DROPPING_A_PASSAGE = -8.0
_NEVER = -1e4


def check_keys(pair: Pair, given: Route, earlier: Placed | None, *, mend: bool) -> Placed:
    """The given route with its confidence, or with `mend` a better one where the words insist."""
    base, target = pair.base, pair.target
    corridor = around(given, base, 40)
    if earlier is None:
        pair = pair.learn(given, np.ones(len(base)))
        corridor |= along(find_guide(base.stream, target, pair.cognates), base, 0)
    else:
        pair = pair.learn(earlier.route, earlier.confidence)
        corridor |= around(earlier.route, base, 40)
    corridor = _to_neighbours(corridor, target.piece_starts)
    # A passage that the scholar placed can only be in the wrong row, and is not cut.
    cuts = target.clause_starts if mend else np.unique(given.positions)
    found = search(partial(_weigh, pair, given), cuts, corridor, spare=1, step=0)
    route = found.route if mend else given
    sure = confidences(found.lattice, found.scores, route, exact=False)
    # A key that covers more segments than any candidate does has no rival to be weighed against.
    sure[np.repeat(np.diff(route.units), np.diff(route.units)) > 2] = 1.0
    return Placed(target, route, sure * pair.fit(route))


def _to_neighbours(corridor: Corridor, starts: np.ndarray) -> Corridor:
    below = np.searchsorted(starts, corridor.lowest, side="right") - 1
    above = np.searchsorted(starts, corridor.highest)
    return Corridor(starts[below.clip(0)], starts[above.clip(0, len(starts) - 1)])


def _weigh(pair: Pair, given: Route, band: Band) -> tuple[Lattice, Scores]:
    tuning, target = pair.tuning, pair.target
    lattice, evidence = cutting_lattice(pair, band)
    lowest, highest = (limit[lattice.node_units] for limit in given.limits())
    positions = lattice.node_positions
    by_mark = _BY_MARK[target.kinds[positions] % len(Mark)]
    nodes = np.where(np.isin(positions, given.positions), tuning.shift, tuning.recut + by_mark)
    nodes = np.where((lowest < positions) & (positions < highest), by_mark, nodes)
    nodes[(positions == lowest) | (positions == highest)] = 0.0
    starts, ends = given.extents()
    # A key that the base lacks may be only another number for one of its passages.
    must_stay = (ends > starts) & (np.diff(pair.base.bounds) > 0)
    return lattice, Scores(
        edges=evidence,
        nodes=nodes,
        omissions=np.where(must_stay, _DROPPING_A_PASSAGE, 0.0),
        additions=np.full(len(band.cuts) - 1, _NEVER),
        opening=0.0,
        switching=0.0,
    )


def report_changes(
    version: str, given: Route, route: Route, segments: Sequence[Segment]
) -> list[Notice]:
    """A notice for each stretch with shifted numbers, and one for all passages cut anew."""
    before, after = _texts(given), _texts(route)
    whole = set(before)
    changed = np.flatnonzero([one != other for one, other in zip(before, after, strict=True)])
    notices, recut = [], []
    for run in np.split(changed, np.flatnonzero(np.diff(changed) > 1) + 1):
        names = tuple(segments[unit].id for unit in run)
        moved = sum(after[unit] is not None and after[unit] in whole for unit in run)
        if moved and 2 * moved >= len(run):
            message = (
                f"Its numbering is shifted from {names[0]} to {names[-1]}. "
                "That stretch was realigned by its words."
            )
            notices.append(Notice("shifted", version, message, names))
        else:
            recut += names
    if recut:
        message = "It divides these passages otherwise than the base, so they were cut anew."
        notices.append(Notice("recut", version, message, tuple(recut)))
    return notices


def _texts(route: Route) -> list[tuple[int, int] | None]:
    starts, ends = route.extents()
    extents = zip(starts.tolist(), ends.tolist(), strict=True)
    return [(start, end) if end > start else None for start, end in extents]
