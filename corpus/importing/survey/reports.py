"""Telling the scholar what the other versions have changed in the reading of a file."""

import numpy as np

from ...model import Notice
from .extents import Extent
from .witnesses import Witness

_QUOTED_WORDS = 7
_WORTH_TELLING = 50
_WORTH_A_WARNING = 0.1


def notices_of(witness: Witness, extent: Extent, headings: int) -> list[Notice]:
    name, notices = witness.version.id, []
    lost = witness.inside & ~extent.work
    before = np.arange(len(lost)) < extent.work.argmax()
    ends = (("before", lost & before, "a preface"), ("after", lost & ~before, "notes"))
    for place, stretch, kind in ends:
        if (words := witness.words(stretch)) >= _WORTH_TELLING:
            message = (
                f"{words:,} words {place} the work, from “{_opening(witness, stretch)}…”, "
                f"have no counterpart. They were set aside as {kind} or another work."
            )
            warning = words > _WORTH_A_WARNING * witness.words_inside
            notices.append(Notice("set aside", name, message, warning=warning))
    if words := witness.words(extent.taken_back):
        message = (
            f"{words:,} words from “{_opening(witness, extent.taken_back)}…” looked like notes, or "
            "front or back matter, but another version has them too. They are compared."
        )
        notices.append(Notice("taken back", name, message, warning=False))
    if headings:
        taken = "A line was taken for a heading"
        taken = f"{headings} lines were taken for headings" if headings > 1 else taken
        message = f"{taken}, as another version is divided there."
        notices.append(Notice("divisions", name, message, warning=False))
    return notices


def _opening(witness: Witness, stretch: np.ndarray) -> str:
    start = int(witness.starts[stretch.argmax()])
    return witness.stream.text(start, min(start + _QUOTED_WORDS, len(witness.stream)))
