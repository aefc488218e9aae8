"""The concordance: each hit with the words around it, and what other versions have for it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from .....corpus.languages.words import visible
from .....corpus.model import Version
from .....textproc.tables.table import Cell, Table, headed, with_references
from .....textproc.words.concordance.hit_order import by_rendering, in_order
from .....textproc.words.concordance.hit_renderings import answer_in, pieces_in, wording
from .....textproc.words.concordance.hits import Condition, Hits, Search, in_passage
from .....textproc.words.form_index import form_index
from ....exports.grid import Grid
from ....exports.methods import link_methods
from ....views.background import PendingError
from ....views.context import ViewContext
from ....views.finding_phrases import counted
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import Need, option
from ..followed_word import OF_A_WORD
from .hit_grid import RowMaker, is_leftward, printed
from .search_options import (
    QUICKLY_LINKED,
    SearchOptions,
    condition_in_words,
    extent_in_words,
    hits_of,
    narrowed_search,
    need_translations_linked,
    query_in_words,
    version_labels,
    versions_in_words,
)

_ORDERS = {
    "place": "place",
    "version": "version",
    "left": "word before",
    "right": "word after",
    "rendering": "rendering",
}
# So many other versions all stand beside the hits. Of more, a few are shown.
_MOST_BESIDE, _FEW_BESIDE = 5, 3
_MOST_PRINTED, _MOST_LINKED = 2000, 20_000
_NAMED_FORMS, _CONTEXT_WORDS = 12, 9


@dataclass(frozen=True)
class ConcordanceOptions(SearchOptions):
    order: str = option("place", "Sort by", choices=_ORDERS, kept_in="words.order")
    beside: tuple[str, ...] = option((), choices=version_labels, kept_in="words.beside")
    sorted_by: str = option(
        "",
        "The version whose rendering sorts them",
        choices=version_labels,
        needs=Need("order=“rendering”", lambda _, options: options.order == "rendering"),
        kept_in="words.sorted_by",
    )
    listed: int = option(40, page_only=True, kept_in="words.listed")


@dataclass(frozen=True, eq=False)
class Listing:
    search: Search
    hits: Hits
    beside: list[Version]
    order: np.ndarray
    sorted_by: Version | None
    is_linked: bool
    is_sorted: bool

    def rows_in(self, listed: int) -> int:
        """About a screenful at first. More follow as the page is scrolled."""
        return listed // (2 if len(self.beside) < _FEW_BESIDE else 3)


def listing(context: ViewContext, options: ConcordanceOptions) -> Listing:
    """The hits do not wait for the word links, unless a condition rests on those."""
    search = narrowed_search(context, options)
    hits, beside = hits_of(context, search), _beside(context, options, search)
    searched, sorted_by = list(map(context.corpus.version, search.versions)), None
    if options.order == "rendering":
        known = options.sorted_by in context.corpus.alignments
        sorted_by = context.corpus.version(options.sorted_by) if known else [*beside, *searched][0]
    order, is_linked, is_sorted = in_order(hits, "place"), False, False
    if options.order in _ORDERS.keys() - {"place", "rendering"}:
        order = in_order(hits, options.order)
    try:
        # Python asks for the finding alone more often than for the table, which waits by itself.
        if beside and not context.wait:
            need_translations_linked(context, [*searched, *beside])
        is_linked = True
        if sorted_by:
            arguments = context.study.studies, hits, sorted_by.id
            need_translations_linked(context, [*searched, sorted_by])
            is_slow = len(hits) > QUICKLY_LINKED
            order = (
                context.slowly(by_rendering, *arguments) if is_slow else by_rendering(*arguments)
            )
        is_sorted = True
    except PendingError:
        pass
    return Listing(search, hits, beside, order, sorted_by, is_linked, is_sorted)


def _beside(context: ViewContext, options: ConcordanceOptions, search: Search) -> list[Version]:
    """Those that were chosen, or else the likeliest, with any that a condition asks about."""
    corpus = context.corpus
    asked = [one.version for one in search.conditions]
    if options.beside:
        wanted = {*options.beside, *asked}
    else:
        others = [one.id for one in context.study.admitted if one.id not in search.versions]
        selected = [name for name in context.selection.versions if name in others]
        if len(others) > _MOST_BESIDE:
            compared = [name for name in others if name in context.study.columns] or others
            usual = compared[:: -(-len(compared) // _FEW_BESIDE)]
            others = selected or usual[: max(_FEW_BESIDE - len(asked), 0)]
        wanted = {*others, *asked, corpus.base_id}
    wanted -= set(search.versions) if len(search.versions) == 1 else set()
    return [one for one in corpus.base_first() if one.id in wanted]


def _demands(context: ViewContext, search: Search) -> list[str]:
    said = [condition_in_words(context.corpus, one) for one in search.conditions]
    if search.near:
        said.insert(0, f"“{search.near.text}” is within {counted(search.reach, 'word')}")
    return said


def _finding(context: ViewContext, found: Listing) -> str:
    search, corpus = found.search, context.corpus
    every = hits_of(context, Search(search.query, search.versions))
    word, names = query_in_words(search.query), tuple(every.by_version)
    claim = f"{word[0].upper()}{word[1:]} occurs {counted(len(every), 'time')}"
    passages = counted(every.passage_count, "passage")
    if len(names) > 1:
        claim += f", in {passages} and {counted(len(names), 'version')}"
    else:
        claim += f" in {versions_in_words(corpus, names)}, in {passages}"
    if not (demands := _demands(context, search)):
        return f"{claim}."
    count = f"{len(found.hits):,}" if len(found.hits) else "none"
    caveats = "; ".join(said for one in search.conditions for said in _caveats(context, found, one))
    claim += f"; at {count} of these places, {' and '.join(demands)}"
    return f"{claim} ({caveats})." if caveats else f"{claim}."


def _caveats(context: ViewContext, found: Listing, condition: Condition) -> Iterator[str]:
    """Where the answer rests on a word link that may be wrong, or on there being no text."""
    studies, hits = context.study.studies, found.hits
    version, word = context.corpus.version(condition.version), f"“{condition.query.text}”"
    if condition.of_rendering and condition.wanted:
        loose = (
            one._replace(of_rendering=False) if one == condition else one
            for one in found.search.conditions
        )
        more = len(hits_of(context, found.search._replace(conditions=tuple(loose)))) - len(hits)
        if more:
            yield f"at {more:,} more, the passage has {word} but it is not linked to this word"
    elif condition.of_rendering and (count := in_passage(studies, hits, condition).sum()):
        yield f"at {count:,} of them, the passage has {word} all the same"
    if not condition.wanted:
        links = context.corpus.alignments[version.id].links
        tokens = studies.tokens(version.language)
        empty = hits.segments[tokens.lengths[tokens.places[version.id], hits.segments] == 0]
        if count := sum(not links[segment].spans for segment in empty.tolist()):
            yield f"at {count:,} of them, {version.label} has no text"


def _forms(hits: Hits) -> list[tuple[str, int]]:
    """What a single word was found as, so that the scholar can judge its lemma."""
    if not len(hits) or (hits.found.ends - hits.found.starts).max() > 1:
        return []
    tokens, spellings = hits.tokens, form_index(hits.tokens).spellings.of_form
    uses = np.bincount(tokens.numbers[hits.found.starts], minlength=len(spellings))
    totals = np.bincount(spellings, uses).astype(int)
    commonest = np.argsort(-totals, kind="stable")[
        : min(np.count_nonzero(totals), _NAMED_FORMS + 1)
    ]
    return [
        (visible(tokens.forms[np.argmax(uses * (spellings == one))]), int(totals[one]))
        for one in commonest
    ]


def _table(context: ViewContext, found: Listing) -> Table:
    corpus, studies = context.corpus, context.study.studies
    beside = found.beside if len(found.hits) <= _MOST_LINKED else []
    rows: list[list[Cell]] = []
    answers: list[list[Cell]] = []
    for at in found.order.tolist():
        hit = found.hits.hit(corpus, at)
        context_words = (part.strip() for part in hit.in_context(_CONTEXT_WORDS))
        rows.append([corpus.segments[hit.segment].id, hit.version.id, *context_words])
        answers.append([])
        for version in beside:
            answer = answer_in(studies, hit, version)
            is_own = version is hit.version
            pieces = hit.pieces if is_own else pieces_in(studies, version, hit.segment)
            answers[-1] += [wording(pieces, answer.places), "yes" if answer.unsure else "no"]
    own = with_references(corpus, Table(["segment", "version", "before", "word", "after"], rows))
    names = [name for one in beside for name in (one.id, f"{one.id} unsure")]
    whole = [row + more for row, more in zip(own.rows, answers, strict=True)]
    return Table(headed(own.columns, names), whole)


def _grid(context: ViewContext, found: Listing) -> Grid:
    studies, corpus = context.study.studies, context.corpus
    hits = (found.hits.hit(corpus, at) for at in found.order[:_MOST_PRINTED].tolist())
    maker, names = RowMaker(studies, found.search, found.beside, True), found.hits.by_version
    more = f"Only the first {_MOST_PRINTED:,} are given." * (len(found.hits) > _MOST_PRINTED)
    heading = versions_in_words(corpus, tuple(names)) if len(names) == 1 else "In context"
    grid = printed(maker, hits, heading, more)
    # The links have been learnt by now.
    methods = link_methods(studies) if found.beside else []
    return grid._replace(key=" ".join([grid.key, *methods]))


def _concordance(context: ViewContext, options: ConcordanceOptions) -> Result:
    found, corpus = listing(context, options), context.corpus
    search, hits = found.search, found.hits
    maker = RowMaker(context.study.studies, search, found.beside, found.is_linked)
    listed = [] if context.wait else found.order[: found.rows_in(options.listed)].tolist()
    rows = [maker.row(hits.hit(corpus, at)) for at in listed]
    word, demands = query_in_words(search.query), " and ".join(_demands(context, search))
    forms = ", in all its forms," * (search.query.all_forms and not search.query.regex)
    is_cut = found.beside and len(hits) > _MOST_LINKED
    return Result(
        f"{word[0].upper()}{word[1:]} in context" + f", where {demands}" * bool(demands),
        _finding(context, found),
        table=partial(_table, context, found),
        table_notes={
            "term": search.query.text,
            "renderings": f"left out, as there are over {_MOST_LINKED:,} hits" if is_cut else "",
        },
        grid=partial(_grid, context, found),
        scope=f"The word{forms} was sought in {versions_in_words(corpus, search.versions)}, "
        f"{extent_in_words(context.study)}.",
        details={
            "heading": f"{word[0].upper()}{word[1:]} in context",
            "orders": {
                name: title
                for name, title in _ORDERS.items()
                if name != "version" or len(hits.by_version) > 1
            },
            "found": found,
            "rows": rows,
            "forms": _forms(hits),
            "named_forms": _NAMED_FORMS,
            "leftward": is_leftward(rows),
        },
    )


CONCORDANCE = View(
    "concordance",
    _concordance,
    ConcordanceOptions,
    workspace="words",
    page="concordance",
    help="Each occurrence with the words around it, in the selected versions if any has it. "
    "Beside it stands what other versions have for it. A rendering in italics is unsure, and a "
    "dash means that none was found.\n\n"
    "Click a row for the whole passage in every version, and go on with the arrow keys.\n\n"
    "“Renders it as” asks about the words that are linked to this very occurrence. “Has” and "
    "“lacks” ask about the whole passage, which may hold the word for another reason.",
    uses=OF_A_WORD | Uses.SPELLING,
    controls=(),
    template="words/concordance.html",
)
