"""The runs of words that two versions repeat, and the passages that one arc joins."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....corpus.passages.passage_names import passage_names
from .....textproc.collation.collated import addition_name
from .....textproc.read.repetitions import (
    LEAST_RUN,
    Repetitions,
    echo_length,
    repeated_tokens,
    repetitions,
)
from .....textproc.read.running_terms import RunningTerms
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table
from .....viz.read.through.arc_diagram import Arc, Side, arc_diagram
from ....session.session import Session
from ....templating import render
from ....views.caption_phrases import drawn_from, of_terms
from ....views.context import ViewContext, work_axis
from ....views.finding_phrases import counted
from ....views.page_layout import THROUGH_PAGE
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from ...common.marked_text import marked_text
from .page_parts import any_version, likeliest_versions

_MOST_ARCS, _QUOTED_WORDS, _MARGIN = 400, 9, 6


@dataclass(frozen=True)
class ArcOptions:
    above: str = option("", choices=any_version)
    below: str = option("", choices=any_version)
    shortest: int = option(
        6, "Words at least", least=LEAST_RUN, most=30, tip="The shortest run that counts"
    )


def _pair(context: ViewContext, options: ArcOptions) -> tuple[Version, Version]:
    """The base over a translation, unless two versions are selected."""
    likeliest, corpus = likeliest_versions(context), context.corpus
    if len(likeliest) < 2:
        raise HexaplaError("This sets two versions against each other. Tick one more.")
    selected = [one for one in likeliest if one.id in context.selection.versions]
    if len(selected) < 2 and corpus.base in likeliest:
        likeliest = [corpus.base, *(one for one in likeliest if one is not corpus.base)]
    free = (one for one in likeliest if one.id not in (options.above, options.below))
    above, below = (
        corpus.version(name) if name else next(free) for name in (options.above, options.below)
    )
    if above is below:
        raise HexaplaError("The same version is above and below. Choose two different ones.")
    return above, below


def _place_name(text: RunningTerms, token_row: int) -> str:
    """An addition is called by its own key, or else by the passage that it follows."""
    tokens, corpus = text.tokens, text.study.corpus
    name = passage_names(corpus)[tokens.row_segments[token_row]]
    if token_row < tokens.measured.size:
        return name
    owners = tokens.row_versions[tokens.measured.size :]
    first = tokens.measured.size + np.searchsorted(owners, tokens.row_versions[token_row])
    addition = corpus.alignments[text.version.id].additions[token_row - int(first)]
    return addition_name(corpus, text.version, addition) or f"an addition at {name}"


def _ends(found: Repetitions, at: int) -> list[str]:
    starts = (found.matches.firsts[at], found.matches.seconds[at])
    return [_place_name(found.text, int(found.text.token_rows[start])) for start in starts]


def _wording(found: Repetitions, at: int, most: int | None = None) -> str:
    length = int(found.matches.lengths[at])
    shown = min(length, most or length)
    return found.text.wording(int(found.matches.firsts[at]), shown) + "…" * (shown < length)


def _in_words(found: Repetitions, at: int) -> str:
    first, second = _ends(found, at)
    where = f"twice in {first}" if first == second else f"{first} and {second}"
    return f"“{_wording(found, at, _QUOTED_WORDS)}” ({found.matches.lengths[at]} words, {where})"


class _Drawn(NamedTuple):
    found: Repetitions
    arcs: list[Arc]


def _arcs(found: Repetitions) -> list[Arc]:
    firsts, seconds, lengths = (one[:_MOST_ARCS] for one in found.matches)
    starts, ends = (found.text.places(one + lengths // 2).tolist() for one in (firsts, seconds))
    segments = found.text.study.segments[found.rows[:_MOST_ARCS]].tolist()
    echoed = found.echoed.tolist()
    return [
        Arc(starts[at], ends[at], length, echoed[at], segments[at], _in_words(found, at))
        for at, length in enumerate(lengths.tolist())
    ]


@lru_cache(maxsize=2)
def _drawn(study: Study, above: Version, below: Version, shortest: int) -> list[_Drawn]:
    return [_Drawn(one, _arcs(one)) for one in repetitions(study, above, below, shortest)]


def _finding(upper: Repetitions, lower: Repetitions, shortest: int) -> str:
    above, below = upper.text.version.label, lower.text.version.label
    if not (count := int(upper.comparable.sum())):
        if not len(lower.echoed) and not len(upper.echoed):
            return f"No repetition in either version has {shortest} words. Try a shorter run."
        own = upper if len(upper.echoed) > len(lower.echoed) else lower
        return (
            f"{above} repeats no run of {shortest} words in the passages that both have; the "
            f"longest repetition in {own.text.version.label} is {_in_words(own, 0)}."
        )
    varied = np.flatnonzero(upper.comparable & ~upper.echoed)
    claim = (
        f"{below} repeats itself too at {count - len(varied):,} of the "
        f"{counted(count, 'place')} where {above} repeats {shortest} words or more"
    )
    if not len(varied):
        return f"{claim}."
    return f"{claim}; the longest that it does not match is {_in_words(upper, int(varied[0]))}."


def _table(both: list[_Drawn]) -> Table:
    rows: list[list[Cell]] = [
        [
            found.text.version.id,
            *_ends(found, at),
            int(found.matches.lengths[at]),
            _wording(found, at),
            "yes" if found.echoed[at] else "no",
        ]
        for found, _ in both
        for at in np.argsort(found.matches.firsts, kind="stable").tolist()
    ]
    return Table(["version", "first", "second", "length", "words", "in_both"], rows)


def _side(context: ViewContext, drawn: _Drawn) -> Side:
    count = counted(len(drawn.found.echoed), "repetition")
    if len(drawn.arcs) < len(drawn.found.echoed):
        count = f"the {len(drawn.arcs)} longest of {count}"
    return Side(context.marks[drawn.found.text.version.id], drawn.arcs, count)


def _arc_diagram(context: ViewContext, options: ArcOptions) -> Result:
    study, (above, below) = context.study, _pair(context, options)
    both = context.slowly(_drawn, study, above, below, options.shortest)
    upper, lower = (_side(context, one) for one in both)
    axis = work_axis(study, _MARGIN, context.width - 2 * _MARGIN)
    count = counted(sum(len(one.found.echoed) for one in both), "repetition")
    what = f"{count} of {options.shortest} words or more"
    return Result(
        f"Repetitions in {above.label} and {below.label}",
        _finding(both[0].found, both[1].found, options.shortest),
        arc_diagram(axis, upper, lower, context.row, set(context.selection.pinned)),
        partial(_table, both),
        table_name="repetitions",
        scope=f"{drawn_from(study, what, [above, below])} {of_terms(study)}",
        options=replace(options, above=above.id, below=below.id),
    )


def _marked(session: Session, text: RunningTerms, row: int, repeated: set[int]) -> list[Markup]:
    """The passage, and then each addition that follows it."""
    tokens, parts = text.tokens, []
    for token_row in np.unique(text.token_rows[text.rows == row]).tolist():
        first, end = tokens.row_starts[token_row : token_row + 2].tolist()
        marks = {token - first: "own" for token in repeated if first <= token < end}
        wording = tokens.text(session.corpus, token_row)
        parts.append(marked_text(session, wording, text.version, None, marks))
    return parts


def joined_passages(session: Session) -> Markup | None:
    """The two passages in both versions, if the selection is that of an arc."""
    pinned, context = set(session.selection.pinned), session.context
    if session.segment not in pinned:
        return None
    options = session.options(ArcOptions, ARCS.name)
    try:
        both = context.slowly(_drawn, session.study, *_pair(context, options), options.shortest)
    except HexaplaError:
        return None
    if not any(set(arc.segments) == pinned for one in both for arc in one.arcs):
        return None
    rows = np.searchsorted(session.study.segments, sorted(pinned)).tolist()
    texts, versions = [one.found.text for one in both], []
    for text, other in (texts, texts[::-1]):
        repeated = repeated_tokens(text, rows, echo_length(other, text, options.shortest))
        versions.append((text.version, [_marked(session, text, row, repeated) for row in rows]))
    return render(
        "read/joined_passages.html", session=session, segments=sorted(pinned), versions=versions
    )


ARCS = View(
    "arc diagram",
    _arc_diagram,
    ArcOptions,
    workspace="read",
    page=THROUGH_PAGE,
    title="Repetitions",
    help="Does the translator keep a refrain, or vary it? An arc joins a run of words to its next "
    "use, and is as thick as the run is long (the arc diagram of Wattenberg 2002). One version "
    "stands above the line and another below, each with its additions. Click an arc to read both "
    "passages.\n\n"
    "An arc is blue if the other version repeats itself between the same two passages, and orange "
    "if it does not. One changed word breaks a run, so an orange arc may mark a slight change. "
    "Choose stems or lemmas in the sidebar to pass over endings.",
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
)
