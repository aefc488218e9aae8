"""USFM, in which Bibles are exchanged. Each verse has its key."""

import re

from ....errors import InputError
from ....model import Block, Layout, Role, Version
from ....structure.drafts import Draft, sound_text, to_blocks
from ...common.reading import InputFile, Reading
from ...layouts.bible_books import BOOKS

_MARKER = re.compile(r"\\\+?([a-z]+)(?:\d+(?:-\d+)?)?(-[se])?(\*| |(?=\n)|)|\\\*")
_NUMBER = re.compile(r"\s*([^\s\\]+)\s?")
# These may give one value after a bar without naming it, as in `\w grace|gracious\w*`.
_WITH_VALUE = {"w", "rb", "xt", "jmp", "ref", "fig", "tl", "wl", "k"}
_ATTRIBUTES = re.compile(r'\|\s*[\w-]+\s*=\s*["“][^|]*$')
_REST_OF_LINE = re.compile(r"(?:(?!\\[vc] )[^\n])+")
_CELL = re.compile(r"t[hc][rc]?")
_FRONT = re.compile(r"id|ide|usfm|h|toca?|mte?|periph|i(?!t$|or$|qt$)[a-z]*")
_HEADINGS = {"s", "ms", "mr", "sr", "r", "d", "sp", "cl", "cp", "cd", "qa", "qd", "sd"}
_LINES = {"q", "qr", "qc", "qm", "li", "lim", "lh", "lf", "b"}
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
    "lit",
}
_NOTES = {"f", "fe", "ef", "x", "ex", "efe", "fig", "rq"}
_MARKS = {"va", "vp", "ca", "fm", "cat"}
_REMARKS = {"rem", "sts", "restore"}  # each to the end of its line


def recognise(file: InputFile) -> bool:
    start = file.text[:50_000]
    return start.lstrip().startswith("\\") and bool(re.search(r"\\id |\\c \d[\s\S]*\\v \d", start))


def read(file: InputFile) -> Reading:
    walk = _Walk()
    text, at = sound_text(file.text), 0
    while marker := _MARKER.search(text, at):
        name, closing = marker[1] or "", marker[3] == "*" or not marker[1]
        before = text[at : marker.start()]
        walk.add(_without_attributes(before, name) if closing else before)
        at = marker.end()
        if name in ("id", "c", "v") and (number := _NUMBER.match(text, at)):
            walk.count(name, number[1])
            at = number.end()
        elif name in _REMARKS:
            remark = _REST_OF_LINE.match(text, at)
            walk.remark(remark[0] if remark else "")
            at = remark.end() if remark else at
        else:
            walk.mark(name, closing)
    walk.add(text[at:])
    blocks = walk.finished()
    if not any(block.key for block in blocks):
        raise InputError(
            file.name, "this USFM has no verses", "Leave it out, or mark them with \\v"
        )
    return Reading([Version(file.stem, blocks, Layout.KEYED)])


def _without_attributes(text: str, closed: str) -> str:
    """They end a character marker or a milestone. Any other bar is text, such as a typed danda."""
    if not closed or closed in _WITH_VALUE:
        return text.partition("|")[0]
    return _ATTRIBUTES.sub("", text)


class _Walk:
    def __init__(self) -> None:
        self._book = self._chapter = self._key = ""
        self._drafts = [Draft("", Role.FRONT)]
        self._pieces: list[str] = []
        self._aside: Draft | None = None
        self._aside_ends = ""  # the marker that closes it

    def add(self, text: str) -> None:
        text = re.sub(r"\s+", " ", text.replace("~", " ").replace("//", " "))
        if self._aside is None:
            self._pieces.append(text)
        else:
            self._aside.text += text if self._aside.text else re.sub(r"^ ?[+?-] ", "", text)

    def remark(self, text: str) -> None:
        self._pieces.append(self._drafts[-1].aside(Draft(text, Role.NOTE)))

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
        if self._aside is not None and self._goes_on(self._aside, name, closing):
            return
        if closing or name == "esbe":
            return
        if name in _NOTES or name in _MARKS or name == "esb":
            self._aside = Draft("", Role.MARK if name in _MARKS else Role.NOTE)
            self._aside_ends = "esbe" if name == "esb" else name
            self._pieces.append(self._drafts[-1].aside(self._aside))
        elif _CELL.fullmatch(name):
            self._pieces.append(" ")
        elif name in _HEADINGS:
            self._begin(Role.HEADING)
        elif _FRONT.fullmatch(name):
            self._begin(Role.FRONT)
        elif name in _LINES or name in _PARAGRAPHS:
            if self._drafts[-1].role is not Role.TEXT:
                self._begin(Role.TEXT if self._key else Role.HEADING)
            self._pieces.append("\n" if name in _LINES else " ")

    def _goes_on(self, aside: Draft, name: str, closing: bool) -> bool:
        """A sidebar has paragraphs and notes of its own. A note that was left open has neither."""
        breaks = name in _HEADINGS or name in _LINES or name in _PARAGRAPHS
        # One kind of note is often closed with the marker of another.
        ends_note = breaks or (closing and name in ("f", "fe", "x"))
        if name == self._aside_ends or (ends_note and self._aside_ends != "esbe"):
            self._aside = None
        elif aside.text and (breaks or name in _NOTES):
            aside.text += "\n" if breaks else " "
        return self._aside is not None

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
