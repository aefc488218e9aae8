"""The terms of the open passage, by version."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.tables.table import Cell, Table, headed
from ....viz.compare.term_map import term_map, term_map_scene
from ...views.caption_phrases import drawn_from, of_terms
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option

_LISTED_TERMS = 32
_MANY_TERMS = Need(
    f"a passage with more than {_LISTED_TERMS} terms",
    lambda context, _: len(context.study.segment_counts(context.segment)[0]) > _LISTED_TERMS,
)


@dataclass(frozen=True)
class TermMapOptions:
    all_terms: bool = option(
        False, "Show all terms", needs=_MANY_TERMS, kept_in="display.all_terms"
    )


def _finding(counts: np.ndarray) -> str:
    users, present = (counts > 0).sum(axis=1), int(np.isfinite(counts[0]).sum())
    terms = counted(len(counts), "term")
    if present < 2:
        return f"Only one version has this passage, with {terms}."
    return (
        f"The {present:,} versions that have this passage use {terms}: "
        f"{np.count_nonzero(users == present):,} in all of them, "
        f"and {np.count_nonzero(users == 1):,} in only one."
    )


def _table(context: ViewContext, labels: list[str], counts: np.ndarray) -> Table:
    rows: list[list[Cell]] = [
        [label, *(None if np.isnan(count) else int(count) for count in own)]
        for label, own in zip(labels, counts.tolist(), strict=True)
    ]
    return Table(headed(["term"], list(context.study.columns)), rows)


def _term_map(context: ViewContext, options: TermMapOptions) -> Result:
    context.need_measures()
    study, segment = context.study, context.segment
    terms, counts = study.segment_counts(segment)
    if not len(terms):
        raise HexaplaError("No version has a term in this passage. Open another.")
    rows = np.arange(len(terms))
    if not options.all_terms:
        # The terms that split the versions most evenly tell most about them.
        spread = np.nanstd(np.minimum(counts, 1), axis=1) + 1e-3 * np.nanmean(counts > 0, axis=1)
        rows = np.sort(np.argsort(-spread, kind="stable")[:_LISTED_TERMS])
    labels = [study.matrix.labels[term] for term in terms[rows]]
    lacking = {name for name in study.columns if segment in study.studies.not_selected(name)}
    cells = context.selection.cells
    what = f"{len(rows)} of the {counted(len(terms), 'term')} of {context.passage_name(segment)}"
    return Result(
        f"Who uses which word in {context.passage_name(segment)}",
        _finding(counts),
        term_map(counts[rows], labels, context.column_marks, cells, context.width, lacking),
        partial(_table, context, labels, counts[rows]),
        table_name="terms",
        scope=f"{drawn_from(study, what)} {of_terms(study)}",
        hint="Click cells or terms to mark them in the texts.",
        scene=partial(term_map_scene, counts[rows], labels, context.column_marks, cells),
    )


TERM_MAP = View(
    "term map",
    _term_map,
    TermMapOptions,
    workspace="compare",
    title="Who uses which word",
    help="A row is a term, in about the order of the passage, and a column is a version. Click "
    "cells, drag around them, or click a term: those words are marked in the texts. Unless all "
    "are shown, the terms are those that split the versions most evenly.",
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
)
