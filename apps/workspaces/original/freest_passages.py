"""The passages that one version takes furthest from the base, each beside its original."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.original.closeness import closeness_of
from ....textproc.original.summaries.freedom import Freest, freest, unlinked_words
from ....textproc.original.summaries.standings import PARTS, base_words
from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table, as_cell, with_references
from ....viz.original.closeness_course import FreePassage, freest_figure
from ...session.requests import Action, Request
from ...session.session import Session
from ...session.state import State
from ...views.context import ViewContext
from ...views.finding_phrases import joined, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option
from ..common.actions import opening
from ..common.closeness_words import scope_of
from ..common.passage import Entry, entry
from .closeness_page import FollowedOptions, followed

_NAMED = 3


@dataclass(frozen=True)
class FreestOptions(FollowedOptions):
    most: int = option(5, "Up to", offered=(5, 10, 20, 50), least=1, most=200)
    doubtful: bool = option(
        False,
        "Include those that may be misaligned",
        tip="Words that stand in the wrong passage look just like freedom.",
    )


def _table(study: Study, version: Version, found: Freest, rows: list[int]) -> Table:
    corpus, measured = study.corpus, closeness_of(study.studies, version.id)
    figures = ("closeness", *PARTS)
    cells: list[list[Cell]] = [
        [
            corpus.segments[number].id,
            version.id,
            *(as_cell(getattr(measured, name)[number]) for name in figures),
            int(found.suspect[row]),
            corpus.passage(number, corpus.base_id),
            corpus.passage(number, version.id),
        ]
        for row, number in zip(rows, study.segments[rows].tolist(), strict=True)
    ]
    columns = ["segment", "version", *figures, "doubtful", "base_text", "text"]
    return with_references(corpus, Table(columns, cells))


def _pair(session: Session, segment: int, version: Version) -> list[Entry]:
    """The base's text and the version's, each with its unlinked words marked."""
    sides = (session.corpus.base, version)
    places = dict(zip(sides, unlinked_words(session.studies, version, segment), strict=True))

    def marking(session: Session, segment: int, side: Version) -> dict[int, str]:
        return dict.fromkeys(places[side], "unmatched")

    return [entry(session, segment, side, marking)._replace(notes=[]) for side in sides]


def _finding(version: Version, found: Freest, first: list[FreePassage], doubtful: bool) -> str:
    labels = [one.mark.label for one in first]
    names = joined([f"“{label}”" for label in labels] if "," in "".join(labels) else labels)
    figures = joined([f"{one.closeness:.2f}" for one in first])
    claim = (
        f"{version.label} goes furthest from the base in {names} (closeness {figures}, against "
        f"its mean of {found.mean:.2f})"
    )
    if any(one.suspect for one in first):
        return f"{claim}; some of that may be misalignment."
    claim += ", with no sign of misalignment" * doubtful
    if min(one.words for one in first) < found.telling_words:
        return f"{claim}; short passages are weak evidence."
    return resting_on(claim, int(np.isfinite(found.shortfall).sum()), "passage")


def _freest(context: ViewContext, options: FreestOptions) -> Result:
    study, version = context.study, followed(context, options.version)
    found = freest(study, version)
    rows = (found.rows if options.doubtful else found.sure_rows)[: options.most].tolist()
    if not rows:
        raise HexaplaError(
            f"No passage of {version.label} that is long enough and surely aligned is freer than "
            "its mean. Loosen the filters, or include those that may be misaligned."
        )
    measured, words = closeness_of(study.studies, version.id), base_words(study)
    values, suspect = measured.closeness[study.segments].tolist(), found.suspect.tolist()
    passages = [
        FreePassage(context.segment_mark(row), values[row], int(words[row]), suspect[row])
        for row in rows
    ]
    return Result(
        f"The freest passages of {version.label}",
        _finding(version, found, passages[:_NAMED], options.doubtful),
        freest_figure(passages, context.marks[version.id], found.mean, context.width),
        partial(_table, study, version, found, rows),
        options=replace(options, version=version.id),
        details={"passages": passages, "version": version, "measured": measured, "pair": _pair},
        scope=scope_of(context, [version]),
    )


def _open_freest(session: Session, request: Request) -> State:
    version = session.corpus.version(request.value)
    rows = freest(session.study, version).sure_rows
    segment = int(session.study.segments[rows[0]]) if len(rows) else session.segment
    state = opening(session, segment, versions=(version.id,), brushes=())
    return state.with_field("followed", version.id, "original")


CLOSENESS_ACTIONS: dict[str, Action] = {"freest": _open_freest}

FREEST = View(
    "freest passages",
    _freest,
    FreestOptions,
    workspace="original",
    page="closeness",
    title="The freest passages",
    help="These passages fall furthest below the version’s own mean closeness. A short passage "
    "says little, so it ranks lower, and a very short one is left out. So is one that may be "
    "misaligned, because its alignment is unsure or because a neighbour makes up for its length."
    "\n\nRare words are hard to link, so a difficult passage can seem freer than it is. Read a "
    "passage before you cite it.",
    uses=Uses.FILTERS | Uses.VERSIONS,
    in_report=True,
    template="original/freest.html",
)
