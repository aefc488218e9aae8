"""The Groups page."""

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.translators import findings_in_words
from ....textproc.translators.facts import fields
from ....textproc.translators.groups import grouping, importance, passage_labels, ways
from ....viz.translators.intervals import against_importance, intervals
from ...session.background import PENDING, in_background
from ...session.session import Session

_MOST_ROWS = 80
_EQUAL = (
    "Two versions always have the same Eddy. Group the passages instead, or tick a third version."
)


def way_of(session: Session) -> str:
    by, known = session.state.translatorwork.by, ways(session.study)
    return by if by in known else known[0]


def members_of(session: Session, way: str, name: str) -> list[int]:
    """Rows, the most disputed first, or else columns."""
    study, labels = session.study, passage_labels(session.study).get(way, [])
    if any(labels):
        return [row for row in study.ranking.tolist() if name in labels[row]]
    return [at for at, value in enumerate(fields(study.versions).get(way, ())) if value == name]


def means(session: Session) -> dict[str, object]:
    study, way = session.study, way_of(session)
    of_passages = any(passage_labels(study).get(way, ()))
    values: dict[str, object] = {
        "ways": ways(study),
        "way": way,
        "name": "Viv" if of_passages else "Eddy",
    }
    if session.obstacle or (session.paired and not of_passages):
        return values | {"excuse": session.obstacle or _EQUAL}
    try:
        if (found := in_background(grouping, study, way)) is None:
            return values | PENDING
    except HexaplaError as error:
        return values | {"excuse": str(error)}
    groups = found.groups
    if way not in ("section", "century", "decade"):
        groups = sorted(groups, key=lambda group: -len(group.members))
    kept = np.sort(np.argsort([group.p for group in groups], kind="stable")[:_MOST_ROWS])
    chosen = session.state.translatorwork.group
    return values | {
        "figure": intervals(
            [groups[at] for at in kept], str(values["name"]), chosen, session.views_width
        ),
        "finding": findings_in_words.of_grouping(found),
        "hidden": len(groups) - len(kept),
    }


def effect(session: Session) -> dict[str, object] | None:
    if session.obstacle or not session.corpus.speakers:
        return None
    try:
        if (found := in_background(importance, session.study)) is None:
            return dict(PENDING)
    except HexaplaError as error:
        return {"excuse": str(error)}
    return {
        "figure": against_importance(found, session.views_width),
        "finding": findings_in_words.of_importance(found),
    }


def opened_group(session: Session) -> dict[str, object]:
    way, name = way_of(session), session.state.translatorwork.group
    rows = members_of(session, way, name) if any(passage_labels(session.study).get(way, ())) else []
    return {"name": name, "segments": session.study.segments[rows].tolist()}
