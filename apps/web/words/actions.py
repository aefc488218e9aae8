"""What each click does in the Words workspace, and on a word anywhere else."""

import json
import math
from dataclasses import replace

import numpy as np

from ....corpus.editing.words import with_word_link
from ....corpus.passage_names import passage_names
from ....corpus.project.history import Step
from ....corpus.words import visible
from ..actions import Action, Request, opening, toggled
from ..correcting import Edit
from ..scene import Scene
from ..state import State
from ..works import Wordwork
from . import frequencies
from .inquiry import telling_word

_MOST_WORDS = 8
_LONGEST_QUERY = 200


def _choosing(scene: Scene, words: tuple[str, ...], *, reverse: bool = False) -> State:
    """The open passage becomes one that has the last of them."""
    state = scene.state.wording(reverse=reverse, listed=Wordwork().listed)
    words = tuple(dict.fromkeys(words))[-_MOST_WORDS:]
    inquiry = replace(scene.inquiry, words=words, reverse_asked=reverse)
    segment = scene.selection.segment if scene.row is None else scene.segment
    if len(inquiry.segments) and segment not in inquiry.segments:
        segment = int(inquiry.segments[0])
    return state.selecting(words=words, segment=segment, occurrence=None).showing(window=None)


def _term(scene: Scene, request: Request) -> State:
    earlier = [word for word in scene.selection.words if request.adding and word != request.value]
    return _choosing(scene, (*earlier, request.value))


def _ask(scene: Scene, request: Request) -> State:
    typed = (
        " ".join(one.split())[:_LONGEST_QUERY]
        for one in request.value.replace("，", ",").split(",")
    )
    return _choosing(scene, tuple(filter(None, typed)))


def _drop_word(scene: Scene, request: Request) -> State:
    words = tuple(word for word in scene.selection.words if word != request.value)
    return scene.state.selecting(words=words, occurrence=None)


def word_at(scene: Scene, segment: int, name: str, offset: int) -> tuple[int, str] | None:
    """The place and the spelling of the word at a character of a passage."""
    splitter = scene.desk.tokens(scene.corpus.version(name).language).splitters[name]
    located = enumerate(splitter.located(scene.corpus.passage(segment, name)))
    return next(((at, word) for at, (start, end, word) in located if start <= offset < end), None)


def _word_at(scene: Scene, request: Request) -> State:
    segment, name, offset = request.value
    if (found := word_at(scene, segment, name, offset)) is None:
        return opening(scene, segment)
    earlier = scene.selection.words if request.adding else ()
    state = _choosing(scene, (*earlier, visible(found[1])), reverse=name != scene.corpus.base_id)
    if scene.display.workspace != "words":
        state = state.showing(workspace="words").wording(view="renderings")
    return replace(state, selection=replace(state.selection, segment=segment))


def entering(scene: Scene) -> State:
    """The workspace never opens empty."""
    if scene.selection.words or scene.row is None:
        return scene.state
    return _choosing(
        scene, tuple(filter(None, [visible(telling_word(scene.study, scene.segment))]))
    )


def _open(scene: Scene, request: Request) -> State:
    segment, _ = json.loads(request.value)
    state = opening(scene, segment)
    return state.showing(workspace="read") if scene.wordwork.view == "frequencies" else state


def _occurrence(scene: Scene, request: Request) -> State:
    segment, number, name = json.loads(request.value)
    return opening(scene, segment, occurrence=(segment, number, name))


def _step_word(scene: Scene, request: Request) -> State:
    segments = scene.inquiry.segments
    if not len(segments):
        return scene.state
    onward = int(request.value) > 0
    at = int(np.searchsorted(segments, scene.segment, "right" if onward else "left")) - (not onward)
    return opening(scene, int(segments[at % len(segments)]), occurrence=None)


def _group(scene: Scene, request: Request) -> State:
    shown, name = request.value
    return scene.state.wording(groups=tuple(toggled(frozenset(shown), name)))


def _brushing(scene: Scene, name: str, limits: tuple[int, int] | None) -> State:
    brushes = [brush for brush in scene.selection.term_brushes if brush[0] != name]
    return scene.state.selecting(
        term_brushes=(*brushes, (name, *limits)) if limits else tuple(brushes)
    )


def _term_brush(scene: Scene, request: Request) -> State:
    name, *ends = request.value
    if not ends:
        return _brushing(scene, name, None)
    low, high = sorted(math.expm1(end) for end in ends)
    return _brushing(
        scene, name, (max(math.ceil(low), 0), max(math.floor(high), math.ceil(low), 0))
    )


def _zero_here(scene: Scene, request: Request) -> State:
    is_set = (request.value, 0, 0) in scene.selection.term_brushes
    return _brushing(scene, request.value, None if is_set else (0, 0))


def _move_axis(scene: Scene, request: Request) -> State:
    names, (start, end) = frequencies.axes(scene), request.value
    names.insert(end, names.pop(start))
    return scene.state.wording(axes=tuple(names))


def _hide_axis(scene: Scene, request: Request) -> State:
    return scene.state.wording(hidden_axes=toggled(scene.wordwork.hidden_axes, request.value))


def _sort_terms(scene: Scene, request: Request) -> State:
    column, falling = scene.wordwork.term_order
    falling = not falling if column == request.value else request.value != "term"
    return scene.state.wording(term_order=(request.value, falling))


def relink(scene: Scene, request: Request) -> Edit:
    """A word of the version joins the rendering of one word of the base, or leaves it."""
    name, segment, source, word = json.loads(request.value)
    links = scene.desk.counterparts(scene.corpus.version(name).language)
    places = set((links.of_passage(name, segment) or [])[source].places)
    link = links.correction(name, segment, source, sorted(places ^ ({word} - {None})))
    step = Step(
        f"Correct a word link ({scene.marks[name].label} at {passage_names(scene.corpus)[segment]})"
    )
    return Edit(with_word_link(scene.corpus, link), step)


WORD_ACTIONS: dict[str, Action] = {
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
