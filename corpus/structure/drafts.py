"""Paragraphs whose roles are still being worked out, and how they become blocks."""

import re
from dataclasses import dataclass, field, replace

from ..languages.words import fold
from ..model import Block, Role

MATTER = (Role.FRONT, Role.BACK)
# Something set aside from within a paragraph leaves its number between these two noncharacters.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
PLACEHOLDER = re.compile(f"{_OPEN}(\\d+){_CLOSE}")
_PLACEHOLDERS = re.compile(f"([^\\S\\n]*(?:{_OPEN}\\d+{_CLOSE}\\s*)+)")


@dataclass(eq=False)
class Draft:
    text: str  # with its line breaks and indents as found
    role: Role = Role.TEXT
    key: str = ""
    level: int = 0
    wrapped: bool = False  # whether its line breaks may be only the page's
    lead: int = 0  # columns of its first line that something else took
    asides: list["Draft"] = field(default_factory=list)
    gap: int = 0  # blank lines before it, where the format has any
    origin: int = -1  # the number of the file's paragraph that it comes from
    inner: Role | None = None  # as front or back matter: the role that it would have in the work
    boilerplate: bool = False  # whether it is surely no part of any work
    presumed: bool = False  # whether it is a note only because of a heading over it
    supplied: bool = False  # whether it is a heading that the file lacks

    def aside(self, other: "Draft") -> str:
        """Keep something that stands within this paragraph, and give its placeholder."""
        self.asides.append(other)
        return f"{_OPEN}{len(self.asides) - 1}{_CLOSE}"

    def part(self, text: str, role: Role | None = None) -> "Draft":
        """A piece of this paragraph, whose placeholders still hold."""
        return replace(self, text=text, role=role or self.role, key="", level=0, lead=0, gap=0)

    def copy(self) -> "Draft":
        return replace(self, asides=[aside.copy() for aside in self.asides])

    def cut(self, first: str, rest: str) -> list["Draft"]:
        """As two paragraphs, of which the first has its place in the file."""
        return [replace(self, text=first), self.part(rest)]

    def set_outside(self, matter: Role) -> None:
        if self.role not in MATTER:
            self.role, self.inner = matter, self.role

    def take_back(self) -> None:
        if self.role in MATTER:
            self.role, self.inner = self.inner or Role.TEXT, None

    @property
    def divides(self) -> bool:
        return self.role is Role.HEADING and self.level > 0

    def absorb(self, others: list["Draft"], separator: str) -> None:
        self.text = separator.join([self.text, *map(self._moved, others)])

    def _moved(self, other: "Draft") -> str:
        return PLACEHOLDER.sub(lambda match: self.aside(other.asides[int(match[1])]), other.text)

    @property
    def plain(self) -> str:
        """On one line, without placeholders."""
        return " ".join(PLACEHOLDER.sub("", self.text).split())

    @property
    def indent(self) -> int:
        lines = self.text.split("\n")
        return min((len(line) - len(line.lstrip()) for line in lines if line.strip()), default=0)


@dataclass(eq=False)
class SectionNumber(Draft):
    """A mark that the markup shows to open a section, though it may stand inside a paragraph."""

    depth: int = 1  # among such marks


def sound_text(text: str) -> str:
    """Without what only steers the display, or would be taken for a placeholder."""
    return re.sub(f"[\u202a-\u202e{_OPEN}{_CLOSE}]", "", text)


def plain_words(text: str) -> list[str]:
    return [fold(word, accents=False) for word in re.findall(r"[^\W_]+", text)]


def listed(words: str) -> frozenset[str]:
    return frozenset(fold(word, accents=False) for word in words.split())


def to_blocks(drafts: list[Draft]) -> tuple[Block, ...]:
    """What was set aside follows its paragraph, anchored at the place where it stood."""
    blocks: list[Block] = []
    for draft in drafts:
        text, anchored = _without_placeholders(draft)
        if text and draft.role in MATTER:
            blocks.append(Block(text, draft.role))
        elif text:
            blocks.append(Block(text, draft.role, draft.key, draft.level))
        for offset, aside in anchored:
            anchor = min(offset, len(text)) if text and draft.role is Role.TEXT else -1
            blocks += [block._replace(anchor=anchor) for block in to_blocks([aside])]
    return tuple(blocks)


def _without_placeholders(draft: Draft) -> tuple[str, list[tuple[int, Draft]]]:
    lines = (re.sub(r"[ \t]+", " ", line).strip() for line in draft.text.split("\n"))
    parts = _PLACEHOLDERS.split("\n".join(filter(None, lines)))
    text, anchored = parts[0], []
    for gap, following in zip(parts[1::2], parts[2::2], strict=True):
        text = text.rstrip("\n") if "\n" in gap else text
        end = len(text)
        if text and not text.endswith("\n"):
            spaced = " " in gap and not following.startswith(tuple(",.;:!?"))
            text += "\n" if "\n" in gap else " " * spaced
        for found in PLACEHOLDER.finditer(gap):
            aside = draft.asides[int(found[1])]
            # A number at the head of a line belongs to that line, and not to the one before.
            leads = aside.role is Role.MARK and 0 <= gap.rfind("\n") < found.start()
            anchored.append((len(text) if leads else end, aside))
        text += following
    return text.rstrip(), anchored
