"""A word processor's paragraph, of which some runs are hidden, raised or set in a box."""

from enum import Enum
from functools import cache

import regex

from ...model import Role
from ...structure.drafts import PLACEHOLDER, Draft, sound_text
from ...structure.verse_or_prose import spellings_in
from .drop_capitals import Initial, restore_initials
from .raised_notes import pair_notes, raised_marks

LEAST_LIFT = 4  # in half points; less than this only evens out a line
CAPITAL = regex.compile(r"[\p{Pi}\p{Ps}\"'¿¡»]{0,2}\p{Lu}\p{M}*['’]?")
# Word keeps the reading over a Japanese word as a field: EQ … \o\ad(\s\up 9(reading),word)
_RUBY_FIELD = regex.compile(r"\s*EQ\b.*?\\o(?:\\a\w)?\s*\(\\s\\up ?\d+\((.*)\)[,;](.*)\)\s*")


class Merged(Enum):
    """A place in a table that belongs to a neighbouring cell."""

    ABOVE = "above"
    LEFT = "left"


Row = list[list[Draft] | Merged]  # the paragraphs of each cell
Item = Draft | Row


class Paragraph:
    """Gathers a paragraph's runs of text, and what is set aside between them."""

    def __init__(self, role: Role = Role.TEXT, level: int = 0) -> None:
        self._draft = Draft("", role, level=level)
        self._pieces: list[str] = []
        # A program may cut one hidden or raised stretch into many runs.
        self._stretch: list[str] = []
        self._hidden = False
        self.has_words = False

    @property
    def length(self) -> int:
        return sum(map(len, self._pieces))

    def restyle(self, role: Role, level: int) -> None:
        self._draft.role, self._draft.level = role, level

    def add(self, text: str | None, *, hidden: bool = False, raised: bool = False) -> None:
        if not text:
            return
        text = sound_text(text).replace("\u00a0", " ")
        if hidden != self._hidden or not (hidden or raised):
            # A raised number before a tab is the key of its line.
            self._end_stretch(plainly=text.startswith("\t") and not self.has_words)
        self._hidden = hidden
        if hidden or raised:
            self._stretch.append(text)
        else:
            self._write(text)

    def note(self, items: list[Item], label: str = "") -> None:
        note = merged(settled(paragraphs_of(items)))
        note.role, note.key = Role.NOTE, label
        self._set_aside(note)

    def box(self, items: list[Item]) -> None:
        """A frame or shape. One that opens the paragraph with a single letter is its initial."""
        drafts = paragraphs_of(items)
        letter = "".join(draft.plain for draft in drafts)
        if not self.has_words and CAPITAL.fullmatch(letter):
            self._set_aside(Initial(letter, Role.MARK, boxed=True))
        elif any(draft.text for draft in drafts):
            self.note(items)

    def picture(self, description: str) -> None:
        if not self.has_words and CAPITAL.fullmatch(description):
            self._set_aside(Initial(description, Role.MARK, pictured=True))

    def field(self, instruction: str) -> None:
        """Most fields are followed by what they show, but ruby is all in the instruction."""
        if ruby := _RUBY_FIELD.fullmatch(instruction[:500]):
            self.add(ruby[2])

    def finished(self) -> Draft:
        self._end_stretch(plainly=not self.has_words)
        self._draft.text = "".join(self._pieces).rstrip()
        return self._draft

    def _write(self, text: str) -> None:
        self._pieces.append(text)
        self.has_words = self.has_words or not text.isspace()

    def _set_aside(self, draft: Draft) -> None:
        self._end_stretch()
        self._pieces.append(self._draft.aside(draft))

    def _end_stretch(self, *, plainly: bool = False) -> None:
        if not self._stretch:
            return
        text, self._stretch = "".join(self._stretch), []
        if self._hidden:
            self._set_aside(Draft(text, Role.NOTE))
        elif not plainly and (marks := raised_marks(text.strip())):
            self._pieces.append(" " * text[0].isspace())
            self._pieces += map(self._draft.aside, marks)
            self._pieces.append(" " * text[-1].isspace())
        else:
            self._write(text)


def role_of_style(name: str, outline: int = 0) -> tuple[Role, int]:
    """By its English name, which the file keeps whatever the user's language. With the level."""
    word, _, number = name.lower().replace("_20_", " ").partition(" ")
    if word in ("title", "subtitle", "toc", "contents"):
        return Role.FRONT, 0
    if word == "heading" or outline:
        return Role.HEADING, outline or (int(number[:2]) if number.isdecimal() else 1)
    return Role.NOTE if word == "caption" else Role.TEXT, 0


def merged(drafts: list[Draft]) -> Draft:
    whole = Draft("")
    whole.absorb(drafts, "\n")
    return whole


def paragraphs_of(items: list[Item]) -> list[Draft]:
    drafts = []
    for item in items:
        if isinstance(item, Draft):
            drafts.append(item)
        else:
            drafts += [one for cell in item if isinstance(cell, list) for one in cell]
    return drafts


def settled(drafts: list[Draft]) -> list[Draft]:
    """With each initial in its word, and each note that was typed by hand at its raised mark."""
    noted = [draft for draft in drafts if draft.asides]
    if not noted:
        return drafts
    spellings = cache(lambda: spellings_in(PLACEHOLDER.sub(" ", draft.text) for draft in drafts))
    for draft in noted:
        restore_initials(draft, spellings)
    filled = [draft for draft in drafts if draft.text]
    moved = set(filled) - set(pair_notes(filled, {}, set()))
    return [draft for draft in drafts if draft not in moved]
