"""How the `div` elements and the milestones of a TEI file lie within each other."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from ....model import Role
from ....passages.places import STANDARD_PAGE
from ....structure.drafts import PLACEHOLDER, Draft, plain_words
from ....structure.numerals import RANKS, read_heading
from ...common.markup import Element
from .tei_numbering import is_division, kind_of

# By their rank, as in the table of words for divisions.
_MILESTONES = {"volume": 1, "part": 2, "book": 3, "act": 3, "canto": 3, "section": 5}
_MILESTONES |= dict.fromkeys(("chapter", "scene", "poem", "letter"), 4)
_SENTENCE_END = re.compile(r"[.!?;\u037e][’”\"')»]*(?=\s|\ufdd0|$)")


class Outline:
    """Gathers the headings in the order of the file, and then gives each its level."""

    def __init__(self, root: Element) -> None:
        self._kinds = {kind_of(one) for one in root.iter() if is_division(one)}
        self._editions: dict[str, str] = {}
        self._milestones: dict[Draft, int] = {}  # each with its rank
        self._divisions: dict[Draft, int] = {}  # the same; 0 if its kind has none

    def add_division(self, heading: Draft, kind: str) -> None:
        self._divisions[heading] = _MILESTONES.get(kind, 0)

    def heading_at(self, milestone: Element) -> Draft | None:
        """A second edition's numbering of the same unit makes no headings."""
        unit, given = milestone.get("unit", "").lower(), milestone.get("n", "").strip()
        edition = milestone.get("ed") or milestone.get("edRef") or ""
        if unit not in _MILESTONES or unit in self._kinds or not given:
            return None
        if self._editions.setdefault(unit, edition) != edition:
            return None
        numbered = read_heading(given, RANKS)
        text = given if len(plain_words(given)) > 1 else f"{unit.capitalize()} {given}"
        heading = Draft(text, Role.HEADING, str(numbered.number) if numbered else given)
        self._milestones[heading] = _MILESTONES[unit]
        return heading

    def levelled(self, drafts: list[Draft]) -> list[Draft]:
        """A head of a milestone's kind is one of them."""
        ranks = sorted(set(self._milestones.values()))
        if not ranks:
            return drafts
        self._divisions = {one: rank for one, rank in self._divisions.items() if one.divides}
        for draft in (one for one in drafts if one.role is Role.HEADING):
            numbered = read_heading(draft.plain, RANKS)
            if numbered and numbered.word and numbered.rank in ranks:
                draft.key = str(numbered.number)
                self._milestones.setdefault(draft, numbered.rank)
                self._divisions.pop(draft, None)
        # A milestone's place is before the depth of the divisions that it holds.
        depths = {rank: self._depth_held_by(rank) for rank in ranks}
        places = {one: (depths[rank], 0, rank) for one, rank in self._milestones.items()}
        places |= {one: (one.level, 1, 0) for one in self._divisions}
        levels = {place: at for at, place in enumerate(sorted(set(places.values())), 1)}
        for heading, place in places.items():
            heading.level = levels[place]
        return self._with_divisions_inside(drafts)

    def _depth_held_by(self, rank: int) -> int:
        """Milestones lie within the `div` elements, except those of a lesser and commoner kind."""
        lesser = Counter(one.level for one, own in self._divisions.items() if own > rank)
        count = sum(own == rank for own in self._milestones.values())
        innermost = 1 + max((one.level for one in self._divisions), default=0)
        return min((level for level in lesser if lesser[level] >= count), default=innermost)

    def _with_divisions_inside(self, drafts: list[Draft]) -> list[Draft]:
        """A chapter precedes a section that starts with it, and one that it cuts goes on."""
        result: list[Draft] = []
        opened: list[Draft] = []
        cut: list[Draft] = []
        since_text = 0
        for draft in drafts:
            at = len(result)
            if draft.divides and draft in self._milestones:
                inner = [one for one in opened if one.level > draft.level]
                empty = [one for one in inner if one in result[since_text:]]
                at = result.index(empty[0], since_text) if empty else at
                cut = [one for one in inner if one not in empty]
            elif draft.divides:
                opened = [*(one for one in opened if one.level < draft.level), draft]
                cut = [one for one in cut if one.level < draft.level]
            if cut and draft.role in (Role.TEXT, Role.SPEAKER) and draft.plain:
                result += [replace(one, text=one.plain, asides=[], supplied=True) for one in cut]
                at, cut = len(result), []
            result.insert(at, draft)
            if draft.role is Role.TEXT and draft.plain:
                since_text = len(result)
        return result


def finish_sentences_across_pages(drafts: list[Draft]) -> None:
    """A `div` for each standard page cuts sentences in two. The page's mark keeps its place."""
    texts = [at for at, draft in enumerate(drafts) if draft.role is Role.TEXT]
    for last, first in pairwise(texts):
        before, after = drafts[last], drafts[first]
        between = drafts[last + 1 : first]
        pages = {one.key[:-1] for one in after.asides if STANDARD_PAGE.fullmatch(one.key)}
        turns = between and all(one.role is Role.HEADING and one.key in pages for one in between)
        if not turns or _SENTENCE_END.search(PLACEHOLDER.sub("", before.text).rstrip()[-3:]):
            continue
        end = _SENTENCE_END.search(after.text)
        cut = end.end() if end else len(after.text)
        before.absorb([after.part(after.text[:cut])], " ")
        after.text = after.text[cut:]
