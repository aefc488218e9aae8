"""The table of a word's hits, each with the words around it."""

from ...corpus.errors import HexaplaError
from ..study.study import Study
from ..words.concordance.hit_order import in_order
from ..words.concordance.hits import Search, conditions_of, find_hits, query_of, version_named
from ..words.concordance.passage_words import hit_reference
from .table import Cell, Table

_CONTEXT_WORDS = 12
_COLUMNS = ["segment", "version", "left", "match", "right", "start", "end", "reference"]


def concordance(
    study: Study,
    term: str,
    all_forms: bool,
    regex: bool,
    within: str,
    has: tuple[str, ...],
    lacks: tuple[str, ...],
) -> Table:
    """Offsets count characters in the cell of `parallel`. Added text has none."""
    if not term.strip():
        raise HexaplaError("This table is about a word. Name one with --term, or search in Words.")
    corpus = study.corpus
    version = version_named(corpus, within) if within else corpus.base
    conditions = conditions_of(study, has, all_forms, wanted=True)
    conditions += conditions_of(study, lacks, all_forms, wanted=False)
    search = Search(query_of(study, term, all_forms, regex), (version.id,), conditions=conditions)
    hits = find_hits(study, search)
    rows: list[list[Cell]] = [
        [
            corpus.segments[hit.segment].id,
            version.id,
            *hit.in_context(_CONTEXT_WORDS),
            *((None, None) if hit.is_added else hit.span),
            hit_reference(corpus, hit),
        ]
        for hit in (hits.hit(corpus, at) for at in in_order(hits, "place").tolist())
    ]
    return Table([*_COLUMNS], rows)
