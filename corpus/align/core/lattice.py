"""The band of possible links between base units and stretches of the target."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...runtime.compiled import compiled
from .route import Route


class Band(NamedTuple):
    """Base boundary i may fall on the target's cuts low[i] to high[i]. Each such pair is a node."""

    cuts: np.ndarray  # target positions
    low: np.ndarray
    high: np.ndarray
    starts: np.ndarray  # the number of each boundary's first node


class Edges(NamedTuple):
    """Candidate links, grouped by their first unit and then by how many units they hold."""

    most_units: int
    group_starts: np.ndarray  # group = first unit * most_units + (units - 1)
    first_cuts: np.ndarray
    last_cuts: np.ndarray


@dataclass(frozen=True, eq=False)
class Lattice:
    band: Band
    edges: Edges

    def __len__(self) -> int:
        return len(self.edges.first_cuts)

    @cached_property
    def node_units(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.band.low), dtype=np.int32), np.diff(self.band.starts))

    @cached_property
    def node_cuts(self) -> np.ndarray:
        shift = self.band.low - self.band.starts[:-1]
        return (np.arange(self.band.starts[-1]) + shift[self.node_units]).astype(np.int32)

    @cached_property
    def node_positions(self) -> np.ndarray:
        return self.band.cuts[self.node_cuts]

    @cached_property
    def edge_units(self) -> tuple[np.ndarray, np.ndarray]:
        """The base boundaries at which each link starts and ends."""
        starts, most = self.edges.group_starts, self.edges.most_units
        groups = np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))
        return groups // most, groups // most + groups % most + 1

    @property
    def edge_positions(self) -> tuple[np.ndarray, np.ndarray]:
        return self.band.cuts[self.edges.first_cuts], self.band.cuts[self.edges.last_cuts]

    @property
    def edge_sizes(self) -> tuple[np.ndarray, np.ndarray]:
        """How many base units each link holds, and how many stretches between the target's cuts."""
        start, end = self.edge_units
        return end - start, self.edges.last_cuts - self.edges.first_cuts

    def keeping(self, kept: np.ndarray) -> "Lattice":
        most, starts, firsts, lasts = self.edges
        starts = np.concatenate([[0], np.cumsum(kept)])[starts]
        return Lattice(self.band, Edges(most, starts, firsts[kept], lasts[kept]))


class Shapes(NamedTuple):
    """The most that a link may hold: base units, stretches between the target's cuts, and both."""

    units: int
    cuts: int = 1 << 30
    together: int = 1 << 30


def band_between(cuts: np.ndarray, lowest: np.ndarray, highest: np.ndarray, spare: int = 0) -> Band:
    """The band that covers the given target positions, and `spare` cuts more on each side."""
    last = len(cuts) - 1
    low = (np.searchsorted(cuts, lowest, side="right") - 1 - spare).clip(0, last)
    high = (np.searchsorted(cuts, highest) + spare).clip(0, last)
    low[0], high[-1] = 0, last
    low = np.minimum.accumulate(low[::-1])[::-1].copy()
    high = np.maximum.accumulate(np.maximum(high, low))
    return Band(cuts, low, high, np.concatenate([[0], np.cumsum(high - low + 1)]))


def lattice_in(
    band: Band,
    reach: np.ndarray,
    expected: np.ndarray,
    shapes: Shapes,
    including: Route | None = None,
) -> Lattice:
    """Every link in the band that is not absurdly long or short, and those of a given route.

    `expected` holds the letters that the target should need for the units before each boundary.
    """
    slack = 10.0 * reach[-1] / max(len(reach) - 1, 1)
    given = np.full((2, len(expected) - 1), -1)
    if including is not None:
        given = np.searchsorted(band.cuts, including.extents())
    found = _enumerate(band, reach[band.cuts].astype(np.float64), expected, given, slack, *shapes)
    return Lattice(band, Edges(shapes.units, *found))


def lattice_of(route: Route) -> Lattice:
    """The lattice whose only candidates are a route's own links, in order."""
    cuts, steps = np.unique(route.positions), route.linked
    sizes = np.diff(route.units)[steps]
    most = int(sizes.max(initial=1))
    groups = route.units[steps] * most + sizes - 1
    edges = Edges(
        most,
        np.searchsorted(groups, np.arange(route.units[-1] * most + 1)),
        np.searchsorted(cuts, route.positions[steps]).astype(np.int32),
        np.searchsorted(cuts, route.positions[steps + 1]).astype(np.int32),
    )
    return Lattice(band_between(cuts, *route.limits()), edges)


@compiled
def _enumerate(
    band: Band,
    reach: np.ndarray,
    expected: np.ndarray,
    given: np.ndarray,
    slack: float,
    most_units: int,
    most_cuts: int,
    most_parts: int,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    units = len(band.low) - 1
    group_starts = np.zeros(units * most_units + 1, np.int64)
    first_cuts, last_cuts = np.zeros(0, np.int32), np.zeros(0, np.int32)
    for filling in range(2):
        count = 0
        for group in range(units * most_units):
            unit, size = group // most_units, group % most_units + 1
            end = unit + size
            for first in range(band.low[unit], band.high[unit] + 1 if end <= units else 0):
                wanted = expected[end] - expected[unit]
                nearest = max(first + 1, band.low[end])
                for last in range(nearest, band.high[end] + 1):
                    length = reach[last] - reach[first]
                    too_many = last - first > min(most_cuts, most_parts - size)
                    # One link is always kept, so that some route runs through any band.
                    needed = size == 1 and last == nearest
                    needed |= first == given[0, unit] and last <= given[1, end - 1]
                    if (too_many or length > 2.5 * wanted + slack) and not needed:
                        break
                    if wanted > 3.5 * length + slack and not needed:
                        continue
                    if filling:
                        first_cuts[count], last_cuts[count] = first, last
                    count += 1
            group_starts[group + 1] = count
        if not filling:
            first_cuts = np.zeros(count, np.int32)
            last_cuts = np.zeros(count, np.int32)
    return group_starts, first_cuts, last_cuts


@compiled
def add_differences(
    scores: np.ndarray, edges: Edges, by_unit: np.ndarray, by_cut: np.ndarray
) -> None:
    """Add to each link what lies inside it. Rows: running totals at its start and at its end."""
    for group in range(len(edges.group_starts) - 1):
        unit = group // edges.most_units
        for edge in range(edges.group_starts[group], edges.group_starts[group + 1]):
            inside_base = by_unit[1, unit + group % edges.most_units + 1] - by_unit[0, unit]
            inside_target = by_cut[1, edges.last_cuts[edge]] - by_cut[0, edges.first_cuts[edge]]
            scores[edge] += inside_base + inside_target
