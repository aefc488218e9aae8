"""The themescape from above: contours, a dot for each document, and the names of the peaks."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....textproc.patterns.themes.landscape import Relief
from ...core import svg
from ...core.colours import ACCENT, INK, MUTED, RULE, shade
from ...core.figure_notes import NOTE_LINE, notes
from ...core.label_placing import Box
from ...core.marks import VersionMark, version_legend
from ...core.scene import Line, Mark, Plot, Point

USUAL_HEIGHT = 470
_DARKEST = 0.6
_CONTOUR = "#c9a66b"
_MOST_LEVELS = 8
# Among many peaks, that of a single text has no name.
_MOST_NAMED, _MOST_LONE = 18, 14
# Of the dots in a square of so many pixels, one is drawn.
_DOT_ROOM = 3
_LABEL_ROOM = 150
_SUMMIT = 6
_GAPS = (8, 20, 36, 56, 80)
_WAYS = ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))


class Dots(NamedTuple):
    places: np.ndarray
    numbers: np.ndarray
    names: list[str]
    chosen: np.ndarray
    colours: list[str]  # empty unless its version has a colour


class Summit(NamedTuple):
    x: float
    y: float
    documents: list[int]
    terms: list[str]
    holds: str
    tip: str
    chosen: bool


@lru_cache(maxsize=4)
def contours(relief: Relief) -> dict[float, list[np.ndarray]]:
    """Closed rings, by their height. The heights double, so that a hill shows beside a mountain."""
    from contourpy import LineType, contour_generator

    count = int(np.log2(max(relief.heights.max(), 0.5) / 0.5)) + 1
    levels = 0.5 * 2.0 ** np.arange(count)
    # A border of level ground closes the rings of a mountain at the edge.
    xs, ys = (np.pad(one, 1, "reflect", reflect_type="odd") for one in (relief.xs, relief.ys))
    lines = contour_generator(xs, ys, np.pad(relief.heights, 1), line_type=LineType.Separate)
    return {
        level: [np.asarray(ring) for ring in lines.lines(level)]
        for level in levels[-_MOST_LEVELS:].tolist()
    }


def _band_colours(relief: Relief) -> dict[float, str]:
    levels = list(contours(relief))
    return {
        level: shade(_DARKEST * (at + 1) / max(len(levels), 4)) for at, level in enumerate(levels)
    }


def _outline(rings: list[np.ndarray]) -> str:
    return "".join(
        "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in ring.tolist()) + "z" for ring in rings
    )


def themescape(
    relief: Relief,
    dots: Dots,
    summits: list[Summit],
    versions: list[VersionMark],
    key: list[str],
    width: float,
    height: float,
) -> Markup:
    """`versions` are those whose dots have their colour."""
    ends = np.array([relief.xs[[0, -1]], relief.ys[[0, -1]]])
    spans = np.ptp(ends, axis=1)
    scale = float(min((width - 16) / spans[0], (height - 16) / spans[1]))
    frame = Box(1, 1, width - 1, max(spans[1] * scale + 16, min(height, 220)))

    def on_page(places: np.ndarray) -> np.ndarray:
        return (places - ends.mean(axis=1)) * (scale, -scale) + (width / 2, frame.bottom / 2)

    parts = [svg.rect(1, 1, width - 2, frame.bottom - 1, "#fff", stroke=RULE)]
    colours = _band_colours(relief)
    style = {"stroke": _CONTOUR, "stroke_width": 0.5, "fill_rule": "evenodd"}
    for level, rings in contours(relief).items():
        outline = _outline([on_page(ring) for ring in rings])
        parts.append(svg.element("path", d=outline, fill=colours[level], **style))
    places = on_page(dots.places)
    parts += _dots(dots, places)
    parts += _summits(
        summits, on_page(np.array([(one.x, one.y) for one in summits])), places, frame
    )
    legend, y = _legend(colours, frame.bottom + 14, width)
    named, y = version_legend(versions, y + 18 * bool(versions), width)
    lines = notes(key, y + 18, width)
    height = y + 14 + NOTE_LINE * len(lines)
    return svg.figure(
        width, height, "The texts as a landscape, seen from above", parts + legend + named + lines
    )


def _dots(dots: Dots, places: np.ndarray) -> list[Markup]:
    ranks = 2 * dots.chosen + np.array([bool(colour) for colour in dots.colours])
    order = np.argsort(-ranks, kind="stable")
    firsts = np.unique(places[order] // _DOT_ROOM, axis=0, return_index=True)[1]
    return [
        svg.element(
            "circle",
            cx=round(float(places[at, 0]), 1),
            cy=round(float(places[at, 1]), 1),
            r=3.2 if dots.colours[at] else 2.3 if dots.chosen[at] else 1.8,
            fill=dots.colours[at] or (ACCENT if dots.chosen[at] else MUTED),
            stroke=INK if dots.chosen[at] and dots.colours[at] else None,
            data_action="documents",
            data_value=[int(dots.numbers[at])],
            data_tip=dots.names[at],
        )
        for at in order[np.sort(firsts)[::-1]].tolist()
    ]


def _summits(
    summits: list[Summit], places: np.ndarray, dots: np.ndarray, frame: Box
) -> list[Markup]:
    """The highest choose their labels' places first."""
    named = [
        at
        for at, one in enumerate(summits)
        if one.chosen or at < (_MOST_NAMED if one.documents[1:] else _MOST_LONE)
    ]
    taken = [Box(x - _SUMMIT, y - _SUMMIT, x + _SUMMIT, y + _SUMMIT) for x, y in places[named]]
    parts = []
    for at in named:
        summit, (x, y) = summits[at], places[at].tolist()
        colour, (name, holds), own = ACCENT if summit.chosen else INK, _lines(summit), []
        half = max(1.08 * svg.text_width(name), 0.92 * svg.text_width(holds)) / 2
        if box := _clearest(x, y, half, dots, frame, taken):
            taken.append(box)
            middle, bold = box.left + half, {"fill": colour, "font_weight": "bold"}
            end = (min(max(x, box.left), box.right), min(max(y, box.top), box.bottom))
            own = [
                svg.line(x, y, *end, colour, stroke_width=0.6),
                svg.text(name, middle, box.top + 7, "middle", **bold, **svg.HALO),
                svg.text(holds, middle, box.top + 20, "middle", font_size=10, **svg.HALO),
            ]
        triangle = f"M{x:.1f} {y - 6:.1f}l5.5 9.5h-11z"
        own.append(svg.element("path", d=triangle, fill=colour, stroke="#fff"))
        handle = {"data_action": "documents", "data_value": summit.documents}
        parts.append(svg.element("g", *own, **handle, data_tip=summit.tip, class_="peak"))
    return parts


def _lines(summit: Summit) -> list[str]:
    terms = summit.terms[:3]
    while len(terms) > 1 and 1.08 * svg.text_width(", ".join(terms)) > _LABEL_ROOM:
        terms = terms[:-1]
    return [svg.shortened(one, _LABEL_ROOM) for one in (", ".join(terms), summit.holds)]


def _clearest(
    x: float, y: float, half: float, dots: np.ndarray, frame: Box, taken: list[Box]
) -> Box | None:
    """Of the free places for a label, one that is near, and hides or crosses little."""
    costs: dict[Box, float] = {}
    for gap, (across, down) in product(_GAPS, _WAYS):
        middle, level = x + across * (gap + half), y + down * (gap + 14)
        box = Box(middle - half, level - 14, middle + half, level + 14)
        if frame.holds(box) and not any(box.meets(other) for other in taken):
            hidden = (np.abs(dots - (middle, level)) < (half + 3, 16)).all(axis=1).sum()
            end = (x + across * gap, y + down * gap)
            leader = Box(min(x, end[0]), min(y, end[1]), max(x, end[0]), max(y, end[1]))
            crossed = sum(leader.meets(other) for other in taken)
            costs[box] = gap * np.hypot(across, down) + 25 * np.sqrt(hidden) + 150 * crossed
    return min(costs, key=costs.__getitem__, default=None)


def _legend(colours: dict[float, str], y: float, width: float) -> tuple[list[Markup], float]:
    title = "Height in texts, from"
    parts, x = [svg.text(title, 0, y)], svg.text_width(title)
    for level, colour in colours.items():
        if x + 18 + svg.text_width(f"{level:,g}") > width:
            x, y = 0.0, y + 16
        parts.append(svg.rect(x, y - 5, 14, 10, colour, stroke=_CONTOUR, stroke_width=0.5))
        parts.append(svg.text(f"{level:,g}", x + 18, y, fill=MUTED))
        x += 28 + svg.text_width(f"{level:,g}")
    return parts, y


def themescape_scene(
    relief: Relief, dots: Dots, summits: list[Summit], versions: list[VersionMark], note: str
) -> Plot:
    colours = _band_colours(relief)
    rings = [
        Line(ring[:, 0], ring[:, 1], Mark(colour=colours[level]), 1.5)
        for level, own in contours(relief).items()
        for ring in own
    ]
    peaks = [
        Point(
            one.x,
            one.y,
            Mark(
                ", ".join(one.terms[:3]),
                INK,
                (("Peak", one.holds),),
                click=("documents", one.documents),
                chosen=one.chosen,
            ),
            6,
        )
        for one in summits[:_MOST_NAMED]
    ]
    texts = [
        Point(
            x,
            y,
            Mark(name, colour or MUTED, click=("documents", [number]), chosen=chosen),
            3 if colour else 2,
            named=False,
        )
        for (x, y), number, name, chosen, colour in zip(
            dots.places.tolist(),
            dots.numbers.tolist(),
            dots.names,
            dots.chosen.tolist(),
            dots.colours,
            strict=True,
        )
    ]
    legend = {"A peak": INK, "A text": MUTED} | {one.label: one.colour for one in versions}
    return Plot(
        texts + peaks,
        rings,
        height=USUAL_HEIGHT,
        same_scale=True,
        legend=legend,
        note=note,
        lasso="documents",
    )
