"""What each click does on the Names page, and the scholar's edits of names."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.project.history import Step
from .....textproc.names.cast import Cast
from .....textproc.names.name_choices import name_choices
from .....textproc.names.name_finding import cast_of, known_cast
from .....textproc.names.name_rules import (
    ADDED,
    KINDS,
    MERGED,
    STRUCK,
    STRUCK_FORM,
    Form,
    NameRule,
    name_rules,
    with_name_rule,
    without_name_rule,
)
from .....textproc.names.name_spelling import name_key
from .....textproc.names.ties import tie_passages
from .....textproc.terms.word_search import find
from ....session.requests import Action, Edit, Request
from ....session.session import Session
from ....session.state import State
from ...common.actions import opening
from .chosen_names import ticked
from .graph_view import GraphOptions, item_of, step_of, trail
from .names_page import followed_passages

_MOST_PINNED, _MOST_UNFOLDED, _LONGEST_NAME, _LONGEST_QUERY = 16, 60, 60, 180


def _parts(request: Request) -> list[Any]:
    """A figure's marks send their values as JSON."""
    return json.loads(request.value) if isinstance(request.value, str) else request.value


def _named(cast: Cast, word: str) -> int:
    if (name := cast.named(word)) is None:
        raise HexaplaError(f"“{word}” is not among the names. Pick one from the list, or add it.")
    return name


def _at_one_of(
    session: Session, segments: np.ndarray, *, onward: bool = False, **more: Any
) -> State:
    """The open passage stays if it is among them. `onward` takes the one after it."""
    if not len(segments):
        return session.state.selecting(**more)
    at = 0
    if session.segment in segments:
        at = int(np.searchsorted(segments, session.segment)) + onward
    return opening(session, int(segments[at % len(segments)]), **more)


def _name(session: Session, request: Request) -> State:
    """From any page, to the explorer."""
    state = session.state.in_words(view="names", names_mode="forms", reverse=False)
    state = state.showing(workspace="words")
    if (cast := known_cast(session.studies)) is None or cast.named(request.value) is None:
        return state.selecting(words=(request.value,), occurrence=None)
    words = (cast.labels[_named(cast, request.value)],)
    chosen = replace(session, state=state.selecting(words=words))
    segments = followed_passages(chosen, cast)
    return _at_one_of(replace(session, state=state), segments, words=words, occurrence=None)


def _name_in(session: Session, request: Request) -> State:
    (label, version), cast = _parts(request), cast_of(session.studies)
    held = cast.presence(*cast.within([session.corpus.version(version).id], session.study.segments))
    segments = np.sort(held[[_named(cast, label)]].indices)
    return _at_one_of(session, segments, words=(label,), occurrence=None)


def _name_form(session: Session, request: Request) -> State:
    """Each click opens the next passage with a form. No form means those without the name."""
    (label, version_id, written), cast = _parts(request), cast_of(session.studies)
    name, version = _named(cast, label), session.corpus.version(version_id)
    if written:
        forms = [at for at, form in enumerate(cast.forms) if form == (version.language, written)]
        mentioned, spoken = (
            own.segments[(own.names == name) & np.isin(own.forms, forms)]
            for own in cast.within([version.id], session.study.segments)
        )
        segments = mentioned if len(mentioned) else spoken
    else:
        segments = name_choices(session.study, cast, name, [version])[0].unnamed
    chosen = (version.id,)
    onward = session.selection.versions == chosen
    return _at_one_of(session, np.unique(segments), onward=onward, words=(label,), versions=chosen)


def _name_tie(session: Session, request: Request) -> State:
    (*labels, version), cast = _parts(request), cast_of(session.studies)
    one, other = (_named(cast, label) for label in labels)
    segments = tie_passages(session.study, session.corpus.version(version).id, one, other)
    pinned = tuple(segments[:_MOST_PINNED].tolist())
    return _at_one_of(session, segments, words=tuple(labels), pinned=pinned, occurrence=None)


def _step_name(session: Session, request: Request) -> State:
    segments = followed_passages(session, cast_of(session.studies))
    if not len(segments):
        return session.state
    if int(request.value) > 0:
        at = np.searchsorted(segments, session.segment, "right")
    else:
        at = np.searchsorted(segments, session.segment) - 1
    return opening(session, int(segments[at % len(segments)]))


def _unfold(session: Session, request: Request) -> State:
    (step, version), cast = _parts(request), cast_of(session.studies)
    if (item := item_of(cast, step)) is None:
        return session.state
    steps = [*trail(session.context, cast, session.options(GraphOptions)), item]
    if len(steps) > _MOST_UNFOLDED:
        raise HexaplaError("The graph is full. Press “Start again” to go on from the selection.")
    if item.is_name:
        state = _name_in(session, Request([cast.labels[item.number], version]))
    else:
        state = opening(session, item.number)
    return state.in_words(unfolded=tuple(step_of(cast, one) for one in steps))


def _in_concordance(session: Session, request: Request) -> State:
    (label, version), cast = _parts(request), cast_of(session.studies)
    own = cast.within([session.corpus.version(version).id], session.study.segments)[0]
    forms, counts = np.unique(own.forms[own.names == _named(cast, label)], return_counts=True)
    written = [cast.forms[at].written for at in forms[np.argsort(-counts, kind="stable")].tolist()]
    while len(" | ".join(written)) > _LONGEST_QUERY:
        written.pop()
    state = session.state.with_field("view", "concordance", "words")
    state = state.in_words(counting="hits", within=version, regex=False, hit=-1)
    return state.selecting(words=(" | ".join(written) or label,), occurrence=None)


NAME_ACTIONS: dict[str, Action] = {
    "name": _name,
    "name-in": _name_in,
    "name-form": _name_form,
    "name-tie": _name_tie,
    "step-name": _step_name,
    "unfold-name": _unfold,
    "fold-names": lambda session, request: session.state.in_words(unfolded=()),
    "name-lines": _in_concordance,
}


def _head(session: Session, word: str) -> Form:
    cast = cast_of(session.studies)
    return cast.forms[cast.heads[_named(cast, word)]]


def _add(session: Session, request: Request) -> Edit:
    """In the first language that has the word, beginning with the base's."""
    word, corpus = " ".join(str(request.value).split())[:_LONGEST_NAME], session.corpus
    languages = dict.fromkeys([one.language for one in (corpus.base, *ticked(session.context))])
    found = (one for one in languages if word and find(session.studies.tokens(one), word).hits)
    if (language := next(found, None)) is None:
        raise HexaplaError(f"No version has “{word}”. Type the name as one of them writes it.")
    for rule in name_rules(corpus, STRUCK, STRUCK_FORM):
        if name_key(rule.form.written) == name_key(word):
            corpus = without_name_rule(corpus, rule.kind, rule.form)
    return Edit(
        with_name_rule(corpus, NameRule(ADDED, Form(language, word))),
        Step(f"Add the name “{word}”"),
        state=session.state.selecting(words=(word,), occurrence=None),
    )


def _merge(session: Session, request: Request) -> Edit:
    """The other name becomes part of the open one."""
    kept, other = (_head(session, word) for word in request.value)
    if kept == other:
        raise HexaplaError(f"“{request.value[1]}” is a form of this name already.")
    return Edit(
        with_name_rule(session.corpus, NameRule(MERGED, other, kept)),
        Step(f"Merge the name “{other.written}” into “{kept.written}”"),
        state=session.state.selecting(words=(kept.written,)),
    )


def _strike(session: Session, request: Request) -> Edit:
    form = _head(session, request.value)
    return Edit(
        with_name_rule(session.corpus, NameRule(STRUCK, form)),
        Step(f"Strike the name “{form.written}”"),
        state=session.state.selecting(words=()),
    )


def _strike_form(session: Session, request: Request) -> Edit:
    form = Form(*_parts(request))
    if form not in cast_of(session.studies).forms:
        raise HexaplaError(f"“{form.written}” is not a form of any name.")
    step = Step(f"Strike the form “{form.written}”")
    return Edit(with_name_rule(session.corpus, NameRule(STRUCK_FORM, form)), step)


def _take_back(session: Session, request: Request) -> Edit:
    kind, language, written = _parts(request)
    if kind not in KINDS:
        raise HexaplaError("That is no change to a name.")
    corpus = without_name_rule(session.corpus, kind, Form(language, written))
    return Edit(corpus, Step(f"Take back the {kind} “{written}”"))


NAME_EDITS: dict[str, Callable[[Session, Request], Edit]] = {
    "add-name": _add,
    "merge-names": _merge,
    "strike-name": _strike,
    "strike-form": _strike_form,
    "restore-name": _take_back,
}
