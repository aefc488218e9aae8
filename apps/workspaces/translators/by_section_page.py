"""The By section page: who is like whom in each part of the work (TileMatrix)."""

from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import combinations

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.measures.similarity import MEASURES
from ....textproc.patterns.clutter import evenly
from ....textproc.tables.table import Cell, Table, as_cell
from ....textproc.translators.kinship import Kinship
from ....textproc.words.dispersion import tiles
from ....viz.translators.matrices import Tiled, tile_matrix
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest_pair, of_passages
from ...views.result import Result
from ...views.view import View
from ...views.view_options import option
from .similarity_page import NEEDS_THREE, OF_SIMILARITY, SimilarityOptions, kinship_of

_USUAL_TILED, _MOST_TILED = 8, 24


@dataclass(frozen=True)
class TileMatrixOptions(SimilarityOptions):
    second: str = option("delta", "and", choices=MEASURES, kept_in="translators.second")


@lru_cache(maxsize=4)
def _by_tile(found: Kinship) -> np.ndarray:
    segments = found.study.segments
    parts = np.split(segments, np.searchsorted(segments, tiles(found.study)[0][1:]))
    return np.array([found.within(part) for part in parts], np.float32)


def _table(one: Kinship, other: Kinship) -> Table:
    rows: list[list[Cell]] = [
        [section, a, b, *(as_cell(float(_by_tile(own)[tile, row, column])) for own in (one, other))]
        for tile, section in enumerate(tiles(one.study)[1])
        for (a, row), (b, column) in combinations(one.study.columns.items(), 2)
    ]
    return Table(["section", "version", "other", one.method, f"and {other.method}"], rows)


def _finding(context: ViewContext, names: list[str], similarities: np.ndarray) -> str:
    """`similarities` is sections by versions by versions."""
    pairs = np.where(np.triu(np.isfinite(similarities), 1), similarities, -np.inf)
    is_nearest = np.isfinite(pairs) & (pairs == pairs.max(axis=(1, 2), keepdims=True))
    pair = highest_pair(names, is_nearest.sum(axis=0))
    if pair is None or not pair.value:
        return "No two of these versions can be compared in any part of the work."
    often = f"{pair.value:.0f} of {counted(len(similarities), 'part')}"
    is_part = len(names) < len(context.study.versions)
    among = f" of the {len(names)} versions shown" if is_part else ""
    claim = f"By the first measure, the most alike{among} are most often {pair.names} ({often})"
    return of_passages(claim, context)


def _tile_matrix(context: ViewContext, options: TileMatrixOptions) -> Result:
    count = len(context.study.versions)
    if count < 3:
        raise HexaplaError(NEEDS_THREE)
    context.need_measures()
    columns = sorted(context.chosen_columns)[:_MOST_TILED]
    if len(columns) < 3:
        columns = sorted({*columns, *evenly(count, _USUAL_TILED).tolist()})
    both = (kinship_of(context, options), kinship_of(context, options, options.second))
    shown = [_by_tile(own)[:, columns][:, :, columns] for own in both]
    one, other = (
        Tiled(f"Similarity: {MEASURES[own.method].title}", values)
        for own, values in zip(both, shown, strict=True)
    )
    marks = [context.column_marks[at] for at in columns]
    hint = f"{len(columns)} versions. Select three or more to choose which."
    return Result(
        TILE_MATRIX.title,
        _finding(context, [mark.label for mark in marks], shown[0]),
        tile_matrix(one, other, tiles(context.study)[1], marks, context.width),
        partial(_table, *both),
        table_name="sections",
        hint=hint if len(columns) < count else "",
    )


TILE_MATRIX = View(
    "tile matrix",
    _tile_matrix,
    TileMatrixOptions,
    workspace="translators",
    page="sections",
    title="Who is like whom in each section",
    help="A square is a section, with one measure in each triangle (Liu’s TileMatrix). Neighbours "
    "are mirrored, so that a cell faces its fellow. A cell that darkens or fades from section to "
    "section is a change of allegiance. Click it for the pair’s passages there.",
    uses=OF_SIMILARITY,
    controls=("selected_words", "second"),
    template="translators/similarity.html",
)
