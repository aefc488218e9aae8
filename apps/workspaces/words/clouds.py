"""The Clouds and RadCloud pages."""

import numpy as np

from ....textproc.words.categories import Category, categories, groupings
from ....textproc.words.weighting import WEIGHTINGS, Weights, weights
from ....viz.core.colours import GREY, PALETTE
from ....viz.words.radcloud import lay_out, radcloud
from ....viz.words.word_clouds import LAYOUTS, differences, side_by_side, weightiest
from ...session.session import Session

_MOST_CLOUDS = 6
_USUAL_ANCHORS = 6
_NEEDS_TWO = "This needs two or more groups. Group them otherwise, or weigh words by frequency."


def all_groups(session: Session) -> tuple[Category, ...]:
    way = session.wordwork.grouping
    chosen = session.selection.versions if way == "selection" else ()
    return categories(
        session.word_study, way if way in groupings(session.word_study) else "version", chosen
    )


def shown_groups(session: Session, usual: int, most: int) -> list[int]:
    """Those picked, else the selected versions, else a few from first to last."""
    groups = all_groups(session)
    picked = [at for at, group in enumerate(groups) if group.name in session.wordwork.groups]
    chosen = [
        at
        for at, group in enumerate(groups)
        if len(group.versions) == 1
        and group.versions[0] in session.selection.versions
        and not group.segments
    ]
    if session.wordwork.grouping == "speaker":
        others = list(range(min(usual, len(groups))))
    else:
        others = (
            np.linspace(0, len(groups) - 1, min(usual, len(groups))).round().astype(int).tolist()
        )
    return (picked or chosen or others)[:most]


def _colours(session: Session, groups: list[Category]) -> list[str]:
    own = [
        session.marks[one.versions[0]].colour if session.wordwork.grouping == "version" else GREY
        for one in groups
    ]
    free = iter(colour for colour in PALETTE * 2 if colour not in own)
    return [next(free) if colour == GREY else colour for colour in own]


def _controls(session: Session, shown: list[int]) -> dict[str, object]:
    groups = all_groups(session)
    return {
        "ways": [(way, way) for way in groupings(session.word_study)],
        "weightings": WEIGHTINGS,
        "layouts": LAYOUTS,
        "names": [group.name for group in groups],
        "shown": [groups[at].name for at in shown],
    }


def _shown(session: Session) -> list[int]:
    if session.wordwork.view == "radcloud":
        return shown_groups(session, _USUAL_ANCHORS, len(PALETTE))
    return shown_groups(session, 2, _MOST_CLOUDS)


def _is_contrast(session: Session) -> bool:
    return (
        session.wordwork.view == "clouds"
        and session.wordwork.contrast
        and len(_shown(session)) == 2
    )


def shown_weights(session: Session) -> tuple[list[Category], Weights]:
    """Clouds side by side are weighed against all the groups, and the rest against each other."""
    work, every, shown = session.wordwork, all_groups(session), _shown(session)
    groups = [every[at] for at in shown]
    if work.view == "clouds" and not _is_contrast(session):
        found = weights(session.word_study, every, work.weighting)
        return groups, found._replace(values=found.values[shown])
    found = weights(session.word_study, tuple(groups), work.weighting)
    if _is_contrast(session) and work.weighting in ("tf", "collocations"):
        shares = 1000 * found.values / np.maximum(found.values.sum(axis=1, keepdims=True), 1e-12)
        found = found._replace(values=(shares - shares[::-1]).clip(0))
    return groups, found


def clouds(session: Session) -> dict[str, object]:
    work = session.wordwork
    values = _controls(session, _shown(session))
    contrast = _is_contrast(session)
    if len(all_groups(session)) < 2 and work.weighting in ("keyness", "tfidf", "svm"):
        return values | {"excuse": _NEEDS_TWO}
    groups, found = shown_weights(session)
    most = work.cloud_words // 2 if contrast else work.cloud_words
    drawn = [
        weightiest(group.name, colour, found.labels, row, most)
        for group, colour, row in zip(groups, _colours(session, groups), found.values, strict=True)
    ]
    if contrast:
        figure = differences(drawn[0], drawn[1], session.views_width, session.selection.words)
    else:
        figure = side_by_side(drawn, work.layout, session.views_width, session.selection.words)
    chance = 1 / len(groups if contrast else all_groups(session))
    return values | {"figure": figure, "accuracy": found.accuracy, "chance": chance}


def radial(session: Session) -> dict[str, object]:
    work, values = session.wordwork, _controls(session, _shown(session))
    if len(_shown(session)) < 2:
        return values | {"excuse": "A RadCloud needs two or more groups. Add one."}
    groups, found = shown_weights(session)
    figure = radcloud(
        lay_out(found.labels, found.values, work.radial_words, session.views_width),
        [group.name for group in groups],
        _colours(session, groups),
        session.views_width,
        session.selection.words,
        bars=work.bars,
        intended=work.intended,
    )
    return values | {"figure": figure, "accuracy": found.accuracy, "chance": 1 / len(groups)}
