"""Cards of versions or sections: a title, opening words, key terms, a wheel and a fingerprint."""

from collections.abc import Sequence
from math import cos, sin, tau
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....corpus.languages.words import runs_right_to_left
from ....textproc.translators.portraits.deck import Card
from ...core import svg
from ...core.axes import colour_legend
from ...core.colours import ACCENT, GREY, MISSING, MUTED, RULE, shade
from ...core.figure_notes import NOTE_LINE, notes
from ..nodes import written
from .handles import Click, handle, looks_up, opens
from .wheel import Wheel, own_colour

_SERIF = "Georgia, 'Liberation Serif', serif"
TITLE = {"font_weight": "bold", "font_family": _SERIF, "font_size": 12}
_NARROWEST, _GUTTER, _PADDING, _WHEEL, _LINE = 210, 8, 8, 24, 14
_TERMS_TOP, _DARKEST, _KEY = 76, 0.8, 38
_KEY_WIDTH, _KEY_BESIDE_FROM = 250, 600


class Cell(NamedTuple):
    segment: int
    name: str
    value: float


class Face(NamedTuple):
    """What one card shows."""

    card: Card
    click: Click  # on its title
    chosen: bool
    colour: str
    facts: str
    opening: str
    first_segment: int
    shares: np.ndarray  # of its wheel
    wheel_tip: str
    cells: Sequence[Cell]
    sorted_by: str = ""  # its value in the field or measure that orders the cards


class Shading(NamedTuple):
    """Of the fingerprints."""

    name: str
    limits: tuple[float, float]
    values: np.ndarray

    def of(self, value: float) -> str:
        if np.isnan(value):
            return MISSING
        return shade(round(_DARKEST * float(np.interp(value, self.limits, (0, 1))), 2))


def _broken(words: str, width: float) -> tuple[str, str]:
    """The first line and the rest. A script without spaces breaks anywhere."""
    fitting = int(np.searchsorted(np.cumsum([svg.text_width(one) for one in words]), width))
    if fitting < len(words) and (space := words.rfind(" ", 0, fitting + 1)) > fitting // 2:
        fitting = space
    return words[:fitting], words[fitting:].lstrip()


def _opening(face: Face, x: float, y: float, width: float) -> Markup:
    first, rest = _broken(face.opening, width)
    second, rest = _broken(rest, width - 10)
    # Each line is isolated, as it may run from right to left.
    lines = [
        svg.text(f"\u2068{words}\u2069", x, y + _LINE * at, fill=MUTED)
        for at, words in enumerate((first, second + "…" * bool(rest)))
    ]
    click = opens(face.first_segment, face.card.version.id)
    # A script without capitals has no italics either.
    slant = "italic" if face.opening.upper() != face.opening.lower() else None
    return svg.element("g", *lines, font_style=slant, **handle(click, "Read from here"))


def term_lines(card: Card, x: float, y: float, width: float) -> list[list[Markup]]:
    """The key terms in order, in as many lines as they need."""
    if not card.terms:
        return [[svg.text("No word of its own", x, y, fill=MUTED)]]
    lines, used = [[]], 0.0
    is_mirrored = runs_right_to_left(card.terms[0].word)
    for term in card.terms:
        label = svg.shortened(term.word, width)
        if used + svg.text_width(label) > width:
            lines.append([])
            used = 0.0
        tip = f"Uses: {term.uses:,}. Click for the concordance."
        click, level = looks_up(term.word, card.version.id), y + _LINE * (len(lines) - 1)
        start, anchor = (x + width - used, "end") if is_mirrored else (x + used, "start")
        lines[-1].append(svg.text(label, start, level, anchor, fill=ACCENT, **handle(click, tip)))
        used += svg.text_width(label) + (12 if is_mirrored else 6)
    return lines


def _fingerprint(face: Face, shading: Shading, x: float, y: float, width: float) -> list[Markup]:
    step = width / len(face.cells)
    return [
        svg.rect(
            x + step * at,
            y,
            step - 0.6,
            11,
            shading.of(cell.value),
            **handle(
                opens(cell.segment, face.card.version.id),
                f"From {cell.name}" + f": {written(cell.value)}" * bool(np.isfinite(cell.value)),
            ),
        )
        for at, cell in enumerate(face.cells)
    ]


def _head(face: Face, x: float, top: float, width: float) -> list[Markup]:
    beside, card = width - 2 * _WHEEL - 6, face.card
    parts = [
        svg.text(
            svg.shortened(card.title, width / 1.15),
            x,
            top + 14,
            "start",
            **TITLE,
            **handle(face.click, card.title),
        ),
        svg.text(svg.shortened(face.facts, beside), x, top + 30, data_tip=face.facts),
        _opening(face, x, top + 45, beside),
    ]
    if len(face.shares):
        wheel = Wheel(x + width - _WHEEL, top + 21 + _WHEEL)
        sectors = wheel.small(face.shares, _WHEEL, own_colour(face.colour))
        parts.append(svg.element("g", *sectors, **handle(face.click, face.wheel_tip)))
    return parts


def _wheel_key(names: Sequence[str], wheel: Wheel) -> list[Markup]:
    parts = wheel.small(np.ones(len(names)), _KEY - 12, GREY)
    # Past a dozen, the names would run into each other.
    for at, name in enumerate(names if len(names) <= 12 else ()):
        angle = tau * (at + 0.5) / len(names)
        x, y = wheel.x + (_KEY - 6) * sin(angle), wheel.y - (_KEY + 4) * cos(angle)
        anchor = "middle" if abs(sin(angle)) < 0.01 else "start" if sin(angle) > 0 else "end"
        parts.append(svg.text(svg.shortened(name, 96), x, y, anchor, fill=MUTED, font_size=10))
    return parts


def _key(
    traits: Sequence[str], shading: Shading, said: Sequence[str], top: float, width: float
) -> tuple[list[Markup], float]:
    """The wheel's key stands on the right, or underneath. Also its height."""
    missing = "none" if np.isnan(shading.values).any() else ""
    parts = []
    if np.isfinite(shading.values).any():
        name, limits, values = shading
        parts = colour_legend(
            0, top + 10, name, limits, missing, "{:.3g}", _DARKEST, covering=values
        )
    is_beside = bool(traits) and width >= _KEY_BESIDE_FROM
    below = notes(said, top + 30, width - _KEY_WIDTH * is_beside)
    height = 26 + NOTE_LINE * len(below)
    if traits:
        lowered = 0 if is_beside else height
        parts += _wheel_key(traits, Wheel(width - _KEY_WIDTH / 2, top + lowered + _KEY + 12))
        height = max(height, lowered + 2 * _KEY + 26)
    return [*parts, *below], height


def card_grid(
    faces: Sequence[Face], traits: Sequence[str], shading: Shading, said: list[str], width: float
) -> Markup:
    columns = max(int(width // _NARROWEST), 1)
    across = (width - 2 + _GUTTER) / columns
    inner, parts, top = across - _GUTTER - 2 * _PADDING, [], 1.0
    for first in range(0, len(faces), columns):
        row = faces[first : first + columns]
        lefts = [1 + across * at + _PADDING for at in range(len(row))]
        terms = [
            term_lines(face.card, x, top + _TERMS_TOP + 2, inner)
            for face, x in zip(row, lefts, strict=True)
        ]
        lines_needed = max(map(len, terms)) + any(face.sorted_by for face in row)
        height = _TERMS_TOP + _LINE * lines_needed + 18
        for face, x, lines in zip(row, lefts, terms, strict=True):
            edge = {
                "stroke": ACCENT if face.chosen else RULE,
                "stroke_width": 1 + 0.6 * face.chosen,
            }
            parts += [
                svg.rect(x - _PADDING, top, across - _GUTTER, height, "#fff", rx=3, **edge),
                *_head(face, x, top, inner),
                *(word for line in lines for word in line),
                *_fingerprint(face, shading, x, top + height - 19, inner),
            ]
            if face.sorted_by:
                value = svg.shortened(face.sorted_by, inner / 1.1)
                parts.append(svg.text(value, x, top + height - 29, font_weight="bold"))
        top += height + _GUTTER
    key, height = _key(traits, shading, said, top, width)
    return svg.figure(width, top + height, "Cards", [*parts, *key])
