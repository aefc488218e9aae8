"""The short signs by which an apparatus names the versions."""

import re
from collections.abc import Sequence

from ...corpus.model import Version

_LONGEST = 4
_WORD = re.compile(r"[^\W\d_]+")


def sigla_of(versions: Sequence[Version]) -> list[str]:
    """The metadata field `siglum`, or else the shortest start of a name that no other has."""
    names = _telling_names([version.label for version in versions])
    given = [_given(version) for version in versions]
    free = [name for name, own in zip(names, given, strict=True) if not own]
    rivals = {*free, *filter(None, given)}
    sigla = [own or _start(name, rivals) for name, own in zip(names, given, strict=True)]
    taken, found = set(sigla), []
    for siglum in sigla:
        distinct, number = siglum, 0
        while sigla.count(siglum) > 1 and distinct in taken:
            number += 1
            distinct = f"{siglum}{number}"
        taken.add(distinct)
        found.append(distinct)
    return found


def _given(version: Version) -> str:
    fields = {name.casefold(): value for name, value in version.metadata.items()}
    return "".join(fields.get("siglum", "").split())


def _telling_names(labels: list[str]) -> list[str]:
    """Without the words that all begin with, such as a language's code."""
    names = [_WORD.findall(label) for label in labels]
    while all(len(words) > 1 and words[0] == names[0][0] for words in names):
        names = [words[1:] for words in names]
    return ["".join(words).capitalize() or "V" for words in names]


def _start(name: str, rivals: set[str]) -> str:
    for length in range(1, _LONGEST):
        if not any(other.startswith(name[:length]) for other in rivals - {name}):
            return name[:length]
    return name[:_LONGEST]
