"""The Zipf plot, and the growth of the vocabulary."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....textproc.measures.binning import from_end_to_end
from ....textproc.translators.portraits.vocabulary_curves import Curve, Curves
from ...core.colours import GREY, INK, MUTED
from ...core.marks import VersionMark
from ...core.scene import Axis, Line, Mark, Plot, Point, version_mark
from .handles import opens

_LINE_POINTS, _DOTS, _ZOOMED_DOTS = 80, 36, 3000
_NAMED_RANKS = 3  # of so many dots, one has its word beside it


class Drawn(NamedTuple):
    """What both plots show."""

    curves: Curves
    versions: list[VersionMark]  # by column
    followed: Curve  # the one whose words are dots
    selected: frozenset[int]  # types
    height: float

    def legend(self) -> dict[str, str]:
        marks = [self.versions[curve.column] for curve in self.curves.each]
        found = {one.label: one.colour for one in marks if one.colour != GREY}
        if rest := len(marks) - len(found):
            found[f"{rest} other version{'s' * (rest > 1)}"] = GREY
        return found

    def line(self, curve: Curve, xs: np.ndarray, ys: np.ndarray) -> Line:
        version = self.versions[curve.column]
        tip = (f"Different words in its first {curve.compared:,}", f"{len(curve.counts):,}")
        return Line(xs, ys, version_mark(version, tip), 1 if version.colour == GREY else 1.6)

    def word_mark(self, at: int, *tips: tuple[str, str]) -> Mark:
        curve = self.followed
        version, word = self.versions[curve.column], self.curves.word(curve, at)
        click = opens(curve.segments[at], version.id, word)
        is_chosen = int(curve.types[at]) in self.selected
        return Mark(word, version.colour, tips, word=word, click=click, chosen=is_chosen)

    def with_selected(self, places: np.ndarray, types: np.ndarray) -> list[int]:
        return np.union1d(places, np.flatnonzero(np.isin(types, list(self.selected)))).tolist()


def zipf_plot(drawn: Drawn, *, zoomed: bool = False) -> Plot:
    """Zoomed, it has a dot for each word, and not only for those that the eye can tell apart."""
    curves, followed = drawn.curves, drawn.followed
    lines = []
    for curve in curves.each:
        ranks = curve.spaced_ranks
        lines.append(drawn.line(curve, ranks, curve.counts[ranks - 1]))
    highest = max(int(curve.counts[0]) for curve in curves.each)
    last = max(len(curve.counts) for curve in curves.each)
    # The guide starts at the highest count, and ends where it leaves the data.
    reach = min(highest, last)
    lines.append(Line([1, reach], [highest, highest / reach], Mark(colour=INK), unsure=True))
    spaced = followed.spaced_ranks - 1
    if zoomed:
        places = np.union1d(spaced, np.arange(min(len(followed.counts), _ZOOMED_DOTS))).tolist()
    else:
        places = drawn.with_selected(spaced, followed.types[followed.ranked])
    named = {*range(5), *spaced[from_end_to_end(len(spaced), len(spaced) // _NAMED_RANKS)].tolist()}
    points = []
    for place in places:
        count = int(followed.counts[place])
        tips = (("Rank", f"{place + 1:,}"), ("Uses", f"{count:,}"))
        mark = drawn.word_mark(followed.ranked[place], *tips)
        points.append(Point(place + 1, count, mark, 3, named=zoomed or place in named))
    return Plot(
        points,
        lines,
        x=Axis("Rank of the word", limits=(0.7, 1.6 * last), logarithmic=True),
        y=Axis("Uses", limits=(0.6, 1.8 * highest), logarithmic=True),
        height=drawn.height,
        legend=drawn.legend(),
        note=f"The dots are words of {drawn.versions[followed.column].label}.\n"
        "The dashed line has a slope of −1, as in Zipf’s law.",
    )


def _growth_lines(drawn: Drawn, top: float) -> Sequence[Line]:
    lines, equal = [], drawn.curves.equal_length
    for curve in drawn.curves.each:
        words = from_end_to_end(curve.length, _LINE_POINTS) + 1
        lines.append(drawn.line(curve, words, curve.size_at(words)))
    words = from_end_to_end(drawn.followed.compared, _LINE_POINTS) + 1
    fitted = drawn.followed.heaps.at(words)
    lines.append(Line(words, np.where(fitted < top, fitted, np.nan), Mark(colour=INK), unsure=True))
    if drawn.curves.each[1:]:
        lines.append(Line([equal, equal], [0, top], Mark(colour=MUTED), 0.7))
    return lines


def growth_plot(drawn: Drawn, *, zoomed: bool = False) -> Plot:
    curves, followed = drawn.curves, drawn.followed
    top = 1.08 * max(len(curve.arrivals) for curve in curves.each)
    places = from_end_to_end(len(followed.arrivals), _ZOOMED_DOTS if zoomed else _DOTS)
    points = []
    for at in places.tolist() if zoomed else drawn.with_selected(places, followed.types):
        arrival = int(followed.arrivals[at])
        mark = drawn.word_mark(at, ("First used as word", f"{arrival:,}"))
        points.append(Point(arrival, at + 1, mark, 3, named=zoomed))
    label, (factor, exponent) = drawn.versions[followed.column].label, followed.heaps
    said = [f"The dots are new words in {label}."]
    if np.isfinite(exponent):
        said.append(
            f"The dashed line is Heaps’s law for it (K = {factor:.3g}, b = {exponent:.2f})."
        )
    if curves.each[1:]:
        said.append(f"The upright line marks the {curves.equal_length:,} words that are compared.")
    return Plot(
        points,
        _growth_lines(drawn, top),
        x=Axis("Words read (N)", limits=(0, 1.03 * max(curve.length for curve in curves.each))),
        y=Axis("Different words (V)", limits=(0, top)),
        height=drawn.height,
        legend=drawn.legend(),
        note="\n".join(said),
    )
