"""The codebook: a tree of codes whose names all differ. It is kept in the order of its outline."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from ..errors import HexaplaError
from ..model import Code, Corpus
from .applying import with_revised

KEYS = "123456789"
# After Paul Tol's qualitative schemes.
_COLOURS = (
    *("#0077bb", "#ee7733", "#117733", "#aa4499", "#c99a1c"),
    *("#332288", "#cc6677", "#44aa99", "#882255", "#999933"),
)
_LONGEST_NAME, _DEEPEST = 100, 8


def name_key(name: str) -> str:
    return unicodedata.normalize("NFKC", " ".join(name.split())).casefold()


def code_named(codebook: Iterable[Code], name: str) -> Code | None:
    return next((code for code in codebook if name_key(code.name) == name_key(name)), None)


def lineages(codebook: Sequence[Code]) -> dict[str, tuple[str, ...]]:
    """For each id, the ids from its outermost ancestor down to itself."""
    found: dict[str, tuple[str, ...]] = {}
    for code in codebook:
        found[code.id] = (*found.get(code.parent, ()), code.id)
    return found


def fresh_code(codebook: Sequence[Code], name: str) -> Code:
    """Its id comes from its name, so two copies that take up one codebook have the same ids."""
    taken, used = {code.id for code in codebook}, [code.colour for code in codebook]
    ids = (hashlib.sha256(f"{at} {name_key(name)}".encode()).hexdigest()[:12] for at in count())
    free = next(one for one in ids if one not in taken)
    return Code(free, " ".join(name.split()), colour=min(_COLOURS, key=used.count))


def outlined(codes: Sequence[Code]) -> tuple[Code, ...]:
    """Each code followed by those under it. Raises unless they make a codebook."""
    names, keys = set(), {}
    children: dict[str, list[Code]] = {}
    for code in codes:
        _check(code)
        if name_key(code.name) in names:
            raise HexaplaError(f"There is a code “{code.name}” already. Choose another name.")
        if code.key and keys.setdefault(code.key, code) is not code:
            both = f"“{keys[code.key].name}” and “{code.name}”"
            raise HexaplaError(f"{both} both have the key {code.key}. Give it to one of them.")
        names.add(name_key(code.name))
        children.setdefault(code.parent, []).append(code)

    def under(parent: str, depth: int) -> Iterator[Code]:
        for code in children.get(parent, ()):
            if depth > _DEEPEST:
                raise HexaplaError(f"“{code.name}” lies over {_DEEPEST} levels deep. Move it up.")
            yield code
            yield from under(code.id, depth + 1)

    ordered = tuple(under("", 1))
    if len(ordered) < len(codes):
        stray = next(code for code in codes if code not in ordered)
        raise HexaplaError(f"The parents of “{stray.name}” go round in a circle. Change one.")
    return ordered


def _check(code: Code) -> None:
    if not 0 < len(code.name) <= _LONGEST_NAME:
        raise HexaplaError(f"A code needs a name of up to {_LONGEST_NAME} characters.")
    if not re.fullmatch("#[0-9a-f]{6}", code.colour):
        raise HexaplaError(f"“{code.name}” has the colour “{code.colour}”. Write it like #0077bb.")
    if code.key not in ("", *KEYS):
        raise HexaplaError(f"“{code.name}” has the key “{code.key}”. Use 1 to 9, or none.")


def with_new_code(corpus: Corpus, name: str) -> Corpus:
    """It gets the first key that is free."""
    taken = {code.key for code in corpus.codebook}
    key = next((key for key in KEYS if key not in taken), "")
    code = fresh_code(corpus.codebook, name)._replace(key=key)
    return replace(corpus, codebook=outlined([*corpus.codebook, code]))


def with_changed_code(corpus: Corpus, code: Code) -> Corpus:
    """It takes its key away from any other code that has it."""
    freed = (one._replace(key="") if one.key == code.key else one for one in corpus.codebook)
    return replace(corpus, codebook=outlined([code if one.id == code.id else one for one in freed]))


def without_code(corpus: Corpus, code: Code, heir: str = "") -> Corpus:
    """Its uses go to the code `heir`, or are withdrawn. The codes under it move up."""
    kept = [
        one._replace(parent=code.parent) if one.parent == code.id else one
        for one in corpus.codebook
        if one.id != code.id
    ]
    uses = (one for one in corpus.codings if one.code == code.id and not one.withdrawn)
    revised = (one._replace(code=heir) if heir else one._replace(withdrawn=True) for one in uses)
    return replace(with_revised(corpus, revised), codebook=outlined(kept))


def with_codebook(corpus: Corpus, brought: Sequence[Code]) -> Corpus:
    """Codes of the same name are brought up to date, and the others are added. None is removed."""
    codes, ids = {code.id: code for code in corpus.codebook}, {"": ""}
    by_name = {name_key(code.name): code for code in corpus.codebook}
    names = {name_key(code.name) for code in brought}
    taken = {code.key for name, code in by_name.items() if name not in names}
    for code in brought:
        known = by_name.get(name_key(code.name)) or fresh_code(list(codes.values()), code.name)
        ids[code.id] = known.id
        key = "" if code.key in taken else code.key
        codes[known.id] = code._replace(id=known.id, parent=ids[code.parent], key=key)
    return replace(corpus, codebook=outlined(list(codes.values())))


def what_changed(before: Corpus, after: Corpus) -> str:
    new = len(after.codebook) - len(before.codebook)
    changed = sum(after.codes[code.id] != code for code in before.codebook)
    return f"Codes in the codebook: {len(after.codebook):,} ({new:,} new, {changed:,} changed)."
