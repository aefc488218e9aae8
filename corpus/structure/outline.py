"""How a file's numbered and titled headings lie within each other."""

from collections import Counter
from collections.abc import Container, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .footnotes import heads_notes, marks_an_end, may_be_a_title
from .numbered_headings import numbered_headings
from .numerals import Numbered
from .speeches import speakers_in
from .titled_headings import could_be_title, find_titles, is_title, usual_gap

_UNNUMBERED, _ARGUMENTS = listed(heading_words.UNNUMBERED), listed(heading_words.ARGUMENTS)
_DEDICATIONS = listed(heading_words.DEDICATIONS)
_CONCLUSIONS = listed(heading_words.CONCLUSIONS)
_BARE_RANK = 5
_LONGEST_SECOND_TITLE = 30


class Division(NamedTuple):
    """One that starts at a paragraph. Unless that is its heading, a heading is put before it."""

    level: int
    number: str = ""
    title: str = ""
    headed: bool = True


Outline = dict[Draft, list[Division]]


def find_outline(drafts: list[Draft], ranks: dict[str, int], shown: Mapping[int, str]) -> Outline:
    """`shown` has the origins of the headings that other versions show, with any numbers."""
    return _Outliner(drafts, numbered_headings(drafts, ranks), shown).outline()


def with_outline(drafts: list[Draft], outline: Outline) -> list[Draft]:
    """A heading that divides the work gets a level. Any other has level 0."""
    result = []
    for draft in drafts:
        if draft.role is Role.HEADING:
            draft.level, draft.key = 0, ""
        for level, number, title, headed in outline.get(draft, ()):
            heading = (
                draft if headed else Draft(title or number, origin=draft.origin, supplied=True)
            )
            heading.role, heading.level, heading.key = Role.HEADING, level, number or title
            result += [] if headed else [heading]
        result.append(draft)
    return result


class _Outliner:
    def __init__(
        self, drafts: list[Draft], numbered: dict[int, Numbered], shown: Mapping[int, str]
    ) -> None:
        lines = {
            at: shown[draft.origin]
            for at, draft in enumerate(drafts)
            if draft.origin in shown and at not in numbered and could_be_title(draft)
        }
        numbered = _with_siblings(numbered, lines)
        self._drafts, self._numbered = drafts, numbered
        self._shown = {at: number for at, number in lines.items() if at not in numbered}
        titles = find_titles(drafts, numbered, speakers_in(drafts)) | {*self._shown}
        self._titles = _without_apparatus(drafts, titles, self._shown)
        self._body_before = list(
            accumulate(
                (
                    at not in numbered and at not in titles and _is_body(draft)
                    for at, draft in enumerate(drafts)
                ),
                initial=0,
            )
        )
        self._found: dict[int, list[Division]] = {}

    def outline(self) -> Outline:
        if self._titles_divide():
            self._by_titles()
        elif self._numbered:
            self._by_numbers()
        levels = sorted({one.level for own in self._found.values() for one in own})
        return {
            self._drafts[at]: [one._replace(level=levels.index(one.level) + 1) for one in own]
            for at, own in sorted(self._found.items())
        }

    def _touches(self, before: int, after: int) -> bool:
        return self._body_before[before] == self._body_before[after]

    def _add(self, at: int, division: Division) -> None:
        self._found[at] = sorted([*self._found.get(at, ()), division])

    def _titles_divide(self) -> bool:
        """They do not if they only stand under numbers, or are a few among many of those."""
        every = sorted({*self._titles, *self._numbered})
        after_text = {b for a, b in pairwise(every) if not self._touches(a, b)}
        free = [at for at in self._titles if at in after_text]
        if not self._numbered:
            return bool(free)
        start, end = min(self._numbered), max(self._numbered)
        if sum(at in self._shown and start < at for at in free) > 1:
            return True
        firsts = [at for at, one in self._numbered.items() if one[1:3] == (_BARE_RANK, 1)]
        parts = sum(any(self._touches(a, at) for a in self._titles if a < at) for at in firsts)
        if parts > 1 and all(one.rank == _BARE_RANK for one in self._numbered.values()):
            return True
        # What stands before and after a numbered work may have many titles of its own.
        numbered_share = (self._size(start, end) + 1) / (self._size(0, len(self._drafts)) + 1)
        among = [at for at in free if start < at < end] if numbered_share > 0.4 else free
        return len(among) > max(len(self._numbered), 2)

    def _size(self, start: int, stop: int) -> int:
        return sum(len(one.text) for one in self._drafts[start:stop] if one.role is Role.TEXT)

    def _by_numbers(self) -> None:
        top = min(heading.rank for heading in self._numbered.values())
        for at, heading in self._numbered.items():
            self._add(at, Division(heading.rank, str(heading.number)))
        self._add_unnumbered(top)
        first = min(self._numbered)
        for at, after in pairwise([*(at for at in self._titles if at < first), first]):
            if at not in self._found and not self._touches(at, after):
                self._add(at, Division(top, title=self._drafts[at].plain))
        if not self._add_implied_parts():
            self._name_restarts(top)

    def _add_unnumbered(self, top: int) -> None:
        """Prologues and the like. Directly under a number, “Conclusion” is only its title."""
        last, final = None, max(self._numbered)
        for at, draft in enumerate(self._drafts):
            last = at if at in self._numbered else last
            words = plain_words(draft.text) if len(draft.text) < 30 else []
            if (
                len(words) not in (1, 2)
                or draft.role not in (Role.TEXT, Role.HEADING)
                or at == last
            ):
                continue
            if words[-1] in _UNNUMBERED:
                self._add(at, Division(top, words[-1].capitalize()))
            elif words[-1] in _CONCLUSIONS and last is not None and is_title(draft):
                has_text = not self._touches(at + 1, min(at + 4, len(self._drafts)))
                if has_text and not self._touches(last, at):
                    level = top if last == final else self._numbered[last].rank
                    self._add(at, Division(level, title=draft.plain))

    def _add_implied_parts(self) -> bool:
        """`Chapter 2.I` opens part 2, unless that has a heading of its own."""
        part, added = 0, False
        for at, heading in self._numbered.items():
            if heading.within and heading.within != part:
                self._add(at, Division(heading.rank - 1, str(heading.within), headed=False))
                added = True
            part = heading.within or heading.number
        return added

    def _name_restarts(self, top: int) -> None:
        """Where the outermost numbers start again, so does a larger part."""
        outer = [(at, one) for at, one in self._numbered.items() if one.rank == top]
        starts = [
            (before, at, one)
            for (before, last), (at, one) in pairwise(outer)
            if one.number == 1 < last.number and any(h.number == 1 for a, h in outer if a < at)
        ]
        for count, (before, at, one) in enumerate([(-1, *outer[0]), *starts] if starts else (), 1):
            titles = [title for title in self._titles if before < title < at]
            titles = [title for title in titles if before < 0 or not self._touches(before, title)]
            if one.work or not titles:
                self._add(at, Division(0, "" if one.work else str(count), one.work, headed=False))
            else:
                widest = max(reversed(titles), key=lambda title: self._drafts[title].gap)
                self._found[widest] = [Division(0, title=self._drafts[widest].plain)]

    def _by_titles(self) -> None:
        """Titles have levels from 10 on, and numbers lie above or below them."""
        titles = set(self._titles)
        inner: set[int] = set()
        for rank in {heading.rank for heading in self._numbered.values()}:
            own = [(at, one.number) for at, one in self._numbered.items() if one.rank == rank]
            steps = [(a, b) for (a, first), (b, second) in pairwise(own) if second == first + 1]
            if len(steps) < 0.3 * len(own) and rank > 3:
                titles |= {at for at, _ in own}
                continue
            holding = sum(
                any(a < at < b and not self._touches(a, at) for at in self._titles)
                for a, b in steps
            )
            outer = holding >= 0.3 * len(steps)
            inner |= set() if outer else {at for at, _ in own}
            for at, number in own:
                self._add(at, Division(rank if outer else 20 + rank, str(number)))
        self._add_titles(sorted(titles), inner)
        self._add_untitled(sorted(titles))

    def _add_titles(self, titles: list[int], parts: set[int]) -> None:
        drafts = self._drafts
        marked = Counter(drafts[at].level for at in titles if drafts[at].role is Role.HEADING)
        deepest = max((level for level, count in marked.items() if count > 1), default=0)
        last = (-1, 0)
        for at in sorted({*titles, *parts}):
            level = 10 + (drafts[at].level if marked[drafts[at].level] > 1 else 0 or deepest)
            lone = marked[drafts[at].level] == 1 and 0 < drafts[at].level < deepest
            under = last[0] >= 0 and self._touches(last[0], at) and last[1] >= level
            if at in parts:
                last = (at, 99)
            elif not lone and not under:
                number = self._shown.get(at, "")
                self._add(at, Division(level, number, "" if number else self._title_at(at)))
                last = (at, level)

    def _title_at(self, at: int) -> str:
        """Of two titles in a row, either may be the piece's own and the other its group's."""
        title, second = self._drafts[at], self._drafts[min(at + 1, len(self._drafts) - 1)]
        words = plain_words(second.text) if len(second.text) < 200 else []
        joins = (
            title.role is second.role is Role.TEXT
            and title is not second
            and title.plain.isupper()
            and second.plain.isupper()
            and len(second.plain) <= _LONGEST_SECOND_TITLE
            and at + 1 not in self._numbered
            and words[0] not in _DEDICATIONS | _ARGUMENTS
            and not speakers_in(self._drafts)
        )
        return f"{title.plain.rstrip('.')}: {second.plain}" if joins else title.plain

    def _add_untitled(self, titles: list[int]) -> None:
        """A poem after the space that a title has, and with none, goes by its first line."""
        gap = Counter(self._drafts[at].gap for at in titles).most_common(1)[0][0]
        headings = sorted(self._found)
        if gap <= usual_gap(self._drafts) + 1 or not headings:
            return
        untitled = [
            at
            for at, draft in enumerate(self._drafts)
            if at > headings[0] and draft.gap == gap and _is_body(draft) and at not in self._found
            if _is_body(self._drafts[at - 1]) and at - 1 not in self._found
            if 15 < draft.text.strip().find("\n") < 60
        ]
        for at in untitled if len(untitled) < len(titles) else ():
            line = Draft(self._drafts[at].text.strip().partition("\n")[0]).plain
            self._add(at, Division(10, title=line, headed=False))


def _is_body(draft: Draft) -> bool:
    text = draft.plain if len(draft.text) < 200 else ""
    is_motto = text.startswith("_") and text.endswith("_") and "\n" not in draft.text.strip()
    return draft.role is Role.TEXT and not text.isupper() and not is_motto


def _with_siblings(numbered: dict[int, Numbered], shown: Mapping[int, str]) -> dict[int, Numbered]:
    """A shown heading whose number continues the file's own count is of the same kind."""
    result: dict[int, Numbered] = {}
    latest: dict[int, Numbered] = {}
    for at in sorted({*numbered, *shown}):
        heading = numbered.get(at)
        if heading is None and shown[at].isdecimal():
            number = int(shown[at])
            siblings = [one for one in latest.values() if one.number == number - 1]
            following = [one for place, one in numbered.items() if place > at][:1]
            siblings += [one for one in following if one.number == number + 1]
            if siblings:
                heading = max(siblings, key=lambda one: one.rank)._replace(number=number)
        if heading:
            result[at] = latest[heading.rank] = heading
    return result


def _without_apparatus(drafts: list[Draft], titles: set[int], shown: Container[int]) -> list[int]:
    """A line that only mentions notes or an end is a title if others follow, over plain text."""
    named = {at for at in titles if not _ARGUMENTS.intersection(plain_words(drafts[at].text)[-1:])}
    doubtful = {at for at in named if heads_notes(drafts[at]) or marks_an_end(drafts[at])}
    sure = named - doubtful
    counts = Counter(drafts[at].plain for at in doubtful)

    def heads_a_piece(at: int) -> bool:
        if at + 1 in titles or at + 1 == len(drafts) or not _is_body(drafts[at + 1]):
            return False
        within = min(sure, default=at) < at < max(sure, default=at)
        once = counts[drafts[at].plain] == 1 and drafts[at + 1].plain[:1] not in "[{(*0123456789"
        return at in shown or (within and once and may_be_a_title(drafts[at]))

    return sorted(sure | {*filter(heads_a_piece, doubtful)})
