"""The divisions of a TEI file, from its `div` elements and its milestones."""

import re
from collections import Counter
from itertools import pairwise

from ....languages import heading_words
from ....model import Role
from ....passages.places import STANDARD_PAGE
from ....structure.drafts import PLACEHOLDER, Draft, listed, plain_words
from ....structure.numerals import RANKS, number_of, read_heading
from ...common.markup import Element, flat_text, tag_of

# By their rank, as in the table of words for divisions.
_MILESTONES = {"volume": 1, "part": 2, "book": 3, "act": 3, "canto": 3, "section": 5}
_MILESTONES |= dict.fromkeys(("chapter", "scene", "poem", "letter"), 4)
_METRICAL = listed(f"{heading_words.STROPHES} {heading_words.METRES}")
_SENTENCE_END = re.compile(r"[.!?;\u037e][’”\"')»]*(?=\s|\ufdd0|$)")


def is_division(element: Element) -> bool:
    return re.fullmatch(r"div\d?", tag_of(element)) is not None


def kind_of(division: Element) -> str:
    return (division.get("subtype") or division.get("type") or "").lower()


def head_of(division: Element) -> str:
    return next((flat_text(child) for child in division if tag_of(child) == "head"), "")


class Outline:
    """Names the divisions in the order of the file."""

    def __init__(self, root: Element) -> None:
        self._counts: Counter[tuple[Element | None, str]] = Counter()
        self._kinds = {kind_of(one) for one in root.iter() if is_division(one)}
        self._editions: dict[str, str] = {}
        self._milestones: dict[Draft, int] = {}

    def key_of(self, division: Element) -> str | None:
        """Empty if its head is to name it, and None if it divides nothing."""
        kind, head, given = kind_of(division), head_of(division), division.get("n", "").strip()
        numbered, parent = read_heading(head, RANKS), division.getparent()
        neighbours = (*division.itersiblings(), *division.itersiblings(preceding=True))
        divides = numbered or given.isdecimal() or any(map(is_division, neighbours))
        if not divides or kind in _METRICAL:
            return None
        self._counts[parent, kind] += 1
        if given.isdecimal() or (0 < len(given) < 20 and not head):
            return str(number_of(given.lower()) or given)
        if numbered or head:
            return str(numbered.number) if numbered else ""
        # Only our count numbers it, so it must not pass for an act or a chapter unless it is one.
        count = self._counts[parent, kind]
        return f"{kind.capitalize()} {count}" if kind and kind not in RANKS else str(count)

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

    def set_levels(self, drafts: list[Draft]) -> None:
        """Milestones lie within the `div` elements, and a head of their kind is one of them."""
        ranks = sorted(set(self._milestones.values()))
        headings = [draft for draft in drafts if draft.role is Role.HEADING]
        for draft in headings if ranks else ():
            numbered = read_heading(draft.plain, RANKS)
            if numbered and numbered.word and numbered.rank in ranks:
                draft.key = str(numbered.number)
                self._milestones.setdefault(draft, numbered.rank)
        deepest = max((one.level for one in headings if one not in self._milestones), default=0)
        for draft, rank in self._milestones.items():
            draft.level = deepest + 1 + ranks.index(rank)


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
