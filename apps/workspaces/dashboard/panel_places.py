"""Where the panels stand in the grid: none overlaps another, and each rises as far as it can."""

from collections.abc import Sequence
from itertools import count
from string import ascii_lowercase

from ...views.page_layout import COLUMNS, ROWS, Place

_LEAST, _TALLEST = 3, 3 * ROWS


def _shared_columns(one: Place, other: Place) -> int:
    end = min(one.column + one.width, other.column + other.width)
    return max(end - max(one.column, other.column), 0)


def _overlap(one: Place, other: Place) -> int:
    end = min(one.row + one.height, other.row + other.height)
    return _shared_columns(one, other) * max(end - max(one.row, other.row), 0)


def _within_grid(place: Place) -> Place:
    width = min(max(place.width, _LEAST), COLUMNS)
    column = min(max(place.column, 0), COLUMNS - width)
    return Place(column, place.row, width, min(max(place.height, _LEAST), _TALLEST))


def reading_order(places: Sequence[Place]) -> list[int]:
    return sorted(range(len(places)), key=lambda at: (places[at].row, places[at].column))


def letters(places: Sequence[Place]) -> list[str]:
    """Each panel's letter, on the screen and in print."""
    order = reading_order(places)
    return [ascii_lowercase[order.index(at)] for at in range(len(places))]


def stacked_up(places: Sequence[Place], first: int | None = None) -> list[Place]:
    """Of those that begin in one row, `first` keeps its place."""
    wanted, placed = [_within_grid(place) for place in places], dict[int, Place]()
    for at in sorted(reading_order(wanted), key=lambda at: (wanted[at].row, at != first)):
        above = (one for one in placed.values() if _shared_columns(one, wanted[at]))
        placed[at] = wanted[at]._replace(
            row=max((one.row + one.height for one in above), default=0)
        )
    return [placed[at] for at in range(len(places))]


def free_place(places: Sequence[Place]) -> Place:
    """The first gap that takes a new panel."""
    starts = range(COLUMNS - Place().width + 1)
    candidates = (Place(column, row) for row in count() for column in starts)
    return next(one for one in candidates if not any(_overlap(one, other) for other in places))


def moved(places: Sequence[Place], number: int, across: int, down: int) -> list[Place]:
    """By one step. If another panel is in the way, the two change places."""
    own, after = places[number], list(places)
    wanted = _within_grid(own._replace(column=own.column + across, row=own.row + down))
    overlaps = [_overlap(wanted, one) * (at != number) for at, one in enumerate(places)]
    if any(overlaps):
        other = overlaps.index(max(overlaps))
        after[number], after[other] = places[other], own
    else:
        after[number] = wanted._replace(row=own.row)
    return stacked_up(after, number)


def resized(places: Sequence[Place], number: int, across: int, down: int) -> list[Place]:
    """A panel that grows wider takes the column from its neighbours, if they can spare it."""
    own, after = places[number], list(places)
    width = min(own.width + across, COLUMNS - own.column)
    wanted = after[number] = own._replace(width=width, height=own.height + down)
    for at, one in enumerate(places):
        if across > 0 and at != number and _overlap(wanted, one) and one.width > _LEAST:
            after[at] = one._replace(column=one.column + 1, width=one.width - 1)
    return stacked_up(after, number)
