"""What a block is called, and how deep it lies, when it becomes the heading of a section."""

import re
from collections.abc import Iterable, Sequence

from ..model import Block, Role, Version
from ..review.own_divisions import is_dividing, keyed_divisions
from ..structure.drafts import plain_words
from ..structure.numerals import RANKS, read_heading

# The text of a heading that no file has. Its key is its name.
MADE = "§"
_LONGEST_LABEL = 80
_NUMERAL = re.compile(r"\b(\d{1,3}|[IVXLC]+)\b(?!['’])")
_FINAL_NUMERAL = re.compile(r"(?:^|\s)(\d{1,3}|[IVXLC]+)\W*$")


def is_made(block: Block) -> bool:
    return block.recast and block.text == f"{MADE} {block.key}"


def made_heading(name: str, level: int) -> Block:
    return Block(f"{MADE} {name}", Role.HEADING, name, level, recast=True)


def takes_sections(version: Version) -> bool:
    """Not if its keys name its sections, as `Mark 9:1` does."""
    return next(keyed_divisions(version), None) is None


def look_of(text: str) -> tuple[str, ...]:
    """What labels of one kind have in common. Running text has nothing."""
    line = text.strip().partition("\n")[0]
    if len(line) > _LONGEST_LABEL or text.count("\n") > 1:
        return ()
    if heading := read_heading(line, RANKS):
        return ("numbered", heading.word)
    numeral = _NUMERAL.search(line)
    if numeral and (numeral[0] != "I" or _FINAL_NUMERAL.search(line)):
        return ("numbered", *plain_words(line[: numeral.start()]))
    if line.isupper():
        return ("capitals",)
    if len(line.split()) > 6 or line.endswith((",", ";", "!", "?")):
        return ()
    return ("short", "stopped" if line.endswith((".", ":")) else "open")


def number_in(text: str) -> str:
    """Of `Chapter Two` or `Name: Canto II`, but not of a date or a title."""
    line = text.strip().partition("\n")[0]
    if heading := read_heading(line, RANKS) or read_heading(line.rpartition(":")[2].strip(), RANKS):
        return str(heading.number)
    return ""


def with_dividing(blocks: Sequence[Block], numbers: Iterable[int]) -> list[Block]:
    """Each of these blocks starts a section, as deep as the headings that look like it."""
    result = list(blocks)
    levels = {look_of(block.text): block.level for block in blocks if is_dividing(block)}
    for number in numbers:
        block, look = result[number], look_of(result[number].text)
        level = levels.get(look) or level_at(result, number)
        levels[look] = level
        key = number_in(block.text)
        result[number] = block._replace(role=Role.HEADING, key=key, level=level, recast=True)
    return result


def level_at(blocks: Sequence[Block], number: int) -> int:
    """That of the section which a block lies in, or else of the first."""
    around = (*reversed(blocks[:number]), *blocks[number:])
    return next((block.level for block in around if is_dividing(block)), 1)
