"""The ranking by differences of sense: its strip, its table, and why a passage ranks."""

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ....corpus.model import Version
from ....corpus.passages.passage_names import passage_names
from ....corpus.passages.references import references_of
from ....textproc.original.sense import Difference, Sense, compared, sense_of
from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table
from ....viz.core.axes import WorkAxis
from ....viz.core.lenses import lens_on
from ....viz.read.overview import MARGIN, overview
from ...exports.methods import passages_in_words
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.lens_option import LENS_HELP, LensOptions
from ...views.page_layout import READING_PAGES
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import option
from ..common.linked import need_changes

_VERBS = {"omitted": "leaves out", "added": "adds", "replaced": "replaces", "rendered": "lacks"}
_COLUMNS = "rank segment reference score version kind words instead consensus weight"
_QUOTED = 70


class Reason(NamedTuple):
    """A difference in words: who, does what, to which words, and what more there is to say."""

    who: str
    verb: str
    words: str
    language: str
    remark: str


@dataclass(frozen=True)
class SenseOptions(LensOptions):
    ranking: str = option("sense", page_only=True, kept_in="display.ranking")


def need_sense(context: ViewContext) -> Sense:
    """On a page, raise PendingError until it is worked out."""
    need_changes(context)
    return context.slowly(sense_of, context.study)


def _short(words: str) -> str:
    words = " ".join(words.split())
    return words if len(words) <= _QUOTED else words[:_QUOTED].rsplit(" ", 1)[0] + "…"


def reason(context: ViewContext, difference: Difference) -> Reason:
    change, corpus = difference.change, context.corpus
    version = corpus.version(change.version)
    said = partial(Reason, version.label, _VERBS[difference.kind])
    if difference.consensus:
        others = "the others have" if len(compared(context.study)) > 2 else "the other has"
        own = f", and has “{_short(change.instead)}”" if change.instead else ""
        return said(", ".join(difference.consensus), version.language, f", which {others}{own}")
    if change.instead:
        old, new = (change.words, change.instead)[:: 1 if change.kind == "omitted" else -1]
        return said(_short(old), corpus.base.language, f" with “{_short(new)}”")
    holder = corpus.base if change.kind == "omitted" else version
    return said(_short(change.words), holder.language, ", a whole passage" * change.whole)


def _table(study: Study, sense: Sense) -> Table:
    corpus, references = study.corpus, references_of(study.corpus)
    rows: list[list[Cell]] = []
    for rank, row in enumerate(sense.ranking.tolist(), 1):
        segment = int(study.segments[row])
        place = (
            rank,
            corpus.segments[segment].id,
            references[segment],
            round(float(sense.scores[row]), 3),
        )
        for one in sense.by_segment[segment]:
            sides = (one.change.words, one.change.instead)
            is_turned = one.kind == "replaced" and one.change.kind == "added"
            found = (*sides[:: -1 if is_turned else 1], ", ".join(one.consensus))
            rows.append([*place, one.change.version, one.kind, *found, round(one.weight, 3)])
    return Table([*_COLUMNS.split()], rows)


@lru_cache(maxsize=2)
def _axis(study: Study, sense: Sense, width: float) -> WorkAxis:
    names = passage_names(study.corpus)
    return WorkAxis(study.corpus.segments, study.segments, sense.scores, MARGIN, width, names)


def _finding(context: ViewContext, sense: Sense) -> str:
    if not len(sense.ranking):
        return "No difference of sense was found."
    segment = int(context.study.segments[sense.ranking[0]])
    why = reason(context, sense.by_segment[segment][0])
    return (
        f"Of {counted(len(sense.ranking), 'passage')} that may differ in sense, a machine ranks "
        f"{context.passage_name(segment)} first: {why.who} {why.verb} “{why.words}”{why.remark}."
    )


def _scope(study: Study, versions: list[Version]) -> str:
    who = versions[0].label if len(versions) == 1 else counted(len(versions), "version")
    return (
        f"{study.corpus.title}: {who} against {study.corpus.base.label}, over "
        f"{passages_in_words(study)}. A bar is a machine’s score for what is left out, added, "
        "or rendered against the other versions."
    )


def _sense(context: ViewContext, options: SenseOptions) -> Result:
    if options.ranking != "sense":
        raise LeftOutError("The passages are ranked by their wording.")
    study, sense = context.study, need_sense(context)
    axis = _axis(study, sense, context.width - MARGIN)
    scores = np.where(sense.scores > 0, sense.scores, np.nan)
    row = None if context.wait else context.row
    return Result(
        f"Differences of sense through {context.corpus.title}",
        _finding(context, sense),
        overview(axis, scores, row, "Differences of sense", lens_on(axis, options.lens, row)),
        partial(_table, study, sense),
        table_name="sense",
        scope=_scope(study, compared(study)),
        details={"heading": "Differences of sense through the work, as a machine suggests them"},
    )


SENSE = View(
    "sense",
    _sense,
    SenseOptions,
    workspace="read",
    page=READING_PAGES,
    title="Differences of sense",
    help="A passage ranks by its weightiest stretch: words that a version leaves out of the "
    "original, words that it adds, or words on which the other versions agree and it goes its own "
    "way. So a long speech can rank as high as a line. Near copies count as one version, and a "
    "single word in other words counts for nothing.\n\n"
    "With one translation, only what it leaves out and adds is counted. A free paraphrase can "
    "rank although it says the same, and a changed negation or tense is seldom seen.\n\n"
    + LENS_HELP,
    uses=Uses.FILTERS,
    in_report=True,
    controls=("lens",),
    template="read/sense.html",
)
