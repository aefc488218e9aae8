"""Cards in the order of their relevance, and the scholar's ratings against it (Geng 2012, 2.5)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....corpus.editing.ratings import RATINGS
from ....textproc.translators.portraits.deck import Card
from ....textproc.translators.portraits.relevance import Relevance
from ...core import svg
from ...core.colours import ACCENT, FILLS, MUTED, RULE
from ...core.figure_notes import NOTE_LINE, notes
from ...core.scene import Axis, Mark, Plot, Point
from ...words.theme_river import word_legend
from ..nodes import written
from .card_grid import TITLE, term_lines
from .handles import Click, handle, opens

# Scores are shown for a thousand words, which makes numbers that can be read.
PER_WORDS = 1000
SCORE = "Score per 1,000 words"
_NARROWEST = 520
_ROW, _HEAD, _PIP, _TITLES, _UNRATED = 40, 18, 12, 180, -0.6


class Entry(NamedTuple):
    at: int  # in the deck
    card: Card
    segment: int  # the passage that does most for its score
    word: str  # the term that does
    chosen: bool
    rating: int | None

    @property
    def click(self) -> Click:
        return opens(self.segment, self.card.version.id, self.word)


def _bar(entry: Entry, found: Relevance, left: float, y: float, scale: float) -> list[Markup]:
    parts, x = [], left
    for at in np.flatnonzero(found.parts[entry.at]).tolist():
        length, term = scale * float(found.parts[entry.at, at]), found.terms[at]
        uses = f"{found.counts[entry.at, at]:,}"
        click = opens(found.segments[entry.at, at], entry.card.version.id, term)
        own = [svg.rect(x, y - 7, length, 14, FILLS[at], stroke="#fff", stroke_width=0.5)]
        if svg.text_width(uses) + 4 < length:
            own.append(svg.text(uses, x + length / 2, y, "middle", font_size=10))
        parts.append(svg.element("g", *own, **handle(click, f"{term} · Uses: {uses}")))
        x += length
    said = written(PER_WORDS * float(found.parts[entry.at].sum()))
    if not parts and (uses := int(found.counts[entry.at].sum())):
        said += f", with {uses:,} use{'s' * (uses > 1)}"
    return [*parts, svg.text(said, x + 4 * bool(parts), y, fill=MUTED)]


def _rating(entry: Entry, left: float, y: float) -> list[Markup]:
    """A click on the rating that it has takes that away."""
    pips = []
    for rating in RATINGS:
        is_given = rating == entry.rating
        pips.append(
            svg.element(
                "circle",
                cx=left + _PIP * (rating - 0.5),
                cy=y,
                r=4.5,
                fill=ACCENT if rating <= (entry.rating or 0) else "#fff",
                stroke=ACCENT if entry.rating else MUTED,
                stroke_width=0.6,
                data_action="rate",
                data_about=list(entry.card.rated),
                data_value="" if is_given else rating,
                data_tip="Clear the rating" if is_given else f"Rate it {rating}",
            )
        )
    # The inner class keeps them out of print, and the outer off a page that is read-only.
    control = svg.element("g", svg.element("g", *pips, class_="control"), class_="editing")
    return [control, svg.text(str(entry.rating or "–"), left + 10 * _PIP + 18, y, "end")]


def triage_bars(
    entries: Sequence[Entry], found: Relevance, said: list[str], width: float
) -> Markup:
    width = max(width, _NARROWEST)
    widest = 1.15 * max(svg.text_width(entry.card.title) for entry in entries)
    left, ratings = min(max(widest, 84), _TITLES) + 18, width - 10 * _PIP - 22
    scale = (ratings - left - 50) / (float(found.scores.max()) or 1)
    parts = [
        svg.text(SCORE, left, 7, fill=MUTED),
        svg.text("Your rating", width - 4, 7, "end", fill=MUTED),
    ]
    for place, entry in enumerate(entries):
        top, card = _HEAD + _ROW * place, entry.card
        if entry.chosen:
            parts.append(svg.rect(0, top, 2.5, _ROW, ACCENT))
        name = svg.shortened(card.title, _TITLES / 1.15)
        parts += [
            svg.line(0, top, width, top, RULE),
            svg.text(name, 8, top + 12, "start", **TITLE, **handle(entry.click, card.title)),
            svg.text(f"{card.words:,} words", 8, top + 29, fill=MUTED),
            *_bar(entry, found, left, top + 12, scale),
            *term_lines(card, left, top + 29, width - left)[0],
            *_rating(entry, ratings, top + 12),
        ]
    colours = {
        term: colour
        for term, colour, scores in zip(found.terms, FILLS, found.parts.T, strict=False)
        if scores.any()
    }
    legend, y = word_legend(colours, 0, _HEAD + _ROW * len(entries) + 14, width, False)
    top = y + 18 if legend else y
    below = notes(said, top, width)
    return svg.figure(
        width, top + NOTE_LINE * len(below), "Cards by relevance", [*parts, *legend, *below]
    )


def rating_plot(entries: Sequence[Entry], found: Relevance) -> Plot:
    """The cards that have no rating lie in a row of their own, under the rest."""
    scores, points = PER_WORDS * found.scores, []
    for entry in entries:
        score = float(scores[entry.at])
        tips = ((SCORE, written(score)), ("Your rating", str(entry.rating or "none")))
        is_version = entry.card.rated.kind == "version"
        mark = Mark(
            entry.card.title,
            ACCENT,
            tips,
            version=entry.card.version.id if is_version else "",
            segment=None if is_version else entry.segment,
            click=entry.click,
            chosen=entry.chosen,
        )
        is_unrated = entry.rating is None
        height = entry.rating or _UNRATED
        points.append(Point(score, height, mark, 4, not is_unrated or score > 0, is_unrated))
    highest = float(scores.max()) or 1
    names = {_UNRATED: "none"} | {float(rating): str(rating) for rating in RATINGS}
    return Plot(
        points,
        x=Axis(SCORE, limits=(-0.05 * highest, 1.08 * highest)),
        y=Axis("Your rating", names, (-1.8, 10.8)),
        height=270,
        note=f"A dot is a {entries[0].card.rated.kind}. A hollow one has no rating yet.",
    )
