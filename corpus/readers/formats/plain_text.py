"""Plain text: paragraphs or stanzas, in a Project Gutenberg wrapper or not."""

import re

from ...structure.drafts import Draft, sound_text
from ..common.line_breaks import LONGEST_WRAPPED_LINE
from ..common.reading import InputFile, Reading


def read(file: InputFile) -> Reading:
    return Reading(drafts=paragraphs(file.text))


def paragraphs(text: str) -> list[Draft]:
    """Blank lines part paragraphs. So does each line break beside a line too long to be wrapped."""
    text = sound_text(text).replace("\f", "\n").replace("\u2029", "\n\n").replace("\u00a0", " ")
    drafts = []
    parts = re.split(r"(\n\s*\n)", text)
    for gap, chunk in zip(["\n", *parts[1::2]], parts[::2], strict=True):
        lines = [line.rstrip() for line in chunk.split("\n") if line.strip()]
        unwrapped = any(len(line) > LONGEST_WRAPPED_LINE for line in lines)
        pieces = lines if unwrapped else ["\n".join(lines)]
        drafts += [
            Draft(piece, wrapped=True, gap=0 if at else gap.count("\n") - 1)
            for at, piece in enumerate(pieces)
            if piece
        ]
    return drafts
