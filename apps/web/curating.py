"""Changes to whole versions, to their metadata, and to a language's word lists."""

from collections.abc import Callable

from ...corpus.editing.words import with_rules
from ...corpus.errors import HexaplaError
from ...corpus.languages.pipelines import pipeline_rule
from ...corpus.project.history import Step
from ...corpus.revising import with_base_confirmed, with_metadata, without_version
from ...corpus.words import fold
from .actions import Request
from .correcting import Edit
from .scene import Scene


def _describe(scene: Scene, request: Request) -> Edit:
    name, field, value = request.value
    corpus = with_metadata(scene.corpus, name, {field: value.strip()})
    return Edit(corpus, Step(f"Set the {field} of {corpus.version(name).label}"))


def _remove(scene: Scene, request: Request) -> Edit:
    label = scene.corpus.version(request.value).label
    return Edit(without_version(scene.corpus, request.value), Step(f"Remove {label}"))


def _keep_base(scene: Scene, request: Request) -> Edit:
    return Edit(
        with_base_confirmed(scene.corpus), Step(f"Keep {scene.corpus.base.label} as the base")
    )


def _ruled(scene: Scene, kind: str, values: dict[str, str | None], what: str) -> Edit:
    return Edit(with_rules(scene.corpus, scene.study.settings.language, kind, values), Step(what))


def _typed_words(scene: Scene, text: str) -> list[str]:
    splitters = scene.desk.tokens(scene.study.settings.language).splitters
    return [fold(word) for word in next(iter(splitters.values())).words(text)]


def _stopping(stopped: bool) -> Callable[[Scene, Request], Edit]:
    def change(scene: Scene, request: Request) -> Edit:
        usual = scene.desk.vocabulary(scene.study.settings.language).usual_stop_words
        typed = _typed_words(scene, request.value) if stopped else [request.value]
        words = [fold(word, accents=False) for word in typed]
        rule = "yes" if stopped else "no"
        values = {word: None if (word in usual) == stopped else rule for word in words}
        what = f"{'Add to' if stopped else 'Take from'} the stop list: {', '.join(words)}"
        return _ruled(scene, "stop", values, what)

    return change


def _merge_spellings(scene: Scene, request: Request) -> Edit:
    vocabulary = scene.desk.vocabulary(scene.study.settings.language)
    words = _typed_words(scene, request.value)
    if len(words) < 2:
        raise HexaplaError("Type two or more spellings, with the usual one first.")
    if unknown := [word for word in words[1:] if word not in vocabulary.counts]:
        raise HexaplaError(f"No version in this language has “{unknown[0]}”.")
    return _ruled(scene, "spelling", dict.fromkeys(words, words[0]), f"Merge {', '.join(words)}")


def _part_spelling(scene: Scene, request: Request) -> Edit:
    return _ruled(scene, "spelling", {request.value: request.value}, f"Keep {request.value} apart")


def _pipeline(scene: Scene, request: Request) -> Edit:
    name = pipeline_rule(request.value).value if request.value else None
    return _ruled(scene, "pipeline", {"": name}, f"Take lemmas from {name or 'simplemma'}")


CHANGES: dict[str, Callable[[Scene, Request], Edit]] = {
    "describe": _describe,
    "remove": _remove,
    "keep-base": _keep_base,
    "stop": _stopping(True),
    "unstop": _stopping(False),
    "merge-spellings": _merge_spellings,
    "part-spelling": _part_spelling,
    "pipeline": _pipeline,
}
