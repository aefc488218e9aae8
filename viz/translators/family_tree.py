"""Borrowing on a time axis, and whom one version follows through the work."""

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.axes import WorkAxis
from ..core.colours import ACCENT, GREY, INK, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.marks import VersionMark, label_room
from ..core.scene import Axis, Line, Mark, Plot, Point, version_mark
from .timeline import year_axis

_ROW, _LANE, _MOST_ROOMY = 17, 30, 6


def lanes(parents: list[int | None], years: list[int]) -> list[int]:
    """Each version is followed by its heirs, the latest first, so that no links cross."""

    def line(parent: int | None) -> list[int]:
        heirs = sorted(
            (at for at, one in enumerate(parents) if one == parent), key=years.__getitem__
        )
        return [
            one
            for heir in (heirs if parent is None else heirs[::-1])
            for one in (heir, *line(heir))
        ]

    return line(None)


def family_tree(
    versions: list[VersionMark],
    years: list[int],
    shares: np.ndarray,
    firm: np.ndarray,
    weak: np.ndarray,
    in_doubt: bool,
    width: float,
) -> Markup:
    """The arrays are versions by sources. `firm` links pass the test, and `weak` ones do not.

    If the test itself is `in_doubt`, no link is drawn solid.
    """
    is_few = len(versions) <= _MOST_ROOMY
    row_height = 2.4 * _ROW if is_few else _ROW
    parents = _main_sources(shares, firm)
    ys = (12.0 + row_height * np.argsort(lanes(parents, years))).tolist()
    bottom = 8 + row_height * len(versions)
    room = 150 if is_few else label_room(versions, 130) + 14
    x, parts = year_axis(years, 20, width - room, 2, bottom)
    for heir, source in [*np.argwhere(weak).tolist(), *np.argwhere(firm).tolist()]:
        (x1, y1), (x2, y2) = ((x(years[at]), ys[at]) for at in (source, heir))
        is_main = source == parents[heir]
        course = _link(x1, y1, x2, y2, is_main=is_main)
        lit = _is_lit(versions, heir, source)
        style = {
            "stroke": ACCENT if lit else INK if is_main else MUTED,
            "stroke_width": 0.7 + 8 * float(shares[heir, source]),
            "stroke_opacity": 0.9 if lit or weak[heir, source] else 0.6 if is_main else 0.35,
            "stroke_dasharray": "2 3" if weak[heir, source] else "12 3" if in_doubt else None,
        }
        tip = f"{versions[heir].label} from {versions[source].label}: {shares[heir, source]:.1%}"
        handle = {
            "data_action": "evidence",
            "data_value": [versions[heir].id, versions[source].id],
            "data_tip": tip,
        }
        reach = svg.element("path", d=course, stroke="transparent", stroke_width=7)
        parts.append(
            svg.element(
                "g",
                svg.element("path", d=course, **style),
                reach,
                fill="none",
                class_="curve",
                **handle,
            )
        )
    for heir in range(len(versions)) if is_few else ():
        drawn = np.flatnonzero(firm[heir] | weak[heir]).tolist()
        if drawn:
            source = max(drawn, key=lambda at: shares[heir, at])
            debt = f"{shares[heir, source]:.0%} from {svg.shortened(versions[source].label, 90)}"
            parts.append(svg.text(debt, x(years[heir]) + 8, ys[heir] + 13, fill=MUTED, **svg.HALO))
    for version, year, y in zip(versions, years, ys, strict=True):
        dot = {
            "cx": x(year),
            "cy": y,
            "r": 4.5,
            "stroke": "#fff",
            "data_tip": version.dated(year),
        }
        parts.append(
            svg.element(
                "circle",
                fill=MUTED if version.colour == GREY else version.colour,
                **dot,
                **version.handle,
            )
        )
        parts.append(version.name(x(year) + 8, y, "start", 130, **svg.HALO))
    said = ["A thicker line is a larger share of the wording."] * bool((firm | weak).any())
    said += ["Dark is the main source, and pale another."] * bool(firm.sum(axis=1).max() > 1)
    said += ["A dashed line passes the test, which is weak among so few versions."] * bool(
        in_doubt and firm.any()
    )
    said += ["A dotted line is not shown to be more than chance."] * bool(weak.any())
    below = notes(said, bottom + 30, width)
    height = bottom + 26 + NOTE_LINE * len(below)
    return svg.figure(width, height, "Who drew on whom", [*parts, *below])


def family_tree_scene(
    versions: list[VersionMark],
    years: list[int],
    shares: np.ndarray,
    firm: np.ndarray,
    weak: np.ndarray,
    in_doubt: bool,
) -> Plot:
    parents = _main_sources(shares, firm)
    ys = (-np.argsort(lanes(parents, years))).tolist()
    links = []
    for heir, source in [*np.argwhere(weak).tolist(), *np.argwhere(firm).tolist()]:
        is_main, share = source == parents[heir], float(shares[heir, source])
        test = "not passed" if weak[heir, source] else "passed" + ", but weak" * in_doubt
        mark = Mark(
            f"{versions[heir].label} from {versions[source].label}",
            INK if is_main else GREY,
            (("Share of the wording", f"{share:.1%}"), ("Test against chance", test)),
            click=("evidence", [versions[heir].id, versions[source].id]),
            chosen=_is_lit(versions, heir, source),
        )
        corner = [(years[source], ys[heir])] * is_main
        xs, levels = np.array([(years[source], ys[source]), *corner, (years[heir], ys[heir])]).T
        links.append(Line(xs, levels, mark, 0.7 + 8 * share, in_doubt or bool(weak[heir, source])))
    points = [
        Point(year, y, version_mark(version, ("Year", str(year))), 4.5)
        for version, year, y in zip(versions, years, ys, strict=True)
    ]
    note = "A thicker line is a larger share of the wording, and dark is the main source."
    note += " A dashed line is weak evidence." * any(link.unsure for link in links)
    height = np.clip(20 * len(versions), 220, 520)
    return Plot(points, links, x=Axis("Year"), height=height, note=note if links else "")


def _main_sources(shares: np.ndarray, firm: np.ndarray) -> list[int | None]:
    return [
        int(np.where(own, row, -1).argmax()) if own.any() else None
        for own, row in zip(firm, shares, strict=True)
    ]


def _is_lit(versions: list[VersionMark], heir: int, source: int) -> bool:
    """Whether a link joins two chosen versions, or touches the only one."""
    ends = versions[heir].chosen + versions[source].chosen
    return ends == 2 or (ends == 1 and sum(version.chosen for version in versions) == 1)


def _link(x1: float, y1: float, x2: float, y2: float, *, is_main: bool) -> str:
    start = f"M{x1:.1f} {y1:.1f}"
    if not is_main:
        return f"{start}Q{x1 + (x2 - x1) / 4:.1f} {(y1 + 3 * y2) / 4:.1f} {x2:.1f} {y2:.1f}"
    bend = min(x2 - x1, 12)
    return f"{start}V{y2 - bend:.1f}Q{x1:.1f} {y2:.1f} {x1 + bend:.1f} {y2:.1f}H{x2:.1f}"


def following(
    axis: WorkAxis,
    shares: np.ndarray,
    firsts: list[int],
    heir: VersionMark,
    sources: list[VersionMark],
    width: float,
) -> Markup:
    """`shares` is sources by stretches, and `firsts` each stretch's first row."""
    parts = []
    peak = max(shares.max(initial=0), 1e-9)
    ends = [*firsts[1:], len(axis.shown)]
    for lane, (source, own) in enumerate(zip(sources, shares.tolist(), strict=True)):
        floor = (lane + 1) * (_LANE + 4)
        parts += [
            source.name(axis.left - 8, floor - 7, "end", 130),
            svg.line(axis.left, floor, axis.left + axis.width, floor, RULE),
        ]
        for stretch, (first, end, share) in enumerate(zip(firsts, ends, own, strict=True)):
            leads, height = share >= shares[:, stretch].max(), _LANE * share / peak
            handle = {"data_action": "evidence", "data_value": [heir.id, source.id, first, end]}
            tip = f"From {axis.name(axis.shown[first])}: {share:.0%}"
            left, across = axis.x(first), axis.x(end) - axis.x(first) - 1
            bar = svg.rect(left, floor - height, across, height, ACCENT if leads else GREY)
            parts.append(
                svg.element(
                    "g",
                    bar,
                    svg.rect(left, floor - _LANE, across, _LANE, "transparent"),
                    data_tip=tip,
                    **handle,
                )
            )
    bottom = len(sources) * (_LANE + 4) + 2
    note = f"The highest bar is {peak:.0%} of its wording there. The leading source is blue."
    parts += [*axis.labels(bottom), svg.text(note, axis.left, bottom + 28, fill=MUTED)]
    return svg.figure(width, bottom + 38, f"Whom {heir.label} follows where", parts)
