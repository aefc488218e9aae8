"""The Groups page: Viv, Eddy or closeness by group, and Viv against a speaker's importance."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.original.summaries.freedom import freest_rows
from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....textproc.tables.table import Table
from ....textproc.translators import findings_in_words
from ....textproc.translators.facts import fields
from ....textproc.translators.groups import (
    Importance,
    grouped_versions,
    grouping,
    importance,
    passage_labels,
    passage_ways,
    ways,
)
from ....viz.translators.intervals import against_importance, intervals
from ...session.session import Session
from ...views.context import ViewContext
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import NoOptions, option
from ..common.closeness_words import NO_MERIT, need_variation, scope_of, standings_of

_MOST_ROWS = 80
_EQUAL = (
    "Two versions always have the same Eddy. Group the passages instead, or tick a third version."
)


@dataclass(frozen=True)
class GroupMeanOptions:
    measure: str = option(
        "variation",
        choices={"variation": "Disagreement", "closeness": "Closeness to the base"},
        control="labelled switch",
        kept_in="translators.measure",
    )
    by: str = option(
        "",
        "Group by",
        choices=lambda context, options: ways(context.study, options.measure),
        kept_in="translators.by",
    )
    open_group: str = option("", page_only=True, kept_in="translators.group")


def way_of(study: Study, by: str, measure: str) -> str:
    """The way to group that is asked for, if this study has it, or else its first."""
    known = ways(study, measure)
    return by if by in known else known[0]


def passages_of(study: Study, way: str, name: str, measure: str) -> list[int]:
    """A group's segments, the most disputed or the freest first."""
    if not any(labels := passage_labels(study).get(way, [])):
        return []
    if measure == "closeness":
        ranking = freest_rows(study, tuple(grouped_versions(study, measure)))
    else:
        ranking = study.ranking
    return [int(study.segments[row]) for row in ranking.tolist() if name in labels[row]]


def versions_of(study: Study, way: str, name: str, measure: str) -> tuple[str, ...]:
    versions = grouped_versions(study, measure)
    values = fields(versions).get(way, ())
    return tuple(one.id for one, value in zip(versions, values, strict=False) if value == name)


def _means(context: ViewContext, options: GroupMeanOptions) -> Result:
    study, measure = context.study, options.measure
    way, versions = way_of(study, options.by, measure), grouped_versions(study, measure)
    if measure == "closeness":
        standings_of(context, versions)
    else:
        need_variation(context)
        if context.paired and way not in passage_ways(study):
            raise HexaplaError(_EQUAL)
    found = context.slowly(grouping, study, way, measure)
    groups = found.groups
    if way not in ("section", "century", "decade"):
        groups = sorted(groups, key=lambda group: -len(group.members))
    kept = np.sort(np.argsort([group.p for group in groups], kind="stable")[:_MOST_ROWS])
    return Result(
        f"Mean {found.measure} by {way}",
        findings_in_words.of_grouping(found),
        intervals(found, [groups[at] for at in kept], options.open_group, context.width),
        partial(measure_tables.grouping_table, found),
        table_notes={"by": way},
        hint=NO_MERIT if measure == "closeness" else "",
        options=replace(options, by=way),
        details={"hidden": len(groups) - len(kept)},
        scope=scope_of(context, versions) if measure == "closeness" else "",
    )


def _speakers_table(found: Importance) -> Table:
    columns = (found.names, map(len, found.rows), found.shares.tolist(), found.viv.tolist())
    rows = [[*row] for row in zip(*columns, strict=True)]
    return Table(["speaker", "speeches", "share", "viv"], rows)


def _speakers(context: ViewContext, options: NoOptions) -> Result:
    if context.obstacle or not context.corpus.speakers:
        raise LeftOutError(context.obstacle or "This needs a work with speakers, such as a play.")
    found = context.slowly(importance, context.study)
    return Result(
        SPEAKERS.title,
        findings_in_words.of_importance(found),
        against_importance(found, context.width),
        partial(_speakers_table, found),
    )


def opened_group(session: Session) -> dict[str, object]:
    context, study, own = session.context, session.study, session.state.translators
    way, is_closeness = way_of(study, own.by, own.measure), own.measure == "closeness"
    segments, quoted = [], context.typical
    # While closeness is being worked out, the figure asks again for both.
    with suppress(HexaplaError):
        if is_closeness:
            versions = grouped_versions(study, own.measure)
            standings_of(context, versions)
            quoted = versions[0]
        segments = passages_of(study, way, own.group, own.measure)
    first = "the freest" if is_closeness else "the most disputed"
    return {"name": own.group, "segments": segments, "first": first, "quoted": quoted.id}


GROUPS = View(
    "groups",
    _means,
    GroupMeanOptions,
    workspace="translators",
    page="groups",
    title="Means by group",
    help="Passages are grouped for their Viv, and versions for their Eddy. The interval is a "
    "bootstrap. The test shuffles the labels, for passages among those of like length, and holds "
    "each group against the most extreme of each shuffle. It takes neighbouring passages as "
    "independent. Click a row for its members.\n\n"
    "Closeness to the base can be grouped in both ways, and needs only one translation. It is that "
    "of the versions in the chosen language, and a passage weighs as much as its words.",
    uses=Uses.VIV,
    in_report=True,
    template="translators/groups.html",
)
SPEAKERS = View(
    "speakers",
    _speakers,
    workspace="translators",
    page="groups",
    title="Are the main parts translated more variously?",
    help="Geng (2012, 7.6) asks whether Viv rises with a speaker’s importance: the “Othello "
    "effect”. A dot is a speaker with three or more speeches. Main parts have longer speeches, so "
    "each Viv is taken against speeches of like length.",
    uses=Uses.VIV,
    in_report=True,
)
