"""A measure or a word's rate through the work, with the versions grouped by period."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from .....corpus.model import Version
from .....textproc.measures.thin_evidence import LEAST_GROUPED_VERSIONS
from .....textproc.measures.variation import known_mean
from .....textproc.read.courses import band_across
from .....textproc.read.work_stretches import WINDOW_WORDS, stretches
from .....textproc.tables.table import Cell, Table, as_cell
from .....textproc.translators import facts
from .....viz.core.colours import GREY, MUTED, PALETTE
from .....viz.read.through.period_lines import LEFT, Period, Timelines, plot_width
from ....views.context import ViewContext, work_axis
from ....views.finding_phrases import counted, highest, resting_on
from ....views.page_layout import THROUGH_PAGE
from ....views.result import Result
from ....views.view import View
from ....views.view_options import Need, option
from ...common.followed_measure import (
    MeasureOptions,
    followed_course,
    measure_in_force,
    scope_of_course,
)
from ...common.page_menu import MOST_OF_FEW
from .page_parts import Measured

_VERSION, _PERIOD = "version", "period"
_PERIOD_YEARS, _MOST_PERIODS = (10, 25, 50, 100, 200, 500, 1000), 4
_MOST_STRETCHES, _LEAST_STRETCHES, _MOST_POINTS, _MOST_STACKED = 120, 16, 3000, 12
_LEAST_SECTIONS, _LEAST_COVERED = 8, 0.6


def _groupings(context: ViewContext, options: object) -> list[str]:
    fields = facts.fields(context.study.versions)
    shared = [name for name, own in fields.items() if 1 < len(set(own)) < len(own)]
    return list(dict.fromkeys([_VERSION, *[_PERIOD] * ("century" in fields), *shared]))


def _usual_grouping(versions: list[Version]) -> str:
    is_dated = any(version.year is not None for version in versions)
    return _PERIOD if len(versions) > MOST_OF_FEW and is_dated else _VERSION


def _pools_points(context: ViewContext, options: "TimelinesOptions") -> bool:
    by = options.by or _usual_grouping(context.study.versions)
    return by != _VERSION or options.smoothing > 0


@dataclass(frozen=True)
class TimelinesOptions(MeasureOptions):
    by: str = option("", "A line for each", choices=_groupings)
    form: Literal["overlaid", "stacked"] = option(
        "overlaid", choices={"overlaid": "Overlaid", "stacked": "Stacked"}, control="switch"
    )
    cells: Literal["", "section", "window"] = option(
        "", "Cut into", choices={"section": "sections", "window": f"{WINDOW_WORDS} words"}
    )
    smoothing: int = option(
        0, least=0, most=10, control="slider", tip="How many neighbours on each side count too"
    )
    deviation: bool = option(
        True,
        tip="A band about each line, or among many about those selected",
        needs=Need("groups of versions, or smoothing", _pools_points),
    )


def _period_names(versions: list[Version]) -> list[str]:
    """By the shortest round span of years that gives only a few periods."""
    years = [version.year for version in versions if version.year is not None]
    fitting = (n for n in _PERIOD_YEARS if len({year // n for year in years}) <= _MOST_PERIODS)
    span = next(fitting, _PERIOD_YEARS[-1])

    def name(year: int | None) -> str:
        if year is None:
            return "no year"
        own = [one for one in years if one // span == year // span]
        ends = (f"{one}" if one >= 0 else f"{-one} BC" for one in sorted({min(own), max(own)}))
        return " to ".join(ends)

    return [name(version.year) for version in versions]


def _groups(versions: list[Version], by: str) -> list[tuple[str, list[int]]]:
    if by == _VERSION:
        return [(version.label, [column]) for column, version in enumerate(versions)]
    usual = [""] * len(versions)
    names = _period_names(versions) if by == _PERIOD else facts.fields(versions).get(by, usual)
    groups: dict[str, list[int]] = {}
    for column, name in enumerate(names):
        groups.setdefault(name or f"no {by}", []).append(column)
    return list(groups.items())


def _periods(context: ViewContext, measured: Measured, options: TimelinesOptions) -> list[Period]:
    versions, periods = measured.course.versions, []
    groups = _groups(versions, options.by)
    opens = np.broadcast_to(measured.opens, measured.values.shape)
    for at, (name, columns) in enumerate(groups):
        marks = [context.marks[versions[column].id] for column in columns]
        values, is_chosen = measured.values[:, columns], all(mark.chosen for mark in marks)
        colour = PALETTE[at % len(PALETTE)] if len(groups) <= len(PALETTE) or is_chosen else GREY
        colour = marks[0].colour if options.by == _VERSION else colour
        colour = MUTED if colour == GREY and options.form == "stacked" else colour
        ids, labels = [mark.id for mark in marks], [mark.label for mark in marks]
        band = band_across(values).smoothed(options.smoothing)
        if np.isfinite(band.means).any():
            periods.append(
                Period(name, colour, is_chosen, ids, labels, values, opens[:, columns], band)
            )
    return periods


def settled(context: ViewContext, options: TimelinesOptions) -> tuple[Measured, TimelinesOptions]:
    """What is measured, and the options with nothing left to the default."""
    study, course = context.study, followed_course(context, options)
    by = options.by or _usual_grouping(course.versions)
    most = int(np.clip(_MOST_POINTS // len(course.versions), _LEAST_STRETCHES, _MOST_STRETCHES))
    has_enough = len(stretches(study, "section", most).runs) >= _LEAST_SECTIONS
    cells = options.cells or ("section" if has_enough else "window")
    measured = Measured.of(study, course, stretches(study, cells, most))
    return measured, replace(
        options, measure=measure_in_force(context, options), by=by, cells=cells
    )


def _columns(measured: Measured, *periods: Period) -> list[int]:
    names = {name for period in periods for name in period.versions}
    return [at for at, version in enumerate(measured.course.versions) if version.id in names]


def _peak(measured: Measured, period: Period) -> str:
    course, cut = measured.course, measured.stretches
    means = band_across(period.values).means
    peak = highest(cut.names, means)
    claim = f"In {period.name}, {course.title} is highest in {peak.names}"
    if course.uses is None:
        return f"{claim} ({course.written.format(peak.value)})"
    uses = cut.runs.sums(course.uses)[:, _columns(measured, period)].sum(axis=1)
    missing = int(np.count_nonzero(means == 0))
    claim += f" ({uses[np.nanargmax(means)]:,.0f} of {counted(int(uses.sum()), 'use')})"
    return claim + f", and absent from {missing} of {counted(len(means), cut.noun)}" * bool(missing)


def _gap(measured: Measured, periods: list[Period]) -> str:
    """Between the highest and the lowest group, unsmoothed. Groups of one or two give way."""
    large = [one for one in periods if len(one.versions) >= LEAST_GROUPED_VERSIONS]
    ranked = sorted(
        large if len(large) > 1 else periods,
        key=lambda one: float(known_mean(one.values.ravel(), axis=0)),
    )
    high, low, cut = ranked[-1], ranked[0], measured.stretches
    gaps = band_across(high.values).means - band_across(low.values).means
    if not (above := int(np.count_nonzero(gaps > 1e-9))):
        return _peak(measured, high)
    compared = counted(int(np.isfinite(gaps).sum()), cut.noun)
    higher, lower = (
        one.name
        if one.labels == [one.name]
        else f"“{one.name}” ({counted(len(one.labels), 'version')})"
        for one in (high, low)
    )
    more = "higher" if measured.course.uses is None else "commoner"
    claim = (
        f"{measured.course.title} is {more} in {higher} than in {lower} in {above} of {compared}"
    )
    # Where a version lacks much of the text, the gap may be one of subject.
    words = cut.runs.sums(measured.course.words[:, _columns(measured, high, low)])
    shares = words / np.maximum(words.sum(axis=0), 1)
    gaps[shares.min(axis=1) < _LEAST_COVERED * np.median(shares, axis=1)] = np.nan
    return (
        f"{claim}, and most so in {highest(cut.names, gaps).names}" if (gaps > 0).any() else claim
    )


def _finding(measured: Measured, periods: list[Period]) -> str:
    compared = [one for one in periods if one.chosen] or periods
    claim = _gap(measured, compared) if len(compared) > 1 else _peak(measured, compared[0])
    if (uses := measured.course.uses) is not None:
        return resting_on(claim, int(uses.sum()), "occurrence")
    return resting_on(claim, len(measured.study.segments), "passage")


def _table(measured: Measured, periods: list[Period]) -> Table:
    rows: list[list[Cell]] = [
        [period.name, name, int(count), as_cell(mean), as_cell(deviation)]
        for period in periods
        for name, mean, deviation, count in zip(measured.stretches.names, *period.band, strict=True)
    ]
    return Table(["group", "place", "points", "mean", "deviation"], rows)


def _timelines(context: ViewContext, options: TimelinesOptions) -> Result:
    measured, options = settled(context, options)
    cut, course, periods = measured.stretches, measured.course, _periods(context, measured, options)
    is_stacked, shown = options.form == "stacked", periods
    said = [f"Smoothed over {options.smoothing} neighbours on each side."] * bool(options.smoothing)
    if is_stacked and len(periods) > _MOST_STACKED:
        shown = sorted(periods, key=lambda one: not one.chosen)[:_MOST_STACKED]
        said.append(
            f"Only {_MOST_STACKED} of the {len(periods):,} are stacked, the selected first."
        )
    lines = Timelines(
        shown,
        np.append(cut.runs.starts, cut.runs.rows),
        cut.names,
        cut.heads,
        measured.name,
        course.written,
        cut.meaning,
        is_stacked,
        options.deviation,
        said,
        context.width,
        context.tall(390),
    )
    axis = work_axis(context.study, LEFT, plot_width(context.width))
    return Result(
        f"{course.title} through the work, by {options.by}",
        _finding(measured, periods),
        lines.figure(axis, context.row),
        partial(_table, measured, periods),
        table_notes={"measure": measured.name},
        scope=scope_of_course(context, course, options, counted(len(cut.runs), cut.noun)),
        options=options,
        scene=lines.scene,
    )


TIMELINES = View(
    "timelines",
    _timelines,
    TimelinesOptions,
    workspace="read",
    page=THROUGH_PAGE,
    help="Did a habit change everywhere in the work, or only in places? The work runs from left "
    "to right, and the versions are grouped by their years or by a field of yours (the multiple "
    "timelines of Di Silvestro, section 3.4.4). A point is one version in one part of the work, "
    "and a line is the mean of a group’s points. Stack the groups to see the points.\n\n"
    "Click a line to select its versions. Drag across the work to select the passages of that "
    "stretch; of a long one, you get those in which the measure is highest. The sentence above "
    "the figure is never smoothed.",
    template="read/with_word.html",
)
