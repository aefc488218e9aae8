"""The picked lines: their list, and the cloud of their words."""

from typing import NamedTuple

import numpy as np

from ....corpus.passages.passage_names import passage_names
from ....textproc.words.weighting import log_likelihood
from ....viz.core.colours import ACCENT
from ....viz.words.word_clouds import side_by_side, weightiest
from ...session.session import Session

_CLOUD_WORDS = 50


class Listed(NamedTuple):
    number: int
    name: str
    place: str
    text: str
    numbers: str


def _listed(session: Session, number: int) -> Listed:
    rows, shown, corpus = session.plotted.rows, session.plotted.plotted, session.corpus
    values = shown.values[np.searchsorted(shown.numbers, number)].tolist()
    numbers = " · ".join(
        f"{rows.label(axis)} {shown.written(value) if value == value else 'missing'}"
        for axis, value in zip(shown.axes, values, strict=True)
    )
    if (place := rows.place(number, shown.axes)) is None:
        return Listed(number, rows.names[number], "", numbers, numbers)
    text = corpus.passage(place.segment, place.version or corpus.base_id)[:120]
    return Listed(number, rows.names[number], passage_names(corpus)[place.segment], text, numbers)


def listing(session: Session) -> dict[str, object]:
    plotted, picked = session.plotted, session.selection.picked
    if picked is None or not len(plotted.picked):
        return {"listed": [], "total": 0}
    numbers = picked.numbers[np.isin(picked.numbers, plotted.plotted.numbers)]
    listed = [_listed(session, number) for number in numbers[: plotted.work.listed].tolist()]
    return {"listed": listed, "total": len(numbers)}


def cloud(session: Session) -> dict[str, object] | None:
    """By keyness against the lines that are not picked, or by count if there are none."""
    rows, numbers = session.plotted.rows, session.plotted.plotted.numbers
    own_rows = rows.text_rows(numbers[session.plotted.picked])
    if not len(own_rows):
        return None
    matrix = session.word_study.matrix
    own, every = (matrix.counts[at].sum(axis=0) for at in (own_rows, rows.text_rows(numbers)))
    keyness = log_likelihood(own, np.asarray(own.sum()), every, every.sum())
    by_keyness = bool((keyness > 1e-6).any())
    title = "More than in the others" if by_keyness else "Commonest"
    words = weightiest(title, ACCENT, matrix.labels, keyness if by_keyness else own, _CLOUD_WORDS)
    return {
        "figure": side_by_side([words], "spiral", session.views_width, session.selection.words, 200)
    }
