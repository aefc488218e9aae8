"""A version's own divisions and speakers."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..keys import parse_key, section_label
from ..model import Block, Layout, Role, Version

_LISTED_NAMES = 3


class Division(NamedTuple):
    block: int  # its heading, or the first block of its keys
    level: int
    name: str


def is_dividing(block: Block) -> bool:
    return block.role is Role.HEADING and block.level > 0


def name_of(heading: Block) -> str:
    return heading.key or " ".join(heading.text.split()).rstrip(".")


@lru_cache(maxsize=64)
def divisions_of(version: Version) -> list[Division]:
    """By its headings, or else by its keys."""
    headed = [
        Division(number, block.level, name_of(block))
        for number, block in enumerate(version.blocks)
        if is_dividing(block)
    ]
    return headed or list(keyed_divisions(version))


def repeated_sections(version: Version) -> list[str]:
    """The labels that several sections have, without those of the sections inside them."""
    opened: list[Division] = []
    counts: Counter[tuple[str, ...]] = Counter()
    for division in divisions_of(version):
        opened = [*(one for one in opened if one.level < division.level), division]
        counts[tuple(one.name for one in opened)] += 1
    return [
        section_label(path) for path, count in counts.items() if count > 1 and counts[path[:-1]] < 2
    ]


def keyed_divisions(version: Version) -> Iterator[Division]:
    path: tuple[str, ...] = ()
    for number in version.compared_blocks if version.layout is not Layout.RUNNING else ():
        before, path = path, parse_key(version.blocks[number].key).section
        for level, name in enumerate(path, 1):
            if path[:level] != before[:level]:
                yield Division(number, level, name)


def described(divisions: list[Division]) -> str:
    """Such as `5 (1 to 5), divided into 15`."""
    parts = []
    for level in sorted({division.level for division in divisions}):
        names = [division.name for division in divisions if division.level == level]
        parts.append(f"{len(names):,}" if parts else f"{len(names):,} ({_listed(names)})")
    return ", divided into ".join(parts) or "none"


def _listed(names: list[str]) -> str:
    """Numbers that count up are given by their ends, so that a gap or a repeat shows."""
    runs = [[names[0]]]
    for before, name in pairwise(names):
        if before.isdecimal() and name.isdecimal() and int(name) == int(before) + 1:
            runs[-1].append(name)
        else:
            runs.append([name])
    labels = [run[0][:40] if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs]
    if len(labels) > _LISTED_NAMES + 2:
        labels = [*labels[:_LISTED_NAMES], "…", labels[-1]]
    return ", ".join(labels)


def speakers_in(version: Version) -> Counter[str]:
    """How often each name is given."""
    return Counter(block.text for block in version.blocks if block.role is Role.SPEAKER)
