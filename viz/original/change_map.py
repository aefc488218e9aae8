"""Omissions and additions through the work. Additions rise from a version's line, and omissions
hang from it, so that they are told apart without colour."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import even_runs
from ..core import svg
from ..core.axes import WorkAxis
from ..core.colours import ACCENT, GREY, MUTED, RULE
from ..core.marks import VersionMark
from ..core.scene import Cells, Mark, Plot, Tile

# For each kind of change, the colours of the sure and of the unsure.
SHADES = {"added": ("#17639f", "#a5c8e4"), "omitted": ("#a52f18", "#ebb3a4")}
TOTALS_WIDTH = 112
_COLUMN = 4
_TOP = 24
_FEW = 12
_WITHIN_SCALE = 96  # per cent of the bars
_TALLEST_KEY = 18  # pixels
_ABSENT, _CHOSEN = "#e9e6df", "#eef3f8"


class MapRow(NamedTuple):
    mark: VersionMark
    words: np.ndarray  # added and omitted, by sure and unsure, by column
    absent: np.ndarray  # by column, whether that part is not in the version's selection
    handle: dict[str, object]  # what a click on its name does


def column_count(passages: int, width: float) -> int:
    return max(min(passages, int(width // _COLUMN)), 1)


def change_map(axis: WorkAxis, rows: Sequence[MapRow], open_row: int | None) -> Markup:
    pitch = int(np.clip(130 // len(rows), 26 if len(rows) <= _FEW else 15, 80))
    sizes, highest = _sizes(rows)
    scale = (pitch / 2 - 1) / np.sqrt(highest)
    right, bottom = axis.left + axis.width, _TOP + pitch * len(rows)
    ends = (right + TOTALS_WIDTH / 2, right + TOTALS_WIDTH - 2)
    parts = [
        svg.text("Words", ends[0], 6, "end", fill=MUTED),
        svg.text("left out", ends[0], 19, "end", fill=SHADES["omitted"][0]),
        svg.text("Words", ends[1], 6, "end", fill=MUTED),
        svg.text("added", ends[1], 19, "end", fill=SHADES["added"][0]),
    ]
    for at, row in enumerate(rows):
        if row.mark.chosen and len(rows) > 1:
            parts.append(svg.rect(0, _TOP + pitch * at, right + TOTALS_WIDTH, pitch, _CHOSEN))
    if len(axis.section_starts) <= axis.width / 14:
        starts = (axis.x(row) for row in axis.section_starts)
        parts += [svg.line(x, _TOP, x, bottom, RULE, stroke_width=0.6) for x in starts]
    for at, row in enumerate(rows):
        middle = _TOP + pitch * (at + 0.5)
        added, omitted = row.words.sum(axis=(1, 2)).tolist()
        parts += [
            *_strip(axis, row, middle, scale, highest),
            _name(row, axis.left - 8, middle),
            svg.text(f"{omitted:,}", ends[0], middle, "end"),
            svg.text(f"{added:,}", ends[1], middle, "end"),
        ]
    parts += axis.labels(bottom) + (axis.labels(_TOP - 21) if len(rows) > _FEW else [])
    if open_row is not None:
        head = f"M{axis.x(open_row + 0.5) - 4.5:.1f} {_TOP - 7}h9l-4.5 6z"
        parts.append(svg.element("path", d=head, fill=ACCENT, class_="control"))
    keys = _size_keys(scale, highest, is_cut=sizes.max() > highest)
    legend = _legend(bottom + 30, keys, absent=any(row.absent.any() for row in rows))
    parts += [*legend, _target(axis, rows, pitch)]
    height = bottom + 31 + _TALLEST_KEY / 2
    return svg.figure(right + TOTALS_WIDTH, height, "What each version leaves out and adds", parts)


def _sizes(rows: Sequence[MapRow]) -> tuple[np.ndarray, int]:
    """Of all bars in words, and the size that has the full height."""
    sizes = np.concatenate([row.words.sum(axis=1).ravel() for row in rows])
    # Thin rows have no room for a few very large changes and all the others.
    share = 100 if len(rows) <= _FEW else _WITHIN_SCALE
    return sizes, round(float(np.percentile(sizes[sizes > 0], share))) if sizes.any() else 1


def change_map_scene(axis: WorkAxis, rows: Sequence[MapRow], open_row: int | None) -> Plot:
    runs, (_, highest) = even_runs(len(axis.shown), len(rows[0].absent)), _sizes(rows)
    tiles = []
    for at, row in enumerate(rows):
        middle = at + 0.5
        tiles.append(Tile(0, len(axis.shown), middle, middle, Mark(colour=GREY)))
        for column in np.flatnonzero(row.absent).tolist():
            ends = runs.starts[column], runs.lasts[column] + 1
            tiles.append(Tile(*ends, at + 0.35, at + 0.65, Mark(colour=_ABSENT)))
        for side, column in np.argwhere(row.words.sum(axis=1)).tolist():
            (sure, unsure), kind = row.words[side, :, column].tolist(), list(SHADES)[side]
            first, last = int(runs.starts[column]), int(runs.lasts[column])
            mark = Mark(
                " to ".join(dict.fromkeys(axis.name(axis.shown[end]) for end in (first, last))),
                tips=(
                    (row.mark.label, f"{sure + unsure:,} words {kind}"),
                    ("Unsure", f"{unsure:,}"),
                ),
                click=("change-near", (int(axis.shown[first]), row.mark.id, len(runs))),
            )
            whole = (side - 0.5) * 0.94 * min((sure + unsure) / highest, 1) ** 0.5
            rises = (whole * sure / (sure + unsure), whole)
            for words, start, end, colour in zip(
                (sure, unsure), (0, rises[0]), rises, SHADES[kind], strict=True
            ):
                low, high = sorted((middle + start, middle + end))
                bar = Tile(first + 0.08, last + 0.92, low, high, mark._replace(colour=colour))
                tiles += [bar] * bool(words)
    legend = {"added (above)": SHADES["added"][0], "left out (below)": SHADES["omitted"][0]}
    legend |= {"not in this selection": _ABSENT} if any(row.absent.any() for row in rows) else {}
    marked = [] if open_row is None else [open_row]
    return Plot(
        tiles=tiles,
        cells=Cells(axis, [row.mark for row in rows], "place", marked=marked),
        height=np.clip(50 * len(rows), 120, 540),
        legend=legend,
        note=f"Pale is unsure. The tallest bars have {highest:,} words or more.",
    )


def _name(row: MapRow, x: float, y: float) -> Markup:
    label = svg.shortened(row.mark.label, x / 1.08)
    weight = "bold" if row.mark.chosen else None
    return svg.text(label, x, y, "end", font_weight=weight, data_tip=row.mark.label, **row.handle)


def _strip(axis: WorkAxis, row: MapRow, middle: float, scale: float, highest: int) -> list[Markup]:
    step = axis.width / len(row.absent)
    width = min(step - 0.6, 14)
    lefts = axis.left + step * np.arange(len(row.absent))
    parts = [svg.line(axis.left, middle, axis.left + axis.width, middle, GREY, stroke_width=0.6)]
    if row.absent.any():
        bands = (f"M{x:.1f} {middle - 4}h{step:.2f}v8H{x:.1f}z" for x in lefts[row.absent].tolist())
        parts.append(svg.element("path", d="".join(bands), fill=_ABSENT))
    lefts += (step - width) / 2
    for (sure, unsure), way, shades in zip(row.words, (-1, 1), SHADES.values(), strict=True):
        whole = np.maximum(scale * np.sqrt((sure + unsure).clip(0, highest)), 1) * way
        solid = whole * sure / np.maximum(sure + unsure, 1)
        for heights, words, colour in ((whole, unsure, shades[1]), (solid, sure, shades[0])):
            drawn = zip(lefts[words > 0].tolist(), heights[words > 0].tolist(), strict=True)
            bars = "".join(
                f"M{x:.1f} {middle:g}v{rise:.1f}h{width:.1f}V{middle:g}z" for x, rise in drawn
            )
            parts += [svg.element("path", d=bars, fill=colour)] if bars else []
    return parts


def _target(axis: WorkAxis, rows: Sequence[MapRow], pitch: int) -> Markup:
    """An unseen area from which the browser tells which version and column are meant."""
    count = len(rows[0].absent)
    runs = even_runs(len(axis.shown), count)
    spans = zip(axis.shown[runs.starts], axis.shown[runs.lasts], strict=True)
    columns = [
        [int(first), " to ".join(map(axis.name, dict.fromkeys((first, last))))]
        for first, last in spans
    ]
    return svg.rect(
        *(axis.left, _TOP, axis.width, pitch * len(rows), "transparent"),
        data_columns=columns,
        data_rows=[[row.mark.id, row.mark.label] for row in rows],
        data_values=[[_told(*one) for one in row.words.sum(axis=1).T.tolist()] for row in rows],
        data_click="change-near",
        data_about=[count],
    )


def _told(added: int, omitted: int) -> str:
    return " ".join([f"−{omitted}"] * bool(omitted) + [f"+{added}"] * bool(added))


def _size_keys(scale: float, highest: int, *, is_cut: bool) -> dict[str, float]:
    """Two sizes of bar, each with its height."""
    largest = min(highest, (_TALLEST_KEY / scale) ** 2)
    sizes = [size * 10**power for power in range(6) for size in (1, 2, 5)]
    sizes = [size for size in sizes if size <= largest] or [1]
    named = {f"{size:,} word" + "s" * (size > 1): size for size in (sizes[-3:][0], sizes[-1])}
    if is_cut:
        named = dict(list(named.items())[:1]) | {f"{highest:,} or more": highest}
    return {name: max(scale * size**0.5, 1) for name, size in named.items()}


def _legend(y: float, sizes: dict[str, float], *, absent: bool) -> list[Markup]:
    keys = [
        ("added (above)", SHADES["added"][:1]),
        ("left out (below)", SHADES["omitted"][:1]),
        ("unsure", (SHADES["added"][1], SHADES["omitted"][1])),
        *[("not in this selection", (_ABSENT,))] * absent,
    ]
    parts, x = [], 2.0
    for name, colours in keys:
        for colour in colours:
            parts.append(svg.rect(x, y - 4, 8, 8, colour))
            x += 10
        parts.append(svg.text(name, x + 2, y, fill=MUTED))
        x += svg.text_width(name) + 10
    for name, rise in sizes.items():
        parts.append(svg.rect(x + 4, y - rise / 2, 3.4, rise, MUTED))
        parts.append(svg.text(name, x + 11, y, fill=MUTED))
        x += svg.text_width(name) + 14
    return parts
