"""The By section page: who is like whom in each part of the work (TileMatrix)."""

from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import combinations

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.measures.binning import evenly
from ....textproc.measures.similarity import MEASURES
from ....textproc.measures.thin_evidence import LEAST_PASSAGES
from ....textproc.tables.table import Cell, Table, as_cell
from ....textproc.translators.kinship import Kinship
from ....textproc.words.dispersion import tile_sizes, tiles
from ....viz.translators.matrices import Tiled, tile_matrix
from ....viz.translators.pair_lines import PairLine, pair_lines
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, highest_pair, lowest, of_passages
from ...views.result import LeftOutError, Result
from ...views.view import View
from ...views.view_options import option
from .similarity_page import (
    NEEDS_THREE,
    OF_SIMILARITY,
    SimilarityOptions,
    kinship_of,
    scope_of_similarity,
    unfit_for_two,
)

_USUAL_TILED, _MOST_TILED = 8, 24
# Four versions make six pairs.
_MOST_PAIRED, _MOST_LINES = 4, 6


@dataclass(frozen=True)
class TileMatrixOptions(SimilarityOptions):
    second: str = option(
        "delta", "Second measure, in blue", choices=MEASURES, kept_in="translators.second"
    )


@lru_cache(maxsize=4)
def _by_tile(found: Kinship) -> np.ndarray:
    segments = found.study.segments
    parts = np.split(segments, np.searchsorted(segments, tiles(found.study)[0][1:]))
    return np.array([found.within(part) for part in parts], np.float32)


def _table(one: Kinship, *others: Kinship) -> Table:
    values = [_by_tile(own) for own in (one, *others)]
    rows: list[list[Cell]] = [
        [section, a, b, *(as_cell(float(own[tile, row, column])) for own in values)]
        for tile, section in enumerate(tiles(one.study)[1])
        for (a, row), (b, column) in combinations(one.study.columns.items(), 2)
    ]
    methods = [one.method, *(f"and {other.method}" for other in others)]
    return Table(["section", "version", "other", *methods], rows)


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
    claim = f"The most alike{among} are most often {pair.names} ({often})"
    return of_passages(claim, context)


def _pairs(context: ViewContext, found: Kinship) -> list[tuple[int, int]]:
    """All among a few versions or those selected; else one version with each of its nearest."""
    chosen, count = sorted(context.chosen_columns), len(context.labels)
    if count <= _MOST_PAIRED or 2 <= len(chosen) <= _MOST_PAIRED:
        return list(combinations(range(count) if count <= _MOST_PAIRED else chosen, 2))
    own = context.leading_column
    nearest = np.argsort(-found.similarity[own], kind="stable").tolist()
    others = [at for at in nearest if at != own and (len(chosen) < 2 or at in chosen)]
    return [(own, other) for other in others[:_MOST_LINES]]


def _of_lines(context: ViewContext, lines: list[PairLine]) -> str:
    """Of the pair whose likeness changes most."""
    names, is_large = tiles(context.study)[1], tile_sizes(context.study) >= LEAST_PASSAGES
    courses = [(line, np.where(is_large, line.values, np.nan)) for line in lines]
    if not (courses := [one for one in courses if np.isfinite(one[1]).sum() > 1]):
        return f"No two parts have {LEAST_PASSAGES} passages each, so none is singled out."
    line, values = max(courses, key=lambda one: np.nanmax(one[1]) - np.nanmin(one[1]))
    parts = [f"“{name}”" for name in names]
    most, least = highest(parts, values, places=2), lowest(parts, values, places=2)
    both = f"{line.one.label} and {line.other.label}"
    if most.names == least.names:
        return f"{both} are equally alike in every part ({most.value:.2f})."
    return (
        f"{both} are most alike in part {most.names} ({most.value:.2f}) and least in part "
        f"{least.names} ({least.value:.2f}); that is not tested, and a small change may be chance."
    )


def _pair_lines(context: ViewContext, options: SimilarityOptions) -> Result:
    context.need_measures()
    study, found, marks = context.study, kinship_of(context, options), context.column_marks
    values = context.slowly(_by_tile, found)
    lines = [PairLine(marks[a], marks[b], values[:, a, b]) for a, b in _pairs(context, found)]
    if not (lines := [line for line in lines if np.isfinite(line.values).any()]):
        raise HexaplaError("These versions have no passage in common. Select others.")
    shown = len({mark.id for line in lines for mark in line[:2]})
    return Result(
        PAIR_LINES.title,
        unfit_for_two(found) or _of_lines(context, lines),
        pair_lines(lines, tiles(study)[1], tile_sizes(study), context.width),
        partial(_table, found),
        table_name="sections",
        hint="Select versions to choose the pairs." * (len(marks) > _MOST_PAIRED),
        formula=MEASURES[found.method].formula,
        scope=scope_of_similarity(context, shown, found.method),
    )


def _tile_matrix(context: ViewContext, options: TileMatrixOptions) -> Result:
    count = len(context.study.versions)
    if count < 3:
        raise LeftOutError(NEEDS_THREE)
    context.need_measures()
    columns = sorted(context.chosen_columns)[:_MOST_TILED]
    if len(columns) < 3:
        columns = sorted({*columns, *evenly(count, _USUAL_TILED).tolist()})
    both = (kinship_of(context, options), kinship_of(context, options, options.second))
    shown = [_by_tile(own)[:, columns][:, :, columns] for own in both]
    one, other = (
        Tiled(MEASURES[own.method].title, values) for own, values in zip(both, shown, strict=True)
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
        scope=scope_of_similarity(context, len(columns), *(own.method for own in both)),
    )


PAIR_LINES = View(
    "pair lines",
    _pair_lines,
    SimilarityOptions,
    workspace="translators",
    page="sections",
    title="How alike the versions are through the work",
    help="A line is two versions, and it is higher where they are more alike. A work without "
    "suitable sections is cut into equal parts, each named by its first passage. Among more than "
    "four versions, the lines are those of one version and its nearest, unless you select others. "
    "Click a dot for the pair’s passages there.",
    uses=OF_SIMILARITY,
    controls=("selected_words",),
    template="translators/similarity.html",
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
    controls=("second",),
)
