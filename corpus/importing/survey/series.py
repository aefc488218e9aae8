"""How far a series of divisions runs on past the matched ones, and so the work with it."""

from bisect import bisect_right
from statistics import median

from ...languages import heading_words
from ...model import Role
from ...structure.drafts import Draft, listed
from ...structure.front_matter import is_closing, is_display, is_prefatory
from ...structure.titled_headings import is_date
from .witnesses import Witness

_UNNUMBERED = listed(heading_words.UNNUMBERED)
_LEAST_COLLECTION = 4
_LONGEST_VERSE_LINE = 70


def whole_series(witness: Witness, matched: range) -> range:
    """The matched paragraphs, with the chapters or poems to each side that continue them."""
    paragraphs = witness.paragraphs
    starts = [at for at, draft in enumerate(paragraphs) if draft.divides]
    # The work's title lies in the last section of whatever stands before it.
    opening = (at for at in matched if paragraphs[at].divides or not is_display(paragraphs[at]))
    ends = (next(opening, matched.start), matched.stop - 1)
    first, last = (bisect_right(starts, at) - 1 for at in ends)
    if last < 0:
        return matched
    stops = [*starts[1:], len(paragraphs)]
    sections = [paragraphs[start:stop] for start, stop in zip(starts, stops, strict=True)]
    belongs = _belonging(sections, sections[max(first, 0) : last + 1])
    restarts = _restarts([section[0] for section in sections])
    low, high = first, last
    while low > 0 and belongs[low] and belongs[low - 1] and not restarts[low]:
        low -= 1
    while high + 1 < len(starts) and belongs[high + 1] and not restarts[high + 1]:
        high += 1
    return range(
        starts[low] if low < first else matched.start, stops[high] if high > last else matched.stop
    )


def _restarts(headings: list[Draft]) -> list[bool]:
    """Whether each starts a count again, with no larger division opening over it."""
    counted: dict[int, bool] = {}
    found = []
    for heading in headings:
        found.append(heading.key == "1" and counted.get(heading.level, False))
        found[-1] |= heading.supplied and heading.key.isdecimal()
        counted = {level: was for level, was in counted.items() if level < heading.level}
        counted[heading.level] = heading.key.isdecimal()
    return found


def _belonging(sections: list[list[Draft]], matched: list[list[Draft]]) -> list[bool]:
    """A number belongs by itself. A title does in a collection, over a piece like the others."""
    titled = [section for section in matched if not section[0].key.isdecimal()]
    kinds = {_kind(section) for section in titled} if len(titled) >= _LEAST_COLLECTION else set()
    largest = max(map(_size, matched))
    deepest = max(section[0].level for section in matched)

    def belongs(section: list[Draft]) -> bool:
        heading = section[0]
        if heading.key.isdecimal() or heading.key.lower() in _UNNUMBERED:
            return heading.level <= deepest or bool(kinds)
        if not kinds or is_prefatory(heading) or is_closing(heading):
            return False
        is_verse, is_dated = _kind(section)
        alike = (is_verse, is_dated) in kinds and (is_verse or _size(section) <= 3 * largest)
        return alike or not _size(section)

    return [*map(belongs, sections)]


def _kind(section: list[Draft]) -> tuple[bool, bool]:
    """Whether it is in verse, and whether it is dated."""
    texts = (draft.text for draft in section if draft.role is Role.TEXT)
    lines = [len(line.strip()) for text in texts for line in text.split("\n")]
    return median(lines or [0]) < _LONGEST_VERSE_LINE, is_date(section[0].plain)


def _size(section: list[Draft]) -> int:
    return sum(len(draft.text) for draft in section if draft.role is Role.TEXT)
