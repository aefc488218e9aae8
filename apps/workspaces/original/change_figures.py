"""The map of what is left out and added, and the words that a translator habitually changes."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ....corpus.model import Version
from ....corpus.passages.passage_names import passage_names
from ....textproc.measures.binning import even_runs
from ....textproc.original.change_ranking import Question, answering, is_from_elsewhere, is_sure
from ....textproc.original.changes import Change
from ....textproc.original.habits import habits
from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table
from ....viz.core.axes import WorkAxis
from ....viz.core.marks import label_room
from ....viz.original import change_map
from ....viz.original.change_bars import HabitBar, habit_bars
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option
from ..common.linked import need_changes, translations
from .change_list import EXTENTS, SEVERAL, asked, scope, standing, version_choices

_KINDS = ("added", "omitted")
_LONGEST_NAME, _HABITS, _MANY = 130, 12, 8
_TOTALS = "version omitted_words added_words omissions additions confirmed dismissed"


@dataclass(frozen=True)
class MapOptions:
    extent: str = option("all", choices=EXTENTS, kept_in="original.extent")
    version: str = option("", page_only=True, kept_in="original.changer")


def _habit_choices(context: ViewContext, options: Any) -> dict[str, str]:
    return version_choices(context, options) | {"": "Whoever changes most"}


@dataclass(frozen=True)
class HabitOptions:
    version: str = option("", choices=_habit_choices, needs=SEVERAL, kept_in="original.changer")


@lru_cache(maxsize=2)
def _axis(study: Study, left: float, width: float) -> WorkAxis:
    corpus, no_viv = study.corpus, np.zeros(len(study.segments))
    return WorkAxis(corpus.segments, study.segments, no_viv, left, width, passage_names(corpus))


def column_of(study: Study, segments: list[int], columns: int) -> np.ndarray:
    rows = np.searchsorted(study.segments, segments, side="right") - 1
    return even_runs(len(study.segments), columns).holding(rows)


@lru_cache(maxsize=2)
def _words(study: Study, names: tuple[str, ...], extent: str, columns: int) -> np.ndarray:
    """By version, kind of change, sureness and column."""
    words = np.zeros((len(names), len(_KINDS), 2, columns), np.int64)
    for own, name in zip(words, names, strict=True):
        if changes := answering(study, name, Question(extent=extent)):
            cells = (
                np.array([_KINDS.index(one.kind) for one in changes]),
                np.array([int(not is_sure(one)) for one in changes]),
                column_of(study, [one.segment for one in changes], columns),
            )
            np.add.at(own, cells, [one.size for one in changes])
    return words


def _absent(study: Study, name: str, columns: int) -> np.ndarray:
    lacking = np.isin(study.segments, list(study.studies.not_selected(name)))
    return even_runs(len(lacking), columns).all(lacking)


def _caveat(changes: list[Change]) -> str:
    words = sum(one.size for one in changes if is_from_elsewhere(one))
    elsewhere = f"{words:,} added words are in long passages, probably from another edition; "
    return elsewhere * bool(words) + standing(changes)


def _map_finding(versions: list[Version], totals: np.ndarray, caveat: str) -> str:
    labels, (added, omitted) = [one.label for one in versions], totals.T
    if not totals.any():
        return "Nothing was found to be left out or added."
    if len(versions) == 1:
        claim = f"{labels[0]} leaves out {counted(omitted[0], 'word')} and adds {added[0]:,}"
        return f"{claim}; {caveat}."
    leaders = {"left out": highest(labels, omitted), "added": highest(labels, added)}
    claims = [
        f"{verb} by {one.names} ({one.value:,.0f})" for verb, one in leaders.items() if one.value
    ]
    return f"The most words are {' and '.join(claims)}; {caveat}."


def _totals(study: Study, versions: list[Version], extent: str) -> Table:
    rows: list[list[Cell]] = []
    for version in versions:
        omitted, added, confirmed, dismissed = (
            answering(study, version.id, Question(kind, extent, ruling=ruling))
            for kind, ruling in (
                ("omitted", ""),
                ("added", ""),
                ("", "confirmed"),
                ("", "dismissed"),
            )
        )
        words = (sum(one.size for one in changes) for changes in (omitted, added))
        rows.append([version.id, *words, *map(len, (omitted, added, confirmed, dismissed))])
    return Table([*_TOTALS.split()], rows)


def _map(context: ViewContext, options: MapOptions) -> Result:
    study, versions, extent = context.study, need_changes(context), asked(options.extent)
    chosen = (options.version, *context.selection.versions)
    marks = [context.marks[one.id]._replace(chosen=one.id in chosen) for one in versions]
    left = label_room(marks, _LONGEST_NAME) + 10
    axis = _axis(study, left, context.width - left - change_map.TOTALS_WIDTH)
    columns = change_map.column_count(len(study.segments), axis.width)
    words = _words(study, tuple(mark.id for mark in marks), extent, columns)
    rows = [
        change_map.MapRow(
            mark,
            own,
            _absent(study, mark.id, columns),
            {"data_action": "changes-of", "data_value": mark.id, "data_version": mark.id},
        )
        for mark, own in zip(marks, words, strict=True)
    ]
    question = Question(extent=extent)
    changes = [one for mark in marks for one in answering(study, mark.id, question)]
    only = f" ({EXTENTS[extent].lower()} only)" if extent in EXTENTS else ""
    return Result(
        f"Left out and added, through {context.corpus.title}{only}",
        _map_finding(versions, words.sum(axis=(2, 3)), _caveat(changes)),
        change_map.change_map(axis, rows, None if context.wait else context.row),
        lambda: _totals(study, versions, extent),
        table_name="totals of changes",
        hint="Click a bar to read it, or a name for its list below." * (len(rows) > _MANY),
        scope=f"{scope(context, versions)} The bars hold {counted(len(changes), 'change')}.",
        scene=lambda: change_map.change_map_scene(axis, rows, context.row),
    )


def _changed_most(context: ViewContext) -> Version:
    def words(version: Version) -> int:
        changes = answering(context.study, version.id, Question(extent="phrases"))
        return sum(one.size for one in changes)

    return max(translations(context), key=words)


def _habits(context: ViewContext, options: HabitOptions) -> Result:
    asked_for = [one for one in need_changes(context) if one.id == options.version]
    version = asked_for[0] if asked_for else _changed_most(context)
    found = {kind: habits(context.study, version.id, kind) for kind in _KINDS}
    bars = {
        kind: [
            HabitBar(
                *one,
                {"data_action": "habit", "data_about": [version.id, kind], "data_value": one.word},
            )
            for one in own[:_HABITS]
        ]
        for kind, own in found.items()
    }
    claims = [
        f"{verb} “{own[0].word}” ({own[0].changed} of its {own[0].uses:,} uses)"
        for verb, own in zip(("adds", "leaves out"), found.values(), strict=True)
        if own
    ]
    finding = (
        f"No word is added or left out by {version.label} so often that it looks like a habit."
    )
    if claims:
        claim = f"By the machine’s count, {version.label} most often {' and '.join(claims)}"
        finding = resting_on(claim, max(own[0].changed for own in found.values() if own), "case")
    rows: list[list[Cell]] = [
        [version.id, kind, *one] for kind, own in found.items() for one in own
    ]
    return Result(
        f"What {version.label} habitually adds and leaves out",
        finding,
        habit_bars(bars, context.width) if claims else "",
        Table(["version", "kind", "word", "changed", "uses"], rows),
        hint="Click a word for its places." if claims else "",
        scope=scope(context, [version]),
    )


CHANGE_MAP = View(
    "change map",
    _map,
    MapOptions,
    workspace="original",
    page="changes",
    title="Left out and added, through the work",
    help="Each version has a line, which runs from the first passage to the last. What it adds "
    "rises from the line, and what it leaves out of the original hangs from it. A bar’s height is "
    "the square root of its words, on one scale for all versions. Its pale part is unsure.\n\n"
    "Click a bar to read the largest change there, or a version’s name to list its changes. "
    "Dismissed changes are not counted.\n\n"
    "Words that are left out are the original’s, and words that are added are the version’s. "
    "Languages differ in how many words they need, so compare additions within one language.",
    uses=Uses.FILTERS | Uses.VERSIONS,
    in_report=True,
    controls=(),
)

HABITS = View(
    "habits",
    _habits,
    HabitOptions,
    workspace="original",
    page="changes",
    title="What is habitually added and left out",
    help="These words stand most often in the phrases that a version adds, and in the phrases of "
    "the original that it leaves out. Stop words and whole passages are not counted. A word is "
    "listed only if it is changed clearly more often than the version’s words at large.\n\n"
    "It shows the version that is chosen above the list, or else the one that changes most.",
    uses=Uses.FILTERS,
    in_report=True,
    controls=(),
    template="original/habits.html",
)
