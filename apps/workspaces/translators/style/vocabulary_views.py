"""Whose vocabulary is narrow: the Zipf plot, and the growth of the vocabulary."""

from dataclasses import replace
from functools import partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table
from .....textproc.translators.portraits.vocabulary_curves import Curves, vocabulary_curves
from .....viz.core.marks import VersionMark
from .....viz.translators.portraits.plain_plot import plain_plot
from .....viz.translators.portraits.vocabulary_plots import Drawn, growth_plot, zipf_plot
from ....views.caption_phrases import drawn_from
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest, lowest
from ....views.result import Result
from ....views.selection import Selection
from ....views.view import Uses, View
from ....views.view_options import NoOptions
from .style_progress import measured

_ENOUGH_WORDS = 1000
_HEIGHT, _LEGEND = 330, 56
_HINT = "Click a dot for the word’s first passage, or a line for its version."


def _marks(context: ViewContext, curves: Curves, followed: int) -> list[VersionMark]:
    """Among many, the followed version, the narrowest and the widest get a colour too."""
    by_size = sorted(curves.comparable, key=lambda curve: len(curve.counts))
    columns = (followed, by_size[0].column, by_size[-1].column)
    names = (*context.selection.versions, *(context.study.versions[at].id for at in columns))
    coloured = replace(context, selection=Selection(versions=names)).marks
    return [mark._replace(colour=coloured[mark.id].colour) for mark in context.column_marks]


def _drawn(context: ViewContext) -> Drawn:
    context.need_a_version()
    if not (curves := measured(context, vocabulary_curves)).each:
        raise HexaplaError("No version that is ticked has words in these passages.")
    leading = context.leading_column
    followed = next((one for one in curves.each if one.column == leading), curves.each[0])
    wanted = {word.casefold() for word in context.selection.words}
    types = followed.types.tolist() if wanted else []
    selected = frozenset(one for one in types if curves.labels[one].casefold() in wanted)
    marks = _marks(context, curves, followed.column)
    return Drawn(curves, marks, followed, selected, context.tall(_HEIGHT + _LEGEND) - _LEGEND)


def _qualified(claim: str, curves: Curves) -> str:
    if short := len(curves.each) - len(curves.comparable):
        claim += f", leaving aside {counted(short, 'much shorter version')}"
    if curves.equal_length < _ENOUGH_WORDS:
        claim += "; with so few words, that is weak evidence"
    return f"{claim}."


def _extremes(drawn: Drawn, values: list[int], what: str) -> str:
    curves = drawn.curves
    labels = [drawn.versions[curve.column].label for curve in curves.comparable]
    fewest, most = lowest(labels, np.array(values)), highest(labels, np.array(values))
    within = f"first {counted(curves.equal_length, 'word')}"
    if len(labels) == 1:
        claim = f"In its {within.removeprefix('first ')}, {labels[0]} has {values[0]:,} {what}"
    elif fewest.value == most.value:
        claim = f"In their {within}, all the versions have {values[0]:,} {what}"
    else:
        claim = (
            f"In their {within}, the number of {what} runs from {fewest.value:,.0f} in "
            f"{fewest.names} to {most.value:,.0f} in {most.names}"
        )
    return _qualified(claim, curves)


def _scope(context: ViewContext, what: str) -> str:
    terms = context.study.settings.terms
    counting = ", ignoring accents" * (not terms.accents)
    counting += ", with old spellings merged" * terms.spelling
    return f"{drawn_from(context.study, what)} Word forms and stop words are counted{counting}."


def _ranks(study: Study, drawn: Drawn) -> Table:
    curve, name = drawn.followed, study.versions[drawn.followed.column].id
    ranked = enumerate(zip(curve.ranked.tolist(), curve.counts.tolist(), strict=True), 1)
    rows: list[list[Cell]] = [
        [name, rank, drawn.curves.word(curve, at), count] for rank, (at, count) in ranked
    ]
    return Table(["version", "rank", "term", "count"], rows)


def _sizes(study: Study, curves: Curves) -> Table:
    rows: list[list[Cell]] = [
        [
            study.versions[curve.column].id,
            curve.length,
            len(curve.types),
            curve.compared,
            len(curve.counts),
            curve.used_once,
            *(value if np.isfinite(value) else None for value in curve.heaps),
        ]
        for curve in curves.each
    ]
    compared = ["compared_words", "compared_types", "used_once", "heaps_k", "heaps_b"]
    return Table(["version", "words", "types", *compared], rows)


def _zipf(context: ViewContext, options: NoOptions) -> Result:
    drawn, study = _drawn(context), context.study
    once = [curve.used_once for curve in drawn.curves.comparable]
    return Result(
        ZIPF.title,
        _extremes(drawn, once, "words used only once"),
        plain_plot(zipf_plot(drawn), "Uses of words by their rank", context.width),
        partial(_ranks, study, drawn),
        hint=_HINT,
        scope=_scope(context, f"the first {counted(drawn.curves.equal_length, 'word')} of each"),
        scene=partial(zipf_plot, drawn, zoomed=True),
        details={"version": study.versions[drawn.followed.column].id},
    )


def _growth(context: ViewContext, options: NoOptions) -> Result:
    drawn = _drawn(context)
    sizes = [len(curve.counts) for curve in drawn.curves.comparable]
    return Result(
        GROWTH.title,
        _extremes(drawn, sizes, "different words"),
        plain_plot(growth_plot(drawn), "Different words by words read", context.width),
        partial(_sizes, context.study, drawn.curves),
        hint=_HINT,
        scope=_scope(context, "the different words from the start to the end"),
        scene=partial(growth_plot, drawn, zoomed=True),
    )


ZIPF = View(
    "zipf",
    _zipf,
    workspace="translators",
    page="profile",
    title="How often each word is used",
    help="A line is a version’s words, from the commonest on the left to those used once on the "
    "right. Both axes are logarithmic. By Zipf’s law (1949), the second word is used half as "
    "often as the first, and the tenth a tenth as often. A narrow vocabulary runs high in the "
    "middle and ends early. Every version is counted over the same number of words.",
    uses=Uses.EDDY | Uses.VERSIONS | Uses.WORDS,
    template="translators/zipf.html",
)
GROWTH = View(
    "vocabulary growth",
    _growth,
    workspace="translators",
    page="profile",
    title="How the vocabulary grows",
    help="A line rises by one with each word that the version has not used before. A longer text "
    "has more different words, so compare the lines at one place. Heaps’s law (1978) is "
    "ln V = ln K + b ln N: the higher b is, the longer new words keep coming. Unsettled spelling "
    "and scanning errors count as new words.",
    uses=Uses.EDDY | Uses.VERSIONS | Uses.WORDS,
)
