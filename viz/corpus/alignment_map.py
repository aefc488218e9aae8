"""The alignment map. A ribbon's upper edge is the base, and its lower edge the version."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.model import Alignment, Span, Status
from ..core import svg
from ..core.axes import WorkAxis
from ..core.colours import MUTED
from ..core.marks import VersionMark
from ..core.scene import Cells, Line, Mark, Plot

# In the order of drawing.
KINDS = {
    "linked": "#e9e4d8",
    "confirmed": "#8fc0a3",
    "shared": "#8d877c",
    "doubtful": "#e8a317",
    "omitted": "#b8341b",
    "added": "#0077bb",
    "moved": "#882299",
}
_OTHER_SECTION = "#dbd4c3"
_TOP = 8
_THINNEST = 1.2
_EDGES = "Upper edge: the base. Lower edge: the version."


class Band(NamedTuple):
    """A stretch of the base and one of the version, both counted in segments."""

    kind: str
    base: tuple[float, float]
    own: tuple[float, float]


def bands(alignment: Alignment, sections: list[int]) -> list[Band]:
    """Neighbours of one kind are joined. An addition is as wide as so much linked text is."""
    merged: list[Band] = []
    breaks = set(sections)
    for band in _in_own_order(alignment):
        last = merged[-1] if merged else None
        if last and last.kind == band.kind and last.base[1] == band.base[0] not in breaks:
            merged[-1] = Band(band.kind, (last.base[0], band.base[1]), (last.own[0], band.own[1]))
        else:
            merged.append(band)
    return merged


def _in_own_order(alignment: Alignment) -> Iterator[Band]:
    tally, shared, moved = alignment.tally, alignment.shared, alignment.moved
    items: list[tuple[Span, int, str, float]] = []
    place = Span(-1, 0, 0)
    for number, link in enumerate(alignment.links):
        kind = "confirmed" if link.status is Status.CONFIRMED else "linked"
        kind = "shared" if number in shared else "doubtful" if link.doubtful else kind
        if not link.spans:
            items.append((place, number, "omitted", 0))
        elif number in moved:
            items.append((link.spans[0], number, "moved", 1))
        else:
            place = link.spans[0]
            items.append((place, number, kind, 1))
    sizes = [sum(span.end - span.start for span in one.spans) for one in alignment.additions]
    added_for_linked = tally.added_share / max(1 - tally.added_share, 1e-9)
    added = added_for_linked * tally.linked or len(alignment.links)
    for (after, spans), size in zip(alignment.additions, sizes, strict=True):
        items.append((spans[0], after + 1, "added", added * size / sum(sizes)))
    reached = 0.0
    for _, number, kind, width in sorted(items):
        yield Band(kind, (number, number + (kind != "added")), (reached, reached + width))
        reached += width


def alignment_map(
    axis: WorkAxis, alignments: list[Alignment], versions: list[VersionMark], chosen: int
) -> Markup:
    pitch = min(max(520 // len(versions), 20), 46 if len(versions) == 1 else 76)
    height = pitch - (0 if len(versions) == 1 else max(6, pitch // 4))
    parts: list[Markup] = []
    for row, (alignment, version) in enumerate(zip(alignments, versions, strict=True)):
        top = _TOP + row * pitch
        parts += _ribbon(axis, bands(alignment, axis.section_starts), top, height)
        name = svg.shortened(version.label, axis.left - 12)
        parts.append(
            svg.text(name, axis.left - 10, top + height / 2, "end", data_tip=version.label)
        )
    bottom = _TOP + pitch * (len(versions) - 1) + height
    rows = [[version.id, version.label] for version in versions]
    parts += [
        *axis.labels(bottom),
        *axis.pointer(chosen, _TOP, _TOP + 1),
        *_legend(axis.left, bottom + 28),
        axis.target(_TOP, pitch * len(versions), data_rows=rows, data_click="edit-near"),
    ]
    description = "How each version lies against the base"
    return svg.figure(axis.left + axis.width + 6, bottom + 38, description, parts)


def _ribbon(axis: WorkAxis, drawn: list[Band], top: float, height: float) -> list[Markup]:
    scale = len(axis.shown) / max(drawn[-1].own[1], 1e-9)
    middle, bottom = top + height / 2, top + height
    shapes: dict[str, list[str]] = defaultdict(list)
    for kind, base, own in drawn:
        left, right = _widened(axis.x(base[0]), axis.x(base[1]), kind not in ("added", "linked"))
        low, high = _widened(
            axis.x(own[0] * scale), axis.x(own[1] * scale), kind not in ("omitted", "linked")
        )
        shapes[_colour(axis, kind, base[0])].append(
            f"M{left:.1f} {top}H{right:.1f}"
            f"C{right:.1f} {middle} {high:.1f} {middle} {high:.1f} {bottom}"
            f"H{low:.1f}C{low:.1f} {middle} {left:.1f} {middle} {left:.1f} {top}z"
        )
    colours = (colour for colour in (_OTHER_SECTION, *KINDS.values()) if colour in shapes)
    return [svg.element("path", d="".join(shapes[colour]), fill=colour) for colour in colours]


def _colour(axis: WorkAxis, kind: str, first: float) -> str:
    odd = kind == "linked" and bisect_right(axis.section_starts, first) % 2 == 0
    return _OTHER_SECTION if odd else KINDS[kind]


def alignment_scene(
    axis: WorkAxis, alignments: list[Alignment], versions: list[VersionMark], chosen: int
) -> Plot:
    layers: dict[str, list[Line]] = {kind: [] for kind in KINDS}
    down = np.linspace(0, 1, 7)
    turn = down**2 * (3 - 2 * down)
    for row, (alignment, version) in enumerate(zip(alignments, versions, strict=True)):
        drawn = bands(alignment, axis.section_starts)
        scale, ys = len(axis.shown) / max(drawn[-1].own[1], 1e-9), row + 0.1 + 0.8 * down
        for band in drawn:
            left, right = (
                above + (below * scale - above) * turn
                for above, below in zip(band.base, band.own, strict=True)
            )
            outline = np.append(left, right[::-1]), np.append(ys, ys[::-1])
            layers[band.kind].append(Line(*outline, _band_mark(axis, band, version)))
    return Plot(
        cells=Cells(axis, versions, "edit-at", marked=[chosen]),
        areas=[area for layer in layers.values() for area in layer],
        height=np.clip(60 * len(versions), 70, 540),
        legend=KINDS,
        note=_EDGES,
    )


def _band_mark(axis: WorkAxis, band: Band, version: VersionMark) -> Mark:
    """A click on plainly linked text is left to the grid, which knows the very passage."""
    first = min(int(band.base[0]), len(axis.shown) - 1)
    last = max(int(band.base[1]) - 1, first)
    return Mark(
        " to ".join(dict.fromkeys((axis.name(first), axis.name(last)))),
        _colour(axis, band.kind, band.base[0]),
        ((version.label, band.kind),),
        click=None if band.kind in ("linked", "confirmed") else ("edit-at", (first, version.id)),
    )


def _widened(left: float, right: float, must_show: bool) -> tuple[float, float]:
    more = max(_THINNEST - (right - left), 0) / 2 if must_show else 0
    return left - more, right + more


def _legend(x: float, y: float) -> list[Markup]:
    parts = []
    for name, colour in KINDS.items():
        parts += [svg.rect(x, y - 4, 12, 8, colour), svg.text(name, x + 16, y, fill=MUTED)]
        x += svg.text_width(name) + 30
    return [*parts, svg.text(_EDGES, x + 6, y, fill=MUTED)]
