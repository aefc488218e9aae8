"""Writing notes, tags and ratings, and saving views."""

import json
from dataclasses import replace

from ....corpus.editing.notes import with_note
from ....corpus.editing.ratings import RATINGS, Rated, with_rating
from ....corpus.errors import HexaplaError
from ....corpus.languages.words import fold
from ....corpus.model import Annotation, Corpus, SavedView
from ....corpus.passages.passage_names import passage_names
from ....corpus.project.history import Step
from ...session.addresses import restored, state_text
from ...session.requests import Action, Edit, Request
from ...session.session import Session
from ...session.state import State

_LONGEST_NAME = 100
# What a saved view with no state showed. An empty address is a first visit instead.
_ALL_DEFAULTS = '{"display":{}}'


def _searched(corpus: Corpus, note: Annotation) -> str:
    name = passage_names(corpus)[corpus.segment_numbers[note.segment]]
    label = corpus.version(note.version).label if note.version in corpus.alignments else ""
    return " ".join((name, label, *note[:3], *note.tags, note.text))


def notes_with(corpus: Corpus, query: str) -> list[Annotation]:
    """In the order of the work."""
    words = fold(query, accents=False).split()
    texts = {note: fold(_searched(corpus, note), accents=False) for note in corpus.notes}
    found = (note for note, text in texts.items() if all(word in text for word in words))
    return sorted(found, key=lambda note: corpus.segment_numbers[note.segment])


def _new_note(session: Session, request: Request) -> State:
    """On the selected word, if the passage has it."""
    name, word = request.value or "", session.selected_words.word
    text = session.corpus.passage(session.segment, name or session.corpus.base_id)
    word = word if fold(word, accents=False) in fold(text, accents=False) else ""
    return session.state.showing(
        draft=Annotation(session.corpus.segments[session.segment].id, name, word)
    )


def _draft(session: Session, request: Request) -> State:
    given = json.loads(request.value)
    return session.state.showing(draft=given and Annotation(*given)._replace(tags=tuple(given[3])))


def _changing(session: Session) -> tuple[Annotation, Annotation | None]:
    """The draft, and the note that it began as."""
    if (
        draft := session.display.draft
    ) is None or draft.segment not in session.corpus.segment_numbers:
        raise HexaplaError("No note is open. Open it again.")
    return draft, draft if draft.text or draft.tags else None


def _note(session: Session, request: Request) -> Edit:
    (draft, old), fields = (
        _changing(session),
        {name: str(text).strip() for name, text in request.value.items()},
    )
    known = {
        tag.casefold(): tag
        for tag in session.corpus.tags
        if len(session.corpus.tags[tag] - {draft.segment})
    }
    typed = (" ".join(tag.split()) for tag in fields["tags"].split(","))
    tags = tuple(dict.fromkeys(known.get(tag.casefold(), tag) for tag in typed if tag))
    new = Annotation(
        draft.segment, fields["version"], fields["word"], tags, fields["text"].replace("\r\n", "\n")
    )
    return Edit(with_note(session.corpus, old, new), Step(f"Write a note on {draft.segment}"))


def _drop_note(session: Session, request: Request) -> Edit:
    draft, old = _changing(session)
    return Edit(with_note(session.corpus, old, None), Step(f"Delete a note on {draft.segment}"))


def _rate(session: Session, request: Request) -> Edit:
    """A version or a section. An empty rating takes the earlier one away."""
    kind, name, typed = request.value
    if typed not in ("", *map(str, RATINGS)):
        raise HexaplaError(f"A rating runs from {RATINGS[0]} to {RATINGS[-1]}.")
    corpus = with_rating(session.corpus, Rated(kind, name), int(typed) if typed else None)
    title = corpus.version(name).label if kind == "version" else name
    return Edit(corpus, Step(f"Rate {title}: {typed or 'none'}"))


def with_view(session: Session, name: str, state: str | None, verb: str) -> Edit:
    views = [view for view in session.corpus.views if view.name != name]
    views += [] if state is None else [SavedView(name, state)]
    return Edit(
        replace(session.corpus, views=tuple(sorted(views))), Step(f"{verb} the view “{name}”")
    )


def view_name(typed: str) -> str:
    return " ".join(typed.split())[:_LONGEST_NAME] or "A view"


def _save_view(session: Session, request: Request) -> Edit:

    return with_view(session, view_name(request.value), state_text(session), "Save")


NOTE_ACTIONS: dict[str, Action] = {
    "new-note": _new_note,
    "draft": _draft,
    "find-notes": lambda session, request: session.state.showing(note_query=str(request.value)),
    "open-view": lambda session, request: restored(
        session, dict(session.corpus.views).get(request.value) or _ALL_DEFAULTS
    ),
}
NOTE_EDITS = {
    "note": _note,
    "drop-note": _drop_note,
    "rate": _rate,
    "save-view": _save_view,
    "drop-view": lambda session, request: with_view(session, request.value, None, "Delete"),
}
