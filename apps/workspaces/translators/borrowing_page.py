"""The Borrowing page, and the evidence that a link opens."""

from itertools import groupby

import numpy as np

from ....corpus.model import Version
from ....textproc.patterns.clutter import evenly
from ....textproc.translators.borrowing import borrowing
from ....textproc.translators.findings_in_words import of_borrowing, written_p
from ....textproc.translators.shared_wording import by_stretch, covered, evidence
from ....viz.core.marks import label_room
from ....viz.translators.family_tree import family_tree, following
from ...session.background import PENDING, in_background
from ...session.session import Session, work_axis
from .similarity_pages import chosen_columns

_STRETCHES, _LANES, _LISTED_SOURCES = 48, 5, 8
_NEEDS_YEARS = (
    "Shared wording does not say who drew on whom; only the years can. "
    "Give two or more versions of this language different years, under Corpus, Metadata."
)


def _is_ready(session: Session) -> bool:
    return not session.obstacle and in_background(borrowing, session.study) is not None


def heir_of(session: Session) -> int | None:
    """The latest of the first two that are chosen, or else the one that owes most."""
    found = borrowing(session.study)
    chosen = [at for at in chosen_columns(session)[:2] if found.earlier[at].any()]
    if chosen:
        return max(chosen, key=lambda at: found.earlier[at].sum())
    owing = np.nan_to_num(found.shares) * (found.significant + 1e-3)
    return int(owing.max(axis=1).argmax()) if found.earlier.any() else None


def link_of(session: Session) -> tuple[int, int] | None:
    columns = chosen_columns(session)[:2]
    links = ((a, b) for a, b in (columns, columns[::-1])) if len(columns) == 2 else ()
    return next((link for link in links if borrowing(session.study).earlier[link]), None)


def tree(session: Session) -> dict[str, object]:
    versions, marks = session.study.versions, session.column_marks
    if not session.obstacle and not _is_ready(session):
        return dict(PENDING)
    if session.obstacle or not (found := borrowing(session.study)).earlier.any():
        return {"excuse": session.obstacle or _NEEDS_YEARS}
    years = {at: version.year for at, version in enumerate(versions) if version.year is not None}
    shares, dated = np.nan_to_num(found.shares), np.ix_(list(years), list(years))
    strongest = (shares == shares.max(axis=1, keepdims=True)) & (shares > 0)
    weak = (
        strongest
        & ~found.significant
        & (session.state.translatorwork.weak or not found.significant.any())
    )
    figure = family_tree(
        [marks[at] for at in years],
        list(years.values()),
        shares[dated],
        found.significant[dated],
        weak[dated],
        session.views_width,
    )
    return {
        "figure": figure,
        "found": found,
        "finding": of_borrowing(found, [mark.label for mark in marks]),
        "undated": [mark for at, mark in enumerate(marks) if at not in years],
    }


def strip(session: Session) -> dict[str, object] | None:
    if not _is_ready(session) or (heir := heir_of(session)) is None:
        return None
    study, found, marks = session.study, borrowing(session.study), session.column_marks
    ranked = found.ranked_sources(heir)
    firsts = evenly(len(study.segments), _STRETCHES)
    lanes = [marks[at] for at in ranked[:_LANES]]
    left = label_room(lanes, 130) + 12
    shares = by_stretch(found, heir, study.segments[firsts])[ranked[:_LANES]]
    axis = work_axis(study, left, session.views_width - left - 4)
    return {
        "figure": following(axis, shares, firsts.tolist(), marks[heir], lanes, session.views_width),
        "heir": marks[heir],
        "sources": [
            (
                marks[at],
                found.shares[heir, at],
                found.found[heir, at],
                found.expected[heir, at],
                found.p[heir, at],
            )
            for at in ranked[:_LISTED_SOURCES]
        ],
        "tested": found.tested,
        "written_p": written_p,
    }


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
    work = session.state.translatorwork
    found = borrowing(session.study)
    shared = evidence(found, *link)
    segments = segments_of_link(session, *link, work.stretch)
    listed = []
    for segment in segments[: work.listed]:
        words = study.matrix.tokens.words(study.versions[link[0]].id, segment)
        places = covered(found, link[0], segment, shared.rare_kinds) or covered(
            found, link[0], segment, shared.kinds
        )
        runs = groupby(enumerate(places), key=lambda pair: pair[1] - pair[0])
        listed.append(
            (segment, " … ".join(" ".join(words[at] for _, at in run) for _, run in runs))
        )
    marks = [session.column_marks[at] for at in link]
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
