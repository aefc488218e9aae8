"""One translation in many files or sheets: telling that from many translations, and joining it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from ...keys import parse_key
from ...model import Block, Layout, Role, Version
from ...structure.drafts import Draft
from ...structure.numerals import RANKS, number_of, read_heading
from .bible_books import BOOKS

_NUMBER = re.compile(r"(?<!\d)\d{1,3}(?!\d)|(?<![^\W\d_])(?:[IVXLC]+|[ivx]+)(?![^\W\d_])")
_NAMES_A_VERSION = re.compile(r"(?i)\b(v|ver|version|trans\w*|text|draft|ed|edition|ms)[\W_]*#")
_BOOK_ORDER = {name: number for number, name in enumerate(BOOKS.values())}


def natural_order(name: str) -> list[str | int]:
    """A sort key that puts 2 before 10, and V before IX."""
    stem, dot, suffix = name.rpartition(".") if "." in name else (name, "", "")
    in_digits = _NUMBER.sub(lambda match: str(number_of(match[0].lower()) or match[0]), stem)
    pieces = re.split(r"([0-9]{1,30})", (in_digits + dot + suffix).casefold())
    return [int(piece) if number % 2 else piece for number, piece in enumerate(pieces)]


def are_numbered(names: Sequence[str], *, strictly: bool) -> bool:
    """Whether files are named like chapters. Strictly, their names differ in the number alone."""
    stems = [PurePosixPath(name).stem for name in names]
    patterns = {_NUMBER.sub("#", stem) for stem in stems}
    if any(map(_NAMES_A_VERSION.search, patterns)):
        return False
    if strictly:
        return len(stems) > 1 and len(patterns) == 1 and "#" in patterns.pop()
    return 2 * sum(bool(_NUMBER.search(stem)) for stem in stems) > len(stems)


def joined_drafts(parts: list[list[Draft]]) -> list[Draft]:
    """Where no part opens with a heading, each gets its number for one."""

    def is_headed(drafts: list[Draft]) -> bool:
        firsts = (draft.text.strip().partition("\n")[0] for draft in drafts[:3])
        return any(draft.level for draft in drafts) or any(
            read_heading(one, RANKS) for one in firsts
        )

    if len(parts) > 1 and not any(map(is_headed, parts)):
        parts = [
            [Draft(str(at), Role.HEADING, str(at), 1), *one] for at, one in enumerate(parts, 1)
        ]
    return [draft for drafts in parts for draft in drafts]


def joined_versions(name: str, parts: list[list[Version]]) -> list[Version]:
    """Keyed texts that share no key, or tables with the same columns. None if they are neither."""
    if len(parts) < 2 or any(one.layout is Layout.RUNNING for part in parts for one in part):
        return []
    keys = [
        {block.key for one in part for block in one.blocks if block.role is Role.TEXT}
        for part in parts
    ]
    apart = len(set().union(*keys)) > 0.95 * sum(map(len, keys))
    if all(len(part) == 1 for part in parts):
        versions = sorted((version for (version,) in parts), key=_book_number)
        return [_joined(name, versions)] if apart else []
    names = [version.id for version in parts[0]]
    if any([version.id for version in part] != names for part in parts):
        return []
    if not apart:
        parts = [[_in_part(one, at) for one in part] for at, part in enumerate(parts, 1)]
    return [_joined(column[0].id, list(column)) for column in zip(*parts, strict=True)]


def _book_number(version: Version) -> int:
    firsts = (parse_key(version.blocks[at].key).name for at in version.compared_blocks[:1])
    return _BOOK_ORDER.get(next(firsts, ""), len(_BOOK_ORDER))


def _in_part(version: Version, number: int) -> Version:
    def keyed(block: Block) -> Block:
        return block._replace(key=f"{number}:{block.key}") if block.key else block

    return replace(version, blocks=tuple(map(keyed, version.blocks)))


def _joined(name: str, parts: list[Version]) -> Version:
    blocks = tuple(block for part in parts for block in part.blocks)
    sources = tuple(source for part in parts for source in part.sources)
    return replace(parts[0], id=name, blocks=blocks, sources=sources)
