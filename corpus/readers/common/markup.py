"""What the readers of XML and HTML share: safe parsing, and gathering text into paragraphs."""

import math
import re
import sys
from collections import Counter
from html.entities import html5
from typing import Any

from lxml import etree

from ... import limits
from ...errors import InputError, LimitError
from ...languages.language_codes import UNKNOWN, language_code
from ...model import Role
from ...structure.drafts import Draft, sound_text
from .encodings import decode
from .reading import InputFile

Element = etree._Element
_ENTITY = re.compile(r"&([A-Za-z][\w.-]*);")
_ENTITY_OR_CDATA = re.compile(rf"{_ENTITY.pattern}|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)
_PARAMETER_ENTITY = re.compile(r"<!ENTITY\s+%[^>]*>|(?<=[\s>\[])%[\w.-]+;(?=\s*[<\]%])")
_COMMENT = r"<!--.*?(?:-->|\Z)"
_QUOTED = r""""[^"]*"|'[^']*'"""
_SUBSET = rf"\[(?:{_COMMENT}|{_QUOTED}|[^\]])*+\]?"
_DOCTYPE = rf"<!(?i:DOCTYPE)(?:{_QUOTED}|{_SUBSET}|[^>])*+>?"
_PROLOG = re.compile(rf"(?:\s+|<\?[^>]*>|{_COMMENT}|{_DOCTYPE})*+", re.DOTALL)
_START_TAG = re.compile(r"<(?:[\w.-]+:)?([^\W\d][\w.-]*)[\s/>]")
_BUILT_IN = ("amp", "lt", "gt", "quot", "apos")
_DECLARATION = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+(["'])(.*?)\2""", re.DOTALL)
_ENTITY_LEVELS = 40
_MOST_GROWTH = 3


class _NoOutsideFiles(etree.Resolver):
    """Some settings make libxml2 load a DTD in spite of `load_dtd`. It then gets an empty one."""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any) -> Any:
        return self.resolve_string("", context)


def root_name(text: str) -> str:
    """The first element's name, without its prefix. Empty if the text does not open with one."""
    tag = _START_TAG.match(text, _prolog_end(text))
    return tag[1] if tag else ""


def _prolog_end(text: str) -> int:
    prolog = _PROLOG.match(text)
    return prolog.end() if prolog else 0


def parse_xml(name: str, text: str) -> Element:
    """Named entities are resolved from the file itself or HTML's list. Nothing is ever fetched."""
    start = _prolog_end(text)
    text = _PARAMETER_ENTITY.sub("", text[:start]) + text[start:]
    declared: dict[str, str] = {}
    for entity, _, value in _DECLARATION.findall(text):
        declared.setdefault(entity, value)
    _check_expansion(name, text, declared)

    def resolved(match: re.Match[str]) -> str:
        if match[1] is None or match[1] in declared or match[1] in _BUILT_IN:
            return match[0]
        # One that cannot be known stays visible as it was written.
        known = html5.get(f"{match[1]};", match[0])
        return "".join(f"&#{ord(character)};" for character in known)

    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
        huge_tree=True,
    )
    parser.resolvers.add(_NoOutsideFiles())
    try:
        root = etree.fromstring(_ENTITY_OR_CDATA.sub(resolved, text.lstrip()).encode(), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            limits.DEPTH.check(name, math.inf)
        remedy = "Mend it there in an XML editor, or save the text in another format"
        raise InputError(name, f"it is not well-formed XML ({error.msg})", remedy) from None
    check_depth(name, root)
    return root


def parse_part(file: InputFile, member: str) -> Element:
    """One of the XML files inside an EPUB or an office document."""
    name = f"{file.name} ({member})"
    return parse_xml(name, decode(name, file.archive.read(member)).text)


def check_depth(name: str, root: Element) -> None:
    level, depth = [root], 0
    while level:
        depth += 1
        limits.DEPTH.check(name, depth)
        parents = [child for element in level for child in element if len(child)]
        level = parents or level[0][:1]
    # The readers follow the nesting, with a few calls for each level.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + 8 * depth))


def _check_expansion(name: str, text: str, declared: dict[str, str]) -> None:
    """Entities that hold entities can make gigabytes of a few lines."""
    uses = {entity: Counter(_ENTITY.findall(value)) for entity, value in declared.items()}
    sizes = dict.fromkeys(declared, 0)
    for _ in range(_ENTITY_LEVELS if declared else 0):
        sizes = {
            entity: len(value)
            + sum(count * sizes.get(one, 0) for one, count in uses[entity].items())
            for entity, value in declared.items()
        }
    growth = sum(sizes.get(entity, 0) for entity in _ENTITY.findall(text)) if declared else 0
    if growth > _MOST_GROWTH * len(text) + 10**6:
        cause = "its entities expand to far more than its own size"
        raise LimitError(name, cause, "Take them out, or save it as plain text")


def tag_of(element: Element) -> str:
    """Without its namespace."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: Element | None, name: str) -> str:
    """In whatever namespace; empty if the element or the attribute is missing."""
    items = element.items() if element is not None else ()
    return next((value for key, value in items if key.rpartition("}")[2] == name), "")


def flat_text(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())


def tagged_language(tag: str) -> str:
    """The language that a tag such as `de-AT` names. Empty if it names none."""
    code = language_code(tag or UNKNOWN) or UNKNOWN
    return "" if code == UNKNOWN else code


class Gatherer:
    """Takes a document's text in order, and is told where its lines and paragraphs end."""

    def __init__(self, role: Role = Role.TEXT) -> None:
        self.drafts: list[Draft] = []
        self._open = Draft("", role)
        self._pieces: list[str] = []
        self._has_words = self._has_more_than_marks = False

    @property
    def role(self) -> Role:
        return self._open.role

    @property
    def is_empty(self) -> bool:
        """Whether the open paragraph has no words yet."""
        return not self._has_words

    def add(self, text: str | None) -> None:
        if text:
            self._pieces.append(re.sub(r"[ \t\n]+", " ", sound_text(text)))
            self._has_words = self._has_words or bool(self._pieces[-1].strip())

    def end_line(self) -> None:
        self._pieces.append("\n")

    def join_words(self) -> None:
        """For a word that the printed page divided."""
        self._pieces = ["".join(self._pieces).rstrip().removesuffix("-")]

    def set_aside(self, draft: Draft) -> None:
        self._pieces.append(self._open.aside(draft))
        self._has_more_than_marks = self._has_more_than_marks or draft.role is not Role.MARK

    def end_paragraph(self, role: Role | None = None) -> None:
        """The next paragraph has `role`, or else the same."""
        role = role or self.role
        if self.is_empty and not self._has_more_than_marks:
            self._open.role = role
            return
        lines = (line.strip() for line in "".join(self._pieces).split("\n"))
        self._open.text = "\n".join(filter(None, lines))
        self.drafts.append(self._open)
        self._open, self._pieces = Draft("", role), []
        self._has_words = self._has_more_than_marks = False

    def as_one(self) -> Draft:
        """All that was gathered, as one paragraph."""
        self.end_paragraph()
        whole = Draft("", self.role)
        whole.absorb(self.drafts, "\n")
        return whole
