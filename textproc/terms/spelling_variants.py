"""Which word forms are only other spellings of one word.

Two forms are merged if they would sound alike, and if one stands where other versions have the
other. A form that a dictionary knows needs much more evidence, as it may be another word.
"""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path

import numpy as np
from rapidfuzz.distance import OSA
from scipy import sparse

from ...corpus.languages.words import fold
from ...corpus.runtime.array_cache import remembered
from .stems_and_lemmas import dictionary
from .tokens import Tokens

# Letters that the spellings of one word put for each other, in the Latin and Cyrillic alphabets.
_SOUNDS = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        ("'", ""),
        ("[yj]", "i"),
        ("[vw]", "u"),
        ("ph", "f"),
        ("c(?=[ei])|t?z", "s"),
        ("c(?!h)|q", "k"),
        ("dt|þ|th", "t"),
        ("[іѵ]", "и"),
        ("ѣ", "е"),
        ("ѳ", "ф"),
        ("ъ$", ""),
        (r"(.)\1+", r"\1"),
    )
]
_WEAK = re.compile("(?<=.)(?:[aeiouh]|g(?=h))")
# After an e or a single letter it stands for more, as in he'd and o'er.
_ELIDED_E = re.compile("(?<=.[^e])'(?!s$)")


@lru_cache(maxsize=1 << 12)
def _sound(word: str) -> str:
    word = fold(word, accents=False)
    for pattern, sound in _SOUNDS:
        word = pattern.sub(sound, word)
    return word


def _skeleton(sound: str) -> str:
    return re.sub(r"(.)\1+", r"\1", re.sub("^[aeiou]", "a", _WEAK.sub("", sound)))


class _Usage:
    """Which versions use each folded form, and in which segments."""

    def __init__(self, tokens: Tokens) -> None:
        numbers: dict[str, int] = {}
        words = np.array(
            [numbers.setdefault(tokens.key(form), len(numbers)) for form in tokens.forms], int
        )
        self.words, self._tokens = list(numbers), tokens
        rows = np.repeat(np.arange(len(tokens.row_versions)), np.diff(tokens.row_starts))
        cells = (np.ones(len(rows), bool), (words[tokens.numbers], rows))
        self._rows = sparse.csr_array(cells, shape=(len(numbers), len(tokens.row_versions)))
        self.passages = np.diff(self._rows.indptr)
        owners = np.repeat(np.arange(len(numbers)), self.passages) * len(tokens.versions)
        used = np.unique(owners + tokens.row_versions[self._rows.indices])
        self.versions = np.bincount(used // len(tokens.versions), minlength=len(numbers))

    def rows(self, word: int) -> np.ndarray:
        return self._rows.indices[self._rows.indptr[word] : self._rows.indptr[word + 1]]

    def replacing(self, variant: int, usual: int) -> float:
        """The share of the variant's passages for which only other versions have the usual form."""
        ours, theirs = self.rows(variant), self.rows(usual)
        segments = self._tokens.row_segments
        in_segment = np.zeros(self._tokens.segments, bool)
        in_segment[segments[theirs]] = True
        in_passage = theirs[np.searchsorted(theirs, ours) % len(theirs)] == ours
        return np.count_nonzero(in_segment[segments[ours]] & ~in_passage) / len(ours)

    def mixing(self, variant: int, usual: int) -> float:
        """How often the variant's own versions have the usual form, for each use of the variant."""
        versions = self._tokens.row_versions
        is_own = np.zeros(len(self._tokens.versions), bool)
        is_own[versions[self.rows(variant)]] = True
        return np.count_nonzero(is_own[versions[self.rows(usual)]]) / self.passages[variant]


@lru_cache(maxsize=8)
def found_spellings(tokens: Tokens) -> dict[str, str]:
    """For each folded form that is a variant, the usual spelling.

    The app asks before its first page, so they are kept on disk.
    """
    digest = hashlib.sha256(Path(__file__).read_bytes())
    words = [version("hexapla"), version("simplemma"), tokens.language, *tokens.forms]
    digest.update("\0".join(words).encode(errors="surrogatepass"))
    for array in (tokens.numbers, tokens.row_starts, tokens.row_versions, tokens.row_segments):
        digest.update(array.tobytes())
    kept = remembered(
        "spellings",
        digest.hexdigest(),
        lambda: {"pairs": np.array(list(_variants(tokens).items()), str)},
    )
    return dict(kept["pairs"].tolist())


def _variants(tokens: Tokens) -> dict[str, str]:
    usage, knows = _Usage(tokens), dictionary(tokens.language)
    sounds = [_sound(word) for word in usage.words]
    alike: dict[str, list[int]] = defaultdict(list)
    for number, (word, sound) in enumerate(zip(usage.words, sounds, strict=True)):
        if len(word) > 1 and word.replace("'", "").isalpha() and not word.endswith("'s"):
            alike[_skeleton(sound)].append(number)
    heads: dict[int, int] = {}
    for members in alike.values():
        if len(members) > 1:
            heads |= _grouped(members, usage, sounds, knows)
    found = {usage.words[variant]: usage.words[head] for variant, head in heads.items()}
    return found | (_without_their_e(usage.words, knows) if knows else {})


def _without_their_e(words: list[str], knows: Callable[[str], bool]) -> dict[str, str]:
    """Forms such as lov'd, where the corpus also has the word in full."""
    filled = {word: _ELIDED_E.sub("e", word) for word in words if _ELIDED_E.search(word)}
    present = set(words)
    return {word: full for word, full in filled.items() if full in present and knows(full)}


def _grouped(
    members: list[int], usage: _Usage, sounds: list[str], knows: Callable[[str], bool] | None
) -> dict[int, int]:
    known = {one: bool(knows and knows(usage.words[one])) for one in members}
    members.sort(key=lambda one: (not known[one], -usage.versions[one], -usage.passages[one]))
    heads: dict[int, int] = {}
    for place, variant in enumerate(members):
        rated = []
        for usual in members[:place]:
            # A final e is silent only where a dictionary can tell that it is no ending.
            ours, theirs = (
                sounds[one].removesuffix("e" if knows else "") for one in (variant, usual)
            )
            apart = OSA.distance(ours, theirs)
            if usual in heads or apart > _reach(min(len(ours), len(theirs)), bool(knows)):
                continue
            share = usage.replacing(variant, usual)
            if not _fills_elision(usage.words[variant], usage.words[usual]):
                same = False
            elif known[variant]:
                same = not apart and usage.mixing(variant, usual) < 0.1 and share >= 0.5
                same = same and (sounds[variant] == sounds[usual] or usage.passages[variant] > 5)
            elif apart:
                # In one long passage of one other version, a like word may stand by chance.
                same = share >= 0.5 and max(usage.passages[variant], usage.versions[usual]) > 1
            else:
                plain = {fold(usage.words[one], accents=False) for one in (variant, usual)}
                respelt = sounds[variant] == sounds[usual] and len(plain) > 1 and len(ours) > 3
                same = share >= 0.25 or (respelt and known[usual])
            rated += [(share - 0.2 * apart, -members.index(usual), usual)] if same else []
        if rated:
            heads[variant] = max(rated)[2]
    return heads


def _fills_elision(variant: str, usual: str) -> bool:
    """An apostrophe stands for letters: pow'r is power, though it sounds like pour."""
    if "'" not in variant or "'" in usual or variant.replace("'", "") == usual:
        return True
    return len(_sound(usual)) > len(_sound(variant))


def _reach(letters: int, has_dictionary: bool) -> int:
    return 0 if not has_dictionary or letters < 3 else 1 if letters < 7 else 2


def sound_alike(one: str, other: str) -> bool:
    """Whether two phrases may be spellings of one, given that they render the same word.

    Spaces do not count, as "streyght waye" is "straightway".
    """
    ours, theirs = (_sound("".join(phrase.split())).removesuffix("e") for phrase in (one, other))
    shortest = min(len(ours), len(theirs))
    reach = _reach(shortest, True) if shortest > 3 else 0
    # A short word must keep all its consonants, and a long one its beginning.
    kept = 1 if reach > 1 else None
    is_near = OSA.distance(ours, theirs) <= reach
    return is_near and _skeleton(ours[:kept]) == _skeleton(theirs[:kept])


def spellings(tokens: Tokens, settled: Mapping[str, str]) -> dict[str, str]:
    """Those found, as the scholar has corrected them. A word settled as itself stands apart."""
    heads = found_spellings(tokens) | dict(settled)
    resolved = {}
    for word in heads:
        passed = [word]
        while (head := heads.get(passed[-1], passed[-1])) not in passed:
            passed.append(head)
        resolved[word] = min(passed[passed.index(head) :])
    return {word: head for word, head in resolved.items() if word != head}
