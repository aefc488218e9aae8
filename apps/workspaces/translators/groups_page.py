"""The Groups page: Viv or Eddy by group, and Viv against a speaker's importance."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....textproc.tables.table import Table
from ....textproc.translators import findings_in_words
from ....textproc.translators.facts import fields
from ....textproc.translators.groups import Importance, grouping, importance, passage_labels, ways
from ....viz.translators.intervals import against_importance, intervals
from ...session.session import Session
from ...views.context import ViewContext
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import NoOptions, option

_MOST_ROWS = 80
_EQUAL = (
    "Two versions always have the same Eddy. Group the passages instead, or tick a third version."
)


@dataclass(frozen=True)
class GroupMeanOptions:
    by: str = option(
        "", "Group by", choices=lambda context, _: ways(context.study), kept_in="translators.by"
    )
    open_group: str = option("", page_only=True, kept_in="translators.group")


def way_of(study: Study, by: str) -> str:
    """The way to group that is asked for, if this study has it, or else its first."""
    known = ways(study)
    return by if by in known else known[0]


def members_of(study: Study, way: str, name: str) -> list[int]:
    """Rows, the most disputed first, or else columns."""
    labels = passage_labels(study).get(way, [])
    if any(labels):
        return [row for row in study.ranking.tolist() if name in labels[row]]
    return [at for at, value in enumerate(fields(study.versions).get(way, ())) if value == name]


def _means(context: ViewContext, options: GroupMeanOptions) -> Result:
    context.need_measures()
    study, way = context.study, way_of(context.study, options.by)
    of_passages = any(passage_labels(study).get(way, ()))
    if context.paired and not of_passages:
        raise HexaplaError(_EQUAL)
    found, name = context.slowly(grouping, study, way), "Viv" if of_passages else "Eddy"
    groups = found.groups
    if way not in ("section", "century", "decade"):
        groups = sorted(groups, key=lambda group: -len(group.members))
    kept = np.sort(np.argsort([group.p for group in groups], kind="stable")[:_MOST_ROWS])
    return Result(
        f"Mean {name} by {way}",
        findings_in_words.of_grouping(found),
        intervals([groups[at] for at in kept], name, options.open_group, context.width),
        partial(measure_tables.groups, study, by=way),
        table_notes={"by": way},
        options=replace(options, by=way),
        details={"hidden": len(groups) - len(kept)},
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
    study, own = session.study, session.state.translators
    way = way_of(study, own.by)
    rows = members_of(study, way, own.group) if any(passage_labels(study).get(way, ())) else []
    return {"name": own.group, "segments": study.segments[rows].tolist()}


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
    "independent. Click a row for its members.",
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
