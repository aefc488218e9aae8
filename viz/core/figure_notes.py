"""The sentences under a figure that explain its marks."""

from collections.abc import Sequence

from markupsafe import Markup

from . import svg
from .colours import MUTED

NOTE_LINE = 14


def notes(sentences: Sequence[str], top: float, width: float) -> list[Markup]:
    """One element for each line. A sentence is never broken."""
    lines = [""]
    for sentence in sentences:
        if lines[-1] and svg.text_width(f"{lines[-1]} {sentence}") > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {sentence}".strip()
    return [
        svg.text(svg.shortened(line, width), 0, top + NOTE_LINE * at, fill=MUTED)
        for at, line in enumerate(lines)
    ]
