"""The picked lines: their list, and the cloud of their words."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ....corpus.model import Version
from ....corpus.passages.passage_names import passage_names
from ....textproc.tables.measure_tables import plotted_table
from ....textproc.words.weighting import SIGNIFICANT, log_likelihood
from ....viz.core.colours import ACCENT
from ....viz.words.word_clouds import side_by_side, weightiest
from ...session.plotted_rows import PlotOptions, rows_to_draw
from ...session.session import Session
from ...views.caption_phrases import drawn_from, of_terms
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ..common.marked_text import selected_places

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
    listed = [
        _listed(session, number) for number in numbers[: session.state.patterns.listed].tolist()
    ]
    return {"listed": listed, "total": len(numbers)}


def axis_words(session: Session, segment: int, version: Version) -> dict[int, str]:
    """The open passage has the words of the axes marked, if the axes are words."""
    if not session.plotted.words:
        return selected_places(session, segment, version)
    if version.language != session.study.settings.language:
        return {}
    words = replace(session.selected_words, words=session.plotted.words, all_forms=False)
    return dict.fromkeys(words.own_places(segment, version), "picked")


def _picked_words(context: ViewContext, options: PlotOptions) -> Result:
    """By keyness against the lines that are not picked, or by count if there are none."""
    plotted = rows_to_draw(context, options)
    rows, numbers = plotted.rows, plotted.plotted.numbers
    own_rows = rows.text_rows(numbers[plotted.picked])
    if not len(own_rows):
        raise LeftOutError("This view is of the lines that are picked on a page of Patterns.")
    study = context.with_stop_words(options.stop_words)
    matrix = study.matrix
    own, every = (matrix.counts[at].sum(axis=0) for at in (own_rows, rows.text_rows(numbers)))
    keyness = log_likelihood(own, np.asarray(own.sum()), every, every.sum())
    by_keyness = bool((keyness > 1e-6).any())
    title = "More than in the others" if by_keyness else "Commonest"
    words = weightiest(title, ACCENT, matrix.labels, keyness if by_keyness else own, _CLOUD_WORDS)
    selected = f"the {counted(len(plotted.picked), rows.noun)} selected"
    finding = f"There is no term in {selected}."
    if words.words:
        first = highest(words.words, words.weights, "“{}”")
        finding = f"In {selected}, the count is highest for {first.names}."
        if by_keyness:
            doubt = ", and that is within chance" if first.value <= SIGNIFICANT else ""
            finding = f"In {selected}, keyness is highest for {first.names}{doubt}."
    return Result(
        f"Words of the selected {rows.noun}s",
        finding,
        side_by_side([words], "spiral", context.width, context.selection.words, 200),
        partial(plotted_table, plotted.plotted, {}),
        table_name="lines",
        study=study,
        scope=f"{drawn_from(study, selected)} {of_terms(study)}",
    )


PICKED_WORDS = View(
    "picked words",
    _picked_words,
    PlotOptions,
    workspace="patterns",
    page=("phc", "angular", "markov", "parts", "forces"),
    help="A word is larger the more the selected use it beyond the others, by Dunning’s log "
    "likelihood ratio.",
    uses=Uses.EDDY | Uses.WORDS,
    controls=(),
)
