"""The open poem or passage in each version that is in verse, line for line."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.study.study import Study
from .....textproc.tables.table import Table
from .....textproc.tables.verse_table import COLUMNS, rows_of_lines
from .....textproc.verse.poems import Poem
from .....textproc.verse.prosody import Verse
from .....textproc.verse.rhymes import NO_RHYME
from .....textproc.verse.schemes import SONNET_LINES, commonest_scheme, written
from .....viz.original.verse.lines_figure import Column, lines_figure
from ....views.context import ViewContext
from ....views.finding_phrases import counted, joined
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from .verse_page import METHOD, verse_in

_LONGEST_POEM, _MOST_VERSIONS = 48, 8
_NO_LINES = np.zeros(0, np.int64)


@dataclass(frozen=True)
class LinesOptions:
    lines: int = option(
        12,
        "Lines of a long poem",
        offered=(12, 24, 48, 96),
        least=1,
        most=200,
        tip="A short poem is always shown whole.",
    )


def poem_name(context: ViewContext, poem: Poem) -> str:
    section = context.corpus.segments[poem.segment].section
    is_titled = section and not section[-1].isdecimal()
    if is_titled:
        return section[-1].rpartition(": ")[2]
    return context.corpus.segments[poem.segment].section_label or context.passage_name(poem.segment)


def open_poem(context: ViewContext, base: Verse, poems: Mapping[int, Poem]) -> Poem | None:
    """If the open passage is the base's verse, the poem that has it."""
    lines = np.flatnonzero(base.segments == context.segment)
    poem = poems.get(int(base.poems[lines[0]])) if len(lines) else None
    return poem if poem and lines[0] in poem.lines else None


def _of_poem(context: ViewContext, verses: Sequence[Verse], poem: Poem) -> list[Column]:
    lines = {name: own.lines for name, own in poem.renderings.items()}
    lines[context.corpus.base_id] = poem.lines
    return [
        Column(verse, context.marks[verse.version.id], own, [*range(len(own))])
        for verse in verses
        for own in [lines.get(verse.version.id, _NO_LINES)]
    ]


def _of_passages(context: ViewContext, verses: Sequence[Verse], least: int) -> list[Column]:
    """From the open passage on. Each passage begins on one row in all columns."""
    lines: list[list[int]] = [[] for _ in verses]
    rows: list[list[int]] = [[] for _ in verses]
    segments, top = context.corpus.segments, 0
    for segment in range(context.segment, min(context.segment + least, len(segments))):
        if top >= least or segments[segment].section != segments[context.segment].section:
            break
        most = max(least, _LONGEST_POEM // 2) if top == 0 else least
        own = [np.flatnonzero((one.segments == segment) & one.linked)[:most] for one in verses]
        for at, numbers in enumerate(own):
            lines[at] += numbers.tolist()
            rows[at] += range(top, top + len(numbers))
        top += max(map(len, own))
    return [
        Column(verse, context.marks[verse.version.id], np.array(numbers, np.int64), places)
        for verse, numbers, places in zip(verses, lines, rows, strict=True)
    ]


def _said(column: Column, is_whole: bool) -> str:
    verse, lines = column.verse, column.lines
    if not len(lines):
        return "no verse"
    rhymed = int((verse.prosody.rhymes[lines] != NO_RHYME).sum())
    if not rhymed:
        return "no rhyme"
    if is_whole and len(lines) <= SONNET_LINES + 2:
        return written(verse, lines)
    rhymes = verse.prosody.rhymes
    partners = np.flatnonzero(np.isin(rhymes, rhymes[lines]) & (rhymes != NO_RHYME))
    name, share = commonest_scheme(verse, np.union1d(lines, partners))
    return name if share > 0.6 else f"{rhymed} of {counted(len(lines), 'line')} rhymed"


def _finding(columns: Sequence[Column], is_whole: bool) -> str:
    alike: dict[str, list[str]] = {}
    for column in columns:
        alike.setdefault(_said(column, is_whole), []).append(column.mark.label)
    claims = [
        f"{joined(names)} {'has' if len(names) == 1 else 'have'} {scheme}"
        for scheme, names in alike.items()
    ]
    return f"Here {'; '.join(claims)}."


def _table(study: Study, columns: Sequence[Column]) -> Table:
    rows = [row for one in columns for row in rows_of_lines(study, one.verse, one.lines)]
    return Table([*COLUMNS.split()], rows)


def _shown(context: ViewContext, verses: list[Verse]) -> list[Verse]:
    """Of very many, the base and the selected versions come first."""
    first = (context.corpus.base_id, *context.selection.versions)
    kept = sorted(verses, key=lambda verse: verse.version.id not in first)[:_MOST_VERSIONS]
    return [verse for verse in verses if verse in kept]


def _schemes(context: ViewContext, options: LinesOptions) -> Result:
    forms, poems = verse_in(context)
    here = [
        form.verse
        for form in forms
        if not form.is_prose or context.segment in form.verse.segments[form.verse.linked]
    ]
    verses, poem = _shown(context, here), open_poem(context, forms[0].verse, poems)
    if poem and len(poem.lines) <= max(_LONGEST_POEM, options.lines):
        columns, name = _of_poem(context, verses, poem), f"“{poem_name(context, poem)}”"
    else:
        poem, name = None, f"from {context.passage_name(context.segment)}"
        columns = _of_passages(context, verses, options.lines) if verses else []
    if not any(len(column.lines) for column in columns):
        raise HexaplaError("No version has verse in the open passage. Click a version above.")
    if len(filled := [column for column in columns if len(column.lines)]) > 1:
        columns = filled
    left_out = len(here) - len(verses)
    lines = counted(sum(len(column.lines) for column in columns), "line")
    return Result(
        f"Line for line: {name}" if poem else f"Line for line, {name}",
        _finding(columns, poem is not None),
        lines_figure(columns, [context.segment], context.width),
        partial(_table, context.study, columns),
        table_name="verse-lines",
        hint=f"Select a version to see one of the {left_out} others." * bool(left_out),
        scope=f"{lines} of {context.corpus.title}, in {counted(len(columns), 'version')}. {METHOD}",
    )


SCHEMES = View(
    "rhyme schemes",
    _schemes,
    LinesOptions,
    workspace="original",
    page="verse",
    title="Line for line",
    help="A short poem is shown whole, and a long one from the open passage on. The letters begin "
    "afresh in each column, so a line can have a letter whose partner lies just outside the lines "
    "that are shown. A long line loses its first words. Click it to read it whole.\n\n"
    "The dots show one likely way to speak the line in the metre of the lines around it. They "
    "stand evenly, and not under their own syllables.",
    uses=Uses.VIV | Uses.VERSIONS | Uses.PASSAGE,  # unless one is chosen, Viv opens a passage
)
