"""A measure through the work, for each period: overlaid or stacked (Di Silvestro 3.4.4)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....textproc.read.courses import Band
from ...core import svg
from ...core.axes import WorkAxis, ticks
from ...core.colours import GREY, MUTED, RULE
from ...core.deviation_band import band_lines, band_path
from ...core.figure_notes import NOTE_LINE, notes
from ...core.label_placing import LINE_HEIGHT, stacked
from ...core.scene import Axis, Line, Mark, Plot, Point

LEFT = 46
DRAG = "stretch-of-work"
_TOP, _AROUND, _STACKED, _COUNTS, _HEADING = 22, 92, 92, 16, 20
_MOST_BANDS, _NAME_ROOM = 4, 132
_GRID = "#efebe2"


def plot_width(width: float) -> float:
    """The names of the lines stand to its right."""
    return width - LEFT - min(_NAME_ROOM, max(width / 4, 70))


class Period(NamedTuple):
    """Versions that are taken together."""

    name: str
    colour: str
    chosen: bool
    versions: list[str]  # their ids
    labels: list[str]
    values: np.ndarray  # stretches by its versions
    opens: np.ndarray  # likewise, the segment that a click opens
    band: Band

    @property
    def title(self) -> str:
        return self.name if self.labels == [self.name] else f"{self.name} ({len(self.versions)})"

    @property
    def handle(self) -> dict[str, object]:
        tip = self.name if self.labels == [self.name] else f"{self.name}: {self._members}"
        return {"data_action": "versions", "data_value": self.versions, "data_tip": tip}

    @property
    def _members(self) -> str:
        return ", ".join(self.labels[:8]) + "…" * (len(self.labels) > 8)


@dataclass(frozen=True, eq=False)
class Timelines:
    periods: list[Period]
    starts: np.ndarray  # the first row of each stretch, and then the number of rows
    names: list[str]
    heads: list[str]
    measure: str
    written: str
    point_meaning: str
    is_stacked: bool
    with_deviation: bool
    remarks: list[str]
    width: float
    height: float  # if overlaid

    @cached_property
    def _middles(self) -> np.ndarray:
        return (self.starts[:-1] + self.starts[1:]) / 2

    @cached_property
    def _banded(self) -> list[Period]:
        """Many bands on one plot would hide each other, so then only the chosen have one."""
        varying = [one for one in self.periods if np.nan_to_num(one.band.deviations).any()]
        if not self.with_deviation:
            return []
        if self.is_stacked or len(varying) <= _MOST_BANDS:
            return varying
        return [one for one in varying if one.chosen][:_MOST_BANDS]

    def _has_band(self, period: Period) -> bool:
        return any(one is period for one in self._banded)

    @cached_property
    def _scale(self) -> np.ndarray:
        shown = [one.values if self.is_stacked else one.band.means for one in self.periods]
        for means, deviations, _ in (one.band for one in self._banded):
            shown += [means + deviations, (means - deviations).clip(0)]
        values = np.concatenate([one.ravel() for one in shown])
        return ticks(np.nanmin(values), np.nanmax(values), 3 if self.is_stacked else 6)

    def _tick(self, value: float) -> str:
        return f"{100 * value:g}%" if "%" in self.written else f"{value:g}"

    def _tip(self, period: Period, stretch: int, member: int) -> str:
        value = self.written.format(period.values[stretch, member])
        return f"{period.labels[member]} · {self.names[stretch]} · {value}"

    def _plot(
        self, axis: WorkAxis, periods: list[Period], top: float, height: float
    ) -> list[Markup]:
        def y(values: np.ndarray) -> np.ndarray:
            return np.interp(values, self._scale[[0, -1]], (top + height - 4, top + 4))

        xs = np.array([axis.x(row) for row in self._middles.tolist()])
        parts = [svg.rect(axis.left, top, axis.width, height, "#fff", stroke=RULE)]
        for tick, level in zip(self._scale.tolist(), y(self._scale).tolist(), strict=True):
            parts.append(svg.line(axis.left, level, axis.left + axis.width, level, _GRID))
            parts.append(svg.text(self._tick(tick), axis.left - 5, level, "end", fill=MUTED))
        parts += [band_path(xs, one.band, y, one.colour) for one in periods if self._has_band(one)]
        parts.append(axis.target(top, height))
        some_chosen = any(one.chosen for one in periods)
        for period in sorted(periods, key=lambda one: (one.chosen, one.colour != GREY)):
            course = svg.path_through(zip(xs.tolist(), y(period.band.means).tolist(), strict=True))
            style = {
                "stroke_width": 2.8 if period.chosen else 1 if period.colour == GREY else 1.8,
                "stroke_opacity": 0.45 if some_chosen and not period.chosen else 1,
                "stroke_linecap": "round",
                "stroke_linejoin": "round",
            }
            seen = svg.element("path", d=course, stroke=period.colour, **style)
            wider = svg.element("path", d=course, stroke="transparent", stroke_width=7)
            parts.append(
                svg.element("g", seen, wider, fill="none", class_="curve", **period.handle)
            )
            parts += self._points(period, xs, y(period.values)) if self.is_stacked else []
        if not self.is_stacked:
            parts += self._names(axis, [y(one.band.means) for one in periods], top, height)
        return parts + self._counts(axis, periods, top + height + _COUNTS)

    def _points(self, period: Period, xs: np.ndarray, ys: np.ndarray) -> list[Markup]:
        points = [
            svg.element(
                "circle",
                cx=round(float(xs[stretch]), 1),
                cy=round(float(ys[stretch, member]), 1),
                r=2.4,
                data_action="place",
                data_about=[int(period.opens[stretch, member])],
                data_value=period.versions[member],
                data_tip=self._tip(period, stretch, member),
            )
            for stretch, member in np.argwhere(np.isfinite(ys)).tolist()
        ]
        return [svg.element("g", *points, fill=period.colour, fill_opacity=0.5)]

    def _names(
        self, axis: WorkAxis, heights: list[np.ndarray], top: float, height: float
    ) -> list[Markup]:
        """At the ends of the lines that have a colour."""
        named = [at for at, one in enumerate(self.periods) if one.colour != GREY or one.chosen]
        named = named[: int(height // LINE_HEIGHT)]
        ends = np.array([heights[at][np.isfinite(heights[at])][-1] for at in named])
        parts, x = [], axis.left + axis.width + 6
        for at, y in zip(named, stacked(ends, top + 6, top + height - 6).tolist(), strict=True):
            period = self.periods[at]
            style = {"fill": period.colour, "font_weight": "bold" if period.chosen else None}
            name = svg.shortened(period.title, (self.width - x) / 1.08)
            parts.append(svg.text(name, x, y, "start", **style, **period.handle))
        return parts

    def _counts(self, axis: WorkAxis, periods: list[Period], foot: float) -> list[Markup]:
        """A bar for each stretch, as high as it has points. A drag catches these."""
        counts = np.sum([one.band.counts for one in periods], axis=0)
        most, parts = int(counts.max()), []
        for at, count in enumerate(counts.tolist()):
            left, right = (axis.x(row) for row in self.starts[at : at + 2].tolist())
            height, segment = (_COUNTS - 6) * count / most, int(axis.shown[self.starts[at]])
            handle = {"data_action": "segment", "data_value": segment, "data_catch": segment}
            tip = f"{self.names[at]} · {count} of {sum(len(one.versions) for one in periods)}"
            place = (left, foot - height, max(right - left - 1, 0.5), height)
            parts.append(svg.rect(*place, RULE, **handle, data_tip=tip))
        said = f"{most:,} point{'s' * (most > 1)}"
        return [*parts, svg.text(said, axis.left + axis.width + 6, foot - 5, fill=MUTED)]

    def _sentences(self) -> list[str]:
        grey = sum(one.colour == GREY and not one.chosen for one in self.periods)
        return [
            f"A point is one version in {self.point_meaning}.",
            "A line is the mean of the points.",
            *["A band is one standard deviation."] * bool(self._banded),
            "The bars count the points.",
            *[f"The {grey:,} grey lines are not selected."] * (grey > 1 and not self.is_stacked),
            *self.remarks,
        ]

    def figure(self, axis: WorkAxis, chosen: int | None) -> Markup:
        width, top = self.width, float(_TOP)
        parts = [svg.text(svg.shortened(self.measure, width), 0, 7)]
        for periods in [[one] for one in self.periods] if self.is_stacked else [self.periods]:
            if self.is_stacked:
                style = {"fill": periods[0].colour, "font_weight": "bold"}
                name = svg.shortened(periods[0].title, axis.width / 1.1)
                parts.append(
                    svg.text(name, axis.left, top + 10, "start", **style, **periods[0].handle)
                )
                top += _HEADING
            height = _STACKED if self.is_stacked else max(self.height - _AROUND, _STACKED)
            parts += self._plot(axis, periods, top, height)
            top += height + _COUNTS
            parts += axis.labels(top)
            if chosen is not None:
                x = axis.x(chosen + 0.5)
                parts.append(
                    svg.line(x, top - height - _COUNTS, x, top, MUTED, stroke_dasharray="2 3")
                )
            top += 18
        frame = [axis.left, _TOP, axis.left + axis.width, top]
        explained = notes(self._sentences(), top + 12, width)
        parts += [svg.element("g", data_lasso=frame, data_span="", data_caught_by=DRAG), *explained]
        height = top + 8 + NOTE_LINE * len(explained)
        return svg.figure(width, height, f"{self.measure} through the work", parts)

    def scene(self) -> Plot:
        """All periods on one plot, with their points."""
        lines, points, unit = [], [], 100 if "%" in self.written else 1
        for period in self.periods:
            means, deviations, counts = period.band
            mark = Mark(
                period.title,
                period.colour,
                click=("versions", period.versions),
                chosen=period.chosen,
            )
            if self.with_deviation and len(self.periods) <= _MOST_BANDS:
                band = Band(unit * means, unit * deviations, counts)
                lines += band_lines(self._middles, band, period.colour)
            lines.append(Line(self._middles, unit * means, mark, width=2))
            for stretch, member in np.argwhere(np.isfinite(period.values)).tolist():
                value, segment = period.values[stretch, member], int(period.opens[stretch, member])
                tips = (("Place", self.names[stretch]), (self.measure, self.written.format(value)))
                own = Mark(
                    period.labels[member],
                    period.colour,
                    tips,
                    segment=segment,
                    click=("segment", segment),
                    chosen=period.chosen,
                )
                points.append(Point(self._middles[stretch], unit * value, own, 2.4, named=False))
        return Plot(
            points,
            lines,
            x=Axis("Place in the work", dict(zip(self._middles.tolist(), self.heads, strict=True))),
            y=Axis(self.measure + " (%)" * (unit > 1)),
            legend={one.title: one.colour for one in self.periods if one.colour != GREY},
            lasso=DRAG,
        )
