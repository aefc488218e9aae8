"""A word's surroundings and its spread: concordance, word tree, stream and TileBars."""

from typing import NamedTuple

import numpy as np

from ....corpus.languages.words import runs_right_to_left, visible
from ....corpus.model import Version
from ....textproc.words.dispersion import by_tile, by_year, tiles, words_by_tile
from ....textproc.words.occurrences import Occurrences
from ....viz.core.colours import DEEP_FILLS, FILLS
from ....viz.words.theme_river import stream
from ....viz.words.tile_bars import tile_bars
from ....viz.words.word_tree import word_tree
from ...session.session import Session
from ..common.pages import About, View

_CONTEXT_WORDS = 9
_MOST_BRANCHED = 20_000


class Line(NamedTuple):
    version: Version
    segment: int
    before: list[str]  # gaps and words by turns, as are the next two
    own: list[str]
    after: list[str]


def line_of(session: Session, found: Occurrences, at: int, reach: int = _CONTEXT_WORDS) -> Line:
    tokens, row, place = found.tokens, int(found.rows[at]), int(found.places[at])
    version = session.corpus.version(tokens.versions[tokens.row_versions[row]])
    segment = int(tokens.row_segments[row])
    pieces = tokens.splitters[version.id].pieces(tokens.text(session.corpus, row))
    start, end = 2 * place + 1, 2 * (place + found.length)
    before = pieces[max(start - 2 * reach - 1, 0) : start]
    after = pieces[end : end + 2 * reach + 1]
    return Line(version, segment, before, ["", *pieces[start:end]], after)


def _of_the_chosen(session: Session) -> Occurrences:
    """In the selected versions, if any of them has the word."""
    found = session.selected_words.found
    chosen = found.among(list(session.selection.versions), session.study.segments)
    return chosen if len(chosen) else found


def in_order(session: Session) -> tuple[Occurrences, list[int]]:
    found, way = _of_the_chosen(session), session.wordwork.order
    order = np.lexsort((found.versions, found.segments)).tolist()
    if way == "version":
        order = np.lexsort((found.segments, found.versions)).tolist()
    elif way != "place":
        sides = found.neighbours(1 if way == "right" else -1, 3)
        order.sort(key=lambda at: [found.tokens.plain[form] for form in sides[at]])
    return found, order


def concordance(session: Session) -> dict[str, object]:
    found, order = in_order(session)
    lines = [line_of(session, found, at) for at in order[: session.wordwork.listed]]
    leftward = runs_right_to_left("".join(lines[0].own)) if lines else False
    return {"lines": lines, "total": len(found), "leftward": leftward}


def tree(session: Session) -> dict[str, object]:
    found, backward = _of_the_chosen(session), session.wordwork.tree == "before"
    sample = found.keeping(np.arange(0, len(found), 1 + len(found) // _MOST_BRANCHED))
    forms = [visible(form) for form in found.tokens.forms]
    root = visible(session.selected_words.word)
    rests = [
        [forms[form] for form in side] for side in sample.neighbours(-1 if backward else 1, 12)
    ]
    figure = word_tree(
        root, [*rests], session.views_width, backward=backward, leftward=runs_right_to_left(root)
    )
    return {"figure": figure, "total": len(found)}


def by_tiles(
    session: Session,
) -> tuple[list[str], list[Version], np.ndarray, np.ndarray, np.ndarray]:
    selected_words, study = session.selected_words, session.study
    words = [
        word
        for word in selected_words.words
        if len(selected_words.find(word, selected_words.language))
    ]
    versions = selected_words.versions_in(selected_words.language)
    places = [selected_words.found.tokens.places[version.id] for version in versions]
    found = [by_tile(study, selected_words.find(word, selected_words.language)) for word in words]
    counts, firsts = (np.array([one[side][places] for one in found]) for side in (0, 1))
    return words, versions, counts, firsts, words_by_tile(study, selected_words.language)[places]


_HIDDEN = {"excuse": "No version that is ticked has this word."}


def tiled(session: Session) -> dict[str, object]:
    if not len(session.selected_words.found):
        return dict(_HIDDEN)
    words, versions, counts, firsts, lengths = by_tiles(session)
    marks = [session.marks[version.id] for version in versions]
    colours = dict(zip(words, DEEP_FILLS, strict=False))
    return {
        "figure": tile_bars(
            counts, firsts, lengths, marks, colours, tiles(session.study)[1], session.views_width
        )
    }


def river(session: Session) -> dict[str, object]:
    if not len(session.selected_words.found):
        return dict(_HIDDEN)
    words, versions, counts, _, lengths = by_tiles(session)
    if session.wordwork.river == "years":
        known, rates = by_year(
            [version.year for version in versions], counts.sum(axis=2), lengths.sum(axis=1)
        )
        places, names = np.array(known), [str(year) for year in known]
    else:
        rates = counts.sum(axis=1) / np.maximum(lengths.sum(axis=0), 1)
        names = tiles(session.study)[1]
        places = np.arange(len(names))
    if len(places) < 2 or not rates.any():
        return {"excuse": "A stream needs two or more years, or stretches of the work."}
    bands = dict(zip(words, FILLS, strict=False))
    return {
        "figure": stream(1000 * rates, places, names, bands, "in 1,000 words", session.views_width)
    }


TILES = View(
    tiled,
    "tile bars",
    About(
        "Where they fall in each version",
        "A bar is a version, as long as its text, and cut into sections. It has a row for each "
        "word, in which a darker tile has more occurrences (Hearst’s TileBars). Click a tile to "
        "read the first.",
        "spread",
    ),
)
