"""Lines of several versions side by side, each with its rhyme, its syllables and its beats."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....corpus.languages.words import runs_right_to_left
from ....textproc.verse.lineation import Break
from ....textproc.verse.prosody import Verse
from ....textproc.verse.schemes import UNRHYMED, scheme_of
from ...core import svg
from ...core.colours import FILLS, INK, MUTED, RULE
from ...core.marks import VersionMark
from ..closeness_scale import notes

_SERIF, _SIZE = "'Times New Roman', 'Liberation Serif', Times, serif", 12.5
_ROW, _HEAD, _GUTTER, _CHIP, _BEAT = 25, 22, 10, 15, 6
_NARROWEST_COLUMN = 160
_WASH = "#e6eef5"


class Column(NamedTuple):
    verse: Verse
    mark: VersionMark
    lines: np.ndarray
    rows: list[int]  # where each line stands


def _its_end(text: str, room: float) -> str:
    """A line that does not fit loses its first words, since the rhyme is in its last."""
    words, shown = text.split(), text
    while svg.text_width(shown) > room and len(shown) > 2:
        words = words[1:] if len(words) > 1 else [words[0][1:]]
        shown = "… " + " ".join(words)
    return shown


def _chip(letter: str, place: int, is_full: bool, x: float, y: float) -> list[Markup]:
    if letter == UNRHYMED:
        return [svg.text(UNRHYMED, x + _CHIP / 2, y, "middle", fill=MUTED)]
    colour = FILLS[place % len(FILLS)]
    box = (x + 0.5, y - _CHIP / 2, _CHIP, _CHIP)
    unsure = {} if is_full else {"stroke": MUTED, "stroke_dasharray": "2 2", "fill_opacity": 0.35}
    return [svg.rect(*box, colour, rx=3, **unsure), svg.text(letter, x + 8, y - 0.5, "middle")]


def _beats(stress: str, right: float, y: float, room: float) -> list[Markup]:
    step = min(_BEAT, room / max(len(stress), 1))
    parts = []
    for sign, size in (("+", 3.6), ("-", 1.5)):
        places = (
            right - step * (len(stress) - at - 0.5) for at, one in enumerate(stress) if one == sign
        )
        if path := "".join(f"M{x:.1f} {y:.1f}h0" for x in places):
            style = {"stroke": MUTED, "stroke_width": size, "stroke_linecap": "round"}
            parts.append(svg.element("path", d=path, **style))
    return parts


def _column(
    column: Column, left: float, top: float, width: float, marked: Collection[int]
) -> list[Markup]:
    verse, prosody, mark = column.verse, column.verse.prosody, column.mark
    label = svg.shortened(mark.label, width - 8)
    parts = [
        svg.text(label, left, top + 8, font_weight="bold"),
        svg.line(left, top + _HEAD - 4, left + width, top + _HEAD - 4, INK),
    ]
    if not len(column.lines):
        return [*parts, svg.text("No verse here", left, top + _HEAD + 10, fill=MUTED)]
    letters = scheme_of(verse, column.lines)
    places = {
        letter: at for at, letter in enumerate(dict.fromkeys(filter(UNRHYMED.__ne__, letters)))
    }
    right = left + width - _CHIP - 24
    for at, row, letter in zip(column.lines.tolist(), column.rows, letters, strict=True):
        line, y = verse.lines[at], top + _HEAD + _ROW * row
        is_open = line.linked and line.segment in marked
        wash = {"class_": "control", "fill_opacity": 0.6} if is_open else {}
        words = _its_end(line.text, right - left)
        way = {"direction": "rtl"} if runs_right_to_left(words) else {}
        style = {"font_family": _SERIF, "font_size": _SIZE, **way}
        drawn = [
            svg.rect(left, y - 2, width, _ROW, _WASH if is_open else "transparent", **wash),
            svg.text(words, right, y + 7, "start" if way else "end", **style),
            *_beats(prosody.stress[at], right, y + 18, right - left),
            *_chip(letter, places.get(letter, 0), bool(prosody.full[at]), right + 5, y + 8),
            svg.text(str(prosody.syllables[at] or ""), left + width - 2, y + 8, "end", fill=MUTED),
        ]
        if line.opens >= Break.STANZA and at != column.lines[0]:
            drawn.append(svg.line(left, y - 2, left + width, y - 2, RULE))
        handle = {"data_action": "place", "data_about": [line.segment], "data_value": mark.id}
        parts.append(svg.element("g", *drawn, **handle, data_tip=line.text))
    return parts


def lines_figure(columns: Sequence[Column], marked: Collection[int], width: float) -> Markup:
    """Columns that do not fit go on below. `marked` holds the segments that are open."""
    bands = -(-len(columns) // max(int(width // _NARROWEST_COLUMN), 1))
    abreast = -(-len(columns) // bands)
    room = min((width + _GUTTER) / abreast, 400)
    parts, top = [], 0.0
    for first in range(0, len(columns), abreast):
        band = columns[first : first + abreast]
        for place, column in enumerate(band):
            parts += _column(column, room * place, top, room - _GUTTER, marked)
        top += _HEAD + _ROW * (max(max(one.rows, default=0) for one in band) + 1) + 10
    said = [
        "Lines with one letter rhyme, and x has no partner.",
        "A dashed letter is an imperfect or only likely rhyme.",
        "The number counts the syllables.",
        "A rule parts the stanzas.",
    ]
    scanned = [any(one.verse.prosody.stress[:9]) for one in columns]
    said += ["Large dots are beats, and small ones weak syllables."] * any(scanned)
    said += ["Only English and German are scanned for stress."] * (not all(scanned))
    below = notes(said, top + 2, width)
    return svg.figure(width, top + 14 * len(below), "Rhyme schemes side by side", parts + below)
