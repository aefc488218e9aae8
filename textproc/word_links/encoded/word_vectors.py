"""A vector for each word of a passage, in its context (Jalili Sabet et al. 2020)."""

import importlib
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import regex

from ....corpus.align.learning.encoder import Encoder
from ....corpus.errors import EncoderError
from ....corpus.languages.words import visible

# The last layers of a sentence encoder blur a word into its sentence.
_DEPTH = 7 / 12
# In pieces of words. A long passage is read in windows, with a margin of context on each side.
_WINDOW, _MARGIN = 96, 15
_PIECES_AT_ONCE = 1024
# The mean of a few pieces says more about them than about their language, so it counts for less.
_FEW_PIECES = 3
_POINTS_AND_BREATHINGS = regex.compile(
    r"[[\u0591-\u05c7\u064b-\u0652]&&\p{M}]|(?<=\p{Greek}\p{M}*)[\u0313\u0314\u0345]", regex.V1
)
_GREEK_ACCENTS = regex.compile(r"(?<=\p{Greek}\p{M}*)[\u0300\u0342]")


class _Window(NamedTuple):
    passage: int
    start: int  # among the passage's pieces
    kept: slice  # of its own pieces, without the margins
    pieces: list[int]


def as_printed_today(text: str) -> str:
    """Encoders have seen few vowel points, and little Greek with more than one kind of accent."""
    if text.isascii():
        return text
    bare = _POINTS_AND_BREATHINGS.sub("", unicodedata.normalize("NFD", text))
    return visible(_GREEK_ACCENTS.sub("\u0301", bare)).replace("\u05be", " ")


class WordEncoder:
    """A copy of the encoder's network, cut off after the layer that knows most about words."""

    def __init__(self, encoder: Encoder) -> None:
        first = encoder.load()[0]
        self._torch = torch = importlib.import_module("torch")
        self._network: Any = getattr(first, "auto_model", None)
        self._tokenizer: Any = getattr(first, "tokenizer", None)
        if self._network is None or not getattr(self._tokenizer, "is_fast", False):
            raise EncoderError(f"The model “{encoder.name}” gives no vectors for words in context.")
        layers = self._network.config.num_hidden_layers
        self._depth = round(_DEPTH * layers)
        for part in list(self._network.modules()):
            if isinstance(part, torch.nn.ModuleList) and len(part) == layers:
                del part[self._depth :]
                break
        self._network.eval()
        # Half precision is faster where the processor has it, and very slow elsewhere.
        abilities = getattr(torch.cpu, "get_capabilities", dict)()
        if self._network.device.type == "cpu" and abilities.get("avx512_bf16"):
            self._network.to(torch.bfloat16)
        framed = self._tokenizer("a", return_special_tokens_mask=True)
        own = np.flatnonzero(np.array(framed["special_tokens_mask"]) == 0)
        self._opening = framed["input_ids"][: own[0]]
        self._closing = framed["input_ids"][own[-1] + 1 :]

    def vectors(self, passages: Sequence[Sequence[str]]) -> list[np.ndarray]:
        """A passage is gap, word, gap, …, gap. Each of its words gets a row of length 1."""
        printed = [[as_printed_today(part) for part in passage] for passage in passages]
        split = self._tokenizer(
            ["".join(passage) for passage in printed],
            add_special_tokens=False,
            return_offsets_mapping=True,
            verbose=False,
        )
        return list(
            map(_of_words, printed, split["offset_mapping"], self._read(split["input_ids"]))
        )

    def _read(self, passages: list[list[int]]) -> list[np.ndarray]:
        """A vector for each piece."""
        width = self._network.config.hidden_size
        found = [np.zeros((len(pieces), width), np.float32) for pieces in passages]
        waiting = [one for at, pieces in enumerate(passages) for one in _windows(at, pieces)]
        waiting.sort(key=lambda window: -len(window.pieces))
        while waiting:
            count = _PIECES_AT_ONCE // (len(waiting[0].pieces) + 2)
            batch, waiting = waiting[:count], waiting[count:]
            for window, states in zip(batch, self._states(batch), strict=True):
                kept = states[len(self._opening) :][window.kept]
                found[window.passage][window.start : window.start + len(kept)] = kept
        return found

    def _states(self, batch: list[_Window]) -> np.ndarray:
        torch, device = self._torch, self._network.device
        rows = [self._opening + window.pieces + self._closing for window in batch]
        present = np.arange(len(rows[0])) < np.array([len(row) for row in rows])[:, None]
        pieces = np.full(present.shape, self._tokenizer.pad_token_id or 0, np.int64)
        pieces[present] = np.concatenate(rows)
        with torch.inference_mode():
            layers = self._network(
                input_ids=torch.as_tensor(pieces, device=device),
                attention_mask=torch.as_tensor(present, device=device).long(),
                output_hidden_states=True,
            ).hidden_states
            return layers[self._depth].float().cpu().numpy()


def _windows(passage: int, pieces: list[int]) -> list[_Window]:
    count = -(-len(pieces) // _WINDOW)
    windows = []
    for start, end in pairwise(np.linspace(0, len(pieces), count + 1).astype(int).tolist()):
        first = max(start - _MARGIN, 0)
        kept = slice(start - first, end - first)
        windows.append(_Window(passage, start, kept, pieces[first : end + _MARGIN]))
    return windows


def _of_words(passage: list[str], offsets: list[tuple[int, int]], states: np.ndarray) -> np.ndarray:
    """The sum of each word's pieces, less what all the passage shares, such as its language."""
    ends = np.cumsum([len(part) for part in passage])
    begins = np.append(0, ends[:-1])
    piece_begins, piece_ends = np.array(offsets, np.int64).reshape(-1, 2).T
    # In a script without spaces, one piece can cover several words.
    within = (piece_begins < ends[1::2, None]) & (piece_ends > begins[1::2, None])
    in_words = within.any(axis=0)
    centred = states - states[in_words].sum(axis=0) / (in_words.sum() + _FEW_PIECES)
    vectors = within.astype(np.float32) @ centred
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-6)
