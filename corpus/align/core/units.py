"""The base as the aligner sees it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...model import Span, Version
from .route import Guide, Route
from .stream import Stream, stream_of


@dataclass(frozen=True, eq=False)
class Units:
    """A stream cut into segments or sentences. A segment that the base lacks has no words."""

    stream: Stream
    bounds: np.ndarray
    sizes: np.ndarray  # in letters; estimated where the base has none

    def __len__(self) -> int:
        return len(self.sizes)

    def guide_along(self, route: Route) -> Guide:
        return Guide(self.bounds[route.units], route.positions)

    @property
    def own_route(self) -> Route:
        return Route(np.arange(len(self.bounds)), self.bounds)


def units_of(base: Version, segments: Sequence[tuple[Span, ...]]) -> Units:
    stream = stream_of(base, [span for spans in segments for span in spans])
    pieces_before = np.concatenate([[0], np.cumsum([len(spans) for spans in segments])])
    return units_at(stream, stream.piece_starts[pieces_before])


def units_at(stream: Stream, bounds: np.ndarray) -> Units:
    return Units(stream, bounds, np.diff(stream.reach[bounds]).astype(np.float64))
