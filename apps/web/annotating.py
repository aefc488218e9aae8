"""Writing notes and tags, and saving views."""

import json
from dataclasses import replace

from ...corpus.editing.notes import with_note
from ...corpus.errors import HexaplaError
from ...corpus.model import Annotation, Corpus, SavedView
from ...corpus.passage_names import passage_names
from ...corpus.project.history import Step
from ...corpus.words import fold
from .actions import Action, Request
from .addresses import restored, state_text
from .correcting import Edit
from .scene import Scene
from .state import State

_LONGEST_NAME = 100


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


def _new_note(scene: Scene, request: Request) -> State:
    """On the selected word, if the passage has it."""
    name, word = request.value or "", scene.inquiry.word
    text = scene.corpus.passage(scene.segment, name or scene.corpus.base_id)
    word = word if fold(word, accents=False) in fold(text, accents=False) else ""
    return scene.state.showing(
        draft=Annotation(scene.corpus.segments[scene.segment].id, name, word)
    )


def _draft(scene: Scene, request: Request) -> State:
    given = json.loads(request.value)
    return scene.state.showing(draft=given and Annotation(*given)._replace(tags=tuple(given[3])))


def _changing(scene: Scene) -> tuple[Annotation, Annotation | None]:
    """The draft, and the note that it began as."""
    if (draft := scene.display.draft) is None or draft.segment not in scene.corpus.segment_numbers:
        raise HexaplaError("No note is open. Open it again.")
    return draft, draft if draft.text or draft.tags else None


def _note(scene: Scene, request: Request) -> Edit:
    (draft, old), fields = (
        _changing(scene),
        {name: str(text).strip() for name, text in request.value.items()},
    )
    known = {
        tag.casefold(): tag
        for tag in scene.corpus.tags
        if len(scene.corpus.tags[tag] - {draft.segment})
    }
    typed = (" ".join(tag.split()) for tag in fields["tags"].split(","))
    tags = tuple(dict.fromkeys(known.get(tag.casefold(), tag) for tag in typed if tag))
    new = Annotation(
        draft.segment, fields["version"], fields["word"], tags, fields["text"].replace("\r\n", "\n")
    )
    return Edit(with_note(scene.corpus, old, new), Step(f"Write a note on {draft.segment}"))


def _drop_note(scene: Scene, request: Request) -> Edit:
    draft, old = _changing(scene)
    return Edit(with_note(scene.corpus, old, None), Step(f"Delete a note on {draft.segment}"))


def _with_view(scene: Scene, name: str, state: str | None, verb: str) -> Edit:
    views = [view for view in scene.corpus.views if view.name != name]
    views += [] if state is None else [SavedView(name, state)]
    return Edit(
        replace(scene.corpus, views=tuple(sorted(views))), Step(f"{verb} the view “{name}”")
    )


def _save_view(scene: Scene, request: Request) -> Edit:
    name = " ".join(request.value.split())[:_LONGEST_NAME] or "A view"
    return _with_view(scene, name, state_text(scene), "Save")


NOTE_ACTIONS: dict[str, Action] = {
    "new-note": _new_note,
    "draft": _draft,
    "find-notes": lambda scene, request: scene.state.showing(note_query=str(request.value)),
    "open-view": lambda scene, request: restored(
        scene, dict(scene.corpus.views).get(request.value, "")
    ),
}
NOTE_EDITS = {
    "note": _note,
    "drop-note": _drop_note,
    "save-view": _save_view,
    "drop-view": lambda scene, request: _with_view(scene, request.value, None, "Delete"),
}
