"""Each version as a block of cells or lines, coloured by a measure or a word's rate."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from .....corpus.passages.passage_names import passage_names
from .....textproc.read.courses import Course
from .....textproc.read.shifts import clearest_shift
from .....textproc.read.work_stretches import WINDOW_WORDS, Level, stretches
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table, as_cell
from .....textproc.translators.findings_in_words import written_p
from .....viz.read.through.fingerprint_blocks import Fingerprints, most_cells
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest, lowest, resting_on
from ....views.page_layout import THROUGH_PAGE
from ....views.result import Result
from ....views.view import View
from ....views.view_options import option
from ...common.followed_measure import (
    MeasureOptions,
    followed_course,
    measure_in_force,
    scope_of_course,
)
from .page_parts import Measured

_LEVELS = {"section": "Sections", "window": f"{WINDOW_WORDS} words", "passage": "Passages"}


@dataclass(frozen=True)
class FingerprintOptions(MeasureOptions):
    cells: Level = option("window", choices=_LEVELS, control="switch")


def _extremes(course: Course) -> str:
    labels = [version.label for version in course.versions]
    most, least = highest(labels, course.whole), lowest(labels, course.whole)
    high, low = (course.written.format(one.value) for one in (most, least))
    if high == low:
        whose = labels[0] if len(labels) == 1 else "every version"
        return f"{course.title} comes to {high} in {whose}"
    return f"{course.title} is highest in {most.names} ({high}) and lowest in {least.names} ({low})"


@lru_cache(maxsize=4)
def _finding(study: Study, course: Course) -> str:
    claim, labels = _extremes(course), [version.label for version in course.versions]
    if (shift := clearest_shift(course)) is None:
        claim += "; there is too little here to look for a change of manner"
    elif not shift.is_clear:
        claim += "; no lasting change part way is greater than chance"
    else:
        place = passage_names(study.corpus)[study.segments[shift.row]]
        change = f"{'rises' if shift.rises else 'falls'} near {place}"
        means = " to ".join(map(course.written.format, (shift.before, shift.after)))
        if len(labels) == 1:
            claim += f"; it {change} (from {means}, {written_p(shift.p)}), perhaps with the subject"
        else:
            others = labels[1 - shift.column] if len(labels) == 2 else "the others"
            claim += f"; measured against {others}, {labels[shift.column]} {change}"
            claim += f" ({written_p(shift.p)})"
    if course.uses is None:
        return resting_on(claim, len(study.segments), "passage")
    return resting_on(claim, int(course.uses.sum()), "occurrence")


@lru_cache(maxsize=2)
def _blocks(
    study: Study, course: Course, level: Level, width: float
) -> tuple[Measured, Fingerprints]:
    cut = stretches(study, level, most_cells(len(course.versions)))
    measured = Measured.of(study, course, cut)
    return measured, Fingerprints(
        measured.values,
        cut.runs.means(course.words) if level == "passage" else None,
        measured.opens,
        [version.id for version in course.versions],
        cut.names,
        cut.heads,
        measured.name,
        course.written,
        cut.meaning,
        width,
    )


def _table(measured: Measured) -> Table:
    cut, course = measured.stretches, measured.course
    words = cut.runs.sums(course.words)
    rows: list[list[Cell]] = [
        [version.id, name, int(words[at, column]), as_cell(measured.values[at, column])]
        for column, version in enumerate(course.versions)
        for at, name in enumerate(cut.names)
    ]
    return Table(["version", "place", "words", "value"], rows)


def _fingerprint(context: ViewContext, options: FingerprintOptions) -> Result:
    study, course = context.study, followed_course(context, options)
    measured, blocks = _blocks(study, course, options.cells, context.width)
    cut = measured.stretches
    marks = [context.marks[version.id] for version in course.versions]
    return Result(
        f"{course.title}, {cut.noun} by {cut.noun}",
        _finding(study, course),
        blocks.figure(marks, int(cut.runs.holding(np.array([context.row]))[0])),
        partial(_table, measured),
        table_notes={"measure": measured.name},
        backdrop=blocks.backdrop,
        scope=scope_of_course(context, course, options, counted(len(cut.runs), cut.noun)),
        options=replace(options, measure=measure_in_force(context, options)),
    )


FINGERPRINT = View(
    "fingerprint",
    _fingerprint,
    FingerprintOptions,
    workspace="read",
    page=THROUGH_PAGE,
    help="Does the manner change part way, as with a second hand? Each version is a block of "
    "cells, coloured on one scale (the literature fingerprint of Keim and Oelke 2007). The cells "
    "are cut by the base, so they match across versions. Under Passages, each passage is a line "
    "as long as its text (the SeeSoft of Eick, Steffen and Sumner 1992). Click a cell to read "
    "it.\n\n"
    "What all blocks share comes from the work, and what one has alone from its translator. The "
    "sentence above the figure tests for one lasting change against the other versions.",
    template="read/with_word.html",
)
