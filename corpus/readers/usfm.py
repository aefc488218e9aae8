"""USFM, in which Bibles are exchanged. Each verse has its key."""

import re

from ..errors import InputError
from ..model import Block, Layout, Role, Version
from ..structure.drafts import Draft, sound_text, to_blocks
from .reading import InputFile, Reading
from .usfm_books import BOOKS

_MARKER = re.compile(r"\\\+?([a-z]+)\d*(-[se])?(\*| |(?=\n)|)|\\\*")
_NUMBER = re.compile(r"\s*(\S+)\s?")
_FRONT = re.compile(r"id|ide|usfm|sts|rem|h|toca?|mte?|i(?!t$)[a-z]*")
_HEADINGS = {"s", "ms", "mr", "sr", "r", "d", "sp", "cl", "cp", "cd", "qa", "qd"}
_LINES = {"q", "qr", "qc", "qm", "li", "lim", "b"}
_PARAGRAPHS = {
    "p",
    "m",
    "po",
    "pr",
    "cls",
    "pmo",
    "pm",
    "pmc",
    "pmr",
    "pi",
    "mi",
    "nb",
    "pc",
    "ph",
    "tr",
}
_NOTES = {"f", "fe", "ef", "x", "ex", "fig", "rq"}
_OTHER_NUMBERS = {"va", "vp", "ca"}


def recognise(file: InputFile) -> bool:
    start = file.text[:50_000]
    return start.lstrip().startswith("\\") and bool(re.search(r"\\id |\\c \d[\s\S]*\\v \d", start))


def read(file: InputFile) -> Reading:
    walk = _Walk()
    text, at = sound_text(file.text), 0
    while marker := _MARKER.search(text, at):
        walk.add(text[at : marker.start()])
        at = marker.end()
        name, closing = marker[1] or "", marker[3] == "*"
        if name in ("id", "c", "v") and (number := _NUMBER.match(text, at)):
            walk.count(name, number[1])
            at = number.end()
        else:
            walk.mark(name, closing)
    walk.add(text[at:])
    blocks = walk.finished()
    if not any(block.key for block in blocks):
        raise InputError(
            file.name, "this USFM has no verses", "Leave it out, or mark them with \\v"
        )
    return Reading([Version(file.stem, blocks, Layout.KEYED)])


class _Walk:
    def __init__(self) -> None:
        self._book = self._chapter = self._key = ""
        self._drafts = [Draft("", Role.FRONT)]
        self._pieces: list[str] = []
        self._aside: Draft | None = None

    def add(self, text: str) -> None:
        # After a bar come a word's attributes, such as its number in a lexicon.
        text = re.sub(r"\s+", " ", text.partition("|")[0].replace("~", " ").replace("//", " "))
        if self._aside is None:
            self._pieces.append(text)
        else:
            self._aside.text += text if self._aside.text else re.sub(r"^ ?[+?-] ", "", text)

    def count(self, name: str, number: str) -> None:
        self._aside = None
        if name == "id":
            self._book, self._key = BOOKS.get(number.upper(), number), ""
        elif name == "c":
            self._chapter, self._key = number, ""
        else:
            verses = re.sub("[\u200e\u200f]", "", number).replace(",", "-")
            self._key = f"{self._book} {self._chapter or 1}:{verses}".strip()
        self._begin(Role.TEXT if self._key else Role.FRONT if name == "id" else Role.HEADING)

    def mark(self, name: str, closing: bool) -> None:
        if name in _NOTES or name in _OTHER_NUMBERS:
            self._aside = None if closing else Draft("", Role.NOTE if name in _NOTES else Role.MARK)
            self._pieces += [self._drafts[-1].aside(self._aside)] if self._aside else []
        elif self._aside is not None or closing:
            return
        elif name in _HEADINGS:
            self._begin(Role.HEADING)
        elif _FRONT.fullmatch(name):
            self._begin(Role.FRONT)
        elif name in _LINES or name in _PARAGRAPHS:
            if self._drafts[-1].role is not Role.TEXT:
                self._begin(Role.TEXT if self._key else Role.HEADING)
            self._pieces.append("\n" if name in _LINES else " ")

    def _begin(self, role: Role) -> None:
        self._drafts[-1].text, self._pieces = "".join(self._pieces), []
        self._drafts.append(Draft("", role, self._key if role is Role.TEXT else ""))

    def finished(self) -> tuple[Block, ...]:
        """A verse that a heading interrupts is made whole again."""
        self._begin(Role.BACK)
        drafts: list[Draft] = []
        verse = None
        for draft in self._drafts:
            if verse and draft.key == verse.key:
                verse.absorb([draft], " ")
            else:
                drafts.append(draft)
                verse = draft if draft.key else verse
        return to_blocks(drafts)
