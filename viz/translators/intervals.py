"""Group means with their intervals, and Viv against a speaker's share of the words."""

import numpy as np
from markupsafe import Markup

from ...textproc.translators.findings_in_words import written_p
from ...textproc.translators.groups import Group, Grouping, Importance
from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, INK, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.label_placing import Box, beside_points

_ROW = 18


def _handle(name: str) -> dict[str, object]:
    return {"data_action": "open-group", "data_value": name, "data_tip": name}


def intervals(found: Grouping, groups: list[Group], chosen: str, width: float) -> Markup:
    """A group that is too small to judge by has a hollow dot, and neither interval nor test."""
    name, least = found.measure, found.least_members
    groups = [
        one if len(one.members) >= least else one._replace(low=np.nan, high=np.nan, p=np.nan)
        for one in groups
    ]
    figures = np.array([group[2:6] for group in groups])
    scale = ticks(np.nanmin(figures), np.nanmax(figures))
    left = min(1.1 * max(svg.text_width(group.name) for group in groups), 190) + 18
    right, bottom = width - 124, 22 + _ROW * len(groups)

    def x(value: float) -> float:
        return float(left + (right - left) * (value - scale[0]) / np.ptp(scale))

    parts = [svg.text(f"{found.noun.capitalize()}s", right + 50, 8, "end", fill=MUTED)]
    for tick in scale:
        parts += [
            svg.line(x(tick), 16, x(tick), bottom, "#efebe2"),
            svg.text(f"{tick:g}", x(tick), bottom + 9, "middle", fill=MUTED),
        ]
    for at, group in enumerate(groups):
        y, colour = 28 + _ROW * at, ACCENT if group.p < 0.05 else MUTED
        is_tested = len(group.members) >= least
        dot = {"fill": colour if is_tested else "#fff", "stroke": colour}
        weight = "bold" if group.p < 0.05 else None
        row = [
            svg.rect(
                0,
                y - _ROW / 2,
                width,
                _ROW,
                "#e6eef5" if group.name == chosen else "transparent",
                fill_opacity=0.7,
            ),
            svg.text(svg.shortened(group.name, 170), left - 14, y, "end", font_weight=weight),
            svg.line(x(group.expected), y - 5, x(group.expected), y + 5, INK),
            svg.element("circle", cx=x(group.mean), cy=y, r=3.4, **dot),
            svg.text(f"{len(group.members):,}", right + 50, y, "end"),
            svg.text(
                written_p(group.p) if is_tested else "too few", width - 2, y, "end", fill=colour
            ),
        ]
        if np.isfinite(group.low):
            row.append(svg.line(x(group.low), y, x(group.high), y, colour, stroke_width=1.6))
        parts.append(svg.element("g", *row, **_handle(group.name)))
    said = [f"Mean {name} with its 95% interval.", "The tick is what chance would give."]
    said += ["Bold groups are beyond chance."] * any(one.p < 0.05 for one in groups)
    said += [f"A hollow dot rests on fewer than {least} {found.noun}s."] * any(
        len(one.members) < least for one in groups
    )
    below = notes(said, bottom + 27, width)
    height = bottom + 22 + NOTE_LINE * len(below)
    return svg.figure(width, height, f"Mean {name} by group", [*parts, *below])


def against_importance(found: Importance, width: float) -> Markup:
    frame = Box(62, 6, width - 8, 276)
    scale = ticks(found.viv.min(), found.viv.max())
    logs = np.log10(found.shares.clip(1e-5))
    across = (logs.min() - 0.25, logs.max() + 0.25)
    down = (frame.bottom - 16, frame.top + 16)
    points = np.c_[np.interp(logs, across, frame[::2]), np.interp(found.viv, scale[[0, -1]], down)]
    parts = [
        svg.rect(
            frame.left,
            frame.top,
            frame.right - frame.left,
            frame.bottom - frame.top,
            "none",
            stroke=RULE,
        )
    ]
    for tick, y in zip(scale, np.linspace(*down, len(scale)).tolist(), strict=True):
        parts += [
            svg.line(frame.left, y, frame.right, y, "#efebe2"),
            svg.text(f"{tick:g}", frame.left - 5, y, "end", fill=MUTED),
        ]
    for percent in (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30):
        if across[0] < np.log10(percent / 100) < across[1] - 0.1:
            x = float(np.interp(np.log10(percent / 100), across, frame[::2]))
            parts.append(svg.text(f"{percent:g}%", x, frame.bottom + 10, "middle", fill=MUTED))
    for name, (x, y) in zip(found.names, points.tolist(), strict=True):
        parts.append(
            svg.element(
                "circle", cx=x, cy=y, r=4, fill=ACCENT, data_about=["speaker"], **_handle(name)
            )
        )
    labels = {at: svg.shortened(found.names[at], 130) for at in np.argsort(-found.shares).tolist()}
    for at, box in beside_points(points, labels, frame, (7, 13)).items():
        parts.append(
            svg.text(labels[at], box.left, (box.top + box.bottom) / 2, pointer_events="none")
        )
    parts.append(
        svg.text("Viv, allowing for length", 8, 140, "middle", transform="rotate(-90 8 140)")
    )
    parts.append(svg.text("Share of the base’s words", width / 2, frame.bottom + 27, "middle"))
    return svg.figure(width, frame.bottom + 36, "Viv by each speaker’s share of the words", parts)
