"""A word's surroundings and its spread: concordance, word tree, stream and TileBars."""

from typing import NamedTuple

import numpy as np

from ....corpus.model import Version
from ....corpus.words import runs_right_to_left, visible
from ....textproc.dispersion import by_tile, by_year, tiles, words_by_tile
from ....textproc.occurrences import Occurrences
from ....viz.colours import DEEP_FILLS, FILLS
from ....viz.stream import stream
from ....viz.tile_bars import tile_bars
from ....viz.word_tree import word_tree
from ..pages import About, View
from ..scene import Scene

_CONTEXT_WORDS = 9
_MOST_BRANCHED = 20_000


class Line(NamedTuple):
    version: Version
    segment: int
    before: list[str]  # gaps and words by turns, as are the next two
    own: list[str]
    after: list[str]


def line_of(scene: Scene, found: Occurrences, at: int, reach: int = _CONTEXT_WORDS) -> Line:
    tokens, row, place = found.tokens, int(found.rows[at]), int(found.places[at])
    version = scene.corpus.version(tokens.versions[tokens.row_versions[row]])
    segment = int(tokens.row_segments[row])
    pieces = tokens.splitters[version.id].pieces(tokens.text(scene.corpus, row))
    start, end = 2 * place + 1, 2 * (place + found.length)
    before = pieces[max(start - 2 * reach - 1, 0) : start]
    after = pieces[end : end + 2 * reach + 1]
    return Line(version, segment, before, ["", *pieces[start:end]], after)


def _of_the_chosen(scene: Scene) -> Occurrences:
    """In the selected versions, if any of them has the word."""
    found = scene.inquiry.found
    chosen = found.among(list(scene.selection.versions), scene.study.segments)
    return chosen if len(chosen) else found


def in_order(scene: Scene) -> tuple[Occurrences, list[int]]:
    found, way = _of_the_chosen(scene), scene.wordwork.order
    order = np.lexsort((found.versions, found.segments)).tolist()
    if way == "version":
        order = np.lexsort((found.segments, found.versions)).tolist()
    elif way != "place":
        sides = found.neighbours(1 if way == "right" else -1, 3)
        order.sort(key=lambda at: [found.tokens.plain[form] for form in sides[at]])
    return found, order


def concordance(scene: Scene) -> dict[str, object]:
    found, order = in_order(scene)
    lines = [line_of(scene, found, at) for at in order[: scene.wordwork.listed]]
    leftward = runs_right_to_left("".join(lines[0].own)) if lines else False
    return {"lines": lines, "total": len(found), "leftward": leftward}


def tree(scene: Scene) -> dict[str, object]:
    found, backward = _of_the_chosen(scene), scene.wordwork.tree == "before"
    sample = found.keeping(np.arange(0, len(found), 1 + len(found) // _MOST_BRANCHED))
    forms = [visible(form) for form in found.tokens.forms]
    root = visible(scene.inquiry.word)
    rests = [
        [forms[form] for form in side] for side in sample.neighbours(-1 if backward else 1, 12)
    ]
    figure = word_tree(
        root, [*rests], scene.views_width, backward=backward, leftward=runs_right_to_left(root)
    )
    return {"figure": figure, "total": len(found)}


def by_tiles(scene: Scene) -> tuple[list[str], list[Version], np.ndarray, np.ndarray, np.ndarray]:
    inquiry, study = scene.inquiry, scene.study
    words = [word for word in inquiry.words if len(inquiry.find(word, inquiry.language))]
    versions = inquiry.versions_in(inquiry.language)
    places = [inquiry.found.tokens.places[version.id] for version in versions]
    found = [by_tile(study, inquiry.find(word, inquiry.language)) for word in words]
    counts, firsts = (np.array([one[side][places] for one in found]) for side in (0, 1))
    return words, versions, counts, firsts, words_by_tile(study, inquiry.language)[places]


_HIDDEN = {"excuse": "No version that is ticked has this word."}


def tiled(scene: Scene) -> dict[str, object]:
    if not len(scene.inquiry.found):
        return dict(_HIDDEN)
    words, versions, counts, firsts, lengths = by_tiles(scene)
    marks = [scene.marks[version.id] for version in versions]
    colours = dict(zip(words, DEEP_FILLS, strict=False))
    return {
        "figure": tile_bars(
            counts, firsts, lengths, marks, colours, tiles(scene.study)[1], scene.views_width
        )
    }


def river(scene: Scene) -> dict[str, object]:
    if not len(scene.inquiry.found):
        return dict(_HIDDEN)
    words, versions, counts, _, lengths = by_tiles(scene)
    if scene.wordwork.river == "years":
        known, rates = by_year(
            [version.year for version in versions], counts.sum(axis=2), lengths.sum(axis=1)
        )
        places, names = np.array(known), [str(year) for year in known]
    else:
        rates = counts.sum(axis=1) / np.maximum(lengths.sum(axis=0), 1)
        names = tiles(scene.study)[1]
        places = np.arange(len(names))
    if len(places) < 2 or not rates.any():
        return {"excuse": "A stream needs two or more years, or stretches of the work."}
    bands = dict(zip(words, FILLS, strict=False))
    return {
        "figure": stream(1000 * rates, places, names, bands, "in 1,000 words", scene.views_width)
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
