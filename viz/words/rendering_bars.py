"""Each version's renderings of a word, as shares of a bar, with how consistent it is."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.colours import MUTED, OTHERS
from ..core.marks import VersionMark, label_room
from ..core.word_marks import handle

_ROW = 17


class Bar(NamedTuple):
    version: VersionMark
    year: int | None
    counts: Counter[str]
    consistency: float | None
    colours: Mapping[str, str]  # of the commoner renderings, in their order


def rendering_bars(bars: list[Bar], width: float) -> Markup:
    left = label_room([bar.version for bar in bars], 140) + 44
    room = width - left - 74
    parts = [svg.text("Consistency", width, 7, "end", fill=MUTED)]
    for row, bar in enumerate(bars):
        y, x = 16 + row * _ROW, left
        parts.append(bar.version.name(left - 40, y + 8, "end", 140))
        if bar.year is not None and str(bar.year) not in bar.version.label:
            parts.append(svg.text(str(bar.year), left - 6, y + 8, "end", fill=MUTED))
        order = [*bar.colours, *(label for label, _ in bar.counts.most_common() if label), ""]
        for label in (one for one in dict.fromkeys(order) if bar.counts[one]):
            size = room * bar.counts[label] / bar.counts.total()
            tip = f"{label or 'No word'}: {bar.counts[label]} of {bar.counts.total()}"
            fill = bar.colours.get(label, OTHERS) if label else "#fff"
            shape = svg.rect(x, y, size, _ROW - 2, fill, stroke="#fff" if label else OTHERS)
            name = svg.text(label, x + 4, y + 7.5) if svg.text_width(label) < size - 6 else ""
            parts.append(
                svg.element(
                    "g", shape, name, **(handle(label, tip) if label else {"data_tip": tip})
                )
            )
            x += size
        figure = "–" if bar.consistency is None else f"{bar.consistency:.0%}"
        parts.append(svg.text(figure, width - 16, y + 8, "end"))
    return svg.figure(width, 18 + len(bars) * _ROW, "Each version's renderings", parts)
