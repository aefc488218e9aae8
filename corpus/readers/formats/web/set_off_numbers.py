"""Numbers that only their style sets off from the text: those of lines, pages and sections."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ....model import Role
from ....passages.places import STANDARD_PAGE
from ....structure.drafts import Draft, SectionNumber
from ...common.markup import Element, flat_text, tag_of
from .element_roles import BLOCKS, HEADINGS, is_line, named_role
from .styles import StyleSheet, is_in_margin, is_no_text, is_raised

_STYLING = {"span", "font", "small", "b", "strong", "div"}
_NUMBER = re.compile(r"[\[(]?(\d{1,5}[a-f]?)[\])]?\.?")
_LEAST_SECTIONS = 3
# Between numbers that stand closer than this lie lines of verse.
_LEAST_USUAL_SECTION = 30


class _Number(NamedTuple):
    element: Element
    label: str
    in_margin: bool
    line: int  # how many lines and paragraphs with words have ended before it
    place: int  # how many letters stand before it
    before: str  # the last sign before it in its line

    @property
    def value(self) -> int:
        return int(self.label) if self.label.isdecimal() else -1


def set_off_numbers(root: Element, sheet: StyleSheet) -> dict[Element, Draft]:
    """Each with the mark that it becomes. Any other number is text."""
    scan = _Scan(sheet)
    by_look: dict[tuple[object, ...], list[_Number]] = defaultdict(list)
    for number in scan.numbers_in(root):
        element = number.element
        by_look[tag_of(element), element.get("class"), number.in_margin].append(number)
    marks: dict[Element, Draft] = {}
    depth = 0
    for series in sorted(by_look.values(), key=len):
        if _counts_sections(series, scan.letters):
            depth += 1
            for one in series:
                marks[one.element] = SectionNumber(one.label, Role.MARK, depth=depth)
        elif series[0].in_margin:
            of_lines = _counts_lines(series)
            for one in series:
                key = one.label if of_lines or STANDARD_PAGE.fullmatch(one.label) else ""
                marks[one.element] = Draft(flat_text(one.element), Role.MARK, key=key)
    return marks


def _counts_sections(series: list[_Number], letters: int) -> bool:
    """They count from 1 through most of the page, and stand where a sentence or clause starts."""
    if len(series) < _LEAST_SECTIONS or min(one.value for one in series) not in (1, 2):
        return False
    steps = sum(b.value == a.value + 1 or b.value in (1, 2) for a, b in pairwise(series))
    rising = sum(b.value == a.value + 1 for a, b in pairwise(series))
    at_pauses = sum(not one.before.isalnum() for one in series)
    extent = series[-1].place - series[0].place
    # Those that open paragraphs with a stop or a bracket are read as in any plain text.
    typed = all(not one.before for one in series) and not series[0].in_margin
    typed = typed and not flat_text(series[0].element).isdecimal()
    return (
        steps >= 0.9 * (len(series) - 1)
        and 2 * rising >= len(series) - 1
        and at_pauses >= 0.7 * len(series)
        and extent >= max(0.4 * letters, _LEAST_USUAL_SECTION * (len(series) - 1))
        and not typed
        and not _is_by_line(series)
    )


def _is_by_line(series: list[_Number]) -> bool:
    """Whether each stands on the next short line, as in a poem with every line numbered."""
    pairs = list(pairwise(series))
    short = sum(b.line == a.line + 1 and b.place - a.place < 70 for a, b in pairs)
    return short > 0.8 * len(pairs)


def _counts_lines(series: list[_Number]) -> bool:
    """They rise about as the lines do, which the numbers of pages do not."""
    steps = [(b.value - a.value, b.line - a.line) for a, b in pairwise(series) if b.value > a.value]
    if not steps:
        return 0 < series[0].value <= series[0].line + 1
    fitting = sum(lines <= 2 * step or (step > 1 and step % 5 == 0) for step, lines in steps)
    in_prose = all(step == 1 for step, _ in steps) and not _is_by_line(series)
    return 2 * fitting > len(steps) and not in_prose


class _Scan:
    def __init__(self, sheet: StyleSheet) -> None:
        self.letters = self._line = 0
        self._sheet, self._before = sheet, ""

    def numbers_in(self, element: Element) -> Iterator[_Number]:
        tag = tag_of(element)
        if is_no_text(element) or tag in HEADINGS or named_role(element) is not None:
            return
        style = self._sheet.of(element) if tag in _STYLING or tag == "sup" else {}
        if is_raised(element, style):
            return
        found = tag in _STYLING and len(element) < 2 and _NUMBER.fullmatch(flat_text(element))
        if found and (is_in_margin(style) or self._runs_in(element)):
            yield _Number(
                element, found[1], is_in_margin(style), self._line, self.letters, self._before
            )
            return
        breaks = tag in BLOCKS or tag == "br" or is_line(element)
        self._end_line(breaks)
        self._pass(element.text)
        for child in element:
            yield from self.numbers_in(child)
            self._pass(child.tail)
        self._end_line(breaks)

    def _runs_in(self, element: Element) -> bool:
        """Whether words follow it, and no typed brackets stand around it."""
        following = (element.tail or "").strip()
        if tag_of(element) in BLOCKS or self._before in ("[", "("):
            return False
        return bool(following) or element.getnext() is not None

    def _pass(self, text: str | None) -> None:
        if words := (text or "").strip():
            self.letters += len(words)
            self._before = words[-1]

    def _end_line(self, breaks: bool) -> None:
        if breaks and self._before:
            self._line, self._before = self._line + 1, ""
