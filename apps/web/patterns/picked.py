"""The picked lines: their list, and the cloud of their words."""

from typing import NamedTuple

import numpy as np

from ....corpus.passage_names import passage_names
from ....textproc.weighting import log_likelihood
from ....viz.clouds import side_by_side, weightiest
from ....viz.colours import ACCENT
from ..scene import Scene

_CLOUD_WORDS = 50


class Listed(NamedTuple):
    number: int
    name: str
    place: str
    text: str
    numbers: str


def _listed(scene: Scene, number: int) -> Listed:
    rows, shown, corpus = scene.exploration.rows, scene.exploration.plotted, scene.corpus
    values = shown.values[np.searchsorted(shown.numbers, number)].tolist()
    numbers = " · ".join(
        f"{rows.label(axis)} {shown.written(value) if value == value else 'missing'}"
        for axis, value in zip(shown.axes, values, strict=True)
    )
    if (place := rows.place(number, shown.axes)) is None:
        return Listed(number, rows.names[number], "", numbers, numbers)
    text = corpus.passage(place.segment, place.version or corpus.base_id)[:120]
    return Listed(number, rows.names[number], passage_names(corpus)[place.segment], text, numbers)


def listing(scene: Scene) -> dict[str, object]:
    exploration, picked = scene.exploration, scene.selection.picked
    if picked is None or not len(exploration.picked):
        return {"listed": [], "total": 0}
    numbers = picked.numbers[np.isin(picked.numbers, exploration.plotted.numbers)]
    listed = [_listed(scene, number) for number in numbers[: exploration.work.listed].tolist()]
    return {"listed": listed, "total": len(numbers)}


def cloud(scene: Scene) -> dict[str, object] | None:
    """By keyness against the lines that are not picked, or by count if there are none."""
    rows, numbers = scene.exploration.rows, scene.exploration.plotted.numbers
    own_rows = rows.text_rows(numbers[scene.exploration.picked])
    if not len(own_rows):
        return None
    matrix = scene.word_study.matrix
    own, every = (matrix.counts[at].sum(axis=0) for at in (own_rows, rows.text_rows(numbers)))
    keyness = log_likelihood(own, np.asarray(own.sum()), every, every.sum())
    by_keyness = bool((keyness > 1e-6).any())
    title = "More than in the others" if by_keyness else "Commonest"
    words = weightiest(title, ACCENT, matrix.labels, keyness if by_keyness else own, _CLOUD_WORDS)
    return {
        "figure": side_by_side([words], "spiral", scene.views_width, scene.selection.words, 200)
    }
