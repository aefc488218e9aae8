"""Means of closeness with their intervals: of the versions, and of one version's groups."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.languages.language_codes import language_name
from ...textproc.original.summaries.standings import LEAST_PASSAGES, MeanCloseness
from ...textproc.translators.groups import Group
from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, GREY, INK, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.marks import VersionMark, label_room

_GRID, _WASH = "#efebe2", "#e6eef5"
_COLUMN = 46
_LEAST_SPAN = 0.1
# Each part's heading, how it is written, and what it means.
_PARTS = {
    "kept": ("Kept", "{:.0%}", "share of the base that seems to have a counterpart"),
    "added": ("Added", "{:.0%}", "share of the version that seems to have none"),
    "order": ("Order", "{:.2f}", "1 if the words keep their order"),
    "length": ("Length", "{:.2f}", "words for each word of the base"),
    "usual": ("Usual", "{:.2f}", "how usual the renderings are"),
}
_HOLLOW = f"A hollow dot rests on fewer than {LEAST_PASSAGES} passages."


class _Scale(NamedTuple):
    ticks: np.ndarray
    left: float
    right: float

    @classmethod
    def covering(cls, values: Sequence[Sequence[float]], left: float, right: float) -> "_Scale":
        low, high = np.nanmin(values), np.nanmax(values)
        spare = max(_LEAST_SPAN - (high - low), 0) / 2
        most = max(int((right - left) // 44), 2)
        return cls(ticks(max(low - spare, 0), min(high + spare, 1), min(most, 8)), left, right)

    def x(self, value: float) -> float:
        return float(np.interp(value, self.ticks[[0, -1]], (self.left, self.right)))

    def drawn(self, top: float, bottom: float) -> list[Markup]:
        parts = [
            svg.text("← freer", self.left, 8, fill=MUTED),
            svg.text("Closeness", (self.left + self.right) / 2, 8, "middle"),
            svg.text("closer →", self.right, 8, "end", fill=MUTED),
        ]
        for tick in self.ticks.tolist():
            parts.append(svg.line(self.x(tick), top, self.x(tick), bottom, _GRID))
            parts.append(svg.text(f"{tick:g}", self.x(tick), bottom + 9, "middle", fill=MUTED))
        return parts

    def estimate(
        self, one: MeanCloseness | Group, count: int, y: float, colour: str
    ) -> list[Markup]:
        fill = colour if count >= LEAST_PASSAGES else "#fff"
        dot = svg.element("circle", cx=self.x(one.mean), cy=y, r=3.4, fill=fill, stroke=colour)
        if np.isnan(one.low):
            return [dot]
        ends = "".join(f"M{self.x(end):.1f} {y - 3:.1f}v6" for end in (one.low, one.high))
        path = f"{ends}M{self.x(one.low):.1f} {y:.1f}H{self.x(one.high):.1f}"
        return [svg.element("path", d=path, stroke=colour, stroke_width=1.3), dot]


def strong_colour(mark: VersionMark) -> str:
    """For the one version that a figure is about, which may have no colour of its own."""
    return ACCENT if mark.colour == GREY else mark.colour


def _band(y: float, height: float, width: float, is_open: bool) -> Markup:
    if is_open:
        return svg.rect(0, y - height / 2, width, height, _WASH, fill_opacity=0.6, class_="control")
    return svg.rect(0, y - height / 2, width, height, "transparent")


def _figures(standing: MeanCloseness) -> list[str]:
    parts = [(_PARTS[name][1], value) for name, value in standing.parts.items()]
    written = [form.format(value) if np.isfinite(value) else "–" for form, value in parts]
    return [f"{standing.mean:.2f}", *written, f"{standing.passages:,}"]


def version_scale(
    languages: Mapping[str, list[MeanCloseness]],
    marks: Mapping[str, VersionMark],
    open_version: str,
    width: float,
) -> Markup:
    every = [standing for own in languages.values() for standing in own]
    left = label_room([marks[one.version.id] for one in every], 140) + 26
    headings = ["Mean", *(heading for heading, *_ in _PARTS.values()), "Passages"]
    ends = [width - 16 - _COLUMN * at for at in range(len(headings) - 1, 0, -1)] + [width - 4]
    scale = _Scale.covering([one[2:5] for one in every], left, ends[0] - _COLUMN)
    height, y, rows = 16 if len(every) > 12 else 21, 18.0, []
    for language, own in languages.items():
        if len(languages) > 1:
            rows.append(svg.line(0, y + 2, width, y + 2, RULE))
            rows.append(svg.text(language_name(language), 0, y + 12, font_style="italic"))
            y += 19
        for standing in own:
            mark, middle = marks[standing.version.id], y + height / 2
            colour, is_open = MUTED if mark.colour == GREY else mark.colour, mark.id == open_version
            label = svg.shortened(mark.label, 130)
            row = [
                _band(middle, height, width, is_open and len(every) > 1),
                svg.text(label, 8, middle, font_weight="bold" if mark.chosen else None),
                *scale.estimate(standing, standing.passages, middle, colour),
                *(
                    svg.text(figure, end, middle, "end", fill=MUTED if at else INK)
                    for at, (figure, end) in enumerate(zip(_figures(standing), ends, strict=True))
                ),
            ]
            tip = f"{mark.label}: open its freest passage"
            handle = {"data_action": "freest", "data_value": mark.id, "data_tip": tip}
            rows.append(svg.element("g", *row, **handle))
            y += height
    said = ["A bar is the mean’s 95% interval."]
    said += [_HOLLOW] * any(one.passages < LEAST_PASSAGES for one in every)
    said += ["Compare only within a language."] * (len(languages) > 1)
    said += [f"{heading}: {meaning}." for heading, _, meaning in _PARTS.values()]
    below = notes(said, y + 30, width)
    above = [svg.text(one, end, 8, "end") for one, end in zip(headings, ends, strict=True)]
    parts = [*scale.drawn(18, y + 2), *above, *rows, *below]
    return svg.figure(
        width, y + 26 + NOTE_LINE * len(below), "The closeness of each version", parts
    )


def group_scale(
    groups: Sequence[Group], opens: Sequence[int], mark: VersionMark, mean: float, width: float
) -> Markup:
    """`opens` has, for each group, the segment that a click opens."""
    height, colour = 18, strong_colour(mark)
    left = min(max(svg.text_width(group.name) for group in groups), 190) + 22
    # The interval of a few passages can span the whole scale, and would squeeze the others.
    groups = [
        one if len(one.members) >= LEAST_PASSAGES else one._replace(low=np.nan, high=np.nan)
        for one in groups
    ]
    scale = _Scale.covering([*(one[2:5] for one in groups), (mean,) * 3], left, width - 124)
    bottom = 20 + height * len(groups)
    parts = [
        *scale.drawn(18, bottom),
        svg.line(scale.x(mean), 18, scale.x(mean), bottom, INK, stroke_dasharray="3 3"),
        svg.text("Mean", width - 66, 8, "end"),
        svg.text("Passages", width - 4, 8, "end"),
    ]
    for at, (group, segment) in enumerate(zip(groups, opens, strict=True)):
        y, count = 19 + height * (at + 0.5), len(group.members)
        ink = INK if count >= LEAST_PASSAGES else MUTED
        row = [
            _band(y, height, width, False),
            svg.text(svg.shortened(group.name, 190), left - 18, y, "end", fill=ink),
            *scale.estimate(group, count, y, colour),
            svg.text(f"{group.mean:.2f}", width - 66, y, "end", fill=ink),
            svg.text(f"{count:,}", width - 4, y, "end", fill=MUTED),
        ]
        handle = {"data_action": "place", "data_about": [segment], "data_value": mark.id}
        tip = f"{group.name}: open its freest passage"
        parts.append(svg.element("g", *row, **handle, data_tip=tip))
    said = ["A bar is the mean’s 95% interval.", "The dashed line is the version’s mean."]
    said += [_HOLLOW] * any(len(one.members) < LEAST_PASSAGES for one in groups)
    below = notes(said, bottom + 28, width)
    description = f"The closeness of {mark.label} by group"
    return svg.figure(width, bottom + 24 + NOTE_LINE * len(below), description, [*parts, *below])
