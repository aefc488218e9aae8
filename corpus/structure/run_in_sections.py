"""Finding the sections whose numbers or dates stand in the text, with no line of their own."""

import re
from typing import NamedTuple

from ..languages import heading_words
from ..model import Role
from .drafts import PLACEHOLDER, Draft, SectionNumber, listed, plain_words
from .numerals import number_of
from .titled_headings import is_date, is_title

_RUN_IN = re.compile(
    r"\s*(?:§ ?(\d{1,4})\.? |(\d{1,4}|[IVXLC]{1,8})(?:\. ?(?:--|[—–])|[.)] )"
    r"|\((\d{1,4})\) |\[(\d{1,4})\.?\] )[ ]*(?=\S)"
)
_WITHIN_TEXT = (
    re.compile(r"\[(\d{1,3})\]"),
    re.compile(r"\((\d{1,3})\)"),
    re.compile(r"§ ?(\d{1,3})\.?"),
    re.compile(r"(?:^|(?<=[.!?;:·”\"’»\]]\s))(\d{1,3})\.?(?=\s+\W{0,2}[^\W\d])"),
)
_DATE_END = re.compile(r"[.:]?_[.:]?\s*(?:--|[—–])?\s*|[.:]?\s?(?:--|[—–])\s*|[.:]\s+")
_MONTHS = listed(heading_words.MONTHS)
_LONGEST_DATE = 45
_LEAST_WITHIN_TEXT = 6


class _Number(NamedTuple):
    """One that stands anywhere in a paragraph."""

    place: int  # of its paragraph
    found: re.Match[str]

    @property
    def value(self) -> int:
        return int(self.found[1])

    @property
    def opens(self) -> bool:
        """Whether nothing stands before it but a larger division's number."""
        text, start = self.found.string, self.found.start()
        outer = _RUN_IN.match(text)
        return not text[:start].strip() or (outer is not None and outer.end() == start)

    @property
    def stands_free(self) -> bool:
        text, (start, end) = self.found.string, self.found.span()
        return not text[start - 1 : start].strip() and bool(text[end : end + 9].strip())


def take_numbers_within_text(drafts: list[Draft]) -> None:
    """Set aside section numbers that stand between sentences, before they pass for note marks."""
    marked = (one for draft in drafts for one in draft.asides if isinstance(one, SectionNumber))
    depth = 1 + max((one.depth for one in marked), default=0)
    numbers = next(filter(None, (_counting(drafts, style) for style in _WITHIN_TEXT)), [])
    for place, found in reversed(numbers):
        draft, mark = drafts[place], SectionNumber(found[0], Role.MARK, depth=depth)
        draft.text = draft.text[: found.start()] + draft.aside(mark) + draft.text[found.end() :]


def _counting(drafts: list[Draft], style: re.Pattern[str]) -> list[_Number]:
    """A count of sections starts with a paragraph. One of notes or of a list's items does not."""
    numbers = [
        _Number(place, found)
        for place, draft in enumerate(drafts)
        if draft.role is Role.TEXT
        for found in style.finditer(draft.text)
    ]
    runs: list[list[_Number]] = []
    for number in (one for one in numbers if one.stands_free):
        if not runs or not 0 < number.value - runs[-1][-1].value < 3:
            runs.append([])
        runs[-1].append(number)
    # A first section often goes without its number.
    runs = [run for run in runs if run[0].opens or run[0].value == 2]
    runs = [run for at, run in enumerate(runs) if not at or run[0].value <= 2]
    counted = [number for run in runs for number in run]
    within = sum(not number.opens for run in runs if len(run) > 1 for number in run)
    if len(counted) < max(_LEAST_WITHIN_TEXT, 0.9 * len(numbers)) or within < len(counted) / 4:
        return []
    covered = sum(_size(drafts[run[0].place : run[-1].place + 1]) for run in runs)
    return counted if covered >= 0.4 * _size(drafts) else []


def with_sections_within_text(drafts: list[Draft]) -> list[Draft]:
    """Cut the paragraphs at section numbers. A speech must stay with its speaker."""
    if any(draft.role is Role.SPEAKER for draft in drafts):
        return drafts
    level = _next_level(drafts)
    result: list[Draft] = []
    # The place and the level of the last heading.
    start, outer = 0, 0
    for draft in drafts:
        for part in _cut_at_numbers(draft, level) if draft.role is Role.TEXT else [draft]:
            if isinstance(part, SectionNumber) and part.key == "2" and outer < part.level:
                texts = (at for at in range(start, len(result)) if result[at].role is Role.TEXT)
                if (first := next(texts, None)) is not None:
                    result.insert(first, Draft("1", Role.HEADING, "1", part.level))
            result.append(part)
            if part.divides:
                start, outer = len(result), part.level
    return result


def _cut_at_numbers(draft: Draft, level: int) -> list[Draft]:
    parts: list[Draft] = []
    start = 0
    for found in PLACEHOLDER.finditer(draft.text):
        if isinstance(mark := draft.asides[int(found[1])], SectionNumber):
            mark.role, mark.level = Role.HEADING, level + mark.depth - 1
            mark.key = mark.text.strip("[]()§. ")
            parts += [draft.part(draft.text[start : found.start()]), mark]
            start = found.end()
    if not parts:
        return [draft]
    return [part for part in (*parts, draft.part(draft.text[start:])) if part.text.strip()]


def with_run_in_dates(drafts: list[Draft]) -> list[Draft]:
    """Dates that open paragraphs through most of the work, as in a diary, are its sections."""
    ends = {
        at: end
        for at, draft in enumerate(drafts)
        if draft.role is Role.TEXT and (end := _end_of_date(draft.text))
    }
    dates = {at: drafts[at].text[:end].strip(" \n_.:—–-") for at, end in ends.items()}
    if len({*dates.values()}) < 3 or _size(drafts[min(ends) : max(ends) + 1]) < 0.4 * _size(drafts):
        return drafts
    level, result = _next_level(drafts), []
    for at, draft in enumerate(drafts):
        if at in ends:
            result.append(Draft(draft.text[: ends[at]], Role.HEADING, dates[at], level))
            result[-1].wrapped, result[-1].asides = draft.wrapped, draft.asides
            draft.text, draft.lead = draft.text[ends[at] :], ends[at]
        result.append(draft)
    return result


def _end_of_date(text: str) -> int:
    """0 if none opens the text. A short sentence that holds a date is none."""
    start = len(text) - len(text.lstrip())
    for end in _DATE_END.finditer(text, start + 1, start + _LONGEST_DATE):
        date = text[start : end.start()]
        if not re.search(r"\d", date) or PLACEHOLDER.search(date) or not is_date(date.strip("_")):
            continue
        others = [one for one in plain_words(date) if one.isalpha() and one not in _MONTHS]
        italic = date.startswith("_")
        if italic != ("_" in end[0]):
            continue
        is_bare = all(len(word) < 4 for word in others) and len(others) < 2
        set_off = italic or (end[0].strip(".: \n") and end[0][0] in ".:" and len(others) < 3)
        return end.end() if (is_bare or set_off) and text[end.end() :].strip() else 0
    return 0


def _next_level(drafts: list[Draft]) -> int:
    return 1 + max((draft.level for draft in drafts if draft.divides), default=0)


def with_run_in_sections(drafts: list[Draft]) -> list[Draft]:
    """Numbers that open paragraphs, count up and run through most of the work are its sections."""
    runs = [run for run in _runs(drafts) if len(run) > 1]
    covered = sum(_size(drafts[min(run) : max(run) + 1]) for run in runs)
    if sum(map(len, runs)) < 4 or covered < 0.5 * _size(drafts):
        return drafts
    numbers = {at: found for run in runs for at, found in run.items()}
    level = _next_level(drafts)
    result = []
    # A first section often goes without its number.
    opening = True
    following = iter(sorted(numbers))
    upcoming = next(following, None)
    for at, draft in enumerate(drafts):
        if at in numbers:
            number, end = numbers[at]
            result.append(Draft(draft.text[:end], Role.HEADING, str(number), level))
            draft.text, draft.lead = draft.text[end:], end
            opening, upcoming = False, next(following, None)
        elif draft.divides:
            opening = True
        elif opening and draft.role is Role.TEXT and not is_title(draft):
            if upcoming is not None and numbers[upcoming][0] == 2:
                result.append(Draft("1", Role.HEADING, "1", level))
            opening = False
        result.append(draft)
    return result


def _runs(drafts: list[Draft]) -> list[dict[int, tuple[int, int]]]:
    """For each stretch that counts up: its paragraphs' numbers, and where their text starts."""
    runs: list[dict[int, tuple[int, int]]] = [{}]
    last, openings = 0, set()
    for at, draft in enumerate(drafts):
        found = _RUN_IN.match(draft.text) if draft.role is Role.TEXT else None
        if found is None or is_date(draft.text.strip().partition("\n")[0]):
            last = 0 if draft.divides else last
            continue
        number = number_of("".join(found.groups("")).lower()) or 0
        if not last or not -1 < number - last < 4:
            runs.append({})
        runs[-1][at], last = (number, found.end()), number
        openings.add(re.split(r"[.:(\n]", draft.text[found.end() :], maxsplit=1)[0])
    # “1. Hexe.” and “2. Hexe.” are speakers.
    return runs if len(openings) > 0.5 * sum(map(len, runs)) else []


def _size(drafts: list[Draft]) -> int:
    return sum(len(draft.text) for draft in drafts if draft.role is Role.TEXT)
