"""Paragraphs whose roles are still being worked out, and how they become blocks."""

import re
from dataclasses import dataclass, field

from ..model import Block, Role
from ..words import fold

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

    def aside(self, other: "Draft") -> str:
        """Keep something that stands within this paragraph, and give its placeholder."""
        self.asides.append(other)
        return f"{_OPEN}{len(self.asides) - 1}{_CLOSE}"

    def part(self, text: str, role: Role | None = None) -> "Draft":
        """A piece of this paragraph, whose placeholders still hold."""
        return Draft(text, role or self.role, wrapped=self.wrapped, asides=self.asides)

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
        if text:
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
        anchored += [(len(text), draft.asides[int(at)]) for at in PLACEHOLDER.findall(gap)]
        if text and not text.endswith("\n"):
            spaced = " " in gap and not following.startswith(tuple(",.;:!?"))
            text += "\n" if "\n" in gap else " " * spaced
        text += following
    return text.rstrip(), anchored
