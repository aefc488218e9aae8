"""The trained spaCy pipelines that the user has installed."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.metadata import entry_points
from typing import Any

from ..errors import ChoiceError
from .language_codes import language_code


@cache
def installed() -> dict[str, str]:
    """The language of each, by its package's name. A project can name no other, and no folder."""
    names = sorted(entry_points(group="spacy_models").names)
    return {
        name: (language_code(name.partition("_")[0]) or "").replace("nb", "no") for name in names
    }


def language_of(name: str) -> str:
    """Raises if no pipeline of that name is installed."""
    if name not in installed():
        raise ChoiceError(
            "installed spaCy pipeline called", name, list(installed()), "None is installed."
        )
    return installed()[name]


@lru_cache(maxsize=2)
def _loaded(name: str) -> Any:
    import spacy

    language_of(name)
    return spacy.util.load_model_from_package(name, disable=["ner"])


def sentence_starts(name: str, text: str) -> list[int]:
    """None if the pipeline finds no sentences, or the text is too long for it."""
    pipeline = _loaded(name)
    if len(text) > pipeline.max_length or not (document := pipeline(text)).has_annotation(
        "SENT_START"
    ):
        return []
    worded = (one for one in document.sents if any(map(str.isalnum, one.text)))
    starts = [one.start_char + len(one.text) - len(one.text.lstrip()) for one in worded]
    return [0, *starts[1:]]


def lemmas(name: str, passages: Iterable[str]) -> dict[str, str]:
    """For each word as it is written, the lemma that it most often has in these passages."""
    pipeline = _loaded(name)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for document in pipeline.pipe(
        (text[: pipeline.max_length] for text in passages), disable=["parser"]
    ):
        for token in document:
            if token.lemma_:
                counts[token.text][token.lemma_] += 1
    return {word: found.most_common(1)[0][0] for word, found in counts.items()}
