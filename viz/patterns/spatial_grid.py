"""The spatial view of associations (Liu 2016, 5.4.1), on a grid of versions by parts of a work."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup
from PIL import Image

from ...textproc.measures.binning import runs_alike
from ...textproc.patterns.rows import Plotted
from ..core import svg
from ..core.axes import LONGEST_SECTION_NAME, colour_legend
from ..core.colours import INK, MUTED, OTHERS, RULE, blend
from ..core.figure_notes import NOTE_LINE, notes
from ..core.marks import VersionMark, label_room
from ..core.rasters import raster

_TOP, _LABELLED_ROW = 4, 12
_SHADES = 32
_MOST_TOLD = 3000  # cells whose values are sent for the pointer
# All are strong, so that paleness means only that a cell is faint.
_VALUES = ("#15397f", "#7b3294", "#cf3f4c", "#f08c14")


@dataclass(frozen=True, eq=False)
class Space:
    """The arrays are lanes by columns. A lane is a version."""

    plotted: Plotted
    lanes: list[str]
    axes: np.ndarray  # for each lane, the one that gives its colours
    spans: list[tuple[str, str]]  # the names of each column's first and last part
    rows: np.ndarray  # places among the plotted rows, or -1
    emphases: np.ndarray  # from 0 to 1
    outlined: np.ndarray

    @property
    def names(self) -> list[str]:
        return [" to ".join(dict.fromkeys(span)) for span in self.spans]

    @property
    def values(self) -> np.ndarray:
        return np.where(self.rows >= 0, self.plotted.values[self.rows, self.axes[:, None]], np.nan)

    @property
    def opacities(self) -> np.ndarray:
        return self.emphases**2


def _colour(share: float) -> str:
    return blend(_VALUES, share)


def _faded(share: float) -> str:
    return blend(("#ffffff", MUTED), share**2)


def spatial_grid(
    space: Space, versions: list[VersionMark], measure: str, emphasis: str, width: float
) -> Markup:
    """`measure` names what the colours show, and `emphasis` what the opacities show."""
    left = label_room(versions, 130) + 10
    room, pitch = width - left - 6, float(np.clip(480 // len(versions), 2, 22))
    pitch = max(pitch, _LABELLED_ROW) if len(versions) <= 48 else pitch
    height, step = pitch * len(versions), room / len(space.spans)
    parts = [raster(_picture(space), left, _TOP, room, height)]
    downs = (f"M{left + step * at:.1f} {_TOP}v{height:g}" for at in range(len(space.spans)))
    alongs = (f"M{left:.1f} {_TOP + pitch * at:g}h{room:.1f}" for at in range(len(versions)))
    rules = "".join(downs if step > 8 else ()) + "".join(alongs if pitch > 8 else ())
    parts.append(svg.element("path", d=rules, stroke="#fff"))
    parts.append(svg.rect(left, _TOP, room, height, "none", stroke=RULE))
    outline = _outline(space.outlined, left, step, pitch)
    # A white edge sets the outline off from dark cells, but would hide small ones.
    is_roomy = min(step, pitch) > 8
    strokes = {"#fff": 4, INK: 1.3} if is_roomy else {INK: min(pitch / 8, 0.8)}
    for colour, size in strokes.items():
        parts.append(svg.element("path", d=outline, fill="none", stroke=colour, stroke_width=size))
    parts += _version_names(versions, left - 6, pitch)
    parts += _column_names([first for first, _ in space.spans], left, step, _TOP + height)
    legend, bottom = _legend(space, measure, emphasis, _TOP + height + 42, width)
    target = _target(space, versions, (left, _TOP, room, height))
    return svg.figure(width, bottom, "Where in the work the values lie", [*parts, *legend, target])


def _picture(space: Space) -> Image.Image:
    heights = space.plotted.heights[space.axes[:, None], space.rows]
    colours = [_colour(share) for share in np.linspace(0, 1, _SHADES).tolist()] + [OTHERS]
    palette = np.array([list(bytes.fromhex(colour[1:])) for colour in colours])
    is_missing = np.isnan(space.values)
    shades = np.where(is_missing, _SHADES, np.round(heights * (_SHADES - 1))).astype(int)
    opacities = np.where(is_missing, 1, space.opacities)
    return Image.fromarray(np.dstack([palette[shades], np.round(255 * opacities)]).astype(np.uint8))


def _outline(cells: np.ndarray, left: float, step: float, pitch: float) -> str:
    """A box around each run of cells in a lane."""
    boxes = []
    for lane, own in enumerate(cells):
        runs, y = runs_alike(own), _TOP + pitch * lane
        inside = own[runs.starts]
        for first, size in zip(
            runs.starts[inside].tolist(), runs.sizes[inside].tolist(), strict=True
        ):
            x = left + step * first
            boxes.append(f"M{x:.1f} {y:g}h{step * size:.1f}v{pitch:g}H{x:.1f}z")
    return "".join(boxes)


def _version_names(versions: list[VersionMark], x: float, pitch: float) -> list[Markup]:
    """The selected first, and then as many as have room."""
    named: list[int] = []
    for at in sorted(range(len(versions)), key=lambda at: not versions[at].chosen):
        if all(abs(at - other) * pitch >= _LABELLED_ROW for other in named):
            named.append(at)
    return [versions[at].name(x, _TOP + 1 + pitch * (at + 0.5), "end", x - 2) for at in named]


def _column_names(names: Sequence[str], left: float, step: float, y: float) -> list[Markup]:
    """As many as fit. They stand on two lines by turns if each can then have its name."""
    parts, free_from, right = [], [-np.inf, -np.inf], left + step * len(names)
    is_staggered = step < max(map(svg.text_width, names)) + 6 <= 2 * step
    for at, whole in enumerate(names):
        x, tier = left + step * at, at % 2 if is_staggered else 0
        if x < free_from[tier]:
            continue
        name, foot = svg.shortened(whole, LONGEST_SECTION_NAME), y + 13 * (tier + 1)
        if x + svg.text_width(name) <= right + 6:
            parts += [svg.line(x, y, x, foot, RULE), svg.text(name, x + 3, foot - 4, fill=MUTED)]
            free_from[tier] = x + svg.text_width(name) + 6
    return parts


def _legend(
    space: Space, measure: str, emphasis: str, y: float, width: float
) -> tuple[list[Markup], float]:
    """Also the height at which the figure ends."""
    shown, axis = space.plotted, int(space.axes[0])
    low, high = shown.bins.limits(axis, 1).tolist()

    def colour_of(share: float) -> str:
        return _colour(float(shown.bins.heights(axis, np.array(low + share * (high - low)))))

    names = [svg.shortened(name, width - 190) for name in (measure, emphasis)]
    indents = [max(map(svg.text_width, names)) - svg.text_width(name) for name in names]
    written = ("{:.2f}", "{:.1f}", "{:,.0f}")[bisect((10, 100), max(abs(low), abs(high)))]
    parts = [
        *colour_legend(indents[0], y, names[0], (low, high), "", written, colour_of=colour_of),
        *colour_legend(indents[1], y + 16, names[1], (0, 1), "", "{:g}", colour_of=_faded),
    ]
    said = ["The selected range is outlined."] * bool(space.outlined.any())
    said += ["A cell in plain grey has no value."] * bool(np.isnan(space.values).any())
    below = notes(said, y + 34, width) if said else []
    return parts + below, y + 26 + (NOTE_LINE + 2) * len(below)


def _target(space: Space, versions: list[VersionMark], box: tuple[float, ...]) -> Markup:
    told = None
    if space.rows.size <= _MOST_TOLD:
        written = space.plotted.written
        told = [
            [written(one) if one == one else "" for one in own] for own in space.values.tolist()
        ]
    left, top, width, height = box
    return svg.rect(
        *(left, top, width, height, "transparent"),
        data_columns=[list(column) for column in enumerate(space.names)],
        data_rows=[[version.id, version.label] for version in versions],
        data_values=told,
        data_click="open-cell",
        data_about=[len(space.spans)],
    )
