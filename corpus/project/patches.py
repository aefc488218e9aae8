"""What differs between two states of a corpus, as splices of its lists."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from .stored_rows import CODECS, Lists, as_json


class Splice(NamedTuple):
    table: str
    version: str
    position: int
    removed: int
    items: Sequence[Any]


def difference(before: Lists, after: Lists) -> list[Splice]:
    """The splices that turn one state into the other."""
    return [
        Splice(*name, *splice)
        for name in before | after
        for splice in _splices(before.get(name, ()), after.get(name, ()))
    ]


def _splices(old: Sequence[Any], new: Sequence[Any]) -> Iterator[tuple[int, int, Sequence[Any]]]:
    if old is new:
        return
    if len(old) == len(new):
        for differs, run in groupby(range(len(old)), key=lambda at: old[at] != new[at]):
            if differs:
                places = list(run)
                yield places[0], len(places), new[places[0] : places[-1] + 1]
        return
    shorter = min(len(old), len(new))
    head = next((at for at in range(shorter) if old[at] != new[at]), shorter)
    rest = shorter - head
    tail = next((at for at in range(rest) if old[-1 - at] != new[-1 - at]), rest)
    yield head, len(old) - head - tail, new[head : len(new) - tail]


def patched(lists: Lists, patch: list[Splice]) -> Lists:
    result = dict(lists)
    for table, version, position, removed, items in patch:
        old = result.get((table, version), ())
        result[table, version] = (*old[:position], *items, *old[position + removed :])
    return result


def to_text(patch: list[Splice]) -> str:
    return as_json([[*one[:4], [*map(CODECS[one.table].to_row, one.items)]] for one in patch])


def from_text(text: str) -> list[Splice]:
    return [
        Splice(table, version, position, removed, [CODECS[table].from_row(*row) for row in rows])
        for table, version, position, removed, rows in json.loads(text)
    ]
