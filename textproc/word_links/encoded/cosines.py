"""The cosines between the words of two passages, kept on disk by their text and the model."""

import hashlib
import threading
import zlib
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ....corpus.align.learning.encoder import Encoder, open_cache
from ....corpus.languages.words import Splitter
from ....corpus.model import Corpus
from ...terms.tokens import Tokens
from .word_vectors import WordEncoder

# A cosine is kept in a byte, as so many steps.
STEPS = 50
# Change this with anything that changes a cosine.
_FORMAT = "word cosines 1"
_LETTERS_AT_ONCE = 40_000
_word_encoders: WeakKeyDictionary[Encoder, WordEncoder] = WeakKeyDictionary()
_encoding = threading.Lock()


class _Passage(NamedTuple):
    text: str
    splitter: Splitter


@dataclass(frozen=True)
class Cosines:
    """Of one language's passages with the base's."""

    encoder: Encoder
    corpus: Corpus = field(compare=False)  # the tokens stand for its text
    base: Tokens
    target: Tokens

    def of(self, rows: np.ndarray, report: Callable[[float], None]) -> list[np.ndarray]:
        """For each row of the target, in `STEPS`: its words down, and the base's across.

        `report` is told what share is done.
        """
        pairs = [self._pair(row) for row in rows.tolist()]
        keys = [_key(self.encoder.name, pair) for pair in pairs]
        with _encoding, closing(open_cache()) as cache:
            find = "SELECT key, vector FROM vectors WHERE key = ?"
            known = dict(row for key in set(keys) for row in cache.execute(find, (key,)))
            unseen = {key: pair for key, pair in zip(keys, pairs, strict=True) if key not in known}
            letters = np.cumsum([len(theirs.text) for _, theirs in unseen.values()])
            waiting, done = list(unseen), 0
            for size in np.unique(letters // _LETTERS_AT_ONCE, return_counts=True)[1].tolist():
                batch = waiting[done : done + size]
                words = _word_encoder(self.encoder)
                report(done / len(waiting))
                found = _encoded(words, [unseen[key] for key in batch])
                packed = dict(zip(batch, map(zlib.compress, found), strict=True))
                with cache:
                    cache.executemany(
                        "INSERT OR REPLACE INTO vectors VALUES (?, ?)", packed.items()
                    )
                known |= packed
                done += size
        return [
            np.frombuffer(zlib.decompress(known[key]), np.int8).reshape(words, -1)
            for key, words in zip(keys, self.target.lengths.flat[rows], strict=True)
        ]

    def _pair(self, row: int) -> tuple[_Passage, _Passage]:
        place, segment = divmod(row, self.target.segments)
        ours, theirs = self.corpus.base_id, self.target.versions[place]
        return (
            _Passage(self.corpus.passage(segment, ours), self.base.splitters[ours]),
            _Passage(self.corpus.passage(segment, theirs), self.target.splitters[theirs]),
        )


def _key(model: str, pair: Sequence[_Passage]) -> bytes:
    split = [splitter.pieces(text) for text, splitter in pair]
    return hashlib.sha256(ascii((_FORMAT, model, split)).encode()).digest()


def _word_encoder(encoder: Encoder) -> WordEncoder:
    if encoder not in _word_encoders:
        _word_encoders[encoder] = WordEncoder(encoder)
    return _word_encoders[encoder]


def _encoded(words: WordEncoder, pairs: list[tuple[_Passage, _Passage]]) -> list[bytes]:
    passages = list(dict.fromkeys(passage for pair in pairs for passage in pair))
    split = [splitter.pieces(text) for text, splitter in passages]
    vectors = dict(zip(passages, words.vectors(split), strict=True))
    return [
        np.rint(STEPS * vectors[theirs] @ vectors[ours].T).astype(np.int8).tobytes()
        for ours, theirs in pairs
    ]
