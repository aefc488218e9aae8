"""The versions' styles side by side: a panel for each trait, and a row for each version."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.languages.language_codes import language_name
from ...textproc.translators.style_traits import Estimate, Trait, VersionStyle
from ..core import svg
from ..core.axes import ticks
from ..core.colours import GREY, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.marks import VersionMark, label_room

_GRID, _WASH = "#efebe2", "#e6eef5"
_ACROSS, _FIGURES, _GUTTER, _HEAD, _FOOT = 3, 40, 26, 32, 32
_MOST_ROOMY = 10
# Other languages may widen a scale by so many times, and no more.
_MOST_STRETCHED = 2.5


class _Row(NamedTuple):
    style: VersionStyle
    mark: VersionMark
    is_base: bool
    y: float  # below the top of its band


class _Scale(NamedTuple):
    ticks: np.ndarray
    left: float
    right: float

    def x(self, value: float) -> float:
        return float(np.interp(value, self.ticks[[0, -1]], (self.left, self.right)))


def _reach(estimates: Sequence[Estimate]) -> list[float]:
    ends = [end for one in estimates for end in (one.value, one.low, one.high) if np.isfinite(end)]
    return [min(ends), max(ends)] if ends else []


def _ticks(trait: Trait, languages: Sequence[Sequence[VersionStyle]]) -> np.ndarray:
    """They cover every language of several versions, and another if it does not squeeze those."""
    reaches = [_reach([one.traits[trait.key] for one in own]) for own in languages]
    compared = [one for one, own in zip(reaches, languages, strict=True) if len(own) > 1]
    ends = [end for reach in compared or reaches for end in reach] or [0, 1]
    most = _MOST_STRETCHED * np.ptp(ends)
    for reach in reaches:
        ends += reach * bool(np.ptp([*ends, *reach]) <= most)
    return ticks(min(ends), max(ends), 4)


def _estimate(one: Estimate, row: _Row, scale: _Scale, y: float) -> list[Markup]:
    colour, x = MUTED if row.mark.colour == GREY else row.mark.colour, scale.x(one.value)
    if _is_off(one, scale.ticks):
        way = 1 if x > scale.left else -1
        arrow = f"M{x - 11 * way:.1f} {y:.1f}H{x:.1f}m{-4 * way} -3l{4 * way} 3l{-4 * way} 3"
        return [svg.element("path", d=arrow, stroke=MUTED, fill="none")]
    style = {"fill": colour} if np.isfinite(one.margin) else {"fill": "#fff", "stroke": MUTED}
    dot = svg.element("circle", cx=x, cy=y, r=3.5, **style)
    if row.is_base:
        dot = svg.element("path", d=f"M{x - 4:.1f} {y:.1f}l4 -4l4 4l-4 4z", **style)
    if np.isnan(one.margin):
        return [dot]
    # A rectangle, as a coloured line would be dashed in greys.
    low, high = scale.x(one.low), scale.x(one.high)
    return [svg.rect(low, y - 0.75, high - low, 1.5, colour), dot]


def _is_off(one: Estimate, scale: np.ndarray) -> bool:
    return bool(one.value < scale[0] - 1e-9 or one.value > scale[-1] + 1e-9)


def _panel(
    trait: Trait, rows: list[_Row], scale: _Scale, top: float, height: float, opened: str
) -> list[Markup]:
    end, bottom = scale.right + _FIGURES, top + height
    parts = [
        svg.text(trait.title, scale.left, top - 24, font_weight="bold"),
        svg.text(trait.unit, scale.left, top - 10, fill=MUTED),
    ]
    is_crowded = (scale.right - scale.left) / (len(scale.ticks) - 1) < 32
    for at, tick in enumerate(scale.ticks.tolist()):
        name = f"{100 * tick:g}%" if "%" in trait.written else f"{tick:g}"
        parts.append(svg.line(scale.x(tick), top, scale.x(tick), bottom + 3, _GRID))
        if is_crowded and at % 2:
            continue
        parts.append(svg.text(name, scale.x(tick), bottom + 10, "middle", fill=MUTED, font_size=10))
    for row in rows:
        one, y = row.style.traits[trait.key], top + row.y
        if np.isnan(one.value):
            parts.append(svg.text("–", end, y, "end", fill=MUTED))
            continue
        box, figure = (
            (scale.left - 4, y - 7, end - scale.left + 6, 14),
            trait.written.format(one.value),
        )
        band = svg.rect(*box, "transparent")
        if row.mark.chosen and trait.key == opened:
            band = svg.rect(*box, _WASH, fill_opacity=0.7, class_="control")
        tip = f"{row.mark.label}: {figure}"
        if one.margin > 0:
            tip += f" ({trait.written.format(one.low)} to {trait.written.format(one.high)})"
        handle = {"data_action": "trait", "data_about": [trait.key], "data_value": row.mark.id}
        drawn = [band, *_estimate(one, row, scale, y), svg.text(figure, end, y, "end")]
        parts.append(svg.element("g", *drawn, **handle, data_tip=tip))
    return parts


def _rules(left: float, right: float, heights: np.ndarray) -> list[Markup]:
    return [svg.line(left, y, right, y, RULE) for y in heights.tolist()]


def style_panels(
    languages: Sequence[Sequence[VersionStyle]],
    traits: Sequence[Trait],
    marks: Mapping[str, VersionMark],
    base_id: str,
    opened: str,
    width: float,
) -> Markup:
    """`languages` has the versions of each. `opened` is the trait whose passages are listed."""
    step = 19 if sum(map(len, languages)) <= _MOST_ROOMY else 14
    rows, headings, height = [], [], 0.0
    for own in languages:
        is_original = [one.version.id for one in own] == [base_id]
        name = language_name(own[0].version.language) + " (the base)" * is_original
        headings.append((name, height))
        height += 17
        for style in own:
            name = style.version.id
            rows.append(_Row(style, marks[name], name == base_id, height + step / 2 - 2))
            height += step
    edges = np.array([*(y for _, y in headings), height])
    named = max(svg.text_width(name) for name, _ in headings)
    left = max(label_room([row.mark for row in rows], 130) + 8, min(named, 130)) + 14
    across, top = (width - left + _GUTTER - 2) / _ACROSS, 0.0
    parts, drawn = [], []
    for at, trait in enumerate(traits):
        band, column = divmod(at, _ACROSS)
        top, start = _HEAD + band * (_HEAD + height + _FOOT), left + column * across
        if not column:
            parts += _rules(0, left - 14, top + edges)
            for name, y in headings:
                parts.append(svg.text(name, 0, top + y + 9, font_style="italic", fill=MUTED))
            parts += [row.mark.name(8, top + row.y, "start", 130) for row in rows]
        scale = _Scale(_ticks(trait, languages), start, start + across - _GUTTER - _FIGURES)
        drawn += [(row.is_base, _is_off(row.style.traits[trait.key], scale.ticks)) for row in rows]
        parts += _rules(start - 4, start + across - _GUTTER, top + edges)
        parts += _panel(trait, rows, scale, top, height, opened)
    estimates = [row.style.traits[trait.key] for row in rows for trait in traits]
    said = ["A bar is a 95% interval."] * any(one.margin > 0 for one in estimates)
    said += ["A diamond is the base."] * any(is_base and not is_off for is_base, is_off in drawn)
    said += ["An arrow is off the scale."] * any(is_off for _, is_off in drawn)
    said += ["A hollow mark rests on too little text for an interval."] * any(
        np.isfinite(one.value) and np.isnan(one.margin) for one in estimates
    )
    said += ["A dash could not be measured."] * any(np.isnan(one.value) for one in estimates)
    said += ["Figures of different languages do not compare."] * (len(languages) > 1)
    below = notes(said, top + height + _FOOT, width)
    bottom = top + height + _FOOT + NOTE_LINE * len(below) - 4
    return svg.figure(width, bottom, "The style of each version", [*parts, *below])
