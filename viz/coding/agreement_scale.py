"""The coders' agreement on each code, in figures and on a scale."""

from collections.abc import Callable, Sequence
from math import floor, isnan
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.colours import INK, MUTED, RULE
from .code_labels import LEADING, PITCH, CodeMark, footnote, name_room

_HEADINGS = ("given", "agreed", "kappa", "alpha")
_COLUMN, _TOP = 47, 26


class AgreementRow(NamedTuple):
    code: CodeMark
    given: int
    agreed: int
    kappa: float
    alpha: float
    thin: bool

    def numbers(self, mark: str = "") -> list[str]:
        coefficients = [written(self.kappa), written(self.alpha) + mark]
        return [f"{self.given:,}", f"{self.agreed:,}", *coefficients]


def written(value: float) -> str:
    return "–" if isnan(value) else f"{round(value, 2) + 0:.2f}".replace("-", "−")


def agreement_scale(
    rows: Sequence[AgreementRow], bounds: tuple[float, float], key: str, width: float
) -> Markup:
    """`bounds` are the values of alpha from which conclusions are tentative, and reliable."""
    room = name_room([row.code for row in rows], width / 3)
    left, right = room + len(_HEADINGS) * _COLUMN + 28, width - 10
    least = min([0.0, *(floor(4 * row.alpha) / 4 for row in rows if not isnan(row.alpha))])
    bottom = _TOP + len(rows) * (PITCH + 1) + 1

    def place(value: float) -> float:
        return left + (right - left) * (value - least) / (1 - least)

    parts = [svg.text("Code", 0, 15, fill=MUTED)]
    for at, heading in enumerate(_HEADINGS, 1):
        parts.append(svg.text(heading, room + at * _COLUMN, 15, "end", fill=MUTED))
    for bound, fill in zip(bounds, ("#f3f0e9", "#e4e0d8"), strict=True):
        parts.append(svg.rect(place(bound), _TOP, right - place(bound), bottom - _TOP, fill))
    parts.append(svg.text("Krippendorff’s alpha", (left + right) / 2, 15, "middle", fill=MUTED))
    parts.append(svg.line(place(0), _TOP, place(0), bottom, MUTED, stroke_width=0.6))
    for at, row in enumerate(rows):
        y = _TOP + 11 + at * (PITCH + 1)
        if at and not row.code.depth:
            parts.append(svg.line(0, y - 10.5, width, y - 10.5, RULE))
        parts.append(_row(row, y, room, place, width))
    parts += [svg.line(0, y, width, y, INK) for y in (1, _TOP, bottom)]
    for tick in (one for one in (-1, -0.5, 0, 0.5, 1) if one >= least):
        parts.append(svg.line(place(tick), bottom, place(tick), bottom + 4, INK))
        parts.append(svg.text(f"{tick:g}".replace("-", "−"), place(tick), bottom + 12, "middle"))
    notes = footnote(key, bottom + 32, width)
    height = bottom + 32 + len(notes) * LEADING
    return svg.figure(width, height, "The coders’ agreement by code", parts + notes)


def _row(
    row: AgreementRow, y: float, room: float, place: Callable[[float], float], width: float
) -> Markup:
    cells = row.numbers()
    parts = [svg.rect(0, y - 9, width, 18, "transparent"), *row.code.name(y, room)]
    for at, cell in enumerate(cells, 1):
        parts.append(svg.text(cell, room + at * _COLUMN, y, "end", font_weight=row.code.weight))
    if row.thin:
        parts.append(svg.text("†", room + len(cells) * _COLUMN + 2, y))
    if not isnan(row.alpha):
        fill, x = "#fff" if row.thin else INK, place(row.alpha)
        parts.append(svg.line(place(0), y, x, y, MUTED, stroke_width=0.8))
        parts.append(svg.element("circle", cx=x, cy=y, r=4, fill=fill, stroke=INK))
    tip = f"{row.code.label}. Click for the disagreements."
    return svg.element("g", *parts, data_action="dispute", data_value=row.code.id, data_tip=tip)
