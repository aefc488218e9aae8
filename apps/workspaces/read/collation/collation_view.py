"""The words of a passage or a range in all versions, as a table, a graph or an apparatus."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.languages.words import runs_right_to_left
from .....corpus.passages.citation_search import look_up
from .....textproc.collation.collated import Collated, collate, need_witnesses
from .....textproc.collation.copy_text import copy_text_of
from .....textproc.collation.multiple_alignment import align_words
from .....textproc.collation.readings import Sameness
from .....textproc.collation.sigla import sigla_of
from .....textproc.collation.unanimity import Agreement, agreement_of
from .....textproc.study.filters import PassageFilter, VersionFilter
from .....textproc.study.study import Study
from .....textproc.tables.collation_table import collation
from .....viz.read.collation_score import collation_score
from .....viz.read.systems import Sheet
from .....viz.read.variant_graph import variant_graph
from ....exports.collation.typesetting import collation_title, typeset, variants_in_words
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest, lowest
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option

# The page stops after the passage in which its cells reach this number.
_MOST_CELLS = 12_000
# If every version leaves the copy-text at this share of places, many agreements are by chance.
_MOSTLY_DIFFERENT = 2 / 3
_FORMS = {"table": "Table", "graph": "Variant graph", "apparatus": "Apparatus"}
_TITLES = {"table": "Collation", "graph": "Variant graph", "apparatus": "Apparatus"}


def _witnesses(context: ViewContext) -> list[str]:
    """Those that are selected, if they are two or more, and otherwise all that are ticked."""
    ticked = list(context.study.columns)
    selected = [name for name in ticked if name in context.selection.versions]
    return selected if len(selected) > 1 else ticked


def _copy_texts(context: ViewContext, options: object) -> dict[str, str]:
    return {name: context.marks[name].label for name in _witnesses(context)}


@dataclass(frozen=True)
class CollationOptions:
    form: Literal["table", "graph", "apparatus"] = option(
        "table", "Show as", choices=_FORMS, control="switch"
    )
    citation: str = option(
        "", "Passages", tip="A citation, such as 1:1-8. If it is empty, the open passage is shown."
    )
    copy_text: str = option(
        "", "Copy-text", choices=_copy_texts, tip="The version that the others are set against"
    )
    spelling_variants: bool = option(
        False, "Spelling", tip="Count differences of spelling and capitals as variants"
    )
    punctuation_variants: bool = option(
        False, "Punctuation", tip="Show the punctuation, and count its differences as variants"
    )


def _narrowed(context: ViewContext, citation: str) -> Study:
    """A study of only what is collated, from which the files are written too."""
    corpus, study = context.corpus, context.study
    segments = (context.segment,)
    if citation.strip():
        cited = look_up(corpus, citation[:200], context.segment)
        if not (segments := cited.segments):
            example = context.passage_name(context.segment)
            advice = (
                f"“{citation}” names no passage. Type a citation such as {example}, or a range."
            )
            raise HexaplaError(cited.problem or advice)
    settings = replace(
        study.settings,
        versions=VersionFilter(frozenset(corpus.alignments) - {*_witnesses(context)}),
        passages=PassageFilter(segments=frozenset(corpus.segments[at].id for at in segments)),
    )
    return Study(study.studies, settings)


def _first_passages(study: Study) -> tuple[list[Collated], list[int]]:
    """Those that the page has room for, and the segments that they cover."""
    passages, cells, segments = [], 0, study.segments.tolist()
    for passage in collate(study):
        if cells >= _MOST_CELLS and passage.id in study.corpus.segment_numbers:
            return passages, segments[: segments.index(passage.segment)]
        passages.append(passage)
        cells += len(passage.rows) * len(passage.places)
    return passages, segments


def _finding(study: Study, copy_text: int, agreement: Agreement) -> str:
    labels, shares = [version.label for version in study.versions], agreement.departures
    if not agreement.places:
        return "No two of these versions have text here, so there is nothing to compare."
    if agreement.unanimous == agreement.places:
        return f"The versions that have this text agree at all its {agreement.places:,} places."
    claim = f"The versions agree at {agreement.unanimous:,} of {counted(agreement.places, 'place')}"
    known = shares[np.isfinite(shares)]
    if len(known) and known.min() > _MOSTLY_DIFFERENT:
        return f"{claim}; they share so few words that those in one place may not correspond."
    if len(set(known)) < 2:
        return f"{claim} ({agreement.unanimous / agreement.places:.0%})."
    most, least = highest(labels, shares), lowest(labels, shares)
    return (
        f"{claim}; the difference from {labels[copy_text]} is greatest in {most.names} "
        f"({most.value:.0%} of places) and least in {least.names} ({least.value:.0%})."
    )


def _compiled() -> bool:
    """The first alignment after installing takes some seconds, which must not hold up the page."""
    return align_words([["a"], ["b"]]).size > 0


def _collation(context: ViewContext, options: CollationOptions) -> Result:
    need_witnesses(context.study)
    context.slowly(_compiled)
    study = _narrowed(context, options.citation)
    passages, segments = _first_passages(study)
    place = collation_title(study, segments)
    if not passages:
        raise HexaplaError(
            f"None of these versions has any text for {place}. Open another passage."
        )
    copy_text = copy_text_of(study, options.copy_text)
    copy = study.versions[copy_text]
    sameness = Sameness.of(
        study, spelling=options.spelling_variants, punctuation=options.punctuation_variants
    )
    figure, apparatus = "", None
    if options.form == "apparatus":
        apparatus = typeset(study, passages, copy_text, sameness)
    else:
        labels, sigla = [version.label for version in study.versions], sigla_of(study.versions)
        leftward = runs_right_to_left(copy.sample(600))
        sheet = Sheet(labels, sigla, copy_text, sameness, context.width, leftward)
        figure = (collation_score if options.form == "table" else variant_graph)(sheet, passages)
    return Result(
        f"{_TITLES[options.form]} of {place} in {len(study.versions)} versions",
        _finding(study, copy_text, agreement_of(passages, copy_text, sameness)),
        figure,
        partial(collation, study),
        table_name="collation",
        table_notes={
            "copy_text": copy.id,
            "spelling_variants": options.spelling_variants,
            "punctuation_variants": options.punctuation_variants,
        },
        study=study,
        scope=f"{counted(len(segments), 'passage')}, with the words aligned automatically. "
        f"Copy-text: {copy.label}. {variants_in_words(sameness)}",
        options=replace(options, copy_text=copy.id),
        details={"apparatus": apparatus, "left_out": len(study.segments) - len(segments)},
    )


COLLATION = View(
    "collation",
    _collation,
    CollationOptions,
    workspace="read",
    help="The words of the passage are set side by side in all ticked versions of one language, "
    "or in the selected ones if you have selected two or more. Type a citation such as 1:1-8 to "
    "collate a range. Click a word to read its passage.\n\n"
    "In the table, each column is a place, and a tinted word differs from the copy-text. In the "
    "graph, each version is a path through the readings, and a line is thicker the more versions "
    "take it. The apparatus prints the copy-text, and under it only what the others have "
    "otherwise.\n\n"
    "Words are aligned by their letters and not by their sense, so in free translations two words "
    "in one place need not mean the same. A word that has moved stands in a place of its own.",
    # Unless a passage is open, the most disputed is shown.
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
    template="read/collation.html",
)
