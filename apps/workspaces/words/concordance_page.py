"""The Concordance page: each occurrence of a word, with the words around it."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....corpus.languages.words import runs_right_to_left
from ....textproc.words.occurrences import Occurrences
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import Result
from ...views.view import View
from ...views.view_options import option
from .followed_word import (
    OF_A_WORD,
    WordOptions,
    followed,
    in_chosen_versions,
    line_of,
    lines_table,
)

_ORDERS = {"place": "place", "version": "version", "left": "word before", "right": "word after"}


@dataclass(frozen=True)
class ConcordanceOptions(WordOptions):
    order: str = option(
        "place", "Sort by", choices=_ORDERS, control="labelled switch", kept_in="words.order"
    )
    listed: int = option(40, page_only=True, kept_in="words.listed")


def in_order(found: Occurrences, way: str) -> list[int]:
    order = np.lexsort((found.versions, found.segments)).tolist()
    if way == "version":
        order = np.lexsort((found.segments, found.versions)).tolist()
    elif way != "place":
        sides = found.neighbours(1 if way == "right" else -1, 3)
        order.sort(key=lambda at: [found.tokens.plain[form] for form in sides[at]])
    return order


def _concordance(context: ViewContext, options: ConcordanceOptions) -> Result:
    words = followed(context, options)
    found = in_chosen_versions(context, words)
    order = in_order(found, options.order)
    lines = [line_of(context.corpus, found, at) for at in order[: options.listed]]
    passages, versions = (len(np.unique(one)) for one in (found.segments, found.versions))
    return Result(
        f"“{words.word}” in context",
        f"“{words.word}” occurs {counted(len(found), 'time')}, in "
        f"{counted(passages, 'passage')} and {counted(versions, 'version')}.",
        table=partial(lines_table, context.corpus, found, order),
        table_notes={"term": words.word},
        details={
            "lines": lines,
            "total": len(found),
            "language": words.language,
            "leftward": bool(lines) and runs_right_to_left("".join(lines[0].own)),
        },
    )


CONCORDANCE = View(
    "concordance",
    _concordance,
    ConcordanceOptions,
    workspace="words",
    page="concordance",
    help="Each occurrence with the words around it, in the selected versions if any has it. Click "
    "a reference for the passage in all versions, or a word to ask about that.",
    uses=OF_A_WORD,
    controls=("order",),
    template="words/concordance.html",
)
