"""Changes to whole versions, to their metadata, and to a language's word lists."""

from collections.abc import Callable

from ....corpus.editing.whole_versions import with_base_confirmed, with_metadata, without_version
from ....corpus.editing.word_rules import with_rules
from ....corpus.errors import HexaplaError
from ....corpus.languages.pipelines import language_of
from ....corpus.languages.words import fold
from ....corpus.project.history import Step
from ...session.requests import Edit, Request
from ...session.session import Session


def _describe(session: Session, request: Request) -> Edit:
    name, field, value = request.value
    corpus = with_metadata(session.corpus, name, {field: value.strip()})
    return Edit(corpus, Step(f"Set the {field} of {corpus.version(name).label}"))


def _remove(session: Session, request: Request) -> Edit:
    label = session.corpus.version(request.value).label
    return Edit(without_version(session.corpus, request.value), Step(f"Remove {label}"))


def _keep_base(session: Session, request: Request) -> Edit:
    return Edit(
        with_base_confirmed(session.corpus), Step(f"Keep {session.corpus.base.label} as the base")
    )


def _ruled(session: Session, kind: str, values: dict[str, str | None], what: str) -> Edit:
    return Edit(
        with_rules(session.corpus, session.study.settings.language, kind, values), Step(what)
    )


def _typed_words(session: Session, text: str) -> list[str]:
    splitters = session.studies.tokens(session.study.settings.language).splitters
    return [fold(word) for word in next(iter(splitters.values())).words(text)]


def _stopping(stopped: bool) -> Callable[[Session, Request], Edit]:
    def change(session: Session, request: Request) -> Edit:
        usual = session.studies.vocabulary(session.study.settings.language).usual_stop_words
        typed = _typed_words(session, request.value) if stopped else [request.value]
        words = [fold(word, accents=False) for word in typed]
        rule = "yes" if stopped else "no"
        values = {word: None if (word in usual) == stopped else rule for word in words}
        what = f"{'Add to' if stopped else 'Take from'} the stop list: {', '.join(words)}"
        return _ruled(session, "stop", values, what)

    return change


def _merge_spellings(session: Session, request: Request) -> Edit:
    vocabulary = session.studies.vocabulary(session.study.settings.language)
    words = _typed_words(session, request.value)
    if len(words) < 2:
        raise HexaplaError("Type two or more spellings, with the usual one first.")
    if unknown := [word for word in words[1:] if word not in vocabulary.counts]:
        raise HexaplaError(f"No version in this language has “{unknown[0]}”.")
    return _ruled(session, "spelling", dict.fromkeys(words, words[0]), f"Merge {', '.join(words)}")


def _part_spelling(session: Session, request: Request) -> Edit:
    return _ruled(
        session, "spelling", {request.value: request.value}, f"Keep {request.value} apart"
    )


def _pipeline(session: Session, request: Request) -> Edit:
    name = request.value if request.value and language_of(request.value) else None
    return _ruled(session, "pipeline", {"": name}, f"Take lemmas from {name or 'simplemma'}")


CHANGES: dict[str, Callable[[Session, Request], Edit]] = {
    "describe": _describe,
    "remove": _remove,
    "keep-base": _keep_base,
    "stop": _stopping(True),
    "unstop": _stopping(False),
    "merge-spellings": _merge_spellings,
    "part-spelling": _part_spelling,
    "pipeline": _pipeline,
}
