"""The heat map of one segment: a row for each term and a column for each version."""

from collections.abc import Collection

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import ACCENT, INK, MISSING, MUTED, shade
from ..core.marks import VersionMark, label_room
from ..core.scene import Axis, Mark, Plot, Tile

_ROW = 14
_NARROWEST, _WIDEST = 14, 34
_SHADES = [shade(share) for share in (0.36, 0.6, 0.8, 1.0)]

# A term and a version's id; with an empty id, that term in every version.
Cell = tuple[str, str]


def term_map(
    counts: np.ndarray,
    terms: list[str],
    versions: list[VersionMark],
    chosen: Collection[Cell],
    width: float,
    not_selected: Collection[str] = (),
) -> Markup:
    """`counts` has a row for each term, and NaN for a version that takes no part."""
    left = min(130, 1.08 * max(map(svg.text_width, terms))) + 10
    room = label_room(versions, 110)
    lean = 0.58 * room
    column = float(np.clip((width - left - lean) / len(versions), _NARROWEST, _WIDEST))
    top, height = 0.83 * room + 22, _ROW * len(terms)
    right = left + column * len(versions)
    frame = [round(side, 1) for side in (left, top, right, top + height)]
    parts = [svg.rect(left, top, right - left, height, "#f6f3ec", data_lasso=frame)]
    for at, version in enumerate(versions):
        x = left + (at + 0.5) * column
        turned = f"rotate(-55 {x:.1f} {top - 11:.1f})"
        parts.append(version.name(x, top - 11, "start", room, transform=turned))
        if version.named:
            parts.append(svg.rect(x - column / 2 + 1, top - 6, column - 2, 3, version.colour))
        if np.isnan(counts[0, at]):
            lacks = version.id in not_selected
            reason = "not in this selection" if lacks else "no text, or not measured"
            tip = f"{version.label}: {reason}"
            parts.append(svg.rect(x - column / 2, top, column, height, MISSING, data_tip=tip))
    marked = {term for term, _ in chosen}
    for row, term in enumerate(terms):
        y = top + row * _ROW
        parts.append(svg.line(left, y, right, y, "#fff"))
        style = {"font_weight": "bold", "fill": ACCENT} if term in marked else {"fill": INK}
        handle = {"data_action": "cells", "data_value": [[term, ""]]}
        parts.append(
            svg.text(svg.shortened(term, 120), left - 6, y + _ROW / 2, "end", **style, **handle)
        )
        for at in np.flatnonzero(counts[row] > 0).tolist():
            is_chosen = (term, versions[at].id) in chosen or (term, "") in chosen
            place = (left + at * column + 0.5, y + 0.5, column - 1, _ROW - 1)
            parts.append(_cell(place, term, versions[at], int(counts[row, at]), is_chosen))
    key: dict[str, str] = _shades_used(counts)
    key |= {"chosen": ACCENT} if chosen else {}
    key |= {"no text": MISSING} if np.isnan(counts).any() else {}
    parts += _legend(left, top + height + 16, key)
    description = "Which version uses which word in this passage"
    return svg.figure(max(right + lean, left + 400), top + height + 26, description, parts)


def term_map_scene(
    counts: np.ndarray, terms: list[str], versions: list[VersionMark], chosen: Collection[Cell]
) -> Plot:
    absent = np.flatnonzero(np.isnan(counts[0])).tolist()
    tiles = [Tile(at, at + 1, 0, len(terms), Mark(colour=MISSING)) for at in absent]
    for row, at in np.argwhere(counts > 0).tolist():
        term, version, count = terms[row], versions[at], int(counts[row, at])
        mark = Mark(
            term,
            _SHADES[min(count, len(_SHADES)) - 1],
            (("Version", version.label), ("Times used", str(count))),
            click=("cells", [[term, version.id]]),
            chosen=(term, version.id) in chosen or (term, "") in chosen,
        )
        tiles.append(Tile(at + 0.04, at + 0.96, row + 0.06, row + 0.94, mark))
    names = {at + 0.5: version.label for at, version in enumerate(versions)}
    key = {f"Times used: {name}": colour for name, colour in _shades_used(counts).items()}
    return Plot(
        tiles=tiles,
        x=Axis(names=names, limits=(0, len(versions)), upright=True),
        y=Axis(names={row + 0.5: term for row, term in enumerate(terms)}, limits=(len(terms), 0)),
        height=np.clip(_ROW * len(terms), 120, 480),
        legend=key | ({"no text": MISSING} if absent else {}),
        lasso="catch-cells",
    )


def _shades_used(counts: np.ndarray) -> dict[str, str]:
    key = zip(("1", "2", "3", "4 or more"), _SHADES, strict=True)
    return dict(list(key)[: int(np.nanmax(counts))])


def _cell(
    place: tuple[float, ...], term: str, version: VersionMark, count: int, chosen: bool
) -> Markup:
    x, y, width, height = place
    return svg.rect(
        x,
        y,
        width,
        height,
        ACCENT if chosen else _SHADES[min(count, len(_SHADES)) - 1],
        data_action="cells",
        data_value=[[term, version.id]],
        data_tip=f"{version.label}: “{term}” × {count}",
    )


def _legend(x: float, y: float, key: dict[str, str]) -> list[Markup]:
    parts = [svg.text("Times used", x, y)]
    x += 66
    for name, colour in key.items():
        parts += [svg.rect(x, y - 5, 12, 10, colour), svg.text(name, x + 16, y, fill=MUTED)]
        x += 28 + svg.text_width(name)
    return parts
