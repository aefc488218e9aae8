"""Parallel tag clouds: an alphabetical column of words for each group."""

import textwrap
from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.languages.words import fold
from ..core import svg
from ..core.colours import ACCENT, GREY, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.word_marks import width_of
from .word_clouds import LINE, SMALLEST, Cloud, drawn_word

_LARGEST = 21.0
_HEAD, _GUTTER, _STUB = 40, 22, 12


class _Placed(NamedTuple):
    column: int
    x: float
    y: float
    half: float  # of its width


def _heading(cloud: Cloud, x: float, room: float) -> list[Markup]:
    first, *rest = textwrap.wrap(cloud.title, max(int(room / 7), 4)) or [""]
    lines = [first, " ".join(rest)] if rest else [first]
    style = {"font_weight": "bold", "fill": cloud.colour, "data_tip": cloud.title}
    return [
        svg.text(
            svg.shortened(line, room / 1.08), x, 36 - 13 * (len(lines) - at), "middle", **style
        )
        for at, line in enumerate(lines)
    ] + [svg.line(x - room / 2, 33, x + room / 2, 33, RULE)]


def _line(start: np.ndarray, end: np.ndarray, colour: str, **style: object) -> Markup:
    return svg.line(start[0], start[1], end[0], end[1], colour, **style)


def _joins(places: list[_Placed], *, chosen: bool) -> list[Markup]:
    """A line for a chosen word. Any other has only stubs, which point to its next place."""
    parts = []
    for one, other in pairwise(places):
        start = np.array([one.x + one.half + 3, one.y])
        end = np.array([other.x - other.half - 3, other.y])
        if chosen:
            dashes = "4 3" if other.column > one.column + 1 else None
            style = {"stroke_width": 1.6, "stroke_dasharray": dashes, "class_": "joining"}
            parts.append(_line(start, end, ACCENT, **style))
        else:
            step = (end - start) * min(_STUB / np.linalg.norm(end - start), 0.5)
            parts.append(_line(start, start + step, GREY))
            parts.append(_line(end, end - step, GREY))
    return parts


def parallel_clouds(
    clouds: list[Cloud], chosen: Collection[str], key: list[str], width: float
) -> Markup:
    """All the columns have one scale of type, and are spread to one height."""
    across = width / len(clouds)
    top = max((float(cloud.weights.max()) for cloud in clouds if cloud.words), default=1.0)
    sizes = [
        np.minimum(
            SMALLEST + (_LARGEST - SMALLEST) * np.sqrt(cloud.weights / top),
            (across - _GUTTER) / np.array([*map(width_of, cloud.words)]),
        )
        for cloud in clouds
    ]
    height = max(60.0, *(LINE * float(own.sum()) for own in sizes))
    places: dict[str, list[_Placed]] = defaultdict(list)
    headings, words = [], []
    for column, (cloud, own) in enumerate(zip(clouds, sizes, strict=True)):
        x, y = across * (column + 0.5), float(_HEAD)
        headings += _heading(cloud, x, across - 10)
        if not cloud.words:
            headings.append(svg.text("No word", x, _HEAD + 20, "middle", fill=MUTED))
        spare = (height - LINE * float(own.sum())) / max(len(own), 1)
        for at in sorted(range(len(own)), key=lambda at: fold(cloud.words[at], accents=False)):
            word, size = cloud.words[at], float(own[at])
            middle = np.array([x, y + (LINE * size + spare) / 2])
            y += LINE * size + spare
            places[word].append(_Placed(column, x, middle[1], size * width_of(word) / 2))
            tip = f"{cloud.weights[at]:.4g}"
            words.append(drawn_word(word, middle, size, cloud.colour, tip, chosen))
    joins = [part for word, own in places.items() for part in _joins(own, chosen=word in chosen)]
    lines = notes(key, _HEAD + height + 16, width)
    height += _HEAD + 12 + NOTE_LINE * len(lines)
    return svg.figure(width, height, "Columns of words", headings + joins + words + lines)
