"""The Borrowing page, and the evidence that a link opens."""

from itertools import groupby

import numpy as np

from ....corpus.model import Version
from ....textproc.patterns.clutter import evenly
from ....textproc.translators.borrowing import borrowing
from ....textproc.translators.evidence import by_stretch, covered, evidence
from ....textproc.translators.sentences import of_borrowing, written_p
from ....viz.marks import label_room
from ....viz.translators.family_tree import family_tree, following
from ..aside import PENDING, aside
from ..scene import Scene, work_axis
from .likeness import chosen_columns

_STRETCHES, _LANES, _LISTED_SOURCES = 48, 5, 8
_NEEDS_YEARS = (
    "Shared wording does not say who drew on whom; only the years can. "
    "Give two or more versions of this language different years, under Corpus, Metadata."
)


def _is_ready(scene: Scene) -> bool:
    return not scene.obstacle and aside(borrowing, scene.study) is not None


def heir_of(scene: Scene) -> int | None:
    """The latest of the first two that are chosen, or else the one that owes most."""
    found = borrowing(scene.study)
    chosen = [at for at in chosen_columns(scene)[:2] if found.earlier[at].any()]
    if chosen:
        return max(chosen, key=lambda at: found.earlier[at].sum())
    owing = np.nan_to_num(found.shares) * (found.significant + 1e-3)
    return int(owing.max(axis=1).argmax()) if found.earlier.any() else None


def link_of(scene: Scene) -> tuple[int, int] | None:
    columns = chosen_columns(scene)[:2]
    links = ((a, b) for a, b in (columns, columns[::-1])) if len(columns) == 2 else ()
    return next((link for link in links if borrowing(scene.study).earlier[link]), None)


def tree(scene: Scene) -> dict[str, object]:
    versions, marks = scene.study.versions, scene.column_marks
    if not scene.obstacle and not _is_ready(scene):
        return dict(PENDING)
    if scene.obstacle or not (found := borrowing(scene.study)).earlier.any():
        return {"excuse": scene.obstacle or _NEEDS_YEARS}
    years = {at: version.year for at, version in enumerate(versions) if version.year is not None}
    shares, dated = np.nan_to_num(found.shares), np.ix_(list(years), list(years))
    strongest = (shares == shares.max(axis=1, keepdims=True)) & (shares > 0)
    weak = (
        strongest
        & ~found.significant
        & (scene.state.translatorwork.weak or not found.significant.any())
    )
    figure = family_tree(
        [marks[at] for at in years],
        list(years.values()),
        shares[dated],
        found.significant[dated],
        weak[dated],
        scene.views_width,
    )
    return {
        "figure": figure,
        "found": found,
        "finding": of_borrowing(found, [mark.label for mark in marks]),
        "undated": [mark for at, mark in enumerate(marks) if at not in years],
    }


def strip(scene: Scene) -> dict[str, object] | None:
    if not _is_ready(scene) or (heir := heir_of(scene)) is None:
        return None
    study, found, marks = scene.study, borrowing(scene.study), scene.column_marks
    ranked = found.ranked_sources(heir)
    firsts = evenly(len(study.segments), _STRETCHES)
    lanes = [marks[at] for at in ranked[:_LANES]]
    left = label_room(lanes, 130) + 12
    shares = by_stretch(found, heir, study.segments[firsts])[ranked[:_LANES]]
    axis = work_axis(study, left, scene.views_width - left - 4)
    return {
        "figure": following(axis, shares, firsts.tolist(), marks[heir], lanes, scene.views_width),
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
    scene: Scene, heir: int, source: int, stretch: tuple[int, int] | None
) -> list[int]:
    first, end = stretch or (0, len(scene.corpus.segments))
    segments = evidence(borrowing(scene.study), heir, source).segments
    return segments[(first <= segments) & (segments < end)].tolist()


def phrases(scene: Scene) -> dict[str, object]:
    if not _is_ready(scene) or (link := link_of(scene)) is None:
        return {"marks": []}
    study = scene.study
    work = scene.state.translatorwork
    found = borrowing(scene.study)
    shared = evidence(found, *link)
    segments = segments_of_link(scene, *link, work.stretch)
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
    marks = [scene.column_marks[at] for at in link]
    return {
        "marks": marks,
        "listed": listed,
        "total": len(segments),
        "share": found.shares[link],
        "firm": found.significant[link],
    }


def shared_places(scene: Scene, segment: int, version: Version) -> dict[int, str]:
    """The words to mark in a passage of the open link, each with its class."""
    column = scene.study.columns.get(version.id, -1)
    if not _is_ready(scene) or (link := link_of(scene)) is None or column not in link:
        return {}
    found = borrowing(scene.study)
    shared = evidence(found, *link)
    common, rare = (
        covered(found, column, segment, kinds) for kinds in (shared.kinds, shared.rare_kinds)
    )
    return dict.fromkeys(common, "common") | dict.fromkeys(rare, "rare")
