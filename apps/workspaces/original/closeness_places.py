"""Where one version is close and where free: through the work, and by speaker or section."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....corpus.model import Version
from ....corpus.passages.passage_names import passage_names
from ....textproc.measures.binning import running_mean
from ....textproc.original.summaries.freedom import Course, course, freest, window_of
from ....textproc.original.summaries.standings import (
    LEAST_PASSAGES,
    base_words,
    sure_values,
    translations_in,
)
from ....textproc.study.study import Study
from ....textproc.tables.measure_tables import grouping_table
from ....textproc.tables.table import Cell, Table, as_cell, with_references
from ....textproc.translators.groups import Group, Grouping, closeness_by_passages, passage_ways
from ....viz.core.axes import WorkAxis
from ....viz.core.marks import label_room
from ....viz.original.closeness_course import HEIGHT, LEFT, Curve, course_figure
from ....viz.original.closeness_scale import group_scale
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import option
from ..common.closeness_words import scope_of, with_interval
from .closeness_page import FollowedOptions, followed

_MOST_CURVES, _NAMED_PASSAGES, _MOST_GROUPS = 6, 5, 60
_LEVEL = 0.05


def _ways(context: ViewContext, options: object) -> list[str]:
    return passage_ways(context.study)


@dataclass(frozen=True)
class ByGroupOptions(FollowedOptions):
    by: str = option("", "By", choices=_ways)


def _course_table(study: Study, version: Version, found: Course) -> Table:
    rows: list[list[Cell]] = [
        [study.corpus.segments[number].id, version.id, as_cell(value), as_cell(running)]
        for number, value, running in zip(study.segments, found.values, found.running, strict=True)
    ]
    return with_references(
        study.corpus, Table(["segment", "version", "closeness", "running"], rows)
    )


def _of_course(context: ViewContext, version: Version, found: Course) -> str:
    def around(row: np.intp) -> str:
        name = context.passage_name(int(context.study.segments[row]))
        return f"around {name}, at {found.running[row]:.2f}"

    if (count := int(np.isfinite(found.values).sum())) < 2 * LEAST_PASSAGES:
        return f"With only {counted(count, 'passage')}, no part of {version.label} is singled out."
    lowest, highest = np.nanargmin(found.running), np.nanargmax(found.running)
    said = [f"freest {around(lowest)}"] * bool(found.running[lowest] < found.chance[0] - 1e-9)
    said += [f"closest {around(highest)}"] * bool(found.running[highest] > found.chance[1] + 1e-9)
    if not said:
        return (
            f"The closeness of {version.label} strays from its mean of {found.mean:.2f} no further "
            "than chance would take it."
        )
    return f"{version.label} is {', and '.join(said)}, against its mean of {found.mean:.2f}."


def _course(context: ViewContext, options: FollowedOptions) -> Result:
    study, version = context.study, followed(context, options.version)
    found, window, words = (
        context.slowly(course, study, version),
        window_of(study),
        base_words(study),
    )
    if np.isnan(found.running).all():
        raise LeftOutError(f"{version.label} has too few passages here to show a course.")
    others = [one for one in translations_in(study, version.language) if one is not version]
    if len(others) >= _MOST_CURVES:
        others = [one for one in others if context.marks[one.id].chosen][: _MOST_CURVES - 1]
    curves = [
        Curve(context.marks[one.id], running_mean(sure_values(study, one), words, window))
        for one in (version, *others)
    ]
    curves = [curve for curve in curves if np.isfinite(curve.running).any()]
    room = context.width - LEFT - label_room([curve.version for curve in curves], 120) - 10
    names = passage_names(study.corpus)
    axis = WorkAxis(study.corpus.segments, study.segments, 1 - found.values, LEFT, room, names)
    named = freest(study, version).sure_rows[:_NAMED_PASSAGES].tolist()
    return Result(
        f"The closeness of {version.label} through the work",
        _of_course(context, version, found),
        course_figure(
            axis,
            found,
            words,
            curves,
            named,
            context.row,
            window,
            context.width,
            context.tall(HEIGHT),
        ),
        partial(_course_table, study, version, found),
        options=FollowedOptions(version.id),
        scope=scope_of(context, [study.corpus.version(one.version.id) for one in curves]),
    )


def _of_groups(version: Version, found: Grouping) -> str:
    """A difference is named only if the intervals part and the test agrees."""
    way = found.field
    groups = [one for one in found.groups if len(one.members) >= LEAST_PASSAGES]
    if len(groups) < 2:
        return f"No two {way}s have {LEAST_PASSAGES} passages each, so none is singled out."

    def named(group: Group) -> str:
        figures = f"{with_interval(*group[2:5])}; {len(group.members):,} passages"
        return f"{'in' if way == 'section' else 'with'} {way} “{group.name}” ({figures})"

    pairs = [
        (low, high)
        for low in groups
        for high in groups
        if low.high < high.low and min(low.p, high.p) < _LEVEL
    ]
    if not pairs:
        return f"The closeness of {version.label} differs by {way} no more than chance allows."
    low, high = max(pairs, key=lambda pair: pair[1].mean - pair[0].mean)
    return f"{version.label} is freer {named(low)} than {named(high)}."


def _by_group(context: ViewContext, options: ByGroupOptions) -> Result:
    study, version = context.study, followed(context, options.version)
    known = passage_ways(study)
    way = options.by if options.by in known else known[0]
    found = context.slowly(closeness_by_passages, study, way, (version,))
    if len(known) == 1 and all(len(group.members) == 1 for group in found.groups):
        raise LeftOutError("Each section here is one passage, so there is nothing to group.")
    ranked = freest(study, version)
    groups = found.groups
    if len(groups) > _MOST_GROUPS:
        kept = np.argsort([(len(one.members) < LEAST_PASSAGES) + one.p for one in groups])
        groups = [groups[at] for at in np.sort(kept[:_MOST_GROUPS])]
    if way != "section":
        groups = sorted(groups, key=lambda one: (len(one.members) < LEAST_PASSAGES, -one.mean))
    opens = [int(study.segments[ranked.first_among(group.members)]) for group in groups]
    hidden = (
        f"Of {len(found.groups):,}, these {len(groups)} stand out most. The table has them all."
    )
    return Result(
        f"The closeness of {version.label} by {way}",
        _of_groups(version, found),
        group_scale(groups, opens, context.marks[version.id], ranked.mean, context.width),
        partial(grouping_table, found),
        table_notes={"version": version.id, "by": way},
        hint=hidden if len(groups) < len(found.groups) else "",
        options=replace(options, version=version.id, by=way),
        scope=scope_of(context, [version]),
    )


COURSE = View(
    "closeness course",
    _course,
    FollowedOptions,
    workspace="original",
    page="closeness",
    title="Closeness through the work",
    help="The thick line follows one version from the start of the work to its end, and the thin "
    "lines are others in its language. Among many versions, select those that you want beside it. "
    "Where all lines dip together, the cause may lie in the base, whose words are harder to link "
    "there. If the passages are shuffled, the thick line stays in the grey band 19 times in 20. "
    "Click anywhere to read that passage.",
    uses=Uses.FILTERS | Uses.VERSIONS | Uses.PASSAGE,
    in_report=True,
    template="original/followed.html",
)
BY_GROUP = View(
    "closeness by group",
    _by_group,
    ByGroupOptions,
    workspace="original",
    page="closeness",
    title="Closeness by speaker or section",
    help="A row is the passages of one speaker, section or tag. A difference is named only if both "
    "groups have ten passages, their intervals do not meet, and one of them stands out when "
    "passages of like length are shuffled. Click a row for its freest passage.",
    uses=Uses.FILTERS | Uses.VERSIONS,
    template="original/followed.html",
)
