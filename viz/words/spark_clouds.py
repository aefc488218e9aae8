"""SparkClouds: words in the order of the alphabet, each over a line of its rate."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.languages.words import fold
from ..core import svg
from ..core.colours import ACCENT, INK, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.word_marks import width_of
from .word_clouds import drawn_word

_CELL_WIDTH, _CELL_HEIGHT, _GAP = 128, 70, 16
_SMALLEST, _LARGEST = 11.0, 22.0
_FOOT, _SPARK = 56, 26
_WASH = "#dfe9f2"


class Spark(NamedTuple):
    word: str
    counts: np.ndarray  # by step
    rates: np.ndarray
    chosen: bool


def _line(
    spark: Spark, steps: list[str], through: str, left: float, foot: float, room: float
) -> list[Markup]:
    across = room / len(steps)
    xs = left + across * (np.arange(len(steps)) + 0.5)
    peak = int(np.nanargmax(spark.rates))
    ys = foot - _SPARK * spark.rates / spark.rates[peak]
    known = np.isfinite(ys)
    course = svg.path_through(zip(xs[known].tolist(), ys[known].tolist(), strict=True))
    ground = f"{course}V{foot:.1f}H{xs[known][0]:.1f}z"
    parts = [
        svg.element("path", d=ground, fill=_WASH),
        svg.line(left, foot, left + room, foot, RULE),
        svg.element("path", d=course, fill="none", stroke=ACCENT, stroke_linejoin="round"),
        svg.element("circle", cx=float(xs[peak]), cy=float(ys[peak]), r=2, fill=ACCENT),
    ]
    for step in np.flatnonzero(known).tolist():
        count = int(spark.counts[step])
        tip = f"{spark.word}, {steps[step]}: {count:,} ({spark.rates[step]:.1f} in 1,000 words)"
        click = {"data_action": "spark-point", "data_value": [spark.word, through, step]}
        place = (left + across * step, foot - _SPARK - 2, across, _SPARK + 4)
        parts.append(svg.rect(*place, "transparent", data_tip=tip, **(click if count else {})))
    return parts


def spark_clouds(
    sparks: list[Spark], steps: list[str], through: str, key: list[str], width: float
) -> Markup:
    columns = max(int(width // _CELL_WIDTH), 1)
    across = (width + _GAP) / columns
    room, most = across - _GAP, max(int(spark.counts.sum()) for spark in sparks)
    parts = []
    for at, spark in enumerate(sorted(sparks, key=lambda one: fold(one.word, accents=False))):
        left, top = across * (at % columns), _CELL_HEIGHT * (at // columns)
        total = int(spark.counts.sum())
        size = _SMALLEST + (_LARGEST - _SMALLEST) * float(np.sqrt(total / most))
        size = min(size, (room - 8) / width_of(spark.word))
        middle = np.array([left + room / 2, top + 15])
        chosen = [spark.word] * spark.chosen
        parts.append(drawn_word(spark.word, middle, size, INK, f"{total:,}", chosen))
        parts += _line(spark, steps, through, left, top + _FOOT, room)
        if at + columns >= len(sparks):
            ends = ((steps[0], left, "start"), (steps[-1], left + room, "end"))
            parts += [
                svg.text(
                    svg.shortened(name, room / 2),
                    x,
                    top + _FOOT + 8,
                    anchor,
                    fill=MUTED,
                    font_size=9.5,
                )
                for name, x, anchor in ends
            ]
    bottom = _CELL_HEIGHT * -(-len(sparks) // columns)
    lines = notes(key, bottom + 14, width)
    height = bottom + 10 + NOTE_LINE * len(lines)
    return svg.figure(width, height, "Words, each with the course of its rate", parts + lines)
