"""Telling line numbers from other numbers at a line's edge: they keep count of the lines."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

_NUMBER = r"(?P<label>\(\d{1,5}\)|\[\d{1,5}\]|\d{1,5}\.?)"
_AT_LEFT = re.compile(rf"\s*{_NUMBER}(?P<gap>\s+|(?<=[)\]]))(?=\S)")
_AT_RIGHT = re.compile(rf"(?<=\S)(?P<gap>\s+){_NUMBER}\s*$")
_USUAL_STEPS = (3, 4, 5, 10, 20, 25, 50, 100)
# How many other numbers may stand between two line numbers.
_MOST_STRAYS = 2
_LONGEST_VERSE_LINE = 90


class Line(NamedTuple):
    text: str
    opens: bool  # whether it is the first of its paragraph or stanza


class Numeral(NamedTuple):
    """A number at the edge of a line."""

    line: int
    value: int
    label: str  # as it is written
    start: int  # of what leaves the line with it
    end: int
    left: bool
    set_off: bool  # by more than one space

    @property
    def brackets(self) -> str:
        """Or its full stop. Empty if it is bare."""
        return re.sub(r"\d", "", self.label)


def margin_numbers(lines: Sequence[Line]) -> dict[Numeral, bool]:
    """The line numbers, and for each whether it keeps count. One that does not is a misprint."""
    styles: dict[tuple[bool, str], list[Numeral]] = {}
    for numeral in _numerals(lines):
        styles.setdefault((numeral.left, numeral.brackets), []).append(numeral)
    found: dict[Numeral, bool] = {}
    for numerals in styles.values():
        found |= _Style(numerals, lines).line_numbers()
    return found


def _numerals(lines: Sequence[Line]) -> Iterator[Numeral]:
    for at, (text, _) in enumerate(lines):
        for left, match in ((True, _AT_LEFT.match(text)), (False, _last_number(text))):
            if not match:
                continue
            value = int(match["label"].strip("()[]."))
            set_off = match["gap"] not in ("", " ")
            yield Numeral(at, value, match["label"], *match.span(), left, set_off)


def _last_number(text: str) -> re.Match[str] | None:
    may_have_one = text.rstrip().rstrip(")]")[-1:].isdecimal()
    return _AT_RIGHT.search(text, max(0, len(text) - 200)) if may_have_one else None


class _Style:
    """The numerals that stand at one edge in one kind of brackets."""

    def __init__(self, numerals: list[Numeral], lines: Sequence[Line]) -> None:
        self._numerals, self._lines = numerals, lines
        self._left, self._brackets = numerals[0].left, numerals[0].brackets
        self._places = {numeral: at for at, numeral in enumerate(numerals)}
        by_ones = [pair for pair in pairwise(numerals) if pair[1].value == pair[0].value + 1]
        # Notes, sections, stanzas and pages are counted by ones, however far apart they stand.
        self._by_ones = {numeral for pair in by_ones for numeral in pair}
        close = [pair for pair in pairwise(numerals) if pair[1].line - pair[0].line < 3]
        self._crowded = {numeral for pair in close for numeral in pair}
        self._most_lines = len(self._by_ones) >= max(3, 0.3 * len(lines))

    def line_numbers(self) -> dict[Numeral, bool]:
        if self._most_lines and self._left and not self._brackets:
            return dict.fromkeys(self._by_ones, True)
        runs = _runs(self._numerals)
        sure = [run for run in runs if self._keeps_count(run)]
        found = {numeral: True for run in sure for numeral in run}
        if not sure:
            return found
        # A file that numbers its lines does so in its shortest poems too.
        for numeral in self._numerals:
            if numeral in found or numeral in self._by_ones or numeral in self._crowded:
                continue
            if numeral.value in (5, 10) and self._counts_from_a_start(numeral):
                found[numeral] = True
            elif numeral.set_off and self._is_among(numeral, sure):
                found[numeral] = False
        return found

    def _is_among(self, numeral: Numeral, runs: list[list[Numeral]]) -> bool:
        within = any(run[0].line < numeral.line < run[-1].line for run in runs)
        return within or (_is_round(numeral) and sum(map(len, runs)) > 0.8 * len(self._numerals))

    def _keeps_count(self, run: list[Numeral]) -> bool:
        steps = Counter(after.value - before.value for before, after in pairwise(run))
        step, regular = steps.most_common(1)[0] if steps else (0, 0)
        if step == 1:
            return self._numbers_every_line(run)
        if sum(numeral in self._by_ones for numeral in run) > len(run) / 2:
            return False
        # In a list of contents or an index, some of the many numbers agree by chance.
        if self._places[run[-1]] - self._places[run[0]] >= 1.5 * len(run):
            return False
        exact = sum(b.value - a.value == b.line - a.line for a, b in pairwise(run))
        if len(run) > 2:
            even = regular >= max(2, 0.6 * (len(run) - 1))
            usual = step in _USUAL_STEPS and sum(one.value % step == 0 for one in run) > regular
            return (even and (usual or exact >= regular)) or exact >= max(3, 0.8 * len(run))
        if self._brackets == "." or self._crowded.intersection(run):
            return False
        if not all(self._has_words(one, 2) for one in run):
            return False
        set_off, counted = all(one.set_off for one in run), self._counts_from_a_start(run[0])
        if len(run) == 2:
            usual = step in _USUAL_STEPS and run[0].value % step == 0
            from_one = run[0].value == 1 and _is_round(run[1])
            if usual and set_off and (exact or run[0].value == step):
                return True
            return (usual or from_one) and exact == 1 and counted
        stands_out = (set_off and self._brackets != "[]") or (self._left and self._brackets == "()")
        return run[0].value in (5, 10) and counted and stands_out

    def _numbers_every_line(self, run: list[Numeral]) -> bool:
        """As a list of notes, of sections or of contents does not."""
        lines = [self._lines[numeral.line] for numeral in run]
        if len(run) < 3 or median(len(line.text.strip()) for line in lines) > _LONGEST_VERSE_LINE:
            return False
        apart = sum(line.opens for line in lines) > 0.6 * len(run)
        if self._left and self._brackets and (apart or self._brackets == "."):
            return False
        if self._most_lines:
            return sum(self._has_words(one, 2) for one in run) > len(run) / 2
        full = sum(self._has_words(one, 5) for one in run) > len(run) / 2
        return len(run) >= 12 and full and not apart and self._brackets != "[]"

    def _has_words(self, numeral: Numeral, least: int) -> bool:
        """The number in “Psalm 5” is part of a heading."""
        line = self._lines[numeral.line]
        return len(line.text.split()) > least or (numeral.set_off and not line.opens and least < 3)

    def _counts_from_a_start(self, numeral: Numeral) -> bool:
        """Whether its line 1 would open a stanza, or follow a title that does."""
        first = numeral.line - numeral.value + 1
        return first >= 0 and any(line.opens for line in self._lines[max(first - 1, 0) : first + 1])


def _is_round(numeral: Numeral) -> bool:
    return numeral.value > 0 and numeral.value % 5 == 0


def _runs(numerals: list[Numeral]) -> list[list[Numeral]]:
    """Each numeral continues the nearest run whose count it agrees with."""
    runs: list[list[Numeral]] = []
    ending: dict[Numeral, list[Numeral]] = {}
    for at, numeral in enumerate(numerals):
        earlier = reversed(numerals[max(0, at - _MOST_STRAYS - 1) : at])
        before = next((one for one in earlier if one in ending and _agree(one, numeral)), None)
        run = ending.pop(before) if before else []
        if not run:
            runs.append(run)
        run.append(numeral)
        ending[numeral] = run
    return runs


def _agree(before: Numeral, after: Numeral) -> bool:
    """Speakers and shared lines add to the lines between, and prose needs fewer than its source."""
    step, lines = after.value - before.value, after.line - before.line
    if step <= 2:
        return step == lines
    if step in _USUAL_STEPS:
        return 0.3 * step <= lines <= 3 * step
    return 0.8 * step <= lines <= 1.5 * step
