"""The Borrowing page, and the evidence that a link opens."""

from dataclasses import dataclass
from functools import partial
from itertools import groupby

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.measures.binning import evenly
from ....textproc.tables import measure_tables
from ....textproc.translators.borrowing import Borrowing, borrowing
from ....textproc.translators.findings_in_words import borrowing_caution, of_borrowing, written_p
from ....textproc.translators.shared_wording import by_stretch, covered, evidence
from ....viz.core.marks import label_room
from ....viz.translators.family_tree import family_tree, family_tree_scene, following
from ...session.session import Session
from ...views.background import in_background
from ...views.context import ViewContext, work_axis
from ...views.finding_phrases import highest, of_passages
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import Need, NoOptions, option
from .caption_scope import scope_of_terms

_STRETCHES, _LANES, _LISTED_SOURCES = 48, 5, 8
_NEEDS_YEARS = (
    "Shared wording does not say who drew on whom; only the years can. "
    "Give two or more versions of this language different years, under Corpus, Metadata."
)


def _has_firm_links(context: ViewContext, options: object) -> bool:
    return bool(_borrowing_of(context).significant.any())


@dataclass(frozen=True)
class BorrowingOptions:
    weak: bool = option(
        False,
        "Also each version’s strongest source, where that is within chance",
        needs=Need("a link beyond chance, without which it is always in force", _has_firm_links),
        kept_in="translators.weak",
    )


def _borrowing_of(context: ViewContext) -> Borrowing:
    context.need_measures()
    found = context.slowly(borrowing, context.study)
    if not found.earlier.any():
        raise HexaplaError(_NEEDS_YEARS)
    return found


def _of_this_text(finding: str, context: ViewContext) -> str:
    """One warning is enough."""
    return finding if "; " in finding else of_passages(finding.removesuffix("."), context)


def _of_all(context: ViewContext, found: Borrowing) -> str:
    if not found.tested:
        return (
            "Two dated versions cannot show what is usual, so nothing is tested: that takes "
            "three, and is weak with fewer than eight."
        )
    return _of_this_text(of_borrowing(found, context.labels), context)


def _scope(context: ViewContext, shown: int) -> str:
    return scope_of_terms(context, shown, "Shared wording is counted in runs of three words.")


def _family_tree(context: ViewContext, options: BorrowingOptions) -> Result:
    found, versions = _borrowing_of(context), context.study.versions
    years = {at: version.year for at, version in enumerate(versions) if version.year is not None}
    shares, dated = np.nan_to_num(found.shares), np.ix_(list(years), list(years))
    strongest = (shares == shares.max(axis=1, keepdims=True)) & (shares > 0)
    weak = strongest & ~found.significant & (options.weak or not found.significant.any())
    drawn = (
        [context.column_marks[at] for at in years],
        list(years.values()),
        shares[dated],
        found.significant[dated],
        weak[dated],
        bool(borrowing_caution(found)),
    )
    figure, scene = family_tree(*drawn, context.width), partial(family_tree_scene, *drawn)
    table = partial(measure_tables.borrowing, context.study)
    scope = _scope(context, len(years))
    return Result(BORROWING.title, _of_all(context, found), figure, table, scope=scope, scene=scene)


def _heir(context: ViewContext, found: Borrowing) -> int:
    """The latest of the first two that are chosen, or else the one that owes most."""
    chosen = [at for at in context.chosen_columns[:2] if found.earlier[at].any()]
    if chosen:
        return max(chosen, key=lambda at: found.earlier[at].sum())
    owing = np.nan_to_num(found.shares) * (found.significant + 1e-3)
    return int(np.where(found.earlier.any(axis=1), owing.max(axis=1), -1).argmax())


def _of_one(context: ViewContext, found: Borrowing, heir: int, source: int) -> str:
    names, share = context.labels, found.shares[heir, source]
    if not share > 0:
        return f"{names[heir]} shares no run of three words with an earlier version."
    verdict = "with so few dated versions, that cannot be tested"
    if found.tested and np.isfinite(p := found.p[heir, source]):
        beyond = "more than chance allows" if found.significant[heir, source] else "within chance"
        verdict = f"the rare wording shared with {names[source]} is {beyond} ({written_p(p)})"
        if found.significant[heir, source] and (caution := borrowing_caution(found)):
            verdict += f", but {caution}"
    largest = highest(names, found.shares[heir], places=3).names
    return f"The largest credit for {names[heir]} goes to {largest} ({share:.1%}); {verdict}."


def _sources(context: ViewContext, options: NoOptions) -> Result:
    try:
        found = _borrowing_of(context)
    except HexaplaError as error:  # The view above has said so.
        raise LeftOutError(str(error)) from None
    study, marks, heir = context.study, context.column_marks, _heir(context, found)
    ranked, firsts = found.ranked_sources(heir), evenly(len(study.segments), _STRETCHES)
    lanes = [marks[at] for at in ranked[:_LANES]]
    left = label_room(lanes, 130) + 12
    shares = by_stretch(found, heir, study.segments[firsts])[ranked[:_LANES]]
    axis = work_axis(study, left, context.width - left - 4)
    figures = (found.shares, found.found, found.expected, found.p)
    listed = [(marks[at], *(one[heir, at] for one in figures)) for at in ranked[:_LISTED_SOURCES]]
    largest = max(ranked, key=lambda at: np.nan_to_num(found.shares[heir, at]))
    return Result(
        f"Whom {marks[heir].label} follows where",
        _of_one(context, found, heir, largest),
        following(axis, shares, firsts.tolist(), marks[heir], lanes, context.width),
        partial(measure_tables.borrowing, study),
        table_name="borrowing",
        scope=_scope(context, len(lanes) + 1),
        details={
            "heir": marks[heir],
            "sources": listed,
            "tested": found.tested,
            "is_weak": bool(borrowing_caution(found)),
            "written_p": written_p,
        },
    )


def _is_ready(session: Session) -> bool:
    return not session.context.obstacle and in_background(borrowing, session.study) is not None


def link_of(session: Session) -> tuple[int, int] | None:
    columns = session.context.chosen_columns[:2]
    links = ((a, b) for a, b in (columns, columns[::-1])) if len(columns) == 2 else ()
    return next((link for link in links if borrowing(session.study).earlier[link]), None)


def segments_of_link(
    session: Session, heir: int, source: int, stretch: tuple[int, int] | None
) -> list[int]:
    first, end = stretch or (0, len(session.corpus.segments))
    segments = evidence(borrowing(session.study), heir, source).segments
    return segments[(first <= segments) & (segments < end)].tolist()


def phrases(session: Session) -> dict[str, object]:
    if not _is_ready(session) or (link := link_of(session)) is None:
        return {"marks": []}
    study = session.study
    own = session.state.translators
    found = borrowing(session.study)
    shared = evidence(found, *link)
    segments = segments_of_link(session, *link, own.stretch)
    listed = []
    for segment in segments[: own.listed]:
        words = study.matrix.tokens.words(study.versions[link[0]].id, segment)
        places = covered(found, link[0], segment, shared.rare_kinds) or covered(
            found, link[0], segment, shared.kinds
        )
        runs = groupby(enumerate(places), key=lambda pair: pair[1] - pair[0])
        listed.append(
            (segment, " … ".join(" ".join(words[at] for _, at in run) for _, run in runs))
        )
    marks = [session.context.column_marks[at] for at in link]
    return {
        "marks": marks,
        "listed": listed,
        "total": len(segments),
        "share": found.shares[link],
        "firm": found.significant[link],
    }


def shared_places(session: Session, segment: int, version: Version) -> dict[int, str]:
    """The words to mark in a passage of the open link, each with its class."""
    column = session.study.columns.get(version.id, -1)
    if not _is_ready(session) or (link := link_of(session)) is None or column not in link:
        return {}
    found = borrowing(session.study)
    shared = evidence(found, *link)
    common, rare = (
        covered(found, column, segment, kinds) for kinds in (shared.kinds, shared.rare_kinds)
    )
    return dict.fromkeys(common, "common") | dict.fromkeys(rare, "rare")


BORROWING = View(
    "borrowing",
    _family_tree,
    BorrowingOptions,
    workspace="translators",
    page="borrowing",
    title="Who drew on whom",
    help="Each run of three words in a version gives one unit of credit, split among the earlier "
    "versions that have it in the same passage. A link is drawn if the source also has clearly "
    "more of the wording that the version’s other relatives lack than two such versions, so far "
    "apart in time, share anyway.\n\n"
    "This is evidence, never proof. A source that is missing from the corpus passes its credit to "
    "its heirs. Click a link for the shared phrases.",
    uses=Uses.COUNTS | Uses.VERSIONS,
    in_report=True,
    template="translators/borrowing.html",
)
SOURCES = View(
    "sources",
    _sources,
    workspace="translators",
    page="borrowing",
    help="A lane is an earlier version, and a bar its share of the credit in one stretch. Click a "
    "bar for the phrases. Select another version for its sources.\n\n"
    "Rare wording is the runs of three words that the version’s other near relatives lack. The "
    "table says how much of it the source has, and how much two such versions share anyway. The p "
    "is corrected for the number of earlier versions.",
    uses=Uses.COUNTS | Uses.VERSIONS,
    template="translators/sources.html",
)
