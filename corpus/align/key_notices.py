"""Telling the scholar where a version's own keys were not followed."""

from collections.abc import Sequence

import numpy as np

from ..model import Notice, Segment
from .core.route import Route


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
