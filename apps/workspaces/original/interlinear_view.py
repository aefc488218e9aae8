"""The open passage word by word, as a view: its finding, its figure and its table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....corpus.languages.language_codes import language_name
from ....corpus.model import Version
from ....textproc.measures.binning import from_end_to_end
from ....textproc.original.changes import Change, changes_of
from ....textproc.original.glosses import Gloss, glosses, glosses_by_form
from ....textproc.original.interlinear import (
    LEAST_SHOWN,
    Cell,
    Interlinear,
    interlinear,
    joints,
)
from ....textproc.study.study import Studies
from ....textproc.tables.table import Table, headed
from ....textproc.word_links.linking import UNSURE_BELOW
from ....viz.original.interlinear_figure import InterlinearFigure
from ....viz.original.interlinear_lines import base_wording
from ...views.background import PendingError
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, joined, lowest
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from ..common.linked import need_links, translations

_USUALLY_SHOWN = 6
_PRINT_WIDTH = 760
_NO_GLOSS = "none"

Changes = Mapping[int, Sequence[Change]]


def _gloss_languages(context: ViewContext, options: object) -> dict[str, str]:
    languages = [one.language for one in translations(context)]
    return {one: language_name(one) for one in languages} | {_NO_GLOSS: "no language"}


def _has_many(context: ViewContext, options: object) -> bool:
    return len(translations(context)) > _USUALLY_SHOWN and not _selected(context)


@dataclass(frozen=True)
class InterlinearOptions:
    gloss: str = option(
        "",
        "Gloss in",
        choices=_gloss_languages,
        tip="Under each word of the original, its commonest rendering in the whole work",
    )
    versions: int = option(
        _USUALLY_SHOWN,
        "Versions shown",
        offered=(3, _USUALLY_SHOWN, 12, 24, 48),
        least=1,
        most=48,
        needs=Need("more than six translations, of which none is selected", _has_many),
    )
    part: int = option(
        1, "Part", least=1, tip="The figure of a long passage comes in parts of a page"
    )
    own_order: bool = option(False, "Own order under every passage", page_only=True)


def _selected(context: ViewContext) -> list[Version]:
    return [one for one in translations(context) if one.id in context.selection.versions]


def shown_versions(context: ViewContext, options: InterlinearOptions) -> tuple[Version, ...]:
    """The selected ones, or else a few. Of many in a language, they are spread over the years."""
    if selected := _selected(context):
        return tuple(selected)
    every = translations(context)
    most = options.versions if _has_many(context, options) else len(every)
    first = [one for one in every if one.language == every[0].language]
    if len(first) <= most:
        return tuple(every[:most])
    return tuple(first[at] for at in from_end_to_end(len(first), most).tolist())


def gloss_language(context: ViewContext, options: InterlinearOptions) -> str:
    """Empty for none. By default that of the first version, unless the base has it too."""
    if options.gloss:
        return "" if options.gloss == _NO_GLOSS else options.gloss
    first = [one.language for one in shown_versions(context, options)[:1]]
    return next((one for one in first if one != context.corpus.base.language), "")


def need_all_links(context: ViewContext, options: InterlinearOptions) -> None:
    language = gloss_language(context, options)
    glossing = [one for one in translations(context) if one.language == language]
    need_links(context, [*shown_versions(context, options), *glossing])
    if glossing:
        # Headwords take seconds to load. These arguments outlast a correction, so none waits.
        studies, base = context.study.studies, context.corpus.base
        ours, theirs = studies.tokens(base.language), studies.tokens(language)
        context.slowly(
            glosses_by_form, studies.counterparts(language).learnt, ours, base.id, theirs
        )


def _changes_by_segment(studies: Studies, versions: tuple[Version, ...]) -> Changes:
    found: dict[int, list[Change]] = {}
    for version in versions:
        for change in changes_of(studies, version.id):
            if change.ruling != "dismissed":
                found.setdefault(change.segment, []).append(change)
    return found


def changes_shown(context: ViewContext, versions: tuple[Version, ...]) -> Changes | None:
    """None while they are being looked for."""
    try:
        return context.slowly(_changes_by_segment, context.study.studies, versions)
    except PendingError:
        return None


def changed_words(passage: Interlinear, changes: Sequence[Change]) -> set[tuple[str, str, int]]:
    """By version, kind and place. An omitted word is the base's."""
    rows = {row.version.id: row for row in (*passage.rows, *passage.apart)}
    return {
        (change.version, change.kind, word.place)
        for change in changes
        if change.addition < 0
        for word in (passage.base if change.kind == "omitted" else rows[change.version]).words
        if change.start <= word.start < change.end
    }


def _cited(name: str) -> str:
    """A bare number would read as a count."""
    return f"passage {name}" if name[:1].isdigit() else name


def _finding(passage: Interlinear, name: str) -> str:
    rows, total = passage.rows, len(passage.base.words)
    if not rows:
        return f"No version shown has words of its own for {name}, so none are linked."
    labels = [row.version.label for row in rows]
    kept = np.array([len({at for word in row.words for at in word.sources}) for row in rows])
    most, fewest = highest(labels, kept), lowest(labels, kept)
    claim = f"Of the original’s {counted(total, 'word')} in {name}, "
    claim += f"a rendering is found for {most.value:.0f} in {most.names}"
    if fewest.value < most.value:
        claim += f", and for {fewest.value:.0f} in {fewest.names}"
    linked = [word for row in rows for word in row.words if word.sources]
    unsure = sum(word.standing == "unsure" for word in linked)
    if not linked:
        return f"{claim}."
    weak = ", so this is weak evidence" if 2 * unsure > len(linked) else ""
    verb = "is" if unsure == 1 else "are"
    share = "all" if unsure == len(linked) > 1 else unsure or "none"
    return f"{claim}; {share} of the {counted(len(linked), 'link')} {verb} unsure{weak}."


def _cell_text(passage: Interlinear, cell: Cell) -> str:
    signs = {"unsure": "{}?", "unlinked": "[{}]"}
    text = "".join(
        joint + signs.get(word.standing, "{}").format(word.text)
        for joint, word in zip(joints(cell.words), cell.words, strict=True)
    )
    if cell.shared and not text:
        return f"(with {passage.base.words[cell.shared.sources[0]].text})"
    return text


def _table(passage: Interlinear, glossed: Sequence[Gloss], reference: str) -> Table:
    """A row for each column of the page."""
    rows = []
    for line in passage.lines:
        for column in line.columns:
            gloss = glossed[column.place] if glossed and column.place is not None else Gloss()
            fixed = [reference, line.number, *[gloss.text + "?" * gloss.unsure] * bool(glossed)]
            cells = [_cell_text(passage, cell) for cell in column.cells]
            rows.append([*fixed, base_wording(passage, column), *cells])
    names = [row.version.id for row in (passage.base, *passage.rows)]
    return Table(headed(["reference", "line", *["gloss"] * bool(glossed)], names), rows)


def _interlinear(context: ViewContext, options: InterlinearOptions) -> Result:
    need_all_links(context, options)
    studies, segment, name = (
        context.study.studies,
        context.segment,
        context.passage_name(context.segment),
    )
    versions, language = shown_versions(context, options), gloss_language(context, options)
    passage = interlinear(studies, versions, segment)
    glossed = glosses(studies, language, segment) if language else ()
    changed = changed_words(passage, (changes_shown(context, versions) or {}).get(segment, ()))
    width = _PRINT_WIDTH if context.height is None else context.width
    figure = InterlinearFigure(passage, glossed, changed, width)
    parts = len(figure.parts)
    part = min(options.part, parts)
    title = f"Word by word: {_cited(name)}" + (f" (part {part} of {parts})" if parts > 1 else "")
    method = " ".join(dict.fromkeys(studies.counterparts(one.language).method for one in versions))
    scope = f"{context.corpus.title}, with {counted(len(passage.rows), 'translation')}."
    if passage.apart:
        apart = joined([row.version.label for row in passage.apart])
        scope += f" There is no separate text for this passage in {apart}."
    return Result(
        title,
        _finding(passage, _cited(name)),
        figure.drawn(part - 1, title),
        partial(_table, passage, glossed, name),
        table_notes={"signs": "? follows an unsure link, and [ ] holds a word without a link"},
        formula=method,
        scope=f"{scope} {method}",
        options=replace(options, gloss=language or _NO_GLOSS, part=part),
        details={
            "parts_of_figure": parts,
            "shown": [one.id for one in versions],
            "others": [one for one in translations(context) if one not in versions],
        },
    )


INTERLINEAR = View(
    "interlinear",
    _interlinear,
    InterlinearOptions,
    workspace="original",
    title="Word by word",
    help="Each version’s words stand under the words of the original that they render. Point at a "
    "word to light its counterparts. The gloss is the commonest rendering of a word, in all its "
    "forms, in the whole work.\n\n"
    f"The links are learnt from your texts, and some are wrong. One with a confidence under "
    f"{UNSURE_BELOW} is marked as unsure, and one under {LEAST_SHOWN} is not shown. A word without "
    "a link may still have a counterpart that was not found.\n\n"
    "To mend a link, click a word of the original and then the word that renders it, or the other "
    "way round. Hold Shift to add or remove a further word. In the text, the arrow keys pass from "
    "word to word, Enter clicks one, and Delete takes its links away.",
    # Viv chooses the passage if none is open.
    uses=Uses.PASSAGE | Uses.VERSIONS | Uses.VIV,
    in_report=True,
    controls=("gloss", "versions", "own_order", "part"),
    template="original/interlinear.html",
)
