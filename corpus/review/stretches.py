"""A file from its first character to its last: what is text, set aside and unmatched."""

from collections import Counter
from collections.abc import Iterator
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

from ..model import Role, Span, Version
from ..passages.apparatus import without_licence
from ..spans import Point, end_of, start_of, without
from .coverage import size_of
from .phrasing import percent

LICENCE = "licence"
_PLURALS: dict[str, str] = {
    **{role: f"{role}s" for role in (Role.HEADING, Role.SPEAKER, Role.STAGE, Role.NOTE)},
    Role.MARK: "line and page numbers",
}
# As shares of the file: the least that is a stretch of its own, and the most text in one.
_LEAST, _MOST_TEXT = 0.005, 0.04


class Kind(StrEnum):
    TEXT = "text"
    SET_ASIDE = "set aside"
    UNMATCHED = "unmatched"


Piece = tuple[Span, Kind]


class Stretch(NamedTuple):
    """`sizes` also counts what is too short to be a stretch, such as the speakers in a text."""

    kind: Kind
    start: Point
    end: Point
    sizes: Counter[Kind]


class Shares(NamedTuple):
    """Of a file's characters. The first three add up to 1."""

    text: float
    set_aside: float
    unmatched: float
    roles: dict[str, float]  # what is set aside, the largest first


def shares_of(version: Version, unmatched: tuple[Span, ...]) -> Shares:
    own = without_licence(version)
    sizes: Counter[str] = Counter()
    for number, block in enumerate(version.blocks):
        sizes[block.role if number in own else LICENCE] += len(block.text)
    total, compared, loose = sizes.total(), sizes.pop(Role.TEXT, 0), size_of(unmatched)
    roles = {str(role): size / total for role, size in sizes.most_common() if size}
    return Shares((compared - loose) / total, (total - compared) / total, loose / total, roles)


def main_roles(roles: dict[str, float]) -> str:
    """The largest, and all others of a hundredth or more: `front matter 23%, notes 2%`."""
    ranked = enumerate(roles.items())
    main = ((role, share) for rank, (role, share) in ranked if not rank or share >= 0.01)
    return ", ".join(f"{_PLURALS.get(role, role)} {percent(share)}" for role, share in main)


def stretches_of(version: Version, unmatched: tuple[Span, ...]) -> list[Stretch]:
    """In the file's order. Text is given in slices, so that each leads to its own place."""
    total = sum(len(block.text) for block in version.blocks)
    runs = _runs(list(_pieces(version, unmatched)), _LEAST * total)
    stretches: list[Stretch] = []
    for number, (kind, pieces) in enumerate(runs):
        is_long = size_of(span for span, _ in pieces) >= _LEAST * total
        if kind is not Kind.TEXT and (is_long or number in (0, len(runs) - 1)):
            stretches.append(Stretch(kind, start_of(pieces[0][0]), Point(0, 0), Counter()))
        else:
            kind = Kind.TEXT
        for span, own in pieces:
            last = stretches[-1] if stretches else None
            is_full = last is not None and last.sizes.total() > _MOST_TEXT * total
            if last is None or last.kind is not kind or (kind is Kind.TEXT and is_full):
                last = Stretch(kind, start_of(span), end_of(span), Counter())
                stretches.append(last)
            last.sizes[own] += span.end - span.start
            stretches[-1] = last._replace(end=end_of(span))
    return stretches


def _runs(pieces: list[Piece], least: float) -> list[tuple[Kind, list[Piece]]]:
    """Short labels, such as speakers, do not part the unmatched text that they stand in."""
    runs: list[tuple[Kind, list[Piece]]] = []
    for kind, group in groupby(pieces, key=lambda piece: piece[1]):
        resumes = [one for one, _ in runs[-2:]] == [Kind.UNMATCHED, Kind.SET_ASIDE]
        if kind is Kind.UNMATCHED and resumes and size_of(one for one, _ in runs[-1][1]) < least:
            labels = runs.pop()[1]
            runs[-1][1].extend((*labels, *group))
        else:
            runs.append((kind, list(group)))
    return runs


def whole_stretches(stretches: list[Stretch]) -> list[Stretch]:
    """With the slices of text joined."""
    runs = (list(run) for _, run in groupby(stretches, key=lambda stretch: stretch.kind))
    return [
        run[0]._replace(end=run[-1].end, sizes=sum((one.sizes for one in run), Counter()))
        for run in runs
    ]


def _pieces(version: Version, unmatched: tuple[Span, ...]) -> Iterator[Piece]:
    loose = {block: list(spans) for block, spans in groupby(unmatched, lambda span: span.block)}
    for number, block in enumerate(version.blocks):
        whole = Span(number, 0, len(block.text))
        if block.role is not Role.TEXT:
            yield whole, Kind.SET_ASIDE
        elif number not in loose:
            yield whole, Kind.TEXT
        else:
            pieces = [(span, Kind.UNMATCHED) for span in loose[number]]
            pieces += [(span, Kind.TEXT) for span in without([whole], loose[number])]
            yield from sorted(pieces)
