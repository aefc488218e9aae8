"""Whether each translator keeps the original's scheme, poem by poem."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from .....corpus.errors import HexaplaError
from .....textproc.tables.table import Cell, Table
from .....textproc.verse.poems import Keeping
from .....viz.core.marks import VersionMark
from .....viz.original.verse.poem_figure import NamedPoem, poem_figure
from ....views.context import ViewContext
from ....views.finding_phrases import counted
from ....views.result import LeftOutError, Result
from ....views.view import Uses, View
from ....views.view_options import option
from .lines_view import open_poem, poem_name
from .verse_page import METHOD, verse_in

_NAMED = 3
_COLUMNS = "segment poem version base_lines lines base_scheme scheme verdict"


@dataclass(frozen=True)
class PoemOptions:
    poems: Literal["all", "sonnets"] = option(
        "all",
        "Poems",
        choices={"all": "All poems", "sonnets": "Sonnets"},
        control="switch",
        tip="A sonnet is taken to be any rhymed poem of 14 lines.",
    )
    most: int = option(50, "List up to", offered=(20, 50, 200), least=1, most=1000)


def _table(context: ViewContext, poems: Sequence[NamedPoem]) -> Table:
    rows: list[list[Cell]] = [
        [
            context.corpus.segments[poem.segment].id,
            name,
            version,
            len(poem.lines),
            len(own.lines),
            poem.scheme,
            own.scheme,
            own.keeping.value,
        ]
        for name, poem, _ in poems
        for version, own in poem.renderings.items()
    ]
    return Table([*_COLUMNS.split()], rows)


def _claim(mark: VersionMark, counts: Counter[Keeping], noun: str) -> str:
    of_all = f"of {counted(counts.total(), noun)}"
    rhymed = counts.total() - counts[Keeping.ADDED] - counts[Keeping.NEITHER]
    if not rhymed or counts[Keeping.ADDED] > rhymed:
        return f"{mark.label} adds rhyme in {counts[Keeping.ADDED] or 'none'} {of_all}"
    if rhymed < counts.total():
        of_all = f"of {counted(rhymed, f'rhymed {noun}')}"
    if 2 * counts[Keeping.DROPPED] > rhymed:
        return f"{mark.label} drops the rhyme in {counts[Keeping.DROPPED]} {of_all}"
    claim = f"{mark.label} keeps the whole scheme in {counts[Keeping.SAME] or 'none'} {of_all}"
    more = " more" * bool(counts[Keeping.SAME])
    stanzas = f", and the pattern within each stanza in {counts[Keeping.STANZAS]}{more}"
    return claim + stanzas * bool(counts[Keeping.STANZAS])


def _finding(poems: Sequence[NamedPoem], marks: Sequence[VersionMark], noun: str) -> str:
    counts = {
        mark: Counter(own.keeping for _, poem, _ in poems if (own := poem.renderings.get(mark.id)))
        for mark in marks
    }

    def keeping(mark: VersionMark) -> tuple[bool, int, int]:
        own = counts[mark]
        return mark.chosen, own[Keeping.SAME] + own[Keeping.STANZAS], own[Keeping.ADDED]

    named = sorted(marks, key=keeping, reverse=True)[:_NAMED]
    return "; ".join(_claim(mark, counts[mark], noun) for mark in named) + "."


def _by_poem(context: ViewContext, options: PoemOptions) -> Result:
    forms, found = verse_in(context)
    rendered = [poem for poem in found.values() if poem.renderings]
    if all(own.keeping is Keeping.NEITHER for poem in rendered for own in poem.renderings.values()):
        raise LeftOutError("This needs a base and a translation in verse, and rhyme in either.")
    chosen = [poem for poem in rendered if options.poems == "all" or poem.is_sonnet]
    if not chosen:
        raise HexaplaError("None of the translated poems is a sonnet. Choose “All poems”.")
    opened = open_poem(context, forms[0].verse, found)
    poems = [NamedPoem(poem_name(context, poem), poem, poem is opened) for poem in chosen]
    having = {name for poem in chosen for name in poem.renderings}
    base, *others = (context.marks[form.verse.version.id] for form in forms)
    marks = [mark for mark in others if mark.id in having]
    are_short = all(len(poem.lines) <= 200 for poem in chosen) and context.corpus.unit != "speech"
    noun = "sonnet" if options.poems == "sonnets" else "poem" if are_short else "section"
    return Result(
        f"The original’s scheme, {noun} by {noun}",
        _finding(poems, marks, noun),
        poem_figure(poems, poems[: options.most], [base, *marks], noun, context.width),
        partial(_table, context, poems),
        table_name="schemes-by-poem",
        scope=f"{counted(len(poems), noun)} of {context.corpus.title} for which a translation in "
        f"verse was found. {METHOD}",
    )


POEMS = View(
    "schemes by poem",
    _by_poem,
    PoemOptions,
    workspace="original",
    page="verse",
    title="The original’s scheme, poem by poem",
    help="A translation has the same scheme if the same lines rhyme with each other. It is the "
    "same within each stanza if only the rhymes between stanzas differ, as when abba abba "
    "becomes abba cddc. It is the same in half or more if the stanzas that agree hold half "
    "of the lines. Where the two differ in length, their commonest stanzas are compared.\n\n"
    "One rhyme that was missed changes a verdict, so open a poem before you cite it. A poem is "
    "left out if no translation of it was aligned.",
    uses=Uses.VIV | Uses.VERSIONS | Uses.PASSAGE,  # unless one is chosen, Viv opens a passage
)
