"""From routes to the links of the model, and back."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ..model import DOUBTFUL_BELOW, Link, Status, Version
from .core.placement import Placement
from .core.route import Route
from .core.stream import stream_of


def links_of(placement: Placement, status: Status = Status.AUTOMATIC) -> list[Link]:
    stream, route, confidence = placement
    units, positions = route.units.tolist(), route.positions.tolist()
    added = np.pad(np.diff(units) == 0, 1)
    links: list[Link] = []
    for step in np.flatnonzero(np.diff(units)).tolist():
        spans = stream.spans(positions[step], positions[step + 1])
        # A placeholder such as “[]” or “—” holds a passage's place, and is no rendering of it.
        ceiling = DOUBTFUL_BELOW / 2 if stream.is_wordless(*positions[step : step + 2]) else 1.0
        # An omission beside an addition is often that very text, translated freely.
        if not spans and (added[step] or added[step + 2]):
            ceiling = 0.9 * DOUBTFUL_BELOW
        for unit in range(units[step], units[step + 1]):
            links.append(Link(spans, round(min(float(confidence[unit]), ceiling), 5), status))
    return links


def placement_of(version: Version, links: Sequence[Link]) -> Placement:
    """Links as a route through a stream that holds the linked text alone."""
    spans, units, pieces = [], [0], [0]
    for own, group in groupby(links, key=lambda link: link.spans):
        count = len(list(group))
        spans += own
        for size in [count] if own else [1] * count:
            units.append(units[-1] + size)
            pieces.append(len(spans))
    stream = stream_of(version, spans)
    route = Route(np.array(units), stream.piece_starts[pieces])
    return Placement(stream, route, np.array([link.confidence for link in links]))
