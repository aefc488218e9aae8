"""What a click does on the page “Word by word”."""

import json

from ....corpus.editing.word_rules import with_word_link
from ....corpus.errors import HexaplaError
from ....corpus.languages.words import visible
from ....corpus.passages.passage_names import passage_names
from ....corpus.project.history import Step
from ....textproc.original.interlinear import shown_links
from ...session.requests import Action, Edit, Request
from ...session.session import Session
from ...session.state import State
from ..common.actions import opening

_CORRECTION = "Correct a word link"


def is_correction(step: Step) -> bool:
    return step.description.startswith(_CORRECTION)


def _link_words(session: Session, request: Request) -> Edit:
    """The base's word is rendered by the version's word, or with `adding` gains or loses it.

    Either may be None, and the other then has no counterpart.
    """
    name, segment, source, word = request.value
    rendered = _renderings(session, name, segment, source, word)
    changes = {}
    if source is None or not request.adding:
        # A word leaves any learnt link by itself, once it is given to another.
        language = session.corpus.version(name).language
        corrected = session.studies.counterparts(language).corrected.get((name, segment), {})
        losing = rendered if source is None else corrected
        changes = {at: rendered[at] - {word} for at in losing if word in rendered[at]}
    if source is not None:
        given = {word} - {None}
        changes.pop(source, None)
        changes[source] = rendered[source] ^ given if request.adding else given
    return _saving(session, name, segment, changes)


def _share_word(session: Session, request: Request) -> Edit:
    """The version's word keeps what it renders, and gains or loses one more word of the base."""
    name, segment, source, word = request.value
    rendered = _renderings(session, name, segment, source, word)
    kept = {at: places for at, places in rendered.items() if word in places and at != source}
    return _saving(session, name, segment, kept | {source: rendered[source] ^ {word}})


def _confirm_link(session: Session, request: Request) -> Edit:
    name, segment, source, word = request.value
    rendered = _renderings(session, name, segment, source, word)
    return _saving(session, name, segment, {source: rendered[source]})


def _renderings(
    session: Session, name: str, segment: int, source: int | None, word: int | None
) -> dict[int, set[int]]:
    """For each word of the base, the places of the words that the page links to it."""
    corpus, studies = session.corpus, session.studies
    version = corpus.version(name)
    base, target = studies.tokens(corpus.base.language), studies.tokens(version.language)
    if segment in range(len(corpus.segments)) and version is not corpus.base:
        sources = range(len(base.words(corpus.base_id, segment)))
        places = range(len(target.words(name, segment)))
        is_linkable = target.measured[target.places[name], segment]
        if is_linkable and source in (None, *sources) and word in (None, *places):
            found: dict[int, set[int]] = {at: set() for at in sources}
            for at, place in shown_links(studies, version, segment):
                found[at].add(place)
            return found
    raise HexaplaError("Those words are not in this passage. Choose them again.")


def _saving(session: Session, name: str, segment: int, changes: dict[int, set[int]]) -> Edit:
    """The history names the last of the changes."""
    corpus, studies = session.corpus, session.studies
    if not changes:
        raise HexaplaError("That word already has no counterpart.")
    version = corpus.version(name)
    links = studies.counterparts(version.language)
    for source, places in changes.items():
        corpus = with_word_link(corpus, links.correction(name, segment, source, sorted(places)))
    source, places = changes.popitem()
    word = studies.tokens(corpus.base.language).words(corpus.base_id, segment)[source]
    words = studies.tokens(version.language).words(name, segment)
    rendering = " ".join(visible(words[at]) for at in sorted(places))
    said = f"“{visible(word)}” is " + (f"“{rendering}”" if places else "not rendered")
    place = f"{version.label} at {passage_names(session.corpus)[segment]}"
    return Edit(corpus, Step(f"{_CORRECTION}: {said} in {place}"))


def _show_change(session: Session, request: Request) -> State:
    segment, name = json.loads(request.value)
    state = opening(session, segment, versions=(session.corpus.version(name).id,))
    return state.with_field("view", "changes").showing(window=None)


INTERLINEAR_ACTIONS: dict[str, Action] = {"show-change": _show_change}
LINK_EDITS = {"link-words": _link_words, "share-word": _share_word, "confirm-link": _confirm_link}
