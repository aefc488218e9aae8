"""Checking a keyed text against its words, for shifted numbering and miscut passages."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...model import Notice, Segment
from ..core.breaks import Mark
from ..core.decoding import Scores, confidences
from ..core.guide import find_guide
from ..core.lattice import Band, Lattice
from ..core.route import Route
from ..core.search import Corridor, along, around, search
from ..evidence.pair import Pair
from ..evidence.profile import Placed
from .running import cutting_lattice

# On top of the cost of any recut, by the mark at which it falls.
_BY_MARK = np.array([-6.0, -3.0, -2.0, -1.0, -1.0, 0.0, 0.0, 0.0])
_DROPPING_A_PASSAGE = -8.0
# A word across the boundary is more often the translator's own order than a miscut.
_FEW_WORDS = 1
_SLIGHT_RECUT = -10.0
# Only a long stretch that nothing else has, such as a second ending, is set apart as an addition.
_ADDING = -12.0


def check_keys(pair: Pair, given: Route, earlier: Placed | None, *, mend: bool) -> Placed:
    """The given route with its confidence, or with `mend` a better one where the words insist."""
    base, target = pair.base, pair.target
    corridor = around(given, base, 40)
    recut = pair.tuning.recut
    if earlier is None:
        pair = pair.learn(given, np.ones(len(base)), roughly=True)
        corridor |= along(find_guide(base.stream, target, pair.cognates), base, 0)
    else:
        pair = pair.learn(earlier.route, earlier.confidence)
        corridor |= around(earlier.route, base, 40)
        # A version that often divides its passages otherwise is believed more readily.
        habit = np.isin(earlier.route.positions, given.positions, invert=True).mean()
        recut += min(1.8 * np.log1p(500 * habit), -recut / 2)
    corridor = _to_neighbours(corridor, target.piece_starts)
    # A passage that the scholar placed can only be in the wrong row, and is not cut.
    cuts = target.clause_starts if mend else np.unique(given.positions)
    found = search(partial(_weigh, pair, given, recut), cuts, corridor, spare=1, step=0)
    route = found.route if mend else given
    sure = confidences(found.lattice, found.scores, route, exact=False)
    # A key that covers more segments than any candidate does has no rival to be weighed against.
    sure[np.repeat(np.diff(route.units), np.diff(route.units)) > 2] = 1.0
    return Placed(target, route, sure * pair.fit(route))


def _to_neighbours(corridor: Corridor, starts: np.ndarray) -> Corridor:
    below = np.searchsorted(starts, corridor.lowest, side="right") - 1
    above = np.searchsorted(starts, corridor.highest)
    return Corridor(starts[below.clip(0)], starts[above.clip(0, len(starts) - 1)])


def _weigh(pair: Pair, given: Route, recut: float, band: Band) -> tuple[Lattice, Scores]:
    tuning, target = pair.tuning, pair.target
    lattice, evidence = cutting_lattice(pair, band, tuning.sharing + tuning.recut, given)
    lowest, highest = (limit[lattice.node_units] for limit in given.limits())
    positions = lattice.node_positions
    by_mark = _BY_MARK[target.kinds[positions] % len(Mark)]
    slight = np.minimum(np.abs(positions - lowest), np.abs(positions - highest)) <= _FEW_WORDS
    anew = recut + by_mark + _SLIGHT_RECUT * slight
    nodes = np.where(np.isin(positions, given.positions), tuning.shift, anew)
    nodes = np.where((lowest < positions) & (positions < highest), by_mark, nodes)
    nodes[(positions == lowest) | (positions == highest)] = 0.0
    if pair.profile:
        # Capped, so that one telling word cannot outweigh the version's own key.
        nodes += tuning.profile * pair.profile.node_scores(lattice).clip(None, 3)
    starts, ends = given.extents()
    # A key that the base lacks may be only another number for one of its passages.
    must_stay = (ends > starts) & (np.diff(pair.base.bounds) > 0)
    return lattice, Scores(
        edges=evidence,
        nodes=nodes,
        omissions=np.where(must_stay, _DROPPING_A_PASSAGE, 0.0),
        additions=tuning.addition_word * np.diff(band.cuts),
        omitting=0.0,
        adding=_ADDING,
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
