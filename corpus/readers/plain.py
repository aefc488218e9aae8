"""Plain text: paragraphs or stanzas, with headings, in a Project Gutenberg wrapper or not."""

import re
from itertools import pairwise

from ..model import Block, Role, Version
from .reading import InputFile, Reading

_START = re.compile(r"^\W*(START OF TH\w+ PROJECT GUTENBERG|END\W*THE SMALL PRINT).*$", re.M)
_END = re.compile(r"^\W*END OF (TH\w+ )?PROJECT GUTENBERG", re.M | re.I)
_HEADING = re.compile(
    r"(?i:book|chapter|canto|part|act|scene|buch|kapitel|gesang|livre|chapitre|chant)"
    r"\s+(\d+|[IVXLC]+)\.?|\d{1,3}\.?|[IVXLC]+\."
)


def read(file: InputFile) -> Reading:
    text = file.text
    start, end = _START.search(text), _END.search(text)
    first = start.end() if start else 0
    last = end.start() if end and end.start() > first else len(text)
    blocks = [Block(text[:first].strip(), Role.FRONT)]
    for paragraph in _paragraphs(text[first:last]):
        if _HEADING.fullmatch(paragraph):
            blocks.append(Block(paragraph, Role.HEADING, level=1))
        else:
            blocks.append(Block(paragraph))
    blocks.append(Block(text[last:].strip(), Role.BACK))
    return Reading([Version(file.stem, tuple(block for block in blocks if block.text))])


def _paragraphs(text: str) -> list[str]:
    """Hard-wrapped prose is rejoined, and verse keeps its lines."""
    chunks = [chunk.strip("\n").split("\n") for chunk in re.split(r"\n\s*\n", text)]
    chunks = [[line.strip() for line in lines if line.strip()] for lines in chunks]
    pairs = [pair for lines in chunks for pair in pairwise(lines)]
    lengths = sorted(len(line) for line, _ in pairs)
    width = lengths[int(0.95 * len(lengths))] if lengths else 0
    if width > 140:
        return [line for lines in chunks for line in lines]
    full = sum(len(line) + len(after.split()[0]) >= 0.9 * width for line, after in pairs)
    wrapped = width >= 55 and full >= 0.75 * len(pairs)
    return [(" " if wrapped else "\n").join(lines) for lines in chunks if lines]
