"""What the readers of XML and HTML share: safe parsing, and gathering text into paragraphs."""

import re
from html.entities import html5

from lxml import etree

from ..errors import InputError
from ..model import Role
from ..structure.drafts import PLACEHOLDER, Draft, sound_text

Element = etree._Element
_ENTITY = re.compile(r"&([A-Za-z][\w.-]*);")
_BUILT_IN = ("amp", "lt", "gt", "quot", "apos")


def parse_xml(name: str, text: str) -> Element:
    """Named entities are resolved from the file itself or HTML's list. Nothing is ever fetched."""
    declared = set(re.findall(r"<!ENTITY\s+([\w.-]+)\s+[\"']", text))

    def resolved(match: re.Match[str]) -> str:
        if match[1] in declared or match[1] in _BUILT_IN:
            return match[0]
        # One that cannot be known stays visible as it was written.
        known = html5.get(f"{match[1]};", match[0])
        return "".join(f"&#{ord(character)};" for character in known)

    text = re.sub(r"<!ENTITY\s+%[^>]*>|(?<=[\s>\[])%[\w.-]+;(?=\s*[<\]%])", "", text)
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
    )
    try:
        return etree.fromstring(_ENTITY.sub(resolved, text.lstrip()).encode(), parser)
    except etree.XMLSyntaxError as error:
        remedy = "Mend it there in an XML editor, or save the text in another format"
        raise InputError(name, f"it is not well-formed XML ({error.msg})", remedy) from None


def tag_of(element: Element) -> str:
    """Without its namespace."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def flat_text(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())


class Gatherer:
    """Takes a document's text in order, and is told where its lines and paragraphs end."""

    def __init__(self, role: Role = Role.TEXT) -> None:
        self.drafts: list[Draft] = []
        self._open = Draft("", role)
        self._pieces: list[str] = []

    @property
    def role(self) -> Role:
        return self._open.role

    @property
    def is_empty(self) -> bool:
        """Whether the open paragraph has no words yet."""
        return not any(piece.strip() and not PLACEHOLDER.fullmatch(piece) for piece in self._pieces)

    def add(self, text: str | None) -> None:
        if text:
            self._pieces.append(re.sub(r"[ \t\n]+", " ", sound_text(text)))

    def end_line(self) -> None:
        self._pieces.append("\n")

    def join_words(self) -> None:
        """For a word that the printed page divided."""
        self._pieces = ["".join(self._pieces).rstrip().removesuffix("-")]

    def set_aside(self, draft: Draft) -> None:
        self._pieces.append(self._open.aside(draft))

    def end_paragraph(self, role: Role | None = None) -> None:
        """The next paragraph has `role`, or else the same."""
        role = role or self.role
        if self.is_empty and all(aside.role is Role.MARK for aside in self._open.asides):
            self._open.role = role
            return
        lines = (line.strip() for line in "".join(self._pieces).split("\n"))
        self._open.text = "\n".join(filter(None, lines))
        self.drafts.append(self._open)
        self._open, self._pieces = Draft("", role), []

    def as_one(self) -> Draft:
        """All that was gathered, as one paragraph."""
        self.end_paragraph()
        whole = Draft("", self.role)
        for draft in self.drafts:
            whole.absorb(draft, "\n")
        return whole
