"""A collation as a graph: a box for each reading, and each version a path through the boxes."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ...textproc.collation.collated import Collated
from ...textproc.collation.readings import groups_of, variation_units
from ..core import svg
from ..core.colours import ACCENT, GREY, MUTED
from .systems import TINT, Sample, Sheet, handle, heading, legend, systems, words_width

_BOX, _LANE, _LINK, _HEADING, _BETWEEN, _PADDING = 19, 38, 26, 26, 14, 10
_MOST_PLACES, _MOST_SIGLA = 5, 7
_THICKEST = 6


class _Reading(NamedTuple):
    words: str  # empty for the versions that have none here
    versions: list[int]
    witnesses: str

    @property
    def width(self) -> float:
        return max(words_width(self.words) + _PADDING, 0.92 * svg.text_width(self.witnesses))


def variant_graph(sheet: Sheet, passages: Sequence[Collated]) -> Markup:
    parts, top = _key(sheet)
    for passage in passages:
        remarks = _remarks(sheet, passage, top + _HEADING)
        parts += [heading(sheet, passage, top), *remarks]
        top += _HEADING + 16 * len(remarks)
        units = _units(sheet, passage)
        widths = [max(reading.width for reading in unit) + _LINK for unit in units]
        for system in systems(widths, sheet.width - _LINK):
            parts.append(handle(passage, _system(sheet, units, widths, system, top)))
            top += _LANE * max(len(units[at]) for at in system) + _BETWEEN
    return svg.figure(sheet.width, top, "The versions' paths through their readings", parts)


def _remarks(sheet: Sheet, passage: Collated, top: float) -> list[Markup]:
    said: dict[str, list[str]] = {}
    for version, siglum in enumerate(sheet.sigla):
        if not any(passage.rows[version]):
            said.setdefault(passage.excuses[version] or "lacking", []).append(siglum)
        elif passage.doubtful[version]:
            said.setdefault("doubtfully aligned", []).append(siglum)
    lines = [f"{remark.capitalize()}: {' '.join(sigla)}" for remark, sigla in said.items()]
    return [
        sheet.label(svg.shortened(line, sheet.width), 0, top + 16 * at + 3, fill=MUTED)
        for at, line in enumerate(lines)
    ]


def _units(sheet: Sheet, passage: Collated) -> list[list[_Reading]]:
    """The readings of each run of places. The copy-text's is first."""
    keys, present = sheet.sameness.keys(passage), passage.present
    units = []
    for unit in variation_units([keys[version] for version in present], _MOST_PLACES):
        readings = {version: tuple(filter(None, keys[version][unit])) for version in present}
        groups = groups_of(readings, passage.leading(sheet.copy_text))
        units.append(
            [
                _Reading(
                    sheet.sameness.shown(passage.rows[group[0]][unit]),
                    group,
                    "" if len(groups) == 1 else _witnesses(sheet, group),
                )
                for group in groups
            ]
        )
    return units


def _witnesses(sheet: Sheet, versions: list[int]) -> str:
    if len(versions) > _MOST_SIGLA:
        return f"{len(versions)} versions"
    return " ".join(sheet.sigla[at] for at in sorted(versions))


def _system(
    sheet: Sheet, units: list[list[_Reading]], widths: list[float], system: range, top: float
) -> list[Markup]:
    lines, boxes, along = [], [], _THICKEST / 2
    for at in system:
        unit, end = units[at], along + widths[at]
        earlier = units[at - 1] if at > system.start else unit
        lanes = {version: lane for lane, one in enumerate(earlier) for version in one.versions}
        for lane, reading in enumerate(unit):
            y = _level(top, lane)
            ways = Counter(lanes[version] for version in reading.versions)
            for source, count in ways.items():
                is_copy = lane == source == 0
                start, middle = sheet.x(along), sheet.x(along + _LINK / 2)
                path = (
                    f"M{start:.1f} {_level(top, source)}C{middle:.1f} {_level(top, source)} "
                    f"{middle:.1f} {y} {sheet.x(along + _LINK):.1f} {y}"
                )
                lines.append((is_copy, _line(sheet, path, count, is_copy)))
            centre = (along + _LINK + end) / 2
            reach = end + _LINK / 2 * (at + 1 == system.stop)
            reach = centre if at + 1 == len(units) and reading.words else reach
            through = f"M{sheet.x(along + _LINK):.1f} {y}H{sheet.x(reach):.1f}"
            lines.append((not lane, _line(sheet, through, len(reading.versions), not lane)))
            boxes += _box(sheet, reading, centre, y, is_variant=bool(lane))
        along = end
    return [line for _, line in sorted(lines, key=lambda one: one[0])] + boxes


def _level(top: float, lane: int) -> float:
    return top + _LANE * lane + _BOX / 2


def _line(sheet: Sheet, path: str, count: int, is_copy: bool) -> Markup:
    thickness = 0.8 + min((count - 1) * 0.8, _THICKEST * (count - 1) / len(sheet.labels))
    colour = ACCENT if is_copy else GREY
    return svg.element(
        "path", d=path, fill="none", stroke=colour, stroke_width=thickness, stroke_linecap="round"
    )


def _box(
    sheet: Sheet, reading: _Reading, middle: float, y: float, *, is_variant: bool
) -> list[Markup]:
    tip = ", ".join(sheet.labels[at] for at in sorted(reading.versions))
    parts = []
    if reading.words:
        width = words_width(reading.words) + _PADDING
        style = {"fill": TINT} if is_variant else {"fill": "#fff", "stroke": ACCENT}
        box = sheet.box(middle - width / 2, y - _BOX / 2, (width, _BOX), rx=3, **style)
        parts += [box, sheet.words(reading.words, middle, y)]
    if reading.witnesses:
        style = {"font_family": svg.FONT, "font_size": 10, "fill": MUTED}
        below = y + (_BOX / 2 + 7 if reading.words else 10)
        parts.append(svg.text(reading.witnesses, sheet.x(middle), below, "middle", **style))
    return [svg.element("g", *parts, data_tip=tip)]


def _key(sheet: Sheet) -> tuple[list[Markup], float]:
    """The legend and the sigla, and the height at which the graph may start."""
    samples = [
        Sample("the copy-text", "abc", outline=ACCENT),
        Sample("a variant", "abc", TINT),
        Sample("a path, thicker for more versions", fill=GREY, height=3),
    ]
    parts, y = legend(samples, sheet.width)
    named = list(zip(sheet.sigla, sheet.labels, strict=True))
    widths = [svg.text_width(f"{siglum}  {label}") + 16 for siglum, label in named]
    for line in systems(widths, sheet.width):
        x = 1.0
        for at in line:
            siglum, label = named[at]
            parts.append(svg.text(siglum, x, y, font_weight="bold"))
            parts.append(svg.text(label, x + 1.1 * svg.text_width(siglum) + 5, y, fill=MUTED))
            x += widths[at]
        y += 16
    return parts, y
