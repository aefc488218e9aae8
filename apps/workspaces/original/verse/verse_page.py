"""The overview of the versions' verse, and what the page's views share."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table, as_cell
from .....textproc.verse.lineation import seems_to_have_verse
from .....textproc.verse.poems import Poem, poems_of
from .....textproc.verse.rhymes import NO_RHYME
from .....textproc.verse.schemes import COUPLETS, TERZA_RIMA
from .....textproc.verse.verse_forms import PARTLY_RHYMED, RHYMED, Form, forms_of
from .....viz.original.verse.form_figure import form_figure
from ....session.session import Session
from ....session.state import State
from ....views.background import PendingError
from ....views.context import ViewContext
from ....views.finding_phrases import counted, joined, resting_on
from ....views.result import LeftOutError, Result
from ....views.view import Uses, View
from ....views.view_options import NoOptions
from ...common.actions import opening

METHOD = (
    "Rhymes are found from spelling and from each text’s own recurring pairs, and only where they "
    "are commoner than chance."
)
_NO_VERSE = (
    "Every version that is ticked is prose, so there is no rhyme or metre to show. If one is "
    "verse, its file has lost the line breaks: add a copy that has them."
)
_COLUMNS = """version language form lines rhymed fully_rhymed scheme scheme_share metre metre_share
    syllables per_base_line"""


def verse_needed(session: Session) -> str:
    has_verse = any(map(seems_to_have_verse, session.corpus.versions))
    return "" if has_verse else "verse, and every version here is prose"


def _worked_out(study: Study) -> tuple[list[Form], dict[int, Poem]]:
    return forms_of(study), poems_of(study)


def verse_in(context: ViewContext, *, first: bool = False) -> tuple[list[Form], dict[int, Poem]]:
    """The forms and the poems. Only the `first` view of the page says why there are none."""
    try:
        forms, poems = context.slowly(_worked_out, context.study)
    except PendingError:
        waiting = PendingError if first else LeftOutError
        raise waiting("Listening for rhymes and counting syllables…") from None
    if all(form.is_prose for form in forms) and not any(form.rhymed for form in forms):
        raise (HexaplaError if first else LeftOutError)(_NO_VERSE)
    if not any(len(form.lines) for form in forms):
        problem = "These passages hold no verse. Loosen the filters."
        raise (HexaplaError if first else LeftOutError)(problem)
    return forms, poems


def at_first_poem(session: Session) -> State:
    """Unless the visitor has come with a passage, the page opens a poem that is translated."""
    if session.selection.segment is None and session.row is not None:
        with suppress(HexaplaError):
            for poem in verse_in(session.context)[1].values():
                if poem.renderings and session.study.row(poem.segment) is not None:
                    return opening(session, poem.segment)
    return session.state


def _table(forms: Sequence[Form]) -> Table:
    rows: list[list[Cell]] = []
    for form in forms:
        version = form.verse.version
        figures: list[Cell] = [
            round(form.rhymed, 4),
            round(form.fully_rhymed, 4),
            form.scheme.name or None,
            round(form.scheme.share, 4),
            form.metre.name or None,
            round(form.metre.share, 4),
            as_cell(round(form.mean_length, 2)),
            as_cell(round(form.per_base_line, 3)),
        ]
        kind = "prose" if form.is_prose else "verse"
        known = figures if len(form.lines) else [None] * len(figures)
        rows.append([version.id, version.language, kind, len(form.lines), *known])
    return Table([*_COLUMNS.split()], rows)


def _how_it_rhymes(form: Form) -> tuple[str, str]:
    """As it is said of one version, and of several."""
    if form.is_prose:
        return "is prose", "are prose"
    if form.rhymed < PARTLY_RHYMED:
        return "is unrhymed verse", "are unrhymed verse"
    if form.rhymed < RHYMED:
        return "rhymes in places", "rhyme in places"
    name, share = form.scheme
    how = f", most often {name}" if share > 0.25 else " in various schemes"
    if name in (COUPLETS, TERZA_RIMA):
        how = f" in {name}" if share > 0.75 else f", most often in {name}"
    return f"rhymes{how}", f"rhyme{how}"


def _finding(forms: Sequence[Form]) -> str:
    alike: dict[tuple[str, str], list[str]] = {}
    ordered = sorted(forms, key=lambda one: (one.is_prose, one.rhymed < PARTLY_RHYMED))
    for form in (one for one in ordered if one.is_prose or len(one.lines)):
        alike.setdefault(_how_it_rhymes(form), []).append(form.verse.version.label)
    claims = [f"{joined(names)} {verbs[len(names) > 1]}" for verbs, names in alike.items()]
    return resting_on("; ".join(claims), max(len(form.lines) for form in forms), "line")


def _telling_segment(form: Form, fallback: int) -> int:
    """Where it first rhymes, or else its first line."""
    lines = form.lines[form.verse.linked[form.lines]]
    if not len(lines):
        return fallback
    first = np.argmax(form.verse.prosody.rhymes[lines] != NO_RHYME)
    return int(form.verse.segments[lines[first]])


def _overview(context: ViewContext, options: NoOptions) -> Result:
    forms, _ = verse_in(context, first=True)
    opens = [_telling_segment(form, context.segment) for form in forms]
    lines = counted(sum(len(form.lines) for form in forms), "line")
    return Result(
        VERSE.title,
        _finding(forms),
        form_figure(forms, context.marks, opens, context.width),
        partial(_table, forms),
        table_name="verse-forms",
        scope=f"{counted(len(forms), 'version')} of {context.corpus.title}, with {lines} of verse. "
        + METHOD,
    )


VERSE = View(
    "verse",
    _overview,
    workspace="original",
    page="verse",
    title="Rhyme and metre in each version",
    help="A line is rhymed if it has a partner nearby. Endings that are alike by chance do not "
    "count, so a lone rhyme in blank verse is usually passed over. A scheme gives one letter to "
    "lines that rhyme, and x to a line without a partner.\n\n"
    "Syllables and stress are worked out from spelling, and are sometimes wrong in a single line. "
    "Only English and German are scanned, so another language’s metre is given as its commonest "
    "number of syllables. French counts leave out a last mute e. The lines for each line of the "
    "base are counted in the passages that both have.",
    uses=Uses.FILTERS | Uses.VERSIONS,
    in_report=True,
)
