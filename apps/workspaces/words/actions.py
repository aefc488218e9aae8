"""What each click does in the Words workspace, and on a word anywhere else."""

import json
import math
from dataclasses import replace

import numpy as np

from ....corpus.editing.word_rules import with_word_link
from ....corpus.languages.words import visible
from ....corpus.passages.passage_names import passage_names
from ....corpus.project.history import Step
from ...session.requests import Action, Edit, Request
from ...session.selected_words import telling_word
from ...session.session import Session
from ...session.state import State
from ...session.workspace_states import WordsState
from ..common.actions import opening, toggled
from ..common.page_menu import has_few_versions
from .concordance.hit_actions import HIT_ACTIONS, ask_concordance
from .frequencies_page import FrequencyOptions, axes
from .variants.variant_actions import VARIANT_ACTIONS

_MOST_WORDS = 8
_LONGEST_QUERY = 200


def _choosing(session: Session, words: tuple[str, ...], *, reverse: bool = False) -> State:
    """The open passage becomes one that has the last of them."""
    state = session.state.in_words(reverse=reverse, listed=WordsState().listed, regex=False)
    words = tuple(dict.fromkeys(words))[-_MOST_WORDS:]
    selected_words = replace(session.selected_words, words=words, reverse_asked=reverse)
    segment = session.selection.segment if session.row is None else session.segment
    if len(selected_words.segments) and segment not in selected_words.segments:
        segment = int(selected_words.segments[0])
    return state.selecting(words=words, segment=segment, occurrence=None).showing(window=None)


def _term(session: Session, request: Request) -> State:
    earlier = [word for word in session.selection.words if request.adding and word != request.value]
    return _choosing(session, (*earlier, request.value))


def _ask(session: Session, request: Request) -> State:
    if session.state.words.view == "concordance":
        return ask_concordance(session, request)
    typed = (
        " ".join(one.split())[:_LONGEST_QUERY]
        for one in request.value.replace("，", ",").split(",")
    )
    return _choosing(session, tuple(filter(None, typed)))


def _drop_word(session: Session, request: Request) -> State:
    words = tuple(word for word in session.selection.words if word != request.value)
    return session.state.selecting(words=words, occurrence=None)


def word_at(session: Session, segment: int, name: str, offset: int) -> tuple[int, str] | None:
    """The place and the spelling of the word at a character of a passage."""
    splitter = session.studies.tokens(session.corpus.version(name).language).splitters[name]
    located = enumerate(splitter.located(session.corpus.passage(segment, name)))
    return next(((at, word) for at, (start, end, word) in located if start <= offset < end), None)


def _word_at(session: Session, request: Request) -> State:
    segment, name, offset = request.value
    if (found := word_at(session, segment, name, offset)) is None:
        return opening(session, segment)
    earlier = session.selection.words if request.adding else ()
    state = _choosing(
        session, (*earlier, visible(found[1])), reverse=name != session.corpus.base_id
    )
    if session.display.workspace != "words":
        if "words" not in state.visited:
            state = first_visit(replace(session, state=state))
        state = state.showing(workspace="words").in_words(view="renderings")
    return replace(state, selection=replace(state.selection, segment=segment))


def first_visit(session: Session) -> State:
    """TileBars are ranked. A few versions have bars for their frequencies, and each has a cloud."""
    state = session.state.in_words(tile_order="rank")
    if not has_few_versions(session):
        return state
    return state.in_words(chart="telling", every_group=True)


def entering(session: Session) -> State:
    """The workspace never opens empty."""
    if session.selection.words or session.row is None:
        return session.state
    return _choosing(
        session, tuple(filter(None, [visible(telling_word(session.study, session.segment))]))
    )


def _open(session: Session, request: Request) -> State:
    segment, _ = json.loads(request.value)
    state = opening(session, segment)
    return state.showing(workspace="read") if session.state.words.view == "frequencies" else state


def _occurrence(session: Session, request: Request) -> State:
    segment, number, name = json.loads(request.value)
    return opening(session, segment, occurrence=(segment, number, name))


def _step_word(session: Session, request: Request) -> State:
    segments = session.selected_words.segments
    if not len(segments):
        return session.state
    onward = int(request.value) > 0
    at = int(np.searchsorted(segments, session.segment, "right" if onward else "left")) - (
        not onward
    )
    return opening(session, int(segments[at % len(segments)]), occurrence=None)


def _group(session: Session, request: Request) -> State:
    shown, name = request.value
    return session.state.in_words(groups=tuple(toggled(frozenset(shown), name)))


def _brushing(session: Session, name: str, limits: tuple[int, int] | None) -> State:
    brushes = [brush for brush in session.selection.term_brushes if brush[0] != name]
    return session.state.selecting(
        term_brushes=(*brushes, (name, *limits)) if limits else tuple(brushes)
    )


def _term_brush(session: Session, request: Request) -> State:
    name, *ends = request.value
    if not ends:
        return _brushing(session, name, None)
    low, high = sorted(math.expm1(end) for end in ends)
    return _brushing(
        session, name, (max(math.ceil(low), 0), max(math.floor(high), math.ceil(low), 0))
    )


def _zero_here(session: Session, request: Request) -> State:
    is_set = (request.value, 0, 0) in session.selection.term_brushes
    return _brushing(session, request.value, None if is_set else (0, 0))


def _move_axis(session: Session, request: Request) -> State:
    names, (start, end) = axes(session.context, session.options(FrequencyOptions)), request.value
    names.insert(end, names.pop(start))
    return session.state.in_words(axes=tuple(names))


def _hide_axis(session: Session, request: Request) -> State:
    return session.state.in_words(
        hidden_axes=toggled(session.state.words.hidden_axes, request.value)
    )


def _sort_terms(session: Session, request: Request) -> State:
    column, falling = session.state.words.term_order
    falling = not falling if column == request.value else request.value != "term"
    return session.state.in_words(term_order=(request.value, falling))


def relink(session: Session, request: Request) -> Edit:
    """A word of the version joins the rendering of one word of the base, or leaves it."""
    name, segment, source, word = json.loads(request.value)
    links = session.studies.counterparts(session.corpus.version(name).language)
    places = set((links.of_passage(name, segment) or [])[source].places)
    link = links.correction(name, segment, source, sorted(places ^ ({word} - {None})))
    place = f"{session.marks[name].label} at {passage_names(session.corpus)[segment]}"
    step = Step(f"Correct a word link ({place})")
    return Edit(with_word_link(session.corpus, link), step)


WORD_ACTIONS: dict[str, Action] = {
    **HIT_ACTIONS,
    **VARIANT_ACTIONS,
    "term": _term,
    "ask": _ask,
    "drop-word": _drop_word,
    "word-at": _word_at,
    "open": _open,
    "occurrence": _occurrence,
    "step-word": _step_word,
    "group": _group,
    "term-brush": _term_brush,
    "zero-here": _zero_here,
    "move-axis": _move_axis,
    "hide-axis": _hide_axis,
    "sort-terms": _sort_terms,
}
