"""The largest changes, and the words that are changed most often, as bars."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.colours import MUTED, OTHERS, RULE
from .change_map import SHADES

_BAR = 110
_HABIT_PITCH, _CHANGE_PITCH = 17, 34


class ChangeBar(NamedTuple):
    heading: str  # where it is, and who does what
    words: str
    kind: str
    size: int
    sure: bool


class HabitBar(NamedTuple):
    word: str
    changed: int
    uses: int
    handle: dict[str, object]


def _opening(words: str, width: float) -> str:
    """As much as fits, cut between words if it has spaces."""
    whole = " ".join(words.replace("\n", " / ").split())
    widths = accumulate(map(svg.text_width, whole))
    fitting = whole[: sum(1 for _ in takewhile(lambda used: used < width - 10, widths))]
    return whole if fitting == whole else fitting.rsplit(" ", 1)[0] + "…"


def largest_changes(bars: Sequence[ChangeBar], width: float) -> Markup:
    left, largest = _BAR + 50, max(bar.size for bar in bars) or 1
    parts = [svg.text("Words", left - 12, 7, "end", fill=MUTED)]
    for at, bar in enumerate(bars):
        y, length = 26 + at * _CHANGE_PITCH, _BAR * bar.size / largest
        sign = "+" if bar.kind == "added" else "−"
        parts += [
            svg.line(0, y - 10, width, y - 10, RULE, stroke_width=0.6),
            svg.rect(_BAR - length, y + 2, length, 10, SHADES[bar.kind][not bar.sure]),
            svg.text(f"{sign}{bar.size:,}", left - 12, y + 7, "end"),
            svg.text(svg.shortened(bar.heading, width - left), left, y, fill=MUTED),
            svg.text(_opening(bar.words, width - left), left, y + 14),
        ]
    y = 26 + len(bars) * _CHANGE_PITCH
    key = "− marks words that are left out, and + words that are added. A pale bar is unsure."
    parts.append(svg.text(key, 0, y + 2, fill=MUTED))
    return svg.figure(width, y + 12, "The largest and surest changes", parts)


def habit_bars(by_kind: Mapping[str, Sequence[HabitBar]], width: float) -> Markup:
    """A column for each kind of change."""
    half, parts = width / 2, []
    most = max((bar.changed for bars in by_kind.values() for bar in bars), default=1)
    for column, (kind, bars) in enumerate(by_kind.items()):
        left, colour = column * half, SHADES[kind][0]
        room = min(max((svg.text_width(bar.word) for bar in bars), default=0), half / 3) + 4
        heading = "Added" if kind == "added" else "Left out"
        parts.append(svg.text(heading, left, 7, fill=colour, font_weight="bold"))
        if not bars:
            parts.append(svg.text("No word stands out.", left, 26, fill=MUTED))
        for at, bar in enumerate(bars):
            y, length = 26 + at * _HABIT_PITCH, (half - room - 100) * bar.changed / most
            word = svg.shortened(bar.word, room)
            parts += [
                svg.text(word, left + room, y, "end", **bar.handle),
                svg.rect(left + room + 6, y - 5, length, 10, colour, **bar.handle),
                svg.text(
                    f"{bar.changed:,} of {bar.uses:,}", left + room + length + 11, y, fill=MUTED
                ),
            ]
    y = 30 + max(max(map(len, by_kind.values())), 1) * _HABIT_PITCH
    key = "How often the word stands in a change, of all its uses."
    parts += [svg.line(0, y - 9, width, y - 9, OTHERS), svg.text(key, 0, y + 2, fill=MUTED)]
    return svg.figure(width, y + 12, "The words that are added and left out most often", parts)
