"""Going through pages in order, and gathering what a person sees into paragraphs."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from ....model import Role
from ....structure.drafts import Draft
from ....structure.verse_or_prose import spellings_in
from ...common.drop_capitals import restore_initials
from ...common.line_breaks import closed_up, mend_divided_words
from ...common.markup import Element, Gatherer, flat_text, tag_of
from ...common.raised_notes import labelled, pair_notes, raised_marks
from ..plain_text import paragraphs
from . import element_roles
from .element_roles import BLOCKS, CELLS, HEADINGS
from .initials import initial_of
from .link_rows import link_rows
from .linked_notes import notes_by_mark
from .set_off_numbers import set_off_numbers
from .styles import Style, StyleSheet, is_no_text, is_raised, is_unseen

_ASIDES = (Role.MARK, Role.NOTE, Role.STAGE)
_OF_THE_WORK = (Role.TEXT, Role.HEADING, Role.SPEAKER, Role.STAGE)


class Page(NamedTuple):
    root: Element
    role: Role = Role.TEXT
    sheets: Sequence[str] = ()  # the CSS of other files that it links to


class Content(NamedTuple):
    drafts: list[Draft]
    cells: dict[Element, list[Draft]]
    unseen: int  # letters that are hidden or struck out


def content_of(pages: Mapping[str, Page], *, by_cell: bool = False) -> Content:
    """With `by_cell`, each cell of a table has paragraphs of its own."""
    walk = _Walk(pages, by_cell)
    for page in pages.values():
        walk.page(page)
    for draft in walk.out.drafts:
        restore_initials(draft, walk.spellings)
        if draft not in walk.verses and not draft.wrapped:
            draft.text = mend_divided_words(draft.text, walk.spellings)
    return Content(pair_notes(walk.out.drafts, walk.numbers, walk.ruled), walk.cells, walk.unseen)


def _spellings(pages: Mapping[str, Page]) -> Counter[str]:
    return spellings_in(str(text) for page in pages.values() for text in page.root.itertext())


class _Walk:
    def __init__(self, pages: Mapping[str, Page], by_cell: bool) -> None:
        self.out = Gatherer()
        self.spellings = cache(partial(_spellings, pages))
        self.cells: dict[Element, list[Draft]] = {}
        self.verses: set[Draft] = set()
        self.numbers: dict[Draft, str] = {}
        self.ruled: set[int] = set()
        self.unseen = 0
        self._by_cell = by_cell
        self._notes = notes_by_mark({name: page.root for name, page in pages.items()})
        self._moved = set(self._notes.values())
        self._sheet = StyleSheet(())
        self._link_rows: dict[Element, Role] = {}
        self._set_off: dict[Element, Draft] = {}
        self._keeps_lines = False
        self._items: Counter[Element] = Counter()

    def page(self, page: Page) -> None:
        own = (one for one in page.root.iter("style") if one.get("media") != "print")
        self._sheet = StyleSheet([*page.sheets, *(one.text or "" for one in own)])
        self._link_rows = link_rows(page.root, self._notes)
        self._set_off = set_off_numbers(page.root, self._sheet)
        self.out.end_paragraph(page.role)
        self._children(page.root)
        self.out.end_paragraph()

    def _children(self, element: Element) -> None:
        is_ruby = tag_of(element) == "ruby"
        self._add(element.text, trimmed=is_ruby)
        for child in element:
            self._visit(child)
            self._add(child.tail, trimmed=is_ruby)

    def _add(self, text: str | None, *, trimmed: bool = False) -> None:
        if not text:
            return
        if not self._keeps_lines:
            self.out.add(closed_up(text.strip() if trimmed else text, self.spellings))
            return
        for number, stanza in enumerate(re.split(r"\n\s*\n", text)):
            if number:
                self.out.end_paragraph()
            first, *rest = stanza.split("\n")
            self.out.add(first)
            for line in rest:
                self.out.end_line()
                self.out.add(line)

    def _visit(self, element: Element) -> None:
        if is_no_text(element) or element in self._moved:
            return
        style, role = self._sheet.of(element), self._role(element)
        # Notes and page numbers are often hidden until they are asked for.
        if role not in (Role.MARK, Role.NOTE, Role.BACK) and is_unseen(element, style):
            self.unseen += len(flat_text(element))
        elif not self._take_whole(element, role, style):
            outer, spacing = self._keeps_lines, style.get("white-space")
            self._keeps_lines = spacing.startswith("pre") if spacing else outer
            self._open(element, role, style)
            self._keeps_lines = outer

    def _role(self, element: Element) -> Role | None:
        role, outer = element_roles.role_of(element), self.out.role
        if outer is Role.TEXT:
            role = role or self._link_rows.get(element)
            return role or (Role.STAGE if element_roles.stands_between_speeches(element) else None)
        return role if role in _ASIDES and role is not outer and outer in _OF_THE_WORK else None

    def _take_whole(self, element: Element, role: Role | None, style: Style) -> bool:
        """Marks and drop capitals, whose inner markup says nothing more."""
        out = self.out
        if out.role is Role.NOTE and tag_of(element) == "a":
            return "#" in element.get("href", "") and len(flat_text(element)) < 10  # the way back
        if element in self._notes and out.role is not Role.NOTE:
            label = flat_text(element).strip("[](){}")
            if element_roles.is_worded_link(element):
                self._children(element)
                label = ""
            self._aside(self._notes[element], Role.NOTE, label)
        elif element in self._set_off and out.role is Role.TEXT:
            out.set_aside(self._set_off[element])
        elif role is None and (initial := initial_of(element, style)):
            if tag_of(element) in BLOCKS:
                out.end_paragraph()
            out.set_aside(initial)
        elif is_raised(element, style) and (out.role is not Role.NOTE or out.is_empty):
            linked = any(one in self._notes for one in element.iter("a"))
            marks = [] if linked else raised_marks(flat_text(element))
            for mark in marks:
                out.set_aside(mark)
            return bool(marks)
        else:
            return False
        return True

    def _open(self, element: Element, role: Role | None, style: Style) -> None:
        tag, out, parent = tag_of(element), self.out, element.getparent()
        is_block = tag in BLOCKS and style.get("display") != "inline"
        floats = style.get("float", "none") != "none"
        set_as_block = tag == "span" and style.get("display") == "block" and not floats
        in_text = out.role is Role.TEXT
        if tag == "br":
            out.end_line()
        elif tag == "pre":
            self._preformatted(element, role or out.role)
        elif tag in HEADINGS and in_text:
            self._paragraph(element, role or Role.HEADING, int(tag[1]))
        elif is_block and in_text and parent is not None and tag_of(parent) == "hgroup":
            self._paragraph(element, Role.HEADING)
        elif tag in CELLS and self._by_cell:
            self.cells[element] = self._paragraph(element, role)
        elif role and role in _ASIDES and not is_block:
            self._aside(
                element, role, element_roles.line_number(element) if role is Role.MARK else ""
            )
        elif not role and (element_roles.is_line(element) or set_as_block):
            out.end_line()
            self._children(element)
            out.end_line()
        elif is_block or (role and (role is not Role.SPEAKER or out.is_empty)):
            self._paragraph(element, role)
        else:
            self._inline(element)

    def _inline(self, element: Element) -> None:
        tag, first = tag_of(element), len(self.out.drafts)
        quoted = tag == "q" and flat_text(element)[:1].isalnum()
        self.out.add("“" if quoted else " " * (tag in CELLS))
        self._children(element)
        self.out.add("”" * quoted)
        if tag in CELLS and element_roles.is_verse(element):
            self.verses.update(self.out.drafts[first:])

    def _preformatted(self, element: Element, role: Role) -> None:
        self.out.end_paragraph()
        for draft in paragraphs(self._as_typed(element)):
            draft.role = role
            self.out.drafts.append(draft)

    def _as_typed(self, element: Element) -> str:
        pieces = ["\n" * (tag_of(element) == "br"), element.text or ""]
        for child in element:
            seen = not is_no_text(child) and not is_unseen(child, self._sheet.of(child))
            pieces += [self._as_typed(child) if seen else "", child.tail or ""]
        return "".join(pieces)

    def _paragraph(self, element: Element, role: Role | None, level: int = 0) -> list[Draft]:
        out, outer, tag = self.out, self.out.role, tag_of(element)
        out.end_paragraph(role)
        first = len(out.drafts)
        self._children(element)
        out.end_paragraph(outer)
        drafts = out.drafts[first:]
        if level or role is Role.SPEAKER:
            for draft in drafts:
                draft.level = draft.level or level
                if role is Role.SPEAKER:
                    draft.text = re.sub(r"[.:]\s*(?=$|\ufdd0)", "", draft.text.replace("\n", " "))
        if role is Role.SPEAKER and tag not in BLOCKS and element.tail:
            element.tail = re.sub(r"^\s*[.:](?!\.)\s*[—–]?", "", element.tail)
        if tag == "hr":
            self.ruled.add(first)
        elif tag == "li" and drafts:
            self._number(element, drafts[0])
        elif element_roles.is_verse(element):
            self.verses.update(drafts)
        return drafts

    def _number(self, item: Element, draft: Draft) -> None:
        for numbered in item.iterancestors("ol"):
            start = numbered.get("start", "")[:6]
            number = (int(start) if start.isdecimal() else 1) + self._items[numbered]
            self._items[numbered] += 1
            self.numbers[draft] = item.get("value") or str(number)
            break

    def _aside(self, element: Element, role: Role, key: str) -> None:
        outer, self.out = self.out, Gatherer(role)
        self._children(element)
        aside, self.out = self.out.as_one(), outer
        aside.key = key
        if role is Role.NOTE and key:
            label, words = labelled(aside, aside.text.lstrip(), typed=True)
            aside.text = words if label == key else aside.text
        outer.set_aside(aside)
