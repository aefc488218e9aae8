"""A strip for each axis, in which each version runs through the sections or the speakers."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.patterns.rows import Plotted
from ..core import svg
from ..core.axes import ticks
from ..core.colours import INK, MUTED
from ..core.marks import VersionMark, chosen_last, version_legend

_LEFT, _STRIP, _HEADING = 42, 60, 30
_LONGEST_NAME = 110
_FAINT = "#efebe2"


class Parts(NamedTuple):
    names: list[str]
    rows: np.ndarray  # versions by parts: the place among the plotted rows, or -1
    in_order: bool  # whether they follow each other, so that lines may join them


def part_courses(
    shown: Plotted, parts: Parts, versions: list[VersionMark], picked: np.ndarray, width: float
) -> Markup:
    step = (width - _LEFT - 6) / len(parts.names)
    xs = _LEFT + step * (np.arange(len(parts.names)) + 0.5)
    drawn, top = version_legend(versions, 8, width)
    names, top = _names(parts.names, xs, step, top + 14)
    for axis, name in enumerate(shown.axes):
        heading = ", ".join(filter(None, [shown.rows.label(name), shown.unit_of(name)]))
        drawn.append(svg.text(svg.shortened(heading, width / 1.1), 0, top + 14, font_weight="bold"))
        values = np.where(parts.rows >= 0, shown.values[parts.rows, axis], np.nan)
        scale = ticks(np.nanmin(values), np.nanmax(values), 3) if (values == values).any() else None
        top += _HEADING + _STRIP
        if scale is None:
            continue
        rules = "".join(f"M{x:.1f} {top}v{-_STRIP}" for x in xs[:: _every(step)].tolist())
        drawn.append(svg.element("path", d=rules, stroke=_FAINT))
        for tick in scale.tolist():
            y = top - _STRIP * (tick - scale[0]) / np.ptp(scale)
            drawn.append(svg.line(_LEFT, y, width - 6, y, _FAINT))
            drawn.append(svg.text(f"{tick:g}", _LEFT - 5, y, "end", fill=MUTED))
        ys = top - _STRIP * (values - scale[0]) / np.ptp(scale)
        for at in chosen_last(versions):
            # Dots that no line joins stand side by side.
            aside = (at - (len(versions) - 1) / 2) * min(6, 0.6 * step / len(versions))
            places = (xs + aside * (not parts.in_order), ys[at])
            drawn.append(_course(shown, axis, parts, at, versions[at], places, picked))
    return svg.figure(width, top + 8, "Each version, part by part", drawn + names)


def _course(
    shown: Plotted,
    axis: int,
    parts: Parts,
    at: int,
    version: VersionMark,
    places: tuple[np.ndarray, np.ndarray],
    picked: np.ndarray,
) -> Markup:
    points, marks = list(zip(*(one.tolist() for one in places), strict=True)), []
    if parts.in_order:
        style = {"stroke": version.colour, "stroke_width": 2.2 if version.chosen else 1.3}
        marks.append(svg.element("path", d=svg.path_through(points), fill="none", **style))
    for (x, y), row in zip(points, parts.rows[at].tolist(), strict=True):
        if y == y:
            name = shown.rows.names[int(shown.numbers[row])]
            tip = f"{name}: {shown.written(shown.values[row, axis])}"
            look = {"r": 4.5, "stroke": INK} if row in picked else {"r": 3 - (len(points) > 40)}
            handle = {"data_action": "row", "data_value": row, "data_tip": tip}
            marks.append(svg.element("circle", cx=x, cy=y, fill=version.colour, **look, **handle))
    return svg.element("g", *marks, opacity=0.45 if version.faded else None)


def _every(step: float) -> int:
    """One in so many parts has room for its name."""
    return int(np.ceil(13 / step))


def _names(names: list[str], xs: np.ndarray, step: float, top: float) -> tuple[list[Markup], float]:
    """Upright if they fit, and else on end. Also the height at which they end."""
    short = [svg.shortened(name, _LONGEST_NAME) for name in names]
    longest, named = max(map(svg.text_width, short)), list(zip(short, xs.tolist(), strict=True))
    if longest < step - 3:
        return [svg.text(name, x, top + 6, "middle") for name, x in named], top + 10
    y = top + longest
    return [
        svg.text(name, x, y, transform=f"rotate(-90 {x:.1f} {y:.1f})")
        for name, x in named[:: _every(step)]
    ], y
