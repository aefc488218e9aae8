"""Learnt links on disk, under a key made of the words and of the code that learns from them."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

import numpy as np

from ....corpus.languages import words as language_rules
from ....corpus.runtime.array_cache import Arrays, remembered
from ...terms import stems_and_lemmas
from ...terms.tokens import Tokens
from ...terms.word_numbers import ranges

_LIBRARIES = ("anyascii", "simplemma", "snowballstemmer", "spacy")


@cache
def _method() -> bytes:
    """A new release, or a new word list, may learn other links from the same words."""
    digest = hashlib.sha256()
    sources = [
        *sorted(Path(__file__).parent.parent.rglob("*.py")),
        *sorted(Path(language_rules.__file__).parent.glob("*.py")),
        Path(stems_and_lemmas.__file__),
    ]
    for source in sources:
        with suppress(OSError):
            digest.update(source.read_bytes())
    digest.update(repr([version(name) for name in _LIBRARIES]).encode())
    return digest.digest()


def _wording(tokens: Tokens, rows: np.ndarray) -> bytes:
    """The same for the same words, however the rest of the work has numbered its forms."""
    lengths = np.diff(tokens.row_starts)[rows]
    places = ranges(tokens.row_starts[rows], lengths)
    numbers = tokens.numbers[places]
    used = sorted(np.flatnonzero(np.bincount(numbers)).tolist(), key=tokens.forms.__getitem__)
    renumbered = np.zeros(len(tokens.forms), np.int32)
    renumbered[used] = np.arange(len(used))
    forms = "\0".join([tokens.language, *(tokens.forms[at] for at in used)])
    digest = hashlib.sha256(forms.encode(errors="surrogatepass"))
    for array in (lengths, renumbered[numbers], tokens.marks[places]):
        digest.update(array.tobytes())
    return digest.digest()


def learnt_once(
    base: Tokens,
    base_id: str,
    target: Tokens,
    rows: np.ndarray,
    learn_part: Callable[[], Arrays],
    besides: bytes = b"",
) -> Arrays:
    """What `learn_part` gives for these rows. `besides` stands for any further evidence."""
    versions, segments = np.divmod(rows, target.segments)
    by_name = np.argsort(np.argsort(target.versions))
    pairing = np.stack([np.diff(segments, prepend=segments[0]) > 0, by_name[versions]])
    ours = _wording(base, base.places[base_id] * base.segments + np.unique(segments))
    key = hashlib.sha256(_method() + ours + _wording(target, rows) + pairing.tobytes() + besides)
    return remembered("word-links", key.hexdigest(), learn_part)
