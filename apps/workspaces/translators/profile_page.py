"""The Profile page, and the small profiles of all versions."""

from functools import lru_cache

import numpy as np

from ....corpus.passages.passage_names import passage_names
from ....textproc.measures.variation import known_mean
from ....textproc.patterns.clutter import evenly
from ....textproc.study.study import Study
from ....textproc.study.style import STYLES, singular_rows, styles
from ....textproc.translators.pairs import own_words
from ....viz.translators import profiles
from ....viz.translators.neighbour_grid import on_grid
from ...session.session import Session
from ..common.pages import About, View
from ..compare.views import model_column

_STRETCHES, _CELL_WIDTH, _WORDS = 32, 125, 24


def measures(session: Session) -> dict[str, object]:
    study, column = session.study, model_column(session)
    version = study.versions[column]
    others = [at for at in range(len(study.versions)) if at != column]
    alignment, kept = session.corpus.alignments[version.id], study.segments.tolist()
    lacking = session.studies.not_selected(version.id)
    added = sorted(alignment.additions, key=lambda addition: -len(version.text(addition.spans)))
    return {
        "version": version,
        "figure": profiles.measures(
            styles(study), session.column_marks, column, session.views_width
        ),
        "tips": {name: style.meaning for name, style in STYLES.items()},
        "words": own_words(session.word_study, column, others, _WORDS),
        "omitted": [
            number for number in kept if not alignment.links[number].spans and number not in lacking
        ],
        "not_selected": [number for number in kept if number in lacking],
        "added": [max(one.after, 0) for one in added if study.row(max(one.after, 0)) is not None],
    }


def singular(session: Session) -> dict[str, object]:
    study = session.study
    if len(study.versions) < 3:
        return {"segments": [], "version": None}
    column = model_column(session)
    return {
        "segments": study.segments[singular_rows(study, column)].tolist(),
        "version": study.versions[column],
    }


@lru_cache(maxsize=2)
def _through_the_work(
    study: Study, columns: int
) -> tuple[np.ndarray, list[list[list[object]]], np.ndarray]:
    """Each stretch leads to the passage in it where the version is most singular."""
    beyond = study.variation.eddy - known_mean(study.variation.eddy, axis=1)[:, None]
    firsts = evenly(len(beyond), _STRETCHES)
    parts = np.split(beyond, firsts[1:])
    peaks = np.array(
        [
            first + np.nan_to_num(part, nan=-9).argmax(axis=0)
            for first, part in zip(firsts, parts, strict=True)
        ]
    )
    targets: list[list[list[object]]] = [
        [[number, passage_names(study.corpus)[number]] for number in own]
        for own in study.segments[peaks.T].tolist()
    ]
    cells = on_grid(study.version_map.points, columns, -(-len(study.versions) // columns))
    return np.array([known_mean(part, axis=0) for part in parts]).T, targets, cells


def multiples(session: Session) -> dict[str, object]:
    count = len(session.study.versions)
    if session.obstacle or count < 3:
        return {
            "excuse": session.obstacle or "Two versions always have the same Eddy. Tick a third."
        }
    columns = min(int(session.views_width // _CELL_WIDTH), int(np.ceil(np.sqrt(count))))
    beyond, targets, cells = _through_the_work(session.study, columns)
    return {
        "figure": profiles.multiples(
            beyond, targets, session.column_marks, cells, session.views_width
        )
    }


MULTIPLES = View(
    multiples,
    "multiples",
    About(
        "Every version through the work",
        "A box is a version from the start of the work to its end. Like versions lie near each "
        "other on the grid (Liu’s CorrelatedMultiples). Click a name for its profile, or a bar "
        "for the most singular passage there.",
        "eddy",
    ),
)
