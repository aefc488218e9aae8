"""TEI P5 and P4, with or without a namespace."""

import re
from collections import Counter

from ..errors import InputError
from ..model import Role
from ..structure.drafts import Draft
from ..structure.numbering import RANKS, read_heading
from .markup import Element, Gatherer, flat_text, parse_xml, tag_of
from .own_exports import from_tei
from .reading import InputFile, Reading

_ROOT = re.compile(r"<(\w+:)?(TEI|TEI\.2|teiCorpus)[\s>]")
_TRANSLATOR = re.compile("trl|translator")
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
_SKIPPED = {"teiHeader", "standOff", "facsimile", "del", "surplus", "figDesc", "rdgGrp", "wit"}
_PARAGRAPHS = {"p", "ab", "lg", "sp", "item", "row", "castItem", "titlePart", "salute", "closer"}
_ROLES = {
    "front": Role.FRONT,
    "castList": Role.FRONT,
    "back": Role.BACK,
    "argument": Role.NOTE,
    "trailer": Role.HEADING,
    "head": Role.HEADING,
    "speaker": Role.SPEAKER,
}
_DIVISION_ROLES = {
    Role.FRONT: re.compile("pref|dedica|contents|toc|title|introduc|dramatis|cast"),
    Role.BACK: re.compile("appendix|index|notes|gloss|colophon|commentary"),
    Role.NOTE: re.compile("argument|summary"),
}
_ASIDES = {"note": Role.NOTE, "stage": Role.STAGE, "fw": Role.MARK}
_PREFERRED = ("corr", "reg", "expan", "lem", "rdg")


def recognise(file: InputFile) -> bool:
    return file.text.lstrip().startswith("<") and _ROOT.search(file.text, 0, 10**6) is not None


def read(file: InputFile) -> Reading:
    root = parse_xml(file.name, file.text)
    if not any(tag_of(element) == "text" for element in root.iter()):
        raise InputError(file.name, "this TEI file has no <text> element", "Check the file")
    if own := from_tei(file, root):
        return own
    walk = _Walk(root)
    walk.children(root, 0)
    walk.out.end_paragraph()
    drafts = walk.out.drafts
    # Markup that only has paragraphs says no more than plain text does.
    marked = any(draft.level or draft.role is Role.SPEAKER for draft in drafts)
    credits = (
        one for one in root.iterfind("{*}teiHeader//*") if _TRANSLATOR.match(one.get("role", ""))
    )
    return Reading(
        drafts=drafts, marked=marked, translator=", ".join(dict.fromkeys(map(flat_text, credits)))
    )


class _Walk:
    def __init__(self, root: Element) -> None:
        self.out = Gatherer()
        notes = (one for one in root.iter() if tag_of(one) == "note")
        by_id = {f"#{one.get(_XML_ID) or one.get('id')}": one for one in notes}
        pointers = (one for one in root.iter() if tag_of(one) in ("ref", "ptr"))
        targets = {one: "#" + one.get("target", "").lstrip("#") for one in pointers}
        self._notes_at = {one: by_id[name] for one, name in targets.items() if name in by_id}
        self._pointed_at = set(self._notes_at.values())
        self._in_note = False
        self._counts: Counter[Element | None] = Counter()

    def children(self, element: Element, depth: int) -> None:
        self.out.add(element.text)
        for child in element:
            self._visit(child, depth)
            joined = tag_of(child) == "lb" and child.get("break") == "no"
            self.out.add((child.tail or "").lstrip() if joined else child.tail)

    def _visit(self, element: Element, depth: int) -> None:
        tag, out = tag_of(element), self.out
        if tag in _SKIPPED or element in self._pointed_at:
            return
        if element in self._notes_at and not self._in_note:
            self._aside(self._notes_at[element], Role.NOTE)
        elif tag in _ASIDES:
            self._aside(element, _ASIDES[tag])
        elif tag in ("choice", "app"):
            readings = [one for name in _PREFERRED for one in element.iter() if tag_of(one) == name]
            for reading in (readings or list(element))[:1]:
                self.children(reading, depth)
        elif tag == "l":
            self._line(element, depth)
        elif tag in ("lb", "pb", "cb") and element.get("break") == "no":
            out.join_words()
        elif tag in ("lb", "cell"):
            out.add(" ")
            self.children(element, depth)
        elif re.fullmatch(r"div\d?", tag):
            self._division(element, depth)
        elif tag in _ROLES or tag in _PARAGRAPHS:
            self._paragraph(element, depth)
        else:
            self.children(element, depth)

    def _aside(self, element: Element, role: Role) -> None:
        outer, self.out, was_in_note = self.out, Gatherer(role), self._in_note
        self._in_note = True
        self.children(element, 0)
        aside, self.out, self._in_note = self.out.as_one(), outer, was_in_note
        aside.key = element.get("n", "") if role is Role.NOTE else ""
        if outer.role in (Role.TEXT, Role.SPEAKER, Role.HEADING):
            outer.set_aside(aside)
        else:
            outer.add(f" {aside.plain} ")

    def _line(self, element: Element, depth: int) -> None:
        self.children(element, depth)
        if (number := element.get("n", "")).isdecimal():
            self.out.set_aside(Draft(number, Role.MARK, key=number))
        self.out.end_line()

    def _paragraph(self, element: Element, depth: int, role: Role | None = None) -> None:
        out, tag = self.out, tag_of(element)
        outer = out.role
        if outer is not Role.TEXT:
            role = outer
        out.end_paragraph(role or _ROLES.get(tag))
        unnamed = tag == "sp" and not any(tag_of(child) == "speaker" for child in element)
        if unnamed and element.get("who") and outer is Role.TEXT:
            out.drafts.append(Draft(element.get("who", "").replace("#", ""), Role.SPEAKER))
        self.children(element, depth)
        out.end_paragraph(outer)
        if tag == "speaker" and out.drafts:
            out.drafts[-1].text = re.sub(r"[.:,]\s*(?=$|\ufdd0)", "", out.drafts[-1].text)

    def _division(self, element: Element, depth: int) -> None:
        out = self.out
        kind = (element.get("subtype") or element.get("type") or "").lower()
        role = next((role for role, names in _DIVISION_ROLES.items() if names.match(kind)), None)
        self._counts[element.getparent()] += 1
        number = self._counts[element.getparent()]
        head = next((flat_text(child) for child in element if tag_of(child) == "head"), "")
        numbered, given = read_heading(head, RANKS), element.get("n", "")
        has_peers = (
            number > 1 or next(element.itersiblings(f"{{*}}{tag_of(element)}"), None) is not None
        )
        divides = has_peers or numbered or given.isdecimal()
        if role or out.role is not Role.TEXT or not divides:
            self._paragraph(element, depth, role)
            return
        out.end_paragraph()
        key = given if 0 < len(given) < 20 else str(numbered.number) if numbered else ""
        if not key and not head:
            key = str(number)
        at = len(out.drafts)
        self._paragraph(element, depth + 1)
        headings = (draft for draft in out.drafts[at : at + 2] if draft.role is Role.HEADING)
        heading = next(headings, None) if head else None
        if heading is None:
            heading = Draft(head or f"{kind} {key}".strip().capitalize(), Role.HEADING)
            out.drafts.insert(at, heading)
        heading.key, heading.level = key, depth + 1
