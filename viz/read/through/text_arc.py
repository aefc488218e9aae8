"""TextArc (Paley 2002): the passages round an ellipse, and each word where its uses pull it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ....textproc.measures.binning import even_runs
from ....textproc.read.term_places import PlacedTerm, on_circle
from ....textproc.read.work_stretches import Stretches
from ...core import svg
from ...core.axes import colour_legend
from ...core.colours import ACCENT, GREY, INK, MUTED, blend
from ...core.figure_notes import NOTE_LINE, notes
from ...core.marks import SegmentMark
from ...words.packing import spiral
from ...words.word_clouds import boxes, drawn_word, left_out

_MOST_TICKS, _MOST_RAYS = 240, 400
_RING_BOXES = 160
_SMALLEST, _LARGEST, _WIDEST_HEAD = 9.5, 24.0, 70
# A word with this pull belongs to one part, and has the first choice of a place.
_LOCAL = 0.5
_PULL_COLOURS = ("#6f6a62", "#4f6f8f", "#b8501c", "#8f2a12")


def _pull_colour(pull: float) -> str:
    return blend(_PULL_COLOURS, pull)


@dataclass(frozen=True, eq=False)
class TextArc:
    terms: list[PlacedTerm]
    sections: Stretches
    width: float
    height: float  # without the legend

    @cached_property
    def _heads(self) -> list[str]:
        return [svg.shortened(head, _WIDEST_HEAD) for head in self.sections.heads]

    @cached_property
    def _middle(self) -> np.ndarray:
        return np.array([self.width, self.height]) / 2

    @cached_property
    def _radii(self) -> np.ndarray:
        return self._middle - (max(map(svg.text_width, self._heads)) + 18, 28)

    def _on_ring(self, places: np.ndarray, beyond: float = 0) -> np.ndarray:
        return self._middle + on_circle(places, self.sections.runs.rows) * (self._radii + beyond)

    @cached_property
    def sizes(self) -> np.ndarray:
        """A word's area grows with its count."""
        counts = np.array([len(term.rows) for term in self.terms])
        return (min(_LARGEST, 12 + counts.max()) * np.sqrt(counts / counts.max())).clip(_SMALLEST)

    @cached_property
    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        """Of the sections' names and of the words; NaN for one that finds no room."""
        runs = self.sections.runs
        outward = on_circle(runs.starts + runs.sizes / 2, runs.rows)
        head_boxes = np.array([(svg.text_width(head) + 4, 14) for head in self._heads])
        heads = outward * (self._radii + 9 + head_boxes / 2)
        pulls = np.array([term.pull for term in self.terms])
        # The rest go from the centre outwards, so that crowding keeps them in their order.
        order = np.argsort(np.where(pulls >= _LOCAL, -pulls, pulls), kind="stable")
        word_boxes = boxes([term.label for term in self.terms], self.sizes)
        # A word at the very edge is drawn just inside it.
        furthest = 1 - (word_boxes / 2 + 8) / self._radii
        wanted = np.array([term.mean for term in self.terms]) * self._radii
        wanted *= np.minimum(1, furthest / pulls.clip(1e-9)[:, None])
        # The ring is a chain of boxes, which the words must keep clear of.
        ring = on_circle(np.arange(_RING_BOXES), _RING_BOXES) * (self._radii + 3.5)
        fixed = len(heads) + len(ring)
        found = spiral(
            np.vstack([head_boxes, np.full(ring.shape, 7.0), word_boxes[order]]),
            np.vstack([heads, ring, wanted[order]]),
            2 * self._middle,
            np.append(np.zeros(fixed), np.full(len(order), self._radii.min())),
        )
        found += self._middle
        return found[: len(heads)], found[fixed:][np.argsort(order)]

    def _ring(self, passages: list[SegmentMark]) -> list[Markup]:
        """A tick for each passage or few. Sections are dark and pale by turns."""
        ticks, parts = even_runs(len(passages), _MOST_TICKS), []
        places, sections = ticks.starts + ticks.sizes / 2, self.sections.runs.holding(ticks.starts)
        ends = np.hstack([self._on_ring(places), self._on_ring(places, 7)]).round(1).tolist()
        for row, section, (x1, y1, x2, y2) in zip(ticks.starts, sections, ends, strict=True):
            colour = GREY if section % 2 else MUTED
            parts.append(svg.line(x1, y1, x2, y2, colour, stroke_width=4, **passages[row].handle))
        for at, (x, y) in enumerate(self.centres[0].tolist()):
            if np.isfinite(x):
                handle = passages[self.sections.runs.starts[at]].handle
                handle["data_tip"] = self.sections.names[at]
                parts.append(svg.text(self._heads[at], x, y, "middle", fill=MUTED, **handle))
        return parts

    def _rays(self, at: int, passages: list[SegmentMark]) -> list[Markup]:
        term, centre = self.terms[at], self.centres[1][at]
        mean = self._middle + term.mean * self._radii
        x, y = (mean if np.isnan(centre[0]) else centre).tolist()
        rows = np.unique(term.rows)
        rows = rows[even_runs(len(rows), _MOST_RAYS).starts]
        style = {"stroke_opacity": 0.6 if len(rows) < 40 else 0.3, "stroke_width": 1.2}
        parts = []
        for row, end in zip(rows.tolist(), self._on_ring(rows + 0.5, 7).tolist(), strict=True):
            seen = svg.line(x, y, end[0], end[1], ACCENT, **style)
            wider = svg.line(x, y, end[0], end[1], "transparent", stroke_width=5)
            parts.append(svg.element("g", seen, wider, class_="curve ray", **passages[row].handle))
        return parts

    def figure(self, passages: list[SegmentMark], chosen: list[str], open_row: int) -> Markup:
        """`passages` has a mark for each row, and `chosen` the labels of the terms with rays."""
        parts = self._ring(passages)
        for at, term in enumerate(self.terms):
            parts += self._rays(at, passages) if term.label in chosen else []
        for term, size, centre in zip(self.terms, self.sizes, self.centres[1], strict=True):
            if np.isfinite(centre[0]):
                tip, colour = f"{len(term.rows):,}", _pull_colour(term.pull)
                parts.append(drawn_word(term.label, centre, float(size), colour, tip, chosen))
        x, y = self._on_ring(np.array(open_row + 0.5), 3.5).tolist()
        parts.append(svg.element("circle", cx=x, cy=y, r=5.5, fill="none", stroke=INK))
        counts = [len(term.rows) for term in self.terms]
        sentences = [
            "The passages run clockwise from the top.",
            f"A larger word is commoner ({min(counts):,} to {max(counts):,} uses).",
            *["A ray leads to a passage that has the word."] * bool(chosen),
        ]
        explained = notes(sentences, self.height + 28, self.width)
        name = "Keeps to one part"
        parts += colour_legend(
            0, self.height + 10, name, (0, 1), "", "{:g}", colour_of=_pull_colour
        )
        parts += [*left_out(self.centres[1], self.width, self.height + 10), *explained]
        return svg.figure(
            self.width, self.height + 24 + NOTE_LINE * len(explained), "TextArc", parts
        )
