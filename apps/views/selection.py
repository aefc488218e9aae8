"""What the visitor has selected. All views share it."""

from dataclasses import dataclass

from ...textproc.patterns.angles import Brush
from ...textproc.patterns.rows import Picked


@dataclass(frozen=True)
class Selection:
    """Shared by all views. Changing it recomputes no measure."""

    segment: int | None = None  # the most disputed if None
    pinned: tuple[int, ...] = ()
    versions: tuple[str, ...] = ()
    cells: frozenset[tuple[str, str]] = frozenset()  # a term, and a version's id or "" for all
    brushes: tuple[tuple[int, float, float], ...] = ()  # a segment, and a range of Eddy
    every_brush: bool = True
    words: tuple[str, ...] = ()  # as typed or clicked; the last is the one that is followed
    term_brushes: tuple[tuple[str, int, int], ...] = ()  # a version, and a range of counts
    occurrence: tuple[int, int, str] | None = None  # a segment, a number within it, and a version
    picked: Picked | None = None  # the lines of a plot in Patterns
    opened_row: int | None = None  # the one of those whose passage is open
    bin_brushes: tuple[Brush, ...] = ()  # if that is how they were picked
