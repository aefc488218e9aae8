"""TEI P5 and P4, with or without a namespace."""

import re
from collections import Counter
from collections.abc import Iterator

from ....errors import InputError
from ....model import Layout, Role, Version
from ....passages.places import STANDARD_PAGE
from ....structure.drafts import PLACEHOLDER, Draft, to_blocks
from ....structure.numerals import number_of
from ....structure.section_names import name_sections
from ....structure.verse_or_prose import joined_lines, spellings_in
from ...common.markup import Element, Gatherer, flat_text, parse_xml, tag_of
from ...common.reading import InputFile, Reading
from ...layouts.own_exports import from_tei
from .tei_divisions import Outline, finish_sentences_across_pages
from .tei_numbering import Numbering, head_of, is_division, kind_of
from .tei_readings import chosen_reading, is_only_doubted

_ROOT = re.compile(r"<(\w+:)?(TEI|TEI\.2|teiCorpus)[\s>]")
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
_SKIPPED = {"teiHeader", "standOff", "facsimile", "figDesc", "wit", "rp"}
_PARAGRAPHS = {"p", "ab", "lg", "sp", "item", "row", "castItem", "titlePart", "salute", "closer"}
_MATTER = {"front": Role.FRONT, "back": Role.BACK}
_ROLES = {
    "castList": Role.FRONT,
    "listPerson": Role.FRONT,
    "argument": Role.NOTE,
    "trailer": Role.HEADING,
    "head": Role.HEADING,
    "speaker": Role.SPEAKER,
}
_DIVISION_MATTER = {
    Role.FRONT: re.compile("front|pref|dedica|contents|toc|title|introduc|dramatis|cast"),
    Role.BACK: re.compile("back|appendix|index|notes|gloss|colophon|commentary"),
}
# Matter that a translator may render. It is then a section, like those around it.
_PIECES = re.compile("pref|dedica|introduc|appendix|commentary")
_ARGUMENT = re.compile("argument|summary")
_ASIDES = {"stage": Role.STAGE, "fw": Role.MARK, "label": Role.MARK}
_ASIDES |= dict.fromkeys(("note", "del", "surplus", "rt", "witDetail"), Role.NOTE)
_NOTE_MARK = re.compile(r"\W*(\d+|\w)?\W*")
# A noncharacter that stands for the end of a printed line until the words are joined.
_LINE_END = "\ufdd2"
_LONGEST_USUAL_TURN = 2500


def recognise(file: InputFile) -> bool:
    return file.text.lstrip().startswith("<") and _ROOT.search(file.text, 0, 10**6) is not None


def read(file: InputFile) -> Reading:
    root = parse_xml(file.name, file.text)
    if not any(tag_of(element) == "text" for element in root.iter()):
        raise InputError(file.name, "this TEI file has no <text> element", "Check the file")
    if own := from_tei(file, root):
        return own
    drafts = _Walk(root).drafts()
    texts = [draft for draft in drafts if draft.role is Role.TEXT and draft.plain]
    if texts and all(draft.key for draft in texts):
        return Reading([Version(file.stem, to_blocks(drafts), Layout.KEYED)])
    for draft in texts:
        draft.key = ""
    name_sections(drafts)
    # Markup that only has paragraphs says no more than plain text does.
    marked = any(draft.divides or draft.role is Role.SPEAKER for draft in drafts)
    return Reading(drafts=drafts, marked=marked)


class _Walk:
    def __init__(self, root: Element) -> None:
        self.out = Gatherer()
        self._root, self._outline, self._numbering = root, Outline(root), Numbering(root)
        notes = (one for one in root.iter() if tag_of(one) == "note")
        by_id = {f"#{one.get(_XML_ID) or one.get('id')}": one for one in notes}
        pointers = (one for one in root.iter() if tag_of(one) in ("ref", "ptr"))
        targets = {one: "#" + one.get("target", "").lstrip("#") for one in pointers}
        self._notes_at = {one: by_id[name] for one, name in targets.items() if name in by_id}
        self._pointed_at = set(self._notes_at.values())
        turns = sum(1 for _ in root.iterfind(".//{*}said/{*}label"))
        self._is_dialogue = bool(turns) and len(flat_text(root)) < turns * _LONGEST_USUAL_TURN
        self._in_note = self._after_word = False
        self._verses: dict[int, str] = {}  # by the number of the paragraph that opens each

    def drafts(self) -> list[Draft]:
        self._children(self._root, 0)
        self.out.end_paragraph()
        gathered = self.out.drafts
        verses = {gathered[at]: verse for at, verse in self._verses.items() if at < len(gathered)}
        drafts = self._outline.levelled(gathered)
        spellings = spellings_in(draft.text for draft in drafts)
        for draft in _with_asides(drafts):
            draft.text = _without_line_ends(draft.text, spellings)
        _key_verses(drafts, verses)
        finish_sentences_across_pages(drafts)
        return drafts

    def _children(self, element: Element, depth: int) -> None:
        self._add(element.text)
        for child in element:
            self._visit(child, depth)
            joined = tag_of(child) in ("lb", "pb", "cb") and child.get("break") == "no"
            self._add((child.tail or "").lstrip() if joined else child.tail)

    def _add(self, text: str | None) -> None:
        self._after_word &= not text
        self.out.add(text and text.replace(_LINE_END, ""))

    def _visit(self, element: Element, depth: int) -> None:
        tag = tag_of(element)
        if tag in _SKIPPED or element in self._pointed_at:
            return
        if element in self._notes_at and not self._in_note:
            if not _NOTE_MARK.fullmatch(flat_text(element)):
                self._children(element, depth)
            self._aside(self._notes_at[element], Role.NOTE)
        elif tag == "del" and is_only_doubted(element):
            self._children(element, depth)
        elif tag == "label" and self._is_dialogue and self.out.is_empty:
            self._paragraph(element, depth, Role.SPEAKER)
        elif tag in _ASIDES or (tag == "bibl" and _lies_in(element, "cit")):
            self._aside(element, _ASIDES.get(tag, Role.NOTE))
        elif tag in ("choice", "app", "subst", "ruby"):
            self._alternatives(element, depth)
        elif tag in ("w", "pc"):
            self._token(element, depth)
        elif tag == "l":
            self._children(element, depth)
            self._line_number(element)
            self.out.end_line()
        elif tag in ("lb", "pb", "cb", "milestone"):
            self._boundary(element)
        elif is_division(element):
            self._division(element, depth)
        elif tag in _MATTER:
            self._matter(element, depth, _MATTER[tag])
        elif tag in _ROLES or tag in _PARAGRAPHS or (tag == "said" and self._is_dialogue):
            self._paragraph(element, depth)
        else:
            self._add(" " * (tag == "cell"))
            self._children(element, depth)

    def _alternatives(self, element: Element, depth: int) -> None:
        """White space directly inside these elements only lays the file out."""
        chooses = tag_of(element) in ("choice", "app")
        if chooses and (reading := chosen_reading(element)) is not None:
            self._children(reading, depth)
        self._add("" if chooses else (element.text or "").strip())
        for child in element:
            if not chooses or tag_of(child) in ("note", "witDetail"):
                self._visit(child, depth)
            self._add("" if chooses else (child.tail or "").strip())

    def _token(self, element: Element, depth: int) -> None:
        """Words may be listed with no white space between them."""
        text, join = flat_text(element), element.get("join", "")
        opening = tag_of(element) == "pc" and text[:1] in "([«„“¿¡"
        spaced = (tag_of(element) == "w" or opening) and text[:1] < "\u2e80"
        if self._after_word and spaced and join not in ("left", "both"):
            self._add(" ")
        self._after_word = False
        self._children(element, depth)
        elided = text.endswith(("'", "’", "-"))
        self._after_word = not (opening or elided or join in ("right", "both"))

    def _boundary(self, element: Element) -> None:
        tag, out, given = tag_of(element), self.out, element.get("n", "").strip()
        unit = element.get("unit", "").lower()
        if element.get("break") == "no":
            out.join_words()
        elif tag != "milestone":
            out.add(_LINE_END)
        if out.role is not Role.TEXT or tag in ("pb", "cb"):
            return
        if STANDARD_PAGE.fullmatch(given) and tag == "milestone" and unit != "line":
            out.set_aside(Draft(given, Role.MARK, key=given))
        elif unit == "line" or (tag == "lb" and _lies_in(element, "l", "lg")):
            self._line_number(element)
        elif unit == "verse" and given:
            out.end_paragraph()
            self._verses[len(out.drafts)] = given
        elif heading := self._outline.heading_at(element):
            out.end_paragraph()
            out.drafts.append(heading)

    def _line_number(self, element: Element) -> None:
        """The parts of a divided line, such as 323 and 323a, have one number."""
        if number := re.match(r"\d{1,6}", element.get("n", "")):
            self.out.set_aside(Draft(element.get("n", ""), Role.MARK, key=number[0]))

    def _aside(self, element: Element, role: Role) -> None:
        outer, self.out, was_in_note = self.out, Gatherer(role), self._in_note
        self._in_note = True
        self._children(element, 0)
        aside, self.out, self._in_note = self.out.as_one(), outer, was_in_note
        aside.key = element.get("n", "") if role is Role.NOTE else ""
        if outer.role in (Role.TEXT, Role.SPEAKER, Role.HEADING):
            outer.set_aside(aside)
        else:
            outer.add(f" {aside.plain} ")

    def _paragraph(self, element: Element, depth: int, role: Role | None = None) -> None:
        out, tag = self.out, tag_of(element)
        outer = out.role
        if outer is not Role.TEXT:
            role = outer
        out.end_paragraph(role or _ROLES.get(tag))
        unnamed = tag == "sp" and not any(tag_of(child) == "speaker" for child in element)
        if unnamed and element.get("who") and outer is Role.TEXT:
            out.drafts.append(Draft(element.get("who", "").replace("#", ""), Role.SPEAKER))
        self._children(element, depth)
        named = out.role is Role.SPEAKER
        out.end_paragraph(outer)
        if named and out.drafts:
            out.drafts[-1].text = re.sub(r"[.:,]\s*(?=$|\ufdd0)", "", out.drafts[-1].text)

    def _matter(self, element: Element, depth: int, matter: Role, *, divides: bool = False) -> None:
        """It keeps its inner roles, for another version may show that it belongs to the work."""
        self.out.end_paragraph()
        first = len(self.out.drafts)
        (self._section if divides else self._paragraph)(element, depth)
        for draft in self.out.drafts[first:]:
            draft.set_outside(matter)

    def _division(self, element: Element, depth: int) -> None:
        # Where every division must be an act or a book, its `n` says what else it is.
        names = (kind_of(element), element.get("n", "").lower())
        is_piece = any(map(_PIECES.match, names))
        for matter, kinds in _DIVISION_MATTER.items():
            if any(map(kinds.match, names)) and not (is_piece and _is_counted_in(element)):
                return self._matter(element, depth, matter, divides=is_piece)
        if any(map(_ARGUMENT.match, names)):
            return self._paragraph(element, depth, Role.NOTE)
        return self._section(element, depth)

    def _section(self, element: Element, depth: int) -> None:
        out, kind, head = self.out, kind_of(element), head_of(element)
        key = self._numbering.key_of(element) if out.role is Role.TEXT else None
        if key is None:
            return self._paragraph(element, depth)
        out.end_paragraph()
        at = len(out.drafts)
        self._paragraph(element, depth + 1)
        headings = (draft for draft in out.drafts[at : at + 2] if draft.role is Role.HEADING)
        heading = next(headings, None) if head else None
        if heading is None:
            name = key if key.lower().startswith(kind) else f"{kind.capitalize()} {key}"
            heading = Draft(head or name, Role.HEADING)
            out.drafts.insert(at, heading)
            self._verses = {one + (one >= at): verse for one, verse in self._verses.items()}
        heading.key, heading.level = key, depth + 1
        self._outline.add_division(heading, kind)


def _is_matter(division: Element) -> bool:
    return any(kinds.match(kind_of(division)) for kinds in _DIVISION_MATTER.values())


def _is_counted_in(division: Element) -> bool:
    """Whether it is numbered in one series with parts of the work on both its sides."""
    before, after = (
        next(filter(is_division, division.itersiblings(preceding=back)), None)
        for back in (True, False)
    )
    if before is None or after is None or any(map(_is_matter, (before, after))):
        return False
    numbers = [number_of(one.get("n", "").lower()) or 0 for one in (before, division, after)]
    return numbers == [*range(numbers[0], numbers[0] + 3)]


def _lies_in(element: Element, *tags: str) -> bool:
    parent = element.getparent()
    return parent is not None and tag_of(parent) in tags


def _with_asides(drafts: list[Draft]) -> Iterator[Draft]:
    for draft in drafts:
        yield draft
        yield from _with_asides(draft.asides)


def _without_line_ends(text: str, spellings: Counter[str]) -> str:
    """A running head or a note between the halves of a word moves behind it."""
    if _LINE_END not in text:
        return text
    between = rf"({_LINE_END})((?:[ {_LINE_END}]*\ufdd0\d+\ufdd1)+)[ {_LINE_END}]*(\w+)"
    text = re.sub(rf"(?<=\w\W) ?{between}", r"\1\3\2", text)
    lines = ([part.strip() for part in line.split(_LINE_END)] for line in text.split("\n"))
    return "\n".join(joined_lines(parts, spellings) for parts in lines)


def _key_verses(drafts: list[Draft], verses: dict[Draft, str]) -> None:
    """Text that follows a verse's milestone gets a key of its sections and that verse."""
    sections: list[str] = []
    verse = ""
    for draft in drafts if verses else ():
        if draft.divides:
            sections[draft.level - 1 :], verse = [draft.key or draft.plain], ""
        verse = verses.get(draft, verse)
        if verse and draft.role is Role.TEXT and PLACEHOLDER.sub("", draft.text).strip():
            draft.key = ":".join([*sections, verse])
