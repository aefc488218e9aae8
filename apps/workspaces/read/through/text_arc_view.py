"""The commonest words of a version, each drawn towards the passages that have it."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....textproc.read.term_places import PlacedTerm, asked_term, commonest_terms
from .....textproc.read.work_stretches import Stretches, stretches
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table
from .....viz.read.through.text_arc import TextArc
from ....views.caption_phrases import drawn_from, of_terms
from ....views.context import ViewContext
from ....views.finding_phrases import counted, resting_on
from ....views.page_layout import THROUGH_PAGE
from ....views.result import Result
from ....views.view import View
from ....views.view_options import option
from .page_parts import any_version, likeliest_versions

_HEIGHT, _LEGEND = 560, 52
_MOST_SECTIONS, _LEAST_SECTIONS = 100, 4
# A word must be used so often, and pull so hard, before a finding says that it keeps to one part.
_LEAST_USES, _LEAST_PULL = 10, 0.8


@dataclass(frozen=True)
class TextArcOptions:
    version: str = option("", choices=any_version)


def _parts(study: Study) -> Stretches:
    sections = stretches(study, "section", _MOST_SECTIONS)
    return sections if len(sections.runs) >= _LEAST_SECTIONS else stretches(study, "window", 12)


@lru_cache(maxsize=4)
def _laid_out(
    study: Study, version: Version, further: tuple[str, ...], size: tuple[float, float]
) -> TextArc:
    """With `further` words that are not among the commonest."""
    asked = (asked_term(study, version, word) for word in further)
    if not (terms := [*commonest_terms(study, version), *filter(None, asked)]):
        raise HexaplaError(f"{version.label} has only stop words here, or no text. Choose another.")
    arc = TextArc(terms, _parts(study), *size)
    # The layout is slow the first time, and so is part of the work that a page waits for.
    _ = arc.centres
    return arc


def _uses(term: PlacedTerm, parts: Stretches) -> np.ndarray:
    return np.bincount(parts.runs.holding(term.rows), minlength=len(parts.runs))


def _where(term: PlacedTerm, parts: Stretches) -> str:
    uses = _uses(term, parts)
    share = "all" if uses.max() == uses.sum() else f"{uses.max():,} of"
    return f"{share} its {counted(len(term.rows), 'use')} in {parts.names[uses.argmax()]}"


def _finding(terms: list[PlacedTerm], chosen: list[PlacedTerm], parts: Stretches) -> str:
    def reach(term: PlacedTerm) -> int:
        return int(np.count_nonzero(_uses(term, parts)))

    def breadth(term: PlacedTerm) -> str:
        return f"{reach(term)} of {counted(len(parts.runs), parts.noun)}"

    if chosen:
        term = chosen[-1]
        return f"“{term.label}” is in {breadth(term)}, with {_where(term, parts)}."
    frequent = [term for term in terms if len(term.rows) >= _LEAST_USES] or terms[:1]
    local = max(frequent, key=lambda term: term.pull)
    wide = max(terms, key=lambda term: (reach(term), -term.pull))
    claim = f"“{local.label}” keeps most to one part of the work, with {_where(local, parts)}"
    if local.pull < _LEAST_PULL and 2 * _uses(local, parts).max() < len(local.rows):
        claim = "No frequent word keeps to one part of the work"
    claim += f"; “{wide.label}” is the most widely spread, in {breadth(wide)}" * (wide is not local)
    return resting_on(claim, len(local.rows), "occurrence")


def _table(arc: TextArc) -> Table:
    rows: list[list[Cell]] = []
    for term in arc.terms:
        uses, (across, down) = _uses(term, arc.sections), term.mean.tolist()
        most = [arc.sections.names[uses.argmax()], int(uses.max())]
        rows.append([term.label, len(term.rows), across, -down, term.pull, *most])
    return Table(["term", "count", "x", "y", "pull", "most_in", "count_there"], rows)


def _text_arc(context: ViewContext, options: TextArcOptions) -> Result:
    study, corpus, words = context.study, context.corpus, context.selection.words
    version = corpus.version(options.version) if options.version else likeliest_versions(context)[0]
    size = (context.width, min(context.tall(_HEIGHT + _LEGEND) - _LEGEND, _HEIGHT))
    arc = context.slowly(_laid_out, study, version, (), size)
    asked = {word: term for word in words if (term := asked_term(study, version, word))}
    common = {term.label for term in arc.terms}
    if further := tuple(word for word, term in asked.items() if term.label not in common):
        arc = _laid_out(study, version, further, size)
    passages = [context.segment_mark(row) for row in range(len(study.segments))]
    chosen, content = list(asked.values()), context.with_stop_words(False)
    what = f"the {counted(len(common), 'commonest word')} over {counted(len(passages), 'passage')}"
    return Result(
        f"Where the words of {version.label} belong",
        _finding(arc.terms, chosen, arc.sections),
        arc.figure(passages, [term.label for term in chosen], context.row or 0),
        partial(_table, arc),
        hint=f"This version lacks “{words[-1]}”." if words and words[-1] not in asked else "",
        scope=f"{drawn_from(study, what, [version])} {of_terms(content)}",
        options=TextArcOptions(version.id),
    )


TEXT_ARC = View(
    "text arc",
    _text_arc,
    TextArcOptions,
    workspace="read",
    page=THROUGH_PAGE,
    title="TextArc",
    help="Which words belong to one episode, and which to the whole? The passages run clockwise "
    "round the ellipse, and each of the 150 commonest words, without the stop words, stands at "
    "the mean place of its uses (the TextArc of Paley 2002). Click a word for its rays, and a ray "
    "to read its passage.\n\n"
    "Words are moved so that none hides another, but their colour always tells how far out they "
    "belong. A word of two distant episodes lies in the middle too, and the start of the work "
    "adjoins its end, so look at the rays before you conclude.",
    template="read/with_word.html",
)
