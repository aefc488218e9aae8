"""Words or phrases with a bar for a score, and columns of the counts behind it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, INK, MUTED, OUTLIER, RULE

_PITCH, _TOP, _GAP = 17, 44, 16


class ScoreBar(NamedTuple):
    label: str
    score: float
    figures: tuple[str, ...]  # one for each column
    sure: bool
    handle: Mapping[str, object]


def score_bars(
    bars: Sequence[ScoreBar],
    axis: str,
    columns: Sequence[str],
    width: float,
    *,
    weak: str = "",
    sides: tuple[str, str] = ("", ""),
) -> Markup:
    """`weak` says what a hollow bar means, and `sides` what scores above and below nothing do."""
    names = [svg.shortened(name, width / 6) for name in columns]
    widths = [
        _GAP + max(svg.text_width(one) for one in (name, *(bar.figures[at] for bar in bars)))
        for at, name in enumerate(names)
    ]
    room = min(max(svg.text_width(bar.label) for bar in bars), width - sum(widths) - 190) + 2
    left, right = room + _GAP, width - sum(widths) - 10
    ends = [width - 2 - sum(widths[at + 1 :]) for at in range(len(widths))]
    scores = [0, *(bar.score for bar in bars)]
    marks = ticks(min(scores), max(scores), 6 if right - left > 260 else 3).tolist()
    if all(float(score).is_integer() for score in scores):
        marks = sorted({-(-mark // 1) for mark in marks})

    def x(score: float) -> float:
        return left + (right - left) * (score - marks[0]) / (marks[-1] - marks[0])

    bottom = _TOP + (len(bars) - 0.5) * _PITCH
    parts = [svg.text(svg.shortened(axis, width - left), left, 7, fill=MUTED)]
    for mark in marks:
        parts += [
            svg.line(x(mark), _TOP - 11, x(mark), bottom, RULE if mark else INK, stroke_width=0.6),
            svg.text(f"{mark + 0:,g}".replace("-", "−"), x(mark), 24, "middle", fill=MUTED),
        ]
    parts += [
        svg.text(one, end, 24, "end", fill=MUTED) for one, end in zip(names, ends, strict=True)
    ]
    for at, bar in enumerate(bars):
        y, (start, end) = _TOP + at * _PITCH, sorted((x(0), x(bar.score)))
        row = [
            svg.rect(0, y - _PITCH / 2, width, _PITCH, "transparent"),
            svg.text(svg.shortened(bar.label, room), room, y, "end"),
            _bar(start, y, end - start, OUTLIER if bar.score < 0 else ACCENT, bar.sure),
            *(svg.text(one, end, y, "end") for one, end in zip(bar.figures, ends, strict=True)),
        ]
        parts.append(svg.element("g", *row, **bar.handle))
    keys = [
        (sides[0], ACCENT, True, any(bar.score > 0 for bar in bars)),
        (sides[1], OUTLIER, True, any(bar.score < 0 for bar in bars)),
        (weak, MUTED, False, not all(bar.sure for bar in bars)),
    ]
    for words, colour, sure, is_used in keys:
        if words and is_used:
            bottom += _PITCH
            parts += [
                _bar(1, bottom, 16, colour, sure),
                svg.text(svg.shortened(words, width - 24), 24, bottom, fill=MUTED),
            ]
    return svg.figure(width, bottom + 12, axis, parts)


def _bar(x: float, y: float, length: float, colour: str, sure: bool) -> Markup:
    return svg.rect(x, y - 4.5, length, 9, colour if sure else "#fff", stroke=colour)
