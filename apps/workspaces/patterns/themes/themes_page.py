"""The page around the two maps: selecting their texts, and reading those in the margin."""

import json
from functools import partial
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from .....corpus.model import Version
from .....textproc.patterns.documents import Documents
from .....textproc.patterns.rows import Picked
from .....textproc.patterns.themes.document_space import LEAST_PARTS, DocumentSpace, document_space
from ....session.requests import Action, Request
from ....session.session import Session
from ....session.state import State
from ....templating import render
from ...common.actions import opening
from ...common.marked_text import selected_places
from ...common.passage import passage
from .themed_texts import MOST_TEXTS, selected, texts_of


class ListedText(NamedTuple):
    number: int
    name: str
    segment: int
    words: str


def parts_needed(session: Session) -> str:
    count = len(session.study.segments)
    return "" if count >= LEAST_PARTS else f"{LEAST_PARTS} or more passages, and has {count}"


def _key_places(
    space: DocumentSpace, terms: list[int], session: Session, segment: int, version: Version
) -> dict[int, str]:
    tokens = space.matrix.tokens
    if version.id not in tokens.places:
        return selected_places(session, segment, version)
    own = space.matrix.form_terms[tokens.numbers[tokens.extent(version.id, segment)]]
    return dict.fromkeys(np.flatnonzero(np.isin(own, terms)).tolist(), "picked")


def themes_margin(session: Session) -> dict[str, Markup]:
    """The selected texts, and the open passage with their key terms marked."""
    documents = texts_of(session.study)
    numbers = selected(session.selection, documents)
    if not len(numbers) or len(documents.names) > MOST_TEXTS:
        beside = render("patterns/themed_texts.html", session=session, total=0)
        return {"beside": beside, "passage": passage(session)}
    space = document_space(documents)
    terms, listed = space.key_terms(numbers), []
    for number in numbers[: session.state.patterns.listed].tolist():
        segment, name, _ = space.place(number, terms)
        words = session.corpus.passage(segment, name)[:120]
        listed.append(ListedText(number, str(documents.names[number]), segment, words))
    beside = render(
        "patterns/themed_texts.html",
        session=session,
        listed=listed,
        total=len(numbers),
        terms=[space.matrix.labels[term] for term in terms],
    )
    marking = partial(_key_places, space, terms)
    return {
        "beside": beside,
        "passage": passage(session, marking, leading=session.selection.versions),
    }


def _opened(session: Session, number: int, among: np.ndarray, **more: object) -> State:
    space = document_space(texts_of(session.study))
    segment, name, _ = space.place(number, space.key_terms(among))
    return opening(session, segment, opened_row=number, versions=(name,), **more)


def _select(session: Session, request: Request) -> State:
    """A lasso sends a list for each mark that it caught."""
    documents = texts_of(session.study)
    given = json.loads(request.value) if isinstance(request.value, str) else request.value
    asked = (int(number) for one in given for number in np.atleast_1d(one))
    numbers = [number for number in dict.fromkeys(asked) if 0 <= number < len(documents.names)]
    if request.adding:
        earlier = selected(session.selection, documents).tolist()
        gone = set(numbers) if set(numbers) <= set(earlier) else set()
        numbers = [one for one in dict.fromkeys((*numbers, *earlier)) if one not in gone]
    if not numbers:
        return session.state.selecting(picked=None, opened_row=None, bin_brushes=())
    plotted = session.plotted.rows
    are_plotted = isinstance(plotted, Documents) and plotted.kind == documents.kind
    picked = Picked(plotted if are_plotted else documents, np.array(numbers))
    state = _opened(session, numbers[0], picked.numbers, picked=picked, bin_brushes=())
    if are_plotted:
        return state
    # Links and the other pages know a selection only as some of the rows that Patterns plots.
    state = state.with_field("subject", "documents", "patterns")
    return state.with_field("document", documents.kind, "patterns")


def _open(session: Session, request: Request) -> State:
    numbers = selected(session.selection, texts_of(session.study))
    number = int(request.value)
    return _opened(session, number, numbers) if number in numbers else session.state


THEME_ACTIONS: dict[str, Action] = {"documents": _select, "open-document": _open}
